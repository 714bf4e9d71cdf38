//! Any bytes at all give either C or an error, and never a panic.

#![no_main]

use ft2c::{Options, Severity};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The options come from the length, so that an input is still a file that ft2c can be given.
    let mut options = Options::default();
    options.strict = bytes.len() % 8 == 0;
    options.plain = bytes.len() % 8 == 1;
    let translation = ft2c::translate("fuzz.ftn", bytes, &options);
    let diagnostics = translation.diagnostics();
    let has_error = diagnostics.iter().any(|found| found.severity() == Severity::Error);
    assert_ne!(has_error, translation.c().is_some());
    for found in diagnostics {
        let (start, end) = (found.start(), found.end());
        assert!((start.line, start.column) <= (end.line, end.column), "{found:?}");
        assert!(!found.message().contains(char::is_control), "{found:?}");
    }
});
