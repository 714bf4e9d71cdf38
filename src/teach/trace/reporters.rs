//! The code that sends an event's values, and the generated functions that emit an event from
//! inside an expression.

use super::instrument::Tracer;
use super::most_elements;
use crate::ir::routines::routines;
use crate::ir::{
    BinaryOp, Builtin, Expr, ExprKind, Function, FunctionId, Literal, Loop, Place, RecordId,
    Selector, Stmt, StmtKind, Type, Variable,
};
use crate::source::Span;

routines! { Emit:
    /// Starts an event.
    Begin = "trace_begin"(site: Int) -> Nothing, IO;
    /// Adds an integer, a Boolean or a character to the event.
    Number = "trace_number"(value: Any) -> Nothing, IO;
    /// Adds a float.
    Float = "trace_hover"(value: Float) -> Nothing, IO;
    /// Adds the start of a string.
    Text = "trace_rope"(value: Str) -> Nothing, IO;
    /// Ends the event, and sends it.
    End = "trace_end"() -> Nothing, IO;
    /// Sends a whole event that has no values, and gives true.
    Reach = "trace_reach"(site: Int) -> Bool as "reached", IO;
    /// Ends the event that a print has started.
    EndOutput = "trace_end_output"() -> Nothing, IO;
}

pub fn emit<const N: usize>(routine: Emit, operands: [Expr; N], span: Span) -> Stmt {
    Stmt::evaluate(Expr::routine(routine, operands.into(), Type::Nothing, span))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reporter {
    /// Takes a site, a value and some indexes, emits them, and returns the value. With the `step`
    /// of `x++` or `x--`, it takes and returns the old value, but emits the new one.
    Value { ty: Type, indexes: usize, step: Option<BinaryOp> },
    /// Does nothing with its arguments, which are the report of a loop's head and then the loop's
    /// step, of this type. The call stands in for C's `a, b`.
    Sequence(Type),
    /// Takes a record, and adds its members to the event.
    Members(RecordId),
}

impl Tracer<'_> {
    pub fn send(&mut self, value: Expr, out: &mut Vec<Stmt>) {
        let span = value.span;
        out.push(match value.ty {
            Type::Record(it) => Stmt::evaluate(self.call(Reporter::Members(it), span, vec![value])),
            Type::Float => emit(Emit::Float, [value], span),
            Type::Str => emit(Emit::Text, [value], span),
            _ => emit(Emit::Number, [value], span),
        });
    }

    /// Like `send`, but the place may be an array or a row of one.
    pub fn send_place(&mut self, place: Place, span: Span, out: &mut Vec<Stmt>) {
        let variable = &self.program.variables[place.leaf()];
        let Some(dimension) = variable.dimensions.get(place.depth()) else {
            return self.send(Expr::new(ExprKind::Read(place), variable.ty, span), out);
        };
        let most = Expr::int(most_elements(variable.dimensions.len()), span);
        let sizes = vec![dimension.size(self.program, span), most];
        let counter = self.program.variables.add(Variable::temporary("element", Type::Int));
        let index = self.program.read(counter, span);
        let mut body = Vec::new();
        self.send_place(place.with(Selector::Index(index.clone())), span, &mut body);
        let looped = Loop::stepping(
            Stmt::declare(counter, Some(Expr::int(0, span)), span),
            Expr::binary(
                BinaryOp::Less,
                index,
                Expr::builtin(Builtin::Min, sizes, Type::Int, span),
            ),
            Expr::step(BinaryOp::Add, counter, span),
            body,
        );
        out.push(Stmt::new(looped.into(), span));
    }

    pub fn call(&mut self, reporter: Reporter, span: Span, arguments: Vec<Expr>) -> Expr {
        let function = self.reporters.get(&reporter).copied();
        let function = function.unwrap_or_else(|| self.define(reporter));
        let ty = self.program.functions[function].result.unwrap_or(Type::Nothing);
        Expr::new(ExprKind::Call(function, arguments), ty, span)
    }

    fn define(&mut self, reporter: Reporter) -> FunctionId {
        let span = self.program.functions[self.program.main].head;
        let (mut parameters, mut body, mut result) = (Vec::new(), Vec::new(), None);
        let mut parameter = |name: &str, ty| {
            let id = self.program.variables.add(Variable::generated_parameter(name, ty));
            parameters.push(id);
            Expr::variable(id, ty, span)
        };
        match reporter {
            Reporter::Value { ty, indexes, step } => {
                body.push(emit(Emit::Begin, [parameter("site", Type::Int)], span));
                let value = parameter("value", ty);
                let indexes = (0..indexes).map(|_| parameter("index", Type::Int));
                body.extend(indexes.map(|index| emit(Emit::Number, [index], span)));
                let mut sent = value.clone();
                if let Some(op) = step {
                    // This needs no check: the step itself has already succeeded.
                    let one = if ty == Type::Float { Literal::Float(1.0) } else { Literal::Int(1) };
                    sent = Expr::binary(op, sent, Expr::literal(one, span));
                }
                self.send(sent, &mut body);
                body.push(emit(Emit::End, [], span));
                body.push(Stmt::new(StmtKind::Return(Some(value)), span));
                result = Some(ty);
            }
            Reporter::Sequence(ty) => {
                parameter("reached", Type::Bool);
                parameter("value", ty);
            }
            Reporter::Members(record) => {
                parameter("value", Type::Record(record));
                for member in self.program.records[record].members.clone() {
                    let place = Place::from(parameters[0]).with(Selector::Member(member));
                    self.send_place(place, span, &mut body);
                }
            }
        }
        let function = Function::generated("traced", result, span);
        let id = self.program.functions.add(Function { parameters, body, ..function });
        self.reporters.insert(reporter, id);
        id
    }
}
