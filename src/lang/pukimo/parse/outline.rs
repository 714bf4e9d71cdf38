//! The tokens and the tree as they are shown, under the definition's names.

use super::{Pukimo, Rule};
use crate::lang::pukimo::ast::{ForHeader, Statement, StatementKind};
use crate::lang::syntax::lexicon::{INVALID, Naming, name_in};
use crate::lang::syntax::outline::{Outline, branch, extent, labelled};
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
    fn naming(kind: TokenKind, written: &str) -> Naming {
        let of_rule = |rule, naming| Self::if_exactly(rule, written, naming);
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
                labelled(branch("var", span, show.expressions(value)), &name.text, Class::Name)
            }
            StatementKind::Print(value) => branch("print", span, [show.expression(value)]),
            StatementKind::Expression(value) => show.expression(value),
            StatementKind::Return(value) => branch("return", span, show.expressions(value)),
            StatementKind::Break => branch("break", span, []),
            StatementKind::Continue => branch("continue", span, []),
            StatementKind::Run => branch("run", span, []),
            StatementKind::If(choice) => show.choice(choice, ["if", "else if", "else"])?,
            StatementKind::While(test, body) => show.tested("while", test, body),
            StatementKind::For(header, body) => {
                let ForHeader { counter, first, last } = *header;
                let (first, last) = (show.role("from", first), show.role("to", last));
                let node = branch("for", extent(&body), [first, last, show.body(body)]);
                labelled(node, &counter.text, Class::Name)
            }
            StatementKind::Explore(zone, body) => {
                let zone = show.leaf("IDENTIFIER", zone.span, Class::Name);
                branch("explore", extent(&body), [zone, show.body(body)])
            }
            StatementKind::Block(body) => {
                branch("block", extent(&body), show.statements(body.statements))
            }
            StatementKind::Define(signature, body) => {
                let span = extent(&body);
                let parameters = signature.parameters.iter();
                let parameters = parameters.map(|it| show.leaf("parameter", it.span, Class::Name));
                let function = branch("define", span, parameters.chain([show.body(body)]));
                labelled(function, &signature.name.text, Class::Keyword)
            }
        })
    }
}
