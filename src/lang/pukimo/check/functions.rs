//! Functions, and what it takes to use one as a value. Each goes above the one that it stands in.

use smol_str::format_smolstr;

use super::plan::{DefinitionId, TOP};
use super::{Lowerer, VALUE, routine};
use crate::ir::{
    self, Expr, ExprKind, Function, FunctionId, Item, Role, RuntimeType, Stmt, StmtKind, Type,
    Variable, flow,
};
use crate::lang::check::{Check, take_detached_comments, take_final_comments};
use crate::lang::pukimo::ast::{Body, Signature, Statement};
use crate::lang::pukimo::routines::Values;
use crate::source::{Span, Trivia};

impl Lowerer<'_, '_> {
    pub(super) fn main(&mut self, statements: Vec<Statement>) {
        let mut globals = self.globals();
        let body = self.statements(statements);
        self.cx.set_main(body);

        // The globals go below a first comment that stands apart.
        let items = &mut self.cx.program.items;
        let is =
            |test: fn(&Stmt) -> bool, item: &Item| matches!(item, Item::Global(it) if test(it));
        let comments = items.iter().take_while(|it| is(Stmt::is_own_line_comment, it)).count();
        let is_apart = items.get(comments).is_some_and(|it| is(Stmt::is_blank_line, it));
        let at = if is_apart { comments + 1 } else { 0 };
        if !globals.is_empty() {
            globals.push(Item::Global(Stmt::trivia(Trivia::BlankLine, Span::at(0))));
        }
        items.splice(at..at, globals);
    }

    /// `around` is the body in which it stands, which gives up the comments above it.
    pub(super) fn define(&mut self, written: Signature, body: Body, around: &mut Vec<Stmt>) {
        let (plan, head, end) = (self.plan, body.head, body.end);
        let Some(&scope) = plan.scope_at.get(&head.start()) else { return };
        let function = plan.scopes[scope].function;
        let definition = &plan.functions[function];
        let mut comments = take_final_comments(around);
        // What stands apart is not about this function alone, so its inner ones go below that.
        self.cx
            .program
            .items
            .extend(take_detached_comments(&mut comments).into_iter().map(Item::Global));
        body.record_enclosure(&mut self.cx.program, &mut self.cx.report);

        let (frame, outer) = self.enter_frame(function);
        let mut parameters = Vec::from_iter(outer);
        let mut opening = Vec::from_iter(self.open_scope(head));
        for name in &written.parameters {
            let parameter = Variable::new(name.text.clone(), VALUE, Role::Parameter);
            let parameter = self.cx.program.variables.add(parameter);
            parameters.push(parameter);
            match plan.declared(name) {
                Some(id) if !plan.bindings[id].is_captured => self.variables[id] = Some(parameter),
                _ => {
                    let given = Expr::variable(parameter, VALUE, name.span);
                    opening.extend(self.initialise(name, given, head));
                }
            }
        }
        let mut body = self.statements(body.statements);
        if definition.has_result && flow::can_finish(&body) {
            body.push(self.returned(None, end));
        }
        ir::prepend(&mut body, self.leave_frame(frame).into_iter().chain(opening));

        let made = &mut self.cx.program.functions[definition.id];
        (made.parameters, made.body) = (parameters, body);
        made.result = definition.has_result.then_some(VALUE);
        self.cx.hoist(comments, definition.id);

        let binding = plan.declared(&written.name).map(|id| &plan.bindings[id]);
        if binding.is_some_and(|it| it.has_variable() || it.is_value) {
            self.write_adapter(function);
        }
        if binding.is_some_and(|it| it.has_variable()) {
            let value = self.function_value(function, head);
            around.extend(self.initialise(&written.name, value, head));
        } else {
            self.cx.mark_hoisted(definition.id);
        }
    }

    pub(super) fn returned(&mut self, value: Option<Expr>, span: Span) -> Stmt {
        let has_result = self.plan.functions[self.frame.function].has_result;
        let value = value.or_else(|| has_result.then(|| routine(Values::Null, [], span)));
        Stmt::new(StmtKind::Return(value), span)
    }

    pub(super) fn function_value(&mut self, function: DefinitionId, span: Span) -> Expr {
        let definition = &self.plan.functions[function];
        let mut operands = vec![
            Expr::text(&self.cx.program.functions[definition.id].name, span),
            Expr::new(ExprKind::Function(self.adapter(function)), Type::Nothing, span),
            Expr::int(definition.parameters as i64, span),
        ];
        if self.plan.scopes[definition.scope].parent == TOP {
            return routine(Values::Function, operands, span);
        }
        operands.push(self.pointer_or_none(definition.outer, span));
        routine(Values::Closure, operands, span)
    }

    /// A direct call. `operands` start with the function's scope, if it takes one.
    pub(super) fn direct_call(
        &self,
        callee: DefinitionId,
        operands: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let callee = &self.plan.functions[callee];
        let ty = if callee.has_result { VALUE } else { Type::Nothing };
        Expr::new(ExprKind::Call(callee.id, operands), ty, span)
    }

    /// The function that calls this one, and has the one signature that a value can point to.
    fn adapter(&mut self, function: DefinitionId) -> FunctionId {
        *self.adapters[function].get_or_insert_with(|| {
            let adapted = &self.cx.program.functions[self.plan.functions[function].id];
            let adapter = Function::generated(
                format_smolstr!("call_{}", adapted.name),
                Some(VALUE),
                adapted.head,
            );
            self.cx.program.functions.add(adapter)
        })
    }

    fn write_adapter(&mut self, function: DefinitionId) {
        let (adapter, definition) = (self.adapter(function), &self.plan.functions[function]);
        let (span, ty) =
            (self.cx.program.functions[adapter].head, Type::Runtime(RuntimeType::Call));
        let parameter = Variable::generated_parameter("call", ty);
        let parameter = self.cx.program.variables.add(parameter);
        let call = || Expr::variable(parameter, ty, span);
        let scope = definition.outer.map(|scope| {
            Expr::routine(
                Values::CallScope,
                vec![call()],
                Type::Reference(self.record(scope)),
                span,
            )
        });
        let arguments = (0..definition.parameters as i64)
            .map(|index| routine(Values::CallArgument, [call(), Expr::int(index, span)], span));
        let mut result =
            self.direct_call(function, scope.into_iter().chain(arguments).collect(), span);
        let mut body = vec![Stmt::new(StmtKind::CheckStack, span)];
        if !definition.has_result {
            body.push(Stmt::evaluate(std::mem::replace(
                &mut result,
                routine(Values::Null, [], span),
            )));
        }
        body.push(Stmt::new(StmtKind::Return(Some(result)), span));

        let program = &mut self.cx.program;
        let remark = format!("Lets a value call {}.", program.functions[definition.id].name);
        (program.functions[adapter].parameters, program.functions[adapter].body) =
            (vec![parameter], body);
        program
            .items
            .extend([Item::Global(Stmt::remark(&remark, false, span)), Item::Function(adapter)]);
    }
}
