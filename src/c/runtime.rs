//! Tree shaking of the C runtime: picks the pieces of `runtime_c/` that a program uses.

mod dictionary;
mod pieces;
mod scan;
mod standard;
#[cfg(test)]
mod tests;
mod textbook;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::checksum;
use crate::ir::{Flavour, Library, Program, Vocabulary};
pub use dictionary::Dictionary;
use pieces::{PIECES, Piece, PieceKind};
use scan::identifiers;

/// Names of the runtime, as its files spell them, and of the standard library.
pub type NameSet = FxHashSet<&'static str>;

/// The part of the runtime that is available to one program.
pub struct Runtime {
    pieces: Vec<&'static Piece>,
    pub dictionary: Dictionary,
    /// The names that pieces from `.c` files define.
    defined_in_code: NameSet,
    /// The names that the program's own must avoid, as its C spells them.
    reserved: FxHashSet<SmolStr>,
    /// Whether the writer adds calls that the IR does not show, which any local could then shadow.
    is_called_implicitly: bool,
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
        match program.flavour {
            Flavour::Checked | Flavour::Plain => Self::new(program.libraries, program.vocabulary),
            Flavour::Textbook => Self::textbook(program),
        }
    }

    fn new(libraries: &[Library], vocabulary: Vocabulary) -> Self {
        let is_available =
            |piece: &&Piece| piece.library.is_none_or(|own| libraries.contains(&own));
        Self::with(PIECES.iter().filter(is_available).collect(), vocabulary)
    }

    fn with(pieces: Vec<&'static Piece>, vocabulary: Vocabulary) -> Self {
        let dictionary = Dictionary::of(vocabulary);
        let code = pieces.iter().filter(|piece| piece.kind == PieceKind::Code);
        let defined_in_code = code.flat_map(|piece| piece.names()).collect();
        let names = pieces.iter().flat_map(|piece| piece.names());
        let reserved = names.map(|name| dictionary.term(name).into()).collect();
        Self { pieces, dictionary, defined_in_code, reserved, is_called_implicitly: true }
    }

    /// Whether the runtime has this name at file scope, or as a macro.
    pub fn defines(&self, name: &str) -> bool {
        self.reserved.contains(name)
            || matches!(name, "FT_RUNTIME_H" | "FT_PORTABLE" | "FT_QUOTES_SOURCE")
    }

    /// Whether not even a local may have this name. One in capitals is a constant.
    pub fn reserves_locally(&self, name: &str) -> bool {
        self.defines(name) && (self.is_called_implicitly || !name.contains(char::is_lowercase))
    }

    /// Whether the name is an object-like macro, which C replaces wherever it stands.
    pub fn is_object_macro(&self, name: &str) -> bool {
        let defines_it = |line: &str| {
            let rest = line.strip_prefix("#define ").and_then(|rest| rest.split_once(' '));
            rest.is_some_and(|(defined, _)| self.dictionary.term(defined) == name)
        };
        self.defines(name) && self.pieces.iter().flat_map(|piece| piece.all_lines()).any(defines_it)
    }

    /// The pieces that define `names`, and those that they use in turn. With `quotes_source`,
    /// run-time errors call `print_source_line`.
    pub fn select(&self, names: &NameSet, quotes_source: bool) -> Selection {
        let mut above = names.clone();
        let is_above = |piece: &Piece, names: &NameSet| {
            piece.kind == PieceKind::Declaration && piece.is_named_in(names)
        };
        self.add_dependencies(&mut above, quotes_source, is_above);

        // Callees come before their callers, so only what the program calls needs a prototype.
        let is_below = |piece: &Piece, names: &NameSet| {
            piece.is_named_in(names) && !is_above(piece, &above) && !self.is_prototype(piece)
        };
        let mut all = above.clone();
        self.add_dependencies(&mut all, quotes_source, is_below);

        let includes = standard::headers_for(&above);
        let mut code = String::new();
        for header in standard::headers_for(&all) {
            if !includes.contains(&header) {
                code.push_str(&format!("#include <{header}>\n"));
            }
        }
        let mut declarations = String::new();
        for piece in &self.pieces {
            let lines = piece.lines(&all, quotes_source);
            if lines.is_empty() {
                continue;
            } else if is_above(piece, &above) {
                append(&mut declarations, lines, STATIC);
            } else if is_below(piece, &all) {
                if !code.is_empty() {
                    code.push('\n');
                }
                append(&mut code, lines, if piece.is_inline { STATIC_INLINE } else { STATIC });
            }
        }
        Selection {
            includes,
            declarations: self.dictionary.translate(declarations),
            code: self.dictionary.translate(code),
            reports_errors: all.contains("source_lines"),
            needs_libm: standard::needs_libm(&all),
        }
    }

    /// The transitive closure: adds the identifiers in every wanted piece to `names`, until that
    /// reaches a fixed point.
    fn add_dependencies(
        &self,
        names: &mut NameSet,
        quotes_source: bool,
        is_wanted: impl Fn(&Piece, &NameSet) -> bool,
    ) {
        loop {
            let known = names.len();
            // Pieces use earlier ones, so one pass backwards finds nearly everything.
            for piece in self.pieces.iter().rev() {
                if is_wanted(piece, names) {
                    let lines = piece.lines(names, quotes_source);
                    names.extend(identifiers(lines));
                }
            }
            if names.len() == known {
                return;
            }
        }
    }

    /// Whether a piece only declares functions that a `.c` file defines.
    fn is_prototype(&self, piece: &Piece) -> bool {
        piece.kind == PieceKind::Declaration && piece.is_named_in(&self.defined_in_code)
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
    for kind in [PieceKind::Declaration, PieceKind::Code] {
        for piece in PIECES.iter().filter(|piece| piece.kind == kind && piece.library.is_none()) {
            let is_programs_own = piece.names().any(|name| name == "print_source_line");
            let linkage = if is_programs_own { STATIC } else { STATIC_INLINE };
            text.push('\n');
            append(&mut text, piece.all_lines(), linkage);
        }
    }
    checksum::fill_in(text + "\n#endif\n")
}

const STATIC: &str = "static ";

/// Compilers neither warn about nor emit an unused `static inline` function.
const STATIC_INLINE: &str = "static inline ";

/// Writes a piece's lines, with `linkage` before each function.
fn append(text: &mut String, lines: Vec<&str>, linkage: &str) {
    for line in lines {
        if scan::starts_function(line) {
            text.extend([linkage, line.strip_prefix(STATIC).unwrap_or(line)]);
        } else {
            text.push_str(line);
        }
        text.push('\n');
    }
}
