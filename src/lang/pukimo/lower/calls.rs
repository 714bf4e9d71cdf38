//! Calls of built-in functions, known functions and values.
//!
//! A call whose arguments do not fit fails only if it runs. So it gets a warning, and becomes a
//! routine that evaluates the arguments and then stops the program.

use super::{Lowerer, routine};
use crate::ir::Expr;
use crate::lang::check::messages::counted;
use crate::lang::pukimo::builtins::{CONSTRUCTORS, FUNCTIONS};
use crate::lang::pukimo::routines::Values;
use crate::lang::pukimo::types::ValueType::{Array, Function, Str, Team};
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

    /// Lowers the arguments, and if they fit, passes them to `build`, after the receiver if there
    /// is one. `callee` is the callee's name and arity, if they are known.
    pub(super) fn with_arguments(
        &mut self,
        receiver: Option<Expr>,
        arguments: Vec<ast::Expr>,
        callee: Option<(&Name, usize)>,
        span: Span,
        build: impl FnOnce(&mut Self, Vec<Expr>) -> Expr,
    ) -> Expr {
        let named = arguments.iter().find_map(argument_name).cloned();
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
        self.warn().wrong_arity(callee, arity, given, span);
        if has_receiver {
            // `WrongCount` would count the receiver as an argument.
            let (name, takes) = (&callee.text, counted(arity as u64, "argument"));
            let problem = format!("Expected {takes} but got {given} in the call of `{name}`");
            return wrong_arguments(&problem, operands, span);
        }
        operands.splice(..0, [Expr::text(&callee.text, span), Expr::int(arity as i64, span)]);
        routine(Values::WrongCount, operands, span)
    }
}

/// The `balls` of `balls = 5`.
pub fn argument_name(argument: &ast::Expr) -> Option<&Name> {
    if let ast::ExprKind::Named(named) = &argument.kind { Some(&named.0) } else { None }
}

/// Evaluates the operands, and stops the program with the problem as its message.
pub fn wrong_arguments(problem: &str, mut operands: Vec<Expr>, span: Span) -> Expr {
    operands.insert(0, Expr::text(&problem.replace('`', "'"), span));
    routine(Values::WrongArguments, operands, span)
}
