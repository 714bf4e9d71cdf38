//! Generated functions that write to the trace from inside an expression.

use super::{Tracer, action, line, values};
use crate::ir::{
    BinaryOp, Builtin, Expr, ExprKind, Function, FunctionId, Literal, Stmt, StmtKind, Type,
    Variable,
};
use crate::source::Span;

/// A kind of generated function. Each takes a line number last, even if it has no use for one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reporter {
    /// Shows the text of a head, such as `punch (hp > 0) {`, and returns true.
    Head,
    /// Takes a value and a label, shows the label and then the value, and returns the value.
    Value(Type),
    /// As `Value`, for `x++` or `x--`: takes and returns the old value, but shows the new one.
    Step(Type, BinaryOp),
    /// Takes a `Head`'s result and a loop's step, and does nothing: a stand-in for C's `a, b`.
    Sequence(Type),
    /// Prints the program's own output, and tells the trace whether it ended with a newline.
    Output,
}

impl Tracer<'_> {
    pub fn call(&mut self, reporter: Reporter, span: Span, mut arguments: Vec<Expr>) -> Expr {
        let function = self.reporters.get(&reporter).copied();
        let function = function.unwrap_or_else(|| self.define(reporter));
        arguments.push(self.line_number(span));
        let ty = self.program.functions[function].result.unwrap_or(Type::Nothing);
        Expr::new(ExprKind::Call(function, arguments), ty, span)
    }

    fn define(&mut self, reporter: Reporter) -> FunctionId {
        let span = self.program.functions[self.program.main].head;
        let mut parameters = Vec::new();
        let mut parameter = |name: &str, ty| {
            let id = self.program.variables.add(Variable::generated_parameter(name, ty));
            parameters.push(id);
            Expr::variable(id, ty, span)
        };
        let (mut body, result) = match reporter {
            Reporter::Value(ty) | Reporter::Step(ty, _) => {
                let value = parameter("value", ty);
                let mut parts = vec![Expr::text("  ", span), parameter("label", Type::Str)];
                let number = parameter("line", Type::Int);
                let mut shown = value.clone();
                if let Reporter::Step(_, op) = reporter {
                    // This needs no check: the step itself has already succeeded.
                    let one = if ty == Type::Float { Literal::Float(1.0) } else { Literal::Int(1) };
                    shown = Expr::binary(op, shown, Expr::literal(one, span));
                }
                values::describe(self.program, shown, &mut parts);
                (vec![line(number, parts)], Some(value))
            }
            Reporter::Head => {
                let (head, number) = (parameter("head", Type::Str), parameter("line", Type::Int));
                (vec![line(number, vec![head])], Some(Expr::bool(true, span)))
            }
            Reporter::Sequence(ty) => {
                parameter("shown", Type::Bool);
                parameter("value", ty);
                parameter("line", Type::Int);
                (Vec::new(), None)
            }
            Reporter::Output => {
                let (said, _) = (parameter("said", Type::Str), parameter("line", Type::Int));
                let print = Stmt::new(StmtKind::Print(vec![said.clone()]), span);
                (vec![print, action(Builtin::TraceOutput, vec![said], span)], None)
            }
        };
        let result_type = result.as_ref().map(|result| result.ty);
        body.extend(result.map(|result| Stmt::new(StmtKind::Return(Some(result)), span)));
        let function = Function::generated("traced", result_type, span);
        let id = self.program.functions.add(Function { parameters, body, ..function });
        self.reporters.insert(reporter, id);
        id
    }
}
