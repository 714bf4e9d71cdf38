//! Jypa, designed by Nathan Jordan at the University of Essex.

mod ast;
mod check;
mod lower;
mod parse;
mod routines;

use crate::diagnostic::Report;
use crate::ir;
use crate::lang::Language;
use crate::lang::index::{Glossary, Recorder};
use crate::lang::syntax::Companion;
use crate::source::Source;
use parse::Jypa;

pub static LANGUAGE: Language = Language::companion::<Jypa>("jypa", compile, |source, _| {
    Recorder::run::<Jypa, _>(
        source,
        |tree, source, report, recorder| drop(check::check(tree, source, report, recorder)),
        &GLOSSARY,
    )
});

fn compile(source: &Source) -> (Option<ir::Program>, Report) {
    let mut report = Report::default();
    let tree = Jypa::program(source, &mut report);
    let mut cx = check::check(tree, source, &report, None);
    if cx.is_error_free() {
        lower::lower(&mut cx.program);
    }
    (cx.finish(&mut report), report)
}

#[rustfmt::skip]
const GLOSSARY: Glossary = Glossary {
    keywords: &[
        ["Integer", "Integer count = 10;", "The type of a whole number."],
        ["Double", "Double speed = 1.5;", "The type of a number with decimals."],
        ["String", "String name = \"Ada\";", "The type of text."],
        ["Boolean", "Boolean done = false;", "The type of a value that is `true` or `false`."],
        ["true", "Boolean done = true;", "The Boolean that means yes."],
        ["false", "Boolean done = false;", "The Boolean that means no."],
        ["null", "count == null", "What a variable holds when it has no value."],
        ["if", "if (count > 0) { ... }", "Runs its body only if the condition is `true`."],
        ["elseIf", "elseIf (count > 0) { ... }", "Tries another condition, if those above it were `false`."],
        ["elseif", "elseif (count > 0) { ... }", "Another way to write `elseIf`."],
        ["else", "else { ... }", "Runs its body if every condition above it was `false`."],
        ["while", "while (count > 0) { ... }", "Repeats a body for as long as the condition is `true`."],
        ["for", "for (Integer i = 0; i < 10; i++) { ... }", "A loop with a start, a test and a step."],
        ["function", "function add(Integer a, Integer b) { ... }", "Names some statements, to run wherever it is called."],
        ["return", "return Integer a + b;", "Ends a function, with the type and the value of its result."],
    ],
    builtins: &[
        ["print", "print(value)", "Prints a value on a line of its own."],
        ["random", "random()", "Returns a random Double that is at least 0 and below 1."],
        ["round", "round(Double x)", "Returns the nearest Integer. A half goes to the even one."],
        ["absInteger", "absInteger(Integer x)", "Returns the Integer without its sign."],
        ["absDouble", "absDouble(Double x)", "Returns the Double without its sign."],
    ],
};
