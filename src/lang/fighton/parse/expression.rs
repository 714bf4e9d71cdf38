//! Gives a flat chain of operands and operators its shape.

use std::sync::LazyLock;

use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::build::{Builder, children};
use super::literal;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, UnaryOp};
use crate::lang::fighton::ast::{Expr, ExprKind, Name};
use crate::lang::fighton::grammar::{Pair, Rule};
use crate::limits;
use crate::source::Span;

/// The operators, from the loosest to the tightest.
static PRECEDENCE: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    PrattParser::new()
        .op(Op::infix(Rule::assign, Assoc::Right))
        .op(Op::infix(Rule::or, Assoc::Left))
        .op(Op::infix(Rule::and, Assoc::Left))
        .op(Op::infix(Rule::equality, Assoc::Left))
        .op(Op::infix(Rule::order, Assoc::Left))
        .op(Op::infix(Rule::sum, Assoc::Left))
        .op(Op::infix(Rule::product, Assoc::Left))
        .op(Op::prefix(Rule::negate) | Op::prefix(Rule::not))
        .op(Op::postfix(Rule::step)
            | Op::postfix(Rule::index)
            | Op::postfix(Rule::member)
            | Op::postfix(Rule::call))
});

/// What surrounds an expression. The limits on both keep the tree's height bounded.
#[derive(Clone, Copy, Default)]
pub struct Depth {
    brackets: usize,
    operators: usize,
}

pub fn too_many_brackets(span: Span) -> Diagnostic {
    let message = format!("brackets are nested more than {} deep here", limits::NESTING);
    Diagnostic::new(Code::TooDeep, span, message)
        .advise("work out the inner parts first, and keep them in variables")
}

impl Builder<'_, '_> {
    pub fn expression(&self, pair: Pair, mut depth: Depth) -> Expr {
        let mut parts = pair.into_inner();
        let count = parts.len();
        self.parts.update(|parts| parts + count);
        if count == 1
            && let Some(only) = parts.next()
        {
            return self.primary(only, depth);
        }
        let parts = parts.filter(|part| part.as_rule() != Rule::comment);
        match height(parts.clone(), limits::OPERATOR_CHAIN - depth.operators) {
            Ok(height) => depth.operators += height,
            Err(excess) => return self.refuse_chain(self.span(&excess)),
        }
        PRECEDENCE
            .map_primary(|primary| self.primary(primary, depth))
            .map_prefix(|operator, operand| self.prefixed(&operator, operand))
            .map_postfix(|operand, operator| self.postfixed(operand, operator, depth))
            .map_infix(|left, operator, right| self.joined(left, &operator, right))
            .parse(parts)
    }

    pub fn arguments(&self, pair: Pair, depth: Depth) -> Vec<Expr> {
        let mut arguments = Vec::with_capacity(pair.clone().into_inner().len());
        arguments.extend(children(pair).map(|argument| self.expression(argument, depth)));
        arguments
    }

    /// The depth inside one more bracket, unless that is too deep.
    pub fn inside_bracket(&self, depth: Depth, bracket: Span) -> Option<Depth> {
        if depth.brackets >= limits::NESTING {
            self.report(|| too_many_brackets(Span::new(bracket.start(), bracket.start() + 1)));
            return None;
        }
        // A bracket takes the grammar as long as three values do.
        self.parts.update(|parts| parts + 2);
        Some(Depth { brackets: depth.brackets + 1, ..depth })
    }

    fn refuse_chain(&self, span: Span) -> Expr {
        self.report(|| {
            let most = limits::OPERATOR_CHAIN;
            let message = format!("this expression has more than {most} operators in a chain");
            Diagnostic::new(Code::ChainTooLong, span, message)
                .advise("split it into several statements, and keep the parts in variables")
        });
        Expr::invalid(span)
    }

    fn bracketed(&self, pair: Pair, depth: Depth) -> Expr {
        let span = self.span(&pair);
        match (self.inside_bracket(depth, span), children(pair).next()) {
            (Some(depth), Some(inner)) => self.expression(inner, depth),
            _ => Expr::invalid(span),
        }
    }

    fn primary(&self, pair: Pair, depth: Depth) -> Expr {
        let span = self.span(&pair);
        let kind = match pair.as_rule() {
            Rule::name => ExprKind::Name(self.name(&pair).text),
            Rule::group => ExprKind::Group(Box::new(self.bracketed(pair, depth))),
            rule => match literal::value(rule, pair.as_str()) {
                Ok(value) => ExprKind::Literal(value),
                Err(fault) => {
                    self.report(|| fault.explain(pair.as_str(), span));
                    ExprKind::Invalid
                }
            },
        };
        Expr { kind, span }
    }

    fn prefixed(&self, operator: &Pair, operand: Expr) -> Expr {
        let op = if operator.as_rule() == Rule::not { UnaryOp::Not } else { UnaryOp::Negate };
        let span = self.span(operator).to(operand.span);
        Expr { kind: ExprKind::Unary(op, Box::new(operand)), span }
    }

    fn postfixed(&self, operand: Expr, operator: Pair, depth: Depth) -> Expr {
        let operator_span = self.span(&operator);
        let span = operand.span.to(operator_span);
        let kind = match operator.as_rule() {
            Rule::index => ExprKind::Index(Box::new([operand, self.bracketed(operator, depth)])),
            Rule::member => children(operator).next().map_or(ExprKind::Invalid, |member| {
                ExprKind::Member(Box::new((operand, self.name(&member))))
            }),
            Rule::call => match (operand.kind, self.inside_bracket(depth, operator_span)) {
                (ExprKind::Name(text), Some(depth)) => {
                    let name = Name { text, span: operand.span };
                    ExprKind::Call(Box::new((name, self.arguments(operator, depth))))
                }
                _ => ExprKind::Invalid,
            },
            _ if operator.as_str() == "++" => ExprKind::Step(BinaryOp::Add, Box::new(operand)),
            _ => ExprKind::Step(BinaryOp::Subtract, Box::new(operand)),
        };
        Expr { kind, span }
    }

    fn joined(&self, left: Expr, operator: &Pair, right: Expr) -> Expr {
        let span = left.span.to(right.span);
        let (symbol, place) = (operator.as_str(), self.span(operator));
        let operands = Box::new([left, right]);
        let kind = if operator.as_rule() == Rule::assign {
            ExprKind::Assign(binary_op(symbol.trim_end_matches('=')), place, operands)
        } else {
            binary_op(symbol).map_or(ExprKind::Invalid, |op| ExprKind::Binary(op, place, operands))
        };
        Expr { kind, span }
    }
}

impl Expr {
    pub(super) fn invalid(span: Span) -> Self {
        Self { kind: ExprKind::Invalid, span }
    }
}

/// The most levels that a chain can add to the tree: its infix operators, and the others of the
/// operand that has most. The error is the operator that takes it beyond `most`.
fn height<'t>(parts: impl Iterator<Item = Pair<'t>>, most: usize) -> Result<usize, Pair<'t>> {
    let (mut infixes, mut run, mut longest_run) = (0, 0, 0);
    for part in parts {
        match part.as_rule() {
            Rule::negate | Rule::not | Rule::step | Rule::index | Rule::member => run += 1,
            Rule::assign
            | Rule::or
            | Rule::and
            | Rule::equality
            | Rule::order
            | Rule::sum
            | Rule::product => (infixes, run) = (infixes + 1, 0),
            _ => {}
        }
        longest_run = longest_run.max(run);
        if infixes + longest_run > most {
            return Err(part);
        }
    }
    Ok(infixes + longest_run)
}

fn binary_op(symbol: &str) -> Option<BinaryOp> {
    Some(match symbol {
        "+" => BinaryOp::Add,
        "-" => BinaryOp::Subtract,
        "*" => BinaryOp::Multiply,
        "/" => BinaryOp::Divide,
        "%" => BinaryOp::Remainder,
        "<" => BinaryOp::Less,
        "<=" => BinaryOp::LessOrEqual,
        ">" => BinaryOp::Greater,
        ">=" => BinaryOp::GreaterOrEqual,
        "==" => BinaryOp::Equal,
        "!=" => BinaryOp::NotEqual,
        "AND" => BinaryOp::And,
        "OR" => BinaryOp::Or,
        _ => return None,
    })
}
