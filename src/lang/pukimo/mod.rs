//! PukiMO, designed by Christian Joseph Hernia and Nina Claudia Del Rosario.

mod ast;
mod builtins;
mod check;
mod foreign;
mod lower;
mod parse;
mod routines;
mod types;

use crate::diagnostic::Report;
use crate::ir;
use crate::lang::Language;
use crate::lang::index::{Glossary, Recorder};
use crate::lang::syntax::Companion;
use crate::source::Source;
use parse::Pukimo;

pub static LANGUAGE: Language = Language::companion::<Pukimo>("pukimo", compile, record);

fn compile(source: &Source) -> (Option<ir::Program>, Report) {
    let mut report = Report::default();
    let tree = Pukimo::program(source, &mut report);
    let (mut cx, names) = check::check(&tree.statements, tree.recovery, source, &report, None);
    if cx.is_error_free() {
        lower::lower(tree.statements, names, &mut cx);
    }
    (cx.finish(&mut report), report)
}

fn record(source: &Source, _is_strict: bool) -> Recorder {
    Recorder::run::<Pukimo, _>(
        source,
        |tree, source, report, recorder| {
            check::check(&tree.statements, tree.recovery, source, report, recorder);
        },
        &GLOSSARY,
    )
}

#[rustfmt::skip]
const GLOSSARY: Glossary = Glossary {
    keywords: &[
        ["var", "var count = 10;", "Declares a variable, which is `null` if it is given no value."],
        ["define", "define add(a, b) { ... }", "Makes a function, which can use the variables around it."],
        ["return", "return a + b;", "Ends a function. Without a value, its result is `null`."],
        ["print", "print(\"Total: \" + total);", "Prints a value on a line of its own."],
        ["if", "if (count > 0) { ... }", "Runs its block unless the value is `false` or `null`."],
        ["else", "else { ... }", "Runs its block if no block of the `if` above it ran."],
        ["while", "while (count > 0) { ... }", "Repeats a block until the value is `false` or `null`."],
        ["for", "for (i in 1 to 10) { ... }", "Counts up, with both ends included."],
        ["in", "for (i in 1 to 10) { ... }", "Comes before the first number of a `for`."],
        ["to", "for (i in 1 to 10) { ... }", "Comes before the last number of a `for`."],
        ["break", "break;", "Leaves the nearest `while` or `for`."],
        ["continue", "continue;", "Goes on to the next pass of the nearest `while` or `for`."],
        ["explore", "explore(zone) { ... }", "Uses a turn for each pass, with a random Pokémon as `encounter`."],
        ["run", "run;", "Leaves the nearest `explore`."],
        ["true", "var done = true;", "The bool that means yes."],
        ["false", "var done = false;", "The bool that means no."],
        ["null", "found == null", "What a variable holds when it has no value."],
    ],
    builtins: &[
        ["length", "length(x)", "Returns the length of a string, an array or a Team."],
        ["contains", "contains(array, item)", "Returns whether the array has an equal item."],
        ["concat", "concat(first, second)", "Returns a new array with the items of both arrays."],
        ["readString", "readString()", "Reads a typed line, which must not be empty."],
        ["readInt", "readInt()", "Reads a typed line, which must be an int."],
        ["SafariZone", "SafariZone(balls = 10, turns = 10)", "Makes a zone to `explore`, with no Pokémon yet."],
        ["Team", "Team(trainerName, maxSize = 6)", "Makes a trainer's team, with no Pokémon yet."],
    ],
};
