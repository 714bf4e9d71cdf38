//! The choices of spelling that go with a runtime. The writer reads them, and never the flavour.

use crate::ir::Flavour;

pub struct Conventions {
    /// What stands before a function or a global. Compilers warn only about unused `static` ones.
    pub linkage: &'static str,
    /// A string's type, and what stands before each name that has it.
    pub string: (&'static str, &'static str),
    /// What the main function passes its exit status through.
    pub exit: Option<&'static str>,
    /// Takes a count and an element's size, and gives zeroed memory.
    pub allocator: &'static str,
    /// What allocates an array of two or three dimensions with all its rows, unless a pass does.
    pub row_allocators: Option<[&'static str; 2]>,
}

const RUNTIME: Conventions = Conventions {
    linkage: "static ",
    string: ("rope", ""),
    exit: Some("finish"),
    allocator: "new_array",
    row_allocators: Some(["new_grid", "new_cube"]),
};

const TEXTBOOK: Conventions = Conventions {
    linkage: "",
    string: ("const char", "*"),
    exit: None,
    allocator: "calloc",
    row_allocators: None,
};

impl Conventions {
    pub fn of(flavour: Flavour) -> &'static Self {
        match flavour {
            Flavour::Checked | Flavour::Plain => &RUNTIME,
            Flavour::Textbook => &TEXTBOOK,
        }
    }

    pub fn is_static(&self) -> bool {
        !self.linkage.is_empty()
    }
}
