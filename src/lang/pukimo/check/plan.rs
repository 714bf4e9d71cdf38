//! What is known about a program's names before any of its IR is written.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::ir::FunctionId;
use crate::lang::check::NameKind;
use crate::lang::syntax::ast::Name;
use crate::source::Span;

pub type BindingId = usize;
pub type ScopeId = usize;
pub type DefinitionId = usize;

/// The top level, both as a scope and as a function.
pub const TOP: usize = 0;

/// The maps are keyed by where a name, or the head of a body, starts in the source.
#[derive(Default)]
pub struct Plan {
    pub bindings: Vec<Binding>,
    pub scopes: Vec<Scope>,
    pub functions: Vec<Definition>,
    pub uses: FxHashMap<usize, Use>,
    pub declared_at: FxHashMap<usize, BindingId>,
    pub scope_at: FxHashMap<usize, ScopeId>,
}

/// A declared name.
pub struct Binding {
    pub name: Name,
    pub kind: NameKind,
    pub scope: ScopeId,
    /// What the name means further out.
    pub hides: Option<BindingId>,
    /// Where in the source its declaration has run.
    pub ready_at: Option<usize>,
    pub definition: Option<DefinitionId>,
    pub is_used: bool,
    pub is_assigned: bool,
    /// Whether it is used in any way but a direct call.
    pub is_value: bool,
    /// Whether something has to ask if its declaration has run.
    pub is_tested: bool,
    /// Whether a function inside its scope uses its variable.
    pub is_captured: bool,
}

pub struct Scope {
    /// What to call its struct.
    pub name: SmolStr,
    pub head: Span,
    pub parent: ScopeId,
    pub depth: usize,
    pub function: DefinitionId,
    pub bindings: Vec<BindingId>,
    /// Whether it needs a struct on the heap. The top level's shared variables are globals instead.
    pub is_shared: bool,
    /// The nearest scope further out that has such a struct.
    pub around: Option<ScopeId>,
}

#[derive(Default)]
pub struct Definition {
    pub id: FunctionId,
    pub parent: DefinitionId,
    /// How many functions are around it.
    pub level: usize,
    /// That of its parameters and its body.
    pub scope: ScopeId,
    pub parameters: usize,
    /// Whether it returns a value, or a direct call uses its `null`.
    pub has_result: bool,
    pub changes_objects: bool,
    /// The scope that it is given, if it needs one.
    pub outer: Option<ScopeId>,
}

/// One mention of a name. It means the first of `early` whose declaration has run, or else `sure`.
pub struct Use {
    pub function: DefinitionId,
    pub purpose: Purpose,
    pub early: Vec<Candidate>,
    pub sure: Option<Candidate>,
}

#[derive(Clone, Copy)]
pub struct Candidate {
    pub binding: BindingId,
    /// The outermost function that is around the use but not around the declaration.
    pub through: Option<DefinitionId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Read,
    Write,
    Call { is_result_used: bool },
}

impl Plan {
    pub fn use_of(&self, name: &Name) -> Option<&Use> {
        self.uses.get(&name.span.start())
    }

    pub fn declared(&self, name: &Name) -> Option<BindingId> {
        self.declared_at.get(&name.span.start()).copied()
    }

    /// Whether calling a function may change an array, a zone or a team.
    pub fn changes_objects(&self, id: FunctionId) -> bool {
        let found = self.functions.binary_search_by_key(&id, |function| function.id);
        found.is_ok_and(|definition| self.functions[definition].changes_objects)
    }

    /// The function that a use can only mean.
    pub fn known_function(&self, used: &Use) -> Option<DefinitionId> {
        let binding = &self.bindings[used.only()?];
        binding.definition.filter(|_| !binding.is_assigned)
    }
}

impl Binding {
    /// A function that never changes needs none, unless each run of its definition makes a value.
    pub fn has_variable(&self) -> bool {
        self.definition.is_none()
            || self.is_assigned
            || self.is_tested
            || self.is_value && self.scope != TOP
    }
}

impl Use {
    /// Its binding, if there is no doubt about it.
    pub fn only(&self) -> Option<BindingId> {
        self.sure.filter(|_| self.early.is_empty()).map(|sure| sure.binding)
    }

    pub fn candidates(&self) -> impl DoubleEndedIterator<Item = &Candidate> {
        self.early.iter().chain(&self.sure)
    }
}
