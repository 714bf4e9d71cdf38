//! The tokens and the tree as they are shown, under the definition's names.

use super::{DIALECT, Let, Rule};
use crate::lang::let_lang::ast::{Statement, StatementKind};
use crate::lang::syntax::ast::Name;
use crate::lang::syntax::lexicon::{INVALID, TokenName};
use crate::lang::syntax::outline::{Outline, branch, labelled};
use crate::lang::syntax::tokens::TokenKind;
use crate::lang::syntax::{Companion, Outliner};
use crate::source::{Class, Node};

impl Companion for Let {
    fn token_name(kind: TokenKind, written: &str) -> TokenName {
        match (kind, DIALECT.spelling(written)) {
            (TokenKind::Comment, _) => ("COMMENT", Class::Comment),
            (TokenKind::Number, _) if written.contains('.') => ("NUM_FLOAT", Class::Number),
            (TokenKind::Number, _) => ("NUM_INT", Class::Number),
            (TokenKind::Word, Some(_)) => ("KEY", Class::Keyword),
            (TokenKind::Word, _) => Self::if_exactly(Rule::name, written, ("ID", Class::Name)),
            (_, Some("^^")) => ("REPEAT", Class::Symbol),
            (_, Some("=")) => ("ASSIGN", Class::Symbol),
            (_, Some("(" | ")" | "{" | "}" | ";" | ",")) => ("SEP", Class::Symbol),
            (_, Some("==" | "!=" | "<=" | ">=")) => ("OP2", Class::Symbol),
            (_, Some(_)) => ("OP1", Class::Symbol),
            (_, None) => INVALID,
        }
    }

    fn node(show: &Outliner<Self>, Statement { kind, span }: Statement) -> Option<Node> {
        let variable = |name: Name| show.leaf("ID", name.span, Class::Name);
        Some(match kind {
            StatementKind::Trivia(_) | StatementKind::Lost => return None,
            StatementKind::Let(name) => branch("let", span, [variable(name)]),
            StatementKind::Read(name) => branch("read", span, [variable(name)]),
            StatementKind::Print(value) => branch("print", span, [show.expression(value)]),
            StatementKind::Assign(name, value) => {
                let sides = [variable(name), show.expression(value)];
                labelled(branch("assign", span, sides), "=", Class::Symbol)
            }
            StatementKind::If(choice) => show.choice(choice, ["if", "if", "else"])?,
            StatementKind::Block(body, None) => show.block(body),
            StatementKind::Block(body, Some(count)) => {
                branch("repeat", span.to(count.span), [show.body(body), show.role("count", count)])
            }
        })
    }
}
