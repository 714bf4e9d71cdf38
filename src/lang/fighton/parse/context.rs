//! A rough idea of where the reader is, to judge which repair makes most sense there.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::DIALECT;
use super::mistakes::UNKNOWN_TYPE;
use super::phrase::{Head, Kind, Mark, Opening};
use crate::lang::fighton::ast::{Expr, ExprKind, StatementKind, TypeName};
use crate::lang::syntax::phrase::Layout;
use crate::lang::syntax::repair::{ABSURD, Cost, ODD, UNUSUAL};

#[derive(Default)]
pub struct Context {
    open: Vec<Place>,
    just_closed: Option<Place>,
    /// The indentation of a `punch`, directly in a bag, that an `ultimate` could still continue.
    punch_in_bag: Option<u16>,
    /// The names of the towers and quests so far.
    globals: FxHashSet<SmolStr>,
    trusts_types: bool,
    in_pause: bool,
    pub has_ended: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Take,
    Bag,
    Other,
}

impl Context {
    /// Takes any name for a tower's, as the grammar does, though it may be a misspelt keyword.
    pub fn trusting_types() -> Self {
        Self { trusts_types: true, ..Self::default() }
    }

    pub fn note(&mut self, kind: &Kind, layout: Layout) {
        if kind.is_trivia() {
            return;
        }
        if self.open.last() == Some(&Place::Bag) {
            let is_past = |punch| layout.starts_line && layout.indent <= punch;
            self.punch_in_bag = match kind {
                Kind::Open(Head::If(_) | Head::ElseIf(_)) => Some(layout.indent),
                Kind::Mark(Mark::Label(_)) => None,
                _ => self.punch_in_bag.filter(|&it| self.just_closed.is_none() && !is_past(it)),
            };
        }
        self.just_closed = None;
        self.globals.extend(match kind {
            Kind::Open(Head::Own(Opening::Tower(name))) => Some(name.text.clone()),
            Kind::Open(Head::Own(Opening::Quest(signature))) => Some(signature.name.text.clone()),
            _ => None,
        });
        match kind {
            Kind::Open(Head::Own(Opening::Take)) => self.open.push(Place::Take),
            Kind::Open(Head::Own(Opening::Bag(_))) => self.open.push(Place::Bag),
            Kind::Open(_) if !layout.has_guessed_opening => self.open.push(Place::Other),
            Kind::Close => self.just_closed = self.open.pop(),
            _ if kind.is_frame() => {
                self.open.clear();
                self.has_ended =
                    matches!(kind, Kind::Mark(Mark::End)) && (self.has_ended || self.in_pause);
                self.in_pause |= matches!(kind, Kind::Mark(Mark::Pause));
            }
            _ => {}
        }
    }

    /// Whether a phrase that parses is more probably a slip for another, as `else x = 1;` is a
    /// declaration only by accident. No phrase of a valid program is.
    pub fn is_suspect(&self, kind: &Kind) -> bool {
        let lacks_tail = !kind.is_trivia() && !matches!(kind, Kind::Mark(Mark::TakeTail(_)));
        !self.trusts_types && self.has_unknown_type(kind)
            || self.just_closed == Some(Place::Take) && lacks_tail
    }

    /// How unlikely it is that the author meant this phrase here.
    pub fn oddity(&self, kind: &Kind, indent: u16) -> Cost {
        let follows_take = self.just_closed == Some(Place::Take);
        match kind {
            Kind::Mark(Mark::TakeTail(_)) if follows_take => 0,
            Kind::Mark(Mark::TakeTail(_)) => ABSURD,
            _ if follows_take && !kind.is_trivia() => ODD,
            Kind::Mark(Mark::Pause) if self.in_pause => UNUSUAL,
            Kind::Mark(Mark::Label(_)) if self.open.last() != Some(&Place::Bag) => UNUSUAL,
            Kind::Mark(Mark::Label(None))
                if self.punch_in_bag.is_some_and(|punch| punch <= indent) =>
            {
                UNUSUAL
            }
            Kind::Open(head) if head.is_global() && (self.in_pause || !self.open.is_empty()) => {
                UNUSUAL
            }
            _ => self.oddity_anywhere(kind),
        }
    }

    pub fn oddity_anywhere(&self, kind: &Kind) -> Cost {
        match kind {
            Kind::Simple(StatementKind::Expression(action)) if !has_effect(action) => ODD,
            Kind::Simple(StatementKind::Expression(Expr {
                kind: ExprKind::Call(call), ..
            })) => {
                let (name, _) = &**call;
                let is_foreign = DIALECT.foreign_word(&name.text).is_some();
                if is_foreign && !self.globals.contains(&name.text) { ODD } else { 0 }
            }
            Kind::Semicolon => ODD,
            _ if self.has_unknown_type(kind) => ODD,
            _ => 0,
        }
    }

    fn has_unknown_type(&self, kind: &Kind) -> bool {
        let Kind::Simple(StatementKind::Declaration(declaration)) = kind else { return false };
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
