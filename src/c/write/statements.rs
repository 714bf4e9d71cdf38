//! Statements, one to a line.

use super::Writer;
use super::calls::Argument;
use super::expressions::Precedence;
use super::templates::Construct;
use crate::c::layout::{Nested, mark};
use crate::c::{literals, text};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{
    self, Arm, Case, Enclosure, Expr, ExprKind, Loop, LoopStyle, Stmt, StmtKind, Switch, Type, flow,
};
use crate::limits;
use crate::source::{Comment, Span, Trivia};

impl Writer<'_> {
    pub fn statements<'s>(&mut self, statements: impl IntoIterator<Item = &'s Stmt>) {
        let statements: Vec<_> = statements.into_iter().collect();
        let mut rest = &statements[..];
        while let Some(stmt) = rest.first() {
            if matches!(stmt.kind, StmtKind::Declare(_)) {
                rest = &rest[self.leading_declarations(rest)..];
            } else {
                self.statement(stmt);
                rest = &rest[1..];
            }
        }
    }

    pub fn nested(&mut self, body: &[Stmt]) -> Nested {
        self.open_braces += 1;
        let is_too_deep = self.error.is_none() && self.open_braces > limits::BRACES;
        if is_too_deep && let Some(first) = body.first() {
            let message = "this is nested too deeply for a C compiler";
            let function = self.program.vocabulary.function;
            let advice =
                format!("move some of the inner part into a variable or a {function} of its own");
            self.error = Some(Diagnostic::new(Code::TooDeep, first.span, message).advise(advice));
        }
        let lines = self.capture(|this| this.statements(body));
        self.open_braces -= 1;
        Nested(lines)
    }

    /// Renders a body. Its `}` is attributed to the end of `source`, the author's braces, or to
    /// `head` if a pass made the body.
    fn enclosed(&mut self, body: &[Stmt], head: Span, source: Option<Enclosure>) -> Nested {
        let mut nested = self.nested(body);
        let end = source.filter(|&own| is_written_at(own, body)).map_or(head, |own| own.end);
        self.set_closing_origin(&mut nested, end);
        nested
    }

    /// Records `end` as the source line of the `}` that will close the body.
    pub fn set_closing_origin(&mut self, body: &mut Nested, end: Span) {
        std::mem::swap(&mut self.out, &mut body.0);
        self.set_origin_between_lines(end);
        std::mem::swap(&mut self.out, &mut body.0);
    }

    pub fn blank_line(&mut self) {
        self.out.extend([mark::BLANK, '\n']);
    }

    pub fn comment(&mut self, comment: &Comment) {
        let lines = text::comment(comment);
        let is_trailing = comment.is_trailing && lines.len() == 1;
        let first = if is_trailing { mark::TRAILING } else { mark::COMMENT };
        for (index, line) in lines.into_iter().enumerate() {
            if comment.quoted_line.is_some() {
                self.quotations.push(comment.text.clone());
                self.mark(mark::QUOTATION);
            }
            self.mark(if index == 0 { first } else { mark::MORE_COMMENT });
            self.out.extend([&line, "\n"]);
        }
    }

    pub fn statement(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Trivia(Trivia::BlankLine) => return self.blank_line(),
            StmtKind::Trivia(Trivia::Comment(comment)) => {
                if !comment.is_trailing {
                    self.set_origin_between_lines(stmt.span);
                }
                return self.comment(comment);
            }
            StmtKind::If(arms, otherwise) => self.if_chain(arms, otherwise.as_deref()),
            StmtKind::Loop(looped) => self.loop_statement(looped, stmt.span),
            StmtKind::Switch(switch) => self.switch(switch, stmt.span),
            StmtKind::Block(body) => {
                self.set_origin(stmt.span);
                let source = self.program.enclosures.opened_by(stmt.span);
                let body = self.enclosed(body, stmt.span, source.filter(|it| it.head == stmt.span));
                self.show(Construct::Block { body });
            }
            _ => {
                self.set_origin(stmt.span);
                self.simple_statement(stmt);
                self.put(";");
            }
        }
        self.put("\n");
    }

    /// A statement that has no body, without its semicolon.
    fn simple_statement(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Declare(declaration) => self.declarations(&[(declaration, stmt.span)]),
            StmtKind::Evaluate(expr) => self.discarded(expr),
            StmtKind::Print(values) => self.print(values),
            StmtKind::Break => self.put("break"),
            StmtKind::Continue => self.put("continue"),
            StmtKind::Return(value) => self.return_statement(value.as_ref()),
            StmtKind::Allocate(id) => self.allocation(*id, stmt.span),
            StmtKind::Free(id) => self.call("free", &[Argument::Code(self.names.of(*id))]),
            StmtKind::CheckStack => self.checked_call("check_stack", &[]),
            StmtKind::MissingReturn => {
                let name = &self.program.functions[self.function].name;
                self.checked_call("missing_return", &[Argument::Text(name)]);
            }
            // `statement` handles these itself, so they can only come from the start of a `for`.
            StmtKind::Trivia(_)
            | StmtKind::If(..)
            | StmtKind::Loop(_)
            | StmtKind::Switch(_)
            | StmtKind::Block(_) => self.unlowered("this start of a loop"),
        }
    }

    /// An expression whose value is not used, cast to `void` where a compiler would warn of that.
    fn discarded(&mut self, expr: &Expr) {
        let is_action = expr.written_place().is_some()
            || matches!(expr.kind, ExprKind::Call(..))
            || expr.ty == Type::Nothing;
        if is_action {
            return self.expr(expr);
        }
        self.put("(void)");
        match expr.as_variable() {
            Some(id) => self.put(self.names.of(id)),
            None => self.operand(expr, Precedence::Unary),
        }
    }

    fn return_statement(&mut self, value: Option<&Expr>) {
        self.put("return");
        let is_main = self.function == self.program.main;
        let success = is_main.then_some(Argument::Code("0"));
        let Some(value) = value.map(Argument::Value).or(success) else { return };
        self.put(" ");
        match self.conventions.exit.filter(|_| is_main) {
            Some(exit) => self.checked_call(exit, &[value]),
            None => self.argument(value),
        }
    }

    /// Returns the marked text of a condition, a switch's subject or a case label, for a template.
    fn head_expression(&mut self, condition: &Expr) -> String {
        self.capture(|this| {
            this.set_origin(condition.span);
            this.expr(condition);
        })
    }

    fn if_chain(&mut self, arms: &[Arm], otherwise: Option<&[Stmt]>) {
        let (mut head, mut source) = (Span::default(), None);
        let arm = |arm: &Arm| {
            head = arm.condition.span;
            source = self.program.enclosures.opened_by(head);
            (self.head_expression(&arm.condition), self.enclosed(&arm.body, head, source))
        };
        let mut arms: Vec<_> = arms.iter().map(arm).collect();
        let source = source.and_then(|last| self.program.enclosures.after(last));
        if let (Some(body), Some(own), Some((_, last))) = (otherwise, source, arms.last_mut())
            && is_written_at(own, body)
        {
            // The brace before `else` is attributed to the line of that `else`.
            self.set_closing_origin(last, own.head);
        }
        let otherwise = otherwise.map(|body| self.enclosed(body, head, source));
        self.show(Construct::If { arms, otherwise });
    }

    fn loop_statement(&mut self, looped: &Loop, span: Span) {
        if looped.style == LoopStyle::For {
            return self.for_loop(looped, span);
        }
        if looped.start.is_some() || looped.step.is_some() {
            return self.unlowered("a `while` loop with a start or a step");
        }
        if looped.style == LoopStyle::DoWhile {
            self.set_origin(span);
        }
        let (always, first_mark) = (Expr::bool(true, span), self.source_lines.len());
        let condition = self.head_expression(looped.condition.as_ref().unwrap_or(&always));
        let marks_in_condition = self.source_lines.len() - first_mark;
        let body = self.enclosed(&looped.body, span, self.program.enclosures.opened_by(span));
        if looped.style == LoopStyle::While {
            self.show(Construct::While { condition, body });
        } else {
            // `source_lines` must follow the text, in which the condition comes after the body.
            self.source_lines[first_mark..].rotate_left(marks_in_condition);
            self.show(Construct::Do { body, condition });
        }
    }

    fn for_loop(&mut self, looped: &Loop, span: Span) {
        let start = self.capture(|this| {
            this.mark(mark::OPEN); // Needs no `CLOSE`: layout drops open groups at each new line.
            this.set_origin(looped.start.as_ref().map_or(span, |start| start.span));
            if let Some(start) = &looped.start {
                this.simple_statement(start);
            }
        });
        let mut clause = |part: &Option<Expr>, write: fn(&mut Self, &Expr)| {
            self.capture(|this| {
                if let Some(part) = part {
                    this.space_before(part.span);
                    write(this, part);
                }
            })
        };
        let condition = clause(&looped.condition, Self::expr);
        let step = clause(&looped.step, Self::discarded);
        let body = self.enclosed(&looped.body, span, self.program.enclosures.opened_by(span));
        self.show(Construct::For { start, condition, step, body });
    }

    fn switch(&mut self, switch: &Switch, span: Span) {
        let mut subject = self.head_expression(&switch.subject);
        if !matches!(switch.subject.ty, Type::Int | Type::Int32 | Type::Char) {
            return self.unlowered("a switch on this type");
        }
        if literals::subject_needs_widening(self.program, switch) {
            subject = match switch.subject.as_variable() {
                Some(_) => format!("(long long){subject}"),
                None => format!("(long long)({subject})"),
            };
        }
        self.open_braces += 1;
        let cases = self.capture(|this| {
            for (index, case) in switch.cases.iter().enumerate() {
                this.case(case, index + 1 == switch.cases.len());
            }
            let end = this.program.enclosures.opened_by(span).map_or(span, |own| own.end);
            this.set_origin_between_lines(end);
        });
        self.open_braces -= 1;
        self.show(Construct::Switch { subject, cases: Nested(cases) });
    }

    fn case(&mut self, case: &Case, is_last: bool) {
        self.statements(&case.trivia);
        self.set_origin_between_lines(case.span);
        let label = case.label.as_ref().map(|label| self.head_expression(label));
        let is_scope = case.body.iter().any(|stmt| matches!(stmt.kind, StmtKind::Declare(_)));
        let mut body = self.enclosed(&case.body, case.span, None);
        if is_last && ir::is_empty(&case.body) {
            body.0.push_str("break;"); // In C99, a statement must follow a label.
        }
        let fall_through = (!is_last && needs_fall_through_comment(&case.body, is_scope))
            .then(|| Nested(format!("{}// fall through", mark::COMMENT)));
        self.show(Construct::Case { label, is_scope, body, fall_through });
        self.put("\n");
    }
}

/// Whether `body` is the one that the author wrote in the braces of `source`. A body that a pass
/// made is told by its spans: all its statements start before the end of `source.head`.
fn is_written_at(source: Enclosure, body: &[Stmt]) -> bool {
    body.is_empty() || body.iter().any(|stmt| stmt.span.start() >= source.head.end())
}

/// Whether gcc would warn that control falls out of this case, for want of a comment that says so.
fn needs_fall_through_comment(body: &[Stmt], is_scope: bool) -> bool {
    let Some(last) = body.iter().rfind(|stmt| !stmt.is_trivia()) else { return false };
    let says_so = matches!(
        body.last().map(|stmt| &stmt.kind),
        Some(StmtKind::Trivia(Trivia::Comment(comment)))
            if matches!(comment.text.trim(), "fall through" | "falls through")
    );
    // gcc assumes that control can leave a loop or a switch, whatever is in it.
    let may_finish =
        flow::can_finish(body) || matches!(last.kind, StmtKind::Loop(_) | StmtKind::Switch(_));
    may_finish && (is_scope || !says_so) // gcc ignores the author's comment if a `}` follows it.
}
