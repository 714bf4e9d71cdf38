//! Shows how a program becomes C, and how it runs, from the IR and the source's text alone.

mod annotate;
mod drawing;
mod listing;
mod notes;
mod page;
mod syntax;
pub mod trace;
pub mod watch;

pub use annotate::annotate;
pub use drawing::write_tree_svg;
pub use listing::Listing;
pub use page::Explanation;
pub use syntax::*;

use crate::ir::{Enclosures, Stmt, StmtKind};
use crate::source::{Source, Span, shortened};

/// How much of the source a note or a trace's label quotes.
const MAX_EXCERPT_WIDTH: usize = 40;

/// Source text on one line of at most `max_width` characters, for a sentence or a trace.
fn excerpt(source: &Source, span: Span, max_width: usize) -> String {
    let lines: Vec<_> = source.slice(span).lines().take(max_width).map(str::trim).collect();
    shortened(&lines.join(" "), max_width)
}

/// For a loop whose count follows its body, as in Let, the span of `} ^^ count`.
fn trailing_count(stmt: &Stmt, enclosures: &Enclosures) -> Option<Span> {
    let StmtKind::Loop(looped) = &stmt.kind else { return None };
    let (body, count) = (enclosures.opened_by(stmt.span)?, looped.start.as_ref()?.span);
    (body.end.end() <= count.start()).then(|| Span::new(body.end.start(), count.end()))
}
