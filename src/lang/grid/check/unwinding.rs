//! Finds the functions that a `repeat` can cut short, so that the back end makes their callers
//! return as well. The main function does not: it starts the next turn.

use super::build::{test, zero};
use crate::ir::{self, CallGraph, Program, Unwinding};
use crate::lang::grid::routines::Board;

pub fn mark(program: &mut Program) {
    let calls = CallGraph::of(program);
    for group in calls.groups.iter().filter(|group| group[..] != [program.main]) {
        let mut unwinds = false;
        for &id in group {
            ir::walk_exprs(&program.functions[id].body, &mut |expr| {
                unwinds |= expr.operands_of(Board::Repeat).is_some()
            });
            unwinds |= calls.callees[id]
                .iter()
                .any(|&callee| program.functions[callee].unwinding.is_some());
        }
        for &id in group.iter().filter(|_| unwinds) {
            let function = &mut program.functions[id];
            let (flag, result) = (
                test(Board::IsRepeating, function.head),
                function.result.map(|ty| zero(ty, function.head)),
            );
            function.unwinding = Some(Box::new(Unwinding { flag, result }));
        }
    }
}
