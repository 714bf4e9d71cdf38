//! The constructors, properties and methods of zones, teams and their collections.

use super::calls::{argument_name, wrong_arguments};
use super::expressions::int;
use super::{Lowerer, routine};
use crate::ir::routines::Shape;
use crate::ir::{Expr, ExprKind};
use crate::lang::pukimo::builtins::{self, Constructor, METHODS, PROPERTIES};
use crate::lang::pukimo::routines::Values;
use crate::lang::pukimo::types::ValueType::{Collection, Team, Zone};
use crate::lang::pukimo::types::untagged_int;
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

impl Lowerer<'_, '_> {
    pub(super) fn construct(
        &mut self,
        callee: &Constructor,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Expr {
        let positions = match_arguments(callee, &arguments, span);
        let mut values = self.values(arguments);
        let positions = match positions {
            Ok(positions) => positions,
            Err((problem, place)) => {
                let [(first, _), (second, _)] = callee.parameters;
                let advice = format!("write `{}({first} = ..., {second} = ...)`", callee.name);
                self.warn().will_fail(place, &problem, &advice);
                return wrong_arguments(&problem, values, span);
            }
        };
        if positions == [Some(1), Some(0)] && !can_be_reordered(&values) {
            return routine(callee.reversed, values, span);
        }
        let operands = positions.iter().zip(callee.parameters).map(|(position, (_, default))| {
            position.map_or_else(|| int(default.unwrap_or_default(), span), |at| values[at].take())
        });
        routine(callee.routine, Vec::from_iter(operands), span)
    }

    pub(super) fn property(&mut self, receiver: ast::Expr, name: &Name, span: Span) -> Expr {
        let receiver = self.receiver(receiver, name);
        if let Some(&(_, getter, _)) = PROPERTIES.iter().find(|row| row.0 == name.text) {
            return routine(getter, [receiver], span);
        }
        self.warn().unknown_property(name);
        routine(Values::NoProperty, [receiver, Expr::text(&name.text, span)], span)
    }

    pub(super) fn set_property(
        &mut self,
        (receiver, name): (ast::Expr, Name),
        value: ast::Expr,
        span: Span,
    ) -> Expr {
        let (receiver, value) = (self.receiver(receiver, &name), self.value(value));
        match PROPERTIES.iter().find(|row| row.0 == name.text) {
            Some(&(_, _, Some(setter))) => return routine(setter, [receiver, value], span),
            Some(_) => {
                let advice = "only a zone's `balls` and `turns` can be changed";
                self.warn().will_fail(name.span, &format!("`{}` is read-only", name.text), advice);
            }
            None => self.warn().unknown_property(&name),
        }
        routine(Values::ReadOnly, [receiver, Expr::text(&name.text, span), value], span)
    }

    pub(super) fn method(
        &mut self,
        (receiver, name, arguments): (ast::Expr, Name, Vec<ast::Expr>),
        span: Span,
    ) -> Expr {
        let receiver = self.receiver(receiver, &name);
        let Some(&(_, method)) = METHODS.iter().find(|row| row.0 == name.text) else {
            self.warn().unknown_method(&name);
            let mut operands = vec![receiver, Expr::text(&name.text, span)];
            operands.extend(self.values(arguments));
            return routine(Values::NoMethod, operands, span);
        };
        let callee = match method.routine().0.parameters {
            [] | [.., (_, Shape::Rest)] => None,
            [_receiver, parameters @ ..] => Some((&name, parameters.len())),
        };
        let call = |_: &mut Self, operands| routine(method, operands, span);
        self.with_arguments(Some(receiver), arguments, callee, span, call)
    }

    fn receiver(&mut self, receiver: ast::Expr, member: &Name) -> Expr {
        let receiver = self.value(receiver);
        // An unknown member gets a warning of its own.
        if builtins::is_property(&member.text) || builtins::is_method(&member.text) {
            let user = format_args!("`{}`", member.text);
            self.warn().wrong_type([&receiver], &[Zone, Team, Collection], user);
        }
        receiver
    }
}

/// For each parameter, the position of its argument. An error is a problem and its place.
fn match_arguments(
    Constructor { name: callee, parameters, .. }: &Constructor,
    arguments: &[ast::Expr],
    call: Span,
) -> Result<[Option<usize>; 2], (String, Span)> {
    let (mut positions, mut unnamed) = ([None; 2], 0..2);
    for (position, argument) in arguments.iter().enumerate() {
        let index = match argument_name(argument) {
            Some(Name { text, .. }) => (parameters.iter().position(|(name, _)| name == text))
                .ok_or_else(|| format!("`{callee}` has no parameter `{text}`")),
            None => unnamed.next().ok_or_else(|| format!("`{callee}` takes at most 2 arguments")),
        };
        let index = index.map_err(|problem| (problem, argument.span))?;
        if positions[index].replace(position).is_some() {
            let (name, _) = parameters[index];
            return Err((format!("the argument `{name}` is given twice"), argument.span));
        }
    }
    for ((name, default), position) in parameters.iter().zip(positions) {
        if default.is_none() && position.is_none() {
            return Err((format!("`{callee}` requires the argument `{name}`"), call));
        }
    }
    Ok(positions)
}

/// Whether two arguments give the same values whichever is evaluated first.
fn can_be_reordered(values: &[Expr]) -> bool {
    values.iter().any(|it| untagged_int(it).is_some() || it.operands_of(Values::Str).is_some())
        || values.iter().all(|it| matches!(it.kind, ExprKind::Read(_)))
}
