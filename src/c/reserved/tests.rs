use std::collections::BTreeSet;

use regex::Regex;

use super::{at_file_scope, everywhere};
use crate::c::toolchain::{MINGW, compile, compilers, is_ci};

#[test]
fn names_clash_only_where_c_has_them() {
    for name in ["register", "typeof", "EOF", "errno", "linux", "stdin", "_Bool", "__x"] {
        assert!(everywhere(name), "{name}");
    }
    for name in ["y1", "index", "printf", "FILE", "rlimit", "isalpha", "main", "_x"] {
        assert!(at_file_scope(name) && !everywhere(name), "{name}");
    }
    for name in ["hero", "ENEMY", "MAX_HP", "name", "size", "line", "Object", "Of"] {
        assert!(!at_file_scope(name) && !everywhere(name), "{name}");
    }
}

#[test]
fn the_lists_cover_this_machines_headers() {
    // Elsewhere than CI the library may be one that nobody has listed, so ask it only for C99.
    assert_covered(compilers(&["gcc", "gcc -O2 -std=gnu2x", "clang", "tcc", MINGW]), is_ci());
}

#[test]
#[ignore = "it needs zig, which has the headers of other systems"]
fn the_lists_cover_other_systems_headers() {
    let targets = "aarch64-macos x86_64-macos x86_64-windows-gnu x86_64-linux-musl \
                   x86_64-linux-gnu.2.42";
    assert_covered(targets.split(' ').map(|it| format!("zig cc -target {it}")).collect(), true);
}

fn assert_covered(compilers: Vec<String>, is_beyond_c99: bool) {
    let header = crate::c::header() + "#include <signal.h>\n";
    let is_standard = |line: &&str| {
        line.starts_with("#include")
            && !Regex::new("sys/|unistd|<io|process").unwrap().is_match(line)
    };
    let lines = header.lines().filter(|line| line.starts_with('#') && !line.starts_with("#define"));
    let (lines, flags): (Vec<_>, _) = if is_beyond_c99 {
        (lines.collect(), "")
    } else {
        (lines.filter(is_standard).collect(), "-std=c99 -D_ANSI_SOURCE")
    };
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("all.c"), lines.join("\n") + "\n").unwrap();

    let mut missing = (BTreeSet::new(), BTreeSet::new());
    for compiler in compilers {
        let text = compile(&format!("{compiler} {flags}"), folder.path(), &["-E", "-dD", "all.c"]);
        let (macros, others) = scrape(&text);
        assert!(macros.contains("EOF") && others.contains("printf") && others.contains("size_t"));
        let macros = macros.into_iter().filter(|name| !everywhere(name) && !name.starts_with('_'));
        let others = others.into_iter().filter(|name| !everywhere(name) && !at_file_scope(name));
        missing.0.extend(macros.map(str::to_owned));
        missing.1.extend(others.map(str::to_owned));
    }
    assert_eq!(missing, Default::default(), "add these to macros.txt and library.txt");
}

/// The object-like macros of preprocessed C, and its other names at file scope.
fn scrape(text: &str) -> (BTreeSet<&str>, BTreeSet<&str>) {
    let definition = Regex::new(r"^#define (\w+)(\(?)").unwrap();
    let token = Regex::new(r#""(\\.|[^"\\])*"|'(\\.|[^'\\])*'|\w+|\S"#).unwrap();
    let (mut macros, mut others) = (BTreeSet::new(), BTreeSet::new());
    let mut tokens = vec![";", ";"];
    for line in text.lines() {
        if let Some(found) = definition.captures(line) {
            let (_, [name, bracket]) = found.extract();
            if bracket.is_empty() { &mut macros } else { &mut others }.insert(name);
        } else if !line.trim_start().starts_with('#') {
            tokens.extend(token.find_iter(line).map(|found| found.as_str()));
        }
    }

    // For each open bracket, whether the names inside it belong to the file: an enum's do.
    let mut brackets = Vec::new();
    for window in tokens.windows(3) {
        match *window {
            [a, b, "{"] => brackets.push(a == "enum" || b == "enum"),
            [_, _, "(" | "["] => brackets.push(false),
            [_, _, "}" | ")" | "]"] => brackets.truncate(brackets.len() - 1),
            [_, before, name] if name.starts_with(char::is_alphabetic) => {
                let is_tag = matches!(before, "struct" | "union" | "enum");
                others.extend((is_tag || brackets.last() != Some(&false)).then_some(name));
            }
            _ => {}
        }
    }
    (macros, others)
}
