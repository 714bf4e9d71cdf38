//! Calls of the program's functions, of the runtime and of `printf`.

use super::Writer;
use crate::c::layout::mark;
use crate::c::{literals, text};
use crate::ir::routines::Values;
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Literal, Place, Routine, Storage, Type};

#[derive(Clone, Copy)]
pub enum Argument<'a> {
    Value(&'a Expr),
    /// A value inside a call of the runtime's function of that name.
    Converted(&'static str, &'a Expr),
    Place(&'a Place),
    Address(&'a Place),
    /// A string literal.
    Text(&'a str),
    Code(&'a str),
}

impl Writer<'_> {
    pub fn call(&mut self, helper: &'static str, arguments: &[Argument]) {
        self.helper(helper);
        self.arguments(arguments);
    }

    /// Calls a helper that can fail, and so has to know its line.
    pub fn check(&mut self, helper: &'static str, arguments: &[Argument]) {
        self.mark(mark::CHECK);
        self.open_checks += 1;
        self.call(helper, arguments);
        self.open_checks -= 1;
    }

    pub fn maybe_check(&mut self, helper: &'static str, can_fail: bool, arguments: &[Argument]) {
        if can_fail { self.check(helper, arguments) } else { self.call(helper, arguments) }
    }

    pub fn function_call(&mut self, function: FunctionId, values: &[Expr]) {
        let parameters = &self.program.functions[function].parameters;
        let arguments: Vec<_> = (values.iter().zip(parameters))
            .map(|(value, &parameter)| {
                match (&value.kind, self.program.variables[parameter].storage) {
                    (ExprKind::Read(place), Storage::Borrowed) => Argument::Address(place),
                    _ => Argument::Value(value),
                }
            })
            .collect();
        self.put(self.names.of(function));
        self.arguments(&arguments);
    }

    pub fn print(&mut self, values: &[Expr]) {
        let must_free = values.iter().any(|value| self.program.is_fresh(value));
        self.formatted(if must_free { "printf_and_free" } else { "printf" }, false, values);
    }

    /// Calls something that takes a format, as `printf` does.
    pub fn formatted(&mut self, helper: &'static str, can_fail: bool, values: &[Expr]) {
        let (mut format, mut arguments) = self.format(values);
        if format.is_empty() {
            // gcc warns about an empty format.
            (format, arguments) = ("%s".to_owned(), vec![Argument::Text("")]);
        }
        arguments.insert(0, Argument::Text(&format));
        self.maybe_check(helper, can_fail, &arguments);
    }

    /// Calls a routine whose format takes a tagged value for each `%s`, and never a string of C.
    pub fn formatted_values(&mut self, helper: &'static str, values: &[Expr]) {
        let (format, mut arguments) = self.format(values);
        for argument in &mut arguments {
            if let Argument::Value(too_long @ Expr { ty: Type::Str, .. }) = *argument {
                *argument = Argument::Converted(Routine::from(Values::Str).facts().name, too_long);
            }
        }
        arguments.insert(0, Argument::Text(&format));
        self.check(helper, &arguments);
    }

    /// The `printf` format that prints the values, and its arguments.
    fn format<'e>(&mut self, values: &'e [Expr]) -> (String, Vec<Argument<'e>>) {
        let hovers = values.iter().filter(|value| value.ty.needs_text_buffer()).count();
        self.demands.hovers_at_once = self.demands.hovers_at_once.max(hovers);

        let float_text = self.program.float_text.map_or("hover_text", |own| own.facts().name);
        let (mut format, mut arguments) = (String::new(), Vec::new());
        for value in values {
            let room = text::LONGEST_STRING.saturating_sub(format.len());
            if let Some(text) = literal_text(value).filter(|text| text.len() <= room) {
                format.push_str(&text);
                continue;
            }
            let (specifier, argument) = match value.ty {
                Type::Int if literals::is_narrow(self.program, value) => ("%d", value.into()),
                Type::Int => ("%lld", value.into()),
                Type::Char => ("%c", value.into()),
                Type::Float => ("%s", Argument::Converted(float_text, value)),
                Type::Bool => ("%s", Argument::Converted("coin_text", value)),
                Type::Runtime(ty) => match ty.facts().text {
                    Some(text) => ("%s", Argument::Converted(text.facts().name, value)),
                    None => ("%s", value.into()),
                },
                _ => ("%s", value.into()),
            };
            format.push_str(specifier);
            arguments.push(argument);
        }
        (format, arguments)
    }

    fn arguments(&mut self, arguments: &[Argument]) {
        self.put("(");
        self.group(|this| {
            for (position, argument) in arguments.iter().enumerate() {
                if position > 0 {
                    this.put(",");
                    match argument {
                        Argument::Value(value) | Argument::Converted(_, value) => {
                            this.space_before(value.span);
                        }
                        _ => this.mark(mark::SPACE),
                    }
                }
                this.argument(*argument);
            }
        });
        self.put(")");
    }

    fn argument(&mut self, argument: Argument) {
        match argument {
            Argument::Value(value) => self.expr(value),
            Argument::Converted(helper, value) => self.call(helper, &[value.into()]),
            Argument::Place(place) => self.place(place),
            Argument::Address(place) => self.address(place),
            Argument::Text(text) => self.string(text),
            Argument::Code(code) => self.put(code),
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

impl<'a> From<&'a Expr> for Argument<'a> {
    fn from(value: &'a Expr) -> Self {
        Argument::Value(value)
    }
}
