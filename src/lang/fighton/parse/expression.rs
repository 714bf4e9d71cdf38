//! Makes FightØn's operands and operators into its expressions.

use std::rc::Rc;

use super::{Fighton, Pair, Rule};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Literal, UnaryOp};
use crate::lang::fighton::ast::{Expr, ExprKind, Name};
use crate::lang::syntax::{Depth, Expression, PhraseBuilder, unquoted};
use crate::source::Span;

const MAX_WHOLE_DIGITS: usize = 10;
const MAX_DECIMALS: usize = 5;

impl Expression<Fighton> for Expr {
    fn invalid(span: Span) -> Self {
        Self { kind: ExprKind::Invalid, span }
    }

    fn primary(builder: &PhraseBuilder<Fighton>, pair: Pair, depth: Depth) -> Expr {
        let span = builder.span(&pair);
        let kind = match pair.as_rule() {
            Rule::name => ExprKind::Name(builder.name(&pair).text),
            Rule::group => ExprKind::Group(Box::new(builder.bracketed(pair, depth))),
            Rule::number if !fits(pair.as_str()) => {
                builder.report(|| too_many_digits(pair.as_str(), span));
                ExprKind::Invalid
            }
            rule => ExprKind::Literal(literal(rule, pair.as_str())),
        };
        Expr { kind, span }
    }

    fn prefix(builder: &PhraseBuilder<Fighton>, operator: &Pair, operand: Expr) -> Expr {
        let op = if operator.as_rule() == Rule::not { UnaryOp::Not } else { UnaryOp::Negate };
        let span = builder.span(operator).to(operand.span);
        Expr { kind: ExprKind::Unary(op, Box::new(operand)), span }
    }

    fn postfix(builder: &PhraseBuilder<Fighton>, left: Expr, pair: Pair, depth: Depth) -> Expr {
        let span = left.span.to(builder.span(&pair));
        let kind = match pair.as_rule() {
            Rule::index => ExprKind::Index(Box::new([left, builder.bracketed(pair, depth)])),
            Rule::member => builder.children(pair).next().map_or(ExprKind::Invalid, |member| {
                ExprKind::Member(Box::new((left, builder.name(&member))))
            }),
            Rule::call => match (left.kind, builder.list(pair, depth)) {
                (ExprKind::Name(text), Some(arguments)) => {
                    ExprKind::Call(Box::new((Name { text, span: left.span }, arguments)))
                }
                _ => ExprKind::Invalid,
            },
            _ if pair.as_str() == "++" => ExprKind::Step(BinaryOp::Add, Box::new(left)),
            _ => ExprKind::Step(BinaryOp::Subtract, Box::new(left)),
        };
        Expr { kind, span }
    }

    fn infix(builder: &PhraseBuilder<Fighton>, left: Expr, operator: &Pair, right: Expr) -> Expr {
        let span = left.span.to(right.span);
        let (symbol, place) = (operator.as_str(), builder.span(operator));
        let operands = Box::new([left, right]);
        let kind = if operator.as_rule() == Rule::assign {
            ExprKind::Assign(binary_op(symbol.trim_end_matches('=')), place, operands)
        } else {
            binary_op(symbol).map_or(ExprKind::Invalid, |op| ExprKind::Binary(op, place, operands))
        };
        Expr { kind, span }
    }
}

fn binary_op(symbol: &str) -> Option<BinaryOp> {
    match symbol {
        "AND" => Some(BinaryOp::And),
        "OR" => Some(BinaryOp::Or),
        _ => BinaryOp::from_sign(symbol),
    }
}

fn literal(rule: Rule, text: &str) -> Literal {
    match rule {
        Rule::number if text.contains('.') => Literal::Float(text.parse().unwrap_or_default()),
        Rule::number => Literal::Int(text.parse().unwrap_or_default()),
        Rule::coin => Literal::Bool(text == "heads"),
        Rule::rune => Literal::Char(unquoted(text).bytes().next().unwrap_or(0)),
        _ => Literal::Str(Rc::new(unquoted(text))),
    }
}

/// Whether a number is within the limits on its digits.
pub fn fits(number: &str) -> bool {
    let (whole, decimals) = significant_digits(number);
    whole <= MAX_WHOLE_DIGITS && decimals <= MAX_DECIMALS
}

/// How many there are before the point and after it: `007.50` has one and one.
fn significant_digits(number: &str) -> (usize, usize) {
    let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
    (whole.trim_start_matches('0').len(), decimals.trim_end_matches('0').len())
}

fn too_many_digits(number: &str, span: Span) -> Diagnostic {
    let error = |message: String| Diagnostic::new(Code::BadNumber, span, message);
    let (whole, decimals) = significant_digits(number);
    if whole > MAX_WHOLE_DIGITS {
        let place = if number.contains('.') { " before its point" } else { "" };
        return error(format!("a number can have at most {MAX_WHOLE_DIGITS} digits{place}"))
            .label(format!("this has {whole}"))
            .advise("write 9999999999 or less; you can multiply to get larger values");
    }
    error(format!("a hover can have at most {MAX_DECIMALS} digits after its point"))
        .label(format!("this has {decimals}"))
        .advise("round it")
        .fix(span, format!("{:.MAX_DECIMALS$}", number.parse::<f64>().unwrap_or_default()))
}
