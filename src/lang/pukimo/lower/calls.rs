//! Calls of functions, values, constructors and methods, and uses of properties.
//!
//! A call with the wrong number or names of arguments fails only if it runs. So it gets a warning,
//! and becomes a routine that evaluates the arguments and then stops the program.

use super::expressions::int;
use super::{Lowerer, routine};
use crate::ir::routines::Shape;
use crate::ir::{Expr, ExprKind};
use crate::lang::check::messages::counted;
use crate::lang::pukimo::builtins::{
    self, CONSTRUCTORS, Constructor, FUNCTIONS, METHODS, PROPERTIES,
};
use crate::lang::pukimo::foreign::text_of;
use crate::lang::pukimo::routines::Values;
use crate::lang::pukimo::types::ValueType::{Array, Collection, Function, Str, Team, Zone};
use crate::lang::pukimo::types::untagged_int;
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

impl Lowerer<'_, '_> {
    pub(super) fn call(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Expr {
        if let Some(constructor) = CONSTRUCTORS.iter().find(|it| it.name == name.text) {
            return self.construct(constructor, arguments, span);
        }
        if let Some(&(_, built_in)) = FUNCTIONS.iter().find(|row| row.0 == name.text) {
            let arity = built_in.routine().0.parameters.len();
            return self.with_arguments(None, arguments, Some((name, arity)), span, |this, all| {
                let user = format_args!("`{}`", name.text);
                match (built_in, &all[..]) {
                    (Values::Concat, arrays) => this.warn().wrong_type(arrays, &[Array], user),
                    (Values::Contains, [array, _]) => {
                        this.warn().wrong_type([array], &[Array], user)
                    }
                    (Values::Length, it) => this.warn().wrong_type(it, &[Str, Array, Team], user),
                    _ => false,
                };
                routine(built_in, all, span)
            });
        }
        let known = self.names.use_of(name).and_then(|used| self.names.known_function(used));
        let Some(id) = known else {
            let callee = self.read(name);
            return self.call_value(callee, arguments, span);
        };
        let callee = &self.names.functions[id];
        self.with_arguments(None, arguments, Some((name, callee.arity)), span, |this, arguments| {
            let environment = callee.environment.map(|scope| this.environment(scope, span));
            this.direct_call(id, environment, arguments, span)
        })
    }

    pub(super) fn call_value(
        &mut self,
        callee: Expr,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Expr {
        self.warn().wrong_type([&callee], &[Function], "a call");
        let call = |_: &mut Self, operands| routine(Values::Call, operands, span);
        self.with_arguments(Some(callee), arguments, None, span, call)
    }

    /// Lowers the arguments, and if their number is right and none is named, passes them to
    /// `build`, after any receiver. `callee` is the callee's name and arity, if they are known.
    fn with_arguments(
        &mut self,
        receiver: Option<Expr>,
        arguments: Vec<ast::Expr>,
        callee: Option<(&Name, usize)>,
        span: Span,
        build: impl FnOnce(&mut Self, Vec<Expr>) -> Expr,
    ) -> Expr {
        let named = arguments.iter().find_map(argument_name).cloned();
        let written = text_of(self.cx.source, &arguments);
        let (given, has_receiver) = (arguments.len(), receiver.is_some());
        let mut operands: Vec<_> = receiver.into_iter().chain(self.values(arguments)).collect();
        if let Some(name) = named {
            let problem = "only `SafariZone` and `Team` take named arguments";
            let advice = format!("leave out `{} =`, and give the values in order", name.text);
            self.warn().will_fail(name.span, problem, &advice);
            return wrong_arguments(problem, operands, span);
        }
        let Some((callee, arity)) = callee.filter(|&(_, arity)| arity != given) else {
            return build(self, operands);
        };
        self.warn().wrong_arity(callee, arity, given, written, span);
        if has_receiver {
            // `WrongCount` would count the receiver as an argument.
            let (name, takes) = (&callee.text, counted(arity as u64, "argument"));
            let problem = format!("Expected {takes} but got {given} in the call of `{name}`");
            return wrong_arguments(&problem, operands, span);
        }
        operands.splice(..0, [Expr::text(&callee.text, span), Expr::int(arity as i64, span)]);
        routine(Values::WrongCount, operands, span)
    }

    fn construct(&mut self, callee: &Constructor, arguments: Vec<ast::Expr>, span: Span) -> Expr {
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
        // The arguments are named in reverse order, and must be evaluated as they were written.
        if positions == [Some(1), Some(0)] && !can_be_reordered(&values) {
            return routine(callee.reversed, values, span);
        }
        let operands = positions.iter().zip(callee.parameters).map(|(position, (_, default))| {
            position.map_or_else(|| int(default.unwrap_or_default(), span), |at| values[at].take())
        });
        routine(callee.routine, Vec::from_iter(operands), span)
    }

    pub(super) fn property(&mut self, receiver: ast::Expr, name: &Name, span: Span) -> Expr {
        let owner = self.cx.source.slice(receiver.span);
        let receiver = self.receiver(receiver, name);
        if let Some(&(_, getter, _)) = PROPERTIES.iter().find(|row| row.0 == name.text) {
            return routine(getter, [receiver], span);
        }
        self.warn().unknown_property(owner, name);
        routine(Values::NoProperty, [receiver, Expr::text(&name.text, span)], span)
    }

    pub(super) fn set_property(
        &mut self,
        (receiver, name): (ast::Expr, Name),
        value: ast::Expr,
        span: Span,
    ) -> Expr {
        let owner = self.cx.source.slice(receiver.span);
        let (receiver, value) = (self.receiver(receiver, &name), self.value(value));
        match PROPERTIES.iter().find(|row| row.0 == name.text) {
            Some(&(_, _, Some(setter))) => return routine(setter, [receiver, value], span),
            Some(_) => {
                let advice = "only a zone's `balls` and `turns` can be changed";
                self.warn().will_fail(name.span, &format!("`{}` is read-only", name.text), advice);
            }
            None => self.warn().unknown_property(owner, &name),
        }
        routine(Values::ReadOnly, [receiver, Expr::text(&name.text, span), value], span)
    }

    pub(super) fn method(
        &mut self,
        (receiver, name, arguments): (ast::Expr, Name, Vec<ast::Expr>),
        span: Span,
    ) -> Expr {
        let (source, owner) = (self.cx.source, receiver.span);
        let receiver = self.receiver(receiver, &name);
        let Some(&(_, method)) = METHODS.iter().find(|row| row.0 == name.text) else {
            self.warn().unknown_method(source.slice(owner), &name, text_of(source, &arguments));
            let mut operands = vec![receiver, Expr::text(&name.text, span)];
            operands.extend(self.values(arguments));
            return routine(Values::NoMethod, operands, span);
        };
        let callee = match method.routine().0.parameters {
            [] | [.., (_, Shape::Rest)] => None, // It takes any number, so none is wrong here.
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

fn argument_name(argument: &ast::Expr) -> Option<&Name> {
    if let ast::ExprKind::Named(named) = &argument.kind { Some(&named.0) } else { None }
}

/// Stops the program with `problem`, whose backticks become the `'` of run-time messages.
fn wrong_arguments(problem: &str, mut operands: Vec<Expr>, span: Span) -> Expr {
    operands.insert(0, Expr::text(&problem.replace('`', "'"), span));
    routine(Values::WrongArguments, operands, span)
}

/// For each parameter, the position of its argument, if given. `Err` has a message and its span.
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

/// Whether two arguments may swap: one is a literal or a loop's counter, or both are only reads.
fn can_be_reordered(values: &[Expr]) -> bool {
    values.iter().any(|it| untagged_int(it).is_some() || it.operands_of(Values::Str).is_some())
        || values.iter().all(|it| matches!(it.kind, ExprKind::Read(_)))
}
