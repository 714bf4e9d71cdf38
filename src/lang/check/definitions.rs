//! The comments around a function that moves out of the body in which it is defined.

use super::CheckContext;
use crate::ir::{FunctionId, Item, Stmt};
use crate::source::{Span, Trivia};

/// Takes the comments that follow the last statement on lines of their own.
pub fn take_final_comments(body: &mut Vec<Stmt>) -> Vec<Stmt> {
    let trivia = body.iter().rev().take_while(|stmt| stmt.is_trivia()).count();
    let first = (body.len() - trivia..body.len()).find(|&at| body[at].is_own_line_comment());
    body.split_off(first.unwrap_or(body.len()))
}

/// Takes the comments that a blank line sets apart from the code below them.
pub fn take_detached_comments(comments: &mut Vec<Stmt>) -> Vec<Stmt> {
    let apart = comments.iter().rposition(Stmt::is_blank_line).map_or(0, |blank| blank + 1);
    comments.drain(..apart).collect()
}

impl<M: Copy> CheckContext<'_, M> {
    /// Puts a function at the top level, below its comments.
    pub fn hoist(&mut self, comments: Vec<Stmt>, function: FunctionId) {
        let items = comments.into_iter().map(Item::Global).chain([Item::Function(function)]);
        self.program.items.extend(items);
    }

    /// Notes that nothing has taken a function's place in its body.
    pub fn mark_hoisted(&mut self, function: FunctionId) {
        self.moved_until = Some(self.program.functions[function].end.end());
    }

    /// A comment after a moved function's `}` moves with it, and no gap is left where it stood.
    pub fn add_trivia(&mut self, trivia: Trivia, span: Span, out: &mut Vec<Stmt>) {
        let between =
            self.moved_until.take().and_then(|end| self.source.text().get(end..span.start()));
        let follows_function = between.is_some_and(|text| text.trim_start().is_empty());
        let trivia = Stmt::trivia(trivia, span);
        if follows_function && trivia.is_trailing_comment() {
            self.moved_until = Some(span.end());
            return self.program.items.push(Item::Global(trivia));
        }
        let is_gap = trivia.is_blank_line() && out.last().is_none_or(Stmt::is_blank_line);
        if !(follows_function && is_gap) {
            out.push(trivia);
        }
    }
}
