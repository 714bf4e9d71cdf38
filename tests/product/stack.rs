//! What a frame may hold, and what happens when the stack is full.

use crate::common::{Folder, Ran, default_compiler, is_ci};

/// Runs it on a stack of this many kilobytes, built with each compiler at each level.
fn on_stack(kilobytes: u32, source: &str, variables: &[(String, String)]) -> Vec<Ran> {
    let folder = Folder::with("game.ftn", source);
    let compilers = if is_ci() { vec!["gcc", "clang"] } else { vec![default_compiler()] };
    let mut runs = Vec::new();
    for compiler in compilers {
        for level in ["-O0", "-O2"] {
            folder.ft2c(&["build", "game.ftn", "--cc", compiler, level]).quiet_success();
            let mut shell = folder.command("sh");
            shell.args(["-c", &format!("ulimit -s {kilobytes} && exec ./game")]);
            runs.push(Ran::of(shell.envs(variables.iter().cloned()), b""));
        }
    }
    runs
}

fn with_tower(clocks: u32, quests: &str, main: &str) -> String {
    format!(
        "START tower Map {{ clock cell[{clocks}]; }}; clock total;
         quest make() {{ Map m; m@cell[0] = 1; return m; }}
         quest use(Map a, Map b) {{ total += a@cell[0] + b@cell[0]; }}
         {quests}\nPAUSE(): {main} say(total); PLAY END"
    )
}

const CALL: &str = "use(make(), make());\n";

#[test]
fn copies_in_a_recursive_quest_do_not_cut_its_depth() {
    for (clocks, calls) in [(400, 1), (30, 4), (4, 20)] {
        let calls_text = CALL.repeat(calls);
        let walk =
            format!("quest walk(clock n) {{ punch (n > 0) {{ {calls_text} walk(n - 1); }} }}");
        for ran in on_stack(8000, &with_tower(clocks, &walk, "walk(10000);"), &[]) {
            assert_eq!(ran.quiet_success().stdout, (20000 * calls).to_string());
        }
    }
}

#[test]
fn many_calls_in_one_quest_fit_a_small_stack() {
    for ran in on_stack(512, &with_tower(500, "", &CALL.repeat(150)), &[]) {
        assert_eq!(ran.quiet_success().stdout, "300");
    }
}

#[test]
fn a_long_chain_of_quests_fits_a_small_stack() {
    let link = |n| format!("quest q{n}() {{ {CALL} q{}(); {CALL} }}\n", n + 1);
    let quests = (0..60).map(link).collect::<String>() + "quest q60() { total += 0; }";
    for ran in on_stack(512, &with_tower(400, &quests, "q0();"), &[]) {
        assert_eq!(ran.quiet_success().stdout, "240");
    }
}

#[test]
fn endless_recursion_is_reported_under_a_large_environment() {
    let variables: Vec<_> = (0..12).map(|n| (format!("FILLER{n}"), "x".repeat(60_000))).collect();
    let sink = "quest sink(clock n) { punch (n >= 0) { sink(n + 1); total += n; } }";
    for ran in on_stack(8000, &with_tower(1, sink, &format!("{CALL} sink(0);")), &variables) {
        ran.ends_with(70, &["recursion is too deep"]);
    }
}

#[test]
fn a_large_global_tower_is_lent_to_a_quest_that_cannot_change_it() {
    let source = include_str!("../cases/hazards/large-tower-arguments.ftn");
    let c = Folder::with("game.ftn", source).ft2c(&["game.ftn"]).quiet_success().stdout;
    assert!(c.contains("look(const Map *m, long long i)"), "{c}");
    assert!(c.contains("lookAfterDigging(const Map *given_m)"), "{c}");
}
