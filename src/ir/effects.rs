//! Mod/ref analysis: what an expression or a call can read and write, and what else it can do.
//!
//! Each function gets a summary, bottom-up over the call graph's strongly connected components.

use std::ops::{BitOr, BitOrAssign};

use super::{
    Builtin, CallGraph, Expr, ExprKind, FunctionId, Id, Program, Role, Stmt, StmtKind, Storage,
    Table, Traits, VariableId, walk_stmts,
};

/// A set of variables in constant space. Past 128 globals, or 128 locals of one function,
/// variables share bits, so the set may hold more than was put in but never less.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct VariableSet {
    globals: u128,
    locals: u128,
    /// One bit for everything that the runtime stores: list items, the board, and so on.
    objects: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Effects {
    pub reads: VariableSet,
    pub writes: VariableSet,
    pub does_io: bool,
    pub may_fail: bool,
    pub draws_random: bool,
    /// It may unwind or end the program, instead of going on.
    pub may_jump: bool,
    /// It formats a value, such as a float, into one of the few static buffers that are reused.
    pub uses_text_buffers: bool,
}

pub struct Summaries {
    functions: Table<FunctionId, Effects>,
    /// The effects of an indirect call: the union over every function that is used as a value.
    indirect: Effects,
    bits: Table<VariableId, Bit>,
}

#[derive(Clone, Copy)]
enum Bit {
    /// It never changes, so reading it is no effect.
    None,
    Global(u8),
    Local(u8),
    Objects,
}

impl VariableSet {
    pub fn meets(self, other: Self) -> bool {
        self.globals & other.globals != 0
            || self.locals & other.locals != 0
            || self.objects && other.objects
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// The part that a caller can notice: the globals and `objects`.
    fn only_globals(self) -> Self {
        Self { locals: 0, ..self }
    }
}

impl Effects {
    /// Whether swapping the two could be observed. If both can fail, either error may be reported.
    pub fn conflicts_with(&self, other: &Self) -> bool {
        self.writes.meets(other.reads | other.writes)
            || other.writes.meets(self.reads)
            || self.draws_random && other.draws_random
            || self.does_io && (other.does_io || other.may_fail)
            || self.may_fail && other.does_io
    }
}

impl Summaries {
    pub fn of(program: &Program, calls: &CallGraph) -> Self {
        let mut bits = program.variables.map(|_| Bit::None);
        let mut globals = 0u8;
        // A member reached through a reference may have aliases, so it is treated as one global.
        let mut is_shared = program.variables.map(|variable| variable.role == Role::Global);
        for record in program.records.values().filter(|record| record.is_referenced) {
            record.members.iter().for_each(|&member| is_shared[member] = true);
        }
        for id in program.variables.ids().filter(|&id| !program.variables[id].is_read_only) {
            bits[id] = if program.variables[id].role == Role::Managed {
                Bit::Objects
            } else if is_shared[id] {
                globals = (globals + 1) % 128;
                Bit::Global(globals)
            } else {
                Bit::Local((id.index() % 128) as u8)
            };
        }

        let functions = program.functions.map(|_| Effects::default());
        let mut summaries = Self { functions, indirect: Effects::default(), bits };
        summaries.summarise(program, calls);
        let mut used_as_values = calls.mentions.values().flatten().peekable();
        if used_as_values.peek().is_some() {
            // Round one found the effects of these functions, which are all that an indirect call
            // can reach. Round two adds those effects to each function that makes such a call.
            used_as_values.for_each(|&id| summaries.indirect |= summaries.functions[id]);
            summaries.summarise(program, calls);
        }
        summaries
    }

    fn summarise(&mut self, program: &Program, calls: &CallGraph) {
        for group in &calls.groups {
            let mut all = Effects::default();
            for &id in group {
                walk_stmts(&program.functions[id].body, &mut |stmt| {
                    all |= of_statement_itself(program, stmt);
                    stmt.each_expr(&mut |expr| all |= self.of_expr(expr));
                });
            }
            (all.reads, all.writes) = (all.reads.only_globals(), all.writes.only_globals());
            group.iter().for_each(|&id| self.functions[id] = all);
        }
    }

    /// The set that holds one variable. It is empty for a constant, and for a temporary made after
    /// the summaries, which is assigned only once.
    pub fn set_of(&self, variable: VariableId) -> VariableSet {
        match self.bits.get(variable) {
            Some(Bit::Global(bit)) => VariableSet { globals: 1 << bit, ..VariableSet::default() },
            Some(Bit::Local(bit)) => VariableSet { locals: 1 << bit, ..VariableSet::default() },
            Some(Bit::Objects) => VariableSet { objects: true, ..VariableSet::default() },
            Some(Bit::None) | None => VariableSet::default(),
        }
    }

    pub fn of_function(&self, function: FunctionId) -> Effects {
        self.functions[function]
    }

    pub fn of_expr(&self, expr: &Expr) -> Effects {
        let mut all = Effects::default();
        expr.walk(&mut |part| all |= self.of_operation(part));
        all
    }

    /// The effects of the outermost operation alone, which for a call are the callee's.
    pub fn of_operation(&self, expr: &Expr) -> Effects {
        let mut effects = Effects { may_fail: expr.is_checked(), ..Effects::default() };
        match &expr.kind {
            ExprKind::Call(function, _) => return self.functions[*function],
            ExprKind::Read(place) => effects.reads = self.set_of(place.variable),
            ExprKind::Builtin(Builtin::Input, _) => effects.does_io = true,
            ExprKind::Builtin(Builtin::Roll | Builtin::Chance, _) => effects.draws_random = true,
            ExprKind::Builtin(Builtin::Join, values) => {
                effects.uses_text_buffers = needs_buffer(values)
            }
            ExprKind::Builtin(Builtin::Routine(routine), _) => {
                effects.does_io = routine.has(Traits::IO);
                effects.draws_random = routine.has(Traits::RANDOM);
                effects.reads.objects = routine.has(Traits::READS);
                effects.writes.objects = routine.has(Traits::CHANGES);
                // Unwinding skips what follows, so no effect may move across this call. It is made
                // to conflict with every write to a global or object, all I/O and every roll.
                if routine.has(Traits::UNWINDS) {
                    effects.reads = VariableSet { globals: !0, locals: 0, objects: true };
                    (effects.does_io, effects.draws_random, effects.may_jump) = (true, true, true);
                }
                if routine.has(Traits::CALLS) {
                    effects |= self.indirect;
                }
            }
            _ => {}
        }
        if let Some(place) = expr.written_place() {
            effects.writes = self.set_of(place.variable);
        }
        effects
    }
}

fn of_statement_itself(program: &Program, stmt: &Stmt) -> Effects {
    let mut effects = Effects::default();
    match &stmt.kind {
        StmtKind::Print(values) => {
            effects.does_io = true;
            effects.uses_text_buffers = needs_buffer(values);
        }
        StmtKind::Declare(declaration) => {
            effects.may_fail = program.variables[declaration.variable].storage == Storage::Heap;
        }
        StmtKind::CheckStack | StmtKind::MissingReturn => effects.may_fail = true,
        _ => {}
    }
    effects
}

fn needs_buffer(values: &[Expr]) -> bool {
    values.iter().any(Expr::needs_text_buffer)
}

impl BitOr for VariableSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            globals: self.globals | other.globals,
            locals: self.locals | other.locals,
            objects: self.objects | other.objects,
        }
    }
}

impl BitOrAssign for Effects {
    fn bitor_assign(&mut self, other: Self) {
        self.reads = self.reads | other.reads;
        self.writes = self.writes | other.writes;
        self.does_io |= other.does_io;
        self.may_fail |= other.may_fail;
        self.may_jump |= other.may_jump;
        self.draws_random |= other.draws_random;
        self.uses_text_buffers |= other.uses_text_buffers;
    }
}
