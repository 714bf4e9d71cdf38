//! FightØn's part in error recovery. It tracks roughly where in the program the parser is, so that
//! a repair that makes no sense there costs more: `else:` is repaired to `potion:` in a `bag`, and
//! to `ultimate {` elsewhere.
//!
//! In C's terms, `bag`, `item` and `potion` are `switch`, `case` and `default`, `punch` and
//! `ultimate` are `if` and `else`, and `PAUSE():` opens `main`. `take { } flight (a);` is
//! `do { } while (a);`, and its `flight (a);` is the *tail*.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::build::empty_loop;
use super::lists::skip_unbalanced_list;
use super::mistakes::UNKNOWN_TYPE;
use super::statements;
use super::{DIALECT, Fighton, Head, Marker, OwnHead, Phrase};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::LoopStyle;
use crate::lang::fighton::ast::{Expr, ExprKind, Initialiser, StatementKind, TypeName};
use crate::lang::syntax::phrase::Placement;
use crate::lang::syntax::repair::{ABSURD, Cost, ODD, UNUSUAL};
use crate::lang::syntax::tokens::Token;
use crate::lang::syntax::{PhraseReader, Recover};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BodyKind {
    Take,
    Bag,
    Other,
}

impl Recover for Fighton {
    fn note(&mut self, kind: &Phrase, placement: Placement) {
        if kind.is_trivia() {
            return;
        }
        if self.open.last() == Some(&BodyKind::Bag) {
            let is_past = |punch| placement.starts_line && placement.indent <= punch;
            self.punch_in_bag = match kind {
                Phrase::Open(Head::If(_) | Head::ElseIf(_)) => Some(placement.indent),
                Phrase::Marker(Marker::Label(_)) => None,
                _ => self.punch_in_bag.filter(|&it| self.just_closed.is_none() && !is_past(it)),
            };
        }
        self.just_closed = None;
        match kind {
            Phrase::Open(Head::Own(OwnHead::Quest(it))) => {
                self.globals.extend([it.name.text.clone()])
            }
            Phrase::Open(Head::Own(OwnHead::Tower(name))) => {
                self.globals.extend([name.text.clone()])
            }
            _ => {}
        }
        match kind {
            Phrase::Open(head) if head.keyword() == "take" => self.open.push(BodyKind::Take),
            Phrase::Open(Head::Own(OwnHead::Bag(_))) => self.open.push(BodyKind::Bag),
            Phrase::Open(_) if !placement.has_guessed_brace => self.open.push(BodyKind::Other),
            Phrase::Close => self.just_closed = self.open.pop(),
            _ if kind.is_delimiter() => {
                self.open.clear();
                // An `END` above `PAUSE():` is misplaced, and must not hide the rest of the file.
                self.has_ended = matches!(kind, Phrase::Marker(Marker::End))
                    && (self.has_ended || self.in_pause);
                self.in_pause |= matches!(kind, Phrase::Marker(Marker::Pause));
            }
            _ => {}
        }
    }

    /// Whether a phrase parses only by accident, as `else x = 1;` does as a declaration. Never true
    /// in a valid program.
    fn parses_by_accident(&self, kind: &Phrase) -> bool {
        let lacks_tail = !kind.is_trivia() && !matches!(kind, Phrase::Marker(Marker::TakeTail(_)));
        !self.trusts_types && self.has_unknown_type(kind)
            || self.just_closed == Some(BodyKind::Take) && lacks_tail
    }

    fn is_foreign_call(&self, kind: &Phrase, source: &str) -> bool {
        let value = match kind {
            Phrase::Simple(StatementKind::Expression(action)) => match &action.kind {
                ExprKind::Assign(None, _, sides) => &sides[1],
                _ => action,
            },
            Phrase::Simple(StatementKind::Declaration(it)) => {
                match it.declarators.first().and_then(|it| it.initialiser.as_ref()) {
                    Some(Initialiser::Value(value)) => value,
                    _ => return false,
                }
            }
            _ => return false,
        };
        let is_undefined = |name: &str| {
            !self.trusts_types
                && !self.globals.contains(name)
                && !self.quests.get_or_init(|| quest_names(source)).contains(name)
        };
        let is_foreign = |value: &Expr| {
            matches!(&value.kind, ExprKind::Call(call)
                if statements::is_foreign(&call.0.text) && is_undefined(&call.0.text))
        };
        let text = source.get(value.span.range()).unwrap_or_default();
        let reads = |token: Token| {
            statements::is_nested_reader(token.text)
                && text[token.end()..].starts_with('(')
                && is_undefined(token.text)
        };
        // The call may be inside a conversion, as in `int(input())`.
        is_foreign(value)
            || matches!(&value.kind, ExprKind::Call(call) if call.1.first().is_some_and(is_foreign))
            || text.contains("input(") && DIALECT.tokens(text).any(reads)
    }

    fn cost_here(&self, kind: &Phrase, indent: u16) -> Cost {
        let follows_take = self.just_closed == Some(BodyKind::Take);
        match kind {
            Phrase::Marker(Marker::TakeTail(_)) if follows_take => 0,
            Phrase::Marker(Marker::TakeTail(_)) => ABSURD,
            _ if follows_take && !kind.is_trivia() => ODD,
            Phrase::Marker(Marker::Pause) if self.in_pause => UNUSUAL,
            Phrase::Marker(Marker::Label(_)) if self.open.last() != Some(&BodyKind::Bag) => UNUSUAL,
            // `Label(None)` is `potion:`. Under an unfinished `punch`, `ultimate` is likelier.
            Phrase::Marker(Marker::Label(None))
                if self.punch_in_bag.is_some_and(|punch| punch <= indent) =>
            {
                UNUSUAL
            }
            Phrase::Open(head) if head.is_global() && (self.in_pause || !self.open.is_empty()) => {
                UNUSUAL
            }
            _ => self.phrase_cost(kind),
        }
    }

    fn phrase_cost(&self, kind: &Phrase) -> Cost {
        let is_foreign =
            |name: &str| DIALECT.foreign_word(name).is_some() && !self.globals.contains(name);
        let is_odd = match kind {
            Phrase::Simple(StatementKind::Expression(action)) => match &action.kind {
                ExprKind::Call(call) => is_foreign(&call.0.text),
                _ => !has_effect(action),
            },
            _ => self.has_unknown_type(kind),
        };
        if is_odd { ODD } else { 0 }
    }

    fn recover(reader: &mut PhraseReader<Self>) -> bool {
        skip_text_after_end(reader) || skip_delimiter_brace(reader) || skip_unbalanced_list(reader)
    }

    /// Drops a guessed array or `STOCK` declaration: a wrong guess would cause errors at each use.
    fn is_misleading(guess: &Phrase, written: &str) -> bool {
        matches!(guess, Phrase::Simple(StatementKind::Declaration(declaration))
            if declaration.stock.is_some() || written.contains(['[', ']']))
    }

    fn head_with(keyword: &str, value: Expr) -> Option<OwnHead> {
        match keyword {
            "bag" => Some(OwnHead::Bag(value)),
            "flight" => Some(OwnHead::Loop(empty_loop(LoopStyle::While, Some(value)))),
            _ => None,
        }
    }

    fn marker_with(keyword: &str, value: Expr) -> Option<Marker> {
        (keyword == "item").then_some(Marker::Label(Some(value)))
    }
}

impl Fighton {
    fn has_unknown_type(&self, kind: &Phrase) -> bool {
        let Phrase::Simple(StatementKind::Declaration(declaration)) = kind else {
            return false;
        };
        let TypeName::Tower(name) = &declaration.ty else { return false };
        let is_made_up = name.text == UNKNOWN_TYPE;
        !is_made_up && !self.globals.contains(&name.text) && !DIALECT.is_type_word(&name.text)
    }
}

fn quest_names(source: &str) -> FxHashSet<SmolStr> {
    let (mut names, mut is_head, mut previous) = (FxHashSet::default(), false, "");
    for token in DIALECT.tokens(source) {
        if token.text == "(" && std::mem::take(&mut is_head) {
            names.insert(previous.into());
        }
        is_head |= token.text == "quest";
        previous = token.text;
    }
    names
}

fn has_effect(action: &Expr) -> bool {
    let is_place =
        |it: &Expr| matches!(it.kind, ExprKind::Name(_) | ExprKind::Index(_) | ExprKind::Member(_));
    match &action.kind {
        ExprKind::Assign(_, _, sides) => {
            let [target, value] = &**sides;
            is_place(target) && (!matches!(value.kind, ExprKind::Assign(..)) || has_effect(value))
        }
        ExprKind::Step(_, target) => is_place(target),
        ExprKind::Call(_) => true,
        _ => false,
    }
}

/// Reports and skips any text after `END`. Returns whether there was some.
fn skip_text_after_end(reader: &mut PhraseReader<Fighton>) -> bool {
    let remaining = reader.remaining();
    let is_after_end = reader.syntax.has_ended
        && (reader.placement.starts_line || remaining.starts_with(char::is_alphabetic));
    if is_after_end {
        let first = DIALECT.tokens(remaining).next().map_or(0, |token| token.end());
        let message = "there is more text after `END`";
        let error = Diagnostic::new(Code::Misplaced, reader.span(0, first), message);
        reader.report.add(error.advise("remove it, or start each line with `$` to make a comment"));
        reader.at = reader.source.text().len();
    }
    is_after_end
}

/// Reports and skips a `{` after `START` or `PAUSE():`. Returns whether there was one.
fn skip_delimiter_brace(reader: &mut PhraseReader<Fighton>) -> bool {
    if !reader.remaining().starts_with('{') {
        return false;
    }
    let span = reader.span(0, 1);
    let previous = reader.phrases.iter_mut().rfind(|phrase| !phrase.kind.is_trivia());
    let Some(delimiter) =
        previous.filter(|it| matches!(it.kind, Phrase::Marker(Marker::Start | Marker::Pause)))
    else {
        return false;
    };
    delimiter.placement.has_guessed_brace = true;
    let error = Diagnostic::new(Code::ExtraSymbol, span, "`START` and `PAUSE():` take no braces");
    let advice = "remove this `{` and its `}`: `PLAY` closes `PAUSE():`, and `END` closes `START`";
    reader.report.add(error.advise(advice));
    reader.at = span.end();
    true
}
