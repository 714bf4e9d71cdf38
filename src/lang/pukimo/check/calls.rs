//! Calls of built-in functions, known functions and values.

use super::{Lowerer, VALUE, routine, safari};
use crate::ir::{Expr, Type};
use crate::lang::pukimo::routines::Values;
use crate::lang::syntax::ast::{Expr as Written, Name};
use crate::source::Span;

/// Each with the number of its arguments, and the type of its result.
const BUILT_INS: [(&str, Values, usize, Type); 5] = [
    ("length", Values::Length, 1, VALUE),
    ("readString", Values::ReadString, 0, VALUE),
    ("readInt", Values::ReadInt, 0, VALUE),
    ("contains", Values::Contains, 2, Type::Bool),
    ("concat", Values::Concat, 2, VALUE),
];

pub fn is_built_in(name: &str) -> bool {
    BUILT_INS.iter().any(|built_in| built_in.0 == name) || safari::constructor(name).is_some()
}

impl Lowerer<'_, '_> {
    pub(super) fn call(&mut self, name: &Name, arguments: Vec<Written>, span: Span) -> Expr {
        if let Some(constructor) = safari::constructor(&name.text) {
            return self.construct(constructor, arguments, span);
        }
        if let Some(&(_, built_in, wanted, ty)) = BUILT_INS.iter().find(|it| it.0 == name.text) {
            return match self.arguments(None, arguments, Some((name, wanted)), span) {
                Ok(operands) => {
                    self.expect_for_built_in(built_in, name, &operands);
                    Expr::routine(built_in, operands, ty, span)
                }
                Err(failure) => *failure,
            };
        }
        let known = self.plan.use_of(name).and_then(|used| self.plan.known_function(used));
        let Some(callee) = known else {
            let callee = self.read(name);
            return self.call_value(callee, arguments, span);
        };
        let definition = &self.plan.functions[callee];
        match self.arguments(None, arguments, Some((name, definition.parameters)), span) {
            Ok(mut operands) => {
                operands.splice(..0, definition.outer.map(|scope| self.pointer(scope, span)));
                self.direct_call(callee, operands, span)
            }
            Err(failure) => *failure,
        }
    }

    pub(super) fn call_value(&mut self, callee: Expr, arguments: Vec<Written>, span: Span) -> Expr {
        self.expect(&callee, "a function", "a call");
        let operands = self.arguments(Some(callee), arguments, None, span);
        operands.map_or_else(|failure| *failure, |operands| routine(Values::Call, operands, span))
    }

    /// The subject and the arguments, or else what evaluates them and stops the program.
    /// `wanted` is the callee and its number of parameters, if they are known.
    pub(super) fn arguments(
        &mut self,
        subject: Option<Expr>,
        arguments: Vec<Written>,
        wanted: Option<(&Name, usize)>,
        span: Span,
    ) -> Result<Vec<Expr>, Box<Expr>> {
        let named = arguments.iter().find_map(safari::name_of).cloned();
        let given = arguments.len();
        let operands = subject.into_iter().chain(self.values(arguments)).collect();
        Err(Box::new(match (named, wanted) {
            (Some(name), _) => {
                let problem = "only `SafariZone` and `Team` take named arguments";
                let advice = format!("leave out `{} =`, and give the values in order", name.text);
                self.wrong_arguments(problem, &advice, name.span, operands, span)
            }
            (_, Some((callee, wanted))) if wanted != given => {
                self.wrong_count(callee, wanted, given, operands, span)
            }
            _ => return Ok(operands),
        }))
    }

    fn expect_for_built_in(&mut self, built_in: Values, name: &Name, operands: &[Expr]) {
        let arrays = match built_in {
            Values::Concat => operands,
            Values::Contains => &operands[..1],
            _ => &[],
        };
        let user = format!("`{}`", name.text);
        _ = arrays.iter().all(|array| self.expect(array, "an array", &user));
        if built_in == Values::Length {
            self.expect(&operands[0], "a string, an array or a Team", &user);
        }
    }
}
