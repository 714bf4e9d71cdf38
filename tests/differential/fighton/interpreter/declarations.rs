//! Gives variables their first values, and globals theirs in the right order.

use super::{Machine, Run, Stop};
use crate::fighton::tree::{Expr, Initialiser, Kind, Name, Selector, Type, Value, Variable};
use std::rc::Rc;

impl Machine<'_> {
    pub(super) fn set_globals(&mut self) -> Run<()> {
        let mut constants = Vec::new();
        let mut waiting = Vec::new();
        for statement in &self.program.globals {
            let Kind::Declare { is_stock, ty, variables } = &statement.kind else { continue };
            self.line = statement.line;
            for variable in variables {
                let is_sized = variable.sizes.iter().all(|size| is_constant(size, &constants));
                let is_first = is_sized
                    && variable.initialiser.iter().all(|value| is_all_constant(value, &constants));
                let value = if is_first {
                    self.first_value(*ty, variable)?
                } else if is_sized {
                    self.zeros(*ty, variable)?
                } else {
                    Value::Array(Rc::default())
                };
                self.globals.push((variable.name, value.clone()));
                if !is_first {
                    waiting.push((statement.line, *ty, variable, value));
                } else if *is_stock {
                    constants.push(variable.name);
                }
            }
        }
        for (line, ty, variable, zero) in waiting {
            self.line = line;
            let value = self.first_value(ty, variable)?;
            let old = std::mem::replace(self.variable(variable.name), value);
            // The rules do not say whether a list's missing values undo what a quest stored early.
            // Any store unshares the array, even one of an empty rope, which still has an owner.
            if matches!((old, zero), (Value::Array(a), Value::Array(b)) if !Rc::ptr_eq(&a, &b)) {
                return Err(Stop::Abandoned);
            }
        }
        Ok(())
    }

    pub(super) fn first_value(&mut self, ty: Type, variable: &Variable) -> Run<Value> {
        let Some(initialiser) = &variable.initialiser else {
            return self.zeros(ty, variable);
        };
        let (zeros, given) =
            self.both(|m| m.zeros(ty, variable), |m| m.initialiser(initialiser))?;
        Ok(overlay(zeros, &given))
    }

    fn initialiser(&mut self, initialiser: &Initialiser) -> Run<Value> {
        match initialiser {
            Initialiser::Value(expr) => self.evaluate(expr),
            Initialiser::List(list) => Ok(Value::Array(self.each(list, Self::initialiser)?.into())),
        }
    }

    /// Each size must have room for the list, which is checked before any of its values is found.
    fn zeros(&mut self, ty: Type, variable: &Variable) -> Run<Value> {
        let least = |depth| variable.initialiser.as_ref().map_or(0, |list| longest(list, depth));
        let sizes: Vec<_> = variable.sizes.iter().zip((0..).map(least)).collect();
        let sizes = self.each(&sizes, |m, &(size, least)| {
            let size = m.evaluate(size)?.clock();
            m.or_fail(usize::try_from(size).ok().filter(|&size| size >= least.max(1)))
        })?;
        let mut value = self.zero(ty)?;
        let mut elements = 1_usize;
        for size in sizes.into_iter().rev() {
            elements = elements.saturating_mul(size);
            self.spend(elements / 50)?;
            value = Value::Array(vec![value; size].into());
        }
        Ok(value)
    }

    fn zero(&mut self, ty: Type) -> Run<Value> {
        let members = self.definitions().find_map(|kind| match kind {
            Kind::Tower(name, members) if Type::Tower(name) == ty => Some(members),
            _ => None,
        });
        let Some(members) = members else { return Ok(Value::zero(ty).expect("a basic type")) };
        // A member's size names globals, whatever locals there are now.
        let locals = std::mem::take(&mut self.locals);
        let zeros = self.each(members, |m, (ty, part)| Ok((part.name, m.zeros(*ty, part)?)));
        self.locals = locals;
        Ok(Value::Tower(zeros?.into()))
    }
}

/// The length of the longest list that is inside `depth` others.
fn longest(initialiser: &Initialiser, depth: usize) -> usize {
    let Initialiser::List(list) = initialiser else { return 0 };
    let Some(depth) = depth.checked_sub(1) else { return list.len() };
    list.iter().map(|inner| longest(inner, depth)).max().unwrap_or(0)
}

fn overlay(zeros: Value, given: &Value) -> Value {
    let (Value::Array(room), Value::Array(list)) = (&zeros, given) else {
        return given.clone().widened_like(&zeros);
    };
    let mut elements = room.to_vec();
    for (element, value) in elements.iter_mut().zip(list.iter()) {
        *element = overlay(element.clone(), value);
    }
    Value::Array(elements.into())
}

fn is_all_constant(initialiser: &Initialiser, constants: &[Name]) -> bool {
    match initialiser {
        Initialiser::Value(expr) => is_constant(expr, constants),
        Initialiser::List(list) => list.iter().all(|value| is_all_constant(value, constants)),
    }
}

fn is_constant(expr: &Expr, constants: &[Name]) -> bool {
    match expr {
        Expr::Literal(_) => true,
        Expr::Read(place) => {
            constants.contains(&place.name)
                && place.path.iter().all(|selector| match selector {
                    Selector::Index(index) => is_constant(index, constants),
                    Selector::Member(_) => false,
                })
        }
        Expr::Group(inner) | Expr::Negate(inner) | Expr::Not(inner) => {
            is_constant(inner, constants)
        }
        Expr::Binary(left, _, right) => {
            is_constant(left, constants) && is_constant(right, constants)
        }
        Expr::Step(..) | Expr::Call(..) | Expr::BuiltIn(..) => false,
    }
}
