//! The parse context: roughly where in the program the reader is, so that a repair that makes no
//! sense there costs more. `else:` is repaired to `potion:` in a `bag`, and to `ultimate {`
//! elsewhere.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::DIALECT;
use super::mistakes::UNKNOWN_TYPE;
use super::phrase::{Head, Marker, OwnHead, PhraseKind};
use crate::lang::fighton::ast::{Expr, ExprKind, StatementKind, TypeName};
use crate::lang::syntax::phrase::Placement;
use crate::lang::syntax::repair::{ABSURD, Cost, ODD, UNUSUAL};

#[derive(Default)]
pub struct ParseContext {
    /// The bodies that are open, outermost first.
    open: Vec<BodyKind>,
    just_closed: Option<BodyKind>,
    /// The indentation of a `punch`, directly in a bag, that an `ultimate` could still continue.
    punch_in_bag: Option<u16>,
    /// The names of the towers and quests so far.
    globals: FxHashSet<SmolStr>,
    trusts_types: bool,
    in_pause: bool,
    pub has_ended: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum BodyKind {
    Take,
    Bag,
    Other,
}

impl ParseContext {
    /// A context that takes any name for a tower's, as the grammar does. The default suspects an
    /// unknown one of being a misspelt keyword.
    pub fn trusting_types() -> Self {
        Self { trusts_types: true, ..Self::default() }
    }

    pub fn note(&mut self, kind: &PhraseKind, placement: Placement) {
        if kind.is_trivia() {
            return;
        }
        if self.open.last() == Some(&BodyKind::Bag) {
            let is_past = |punch| placement.starts_line && placement.indent <= punch;
            self.punch_in_bag = match kind {
                PhraseKind::Open(Head::If(_) | Head::ElseIf(_)) => Some(placement.indent),
                PhraseKind::Marker(Marker::Label(_)) => None,
                _ => self.punch_in_bag.filter(|&it| self.just_closed.is_none() && !is_past(it)),
            };
        }
        self.just_closed = None;
        match kind {
            PhraseKind::Open(Head::Own(OwnHead::Tower(name))) => {
                self.globals.insert(name.text.clone())
            }
            PhraseKind::Open(Head::Own(OwnHead::Quest(it))) => {
                self.globals.insert(it.name.text.clone())
            }
            _ => false,
        };
        match kind {
            PhraseKind::Open(Head::Own(OwnHead::Take)) => self.open.push(BodyKind::Take),
            PhraseKind::Open(Head::Own(OwnHead::Bag(_))) => self.open.push(BodyKind::Bag),
            PhraseKind::Open(_) if !placement.has_guessed_brace => self.open.push(BodyKind::Other),
            PhraseKind::Close => self.just_closed = self.open.pop(),
            _ if kind.is_delimiter() => {
                self.open.clear();
                self.has_ended = matches!(kind, PhraseKind::Marker(Marker::End))
                    && (self.has_ended || self.in_pause);
                self.in_pause |= matches!(kind, PhraseKind::Marker(Marker::Pause));
            }
            _ => {}
        }
    }

    /// Whether a phrase parses only by accident, as `else x = 1;` does as a declaration. No phrase
    /// of a valid program is suspect.
    pub fn is_suspect(&self, kind: &PhraseKind) -> bool {
        let lacks_tail =
            !kind.is_trivia() && !matches!(kind, PhraseKind::Marker(Marker::TakeTail(_)));
        !self.trusts_types && self.has_unknown_type(kind)
            || self.just_closed == Some(BodyKind::Take) && lacks_tail
    }

    /// The cost of finding this phrase here.
    pub fn cost_here(&self, kind: &PhraseKind, indent: u16) -> Cost {
        let follows_take = self.just_closed == Some(BodyKind::Take);
        match kind {
            PhraseKind::Marker(Marker::TakeTail(_)) if follows_take => 0,
            PhraseKind::Marker(Marker::TakeTail(_)) => ABSURD,
            _ if follows_take && !kind.is_trivia() => ODD,
            PhraseKind::Marker(Marker::Pause) if self.in_pause => UNUSUAL,
            PhraseKind::Marker(Marker::Label(_)) if self.open.last() != Some(&BodyKind::Bag) => {
                UNUSUAL
            }
            PhraseKind::Marker(Marker::Label(None))
                if self.punch_in_bag.is_some_and(|punch| punch <= indent) =>
            {
                UNUSUAL
            }
            PhraseKind::Open(head)
                if head.is_global() && (self.in_pause || !self.open.is_empty()) =>
            {
                UNUSUAL
            }
            _ => self.phrase_cost(kind),
        }
    }

    pub fn phrase_cost(&self, kind: &PhraseKind) -> Cost {
        match kind {
            PhraseKind::Simple(StatementKind::Expression(action)) if !has_effect(action) => ODD,
            PhraseKind::Simple(StatementKind::Expression(Expr {
                kind: ExprKind::Call(call),
                ..
            })) => {
                let (name, _) = &**call;
                let is_foreign = DIALECT.foreign_word(&name.text).is_some();
                if is_foreign && !self.globals.contains(&name.text) { ODD } else { 0 }
            }
            PhraseKind::Semicolon => ODD,
            _ if self.has_unknown_type(kind) => ODD,
            _ => 0,
        }
    }

    fn has_unknown_type(&self, kind: &PhraseKind) -> bool {
        let PhraseKind::Simple(StatementKind::Declaration(declaration)) = kind else {
            return false;
        };
        let TypeName::Tower(name) = &declaration.ty else { return false };
        let is_made_up = name.text == UNKNOWN_TYPE;
        !is_made_up && !self.globals.contains(&name.text) && !DIALECT.is_type_word(&name.text)
    }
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
