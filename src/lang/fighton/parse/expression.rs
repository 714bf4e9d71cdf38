//! Makes FightØn's operands and operators into its expressions.

use super::{Fighton, literal};
use super::{Pair, Rule};
use crate::ir::{BinaryOp, UnaryOp};
use crate::lang::fighton::ast::{Expr, ExprKind, Name};
use crate::lang::syntax::{Depth, Expression, PhraseBuilder};
use crate::source::Span;

impl Expression<Fighton> for Expr {
    fn invalid(span: Span) -> Self {
        Self { kind: ExprKind::Invalid, span }
    }

    fn primary(builder: &PhraseBuilder<Fighton>, pair: Pair, depth: Depth) -> Expr {
        let span = builder.span(&pair);
        let kind = match pair.as_rule() {
            Rule::name => ExprKind::Name(builder.name(&pair).text),
            Rule::group => ExprKind::Group(Box::new(builder.bracketed(pair, depth))),
            rule => match literal::value(rule, pair.as_str()) {
                Ok(value) => ExprKind::Literal(value),
                Err(fault) => {
                    builder.report(|| fault.explain(pair.as_str(), span));
                    ExprKind::Invalid
                }
            },
        };
        Expr { kind, span }
    }

    fn prefix(builder: &PhraseBuilder<Fighton>, operator: &Pair, operand: Expr) -> Expr {
        let op = if operator.as_rule() == Rule::not { UnaryOp::Not } else { UnaryOp::Negate };
        let span = builder.span(operator).to(operand.span);
        Expr { kind: ExprKind::Unary(op, Box::new(operand)), span }
    }

    fn postfix(
        builder: &PhraseBuilder<Fighton>,
        operand: Expr,
        operator: Pair,
        depth: Depth,
    ) -> Expr {
        let operator_span = builder.span(&operator);
        let span = operand.span.to(operator_span);
        let kind = match operator.as_rule() {
            Rule::index => ExprKind::Index(Box::new([operand, builder.bracketed(operator, depth)])),
            Rule::member => builder.children(operator).next().map_or(ExprKind::Invalid, |member| {
                ExprKind::Member(Box::new((operand, builder.name(&member))))
            }),
            Rule::call => match (operand.kind, builder.inside_bracket(depth, operator_span)) {
                (ExprKind::Name(text), Some(depth)) => {
                    let name = Name { text, span: operand.span };
                    ExprKind::Call(Box::new((name, builder.arguments(operator, depth))))
                }
                _ => ExprKind::Invalid,
            },
            _ if operator.as_str() == "++" => ExprKind::Step(BinaryOp::Add, Box::new(operand)),
            _ => ExprKind::Step(BinaryOp::Subtract, Box::new(operand)),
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
