//! A program's tokens and tree as they are shown to people, whatever its language.

use smol_str::SmolStr;

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub span: Span,
    /// What the language's definition calls it, or [`Token::INVALID`].
    pub name: &'static str,
    pub class: Class,
}

/// The lexical class of a token, or of a node's text, which chooses its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Keyword,
    Type,
    Name,
    Number,
    /// A string or character literal.
    Text,
    Comment,
    Symbol,
}

/// A node of an abstract syntax tree. It may be thousands deep, so prefer `walk` to recursion.
#[derive(Debug)]
pub struct Node {
    pub kind: &'static str,
    /// Its name, operator or literal, as written.
    pub text: Option<SmolStr>,
    pub class: Class,
    pub span: Span,
    pub children: Vec<Node>,
}

/// A node's place in a walk.
#[derive(Clone, Copy)]
pub struct Visit<'n> {
    pub node: &'n Node,
    pub depth: usize, // 0 for the root.
    pub is_last_child: bool,
}

impl Token {
    /// The name of text that is no token of the language.
    pub const INVALID: &'static str = "invalid";
}

impl Class {
    pub fn name(self) -> &'static str {
        match self {
            Class::Keyword => "keyword",
            Class::Type => "type",
            Class::Name => "name",
            Class::Number => "number",
            Class::Text => "text",
            Class::Comment => "comment",
            Class::Symbol => "symbol",
        }
    }
}

impl Node {
    /// A pre-order traversal, with an explicit stack.
    pub fn walk(&self) -> impl Iterator<Item = Visit<'_>> {
        let mut stack = vec![Visit { node: self, depth: 0, is_last_child: true }];
        std::iter::from_fn(move || {
            let visit = stack.pop()?;
            for (from_end, node) in visit.node.children.iter().rev().enumerate() {
                stack.push(Visit { node, depth: visit.depth + 1, is_last_child: from_end == 0 });
            }
            Some(visit)
        })
    }
}

/// Iterative, as the tree is dropped on the caller's stack, which a recursive drop could overflow.
impl Drop for Node {
    fn drop(&mut self) {
        let mut rest = std::mem::take(&mut self.children);
        while let Some(mut node) = rest.pop() {
            rest.append(&mut node.children);
        }
    }
}
