//! Links, devices, pipes, permissions and terminals, on Unix.

use std::ffi::OsStr;
use std::fs::{self, File, Permissions};
use std::io::{BufRead, BufReader};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

use rustix::pty;

use crate::common::{Folder, Ran, Running};
use crate::{HELLO, WRONG, assert_is_hello_in_c, assert_no_control_characters, games};

/// Runs a shell script in which `ft2c` is the command under test.
fn shell(folder: &Folder, script: &str) -> Ran {
    let script = format!("ft2c() {{ \"$FT2C\" \"$@\"; }}; {script}");
    Ran::of(folder.command("sh").args(["-c", &script]).env("FT2C", env!("CARGO_BIN_EXE_ft2c")), b"")
}

#[test]
fn a_link_to_the_input_is_refused() {
    let folder = games();
    symlink("game.ftn", folder.path("game.c")).unwrap();
    folder.ft2c(&["game.ftn", "-o", "game.c"]).ends_with(2, &["is the input file"]);
    folder.ft2c(&["wrong.ftn", "-o", "game.c"]).ends_with(2, &["will not overwrite"]);
    assert_eq!(folder.read("game.ftn"), HELLO);
}

#[test]
fn output_goes_through_links() {
    let folder = games();
    folder.write("out/old.c", "");
    for target in ["old.c", "new.c"] {
        let link = format!("out/link-to-{target}");
        symlink(target, folder.path(&link)).unwrap();
        folder.ft2c(&["game.ftn", "-o", &link]).quiet_success();
        assert!(folder.path(&link).is_symlink());
        assert_is_hello_in_c(&folder.read(&format!("out/{target}")));
    }
    symlink("loop.c", folder.path("loop.c")).unwrap();
    folder.ft2c(&["game.ftn", "-o", "loop.c"]).ends_with(2, &["cannot write `loop.c`"]);
}

#[test]
fn new_files_follow_the_umask_and_old_ones_keep_their_permissions() {
    let folder = games();
    folder.write("old.c", "");
    fs::set_permissions(folder.path("old.c"), Permissions::from_mode(0o604)).unwrap();
    let script = "umask 027; ft2c game.ftn -o new.c; ft2c game.ftn -o old.c; ft2c build game.ftn";
    shell(&folder, script).quiet_success();
    let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!(["new.c", "old.c", "game"].map(mode), [0o640, 0o604, 0o750]);
}

#[test]
fn open_descriptors_are_written_and_not_replaced() {
    let folder = games();
    assert_is_hello_in_c(&shell(&folder, "ft2c game.ftn -o /dev/stdout | cat").stdout);
    for redirection in ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log"] {
        shell(&folder, &format!("echo first > log; ft2c game.ftn -o {redirection}"))
            .quiet_success();
        assert!(folder.read("log").starts_with("first\n"), "{redirection}");
        assert_is_hello_in_c(&folder.read("log"));
    }
}

#[test]
fn named_pipes_are_read_and_written() {
    let folder = games();
    let script = "mkfifo from to; cat game.ftn > from & writer=$!; cat to & reader=$!
        ft2c from -o to || kill $writer $reader; wait";
    assert_is_hello_in_c(&shell(&folder, script).quiet_success().stdout);
    assert!(fs::metadata(folder.path("to")).unwrap().file_type().is_fifo());
}

const WRITERS: [&[&str]; 3] =
    [&["game.ftn"], &["--help"], &["check", "--format=json", "wrong.ftn"]];

#[test]
fn a_closed_pipe_is_not_an_error() {
    let folder = games();
    let closed_pipe = || std::io::pipe().unwrap().1;
    for (arguments, status) in WRITERS.into_iter().zip([0, 0, 1]) {
        let ran = Running::start(&mut folder.ft2c_command(arguments), |c| c.stdout(closed_pipe()));
        assert_eq!(ran.finish().ends_with(status, &[]).stderr, "");
    }
    let mut command = folder.ft2c_command(&["wrong.ftn"]);
    Running::start(&mut command, |c| c.stderr(closed_pipe())).finish().ends_with(1, &[]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    let folder = games();
    for arguments in WRITERS {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let ran = Running::start(&mut folder.ft2c_command(arguments), |c| c.stdout(full));
        ran.finish().ends_with(2, &["no space left"]);
    }
}

/// A program in each language that never stops printing.
const FLOODS: [(&str, &str); 5] = [
    ("a.ftn", "START PAUSE(): flight (heads) { say(\"a\"); } PLAY END"),
    ("b.ftn", "START PAUSE(): flight (heads) { say(upper(\"a\")); } PLAY END"),
    ("a.jypa", "while (true) { print(1); }"),
    ("a.pukimo", "while (true) { print(1); }"),
    ("a.grid", "Layout(1, 1) {\nPlayer ann\nplayerOrder = [ann]\n}\ngameLoop() {\nprint(1)\n}\n"),
];

#[test]
#[cfg(target_os = "linux")]
fn a_program_that_cannot_write_is_stopped() {
    let expected = ["runtime error: the output could not be written"];
    for (name, source) in FLOODS {
        let folder = Folder::with(name, source);
        shell(&folder, &format!("ft2c run {name} > /dev/full")).ends_with(70, &expected);
        let unread = "trap '' PIPE; (./game; echo $? >&2) | head -c 1";
        let ran = shell(&folder, &format!("ft2c build {name} -o game; {unread}"));
        ran.ends_with(0, &[expected[0], "\n70\n"]);
    }
    let folder = Folder::with(FLOODS[0].0, FLOODS[0].1);
    for kind in ["--plain", "--textbook"] {
        shell(&folder, &format!("ft2c run a.ftn {kind} > /dev/full")).ends_with(70, &expected);
    }
}

#[test]
fn an_endless_input_is_refused() {
    games().ft2c(&["check", "/dev/zero"]).ends_with(1, &["16 MB"]);
    shell(&games(), "yes 2> /dev/null | ft2c -").ends_with(1, &["16 MB"]);
}

#[test]
fn control_characters_in_a_file_name_are_not_echoed() {
    let name = "a\u{7}\u{1b}[2J\u{9b}\r.ftn";
    let folder = Folder::with(name, WRONG);
    assert_no_control_characters(&folder.ft2c(&[name]).ends_with(1, &["[2J"]).stderr);
    let ran = folder.ft2c(&["check", "--format", "json", name]);
    assert_no_control_characters(&ran.stdout);
    assert_eq!(ran.json_lines()[0]["file"], name);
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_name_need_not_be_unicode() {
    let (folder, name) = (games(), OsStr::from_bytes(b"\xe9p\xe9e.ftn"));
    fs::write(folder.path(name), HELLO).unwrap();
    assert_eq!(Ran::of(folder.ft2c_command(&["run"]).arg(name), b"").stdout, "Hello\n");
}

#[test]
fn a_terminal_gets_colour_unless_it_is_refused() {
    let first_line_on_terminal = |no_color| {
        let screen = pty::openpt(pty::OpenptFlags::RDWR | pty::OpenptFlags::NOCTTY).unwrap();
        pty::grantpt(&screen).and_then(|()| pty::unlockpt(&screen)).unwrap();
        let name = pty::ptsname(&screen, Vec::new()).unwrap();
        let terminal =
            File::options().write(true).open(OsStr::from_bytes(name.as_bytes())).unwrap();
        let folder = games();
        let mut command = folder.ft2c_command(&["check", "wrong.ftn"]);
        command.env("TERM", "xterm").env("NO_COLOR", no_color);
        Running::start(&mut command, |c| c.stderr(terminal)).finish().ends_with(1, &[]);
        BufReader::new(File::from(screen)).lines().next().unwrap().unwrap()
    };
    assert!(first_line_on_terminal("").starts_with("\u{1b}["));
    assert!(first_line_on_terminal("1").starts_with("error[E201]: "));
}
