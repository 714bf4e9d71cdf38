//! Works out what a compiler could, so as to avoid failures that would be compile errors.

use super::Generator;
use super::scope::{Known, Size};
use crate::fighton::interpreter::values;
use crate::fighton::tree::{Expr, Operator, Place, Selector, Value, binary, clock};

impl Generator {
    /// Gives nothing if the expression is not constant, or fails.
    pub(super) fn constant(&self, expr: &Expr) -> Option<Value> {
        match expr {
            Expr::Literal(value) => Some(value.clone()),
            Expr::Read(place) => {
                let whole = self.find(place.name)?.constant.clone()?;
                place.path.iter().try_fold(whole, |value, selector| match (value, selector) {
                    (Value::Array(elements), Selector::Index(index)) => {
                        elements.get(usize::try_from(self.constant(index)?.clock()).ok()?).cloned()
                    }
                    _ => None,
                })
            }
            Expr::Group(inner) => self.constant(inner),
            Expr::Negate(inner) => values::negate(&self.constant(inner)?),
            Expr::Not(inner) => Some(Value::Coin(!self.constant(inner)?.coin())),
            Expr::Binary(left, operator, right) => match (self.constant(left)?, operator) {
                (settled @ Value::Coin(false), Operator::And)
                | (settled @ Value::Coin(true), Operator::Or) => Some(settled),
                (left, _) => values::operate(&left, *operator, &self.constant(right)?),
            },
            Expr::BuiltIn(name, arguments) => {
                if let ("length", [Expr::Read(place)]) = (*name, &arguments[..])
                    && let Some(Size::Fixed(size)) = self.first_size(place)
                {
                    return Some(Value::Clock(size));
                }
                values::built_in(name, &self.constants(arguments)?)
            }
            Expr::Step(..) | Expr::Call(..) => None,
        }
    }

    /// The operation, or its left operand alone if it is certain to fail.
    pub(super) fn arithmetic(&self, left: Expr, operator: Operator, right: Expr) -> Expr {
        let is_constant = self.constant(&left).is_some() && self.constant(&right).is_some();
        let right = self.right_operand(operator, right);
        let whole = binary(left.clone(), operator, right);
        if is_constant && self.constant(&whole).is_none() { left } else { whole }
    }

    /// Replaces a constant zero divisor, with a literal of the same type.
    pub(super) fn right_operand(&self, operator: Operator, right: Expr) -> Expr {
        let divides = matches!(operator, Operator::Divide | Operator::Remainder);
        match self.constant(&right).filter(|_| divides) {
            Some(Value::Clock(0)) => clock(3),
            Some(Value::Hover(0.0)) => Expr::Literal(Value::Hover(0.5)),
            _ => right,
        }
    }

    pub(super) fn negation(&self, operand: Expr) -> Expr {
        let overflows = self.constant(&operand) == Some(Value::Clock(i64::MIN));
        if overflows { operand } else { Expr::Negate(Box::new(operand)) }
    }

    pub(super) fn constants(&self, exprs: &[Expr]) -> Option<Vec<Value>> {
        exprs.iter().map(|expr| self.constant(expr)).collect()
    }

    fn first_size(&self, place: &Place) -> Option<Size> {
        let mut part: Known = self.find(place.name)?.clone();
        for selector in &place.path {
            match selector {
                Selector::Index(_) => part.sizes = part.sizes.split_off(1),
                Selector::Member(name) => {
                    part = self.parts(&part).into_iter().find(|member| member.name == *name)?;
                }
            }
        }
        part.sizes.first().copied()
    }
}
