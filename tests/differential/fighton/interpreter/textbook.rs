//! The closed list of ways in which textbook C may differ, as `docs/textbook-c.md` gives it.

use crate::fighton::tree::Value;
use crate::recipes::Flavour;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rules {
    Language,
    Textbook,
    /// With `--int`.
    TextbookInt,
}

impl Rules {
    pub fn of(flavour: Flavour) -> Self {
        match flavour {
            Flavour::Checked | Flavour::Plain => Self::Language,
            Flavour::Textbook => Self::Textbook,
            Flavour::TextbookInt => Self::TextbookInt,
        }
    }

    /// Text is measured in bytes, so the reference holds one character for each byte.
    pub fn held(self, value: Value) -> Value {
        match value {
            Value::Rope(text) if self != Self::Language => {
                Value::Rope(text.bytes().map(char::from).collect::<String>().into())
            }
            other => other,
        }
    }

    /// The output, from the way in which it is held.
    pub fn written(self, output: String) -> String {
        if self == Self::Language {
            return output;
        }
        String::from_utf8_lossy(&output.chars().map(|c| c as u8).collect::<Vec<_>>()).into()
    }

    /// A value as it is printed. Gives nothing for not-a-number, whose sign C leaves open.
    pub fn printed(self, value: Value) -> Option<Value> {
        match value {
            Value::Hover(number) if self != Self::Language => {
                (!number.is_nan()).then(|| Value::Rope(general_format(number).into()))
            }
            other => Some(other),
        }
    }

    /// What the player types for a number: C does not read `~` as a sign.
    pub fn typed(self, line: String) -> String {
        if self == Self::Language { line } else { line.replace('~', "-") }
    }

    pub fn can_hold(self, value: &Value) -> bool {
        // The lowest `int` is left out too: C leaves its remainder by -1 undefined.
        !matches!(value, Value::Clock(n) if self == Self::TextbookInt && n.unsigned_abs() > i32::MAX as u64)
    }
}

/// `%g`
fn general_format(number: f64) -> String {
    let trimmed = |digits: &str| match digits.contains('.') {
        true => digits.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => digits.to_owned(),
    };
    let scientific = format!("{number:.5e}");
    let Some((digits, exponent)) = scientific.split_once('e') else { return scientific };
    match exponent.parse::<i32>().unwrap() {
        exponent @ -4..6 => trimmed(&format!("{number:.*}", (5 - exponent) as usize)),
        exponent => format!("{}e{exponent:+03}", trimmed(digits)),
    }
}
