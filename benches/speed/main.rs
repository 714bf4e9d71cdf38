//! Measures ft2c and its output beside twins written directly in C.
//! `docs/performance.md` gives the method.
//!
//! `cargo bench -- programs` runs one part alone; so do `translation`, `run`, `marking`, `text`,
//! `dynamic` and `board`.

mod large;
mod marking;
mod measure;

use std::fs;
use std::path::{Path, PathBuf};

use measure::{Job, best_of};

const FT2C: &str = env!("CARGO_BIN_EXE_ft2c");
const QUESTS: usize = 10_000;

/// Left to chance, the address at which an inner loop lands can double its time.
const OPTIMISED: &[&str] = &["-O2", "-falign-loops=64"];

fn main() {
    let (flags, chosen): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with('-'));
    // `cargo test --all-targets` starts this too, unoptimised and without the flag.
    if !flags.iter().any(|flag| flag == "--bench") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let is_chosen = |part: &str| chosen.is_empty() || chosen.iter().any(|name| name == part);
    // First, because a child's peak memory is never reported as less than this process's.
    if is_chosen("translation") {
        translation(folder.path());
    }
    if is_chosen("run") {
        run(folder.path());
    }
    if is_chosen("marking") {
        marking::marking(folder.path());
    }
    if is_chosen("programs") {
        programs(folder.path());
    }
    if is_chosen("text") {
        text(folder.path());
    }
    if is_chosen("dynamic") {
        dynamic(folder.path());
    }
    if is_chosen("board") {
        board(folder.path());
    }
}

fn translation(folder: &Path) {
    let job = |quests| {
        let stem = folder.join(format!("quests-{quests}"));
        let lines = large::write(&stem, quests).unwrap();
        let output = folder.join("translated.c");
        (lines, Job::new(FT2C).arg(stem.with_extension("ftn")).arg("-o").arg(output), stem)
    };
    let (small_lines, small, small_stem) = job(QUESTS / 10);
    let (lines, large, stem) = job(QUESTS);

    let (source, twin) = (small_stem.with_extension("ftn"), small_stem.with_extension("c"));
    let input = folder.join("quests.in");
    fs::write(&input, "7\n").unwrap();
    assert_same_output(&[
        build(&twin, &[], folder.join("twin")).reading(&input),
        Job::new(FT2C).arg("run").arg(source).reading(&input),
    ]);

    let syntax_only = compiler().arg("-fsyntax-only").arg(stem.with_extension("c"));
    let [c, large, small] = best_of(7, [syntax_only, large, small]);
    println!("\nTranslating {QUESTS} quests");
    for (name, cost) in [
        (format!("ft2c, {lines} lines"), large),
        (format!("ft2c, {small_lines} lines"), small),
        ("-fsyntax-only on the C twin".into(), c),
    ] {
        println!("  {name:<44}{:>8.3} s{:>6.0} MB", cost.seconds, cost.megabytes);
    }
    report("time, against -fsyntax-only", large.seconds / c.seconds, 1.3);
    report("memory in MB", large.megabytes, 500.0);
    report("time, against a tenth of the source", large.seconds / small.seconds, 12.0);
    report("memory, against a tenth of the source", large.megabytes / small.megabytes, 12.0);
}

fn run(folder: &Path) {
    let (stem, executable) = (benches().join("small/battle"), folder.join("battle"));
    let (twin, input) = (stem.with_extension("c"), stem.with_extension("in"));
    let ours = Job::new(FT2C).arg("run").arg(stem.with_extension("ftn")).reading(&input);
    let twin_run = build(&twin, &[], executable.clone()).reading(&input);
    assert_same_output(&[twin_run.clone(), ours.clone()]);

    let twin_build = compiler().arg(twin).arg("-o").arg(executable);
    let [ours, built, ran] = best_of(31, [ours, twin_build, twin_run]).map(|cost| cost.seconds);
    println!("\nRunning a small program from its source");
    println!("  {:<44}{ours:>8.3} s", "ft2c run");
    println!("  {:<44}{:>8.3} s", "building and running the C twin", built + ran);
    report("time, against the twin", ours / (built + ran), 1.5);
}

fn programs(folder: &Path) {
    let files = fs::read_dir(benches().join("programs")).unwrap().map(|file| file.unwrap().path());
    let mut sources: Vec<_> = files.filter(|path| path.extension().unwrap() == "ftn").collect();
    sources.sort();

    println!("\n{:<18}{:>12}{:>12}{:>12}", "Programs at -O2", "C twin", "checked", "--plain");
    let (mut checked_product, mut plain_product) = (1.0, 1.0);
    for source in &sources {
        let translated = |name: &str, flags: &[&str]| {
            let c = folder.join(name).with_extension("c");
            flags.iter().fold(Job::new(FT2C).arg(source).arg("-o").arg(&c), Job::arg).output();
            build(&c, OPTIMISED, folder.join(name))
        };
        let twin = build(&source.with_extension("c"), OPTIMISED, folder.join("twin"));
        let jobs = [twin, translated("checked", &[]), translated("plain", &["--plain"])]
            .map(|job| job.reading(&source.with_extension("in")));
        assert_same_output(&jobs);

        let [twin, checked, plain] = best_of(9, jobs).map(|cost| cost.seconds);
        let name = source.file_stem().unwrap().display().to_string();
        println!("  {name:<16}{twin:>10.3} s{:>12.2}{:>12.2}", checked / twin, plain / twin);
        checked_product *= checked / twin;
        plain_product *= plain / twin;
    }
    let mean = |product: f64| product.powf(1.0 / sources.len() as f64);
    report("checked, geometric mean", mean(checked_product), 1.15);
    report("--plain, geometric mean", mean(plain_product), 1.03);
}

fn text(folder: &Path) {
    println!("\nA million appends against CPython");
    let (source, script) = (folder.join("appends.ftn"), folder.join("appends.py"));
    let counted = ("sprint (clock i = 0; i < 1000000; i++)", "for i in range(1000000):");
    // CPython 3.11 never specialises a function whose only loop has a condition, and then copies.
    let measured = ("flight (length(s) < 1000000)", "while True:\n  if len(s) >= 1000000: break");
    for (name, (ours, theirs), added) in [
        ("a literal", counted, ("\"x\"", "'x'")),
        ("a literal, under length", measured, ("\"x\"", "'x'")),
        ("a number", counted, ("i", "str(i)")),
    ] {
        let program =
            format!("rope s; {ours} {{ s = join(s, {}); }} say(length(s), \"\\n\");", added.0);
        fs::write(&source, format!("START PAUSE(): {program} PLAY END")).unwrap();
        // CPython appends in place only to a local.
        let function = format!("def f():\n s = ''\n {theirs}\n  s += {}\n print(len(s))", added.1);
        fs::write(&script, function + "\nf()\n").unwrap();
        let c = source.with_extension("c");
        Job::new(FT2C).arg(&source).arg("-o").arg(&c).output();
        let jobs = [Job::new("python3").arg(&script), build(&c, OPTIMISED, folder.join("appends"))];
        assert_same_output(&jobs);

        let [python, ours] = best_of(7, jobs).map(|cost| cost.seconds);
        report(&format!("{name} ({python:.3} s in CPython)"), ours / python, 1.0);
    }
}

fn dynamic(folder: &Path) {
    println!("\nPukiMO against CPython");
    for name in ["fib", "sums"] {
        let (stem, c) = (benches().join("dynamic").join(name), folder.join("dynamic.c"));
        Job::new(FT2C).arg(stem.with_extension("pukimo")).arg("-o").arg(&c).output();
        let jobs = [
            Job::new("python3").arg(stem.with_extension("py")),
            build(&c, OPTIMISED, folder.join("optimised")),
            build(&c, &[], folder.join("unoptimised")),
        ];
        assert_same_output(&jobs);

        let [python, optimised, unoptimised] = best_of(7, jobs).map(|cost| cost.seconds);
        println!("  {:<44}{python:>8.3} s", format!("{name} in CPython"));
        report(&format!("{name} at -O2, against CPython"), optimised / python, 0.5);
        println!(
            "  {:<44}{:>8.2}",
            format!("{name} at -O0, against CPython"),
            unoptimised / python
        );
    }
}

fn board(folder: &Path) {
    println!("\nA million turns of GRID");
    let game = fs::read_to_string(benches().join("board/crumbs.grid")).unwrap();
    let jobs = ["10", "10000"].map(|side| {
        let (source, c) = (folder.join("crumbs.grid"), folder.join("crumbs.c"));
        fs::write(&source, game.replace("int side = 10", &format!("int side = {side}"))).unwrap();
        Job::new(FT2C).arg(&source).arg("-o").arg(&c).output();
        build(&c, OPTIMISED, folder.join(format!("side-{side}")))
    });
    assert_same_output(&jobs);

    let [small, large] = best_of(7, jobs).map(|cost| cost.seconds);
    println!("  {:<44}{small:>8.3} s", "on 10 by 10");
    report("on 10,000 by 10,000, against that", large / small, 1.5);
}

fn report(name: &str, figure: f64, aim: f64) {
    let verdict = if figure <= aim { "met" } else { "MISSED" };
    println!("  {name:<44}{figure:>8.2}   aim: at most {aim} ({verdict})");
}

fn benches() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("benches")
}

fn compiler() -> Job {
    Job::new(measure::compiler_name())
}

/// Gives the job that runs what was built.
fn build(c: &Path, flags: &[&str], executable: PathBuf) -> Job {
    flags.iter().fold(compiler(), Job::arg).arg(c).arg("-o").arg(&executable).output();
    Job::new(executable)
}

fn assert_same_output(jobs: &[Job]) {
    let expected = jobs[0].output();
    assert!(!expected.is_empty(), "{:?} printed nothing", jobs[0]);
    for job in &jobs[1..] {
        assert!(job.output() == expected, "{job:?} differs from its twin");
    }
}
