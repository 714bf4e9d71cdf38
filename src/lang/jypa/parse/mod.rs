//! From text to the syntax tree, by way of `lang::syntax`.

mod dialect;
mod habits;
mod outline;
mod returns;
#[cfg(test)]
mod tests;

pub use dialect::DIALECT;

use std::convert::Infallible;

use pest::iterators::Pair;

use super::ast::{ForHeader, Signature, Statement, StatementKind, TypeName};
use crate::ir::Type;
use crate::lang::syntax::ast::{Choice, Expr};
use crate::lang::syntax::phrase::{self, Head, Kind};
use crate::lang::syntax::repair::{Cost, ODD};
use crate::lang::syntax::terms::{Term, Terms};
use crate::lang::syntax::{Assembler, Builder, Depth, Dialect, Fixity, Rules, Syntax, rules};
use crate::source::Span;

#[derive(pest_derive::Parser, Default)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/jypa/grammar.pest"]
pub struct Jypa;

pub enum Opening {
    While(Expr),
    For(Box<ForHeader>),
    Function(Box<Signature>),
}

impl phrase::Opening for Opening {
    fn keyword(&self) -> &'static str {
        match self {
            Opening::While(_) => "while",
            Opening::For(_) => "for",
            Opening::Function(_) => "function",
        }
    }
}

impl Syntax for Jypa {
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
        (Fixity::Left, &[Rule::or]),
        (Fixity::Left, &[Rule::and]),
        (Fixity::Prefix, &[Rule::not]),
        (Fixity::Alone, &[Rule::comparison]),
        (Fixity::Left, &[Rule::sum]),
        (Fixity::Left, &[Rule::product]),
        (Fixity::Prefix, &[Rule::sign]),
        (Fixity::Right, &[Rule::power]),
        (Fixity::Call, &[Rule::call]),
    ];

    fn phrase(builder: &Builder<Self>, pair: Pair<Rule>) -> Option<Kind<Self>> {
        let own = |opening| Kind::Open(Head::Own(opening));
        Some(match pair.as_rule() {
            Rule::while_head => own(Opening::While(builder.last_value(pair)?)),
            Rule::for_head => own(Opening::For(Box::new(for_header(builder, pair)?))),
            Rule::function_head => own(Opening::Function(Box::new(signature(builder, pair)?))),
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
            Opening::Function(signature) => StatementKind::Function(signature, body),
        })
    }

    fn choice(_: &mut Assembler<Self>, choice: Choice<Expr, StatementKind>) -> StatementKind {
        StatementKind::If(choice)
    }

    /// `If (x)` and `elif (x)` are calls only by accident.
    fn oddity_anywhere(&self, kind: &Kind<Self>) -> Cost {
        let is_keyword = |word: &str| DIALECT.keyword_meant(word).is_some();
        match kind {
            Kind::Simple(StatementKind::Call(name, _)) if is_keyword(&name.text) => ODD,
            Kind::Open(Head::Own(Opening::Function(it))) if is_keyword(&it.name.text) => ODD,
            Kind::Semicolon => ODD,
            _ => 0,
        }
    }

    fn head_with(keyword: &str, condition: Expr) -> Option<Opening> {
        (keyword == "while").then_some(Opening::While(condition))
    }
}

impl Terms for Jypa {
    fn term(operand: &Pair<Rule>) -> Term {
        match operand.as_rule() {
            Rule::name => Term::Name,
            Rule::group => Term::Group,
            Rule::number if operand.as_str().contains(['.', 'e', 'E']) => Term::Double,
            Rule::number => Term::Integer(i64::MIN, i64::MAX, "an Integer"),
            Rule::string => Term::Text,
            Rule::boolean => Term::Bool(operand.as_str() == "true"),
            _ => Term::Null,
        }
    }
}

fn simple(builder: &Builder<Jypa>, pair: Pair<Rule>) -> Option<StatementKind> {
    let rule = pair.as_rule();
    let mut parts = builder.children(pair);
    let first = parts.next()?;
    Some(match rule {
        Rule::action_statement => simple(builder, first)?,
        Rule::declaration => {
            let (ty, name) = (type_name(builder, &first), builder.name(&parts.next()?));
            StatementKind::Declaration(ty, name, parts.next().map(|value| builder.value(value)))
        }
        Rule::assignment => {
            let (name, operator) = (builder.name(&first), builder.operator(&parts.next()?));
            StatementKind::Assign(name, operator, builder.value(parts.next()?))
        }
        Rule::step => StatementKind::Step(builder.name(&first), builder.operator(&parts.next()?)),
        Rule::call_statement => {
            let arguments = builder.arguments(parts.next()?, Depth::default());
            StatementKind::Call(builder.name(&first), arguments)
        }
        _ => {
            StatementKind::Return(type_name(builder, &parts.next()?), builder.value(parts.next()?))
        }
    })
}

fn for_header(builder: &Builder<Jypa>, pair: Pair<Rule>) -> Option<ForHeader> {
    let action = |pair| Some(Statement { span: builder.span(&pair), kind: simple(builder, pair)? });
    let mut parts = builder.children(pair);
    let (start, condition) = (action(parts.next()?)?, builder.value(parts.next()?));
    Some(ForHeader { start, condition, step: action(parts.next()?)? })
}

fn signature(builder: &Builder<Jypa>, pair: Pair<Rule>) -> Option<Signature> {
    let parameter = |pair| {
        let mut words = builder.children(pair);
        Some((type_name(builder, &words.next()?), builder.name(&words.next()?)))
    };
    let mut parts = builder.children(pair).skip(1);
    let name = builder.name(&parts.next()?);
    let parameters: Vec<_> = parts.filter_map(parameter).collect();
    builder.count(2 * parameters.len());
    Some(Signature { name, parameters })
}

fn type_name(builder: &Builder<Jypa>, pair: &Pair<Rule>) -> TypeName {
    let span = builder.span(pair);
    // A type that a repair made up must not be held against the variable's uses.
    let written = builder.written(span);
    let is_meant = |read: &str| {
        read.eq_ignore_ascii_case(written) || DIALECT.foreign_word(written) == Some(read)
    };
    let ty = match pair.as_str() {
        read if !is_meant(read) => None,
        "Integer" => Some(Type::Int),
        "Double" => Some(Type::Float),
        "String" => Some(Type::Str),
        _ => Some(Type::Bool),
    };
    TypeName { ty, span }
}
