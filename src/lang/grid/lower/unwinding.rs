//! Marks the functions that a `repeat`, which abandons the turn, can cut short. The `order` pass
//! makes their callers return too, up to the main function, which starts the next turn.

use super::calls_routine;
use crate::ir::{CallGraph, FunctionId, Program, Unwinding};
use crate::lang::grid::build::{test, zero};
use crate::lang::grid::routines::Board;

pub fn mark(program: &mut Program) {
    let calls = CallGraph::of(program);
    // A group is one function, or several that call each other. Callees come before their callers.
    for group in calls.groups.iter().filter(|group| group[..] != [program.main]) {
        let unwinds = |&id: &FunctionId| {
            calls_routine(&program.functions[id].body, Board::Repeat)
                || calls.callees[id].iter().any(|&it| program.functions[it].unwinding.is_some())
        };
        if !group.iter().any(unwinds) {
            continue;
        }
        for &id in group {
            let function = &mut program.functions[id];
            let flag = test(Board::IsRepeating, function.head);
            let result = function.result.map(|ty| zero(ty, function.head));
            function.unwinding = Some(Box::new(Unwinding { flag, result }));
        }
    }
}
