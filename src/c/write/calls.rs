//! Calls of the program's functions and of the runtime.

use super::Writer;
use super::expressions::Precedence;
use crate::c::layout::mark;
use crate::c::literals;
use crate::ir::{Builtin, Expr, ExprKind, FunctionId, Literal, Place, Storage, UnaryOp};

#[derive(Clone, Copy)]
pub enum Argument<'a> {
    Value(&'a Expr),
    /// A value passed through a function of the runtime, as in `coin_text(value)`.
    Converted(&'static str, &'a Expr),
    /// A `printf` argument that must be exactly an `int`, or a `double`: varargs do not convert.
    Int(&'a Expr),
    Double(&'a Expr),
    Place(&'a Place),
    Address(&'a Place),
    /// Text that is quoted and escaped, as a string literal.
    Text(&'a str),
    /// C that is written as it is.
    Code(&'a str),
}

impl Writer<'_> {
    pub fn call(&mut self, helper: &'static str, arguments: &[Argument]) {
        self.library_name(helper);
        self.arguments(arguments);
    }

    /// Calls a macro that can fail and reports `__LINE__`. The author's line breaks among its
    /// arguments are dropped: see `space_before`.
    pub fn checked_call(&mut self, helper: &'static str, arguments: &[Argument]) {
        self.mark(mark::CHECK);
        self.open_checks += 1;
        self.call(helper, arguments);
        self.open_checks -= 1;
    }

    pub fn helper_call(&mut self, helper: &'static str, can_fail: bool, arguments: &[Argument]) {
        if can_fail { self.checked_call(helper, arguments) } else { self.call(helper, arguments) }
    }

    pub fn function_call(&mut self, function: FunctionId, values: &[Expr]) {
        let parameters = &self.program.functions[function].parameters;
        let storages = parameters.iter().map(|&id| self.program.variables[id].storage);
        let arguments = values.iter().zip(storages).map(|(value, storage)| match &value.kind {
            ExprKind::Read(place) if storage == Storage::Borrowed => Argument::Address(place),
            _ => Argument::Value(value),
        });
        let arguments: Vec<_> = arguments.collect();
        self.put(self.names.of(function));
        self.arguments(&arguments);
    }

    pub fn arguments(&mut self, arguments: &[Argument]) {
        use Argument::{Converted, Double, Int, Value};
        let span_of = |argument: &Argument| match argument {
            Value(value) | Converted(_, value) | Int(value) | Double(value) => Some(value.span),
            _ => None,
        };
        self.put("(");
        self.comma_list(arguments, span_of, |this, &argument| this.argument(argument));
        self.put(")");
    }

    pub fn argument(&mut self, argument: Argument) {
        match argument {
            Argument::Value(value) => self.expr(value),
            Argument::Converted(helper, value) => self.call(helper, &[value.into()]),
            Argument::Int(value) if literals::is_c_int(self.program, value) => self.expr(value),
            Argument::Int(value) => self.cast("int", value),
            Argument::Double(value) => match (&value.kind, &value.known) {
                (ExprKind::Unary(UnaryOp::ToFloat, integer), Some(Literal::Float(known)))
                    if matches!(integer.kind, ExprKind::Literal(_)) =>
                {
                    self.put(&literals::float(*known));
                }
                (ExprKind::Unary(UnaryOp::ToFloat, integer), _) => self.cast("double", integer),
                _ => self.expr(value),
            },
            Argument::Place(place) => self.place(place),
            Argument::Address(place) => self.address(place),
            Argument::Text(text) => self.string(text),
            Argument::Code(code) => self.put(code),
        }
    }

    /// Writes `(ty)value`, dropping any `(int)` cast that the value itself would start with.
    pub fn cast(&mut self, ty: &str, value: &Expr) {
        self.out.extend(["(", ty, ")"]);
        let inner = match &value.kind {
            ExprKind::Builtin(Builtin::AsInt, uncast) => &uncast[0],
            _ => value,
        };
        self.operand(inner, Precedence::Unary);
    }
}

impl<'a> From<&'a Expr> for Argument<'a> {
    fn from(value: &'a Expr) -> Self {
        Argument::Value(value)
    }
}
