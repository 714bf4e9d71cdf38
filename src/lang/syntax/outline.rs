//! The syntax tree as it is shown: without comments, punctuation or parentheses.

use super::ast::{Body, Choice, Expr, ExprKind, Program, Statement};
use super::lexicon::{INVALID, Naming};
use crate::diagnostic::Report;
use crate::ir::Literal;
use crate::source::{Class, Node, Source, Span};

/// How one language's tree is shown. It is freed piece by piece, since both trees can be huge.
pub trait Outline: Sized {
    type Expr;
    type Kind;

    fn source(&self) -> &Source;
    fn expression(&self, expression: Self::Expr) -> Node;
    fn span_of(expression: &Self::Expr) -> Span;
    /// `None` for trivia.
    fn statement(&self, statement: Statement<Self::Kind>) -> Option<Node>;

    /// The tree of a series of statements, unless `parse` finds syntax errors.
    fn tree(
        &self,
        parse: fn(&Source, &mut Report) -> Program<Self::Kind>,
    ) -> (Option<Node>, Report) {
        let mut report = Report::default();
        let program = parse(self.source(), &mut report);
        let tree = (report.error_count() == 0).then(|| {
            let statements = self.statements(program.statements);
            let ends = statements.first().zip(statements.last());
            let span = ends.map_or(Span::at(0), |(first, last)| first.span.to(last.span));
            branch("program", span, statements)
        });
        (tree, report)
    }

    fn statements(&self, statements: Vec<Statement<Self::Kind>>) -> Vec<Node> {
        statements.into_iter().filter_map(|statement| self.statement(statement)).collect()
    }

    fn expressions(&self, all: impl IntoIterator<Item = Self::Expr>) -> impl Iterator<Item = Node> {
        all.into_iter().map(|value| self.expression(value))
    }

    fn body(&self, body: Body<Self::Kind>) -> Node {
        let opening = Span::at(body.head.end().saturating_sub(1));
        part("body", opening.to(body.end), self.statements(body.statements))
    }

    /// `words` name the first arm, those after it, and the last resort.
    fn choice(
        &self,
        choice: Choice<Self::Expr, Self::Kind>,
        words: [&'static str; 3],
    ) -> Option<Node> {
        let [first, further, last] = words;
        let mut arms = choice.arms.into_iter().map(|(condition, body)| {
            branch(further, extent(&body), [self.role("condition", condition), self.body(body)])
        });
        let mut whole = arms.next()?;
        let otherwise = choice.otherwise.map(|it| branch(last, extent(&it), [self.body(*it)]));
        whole.kind = first;
        whole.children.extend(arms.chain(otherwise));
        whole.span = whole.span.to(whole.children.last()?.span);
        Some(whole)
    }

    /// A body that runs as long as a condition holds.
    fn tested(&self, kind: &'static str, test: Self::Expr, body: Body<Self::Kind>) -> Node {
        branch(kind, extent(&body), [self.role("condition", test), self.body(body)])
    }

    /// An expression under a node that says what it is for.
    fn role(&self, kind: &'static str, value: Self::Expr) -> Node {
        part(kind, Self::span_of(&value), [self.expression(value)])
    }

    fn leaf(&self, kind: &'static str, span: Span, class: Class) -> Node {
        labelled(branch(kind, span, []), self.source().slice(span), class)
    }
}

/// An expression of the shared tree. `first_token` is as for the lexicon.
pub fn expression(
    outline: &impl Outline<Expr = Expr>,
    Expr { kind, span }: Expr,
    first_token: fn(&str) -> Option<(usize, Naming)>,
) -> Node {
    let leaf = |class| {
        // A number may have its sign as part of it.
        let token = first_token(outline.source().slice(span).trim_start_matches('-'));
        outline.leaf(token.map_or(INVALID, |(_, naming)| naming).0, span, class)
    };
    let parent = |kind, text: &str, class, operands: Vec<Expr>| {
        labelled(branch(kind, span, outline.expressions(operands)), text, class)
    };
    match kind {
        ExprKind::Literal(Literal::Str(_)) | ExprKind::QuotedName(_) => leaf(Class::Text),
        ExprKind::Literal(..) | ExprKind::Null => leaf(Class::Number),
        ExprKind::Name(_) => leaf(Class::Name),
        ExprKind::Prefix(sign, operand) => {
            parent("unary", sign.text, Class::Symbol, vec![*operand])
        }
        ExprKind::Infix(sign, sides) => {
            parent("binary", sign.text, Class::Symbol, Vec::from(*sides))
        }
        ExprKind::Call(call) => {
            let (name, arguments) = *call;
            parent("call", &name.text, Class::Name, arguments)
        }
        ExprKind::Apply(call) => {
            let (callee, arguments) = *call;
            let callee = [outline.role("callee", callee)].into_iter();
            branch("call", span, callee.chain(outline.expressions(arguments)))
        }
        ExprKind::Method(call) => {
            let (receiver, name, arguments) = *call;
            let receiver = [outline.role("receiver", receiver)].into_iter();
            let method = branch("method", span, receiver.chain(outline.expressions(arguments)));
            labelled(method, &name.text, Class::Name)
        }
        ExprKind::Named(named) => parent("argument", &named.0.text, Class::Name, vec![named.1]),
        ExprKind::Member(member) => parent("property", &member.1.text, Class::Name, vec![member.0]),
        ExprKind::Index(parts) => branch("index", span, outline.expressions(*parts)),
        ExprKind::Pair(parts) => branch("pair", span, outline.expressions(*parts)),
        ExprKind::List(items) => branch("array", span, outline.expressions(items)),
        ExprKind::Assign(sides) => parent("assign", "=", Class::Symbol, Vec::from(*sides)),
        ExprKind::Group(inner) => outline.expression(*inner),
        ExprKind::Invalid => part("invalid", span, []),
    }
}

pub fn branch(kind: &'static str, span: Span, children: impl IntoIterator<Item = Node>) -> Node {
    Node { kind, text: None, class: Class::Keyword, span, children: Vec::from_iter(children) }
}

/// A node that only gives structure.
pub fn part(kind: &'static str, span: Span, children: impl IntoIterator<Item = Node>) -> Node {
    Node { kind, text: None, class: Class::Symbol, span, children: Vec::from_iter(children) }
}

pub fn labelled(mut node: Node, text: &str, class: Class) -> Node {
    (node.text, node.class) = (Some(text.into()), class);
    node
}

pub fn extent<K>(body: &Body<K>) -> Span {
    body.head.to(body.end)
}
