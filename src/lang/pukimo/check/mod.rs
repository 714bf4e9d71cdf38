//! Turns the syntax tree into the IR, in three steps.
//!
//! [`resolve`] finds what each name may mean, and reports every error. [`closures`] works out which
//! variables functions share. The other files then write the IR, and can only warn.

mod calls;
mod closures;
mod expressions;
mod failures;
mod functions;
mod joins;
mod lines;
mod loops;
mod misplaced;
mod plan;
mod resolve;
mod safari;
mod scopes;
mod statements;
mod traps;
mod variables;

use self::plan::{BindingId, Plan};
use super::ast;
use crate::diagnostic::Report;
use crate::ir::{
    self, Expr, FunctionId, Library, RecordId, Routine, RuntimeType, Type, VariableId, Vocabulary,
};
use crate::lang::check::{CheckContext, ScopeRules, Shadowing, Terminology};
use crate::lang::index::Recorder;
use crate::source::{Source, Span};

const VALUE: Type = Type::Runtime(RuntimeType::Value);

const TERMINOLOGY: Terminology = Terminology {
    jumps: Some(("break", "continue")),
    declaration: "var {} = 0;",
    undeclared_hint: Some("Did you forget to declare with 'var'?"),
    keywords: &[
        "true",
        "false",
        "null",
        "length",
        "readString",
        "readInt",
        "contains",
        "concat",
        "print",
        "break",
        "continue",
        "return",
        "run",
    ],
    constructors: &["SafariZone", "Team"],
    foreign_word,
    ..Terminology::C_LIKE
};

pub fn check(
    tree: ast::Program,
    source: &Source,
    report: &mut Report,
    recorder: Option<&mut Recorder>,
) -> Option<ir::Program> {
    let program = ir::Program {
        vocabulary: Vocabulary::PLAIN,
        libraries: &[Library::Values],
        member_sign: ".",
        ..ir::Program::default()
    };
    let scoping = ScopeRules { shadowing: Shadowing::Allowed, sees_outer_variables: true };
    let mut cx =
        CheckContext::new(source, tree.recovery, report, program, &TERMINOLOGY, scoping, recorder);
    let mut plan = resolve::names(&tree.statements, &mut cx);
    if !cx.is_error_free() {
        return cx.finish(report);
    }
    closures::analyse(&mut plan);
    let mut lowerer = Lowerer {
        cx,
        plan: &plan,
        variables: vec![None; plan.bindings.len()],
        records: vec![None; plan.scopes.len()],
        adapters: vec![None; plan.functions.len()],
        frame: scopes::Frame::default(),
    };
    lowerer.main(tree.statements);
    lines::keep_apart(&mut lowerer.cx.program, source);
    lowerer.cx.finish(report)
}

/// Writes the IR of a program that has no errors.
struct Lowerer<'s, 'p> {
    cx: CheckContext<'s, BindingId>,
    plan: &'p Plan,
    /// What has been made so far for the plan's bindings, scopes and functions.
    variables: Vec<Option<VariableId>>,
    records: Vec<Option<RecordId>>,
    adapters: Vec<Option<FunctionId>>,
    frame: scopes::Frame,
}

fn foreign_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "None" | "nil" | "undefined" => "null",
        "len" | "size" => "length",
        "input" | "readLine" | "readln" => "readString",
        "println" => "print",
        _ => return None,
    })
}

/// A call of a routine that gives a value.
fn routine(routine: impl Into<Routine>, operands: impl Into<Vec<Expr>>, span: Span) -> Expr {
    Expr::routine(routine, operands.into(), VALUE, span)
}
