//! Makes a phrase from what the grammar matched.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use super::comments::InnerComments;
use super::expression::Depth;
use super::phrase::{Head, Kind, Signature, SprintHeader};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::Type;
use crate::lang::fighton::ast::{
    Declaration, Declarator, Entry, Expr, Initialiser, Name, Size, Statement, StatementKind,
    TypeName,
};
use crate::lang::fighton::grammar::{Pair, Rule};
use crate::lang::fighton::repair::UNKNOWN_TYPE;
use crate::limits;
use crate::source::{Comment, Span, Trivia, shortened};

pub const LONGEST_NAME: usize = 25;

/// A phrase, with what was found on the way.
pub struct Built {
    pub kind: Kind,
    pub span: Span,
    /// The comments inside it, which move above it.
    pub comments: Vec<(Comment, Span)>,
    pub errors: Vec<Diagnostic>,
    /// How many values and operators it has.
    pub parts: usize,
}

/// `locate` says where a range of the matched text is in the source.
pub fn phrase(pair: Pair, indent: u16, locate: &dyn Fn(Range<usize>) -> Span) -> Built {
    let builder = Builder {
        locate,
        comments: RefCell::new(InnerComments::of(&pair)),
        indent,
        errors: RefCell::default(),
        parts: Cell::new(0),
    };
    let span = builder.span(&pair);
    let kind = builder.kind(pair).unwrap_or(Kind::Simple(StatementKind::Lost));
    let comments = builder.comments.into_inner().rest(indent, locate);
    Built { kind, span, comments, errors: builder.errors.into_inner(), parts: builder.parts.get() }
}

/// The parts of a match, without comments.
pub fn children(pair: Pair<'_>) -> impl Iterator<Item = Pair<'_>> + Clone {
    pair.into_inner().filter(|child| child.as_rule() != Rule::comment)
}

/// Its methods give `None` only for shapes that the grammar does not produce. The cells let the
/// Pratt parser's closures share it.
pub struct Builder<'a, 't> {
    locate: &'a dyn Fn(Range<usize>) -> Span,
    comments: RefCell<InnerComments<'t>>,
    indent: u16,
    errors: RefCell<Vec<Diagnostic>>,
    pub parts: Cell<usize>,
}

impl Builder<'_, '_> {
    pub fn span(&self, pair: &Pair) -> Span {
        let span = pair.as_span();
        (self.locate)(span.start()..span.end())
    }

    pub fn report(&self, error: impl FnOnce() -> Diagnostic) {
        let mut errors = self.errors.borrow_mut();
        // What is beyond a limit in one place is beyond it in the places next to it.
        let is_refusal = |it: &Diagnostic| {
            [Code::TooDeep.text(), Code::ChainTooLong.text()].contains(&it.code())
        };
        if errors.len() <= limits::ERRORS && !errors.last().is_some_and(is_refusal) {
            errors.push(error());
        }
    }

    pub fn name(&self, pair: &Pair) -> Name {
        let (text, span) = (pair.as_str(), self.span(pair));
        if text.len() > LONGEST_NAME {
            self.report(|| {
                let message = format!("the name `{}` is too long", shortened(text, 40));
                Diagnostic::new(Code::BadName, span, message)
                    .label(format!("{} characters", text.len()))
                    .advise(format!("shorten it to {LONGEST_NAME} characters or fewer"))
            });
        }
        Name { text: text.into(), span }
    }

    fn kind(&self, pair: Pair) -> Option<Kind> {
        let last_value = |pair| Some(self.value(children(pair).last()?));
        Some(match pair.as_rule() {
            Rule::close => Kind::Close,
            Rule::semicolon => Kind::Semicolon,
            Rule::start => Kind::Start,
            Rule::pause_head => Kind::Pause,
            Rule::play => Kind::Play,
            Rule::end => Kind::End,
            Rule::quest_head => Kind::Open(Head::Quest(Box::new(self.signature(pair)?))),
            Rule::tower_head => Kind::Open(Head::Tower(self.name(&children(pair).last()?))),
            Rule::punch_head => Kind::Open(Head::Punch(last_value(pair)?)),
            Rule::kick_head => Kind::Open(Head::Kick(last_value(pair)?)),
            Rule::ultimate_head => Kind::Open(Head::Ultimate),
            Rule::bag_head => Kind::Open(Head::Bag(last_value(pair)?)),
            Rule::item_head => Kind::Label(Some(last_value(pair)?)),
            Rule::potion_head => Kind::Label(None),
            Rule::sprint_head => Kind::Open(Head::Sprint(Box::new(self.sprint_header(pair)?))),
            Rule::flight_head => Kind::Open(Head::Flight(last_value(pair)?)),
            Rule::take_head => Kind::Open(Head::Take),
            Rule::take_tail => Kind::TakeTail(last_value(pair)?),
            _ => Kind::Simple(self.simple(pair)?),
        })
    }

    fn simple(&self, pair: Pair) -> Option<StatementKind> {
        let values = |pair| children(pair).map(|child| self.value(child));
        Some(match pair.as_rule() {
            Rule::comment => {
                let comment = super::comments::comment(pair.as_str(), self.indent);
                StatementKind::Trivia(Trivia::Comment(comment))
            }
            Rule::declaration => StatementKind::Declaration(self.declaration(pair)?),
            Rule::action_statement => StatementKind::Expression(values(pair).next()?),
            Rule::say => StatementKind::Say(self.arguments(pair, Depth::default())),
            Rule::listen => StatementKind::Listen(self.arguments(pair, Depth::default())),
            Rule::return_statement => {
                StatementKind::Return(children(pair).nth(1).map(|value| self.value(value)))
            }
            Rule::quit => StatementKind::Quit,
            Rule::skip => StatementKind::Skip,
            _ => return None,
        })
    }

    fn value(&self, pair: Pair) -> Expr {
        self.expression(pair, Depth::default())
    }

    fn signature(&self, pair: Pair) -> Option<Signature> {
        let (mut words, mut parameters) = (Vec::new(), Vec::new());
        for child in children(pair) {
            match child.as_rule() {
                Rule::basic_type | Rule::name => words.push(child),
                Rule::parameter => {
                    let mut parts = children(child).filter(|it| it.as_rule() != Rule::tower_word);
                    parameters.push((self.type_name(&parts.next()?), self.name(&parts.next()?)));
                }
                _ => {}
            }
        }
        self.parts.update(|parts| parts + 2 * parameters.len());
        let name = self.name(&words.pop()?);
        Some(Signature { name, result: words.pop().map(|word| self.type_name(&word)), parameters })
    }

    fn sprint_header(&self, pair: Pair) -> Option<SprintHeader> {
        let mut header = SprintHeader::default();
        for child in children(pair) {
            match child.as_rule() {
                Rule::expression => header.condition = Some(self.value(child)),
                Rule::action => header.step = Some(self.value(child)),
                _ => {
                    let span = self.span(&child);
                    header.start = Some(Statement { kind: self.simple(child)?, span });
                }
            }
        }
        Some(header)
    }

    fn type_name(&self, pair: &Pair) -> TypeName {
        let span = self.span(pair);
        let ty = match pair.as_str() {
            // A type that a repair made up must not be held against the variable's uses.
            _ if span.range().is_empty() => {
                return TypeName::Tower(Name { text: UNKNOWN_TYPE.into(), span });
            }
            "clock" => Type::Int,
            "hover" => Type::Float,
            "coin" => Type::Bool,
            "rune" => Type::Char,
            "rope" => Type::Str,
            _ => return TypeName::Tower(self.name(pair)),
        };
        TypeName::Basic(ty, span)
    }

    fn declaration(&self, pair: Pair) -> Option<Declaration> {
        let span = self.span(&pair);
        let (mut stock, mut ty, mut declarators) = (None, None, Vec::with_capacity(1));
        for child in children(pair) {
            match child.as_rule() {
                Rule::stock => stock = Some(self.span(&child)),
                Rule::basic_type | Rule::name => ty = Some(self.type_name(&child)),
                Rule::declarator => declarators.push(self.declarator(child)?),
                _ => {}
            }
        }
        self.parts.update(|parts| parts + 2 * declarators.len());
        Some(Declaration { stock, ty: ty?, declarators, span })
    }

    fn declarator(&self, pair: Pair) -> Option<Declarator> {
        let mut parts = children(pair);
        let name = self.name(&parts.next()?);
        let (mut sizes, mut initialiser) = (Vec::new(), None);
        for part in parts {
            if part.as_rule() == Rule::size {
                let span = self.span(&part);
                sizes.push(Size { value: children(part).next().map(|it| self.value(it)), span });
            } else {
                initialiser = Some(self.initialiser(part, Depth::default()));
            }
        }
        self.parts.update(|parts| parts + sizes.len());
        Some(Declarator { name, sizes, initialiser })
    }

    fn initialiser(&self, pair: Pair, depth: Depth) -> Initialiser {
        if pair.as_rule() != Rule::list {
            return Initialiser::Value(self.expression(pair, depth));
        }
        let span = self.span(&pair);
        let Some(depth) = self.inside_bracket(depth, span) else {
            return Initialiser::Value(Expr::invalid(span));
        };
        let (text, list) = (pair.get_input(), pair.as_span());
        let mut entries = Vec::new();
        let mut rest = children(pair).peekable();
        while let Some(entry) = rest.next() {
            let start = entry.as_span().start();
            let next = rest.peek().map_or(list.end(), |next| next.as_span().start());
            let starts_line = text[..start].trim_end_matches([' ', '\t']).ends_with('\n');
            let value = self.initialiser(entry, depth);
            let comment = self.comments.borrow_mut().take_trailing(start..next, self.indent);
            entries.push(Entry { value, starts_line, comment: comment.map(Box::new) });
        }
        self.parts.update(|parts| parts + entries.len());
        Initialiser::List(entries, span)
    }
}
