//! Generates expressions of a given type, full of calls and steps.

use super::{Generator, Purity, Signature};
use crate::fighton::tree::Operator::*;
use crate::fighton::tree::{Expr, Operator, Type, Value, binary, clock, read};

pub const ARITHMETIC: &[Operator] = &[Add, Add, Subtract, Subtract, Multiply, Divide, Remainder];
pub const COMPARISONS: &[Operator] = &[Less, AtMost, Greater, AtLeast, Equal, Unequal];

impl Generator {
    /// An expression of exactly this type.
    pub(super) fn expr(&mut self, ty: Type, depth: u32) -> Expr {
        let expr = match self.random.u8(..100) {
            _ if depth == 0 => None,
            ..27 => self.call(Some(ty), depth - 1),
            27..42 => self.built_in(ty, depth - 1),
            42..65 if ty == Type::Rope => self.built_in(ty, depth - 1),
            42..85 => self.operation(ty, depth - 1),
            85..87 if !matches!(ty, Type::Tower(_)) => {
                Some(Expr::Group(Box::new(self.expr(ty, depth - 1))))
            }
            _ => None,
        };
        expr.unwrap_or_else(|| self.leaf(ty, depth))
    }

    /// An expression that is accepted where this type is wanted.
    pub(super) fn value_for(&mut self, ty: Type, depth: u32) -> Expr {
        let ty = if ty == Type::Hover && self.chance(25) { Type::Clock } else { ty };
        self.expr(ty, depth)
    }

    /// A fixed condition earns a warning, so most are made to depend on something.
    pub(super) fn condition(&mut self, depth: u32) -> Expr {
        let condition = self.operation(Type::Coin, depth);
        let is_allowed = !self.is_tidy && self.chance(30);
        match condition.filter(|test| is_allowed || self.constant(test).is_none()) {
            Some(condition) => condition,
            None => binary(self.varying_clock(), self.pick(COMPARISONS), clock(2)),
        }
    }

    /// A clock whose parts are likely to need putting in order.
    pub(super) fn tangle(&mut self, depth: u32) -> Expr {
        match self.random.u8(..10) {
            _ if depth > 0 => {
                let (left, right) = (self.tangle(depth - 1), self.random.u32(..depth));
                let (operator, right) = (self.pick(&[Add, Subtract]), self.tangle(right));
                self.arithmetic(left, operator, right)
            }
            ..2 if self.is_doomed => doomed(),
            ..6 => self.call(Some(Type::Clock), 0).unwrap_or(clock(1)),
            6..8 => self.global_target(Type::Clock, 0).map_or(clock(1), Expr::Read),
            _ => self.leaf(Type::Clock, 0),
        }
    }

    pub(super) fn varying_clock(&mut self) -> Expr {
        self.target(Type::Clock, 0).map_or(read(super::names::WIRE), Expr::Read)
    }

    pub(super) fn with_purity<T>(
        &mut self,
        purity: Purity,
        make: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.purity;
        self.purity = purity.max(outer);
        let result = make(self);
        self.purity = outer;
        result
    }

    /// Calls a quest with this result, or with any if none is given.
    pub(super) fn call(&mut self, result: Option<Type>, depth: u32) -> Option<Expr> {
        let callable = self.callable().into_iter();
        let fitting: Vec<_> = callable.filter(|q| result.is_none() || q.result == result).collect();
        let quest = self.random.choice(fitting)?;
        Some(self.call_to(&quest, depth))
    }

    pub(super) fn call_to(&mut self, quest: &Signature, depth: u32) -> Expr {
        let mut arguments: Vec<_> =
            quest.parameters.iter().map(|ty| self.value_for(*ty, depth)).collect();
        if quest.is_recursive {
            let levels = match self.levels_left {
                Some(levels) => binary(read(levels), Subtract, clock(1)),
                None => clock(self.random.i64(1..4)),
            };
            arguments.insert(0, levels);
        }
        Expr::Call(quest.name, arguments)
    }

    /// The right side of an arithmetic operator or of `+=` and its kin.
    pub(super) fn operand_for(&mut self, operator: Operator, ty: Type, depth: u32) -> Expr {
        let divides = matches!(operator, Divide | Remainder);
        let operand = match self.random.u8(..100) {
            ..45 if divides || operator == Multiply => Expr::Literal(self.label(ty)),
            45..90 if divides && ty == Type::Clock && !self.is_reckless => {
                let (value, low) = (self.expr(ty, depth), self.pick(&[1, 2, -5]));
                self.between(value, low, low + 4)
            }
            _ => self.expr(ty, depth),
        };
        self.right_operand(operator, operand)
    }

    fn callable(&self) -> Vec<Signature> {
        let may_recurse = self.levels_left.is_some();
        let quests = self.quests.iter().enumerate().filter(|(rank, quest)| {
            self.purity == Purity::Any && (*rank < self.rank || may_recurse && quest.is_recursive)
        });
        quests.map(|(_, quest)| quest.clone()).collect()
    }

    fn leaf(&mut self, ty: Type, depth: u32) -> Expr {
        let is_tower = matches!(ty, Type::Tower(_));
        let may_step = matches!(ty, Type::Clock | Type::Hover) && self.purity == Purity::Any;
        let leaf = match self.random.u8(..100) {
            70.. if ty == Type::Clock && self.is_doomed && self.purity == Purity::Any => {
                Some(doomed())
            }
            ..20 if !is_tower => None,
            20..33 if may_step => {
                let operator = self.pick(&[Add, Add, Subtract]);
                self.target(ty, depth).map(|place| Expr::Step(place, operator))
            }
            _ => self.place(ty, depth).map(Expr::Read),
        };
        leaf.unwrap_or_else(|| Expr::Literal(self.literal(ty)))
    }

    fn operation(&mut self, ty: Type, depth: u32) -> Option<Expr> {
        match ty {
            Type::Clock | Type::Hover if self.chance(10) => {
                let operand = self.expr(ty, depth);
                Some(self.negation(operand))
            }
            Type::Hover if self.chance(25) => {
                let operator = self.pick(ARITHMETIC);
                let left = self.expr(Type::Clock, depth);
                let right = self.operand_for(operator, ty, depth);
                Some(binary(left, operator, right))
            }
            Type::Clock | Type::Hover => {
                let operator = self.pick(ARITHMETIC);
                let right_type = if self.chance(25) { Type::Clock } else { ty };
                let left = self.expr(ty, depth);
                let right = self.operand_for(operator, right_type, depth);
                Some(self.arithmetic(left, operator, right))
            }
            Type::Coin => Some(self.logic(depth)),
            _ => None,
        }
    }

    fn logic(&mut self, depth: u32) -> Expr {
        match self.random.u8(..100) {
            ..10 => Expr::Not(Box::new(self.expr(Type::Coin, depth))),
            10..40 if depth > 0 => {
                let (left, right) = (self.logic(depth - 1), self.logic(depth));
                binary(left, self.pick(&[And, Or]), right)
            }
            _ => {
                let ty = self.basic_type();
                let operators = if ty == Type::Coin { &[Equal, Unequal] } else { COMPARISONS };
                let (left, mut right) = (self.value_for(ty, depth), self.value_for(ty, depth));
                // Comparing a thing with itself earns a warning.
                if self.is_tidy && left == right {
                    right = Expr::Literal(self.label(ty));
                }
                binary(left, self.pick(operators), right)
            }
        }
    }
}

/// Behind a wire, this always overflows.
fn doomed() -> Expr {
    binary(read(super::names::WIRE), Add, clock(i64::MAX))
}

pub fn hover(value: f64) -> Expr {
    Expr::Literal(Value::Hover(value))
}
