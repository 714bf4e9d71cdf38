//! Resolves names, and reports every error. Types and arities are checked at run time.

mod misplaced;
pub mod resolution;
mod resolver;
mod warnings;

pub use warnings::Warner;

use self::resolution::{BindingId, Resolution};
use super::ast::Statement;
use crate::diagnostic::Report;
use crate::ir::{self, Library, Vocabulary};
use crate::lang::check::{CheckContext, ScopeRules, Shadowing, Terminology};
use crate::lang::index::Recorder;
use crate::lang::syntax::ast::Recovery;
use crate::source::Source;

#[rustfmt::skip]
const TERMINOLOGY: Terminology = Terminology {
    jumps: Some(("break", "continue")),
    declaration: "var {} = 0;",
    undeclared_hint: Some("Did you forget to declare with 'var'?"),
    keywords: &[
        "true", "false", "null", "length", "readString", "readInt", "contains", "concat", "print",
        "break", "continue", "return", "run",
    ],
    constructors: &["SafariZone", "Team"],
    foreign_word,
    ..Terminology::C_LIKE
};

/// The context's program has all of the author's functions, with empty bodies for `lower` to fill.
pub fn check<'s>(
    statements: &[Statement],
    recovery: Recovery,
    source: &'s Source,
    parsed: &Report,
    recorder: Option<&'s mut Recorder>,
) -> (CheckContext<'s, BindingId>, Resolution) {
    let program = ir::Program {
        vocabulary: Vocabulary::PLAIN,
        libraries: &[Library::Values],
        member_sign: ".",
        ..ir::Program::default()
    };
    let rules = ScopeRules { shadowing: Shadowing::Allowed, sees_outer_variables: true };
    let mut cx =
        CheckContext::new(source, recovery, parsed, program, &TERMINOLOGY, rules, recorder);
    let names = resolver::resolve(statements, &mut cx);
    (cx, names)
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
