//! Converts a value to the expected type, or explains the mismatch. The only implicit conversion
//! is from clock to hover.

use super::results::ResultType;
use super::wording::{as_literal, spelling, zero_literal};
use super::{Checker, extension};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, FunctionId, Literal, Type, UnaryOp, fold};
use crate::lang::fighton::ast;
use crate::source::Span;

/// Why a type is expected, for the message. A span is the variable's, or in `Item` the subject's.
#[derive(Clone, Copy)]
pub enum Expectation {
    Initialiser(Span),
    Assignment(Span),
    Element(Span),
    Argument(FunctionId, usize),
    /// The names of a built-in quest and of its parameter.
    Builtin(&'static str, &'static str),
    Result(FunctionId),
    /// A value with a fixed purpose, as the message names it: "an index" or "a condition".
    For(&'static str),
    /// An operand of the operator with this sign.
    Operand(&'static str),
    /// The label of an `item` in a `bag`, whereas `Element` is a value in an array's braces.
    Item(Span),
}

impl Checker<'_> {
    pub(super) fn value_for(
        &mut self,
        expr: ast::Expr,
        ty: Type,
        why: Expectation,
    ) -> Option<Expr> {
        let value = self.value_like(expr, Some(ty))?;
        self.convert(value, ty, why)
    }

    pub(super) fn convert(&mut self, value: Expr, wanted: Type, why: Expectation) -> Option<Expr> {
        match (value.ty, wanted) {
            (found, _) if found == wanted => Some(value),
            (Type::Int, Type::Float) => Some(self.accept_as_hover(value)),
            _ => {
                let error = self.mismatch(&value, wanted, why);
                // One `return` gives a rope, often an error message, and another gives a value.
                // Either may be the mistake, so advising a conversion could hide it.
                if let Expectation::Result(quest) = why
                    && matches!(self.signatures[quest].result, ResultType::Inferred(..))
                    && (value.ty == Type::Str) != (wanted == Type::Str)
                    && ![value.ty, wanted].contains(&Type::Char)
                {
                    return self.cx.fail(error.advise(
                        "every `return` of a quest gives the same type, so change one of the two; \
                         to report a problem, print it with `say`",
                    ));
                }
                self.cx.fail(self.advise_conversion(error, &value, wanted, why))
            }
        }
    }

    /// Converts a clock to a hover outside arithmetic: an extension, which `--strict` refuses.
    pub(super) fn accept_as_hover(&mut self, clock: Expr) -> Expr {
        if self.is_strict {
            let span = clock.span;
            let error = extension(span, "a clock in place of a hover").label(self.this_is(&clock));
            let multiply = "multiply by 1.0 to make it a hover";
            self.cx.report.add(match clock.kind {
                _ if as_literal(&clock).is_some() => {
                    error.advise("give it a decimal point").fix(span.after(), ".0")
                }
                ExprKind::Binary(..) | ExprKind::Assign(..) if !clock.is_grouped => {
                    error.advise(multiply).fix(span.before(), "(").fix(span.after(), ") * 1.0")
                }
                _ => error.advise(multiply).fix(span.after(), " * 1.0"),
            });
        }
        to_hover(clock)
    }

    /// Adds advice on how to get the wanted type. A conversion is never a fix: the value, or the
    /// declared type, is as likely to be the mistake, and converting would hide that.
    pub(super) fn advise_conversion(
        &self,
        error: Diagnostic,
        value: &Expr,
        wanted: Type,
        why: Expectation,
    ) -> Diagnostic {
        let (span, text) = (value.span, self.cx.source.slice(value.span));
        let replace = format!("use {} here", self.a_type(wanted));
        let other_way = match why {
            Expectation::Initialiser(name)
            | Expectation::Assignment(name)
            | Expectation::Element(name) => {
                format!("declare `{}` as {}", self.text(name), self.a_type(value.ty))
            }
            Expectation::Argument(..) if (value.ty, wanted) == (Type::Float, Type::Int) => {
                "make the parameter a hover".to_owned()
            }
            _ => replace.clone(),
        };
        if let Some((advice, literal)) =
            as_literal(value).and_then(|it| literal_as_type(it, wanted))
        {
            let is_quoted = |ty| matches!(ty, Type::Str | Type::Char);
            let adds_quotes = is_quoted(wanted) && !is_quoted(value.ty);
            return if adds_quotes && !matches!(why, Expectation::Item(_)) {
                error.advise(format!("{other_way}, or if you mean it as text, write `{literal}`"))
            } else {
                error.advise(advice).fix(span, literal)
            };
        }
        let conversion = match (value.ty, wanted) {
            (_, Type::Record(_)) => {
                return error
                    .advise(format!("use a variable declared as `{}`", self.type_word(wanted)));
            }
            (Type::Record(_), _) => {
                let advice = format!("pick a member that is {}, with `@`", self.a_type(wanted));
                return self.advise_member(error, &advice, (span, value.ty), Some(wanted));
            }
            (found, Type::Bool) => {
                let advice = "compare it with something to get a coin";
                let comparison = format!(" != {}", zero_literal(found).unwrap_or_default());
                // Only a whole condition gets `!= 0`: in `a OR b == 1`, `a == 1` may be meant.
                let is_whole_condition = matches!(why, Expectation::For(_))
                    && !matches!(value.kind, ExprKind::Builtin(..) | ExprKind::Literal(_));
                return if is_whole_condition {
                    error.advise(advice).fix(span.after(), comparison)
                } else {
                    error.advise(format!("{advice}, as in `{text} == ...`"))
                };
            }
            (Type::Bool, Type::Int | Type::Float | Type::Char) => {
                format!("use a `punch` to choose {} for each side of the coin", self.a_type(wanted))
            }
            // `--strict` refuses the built-in quests, such as `round`, that the advice below uses.
            _ if self.is_strict => return error.advise(replace),
            (Type::Float, Type::Int) => format!(
                "if the fraction may be lost, write `round({text})` for the nearest clock or `floor({text})` to round down"
            ),
            (_, Type::Str) => format!("if you mean it as text, write `join({text})`"),
            _ if as_literal(value).is_some() && value.ty == Type::Str => {
                return error.advise(replace);
            }
            (Type::Char, Type::Int) => format!(
                "write `code({text})` for its ASCII number, or `toClock(join({text}))` for the digit that it shows"
            ),
            (Type::Int, Type::Char) => {
                format!("write `toRune({text})` for the rune with this ASCII number")
            }
            (Type::Str, Type::Int) => {
                format!("write `toClock({text})` for the number that it spells")
            }
            (Type::Str, Type::Float) => {
                format!("write `toHover({text})` for the number that it spells")
            }
            (Type::Str, Type::Char) => format!("write `runeAt({text}, 0)` for its first character"),
            _ => return error.advise(replace),
        };
        error.advise(format!("{other_way}, or {conversion}"))
    }

    pub(super) fn mismatch(&self, value: &Expr, wanted: Type, why: Expectation) -> Diagnostic {
        let (ty, found) = (self.a_type_explained(wanted), self.a_type(value.ty));
        let error_with = |code, demand: String| {
            let message = format!("{demand}, but this is {found}");
            Diagnostic::new(code, value.span, message).label(self.this_is(value))
        };
        let error = |demand| error_with(Code::WrongType, demand);
        let name_of = |quest: FunctionId| &self.cx.program.functions[quest].name;
        match why {
            Expectation::Initialiser(name) if !value.ty.is_record() => {
                error(format!("`{}` holds {ty}", self.text(name)))
                    .related(name, format!("to keep that value, declare this as {found}"))
            }
            Expectation::Initialiser(target) | Expectation::Assignment(target) => {
                error(format!("`{}` holds {ty}", self.text(target)))
            }
            Expectation::Element(array) => {
                error(format!("each element of `{}` is {ty}", self.text(array)))
            }
            Expectation::Argument(quest, index) => {
                let parameter = &self.signatures[quest].parameters[index].1;
                error(format!("`{}` needs {ty} for `{}`", name_of(quest), parameter.text))
                    .related(parameter.span, "the parameter is declared here")
            }
            Expectation::Builtin(quest, name) => {
                error(format!("`{quest}` needs {ty} for `{name}`"))
            }
            Expectation::Result(quest) => match self.signatures[quest].result {
                ResultType::ExitStatus => error(format!("`PAUSE` returns its exit status as {ty}")),
                _ => {
                    self.point_at_result(error(format!("`{}` returns {ty}", name_of(quest))), quest)
                }
            },
            Expectation::For(what) => error(format!("{what} must be {ty}")),
            Expectation::Operand(op) => error_with(Code::BadOperand, format!("`{op}` needs {ty}")),
            Expectation::Item(subject) => error(format!("each item of this `bag` must be {ty}"))
                .related(subject, format!("this is {}", self.a_type(wanted))),
        }
    }

    pub(super) fn point_at_result(&self, error: Diagnostic, quest: FunctionId) -> Diagnostic {
        match self.signatures[quest].result {
            ResultType::Written(_, span) => error.related(span, "its result type is written here"),
            ResultType::Inferred(ty, span) => {
                error.related(span, format!("it returns {} here", self.a_type(ty)))
            }
            _ => error,
        }
    }
}

pub fn to_hover(number: Expr) -> Expr {
    let span = number.span;
    if number.ty == Type::Int {
        fold::apply_unary(UnaryOp::ToFloat, number, span).0
    } else {
        number
    }
}

/// Advice, and the literal respelt as the wanted type: `"-5"` becomes `~5`, FightØn's minus five.
pub fn literal_as_type(literal: &Literal, wanted: Type) -> Option<(&'static str, String)> {
    let written = spelling(literal);
    let is_quoted = matches!(literal, Literal::Str(_) | Literal::Char(_));
    let bare = if is_quoted { written.get(1..written.len() - 1)? } else { &written };
    let digits = bare.strip_prefix(['-', '~']).unwrap_or(bare);
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
    let is_decimal = digits.split_once('.').is_some_and(|(a, b)| is_digits(a) && is_digits(b));
    let unquoted = "remove the quotes, which make it text";
    Some(match (literal, wanted) {
        (Literal::Str(text), Type::Char) if text.len() <= 1 => {
            let rune = Literal::Char(text.bytes().next().unwrap_or(0));
            ("a rune goes in single quotes", spelling(&rune))
        }
        (Literal::Char(_), Type::Str) => {
            ("a rope goes in double quotes", format!("\"{}\"", bare.replace('"', "\\\"")))
        }
        (_, Type::Str) => ("to make it text, put it in double quotes", format!("\"{bare}\"")),
        (Literal::Int(0..=9), Type::Char) => ("a rune goes in single quotes", format!("'{bare}'")),
        (Literal::Int(number @ (0 | 1)), Type::Bool) => {
            ("write `heads` for true, or `tails` for false", spelling(&Literal::Bool(*number == 1)))
        }
        (Literal::Float(number), Type::Int) if number.fract() == 0.0 => {
            ("leave out the decimal point", spelling(&Literal::Int(*number as i64)))
        }
        (_, Type::Bool) if is_quoted => match bare.to_ascii_lowercase().as_str() {
            "heads" | "true" | "yes" => ("write `heads`, without quotes", "heads".to_owned()),
            "tails" | "false" | "no" => ("write `tails`, without quotes", "tails".to_owned()),
            _ => return None,
        },
        (_, Type::Int | Type::Float) if is_quoted && is_digits(digits) => {
            (unquoted, bare.replace('-', "~"))
        }
        (_, Type::Float) if is_quoted && is_decimal => (unquoted, bare.replace('-', "~")),
        _ => return None,
    })
}
