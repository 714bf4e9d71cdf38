//! Mistakes that stop the program only if it reaches them, and so get warnings instead of errors.

use super::{Lowerer, routine};
use crate::ir::Expr;
use crate::lang::check::messages::{self, counted};
use crate::lang::pukimo::routines::{Safari, Values};
use crate::lang::suggest::closest;
use crate::lang::syntax::ast::Name;
use crate::source::Span;

/// The type of a value, if its outermost operation settles it.
pub fn certain_type(value: &Expr) -> Option<&'static str> {
    use Safari::{Balls, Count, NewTeam, NewZone, PokemonCount, Turns};
    use Values::*;
    Some(match (value.as_routine(), value.as_routine()) {
        (Some(Int | Subtract | Multiply | Divide | Remainder | Negate | Length | ReadInt), _)
        | (_, Some(Balls | Turns | PokemonCount | Count)) => "an int",
        (Some(Str | Join | ReadString), _) => "a string",
        (Some(Bool), _) => "a bool",
        (Some(Null), _) => "null",
        (Some(EmptyArray | ArrayOf | Concat), _) => "an array",
        (Some(Function), _) => "a function",
        (_, Some(NewZone)) => "a SafariZone",
        (_, Some(NewTeam)) => "a Team",
        _ => return None,
    })
}

impl Lowerer<'_, '_> {
    /// Warns if a value is sure to have none of the types that `wanted` lists. Gives whether it may.
    pub(super) fn expect(&mut self, value: &Expr, wanted: &str, user: &str) -> bool {
        let Some(found) = certain_type(value).filter(|found| !wanted.contains(found)) else {
            return true;
        };
        let message = format!("{user} needs {wanted}, but this is {found}");
        self.will_fail(value.span, &message, &format!("use {wanted} here"));
        false
    }

    pub(super) fn expect_addable(&mut self, left: &Expr, right: &Expr) {
        match (certain_type(left), certain_type(right)) {
            (Some("an int"), Some("an int")) | (Some("a string"), _) | (_, Some("a string")) => {}
            (Some(first), Some(second)) => {
                let advice = match (first, second) {
                    ("an array", "an array") => "to join two arrays, write `concat(first, second)`",
                    _ => "use two ints, or make one side a string",
                };
                let message = format!("`+` cannot add {first} and {second}");
                self.will_fail(left.span.to(right.span), &message, advice);
            }
            _ => {}
        }
    }

    pub(super) fn too_early(&mut self, name: &Name) -> Expr {
        let message = format!("`{}` is used before its declaration has run", name.text);
        self.will_fail(
            name.span,
            &message,
            "move the declaration above the first line that uses it",
        );
        routine(Values::Undeclared, [Expr::text(&name.text, name.span)], name.span)
    }

    /// `operands` are the arguments, after the receiver if there is one.
    pub(super) fn wrong_count(
        &mut self,
        callee: &Name,
        wanted: usize,
        given: usize,
        mut operands: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let (name, takes) = (&callee.text, counted(wanted as u64, "argument"));
        let message = format!("`{name}` takes {takes}, but this call gives it {given}");
        let advice = if given < wanted { "add what is missing" } else { "leave out what is extra" };
        self.will_fail(span, &message, advice);
        if operands.len() > given {
            let message = format!("Expected {takes} but got {given} in the call of '{name}'");
            operands.insert(0, Expr::text(&message, span));
            return routine(Values::WrongArguments, operands, span);
        }
        operands.splice(..0, [Expr::text(name, span), Expr::int(wanted as i64, span)]);
        routine(Values::WrongCount, operands, span)
    }

    pub(super) fn wrong_arguments(
        &mut self,
        problem: &str,
        advice: &str,
        place: Span,
        mut operands: Vec<Expr>,
        call: Span,
    ) -> Expr {
        self.will_fail(place, problem, advice);
        operands.insert(0, Expr::text(&problem.replace('`', "'"), call));
        routine(Values::WrongArguments, operands, call)
    }

    pub(super) fn unknown_member(
        &mut self,
        name: &Name,
        noun: &str,
        all: &[&str],
        other_way: Option<String>,
    ) {
        let warning =
            messages::will_fail(name.span, format!("nothing has a {noun} `{}`", name.text));
        let other_way = match name.text.as_str() {
            "length" | "len" | "size" => Some("that is a function, so write `length(x)`".into()),
            "push" | "append" => Some("to add to an array, write `a = concat(a, [x]);`".into()),
            _ => other_way,
        };
        self.cx.report.add(match (other_way, closest(&name.text, all.iter().copied())) {
            (Some(advice), _) => warning.advise(advice),
            (None, Some(meant)) => messages::did_you_mean(warning, name, meant),
            (None, None) => warning.advise(format!("use one of these: {}", all.join(", "))),
        });
    }

    pub(super) fn will_fail(&mut self, span: Span, message: &str, advice: &str) {
        self.cx.report.add(messages::will_fail(span, message).advise(advice));
    }
}
