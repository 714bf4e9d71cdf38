//! Random PukiMO programs, against an interpreter that looks each name up when it is used.
//!
//! `FT2C_PUKIMO_BUILDS=50` makes a longer run.

mod generator;
mod interpreter;
mod tree;

use fastrand::Rng;

use crate::common::{Build, Folder};

const PROGRAMS_IN_A_BUILD: usize = 12;

#[test]
fn random_programs_print_what_the_interpreter_prints() {
    let builds = std::env::var("FT2C_PUKIMO_BUILDS").map_or(2, |count| count.parse().unwrap());
    for seed in 0..builds {
        let mut rng = Rng::with_seed(seed);
        let programs = (0..).map(|number| generator::program(&mut rng, number));
        let finishing = programs.filter_map(|it| Some((interpreter::run(&it)?, tree::text(&it))));
        let (outputs, sources): (Vec<_>, Vec<_>) = finishing.take(PROGRAMS_IN_A_BUILD).unzip();

        let folder = Folder::with("random.pukimo", sources.concat());
        folder.ft2c(&["random.pukimo", "-o", "random.c"]).ends_with(0, &[]);
        let compiled = Build::sanitized().compile(&folder, "random.c", &[]).ends_with(0, &[]);
        // ft2c warns about endless recursion too.
        let mut warnings = compiled.stderr.lines().filter(|line| line.contains("warning:"));
        assert_eq!(warnings.find(|line| !line.contains("infinite-recursion")), None, "seed {seed}");
        let ran = folder.execute(Build::EXECUTABLE, b"");
        let mut rest = ran.stdout.as_str();
        for (output, source) in outputs.iter().zip(&sources) {
            let said = format!("seed {seed}:\n{source}\nshould print:\n{output}\n{}", ran.stderr);
            rest =
                rest.strip_prefix(output).unwrap_or_else(|| panic!("{said}\nnot:\n{rest:.2000}"));
        }
        assert_eq!(rest, "");
        ran.quiet_success();
    }
}

#[test]
fn closures_nest_a_hundred_deep() {
    let open: String = (0..100).map(|n| format!("define f{n}(x{n}) {{\n")).collect();
    let close: String = (1..100).rev().map(|n| format!("}}\nreturn f{n};\n")).collect();
    let calls: String = (0..100).map(|n| format!("({n})")).collect();
    let source = format!("{open}return [x0, x50, x99];\n{close}}}\nprint(f0{calls});\n");
    let folder = Folder::with("deep.pukimo", source);
    folder.ft2c(&["deep.pukimo", "-o", "deep.c"]).quiet_success();
    Build::sanitized().compile(&folder, "deep.c", &[]).quiet_success();
    assert_eq!(folder.execute(Build::EXECUTABLE, b"").quiet_success().stdout, "[0, 50, 99]\n");
}

#[test]
fn text_that_is_empty_or_too_long_for_a_format_is_printed() {
    let long = "a".repeat(3_000);
    let source = format!(
        "print(\"\"); print(length(\"\" + \"\")); print(\"%s\" + 1);\n\
         print(\"{long}\" + 1 + \"{long}\"); print(\"{long}{long}\");\n"
    );
    let folder = Folder::with("text.pukimo", source);
    folder.ft2c(&["text.pukimo", "-o", "text.c"]).quiet_success();
    Build::sanitized().compile(&folder, "text.c", &[]).quiet_success();
    let said = folder.execute(Build::EXECUTABLE, b"").quiet_success().stdout;
    assert_eq!(said, format!("\n0\n%s1\n{long}1{long}\n{long}{long}\n"));
}
