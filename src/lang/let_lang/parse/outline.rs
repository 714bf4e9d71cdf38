//! The tokens and the tree as they are shown, under the definition's names.

use super::{DIALECT, Let, Rule, parse};
use crate::diagnostic::Report;
use crate::lang::let_lang::ast::{Statement, StatementKind};
use crate::lang::syntax::ast::{Expr, Name};
use crate::lang::syntax::grammar::is_exactly;
use crate::lang::syntax::lexicon::{self, INVALID, Naming, checked};
use crate::lang::syntax::outline::{self, Outline, branch, extent, labelled};
use crate::lang::syntax::tokens::TokenKind;
use crate::source::{Class, Node, Source, Span, Token};

/// The tokens of any text, comments included. Only white space lies between them.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    lexicon::tokens(DIALECT, text, first_token)
}

/// The tree to show, unless the program has syntax errors.
pub fn tree(source: &Source) -> (Option<Node>, Report) {
    Outliner(source).tree(parse)
}

fn first_token(text: &str) -> Option<(usize, Naming)> {
    let (kind, written) = DIALECT.first_token(text)?;
    let naming = match (kind, DIALECT.spelling(written)) {
        (TokenKind::Comment, _) => ("COMMENT", Class::Comment),
        (TokenKind::Number, _) if written.contains('.') => ("NUM_FLOAT", Class::Number),
        (TokenKind::Number, _) => ("NUM_INT", Class::Number),
        (TokenKind::Word, Some(_)) => ("KEY", Class::Keyword),
        (TokenKind::Word, _) => {
            checked(is_exactly::<Let>(Rule::name, written), ("ID", Class::Name))
        }
        (_, Some("^^")) => ("REPEAT", Class::Symbol),
        (_, Some("=")) => ("ASSIGN", Class::Symbol),
        (_, Some("(" | ")" | "{" | "}" | ";" | ",")) => ("SEP", Class::Symbol),
        (_, Some("==" | "!=" | "<=" | ">=")) => ("OP2", Class::Symbol),
        (_, Some(_)) => ("OP1", Class::Symbol),
        (_, None) => INVALID,
    };
    Some((written.len(), naming))
}

struct Outliner<'s>(&'s Source);

impl Outline for Outliner<'_> {
    type Expr = Expr;
    type Kind = StatementKind;

    fn source(&self) -> &Source {
        self.0
    }

    fn span_of(expression: &Expr) -> Span {
        expression.span
    }

    fn expression(&self, expression: Expr) -> Node {
        outline::expression(self, expression, first_token)
    }

    fn statement(&self, Statement { kind, span }: Statement) -> Option<Node> {
        let variable = |name: Name| self.leaf("ID", name.span, Class::Name);
        Some(match kind {
            StatementKind::Trivia(_) | StatementKind::Lost => return None,
            StatementKind::Let(name) => branch("let", span, [variable(name)]),
            StatementKind::Read(name) => branch("read", span, [variable(name)]),
            StatementKind::Print(value) => branch("print", span, [self.expression(value)]),
            StatementKind::Assign(name, value) => {
                let sides = [variable(name), self.expression(value)];
                labelled(branch("assign", span, sides), "=", Class::Symbol)
            }
            StatementKind::If(choice) => self.choice(choice, ["if", "if", "else"])?,
            StatementKind::Block(body, None) => {
                branch("block", extent(&body), self.statements(body.statements))
            }
            StatementKind::Block(body, Some(count)) => {
                branch("repeat", span.to(count.span), [self.body(body), self.role("count", count)])
            }
        })
    }
}
