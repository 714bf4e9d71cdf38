//! In a test program, `$ KEEPS n` says how many checks stay on its line. Other lines keep none.

use std::collections::BTreeMap;
use std::path::Path;

use crate::ir::{self, Builtin, ExprKind};
use crate::source::Source;
use crate::{lang, limits, passes};

#[test]
fn each_line_keeps_the_checks_that_it_is_marked_with() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ranges");
    let paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    let report = |path: &Path| {
        let mistakes = misjudged_lines(std::fs::read_to_string(path).unwrap()).into_iter();
        mistakes.map(|mistake| format!("{}:{mistake}\n", path.display())).collect::<String>()
    };
    let mistakes: String = paths.iter().map(|path| report(path)).collect();
    assert!(mistakes.is_empty(), "{mistakes}");
}

#[test]
fn a_deep_nest_of_loops_is_proved() {
    let open = each(0..100, |n| format!("sprint (clock i{n} = 0; i{n} < 10; i{n}++) {{ say(1);"));
    let inside = "say(a[i99], count++);\nsay(a[i99 + 1]); $ KEEPS 1\n";
    assert_judged("", &format!("clock count;{open}{inside}{}", "}".repeat(100)));
}

#[test]
fn a_long_chain_of_conditions_is_proved() {
    let kicks = each(1..2000, |n| format!("kick (n == {n}) {{ say(a[n - {n}]); }}"));
    let ends = ("clock n; listen(n); punch (n < 1) { say(n); }", "say(a[n]); $ KEEPS 1\n");
    assert_judged("", &format!("{}{kicks}{}", ends.0, ends.1));
}

#[test]
fn values_pass_down_and_up_a_long_chain_of_calls() {
    let quests = each(0..3000, |n| format!("quest q{n}(clock i) {{ return q{}(i); }}", n + 1));
    let last = "quest q3000(clock i) { say(a[i]); return i + 1; }";
    assert_judged(&format!("{quests}{last}"), "say(a[q0(9) - 1]);\nsay(a[q0(9)]); $ KEEPS 1\n");
}

#[test]
fn a_function_that_is_slow_to_settle_keeps_its_checks() {
    let links = 2 * super::MAX_WALKS;
    let quests = each(0..links, |n| format!("quest q{n}(clock i) {{ return i; }}"));
    let calls = each(0..links, |n| format!("n = q{n}(n);"));
    assert_judged(&quests, &format!("clock n = 10;{calls}say(a[n]); $ KEEPS 1\n"));
}

#[test]
fn facts_that_are_crowded_out_are_not_relied_on() {
    let crowd = each(0..200, |n| format!("clock v{n} = {n}; say(v{n});"));
    let looped = format!("flight (heads) {{\nsay(a[i]); $ KEEPS 1\ni = 10;{crowd}}}");
    assert_judged("", &format!("clock i = 0;{looped}"));
}

fn each(numbers: std::ops::Range<u32>, line: impl Fn(u32) -> String) -> String {
    numbers.map(|number| line(number) + "\n").collect()
}

fn assert_judged(quests: &str, main: &str) {
    let mistakes =
        misjudged_lines(format!("START clock a[10];\n{quests}\nPAUSE():\n{main}\nPLAY END"));
    assert!(mistakes.is_empty(), "{mistakes:#?}");
}

fn misjudged_lines(text: String) -> Vec<String> {
    let source = Source::new("test.ftn", text);
    let kept = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
        thread.spawn_scoped(scope, || checks_by_line(&source)).unwrap().join().unwrap()
    });
    let mistake = |(number, line): (usize, &str)| {
        let marked = line.split_once("$ KEEPS ").map_or(0, |(_, count)| count.parse().unwrap());
        let kept = kept.get(&number).copied().unwrap_or(0);
        (kept != marked).then(|| format!("{number}: keeps {kept}: {}", line.trim()))
    };
    (1..).zip(source.text().lines()).filter_map(mistake).collect()
}

/// Reading input always has a check, and is not counted. Printing a rune that may be null is.
fn checks_by_line(source: &Source) -> BTreeMap<usize, usize> {
    let (program, report) = (lang::DEFAULT.compile)(source);
    let mut program = program.unwrap_or_else(|| panic!("{:#?}", report.finish(source)));
    passes::run(&mut program).unwrap();
    let mut counts = BTreeMap::new();
    for function in program.functions.values() {
        ir::walk_exprs(&function.body, &mut |expr| {
            let is_kept = match expr.kind {
                ExprKind::Builtin(Builtin::Input | Builtin::BuiltInput, _) => false,
                ExprKind::Builtin(Builtin::CharText, _) => true,
                _ => expr.is_checked(),
            };
            *counts.entry(source.line_of(expr.span.start())).or_default() += usize::from(is_kept);
        });
    }
    counts
}
