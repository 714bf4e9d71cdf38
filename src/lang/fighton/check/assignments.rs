//! Everything that changes a variable: assignments, `++`, `--` and `listen`.

use super::Checker;
use super::conversions::Expectation;
use super::expressions::{PartialPlace, is_place, without_parentheses};
use super::unresolved::Usage;
use super::wording::symbol;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Builtin, Expr, ExprKind, Literal, Type};
use crate::lang::check::messages::declare_it;
use crate::lang::fighton::ast;
use crate::lang::fighton::parse::DIALECT;
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn assignment(
        &mut self,
        op: Option<BinaryOp>,
        at: Span,
        [target, value]: [ast::Expr; 2],
        span: Span,
        is_statement: bool,
    ) -> Option<Expr> {
        let likely = match &value.kind {
            ast::ExprKind::Literal(literal) => Some(literal.ty()),
            _ => None,
        };
        if !is_place(&target) {
            let error = self.not_assignable(target, op.is_none().then_some(&value));
            self.check_for_errors(value);
            return self.cx.fail(error?);
        }
        let target_span = target.span;
        let Some(target) = self.assignable(target, likely) else {
            if op.is_none() && self.current.new_target == Some(target_span) {
                return self.fail_on_new_target(target_span, value, is_statement);
            }
            return self.fail_with_parts([value]);
        };
        if let missing @ 1.. = self.missing_indexes(&target) {
            let (text, indexes) = (self.text(target.span), "[i]".repeat(missing));
            let message = format!("`{text}` is an array, and cannot be assigned as a whole");
            let advice =
                format!("assign one element at a time: `{text}{indexes} = ...;` in a `sprint`");
            let error = Diagnostic::new(Code::BadIndexing, target.span, message);
            self.cx.report.add(error.advise(advice));
            return self.fail_with_parts([value]);
        }
        if let Some(op) = op.filter(|_| !target.ty.is_number()) {
            let error = if (op, target.ty) == (BinaryOp::Add, Type::Str) {
                let start = format!("= join({}, ", self.cx.source.slice(target.span));
                Diagnostic::new(Code::BadOperand, at, "`+=` adds numbers, and cannot join ropes")
                    .advise("make the longer rope with `join`")
                    .fix(at.to(value.span.before()), start)
                    .fix(value.span.after(), ")")
            } else {
                self.not_a_number(&format!("{}=", symbol(op)), &self.read(target))
            };
            self.check_for_errors(value);
            return self.cx.fail(error);
        }
        let PartialPlace { place, ty, .. } = target;
        let why = Expectation::Assignment(target.span);
        let value = self.value_like(value, Some(ty))?;
        if let (Some(op), Type::Int, Type::Float) = (op, ty, value.ty) {
            // In `gold *= 1.5`, it is the result that would have to be rounded, not the 1.5.
            let [name, operand] = [target.span, value.span].map(|it| self.cx.source.slice(it));
            let is_compound = matches!(value.kind, ExprKind::Binary(..)) && !value.is_grouped;
            let operand = if is_compound { format!("({operand})") } else { operand.to_owned() };
            let rounded = format!(
                ", or if the fraction may be lost, write `{name} = round({name} {} {operand});`",
                symbol(op)
            );
            let advice = format!(
                "declare `{name}` as a hover{}",
                if self.is_strict { "" } else { &rounded }
            );
            return self.cx.fail(self.mismatch(&value, ty, why).advise(advice));
        }
        let value = self.convert(value, ty, why)?;
        if let Some(op) = op {
            self.check_divisor(op, &value)?;
        }
        let assignment = Expr::new(ExprKind::Assign(op, Box::new((place, value))), ty, span);
        let can_fail = op.is_some_and(|op| op.can_fail_on(ty));
        Some(if can_fail { assignment.checked() } else { assignment })
    }

    /// Fails on `x = 5` if `x` is undeclared, and advises declaring `x` with the value's type.
    fn fail_on_new_target(
        &mut self,
        name: Span,
        value: ast::Expr,
        is_statement: bool,
    ) -> Option<Expr> {
        let ty = if is_place(&value) {
            let value = self.place(value, Usage::Value(None))?;
            (self.missing_indexes(&value) == 0).then_some(value.ty)?
        } else {
            self.type_of_part(value).filter(|&ty| ty != Type::Nothing)?
        };
        let (ty, text) = (self.type_word(ty).to_string(), self.cx.source.slice(name));
        // A declaration here would not reach a use in another quest, or after these braces.
        let after = self.cx.source.text().get(self.current.scope_end..).unwrap_or_default();
        let can_declare_here = is_statement
            && !self.is_strict
            && !self.unknown_variables.contains(text)
            && self.cx.may_search()
            && !(after.contains(text) && DIALECT.tokens(after).any(|it| it.text == text));
        let declaration = format!("{ty} {text};");
        self.cx.amend_deferred(name, |error| {
            if can_declare_here {
                error.advise("to declare it, put its type first").fix(name.before(), ty + " ")
            } else {
                declare_it(error, &declaration)
            }
        });
        None
    }

    pub(super) fn step(&mut self, op: BinaryOp, target: ast::Expr, span: Span) -> Option<Expr> {
        let operator = if op == BinaryOp::Add { "++" } else { "--" };
        if !is_place(&target) {
            let value = self.value(target)?;
            let message = format!("`{operator}` can only change a variable");
            let error = Diagnostic::new(Code::NotAssignable, value.span, message);
            return self.cx.fail(match value.kind {
                ExprKind::Read(_) => without_parentheses(error, value.span),
                _ => error.label("this is not a variable").advise(format!(
                    "to get the next value without storing it, write `{} 1`",
                    symbol(op)
                )),
            });
        }
        let target = self.indexed_target(target)?;
        if !target.ty.is_number() {
            return self.cx.fail(self.not_a_number(operator, &self.read(target)));
        }
        let step = Expr::new(ExprKind::Step(op, target.place), target.ty, span);
        Some(if target.ty == Type::Int { step.checked() } else { step })
    }

    pub(super) fn listen(&mut self, mut targets: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let is_prompt =
            |expr: &ast::Expr| matches!(expr.kind, ast::ExprKind::Literal(Literal::Str(_)));
        let error = |span, message| Diagnostic::new(Code::WrongArguments, span, message);
        let error = match &targets[..] {
            [target] if is_place(target) => {
                let PartialPlace { place, ty, span: at } = self.indexed_target(targets.pop()?)?;
                if ty.is_record() {
                    let error =
                        Diagnostic::new(Code::WrongType, at, "`listen` cannot read a whole tower");
                    let advice = "read its members one at a time";
                    return self.cx.fail(self.advise_member(error, advice, (at, ty), None));
                }
                return Some(Expr::assign(place, Expr::builtin(Builtin::Input, vec![], ty, span)));
            }
            [ast::Expr { kind: ast::ExprKind::Invalid, .. }] => return self.cx.fail_silently(),
            [] => error(span, "`listen` needs a variable to put the answer in")
                .advise("name one between the parentheses, as in `listen(answer);`"),
            all if let Some(prompt) = all.iter().find(|it| is_prompt(it)) => {
                let error =
                    error(prompt.span, "`listen` takes only a variable to put the answer in");
                self.advise_on_prompt(error, all, span)
            }
            [only] => error(only.span, "`listen` needs a variable to put the answer in")
                .label("this is not a variable")
                .advise("declare a variable and name it here, as in `listen(answer);`"),
            [_, second, ..] => {
                let error = error(second.span, "`listen` reads into one variable at a time")
                    .advise("give each variable a `listen` of its own");
                let gaps =
                    targets.windows(2).map(|pair| pair[0].span.after().to(pair[1].span.before()));
                gaps.fold(error, |error, gap| error.fix(gap, "); listen("))
            }
        };
        self.cx.report.add(error);
        self.fail_with_parts(targets)
    }

    /// Rewrites a `listen` that has a rope among its arguments, as in `listen("Name? ", name);`.
    fn advise_on_prompt(&self, error: Diagnostic, all: &[ast::Expr], listen: Span) -> Diagnostic {
        let texts: Vec<_> = all.iter().map(|it| self.cx.source.slice(it.span)).collect();
        let ropes = |count| texts.iter().filter(|it| it.starts_with('"')).count() == count;
        let reads = |names: &[&str]| {
            names.iter().map(|it| format!("listen({it});")).collect::<Vec<_>>().join(" ")
        };
        match &texts[..] {
            [only] if self.peek_variable(only.trim_matches('"')).is_some() => error
                .advise("name the variable without quotes")
                .fix(all[0].span, only.trim_matches('"')),
            [format, names @ ..] if format.starts_with("\"%") && ropes(1) && !names.is_empty() => {
                error.advise("it needs no `%` codes").fix(listen, reads(names))
            }
            [question @ .., name] | [name, question @ ..]
                if !name.starts_with('"') && ropes(question.len()) =>
            {
                let asked = format!("say({}); listen({name});", question.join(", "));
                error.advise("ask with `say` first").fix(listen, asked)
            }
            [question, names @ ..]
                if ropes(1) && question.starts_with('"') && !names.is_empty() =>
            {
                error.advise(format!("ask with `say` first: `say({question}); {}`", reads(names)))
            }
            _ => error.advise(format!(
                "ask with `say({});` first, and then name your variable, as in `listen(answer);`",
                texts.join(", ")
            )),
        }
    }

    fn indexed_target(&mut self, target: ast::Expr) -> Option<PartialPlace> {
        let target = self.assignable(target, None)?;
        self.fully_indexed(target)
    }

    /// Checks a target, and fails on a STOCK. `likely` is the type to suggest for an unknown name.
    fn assignable(&mut self, target: ast::Expr, likely: Option<Type>) -> Option<PartialPlace> {
        let target = self.place(target, Usage::Target(likely))?;
        let variable = target.place.variable;
        if !self.cx.program.variables[variable].is_read_only {
            return Some(target);
        }
        let name = &self.cx.program.variables[variable].name;
        let message = format!("`{name}` is a STOCK, so it cannot be changed");
        let error = Diagnostic::new(Code::NotAssignable, target.span, message)
            .related(self.info[variable].span, "declared as a STOCK here")
            .advise("if it needs to change, remove `STOCK` from its declaration");
        self.cx.fail(error)
    }

    /// The error for a target that is not a place, as in `a + b = c`. `None` if checking the target
    /// reports another error. `value` is the right side, if the operator is a plain `=`.
    fn not_assignable(
        &mut self,
        target: ast::Expr,
        value: Option<&ast::Expr>,
    ) -> Option<Diagnostic> {
        let span = target.span;
        // `a-- = b` is a mistyped `a -= b`, so do not offer to swap its sides.
        let value = value.filter(|_| !matches!(target.kind, ast::ExprKind::Step(..)));
        let is_grouped = matches!(&target.kind, ast::ExprKind::Group(inner) if is_place(inner));
        self.expression(target, Usage::Value(None))?;
        let error =
            Diagnostic::new(Code::NotAssignable, span, "only a variable can be assigned to")
                .label("this is not a variable");
        Some(match value.filter(|value| is_place(value)) {
            _ if is_grouped => without_parentheses(error, span),
            Some(value) => error
                .advise("the variable goes on the left of `=`, and its new value on the right")
                .fix(span, self.cx.source.slice(value.span))
                .fix(value.span, self.cx.source.slice(span)),
            None => error.advise("put the variable to change on the left, as in `total = a + b;`"),
        })
    }
}
