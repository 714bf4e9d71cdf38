//! What the companion languages have in common: a program is a series of statements, and its
//! expressions are those of `ast`.

use std::iter::once;
use std::marker::PhantomData;

use pest::iterators::Pair;

use super::ast::{Expr, ExprKind, Program, Statement};
use super::grammar::is_exactly;
use super::operands::{OperandKind, PostfixKind};
use super::outline::{Outline, branch, named, part};
use super::tokens::{INVALID, TokenKind, TokenName, named_tokens};
use super::{Recover, parse_with};
use crate::diagnostic::Report;
use crate::ir::{self, Literal};
use crate::lang::index::Recorder;
use crate::source::{Class, Node, Source, Span, Token};

type Checker<K> =
    fn(Program<K>, &Source, &mut Report, Option<&mut Recorder>) -> Option<ir::Program>;

/// Any language but FightØn. It classifies its grammar's operands, and names its tokens and
/// statements for display. The provided methods then parse, compile and show its programs.
pub trait Companion: Recover<Expr = Expr> + Default {
    fn operand_kind(operand: &Pair<Self::Rule>) -> OperandKind;

    /// The default suits a language whose only postfix operator is a call.
    fn postfix_kind(_rule: Self::Rule) -> PostfixKind {
        PostfixKind::Call
    }

    fn token_name(kind: TokenKind, written: &str) -> TokenName;

    /// The node that `ft2c tree` shows for a statement, or `None` for trivia.
    fn node(show: &Outliner<Self>, statement: Statement<Self::Statement>) -> Option<Node>;

    /// Reports the syntax errors that can be seen only in the whole tree.
    fn validate(_statements: &[Statement<Self::Statement>], _report: &mut Report) {}

    fn program(source: &Source, report: &mut Report) -> Program<Self::Statement> {
        let (statements, recovery) = parse_with(Self::default(), source, report, |tree| {
            tree.take_while(|tree| tree.peek().is_some())
        });
        Self::validate(&statements, report);
        Program { statements, recovery }
    }

    fn compile(source: &Source, check: Checker<Self::Statement>) -> (Option<ir::Program>, Report) {
        let mut report = Report::default();
        let tree = Self::program(source, &mut report);
        (check(tree, source, &mut report, None), report)
    }

    /// The tokens of any text, comments included. Only white space lies between them.
    fn tokens(text: &str) -> impl Iterator<Item = Token> {
        named_tokens(Self::DIALECT, text, first_token::<Self>)
    }

    fn tree(source: &Source) -> (Option<Node>, Report) {
        let mut report = Report::default();
        let program = Self::program(source, &mut report);
        if report.error_count() > 0 {
            return (None, report);
        }
        let statements = Outliner::<Self>(source, PhantomData).statements(program.statements);
        let ends = statements.first().zip(statements.last());
        let span = ends.map_or(Span::at(0), |(first, last)| first.span.to(last.span));
        (Some(branch("program", span, statements)), report)
    }

    /// `token_name` if the rule matches all of `written`, or else `invalid` with the same colour.
    fn if_exactly(rule: Self::Rule, written: &str, token_name: TokenName) -> TokenName {
        if is_exactly::<Self>(rule, written) { token_name } else { (Token::INVALID, token_name.1) }
    }
}

/// Turns any companion's syntax tree into the nodes that `ft2c tree` shows.
pub struct Outliner<'s, S>(&'s Source, PhantomData<S>);

impl<S: Companion> Outline for Outliner<'_, S> {
    type Expr = Expr;
    type Kind = S::Statement;

    fn source(&self) -> &Source {
        self.0
    }

    fn span_of(expression: &Expr) -> Span {
        expression.span
    }

    fn expression(&self, Expr { kind, span }: Expr) -> Node {
        let leaf = |class| {
            // A literal such as `-5` may include its sign. The leaf is named after the `5` token.
            let token = first_token::<S>(self.0.slice(span).trim_start_matches('-'));
            self.leaf(token.map_or(INVALID, |(_, token_name)| token_name).0, span, class)
        };
        let with_arguments =
            |first, arguments: Vec<Expr>| once(first).chain(self.expressions(arguments));
        match kind {
            ExprKind::Literal(Literal::Str(_)) | ExprKind::QuotedName(_) => leaf(Class::Text),
            // A `Class` only chooses a colour, and `true` and `null` are coloured like numbers.
            ExprKind::Literal(..) | ExprKind::Null => leaf(Class::Number),
            ExprKind::Name(_) => leaf(Class::Name),
            ExprKind::Prefix(sign, operand) => self.operation("unary", span, [*operand], sign.text),
            ExprKind::Infix(sign, sides) => self.operation("binary", span, *sides, sign.text),
            ExprKind::Assign(sides) => self.operation("assign", span, *sides, "="),
            ExprKind::Call(call) => named("call", span, self.expressions(call.1), &call.0.text),
            ExprKind::Apply(call) => {
                branch("call", span, with_arguments(self.role("callee", call.0), call.1))
            }
            ExprKind::Method(call) => {
                let (receiver, name, arguments) = *call;
                let parts = with_arguments(self.role("receiver", receiver), arguments);
                named("method", span, parts, &name.text)
            }
            ExprKind::Named(it) => named("argument", span, [self.expression(it.1)], &it.0.text),
            ExprKind::Member(it) => named("property", span, [self.expression(it.0)], &it.1.text),
            ExprKind::Index(parts) => branch("index", span, self.expressions(*parts)),
            ExprKind::Pair(parts) => branch("pair", span, self.expressions(*parts)),
            ExprKind::List(items) => branch("array", span, self.expressions(items)),
            ExprKind::Group(inner) => self.expression(*inner),
            ExprKind::Invalid => part("invalid", span, []),
        }
    }

    fn statement(&self, statement: Statement<S::Statement>) -> Option<Node> {
        S::node(self, statement)
    }
}

fn first_token<S: Companion>(text: &str) -> Option<(usize, TokenName)> {
    let (kind, written) = S::DIALECT.first_token(text)?;
    Some((written.len(), S::token_name(kind, written)))
}
