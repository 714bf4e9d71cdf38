//! The comments around a function that moves out of the body in which it is defined.

use super::Kit;
use crate::ir::{Item, Stmt};

/// Takes the comments that follow the last statement on lines of their own.
pub fn comments_at_end(body: &mut Vec<Stmt>) -> Vec<Stmt> {
    let trivia = body.iter().rev().take_while(|stmt| stmt.is_trivia()).count();
    let first = (body.len() - trivia..body.len()).find(|&at| body[at].is_own_line_comment());
    body.split_off(first.unwrap_or(body.len()))
}

impl<M: Copy> Kit<'_, M> {
    /// A comment after the closing brace moves with it, and no gap is left where it stood. Gives
    /// whether the function's last line goes on.
    pub fn after_function(&mut self, trivia: Stmt, around: &mut Vec<Stmt>) -> bool {
        let is_trailing = trivia.is_trailing_comment();
        if is_trailing {
            self.program.items.push(Item::Global(trivia));
        } else if !trivia.is_blank_line() || around.last().is_some_and(|it| !it.is_blank_line()) {
            around.push(trivia);
        }
        is_trailing
    }
}
