//! Turns whatever C cannot say in a declaration into statements.
//!
//! ```text
//! let gold = roll(1, 6)     =>   let gold          (a global; main starts with `gold = roll(1, 6)`)
//! let names: Str[20]        =>   let names: Str[20]; for i in 0..20 { names[i] = "" }
//! ```

mod lists;
mod strings;

use super::Context;
use crate::ir::elements::string_count;
use crate::ir::{
    self, Decision, Declaration, Expr, ExprKind, Initialiser, Item, Motive, Program, Stmt,
    StmtKind, Storage, VariableId,
};
use crate::source::{Span, Trivia};

/// Above this size, a mostly empty initialiser would only fill the executable with zeros.
const MAX_SPARSE_BYTES: u64 = 64 * 1024;

pub fn run(program: &mut Program, _: &mut Context) {
    program.expand_stmts(|stmt| matches!(stmt.kind, StmtKind::Declare(_)), lower_local);

    let mut startup = Startup::default();
    for mut item in std::mem::take(&mut program.items) {
        match &mut item {
            Item::Global(Stmt { kind: StmtKind::Declare(declaration), span }) => {
                startup.lower_global(program, declaration, *span);
            }
            Item::Global(action) if !action.is_trivia() => {
                startup.in_order.push(action.clone());
                continue;
            }
            _ => {}
        }
        program.items.push(item);
    }

    let main = &mut program.functions[program.main];
    if !(startup.first.is_empty() && startup.in_order.is_empty()) {
        let remark = "Set up the globals that C cannot set up before the program runs.";
        let heading = Stmt::remark(remark, false, main.head);
        let blank = Stmt::trivia(Trivia::BlankLine, main.head);
        let all = [heading].into_iter().chain(startup.first).chain(startup.in_order);
        ir::prepend(&mut main.body, all.chain([blank]));
    }
}

fn lower_local(program: &mut Program, mut stmt: Stmt, out: &mut Vec<Stmt>) {
    let span = stmt.span;
    let mut after = Vec::new();
    if let StmtKind::Declare(declaration) = &mut stmt.kind {
        let id = declaration.variable;
        let is_one_value = matches!(declaration.initialiser, Some(Initialiser::Value(_)));
        let can_initialise = match program.variables[id].storage {
            Storage::Heap => false,
            Storage::Static => suits_static(program, declaration),
            _ => true,
        };
        if !(can_initialise && (is_one_value || strings::pad(program, declaration, span))) {
            program.variables[id].is_read_only = false;
            if !is_one_value {
                after = strings::fill(program, id, span);
            }
            lists::assign(program, id, declaration.initialiser.take(), span, &mut after);
        }
    }
    out.push(stmt);
    out.append(&mut after);
}

/// The statements that run before the main function's own.
#[derive(Default)]
struct Startup {
    /// Sets up globals that have constant values. Runs first, as any initialiser may read those.
    first: Vec<Stmt>,
    /// Sets up the other globals, in source order.
    in_order: Vec<Stmt>,
    /// The run-time sizes of the array that is declared next, each with the variable to hold it.
    sizes: Vec<(VariableId, Expr)>,
}

impl Startup {
    fn lower_global(&mut self, program: &mut Program, declaration: &mut Declaration, span: Span) {
        let id = declaration.variable;
        let is_on_heap = program.variables[id].storage == Storage::Heap;
        let is_one_value = matches!(declaration.initialiser, Some(Initialiser::Value(_)));
        if !is_on_heap
            && suits_static(program, declaration)
            && (is_one_value || strings::pad(program, declaration, span))
        {
            return;
        }

        program.variables[id].is_read_only = false;
        let mut initialiser = match declaration.initialiser.take() {
            Some(Initialiser::Value(size @ Expr { kind: ExprKind::Size { .. }, .. })) => {
                return self.sizes.push((id, size));
            }
            other => other,
        };
        program.note_decision(span, Decision::SetUpLate(id));
        let is_sized_late = !self.sizes.is_empty();
        let is_constant = initialiser.as_ref().is_none_or(Initialiser::is_constant);
        self.spill_if_observable(program, id, initialiser.as_mut().filter(|_| !is_one_value));

        let creation = if is_sized_late { &mut self.in_order } else { &mut self.first };
        creation.extend(self.sizes.drain(..).map(|(holder, size)| Stmt::assign(holder, size)));
        creation.extend(is_on_heap.then(|| Stmt::new(StmtKind::Allocate(id), span)));
        let has_strings = string_count(program, id) > 0;
        if has_strings && (is_on_heap || !strings::pad(program, declaration, span)) {
            creation.extend(strings::fill(program, id, span));
        }
        let set = if is_constant && !is_sized_late { &mut self.first } else { &mut self.in_order };
        lists::assign(program, id, initialiser, span, set);
    }

    /// Puts the values into temporaries if a call among them could see the array half made. In
    /// `clock a[2] = {5, peek()};`, `peek` must not find the 5 in `a[0]`.
    fn spill_if_observable(
        &mut self,
        program: &mut Program,
        array: VariableId,
        list: Option<&mut Initialiser>,
    ) {
        let has_call = |expr: &Expr| expr.any(|part| matches!(part.kind, ExprKind::Call(..)));
        // A call in the first size runs before any part of the array is set.
        let mut is_observable = self.sizes.iter().skip(1).any(|(_, size)| has_call(size));
        if let Some(list) = &list {
            list.each_value(&mut |value| is_observable |= has_call(value));
        }
        if !is_observable {
            return;
        }
        let name = format!("for_{}", program.variables[array].name);
        let mut evaluate = |value: &mut Expr| {
            if value.known.is_none() {
                self.in_order.push(program.hold(&name, value, Motive::Order));
            }
        };
        self.sizes.iter_mut().for_each(|(_, size)| evaluate(size));
        if let Some(list) = list {
            list.each_value_mut(&mut evaluate);
        }
    }
}

/// Whether the initialiser, if any, can stay on a variable of static storage: it is constant, and
/// not sparse. A sparse one sets under an eighth of an array that is above `MAX_SPARSE_BYTES`.
fn suits_static(program: &Program, declaration: &Declaration) -> bool {
    declaration.initialiser.as_ref().is_none_or(|initialiser| {
        let variable = &program.variables[declaration.variable];
        let is_sparse = program.bytes_of(variable) > MAX_SPARSE_BYTES
            && lists::value_count(initialiser) * 8 < variable.fixed_elements();
        initialiser.is_constant() && !is_sparse
    })
}
