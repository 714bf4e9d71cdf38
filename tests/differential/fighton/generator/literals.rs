//! Picks literals and the player's answers, with a liking for awkward ones.

use super::Generator;
use crate::fighton::tree::{Answers, Type, Value};

const LARGE_CLOCKS: &[i64] = &[
    127,
    255,
    65_536,
    100_000,
    2_147_483_647,
    2_147_483_648,
    4_294_967_296,
    3_037_000_499,
    3_037_000_500,
    9_999_999_999,
];
const EXTREME_CLOCKS: &[i64] =
    &[i64::MAX, i64::MAX - 2, i64::MIN, i64::MIN + 1, 1 << 62, -(1 << 62), (1 << 53) + 1];
const HOVERS: &[f64] =
    &[0.0, 0.5, 1.0, 2.5, -1.5, 0.1, 3.0, -0.25, 0.00001, 7.125, 100.0, 9_999_999_999.5];
const RUNES: &[u8] = b"abzA0 %?'\"\\\n\t\0";
const ROPES: &[&str] = &[
    "",
    "a",
    "b",
    "ab",
    "sword",
    "%d",
    "100%",
    "??/",
    "\\",
    "\"",
    "*/",
    "$ </",
    "\n",
    "é1",
    "Øn",
    "火🐉",
    "a longer rope than most",
];

impl Generator {
    pub(super) fn literal(&mut self, ty: Type) -> Value {
        if ty == Type::Clock && self.chance(if self.is_reckless { 20 } else { 2 }) {
            return Value::Clock(self.pick(EXTREME_CLOCKS));
        }
        self.label(ty)
    }

    /// A literal that is a single token, apart from its sign.
    pub(super) fn label(&mut self, ty: Type) -> Value {
        match ty {
            Type::Clock if self.chance(7) => {
                Value::Clock(self.pick(LARGE_CLOCKS) * self.pick(&[1, 1, -1]))
            }
            Type::Clock => Value::Clock(self.pick(&[-3, -2, -1, 0, 0, 1, 1, 2, 2, 3, 4, 5, 7, 10])),
            Type::Hover => Value::Hover(self.pick(HOVERS)),
            Type::Coin => Value::Coin(self.random.bool()),
            Type::Rune => Value::Rune(self.pick(RUNES)),
            Type::Rope => Value::Rope(self.pick(ROPES).into()),
            Type::Tower(_) => panic!("a tower has no literal"),
        }
    }

    pub(super) fn answers(&mut self, ty: Type) -> Answers {
        let good: &[&str] = match ty {
            Type::Clock if self.chance(25) => &["9999999999", "-9999999999", "0", "2147483648"],
            Type::Clock => &["-2", "~1", "0", "1", " 2 ", "+3", "4\r", "5", "06", "7", "10"],
            Type::Hover => &["3", "3.5", ".5", "3.", "~0.25", " -1.5", "0", "9999999999.99999"],
            Type::Coin => &["heads", "tails", " HEADS ", "Tails\r"],
            Type::Rune => &["a", "b", "", "%", "z\r"],
            _ => &["", "a", "ab", "sword\r", " two words ", "%s", "Øn"],
        };
        let mut lines: Vec<_> = good.iter().map(|line| Some(line.to_string())).collect();
        if self.is_reckless {
            let bad = ["1.5.", "12345678901", "yes", "1e3", "--", "1 2"];
            lines = vec![self.chance(80).then(|| self.pick(&bad).into())];
        }
        Answers::OneOf { salt: self.random.u64(..), lines }
    }
}
