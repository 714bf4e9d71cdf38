//! What the operators and built-in functions give, by Python's rules.

use std::cmp::Ordering;

use super::tree::Value::{self, Boolean, Double, Integer, Null};
use crate::common::python_repr;

const MAX_STRING_BYTES: usize = 3_000;
const TWO_TO_THE_63: f64 = -(i64::MIN as f64);

/// Why a run stops early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stop {
    Null,
    Overflow,
    ZeroDivisor,
    BadPower,
    /// It runs too long, or has no one right result.
    Untestable,
}

pub fn shown(value: &Value) -> String {
    match value {
        Null => "None".into(),
        Integer(number) => number.to_string(),
        Double(number) => python_repr(*number),
        Value::String(text) => text.clone(),
        Boolean(truth) => if *truth { "True" } else { "False" }.into(),
    }
}

pub fn unary(operator: &str, operand: Value) -> Result<Value, Stop> {
    let checked = |result: Option<i64>| result.map(Integer).ok_or(Stop::Overflow);
    match (operator, operand) {
        ("!", Boolean(truth)) => Ok(Boolean(!truth)),
        ("+", number) => Ok(number),
        ("-", Integer(n)) => checked(n.checked_neg()),
        ("-", Double(x)) => Ok(Double(-x)),
        ("absInteger", Integer(n)) => checked(n.checked_abs()),
        ("absDouble", Double(x)) => Ok(Double(x.abs())),
        ("round", Double(x)) => {
            let fits = (-TWO_TO_THE_63..TWO_TO_THE_63).contains(&x);
            checked(fits.then_some(x.round_ties_even() as i64))
        }
        _ => Err(Stop::Untestable),
    }
}

pub fn binary(left: &Value, sign: &str, right: &Value) -> Result<Value, Stop> {
    let is = |wanted: &[Ordering]| {
        Ok(Boolean(order(left, right).is_some_and(|it| wanted.contains(&it))))
    };
    match (left, sign, right) {
        (_, "==", _) => is(&[Ordering::Equal]),
        (_, "!=", _) => Ok(Boolean(order(left, right) != Some(Ordering::Equal))),
        (_, "<", _) => is(&[Ordering::Less]),
        (_, "<=", _) => is(&[Ordering::Less, Ordering::Equal]),
        (_, ">", _) => is(&[Ordering::Greater]),
        (_, ">=", _) => is(&[Ordering::Greater, Ordering::Equal]),
        (Value::String(_), ..) | (.., Value::String(_)) => {
            let joined = shown(left) + &shown(right);
            if joined.len() > MAX_STRING_BYTES {
                return Err(Stop::Untestable);
            }
            Ok(Value::String(joined))
        }
        (&Integer(a), _, &Integer(b)) => on_integers(a.into(), sign, b.into()).map(Integer),
        (&Integer(a), _, &Double(b)) => on_doubles(a as f64, sign, b).map(Double),
        (&Double(a), _, &Integer(b)) => on_doubles(a, sign, b as f64).map(Double),
        (&Double(a), _, &Double(b)) => on_doubles(a, sign, b).map(Double),
        _ => Err(Stop::Untestable),
    }
}

/// An Integer and a Double are compared by their exact values.
fn order(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Integer(a), Integer(b)) => a.partial_cmp(b),
        (Double(a), Double(b)) => a.partial_cmp(b),
        (&Integer(a), &Double(b)) if !b.is_nan() => {
            let fraction = 0.0.partial_cmp(&b.fract()).unwrap_or(Ordering::Equal);
            Some(i128::from(a).cmp(&(b as i128)).then(fraction))
        }
        (Double(_), Integer(_)) => order(right, left).map(Ordering::reverse),
        _ => (left == right).then_some(Ordering::Equal),
    }
}

fn on_integers(a: i128, sign: &str, b: i128) -> Result<i64, Stop> {
    let floor = || (a * b.signum()).div_euclid(b.abs());
    let exact = match sign {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" | "%" if b == 0 => return Err(Stop::ZeroDivisor),
        "/" => floor(),
        "%" => a - floor() * b,
        _ if b < 0 => return Err(Stop::BadPower),
        // Past 64, only whether the exponent is even can matter.
        _ => a.checked_pow(b.min(64 + b % 2) as u32).ok_or(Stop::Overflow)?,
    };
    exact.try_into().map_err(|_| Stop::Overflow)
}

fn on_doubles(a: f64, sign: &str, b: f64) -> Result<f64, Stop> {
    Ok(match sign {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" | "%" if b == 0.0 => return Err(Stop::ZeroDivisor),
        "/" => a / b,
        "%" if a % b == 0.0 => 0.0_f64.copysign(b),
        "%" if (a % b < 0.0) != (b < 0.0) => a % b + b,
        "%" => a % b,
        _ => match a.powf(b) {
            power if !power.is_finite() && a.is_finite() && b.is_finite() => {
                return Err(Stop::BadPower);
            }
            // Two libraries may round a power differently, unless it is exact.
            power if (power * 1024.0).fract() == 0.0 && power.abs() < 1e9 => power,
            power if !power.is_finite() => power,
            _ => return Err(Stop::Untestable),
        },
    })
}
