//! Resolves names and checks types, turning the syntax tree into the IR. The IR has every construct
//! that FightØn has, so no lowering step follows.
//!
//! As in [`crate::lang::check`], a check that returns `None` has reported or deferred its error.

mod arrays;
mod assignments;
mod calls;
mod conversions;
mod declarations;
mod expressions;
mod items;
mod names;
mod operators;
mod out_of_scope;
mod recording;
mod results;
mod ropes;
mod statements;
mod towers;
mod unresolved;
mod unreturned;
mod wording;

pub use wording::basic_word;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use self::items::Signature;
use self::names::{Global, ScopeKind, VariableInfo};
use super::ast;
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::ir::{self, FunctionId, RecordId, Table, VariableId};
use crate::lang::check::{CheckContext, ScopeRules, Shadowing};
use crate::lang::index::Recorder;
use crate::source::{Source, Span};

/// Adds to the parser's report, and returns the program if it has no errors.
pub fn check(
    ast::Program { items, recovery }: ast::Program,
    source: &Source,
    is_strict: bool,
    report: &mut Report,
    recorder: Option<&mut Recorder>,
) -> Option<ir::Program> {
    let program = ir::Program { member_sign: super::MEMBER_SIGN, ..ir::Program::default() };
    let strictly = Shadowing::Reported(|name| extension(name.span, "hiding an outer local"));
    let shadowing = if is_strict { strictly } else { Shadowing::Warned };
    let words = if is_strict { &wording::STRICT_TERMINOLOGY } else { &wording::TERMINOLOGY };
    let rules = ScopeRules { shadowing, sees_outer_variables: true };
    let mut checker = Checker {
        cx: CheckContext::without_main(source, recovery, report, program, words, rules, recorder),
        is_strict,
        globals: FxHashMap::default(),
        info: Table::default(),
        signatures: Table::default(),
        members: FxHashMap::default(),
        pause: None,
        unknown_globals: FxHashSet::default(),
        unknown_variables: FxHashSet::default(),
        uses_in_other_quests: Vec::new(),
        unreturned: Vec::new(),
        current: ItemState::default(),
    };
    checker.items(items);
    checker.cx.into_program(report)
}

struct Checker<'s> {
    /// Its scopes hold the locals and parameters.
    cx: CheckContext<'s, VariableId>,
    is_strict: bool,

    /// The top-level names. They are kept apart from the scopes, because a local named `heal` must
    /// not hide the quest `heal` from a call, nor a local named `Hero` the type `Hero`.
    globals: FxHashMap<SmolStr, Global>,
    info: Table<VariableId, VariableInfo>,
    signatures: Table<FunctionId, Signature>,
    /// `None` for a member whose declaration has an error.
    members: FxHashMap<(RecordId, SmolStr), Option<VariableId>>,
    /// The first `PAUSE`'s head. A global below it is a syntax error, so uses of one get no error.
    pause: Option<Span>,

    /// Quests and towers already reported as undeclared.
    unknown_globals: FxHashSet<SmolStr>,
    /// Variables already reported as undeclared, in an earlier item.
    unknown_variables: FxHashSet<SmolStr>,
    /// Undeclared names that may be another quest's locals, each with the quest that uses it.
    uses_in_other_quests: Vec<(ast::Name, FunctionId)>,
    /// Each quest that has no result but is used as a value, with the first such call.
    unreturned: Vec<(FunctionId, Span)>,
    current: ItemState,
}

/// The state that is reset for each top-level item.
#[derive(Default)]
struct ItemState {
    quest: Option<FunctionId>,
    scope: ScopeKind,
    /// The source offset at which `scope` ends.
    scope_end: usize,
    /// The latest undeclared name that is assigned to, as in `x = 1`, and does not look misspelt.
    new_target: Option<Span>,
    /// The variable whose sizes and initialiser are being checked.
    declaring: Option<VariableId>,
    /// How many loops and `bag`s are around this point.
    loops: usize,
    bags: usize,
    /// Uses of undeclared names that have no clear cause yet, and may be another quest's locals.
    unexplained: Vec<Span>,
    /// The argument of `say` or `join` that is being checked.
    printed: Option<Span>,
    /// The latest `+` with a rope, which grows to take in the rest of `a + b + c`.
    rope_sum: Option<ropes::RopeSum>,
}

/// The error that `--strict` gives for a feature that ft2c adds to FightØn as it was designed.
fn extension(span: Span, what: &str) -> Diagnostic {
    let message = format!("{what} is an extension, which `--strict` does not allow");
    Diagnostic::new(Code::Extension, span, message)
}
