//! The tokens and the tree as they are shown, under the definition's names.

use super::{DIALECT, Jypa, Rule, returns};
use crate::diagnostic::Report;
use crate::lang::jypa::ast::{ForHeader, Program, Statement, StatementKind};
use crate::lang::syntax::ast::Name;
use crate::lang::syntax::lexicon::{self, INVALID, TokenName};
use crate::lang::syntax::outline::{Outline, branch, extent, labelled, named, part};
use crate::lang::syntax::tokens::TokenKind;
use crate::lang::syntax::{self, Companion, Outliner};
use crate::source::{Class, Node, Source};

/// Each name, with the tokens that have it.
#[rustfmt::skip]
const NAMES: &[(&str, &str)] = &[
    ("DATATYPE", "Integer Double String Boolean"), ("BOOLEAN", "true false"), ("NULL", "null"),
    ("IF", "if"), ("ELSEIF", "elseIf elseif"), ("ELSE", "else"), ("WHILE", "while"), ("FOR", "for"),
    ("FUNCTION", "function"), ("RETURN", "return"),
    ("LBRACKET", "("), ("RBRACKET", ")"), ("LCBRACKET", "{"), ("RCBRACKET", "}"),
    ("SCOLON", ";"), ("COMMA", ","), ("COLON", ":"),
    ("EQUALS", "="), ("ASSIGNOPERATOR", "+= -= *= /= %= ^="), ("INCREMENT", "++"), ("DECREMENT", "--"),
    ("EQUALTO", "=="), ("NOTEQUAL", "!="), ("GREATERTHAN", ">"), ("GREATEREQUAL", ">="),
    ("LESSTHAN", "<"), ("LESSEQUAL", "<="), ("NOT", "!"), ("AND", "&&"), ("OR", "||"),
    ("ADD", "+"), ("SUB", "-"), ("MUL", "*"), ("DIV", "/"), ("MOD", "%"), ("POW", "^"),
];

impl Companion for Jypa {
    fn program(source: &Source, report: &mut Report) -> Program {
        let program = syntax::parse(Jypa, source, report);
        returns::report_misplaced(&program, report);
        program
    }

    fn token_name(kind: TokenKind, written: &str) -> TokenName {
        let name = || lexicon::name_in(NAMES, written);
        let of_rule = |rule, token_name| Self::if_exactly(rule, written, token_name);
        match kind {
            TokenKind::Comment => ("COMMENT", Class::Comment),
            TokenKind::Number => ("NUMBER", Class::Number),
            TokenKind::Quoted => of_rule(Rule::string, ("STRING", Class::Text)),
            TokenKind::Word => match DIALECT.spelling(written).and_then(|_| name()) {
                Some(name) if DIALECT.types.contains(&written) => (name, Class::Type),
                Some(name) => (name, Class::Keyword),
                None => of_rule(Rule::name, ("ID", Class::Name)),
            },
            _ => name().map_or(INVALID, |name| (name, Class::Symbol)),
        }
    }

    fn node(show: &Outliner<Self>, Statement { kind, span }: Statement) -> Option<Node> {
        let variable = |name: Name| show.leaf("ID", name.span, Class::Name);
        Some(match kind {
            StatementKind::Trivia(_) | StatementKind::Lost => return None,
            StatementKind::Declaration(ty, name, value) => {
                let parts = [show.type_name(ty.span)].into_iter().chain(show.expressions(value));
                named("declaration", span, parts, &name.text)
            }
            StatementKind::Assign(name, sign, value) => {
                let sides = [variable(name), show.expression(value)];
                labelled(branch("assign", span, sides), sign.text, Class::Symbol)
            }
            StatementKind::Step(name, sign) => {
                labelled(branch("postfix", span, [variable(name)]), sign.text, Class::Symbol)
            }
            StatementKind::Call(name, arguments) => {
                named("call", span, show.expressions(arguments), &name.text)
            }
            StatementKind::Return(ty, value) => {
                branch("return", span, [show.type_name(ty.span), show.expression(value)])
            }
            StatementKind::If(choice) => show.choice(choice, ["if", "elseIf", "else"])?,
            StatementKind::While(test, body) => show.while_loop("while", test, body),
            StatementKind::For(header, body) => {
                let ForHeader { start, condition, step } = *header;
                let (start, step) = (action(show, "start", start), action(show, "step", step));
                let condition = show.role("condition", condition);
                branch("for", extent(&body), [start, condition, step, show.body(body)])
            }
            StatementKind::Function(signature, body) => {
                let parameters = signature.parameters.iter();
                let parameters = parameters.map(|(ty, name)| show.parameter(ty.span, name));
                show.function("function", &signature.name, parameters, body)
            }
        })
    }
}

fn action(show: &Outliner<Jypa>, role: &'static str, action: Statement) -> Node {
    part(role, action.span, show.statement(action))
}
