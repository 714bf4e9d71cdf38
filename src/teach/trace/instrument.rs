//! Makes a program emit an event for each statement, test, store, call, return, print and input.
//! This runs before the passes and adds only ordinary IR, so they need no special cases.

use rustc_hash::{FxHashMap, FxHashSet};

use super::reporters::{Emit, Reporter, emit};
use super::{EVENT_START, Site, SiteKind, Sites, Step, Target, quests};
use crate::ir::{
    self, BinaryOp, Builtin, Declaration, Dimension, Expr, ExprKind, FunctionId, Initialiser, Item,
    Literal, Loop, LoopStyle, Motive, Place, Program, Role, Selector, Stmt, StmtKind, Type,
    UnaryOp, Variable, VariableId, flow,
};
use crate::source::{Source, Span};

/// Traces the functions named in `only` and all that they call, or everything if `only` is empty.
pub fn trace(program: &mut Program, source: &Source, only: &[String]) -> Sites {
    let (main, written) = (program.main, program.functions.ids());
    let count = program.functions.len();
    let name = |id| program.functions[id].name.clone();
    let others = program.functions.ids().filter(|&id| id != main);
    let (ids, names): (Vec<_>, Vec<_>) = others.map(|id| (id, name(id))).unzip();
    let chosen = ids.into_iter().filter(|&id| only.iter().any(|it| *it == name(id))).collect();
    let traced =
        if only.is_empty() { written.collect() } else { quests::separate(program, chosen) };
    let (functions, traced) = (program.functions.ids(), FxHashSet::from_iter(traced));

    let mut tracer = Tracer {
        program,
        source,
        function: main,
        sites: Vec::new(),
        reporters: FxHashMap::default(),
        indexes: Vec::new(),
        open: Vec::new(),
    };
    if only.is_empty() {
        tracer.globals();
    }
    for id in functions {
        if traced.contains(&id) { tracer.function(id) } else { tracer.untraced_function(id) }
    }
    let all = tracer.sites;
    // The functions beyond the first `count` are copies and reporters.
    program.items.extend(program.functions.ids().skip(count).map(Item::Function));
    let variables = program.variables.map(|variable| super::Variable {
        name: variable.name.clone(),
        ty: variable.ty,
        dimensions: variable.dimensions.iter().map(Dimension::fixed).collect(),
    });
    let members = program.records.map(|record| record.members.clone());
    Sites { all, variables, members, member_sign: program.member_sign, quests: names }
}

pub(super) struct Tracer<'p> {
    pub program: &'p mut Program,
    source: &'p Source,
    function: FunctionId,
    sites: Vec<Site>,
    pub reporters: FxHashMap<Reporter, FunctionId>,
    /// Temporaries for the indexes of changed elements, which still need their declarations.
    indexes: Vec<VariableId>,
    /// The sites of the declarations whose scopes have not ended.
    open: Vec<usize>,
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
            self.report_call(&mut traced);
            let function = &self.program.functions[id];
            if function.result.is_none() && flow::can_finish(&body) {
                self.report_return(None, function.end, &mut body);
            }
        }
        traced.append(&mut body);
        self.program.functions[id].body = traced;
    }

    /// Only turns its prints into events, so that the decoder can tell them from runtime messages.
    fn untraced_function(&mut self, id: FunctionId) {
        let mut body = std::mem::take(&mut self.program.functions[id].body);
        let is_print = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Print(_));
        ir::expand_stmts(&mut body, &is_print, &mut |mut stmt, out| {
            let StmtKind::Print(values) = &mut stmt.kind else { return };
            let end = self.frame_output(values, stmt.span);
            out.extend([stmt, end]);
        });
        self.program.functions[id].body = body;
    }

    fn declare_indexes(&mut self) -> Vec<Stmt> {
        self.indexes.drain(..).map(|index| Stmt::declare(index, None, Span::default())).collect()
    }

    /// Adds a site, and gives its number.
    fn site(&mut self, kind: SiteKind, span: Span) -> Expr {
        self.sites.push(Site { span, kind });
        Expr::int(self.sites.len() as i64 - 1, span)
    }

    fn body(&mut self, body: &mut Vec<Stmt>) {
        let (mut previous, outer) = (Span::default(), self.open.len());
        for stmt in std::mem::take(body) {
            self.statement(stmt, &mut previous, body);
        }
        self.end_scopes(outer);
    }

    /// Ends the scopes of all the open declarations but the first `outer`.
    fn end_scopes(&mut self, outer: usize) {
        let end = self.sites.len();
        for site in self.open.drain(outer..) {
            if let SiteKind::Declare { scope_end, .. } = &mut self.sites[site].kind {
                *scope_end = end;
            }
        }
    }

    /// `previous` is the span shown last, so that `clock a, b;`, two declarations, is shown once.
    fn statement(&mut self, mut stmt: Stmt, previous: &mut Span, out: &mut Vec<Stmt>) {
        let (span, outer) = (stmt.span, self.open.len());
        let is_shown_by_test = match &stmt.kind {
            StmtKind::Loop(looped) => looped.style == LoopStyle::While,
            other => matches!(other, StmtKind::If(..) | StmtKind::Trivia(_)),
        };
        if !is_shown_by_test && std::mem::replace(previous, span) != span {
            out.push(emit(Emit::Reach, [self.site(SiteKind::Statement, span)], span));
        }

        // Operands are chosen while the conditions are still as the author wrote them.
        match &mut stmt.kind {
            StmtKind::If(arms, _) => {
                arms.iter_mut().for_each(|arm| self.report_condition(&mut arm.condition, true))
            }
            StmtKind::Loop(looped) => self.report_header(looped, span),
            StmtKind::Switch(switch) => {
                let kind = SiteKind::Test(switch.subject.ty);
                self.report(&mut switch.subject, kind);
            }
            _ => {}
        }
        stmt.each_expr_mut(&mut |expr| expr.walk_mut(&mut |part| self.report_change(part)));
        stmt.each_body_mut(|inner| self.body(inner));
        self.end_scopes(outer);

        let mut after = Vec::new();
        match &mut stmt.kind {
            StmtKind::Declare(declaration) => self.report_declared(declaration, span, &mut after),
            StmtKind::Print(values) => after.push(self.frame_output(values, span)),
            StmtKind::Return(value) if self.function != self.program.main => {
                if let Some(value) = value {
                    out.push(self.program.hold("result", value, Motive::Reuse));
                }
                self.report_return(value.clone(), span, out);
            }
            _ => {}
        }
        out.push(stmt);
        out.append(&mut after);
    }

    fn report_header(&mut self, looped: &mut Loop, span: Span) {
        // A `for` header has no room for another statement, so the initialiser reports its value.
        if let Some(Stmt { kind: StmtKind::Declare(start), .. }) = &mut looped.start {
            if start.initialiser.is_none() {
                let zero = Literal::zero(self.program.variables[start.variable].ty);
                start.initialiser = zero.map(|zero| Initialiser::Value(Expr::literal(zero, span)));
            }
            if let Some(Initialiser::Value(value)) = &mut start.initialiser {
                let kind = self.open_scope(start.variable, true);
                self.report(value, kind);
            }
        }
        // A loop's step shows the head, so the test shows it only if there is no step.
        if let Some(condition) = &mut looped.condition {
            self.report_condition(condition, looped.step.is_none());
        }
        if let Some(step) = &mut looped.step {
            let arguments = vec![self.head_around(span), step.take()];
            *step = self.call(Reporter::Sequence(arguments[1].ty), span, arguments);
        }
    }

    /// Opens a variable's scope and gives the `SiteKind` of its declaration, which must be the next
    /// site added. `end_scopes` fills in `scope_end`.
    fn open_scope(&mut self, variable: VariableId, has_value: bool) -> SiteKind {
        self.open.push(self.sites.len());
        SiteKind::Declare { variable, has_value, scope_end: usize::MAX }
    }

    fn report_declared(&mut self, declaration: &Declaration, span: Span, out: &mut Vec<Stmt>) {
        let variable = &self.program.variables[declaration.variable];
        if variable.is_generated {
            return;
        }
        let run_time = variable.dimensions.iter().filter(|dimension| dimension.fixed().is_none());
        let sizes: Vec<_> = run_time.map(|it| it.size(self.program, span)).collect();
        let has_value = variable.is_single() || declaration.initialiser.is_some();
        let kind = self.open_scope(declaration.variable, has_value);
        out.push(emit(Emit::Begin, [self.site(kind, span)], span));
        sizes.into_iter().for_each(|size| self.send(size, out));
        if has_value {
            self.send_place(declaration.variable.into(), span, out);
        }
        out.push(emit(Emit::End, [], span));
    }

    /// Wraps an assignment, `++` or `--` in a call that reports the new value.
    fn report_change(&mut self, expr: &mut Expr) {
        let (ty, span) = (expr.ty, expr.span);
        let (place, step, is_input) = match &mut expr.kind {
            ExprKind::Assign(_, parts) => {
                let is_input = matches!(parts.1.kind, ExprKind::Builtin(Builtin::Input, _));
                (&mut parts.0, None, is_input)
            }
            ExprKind::Step(op, place) => (place, Some(*op), false),
            _ => return,
        };
        let (path, indexes) = self.hold_indexes(place, span);
        let target = Target { variable: place.variable, path, ty };
        let kind = if is_input { SiteKind::Input(target) } else { SiteKind::Store(target) };
        let reporter = Reporter::Value { ty, indexes: indexes.len(), step };
        let arguments = [self.site(kind, span), expr.take()].into_iter().chain(indexes).collect();
        *expr = self.call(reporter, span, arguments);
    }

    /// Rewrites `party[f()]` to `party[index = f()]`, so that `f()` still runs only once. Gives the
    /// place's path, and a read of each such `index`.
    fn hold_indexes(&mut self, place: &mut Place, span: Span) -> (Vec<Step>, Vec<Expr>) {
        let (mut path, mut reads) = (Vec::new(), Vec::new());
        for selector in &mut place.path {
            match selector {
                Selector::Of(_) => {}
                Selector::Member(member) => path.push(Step::Member(*member)),
                Selector::Index(index) => {
                    let held = self.program.variables.add(Variable::temporary("index", Type::Int));
                    self.indexes.push(held);
                    *index = Expr::assign(held, index.take());
                    path.push(Step::Index);
                    reads.push(Expr::variable(held, Type::Int, span));
                }
            }
        }
        (path, reads)
    }

    fn report(&mut self, expr: &mut Expr, kind: SiteKind) {
        let (ty, span) = (expr.ty, expr.span);
        let arguments = vec![self.site(kind, span), expr.take()];
        *expr = self.call(Reporter::Value { ty, indexes: 0, step: None }, span, arguments);
    }

    /// Reports a condition each time that it is tested: `show_head() && report(condition)`.
    fn report_condition(&mut self, condition: &mut Expr, shows_head: bool) {
        let span = condition.span;
        self.report_operands(condition);
        self.report(condition, SiteKind::Test(Type::Bool));
        if shows_head {
            *condition = Expr::binary(BinaryOp::And, self.head_around(span), condition.take());
        }
    }

    /// Reports what a test compares or combines. Each operand is wrapped where it stands, so one
    /// that `&&` or `||` skips is not reported. False if the expression has no such operands.
    fn report_operands(&mut self, test: &mut Expr) -> bool {
        match test.kind {
            ExprKind::Binary(op, _) if !op.is_arithmetic() => {}
            ExprKind::Unary(UnaryOp::Not | UnaryOp::ToFloat, _) => {}
            ExprKind::Builtin(Builtin::CharText, _) => {}
            _ => return false,
        }
        test.known = None;
        test.each_operand_mut(|operand| {
            let is_name = |it: &Expr| matches!(it.kind, ExprKind::Read(_) | ExprKind::Inlined(_));
            let is_evident = operand.known.is_some() && !operand.any(is_name);
            if !is_evident && !self.report_operands(operand) {
                self.report(operand, SiteKind::Operand(operand.ty));
            }
        });
        true
    }

    /// A call that reports the head around `span`, such as `flight (hp > 0) {`, or else its line.
    /// The call always gives true, so it can be put before a condition with `&&`.
    fn head_around(&mut self, span: Span) -> Expr {
        let head = self.program.enclosures.opened_by(span).map(|body| body.head);
        let head = head.unwrap_or_else(|| self.source.line_span(self.source.line_of(span.start())));
        Expr::routine(Emit::Reach, vec![self.site(SiteKind::Head(head), span)], Type::Bool, span)
    }

    /// Puts the start of an output event before a print's values, and gives the statement that ends
    /// the event. The start is inside the print, since evaluating the values may emit other events.
    fn frame_output(&mut self, values: &mut Vec<Expr>, span: Span) -> Stmt {
        let start = format!("{}{} ", char::from(EVENT_START), self.sites.len());
        self.site(SiteKind::Output, span);
        values.insert(0, Expr::text(&start, span));
        emit(Emit::EndOutput, [], span)
    }

    fn report_call(&mut self, out: &mut Vec<Stmt>) {
        let function = &self.program.functions[self.function];
        let (span, parameters) = (function.head, function.parameters.clone());
        let kind = SiteKind::Call(function.name.clone(), parameters.clone());
        out.push(emit(Emit::Begin, [self.site(kind, span)], span));
        parameters.into_iter().for_each(|it| self.send(self.program.read(it, span), out));
        out.push(emit(Emit::End, [], span));
    }

    fn report_return(&mut self, result: Option<Expr>, span: Span, out: &mut Vec<Stmt>) {
        let name = self.program.functions[self.function].name.clone();
        let kind = SiteKind::Return(name, result.as_ref().map(|result| result.ty));
        out.push(emit(Emit::Begin, [self.site(kind, span)], span));
        result.into_iter().for_each(|result| self.send(result, out));
        out.push(emit(Emit::End, [], span));
    }
}
