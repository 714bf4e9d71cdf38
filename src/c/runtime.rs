//! Tree shaking of the C runtime: picks the fragments of `runtime_c/` that a program uses.

mod dictionary;
mod fragments;
mod shared;
mod standard;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::checksum;
use super::scan::{self, identifiers};
use crate::ir::{Builtin, ExprKind, Flavour, Library, Program, Type, Vocabulary};
pub use dictionary::Dictionary;
use fragments::{FRAGMENTS, Fragment, FragmentKind};
pub use shared::SharedRuntime;

/// Names of the runtime, as its files spell them, and of the standard library.
pub type NameSet = FxHashSet<&'static str>;

/// The part of the runtime that is available to one program.
pub struct Runtime {
    fragments: Vec<&'static Fragment>,
    pub dictionary: Dictionary,
    defined_in_code: NameSet,
    /// The runtime's names, as this language spells them. The program's names must avoid them.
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
    /// Whether the program must define `source_lines`, the line table for run-time errors.
    pub reports_errors: bool,
    pub needs_libm: bool,
}

pub const HEADER_NAME: &str = "ft_runtime.h";

/// The header's first line. Any version of ft2c may overwrite a header that starts with it.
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
            |fragment: &&Fragment| fragment.library.is_none_or(|own| libraries.contains(&own));
        Self::with(FRAGMENTS.iter().filter(is_available).collect(), vocabulary)
    }

    fn with(fragments: Vec<&'static Fragment>, vocabulary: Vocabulary) -> Self {
        let dictionary = Dictionary::of(vocabulary);
        let code = fragments.iter().filter(|fragment| fragment.kind == FragmentKind::Code);
        let defined_in_code = code.flat_map(|fragment| fragment.names()).collect();
        let names = fragments.iter().flat_map(|fragment| fragment.names());
        let reserved = names.map(|name| dictionary.term(name).into()).collect();
        Self { fragments, dictionary, defined_in_code, reserved, is_called_implicitly: true }
    }

    /// Whether the runtime has this name at file scope, or defines or tests it as a macro.
    /// `FT_RUNTIME_H` guards the header. Defining `FT_PORTABLE` turns off gcc's built-in functions.
    pub fn defines(&self, name: &str) -> bool {
        self.reserved.contains(name) || matches!(name, "FT_RUNTIME_H" | "FT_PORTABLE")
    }

    /// Whether the runtime forbids this name even to a local. Textbook C has no implicit calls for
    /// a local to shadow, so there only the constants, which are in capitals, are forbidden.
    pub fn reserves_locally(&self, name: &str) -> bool {
        self.defines(name) && (self.is_called_implicitly || !name.contains(char::is_lowercase))
    }

    /// Whether the name is an object-like macro, which C replaces wherever it stands.
    pub fn is_object_macro(&self, name: &str) -> bool {
        let defines_it = |line: &str| {
            let rest = line.strip_prefix("#define ").and_then(|rest| rest.split_once(' '));
            rest.is_some_and(|(defined, _)| self.dictionary.term(defined) == name)
        };
        self.defines(name)
            && self.fragments.iter().flat_map(|fragment| fragment.all_lines()).any(defines_it)
    }

    /// The fragments that define `names`, and those that they use in turn.
    pub fn select(&self, names: &NameSet) -> Selection {
        // *Above* the program go the declarations that it needs, and *below* `main` all the rest.
        let is_above = |fragment: &Fragment, names: &NameSet| {
            fragment.kind == FragmentKind::Declaration && fragment.is_named_in(names)
        };
        let above = self.with_dependencies(names, is_above);

        // Callees come before their callers, so only what the program calls needs a prototype.
        let is_below = |fragment: &Fragment, names: &NameSet| {
            fragment.is_named_in(names)
                && !is_above(fragment, &above)
                && !self.is_prototype(fragment)
        };
        // Code below can bring in an `only with` line above, which has dependencies of its own.
        let all =
            self.with_dependencies(&above, |it, names| is_below(it, names) || is_above(it, &above));

        let includes = standard::headers_for(&above);
        let later = standard::headers_for(&all).into_iter().filter(|it| !includes.contains(it));
        let (mut declarations, mut code) = (String::new(), include_lines(later));
        for fragment in &self.fragments {
            let lines = fragment.lines(&all);
            if lines.is_empty() {
                continue;
            } else if is_above(fragment, &above) {
                append(&mut declarations, lines, STATIC);
            } else if is_below(fragment, &all) {
                if !code.is_empty() {
                    code.push('\n');
                }
                append(&mut code, lines, if fragment.is_inline { STATIC_INLINE } else { STATIC });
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

    /// The textbook library. Every call of its functions is a routine in the IR, so the functions
    /// that the program uses are known already, and only their names need be reserved.
    fn textbook(program: &Program) -> Self {
        let is_own = |fragment: &&Fragment| fragment.library == Some(Library::Textbook);
        let mut runtime = Self::with(FRAGMENTS.iter().filter(is_own).collect(), program.vocabulary);
        let mut used = NameSet::from_iter([crate::c::conventions::BUFFER_SIZE]);
        program.walk_exprs(|expr| {
            if let ExprKind::Builtin(Builtin::Routine(routine), _) = expr.kind {
                used.insert(routine.facts().name);
            }
        });
        let used = runtime.with_dependencies(&used, Fragment::is_named_in);
        runtime.reserved.retain(|name| used.contains(name.as_str()));
        Self { is_called_implicitly: false, ..runtime }
    }

    /// `select` for textbook C. All `#include`s, and each helper's prototype, go at the top.
    pub fn select_helpers(&self, names: &NameSet, integer: Type) -> Selection {
        let all = self.with_dependencies(names, Fragment::is_named_in);
        let (mut declarations, mut code) = (String::new(), String::new());
        for fragment in self.fragments.iter().filter(|fragment| fragment.is_named_in(&all)) {
            let text = fragment.all_lines().join("\n");
            match fragment.kind {
                _ if self.is_prototype(fragment) => declarations.extend([&text, "\n"]),
                FragmentKind::Declaration => declarations.insert_str(0, &format!("{text}\n\n")),
                FragmentKind::Code => code.extend([&text, "\n\n"]),
            }
        }
        // `runtime_c/textbook/integer.h` has these two placeholders.
        let (ty, parse) =
            if integer == Type::Int32 { ("int", "atoi") } else { ("long long", "atoll") };
        let fill_in = |text: String| text.replace("TEXT_TO_INTEGER", parse).replace("INTEGER", ty);
        Selection {
            includes: standard::headers_for(&all),
            declarations: fill_in(declarations),
            code: fill_in(code),
            reports_errors: false,
            needs_libm: standard::needs_libm(&all),
        }
    }

    /// The transitive closure of `names`: adds the identifiers in each fragment that `is_wanted`
    /// accepts, until no more are found.
    fn with_dependencies(
        &self,
        names: &NameSet,
        is_wanted: impl Fn(&Fragment, &NameSet) -> bool,
    ) -> NameSet {
        let mut names = names.clone();
        loop {
            let known = names.len();
            // Fragments use earlier ones, so one pass backwards finds nearly everything.
            for fragment in self.fragments.iter().rev() {
                if is_wanted(fragment, &names) {
                    names.extend(identifiers(fragment.lines(&names)));
                }
            }
            if names.len() == known {
                return names;
            }
        }
    }

    /// Whether a fragment only declares functions that a `.c` file defines.
    fn is_prototype(&self, fragment: &Fragment) -> bool {
        fragment.kind == FragmentKind::Declaration && fragment.is_named_in(&self.defined_in_code)
    }
}

/// The text of `ft_runtime.h`: the whole runtime but for its libraries (`runtime_c`'s folders).
/// The program that includes it must define `source_lines`, the line table for run-time errors.
pub fn header() -> String {
    let mut text = format!(
        "{HEADER_STAMP}\n\
         /* The runtime for C written by ft2c. It is the same for every program. {} */\n\
         #ifndef FT_RUNTIME_H\n#define FT_RUNTIME_H\n\n",
        checksum::BLANK
    );
    text += &include_lines(standard::HEADERS.iter().map(|&(header, _)| header));
    for kind in [FragmentKind::Declaration, FragmentKind::Code] {
        for fragment in
            FRAGMENTS.iter().filter(|fragment| fragment.kind == kind && fragment.library.is_none())
        {
            text.push('\n');
            append(&mut text, fragment.all_lines(), STATIC_INLINE);
        }
    }
    checksum::fill_in(text + "\n#endif\n")
}

/// The fragment whose macros make a Windows console show and read UTF-8.
pub const CONSOLE: &str = "FT_CONSOLE";

/// All of that fragment and its code, for `watch.h` to build on.
pub fn console() -> String {
    let is_own =
        |it: &&Fragment| it.names().any(|name| name == CONSOLE || name.starts_with("console_"));
    let lines = FRAGMENTS.iter().filter(is_own).flat_map(Fragment::all_lines);
    include_lines(["stdarg.h", "stdio.h", "stdlib.h"])
        + &lines.flat_map(|line| [line, "\n"]).collect::<String>()
}

fn include_lines(headers: impl IntoIterator<Item = &'static str>) -> String {
    headers.into_iter().map(|header| format!("#include <{header}>\n")).collect()
}

const STATIC: &str = "static ";

/// Compilers neither warn about nor emit an unused `static inline` function.
const STATIC_INLINE: &str = "static inline ";

/// Writes a fragment's lines, with `linkage` before each function.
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
