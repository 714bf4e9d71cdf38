//! Keeps the listings in the README and the docs true.
//!
//! An `ftn` block is a whole program, saved as `game.ftn`, and likewise for each other language's
//! extension. These blocks describe the last program above them:
//!
//! | Block | Holds |
//! |---|---|
//! | `input` | its standard input |
//! | `output` | its standard output, with `FT2C_SEED=1` |
//! | `error` | the standard error of translating it or, if that is empty, of running it |
//! | `c` | consecutive lines of its C, where a line of `...` skips any lines |
//!
//! More words may follow `c`. With `whole` the block is the whole file, and any other is a flag for
//! ft2c: `c textbook int whole` is all that `--textbook --int` writes.
//!
//! With `FT2C_BLESS=1`, stale blocks are rewritten. Each run of `c` lines keeps its first and last
//! line, and an empty `c` block is given `main`.

use std::cell::OnceCell;
use std::fs;
use std::ops::Range;
use std::path::Path;

use crate::common::{EXTENSIONS, Folder, Ran, default_compiler, is_blessing};

#[test]
fn every_listing_is_true() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pages = Vec::new();
    for folder in [root, &root.join("docs")] {
        pages.extend(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    }
    // The page of errors has conventions, and a test, of its own.
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages.retain(|page| !page.ends_with("docs/errors.md"));
    pages.sort();
    assert!(!pages.is_empty());

    let mut report = String::new();
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        let mut faults = faults_in(&text);
        if is_blessing() && faults.iter().any(|fault| fault.cure.is_some()) {
            fs::write(&page, cured(&text, &faults)).unwrap();
            faults.retain(|fault| fault.cure.is_none());
        }
        for Fault { line, problem, cure } in faults {
            report += &format!("{}:{line}: {problem}\n", page.display());
            if let Some((_, truth)) = cure {
                report += &format!("FT2C_BLESS=1 would write:\n{truth}\n");
            }
        }
    }
    assert!(report.is_empty(), "\n{report}");
}

#[test]
fn stale_blocks_are_found_and_cured() {
    let page = |output: &str, c: &str| {
        let program = crate::common::program("say(\"Hello\\n\");");
        format!("```ftn\n{program}```\nIt says:\n```output\n{output}```\n```c\n{c}```\nThe end.\n")
    };
    let stale = page("Goodbye\n", "#include <stdio.h>\n...\nint main(void) {\n    old();\n}\n");
    let faults = faults_in(&stale);
    assert_eq!(faults.iter().map(|fault| fault.line).collect::<Vec<_>>(), [9, 12]);

    let fresh = cured(&stale, &faults);
    assert!(fresh.contains("```output\nHello\n```") && fresh.contains("printf(\"Hello"), "{fresh}");
    assert!(fresh.contains("...\n") && !fresh.contains("old()"), "{fresh}");
    assert!(faults_in(&fresh).is_empty());
}

#[test]
fn the_words_of_a_fence_choose_the_c() {
    let program = crate::common::program("clock hp = 3;\nsay(hp);");
    let page = |words: &str, c: &str| format!("```ftn\n{program}```\n```c {words}\n{c}```\n");
    let is_true = |words, c| faults_in(&page(words, c)).is_empty();
    assert!(is_true("textbook", "    return 0;\n") && !is_true("", "    return 0;\n"));
    assert!(is_true("textbook int", "    int hp = 3;\n"));
    assert!(!is_true("textbok whole", ""));

    let part = page("textbook whole", "    return 0;\n");
    let whole = cured(&part, &faults_in(&part));
    assert!(whole.contains("whole\n/* game.c") && faults_in(&whole).is_empty(), "{whole}");
}

#[test]
fn a_broken_program_or_a_block_without_one_is_a_fault() {
    assert_eq!(faults_in(&format!("```ftn\n{}```\n", crate::WRONG)).len(), 1);
    assert_eq!(faults_in("```output\nHello\n```\n").len(), 1);
}

/// A fenced block of a page.
struct Block<'a> {
    /// The first word of its opening fence.
    kind: &'a str,
    /// The other words there.
    options: Vec<&'a str>,
    /// The line of its opening fence, from 1.
    line: usize,
    /// The bytes between its fences.
    body: Range<usize>,
}

struct Fault {
    line: usize,
    problem: String,
    /// Bytes of the page, and what they should be.
    cure: Option<(Range<usize>, String)>,
}

/// A listed program. It is run only if a block needs that.
struct Listing<'a> {
    folder: Folder,
    file: String,
    translated: Ran,
    input: &'a str,
    ran: OnceCell<Ran>,
}

impl Block<'_> {
    fn is_program(&self) -> bool {
        EXTENSIONS.contains(&self.kind)
    }
}

impl Listing<'_> {
    fn of(source: &str, extension: &str) -> Self {
        let file = format!("game.{extension}");
        let folder = Folder::with(&file, source);
        let translated = folder.ft2c(&[&file]);
        Self { folder, file, translated, input: "", ran: OnceCell::new() }
    }

    fn run(&self) -> &Ran {
        self.ran.get_or_init(|| {
            let arguments = ["run", &self.file, "--cc", default_compiler()];
            Ran::of(&mut self.folder.ft2c_command(&arguments), self.input.as_bytes())
        })
    }

    fn errors(&self) -> &str {
        let messages = &self.translated.stderr;
        if messages.is_empty() { &self.run().stderr } else { messages }
    }

    /// What a `c` block with these options should hold.
    fn c(&self, options: &[&str], shown: &str) -> Option<String> {
        let flags = options.iter().filter(|&&word| word != "whole").map(|word| format!("--{word}"));
        let mut command = self.folder.ft2c_command(&[&self.file]);
        let c = Some(Ran::of(command.args(flags), b"").stdout).filter(|c| !c.is_empty())?;
        if options.contains(&"whole") { Some(c) } else { excerpt(&c, shown) }
    }
}

fn faults_in(page: &str) -> Vec<Fault> {
    let blocks = blocks_of(page);
    let mut faults = Vec::new();
    for group in blocks.chunk_by(|_, next| !next.is_program()) {
        let mut fault =
            |block: &Block, problem, cure| faults.push(Fault { line: block.line, problem, cure });
        let program = &group[0];
        if !program.is_program() {
            fault(program, "this block has no program above it".into(), None);
            continue;
        }
        let mut listing = Listing::of(&page[program.body.clone()], program.kind);
        for block in &group[1..] {
            let shown = &page[block.body.clone()];
            let truth = match block.kind {
                "input" => {
                    (listing.input, listing.ran) = (shown, OnceCell::new());
                    continue;
                }
                "output" if listing.translated.status != Some(0) => None,
                "output" => Some(whole_lines(&listing.run().stdout)),
                "error" => Some(whole_lines(listing.errors())).filter(|text| !text.is_empty()),
                _ => listing.c(&block.options, shown),
            };
            if truth.as_deref() != Some(shown) {
                let cure = truth.map(|truth| (block.body.clone(), truth));
                fault(block, format!("this `{}` block is not true", block.kind), cure);
            }
        }
        let messages = &listing.ran.get().unwrap_or(&listing.translated).stderr;
        if !messages.is_empty() && group.iter().all(|block| block.kind != "error") {
            fault(program, format!("no `error` block shows this:\n{messages}"), None);
        }
    }
    faults
}

fn blocks_of(page: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    let mut open = None;
    let mut start = 0;
    for (index, line) in page.split_inclusive('\n').enumerate() {
        let end = start + line.len();
        if let Some(words) = line.trim().strip_prefix("```") {
            match open.take() {
                None => {
                    let mut words = words.split_whitespace();
                    let (kind, options) = (words.next().unwrap_or_default(), words.collect());
                    open = Some(Block { kind, options, line: index + 1, body: end..end });
                }
                Some(block) => blocks.push(Block { body: block.body.start..start, ..block }),
            }
        }
        start = end;
    }
    assert!(open.is_none(), "a fence is not closed");
    blocks.retain(|block| {
        block.is_program() || ["input", "output", "error", "c"].contains(&block.kind)
    });
    blocks
}

/// A block cannot show that its last line has no line end.
fn whole_lines(text: &str) -> String {
    text.lines().flat_map(|line| [line, "\n"]).collect()
}

/// The lines of the C that `shown` stands for, if they can be found.
fn excerpt(c: &str, shown: &str) -> Option<String> {
    let is_gap = |line: &&str| line.trim() == "...";
    let shown = if shown.is_empty() { "int main(void) {\n}" } else { shown };
    let (c, shown): (Vec<_>, Vec<_>) = (c.lines().collect(), shown.lines().collect());
    let mut rest = &c[..];
    let mut lines = Vec::new();
    for run in shown.chunk_by(|line, next| !is_gap(line) && !is_gap(next)) {
        if is_gap(&run[0]) {
            lines.extend(run);
        } else {
            let place = place_of(run, rest)?;
            lines.extend(&rest[place.clone()]);
            rest = &rest[place.end..];
        }
    }
    Some(lines.into_iter().flat_map(|line: &str| [line, "\n"]).collect())
}

/// Where a run of lines is or, failing that, where its first and last lines are.
fn place_of(run: &[&str], c: &[&str]) -> Option<Range<usize>> {
    if let Some(start) = c.windows(run.len()).position(|window| window == run) {
        return Some(start..start + run.len());
    }
    let (last, before_last) = run.split_last()?;
    let start = c.iter().position(|line| *line == run[0])?;
    let repeats = before_last.iter().filter(|line| *line == last).count();
    let end = (start..c.len()).filter(|&index| c[index] == *last).nth(repeats)?;
    Some(start..end + 1)
}

fn cured(page: &str, faults: &[Fault]) -> String {
    let mut page = page.to_owned();
    for (bytes, truth) in faults.iter().rev().filter_map(|fault| fault.cure.as_ref()) {
        page.replace_range(bytes.clone(), truth);
    }
    page
}
