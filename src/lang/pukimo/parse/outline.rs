//! The tokens and the tree as they are shown, under the definition's names.

use super::{DIALECT, Pukimo, Rule, parse};
use crate::diagnostic::Report;
use crate::lang::pukimo::ast::{ForHeader, Statement, StatementKind};
use crate::lang::syntax::ast::Expr;
use crate::lang::syntax::grammar::is_exactly;
use crate::lang::syntax::lexicon::{self, INVALID, Naming, checked, name_in};
use crate::lang::syntax::outline::{self, Outline, branch, extent, labelled};
use crate::lang::syntax::tokens::TokenKind;
use crate::source::{Class, Node, Source, Span, Token};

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
    let of_rule = |rule, naming| checked(is_exactly::<Pukimo>(rule, written), naming);
    let naming = match (kind, name_in(NAMES, written)) {
        (TokenKind::Comment, _) => ("COMMENT", Class::Comment),
        (TokenKind::Number, _) => of_rule(Rule::number, ("NUMERIC_LITERAL", Class::Number)),
        (TokenKind::Quoted, _) => of_rule(Rule::string, ("STRING_LITERAL", Class::Text)),
        (TokenKind::Word, Some(name @ ("SAFARI_ZONE" | "TEAM"))) => (name, Class::Type),
        (TokenKind::Word, Some(name)) => (name, Class::Keyword),
        (TokenKind::Word, None) => of_rule(Rule::name, ("IDENTIFIER", Class::Name)),
        (_, name) => name.map_or(INVALID, |name| (name, Class::Symbol)),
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
        Some(match kind {
            StatementKind::Trivia(_) | StatementKind::Lost => return None,
            StatementKind::Var(name, value) => {
                labelled(branch("var", span, self.expressions(value)), &name.text, Class::Name)
            }
            StatementKind::Print(value) => branch("print", span, [self.expression(value)]),
            StatementKind::Expression(value) => self.expression(value),
            StatementKind::Return(value) => branch("return", span, self.expressions(value)),
            StatementKind::Break => branch("break", span, []),
            StatementKind::Continue => branch("continue", span, []),
            StatementKind::Run => branch("run", span, []),
            StatementKind::If(choice) => self.choice(choice, ["if", "else if", "else"])?,
            StatementKind::While(test, body) => {
                branch("while", extent(&body), [self.role("condition", test), self.body(body)])
            }
            StatementKind::For(header, body) => {
                let ForHeader { counter, first, last } = *header;
                let (first, last) = (self.role("from", first), self.role("to", last));
                let node = branch("for", extent(&body), [first, last, self.body(body)]);
                labelled(node, &counter.text, Class::Name)
            }
            StatementKind::Explore(zone, body) => {
                let zone = self.leaf("IDENTIFIER", zone.span, Class::Name);
                branch("explore", extent(&body), [zone, self.body(body)])
            }
            StatementKind::Block(body) => {
                branch("block", extent(&body), self.statements(body.statements))
            }
            StatementKind::Define(signature, body) => {
                let span = extent(&body);
                let parameters = signature.parameters.iter();
                let parameters = parameters.map(|it| self.leaf("parameter", it.span, Class::Name));
                let function = branch("define", span, parameters.chain([self.body(body)]));
                labelled(function, &signature.name.text, Class::Keyword)
            }
        })
    }
}
