//! The result of name resolution: a program's bindings, scopes and functions, and each name's use.
//!
//! A variable that a closure captures lives in its scope's *environment*, a struct on the heap, or
//! in a global if that scope is the top level. `lower::captures` later sets the environments,
//! `is_captured`, `is_used_as_value` and `needs_init_test`. It also completes `is_assigned`,
//! `has_result` and `mutates_objects`, and makes more uses definite. It changes nothing else.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::ir::{FunctionId, Table};
use crate::lang::check::NameKind;
use crate::lang::syntax::ast::Name;
use crate::source::Span;

pub type BindingId = usize;
/// Scopes are numbered as they open, so an enclosing scope has a smaller id.
pub type ScopeId = usize;

pub const TOP_LEVEL: ScopeId = 0;

/// The maps are keyed by the source offset of a name, or of a body's head.
#[derive(Default)]
pub struct Resolution {
    pub bindings: Vec<BindingInfo>,
    pub scopes: Vec<ScopeInfo>,
    pub functions: Table<FunctionId, FunctionInfo>,
    pub uses: FxHashMap<usize, NameUse>,
    pub binding_at: FxHashMap<usize, BindingId>,
    pub scope_at: FxHashMap<usize, ScopeId>,
}

pub struct BindingInfo {
    pub name: Name,
    pub kind: NameKind,
    pub scope: ScopeId,
    /// The binding of the same name, in an enclosing scope, that this one hides.
    pub shadows: Option<BindingId>,
    /// The source offset from which it has a value. `None` until its declaration is resolved.
    pub initialised_at: Option<usize>,
    /// The function that it names, if `define` declared it.
    pub function: Option<FunctionId>,
    pub is_used: bool,
    /// Whether it is assigned, or declared again, besides its first declaration.
    pub is_assigned: bool,
    /// Whether it is used other than as the callee of a direct call.
    pub is_used_as_value: bool,
    /// Whether some use has to test at run time if its declaration has run.
    pub needs_init_test: bool,
    /// Whether a function inside its scope uses its variable.
    pub is_captured: bool,
}

pub struct ScopeInfo {
    /// Its function's name, or a word such as `if`. Its environment's struct is named after it.
    pub name: SmolStr,
    pub head: Span,
    /// The enclosing scope. The top level is its own parent.
    pub parent: ScopeId,
    pub function: FunctionId,
    pub bindings: Vec<BindingId>,
    pub has_environment: bool,
    /// The nearest enclosing scope that has an environment.
    pub outer_environment: Option<ScopeId>,
}

#[derive(Default)]
pub struct FunctionInfo {
    /// The enclosing function. The main function is its own parent.
    pub parent: FunctionId,
    /// How many functions enclose it, counting the main one.
    pub depth: usize,
    /// The scope of its parameters and its body.
    pub scope: ScopeId,
    pub arity: usize,
    /// Whether it returns a value, or a direct call uses its implicit `null`.
    pub has_result: bool,
    /// Whether calling it may change an array, a `SafariZone` or a `Team`.
    pub mutates_objects: bool,
    /// The scope whose environment is its hidden first parameter, if it needs one.
    pub environment: Option<ScopeId>,
}

/// A use refers to the innermost binding of its name whose declaration has run, which may be known
/// only at run time. Here the inner `x` is tentative, and the outer one is definite:
///
/// ```text
/// var x = 1;
/// { define show() { print(x); }  show();  var x = 2;  show(); }
/// ```
pub struct NameUse {
    /// The function that contains the use.
    pub function: FunctionId,
    pub access: Access,
    /// The bindings whose declarations may or may not have run, innermost first.
    pub tentative: Vec<Candidate>,
    /// The innermost binding whose declaration has certainly run.
    pub definite: Option<Candidate>,
}

#[derive(Clone, Copy)]
pub struct Candidate {
    pub binding: BindingId,
    /// The outermost function that contains the use but not the declaration, if there is one.
    pub captured_by: Option<FunctionId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    Call { is_result_used: bool },
}

impl Resolution {
    pub fn use_of(&self, name: &Name) -> Option<&NameUse> {
        self.uses.get(&name.span.start())
    }

    pub fn declared_by(&self, name: &Name) -> Option<BindingId> {
        self.binding_at.get(&name.span.start()).copied()
    }

    /// The function that a use always refers to, which can therefore be called directly.
    pub fn known_function(&self, used: &NameUse) -> Option<FunctionId> {
        let binding = &self.bindings[used.sole_binding()?];
        binding.function.filter(|_| !binding.is_assigned)
    }
}

impl BindingInfo {
    /// Whether it needs a variable in the C. A function does only if it is reassigned, may be used
    /// before its `define` has run, or is used as a value and is not at the top level.
    pub fn has_variable(&self) -> bool {
        self.function.is_none()
            || self.is_assigned
            || self.needs_init_test
            || self.is_used_as_value && self.scope != TOP_LEVEL
    }
}

impl NameUse {
    /// Its binding, if that is known at compile time.
    pub fn sole_binding(&self) -> Option<BindingId> {
        self.definite.filter(|_| self.tentative.is_empty()).map(|it| it.binding)
    }

    pub fn candidates(&self) -> impl DoubleEndedIterator<Item = &Candidate> {
        self.tentative.iter().chain(&self.definite)
    }
}
