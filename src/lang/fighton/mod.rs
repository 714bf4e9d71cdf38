//! FightØn, designed by Team Fourth Cheers at Pamantasan ng Lungsod ng Maynila.

mod ast;
mod builtins;
mod check;
mod format;
mod glossary;
mod parse;

use crate::diagnostic::Report;
use crate::ir;
use crate::lang::index::Recorder;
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
    record,
    extras: Extras {
        compile_strictly: Some(|source| compile(source, true)),
        format: Some(format::format),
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
    (check::check(tree, source, is_strict, &mut report, None), report)
}

fn record(source: &Source, is_strict: bool) -> Recorder {
    let (mut recorder, mut report) = (Recorder::new(parse::DIALECT), Report::default());
    let tree = parse::parse(source, &mut report);
    // The errors are discarded, so `--strict` matters only to which built-ins are offered.
    check::check(tree, source, false, &mut report, Some(&mut recorder));
    glossary::record(&mut recorder, source, is_strict);
    recorder
}

fn syntax_errors(source: &Source) -> Report {
    parse::syntax_only(source).1
}
