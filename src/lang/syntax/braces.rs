//! Balances the braces. `search` places a single missing or spare `}`. Where more is wrong,
//! indentation alone tells where the bodies end.
//!
//! ```text
//! while (a) {
//!     if (b) {      <- counting alone would give this head the `}` below,
//!         f();         and blame the `while`
//! }
//! ```

mod roles;
mod score;
mod search;

use search::Search;

use super::Syntax;
use super::ast::Recovery;
use super::phrase::{Head, MarkerKind, Phrase, PlacedPhrase, Placement};
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::source::{Source, Span};

/// Adds and removes `}`s until each head with a `{` has one. An added `}` has an empty span.
pub fn balanced<S: Syntax>(
    phrases: Vec<PlacedPhrase<S>>,
    source: &Source,
    report: &mut Report,
    recovery: &mut Recovery,
) -> Vec<PlacedPhrase<S>> {
    let mut changes = Vec::new();
    // `delimiter_braces` counts the stray `{`s, as in `START {`, whose `}` has not been seen yet.
    // Such a `{` is already reported, so its `}` is removed with no second error.
    let (mut start, mut delimiter_braces) = (0, 0);
    while start < phrases.len() {
        let region = region_at(&phrases, start, source);
        let is_braced =
            |it: &PlacedPhrase<S>| it.kind.is_delimiter() && it.placement.has_guessed_brace;
        delimiter_braces += usize::from(phrases.get(start).is_some_and(is_braced));
        let end = region.end;
        let is_off_by_one = region.unclosed == 1 || region.unclosed == -1 && delimiter_braces == 0;
        if is_off_by_one
            && !report.is_full()
            && let Some(search) = Search::of(&phrases, start..end, region.unclosed > 0, source)
        {
            report.add(search.error());
            search.suppress_symptoms(recovery);
            changes.push(search.edit());
        } else if !region.is_balanced {
            let mut balancer =
                Balancer { phrases: &phrases, source, report, changes: &mut changes };
            balancer.balance(start, region, &mut delimiter_braces);
        }
        start = end;
    }
    if changes.is_empty() { phrases } else { edited(phrases, &changes) }
}

pub fn extra_brace(brace: Span) -> Diagnostic {
    Diagnostic::new(Code::ExtraSymbol, brace, "this `}` has no `{` to close")
        .advise("remove it, or add the `{` that is missing above it")
}

fn unclosed<S: Syntax>(head: &PlacedPhrase<S>) -> Diagnostic {
    let keyword = if let Phrase::Open(head) = &head.kind { head.keyword() } else { "{" };
    let noun = match keyword {
        "{" => "block".to_owned(),
        word if S::DIALECT.record_keywords.contains(&word) => word.to_owned(),
        word => format!("`{word}`"),
    };
    let brace = Span::new(head.span.end().saturating_sub(1), head.span.end());
    Diagnostic::new(Code::Unclosed, brace, format!("the `{{` of this {noun} is never closed"))
}

/// Also points at the end of `last`, the last phrase of the body, unless the body is empty.
fn ending_at(error: Diagnostic, head: Span, last: Span, source: &Source) -> Diagnostic {
    if last == head {
        return error;
    }
    let last_symbol = source.text().floor_char_boundary(last.end().saturating_sub(1));
    error.related(Span::new(last_symbol, last.end()), "its body seems to end here")
}

/// An edit at a phrase's index. `edited` needs them in order, with `CloseBefore` first at a tie.
#[derive(PartialEq)]
enum BraceEdit {
    CloseBefore(usize),
    Remove(usize),
    /// A head without a `{` gets one.
    Open(usize),
}

/// The phrases from one delimiter, such as `START`, or top-level definition to the next. A `{` and
/// its `}` are in one region, so each is balanced alone, and an error in one cannot spread.
struct Region {
    end: usize,
    is_balanced: bool,
    /// How many more `{` than `}` were written; negative if there are spare `}`s.
    unclosed: isize,
    /// The indices of the heads whose `}`, matched by counting, is also on their line or at their
    /// indentation. Such a pair is taken to be right, however the lines between are indented.
    trusted: Vec<usize>,
}

/// The region from phrase `start`. If a repair supplied a `{` in it, it never counts as balanced.
fn region_at<S: Syntax>(phrases: &[PlacedPhrase<S>], start: usize, source: &Source) -> Region {
    let mut region = Region { end: start, is_balanced: true, unclosed: 0, trusted: Vec::new() };
    let mut open: Vec<(usize, &PlacedPhrase<S>)> = Vec::new();
    let mut pairs = Vec::new();
    let first = phrases.get(start);
    for (index, phrase) in phrases.iter().enumerate().skip(start) {
        // A definition indented further than the outermost open head was meant to be in its body.
        let is_top_level = || {
            let outermost = open.first().map(|(_, head)| *head);
            let is_in_body = first.is_some_and(|it| it.kind.is_marker(MarkerKind::BodyDelimiter));
            !is_in_body && outermost.is_none_or(|it| phrase.placement.indent <= it.placement.indent)
        };
        match &phrase.kind {
            kind if index > start && kind.is_delimiter() => break,
            Phrase::Open(head) if index > start && head.is_global() && is_top_level() => break,
            Phrase::Open(_) if phrase.placement.is_braceless => {}
            Phrase::Open(_) if phrase.placement.has_guessed_brace => region.is_balanced = false,
            Phrase::Open(_) => {
                open.push((index, phrase));
                region.unclosed += 1;
            }
            Phrase::Close => {
                region.unclosed -= 1;
                match open.pop() {
                    Some(head) => pairs.push((head, phrase)),
                    None => region.is_balanced = false,
                }
            }
            _ => {}
        }
        region.end = index + 1;
    }
    region.is_balanced &= open.is_empty();
    if !region.is_balanced {
        let lines_up = |head: &PlacedPhrase<S>, close: &PlacedPhrase<S>| {
            close.placement.starts_line && close.placement.indent == head.placement.indent
                || source.line_of(head.span.end()) == source.line_of(close.span.start())
        };
        let trusted = pairs.into_iter().filter(|((_, head), close)| lines_up(head, close));
        region.trusted = trusted.map(|((index, _), _)| index).collect();
        region.trusted.sort_unstable();
    }
    region
}

struct Balancer<'a, S: Syntax> {
    phrases: &'a [PlacedPhrase<S>],
    source: &'a Source,
    report: &'a mut Report,
    changes: &'a mut Vec<BraceEdit>,
}

struct OpenBody<'a, S: Syntax> {
    head: &'a PlacedPhrase<S>,
    is_trusted: bool,
    /// Whether its first phrase is indented or starts mid-line, so that a dedent shows its end.
    is_indented: bool,
    is_empty: bool,
    /// Whether the last thing in it is an inner body, which an `else` or the like may continue.
    has_just_closed_one: bool,
}

impl<S: Syntax> Balancer<'_, S> {
    /// Walks an unbalanced region with a stack of open bodies, and closes each where the
    /// indentation says that it ends.
    fn balance(&mut self, start: usize, mut region: Region, delimiter_braces: &mut usize) {
        let mut open: Vec<OpenBody<S>> = Vec::new();
        let mut last = Span::default();
        let code = self.phrases.iter().enumerate().take(region.end).skip(start);
        for (index, phrase) in code.filter(|(_, phrase)| !phrase.kind.is_trivia()) {
            while let Some(body) = open.pop_if(|body| body.ends_before(phrase, region.unclosed)) {
                region.unclosed -= isize::from(!body.head.placement.has_guessed_brace);
                self.close(body.head, index, last);
            }
            if let Some(body) = open.last_mut() {
                let is_deeper = phrase.placement.indent > body.head.placement.indent;
                body.is_indented |= body.is_empty && (is_deeper || !phrase.placement.starts_line);
                body.is_empty = false;
                body.has_just_closed_one = matches!(phrase.kind, Phrase::Open(_));
            }
            match phrase.kind {
                Phrase::Open(_) if !phrase.placement.is_braceless => {
                    let is_trusted = region.trusted.binary_search(&index).is_ok();
                    open.push(OpenBody {
                        head: phrase,
                        is_trusted,
                        is_indented: false,
                        is_empty: true,
                        has_just_closed_one: false,
                    });
                }
                Phrase::Close => match open.pop_if(|body| body.owns(phrase, region.unclosed)) {
                    Some(body) => {
                        region.unclosed += isize::from(body.head.placement.has_guessed_brace);
                    }
                    None => {
                        if open.is_empty() && *delimiter_braces > 0 {
                            *delimiter_braces -= 1;
                        } else {
                            self.report.add(extra_brace(phrase.span));
                        }
                        region.unclosed += 1;
                        self.changes.push(BraceEdit::Remove(index));
                    }
                },
                _ => {}
            }
            last = phrase.span;
        }
        for body in open.into_iter().rev() {
            self.close(body.head, region.end, last);
        }
    }

    /// Inserts a `}` before the phrase `before`, and reports it missing unless the `{` was too.
    /// `last` is the span of the body's last phrase, or of the head if the body is empty.
    fn close(&mut self, head: &PlacedPhrase<S>, before: usize, last: Span) {
        self.changes.push(BraceEdit::CloseBefore(before));
        let Phrase::Open(kind) = &head.kind else { return };
        if head.placement.has_guessed_brace || matches!(kind, Head::Lost) || self.report.is_full() {
            return;
        }
        let closing = if S::DIALECT.record_keywords.contains(&kind.keyword()) { "};" } else { "}" };
        let error = ending_at(unclosed(head), head.span, last, self.source);
        let line = self.source.line_of(last.end());
        self.report.add(error.advise(format!("add `{closing}` after line {line}")));
    }
}

impl<S: Syntax> OpenBody<'_, S> {
    /// Whether the indentation shows that this body ends before `next`, without a `}`.
    fn ends_before(&self, next: &PlacedPhrase<S>, unclosed: isize) -> bool {
        let Placement { indent, has_guessed_brace, .. } = self.head.placement;
        let is_close = matches!(next.kind, Phrase::Close);
        let is_else = next.kind.is_else();
        let is_further_out = next.placement.starts_line && next.placement.indent < indent;
        let is_level = next.placement.starts_line && next.placement.indent == indent;
        if !has_guessed_brace {
            let is_outside = is_further_out
                || is_level && self.is_indented && !is_close
                || (is_else || next.kind.is_marker(MarkerKind::Tail)) && !self.has_just_closed_one;
            return unclosed > 0 && !self.is_trusted && is_outside;
        }
        // The author wrote no `{`, and so perhaps no `}`. The body gets a written `}` only if the
        // region has a spare one, or if the body is indented and the `}` lines up with its head.
        let has_spare_brace = unclosed < 0;
        if is_close {
            return is_further_out || !(has_spare_brace || is_level && self.is_indented);
        }
        let is_next_else = is_else && next.placement.indent == indent;
        let is_outside = is_further_out || is_level || is_next_else;
        !self.is_empty && is_outside && (self.is_indented || !has_spare_brace)
    }

    /// Whether a `}` closes this body, rather than being one too many inside it.
    fn owns(&self, close: &PlacedPhrase<S>, unclosed: isize) -> bool {
        let is_inside = close.placement.indent > self.head.placement.indent;
        self.is_trusted || unclosed >= 0 || !is_inside
    }
}

fn edited<S: Syntax>(phrases: Vec<PlacedPhrase<S>>, changes: &[BraceEdit]) -> Vec<PlacedPhrase<S>> {
    let mut result: Vec<PlacedPhrase<S>> = Vec::with_capacity(phrases.len() + changes.len());
    let mut changes = changes.iter().peekable();
    let mut last = Span::default();
    for (index, mut phrase) in phrases.into_iter().map(Some).chain([None]).enumerate() {
        while changes.next_if_eq(&&BraceEdit::CloseBefore(index)).is_some() {
            let (span, placement) = (last.after(), Placement::default());
            result.push(PlacedPhrase { kind: Phrase::Close, span, placement });
        }
        if changes.next_if_eq(&&BraceEdit::Open(index)).is_some()
            && let Some(head) = &mut phrase
        {
            head.placement.is_braceless = false;
        }
        if changes.next_if_eq(&&BraceEdit::Remove(index)).is_none() {
            last = phrase.as_ref().filter(|it| !it.kind.is_trivia()).map_or(last, |it| it.span);
            result.extend(phrase);
        }
    }
    result
}
