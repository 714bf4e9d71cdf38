//! The spellings that differ between flavours of C. The writer reads these, and never the flavour.

use crate::ir::Flavour;

/// The C constant for the length of a `Type::Buffer`, a string kept in its own `char` array.
pub const BUFFER_SIZE: &str = "LINE_SIZE";

pub struct Conventions {
    /// `static ` or nothing, before a function or global. Compilers warn only of unused statics.
    pub linkage: &'static str,
    pub string_type: &'static str,
    /// The `*` in `const char *name`. Empty if `string_type` is a `typedef` of a pointer.
    pub string_star: &'static str,
    /// The function that wraps `main`'s result, as in `return finish(0);`.
    pub exit: Option<&'static str>,
    /// Takes a count and an element's size, and returns zeroed memory.
    pub allocator: &'static str,
    /// The macros that allocate an array of two, and of three, dimensions with all its rows.
    /// `None` in textbook C, where `passes/textbook/heap.rs` writes loops that allocate the rows.
    pub row_allocators: Option<[&'static str; 2]>,
}

const RUNTIME: Conventions = Conventions {
    linkage: "static ",
    string_type: "rope",
    string_star: "",
    exit: Some("finish"),
    allocator: "new_array",
    row_allocators: Some(["new_grid", "new_cube"]),
};

const TEXTBOOK: Conventions = Conventions {
    linkage: "",
    string_type: "const char",
    string_star: "*",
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
