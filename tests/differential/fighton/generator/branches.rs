//! Generates `punch` and `bag`.

use super::Generator;
use super::scope::Known;
use crate::fighton::tree::{Arm, Block, Expr, Item, Kind, Statement, Type, Value};

impl Generator {
    pub(super) fn punch(&mut self) -> Statement {
        let arms = (0..self.pick(&[1, 1, 2, 3])).map(|_| Arm {
            line: 0,
            condition: self.condition(1),
            body: self.branch_after(Vec::new(), self.jump_chance()),
        });
        let arms = arms.collect();
        Kind::Punch(arms, self.chance(40).then(|| self.block_after(Vec::new()))).into()
    }

    pub(super) fn bag(&mut self) -> Statement {
        let ty = self.basic_type();
        let mut subject = self.expr(ty, 2);
        if ty == Type::Clock && self.chance(60) {
            subject = self.between(subject, -1, 3);
        }
        self.bag_of(subject, ty, |_| Vec::new())
    }

    /// Each item begins with what `opening` gives.
    pub(super) fn bag_of(
        &mut self,
        subject: Expr,
        ty: Type,
        opening: impl Fn(&mut Self) -> Block,
    ) -> Statement {
        let is_item = |it: &Known| it.ty == ty && it.sizes.is_empty() && it.constant.is_some();
        let stocks: Vec<_> = self.visible().into_iter().filter(is_item).collect();
        let mut labels: Vec<(Option<Value>, _)> = Vec::new();
        for _ in 0..self.random.u8(1..5) {
            let (label, stock) = match self.random.choice(&stocks).filter(|_| self.chance(50)) {
                Some(stock) => (stock.constant.clone(), Some(stock.name)),
                None => (Some(self.label(ty)), None),
            };
            if labels.iter().all(|(other, _)| *other != label) {
                labels.push((label, stock));
            }
        }
        if self.chance(60) {
            labels.push((None, None));
        }
        let could_quit = std::mem::replace(&mut self.may_quit, true);
        let count = labels.len();
        let items = labels.into_iter().enumerate().map(|(number, (label, stock))| {
            let is_last = number + 1 == count;
            if !is_last && self.chance(15) {
                return Item { label, stock, body: Vec::new() };
            }
            let opening = opening(self);
            let mut body = self.branch_after(opening, if is_last { 0 } else { self.jump_chance() });
            let has_jumped = body.last().is_some_and(|statement| {
                matches!(statement.kind, Kind::Quit | Kind::Skip | Kind::Return(_))
            });
            if !has_jumped && self.chance(50) {
                body.push(Kind::Quit.into());
            }
            Item { label, stock, body }
        });
        let items = items.collect();
        self.may_quit = could_quit;
        Kind::Bag(subject, items).into()
    }

    /// Low where a jump could only end the program, which would leave the rest of it untested.
    pub(super) fn jump_chance(&self) -> u8 {
        if self.may_skip || self.rank < self.quests.len() { 35 } else { 4 }
    }
}
