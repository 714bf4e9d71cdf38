//! Generates calls of the built-in quests.

use super::expressions::hover;
use super::{Generator, Purity};
use crate::fighton::tree::Operator::{Add, Less, Multiply};
use crate::fighton::tree::Type::{Clock, Coin, Hover, Rope, Rune};
use crate::fighton::tree::{Expr, Name, Place, Type, binary, clock, named, rope};

impl Generator {
    pub(super) fn built_in(&mut self, ty: Type, depth: u32) -> Option<Expr> {
        if !self.has_built_ins || self.purity == Purity::Constant {
            return None;
        }
        if self.chance(35)
            && let Some((name, arguments)) = self.text_built_in(ty, depth)
        {
            return self.unless_certain_to_fail(name, arguments);
        }
        let (name, arguments): (Name, _) = match (ty, self.random.u8(..10)) {
            (Clock | Hover, 0) => ("abs", vec![self.expr(ty, depth)]),
            (Clock | Hover, 1..4) => {
                let mut arguments = vec![self.expr(ty, depth), self.value_for(ty, depth)];
                self.random.shuffle(&mut arguments);
                (self.pick(&["min", "max"]), arguments)
            }
            (Clock, 4) => ("pow", vec![self.bounded(-4, 4, depth), self.bounded(0, 6, depth)]),
            (Clock, 5) => (self.pick(&["floor", "round"]), vec![self.expr(Hover, depth)]),
            (Clock, 6) => ("code", vec![self.expr(Rune, depth)]),
            (Clock, 7) => ("length", vec![self.array(depth)?]),
            (Clock, 8) if self.purity == Purity::Any => return self.roll(depth),
            (Clock, _) => ("length", vec![self.expr(Rope, depth)]),
            // Small whole powers of halves are exact, so every maths library agrees on them.
            (Hover, 4..6) => {
                let base = binary(self.bounded(-4, 4, depth), Add, hover(0.5));
                ("pow", vec![base, self.bounded(0, 4, depth)])
            }
            (Hover, _) if self.is_reckless => ("sqrt", vec![self.value_for(Hover, depth)]),
            (Hover, _) => {
                let value = self.value_for(Hover, depth);
                ("sqrt", vec![self.unless_certain_to_fail("abs", vec![value])?])
            }
            (Coin, 0) if self.purity == Purity::Any => {
                return Some(binary(Expr::BuiltIn("chance", Vec::new()), Less, hover(1.0)));
            }
            (Rune, ..4) => ("toRune", vec![self.bounded(1, 127, depth)]),
            (Rune, _) => ("runeAt", vec![self.long_rope(depth), self.bounded(0, 2, depth)]),
            (Rope, ..3) => {
                let text = self.long_rope(depth);
                ("slice", vec![text, self.bounded(0, 2, depth), self.bounded(2, 4, depth)])
            }
            (Rope, _) => ("join", self.parts_to_join(depth)),
            _ => return None,
        };
        self.unless_certain_to_fail(name, arguments)
    }

    fn text_built_in(&mut self, ty: Type, depth: u32) -> Option<(Name, Vec<Expr>)> {
        Some(match (ty, self.random.u8(..10)) {
            (Clock, ..6) => ("find", vec![self.expr(Rope, depth), self.expr(Rope, depth)]),
            (Clock, _) => ("toClock", vec![self.numeral(depth)]),
            (Hover, ..4) => ("toHover", vec![self.numeral(depth)]),
            (Coin, _) => {
                let text =
                    if self.chance(50) { self.numeral(depth) } else { self.expr(Rope, depth) };
                (self.pick(&["isClock", "isHover"]), vec![text])
            }
            (Rune, _) | (Rope, ..2) => (self.pick(&["upper", "lower"]), vec![self.expr(ty, depth)]),
            (Rope, 2) => ("trim", vec![self.expr(Rope, depth)]),
            (Rope, 3..5) => {
                ("decimals", vec![self.value_for(Hover, depth), self.bounded(0, 15, depth)])
            }
            (Rope, _) => {
                let padded = self.basic_type();
                let (value, width) = (self.expr(padded, depth), self.expr(Clock, depth));
                let width = if self.chance(50) {
                    self.between(width, -3, 12)
                } else {
                    clock(self.random.i64(-1..9))
                };
                (self.pick(&["padLeft", "padRight"]), vec![value, width])
            }
            _ => return None,
        })
    }

    /// Text that is a whole number, unless the code is reckless.
    fn numeral(&mut self, depth: u32) -> Expr {
        let sign = rope(self.pick(&["", " ", "~", "+", " -0"]));
        Expr::BuiltIn("join", vec![sign, self.bounded(0, 99, depth)])
    }

    fn unless_certain_to_fail(&self, name: Name, arguments: Vec<Expr>) -> Option<Expr> {
        let is_constant = self.constants(&arguments).is_some();
        let call = Expr::BuiltIn(name, arguments);
        (!is_constant || self.constant(&call).is_some()).then_some(call)
    }

    /// A clock in the range, unless the code is reckless.
    fn bounded(&mut self, low: i64, high: i64, depth: u32) -> Expr {
        let value = self.expr(Clock, depth);
        match self.constant(&value) {
            None if self.is_reckless && self.chance(60) => value,
            _ if self.chance(40) => clock(self.random.i64(low..=high)),
            _ => self.between(value, low, high),
        }
    }

    /// A roll whose value cannot show: its ends are equal, or it is multiplied by nothing.
    fn roll(&mut self, depth: u32) -> Option<Expr> {
        if self.chance(40) {
            let end = self.with_purity(Purity::NoEffects, |g| g.expr(Clock, depth));
            return Some(Expr::BuiltIn("roll", vec![end.clone(), end]));
        }
        let ends = vec![self.bounded(-2, 2, depth), self.bounded(2, 6, depth)];
        Some(binary(self.unless_certain_to_fail("roll", ends)?, Multiply, clock(0)))
    }

    /// A whole array, or one of its rows.
    fn array(&mut self, depth: u32) -> Option<Expr> {
        let arrays: Vec<_> = self.visible().into_iter().filter(|k| !k.sizes.is_empty()).collect();
        let array = self.random.choice(arrays)?;
        let indexes = self.random.usize(..array.sizes.len());
        Some(Expr::Read(self.indexed(named(array.name), &array.sizes[..indexes], depth)))
    }

    /// A rope of at least four characters, unless the code is reckless.
    fn long_rope(&mut self, depth: u32) -> Expr {
        let text = self.expr(Rope, depth);
        if self.is_reckless && self.constant(&text).is_none() {
            return text;
        }
        let parts = if self.chance(50) {
            vec![rope("wxy"), text, rope("é")]
        } else {
            vec![text, rope("wxyz")]
        };
        Expr::BuiltIn("join", parts)
    }

    /// `join(place, ...)`, which is an append if it is assigned to the place.
    pub(super) fn extended(&mut self, place: &Place, depth: u32) -> Expr {
        let mut parts = self.parts_to_join(depth.saturating_sub(1));
        parts[0] = Expr::Read(place.clone());
        self.unless_certain_to_fail("join", parts).unwrap_or_else(|| self.expr(Rope, depth))
    }

    fn parts_to_join(&mut self, depth: u32) -> Vec<Expr> {
        let types: Vec<_> = (0..self.random.u8(2..4))
            .map(|_| if self.chance(50) { Rope } else { self.basic_type() })
            .collect();
        types.into_iter().map(|ty| self.expr(ty, depth)).collect()
    }
}
