//! The runtime's files, cut into *fragments*: the units that a program gets only if it uses them.
//!
//! A fragment runs from a line `/* fragment: NAME... */`, which lists what it defines, to the next.
//! `(inline)` at the end of the list marks functions that are worth inlining.
//! A line that ends in `/* only with NAME */` is left out unless something else uses `NAME`.

use std::sync::LazyLock;

use super::NameSet;
use crate::ir::Library;

/// Every fragment, each function after those that it calls.
pub static FRAGMENTS: LazyLock<Vec<Fragment>> =
    LazyLock::new(|| MODULES.iter().flat_map(cut).collect());

pub struct Fragment {
    /// `None` if every program may use it.
    pub library: Option<Library>,
    pub kind: FragmentKind,
    pub is_inline: bool,
    names: Vec<&'static str>,
    text: &'static str,
}

/// A fragment of a `.h` file is a `Declaration`, and one of a `.c` file is `Code`.
#[derive(Clone, Copy, PartialEq)]
pub enum FragmentKind {
    Declaration,
    Code,
}

impl Fragment {
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.names.iter().copied()
    }

    pub fn is_named_in(&self, names: &NameSet) -> bool {
        self.names().any(|name| names.contains(name))
    }

    pub fn lines(&self, used: &NameSet) -> Vec<&'static str> {
        let lines = self.text.lines().map(split_condition);
        lines.filter(|it| it.1.is_none_or(|name| used.contains(name))).map(|it| it.0).collect()
    }

    /// Its lines, with every `only with` line left in.
    pub fn all_lines(&self) -> Vec<&'static str> {
        self.text.lines().map(|line| split_condition(line).0).collect()
    }
}

/// Cuts a module into fragments, dropping the text before the first and the guard's `#endif`.
fn cut(&Module { library, header, code }: &Module) -> Vec<Fragment> {
    let unguarded = header.trim_end().trim_end_matches("#endif");
    let mut fragments = Vec::new();
    for (file, kind) in [(unguarded, FragmentKind::Declaration), (code, FragmentKind::Code)] {
        for (names, text) in
            file.split("/* fragment: ").skip(1).filter_map(|it| it.split_once("*/"))
        {
            let is_inline = names.ends_with("(inline) ");
            let names = names.trim_end_matches("(inline) ").split_whitespace().collect();
            fragments.push(Fragment { library, kind, is_inline, names, text: text.trim() });
        }
    }
    fragments
}

/// Splits `code /* only with NAME */` into the code and the name.
pub fn split_condition(line: &str) -> (&str, Option<&str>) {
    match line.strip_suffix(" */").and_then(|line| line.split_once(" /* only with ")) {
        Some((code, name)) => (code, Some(name)),
        None => (line, None),
    }
}

/// A `.h` file of `runtime_c` and its `.c` file.
pub struct Module {
    library: Option<Library>,
    pub header: &'static str,
    pub code: &'static str,
}

/// `basics.h`, which has no `.c` file, and then the named modules of each folder.
macro_rules! modules {
    ($($library:expr, $folder:literal: $($name:ident)*;)*) => {
        &[
            Module { library: None, header: include_str!("../../../runtime_c/basics.h"), code: "" },
            $($(Module {
                library: $library,
                header: include_str!(concat!("../../../runtime_c/", $folder, stringify!($name), ".h")),
                code: include_str!(concat!("../../../runtime_c/", $folder, stringify!($name), ".c")),
            },)*)*
        ]
    };
}

/// In dependency order: a module uses only those before it.
pub const MODULES: &[Module] = modules! {
    None, "": console places errors clocks text hovers maths arrays stack dice table draft measure owners
        ropes formats letters numerals listen trace;
    Some(Library::Textbook), "textbook/": input numbers text numerals;
    Some(Library::Calculator), "calculator/": numbers;
    Some(Library::Python), "python/": floors powers reals nulls;
    Some(Library::Values), "values/": tags heap collector strings arrays mistakes functions;
    Some(Library::Values), "values/safari/": names collections zones catching teams;
    Some(Library::Values), "values/": printing operators equality input;
    Some(Library::Board), "board/": ints values trees pieces board lists order turns lines prompts
        reclaiming;
};
