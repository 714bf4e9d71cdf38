//! Where the C goes, and that nothing is ever lost.

use std::fs::{self, File};

use crate::common::{Build, Folder, Ran, Running, default_compiler};
use crate::{HELLO, assert_is_hello_in_c, games};

#[test]
fn the_same_c_goes_to_a_file_or_to_standard_output() {
    let folder = games();
    let c = folder.ft2c(&["game.ftn"]).quiet_success().stdout;
    assert_is_hello_in_c(&c);
    folder.write("game.c", folder.ft2c(&["game.ftn", "--annotate"]).stdout);
    assert_eq!(folder.ft2c(&["game.ftn", "-o", "game.c"]).quiet_success().stdout, "");
    assert_eq!(folder.read("game.c"), c);
    assert_eq!(folder.ft2c(&["game.ftn", "-o", "-", "--runtime", "inline"]).stdout, c);
    assert_eq!(folder.names(), ["game.c", "game.ftn", "wrong.ftn"]);
}

#[test]
fn a_dash_reads_standard_input() {
    let folder = games();
    let piped = |arguments| Ran::of(&mut folder.ft2c_command(arguments), HELLO.as_bytes());
    assert_is_hello_in_c(&piped(&["-"]).quiet_success().stdout);
    assert_eq!(piped(&["run", "-"]).quiet_success().stdout, "Hello\n");
    piped(&["check", "-"]).quiet_success();
    piped(&["build", "-"]).quiet_success();
    assert_eq!(folder.execute("program", b"").stdout, "Hello\n");
}

#[test]
fn plain_c_says_so_in_its_first_comment() {
    let c = games().ft2c(&["game.ftn", "--plain"]).quiet_success().stdout;
    assert!(c.split("#include").next().unwrap().contains("--plain"), "{c}");
}

#[test]
fn the_input_is_never_overwritten() {
    let folder = Folder::with("game", HELLO);
    fs::hard_link(folder.path("game"), folder.path("twin")).unwrap();
    for name in ["game", "./game", "twin"] {
        folder.ft2c(&["game", "-o", name]).ends_with(2, &["is the input file"]);
        folder.ft2c(&["build", "game", "-o", name]).ends_with(2, &["is the input file"]);
    }
    let source = File::options().read(true).append(true).open(folder.path("game")).unwrap();
    let twin = source.try_clone().unwrap();
    let mut from_stdin = folder.ft2c_command(&["-", "-o", "game"]);
    Running::start(&mut from_stdin, |c| c.stdin(source)).finish().ends_with(2, &["the input file"]);
    let mut to_stdout = folder.ft2c_command(&["game"]);
    Running::start(&mut to_stdout, |c| c.stdout(twin)).finish().ends_with(2, &["the input file"]);
    assert_eq!(folder.read("game"), HELLO);
}

#[test]
fn the_default_executable_does_not_overwrite_the_input() {
    let name = format!("game{}", std::env::consts::EXE_SUFFIX);
    let folder = Folder::with(&name, HELLO);
    folder.ft2c(&["build", &name]).ends_with(2, &["is the input file", "-o"]);
    assert_eq!(folder.read(&name), HELLO);
}

#[test]
fn swapped_arguments_do_not_overwrite_a_program() {
    let folder = games();
    for name in ["game.ftn", "GAME.FTN", "game.ftn.txt"] {
        folder.ft2c(&["game.c", "-o", name]).ends_with(2, &["will not overwrite"]);
        folder.ft2c(&["build", "wrong.ftn", "-o", name]).ends_with(2, &["will not overwrite"]);
    }
    assert_eq!(folder.read("game.ftn"), HELLO);
}

#[test]
fn a_failure_leaves_the_old_output() {
    let folder = games();
    folder.write("old.out", "precious");
    folder.ft2c(&["wrong.ftn", "-o", "old.out", "--runtime", "header"]).ends_with(1, &[]);
    folder.ft2c(&["build", "wrong.ftn", "-o", "old.out"]).ends_with(1, &[]);
    let mut build = folder.ft2c_command(&["build", "game.ftn", "-o", "old.out"]);
    Ran::of(build.env("LDFLAGS", "-lno_such_library"), b"").ends_with(2, &["no_such_library"]);
    assert_eq!(folder.read("old.out"), "precious");
    assert_eq!(folder.names(), ["game.ftn", "old.out", "wrong.ftn"]);
    assert!(folder.leftovers().is_empty());
}

#[test]
fn an_impossible_output_is_explained() {
    let folder = games();
    folder.write("out/locked.c", "precious");
    let mut permissions = fs::metadata(folder.path("out/locked.c")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("out/locked.c"), permissions).unwrap();
    for (name, cause) in [
        ("out", "it is a folder"),
        ("absent/game.c", "its folder does not exist"),
        ("out/locked.c", "permission denied"),
    ] {
        folder.ft2c(&["game.ftn", "-o", name]).ends_with(2, &[name, cause]);
    }
    assert_eq!(folder.read("out/locked.c"), "precious");
}

#[test]
fn odd_file_names_work() {
    let mut stems = vec!["my game", "l'épée火", "100%s", "-dash", "@list"];
    if cfg!(unix) {
        stems.extend(["say \"hi\"", "back\\slash", "two\nlines", "star*", "what??"]);
    }
    for stem in stems {
        let (source, c) = (format!("./{stem}.ftn"), format!("./{stem}.c"));
        let folder = Folder::with(&source, HELLO);
        assert_eq!(folder.ft2c(&["run", &source]).quiet_success().stdout, "Hello\n");
        folder.ft2c(&["build", &source]).quiet_success();
        assert_eq!(folder.execute(stem, b"").stdout, "Hello\n");
        folder.ft2c(&[&source, "-o", &c]).quiet_success();
        Build::strict(default_compiler(), &[]).compile(&folder, &c, &[]).quiet_success();
    }
}

#[test]
fn the_header_goes_beside_the_c_and_is_renewed() {
    let folder = games();
    folder.write("out/notes.txt", "");
    let translate = || folder.ft2c(&["game.ftn", "--runtime", "header", "-o", "out/game.c"]);
    translate().quiet_success();
    let header = folder.read("out/ft_runtime.h");
    translate().quiet_success();
    let edited = format!("{header}int mine;\n");
    folder.write("out/ft_runtime.h", &edited);
    translate().ends_with(0, &["ft_runtime.h.bak"]);
    assert_eq!(folder.read("out/ft_runtime.h.bak"), edited);
    assert_eq!(folder.read("out/ft_runtime.h"), header);
    Build::strict(default_compiler(), &[]).compile(&folder, "out/game.c", &[]).quiet_success();
    assert_eq!(folder.execute(Build::EXECUTABLE, b"").stdout, "Hello\n");
}

#[test]
fn the_header_is_refused_where_it_has_no_safe_place() {
    let folder = games();
    let with_header =
        |rest: &[&str]| folder.ft2c(&[&["game.ftn", "--runtime", "header"], rest].concat());
    with_header(&[]).ends_with(2, &["`-o`"]);
    with_header(&["-o", "ft_runtime.h"]).ends_with(2, &["another name"]);
    folder.write("ft_runtime.h", "/* mine */");
    with_header(&["-o", "game.c"]).ends_with(2, &["did not write `ft_runtime.h`"]);
    assert_eq!(folder.read("ft_runtime.h"), "/* mine */");
    assert_eq!(folder.names(), ["ft_runtime.h", "game.ftn", "wrong.ftn"]);
}
