//! Instruments a program to report each statement, change, call and return as it runs.
//!
//! Tracing runs before the passes and adds only ordinary IR, so they need no special cases.

mod reporters;
mod values;

use rustc_hash::FxHashMap;

use super::{MAX_EXCERPT_WIDTH, excerpt};
use crate::ir::{
    BinaryOp, Builtin, Declaration, Expr, ExprKind, FunctionId, Initialiser, Item, LoopStyle,
    Motive, Place, Program, Role, Selector, Stmt, StmtKind, Type, Variable, VariableId, flow,
};
use crate::source::{Source, Span, shortened};
use reporters::Reporter;

const MAX_STATEMENT_WIDTH: usize = 100;
/// How many lines of one statement are shown.
const MAX_LINES: usize = 6;

pub fn trace(program: &mut Program, source: &Source) {
    let (functions, count) = (program.functions.ids(), program.functions.len());
    let (function, reporters) = (program.main, FxHashMap::default());
    let mut tracer = Tracer { program, source, function, reporters, indexes: Vec::new() };
    tracer.globals();
    functions.for_each(|id| tracer.function(id));
    // The functions beyond the first `count` were just generated, in `reporters.rs`.
    program.items.extend(program.functions.ids().skip(count).map(Item::Function));
}

struct Tracer<'p> {
    program: &'p mut Program,
    source: &'p Source,
    function: FunctionId,
    reporters: FxHashMap<Reporter, FunctionId>,
    /// Temporaries for the indexes of changed elements, which still need their declarations.
    indexes: Vec<VariableId>,
}

impl Tracer<'_> {
    fn globals(&mut self) {
        let (mut items, mut previous) = (Vec::new(), Span::default());
        for item in std::mem::take(&mut self.program.items) {
            let Item::Global(stmt) = item else {
                items.push(item);
                continue;
            };
            let mut traced = Vec::new();
            self.statement(stmt, &mut previous, &mut traced);
            items.extend(traced.into_iter().map(Item::Global));
        }
        for &index in &self.indexes {
            self.program.variables[index].role = Role::Global;
        }
        self.program.items =
            self.declare_indexes().into_iter().map(Item::Global).chain(items).collect();
    }

    fn function(&mut self, id: FunctionId) {
        self.function = id;
        let mut body = std::mem::take(&mut self.program.functions[id].body);
        self.body(&mut body);
        let mut traced = self.declare_indexes();
        if id != self.program.main {
            traced.extend(self.report_entry());
            let function = &self.program.functions[id];
            if function.result.is_none() && flow::can_finish(&body) {
                body.extend(self.report_exit(None, function.end));
            }
        }
        traced.append(&mut body);
        self.program.functions[id].body = traced;
    }

    fn declare_indexes(&mut self) -> Vec<Stmt> {
        self.indexes.drain(..).map(|index| Stmt::declare(index, None, Span::default())).collect()
    }

    fn body(&mut self, body: &mut Vec<Stmt>) {
        let mut previous = Span::default();
        for stmt in std::mem::take(body) {
            self.statement(stmt, &mut previous, body);
        }
    }

    /// `previous` is the span shown last, so that `clock a, b;`, two declarations, is shown once.
    fn statement(&mut self, mut stmt: Stmt, previous: &mut Span, out: &mut Vec<Stmt>) {
        let span = stmt.span;
        stmt.each_expr_mut(&mut |expr| expr.walk_mut(&mut |part| self.report_change(part)));
        stmt.each_body_mut(|inner| self.body(inner));
        let is_shown_by_test = match &stmt.kind {
            StmtKind::Loop(looped) => looped.style == LoopStyle::While,
            other => matches!(other, StmtKind::If(..) | StmtKind::Trivia(_)),
        };
        if !is_shown_by_test && std::mem::replace(previous, span) != span {
            self.show(span, out);
        }

        let mut after = None;
        match &mut stmt.kind {
            StmtKind::Declare(declaration) => after = self.report_declared(declaration, span),
            StmtKind::Print(values) => stmt = self.traced_print(std::mem::take(values), span, out),
            StmtKind::If(arms, _) => {
                arms.iter_mut().for_each(|arm| self.report_condition(&mut arm.condition, true))
            }
            StmtKind::Loop(looped) => {
                // A loop's step shows the head, so the test shows it only if there is no step.
                let shows_head = looped.step.is_none();
                if let Some(condition) = &mut looped.condition {
                    self.report_condition(condition, shows_head);
                }
                if let Some(step) = &mut looped.step {
                    let arguments = vec![self.head_around(span), step.take()];
                    *step = self.call(Reporter::Sequence(arguments[1].ty), span, arguments);
                }
                // A loop's header has no room for a statement, so its initialiser does the reporting.
                if let Some(Stmt { kind: StmtKind::Declare(start), span }) = &mut looped.start
                    && let Some(Initialiser::Value(value)) = &mut start.initialiser
                {
                    let label = format!("{} = ", self.program.variables[start.variable].name);
                    self.report(value, Expr::text(&label, *span));
                }
            }
            StmtKind::Switch(switch) => self.report_value(&mut switch.subject, span),
            StmtKind::Return(value) if self.function != self.program.main => {
                if let Some(value) = value {
                    out.push(self.program.hold("result", value, Motive::Reuse));
                }
                out.extend(self.report_exit(value.clone(), span));
            }
            _ => {}
        }
        out.push(stmt);
        out.extend(after);
    }

    /// Wraps an assignment, `++` or `--` in a call that reports the new value.
    fn report_change(&mut self, expr: &mut Expr) {
        let (ty, span) = (expr.ty, expr.span);
        let (reporter, label) = match &mut expr.kind {
            ExprKind::Assign(_, parts) => (Reporter::Value(ty), self.label(&mut parts.0, span)),
            ExprKind::Step(op, place) => (Reporter::Step(ty, *op), self.label(place, span)),
            _ => return,
        };
        *expr = self.call(reporter, span, vec![expr.take(), label]);
    }

    /// Wraps any expression in a call that reports its value after the label.
    fn report(&mut self, expr: &mut Expr, label: Expr) {
        *expr = self.call(Reporter::Value(expr.ty), expr.span, vec![expr.take(), label]);
    }

    /// Reports a new variable, except an array or record that starts as all zeros.
    fn report_declared(&self, declaration: &Declaration, span: Span) -> Option<Stmt> {
        let variable = &self.program.variables[declaration.variable];
        if variable.is_generated || !variable.is_single() && declaration.initialiser.is_none() {
            return None;
        }
        let mut parts = vec![Expr::text(&format!("  {} = ", variable.name), span)];
        values::describe_place(self.program, declaration.variable.into(), span, &mut parts);
        Some(line(self.line_number(span), parts))
    }

    /// The place as text, such as `party[2]@hp = `. `party[f()]` is rewritten to
    /// `party[index = f()]` and the text reads `index`, so that `f()` still runs only once.
    fn label(&mut self, place: &mut Place, span: Span) -> Expr {
        let mut parts = Vec::new();
        let mut written = self.program.variables[place.variable].name.to_string();
        for selector in &mut place.path {
            match selector {
                Selector::Of(_) => {}
                Selector::Member(member) => {
                    written += self.program.member_sign;
                    written += &self.program.variables[*member].name;
                }
                Selector::Index(index) => {
                    let held = self.program.variables.add(Variable::temporary("index", Type::Int));
                    self.indexes.push(held);
                    *index = Expr::assign(held, index.take());
                    parts.push(Expr::text(&format!("{written}["), span));
                    written = "]".to_owned();
                    parts.push(Expr::variable(held, Type::Int, span));
                }
            }
        }
        let last = Expr::text(&(written + " = "), span);
        if parts.is_empty() {
            return last;
        }
        parts.push(last);
        joined(parts, span)
    }

    /// Reports the value after the expression's own text, as in `hp > 0 is heads`.
    fn report_value(&mut self, expr: &mut Expr, span: Span) {
        let label = format!("{} is ", excerpt(self.source, expr.span, MAX_EXCERPT_WIDTH));
        self.report(expr, Expr::text(&label, span));
    }

    /// Reports a condition each time that it is tested: `show_head() && report(condition)`.
    fn report_condition(&mut self, condition: &mut Expr, shows_head: bool) {
        let span = condition.span;
        self.report_value(condition, span);
        if shows_head {
            *condition = Expr::binary(BinaryOp::And, self.head_around(span), condition.take());
        }
    }

    /// A call that shows the head around the span, such as `flight (hp > 0) {`, or else its line.
    fn head_around(&mut self, span: Span) -> Expr {
        let head = self.program.enclosures.opened_by(span).map(|body| body.head);
        let head = head.unwrap_or_else(|| self.source.line_span(self.source.line_of(span.start())));
        let text = Expr::text(&excerpt(self.source, head, MAX_STATEMENT_WIDTH), head);
        self.call(Reporter::Head, span, vec![text])
    }

    /// Replaces a print. The trace sees the text too, to know whether a line was left unfinished.
    fn traced_print(&mut self, mut values: Vec<Expr>, span: Span, out: &mut Vec<Stmt>) -> Stmt {
        // Each value gets a statement of its own, so that an error in a print of several lines
        // names the value's line, not the print's first.
        if self.source.slice(span).contains('\n') {
            let unknown = values.iter_mut().filter(|value| value.known.is_none());
            out.extend(unknown.map(|value| self.program.hold("said", value, Motive::Order)));
        }
        Stmt::evaluate(self.call(Reporter::Output, span, vec![joined(values, span)]))
    }

    fn show(&self, span: Span, out: &mut Vec<Stmt>) {
        let first = self.source.line_of(span.start()) as i64;
        for (number, written) in (first..).zip(self.source.slice(span).lines()).take(MAX_LINES) {
            let indent = if number > first { "    " } else { "" };
            let shown = format!("{indent}{}", shortened(written.trim(), MAX_STATEMENT_WIDTH));
            out.push(line(Expr::int(number, span), vec![Expr::text(&shown, span)]));
        }
    }

    /// Reports a call, as in `-> heal(amount = 3)`, and indents what follows.
    fn report_entry(&self) -> [Stmt; 2] {
        let function = &self.program.functions[self.function];
        let span = function.head;
        let mut parts = vec![Expr::text(&format!("-> {}(", function.name), span)];
        for (position, &parameter) in function.parameters.iter().enumerate() {
            let name = &self.program.variables[parameter].name;
            let separator = if position > 0 { ", " } else { "" };
            parts.push(Expr::text(&format!("{separator}{name} = "), span));
            values::describe(self.program, self.program.read(parameter, span), &mut parts);
        }
        parts.push(Expr::text(")", span));
        [line(self.line_number(span), parts), action(Builtin::TraceDeeper, Vec::new(), span)]
    }

    /// Reports a return, as in `<- heal returns 7`.
    fn report_exit(&self, result: Option<Expr>, span: Span) -> [Stmt; 2] {
        let name = &self.program.functions[self.function].name;
        let verb = if result.is_some() { "returns " } else { "ends" };
        let mut parts = vec![Expr::text(&format!("<- {name} {verb}"), span)];
        if let Some(result) = result {
            values::describe(self.program, result, &mut parts);
        }
        [action(Builtin::TraceShallower, Vec::new(), span), line(self.line_number(span), parts)]
    }

    fn line_number(&self, span: Span) -> Expr {
        Expr::int(self.source.line_of(span.start()) as i64, span)
    }
}

fn joined(parts: Vec<Expr>, span: Span) -> Expr {
    Expr::builtin(Builtin::Join, parts, Type::Str, span)
}

fn action(builtin: Builtin, operands: Vec<Expr>, span: Span) -> Stmt {
    Stmt::evaluate(Expr::builtin(builtin, operands, Type::Nothing, span))
}

/// Writes one line of the trace. `number` is the source line that it is about.
fn line(number: Expr, mut parts: Vec<Expr>) -> Stmt {
    let span = number.span;
    let is_plain_text = parts.len() == 1 && parts.iter().all(|part| part.ty == Type::Str);
    let shown = parts.pop_if(|_| is_plain_text).unwrap_or_else(|| joined(parts, span));
    action(Builtin::TraceLine, vec![number, shown], span)
}
