//! Any bytes at all, in any language, give either C or an error, and never a panic.

#![no_main]

use ft2c::{Options, Severity};

/// An input's first byte, `0` to `4`, picks the name and so the language. The rest is the program.
const NAMES: [&str; 5] = ["fuzz.ftn", "fuzz.grid", "fuzz.jypa", "fuzz.let", "fuzz.pukimo"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((first, bytes)) = input.split_first() else { return };
    let language = usize::from(first.wrapping_sub(b'0')) % NAMES.len();
    // The options come from the length. Only FightØn has them.
    let mut options = Options::default();
    options.strict = language == 0 && bytes.len() % 8 == 0;
    options.plain = language == 0 && bytes.len() % 8 == 1;
    let translation = ft2c::translate(NAMES[language], bytes, &options);
    let diagnostics = translation.diagnostics();
    let has_error = diagnostics.iter().any(|found| found.severity() == Severity::Error);
    assert_ne!(has_error, translation.c().is_some());
    for found in diagnostics {
        let (start, end) = (found.start(), found.end());
        assert!((start.line, start.column) <= (end.line, end.column), "{found:?}");
        assert!(!found.message().contains(char::is_control), "{found:?}");
    }
});
