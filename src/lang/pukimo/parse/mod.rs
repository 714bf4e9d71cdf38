//! From text to the syntax tree, by way of `lang::syntax`.

mod dialect;
mod habits;
mod outline;
#[cfg(test)]
mod tests;

pub use dialect::DIALECT;

use std::convert::Infallible;

use pest::iterators::Pair;

use super::ast::{ForHeader, Signature, StatementKind};
use crate::lang::syntax::ast::{Choice, Expr, ExprKind, Name};
use crate::lang::syntax::phrase::{self, Head, Kind};
use crate::lang::syntax::repair::{Cost, ODD};
use crate::lang::syntax::terms::{Suffix, Term, Terms};
use crate::lang::syntax::{Assembler, Builder, Dialect, Fixity, Rules, Syntax, rules};
use crate::source::Span;

#[derive(pest_derive::Parser, Default)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/pukimo/grammar.pest"]
pub struct Pukimo;

pub enum Opening {
    While(Expr),
    For(Box<ForHeader>),
    Explore(Name),
    Define(Box<Signature>),
    Block,
}

impl phrase::Opening for Opening {
    fn keyword(&self) -> &'static str {
        match self {
            Opening::While(_) => "while",
            Opening::For(_) => "for",
            Opening::Explore(_) => "explore",
            Opening::Define(_) => "define",
            Opening::Block => "{",
        }
    }
}

impl Syntax for Pukimo {
    type Rule = Rule;
    type Grammar = Self;
    type Expr = Expr;
    type Statement = StatementKind;
    type Opening = Opening;
    type Mark = Infallible;
    type Assembly = ();

    const DIALECT: &'static Dialect = DIALECT;
    const RULES: Rules<Rule> = rules!(if_head, else_if_head, else_head);
    const PRECEDENCE: &'static [(Fixity, &'static [Rule])] = &[
        (Fixity::Right, &[Rule::assign]),
        (Fixity::Left, &[Rule::or]),
        (Fixity::Left, &[Rule::and]),
        (Fixity::Left, &[Rule::equality]),
        (Fixity::Left, &[Rule::order]),
        (Fixity::Left, &[Rule::sum]),
        (Fixity::Left, &[Rule::product]),
        (Fixity::Prefix, &[Rule::prefix]),
        (Fixity::Postfix, &[Rule::call, Rule::index, Rule::property, Rule::method]),
    ];

    fn phrase(builder: &Builder<Self>, pair: Pair<Rule>) -> Option<Kind<Self>> {
        let own = |opening| Kind::Open(Head::Own(opening));
        Some(match pair.as_rule() {
            Rule::open => own(Opening::Block),
            Rule::while_head => own(Opening::While(builder.last_value(pair)?)),
            Rule::explore_head => own(Opening::Explore(names(builder, pair).next()?)),
            Rule::for_head => {
                let counter = names(builder, pair.clone()).next()?;
                let mut bounds = values(builder, pair);
                let (first, last) = (bounds.next()?, bounds.next()?);
                own(Opening::For(Box::new(ForHeader { counter, first, last })))
            }
            Rule::define_head => {
                let mut names = names(builder, pair);
                let (name, parameters) = (names.next()?, Vec::from_iter(names));
                builder.count(2 * parameters.len());
                own(Opening::Define(Box::new(Signature { name, parameters })))
            }
            _ => Kind::Simple(simple(builder, pair)?),
        })
    }

    fn compound(
        assembler: &mut Assembler<Self>,
        opening: Opening,
        head: Span,
    ) -> Option<StatementKind> {
        let body = assembler.body(head);
        Some(match opening {
            Opening::While(condition) => StatementKind::While(condition, body),
            Opening::For(header) => StatementKind::For(header, body),
            Opening::Explore(zone) => StatementKind::Explore(zone, body),
            Opening::Define(signature) => StatementKind::Define(signature, body),
            Opening::Block => StatementKind::Block(body),
        })
    }

    fn choice(_: &mut Assembler<Self>, choice: Choice<Expr, StatementKind>) -> StatementKind {
        StatementKind::If(choice)
    }

    /// With its `{` on the next line, `elif (x)` is a call and a block.
    fn is_suspect(&self, kind: &Kind<Self>) -> bool {
        matches!(kind, Kind::Simple(StatementKind::Expression(value)) if is_mistaken_head(value))
    }

    /// Nearly anything is an expression, but one that does nothing was hardly meant as a statement.
    fn oddity_anywhere(&self, kind: &Kind<Self>) -> Cost {
        match kind {
            Kind::Simple(StatementKind::Expression(value)) if !is_action(value) => ODD,
            Kind::Open(Head::Own(Opening::Define(it)))
                if DIALECT.is_head_in_disguise(&it.name.text) =>
            {
                ODD
            }
            Kind::Semicolon | Kind::Open(Head::Own(Opening::Block)) => ODD,
            _ => 0,
        }
    }

    fn head_with(keyword: &str, condition: Expr) -> Option<Opening> {
        (keyword == "while").then_some(Opening::While(condition))
    }
}

impl Terms for Pukimo {
    fn term(operand: &Pair<Rule>) -> Term {
        match (operand.as_rule(), operand.as_str()) {
            (Rule::name | Rule::constructor, _) => Term::Name,
            (Rule::group, _) => Term::Group,
            (Rule::array, _) => Term::List,
            (Rule::number, _) => Term::Integer(i32::MIN.into(), i32::MAX.into(), "an int"),
            (Rule::string, _) => Term::Text,
            (_, "null") => Term::Null,
            (_, word) => Term::Bool(word == "true"),
        }
    }

    fn suffix(rule: Rule) -> Suffix {
        match rule {
            Rule::index => Suffix::Index,
            Rule::property => Suffix::Member,
            Rule::method => Suffix::Method,
            _ => Suffix::Call,
        }
    }
}

fn simple(builder: &Builder<Pukimo>, pair: Pair<Rule>) -> Option<StatementKind> {
    let value = values(builder, pair.clone()).next();
    Some(match pair.as_rule() {
        Rule::declaration => StatementKind::Var(names(builder, pair).next()?, value),
        Rule::print => StatementKind::Print(value?),
        Rule::return_statement => StatementKind::Return(value),
        Rule::jump => match builder.children(pair).next()?.as_str() {
            "break" => StatementKind::Break,
            "continue" => StatementKind::Continue,
            _ => StatementKind::Run,
        },
        _ => StatementKind::Expression(value?),
    })
}

fn names(builder: &Builder<Pukimo>, pair: Pair<Rule>) -> impl Iterator<Item = Name> {
    pair.into_inner().filter(|it| it.as_rule() == Rule::name).map(|it| builder.name(&it))
}

fn values(builder: &Builder<Pukimo>, pair: Pair<Rule>) -> impl Iterator<Item = Expr> {
    pair.into_inner().filter(|it| it.as_rule() == Rule::expression).map(|it| builder.value(it))
}

fn is_action(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Call(_) => !is_mistaken_head(value),
        ExprKind::Assign(_) | ExprKind::Apply(_) | ExprKind::Method(_) => true,
        _ => false,
    }
}

fn is_mistaken_head(value: &Expr) -> bool {
    matches!(&value.kind, ExprKind::Call(call) if DIALECT.is_head_in_disguise(&call.0.text))
}
