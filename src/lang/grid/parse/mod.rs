//! From text to the syntax tree, by way of `lang::syntax`.

mod dialect;
mod habits;
mod outline;
#[cfg(test)]
mod tests;

pub use dialect::DIALECT;

use std::convert::Infallible;
use std::rc::Rc;

use pest::iterators::Pair;

use super::ast::{self, Declaration, Parameter, StatementKind, TypeName};
use crate::lang::syntax::ast::{Choice, Expr, ExprKind};
use crate::lang::syntax::phrase::{self, Head, Kind};
use crate::lang::syntax::repair::{Cost, ODD};
use crate::lang::syntax::terms::{Suffix, Term, Terms};
use crate::lang::syntax::{Assembler, Builder, Dialect, Fixity, Rules, Syntax, rules, unquoted};
use crate::source::Span;

#[derive(pest_derive::Parser, Default)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/grid/grammar.pest"]
pub struct Grid;

pub enum Opening {
    While(Expr),
    Block,
    Definition(Box<ast::Head>),
}

impl phrase::Opening for Opening {
    fn keyword(&self) -> &'static str {
        match self {
            Opening::While(_) => "while",
            Opening::Block => "{",
            Opening::Definition(head) => head.keyword(),
        }
    }

    fn is_global(&self) -> bool {
        !matches!(self.keyword(), "while" | "{" | "type")
    }
}

impl Syntax for Grid {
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
        (Fixity::Left, &[Rule::equality]),
        (Fixity::Left, &[Rule::order]),
        (Fixity::Left, &[Rule::sum]),
        (Fixity::Left, &[Rule::product]),
        (Fixity::Prefix, &[Rule::prefix]),
        (Fixity::Postfix, &[Rule::call, Rule::index, Rule::member]),
    ];

    fn phrase(builder: &Builder<Self>, pair: Pair<Rule>) -> Option<Kind<Self>> {
        Some(match pair.as_rule() {
            Rule::brace => Kind::Open(Head::Own(Opening::Block)),
            Rule::while_head => Kind::Open(Head::Own(Opening::While(builder.last_value(pair)?))),
            Rule::declaration | Rule::action | Rule::return_statement | Rule::repeat => {
                Kind::Simple(simple(builder, pair)?)
            }
            _ => Kind::Open(Head::Own(Opening::Definition(Box::new(head(builder, pair)?)))),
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
            Opening::Block => StatementKind::Block(body),
            Opening::Definition(head) => StatementKind::Definition(head, body),
        })
    }

    fn choice(_: &mut Assembler<Self>, choice: Choice<Expr, StatementKind>) -> StatementKind {
        StatementKind::If(choice)
    }

    /// `bool done` is a declaration, and `elif (x)` a call, only by accident.
    fn is_suspect(&self, kind: &Kind<Self>) -> bool {
        match kind {
            Kind::Simple(StatementKind::Expression(Expr {
                kind: ExprKind::Call(call), ..
            })) => DIALECT.is_head_in_disguise(&call.0.text),
            Kind::Simple(StatementKind::Declaration(declared)) => {
                let word = &declared.ty.base.text;
                let is_other_word = DIALECT.keyword_meant(word).is_some_and(|meant| meant != word);
                word.starts_with(char::is_lowercase) && is_other_word
            }
            _ => false,
        }
    }

    fn oddity_anywhere(&self, kind: &Kind<Self>) -> Cost {
        match kind {
            Kind::Simple(StatementKind::Expression(Expr { kind: ExprKind::Call(_), .. })) => {
                ODD * Cost::from(self.is_suspect(kind))
            }
            Kind::Simple(StatementKind::Expression(_))
            | Kind::Semicolon
            | Kind::Open(Head::Own(Opening::Block)) => ODD,
            Kind::Simple(StatementKind::Declaration(declared)) => {
                let word = &declared.ty.base.text;
                let is_type =
                    DIALECT.types.contains(&word.as_str()) || word.starts_with(char::is_uppercase);
                if is_type { 0 } else { ODD }
            }
            _ => 0,
        }
    }

    fn head_with(keyword: &str, condition: Expr) -> Option<Opening> {
        (keyword == "while").then_some(Opening::While(condition))
    }
}

impl Terms for Grid {
    fn term(operand: &Pair<Rule>) -> Term {
        let values = || operand.clone().into_inner().filter(|it| it.as_rule() == Rule::inner);
        match (operand.as_rule(), operand.as_str()) {
            (Rule::group, _) if values().count() == 2 => Term::Pair,
            (Rule::group, _) => Term::Group,
            (Rule::list, _) => Term::List,
            (Rule::number, digits) if digits.contains('.') => Term::Double,
            (Rule::number, _) => Term::Integer(i32::MIN.into(), i32::MAX.into(), "an int"),
            (Rule::string, _) => Term::Text,
            (Rule::quoted_name, _) => Term::QuotedName,
            (Rule::boolean, word) => Term::Bool(word == "true"),
            _ => Term::Name,
        }
    }

    fn suffix(rule: Rule) -> Suffix {
        match rule {
            Rule::index => Suffix::Index,
            Rule::member => Suffix::Member,
            _ => Suffix::Call,
        }
    }
}

fn simple(builder: &Builder<Grid>, pair: Pair<Rule>) -> Option<StatementKind> {
    let rule = pair.as_rule();
    let mut parts = builder.children(pair);
    Some(match rule {
        Rule::repeat => StatementKind::Repeat,
        Rule::return_statement => StatementKind::Return(parts.nth(1).map(|it| builder.value(it))),
        Rule::declaration => {
            let ty = type_name(builder, parts.next()?)?;
            let variable = |pair| {
                let mut parts = builder.children(pair);
                builder.count(2);
                Some((builder.name(&parts.next()?), parts.next().map(|it| builder.value(it))))
            };
            let variables = parts.filter_map(variable).collect();
            StatementKind::Declaration(Box::new(Declaration { ty, variables }))
        }
        _ => {
            let target = builder.value(parts.next()?);
            match (parts.next().map(|sign| builder.operator(&sign)), parts.next()) {
                (Some(sign), Some(value)) => {
                    StatementKind::Assign(Box::new((target, sign, builder.value(value))))
                }
                (Some(sign), None) => StatementKind::Step(target, sign),
                _ => StatementKind::Expression(target),
            }
        }
    })
}

fn head(builder: &Builder<Grid>, pair: Pair<Rule>) -> Option<ast::Head> {
    let rule = pair.as_rule();
    let mut parts = builder.children(pair).filter(|it| it.as_rule() != Rule::function_word);
    let text = |pair: &Pair<Rule>| Rc::new(unquoted(pair.as_str()));
    if rule == Rule::player_head {
        return Some(ast::Head::Player);
    }
    let first = parts.next()?;
    Some(match rule {
        Rule::item_head => ast::Head::Item(builder.name(&first)),
        Rule::type_head => ast::Head::PlayerType(text(&first)),
        Rule::block_head => ast::Head::Block(builder.name(&first)),
        Rule::layout_head => {
            let mut sizes = builder.children(first).map(|size| builder.value(size));
            ast::Head::Layout([sizes.next()?, sizes.next()?])
        }
        Rule::move_head => {
            ast::Head::CheckMove(builder.name(&first), parameters(builder, parts.next()?))
        }
        Rule::meeting_head => {
            let mut movers = builder.children(parts.next()?);
            let mover = builder.name(&movers.next()?);
            let ty = movers.next().map(|ty| (text(&ty), builder.span(&ty)));
            ast::Head::Colocation(builder.name(&first), mover, ty)
        }
        _ => {
            let parameters = parameters(builder, parts.next()?);
            let result = parts.next().and_then(|result| type_name(builder, result));
            ast::Head::Function(builder.name(&first), parameters, result)
        }
    })
}

fn parameters(builder: &Builder<Grid>, pair: Pair<Rule>) -> Vec<Parameter> {
    let parameter = |pair| {
        let mut words = builder.children(pair);
        builder.count(2);
        Some((type_name(builder, words.next()?)?, builder.name(&words.next()?)))
    };
    builder.children(pair).filter_map(parameter).collect()
}

/// `None` for `void`.
fn type_name(builder: &Builder<Grid>, pair: Pair<Rule>) -> Option<TypeName> {
    let span = builder.span(&pair);
    let mut parts = builder.children(pair);
    let base = builder.name(&parts.next()?);
    let sizes = parts.map(|size| builder.last_value(size)).collect();
    Some(TypeName { base, sizes, span })
}
