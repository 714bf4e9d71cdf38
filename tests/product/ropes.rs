//! Built ropes are freed as soon as nothing needs them, and cost nothing in programs that have none.

use crate::common::{Build, Folder, Ran, has_tool, program};

/// Every way of holding a built rope, in a quest that leaves none behind.
const CHURN: &str = r#"START
    tower Pet { rope name; rope tricks[2]; };
    tower Zoo { rope sign; clock cages[2000]; };
    rope banner;

    quest adopt(clock n) {
        Pet p;
        p@name = join("pet", n);
        p@tricks[n % 2] = p@name;
        return p;
    }

    quest rename(Pet p) {
        p@name = join(p@name, "!");
        return p;
    }

    quest paint(Zoo z, clock n) {
        z@sign = join(z@sign, n);
        return z;
    }

    quest replace(rope old) {
        banner = join("new", length(old));
        return old;
    }

    quest pick(clock n) {
        rope words[n % 3 + 1];
        sprint (rope s = join(n); length(s) < 30; s = join(s, s)) {
            words[0] = s;
            bag (slice(s, 0, 1)) {
                item "1": skip;
                item "2": quit;
                item "3": return words[0];
                item "4": return join(s, words[0]);
            }
        }
        return slice(words[0], 0, 1);
    }

    quest churn(clock n) {
        Pet a, b;
        a = b = rename(adopt(n));
        adopt(n);
        pick(n);
        banner = join(replace(banner) == pick(n), a@name, b@tricks[0]);
        punch (n % 1000 == 0) {
            Zoo y, z;
            y = z = paint(paint(z, n), n);
            paint(y, length(z@sign));
        }
        return length(replace(banner));
    }

    PAUSE():
        clock rounds, total;
        listen(rounds);
        sprint (clock n = 0; n < rounds; n++) {
            total += churn(n);
        }
        banner = "";
        say(total > rounds, "\n");
    PLAY
END
"#;

fn translated(source: &str) -> Folder {
    let folder = Folder::with("game.ftn", source);
    folder.ft2c(&["game.ftn", "-o", "game.c"]).ends_with(0, &[]);
    folder
}

#[test]
fn no_rope_is_left_when_its_owners_are_gone() {
    // The runtime frees what is left at exit, which would hide a leak from the sanitizers.
    let folder = translated(CHURN);
    let counter = "#define main program_main\n#include \"game.c\"\n#undef main\n\
        int main(void) { program_main(); printf(\"%d\", (int)built_ropes.entry_count); return 0; }\n";
    folder.write("counted.c", counter);
    Build::sanitized().compile(&folder, "counted.c", &[]).quiet_success();
    assert_eq!(folder.execute(Build::EXECUTABLE, b"5000").quiet_success().stdout, "heads\n0");
}

#[test]
fn valgrind_finds_nothing() {
    if has_tool("valgrind") {
        let folder = translated(CHURN);
        folder.ft2c(&["build", "game.ftn", "-o", "game.exe"]).ends_with(0, &[]);
        let mut valgrind = folder.command("valgrind");
        valgrind.args([
            "-q",
            "--error-exitcode=9",
            "--leak-check=full",
            "--errors-for-leak-kinds=all",
        ]);
        assert_eq!(Ran::of(valgrind.arg("./game.exe"), b"50").quiet_success().stdout, "heads\n");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn millions_of_ropes_fit_in_twenty_megabytes() {
    let folder = Folder::with("game.ftn", CHURN);
    folder.ft2c(&["build", "game.ftn"]).ends_with(0, &[]);
    let mut limited = folder.command("sh");
    limited.args(["-c", "ulimit -v 20000 && ./game"]);
    assert_eq!(Ran::of(&mut limited, b"300000").quiet_success().stdout, "heads\n");
}

#[test]
fn a_rope_can_grow_a_character_at_a_time() {
    // Copying or measuring all of it each time would take hours.
    let source = program(
        r#"rope text;
        flight (length(text) < 6000000) { text = join(text, "Ø"); text = join(text, 7); }
        say(length(text), slice(text, 5999998, 6000000));"#,
    );
    let ran = Folder::with("game.ftn", source).ft2c(&["run", "game.ftn"]).quiet_success();
    assert_eq!(ran.stdout, "6000000Ø7");
}

#[test]
fn appended_bytes_can_finish_a_character() {
    let folder = translated(&program(
        r#"rope text, more;
        listen(text); text = join(text, ""); text = join(text, "-");
        sprint (clock i = 0; i < 2; i++) {
            listen(more); text = join(text, more); say(length(text), " ");
        }"#,
    ));
    Build::sanitized().compile(&folder, "game.c", &[]).quiet_success();
    let input = [&[b'a'; 40][..], b"\n\xC3\n\x98\n"].concat();
    assert_eq!(folder.execute(Build::EXECUTABLE, &input).quiet_success().stdout, "42 42 ");
}

#[test]
fn a_long_rope_can_be_walked() {
    // Counting from the start each time would take hours.
    let source = program(
        r#"rope text = "aØ";
        flight (length(text) < 2000000) { text = join(text, text); }
        clock sum;
        sprint (clock i = 0; i < length(text); i += 2) { sum += code(runeAt(text, i)); }
        say(sum);"#,
    );
    let ran = Folder::with("game.ftn", source).ft2c(&["run", "game.ftn"]).quiet_success();
    assert_eq!(ran.stdout, (97 << 20).to_string());
}

#[test]
fn only_what_a_built_rope_can_reach_is_counted() {
    let measures = program(r#"rope name; listen(name); say(length(name), runeAt(name, 0));"#);
    let c = translated(&measures).read("game.c");
    for absent in ["rope_keep", "rope_drop", "rope_set", "built_ropes", "roll_dice", "-lm"] {
        assert!(!c.contains(absent), "{absent} is in:\n{c}");
    }

    let c =
        translated(&program(r#"rope plain, built; plain = "a"; built = join(plain); say(built);"#))
            .read("game.c");
    assert!(c.contains(r#"    plain = "a";"#) && c.contains("rope_set(&built, "), "{c}");
}
