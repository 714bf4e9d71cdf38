//! Chooses every name in the C. An author's name changes only on a clash, by a trailing `_`.
//!
//! A name clashes if C reserves it, or if it would shadow something that is used in its scope. C
//! has one name space where the IR has several, and a C variable is in scope in its own
//! initialiser: an inner `hp` that starts from the outer one is written `long long hp_ = hp;`.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::{SmolStr, format_smolstr};

use super::runtime::Runtime;
use super::{assemble, reserved};
use crate::ir::routines::Traits;
use crate::ir::{
    Builtin, Dimension, Expr, ExprKind, FunctionId, Program, RecordId, Role, Stmt, StmtKind,
    Variable, VariableId,
};

/// The library names that the bodies of generated functions use, and that no local may hide.
const USED_IN_BODIES: &[&str] =
    &["main", "printf", "strcmp", "calloc", "free", "pow", "sqrt", "toupper", "tolower", "size_t"];

/// tcc clears and copies arrays and structs by calling whatever has these names at that point.
const CALLED_BY_TCC: [&str; 3] = ["memset", "memcpy", "memmove"];

pub type Renamed = FxHashMap<Entity, (SmolStr, Clash)>;

#[derive(Clone, Copy)]
pub enum Clash {
    /// C, its library or the runtime has the name.
    Reserved,
    /// It would shadow, or duplicate, another of the program's names.
    Hides,
    /// ft2c made the name up, as for a temporary, and it was taken.
    Generated,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Entity {
    Variable(VariableId),
    Function(FunctionId),
    Record(RecordId),
}

pub struct CNames<'p> {
    program: &'p Program,
    pub runtime: Runtime,
    pub renamed: Renamed,
    /// Every name that the program uses anywhere, and the new names of its globals.
    taken: FxHashSet<SmolStr>,
}

impl<'p> CNames<'p> {
    pub fn allocate(program: &'p Program) -> Self {
        let variables = program.variables.values().map(|variable| variable.name.clone());
        let functions = program.functions.values().map(|function| function.name.clone());
        let records = program.records.values().map(|record| record.name.clone());
        let taken = variables.chain(functions).chain(records).collect();
        let runtime = Runtime::of(program);
        let mut allocator = NameAllocator {
            names: Self { program, runtime, renamed: FxHashMap::default(), taken },
            visible: FxHashMap::default(),
            bound: Vec::new(),
            depth: 0,
            attempts: FxHashMap::default(),
            taken_here: FxHashSet::default(),
        };
        allocator.program();
        allocator.names
    }

    pub fn of(&self, entity: impl Into<Entity>) -> &str {
        let entity = entity.into();
        self.renamed.get(&entity).map_or_else(|| entity.name_in(self.program), |(name, _)| name)
    }

    pub fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(name) && !self.is_reserved_globally(name)
    }

    fn is_reserved_locally(&self, name: &str) -> bool {
        reserved::everywhere(name)
            || self.runtime.reserves_locally(name)
            || USED_IN_BODIES.contains(&name)
            // Macros in the runtime's language-specific libraries expand to this type's name.
            || name == "int32_t" && !self.program.libraries.is_empty()
            || CALLED_BY_TCC.contains(&name)
            || name == assemble::END_LINE_NAME
    }

    fn is_reserved_globally(&self, name: &str) -> bool {
        self.is_reserved_locally(name)
            || self.runtime.defines(name)
            || reserved::at_file_scope(name)
    }

    /// Only a keyword or a macro can clash with a member. A runtime name in capitals counts as one.
    fn is_reserved_for_members(&self, name: &str) -> bool {
        reserved::everywhere(name)
            || self.runtime.defines(name) && !name.contains(char::is_lowercase)
            || self.runtime.is_object_macro(name)
    }
}

impl Entity {
    pub fn name_in(self, program: &Program) -> &str {
        match self {
            Entity::Variable(id) => &program.variables[id].name,
            Entity::Function(id) => &program.functions[id].name,
            Entity::Record(id) => &program.records[id].name,
        }
    }

    fn is_generated_in(self, program: &Program) -> bool {
        match self {
            Entity::Variable(id) => program.variables[id].is_generated,
            Entity::Function(id) => program.functions[id].is_generated,
            Entity::Record(id) => program.records[id].is_generated,
        }
    }
}

/// Walks the program with C's own scope rules.
struct NameAllocator<'p> {
    names: CNames<'p>,
    /// For each name, the entities in scope that have it and their scopes' depths, innermost last.
    visible: FxHashMap<&'p str, Vec<(Entity, usize)>>,
    /// The names bound in the open scopes, as a stack.
    bound: Vec<&'p str>,
    depth: usize,
    /// How many new names have been tried for each name, in this function or record.
    attempts: FxHashMap<&'p str, usize>,
    /// The new names given in this function or record.
    taken_here: FxHashSet<SmolStr>,
}

impl<'p> NameAllocator<'p> {
    fn program(&mut self) {
        let program = self.names.program;
        let is_global = |&id: &VariableId| program.variables[id].role == Role::Global;
        let records =
            program.records.ids().filter(|&id| program.records[id].runtime_name.is_none());
        records.for_each(|id| self.bind(id.into()));
        let functions = program.functions.ids().filter(|&id| id != program.main);
        functions.for_each(|id| self.bind(id.into()));
        program.variables.ids().filter(is_global).for_each(|id| self.bind(id.into()));
        self.names.taken.extend(self.taken_here.drain());

        for record in program.records.values() {
            self.forget_new_names();
            let members = || record.members.iter().map(|&id| (id, &program.variables[id]));
            for (id, member) in members() {
                let has_same_name =
                    |(other, it): (_, &Variable)| other != id && it.name == member.name;
                if self.names.is_reserved_for_members(&member.name) {
                    self.rename(id.into(), Clash::Reserved);
                } else if member.is_generated && members().any(has_same_name) {
                    self.rename(id.into(), Clash::Hides);
                }
            }
        }
        for function in program.functions.values() {
            self.forget_new_names();
            self.in_scope(|this| {
                function.parameters.iter().for_each(|&parameter| this.declare(parameter));
                function.body.iter().for_each(|stmt| this.stmt(stmt));
            });
        }
    }

    fn forget_new_names(&mut self) {
        if !self.attempts.is_empty() {
            (self.attempts, self.taken_here) = Default::default();
        }
    }

    fn in_scope(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = self.bound.len();
        self.depth += 1;
        walk(self);
        for name in self.bound.drain(outer..) {
            if let Some(bindings) = self.visible.get_mut(name) {
                bindings.pop_if(|(_, depth)| *depth >= self.depth);
            }
        }
        self.depth -= 1;
    }

    fn stmt(&mut self, stmt: &'p Stmt) {
        match &stmt.kind {
            StmtKind::Loop(looped) => self.in_scope(|this| {
                if let Some(start) = &looped.start {
                    this.stmt(start);
                }
                looped.condition.iter().chain(&looped.step).for_each(|expr| this.expr(expr));
                this.body(&looped.body);
            }),
            StmtKind::Allocate(id) | StmtKind::Free(id) => self.mention((*id).into()),
            other => {
                if let StmtKind::Declare(declaration) = other {
                    self.declare(declaration.variable);
                }
                stmt.each_expr(&mut |expr| self.expr(expr));
                stmt.labels().for_each(|label| self.expr(label));
                stmt.each_body(|body| self.body(body));
            }
        }
    }

    fn body(&mut self, body: &'p [Stmt]) {
        self.in_scope(|this| body.iter().for_each(|stmt| this.stmt(stmt)));
    }

    fn declare(&mut self, id: VariableId) {
        let variable = &self.names.program.variables[id];
        if let Some(record) = variable.ty.named_record() {
            self.mention(record.into());
        }
        self.bind(id.into());
        for dimension in &variable.dimensions {
            match dimension {
                Dimension::Fixed(_, written) => self.expr(written),
                Dimension::Held(holder) => self.mention((*holder).into()),
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        expr.walk(&mut |part| match &part.kind {
            ExprKind::Call(function, _) | ExprKind::Function(function) => {
                self.mention((*function).into())
            }
            ExprKind::Builtin(Builtin::Routine(routine), _) if !routine.has(Traits::MEMBER) => {
                while let Some((hider, _)) = self.innermost(routine.facts().name) {
                    self.rename(hider, Clash::Hides);
                }
            }
            ExprKind::TypeName(ty) if let Some(id) = ty.named_record() => self.mention(id.into()),
            // In `piece->hp` the place's variable is a member, which nothing can hide.
            _ if part.place().is_some_and(|place| place.reference().is_some()) => {}
            ExprKind::Extent(row) => {
                self.mention(row.variable.into());
                let dimensions = &self.names.program.variables[row.leaf()].dimensions;
                if let Some(Dimension::Held(holder)) = dimensions.get(row.depth()) {
                    self.mention((*holder).into());
                }
            }
            ExprKind::InRange { array, dimension, .. } if part.is_checked() => {
                let dimensions = &self.names.program.variables[*array].dimensions;
                if let Some(dimension) = dimensions.get(*dimension)
                    && let Some(size) = dimension.size(self.names.program, part.span).as_variable()
                {
                    self.mention(size.into());
                }
            }
            _ if let Some(place) = part.place() => self.mention(place.variable.into()),
            _ => {}
        });
    }

    /// Puts the entity's name in scope. On a clash, a generated name gives way to an author's.
    fn bind(&mut self, entity: Entity) {
        let program = self.names.program;
        let (name, is_generated) = (entity.name_in(program), entity.is_generated_in(program));
        let is_reserved = match self.depth {
            0 => self.names.is_reserved_globally(name),
            _ => self.names.is_reserved_locally(name),
        };
        if is_reserved {
            return self.rename(entity, Clash::Reserved);
        }
        match self.innermost(name) {
            Some(_) if is_generated => return self.rename(entity, Clash::Hides),
            Some((other, _)) if other.is_generated_in(program) && self.can_rename(other) => {
                self.rename(other, Clash::Hides);
            }
            Some((_, depth)) if depth == self.depth => return self.rename(entity, Clash::Hides),
            _ => {}
        }
        self.visible.entry(name).or_default().push((entity, self.depth));
        self.bound.push(name);
    }

    /// Handles a use of the entity: renames whatever would shadow it here.
    fn mention(&mut self, entity: Entity) {
        if self.names.renamed.contains_key(&entity) {
            return;
        }
        let name = entity.name_in(self.names.program);
        while let Some((hider, _)) = self.innermost(name).filter(|(other, _)| *other != entity) {
            self.rename(hider, Clash::Hides);
        }
    }

    /// Inside a function, only locals can be renamed. A global's new name might already have been
    /// given to a local of an earlier function.
    fn can_rename(&self, entity: Entity) -> bool {
        let is_local = |id| self.names.program.variables[id].role != Role::Global;
        self.depth == 0 || matches!(entity, Entity::Variable(id) if is_local(id))
    }

    /// What the name means here, and its scope's depth. Renamed entities no longer have the name.
    fn innermost(&mut self, name: &str) -> Option<(Entity, usize)> {
        let bindings = self.visible.get_mut(name)?;
        while bindings.pop_if(|(entity, _)| self.names.renamed.contains_key(entity)).is_some() {}
        bindings.last().copied()
    }

    /// Gives the entity an unused name: `hp_`, `hp__`, `hp___`, `hp_4`, or `i2`, `i3` if generated.
    fn rename(&mut self, entity: Entity, clash: Clash) {
        let program = self.names.program;
        let (name, is_generated) = (entity.name_in(program), entity.is_generated_in(program));
        let attempts = self.attempts.entry(name).or_default();
        let fresh = loop {
            *attempts += 1;
            let candidate = match *attempts {
                // C keeps names that start with `_` for itself, however they end.
                1 if name.starts_with('_') => format_smolstr!("my{name}"),
                count if name.starts_with('_') => format_smolstr!("my{name}_{count}"),
                count if is_generated => format_smolstr!("{name}{}", count + 1),
                count @ 1..=3 => format_smolstr!("{name}{}", "_".repeat(count)),
                count => format_smolstr!("{name}_{count}"),
            };
            if self.names.is_free(&candidate) && self.taken_here.insert(candidate.clone()) {
                break candidate;
            }
        };
        let clash = if is_generated { Clash::Generated } else { clash };
        self.names.renamed.insert(entity, (fresh, clash));
    }
}

impl From<VariableId> for Entity {
    fn from(id: VariableId) -> Self {
        Entity::Variable(id)
    }
}

impl From<FunctionId> for Entity {
    fn from(id: FunctionId) -> Self {
        Entity::Function(id)
    }
}

impl From<RecordId> for Entity {
    fn from(id: RecordId) -> Self {
        Entity::Record(id)
    }
}
