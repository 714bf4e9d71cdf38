//! Statements: bodies, `say`, `return`, loops, `bag`, and the jumps out of them.

use rustc_hash::FxHashMap;

use super::conversions::Expectation;
use super::names::ScopeKind;
use super::results::ResultType;
use super::unresolved::Usage;
use super::wording::{as_literal, spelling};
use super::{Checker, extension};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{
    Case, Enclosure, Expr, ExprKind, Literal, Loop, LoopStyle, Role, Stmt, StmtKind, Switch, Type,
};
use crate::lang::check::BodyChecker;
use crate::lang::check::messages::{advise_on_empty_body, empty_body};
use crate::lang::fighton::ast::{self, Bag, BagItem, Body, Declaration, Statement, StatementKind};
use crate::lang::lints::as_update;
use crate::source::Span;

impl BodyChecker for Checker<'_> {
    type Statement = StatementKind;
    type Condition = ast::Expr;

    fn should_stop(&self) -> bool {
        self.cx.should_stop()
    }

    fn body(&mut self, body: Body) -> Vec<Stmt> {
        let is_empty = body.record_enclosure(&mut self.cx.program, &mut self.cx.report);
        if is_empty {
            let head = body.head;
            let diagnostic =
                if self.is_strict { extension(head, "an empty body") } else { empty_body(head) };
            self.cx.report.add(advise_on_empty_body(diagnostic));
        }
        self.scoped(ScopeKind::Braces, body.end, |checker| checker.statements(body.statements))
    }

    fn condition(&mut self, condition: ast::Expr) -> Option<Expr> {
        self.value_for(condition, Type::Bool, Expectation::For("a condition"))
    }

    fn statement(&mut self, Statement { kind, span }: Statement, out: &mut Vec<Stmt>) {
        let kind = match kind {
            StatementKind::Trivia(trivia) => Some(StmtKind::Trivia(trivia)),
            StatementKind::Declaration(declaration) => return self.declaration(declaration, out),
            StatementKind::Expression(expr) => {
                self.expression(expr, Usage::Statement).map(StmtKind::Evaluate)
            }
            StatementKind::Say(values) => self.say(values, span),
            StatementKind::Listen(targets) => self.listen(targets, span).map(StmtKind::Evaluate),
            StatementKind::Return(value) => self.return_statement(value, span),
            StatementKind::Quit => self.quit(span),
            StatementKind::Skip => self.skip(span),
            StatementKind::Punch(choice) => Some(self.if_chain(choice)),
            StatementKind::Loop(looped) => Some(self.loop_statement(*looped)),
            StatementKind::Bag(bag) => return self.bag(*bag, span, out),
            StatementKind::Lost => self.cx.fail_silently(),
        };
        out.extend(kind.map(|kind| Stmt::new(kind, span)));
    }
}

impl Checker<'_> {
    fn say(&mut self, values: Vec<ast::Expr>, span: Span) -> Option<StmtKind> {
        if values.is_empty() {
            let error =
                Diagnostic::new(Code::WrongArguments, span, "`say` needs something to print")
                    .advise("to start a new line, write `say(\"\\n\");`");
            return self.cx.fail(error);
        }
        let values =
            self.check_all(values, |checker, _, it| checker.printable_value(it, "say", true));
        values.map(StmtKind::Print)
    }

    /// Checks a value that `callee` prints. If `takes_many`, a fix may split the value with commas.
    pub(super) fn printable_value(
        &mut self,
        value: ast::Expr,
        callee: &str,
        takes_many: bool,
    ) -> Option<Expr> {
        let outer = std::mem::replace(&mut self.current.printed, takes_many.then_some(value.span));
        let value = self.value_like(value, Some(Type::Str));
        self.current.printed = outer;
        let value = value?;
        if !value.ty.is_record() {
            return Some(value);
        }
        let message = format!("`{callee}` cannot take a whole tower");
        let error =
            Diagnostic::new(Code::WrongType, value.span, message).label(self.this_is(&value));
        let advice = format!("{callee} its members one at a time");
        self.cx.fail(self.advise_member(error, &advice, (value.span, value.ty), None))
    }

    fn return_statement(&mut self, value: Option<ast::Expr>, span: Span) -> Option<StmtKind> {
        let Some(quest) = self.current.quest else { return self.cx.fail_silently() };
        let result = self.signatures[quest].result;
        match (value, result.ty()) {
            (Some(value), Some(ty)) => {
                let value = self.value_for(value, ty, Expectation::Result(quest));
                if value.is_none() && matches!(result, ResultType::Inferred(..)) {
                    // The type was inferred from a mistake, so callers cannot be held to it.
                    self.signatures[quest].result = ResultType::Unknown;
                }
                Some(StmtKind::Return(Some(value?)))
            }
            // Inference found no type, which means that an error is reported here or elsewhere.
            (Some(value), None) => self.value(value).and_then(|_| self.cx.fail_silently()),
            // The main quest may have a bare `return`, which gives the exit status 0.
            (None, Some(ty)) if result != ResultType::ExitStatus => {
                let (name, result) = (&self.cx.program.functions[quest].name, self.a_type(ty));
                let message =
                    format!("this `return` needs a value, because `{name}` returns {result}");
                let error = Diagnostic::new(Code::BadReturn, span, message);
                let advice = "give it the result for this case";
                let own = self.visible_variables(|it| {
                    it.ty == ty && it.role == Role::Local && !it.is_array()
                });
                let advice = match own[..] {
                    [only] => format!("{advice}; if that is `{0}`, write `return {0};`", only.name),
                    _ => advice.to_owned(),
                };
                self.cx.fail(self.point_at_result(error, quest).advise(advice))
            }
            (None, _) => Some(StmtKind::Return(None)),
        }
    }

    fn loop_statement(&mut self, looped: ast::Loop) -> StmtKind {
        let ast::Loop { style, start, mut condition, step, body } = looped;
        self.scoped(ScopeKind::SprintHeader, body.end, |checker| {
            let start = start.and_then(|start| checker.sprint_start(start));
            // Names are resolved in source order, and a `take` has its condition after its body.
            let before = condition.take_if(|_| style != LoopStyle::DoWhile);
            let before = before.and_then(|condition| checker.condition(condition));
            let step = step.and_then(|step| checker.sprint_step(step));
            checker.current.loops += 1;
            let body = checker.body(body);
            checker.current.loops -= 1;
            let condition = before.or(condition.and_then(|after| checker.condition(after)));
            Loop { style, start, condition, step, body }.into()
        })
    }

    fn quit(&mut self, span: Span) -> Option<StmtKind> {
        if self.current.loops + self.current.bags > 0 {
            return Some(StmtKind::Break);
        }
        let is_pause = self.current.quest == Some(self.cx.program.main);
        let goal = if is_pause { "end the program" } else { "leave the quest" };
        let error =
            Diagnostic::new(Code::Misplaced, span, "`quit` only works in a loop or a `bag`")
                .label("there is none around this")
                .advise(format!(
                    "to {goal} here, use `return`; a `punch` ends by itself, and needs no `quit`"
                ));
        self.cx.fail(error)
    }

    fn skip(&mut self, span: Span) -> Option<StmtKind> {
        if self.current.loops > 0 {
            return Some(StmtKind::Continue);
        }
        let advice = match self.current.bags {
            0 => "remove it, or move it into the loop that should go on to its next round",
            _ => "to leave the `bag`, use `quit;`",
        };
        let error = Diagnostic::new(Code::Misplaced, span, "`skip` only works in a loop")
            .label("there is no loop around this")
            .advise(advice);
        self.cx.fail(error)
    }

    fn sprint_start(&mut self, start: Statement) -> Option<Stmt> {
        match start.kind {
            StatementKind::Declaration(declaration) => {
                self.check_sprint_variable(&declaration);
                let mut declared = Vec::new();
                self.declaration(declaration, &mut declared);
                declared.pop()
            }
            StatementKind::Expression(expr) => {
                let expr = self.expression(expr, Usage::Target(None))?;
                if matches!(expr.kind, ExprKind::Assign(..)) {
                    return Some(Stmt::new(StmtKind::Evaluate(expr), start.span));
                }
                let message = "a `sprint` starts by declaring or assigning one variable";
                let error = Diagnostic::new(Code::BadStatement, expr.span, message)
                    .label("this does neither")
                    .advise("write something like `clock i = 0`, or leave this part empty");
                self.cx.fail(error)
            }
            _ => self.cx.fail_silently(),
        }
    }

    fn check_sprint_variable(&mut self, declaration: &Declaration) {
        let is_tower = self.peek_type(&declaration.ty).is_some_and(|ty| ty.is_record());
        let (span, message) = match &declaration.declarators[..] {
            [_, second, ..] => (second.name.span, "a `sprint` can declare only one variable"),
            [_] if let Some(stock) = declaration.stock => {
                (stock, "a `sprint` cannot declare a STOCK")
            }
            [only] if is_tower => (only.name.span, "a `sprint` cannot declare a tower"),
            [only] if !only.sizes.is_empty() => {
                (only.name.span, "a `sprint` cannot declare an array")
            }
            _ => return,
        };
        let error = Diagnostic::new(Code::BadStatement, span, message);
        self.cx.report.add(error.advise("declare this one on a line above the loop"));
    }

    fn sprint_step(&mut self, step: ast::Expr) -> Option<Expr> {
        let step = self.expression(step, Usage::Target(None))?;
        if step.written_place().is_some() {
            return Some(step);
        }
        let message = "the last part of a `sprint` must change a variable";
        let error = Diagnostic::new(Code::BadStatement, step.span, message);
        self.cx.fail(match as_update(&step) {
            Some((gap, operator)) => error
                .label("this works out a value, but does not store it")
                .advise("assign the new value")
                .fix(gap, operator),
            None => error.advise("use `++`, `--` or an assignment, as in `i++` or `i += 2`"),
        })
    }

    fn bag(&mut self, bag: Bag, span: Span, out: &mut Vec<Stmt>) {
        let subject = self.subject(bag.subject);
        let mut seen = FxHashMap::default();
        let mut cases = Vec::with_capacity(bag.items.len());
        self.current.bags += 1;
        self.cx.program.enclosures.0.push(Enclosure { head: span, end: bag.end });
        let mut items = bag.items.into_iter().peekable();
        while let Some(BagItem { trivia, label, body }) = items.next() {
            if self.should_stop() {
                break;
            }
            let trivia = self.statements(trivia);
            let label = label.and_then(|label| self.label(label, subject.as_ref(), &mut seen));
            let span = body.head;
            let end = items.peek().map_or(bag.end, |next| next.body.head);
            self.cx.program.enclosures.0.push(Enclosure { head: span, end });
            let body =
                self.scoped(ScopeKind::BagItem, end, |checker| checker.statements(body.statements));
            cases.push(Case { trivia, label, body, span });
        }
        self.current.bags -= 1;
        let switch = subject.map(|subject| StmtKind::Switch(Box::new(Switch { subject, cases })));
        out.extend(switch.map(|switch| Stmt::new(switch, span)));
        out.extend(self.statements(bag.trivia));
    }

    fn subject(&mut self, subject: ast::Expr) -> Option<Expr> {
        let subject = self.value(subject)?;
        if !subject.ty.is_record() {
            return Some(subject);
        }
        let message = "a `bag` cannot choose by a whole tower";
        let error = Diagnostic::new(Code::WrongType, subject.span, message);
        let tower = (subject.span, subject.ty);
        self.cx.fail(self.advise_member(error, "pick one of its members", tower, None))
    }

    /// Checks a label that is not a literal. It must name a `STOCK` whose value is known.
    fn stock_label(&mut self, label: &Expr) -> Option<()> {
        let is_stock =
            label.place().is_some_and(|it| self.cx.program.variables[it.variable].is_read_only);
        let message = "an `item` must be a literal or a `STOCK`";
        let error = Diagnostic::new(Code::BadItem, label.span, message);
        let use_punch = "to compare with a variable or a range, use `punch` and `kick` instead";
        let error = match &label.known {
            Some(_) if is_stock && !self.is_strict => return Some(()),
            Some(value) => {
                let error =
                    if is_stock { extension(label.span, "a `STOCK` as an `item`") } else { error };
                error.advise("write the value itself").fix(label.span, spelling(value))
            }
            None if is_stock => {
                let message = "a `STOCK` can be an `item` only if literals alone decide its value";
                Diagnostic::new(Code::BadItem, label.span, message)
                    .label("this is worked out while the program runs")
                    .advise("use `punch` and `kick` instead")
            }
            None => error.label("this can change while the program runs").advise(use_punch),
        };
        self.cx.fail(error)
    }

    /// Checks the value after `item`. `seen` maps the spelling of each earlier value to its span.
    fn label(
        &mut self,
        label: ast::Expr,
        subject: Option<&Expr>,
        seen: &mut FxHashMap<String, Span>,
    ) -> Option<Expr> {
        let Some(subject) = subject else { return self.fail_with_parts([label]) };
        let label = self.value_like(label, Some(subject.ty))?;
        if as_literal(&label).is_none() {
            self.stock_label(&label)?;
        }
        let label = self.convert(label, subject.ty, Expectation::Item(subject.span))?;
        // `~0.0`, negative zero, is the same item as `0.0`.
        let value = label.known.clone().filter(|value| !value.is_zero());
        let value = value.or(Literal::zero(label.ty))?;
        let first = *seen.entry(spelling(&value)).or_insert(label.span);
        if first == label.span {
            return Some(label);
        }
        let message = format!("this `bag` already has an item `{}`", self.text(label.span));
        let error = Diagnostic::new(Code::BadItem, label.span, message)
            .label("so this one could never be chosen")
            .related(first, "the first one is here")
            .advise("give it another value, or merge the two items");
        self.cx.fail(error)
    }
}
