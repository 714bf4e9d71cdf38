//! Numbers print and combine exactly as they do in Python.

use super::{build_with_main, translated};
use crate::common::{Build, Folder, Ran, has_tool, python_repr};

const PRINT_EACH: &str = r#"unsigned long long bits; double x;
    while (scanf("%llu", &bits) == 1) { memcpy(&x, &bits, sizeof x); puts(double_repr(x)); }"#;

const PYTHONS_REPR: &str = "import struct, sys
for line in sys.stdin: print(struct.unpack('d', struct.pack('Q', int(line)))[0])";

#[test]
fn doubles_print_as_python_prints_them() {
    let values = doubles();
    let input: String = values.iter().map(|x| format!("{}\n", x.to_bits())).collect();
    let folder = translated("print(0.1); print(\"a\" == \"b\");");
    build_with_main(&folder, PRINT_EACH);
    let printed = folder.execute(Build::EXECUTABLE, input.as_bytes()).quiet_success().stdout;
    assert_same_lines(&printed, &values.iter().map(|&x| python_repr(x) + "\n").collect::<String>());
    if has_tool("python3") {
        let python =
            Ran::of(folder.command("python3").args(["-c", PYTHONS_REPR]), input.as_bytes());
        assert_same_lines(&printed, &python.quiet_success().stdout);
    }
}

#[test]
fn arithmetic_agrees_with_pythons() {
    if has_tool("python3") {
        let folder = Folder::with("arithmetic.py", include_str!("arithmetic.py"));
        let python = Ran::of(folder.command("python3").arg("arithmetic.py"), b"").quiet_success();
        assert!(python.stdout.lines().count() > 10_000);
        folder.ft2c(&["game.jypa", "-o", "game.c"]).quiet_success();
        Build::sanitized().compile(&folder, "game.c", &["-lm"]).quiet_success();
        let ran = folder.execute(Build::EXECUTABLE, b"").quiet_success();
        assert_same_lines(&ran.stdout, &python.stdout);
    }
}

/// Every power of 2 and of 10 with its neighbours, the tiniest, short decimals and random bits.
fn doubles() -> Vec<f64> {
    let twos = (0..2048).map(|exponent| exponent << 52).chain((0..52).map(|bit| 1 << bit));
    let tens = (-323..=308).map(|power| format!("1e{power}").parse::<f64>().unwrap().to_bits());
    let near = twos.chain(tens).flat_map(|bits: u64| [bits.saturating_sub(1), bits, bits + 1]);
    let mut values: Vec<_> = near.chain(0..1000).chain([1 << 63]).map(f64::from_bits).collect();
    let mut state = 1u64;
    for _ in 0..20_000 {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        let short = format!("{}e{}", state >> (state % 64), (state % 61) as i32 - 30);
        // Quarters near 2^50 lie halfway between two shortest forms.
        let tied = (state >> 11) as f64 / 4.0;
        values.extend([f64::from_bits(state), -short.parse::<f64>().unwrap(), tied]);
    }
    values
}

#[track_caller]
fn assert_same_lines(found: &str, expected: &str) {
    found.lines().zip(expected.lines()).for_each(|(found, expected)| assert_eq!(found, expected));
    assert_eq!(found.lines().count(), expected.lines().count());
}
