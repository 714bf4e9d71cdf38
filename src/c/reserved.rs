//! The names that C, its compilers and the headers that generated C includes have taken.
//!
//! The lists cover glibc, musl, MinGW, macOS and the BSDs at once, so that the same program gives
//! the same C everywhere.

#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

/// Whether not even a local or member can have it: a keyword, an object-like macro, `__x` or `_X`.
pub fn everywhere(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        words(&[include_str!("reserved/keywords.txt"), include_str!("reserved/macros.txt")])
    });
    matches!(name.as_bytes(), [b'_', b'_' | b'A'..=b'Z', ..]) || NAMES.contains(name)
}

/// Whether the name is `_x`, or a library's function, function-like macro, type, tag, constant or
/// variable. A global must avoid these names as well as those of `everywhere`.
pub fn at_file_scope(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| words(&[include_str!("reserved/library.txt")]));
    name.starts_with('_') || NAMES.contains(name)
}

/// The words of some lists, in which a line that starts with `#` is a comment.
fn words(lists: &[&'static str]) -> FxHashSet<&'static str> {
    let lines = lists.iter().flat_map(|list| list.lines()).filter(|line| !line.starts_with('#'));
    lines.flat_map(str::split_ascii_whitespace).collect()
}
