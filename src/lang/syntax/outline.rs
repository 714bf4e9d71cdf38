//! The syntax tree as `ft2c tree` shows it: without comments, punctuation or parentheses.

use super::ast::{Body, Choice, Name, Statement};
use crate::source::{Class, Node, Source, Span};

/// The names of `if`, `else if` and `else`.
type ArmWords = [&'static str; 3];

/// Converts one language's syntax tree into [`Node`]s. The methods consume the syntax tree, so that
/// a huge program is not in memory twice.
pub trait Outline: Sized {
    type Expr;
    type Kind;

    fn source(&self) -> &Source;
    fn expression(&self, expression: Self::Expr) -> Node;
    fn span_of(expression: &Self::Expr) -> Span;
    /// `None` for trivia.
    fn statement(&self, statement: Statement<Self::Kind>) -> Option<Node>;

    fn statements(&self, statements: Vec<Statement<Self::Kind>>) -> Vec<Node> {
        statements.into_iter().filter_map(|statement| self.statement(statement)).collect()
    }

    fn expressions(&self, all: impl IntoIterator<Item = Self::Expr>) -> impl Iterator<Item = Node> {
        all.into_iter().map(|value| self.expression(value))
    }

    fn body(&self, body: Body<Self::Kind>) -> Node {
        let opening = Span::at(body.head.end().saturating_sub(1)); // A head includes its `{`.
        part("body", opening.to(body.end), self.statements(body.statements))
    }

    /// `{ ... }` as a statement of its own.
    fn block(&self, body: Body<Self::Kind>) -> Node {
        branch("block", extent(&body), self.statements(body.statements))
    }

    fn choice(&self, choice: Choice<Self::Expr, Self::Kind>, words: ArmWords) -> Option<Node> {
        let [if_word, else_if, else_word] = words;
        let mut arms = choice.arms.into_iter().map(|(condition, body)| {
            branch(else_if, extent(&body), [self.role("condition", condition), self.body(body)])
        });
        let mut whole = arms.next()?;
        let otherwise = choice.otherwise.map(|it| branch(else_word, extent(&it), [self.body(*it)]));
        whole.kind = if_word;
        whole.children.extend(arms.chain(otherwise));
        whole.span = whole.span.to(whole.children.last()?.span);
        Some(whole)
    }

    fn while_loop(&self, kind: &'static str, test: Self::Expr, body: Body<Self::Kind>) -> Node {
        branch(kind, extent(&body), [self.role("condition", test), self.body(body)])
    }

    /// An expression under a node that says what it is for, such as `condition`.
    fn role(&self, kind: &'static str, value: Self::Expr) -> Node {
        part(kind, Self::span_of(&value), [self.expression(value)])
    }

    fn leaf(&self, kind: &'static str, span: Span, class: Class) -> Node {
        labelled(branch(kind, span, []), self.source().slice(span), class)
    }

    fn type_name(&self, span: Span) -> Node {
        self.leaf("type", span, Class::Type)
    }

    fn parameter(&self, ty: Span, name: &Name) -> Node {
        named("parameter", ty.to(name.span), [self.type_name(ty)], &name.text)
    }

    fn function(
        &self,
        keyword: &'static str,
        name: &Name,
        head: impl Iterator<Item = Node>,
        body: Body<Self::Kind>,
    ) -> Node {
        let node = branch(keyword, extent(&body), head.chain([self.body(body)]));
        labelled(node, &name.text, Class::Keyword)
    }

    /// An operator, such as the `+` of a `binary`, above its operands.
    fn operation(
        &self,
        kind: &'static str,
        span: Span,
        operands: impl IntoIterator<Item = Self::Expr>,
        sign: &str,
    ) -> Node {
        labelled(branch(kind, span, self.expressions(operands)), sign, Class::Symbol)
    }
}

/// A node that is shown as a keyword.
pub fn branch(kind: &'static str, span: Span, children: impl IntoIterator<Item = Node>) -> Node {
    Node { kind, text: None, class: Class::Keyword, span, children: Vec::from_iter(children) }
}

/// A node that only groups its children, such as `body`. It is coloured as a symbol.
pub fn part(kind: &'static str, span: Span, children: impl IntoIterator<Item = Node>) -> Node {
    Node { kind, text: None, class: Class::Symbol, span, children: Vec::from_iter(children) }
}

/// A node that is shown with a name beside its kind, as in `call heal`.
pub fn named(
    kind: &'static str,
    span: Span,
    children: impl IntoIterator<Item = Node>,
    name: &str,
) -> Node {
    labelled(branch(kind, span, children), name, Class::Name)
}

pub fn labelled(mut node: Node, text: &str, class: Class) -> Node {
    (node.text, node.class) = (Some(text.into()), class);
    node
}

/// From the start of a body's head to its `}`.
pub fn extent<K>(body: &Body<K>) -> Span {
    body.head.to(body.end)
}
