//! Translates, builds and runs a program, and compares what it does with the reference.

use super::interpreter::{Ending, Outcome};
use crate::common::{Build, Folder, Ran, Running};
use crate::recipes::{Flavour, Recipe};
use std::fs::File;
use std::time::Duration;
use wait_timeout::ChildExt;

const SOURCE_NAME: &str = "trial.ftn";
const FAILURE_STATUS: i32 = 70;

/// The warnings by which a compiler reports a failure that the checked C would have caught.
const SEEN_FAILURES: &[&str] = &[
    "aggressive-loop-optimizations",
    "alloc-size-larger-than",
    "array-bounds",
    "div-by-zero",
    "division-by-zero",
    "integer-overflow",
    "overflow",
    "stringop-over",
];

/// A right program ends in milliseconds; a wrong one may be filling the disk.
const HANG: Duration = Duration::from_secs(20);

pub struct Fault {
    /// The same for a smaller program with the same fault.
    pub kind: String,
    pub detail: String,
    pub run: Option<Outcome>,
}

pub struct Translated {
    pub c: String,
    pub has_warnings: bool,
}

pub fn translate(source: &str, flavour: Flavour) -> Result<Translated, Box<Fault>> {
    let is_plain = match flavour {
        Flavour::Textbook => return translate_by_command(source, &["--textbook"]),
        Flavour::TextbookInt => return translate_by_command(source, &["--textbook", "--int"]),
        _ => flavour == Flavour::Plain,
    };
    let translation = std::panic::catch_unwind(|| {
        let mut options = ft2c::Options::default();
        options.plain = is_plain;
        ft2c::translate(SOURCE_NAME, source.as_bytes(), &options)
    });
    let translation = translation.map_err(|_| fault("ft2c panicked", "", None))?;
    let diagnostics = translation.diagnostics();
    if let Some(error) = diagnostics.iter().find(|d| d.severity() == ft2c::Severity::Error) {
        let kind = format!("refused: {}", error.message());
        return Err(fault(&kind, &format!("on line {}", error.start().line), None));
    }
    let c = translation.c().ok_or_else(|| fault("neither C nor an error", "", None))?;
    let has_warnings = crate::executable::is_excused(diagnostics);
    Ok(Translated { c: c.into(), has_warnings })
}

/// For the options that the Rust API does not have.
fn translate_by_command(source: &str, flags: &[&str]) -> Result<Translated, Box<Fault>> {
    let ran = Folder::with(SOURCE_NAME, source).ft2c(&[flags, &[SOURCE_NAME]].concat());
    let error = ran.stderr.lines().find_map(|line| line.strip_prefix("error[")?.split_once("]: "));
    match (ran.status, error) {
        (Some(0), _) => Ok(Translated { c: ran.stdout, has_warnings: !ran.stderr.is_empty() }),
        (Some(1), Some((_, message))) => {
            Err(fault(&format!("refused: {message}"), &ran.stderr, None))
        }
        _ => Err(fault("ft2c panicked", &ran.stderr, None)),
    }
}

/// Gives the runs that were compared: only checked C promises anything about those that fail.
pub fn compare<'a>(
    translated: &Translated,
    recipe: &Recipe,
    runs: &'a [Outcome],
) -> Result<Vec<&'a Outcome>, Box<Fault>> {
    let folder = Folder::with("trial.c", with_leak_check(&translated.c));
    let needs_maths = translated.c.lines().take(12).any(|line| line.contains(" -lm"));
    let built = recipe.build.compile(&folder, "trial.c", if needs_maths { &["-lm"] } else { &[] });
    if built.status != Some(0) {
        return Err(fault("the C does not build", &built.stderr, None));
    }
    // Without its checks, a statement that is meant to fail can be seen to be undefined.
    let is_checked = recipe.flavour == Flavour::Checked;
    let mut flags = built.stderr.split("[-W").skip(1).filter_map(|rest| rest.split(']').next());
    let flag =
        flags.find(|flag| is_checked || !SEEN_FAILURES.iter().any(|it| flag.starts_with(it)));
    let is_excused = translated.has_warnings || recipe.flavour == Flavour::Plain;
    if !is_excused && (flag.is_some() || is_checked && !built.stderr.is_empty()) {
        let kind = format!("the C earns a warning: {}", flag.unwrap_or_default());
        return Err(fault(&kind, &built.stderr, None));
    }
    let is_promised = |run: &&Outcome| is_checked || matches!(run.ending, Ending::Status(_));
    let runs: Vec<_> = runs.iter().filter(is_promised).collect();
    for &run in &runs {
        let ran = execute(&folder, run, admits(&translated.c, "never frees"));
        if let Some(kind) = difference(run, &ran) {
            let detail = format!("expected {:?} after {:?}\n{ran:#?}", run.ending, run.output);
            return Err(fault(kind, &detail, Some(run)));
        }
    }
    Ok(runs)
}

/// Whether textbook C's first comment has these words.
fn admits(c: &str, words: &str) -> bool {
    c.split("*/").next().is_some_and(|comment| comment.replace("\n *", "").contains(words))
}

/// The runtime frees every built rope at exit, which hides from LeakSanitizer one that lost its
/// owners long before. So they are counted just before that.
fn with_leak_check(c: &str) -> String {
    const FREEING: &str = "table_free(&built_ropes);";
    const CHECK: &str = r#"if (built_ropes.entry_count > (size_t)atol(getenv("ROPES_HELD"))) { fputs("a rope leaked", stderr); } "#;
    assert_eq!(c.contains(FREEING), c.contains("char *new_rope("), "the runtime has changed");
    c.replace(FREEING, &format!("{CHECK}{FREEING}"))
}

fn execute(folder: &Folder, run: &Outcome, may_leak: bool) -> Ran {
    folder.write("input", &run.input);
    let input = File::open(folder.path("input")).unwrap();
    let mut command = folder.command(folder.path(Build::EXECUTABLE));
    command.envs(may_leak.then_some(("ASAN_OPTIONS", "detect_leaks=0")));
    command.env("ROPES_HELD", run.ropes_held.unwrap_or(1_000_000).to_string());
    let mut running = Running::start(&mut command, |command| command.stdin(input));
    match running.child.wait_timeout(HANG).unwrap() {
        Some(_) => running.finish(),
        None => Ran { status: None, stdout: String::new(), stderr: "it hangs".into() },
    }
}

fn difference(expected: &Outcome, ran: &Ran) -> Option<&'static str> {
    let ends_rightly = match &expected.ending {
        Ending::Status(status) => ran.status == Some(*status) && ran.stderr.is_empty(),
        Ending::Failure(lines) => {
            let message = ran.stderr.trim();
            let names =
                |line| message.starts_with(&format!("{SOURCE_NAME}:{line}: runtime error: "));
            ran.status == Some(FAILURE_STATUS) && !message.contains('\n') && lines.iter().any(names)
        }
    };
    if !ends_rightly {
        return Some("it ends wrongly");
    }
    (ran.stdout != expected.output).then_some("its output is wrong")
}

fn fault(kind: &str, detail: &str, run: Option<&Outcome>) -> Box<Fault> {
    Box::new(Fault { kind: kind.into(), detail: detail.into(), run: run.cloned() })
}
