//! A valid program with a slip in it gets a message or C that compiles, and never a panic.

use super::verdict;
use crate::common::{Build, Folder, default_compiler};
use crate::recipes::Flavour;
use crate::settings;
use crate::tokens::Lexer;
use fastrand::Rng;
use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[test]
fn mutants_are_refused_or_compile() {
    let (lexer, sources) = (Lexer::new("ftn"), valid_programs());
    let programs: Vec<_> = sources.iter().map(|source| lexer.tokens(source)).collect();
    let seeds = settings::seeds("MUTANT_SEEDS", 0..3_000);
    let accepted = AtomicUsize::new(0);
    settings::share_out(seeds.clone(), |seed| {
        let mut random = Rng::with_seed(seed);
        let mutant = mutate(programs[random.usize(..programs.len())].clone(), &mut random);
        let flavour = match random.u8(..8) {
            0 => Flavour::Plain,
            1 => Flavour::Textbook,
            _ => Flavour::Checked,
        };
        match verdict::translate(&mutant, flavour) {
            Err(fault) => {
                assert!(fault.kind.starts_with("refused"), "seed {seed}: {}\n{mutant}", fault.kind);
            }
            Ok(translated) => {
                accepted.fetch_add(1, Relaxed);
                let folder = Folder::with("mutant.c", translated.c);
                let built =
                    Build::strict(default_compiler(), &[]).compile(&folder, "mutant.c", &["-c"]);
                assert_eq!(built.status, Some(0), "seed {seed}:\n{mutant}\n{}", built.stderr);
            }
        }
        true
    });
    let (count, accepted) = (seeds.count(), accepted.into_inner());
    println!("{count} mutants of {} programs, {accepted} accepted", programs.len());
    assert!(accepted >= count / 200, "so few were accepted that the C was hardly tried");
}

fn valid_programs() -> Vec<String> {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let folders = fs::read_dir(cases).unwrap().map(|entry| entry.unwrap().path());
    let files = folders.filter(|path| path.is_dir()).flat_map(|path| fs::read_dir(path).unwrap());
    let mut paths: Vec<_> = files.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|suffix| suffix == "ftn"));
    paths.sort();
    let sources = paths.iter().filter_map(|path| fs::read_to_string(path).ok());
    sources.filter(|source| verdict::translate(source, Flavour::Checked).is_ok()).collect()
}

/// Deletes, repeats or swaps a token, or puts another of the program's tokens in its place.
fn mutate(mut tokens: Vec<&str>, random: &mut Rng) -> String {
    for _ in 0..if random.u8(..4) == 0 { 2 } else { 1 } {
        let (here, there) = (random.usize(1..tokens.len()), random.usize(..tokens.len()));
        match random.u8(..5) {
            0 => _ = tokens.remove(here),
            1 => tokens.insert(here, tokens[here]),
            2 => tokens.swap(here - 1, here),
            3 => tokens.swap(here, there),
            _ => tokens[here] = tokens[there],
        }
    }
    let spaced = tokens.into_iter().flat_map(|token| {
        [token, if matches!(token, ";" | "{" | "}" | ":" | "START") { "\n" } else { " " }]
    });
    spaced.collect()
}
