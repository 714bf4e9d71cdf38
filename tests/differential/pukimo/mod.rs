//! Random PukiMO programs, against an interpreter that looks each name up when it is used.

mod collections;
mod generator;
mod interpreter;
mod tree;

use fastrand::Rng;

use crate::executable::Executable;
use crate::settings;

const PROGRAMS_IN_A_BUILD: usize = 12;

#[test]
fn random_programs_print_what_the_interpreter_prints() {
    settings::share_out(settings::seeds("PUKIMO_SEEDS", 0..2), |seed| {
        let mut rng = Rng::with_seed(seed);
        let programs = (0..).map(|number| generator::program(&mut rng, number));
        let finishing = programs.filter_map(|it| Some((interpreter::run(&it)?, tree::text(&it))));
        let (outputs, sources): (Vec<_>, Vec<_>) = finishing.take(PROGRAMS_IN_A_BUILD).unzip();

        let executable = Executable::sanitized("random.pukimo", &sources.concat());
        // ft2c warns about endless recursion too.
        let mut warnings = executable.warnings.lines().filter(|line| line.contains("warning:"));
        assert_eq!(warnings.find(|line| !line.contains("infinite-recursion")), None, "seed {seed}");
        let ran = executable.run("", &[]);
        let mut rest = ran.stdout.as_str();
        for (output, source) in outputs.iter().zip(&sources) {
            let said = format!("seed {seed}:\n{source}\nshould print:\n{output}\n{}", ran.stderr);
            rest =
                rest.strip_prefix(output).unwrap_or_else(|| panic!("{said}\nnot:\n{rest:.2000}"));
        }
        assert_eq!(rest, "");
        ran.quiet_success();
        true
    });
}
