//! Where control can reach the end of a function that owes a result, adds a `return` to `main`, and
//! a run-time error to any other. A body so ended cannot finish, so a second run leaves it alone.

use super::Context;
use crate::ir::{Program, Stmt, StmtKind, flow};

pub fn run(program: &mut Program, _: &mut Context) {
    program.rewrite_bodies(|program, id, body| {
        let function = &program.functions[id];
        if function.result.is_some() && flow::can_finish(body) {
            let ending =
                if id == program.main { StmtKind::Return(None) } else { StmtKind::MissingReturn };
            body.push(Stmt::new(ending, function.end));
        }
    });
}
