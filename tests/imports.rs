//! Holds the imports in `src` to the table in `docs/architecture.md`. Unit tests are exempt.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex::Regex;

/// For each place, those that it may import, in the page's order.
fn allowed() -> Vec<(String, BTreeSet<String>)> {
    let page = include_str!("../docs/architecture.md");
    let row = Regex::new(r"(?m)^\| `src/([\w/*]+)(?:\.rs)?` \|.*\|(.*)\|").unwrap();
    let places = |cell: &str| cell.split('`').skip(1).step_by(2).map(str::to_owned).collect();
    row.captures_iter(page).map(|row| (row[1].to_owned(), places(&row[2]))).collect()
}

/// The place that a path of modules is in. A language's folder is a place of its own.
fn place_of(path: &[&str]) -> String {
    match path {
        ["lang", folder, ..] if in_src(&format!("lang/{folder}/grammar.pest")).exists() => {
            format!("lang/{folder}")
        }
        // What the crate exports.
        ["Diagnostic" | "Severity", ..] => "diagnostic".into(),
        ["Position", ..] => "source".into(),
        ["Options" | "Translation", ..] => "translate".into(),
        [first, ..] => (*first).into(),
        [] => "lib".into(),
    }
}

/// Every path in the code that starts with `crate` or `super`, from the crate's root.
fn paths<'t>(module: &[&'t str], code: &'t str) -> Vec<Vec<&'t str>> {
    let token = Regex::new(r"//.*|\w+|::|\S").unwrap();
    let tokens = token.find_iter(code).map(|it| it.as_str()).filter(|it| !it.starts_with("//"));
    let mut tokens = tokens.peekable();
    let mut found = Vec::new();
    while let Some(first) = tokens.next() {
        let mut path = match (first, tokens.peek()) {
            ("crate", Some(&"::")) => Vec::new(),
            ("super", Some(&"::")) => module[..module.len() - 1].to_vec(),
            _ => continue,
        };
        // For each open `{`, how long the path was there.
        let mut groups = Vec::new();
        let mut last = first;
        while let Some(token) =
            tokens.next_if(|&it| !groups.is_empty() || last == "::" || it == "::")
        {
            match token {
                "::" => {}
                "{" => groups.push(path.len()),
                "," | "}" => {
                    found.extend((!matches!(last, "," | "}")).then(|| path.clone()));
                    path.truncate(*groups.last().unwrap());
                    groups.truncate(groups.len() - usize::from(token == "}"));
                }
                "super" => drop(path.pop()),
                word => path.push(word),
            }
            last = token;
        }
        found.extend((last != "}").then_some(path));
    }
    found
}

fn in_src(path: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(path)
}

/// The code of each file below a folder of `src`, without its tests.
fn read(folder: &str, files: &mut BTreeMap<String, String>) {
    for entry in fs::read_dir(in_src(folder)).unwrap() {
        let name = format!("{folder}{}", entry.unwrap().file_name().to_string_lossy());
        if in_src(&name).is_dir() {
            read(&format!("{name}/"), files);
        } else if name.ends_with(".rs") && !name.ends_with("tests.rs") {
            let code = fs::read_to_string(in_src(&name)).unwrap().replace('\r', "");
            files.insert(name, code.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned());
        }
    }
}

#[test]
fn imports_run_only_as_the_architecture_page_says() {
    let allowed: BTreeMap<_, _> = allowed().into_iter().collect();
    let mut files = BTreeMap::new();
    read("", &mut files);
    files.retain(|name, _| !matches!(name.as_str(), "lib.rs" | "main.rs"));
    let mut faults = Vec::new();
    for (name, code) in &files {
        let module: Vec<_> =
            name.trim_end_matches(".rs").split('/').filter(|it| *it != "mod").collect();
        let own = place_of(&module);
        let row = if own.starts_with("lang/") { "lang/*" } else { &own };
        let may = allowed.get(row).unwrap_or_else(|| panic!("the page does not list {row}"));
        for path in paths(&module, code) {
            let other = place_of(&path);
            if other != own && !may.contains(&other) {
                faults.push(format!("{name} imports {}", path.join("::")));
            }
        }
    }
    assert!(files.len() > 100 && faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_place_may_import_only_those_above_it_on_the_page() {
    let mut above = BTreeSet::new();
    for (place, imports) in allowed() {
        assert!(imports.is_subset(&above), "{place}: {imports:?}");
        above.insert(place);
    }
}

#[test]
fn every_way_to_write_an_import_is_seen() {
    let code = "use crate::{c, lang::{jypa::ast, Language},}; // crate::cli
        fn f() { super::super::super::passes::run(crate::ir::X { a, b }) }";
    let found: Vec<_> =
        paths(&["lang", "let_lang", "ast"], code).iter().map(|it| place_of(it)).collect();
    assert_eq!(found, ["c", "lang/jypa", "lang", "passes", "ir"]);
}
