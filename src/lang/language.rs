//! All that the rest of ft2c knows about a language.

use super::index::{self, Index, Recorder};
use super::syntax::Companion;
use crate::diagnostic::Report;
use crate::ir;
use crate::source::{Node, Source, Token};

#[derive(Debug)]
pub struct Language {
    /// The name that messages use, such as `PukiMO`.
    pub name: &'static str,
    /// What `--lang` and editors call it.
    pub id: &'static str,
    /// In lower case, without the dot.
    pub extension: &'static str,
    /// The IR, unless the program has errors, and all its diagnostics.
    pub compile: Stage<ir::Program>,
    /// The mistakes that can be found without looking up a name or a type.
    pub syntax_errors: fn(&Source) -> Report,
    /// The tokens of any text, comments included. Only white space lies between them.
    pub tokens: fn(&str) -> Vec<Token>,
    /// The tree that `ft2c tree` shows, unless the program has syntax errors.
    pub tree: Stage<Node>,
    /// Checks the program only to record its names, for [`Self::index`]. The `bool` is `--strict`.
    pub record: fn(&Source, bool) -> Recorder,
    pub extras: Extras,
}

/// The features that only some languages have.
#[derive(Debug)]
pub struct Extras {
    /// `compile` for `--strict`: it refuses whatever ft2c adds to the language's definition.
    pub compile_strictly: Option<Stage<ir::Program>>,
    /// The formatted text, unless the program has syntax errors.
    pub format: Option<Stage<String>>,
    /// The symbol before a member's name. Typing it makes an editor offer completions.
    pub member_sign: Option<&'static str>,
    /// Whether `--plain` is allowed: its programs keep their meaning without run-time checks.
    pub can_be_plain: bool,
    /// Whether `--textbook` is allowed: the textbook library has all that its programs need.
    pub has_textbook: bool,
    pub can_be_traced: bool,
    /// Whether `--runtime header` is allowed: that header has all that its programs need.
    pub can_use_header: bool,
}

/// A run of the front end: its result, unless there are errors, and its diagnostics.
pub type Stage<T> = fn(&Source) -> (Option<T>, Report);

impl Extras {
    pub const NONE: Self = Self {
        compile_strictly: None,
        format: None,
        member_sign: None,
        can_be_plain: false,
        has_textbook: false,
        can_be_traced: false,
        can_use_header: false,
    };
}

impl Language {
    /// A language that has no extras. Its extension is also its id.
    pub const fn companion<S: Companion>(
        extension: &'static str,
        compile: Stage<ir::Program>,
        record: fn(&Source, bool) -> Recorder,
    ) -> Self {
        Self {
            name: S::DIALECT.name,
            id: extension,
            extension,
            compile,
            syntax_errors: |source| S::tree(source).1,
            tokens: |text| S::tokens(text).collect(),
            tree: S::tree,
            record,
            extras: Extras::NONE,
        }
    }

    /// What an editor needs to know about a program's words, as far as its errors allow.
    pub fn index(&self, source: &Source, is_strict: bool) -> Index {
        index::build((self.record)(source, is_strict), source, self)
    }

    /// The language that has this file's extension, also before the `.txt` that some editors add.
    pub fn of_file(name: &str) -> Option<&'static Self> {
        let name = name.to_ascii_lowercase();
        let (_, extension) = name.strip_suffix(".txt").unwrap_or(&name).rsplit_once('.')?;
        super::ALL.iter().copied().find(|language| language.extension == extension)
    }

    /// The language that has this name, id or extension, in any letter case.
    pub fn called(word: &str) -> Option<&'static Self> {
        let word = word.to_lowercase();
        let is_it = |it: &&Self| [it.id, it.extension, &it.name.to_lowercase()].contains(&&*word);
        super::ALL.iter().copied().find(is_it)
    }
}
