//! Parses PukiMO with `lang::syntax`, and names its tokens and tree nodes for display.

mod dialect;
mod repairs;
#[cfg(test)]
mod tests;

pub use dialect::DIALECT;

use std::convert::Infallible;

use pest::iterators::Pair;

use super::ast::{ForHeader, FunctionHeader, Statement, StatementKind};
use crate::lang::syntax::ast::{Choice, Expr, ExprKind, Name};
use crate::lang::syntax::operands::{OperandKind, PostfixKind};
use crate::lang::syntax::outline::{Outline, branch, extent, named};
use crate::lang::syntax::phrase::{Head, Phrase};
use crate::lang::syntax::repair::{Cost, ODD};
use crate::lang::syntax::tokens::{INVALID, TokenKind, TokenName, name_in};
use crate::lang::syntax::{
    Companion, Dialect, Fixity, Outliner, PhraseBuilder, Recover, Rules, Syntax, TreeBuilder, rules,
};
use crate::source::{Class, Node, Span};

#[derive(pest_derive::Parser, Default)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/pukimo/grammar.pest"]
pub struct Pukimo;

pub enum OwnHead {
    While(Expr),
    For(Box<ForHeader>),
    Explore(Name),
    Define(Box<FunctionHeader>),
    Block,
}

impl Syntax for Pukimo {
    type Rule = Rule;
    type Expr = Expr;
    type Statement = StatementKind;
    type OwnHead = OwnHead;
    type Marker = Infallible;
    type TreeState = ();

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

    fn phrase(builder: &PhraseBuilder<Self>, pair: Pair<Rule>) -> Option<Phrase<Self>> {
        Some(match pair.as_rule() {
            Rule::open => Phrase::open(OwnHead::Block),
            Rule::while_head => Phrase::open(OwnHead::While(builder.last_value(pair)?)),
            Rule::explore_head => Phrase::open(OwnHead::Explore(names(builder, pair).next()?)),
            Rule::for_head => {
                let counter = names(builder, pair.clone()).next()?;
                let mut bounds = values(builder, pair);
                let (first, last) = (bounds.next()?, bounds.next()?);
                Phrase::open(OwnHead::For(Box::new(ForHeader { counter, first, last })))
            }
            Rule::define_head => {
                let mut names = names(builder, pair);
                let (name, parameters) = (names.next()?, Vec::from_iter(names));
                builder.count(2 * parameters.len()); // Each is two of `limits::PROGRAM_PARTS`.
                Phrase::open(OwnHead::Define(Box::new(FunctionHeader { name, parameters })))
            }
            _ => Phrase::Simple(simple(builder, pair)?),
        })
    }

    fn keyword(head: &OwnHead) -> &'static str {
        match head {
            OwnHead::While(_) => "while",
            OwnHead::For(_) => "for",
            OwnHead::Explore(_) => "explore",
            OwnHead::Define(_) => "define",
            OwnHead::Block => "{",
        }
    }

    fn compound(tree: &mut TreeBuilder<Self>, head: OwnHead, span: Span) -> Option<StatementKind> {
        let body = tree.body(span);
        Some(match head {
            OwnHead::While(condition) => StatementKind::While(condition, body),
            OwnHead::For(header) => StatementKind::For(header, body),
            OwnHead::Explore(zone) => StatementKind::Explore(zone, body),
            OwnHead::Define(signature) => StatementKind::Define(signature, body),
            OwnHead::Block => StatementKind::Block(body),
        })
    }

    fn choice(_: &mut TreeBuilder<Self>, choice: Choice<Expr, StatementKind>) -> StatementKind {
        StatementKind::If(choice)
    }
}

impl Recover for Pukimo {
    /// With its `{` on the next line, `elif (x)` parses by accident, as a call and a block.
    fn parses_by_accident(&self, kind: &Phrase<Self>) -> bool {
        matches!(kind, Phrase::Simple(StatementKind::Expression(value)) if is_mistaken_head(value))
    }

    /// Nearly anything is an expression, but one that does nothing was hardly meant as a statement.
    fn phrase_cost(&self, kind: &Phrase<Self>) -> Cost {
        match kind {
            Phrase::Simple(StatementKind::Expression(value)) if !may_have_effect(value) => ODD,
            Phrase::Open(Head::Own(OwnHead::Define(it)))
                if DIALECT.is_misspelt_head(&it.name.text) =>
            {
                ODD
            }
            Phrase::Open(Head::Own(OwnHead::Block)) => ODD,
            _ => 0,
        }
    }

    fn head_with(keyword: &str, condition: Expr) -> Option<OwnHead> {
        (keyword == "while").then_some(OwnHead::While(condition))
    }
}

/// The name shown for each kind of token, and its spellings, separated by spaces.
#[rustfmt::skip]
const NAMES: &[(&str, &str)] = &[
    ("BOOLEAN_LITERAL", "true false"), ("NULL_LITERAL", "null"),
    ("VAR_KEYWORD", "var"), ("DEFINE_KEYWORD", "define"), ("RETURN_KEYWORD", "return"),
    ("IF_KEYWORD", "if"), ("ELSE_KEYWORD", "else"), ("WHILE_KEYWORD", "while"),
    ("FOR_KEYWORD", "for"), ("IN_KEYWORD", "in"), ("TO_KEYWORD", "to"),
    ("BREAK_KEYWORD", "break"), ("CONTINUE_KEYWORD", "continue"), ("PRINT_KEYWORD", "print"),
    ("EXPLORE_KEYWORD", "explore"), ("RUN_KEYWORD", "run"),
    ("SAFARI_ZONE", "SafariZone"), ("TEAM", "Team"),
    ("ASSIGN", "="), ("PLUS", "+"), ("MINUS", "-"), ("MULTIPLY", "*"), ("DIVIDE", "/"), ("MODULO", "%"),
    ("EQUAL_EQUAL", "=="), ("NOT_EQUAL", "!="), ("LESS_THAN", "<"), ("LESS_EQUAL", "<="),
    ("GREATER_THAN", ">"), ("GREATER_EQUAL", ">="), ("AND", "&&"), ("OR", "||"), ("NOT", "!"),
    ("DOT", "."), ("ARROW", "->"), ("LEFT_PAREN", "("), ("RIGHT_PAREN", ")"),
    ("LEFT_BRACE", "{"), ("RIGHT_BRACE", "}"), ("LEFT_BRACKET", "["), ("RIGHT_BRACKET", "]"),
    ("SEMICOLON", ";"), ("COMMA", ","),
];

impl Companion for Pukimo {
    fn operand_kind(operand: &Pair<Rule>) -> OperandKind {
        match (operand.as_rule(), operand.as_str()) {
            (Rule::name | Rule::constructor, _) => OperandKind::Name,
            (Rule::group, _) => OperandKind::Group,
            (Rule::array, _) => OperandKind::List,
            (Rule::number, _) => OperandKind::Integer(i32::MIN.into(), i32::MAX.into(), "an int"),
            (Rule::string, _) => OperandKind::Text,
            (_, "null") => OperandKind::Null,
            (_, word) => OperandKind::Bool(word == "true"),
        }
    }

    fn postfix_kind(rule: Rule) -> PostfixKind {
        match rule {
            Rule::index => PostfixKind::Index,
            Rule::property => PostfixKind::Member,
            Rule::method => PostfixKind::Method,
            _ => PostfixKind::Call,
        }
    }

    fn token_name(kind: TokenKind, written: &str) -> TokenName {
        let of_rule = |rule, token_name| Self::if_exactly(rule, written, token_name);
        match (kind, name_in(NAMES, written)) {
            (TokenKind::Comment, _) => ("COMMENT", Class::Comment),
            (TokenKind::Number, _) => of_rule(Rule::number, ("NUMERIC_LITERAL", Class::Number)),
            (TokenKind::Quoted, _) => of_rule(Rule::string, ("STRING_LITERAL", Class::Text)),
            (TokenKind::Word, Some(name @ ("SAFARI_ZONE" | "TEAM"))) => (name, Class::Type),
            (TokenKind::Word, Some(name)) => (name, Class::Keyword),
            (TokenKind::Word, None) => of_rule(Rule::name, ("IDENTIFIER", Class::Name)),
            (_, name) => name.map_or(INVALID, |name| (name, Class::Symbol)),
        }
    }

    fn node(show: &Outliner<Self>, Statement { kind, span }: Statement) -> Option<Node> {
        Some(match kind {
            StatementKind::Trivia(_) | StatementKind::Lost => return None,
            StatementKind::Var(name, value) => {
                named("var", span, show.expressions(value), &name.text)
            }
            StatementKind::Print(value) => branch("print", span, [show.expression(value)]),
            StatementKind::Expression(value) => show.expression(value),
            StatementKind::Return(value) => branch("return", span, show.expressions(value)),
            StatementKind::Break => branch("break", span, []),
            StatementKind::Continue => branch("continue", span, []),
            StatementKind::Run => branch("run", span, []),
            StatementKind::If(choice) => show.choice(choice, ["if", "else if", "else"])?,
            StatementKind::While(test, body) => show.while_loop("while", test, body),
            StatementKind::For(header, body) => {
                let ForHeader { counter, first, last } = *header;
                let (first, last) = (show.role("from", first), show.role("to", last));
                named("for", extent(&body), [first, last, show.body(body)], &counter.text)
            }
            StatementKind::Explore(zone, body) => {
                let zone = show.leaf("IDENTIFIER", zone.span, Class::Name);
                branch("explore", extent(&body), [zone, show.body(body)])
            }
            StatementKind::Block(body) => show.block(body),
            StatementKind::Define(signature, body) => {
                let parameters = signature.parameters.iter();
                let parameters = parameters.map(|it| show.leaf("parameter", it.span, Class::Name));
                show.function("define", &signature.name, parameters, body)
            }
        })
    }
}

fn simple(builder: &PhraseBuilder<Pukimo>, pair: Pair<Rule>) -> Option<StatementKind> {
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

fn names(builder: &PhraseBuilder<Pukimo>, pair: Pair<Rule>) -> impl Iterator<Item = Name> {
    pair.into_inner().filter(|it| it.as_rule() == Rule::name).map(|it| builder.name(&it))
}

fn values(builder: &PhraseBuilder<Pukimo>, pair: Pair<Rule>) -> impl Iterator<Item = Expr> {
    pair.into_inner().filter(|it| it.as_rule() == Rule::expression).map(|it| builder.value(it))
}

fn may_have_effect(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Call(_) => !is_mistaken_head(value),
        ExprKind::Assign(_) | ExprKind::Apply(_) | ExprKind::Method(_) => true,
        _ => false,
    }
}

fn is_mistaken_head(value: &Expr) -> bool {
    matches!(&value.kind, ExprKind::Call(call) if DIALECT.is_misspelt_head(&call.0.text))
}
