//! Shows how a program becomes C, and how it runs. It works from the IR, whatever the language.

mod annotate;
mod listing;
mod notes;
mod trace;

pub use annotate::annotate;
pub use listing::Listing;
pub use trace::trace;

use crate::source::{Source, Span, shortened};

/// Source text on one line, for use inside a sentence or a trace.
fn excerpt(source: &Source, span: Span, most: usize) -> String {
    let words: Vec<_> = source.slice(span).lines().take(most).map(str::trim).collect();
    shortened(&words.join(" "), most)
}
