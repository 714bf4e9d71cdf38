//! The main function of a language whose statements stand at the top level.

use super::CheckContext;
use crate::ir::{Function, Item, Stmt, Type};
use crate::source::{Source, Span};

pub fn empty(source: &Source) -> Function {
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
    /// Gives the main function its body, and puts it after the other items. A first comment that
    /// is set apart by a blank line is about the whole program, and so goes to the top.
    pub fn set_main(&mut self, mut body: Vec<Stmt>) {
        let main = self.program.main;
        body.drain(..body.iter().take_while(|stmt| stmt.is_blank_line()).count());
        let comments = body.iter().take_while(|stmt| stmt.is_own_line_comment()).count();
        let top = self.program.functions[main].head.start();
        let opens_file = body.first().is_some_and(|first| first.span.start() <= top);
        if opens_file && body.get(comments).is_some_and(Stmt::is_blank_line) {
            self.program.items.splice(..0, body.drain(..=comments).map(Item::Global));
        }
        self.program.functions[main].body = body;
        self.program.items.push(Item::Function(main));
    }
}
