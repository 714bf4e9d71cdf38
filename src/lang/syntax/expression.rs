//! Pratt parsing: turns the flat chain of operands and operators that a grammar matches into a
//! tree. It also bounds the tree's height, so that later stages may recurse.

use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::{PhraseBuilder, Syntax};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::source::Span;

/// The position and associativity of the operators of one precedence level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    /// Comparisons that cannot be chained: `a < b < c` is an error.
    NonAssociative,
    Prefix,
    Postfix,
    /// A postfix that follows only a name, as in `f(x)`. It cannot repeat, so it does not count
    /// towards the limit on a chain of operators.
    Call,
}

/// The constructors of a language's expressions, which the Pratt parser calls.
pub trait Expression<S: Syntax>: Sized {
    /// An expression whose error has been reported.
    fn invalid(span: Span) -> Self;
    fn primary(builder: &PhraseBuilder<S>, pair: Pair<S::Rule>, depth: Depth) -> Self;
    fn prefix(builder: &PhraseBuilder<S>, operator: &Pair<S::Rule>, operand: Self) -> Self;
    fn postfix(builder: &PhraseBuilder<S>, left: Self, pair: Pair<S::Rule>, depth: Depth) -> Self;
    fn infix(builder: &PhraseBuilder<S>, left: Self, pair: &Pair<S::Rule>, right: Self) -> Self;
}

/// How many brackets enclose an expression, and at most how many operators: see `height`.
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

pub fn precedence<S: Syntax>() -> PrattParser<S::Rule> {
    let levels = S::PRECEDENCE.iter().filter_map(|(fixity, rules)| {
        let operators = rules.iter().map(|&rule| match fixity {
            Fixity::Left | Fixity::NonAssociative => Op::infix(rule, Assoc::Left),
            Fixity::Right => Op::infix(rule, Assoc::Right),
            Fixity::Prefix => Op::prefix(rule),
            Fixity::Postfix | Fixity::Call => Op::postfix(rule),
        });
        operators.reduce(|all, next| all | next)
    });
    levels.fold(PrattParser::new(), PrattParser::op)
}

/// The fixity of an operator's rule, or `None` for an operand's.
pub fn fixity<S: Syntax>(rule: S::Rule) -> Option<Fixity> {
    S::PRECEDENCE.iter().find(|(_, rules)| rules.contains(&rule)).map(|(fixity, _)| *fixity)
}

impl<S: Syntax> PhraseBuilder<'_, '_, S> {
    /// Builds a whole expression, as opposed to an operand or an argument within one.
    pub fn value(&self, pair: Pair<S::Rule>) -> S::Expr {
        self.expression(pair, Depth::default())
    }

    /// The expression that is a match's last child, such as the condition of `if (a) {`.
    pub fn last_value(&self, pair: Pair<S::Rule>) -> Option<S::Expr> {
        Some(self.value(self.children(pair).last()?))
    }

    /// Builds the tree of a match of `prefix* primary postfix* (infix prefix* primary postfix*)*`.
    pub fn expression(&self, pair: Pair<S::Rule>, mut depth: Depth) -> S::Expr {
        let mut parts = pair.into_inner();
        let count = parts.len();
        self.count(count);
        if count == 1
            && let Some(only) = parts.next()
        {
            return S::Expr::primary(self, only, depth);
        }
        let parts = parts.filter(|part| part.as_rule() != S::RULES.comment);
        match height::<S>(parts.clone(), limits::OPERATOR_CHAIN - depth.operators) {
            Ok(height) => depth.operators += height,
            Err(excess) => return self.refuse_chain(self.span(&excess)),
        }
        (self.context.precedence)
            .map_primary(|primary| S::Expr::primary(self, primary, depth))
            .map_prefix(|operator, operand| S::Expr::prefix(self, &operator, operand))
            .map_postfix(|operand, operator| S::Expr::postfix(self, operand, operator, depth))
            .map_infix(|left, operator, right| S::Expr::infix(self, left, &operator, right))
            .parse(parts)
    }

    pub fn arguments(&self, pair: Pair<S::Rule>, depth: Depth) -> Vec<S::Expr> {
        let mut arguments = Vec::with_capacity(pair.clone().into_inner().len());
        arguments.extend(self.children(pair).map(|argument| self.expression(argument, depth)));
        arguments
    }

    /// The values between a pair of brackets, unless those are nested too deep.
    pub fn list(&self, brackets: Pair<S::Rule>, depth: Depth) -> Option<Vec<S::Expr>> {
        let depth = self.inside_bracket(depth, self.span(&brackets))?;
        Some(self.arguments(brackets, depth))
    }

    /// `"(" expression ")"` or `"[" expression "]"`
    pub fn bracketed(&self, pair: Pair<S::Rule>, depth: Depth) -> S::Expr {
        let span = self.span(&pair);
        match (self.inside_bracket(depth, span), self.children(pair).next()) {
            (Some(depth), Some(inner)) => self.expression(inner, depth),
            _ => S::Expr::invalid(span),
        }
    }

    /// The depth inside one more bracket, unless that is too deep.
    pub fn inside_bracket(&self, depth: Depth, bracket: Span) -> Option<Depth> {
        if depth.brackets >= limits::NESTING {
            self.report(|| too_many_brackets(Span::new(bracket.start(), bracket.start() + 1)));
            return None;
        }
        // Towards the size limit a bracket counts as three values, since it takes as long to parse
        // as three. `expression` has already counted the bracket once.
        self.count(2);
        Some(Depth { brackets: depth.brackets + 1, ..depth })
    }

    fn refuse_chain(&self, span: Span) -> S::Expr {
        self.report(|| {
            let max = limits::OPERATOR_CHAIN;
            let message = format!("this expression has more than {max} operators in a chain");
            Diagnostic::new(Code::ChainTooLong, span, message)
                .advise("split it into several statements, and keep the parts in variables")
        });
        S::Expr::invalid(span)
    }
}

/// An upper bound on the levels that a chain adds to the tree: its infix operators, plus its
/// longest run of prefix and postfix ones. `Err` is the operator at which the sum passes `max`.
fn height<'t, S: Syntax>(
    parts: impl Iterator<Item = Pair<'t, S::Rule>>,
    max: usize,
) -> Result<usize, Pair<'t, S::Rule>> {
    let (mut infixes, mut run, mut longest_run) = (0, 0, 0);
    for part in parts {
        match fixity::<S>(part.as_rule()) {
            Some(Fixity::Prefix | Fixity::Postfix) => run += 1,
            // In `-a ^ -b` the first `-` encloses the `^`, so the run of prefixes goes on.
            Some(Fixity::Left | Fixity::Right | Fixity::NonAssociative) => {
                infixes += 1;
                if !is_tighter_than_a_prefix::<S>(part.as_rule()) {
                    run = 0;
                }
            }
            Some(Fixity::Call) | None => {}
        }
        longest_run = longest_run.max(run);
        if infixes + longest_run > max {
            return Err(part);
        }
    }
    Ok(infixes + longest_run)
}

fn is_tighter_than_a_prefix<S: Syntax>(rule: S::Rule) -> bool {
    let mut looser = S::PRECEDENCE.iter().take_while(|(_, rules)| !rules.contains(&rule));
    looser.any(|(fixity, _)| *fixity == Fixity::Prefix)
}
