//! Warnings about code that is certain to fail if it runs, or that does not do what it seems to.
//!
//! Most warnings need an operand's `ValueType`, which follows from the routine that computes the
//! operand. So `lower` calls the methods here as it builds each operation.

use std::fmt::Display;

use crate::diagnostic::{Code, Diagnostic, Report};
use crate::ir::Expr;
use crate::lang::check::messages::{self, counted};
use crate::lang::pukimo::builtins::{self, METHODS, PROPERTIES};
use crate::lang::pukimo::foreign;
use crate::lang::pukimo::types::ValueType::{self, Array, Bool, Function, Int, Null};
use crate::lang::suggest::closest;
use crate::lang::syntax::ast::{self, ExprKind, Name, Operator};
use crate::source::Span;

pub struct Warner<'r>(pub &'r mut Report);

impl Warner<'_> {
    pub fn will_fail(self, span: Span, message: &str, advice: &str) {
        self.0.add(messages::will_fail(span, message).advise(advice));
    }

    /// Warns of the first operand that is known to have none of the `wanted` types, and returns
    /// whether there was one. `operation` starts the message, as in "a call needs a function".
    pub fn wrong_type<'e>(
        self,
        operands: impl IntoIterator<Item = &'e Expr>,
        wanted: &[ValueType],
        operation: impl Display,
    ) -> bool {
        let mut known = operands.into_iter().filter_map(|it| Some((it.span, ValueType::of(it)?)));
        let Some((span, found)) = known.find(|(_, ty)| !wanted.contains(ty)) else { return false };
        let mut wanted = wanted.iter().map(ValueType::to_string).collect::<Vec<_>>().join(", ");
        if let Some(comma) = wanted.rfind(',') {
            wanted.replace_range(comma..=comma, " or");
        }
        let message = format!("{operation} needs {wanted}, but this is {found}");
        self.will_fail(span, &message, &format!("use {wanted} here"));
        true
    }

    /// Warns of `left + right` if their types cannot be added. Neither is known to be a string.
    pub fn bad_addition(self, left: &Expr, right: &Expr) {
        let Some((first, second)) = ValueType::of(left).zip(ValueType::of(right)) else { return };
        let advice = match (first, second) {
            (Int, Int) => return,
            (Array, Array) => "to join two arrays, write `concat(first, second)`",
            _ => "use two ints, or make one side a string",
        };
        let message = format!("`+` cannot add {first} and {second}");
        self.will_fail(left.span.to(right.span), &message, advice);
    }

    pub fn used_too_early(self, name: &Name) {
        let message = format!("`{}` is used before its declaration has run", name.text);
        let advice = "move the declaration above the first line that uses it";
        self.will_fail(name.span, &message, advice);
    }

    /// `wanted` and `given` count arguments. `written` is the source text of the call's arguments.
    pub fn wrong_arity(
        self,
        callee: &Name,
        wanted: usize,
        given: usize,
        written: &str,
        call: Span,
    ) {
        let (name, takes) = (&callee.text, counted(wanted as u64, "argument"));
        let message = format!("`{name}` takes {takes}, but this call gives it {given}");
        let advice = match (name.as_str(), given < wanted) {
            ("readString" | "readInt", _) => &foreign::ask_first(name, written),
            (_, true) => "add what is missing",
            (_, false) => "leave out what is extra",
        };
        self.will_fail(call, &message, advice);
    }

    pub fn unknown_property(self, receiver: &str, name: &Name) {
        let is_method = builtins::is_method(&name.text);
        let advice = is_method.then(|| format!("it is a method, so write `->{}()`", name.text));
        let known = PROPERTIES.map(|(name, ..)| name);
        self.unknown_member(receiver, name, "property", &known, advice);
    }

    pub fn unknown_method(self, receiver: &str, name: &Name, arguments: &str) {
        if let Some((message, advice)) = foreign::push(&name.text, receiver, arguments) {
            return self.will_fail(name.span, message, &advice);
        }
        let is_property = builtins::is_property(&name.text);
        let advice = is_property.then(|| format!("it is a property, so write `.{}`", name.text));
        self.unknown_member(receiver, name, "method", &METHODS.map(|(name, ..)| name), advice);
    }

    fn unknown_member(
        self,
        receiver: &str,
        name: &Name,
        noun: &str,
        known: &[&str],
        advice: Option<String>,
    ) {
        let warning =
            messages::will_fail(name.span, format!("nothing has a {noun} `{}`", name.text));
        let advice = match name.text.as_str() {
            // `team.pokemon` is a collection of Pokémon, not an array.
            "length" | "len" | "size" if receiver.ends_with(".pokemon") => {
                Some(format!("write `{receiver}->count()`"))
            }
            "length" | "len" | "size" => {
                Some(format!("that is a function, so write `length({receiver})`"))
            }
            _ => advice,
        };
        self.0.add(match (advice, closest(&name.text, known.iter().copied())) {
            (Some(advice), _) => warning.advise(advice),
            (None, Some(meant)) => messages::did_you_mean(warning, name, meant),
            (None, None) => warning.advise(format!("use one of these: {}", known.join(", "))),
        });
    }

    pub fn assignment_as_condition(self, condition: &ast::Expr) {
        let ExprKind::Assign(sides) = &condition.kind else { return };
        let [target, value] = &**sides;
        let message = "this condition assigns, instead of comparing";
        let warning = Diagnostic::new(Code::FixedCondition, condition.span, message)
            .advise("`=` stores a value; to compare, use `==`");
        self.0.add(warning.fix(target.span.after().to(value.span.before()), " == "));
    }

    /// Warns of `if (n % 2)`, since even 0 counts as true.
    pub fn always_true(self, value: &Expr) {
        let Some(ty) = ValueType::of(value).filter(|ty| !matches!(ty, Bool | Null)) else { return };
        let message = format!("this is {ty}, so it always counts as `true`");
        let advice = match ty {
            Function => "to call it, add `(` and `)`",
            _ => "write a whole comparison, such as `count != 0`",
        };
        let warning = Diagnostic::new(Code::FixedCondition, value.span, message);
        self.0.add(warning.label("only `false` and `null` are false").advise(advice));
    }

    /// Warns of `--n`, a double negation. `minus` is the first `-`; `operand` starts with `-n`.
    pub fn decrement(self, minus: Operator, operand: &ast::Expr) {
        let mut first = operand;
        while let ExprKind::Infix(_, sides) = &first.kind {
            first = &sides[0];
        }
        if let ExprKind::Prefix(second @ Operator { text: "-", .. }, inner) = &first.kind
            && let ExprKind::Name(name) = &inner.kind
            && (minus.text, minus.span.end()) == ("-", second.span.start())
        {
            let message = "PukiMO has no `--`, so this is two minus signs";
            let warning = Diagnostic::new(Code::NoEffect, minus.span.to(second.span), message);
            self.0.add(warning.advise(format!("write `{name} = {name} - 1;`")));
        }
    }

    /// Warns of `!x == 2`, which means `(!x) == 2`. Here `right` is the `2`.
    pub fn negated_left_side(self, not: Span, right: &Expr) {
        if ValueType::of(right).is_some_and(|ty| ty != Bool) {
            let message = "`!` applies only to the left side here, so the two are never equal";
            let warning = Diagnostic::new(Code::FixedCondition, not, message)
                .advise("put the whole comparison in parentheses");
            self.0.add(warning.fix(not.after(), "(").fix(right.span.after(), ")"));
        }
    }

    pub fn empty_range(self, first: &Expr, last: &Expr) {
        if first.known_int().zip(last.known_int()).is_some_and(|(first, last)| first > last) {
            let range = first.span.to(last.span);
            let warning = Diagnostic::new(Code::SuspectLoop, range, "this loop never runs");
            self.0
                .add(warning.label("a `for` only counts up").advise("to count down, use `while`"));
        }
    }
}
