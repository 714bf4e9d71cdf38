//! Makes a phrase from what the grammar matched.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use pest::iterators::Pair;
use pest::pratt_parser::PrattParser;

use super::Syntax;
use super::ast::{Name, StatementKind};
use super::comments::{self, InnerComments};
use super::phrase::{Head, Phrase, Placement};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::source::{Comment, Source, Span, Trivia, shortened};

pub struct BuiltPhrase<S: Syntax> {
    pub kind: Phrase<S>,
    pub span: Span,
    /// The comments inside the phrase, which become phrases of their own just before it.
    pub comments: Vec<(Comment, Span)>,
    pub errors: Vec<Diagnostic>,
    /// How many values and operators it has, for the limit on a program's size.
    pub parts: usize,
}

/// The state that is made once for a file, and shared by the builders of all its phrases.
pub struct BuildContext<'a, S: Syntax> {
    pub source: &'a Source,
    pub precedence: PrattParser<S::Rule>,
}

/// Builds one phrase. Its state is in cells so that the Pratt parser's closures can share it.
pub struct PhraseBuilder<'a, 't, S: Syntax> {
    pub(super) context: &'a BuildContext<'a, S>,
    locate: &'a dyn Fn(Range<usize>) -> Span,
    comments: RefCell<InnerComments<'t>>,
    indent: u16,
    errors: RefCell<Vec<Diagnostic>>,
    parts: Cell<usize>,
}

/// The value of a literal in quotes, with its escapes decoded. The grammar has checked them.
pub fn unquoted(text: &str) -> String {
    let mut rest = text.get(1..text.len() - 1).unwrap_or_default();
    let mut value = String::with_capacity(rest.len());
    while let Some((plain, escaped)) = rest.split_once('\\') {
        value.push_str(plain);
        let mut characters = escaped.chars();
        value.extend(characters.next().map(|c| match c {
            'n' => '\n',
            't' => '\t',
            other => other,
        }));
        rest = characters.as_str();
    }
    value.push_str(rest);
    value
}

impl<S: Syntax> BuildContext<'_, S> {
    /// `locate` maps a range of the matched text, which a repair may have edited, to the source.
    pub fn build(
        &self,
        pair: Pair<S::Rule>,
        Placement { indent, starts_line, .. }: Placement,
        locate: &dyn Fn(Range<usize>) -> Span,
    ) -> BuiltPhrase<S> {
        let builder = PhraseBuilder {
            context: self,
            locate,
            comments: RefCell::new(InnerComments::of::<S>(&pair)),
            indent,
            errors: RefCell::default(),
            parts: Cell::new(0),
        };
        let span = builder.span(&pair);
        let kind = if pair.as_rule() == S::RULES.comment {
            let comment = comments::comment(S::DIALECT, pair.as_str(), indent);
            let comment = Comment { is_trailing: !starts_line, ..comment };
            Phrase::Simple(S::Statement::from_trivia(Trivia::Comment(comment)))
        } else {
            builder.phrase(pair).unwrap_or(Phrase::Simple(S::Statement::LOST))
        };
        let placed = |it: pest::Span| {
            (comments::comment(S::DIALECT, it.as_str(), indent), locate(it.start()..it.end()))
        };
        let comments = builder.comments.into_inner().0.into_values().map(placed).collect();
        let (errors, parts) = (builder.errors.into_inner(), builder.parts.get());
        BuiltPhrase { kind, span, comments, errors, parts }
    }
}

impl<S: Syntax> PhraseBuilder<'_, '_, S> {
    /// The parts of a match, without comments.
    pub fn children<'t>(
        &self,
        pair: Pair<'t, S::Rule>,
    ) -> impl Iterator<Item = Pair<'t, S::Rule>> + Clone + use<'t, S> {
        pair.into_inner().filter(|child| child.as_rule() != S::RULES.comment)
    }

    /// Where a match is in the source. The span is empty for text that a repair inserted.
    pub fn span(&self, pair: &Pair<S::Rule>) -> Span {
        let span = pair.as_span();
        (self.locate)(span.start()..span.end())
    }

    /// What the author wrote, which a repair may have changed in the matched text.
    pub fn written(&self, span: Span) -> &str {
        self.context.source.slice(span)
    }

    pub fn report(&self, error: impl FnOnce() -> Diagnostic) {
        let mut errors = self.errors.borrow_mut();
        // The neighbours of an expression that is too deep are too deep as well: say it once.
        let is_beyond_limit =
            |it: &Diagnostic| matches!(it.kind(), Code::TooDeep | Code::ChainTooLong);
        // One error more than the limit is kept, which is how a `Report` knows that it is full.
        if errors.len() <= limits::ERRORS && !errors.last().is_some_and(is_beyond_limit) {
            errors.push(error());
        }
    }

    /// Adds to the size that `limits::PROGRAM_PARTS` bounds. Expressions are already counted.
    pub fn count(&self, parts: usize) {
        self.parts.update(|total| total + parts);
    }

    pub fn name(&self, pair: &Pair<S::Rule>) -> Name {
        let (text, span, max) = (pair.as_str(), self.span(pair), S::DIALECT.max_name_length);
        if text.len() > max {
            self.report(|| {
                let message = format!("the name `{}` is too long", shortened(text, 40));
                Diagnostic::new(Code::BadName, span, message)
                    .label(format!("{} characters", text.len()))
                    .advise(format!("shorten it to {max} characters or fewer"))
            });
        }
        Name { text: text.into(), span }
    }

    /// Takes the last comment that follows code in a range of the matched text. Any comment that
    /// is not taken moves above the phrase.
    pub fn trailing_comment(&self, range: Range<usize>) -> Option<Comment> {
        self.comments.borrow_mut().take_trailing(S::DIALECT, range, self.indent)
    }

    fn phrase(&self, pair: Pair<S::Rule>) -> Option<Phrase<S>> {
        let [if_rule, else_if_rule, else_rule] = S::RULES.arms;
        Some(match pair.as_rule() {
            rule if rule == S::RULES.close => Phrase::Close,
            rule if rule == S::RULES.semicolon => Phrase::Semicolon,
            rule if rule == if_rule => Phrase::Open(Head::If(self.last_value(pair)?)),
            rule if rule == else_if_rule => Phrase::Open(Head::ElseIf(self.last_value(pair)?)),
            rule if rule == else_rule => Phrase::Open(Head::Else),
            _ => S::phrase(self, pair)?,
        })
    }
}
