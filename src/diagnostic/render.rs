//! Draws a diagnostic with its source lines, as rustc does.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Level, Origin, Patch, Renderer, Snippet};

use super::{Diagnostic, Edit};
use crate::source::{Position, Source, Span, printable};

/// A longer line is cut to `KEPT_BEFORE` bytes before the span's start and `KEPT_AFTER` after it.
const MAX_LINE_BYTES: usize = 160;
const KEPT_BEFORE: usize = 40;
const KEPT_AFTER: usize = 70;

/// Two marked lines further apart than this get a snippet each. In one snippet, the renderer would
/// take time for every line between them.
const MAX_FOLDED_LINES: usize = 2_000;

/// The text carries ANSI colours, which the caller's stream strips where they are not wanted.
pub(crate) fn render(diagnostic: &Diagnostic, source: &Source) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let title = level.primary_title(&diagnostic.message).id(diagnostic.code());
    let primary = Excerpt::around(source, diagnostic.span);
    let group = if source.text().trim().is_empty() {
        let Position { line, column } = diagnostic.start;
        title.element(Origin::path(printable(source.name())).line(line).char_column(column))
    } else {
        title.elements(annotated_lines(diagnostic, &primary))
    };

    let mut groups = Vec::new();
    match (&diagnostic.advice, patched_line(source, &diagnostic.fix)) {
        (Some(advice), Some(patched)) => {
            groups.extend([group, Level::HELP.secondary_title(advice).element(patched)]);
        }
        (Some(advice), None) => groups.push(group.element(Level::HELP.message(advice))),
        (None, _) => groups.push(group),
    }
    // The width is ample, so that the renderer does not cut the lines that `Excerpt` has chosen.
    let drawn = Renderer::styled().term_width(MAX_LINE_BYTES * 4).render(&groups);

    // The renderer's `file:line:column` is wrong if the line's start was cut, so fix the column.
    let place = |column| format!(":{}:{column}\n", diagnostic.start.line);
    let column_in_excerpt = primary.text[..primary.range_of(diagnostic.span).start].chars().count();
    drawn.replacen(&place(column_in_excerpt + 1), &place(diagnostic.start.column), 1)
}

/// The trimmed line after the edits. `None` if they do not fit one excerpt, or leave nothing.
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
    primary: &Excerpt,
) -> Vec<Snippet<'a, Annotation<'a>>> {
    let source = primary.source;
    let snippet = |text: &str, line| {
        Snippet::source(text.to_owned()).line_start(line).path(printable(source.name()))
    };
    let mark = |shift| {
        let range = shifted(primary.range_of(diagnostic.span), shift);
        AnnotationKind::Primary.span(range).label(diagnostic.label.as_deref())
    };
    let alone = snippet(&primary.text, primary.line).annotation(mark(0));
    let Some((span, label)) = &diagnostic.related else { return vec![alone] };
    let related_mark = |excerpt: &Excerpt, shift| {
        AnnotationKind::Context.span(shifted(excerpt.range_of(*span), shift)).label(label)
    };
    if primary.shown.contains(span.before()) {
        return vec![alone.annotation(related_mark(primary, 0))];
    }

    let other = Excerpt::around(source, *span);
    if !(1..=MAX_FOLDED_LINES).contains(&other.line.abs_diff(primary.line)) {
        return vec![alone, snippet(&other.text, other.line).annotation(related_mark(&other, 0))];
    }
    let (first, last) =
        if other.line < primary.line { (&other, primary) } else { (primary, &other) };
    let text = first.joined_to(last);
    let shift =
        |part: &Excerpt| if part.line == last.line { text.len() - last.text.len() } else { 0 };
    let marks = [mark(shift(primary)), related_mark(&other, shift(&other))];
    vec![snippet(&text, first.line).annotations(marks)]
}

fn shifted(range: Range<usize>, shift: usize) -> Range<usize> {
    range.start + shift..range.end + shift
}

fn patched_line(source: &Source, edits: &[Edit]) -> Option<Snippet<'static, Patch<'static>>> {
    let excerpt = Excerpt::holding(source, edits)?;
    let patch = |edit: &Edit| Patch::new(excerpt.range_of(edit.span), printable(&edit.text));
    let snippet = Snippet::source(excerpt.text.clone()).line_start(excerpt.line);
    Some(snippet.patches(edits.iter().map(patch)))
}

/// One source line, or part of a long one, made safe for a terminal.
struct Excerpt<'s> {
    source: &'s Source,
    line: usize,
    /// The part of the source that `text` shows, after `prefix`: `...` if the start was cut.
    shown: Span,
    prefix: &'static str,
    text: String,
}

impl<'s> Excerpt<'s> {
    fn around(source: &'s Source, span: Span) -> Self {
        let line = source.line_of(span.start());
        let whole = source.line_span(line);
        let mut shown = whole;
        if whole.range().len() > MAX_LINE_BYTES {
            let boundary = |offset| source.text().floor_char_boundary(offset);
            let start = span.start().saturating_sub(KEPT_BEFORE).max(whole.start());
            let end = (span.start() + KEPT_AFTER).min(whole.end());
            shown = Span::new(boundary(start), boundary(end));
        }
        let prefix = if shown.start() > whole.start() { "..." } else { "" };
        let suffix = if shown.end() < whole.end() { "..." } else { "" };
        let mut text = format!("{prefix}{}{suffix}", printable(source.slice(shown)));
        if shown != whole {
            // Tabs are drawn four wide, which would undo the cutting.
            text = text.replace('\t', " ");
        }
        Self { source, line, shown, prefix, text }
    }

    /// The excerpt that holds all the edits, if they are short, in order and on one line.
    fn holding(source: &'s Source, edits: &[Edit]) -> Option<Self> {
        let excerpt = Self::around(source, edits.first()?.span);
        let fits = |edit: &Edit| {
            excerpt.shown.contains(edit.span)
                && edit.text.len() <= MAX_LINE_BYTES
                && !edit.text.contains('\n')
        };
        let in_order = edits.windows(2).all(|pair| pair[0].span.end() <= pair[1].span.start());
        (in_order && edits.iter().all(fits)).then_some(excerpt)
    }

    /// Where a span of the source is in the excerpt's text.
    fn range_of(&self, span: Span) -> Range<usize> {
        let offset = |at: usize| {
            let before = Span::new(self.shown.start(), at.min(self.shown.end()));
            self.prefix.len() + printable(self.source.slice(before)).len()
        };
        let start = offset(span.start());
        start..offset(span.end()).max(start)
    }

    /// Both excerpts as one text. If one line lies between them, the renderer shows that line. If
    /// several do, it draws `...` instead, so empty lines can stand in for them.
    fn joined_to(&self, last: &Excerpt) -> String {
        let between = match last.line - self.line {
            2 => {
                let middle = Self::around(self.source, self.source.line_span(self.line + 1));
                format!("\n{}\n", middle.text)
            }
            distance => "\n".repeat(distance),
        };
        format!("{}{between}{}", self.text, last.text)
    }
}
