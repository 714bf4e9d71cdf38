//! Picks variables, elements and members, and the indexes that reach them.

use super::scope::{Known, Size};
use super::{Generator, Purity};
use crate::fighton::tree::Operator::{Add, Remainder};
use crate::fighton::tree::{Expr, Place, Type, clock, named};

impl Generator {
    pub(super) fn place(&mut self, ty: Type, depth: u32) -> Option<Place> {
        let is_constant = self.purity == Purity::Constant;
        self.place_among(ty, depth, |known| !is_constant || known.constant.is_some())
    }

    pub(super) fn target(&mut self, ty: Type, depth: u32) -> Option<Place> {
        self.place_among(ty, depth, |known| known.is_writable)
    }

    pub(super) fn global_target(&mut self, ty: Type, depth: u32) -> Option<Place> {
        let locals: Vec<_> = self.scopes[1..].iter().flatten().map(|known| known.name).collect();
        self.place_among(ty, depth, |known| known.is_writable && !locals.contains(&known.name))
    }

    /// The members of a tower variable, and nothing for any other.
    pub(super) fn parts(&self, known: &Known) -> Vec<Known> {
        if let Type::Tower(tower) = known.ty { self.members(tower) } else { Vec::new() }
    }

    pub(super) fn indexed(&mut self, place: Place, sizes: &[Size], depth: u32) -> Place {
        sizes.iter().fold(place, |place, size| place.at(self.index(size.least(), depth)))
    }

    /// A clock from 0 up to but not including `size`, unless the code is reckless.
    pub(super) fn index(&mut self, size: i64, depth: u32) -> Expr {
        if depth == 0 || self.chance(30) {
            let any = self.random.i64(0..size);
            return clock(self.pick(&[0, size.min(2) - 1, size - 1, any]));
        }
        let value = self.expr(Type::Clock, depth - 1);
        if self.is_reckless && self.constant(&value).is_none() && self.chance(60) {
            return match self.random.u8(..3) {
                0 => value,
                slack => self.arithmetic(value, Remainder, clock(size + i64::from(slack) - 1)),
            };
        }
        if size >= 3 && self.chance(60) {
            return self.between(value, 0, 2);
        }
        let positive = self.between(value, 1, 2 * size - 1);
        self.arithmetic(positive, Remainder, clock(size))
    }

    /// Folds any clock into a range, whose ends must be an even distance apart.
    pub(super) fn between(&self, value: Expr, low: i64, high: i64) -> Expr {
        let reach = (high - low) / 2;
        let folded = self.arithmetic(value, Remainder, clock(reach + 1));
        self.arithmetic(folded, Add, clock(low + reach))
    }

    fn place_among(
        &mut self,
        ty: Type,
        depth: u32,
        is_allowed: impl Fn(&Known) -> bool,
    ) -> Option<Place> {
        let mut candidates = Vec::new();
        for known in self.visible().into_iter().filter(is_allowed) {
            if known.ty == ty {
                let weight = if known.sizes.is_empty() { 3 } else { 2 };
                candidates.extend(vec![(known.clone(), None); weight]);
            }
            let members = self.parts(&known).into_iter().filter(|member| member.ty == ty);
            candidates.extend(members.map(|member| (known.clone(), Some(member))));
        }
        let (known, member) = self.random.choice(candidates)?;
        let place = self.indexed(named(known.name), &known.sizes, depth);
        Some(match member {
            Some(member) => self.indexed(place.member(member.name), &member.sizes, depth),
            None => place,
        })
    }
}
