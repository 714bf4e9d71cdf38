//! Makes the braces match, and finds the unclosed or extra ones by indentation.

use super::Syntax;
use super::phrase::{Head, Kind, Layout, Mark, Opening, Phrase};
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::source::{Source, Span};

/// The phrases with a `}` for every head, and no others. One that was added has an empty span.
pub fn balanced<S: Syntax>(
    phrases: Vec<Phrase<S>>,
    source: &Source,
    report: &mut Report,
) -> Vec<Phrase<S>> {
    let mut changes = Vec::new();
    // A `{` after a word of the frame has been reported, so its `}` goes without a word.
    let (mut start, mut frame_braces) = (0, 0);
    while start < phrases.len() {
        let section = section_at(&phrases, start, source);
        let is_braced = |it: &Phrase<S>| it.kind.is_frame() && it.layout.has_guessed_opening;
        frame_braces += usize::from(phrases.get(start).is_some_and(is_braced));
        let end = section.end;
        if !section.is_sound {
            let mut mender = Mender { phrases: &phrases, source, report, changes: &mut changes };
            mender.mend(start, section, &mut frame_braces);
        }
        start = end;
    }
    if changes.is_empty() { phrases } else { changed(phrases, &changes) }
}

pub fn extra_brace(brace: Span) -> Diagnostic {
    Diagnostic::new(Code::ExtraSymbol, brace, "this `}` has no `{` to close")
        .advise("remove it, or add the `{` that is missing above it")
}

/// What to do at the phrase with the given index.
enum Change {
    CloseBefore(usize),
    Remove(usize),
}

/// A stretch that no pair of braces reaches out of, so that one mistake spoils no other.
struct Section {
    end: usize,
    is_sound: bool,
    /// How many more `{` than `}` were written.
    unclosed: isize,
    /// The heads whose `}`, found by counting, is also where a reader would look for it.
    trusted: Vec<usize>,
}

fn section_at<S: Syntax>(phrases: &[Phrase<S>], start: usize, source: &Source) -> Section {
    let mut section = Section { end: start, is_sound: true, unclosed: 0, trusted: Vec::new() };
    let mut open: Vec<(usize, &Phrase<S>)> = Vec::new();
    let mut pairs = Vec::new();
    let first = phrases.get(start);
    for (index, phrase) in phrases.iter().enumerate().skip(start) {
        // A definition that is indented further than the one around it was meant to be inside it.
        let is_next_item = || {
            let outermost = open.first().map(|(_, head)| *head);
            let is_in_body = first.is_some_and(|it| it.kind.is_mark(Mark::starts_body));
            !is_in_body && outermost.is_none_or(|it| phrase.layout.indent <= it.layout.indent)
        };
        match &phrase.kind {
            kind if index > start && kind.is_frame() => break,
            Kind::Open(head) if index > start && head.is_global() && is_next_item() => break,
            Kind::Open(_) if phrase.layout.is_braceless => {}
            Kind::Open(_) if phrase.layout.has_guessed_opening => section.is_sound = false,
            Kind::Open(_) => {
                open.push((index, phrase));
                section.unclosed += 1;
            }
            Kind::Close => {
                section.unclosed -= 1;
                match open.pop() {
                    Some(head) => pairs.push((head, phrase)),
                    None => section.is_sound = false,
                }
            }
            _ => {}
        }
        section.end = index + 1;
    }
    section.is_sound &= open.is_empty();
    if !section.is_sound {
        let lines_up = |head: &Phrase<S>, close: &Phrase<S>| {
            close.layout.starts_line && close.layout.indent == head.layout.indent
                || source.line_of(head.span.end()) == source.line_of(close.span.start())
        };
        let trusted = pairs.into_iter().filter(|((_, head), close)| lines_up(head, close));
        section.trusted = trusted.map(|((index, _), _)| index).collect();
        section.trusted.sort_unstable();
    }
    section
}

struct Mender<'a, S: Syntax> {
    phrases: &'a [Phrase<S>],
    source: &'a Source,
    report: &'a mut Report,
    changes: &'a mut Vec<Change>,
}

/// A body that is still open.
struct Open<'a, S: Syntax> {
    head: &'a Phrase<S>,
    is_trusted: bool,
    /// Whether the author indents it, so that its end can be seen.
    is_indented: bool,
    is_empty: bool,
    /// Whether the last thing in it is an inner body, which an arm or a tail may continue.
    has_just_closed_one: bool,
}

impl<S: Syntax> Mender<'_, S> {
    fn mend(&mut self, start: usize, mut section: Section, frame_braces: &mut usize) {
        let mut open: Vec<Open<S>> = Vec::new();
        let mut last = Span::default();
        let code = self.phrases.iter().enumerate().take(section.end).skip(start);
        for (index, phrase) in code.filter(|(_, phrase)| !phrase.kind.is_trivia()) {
            while let Some(body) = open.pop_if(|body| body.ends_before(phrase, section.unclosed)) {
                section.unclosed -= isize::from(!body.head.layout.has_guessed_opening);
                self.close(body.head, index, last);
            }
            if let Some(body) = open.last_mut() {
                let is_deeper = phrase.layout.indent > body.head.layout.indent;
                body.is_indented |= body.is_empty && (is_deeper || !phrase.layout.starts_line);
                body.is_empty = false;
                body.has_just_closed_one = matches!(phrase.kind, Kind::Open(_));
            }
            match phrase.kind {
                Kind::Open(_) if !phrase.layout.is_braceless => {
                    let is_trusted = section.trusted.binary_search(&index).is_ok();
                    open.push(Open {
                        head: phrase,
                        is_trusted,
                        is_indented: false,
                        is_empty: true,
                        has_just_closed_one: false,
                    });
                }
                Kind::Close => match open.pop_if(|body| body.owns(phrase, section.unclosed)) {
                    Some(body) => {
                        section.unclosed += isize::from(body.head.layout.has_guessed_opening);
                    }
                    None => {
                        if open.is_empty() && *frame_braces > 0 {
                            *frame_braces -= 1;
                        } else {
                            self.report.add(extra_brace(phrase.span));
                        }
                        section.unclosed += 1;
                        self.changes.push(Change::Remove(index));
                    }
                },
                _ => {}
            }
            last = phrase.span;
        }
        for body in open.into_iter().rev() {
            self.close(body.head, section.end, last);
        }
    }

    fn close(&mut self, head: &Phrase<S>, before: usize, last: Span) {
        self.changes.push(Change::CloseBefore(before));
        let Kind::Open(kind) = &head.kind else { return };
        if head.layout.has_guessed_opening || self.report.is_full() {
            return;
        }
        let brace = Span::new(head.span.end().saturating_sub(1), head.span.end());
        let (noun, closing) = match kind {
            Head::Lost => return,
            Head::Own(opening) => opening.noun_and_closer(),
            _ => (format!("`{}`", kind.keyword()), "}"),
        };
        let message = format!("the `{{` of this {noun} is never closed");
        let mut error = Diagnostic::new(Code::Unclosed, brace, message);
        if last != head.span {
            let last_symbol = self.source.text().floor_char_boundary(last.end().saturating_sub(1));
            error = error.related(Span::new(last_symbol, last.end()), "its body seems to end here");
        }
        let line = self.source.line_of(last.end());
        self.report.add(error.advise(format!("add `{closing}` after line {line}")));
    }
}

impl<S: Syntax> Open<'_, S> {
    /// Whether the layout shows that this body is over, though no `}` has said so.
    fn ends_before(&self, next: &Phrase<S>, unclosed: isize) -> bool {
        let Layout { indent, has_guessed_opening, .. } = self.head.layout;
        let is_close = matches!(next.kind, Kind::Close);
        let is_arm = next.kind.is_arm();
        let is_further_out = next.layout.starts_line && next.layout.indent < indent;
        let is_level = next.layout.starts_line && next.layout.indent == indent;
        if !has_guessed_opening {
            let is_outside = is_further_out
                || is_level && self.is_indented && !is_close
                || (is_arm || next.kind.is_mark(Mark::is_tail)) && !self.has_just_closed_one;
            return unclosed > 0 && !self.is_trusted && is_outside;
        }
        // Without a `{` there may be no `}` either: the body takes one only if one is to spare.
        let has_spare_brace = unclosed < 0;
        if is_close {
            return is_further_out || !(has_spare_brace || is_level && self.is_indented);
        }
        let is_next_arm = is_arm && next.layout.indent == indent;
        let is_outside = is_further_out || is_level || is_next_arm;
        !self.is_empty && is_outside && (self.is_indented || !has_spare_brace)
    }

    /// Whether a `}` closes this body, rather than being one too many inside it.
    fn owns(&self, close: &Phrase<S>, unclosed: isize) -> bool {
        let is_inside = close.layout.indent > self.head.layout.indent;
        self.is_trusted || unclosed >= 0 || !is_inside
    }
}

fn changed<S: Syntax>(phrases: Vec<Phrase<S>>, changes: &[Change]) -> Vec<Phrase<S>> {
    let mut result: Vec<Phrase<S>> = Vec::with_capacity(phrases.len() + changes.len());
    let mut changes = changes.iter().peekable();
    let mut last = Span::default();
    for (index, phrase) in phrases.into_iter().map(Some).chain([None]).enumerate() {
        while changes.next_if(|it| matches!(it, Change::CloseBefore(at) if *at == index)).is_some()
        {
            result.push(Phrase {
                kind: Kind::Close,
                span: last.after(),
                layout: Layout::default(),
            });
        }
        if changes.next_if(|it| matches!(it, Change::Remove(at) if *at == index)).is_none() {
            last = phrase.as_ref().filter(|it| !it.kind.is_trivia()).map_or(last, |it| it.span);
            result.extend(phrase);
        }
    }
    result
}
