//! Lays out the top level of a language whose statements stand outside any function: the main
//! function, and the functions that are *hoisted*: moved out above it, with their comments.

use super::CheckContext;
use crate::ir::{Function, FunctionId, Item, Stmt, Type};
use crate::source::{Source, Span, Trivia};

/// Removes and returns the own-line comments that end a body: they describe the next definition.
pub fn take_final_comments(body: &mut Vec<Stmt>) -> Vec<Stmt> {
    let trivia = body.iter().rev().take_while(|stmt| stmt.is_trivia()).count();
    let first = (body.len() - trivia..body.len()).find(|&at| body[at].is_own_line_comment());
    body.split_off(first.unwrap_or(body.len()))
}

/// Removes and returns the comments up to the last blank line: they are not about the code below.
pub fn take_detached_comments(comments: &mut Vec<Stmt>) -> Vec<Stmt> {
    let apart = comments.iter().rposition(Stmt::is_blank_line).map_or(0, |blank| blank + 1);
    comments.drain(..apart).collect()
}

/// No source text declares `main`, so its `head` and `end` are the two ends of the trimmed file.
pub fn empty_main(source: &Source) -> Function {
    let text = source.text();
    Function {
        name: "main".into(),
        result: Some(Type::Int),
        head: Span::at(text.len() - text.trim_start().len()),
        end: Span::at(text.trim_end().len()),
        ..Function::default()
    }
}

impl<M: Copy> CheckContext<'_, M> {
    pub fn hoist(&mut self, comments: Vec<Stmt>, function: FunctionId) {
        let items = comments.into_iter().map(Item::Global).chain([Item::Function(function)]);
        self.program.items.extend(items);
    }

    /// Tells [`Self::add_trivia`] that a hoisted function left no statement where it stood.
    pub fn mark_hoisted(&mut self, function: FunctionId) {
        self.hoisted_until = Some(self.program.functions[function].end.end());
    }

    /// Adds a comment or a blank line to a body. A comment after a hoisted function's `}` goes with
    /// the function, and the blank lines on both sides of the function become one.
    pub fn add_trivia(&mut self, trivia: Trivia, span: Span, out: &mut Vec<Stmt>) {
        let between =
            self.hoisted_until.take().and_then(|end| self.source.text().get(end..span.start()));
        let follows_function = between.is_some_and(|text| text.trim_start().is_empty());
        let trivia = Stmt::trivia(trivia, span);
        if follows_function && trivia.is_trailing_comment() {
            self.hoisted_until = Some(span.end());
            return self.program.items.push(Item::Global(trivia));
        }
        let is_extra_blank = trivia.is_blank_line() && out.last().is_none_or(Stmt::is_blank_line);
        if !(follows_function && is_extra_blank) {
            out.push(trivia);
        }
    }

    /// Gives the main function its body, and puts main after the other items. A comment that opens
    /// the file, with a blank line below, is about the whole program and goes to the top.
    pub fn set_main(&mut self, mut body: Vec<Stmt>) {
        let main = self.program.main;
        body.drain(..body.iter().take_while(|stmt| stmt.is_blank_line()).count());
        let comments = body.iter().take_while(|stmt| stmt.is_own_line_comment()).count();
        let first_text = self.program.functions[main].head.start();
        let opens_file = body.first().is_some_and(|first| first.span.start() <= first_text);
        if opens_file && body.get(comments).is_some_and(Stmt::is_blank_line) {
            self.program.items.splice(..0, body.drain(..=comments).map(Item::Global));
        }
        self.program.functions[main].body = body;
        self.program.items.push(Item::Function(main));
    }
}
