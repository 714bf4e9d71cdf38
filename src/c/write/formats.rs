//! `printf`, and the other calls that take a format.

use super::Writer;
use super::calls::Argument;
use crate::c::{literals, text};
use crate::ir::{Builtin, Directive, Expr, ExprKind, Literal, Routine, RuntimeType, Side, Type};

#[derive(Default)]
struct FormatString<'e> {
    text: String,
    arguments: Vec<Argument<'e>>,
    /// If each `%s` takes a dynamically typed `Value`, the function that wraps a C string in one.
    string_converter: Option<&'static str>,
}

impl Writer<'_> {
    pub fn print(&mut self, values: &[Expr]) {
        let must_free = values.iter().any(|value| self.program.is_fresh(value));
        self.formatted(if must_free { "printf_and_free" } else { "printf" }, false, None, values);
    }

    /// Calls a function that takes a format as `printf` does, with `first` before the format.
    pub fn formatted(
        &mut self,
        helper: &'static str,
        can_fail: bool,
        first: Option<Argument>,
        values: &[Expr],
    ) {
        let FormatString { mut text, mut arguments, .. } = self.format(values, None);
        if text.is_empty() {
            // gcc warns about an empty format.
            (text, arguments) = ("%s".to_owned(), vec![Argument::Text("")]);
        }
        let arguments: Vec<_> =
            first.into_iter().chain([Argument::Text(&text)]).chain(arguments).collect();
        self.helper_call(helper, can_fail, &arguments);
    }

    /// Calls a routine with `Traits::FORMATS`: each `%s` in its format takes a `Value`.
    pub fn formatted_values(&mut self, routine: Routine, values: &[Expr]) {
        let FormatString { text, mut arguments, .. } =
            self.format(values, Some(RuntimeType::VALUE_OF_STRING));
        arguments.insert(0, Argument::Text(&text));
        self.checked_call(routine.facts().name, &arguments);
    }

    fn format<'e>(
        &mut self,
        values: &'e [Expr],
        string_converter: Option<&'static str>,
    ) -> FormatString<'e> {
        let buffers = values.iter().filter(|value| value.needs_text_buffer()).count();
        self.requirements.float_buffers = self.requirements.float_buffers.max(buffers);

        let mut format = FormatString { string_converter, ..FormatString::default() };
        for value in values {
            // A literal that would make the format too long for C becomes an argument instead.
            let room = text::MAX_LITERAL_BYTES.saturating_sub(format.text.len());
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
    fn conversion<'e>(&mut self, value: &'e Expr, format: &mut FormatString<'e>) {
        let name = |routine: Routine| routine.facts().name;
        let through = |converter| ("s", Argument::Converted(converter, value));
        let (letters, argument) = match value.ty {
            _ if let ExprKind::Builtin(Builtin::Directive(directive), operands) = &value.kind => {
                match directive {
                    // `side` is where the spaces go, so `Right` is C's left-aligning `%-6s`.
                    Directive::Width(side) => {
                        // A width of 0 pads nothing, and in `%0d` it would be read as a flag.
                        if operands[1].known_int() != Some(0) {
                            format
                                .number(if *side == Side::Right { "-" } else { "" }, &operands[1]);
                        }
                        return self.conversion(&operands[0], format);
                    }
                    Directive::General => ("g", Argument::Double(&operands[0])),
                    Directive::Prefix => {
                        format.number(".", &operands[1]);
                        ("s", Argument::Value(&operands[0]))
                    }
                    Directive::Fixed => {
                        format.number(".", &operands[1]);
                        ("f", Argument::Double(&operands[0]))
                    }
                }
            }
            Type::Int if !literals::is_c_int(self.program, value) => ("lld", value.into()),
            Type::Int | Type::Int32 => ("d", value.into()),
            Type::Char => ("c", value.into()),
            Type::Float => through(self.program.float_text.map_or("hover_text", name)),
            Type::Bool => through("coin_text"),
            Type::Str | Type::Buffer => {
                format.string_converter.map_or(("s", value.into()), through)
            }
            Type::Runtime(_) if format.string_converter.is_some() => ("s", value.into()),
            Type::Runtime(ty) if let Some(routine) = ty.facts().text => through(name(routine)),
            _ => return self.unlowered("printing a value of this type"),
        };
        format.text.push_str(letters);
        format.arguments.push(argument);
    }
}

impl<'e> FormatString<'e> {
    /// Adds a width or a precision: its digits if it is a literal, or else `*` and an argument.
    fn number(&mut self, prefix: &str, number: &'e Expr) {
        self.text.push_str(prefix);
        if let ExprKind::Literal(Literal::Int(digits)) = number.kind {
            self.text.push_str(&digits.to_string());
        } else {
            self.text.push('*');
            self.arguments.push(Argument::Int(number));
        }
    }
}

/// A string or character literal, escaped for a format. `'\0'` would end the format, so gives "".
fn literal_text(value: &Expr) -> Option<String> {
    match &value.kind {
        ExprKind::Literal(Literal::Str(text)) => Some(text::format(text)),
        ExprKind::Literal(Literal::Char(0)) => Some(String::new()),
        ExprKind::Literal(Literal::Char(c)) => Some(text::format(&char::from(*c).to_string())),
        ExprKind::Builtin(Builtin::CharText, character) => character.first().and_then(literal_text),
        _ => None,
    }
}
