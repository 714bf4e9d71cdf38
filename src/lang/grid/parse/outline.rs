//! The tokens and the tree as they are shown. The definition names only the classes of tokens.

use super::{DIALECT, Grid, Rule};
use crate::lang::grid::ast::{Head, Parameter, Statement, StatementKind};
use crate::lang::syntax::lexicon::{INVALID, TokenName};
use crate::lang::syntax::outline::{Outline, branch, extent, named};
use crate::lang::syntax::tokens::TokenKind;
use crate::lang::syntax::{Companion, Outliner};
use crate::source::{Class, Node};

impl Companion for Grid {
    fn token_name(kind: TokenKind, written: &str) -> TokenName {
        let of_rule = |rule, token_name| Self::if_exactly(rule, written, token_name);
        match (kind, DIALECT.spelling(written)) {
            (TokenKind::Comment, _) => ("comment", Class::Comment),
            (TokenKind::Number, _) if written.contains('.') => ("float", Class::Number),
            (TokenKind::Number, _) => ("integer", Class::Number),
            (TokenKind::Quoted, _) if written.starts_with('\'') => {
                of_rule(Rule::quoted_name, ("quoted name", Class::Text))
            }
            (TokenKind::Quoted, _) => of_rule(Rule::string, ("string", Class::Text)),
            (_, Some("true" | "false")) => ("boolean", Class::Keyword),
            (_, Some("and" | "or")) => ("operator", Class::Keyword),
            (_, Some(word)) if DIALECT.types.contains(&word) => ("keyword", Class::Type),
            (TokenKind::Word, Some(_)) => ("keyword", Class::Keyword),
            (TokenKind::Word, None) => of_rule(Rule::name, ("identifier", Class::Name)),
            (_, Some(sign)) if "()[]{},.:".contains(sign) => ("delimiter", Class::Symbol),
            (_, Some(_)) => ("operator", Class::Symbol),
            (_, None) => INVALID,
        }
    }

    fn node(show: &Outliner<Self>, Statement { kind, span }: Statement) -> Option<Node> {
        Some(match kind {
            StatementKind::Trivia(_) | StatementKind::Lost => return None,
            StatementKind::Declaration(declared) => {
                let ty = show.type_name(declared.ty.span);
                let variables = declared.variables.into_iter().map(|(name, value)| {
                    let span = value.as_ref().map_or(name.span, |value| name.span.to(value.span));
                    named("variable", span, show.expressions(value), &name.text)
                });
                branch("declaration", span, [ty].into_iter().chain(variables))
            }
            StatementKind::Assign(parts) => {
                let (target, sign, value) = *parts;
                show.operation("assign", span, [target, value], sign.text)
            }
            StatementKind::Step(it, sign) => show.operation("postfix", span, [it], sign.text),
            StatementKind::Expression(value) => show.expression(value),
            StatementKind::Return(value) => branch("return", span, show.expressions(value)),
            StatementKind::Repeat => branch("repeat", span, []),
            StatementKind::If(choice) => show.choice(choice, ["if", "else if", "else"])?,
            StatementKind::While(test, body) => show.while_loop("while", test, body),
            StatementKind::Block(body) => show.block(body),
            StatementKind::Definition(head, body) => {
                let mut node = branch(head.keyword(), extent(&body), []);
                describe(show, *head, &mut node);
                node.children.push(show.body(body));
                node
            }
        })
    }
}

/// Gives a definition's node its name, and the parts of its head.
fn describe(show: &Outliner<Grid>, head: Head, node: &mut Node) {
    let parameter = |(ty, name): &Parameter| show.parameter(ty.span, name);
    (node.text, node.children) = match head {
        Head::Player | Head::Block(_) => return,
        Head::Item(name) => (Some(name.text), Vec::new()),
        Head::PlayerType(name) => (Some(name.as_str().into()), Vec::new()),
        Head::Layout([rows, cols]) => {
            (None, vec![show.role("rows", rows), show.role("columns", cols)])
        }
        Head::CheckMove(subject, ends) => {
            (Some(subject.text), ends.iter().map(parameter).collect())
        }
        Head::Function(name, parameters, result) => {
            let result = result.map(|ty| show.leaf("result", ty.span, Class::Type));
            (Some(name.text), parameters.iter().map(parameter).chain(result).collect())
        }
        Head::Colocation(subject, mover, ty) => {
            let ty = ty.map(|(_, span)| show.leaf("string", span, Class::Text));
            let mover = show.leaf("mover", mover.span, Class::Type);
            (Some(subject.text), [mover].into_iter().chain(ty).collect())
        }
    };
}
