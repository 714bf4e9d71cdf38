//! Builds the shared `ast::Expr` tree, for every language that implements `Companion`.

use std::rc::Rc;

use pest::iterators::Pair;

use super::ast::{Expr, ExprKind, Name, Operator};
use super::expression::fixity;
use super::{Companion, Depth, Expression, Fixity, PhraseBuilder, unquoted};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Literal};
use crate::source::Span;

pub enum OperandKind {
    Name,
    Group,
    List,
    /// Two values in parentheses, such as GRID's coordinate `(1, 2)`. Unrelated to pest's `Pair`.
    Pair,
    QuotedName,
    /// A number that is kept as a double, however it is written.
    Double,
    /// An integer: its lowest and highest values, and what messages call its type.
    Integer(i64, i64, &'static str),
    Text,
    Bool(bool),
    Null,
}

pub enum PostfixKind {
    Call,
    Index,
    Member,
    /// `->name(arguments)`
    Method,
}

impl<S: Companion> Expression<S> for Expr {
    fn invalid(span: Span) -> Self {
        Self { kind: ExprKind::Invalid, span }
    }

    fn primary(builder: &PhraseBuilder<S>, pair: Pair<S::Rule>, depth: Depth) -> Self {
        let (text, span) = (pair.as_str(), builder.span(&pair));
        let too_large = |message: String, advice: String| {
            builder.report(|| Diagnostic::new(Code::BadNumber, span, message).advise(advice));
            ExprKind::Invalid
        };
        let kind = match S::operand_kind(&pair) {
            OperandKind::Name => ExprKind::Name(builder.name(&pair).text),
            OperandKind::Group => ExprKind::Group(Box::new(builder.bracketed(pair, depth))),
            OperandKind::List => {
                builder.list(pair, depth).map_or(ExprKind::Invalid, ExprKind::List)
            }
            OperandKind::Pair => {
                let both = builder.list(pair, depth).and_then(|values| values.try_into().ok());
                both.map_or(ExprKind::Invalid, ExprKind::Pair)
            }
            OperandKind::QuotedName => ExprKind::QuotedName(text.trim_matches('\'').into()),
            OperandKind::Double => match text.parse::<f64>() {
                Ok(value) if value.is_finite() => ExprKind::Literal(Literal::Float(value)),
                _ => too_large(
                    "this number is too large".into(),
                    "write one with at most 308 digits before its point".into(),
                ),
            },
            OperandKind::Integer(lowest, highest, noun) => match text.parse() {
                Ok(value) if (lowest..=highest).contains(&value) => {
                    ExprKind::Literal(Literal::Int(value))
                }
                _ => too_large(
                    format!("this number is too large for {noun}"),
                    format!("write one from {lowest} to {highest}"),
                ),
            },
            OperandKind::Text => ExprKind::Literal(Literal::Str(Rc::new(unquoted(text)))),
            OperandKind::Bool(value) => ExprKind::Literal(Literal::Bool(value)),
            OperandKind::Null => ExprKind::Null,
        };
        Self { kind, span }
    }

    fn prefix(builder: &PhraseBuilder<S>, operator: &Pair<S::Rule>, operand: Self) -> Self {
        let operator = builder.operator(operator);
        let span = operator.span.to(operand.span);
        Self { kind: ExprKind::Prefix(operator, Box::new(operand)), span }
    }

    fn postfix(builder: &PhraseBuilder<S>, left: Self, pair: Pair<S::Rule>, depth: Depth) -> Self {
        let span = left.span.to(builder.span(&pair));
        Self { kind: builder.postfix(left, pair, depth).unwrap_or(ExprKind::Invalid), span }
    }

    fn infix(builder: &PhraseBuilder<S>, left: Self, pair: &Pair<S::Rule>, right: Self) -> Self {
        let operator = builder.operator(pair);
        if operator.text == "=" {
            return builder.assignment(left, operator.span, right);
        }
        let is_non_associative = fixity::<S>(pair.as_rule()) == Some(Fixity::NonAssociative);
        match (&left.kind, S::DIALECT.logic) {
            (ExprKind::Infix(earlier, sides), Some([and, ..])) if is_non_associative => {
                // If a repair inserted the earlier operator, that repair has reported an error.
                let is_inserted = earlier.span.range().is_empty();
                if !is_inserted
                    && !BinaryOp::from_sign(earlier.text).is_some_and(BinaryOp::is_comparison)
                {
                    return infix(left, operator, right);
                }
                if !is_inserted {
                    builder.report(|| builder.chained(sides[1].span, operator.span, and));
                }
                // `a < b < c` becomes `a < b && <invalid> < c`, so the checker adds no error.
                let middle = Expr { kind: ExprKind::Invalid, span: operator.span.before() };
                let and = Operator { text: and, span: middle.span };
                infix(left, and, infix(middle, operator, right))
            }
            _ => infix(left, operator, right),
        }
    }
}

impl<S: Companion> PhraseBuilder<'_, '_, S> {
    pub fn operator(&self, pair: &Pair<S::Rule>) -> Operator {
        let text = S::DIALECT.spelling(pair.as_str()).unwrap_or_default();
        Operator { text, span: self.span(pair) }
    }

    fn postfix(&self, operand: Expr, suffix: Pair<S::Rule>, depth: Depth) -> Option<ExprKind> {
        let mut parts = self.children(suffix.clone());
        Some(match (S::postfix_kind(suffix.as_rule()), operand) {
            (PostfixKind::Call, Expr { kind: ExprKind::Name(text), span }) => {
                ExprKind::Call(Box::new((Name { text, span }, self.call(suffix, depth)?)))
            }
            (PostfixKind::Call, callee) => {
                ExprKind::Apply(Box::new((callee, self.call(suffix, depth)?)))
            }
            (PostfixKind::Index, array) => {
                ExprKind::Index(Box::new([array, self.bracketed(suffix, depth)]))
            }
            (PostfixKind::Member, owner) => {
                ExprKind::Member(Box::new((owner, self.name(&parts.next()?))))
            }
            (PostfixKind::Method, receiver) => {
                let name = self.name(&parts.next()?);
                ExprKind::Method(Box::new((receiver, name, self.call(parts.next()?, depth)?)))
            }
        })
    }

    /// `None` if the arguments are nested too deep.
    fn call(&self, brackets: Pair<S::Rule>, depth: Depth) -> Option<Vec<Expr>> {
        Some(self.list(brackets, depth)?.into_iter().map(argument).collect())
    }

    fn assignment(&self, target: Expr, sign: Span, value: Expr) -> Expr {
        use ExprKind::{Index, Invalid, Member, Name};
        if !matches!(target.kind, Name(_) | Member(_) | Index(_) | Invalid) {
            self.report(|| {
                let error = Diagnostic::new(
                    Code::BadStatement,
                    target.span,
                    "this cannot be given a value",
                )
                .label("not a variable, an element or a property");
                let advice = "put what changes on the left of `=`; to compare, write `==`";
                // `+` and `=` share a key, so after a sum or text either may be meant.
                let is_sum = matches!(&target.kind, ExprKind::Infix(it, _) if it.text == "+");
                if is_sum || self.written(target.span).starts_with('"') {
                    return error.advise(format!("{advice}; to add or join, write `+`"));
                }
                error.advise(advice).fix(sign, "==")
            });
            // The assignment stays in the tree as a comparison, so that its names count as used.
            return infix(target, Operator { text: "==", span: sign }, value);
        }
        let span = target.span.to(value.span);
        Expr { kind: ExprKind::Assign(Box::new([target, value])), span }
    }

    /// The error for `a < middle < c`.
    fn chained(&self, middle: Span, operator: Span, and: &str) -> Diagnostic {
        let written = self.written(middle);
        Diagnostic::new(Code::BadStatement, operator, "comparisons cannot be chained")
            .advise(format!("make each a whole comparison, and join them with `{and}`"))
            .fix(middle.after(), format!(" {and} {written}"))
    }
}

/// Turns the assignment in `f(name = value)` into a named argument.
fn argument(Expr { kind, span }: Expr) -> Expr {
    let ExprKind::Assign(sides) = kind else { return Expr { kind, span } };
    let kind = match *sides {
        [Expr { kind: ExprKind::Name(text), span }, value] => {
            ExprKind::Named(Box::new((Name { text, span }, value)))
        }
        sides => ExprKind::Assign(Box::new(sides)),
    };
    Expr { kind, span }
}

fn infix(left: Expr, operator: Operator, right: Expr) -> Expr {
    let span = left.span.to(right.span);
    Expr { kind: ExprKind::Infix(operator, Box::new([left, right])), span }
}
