//! The values of literals, and the limits on their digits.

use std::rc::Rc;

use super::Rule;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::Literal;
use crate::lang::syntax::unquoted;
use crate::source::Span;

const WHOLE_DIGITS: usize = 10;
const DECIMALS: usize = 5;

/// Which part of a number has too many digits, and how many it has.
pub enum TooLong {
    Whole(usize),
    Decimals(usize),
}

/// The value of text that `rule` matched.
pub fn value(rule: Rule, text: &str) -> Result<Literal, TooLong> {
    Ok(match rule {
        Rule::number => number(text)?,
        Rule::coin => Literal::Bool(text == "heads"),
        Rule::rune => Literal::Char(unquoted(text).bytes().next().unwrap_or(0)),
        _ => Literal::Str(Rc::new(unquoted(text))),
    })
}

impl TooLong {
    pub fn explain(&self, text: &str, span: Span) -> Diagnostic {
        let error = |message: String| Diagnostic::new(Code::BadNumber, span, message);
        match *self {
            TooLong::Whole(digits) => {
                let place = if text.contains('.') { " before its point" } else { "" };
                error(format!("a number can have at most {WHOLE_DIGITS} digits{place}"))
                    .label(format!("this has {digits}"))
                    .advise("write 9999999999 or less; you can multiply to get larger values")
            }
            TooLong::Decimals(digits) => {
                let rounded = format!("{:.DECIMALS$}", text.parse::<f64>().unwrap_or_default());
                error(format!("a hover can have at most {DECIMALS} digits after its point"))
                    .label(format!("this has {digits}"))
                    .advise("round it")
                    .fix(span, rounded)
            }
        }
    }
}

fn number(text: &str) -> Result<Literal, TooLong> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    match (whole.trim_start_matches('0').len(), decimals.trim_end_matches('0').len()) {
        (digits, _) if digits > WHOLE_DIGITS => Err(TooLong::Whole(digits)),
        (_, digits) if digits > DECIMALS => Err(TooLong::Decimals(digits)),
        _ if decimals.is_empty() => Ok(Literal::Int(text.parse().unwrap_or_default())),
        _ => Ok(Literal::Float(text.parse().unwrap_or_default())),
    }
}
