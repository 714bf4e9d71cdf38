//! FightØn, designed by Team Fourth Cheers at Pamantasan ng Lungsod ng Maynila.

mod ast;
mod builtins;
mod check;
mod format;
mod glossary;
mod index;
mod parse;

use crate::diagnostic::Report;
use crate::ir;
use crate::lang::index::Index;
use crate::lang::{Extras, Language};
use crate::source::Source;

pub static LANGUAGE: Language = Language {
    name: "FightØn",
    id: "fighton",
    extension: "ftn",
    compile: |source| compile(source, false),
    syntax_errors,
    tokens: |text| parse::tokens(text).collect(),
    tree: parse::tree,
    extras: Extras {
        compile_strictly: Some(|source| compile(source, true)),
        format: Some(format::format),
        index: Some(index),
        member_sign: Some(MEMBER_SIGN),
        can_be_plain: true,
        has_textbook: true,
        can_be_traced: true,
        can_use_header: true,
    },
};

const MEMBER_SIGN: &str = "@";

fn compile(source: &Source, is_strict: bool) -> (Option<ir::Program>, Report) {
    let mut report = Report::default();
    let tree = parse::parse(source, &mut report);
    let (program, findings) = check::check(tree, source, is_strict);
    report.merge(findings);
    ((report.error_count() == 0).then_some(program), report)
}

fn index(source: &Source, is_strict: bool) -> Index {
    let tree = parse::parse(source, &mut Report::default());
    index::index(check::notes(tree, source), source, is_strict)
}

fn syntax_errors(source: &Source) -> Report {
    parse::syntax_only(source).1
}
