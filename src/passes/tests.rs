//! The snapshots of the passes, and the verifier's own test.

use std::collections::BTreeSet;
use std::path::Path;

use super::verify::{Phase, find_fault};
use super::{CHECKED_AND_PLAIN, Context, Pass, run_observed, textbook};
use crate::ir::{CallGraph, Flavour, Program, Stmt, StmtKind, Type};
use crate::lang::Language;
use crate::source::Source;

fn compile(name: &str, text: &str) -> Program {
    let source = Source::new(name, text.to_owned());
    let (program, report) = (Language::of_file(name).unwrap().compile)(&source);
    program.unwrap_or_else(|| panic!("{name}: {:#?}", report.finish(&source)))
}

/// `tests/passes/NAME.*` is the program that shows the pass `NAME` at work.
#[test]
fn each_pass_has_a_snapshot_of_what_it_changes() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/passes");
    let mut untested: BTreeSet<_> =
        CHECKED_AND_PLAIN.iter().chain(textbook::PASSES).map(|Pass(name, ..)| *name).collect();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let pass = path.file_stem().unwrap().to_str().unwrap();
        assert!(untested.remove(pass), "there is no pass {pass}");
        let text = std::fs::read_to_string(&path).unwrap();
        let mut program = compile(path.to_str().unwrap(), &text);
        if pass == "unchecked" {
            program.flavour = Flavour::Plain;
        } else if pass.starts_with("textbook") {
            program.flavour = Flavour::Textbook;
        }
        if pass == "textbook_integers" {
            program.narrow_integers();
        }

        let mut stages = Vec::new();
        run_observed(&mut program, |name, before| stages.push((name, before.to_string()))).unwrap();
        stages.push(("", program.to_string()));
        let position = stages.iter().position(|(name, _)| *name == pass).unwrap();
        let (before, after) = (&stages[position].1, &stages[position + 1].1);
        assert_ne!(before, after, "{pass} changes nothing");
        let shown = format!("{text}\n==== before\n{before}\n==== after\n{after}");
        insta::with_settings!({
            snapshot_path => "../../tests/snapshots/passes",
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, { insta::assert_snapshot!(pass, shown) });
    }
    assert!(untested.is_empty(), "tests/passes has no program for {untested:?}");
}

#[test]
fn the_verifier_finds_what_a_skipped_pass_leaves() {
    let text = "START clock n = roll(1, 6); quest f() { n++; punch (n > 1) { return n; } }
        PAUSE(): clock a[n]; rope r; bag (r) { item \"a\": say(decimals(a[0], 1), f(), n); } PLAY END";
    for (skipped, expected) in [
        ("storage", "on the heap"),
        ("declarations", "globals need no code"),
        ("formats", "decimals"),
        ("switches", "switches are on integers"),
        ("order", "any order"),
        ("returns", "every path returns"),
    ] {
        let mut program = compile("a.ftn", text);
        let mut context = context_for(&program);
        let fault = CHECKED_AND_PLAIN.iter().find_map(|&Pass(name, phase, run)| {
            if name != skipped {
                run(&mut program, &mut context);
            }
            find_fault(&program, phase, &context)
        });
        assert!(fault.as_ref().is_some_and(|it| it.contains(expected)), "{skipped}: {fault:?}");
    }
}

#[test]
fn the_verifier_finds_a_malformed_program() {
    type Damage = fn(&mut Program, &mut Vec<Stmt>);
    let damages: [(Damage, _); 3] = [
        (|_, body| body.swap(0, 1), "`n` is in scope"),
        (|_, body| body[1].kind = StmtKind::Break, "inside a loop"),
        (|all, _| all.variables.ids().for_each(|id| all.variables[id].ty = Type::Bool), "type"),
    ];
    for (damage, expected) in damages {
        let mut program = compile("a.ftn", "START PAUSE(): clock n; say(n); PLAY END");
        program.rewrite_bodies(|program, _, body| damage(program, body));
        let fault = find_fault(&program, Phase::Typed, &context_for(&program));
        assert!(fault.as_ref().is_some_and(|it| it.contains(expected)), "{fault:?}");
    }
}

fn context_for(program: &Program) -> Context {
    let calls = CallGraph::of(program);
    let summaries = Some(super::Summaries::of(program, &calls));
    Context { calls, summaries, owners: Default::default(), error: None }
}
