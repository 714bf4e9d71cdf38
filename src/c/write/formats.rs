//! `printf`, and the other calls that take a format.

use super::Writer;
use super::calls::Argument;
use crate::c::{literals, text};
use crate::ir::routines::Values;
use crate::ir::{Builtin, Directive, Expr, ExprKind, Literal, Routine, Side, Type};

#[derive(Default)]
struct Format<'e> {
    text: String,
    arguments: Vec<Argument<'e>>,
}

impl Writer<'_> {
    pub fn print(&mut self, values: &[Expr]) {
        let must_free = values.iter().any(|value| self.program.is_fresh(value));
        self.formatted(if must_free { "printf_and_free" } else { "printf" }, false, values);
    }

    /// Calls something that takes a format, as `printf` does.
    pub fn formatted(&mut self, helper: &'static str, can_fail: bool, values: &[Expr]) {
        self.formatted_after(helper, can_fail, None, values);
    }

    /// The same, with an argument before the format.
    pub fn formatted_after(
        &mut self,
        helper: &'static str,
        can_fail: bool,
        first: Option<Argument>,
        values: &[Expr],
    ) {
        let Format { mut text, mut arguments } = self.format(values);
        if text.is_empty() {
            // gcc warns about an empty format.
            (text, arguments) = ("%s".to_owned(), vec![Argument::Text("")]);
        }
        let arguments: Vec<_> =
            first.into_iter().chain([Argument::Text(&text)]).chain(arguments).collect();
        self.maybe_check(helper, can_fail, &arguments);
    }

    /// Calls a routine whose format takes a tagged value for each `%s`, and never a string of C.
    pub fn formatted_values(&mut self, helper: &'static str, values: &[Expr]) {
        let Format { text, mut arguments } = self.format(values);
        for argument in &mut arguments {
            if let Argument::Value(too_long @ Expr { ty: Type::Str, .. }) = *argument {
                *argument = Argument::Converted(Routine::from(Values::Str).facts().name, too_long);
            }
        }
        arguments.insert(0, Argument::Text(&text));
        self.check(helper, &arguments);
    }

    fn format<'e>(&mut self, values: &'e [Expr]) -> Format<'e> {
        let hovers = values.iter().filter(|value| value.needs_text_buffer()).count();
        self.demands.float_buffers = self.demands.float_buffers.max(hovers);

        let mut format = Format::default();
        for value in values {
            let room = text::LONGEST_STRING.saturating_sub(format.text.len());
            if let Some(text) = literal_text(value).filter(|text| text.len() <= room) {
                format.text.push_str(&text);
            } else {
                format.text.push('%');
                self.conversion(value, &mut format);
            }
        }
        format
    }

    /// Adds what follows the `%`, and the arguments that it takes.
    fn conversion<'e>(&self, value: &'e Expr, format: &mut Format<'e>) {
        let (letters, argument) = match &value.kind {
            ExprKind::Builtin(Builtin::Directive(directive), operands) => match directive {
                Directive::Width(side) => {
                    if operands[1].known_int() != Some(0) {
                        format.text.extend((*side == Side::Right).then_some('-'));
                        format.number(&operands[1]);
                    }
                    return self.conversion(&operands[0], format);
                }
                Directive::General => ("g", Argument::Double(&operands[0])),
                Directive::Prefix => {
                    format.text.push('.');
                    format.number(&operands[1]);
                    ("s", Argument::Value(&operands[0]))
                }
                Directive::Fixed => {
                    format.text.push('.');
                    format.number(&operands[1]);
                    ("f", Argument::Double(&operands[0]))
                }
            },
            _ => self.plain_conversion(value),
        };
        format.text.push_str(letters);
        format.arguments.push(argument);
    }

    fn plain_conversion<'e>(&self, value: &'e Expr) -> (&'static str, Argument<'e>) {
        let text_routine = match value.ty {
            Type::Int32 => return ("d", value.into()),
            Type::Int if literals::is_narrow(self.program, value) => return ("d", value.into()),
            Type::Int => return ("lld", value.into()),
            Type::Char => return ("c", value.into()),
            Type::Float => Some(self.program.float_text.map_or("hover_text", |it| it.facts().name)),
            Type::Bool => Some("coin_text"),
            Type::Runtime(ty) => ty.facts().text.map(|text| text.facts().name),
            _ => None,
        };
        ("s", text_routine.map_or(value.into(), |name| Argument::Converted(name, value)))
    }
}

impl<'e> Format<'e> {
    /// A width or a precision: in the format if it is a literal, and otherwise an argument.
    fn number(&mut self, number: &'e Expr) {
        if let ExprKind::Literal(Literal::Int(digits)) = number.kind {
            self.text.push_str(&digits.to_string());
        } else {
            self.text.push('*');
            self.arguments.push(Argument::Int(number));
        }
    }
}

/// The piece of format for a value that is written out as text.
fn literal_text(value: &Expr) -> Option<String> {
    match &value.kind {
        ExprKind::Literal(Literal::Str(text)) => Some(text::format(text)),
        ExprKind::Literal(Literal::Char(0)) => Some(String::new()),
        ExprKind::Literal(Literal::Char(c)) => Some(text::format(&char::from(*c).to_string())),
        ExprKind::Builtin(Builtin::CharText, character) => character.first().and_then(literal_text),
        _ => None,
    }
}
