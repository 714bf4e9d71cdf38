//! Marks a class with `ft2c test`, beside a shell loop over C twins.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::measure::{Job, best_of};
use crate::{FT2C, benches, build, report};

const CASES: usize = 10;

/// Builds each twin and runs it on each input, and compares nothing.
const SHELL_LOOP: &str = r#"for c in "$0"/*.c; do
    $CC "$c" -o "$0/twin" || exit
    for input in "$1"/*.in; do "$0/twin" < "$input"; done
done"#;

pub fn marking(folder: &Path) {
    let (stem, cases) = (benches().join("marking/league"), folder.join("cases"));
    let twin = build(&stem.with_extension("c"), &[], folder.join("twin"));
    fs::create_dir(&cases).unwrap();
    for case in 0..CASES {
        let input = cases.join(format!("{case}.in"));
        fs::write(&input, results(case)).unwrap();
        fs::write(input.with_extension("out"), twin.clone().reading(&input).output()).unwrap();
    }
    let class = |size: usize| {
        let class = folder.join(format!("class-{size}"));
        fs::create_dir(&class).unwrap();
        for (student, extension) in (0..size).flat_map(|it| [(it, "ftn"), (it, "c")]) {
            // No two are the same, as in a real class.
            let text = fs::read_to_string(stem.with_extension(extension)).unwrap();
            let own = text.replace("held", &format!("held{student}"));
            fs::write(class.join(format!("{student}.{extension}")), own).unwrap();
        }
        class
    };
    let mark = |class: &Path| {
        Job::new(FT2C).arg("test").arg(class).arg("--cases").arg(&cases).arg("--format=csv")
    };
    let (small, large) = (class(60), class(600));
    let shell = Job::new("sh").arg("-c").arg(SHELL_LOOP).arg(&small).arg(&cases);

    let [shell, small, large] = best_of(2, [shell, mark(&small), mark(&large)]);
    println!("\nMarking, by the clock");
    for (name, cost) in
        [("a shell loop, 60 twins", shell), ("ft2c, 60", small), ("ft2c, 600", large)]
    {
        println!("  {name:<44}{:>8.3} s", cost.elapsed);
    }
    report("60 submissions, against the loop", small.elapsed / shell.elapsed, 1.0);
    report("600, against 60", large.elapsed / small.elapsed, 10.0);
}

/// The input for a league of 2 to 8 teams.
fn results(case: usize) -> String {
    let teams = 2 + case % 7;
    let mut input = format!("{teams}\n");
    (0..teams).for_each(|team| _ = writeln!(input, "Team{team}"));
    (0..teams * (teams - 1))
        .for_each(|score| _ = writeln!(input, "{}", (score * score + case) % 5));
    input
}
