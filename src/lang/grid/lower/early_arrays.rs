//! A function may use a global array, or one of `Layout`'s, before its declaration has run. Such an
//! array is made before any code runs, and its declaration only assigns to it:
//!
//! ```text
//!                             k = new_list(3)
//! poke()                 =>   poke()
//! int[3] k = [1]              fill_list(k, [1])
//! ```
//!
//! So later steps may assume that no code reads an array before the statement that allocates it.

use super::{has_return, rewrite_globals};
use crate::ir::{
    self, Expr, ExprKind, FunctionId, Item, Program, Role, Stmt, StmtKind, Table, Type, VariableId,
};
use crate::lang::grid::game::Game;
use crate::lang::grid::lists::{ArraySizes, Size, assigned_list, copied_list, literal_elements};
use crate::lang::grid::routines::Board;

pub fn hoist(program: &mut Program, &Game { layout, ref sizes, .. }: &Game) {
    let mut walk = Hoister {
        sizes,
        is_called: program.functions.map(|_| false),
        is_used: program.variables.map(|_| false),
        may_have_returned: false,
        hoisted: Vec::new(),
    };
    rewrite_globals(program, |program, body| walk.body(program, body));
    let mut body = std::mem::take(&mut program.functions[layout].body);
    walk.body(program, &mut body);
    program.functions[layout].body = body;
    program.items.splice(..0, walk.hoisted.into_iter().map(Item::Global));
}

/// Walks the globals and then `Layout` in running order, noting what may have been called or read.
struct Hoister<'a> {
    sizes: &'a ArraySizes,
    is_called: Table<FunctionId, bool>,
    is_used: Table<VariableId, bool>,
    /// Whether `Layout` may have returned by now, and so never reach a later declaration.
    may_have_returned: bool,
    hoisted: Vec<Stmt>,
}

impl Hoister<'_> {
    fn body(&mut self, program: &Program, body: &mut Vec<Stmt>) {
        for stmt in std::mem::take(body) {
            self.statement(program, stmt, body);
        }
    }

    /// Moves the allocation of an `is_early` array to `hoisted`, and adds all else to `rest`.
    fn statement(&mut self, program: &Program, stmt: Stmt, rest: &mut Vec<Stmt>) {
        self.note_effects(program, &stmt);
        let Some((id, list)) = assigned_list(&stmt).filter(|it| self.is_early(program, it.0))
        else {
            return rest.push(stmt);
        };
        let span = stmt.span;
        let assign = |list| Stmt::evaluate(Expr { span, ..Expr::assign(id, list) });
        let mut is_constant_global = false;
        if let StmtKind::Declare(declared) = &stmt.kind {
            let bare = ir::Declaration { initialiser: None, ..*declared };
            rest.push(Stmt::new(StmtKind::Declare(bare), span));
            // A constant initialiser is hoisted whole, so an early read sees its values.
            is_constant_global = is_constant(list);
        }
        match split(id, list).filter(|_| !is_constant_global) {
            None => self.hoisted.push(assign(list.clone())),
            Some((zeros, fill)) => {
                self.hoisted.push(assign(zeros));
                // If no code has read the array yet, `stmt` may replace the zeros with a new array.
                // Then there is no `fill_list`, so `plain_arrays` can still make a C array of it.
                rest.push(if self.is_used[id] {
                    Stmt::evaluate(Expr { span, ..fill })
                } else {
                    stmt
                });
            }
        }
    }

    /// Whether `id` is a global array that may be read before its declaration has run. Its sizes
    /// before the first `[]` must be literals, as in `int[3][]`, since no code has run yet.
    fn is_early(&self, program: &Program, id: VariableId) -> bool {
        let sizes = self.sizes.get(&id).map_or(&[][..], Vec::as_slice);
        let mut allocated = sizes.iter().take_while(|&&size| size != Size::Open).peekable();
        (self.is_used[id] || self.may_have_returned)
            && program.variables[id].role == Role::Global
            && allocated.peek().is_some()
            && allocated.all(|size| size.known().is_some())
    }

    fn note_effects(&mut self, program: &Program, stmt: &Stmt) {
        let own = std::slice::from_ref(stmt);
        self.may_have_returned |= has_return(own);
        let mut pending = vec![own];
        while let Some(body) = pending.pop() {
            ir::walk_exprs(body, &mut |expr| match &expr.kind {
                ExprKind::Read(place) => self.is_used[place.variable] = true,
                ExprKind::Call(id, _) if !std::mem::replace(&mut self.is_called[*id], true) => {
                    pending.push(&program.functions[*id].body)
                }
                _ => {}
            });
        }
    }
}

/// Splits a new array into a zeroed allocation and a call that fills it. `None` if it is all zeros.
fn split(id: VariableId, list: &Expr) -> Option<(Expr, Expr)> {
    let array = Expr::variable(id, list.ty, list.span.before());
    if let Some([element_type, holds, length, ..]) = list.operands_of(Board::ListOf) {
        let shape = vec![element_type.clone(), holds.clone(), length.clone()];
        let zeros = Expr::routine(Board::NewList, shape, list.ty, list.span);
        let fill = Expr::routine(Board::Fill, vec![array, list.clone()], Type::Nothing, list.span);
        return Some((zeros, fill));
    }
    [Board::Fill, Board::FillRows].into_iter().find_map(|routine| {
        let (zeros, rest) = list.operands_of(routine)?.split_first()?;
        let operands = [array.clone()].into_iter().chain(rest.iter().cloned()).collect();
        Some((zeros.clone(), Expr::routine(routine, operands, Type::Nothing, list.span)))
    })
}

fn is_constant(value: &Expr) -> bool {
    if let Some(given) = copied_list(value) {
        return is_constant(given);
    }
    match literal_elements(value) {
        Some(elements) => elements.iter().all(is_constant),
        None => value.known.is_some() || value.operands_of(Board::Null).is_some(),
    }
}
