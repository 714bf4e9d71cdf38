//! Says what happens when control reaches the end of a function that has a result.

use crate::ir::{Program, Stmt, StmtKind, flow};

pub fn add(program: &mut Program) {
    program.rewrite_bodies(|program, id, body| {
        let function = &program.functions[id];
        if function.result.is_some() && flow::can_finish(body) {
            let ending =
                if id == program.main { StmtKind::Return(None) } else { StmtKind::MissingReturn };
            body.push(Stmt::new(ending, function.end));
        }
    });
}
