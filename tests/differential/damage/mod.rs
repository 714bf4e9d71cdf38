//! Help that is followed must not give a program that compiles and means something else. Valid
//! programs get one slip each, and an editor then applies the quick fixes.

mod originals;
mod slips;

use crate::client::Editor;
use crate::executable::translate;
use crate::settings;
use fastrand::Rng;
use originals::{Original, originals};
use serde_json::{Value, json};
use slips::{SLIPS, Slip};
use std::sync::Mutex;

/// One slip can need several fixes, as when a name is misspelt where it is declared.
const MAX_FIXES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    Restored,
    NoFix,
    StillRefused,
    DiffersWithWarning,
    DiffersSilently,
}

use Outcome::*;

const OUTCOMES: [Outcome; 5] = [Restored, NoFix, StillRefused, DiffersWithWarning, DiffersSilently];

struct Trial {
    slip: Slip,
    outcome: Outcome,
    errors: usize,
}

#[test]
fn fixes_restore_fighton() {
    let trials = trials(&["examples", "tests/cases/language", "tests/cases/homework"]);
    assert_bounds(&trials);
}

#[test]
fn fixes_restore_the_companions() {
    assert_bounds(&trials(&["examples/grid", "examples/jypa", "examples/let", "examples/pukimo"]));
}

fn assert_bounds(trials: &[Trial]) {
    let all: Vec<_> = trials.iter().collect();
    // The shares of a few seeds mean nothing.
    if all.len() >= 200 {
        assert!(percent(&all, |it| it.outcome == Restored) >= 50.0);
        assert!(percent(&all, |it| it.outcome == DiffersSilently) <= 2.0);
        assert!(percent(&all, |it| it.errors == 1) >= 88.0);
    }
}

fn percent(trials: &[&Trial], counts: impl Fn(&Trial) -> bool) -> f64 {
    100.0 * trials.iter().filter(|it| counts(it)).count() as f64 / trials.len().max(1) as f64
}

/// Tries each seed, leaving out damage that compiles as it is, and prints a table of the shares.
fn trials(folders: &[&str]) -> Vec<Trial> {
    let originals = originals(folders);
    let (trials, editors) = (Mutex::new(Vec::new()), Mutex::new(Vec::new()));
    settings::share_out(settings::seeds("DAMAGE_SEEDS", 0..550), |seed| {
        let idle = editors.lock().unwrap().pop();
        let mut editor = idle.unwrap_or_else(Editor::new);
        let trial = trial(seed, &originals, &mut editor);
        trials.lock().unwrap().extend(trial);
        editors.lock().unwrap().push(editor);
        true
    });
    let trials = trials.into_inner().unwrap();
    let mut table = format!("{} programs: refused, {OUTCOMES:?}, one error", originals.len());
    for slip in SLIPS.map(Some).into_iter().chain([None]) {
        let rows: Vec<_> = trials.iter().filter(|it| slip.is_none_or(|s| s == it.slip)).collect();
        let name = slip.map_or("all".into(), |slip| format!("{slip:?}"));
        table += &format!("\n{name:20}{:6}", rows.len());
        let shares = OUTCOMES.map(|outcome| percent(&rows, |it| it.outcome == outcome));
        for share in shares.into_iter().chain([percent(&rows, |it| it.errors == 1)]) {
            table += &format!("{share:7.1}%");
        }
    }
    println!("{table}");
    trials
}

fn trial(seed: u64, originals: &[Original], editor: &mut Editor) -> Option<Trial> {
    let mut random = Rng::with_seed(seed);
    let (original, slip) = (random.choice(originals)?, SLIPS[seed as usize % SLIPS.len()]);
    let Original { name, text, lexer, .. } = original;
    let damaged = slip.made_in(text, &lexer.ranges(text), &mut random)?;
    let (mut fixed, mut errors) = (damaged.clone(), errors_in(name, &damaged));
    let first_errors = errors.clone();
    errors.first()?;
    for _ in 0..MAX_FIXES {
        let Some(better) = errors.first().and_then(|it| quick_fix(editor, name, &fixed, it)) else {
            break;
        };
        fixed = better;
        if lexer.tokens(&fixed) == lexer.tokens(text) {
            break;
        }
        errors = errors_in(name, &fixed);
    }
    let outcome = if fixed == damaged { NoFix } else { outcome(original, &fixed) };
    let is_listed = settings::is_on("DAMAGE_LISTS_ALL", false);
    if outcome == DiffersSilently || is_listed && (outcome != Restored || first_errors.len() > 1) {
        let mut entry = format!("seed {seed}: {outcome:?}, {slip:?} in {name}\n");
        entry += &format!("  was:     {}\n", changed_line(text, &damaged));
        entry += &format!("  damaged: {}\n", changed_line(&damaged, text));
        entry += &format!("  fixed:   {}\n", changed_line(&fixed, &damaged));
        for error in &first_errors {
            let (line, help) = (error.start().line, error.help().unwrap_or_default());
            entry += &format!("  {line}: {} {} | {help}\n", error.code(), error.message());
        }
        println!("{entry}");
    }
    Some(Trial { slip, outcome, errors: first_errors.len() })
}

fn errors_in(name: &str, text: &str) -> Vec<ft2c::Diagnostic> {
    let translation = ft2c::translate(name, text.as_bytes(), &ft2c::Options::default());
    let diagnostics = translation.diagnostics().iter();
    diagnostics.filter(|it| it.severity() == ft2c::Severity::Error).cloned().collect()
}

/// The text after the language server's quick fix for this error, if it has one.
fn quick_fix(
    editor: &mut Editor,
    name: &str,
    text: &str,
    error: &ft2c::Diagnostic,
) -> Option<String> {
    let uri = format!("file:///{name}");
    let document = json!({ "uri": uri, "languageId": "", "version": 0, "text": text });
    editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let place = json!({ "line": error.start().line - 1, "character": 0 });
    let params = json!({
        "textDocument": { "uri": uri },
        "range": { "start": place, "end": place },
        "context": { "diagnostics": [] },
    });
    let actions = editor.request("textDocument/codeAction", params);
    let is_for_it = |action: &&Value| {
        let message = action["diagnostics"][0]["message"].as_str();
        message.is_some_and(|it| it.starts_with(error.message()))
    };
    let action = actions.as_array()?.iter().find(is_for_it)?;
    text.clone_into(&mut editor.text);
    Some(editor.edited(&action["edit"]["changes"][&uri]))
}

fn outcome(original: &Original, fixed: &str) -> Outcome {
    if original.lexer.tokens(fixed) == original.lexer.tokens(&original.text) {
        return Restored;
    }
    match translate(&original.name, fixed) {
        Err(_) => StillRefused,
        Ok(it) if it.c == original.c || original.behaves_like(&it.c) => Restored,
        Ok(it) if it.has_warnings => DiffersWithWarning,
        Ok(_) => DiffersSilently,
    }
}

/// The first line of `text` that differs from `other`'s in more than indentation, with its number.
fn changed_line(text: &str, other: &str) -> String {
    let mut pairs = text.lines().map(str::trim).zip(other.lines().map(str::trim)).zip(1..);
    let found = pairs.find(|((line, other), _)| line != other);
    found.map(|((line, _), number)| format!("{number}: {line}")).unwrap_or_default()
}
