//! Every command, on a sample of each companion language.

use std::sync::LazyLock;

use ft2c::{Options, translate};
use regex::Regex;

use crate::common::{Folder, Ran, default_compiler, has_tool};
use crate::saved_files::encodings;
use crate::{HELLO, WRONG};

pub struct Sample {
    pub name: &'static str,
    /// Also what `--lang` takes.
    pub extension: &'static str,
    /// It has a comment with `café`, and prints 42 on line 3.
    pub right: &'static str,
    /// It uses the unknown name `gems` on line 2, and has no other mistake.
    pub wrong: &'static str,
    /// What opens and closes a body, and a statement to put in one.
    pub body: [&'static str; 3],
}

pub const COMPANIONS: &[Sample] = &[
    Sample {
        name: "Let",
        extension: "let",
        right: "// café\nlet gold; gold = 6;\nprint(gold * 7);\n",
        wrong: "print(1);\nprint(gems);\n",
        body: ["if (1) {\n", "print(1);\n", "}\n"],
    },
    Sample {
        name: "Jypa",
        extension: "jypa",
        right: "// café\nInteger gold = 6;\nprint(gold * 7);\n",
        wrong: "print(1);\nprint(gems);\n",
        body: ["if (true) {\n", "print(1);\n", "}\n"],
    },
    Sample {
        name: "PukiMO",
        extension: "pukimo",
        right: ":> café\nvar gold = 6;\nprint(gold * 7);\n",
        wrong: "print(1);\nprint(gems);\n",
        body: ["if (true) {\n", "print(1);\n", "}\n"],
    },
    Sample {
        name: "GRID",
        extension: "grid",
        right: "# café\nLayout(1, 1) { int gold = 6\nprint(gold * 7)\nPlayer ann\nplayerOrder = [ann]\n}\n\
                gameLoop() { gameOver() }\n",
        wrong: "Layout(1, 1) { print(1) }\ngameLoop() { print(gems) }\n",
        body: ["if (true) {\n", "print(1)\n", "}\n"],
    },
];

impl Sample {
    pub fn file(&self) -> String {
        format!("game.{}", self.extension)
    }

    fn folder(&self) -> Folder {
        Folder::with(&self.file(), self.right)
    }
}

pub fn word_of_fighton(text: &str) -> Option<&str> {
    static WORD: LazyLock<Regex> = LazyLock::new(|| {
        let words = "rope|hover|coin|rune|quest|tower|listen|ftn|fightøn";
        // C's library has a `clock()`.
        Regex::new(&format!(r"(?i)(\b|_)(({words})s?(\b|_)|clocks?[ _.,`])|--plain")).unwrap()
    });
    WORD.find(text).map(|word| word.as_str())
}

#[track_caller]
fn assert_no_words_of_fighton(text: &str) {
    assert_eq!(word_of_fighton(text), None, "{text}");
}

#[test]
fn every_language_has_a_sample_and_one_line_of_help() {
    let help = crate::games().ft2c(&["--help"]).quiet_success().stdout;
    let ids: Vec<_> = COMPANIONS.iter().map(|sample| sample.extension).collect();
    assert!(help.contains(&format!("values: fighton, {}]", ids.join(", "))), "{help}");
    assert_eq!(help.matches("jypa").count(), 1, "{help}");
    crate::games().ft2c(&["--lang", "basic", "game.ftn"]).ends_with(2, &["fighton, let"]);
    let script = crate::games().ft2c(&["completions", "bash"]).stdout;
    assert!(script.contains(&ids.join(" ")), "{script}");
}

#[test]
fn the_extension_or_the_option_picks_the_language() {
    for Sample { name, extension, right, .. } in COMPANIONS {
        let upper = extension.to_uppercase();
        for file in [format!("a.{extension}"), format!("A.{upper}"), format!("a.b.{upper}.Txt")] {
            Folder::with(&file, right).ft2c(&[&file]).quiet_success();
            assert!(translate(&file, right.as_bytes(), &Options::default()).c().is_some());
            Folder::with(&file, HELLO).ft2c(&[&file, "--lang", "FightØn"]).quiet_success();
        }
        for file in
            [extension.to_string(), format!("a.{extension}.bak"), format!("a.{extension}/b")]
        {
            Folder::with(&file, HELLO).ft2c(&["check", &file]).quiet_success();
        }
        let folder = Folder::with("game.ftn", right);
        for command in [&[][..], &["check"], &["tokens"], &["tree"], &["explain"]] {
            folder.ft2c(&[command, &["game.ftn"]].concat()).ends_with(1, &[]);
            folder.ft2c(&[&["--lang", name], command, &["game.ftn"]].concat()).quiet_success();
            let mut piped = folder.ft2c_command(&[command, &["-", "--lang", extension]].concat());
            Ran::of(&mut piped, right.as_bytes()).quiet_success();
        }
    }
}

#[test]
fn a_program_is_run_built_and_debugged() {
    for sample in COMPANIONS {
        let (folder, file) = (sample.folder(), sample.file());
        let ran = folder.ft2c(&["run", &file, "--cc", default_compiler()]);
        assert_eq!(ran.quiet_success().stdout, "42\n");
        folder.ft2c(&["build", "-g", &file, "--cc", default_compiler()]).quiet_success();
        let executable = format!("game{}", std::env::consts::EXE_SUFFIX);
        assert_eq!(folder.execute(&executable, b"").quiet_success().stdout, "42\n");

        let c = folder.ft2c(&[&file, "-g", "--annotate"]).quiet_success().stdout;
        let line = sample.right.lines().nth(2).unwrap().trim();
        assert!(c.contains(&format!("// 3| {line}\n")) && c.contains("#line "), "{c}");
        assert_no_words_of_fighton(&c);
        if cfg!(target_os = "linux") && default_compiler() != "tcc" && has_tool("gdb") {
            let mut gdb = folder.command("gdb");
            gdb.args(["-batch", "-nx", "-iex", "set debuginfod enabled off"]);
            gdb.args(["-ex", "list main", "-ex", "show language", &executable]);
            let said = Ran::of(&mut gdb, b"").stdout;
            assert!(said.contains(line) && said.contains("currently c\""), "{said}");
        }
    }
}

#[test]
fn check_takes_files_of_mixed_languages() {
    let folder = Folder::with("wrong.ftn", WRONG);
    let mut files = vec!["wrong.ftn".to_owned()];
    for sample in COMPANIONS {
        folder.write(&sample.file(), sample.wrong);
        files.push(sample.file());
    }
    let check = |options: &[&str]| {
        Ran::of(folder.ft2c_command(&["check", "--format", "json"]).args(options).args(&files), b"")
    };
    let found = check(&[]).ends_with(1, &[]).json_lines();
    assert_eq!(found.iter().map(|it| it["file"].as_str().unwrap()).collect::<Vec<_>>(), files);
    assert!(found.iter().all(|it| it["code"] == "E201"), "{found:#?}");
    assert_eq!(check(&["--strict"]).ends_with(2, &["does not apply"]).json_lines(), found[..1]);
}

#[test]
fn tokens_and_trees_are_the_languages_own() {
    for sample in COMPANIONS {
        let (folder, file) = (sample.folder(), sample.file());
        let tokens = folder.ft2c(&["tokens", "--format", "json", &file]).quiet_success();
        let tokens = tokens.json_lines();
        let text: String = tokens.iter().map(|token| token["text"].as_str().unwrap()).collect();
        assert_eq!(text.replace(' ', ""), sample.right.replace([' ', '\n'], ""));
        for format in ["text", "json", "svg"] {
            let tree = folder.ft2c(&["tree", "--format", format, &file]).quiet_success().stdout;
            assert!(tree.contains("gold"), "{tree}");
            assert_no_words_of_fighton(&tree);
        }
    }
}

#[test]
fn what_a_language_lacks_is_refused_and_nothing_is_written() {
    for sample in COMPANIONS {
        let (folder, file) = (sample.folder(), sample.file());
        for (arguments, culprit) in [
            (&["--strict"][..], "--strict"),
            (&["tokens", "--strict"], "--strict"),
            (&["build", "--plain"], "--plain"),
            (&["explain", "--plain", "-o", "game.html"], "--plain"),
            (&["run", "--trace"], "--trace"),
            (&["run", "--trace-in", "f"], "--trace-in"),
            (&["--runtime", "header", "-o", "game.c"], "--runtime header"),
            (&["fmt"], "ft2c fmt"),
            (&["fmt", "--check"], "ft2c fmt"),
        ] {
            let message = format!("`{culprit}` does not apply to {} programs", sample.name);
            let ran = folder.ft2c(&[arguments, &[&file]].concat());
            assert_eq!(ran.ends_with(2, &[&message, "help: "]).stdout, "");
        }
        assert_eq!((folder.names(), folder.read(&file)), (vec![file.clone()], sample.right.into()));
        folder.ft2c(&["--runtime", "inline", &file]).quiet_success();

        for (plain, strict) in [(true, false), (false, true)] {
            let mut options = Options::default();
            (options.plain, options.strict) = (plain, strict);
            let translation = translate(&file, sample.right.as_bytes(), &options);
            let codes: Vec<_> = translation.diagnostics().iter().map(|it| it.code()).collect();
            assert_eq!((translation.c(), codes), (None, vec!["E402"]));
        }
    }
}

#[test]
fn a_program_is_suggested_and_never_overwritten() {
    for sample in COMPANIONS {
        let (folder, file) = (sample.folder(), sample.file());
        let slip = file.replace("game", "gaem");
        for typed in ["game", &slip, "game.ftn"] {
            folder.ft2c(&["run", typed]).ends_with(2, &[&format!("did you mean `{file}`?")]);
        }
        for saved in [&format!("{file}.txt"), "game.txt"] {
            let ran = Folder::with(saved, sample.right).ft2c(&["run", &file]);
            ran.ends_with(2, &[&format!("did you mean `{saved}`?")]);
        }
        folder.ft2c(&["run", "."]).ends_with(2, &["is a folder", &file]);

        folder.write("other.ftn", HELLO);
        for command in [&[][..], &["build"], &["explain"]] {
            for output in [file.clone(), format!("{file}.txt").to_uppercase()] {
                let ran = folder.ft2c(&[command, &["other.ftn", "-o", &output]].concat());
                ran.ends_with(2, &["will not overwrite"]);
            }
        }
        assert_eq!(folder.read(&file), sample.right);
    }
}

#[test]
fn every_way_of_saving_gives_the_same_c_and_places() {
    for sample in COMPANIONS {
        let translated = |bytes: &[u8]| translate(&sample.file(), bytes, &Options::default());
        let clean = translated(sample.right.as_bytes());
        assert!(clean.c().is_some_and(|c| c.contains("café")));
        let mut forms = encodings(sample.right);
        let (comment, code) = sample.right.split_once('\n').unwrap();
        for space in ["\t", "\u{a0}", "\u{200b}", "\u{3000}"] {
            forms.push((
                format!("{space:?}"),
                format!("{comment}\n{}", code.replace(' ', space)).into(),
            ));
        }
        for (name, bytes) in forms {
            assert_eq!(translated(&bytes).c(), clean.c(), "{}: {name}", sample.name);
        }
        let places = |bytes: &[u8]| -> Vec<_> {
            translated(bytes).diagnostics().iter().map(|it| it.start()).collect()
        };
        for (name, bytes) in encodings(sample.wrong) {
            assert_eq!(places(&bytes), places(sample.wrong.as_bytes()), "{}: {name}", sample.name);
        }
    }
}

#[test]
fn a_file_that_cannot_be_read_is_refused_in_its_languages_words() {
    for sample in COMPANIONS {
        let [open, inner, close] = sample.body;
        let nested = format!("{}{inner}{}", open.repeat(200), close.repeat(200));
        for (text, code) in [
            ("{\\rtf1\\ansi}".to_owned(), "E001"),
            (" ".repeat((16 << 20) + 1), "E003"),
            (sample.right.replace(sample.right.lines().nth(2).unwrap(), &nested), "E004"),
            (
                sample.right.replace('7', &format!("{}7{}", "(".repeat(200), ")".repeat(200))),
                "E004",
            ),
            (sample.right.replace('7', &format!("7{}", " + 1".repeat(2_100))), "E005"),
        ] {
            let ran = Folder::with(&sample.file(), text).ft2c(&["check", &sample.file()]);
            assert_no_words_of_fighton(&ran.ends_with(1, &[code, "1 error"]).stderr);
        }
    }
}
