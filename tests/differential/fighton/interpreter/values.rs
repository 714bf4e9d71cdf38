//! What the operators and built-in quests give. `None` is a run-time error.

use crate::fighton::tree::{Name, Operator, Type, Value};
use Value::{Array, Clock, Coin, Hover, Rope, Rune, Tower};

pub fn negate(value: &Value) -> Option<Value> {
    match value {
        Clock(number) => number.checked_neg().map(Clock),
        _ => Some(Hover(-value.hover())),
    }
}

pub fn operate(left: &Value, operator: Operator, right: &Value) -> Option<Value> {
    let (a, b) = (&left.clone().widened_like(right), &right.clone().widened_like(left));
    Some(match (a, operator, b) {
        (_, Operator::Less, _) => Coin(a < b),
        (_, Operator::AtMost, _) => Coin(a <= b),
        (_, Operator::Greater, _) => Coin(a > b),
        (_, Operator::AtLeast, _) => Coin(a >= b),
        (_, Operator::Equal, _) => Coin(a == b),
        (_, Operator::Unequal, _) => Coin(a != b),
        (_, Operator::And, _) => Coin(a.coin() && b.coin()),
        (_, Operator::Or, _) => Coin(a.coin() || b.coin()),
        (_, Operator::Divide | Operator::Remainder, _) if b.hover() == 0.0 => return None,
        (Clock(a), Operator::Add, Clock(b)) => Clock(a.checked_add(*b)?),
        (Clock(a), Operator::Subtract, Clock(b)) => Clock(a.checked_sub(*b)?),
        (Clock(a), Operator::Multiply, Clock(b)) => Clock(a.checked_mul(*b)?),
        (Clock(a), Operator::Divide, Clock(b)) => Clock(a.checked_div(*b)?),
        (Clock(a), Operator::Remainder, Clock(b)) => Clock(a.wrapping_rem(*b)),
        (_, Operator::Add, _) => Hover(a.hover() + b.hover()),
        (_, Operator::Subtract, _) => Hover(a.hover() - b.hover()),
        (_, Operator::Multiply, _) => Hover(a.hover() * b.hover()),
        (_, Operator::Divide, _) => Hover(a.hover() / b.hover()),
        (_, Operator::Remainder, _) => Hover(a.hover() % b.hover()),
    })
}

/// The dice always give their lowest value: programs use them only where that cannot show.
pub fn built_in(name: Name, arguments: &[Value]) -> Option<Value> {
    Some(match (name, arguments) {
        ("roll", [Clock(low), Clock(high)]) => Clock((low <= high).then_some(*low)?),
        ("chance", []) => Hover(0.0),
        ("abs", [Clock(x)]) => Clock(x.checked_abs()?),
        ("abs", [x]) => Hover(x.hover().abs()),
        ("min", [Clock(a), Clock(b)]) => Clock(*a.min(b)),
        ("max", [Clock(a), Clock(b)]) => Clock(*a.max(b)),
        ("min", [a, b]) => Hover(a.hover().min(b.hover())),
        ("max", [a, b]) => Hover(a.hover().max(b.hover())),
        ("floor", [x]) => whole(x.hover().floor())?,
        ("round", [x]) => whole(x.hover().round())?,
        ("sqrt", [x]) if x.hover() < 0.0 => return None,
        ("sqrt", [x]) => Hover(x.hover().sqrt()),
        ("pow", [Clock(base), Clock(exponent)]) => {
            // Past 64, only whether the exponent is odd can matter.
            let exponent = u32::try_from(*exponent.min(&(64 + exponent % 2))).ok()?;
            Clock(base.checked_pow(exponent)?)
        }
        ("pow", [base, exponent]) => Hover(base.hover().powf(exponent.hover())),
        ("length", [Rope(text)]) => Clock(text.chars().count() as i64),
        ("length", [Array(elements)]) => Clock(elements.len() as i64),
        ("join", parts) => Rope(parts.iter().map(Value::said).collect::<String>().into()),
        ("slice", [Rope(text), Clock(from), Clock(to)]) => {
            let characters: Vec<char> = text.chars().collect();
            let part = characters.get(usize::try_from(*from).ok()?..usize::try_from(*to).ok()?)?;
            Rope(String::from_iter(part).into())
        }
        ("runeAt", [Rope(text), Clock(index)]) => {
            Rune(text.chars().nth(usize::try_from(*index).ok()?).filter(char::is_ascii)? as u8)
        }
        ("code", [Rune(rune)]) => Clock(i64::from(*rune)),
        ("toRune", [Clock(code)]) => Rune(u8::try_from(*code).ok().filter(u8::is_ascii)?),
        ("padLeft" | "padRight", [value, Clock(width)]) => {
            let (text, width) = (value.said(), usize::try_from(*width).unwrap_or(0));
            let spaces = " ".repeat(width.saturating_sub(text.chars().count()));
            Rope(if name == "padLeft" { spaces + &text } else { text + &spaces }.into())
        }
        ("decimals", [x, Clock(places)]) => {
            let places = usize::try_from(*places).ok().filter(|&places| places <= 15)?;
            Rope(format!("{:.places$}", x.hover()).into())
        }
        ("upper", [Rope(text)]) => Rope(text.to_ascii_uppercase().into()),
        ("lower", [Rope(text)]) => Rope(text.to_ascii_lowercase().into()),
        ("upper", [Rune(rune)]) => Rune(rune.to_ascii_uppercase()),
        ("lower", [Rune(rune)]) => Rune(rune.to_ascii_lowercase()),
        ("trim", [Rope(text)]) => Rope(text.trim_matches([' ', '\t']).into()),
        ("find", [Rope(text), Rope(part)]) => {
            Clock(text.find(&**part).map_or(-1, |at| text[..at].chars().count() as i64))
        }
        ("toClock", [Rope(text)]) => parse_number(text, &Clock(0))?,
        ("toHover", [Rope(text)]) => parse_number(text, &Hover(0.0))?,
        ("isClock", [Rope(text)]) => Coin(parse_number(text, &Clock(0)).is_some()),
        ("isHover", [Rope(text)]) => Coin(parse_number(text, &Hover(0.0)).is_some()),
        _ => panic!("{name} does not take {arguments:?}"),
    })
}

/// A line as a number of the same type as `like`.
pub fn parse_number(line: &str, like: &Value) -> Option<Value> {
    let word = line.trim_matches([' ', '\t']).replace('~', "-");
    let unsigned = word.strip_prefix(['-', '+']).unwrap_or(&word);
    let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let is_number = whole.trim_start_matches('0').len() <= 10
        && whole.chars().chain(decimals.chars()).all(|c| c.is_ascii_digit());
    match like {
        _ if !is_number => None,
        Clock(_) => word.parse().ok().map(Clock),
        _ => word.parse().ok().map(Hover),
    }
}

impl Value {
    /// Gives nothing for a tower.
    pub fn zero(ty: Type) -> Option<Value> {
        match ty {
            Type::Clock => Some(Clock(0)),
            Type::Hover => Some(Hover(0.0)),
            Type::Coin => Some(Coin(false)),
            Type::Rune => Some(Rune(0)),
            Type::Rope => Some(Rope("".into())),
            Type::Tower(_) => None,
        }
    }

    pub fn said(&self) -> String {
        match self {
            Clock(number) => number.to_string(),
            Hover(number) if !number.is_finite() => number.to_string().to_lowercase(),
            Hover(number) => {
                let text = format!("{number:.5}");
                let text = text.trim_end_matches('0');
                let text = if text == "-0." { "0." } else { text };
                if text.ends_with('.') { format!("{text}0") } else { text.into() }
            }
            Coin(coin) => if *coin { "heads" } else { "tails" }.into(),
            Rune(0) => String::new(),
            Rune(rune) => char::from(*rune).into(),
            Rope(text) => text.to_string(),
            Array(_) | Tower(_) => panic!("{self:?} cannot be said"),
        }
    }

    /// The one conversion of the language: a clock where a hover is wanted.
    pub fn widened_like(self, other: &Value) -> Value {
        if matches!(other, Hover(_)) { Hover(self.hover()) } else { self }
    }

    pub fn widened_to(self, ty: Type) -> Value {
        if ty == Type::Hover { Hover(self.hover()) } else { self }
    }

    pub fn clock(&self) -> i64 {
        let Clock(number) = self else { panic!("{self:?} is not a clock") };
        *number
    }

    pub fn coin(&self) -> bool {
        let Coin(coin) = self else { panic!("{self:?} is not a coin") };
        *coin
    }

    fn hover(&self) -> f64 {
        if let Hover(number) = self { *number } else { self.clock() as f64 }
    }
}

fn whole(number: f64) -> Option<Value> {
    let limit = -(i64::MIN as f64);
    (-limit..limit).contains(&number).then_some(Clock(number as i64))
}
