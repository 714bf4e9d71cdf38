//! Evaluates expressions, places and assignments, strictly from left to right.

use super::statements::Flow;
use super::{Machine, Run, Stop, values};
use crate::fighton::tree::{Expr, Kind, Name, Operator, Place, Selector, Value};
use std::rc::Rc;

const DEEPEST_CALL: usize = 40;
const WIDEST_PADDING: i64 = 10_000;

/// A place whose indexes have been evaluated and checked.
pub struct Address {
    name: Name,
    path: Vec<usize>,
}

impl Machine<'_> {
    pub(super) fn evaluate(&mut self, expr: &Expr) -> Run<Value> {
        self.spend(1)?;
        let value = self.value_of(expr).and_then(|value| self.in_range(value))?;
        if self.blocks == 0 {
            self.outermost_values.push(value.clone());
        }
        Ok(value)
    }

    fn value_of(&mut self, expr: &Expr) -> Run<Value> {
        match expr {
            Expr::Literal(value) => Ok(self.rules.held(value.clone())),
            Expr::Read(place) => self.locate(place).map(|address| self.load(&address).clone()),
            Expr::Step(place, operator) => {
                let address = self.locate(place)?;
                let old = self.load(&address).clone();
                let new = self.or_fail(values::operate(&old, *operator, &Value::Clock(1)))?;
                self.store(&address, self.in_range(new)?);
                Ok(old)
            }
            Expr::Group(inner) => self.evaluate(inner),
            Expr::Negate(inner) => {
                let value = self.evaluate(inner)?;
                self.or_fail(values::negate(&value))
            }
            Expr::Not(inner) => Ok(Value::Coin(!self.evaluate(inner)?.coin())),
            Expr::Binary(left, operator @ (Operator::And | Operator::Or), right) => {
                let left = self.evaluate(left)?;
                let is_settled = left.coin() == (*operator == Operator::Or);
                if is_settled { Ok(left) } else { self.evaluate(right) }
            }
            Expr::Binary(left, operator, right) => {
                let (left, right) = self.both(|m| m.evaluate(left), |m| m.evaluate(right))?;
                self.or_fail(values::operate(&left, *operator, &right))
            }
            Expr::Call(name, arguments) => {
                let arguments = self.each(arguments, Self::evaluate)?;
                self.call(name, arguments)
            }
            Expr::BuiltIn(name, arguments) => {
                let arguments = self.each(arguments, Self::evaluate)?;
                self.call_built_in(name, arguments)
            }
        }
    }

    /// Gives the value that the first target ends up with.
    pub(super) fn assign(
        &mut self,
        targets: &[(Place, Option<Operator>)],
        value: &Expr,
    ) -> Run<Value> {
        let [(place, operator), others @ ..] = targets else { return self.evaluate(value) };
        let ((old, address), value) = self.both(
            |m| m.locate(place).map(|address| (m.load(&address).clone(), address)),
            |m| m.assign(others, value),
        )?;
        let new = match operator {
            Some(operator) => self.or_fail(values::operate(&old, *operator, &value))?,
            None => value.widened_like(&old),
        };
        self.store(&address, self.in_range(new.clone())?);
        Ok(new)
    }

    pub(super) fn locate(&mut self, place: &Place) -> Run<Address> {
        self.follow(place.name, &place.path)
    }

    pub(super) fn load(&mut self, address: &Address) -> &Value {
        address.path.iter().fold(self.variable(address.name), |value, &position| match value {
            Value::Array(elements) => &elements[position],
            Value::Tower(members) => &members[position].1,
            _ => panic!("{value:?} has no parts"),
        })
    }

    pub(super) fn store(&mut self, address: &Address, new: Value) {
        let variable = self.variable(address.name);
        *address.path.iter().fold(variable, |value, &position| match value {
            Value::Array(elements) => &mut Rc::make_mut(elements)[position],
            Value::Tower(members) => &mut Rc::make_mut(members)[position].1,
            _ => panic!("{value:?} has no parts"),
        }) = new;
    }

    pub(super) fn variable(&mut self, name: Name) -> &mut Value {
        let mut visible = self.globals.iter_mut().chain(&mut self.locals);
        &mut visible.rfind(|(other, _)| *other == name).expect("a declared name").1
    }

    fn follow(&mut self, name: Name, path: &[Selector]) -> Run<Address> {
        let [earlier @ .., last] = path else { return Ok(Address { name, path: Vec::new() }) };
        let (mut address, position) = match last {
            Selector::Index(index) => {
                let (address, index) =
                    self.both(|m| m.follow(name, earlier), |m| m.evaluate(index))?;
                let Value::Array(elements) = self.load(&address) else { panic!("not an array") };
                let position = usize::try_from(index.clock()).ok().filter(|&i| i < elements.len());
                (address, position)
            }
            Selector::Member(member) => {
                let address = self.follow(name, earlier)?;
                let Value::Tower(members) = self.load(&address) else { panic!("not a tower") };
                let position = members.iter().position(|(name, _)| name == member);
                (address, position)
            }
        };
        address.path.push(self.or_fail(position)?);
        Ok(address)
    }

    fn call(&mut self, name: Name, arguments: Vec<Value>) -> Run<Value> {
        let quest = self.definitions().find_map(|kind| match kind {
            Kind::Quest(quest) if quest.name == name => Some(quest),
            _ => None,
        });
        let quest = quest.expect("a defined quest");
        if self.calls == DEEPEST_CALL {
            return Err(Stop::Abandoned);
        }
        let parameters = quest.parameters.iter().zip(arguments);
        let parameters =
            parameters.map(|(&(ty, name), value)| (name, value.widened_to(ty))).collect();
        let caller = (std::mem::replace(&mut self.locals, parameters), self.line, self.calls);
        self.calls += 1;
        let flow = self.block(&quest.body);
        (self.locals, self.line, self.calls) = caller;
        match (flow?, quest.result) {
            (Flow::Return(Some(value)), Some(ty)) => Ok(value.widened_to(ty)),
            (_, Some(_)) => Err(Stop::Failure(vec![quest.closing_line])),
            (_, None) => Ok(Value::Coin(false)),
        }
    }

    fn call_built_in(&mut self, name: Name, mut arguments: Vec<Value>) -> Run<Value> {
        let has_nan = arguments.iter().any(|value| matches!(value, Value::Hover(x) if x.is_nan()));
        let has_negative_zero =
            arguments.iter().any(|it| matches!(it, Value::Hover(x @ 0.0) if x.is_sign_negative()));
        let is_open = match (name, &arguments[..]) {
            ("min" | "max", _) => has_nan || has_negative_zero,
            ("decimals", _) => has_nan,
            ("padLeft" | "padRight", [_, width]) => width.clock() > WIDEST_PADDING,
            _ => false,
        };
        if is_open {
            return Err(Stop::Abandoned);
        }
        if matches!(name, "join" | "padLeft" | "padRight") {
            arguments = arguments.into_iter().map(|it| self.printed(it)).collect::<Run<_>>()?;
        }
        let result = self.or_fail(values::built_in(name, &arguments))?;
        self.note_built(&result)?;
        Ok(result)
    }
}
