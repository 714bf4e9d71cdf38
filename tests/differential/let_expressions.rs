//! Random Let expressions, written with as few parentheses as the grammar allows, against Rust.

use fastrand::Rng;

use crate::common::Build;
use crate::executable::{self, Executable};

const VARIABLES: [(&str, f64); 3] = [("a", 3.0), ("b", -0.5), ("zero", 0.0)];

type Operation = fn(f64, f64) -> f64;

/// Each with how tightly it binds.
const INFIXES: [(&str, u8, Operation); 11] = [
    ("==", 1, |a, b| f64::from(a == b)),
    ("!=", 1, |a, b| f64::from(a != b)),
    ("<", 2, |a, b| f64::from(a < b)),
    ("<=", 2, |a, b| f64::from(a <= b)),
    (">", 2, |a, b| f64::from(a > b)),
    (">=", 2, |a, b| f64::from(a >= b)),
    ("+", 3, |a, b| a + b),
    ("-", 3, |a, b| a - b),
    ("*", 4, |a, b| a * b),
    ("/", 4, |a, b| a / b),
    ("^", POWER, f64::powf),
];
const PREFIX: u8 = 5;
const POWER: u8 = 6;

struct Term {
    text: String,
    value: f64,
    binding: u8,
}

impl Term {
    fn at_least(&self, binding: u8) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }
}

fn term(rng: &mut Rng, depth: u32) -> Term {
    if depth == 0 {
        let number = f64::from(rng.u8(..8)) / 2.0;
        let (name, held) = VARIABLES[rng.usize(..3)];
        let (text, value) =
            if rng.bool() { (number.to_string(), number) } else { (name.into(), held) };
        return Term { text, value, binding: u8::MAX };
    }
    let shallower = rng.u32(..depth);
    let (left, right) = (term(rng, depth - 1), term(rng, shallower));
    if rng.u8(..4) == 0 {
        let all = [("+", left.value), ("-", -left.value), ("!", f64::from(left.value == 0.0))];
        let (sign, value) = all[rng.usize(..3)];
        return Term { text: format!("{sign} {}", left.at_least(PREFIX)), value, binding: PREFIX };
    }
    let (left, right) = if rng.bool() { (left, right) } else { (right, left) };
    let (sign, binding, operation) = INFIXES[rng.usize(..INFIXES.len())];
    let value = operation(left.value, right.value);
    // Two libraries may round a power differently, unless it is exact.
    let is_exact = binding != POWER || (value * 1024.0).fract() == 0.0 && value.abs() < 1e9;
    if !value.is_finite() || !is_exact {
        return left;
    }
    let (first, second) =
        if binding == POWER { (POWER + 1, PREFIX) } else { (binding, binding + 1) };
    let text = format!("{} {sign} {}", left.at_least(first), right.at_least(second));
    Term { text, value, binding }
}

#[test]
fn every_mix_of_operators_has_its_value_and_compiles_quietly() {
    let mut rng = Rng::with_seed(1);
    let terms: Vec<_> = (0..1500).map(|_| term(&mut rng, 4)).collect();
    let mut text = VARIABLES.map(|(name, _)| format!("let {name}; read({name});\n")).concat();
    for Term { text: term, .. } in &terms {
        text += &format!("if ({term}) {{ print({term}); }} else {{ print(0); }}\n");
    }
    let translated = executable::translate("terms.let", &text).unwrap();
    let executable = Executable::build(&translated.c, &Build::sanitized()).unwrap();
    assert!(!translated.has_warnings && executable.warnings.is_empty(), "{}", executable.warnings);
    let input = VARIABLES.map(|(_, value)| format!("{value}\n")).concat();
    let printed = executable.run(&input, &[]).quiet_success().stdout;
    assert_eq!(printed.lines().count(), terms.len());
    for (line, term) in printed.lines().zip(&terms) {
        let rounded: f64 = format!("{:.14e}", term.value).parse().unwrap();
        assert!(line.parse() == Ok(rounded) && line != "-0", "{} printed {line}", term.text);
    }
}
