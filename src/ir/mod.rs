//! The intermediate representation: a typed, name-resolved and still structured program.
//!
//! Operands are evaluated left to right. A front end marks everything that could fail as
//! [`Check::Needed`]; the passes remove the checks that they can.

mod builtin;
mod calls;
mod decisions;
pub mod effects;
pub mod elements;
mod enclosures;
mod expr;
mod flavour;
pub mod flow;
pub mod fold;
mod operator;
mod place;
mod print;
pub mod routines;
mod stmt;
mod table;
mod variable;
mod vocabulary;
mod walk;
mod widths;

pub use builtin::*;
pub use calls::CallGraph;
pub use decisions::*;
pub use enclosures::*;
pub use expr::*;
pub use flavour::*;
pub use operator::*;
pub use place::*;
pub use routines::{Library, Routine, RuntimeType, Traits};
use smol_str::SmolStr;
pub use stmt::*;
pub use table::*;
pub use variable::*;
pub use vocabulary::Vocabulary;
pub use walk::*;

use std::collections::BTreeSet;

use crate::source::Span;

#[derive(Debug, Default)]
pub struct Program {
    pub variables: Table<VariableId, Variable>,
    pub records: Table<RecordId, Record>,
    pub functions: Table<FunctionId, Function>,
    /// The top level, in the author's order.
    pub items: Vec<Item>,
    pub main: FunctionId,
    pub enclosures: Enclosures,
    /// The member operator, such as the `.` of `hero.hp`, for messages at run time.
    pub member_sign: &'static str,
    /// The type of its integer literals, and of the indexes and counters that passes make.
    pub integer: Type,
    pub vocabulary: Vocabulary,
    /// The parts of the runtime that it may use, besides those that every program may.
    pub libraries: &'static [Library],
    /// What turns a float into text, if not the runtime's usual way.
    pub float_text: Option<Routine>,
    pub flavour: Flavour,
    /// Whether a run-time error shows each call's arguments, which must then outlive its result.
    pub shows_arguments: bool,
    /// What the textbook passes have changed about its behaviour.
    pub differences: BTreeSet<Difference>,
    /// The passes' decisions, recorded only for `ft2c explain`.
    pub decision_log: Option<DecisionLog>,
}

#[derive(Debug)]
pub enum Item {
    /// A global's declaration, a comment or blank line, or a statement run among the initialisers.
    Global(Stmt),
    Record(RecordId),
    Function(FunctionId),
}

#[derive(Debug, Default)]
pub struct Record {
    pub name: SmolStr,
    pub members: Vec<VariableId>,
    /// The members' declarations, with the comments and blank lines among them.
    pub body: Vec<Stmt>,
    pub span: Span,
    /// An upper bound on its size. Left 0 by the companions, which reach records by reference.
    pub bytes: u64,
    /// Whether it is too large to pass on the stack.
    pub is_large: bool,
    /// Whether it is only ever reached through a `Type::Reference`, never held by value.
    pub is_referenced: bool,
    /// The struct's name in the runtime, if the runtime defines it rather than the program.
    pub runtime_name: Option<&'static str>,
    /// Whether ft2c named it, so that it is the one renamed in a clash with an author's name.
    pub is_generated: bool,
}

#[derive(Debug, Default)]
pub struct Function {
    pub name: SmolStr,
    pub parameters: Vec<VariableId>,
    pub result: Option<Type>,
    pub body: Vec<Stmt>,
    pub head: Span,
    /// Its closing brace, or what stands for one: where a missing result is reported.
    pub end: Span,
    /// Whether ft2c named it, so that it is the one renamed in a clash with an author's name.
    pub is_generated: bool,
    /// Whether the author wrote its body, but only generated code calls it, as for GRID's
    /// `checkMove`.
    pub is_handler: bool,
    /// Whether its result may be, or hold, a built value. False until `ownership` runs.
    pub gives_built: bool,
    /// Set if it may be cut short, as by an exception. Its callers test for that after each call.
    pub unwinding: Option<Box<Unwinding>>,
}

/// The parts of `if (flag) return result;`. A function runs this after each call that may be cut
/// short, so that when the callee unwinds, the caller does too.
#[derive(Debug)]
pub struct Unwinding {
    /// True if the callee was cut short.
    pub flag: Expr,
    /// The dummy value that the function then returns.
    pub result: Option<Expr>,
}

impl Function {
    pub fn generated(name: impl Into<SmolStr>, result: Option<Type>, span: Span) -> Self {
        let name = name.into();
        Self { name, result, head: span, end: span, is_generated: true, ..Self::default() }
    }
}

impl Program {
    /// An upper bound on a variable's size, counting a run-time dimension as 1.
    pub fn bytes_of(&self, variable: &Variable) -> u64 {
        let element = match variable.ty {
            Type::Bool | Type::Char | Type::Nothing => 1,
            Type::Int
            | Type::Int32
            | Type::Float
            | Type::Str
            | Type::Reference(_)
            | Type::List(_) => 8,
            Type::Buffer => BUFFER_BYTES,
            Type::Record(record) => self.records[record].bytes,
            Type::Runtime(ty) => ty.facts().bytes,
        };
        variable.fixed_elements().saturating_mul(element)
    }

    pub fn int(&self, value: i64, span: Span) -> Expr {
        Expr { ty: self.integer, ..Expr::int(value, span) }
    }

    pub fn read(&self, variable: VariableId, span: Span) -> Expr {
        Expr::variable(variable, self.variables[variable].ty, span)
    }

    pub fn is_large(&self, ty: Type) -> bool {
        matches!(ty, Type::Record(record) if self.records[record].is_large)
    }

    /// Whether the value may be, or hold, a built value that no variable owns, such as a join.
    pub fn is_fresh(&self, value: &Expr) -> bool {
        match value.kind {
            _ if let Some(operand) = value.passed_on() => self.is_fresh(operand),
            ExprKind::Builtin(Builtin::Directive(_), _) => self.is_fresh(value.formatted()),
            ExprKind::Builtin(builtin, _) => builtin.builds(value.ty),
            ExprKind::Call(function, _) => self.functions[function].gives_built,
            _ => false,
        }
    }

    pub fn note_decision(&mut self, span: Span, decision: Decision) {
        if let Some(log) = &mut self.decision_log {
            log.decisions.push((span, decision));
        }
    }

    /// Replaces `value` by a read of a new temporary. Returns the temporary and its declaration.
    pub fn set_aside(&mut self, name: impl Into<SmolStr>, value: &mut Expr) -> (VariableId, Stmt) {
        let (ty, span) = (value.ty, value.span);
        let held = self.variables.add(Variable::temporary(name, ty));
        let value = std::mem::replace(value, Expr::variable(held, ty, span));
        (held, Stmt::declare(held, Some(value), span))
    }

    /// Like `set_aside`, and notes the reason for `ft2c explain`.
    pub fn hold(&mut self, name: &str, value: &mut Expr, motive: Motive) -> Stmt {
        let (held, declaration) = self.set_aside(name, value);
        self.note_decision(value.span, Decision::Temporary(held, motive));
        declaration
    }

    pub fn add_parameter(&mut self, function: FunctionId, parameter: Variable) -> VariableId {
        let id = self.variables.add(parameter);
        self.functions[function].parameters.push(id);
        id
    }

    pub fn globals(&self) -> impl Iterator<Item = &Stmt> + Clone {
        self.items.iter().filter_map(|item| match item {
            Item::Global(stmt) => Some(stmt),
            _ => None,
        })
    }

    /// Visits every expression that is evaluated, at any depth, operands first.
    pub fn walk_exprs<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        self.globals().for_each(|stmt| walk_exprs(std::slice::from_ref(stmt), &mut visit));
        self.functions.values().for_each(|function| walk_exprs(&function.body, &mut visit));
    }

    pub fn any_expr(&self, test: impl Fn(&Expr) -> bool) -> bool {
        let mut found = false;
        self.walk_exprs(|expr| found = found || test(expr));
        found
    }

    /// Lets `change` rewrite every expression in the functions, operands first.
    pub fn rewrite_exprs(&mut self, mut change: impl FnMut(&mut Self, &mut Expr)) {
        self.rewrite_bodies(|program, _, body| {
            walk_exprs_mut(body, &mut |expr| change(program, expr));
        });
    }

    /// Replaces each statement in the functions that `wanted` picks by what `expand` pushes.
    pub fn expand_stmts(
        &mut self,
        wanted: impl Fn(&Stmt) -> bool,
        mut expand: impl FnMut(&mut Self, Stmt, &mut Vec<Stmt>),
    ) {
        self.rewrite_bodies(|program, _, body| {
            expand_stmts(body, &wanted, &mut |stmt, out| expand(program, stmt, out));
        });
    }

    /// Lets `change` rewrite each function's body while it also reads and extends the program.
    /// Meanwhile that function's own `body` is empty. Functions that it adds are not visited.
    pub fn rewrite_bodies(
        &mut self,
        mut change: impl FnMut(&mut Self, FunctionId, &mut Vec<Stmt>),
    ) {
        for id in self.functions.ids() {
            let mut body = std::mem::take(&mut self.functions[id].body);
            change(self, id, &mut body);
            self.functions[id].body = body;
        }
    }
}
