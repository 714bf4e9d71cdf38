//! Translates, builds and runs a program, and compares what it does with the reference.

use crate::common::{Build, Folder, Ran, Running};
use crate::interpreter::{Ending, Outcome};
use crate::recipes::Recipe;
use std::fs::File;
use std::time::Duration;
use wait_timeout::ChildExt;

const SOURCE_NAME: &str = "trial.ftn";
const FAILURE_STATUS: i32 = 70;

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

pub fn translate(source: &str, is_plain: bool) -> Result<Translated, Box<Fault>> {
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
    Ok(Translated { c: c.into(), has_warnings: !diagnostics.is_empty() })
}

/// Gives the runs that were compared: `--plain` promises nothing about those that fail.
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
    if !(built.stderr.is_empty() || translated.has_warnings || recipe.is_plain) {
        let flag = built.stderr.split("[-W").nth(1).and_then(|rest| rest.split(']').next());
        let kind = format!("the C earns a warning: {}", flag.unwrap_or_default());
        return Err(fault(&kind, &built.stderr, None));
    }
    let is_promised = |run: &&Outcome| !recipe.is_plain || matches!(run.ending, Ending::Status(_));
    let runs: Vec<_> = runs.iter().filter(is_promised).collect();
    for &run in &runs {
        let ran = execute(&folder, run);
        if let Some(kind) = difference(run, &ran) {
            let detail = format!("expected {:?} after {:?}\n{ran:#?}", run.ending, run.output);
            return Err(fault(kind, &detail, Some(run)));
        }
    }
    Ok(runs)
}

/// The runtime frees every built rope at exit, which hides from LeakSanitizer one that lost its
/// owners long before. So they are counted just before that.
fn with_leak_check(c: &str) -> String {
    const FREEING: &str = "table_free(&built_ropes);";
    const CHECK: &str = r#"if (built_ropes.entry_count > (size_t)atol(getenv("ROPES_HELD"))) { fputs("a rope leaked", stderr); } "#;
    assert_eq!(c.contains(FREEING), c.contains("build_rope("), "the runtime has changed");
    c.replace(FREEING, &format!("{CHECK}{FREEING}"))
}

fn execute(folder: &Folder, run: &Outcome) -> Ran {
    folder.write("input", &run.input);
    let input = File::open(folder.path("input")).unwrap();
    let mut command = folder.command(folder.path(Build::EXECUTABLE));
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
