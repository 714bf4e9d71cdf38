//! Calls of the author's quests and of the built-in ones.

use super::conversions::{Expectation, to_hover};
use super::expressions::is_place;
use super::names::GlobalKind;
use super::results::ResultType;
use super::unresolved::Usage;
use super::wording::{basic_word, spelling};
use super::{Checker, extension};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Builtin, DECIMALS, Expr, ExprKind, FunctionId, Literal, Type};
use crate::lang::check::messages::{counted, values, wrong_arity};
use crate::lang::check::{BodyChecker, CallShape};
use crate::lang::fighton::ast::{self, Name};
use crate::lang::fighton::builtins::{self, BuiltinQuest, Gives, Takes};
use crate::source::Span;

#[derive(Clone, Copy)]
enum Callee {
    Quest(FunctionId),
    Builtin(&'static BuiltinQuest),
}

impl Checker<'_> {
    pub(super) fn call(
        &mut self,
        name: Name,
        arguments: Vec<ast::Expr>,
        span: Span,
        is_statement: bool,
    ) -> Option<Expr> {
        if let Some(builtin) = self.peek_builtin(&name.text) {
            return self.call_builtin(builtin, &name, arguments, span);
        }
        let Some(quest) = self.peek_quest(&name.text) else {
            let is_invalid = self.global_kind(&name.text) == Some(GlobalKind::Invalid);
            if is_invalid || self.cx.recovery.is_cut_short || self.is_global_suppressed(&name.text)
            {
                self.cx.report.add_suppressed_error();
            } else {
                let error = self.not_a_quest(&name, span, &arguments, is_statement);
                self.cx.report.add(error);
            }
            return self.fail_with_parts(arguments);
        };
        self.cx.record_use(&name, self.signatures[quest].name);
        if arguments.len() != self.signatures[quest].parameters.len() {
            return self.fail_on_arity(Callee::Quest(quest), arguments, span);
        }
        let arguments = self.arguments(Callee::Quest(quest), arguments, span)?;
        let ty = match self.signatures[quest].result {
            ResultType::Unknown => return self.cx.fail_silently(),
            result => result.ty().unwrap_or(Type::Nothing),
        };
        Some(Expr::new(ExprKind::Call(quest, arguments), ty, span))
    }

    /// Checks one argument for each parameter. No argument is converted until their order is known
    /// to be right, so that two swapped values are one mistake.
    fn arguments(
        &mut self,
        callee: Callee,
        given: Vec<ast::Expr>,
        call: Span,
    ) -> Option<Vec<Expr>> {
        let values = self.check_all(given, |checker, index, argument| {
            Some(match (checker.parameter(callee, index).1, callee) {
                (Some(Takes::One(ty)), _) => checker.value_like(argument, Some(ty)),
                (Some(Takes::RopeOrArray), _) => checker.length(argument, call),
                (Some(takes @ (Takes::Any | Takes::Many)), Callee::Builtin(quest)) => {
                    checker.printable_value(argument, quest.name, takes == Takes::Many)
                }
                (Some(_), _) => checker.value(argument),
                (None, _) => {
                    checker.fail_with_parts([argument]).or_else(|| checker.cx.fail_silently())
                }
            })
        })?;
        let fits = |(index, value): (usize, &Option<Expr>)| {
            self.fits(callee, index, value.as_ref().map(|value| value.ty))
        };
        if !values.iter().enumerate().all(fits) {
            let typed = values.iter().flatten().map(|value| (value.span, Some(value.ty)));
            if values.iter().all(Option::is_some)
                && let Some(error) = self.mismatched_call(callee, typed.collect(), call)
            {
                return self.cx.fail(error);
            }
        }
        self.check_all(values, |checker, index, value| {
            match (checker.parameter(callee, index).1?, callee) {
                (Takes::One(ty), Callee::Quest(quest)) => {
                    checker.convert(value?, ty, Expectation::Argument(quest, index))
                }
                (Takes::One(ty), Callee::Builtin(quest)) => {
                    let why = Expectation::Builtin(quest.name, quest.parameters[index].0);
                    checker.convert(value?, ty, why)
                }
                (takes @ (Takes::Number | Takes::RopeOrRune), Callee::Builtin(quest)) => {
                    checker.either_type(value?, takes, quest)
                }
                _ => value,
            }
        })
    }

    /// A parameter's name, and what it takes unless its type has an error.
    fn parameter(&self, callee: Callee, index: usize) -> (&str, Option<Takes>) {
        match callee {
            Callee::Quest(quest) => {
                let (ty, name) = &self.signatures[quest].parameters[index];
                (&name.text, ty.map(Takes::One))
            }
            Callee::Builtin(quest) => {
                // The `%` repeats a `Takes::Many`, which is always the only parameter.
                let (name, takes) = quest.parameters[index % quest.parameters.len()];
                (name, Some(takes))
            }
        }
    }

    fn fits(&self, callee: Callee, parameter: usize, ty: Option<Type>) -> bool {
        self.parameter(callee, parameter).1.zip(ty).is_none_or(|(takes, ty)| takes.accepts(ty))
    }

    /// Reports a wrong count, unless an argument has a syntax error and may be meant as several.
    fn fail_on_arity(&mut self, callee: Callee, given: Vec<ast::Expr>, call: Span) -> Option<Expr> {
        if given.iter().any(|it| matches!(it.kind, ast::ExprKind::Invalid)) || self.should_stop() {
            return self.fail_with_parts(given);
        }
        let count = given.len();
        let typed = given.into_iter().map(|it| (it.span, self.type_of_part(it))).collect();
        let error = match callee {
            // The 2 in `round(x, 2)` has a purpose, so explain the quest and offer no deletion.
            Callee::Builtin(quest) if count == 0 || count > quest.parameters.len() => {
                let takes = match quest.parameters {
                    [(_, Takes::Many)] => "at least one value".to_owned(),
                    all => values(all.len()),
                };
                let other_way = match (quest.operation, quest.name) {
                    (Builtin::Round, _) if count == 2 => {
                        "; to show decimals, use `decimals`".into()
                    }
                    (Builtin::Min | Builtin::Max, name) if count > 2 => {
                        format!("; for more, put one `{name}` inside another")
                    }
                    _ => String::new(),
                };
                wrong_arity(quest.name, &takes, count, call)
                    .advise(quest.explanation() + &other_way)
            }
            _ => self.mismatched_call(callee, typed, call)?,
        };
        self.cx.fail(error)
    }

    fn mismatched_call(
        &self,
        callee: Callee,
        given: Vec<(Span, Option<Type>)>,
        span: Span,
    ) -> Option<Diagnostic> {
        let (name, written, count) = match callee {
            Callee::Quest(id) => {
                let (name, signature) =
                    (&*self.cx.program.functions[id].name, &self.signatures[id]);
                (name, Some(("quest", signature.name)), signature.parameters.len())
            }
            Callee::Builtin(quest) => (quest.name, None, quest.parameters.len()),
        };
        let parameters = &(0..count).map(|it| self.parameter(callee, it).0).collect::<Vec<_>>();
        let arguments = &given.iter().map(|it| it.0).collect::<Vec<_>>();
        let source = self.cx.source;
        let call = CallShape { source, callee: name, written, parameters, arguments, span };
        let fits = |argument: usize, parameter| self.fits(callee, parameter, given[argument].1);
        let describe = |index| match self.parameter(callee, index) {
            (name, Some(Takes::One(ty))) => format!("{} for `{name}`", self.a_type(ty)),
            (name, Some(Takes::Number)) => format!("a number for `{name}`"),
            (name, _) => format!("a value for `{name}`"),
        };
        if given.len() == count {
            call.wrong_order(fits, describe)
        } else {
            Some(call.wrong_count(fits, describe))
        }
    }

    /// The built-in quest of this name, unless the author defines a quest of the same name, or may
    /// have done so in text that did not parse.
    pub(super) fn peek_builtin(&self, name: &str) -> Option<&'static BuiltinQuest> {
        let may_be_own = self.peek_quest(name).is_some() || self.cx.is_suppressed(name);
        builtins::find(name).filter(|_| !may_be_own && !self.cx.recovery.is_cut_short)
    }

    fn call_builtin(
        &mut self,
        quest: &'static BuiltinQuest,
        name: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Expr> {
        if self.is_strict {
            let error = extension(name.span, &format!("the built-in quest `{}`", quest.name));
            let advice =
                format!("write a quest of your own above `PAUSE`, to give {}", quest.meaning);
            self.cx.report.add(error.advise(advice));
        }
        if !quest.takes(arguments.len()) {
            return self.fail_on_arity(Callee::Builtin(quest), arguments, span);
        }
        let mut values = self.arguments(Callee::Builtin(quest), arguments, span)?;
        if quest.operation == Builtin::Length {
            // An array cannot be an operand, so `self.length` has already built the whole call.
            return values.pop();
        }
        let ty = match quest.gives {
            Gives::Always(ty) => ty,
            Gives::Same => values.first()?.ty,
            Gives::LikeArguments if values.iter().all(|value| value.ty == Type::Int) => Type::Int,
            Gives::LikeArguments => {
                values = values.into_iter().map(to_hover).collect();
                Type::Float
            }
        };
        if let Some(reason) = certain_failure(quest.operation, ty, &values) {
            let error =
                Diagnostic::new(Code::CertainFailure, span, format!("`{}` {reason}", quest.name));
            return self.cx.fail(error.advise(quest.explanation()));
        }
        let call = Expr::new(ExprKind::Builtin(quest.operation, values), ty, span);
        Some(if quest.operation.can_fail_on(ty) { call.checked() } else { call })
    }

    /// Checks the argument for a `Takes::Number` or a `Takes::RopeOrRune` parameter.
    fn either_type(&mut self, value: Expr, takes: Takes, quest: &BuiltinQuest) -> Option<Expr> {
        self.cx.fail(match (takes, value.ty) {
            (Takes::Number, Type::Int | Type::Float) => return Some(value),
            (Takes::Number, _) => self.not_a_number(quest.name, &value),
            (_, Type::Str | Type::Char) => return Some(value),
            _ => self.needs(quest.name, "a rope or a rune", &value).advise(quest.explanation()),
        })
    }

    fn needs(&self, quest: &str, wanted: &str, value: &Expr) -> Diagnostic {
        let message = format!("`{quest}` needs {wanted}, but this is {}", self.a_type(value.ty));
        Diagnostic::new(Code::WrongType, value.span, message).label(self.this_is(value))
    }

    fn length(&mut self, argument: ast::Expr, span: Span) -> Option<Expr> {
        let value = if is_place(&argument) {
            let partial = self.place(argument, Usage::Value(None))?;
            if self.missing_indexes(&partial) > 0 {
                return Some(Expr::new(ExprKind::Extent(partial.place), Type::Int, span));
            }
            self.read(partial)
        } else {
            self.value(argument)?
        };
        if value.ty == Type::Str {
            return Some(Expr::builtin(Builtin::Length, vec![value], Type::Int, span));
        }
        let error = self.needs("length", "a rope or an array", &value);
        self.cx.fail(match value.ty {
            Type::Record(_) => error.advise("name a member that is a rope or an array, after `@`"),
            _ => error
                .advise("to count the characters that it prints as, make it a rope")
                .fix(value.span.before(), "join(")
                .fix(value.span.after(), ")"),
        })
    }
}

/// Why the call is sure to fail, if its constant arguments show that, as in `roll(6, 1)`.
fn certain_failure(operation: Builtin, result: Type, arguments: &[Expr]) -> Option<String> {
    use Literal::{Float, Int};
    let known: Vec<_> = arguments.iter().take(3).map(|argument| argument.known.as_ref()).collect();
    let clocks = i64::MIN as f64..i64::MAX as f64; // The end rounds up to 2^63, and is left out.
    let overflow = || "would give a number that does not fit in a clock".to_owned();
    Some(match (operation, known.as_slice()) {
        (Builtin::Roll, [Some(low), Some(high)]) if low > high => {
            format!("has no numbers to choose from {} up to {}", spelling(low), spelling(high))
        }
        (Builtin::SquareRoot, [Some(Float(..0.0))]) => "cannot take a negative number".to_owned(),
        (Builtin::Power, [_, Some(Int(..0))]) => {
            "cannot take a negative exponent when both numbers are clocks".to_owned()
        }
        (Builtin::Power, [Some(Int(base @ (..-1 | 2..))), Some(Int(exponent))]) => {
            let power = u32::try_from(*exponent).ok().and_then(|small| base.checked_pow(small));
            power.is_none().then(overflow)?
        }
        (Builtin::Abs, [Some(Int(i64::MIN))]) => overflow(),
        (Builtin::Floor | Builtin::Round, [Some(Float(x))]) if !clocks.contains(x) => overflow(),
        (Builtin::CodeChar, [Some(code @ Int(..0 | 128..))]) => {
            format!("has no rune for the code {}", spelling(code))
        }
        (Builtin::Decimals, [_, Some(count @ Int(places))]) if !DECIMALS.contains(places) => {
            format!("cannot show {} decimals", spelling(count))
        }
        (Builtin::Parse, [Some(literal @ Literal::Str(text))]) if !is_numeral(text, result) => {
            format!("cannot read {} as a {}", spelling(literal), basic_word(result))
        }
        (Builtin::Slice, [_, Some(from), Some(to)]) if from > to => {
            format!("cannot go from index {} back to {}", spelling(from), spelling(to))
        }
        (Builtin::Slice | Builtin::CharAt, [text, indexes @ ..]) => {
            indexes.iter().flatten().find_map(|index| bad_index(operation, *text, index))?
        }
        _ => return None,
    })
}

/// Whether `listen` accepts the line. It mirrors `runtime_c/numerals.c`, with its ten-digit limit.
fn is_numeral(line: &str, ty: Type) -> bool {
    let number = line.trim_matches([' ', '\t']);
    let unsigned = number.strip_prefix(['-', '~', '+']).unwrap_or(number);
    let (whole, decimals) =
        unsigned.split_once('.').filter(|_| ty == Type::Float).unwrap_or((unsigned, ""));
    whole.len() + decimals.len() > 0
        && whole.trim_start_matches('0').len() <= 10
        && whole.bytes().chain(decimals.bytes()).all(|byte| byte.is_ascii_digit())
}

fn bad_index(operation: Builtin, text: Option<&Literal>, index: &Literal) -> Option<String> {
    let Literal::Int(at) = index else { return None };
    let Ok(at) = usize::try_from(*at) else {
        return Some(format!("cannot take the index {}, as indexes start at 0", spelling(index)));
    };
    let Some(Literal::Str(text)) = text else { return None };
    let count = text.chars().count();
    match text.chars().nth(at) {
        Some(found) if operation == Builtin::CharAt && !found.is_ascii() => {
            Some(format!("cannot give `{found}` as a rune, because it is not ASCII"))
        }
        // A slice may start or end at `count`, just past the last character.
        None if at > count || operation == Builtin::CharAt => {
            let length = counted(count as u64, "character");
            Some(format!(
                "cannot take the index {at}, which is out of range for a rope of {length}"
            ))
        }
        _ => None,
    }
}
