//! GRID, a language for turn-based board games. A *piece* is a player or an item. A game has
//! *blocks* that run at set times, such as `Layout` and `gameLoop`, and *handlers*: `checkMove` may
//! refuse a piece's move, and `colocation` runs when one piece moves into another's cell.

mod ast;
mod build;
mod check;
mod game;
mod lists;
mod lower;
mod parse;
mod routines;
mod types;

use crate::diagnostic::Report;
use crate::ir;
use crate::lang::index::Recorder;
use crate::lang::syntax::Companion;
use crate::lang::{Extras, Language};
use crate::source::Source;
use parse::Grid;

pub static LANGUAGE: Language = Language {
    extras: Extras { member_sign: Some("."), ..Extras::NONE },
    ..Language::companion::<Grid>("grid", compile, |source, _| {
        Recorder::run::<Grid, _>(
            source,
            |tree, source, report, recorder| drop(check::check(tree, source, report, recorder)),
            &check::GLOSSARY,
        )
    })
};

fn compile(source: &Source) -> (Option<ir::Program>, Report) {
    let mut report = Report::default();
    let tree = Grid::program(source, &mut report);
    let (mut cx, game) = check::check(tree, source, &report, None);
    if let Some(game) = game {
        lower::lower(&mut cx.program, &game, source);
    }
    // `finish` runs the lints, after `lower`, as they must see what the C compiler will.
    (cx.finish(&mut report), report)
}
