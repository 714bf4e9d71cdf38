//! A program with what it should do for each input, and the comparison with what its C does.

use std::sync::LazyLock;

use fastrand::Rng;

use super::interpreter::{self, Outcome};
use super::operators::Stop;
use super::tree::{
    Expr, INPUTS, Kind, Stmt, Type, Value, each_block, infix, int, name, text, when,
};
use super::{generator, printer};
use crate::common::{Build, Ran};
use crate::executable::{self, Executable};

const SOURCE_NAME: &str = "random.jypa";
const FAILURE_STATUS: i32 = 70;
const MAX_FAILING_RUNS: usize = 5;
const MAX_REPAIRS: usize = 40;

pub struct Trial {
    pub program: Vec<Stmt>,
    pub source: String,
    /// One for each input.
    pub runs: Vec<Outcome>,
}

pub struct Fault {
    /// The same for a smaller program with the same fault.
    pub kind: &'static str,
    pub detail: String,
}

impl Trial {
    /// Repairs failing statements until some of the runs get to the end.
    pub fn generate(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        loop {
            let mut program = generator::program(&mut rng);
            for _ in 0..MAX_REPAIRS {
                let trial = Self::of(program);
                let Some(line) = trial.line_to_repair() else { return trial };
                let fails_there = |&input: &i64| {
                    let stop = trial.runs[input as usize].stop;
                    stop.is_some_and(|it| it.0 == line && it.1 != Stop::Untestable)
                };
                let failing: Vec<_> = (0..INPUTS).filter(fails_there).collect();
                let kept =
                    rng.choice(&failing).copied().filter(|_| failing.len() > 2 && rng.bool());
                program = trial.program;
                each_block(&mut program, &mut |block| {
                    block.iter_mut().for_each(|it| repair(it, line, kept))
                });
            }
        }
    }

    pub fn of(mut program: Vec<Stmt>) -> Self {
        let source = printer::print(&mut program);
        let runs = (0..INPUTS).map(|input| interpreter::run(&program, input)).collect();
        Self { program, source, runs }
    }

    pub fn untestable_line(&self) -> Option<usize> {
        self.runs
            .iter()
            .filter_map(|run| run.stop)
            .find(|it| it.1 == Stop::Untestable)
            .map(|it| it.0)
    }

    fn line_to_repair(&self) -> Option<usize> {
        let lines: Vec<_> = self.runs.iter().filter_map(|run| Some(run.stop?.0)).collect();
        let commonest =
            lines.iter().max_by_key(|&line| lines.iter().filter(|&it| it == line).count());
        self.untestable_line().or(commonest.copied().filter(|_| lines.len() > MAX_FAILING_RUNS))
    }

    pub fn check(&self, build: &Build) -> Result<(), Fault> {
        let fault = |kind| move |detail| Fault { kind, detail };
        let translated =
            executable::translate(SOURCE_NAME, &self.source).map_err(fault("it is refused"))?;
        let executable = Executable::build(&with_leak_check(&translated.c), build)
            .map_err(fault("the C does not build"))?;
        if !translated.is_excused && !executable.warnings.is_empty() {
            return Err(fault("the C earns a warning")(executable.warnings));
        }
        for (input, (run, seed)) in self.runs.iter().zip(&*SEEDS_OF_INPUTS).enumerate() {
            let mut variables = vec![("FT2C_SEED", seed.to_string())];
            variables.extend(run.stop.map(|_| ("IT_FAILS", "1".into())));
            let ran = executable.run("", &variables);
            if let Some(kind) = difference(run, &ran) {
                let detail = format!("input {input} (--seed {seed}) should give {run:?}\n{ran:#?}");
                return Err(Fault { kind, detail });
            }
        }
        Ok(())
    }
}

/// For each input, a seed of the dice that gives it.
static SEEDS_OF_INPUTS: LazyLock<Vec<u32>> = LazyLock::new(|| {
    let source = printer::print(&mut [Kind::Print(Expr::Input).into()]);
    let probe = Executable::sanitized(SOURCE_NAME, &source);
    let mut seeds = std::collections::BTreeMap::new();
    for seed in 0..1_000 {
        let printed = probe.run("", &[("FT2C_SEED", seed.to_string())]).quiet_success().stdout;
        seeds.entry(printed.trim().parse::<i64>().unwrap()).or_insert(seed);
        if seeds.keys().copied().eq(0..INPUTS) {
            return seeds.into_values().collect();
        }
    }
    panic!("the dice give only {seeds:?}");
});

/// The runtime frees every built string at exit, which hides from LeakSanitizer one that lost its
/// owners long before. So they are counted just before that: each variable of `main` may hold one.
fn with_leak_check(c: &str) -> String {
    const FREEING: &str = "table_free(&built_strings);";
    assert_eq!(c.contains(FREEING), c.contains("char *new_string("), "the runtime has changed");
    let main = c.lines().skip_while(|line| !line.starts_with("int main("));
    let held = main.take_while(|&line| line != "}").filter(|line| line.starts_with("    string "));
    let check = format!(
        "if (built_strings.entry_count > {}) {{ fputs(\"a leak\", stderr); }}",
        held.count()
    );
    c.replace(FREEING, &format!("if (!getenv(\"IT_FAILS\")) {{ {check} }} {FREEING}"))
}

/// The reason for a failure is not compared: if two parts of a statement fail, either may be named.
fn difference(expected: &Outcome, ran: &Ran) -> Option<&'static str> {
    let Some((line, _)) = expected.stop else {
        if ran.status != Some(0) || !ran.stderr.is_empty() {
            return Some("it should not fail");
        }
        return (ran.stdout != expected.output).then_some("its output is wrong");
    };
    let message = ran.stderr.trim();
    let names = |line| message.starts_with(&format!("{SOURCE_NAME}:{line}: runtime error: "));
    let has_line = names(&line) || expected.other_failures.iter().any(names);
    if ran.status != Some(FAILURE_STATUS) || !has_line || message.contains('\n') {
        return Some("it should fail, on that line");
    }
    (ran.stdout != expected.output).then_some("its output before failing is wrong")
}

/// Makes what is on the line harmless, but keeps any name that it declares. Where it can, it
/// leaves the failure for the `kept` input, since a check that is wrongly dropped shows only then.
fn repair(stmt: &mut Stmt, line: usize, kept: Option<i64>) {
    let harmless = |ty| match ty {
        Type::Integer => int(3),
        Type::Double => Expr::Literal(Value::Double(0.5)),
        Type::String => text("z"),
        Type::Boolean => Expr::Literal(Value::Boolean(true)),
    };
    let guard = kept.map(|input| infix(name(generator::INPUT), "==", int(input)));
    match &mut stmt.kind {
        Kind::If(arms, _) => {
            for arm in arms.iter_mut().filter(|arm| arm.line == line) {
                let guarded = guard.clone().map(|guard| infix(guard, "&&", arm.test.clone()));
                arm.test = guarded.unwrap_or(harmless(Type::Boolean));
            }
        }
        _ if stmt.line != line => {}
        Kind::Declare(ty, _, value) => *value = Some(harmless(*ty)),
        Kind::Return(ty, value) => *value = harmless(*ty),
        kind => {
            let guarded = guard.map(|guard| when(guard, vec![kind.clone().into()]));
            *kind = guarded.unwrap_or(Kind::Print(int(line as i64)));
        }
    }
}
