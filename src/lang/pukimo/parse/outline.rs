//! The tokens and the tree as they are shown, under the definition's names.

use super::{Pukimo, Rule};
use crate::lang::pukimo::ast::{ForHeader, Statement, StatementKind};
use crate::lang::syntax::lexicon::{INVALID, TokenName, name_in};
use crate::lang::syntax::outline::{Outline, branch, extent, named};
use crate::lang::syntax::tokens::TokenKind;
use crate::lang::syntax::{Companion, Outliner};
use crate::source::{Class, Node};

/// Each name, with the tokens that have it.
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
