//! `run` and `build`, and how they find and drive a C compiler.

use crate::common::{Build, Folder, Ran, default_compiler, has_tool, program};
use crate::{HELLO, games};

#[test]
fn run_passes_on_input_output_and_status_and_leaves_nothing() {
    let folder = Folder::with("game.ftn", program("clock n; listen(n); say(n * 2); return n;"));
    let ran = Ran::of(&mut folder.ft2c_command(&["run", "game.ftn"]), b"21\n");
    assert_eq!((ran.status, ran.stdout.as_str(), ran.stderr.as_str()), (Some(21), "42", ""));
    assert_eq!(folder.names(), ["game.ftn"]);
    assert!(folder.leftovers().is_empty());
}

#[test]
fn build_names_the_executable_after_the_source_in_the_current_folder() {
    for (source, name) in
        [("week1/game.ftn", "game"), ("GAME.FTN", "GAME"), ("game.ftn.txt", "game")]
    {
        let folder = Folder::with(source, HELLO);
        folder.ft2c(&["build", source]).quiet_success();
        assert_eq!(folder.execute(name, b"").stdout, "Hello\n");
        folder.ft2c(&["build", source, "-o", "arena"]).quiet_success();
        assert_eq!(folder.execute("arena", b"").stdout, "Hello\n");
        assert!(folder.leftovers().is_empty());
    }
}

#[test]
fn build_never_gives_the_executable_a_name_for_c() {
    let folder = Folder::with("game.c.ftn", HELLO);
    folder.write("game.c", "mine");
    folder.ft2c(&["build", "game.c.ftn"]).ends_with(2, &["is a name for C", "`-o`"]);
    assert_eq!(std::fs::read_to_string(folder.path("game.c")).unwrap(), "mine");
}

#[test]
fn each_compiler_works_at_each_level() {
    let folder = games();
    for compiler in ["gcc", "clang", "tcc"].into_iter().filter(|name| has_tool(name)) {
        for level in ["-O0", "-O2", "-Os"] {
            let ran = folder.ft2c(&["run", "--cc", compiler, level, "game.ftn"]);
            assert_eq!(ran.quiet_success().stdout, "Hello\n");
        }
    }
}

#[test]
fn the_option_beats_cc_and_cc_beats_the_variables_of_build_scripts() {
    let folder = games();
    let run = |arguments: &[&str], cc: &str| {
        let mut command = folder.ft2c_command(&[&["run", "game.ftn"], arguments].concat());
        Ran::of(command.env("CC", cc).env("HOST_CC", "absent").env("HOST_CFLAGS", "--absent"), b"")
    };
    run(&["--cc", default_compiler()], "absent").quiet_success();
    run(&[], &format!("{} -DUNUSED", default_compiler())).quiet_success();
    run(&[], "").quiet_success();
    run(&[], "absent").ends_with(2, &["`absent`, named by the variable CC", "install"]);
    run(&["--cc", "absent"], "").ends_with(2, &["`absent`, named by `--cc`"]);
}

#[test]
fn with_no_compiler_the_message_says_how_to_get_one() {
    let folder = games();
    let without_path =
        |arguments| Ran::of(folder.ft2c_command(arguments).env("PATH", folder.path("")), b"");
    without_path(&["run", "game.ftn"]).ends_with(2, &["no C compiler", "install"]);
    without_path(&["game.ftn"]).quiet_success();
    assert!(folder.leftovers().is_empty());
}

#[test]
fn bad_settings_are_named() {
    let folder = games();
    let run_with = |variables: &[&str], value: &str| {
        let mut command = folder.ft2c_command(&["run", "game.ftn"]);
        Ran::of(command.envs(variables.iter().map(|variable| (variable, value))), b"")
    };
    run_with(&["CFLAGS"], "-DA='b").ends_with(2, &["CFLAGS has a quote"]);
    run_with(&["TMPDIR", "TMP"], "absent").ends_with(2, &["temporary folder", "absent"]);
}

#[cfg(unix)]
mod with_stand_ins {
    use std::os::unix::fs::symlink;

    use super::*;

    /// Runs ft2c with a noisy compiler that notes how it was called, and gives the notes.
    fn notes(arguments: &[&str], variables: &[(&str, &str)]) -> String {
        let folder = games();
        let script = "printf '[%s]' \"$@\" >> notes; echo \"$TMPDIR\" >> notes; echo noise >&2";
        folder.write("spy.sh", format!("{script}; exec {} \"$@\"", default_compiler()));
        let mut command = folder.ft2c_command(arguments);
        command.arg("game.ftn").env("CC", "sh spy.sh").envs(variables.iter().copied());
        Ran::of(&mut command, b"").quiet_success();
        folder.read("notes")
    }

    #[test]
    fn the_compiler_is_launched_once_with_the_flags_in_order() {
        let notes = notes(&["run", "-O3"], &[("CFLAGS", "-O1 -DA='b c'"), ("LDFLAGS", "-L.")]);
        let pattern = r"^\[-O.\]\[-O1\]\[-DA=b c\]\[-O3\]\[-std=gnu99\]\[.*\.c\]\[-o\]\[.*\]\[-L\.\].*/ft2c-\w+\n$";
        assert!(regex::Regex::new(pattern).unwrap().is_match(&notes), "{notes}");
    }

    #[test]
    fn a_wrapper_and_cppflags_come_before_cflags() {
        let variables =
            [("CC", " env  sh spy.sh -DA "), ("CPPFLAGS", "-DB -DC"), ("CFLAGS", "-DD")];
        assert!(notes(&["run"], &variables).starts_with("[-DA][-O0][-DB][-DC][-DD][-std"));
    }

    #[test]
    fn run_compiles_quickly_and_build_optimises() {
        assert!(notes(&["run"], &[]).starts_with("[-O0]"));
        assert!(notes(&["build"], &[]).starts_with("[-O2]"));
        assert!(!notes(&["build"], &[("CC", "sh spy.sh -O1")]).contains("[-O2]"));
    }

    #[test]
    fn the_usual_compilers_are_tried_in_order() {
        let folder = games();
        for name in ["tcc", "clang", "gcc", "cc"] {
            symlink("/usr/bin/false", folder.path(name)).unwrap();
            let mut command = folder.ft2c_command(&["run", "game.ftn"]);
            let failed = format!("the C compiler `{name}` failed");
            Ran::of(command.env("PATH", folder.path("")), b"").ends_with(2, &[&failed]);
        }
    }

    #[test]
    fn a_standard_is_chosen_only_if_the_user_chose_none() {
        assert!(!notes(&["run"], &[("CFLAGS", "-std=c11")]).contains("gnu99"));
    }

    #[test]
    fn apples_stub_of_a_compiler_is_no_fault_of_ft2c() {
        let folder = games();
        folder.write("stub.sh", "echo 'xcrun: error: invalid active developer path' >&2; exit 1");
        let ran = folder.ft2c(&["run", "game.ftn", "--cc", "sh stub.sh"]);
        assert!(!ran.ends_with(2, &["xcode-select --install"]).stderr.contains("fault"));
    }

    #[test]
    fn a_debug_bundle_follows_the_executable() {
        let folder = games();
        let script = r#"for last; do :; done; echo code > "$last"; in=$last.dSYM/Contents/Resources/DWARF
            mkdir -p "$in" && echo symbols > "$in/program""#;
        folder.write("apple.sh", script);
        folder.ft2c(&["build", "-g", "game.ftn", "--cc", "sh apple.sh"]).quiet_success();
        assert_eq!(folder.read("game.dSYM/Contents/Resources/DWARF/game"), "symbols\n");
    }

    #[test]
    fn compilers_for_windows_and_for_cpp_work_too() {
        let folder = games();
        if crate::common::has_tool("x86_64-w64-mingw32-gcc") {
            folder.ft2c(&["build", "game.ftn", "--cc", "x86_64-w64-mingw32-gcc"]).quiet_success();
            assert!(std::fs::read(folder.path("game.exe")).unwrap().starts_with(b"MZ"));
        }
        if crate::common::has_tool("clang++") {
            let ran = folder.ft2c(&["run", "game.ftn", "--cc", "clang++"]).quiet_success();
            assert_eq!(ran.stdout, "Hello\n");
        }
    }

    #[test]
    fn a_compiler_may_be_in_a_folder_with_spaces() {
        let folder = games();
        folder.write("my tools/notes.txt", "");
        symlink("/usr/bin/true", folder.path("my tools/cc")).unwrap();
        let ran = folder.ft2c(&["build", "game.ftn", "--cc", "my tools/cc"]);
        ran.ends_with(2, &["`my tools/cc` failed", "made no executable"]);
    }

    #[test]
    fn a_crash_is_named_and_gives_its_signal_status() {
        let folder = games();
        folder.write(
            "crash.h",
            "#include <stdlib.h>\n#include <stdio.h>\n#undef ferror\n#define ferror(file) (abort(), 0)\n",
        );
        let mut command = folder.ft2c_command(&["run", "game.ftn"]);
        Ran::of(command.env("CFLAGS", "-include crash.h"), b"").ends_with(134, &["SIGABRT"]);
        assert!(folder.leftovers().is_empty());
    }
}

#[test]
fn a_program_that_can_never_end_or_fail_compiles_quietly() {
    let endless = program(r#"flight (heads) { say("again\n"); }"#);
    let folder = Folder::with("game.ftn", endless);
    folder.ft2c(&["game.ftn", "-o", "game.c"]).quiet_success();
    Build::sanitized().compile(&folder, "game.c", &[]).quiet_success();
}

#[test]
fn the_maths_library_is_linked_when_it_is_needed() {
    let folder =
        Folder::with("game.ftn", program("hover x; listen(x); say(sqrt(x), pow(x, 0.5));"));
    let ran = Ran::of(&mut folder.ft2c_command(&["run", "game.ftn"]), b"9\n");
    assert_eq!(ran.quiet_success().stdout, "3.03.0");
}
