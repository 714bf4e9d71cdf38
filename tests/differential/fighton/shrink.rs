//! Makes a program as small as it can be while it still shows the same fault.
//!
//! The edits take no care of names or types: ft2c refuses those that break them.

use super::interpreter;
use super::printer::print;
use super::tree::{Block, Expr, Kind, Program, clock, rope};
use super::verdict::{self, Fault};
use crate::recipes::Recipe;

/// Makes the edit with this number, and says whether there is one.
type Edit = fn(&mut Program, usize) -> bool;

const EDITS: &[Edit] = &[write_results, remove, unwrap, remove_part, simplify];

pub fn shrink(
    mut program: Program,
    mut fault: Box<Fault>,
    recipe: &Recipe,
) -> (String, Box<Fault>) {
    let mut source = print(&mut program);
    loop {
        let size = source.len();
        for edit in EDITS {
            let mut number = 0;
            loop {
                let mut candidate = program.clone();
                if !edit(&mut candidate, number) {
                    break;
                }
                let text = print(&mut candidate);
                match (text != source).then(|| same_fault(&candidate, &text, &fault, recipe)) {
                    Some(Some(same)) => (program, source, fault) = (candidate, text, same),
                    _ => number += 1,
                }
            }
        }
        if source.len() == size {
            return (source, fault);
        }
    }
}

fn same_fault(program: &Program, source: &str, old: &Fault, recipe: &Recipe) -> Option<Box<Fault>> {
    let new = match verdict::translate(source, recipe.flavour) {
        Err(refusal) => refusal,
        Ok(translated) => {
            let run = match &old.run {
                Some(run) => Some(interpreter::run(program, run.player)?),
                None => None,
            };
            verdict::compare(&translated, recipe, run.as_slice()).err()?
        }
    };
    (new.kind == old.kind).then_some(new)
}

/// An inferred result could change as `return`s go, and the interpreter would not know.
fn write_results(program: &mut Program, number: usize) -> bool {
    for global in &mut program.globals {
        if let Kind::Quest(quest) = &mut global.kind {
            quest.is_result_written = true;
        }
    }
    number == 0
}

fn remove(program: &mut Program, number: usize) -> bool {
    edit_statement(program, number, |block, position| drop(block.remove(position)))
}

fn unwrap(program: &mut Program, number: usize) -> bool {
    edit_statement(program, number, |block, position| {
        let bodies: Vec<Block> = block[position].blocks().into_iter().map(|b| b.clone()).collect();
        if !bodies.is_empty() && !matches!(block[position].kind, Kind::Quest(_)) {
            block.splice(position..=position, bodies.concat());
        }
    })
}

fn remove_part(program: &mut Program, number: usize) -> bool {
    const PARTS: usize = 3;
    fn remove_from<T>(parts: &mut Vec<T>, part: usize) {
        if parts.len() > part.max(1) {
            parts.remove(part);
        }
    }
    let part = number % PARTS;
    edit_statement(program, number / PARTS, |block, position| match &mut block[position].kind {
        Kind::Say(arguments) => remove_from(arguments, part),
        Kind::Assign(targets, _) => remove_from(targets, part),
        Kind::Punch(arms, _) => remove_from(arms, part),
        Kind::Bag(_, items) => remove_from(items, part),
        Kind::Tower(_, members) => remove_from(members, part),
        Kind::Declare { variables, .. } if part == 2 => variables[0].initialiser = None,
        Kind::Declare { variables, .. } => remove_from(variables, part),
        _ => {}
    })
}

/// Replaces an expression with a literal or with one of its operands.
fn simplify(program: &mut Program, number: usize) -> bool {
    const CHOICES: usize = 4;
    let mut seen = 0;
    program.for_each_expr(&mut |expr| {
        if seen == number / CHOICES && !matches!(expr, Expr::Literal(_)) {
            let operands = expr.operands().into_iter().map(|operand| operand.clone());
            let choice = [clock(1), rope("a")].into_iter().chain(operands).nth(number % CHOICES);
            *expr = choice.unwrap_or_else(|| expr.clone());
        }
        seen += 1;
    });
    number / CHOICES < seen
}

/// Counts the statements of `PAUSE` first and of each block backwards, so that uses go before
/// the declarations that they need.
fn edit_statement(program: &mut Program, number: usize, edit: impl Fn(&mut Block, usize)) -> bool {
    let mut remaining = Some(number);
    program.for_each_block(&mut |block| {
        let Some(count) = remaining else { return };
        remaining = count.checked_sub(block.len());
        if remaining.is_none() {
            edit(block, block.len() - 1 - count);
        }
    });
    remaining.is_none()
}
