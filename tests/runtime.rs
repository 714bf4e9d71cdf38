//! Builds the runtime's files as they stand, with the C tests in `runtime_c/tests`, and runs those.

#[path = "common/toolchain.rs"]
pub mod toolchain;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use toolchain::{MINGW, build, compilers, is_ci, stderr};

const SANITISED: &str =
    "gcc -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all";

#[test]
fn the_c_tests_pass() {
    for compiler in compilers(&[
        SANITISED,
        "gcc -O2 -DFT_PORTABLE -fsanitize=undefined -fno-sanitize-recover=all",
        "clang -O2",
        "tcc",
    ]) {
        let folder = tempfile::tempdir().unwrap();
        let program = build(&compiler, folder.path(), &arguments());
        assert_eq!(run_checks(Command::new(&program), folder.path()), b"joined 1 % c 2 literal");
        run_failures(&program, folder.path());
    }
}

/// A library is a folder, perhaps with folders inside it, and has its tests in `tests.c`.
#[test]
fn each_librarys_c_tests_pass() {
    let libraries = entries("runtime_c")
        .filter(|path| path.is_dir() && !path.ends_with("tests") && !path.ends_with("watch"));
    for library in libraries {
        let parts = entries(&library).filter(|path| path.is_dir()).flat_map(sources);
        let main = entries("runtime_c/tests").filter(|it| it.ends_with("main.c"));
        let own = sources(&library).chain(parts).chain(main);
        let arguments: Vec<_> = sources("runtime_c").chain(own).chain(["-lm".into()]).collect();
        for compiler in compilers(&[SANITISED, "tcc"]) {
            let folder = tempfile::tempdir().unwrap();
            let program = build(&compiler, folder.path(), &arguments);
            run_checks(Command::new(&program), folder.path());
            run_failures(&program, folder.path());
        }
    }
}

#[test]
fn the_c_tests_free_everything_and_build_for_windows() {
    if !is_ci() {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    build(MINGW, folder.path(), &arguments());
    let program = build("gcc -O1 -DLONG_WALK=2000", folder.path(), &arguments());
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["-q", "--leak-check=full", "--errors-for-leak-kinds=all", "--error-exitcode=1"]);
    valgrind.arg(program);
    run_checks(valgrind, folder.path());
}

/// Runs the C tests that must pass, and returns what they printed.
fn run_checks(mut command: Command, folder: &Path) -> Vec<u8> {
    let output = command.env("FT2C_SEED", "1234567").current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", stderr(&output));
    output.stdout
}

/// Given a number, the program prints the error that it expects of that failure, then causes it.
fn run_failures(program: &Path, folder: &Path) {
    for number in 1.. {
        let mut command = Command::new(program);
        command.arg(number.to_string()).current_dir(folder).stdin(Stdio::null());
        let output = command.output().unwrap();
        let expected = String::from_utf8_lossy(&output.stdout);
        if expected == "no more failures" {
            assert!(number > 1);
            return;
        }
        let (place, message) = expected.split_once(' ').unwrap();
        let error = stderr(&output);
        assert_eq!(output.status.code(), Some(70), "{expected}: {error}");
        assert!(error.starts_with(&format!("\n{place} runtime error: ")), "{expected}: {error}");
        assert!(error.contains(message) && error.ends_with('\n'), "{expected}: {error}");
    }
}

fn arguments() -> Vec<PathBuf> {
    sources("runtime_c").chain(sources("runtime_c/tests")).chain(["-lm".into()]).collect()
}

fn sources(folder: impl AsRef<Path>) -> impl Iterator<Item = PathBuf> {
    entries(folder).filter(|file| file.extension().is_some_and(|extension| extension == "c"))
}

fn entries(folder: impl AsRef<Path>) -> impl Iterator<Item = PathBuf> {
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).read_dir().unwrap();
    entries.map(|entry| entry.unwrap().path())
}
