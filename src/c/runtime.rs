//! Picks the pieces of the C runtime, in `runtime_c/`, that a program uses.

#[cfg(test)]
pub mod compilers;
mod pieces;
mod scan;
mod standard;
#[cfg(test)]
mod tests;
mod textbook;
mod topics;
#[cfg(test)]
mod unit_tests;
#[cfg(test)]
mod value_tests;

use rustc_hash::{FxHashMap, FxHashSet};

use super::checksum;
use crate::ir::{Library, Program, Vocabulary};
use pieces::{Half, PIECES, Piece};
use scan::identifiers;

/// As much of the runtime as one program may use, in that program's words.
pub struct Runtime {
    pieces: Vec<&'static Piece>,
    vocabulary: Vocabulary,
    /// The names that pieces of code define.
    coded: FxHashSet<&'static str>,
    /// Each name, as it is written in the runtime's files and in the program's C.
    spellings: FxHashMap<&'static str, String>,
    spelt: FxHashSet<String>,
    /// Whether the writer calls it where the IR does not, so that no local may have any of its names.
    is_called_implicitly: bool,
}

/// What the program above the runtime asks for.
pub struct Needs<'a> {
    /// The names it uses, of the runtime and of the standard library.
    pub names: &'a FxHashSet<&'static str>,
    /// Whether it has arithmetic that a fused multiply-add could change.
    pub exact_floats: bool,
    /// Whether errors call `print_source_line`.
    pub quotes_source: bool,
}

/// The C that goes around a program. Each text is empty or ends in a newline.
pub struct Selection {
    /// The headers that the program and `declarations` need, such as `stdio.h`.
    pub includes: Vec<&'static str>,
    /// What stands above the program.
    pub declarations: String,
    /// What stands below `main`.
    pub code: String,
    /// Whether `source_lines` must be defined after `code`.
    pub reports_errors: bool,
    /// Whether the program must be linked with `-lm`.
    pub needs_libm: bool,
}

/// The file name for [`header`].
pub const HEADER_NAME: &str = "ft_runtime.h";

/// The header's first line, by which every version of ft2c knows one that it may replace.
pub const HEADER_STAMP: &str = "/* Written by ft2c, which replaces this file each time. */";

impl Runtime {
    pub fn of(program: &Program) -> Self {
        match program.libraries {
            [Library::Textbook] => Self::textbook(program),
            libraries => Self::new(libraries, program.vocabulary),
        }
    }

    fn new(libraries: &[Library], vocabulary: Vocabulary) -> Self {
        let is_available =
            |piece: &&Piece| piece.library.is_none_or(|own| libraries.contains(&own));
        Self::with(PIECES.iter().filter(is_available).collect(), vocabulary)
    }

    fn with(pieces: Vec<&'static Piece>, vocabulary: Vocabulary) -> Self {
        let code = pieces.iter().filter(|piece| piece.half == Half::Code);
        let coded = code.flat_map(|piece| piece.names()).collect();
        let names = pieces.iter().flat_map(|piece| piece.names());
        let spellings: FxHashMap<_, _> =
            names.map(|name| (name, vocabulary.respell(name))).collect();
        let spelt = spellings.values().cloned().collect();
        Self { pieces, vocabulary, coded, spellings, spelt, is_called_implicitly: true }
    }

    /// How the program's C writes a name of the runtime or of the standard library.
    pub fn spelling(&self, name: &'static str) -> &str {
        self.spellings.get(name).map_or(name, String::as_str)
    }

    /// Whether the runtime has this name at file scope, or as a macro.
    pub fn defines(&self, name: &str) -> bool {
        self.spelt.contains(name)
            || matches!(name, "FT_RUNTIME_H" | "FT_PORTABLE" | "FT_QUOTES_SOURCE")
    }

    /// Whether not even a local may have this name. One in capitals is a constant.
    pub fn reserves_locally(&self, name: &str) -> bool {
        self.defines(name) && (self.is_called_implicitly || !name.contains(char::is_lowercase))
    }

    /// Whether the name is a macro without parameters, which C replaces wherever it stands.
    pub fn replaces(&self, name: &str) -> bool {
        let is_it = |line: &str| {
            let rest = line.strip_prefix("#define ").and_then(|rest| rest.split_once(' '));
            rest.is_some_and(|(own, _)| self.spellings.get(own).is_some_and(|it| it == name))
        };
        self.defines(name) && self.pieces.iter().flat_map(|piece| piece.all_lines()).any(is_it)
    }

    /// The pieces that a program uses, directly or through other pieces.
    pub fn select(&self, needs: &Needs) -> Selection {
        let mut above: FxHashSet<&str> = needs.names.clone();
        if needs.exact_floats {
            above.insert("EXACT_HOVERS");
        }
        let is_above = |piece: &Piece, names: &FxHashSet<&str>| {
            piece.half == Half::Declaration && piece.is_named_in(names)
        };
        self.gather(&mut above, needs, is_above);

        // Code comes in the order of use, so what only other code calls needs no prototype.
        let is_below = |piece: &Piece, names: &FxHashSet<&str>| {
            piece.is_named_in(names) && !is_above(piece, &above) && !self.is_prototype(piece)
        };
        let mut all = above.clone();
        self.gather(&mut all, needs, is_below);

        let includes = standard::headers_for(&above);
        let mut code = String::new();
        for header in standard::headers_for(&all) {
            if !includes.contains(&header) {
                code.push_str(&format!("#include <{header}>\n"));
            }
        }
        let mut declarations = String::new();
        for piece in &self.pieces {
            let lines = piece.lines(&all, needs.quotes_source);
            if lines.is_empty() {
                continue;
            } else if is_above(piece, &above) {
                append(&mut declarations, lines, Linkage::Static, Spacing::Close);
            } else if is_below(piece, &all) {
                let linkage = if piece.is_inline { Linkage::StaticInline } else { Linkage::Static };
                append(&mut code, lines, linkage, Spacing::Apart);
            }
        }
        Selection {
            includes,
            declarations: self.vocabulary.respell(&declarations),
            code: self.vocabulary.respell(&code),
            reports_errors: all.contains("source_lines"),
            needs_libm: standard::needs_libm(&all),
        }
    }

    /// Adds the identifiers of every wanted piece to `names`, until that makes no more wanted.
    fn gather(
        &self,
        names: &mut FxHashSet<&'static str>,
        needs: &Needs,
        is_wanted: impl Fn(&Piece, &FxHashSet<&'static str>) -> bool,
    ) {
        loop {
            let known = names.len();
            // Pieces use earlier ones, so one pass backwards finds nearly everything.
            for piece in self.pieces.iter().rev() {
                if is_wanted(piece, names) {
                    let lines = piece.lines(names, needs.quotes_source);
                    names.extend(identifiers(lines));
                }
            }
            if names.len() == known {
                return;
            }
        }
    }

    /// Whether a piece only announces functions that a piece of code defines.
    fn is_prototype(&self, piece: &Piece) -> bool {
        piece.half == Half::Declaration && piece.is_named_in(&self.coded)
    }
}

/// The whole runtime apart from its libraries, the same for every program.
///
/// The program defines `source_lines`, and `print_source_line` if it defines `FT_QUOTES_SOURCE`
/// before the `#include`.
pub fn header() -> String {
    let mut text = format!(
        "{HEADER_STAMP}\n\
         /* The runtime for C written by ft2c. It is the same for every program. {} */\n\
         #ifndef FT_RUNTIME_H\n#define FT_RUNTIME_H\n\n",
        checksum::BLANK
    );
    for header in standard::headers() {
        text.push_str(&format!("#include <{header}>\n"));
    }
    for half in [Half::Declaration, Half::Code] {
        for piece in PIECES.iter().filter(|piece| piece.half == half && piece.library.is_none()) {
            let is_programs_own = piece.names().any(|name| name == "print_source_line");
            let linkage = if is_programs_own { Linkage::Static } else { Linkage::StaticInline };
            append(&mut text, piece.all_lines(), linkage, Spacing::Apart);
        }
    }
    checksum::fill_in(text + "\n#endif\n")
}

#[derive(Clone, Copy, PartialEq)]
enum Linkage {
    Static,
    /// Compilers neither warn about nor emit an unused `static inline` function.
    StaticInline,
}

#[derive(Clone, Copy, PartialEq)]
enum Spacing {
    Close,
    Apart,
}

/// Writes a piece, with its functions made private to the file.
fn append(text: &mut String, lines: Vec<&str>, linkage: Linkage, spacing: Spacing) {
    if spacing == Spacing::Apart && !text.is_empty() {
        text.push('\n');
    }
    for line in lines {
        if scan::starts_function(line) {
            text.push_str(match linkage {
                Linkage::Static => "static ",
                Linkage::StaticInline => "static inline ",
            });
            text.push_str(line.strip_prefix("static ").unwrap_or(line));
        } else {
            text.push_str(line);
        }
        text.push('\n');
    }
}
