//! The tokens and the tree as they are shown, under the definition's names.

use super::{DIALECT, Jypa, Rule, parse};
use crate::diagnostic::Report;
use crate::lang::jypa::ast::{ForHeader, Statement, StatementKind, TypeName};
use crate::lang::syntax::ast::{Expr, Name};
use crate::lang::syntax::grammar::is_exactly;
use crate::lang::syntax::lexicon::{self, INVALID, Naming, checked};
use crate::lang::syntax::outline::{self, Outline, branch, extent, labelled, part};
use crate::lang::syntax::tokens::TokenKind;
use crate::source::{Class, Node, Source, Span, Token};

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
    let name = || lexicon::name_in(NAMES, written);
    let of_rule = |rule, naming| checked(is_exactly::<Jypa>(rule, written), naming);
    let naming = match kind {
        TokenKind::Comment => ("COMMENT", Class::Comment),
        TokenKind::Number => ("NUMBER", Class::Number),
        TokenKind::Quoted => of_rule(Rule::string, ("STRING", Class::Text)),
        TokenKind::Word => match DIALECT.spelling(written).and_then(|_| name()) {
            Some(name) if DIALECT.types.contains(&written) => (name, Class::Type),
            Some(name) => (name, Class::Keyword),
            None => of_rule(Rule::name, ("ID", Class::Name)),
        },
        _ => name().map_or(INVALID, |name| (name, Class::Symbol)),
    };
    Some((written.len(), naming))
}

struct Outliner<'s>(&'s Source);

impl Outliner<'_> {
    fn type_name(&self, ty: TypeName) -> Node {
        self.leaf("type", ty.span, Class::Type)
    }

    fn action(&self, role: &'static str, action: Statement) -> Node {
        part(role, action.span, self.statement(action))
    }
}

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
            StatementKind::Declaration(ty, name, value) => {
                let parts = [self.type_name(ty)].into_iter().chain(self.expressions(value));
                labelled(branch("declaration", span, parts), &name.text, Class::Name)
            }
            StatementKind::Assign(name, sign, value) => {
                let sides = [variable(name), self.expression(value)];
                labelled(branch("assign", span, sides), sign.text, Class::Symbol)
            }
            StatementKind::Step(name, sign) => {
                labelled(branch("postfix", span, [variable(name)]), sign.text, Class::Symbol)
            }
            StatementKind::Call(name, arguments) => {
                labelled(branch("call", span, self.expressions(arguments)), &name.text, Class::Name)
            }
            StatementKind::Return(ty, value) => {
                branch("return", span, [self.type_name(ty), self.expression(value)])
            }
            StatementKind::If(choice) => self.choice(choice, ["if", "elseIf", "else"])?,
            StatementKind::While(test, body) => {
                branch("while", extent(&body), [self.role("condition", test), self.body(body)])
            }
            StatementKind::For(header, body) => {
                let ForHeader { start, condition, step } = *header;
                let (start, step) = (self.action("start", start), self.action("step", step));
                let condition = self.role("condition", condition);
                branch("for", extent(&body), [start, condition, step, self.body(body)])
            }
            StatementKind::Function(signature, body) => {
                let span = extent(&body);
                let parameters = signature.parameters.into_iter().map(|(ty, name)| {
                    let node = branch("parameter", ty.span.to(name.span), [self.type_name(ty)]);
                    labelled(node, &name.text, Class::Name)
                });
                let function = branch("function", span, parameters.chain([self.body(body)]));
                labelled(function, &signature.name.text, Class::Keyword)
            }
        })
    }
}
