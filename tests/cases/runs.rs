//! Compiles a case's C in several ways, and runs it.

use crate::case::{Case, matches};
use crate::common::{Build, Folder, Ran, default_compiler, is_ci};

pub struct Way {
    pub name: &'static str,
    ft2c_flags: &'static [&'static str],
    build: fn() -> Build,
    runner: Runner,
}

enum Runner {
    Direct,
    Valgrind,
    /// `ft2c run --trace`, whose standard error is more than the case expects.
    Traced,
    /// `ft2c run`, with its probes. Showing a failure's values must not touch freed memory.
    Probed,
    /// Its output is `NAME.textbook.out`, where a listed difference makes that another.
    Textbook,
    /// The executable is for another system.
    Nobody,
}

const SANITIZED_GCC: &str = "gcc -fsanitize=address,undefined -fno-sanitize-recover=all";
const RUNTIME_ERROR_STATUS: i32 = 70;

pub fn ways_to_run(case: &Case) -> Vec<Way> {
    use Runner::{Direct, Nobody, Probed, Textbook, Traced, Valgrind};
    let way = |name, ft2c_flags, build, runner| Way { name, ft2c_flags, build, runner };
    if case.has("ERROR") || case.has("UNRUN") {
        return Vec::new();
    }
    let mut ways = vec![way("checked", &[], Build::sanitized, Direct)];
    if is_ci() {
        ways.push(way("probed", &[], || Build::strict("tcc", &[]), Probed));
    }
    if case.is_companion() {
        if is_ci() {
            ways.push(way(
                "teaching",
                &["--annotate", "-g"],
                || Build::strict("clang", &[]),
                Direct,
            ));
            ways.push(way("tcc", &[], || Build::strict("tcc", &[]), Direct));
        }
        return ways;
    }
    if !case.has("FAILS") && !case.has("CHECKED") {
        ways.push(way(
            "plain",
            &["--plain"],
            || Build::strict(default_compiler(), &["-O2"]),
            Direct,
        ));
    }
    if !case.has("FAILS") {
        ways.push(way("textbook", &["--textbook"], Build::sanitized, Textbook));
    }
    if is_ci() && !case.has("FAILS") {
        let teaching = &["--textbook", "--annotate", "-g"];
        ways.extend([
            way("textbook_clang", teaching, || Build::strict("clang", &["-O2"]), Textbook),
            way("textbook_tcc", &["--textbook"], || Build::strict("tcc", &[]), Textbook),
            way(
                "textbook_mingw",
                &["--textbook"],
                || Build::strict("x86_64-w64-mingw32-gcc", &[]),
                Nobody,
            ),
        ]);
    }
    if is_ci() {
        ways.extend([
            way("clang", &[], || Build::strict("clang", &["-O2"]), Direct),
            way("tcc", &[], || Build::strict("tcc", &[]), Direct),
            way("portable", &[], || Build::strict("gcc", &["-DFT_PORTABLE"]), Valgrind),
            way("header", &["--runtime", "header"], || Build::strict("gcc", &["-O2"]), Direct),
            way("teaching", &["--annotate", "-g"], || Build::strict("clang", &[]), Direct),
            way("traced", &[], || Build::strict("gcc", &[]), Traced),
            way("mingw", &[], || Build::strict("x86_64-w64-mingw32-gcc", &[]), Nobody),
        ]);
    }
    ways
}

impl Way {
    pub fn check(&self, case: &Case) {
        let folder = case.folder();
        let translated = case.ft2c(&folder, &[self.ft2c_flags, &["-o", "out.c"]].concat());
        let ft2c_warned = !translated.ends_with(0, &[]).stderr.is_empty();
        let needs_maths = folder.read("out.c").lines().take(10).any(|line| line.contains("-lm"));
        let extra = [("-lm", needs_maths), ("-Werror", !ft2c_warned)];
        let extra: Vec<_> =
            extra.iter().filter(|(_, wanted)| *wanted).map(|(flag, _)| *flag).collect();
        let compiled = (self.build)().compile(&folder, "out.c", &extra);
        assert_eq!(compiled.status, Some(0), "the C was refused:\n{}", compiled.stderr);

        let input = case.beside("in");
        let ran = match self.runner {
            Runner::Direct => folder.execute(Build::EXECUTABLE, &input),
            Runner::Valgrind => {
                let mut valgrind = folder.command("valgrind");
                valgrind
                    .args(["--quiet", "--error-exitcode=99"])
                    .arg(folder.path(Build::EXECUTABLE));
                Ran::of(&mut valgrind, &input)
            }
            Runner::Probed => {
                let mut run = folder.ft2c_command(&["run", &case.file_name]);
                let compiler = if case.has("FAILS") { SANITIZED_GCC } else { "tcc" };
                let ran = Ran::of(run.env("CC", compiler), &input);
                let failure = ran.stderr.lines().filter(|line| line.contains(": runtime error: "));
                Ran { stderr: failure.collect(), ..ran }
            }
            Runner::Traced => {
                let mut traced = folder.ft2c_command(&["run", "--trace", &case.file_name]);
                let ran = Ran::of(&mut traced, &input);
                let failure = ran.stderr.lines().filter(|line| line.contains(": runtime error: "));
                Ran { stderr: failure.collect(), ..ran }
            }
            Runner::Textbook => return run_textbook(case, &folder, &input),
            Runner::Nobody => return,
        };
        compare(case, &ran, &case.beside("out"));
    }
}

fn run_textbook(case: &Case, folder: &Folder, input: &[u8]) {
    let c = folder.read("out.c");
    let comment = c.split("*/").next().unwrap().replace("\n *", "");
    let mut command = folder.command(folder.path(Build::EXECUTABLE));
    command.envs(comment.contains("never frees").then_some(("ASAN_OPTIONS", "detect_leaks=0")));
    let own_input = Some(case.beside("textbook.in")).filter(|it| !it.is_empty());
    assert!(own_input.is_none() || comment.contains("its input"), "{comment}");
    let mut ran = Ran::of(&mut command, own_input.as_deref().unwrap_or(input));
    // C leaves the sign of a NaN to the compiler.
    ran.stdout = ran.stdout.replace("-nan", "nan");

    let own_output = Some(case.beside("textbook.out")).filter(|it| !it.is_empty());
    let admits_it = ["%g", "in bytes", "its input"].iter().any(|words| comment.contains(words));
    assert!(own_output.is_none() || admits_it, "{comment}");
    compare(case, &ran, &own_output.unwrap_or_else(|| case.beside("out")));
}

fn compare(case: &Case, ran: &Ran, output: &[u8]) {
    let stderr = &ran.stderr;
    assert_eq!(ran.stdout, String::from_utf8_lossy(output), "{stderr}");
    if let Some(marker) = case.markers("FAILS").next() {
        let place = format!("{}:{}", regex::escape(&case.file_name), marker.line);
        let pattern = format!("{place}: runtime error: .*(?:{})", marker.value);
        assert!(matches(&pattern, stderr), "no /{pattern}/ in:\n{stderr}");
        assert_eq!(ran.status, Some(RUNTIME_ERROR_STATUS), "{stderr}");
    } else {
        let status =
            case.markers("STATUS").next().map_or(0, |marker| marker.value.parse().unwrap());
        assert_eq!((ran.status, stderr.as_str()), (Some(status), ""));
    }
}
