//! Draws a diagnostic with its source lines, as rustc does.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};

use super::{Diagnostic, Edit};
use crate::source::{Source, Span, printable};

/// A line longer than this many bytes is shown cut.
const WIDEST_LINE: usize = 160;
const KEPT_BEFORE: usize = 40;
const KEPT_AFTER: usize = 70;

/// The text carries ANSI colours, which the caller's stream strips where they are not wanted.
pub(crate) fn render(diagnostic: &Diagnostic, source: &Source) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let title = level.primary_title(&diagnostic.message).id(diagnostic.code());
    let mut group = Group::with_title(title).element(
        Origin::path(printable(source.name()))
            .line(diagnostic.start.line)
            .char_column(diagnostic.start.column),
    );
    if !source.text().trim().is_empty() {
        group = group.elements(annotated_lines(diagnostic, source));
    }

    let mut groups = Vec::new();
    match (&diagnostic.advice, patched_line(source, &diagnostic.fix)) {
        (Some(advice), Some(patched)) => {
            groups.extend([group, Level::HELP.secondary_title(advice).element(patched)]);
        }
        (Some(advice), None) => groups.push(group.element(Level::HELP.message(advice))),
        (None, _) => groups.push(group),
    }
    Renderer::styled().term_width(WIDEST_LINE * 4).render(&groups)
}

/// The line as it reads after the edits, if they all fall on one line.
pub(super) fn corrected_line(source: &Source, edits: &[Edit]) -> Option<String> {
    let excerpt = Excerpt::holding(source, edits)?;
    let mut line = excerpt.text.clone();
    for edit in edits.iter().rev() {
        line.replace_range(excerpt.range_of(edit.span), &printable(&edit.text));
    }
    Some(line.trim().to_owned()).filter(|line| !line.is_empty())
}

fn annotated_lines<'a>(
    diagnostic: &'a Diagnostic,
    source: &Source,
) -> Vec<Snippet<'a, annotate_snippets::Annotation<'a>>> {
    let primary = Excerpt::around(source, diagnostic.span);
    let mark = AnnotationKind::Primary.span(primary.range_of(diagnostic.span));
    let mut snippet = primary.snippet().annotation(mark.label(diagnostic.label.as_deref()));
    let Some((span, label)) = &diagnostic.related else { return vec![snippet] };
    if primary.shown.contains(*span) {
        let mark = AnnotationKind::Context.span(primary.range_of(*span));
        snippet = snippet.annotation(mark.label(label));
        return vec![snippet];
    }
    let other = Excerpt::around(source, *span);
    let mark = AnnotationKind::Context.span(other.range_of(*span));
    let related = other.snippet().annotation(mark.label(label));
    if other.line < primary.line { vec![related, snippet] } else { vec![snippet, related] }
}

fn patched_line(source: &Source, edits: &[Edit]) -> Option<Snippet<'static, Patch<'static>>> {
    let excerpt = Excerpt::holding(source, edits)?;
    let patch = |edit: &Edit| Patch::new(excerpt.range_of(edit.span), printable(&edit.text));
    Some(excerpt.snippet().patches(edits.iter().map(patch)))
}

/// One source line, or part of a long one, made safe for a terminal.
struct Excerpt<'s> {
    source: &'s Source,
    line: usize,
    shown: Span,
    prefix: &'static str,
    text: String,
}

impl<'s> Excerpt<'s> {
    fn around(source: &'s Source, span: Span) -> Self {
        let line = source.line_of(span.start());
        let whole = source.line_span(line);
        let mut shown = whole;
        if whole.range().len() > WIDEST_LINE {
            let boundary = |offset| source.text().floor_char_boundary(offset);
            let start = span.start().saturating_sub(KEPT_BEFORE).max(whole.start());
            let end = (span.start() + KEPT_AFTER).min(whole.end());
            shown = Span::new(boundary(start), boundary(end));
        }
        let prefix = if shown.start() > whole.start() { "..." } else { "" };
        let suffix = if shown.end() < whole.end() { "..." } else { "" };
        let text = format!("{prefix}{}{suffix}", printable(source.slice(shown)));
        Self { source, line, shown, prefix, text }
    }

    fn holding(source: &'s Source, edits: &[Edit]) -> Option<Self> {
        let excerpt = Self::around(source, edits.first()?.span);
        let fits = |edit: &Edit| {
            excerpt.shown.contains(edit.span)
                && edit.text.len() <= WIDEST_LINE
                && !edit.text.contains('\n')
        };
        let in_order = edits.windows(2).all(|pair| pair[0].span.end() <= pair[1].span.start());
        (in_order && edits.iter().all(fits)).then_some(excerpt)
    }

    fn range_of(&self, span: Span) -> Range<usize> {
        let offset = |at: usize| {
            let before = Span::new(self.shown.start(), at.min(self.shown.end()));
            self.prefix.len() + printable(self.source.slice(before)).len()
        };
        offset(span.start())..offset(span.end())
    }

    fn snippet<T: Clone>(&self) -> Snippet<'static, T> {
        Snippet::source(self.text.clone()).line_start(self.line)
    }
}
