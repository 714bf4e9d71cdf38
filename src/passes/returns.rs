//! Ends each function that owes a result but can reach its end: `main` with a `return`, any other
//! with a run-time error. The end is then unreachable, so running the pass again adds nothing.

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
