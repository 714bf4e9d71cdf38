//! Functions, each hoisted (moved) above the one that encloses it, and functions as values.
//!
//! A value points to the function's *adapter*: `call_f` for `f`. All adapters have one C signature,
//! and unpack a call's environment and arguments for the real function.

use smol_str::format_smolstr;

use super::{Lowerer, routine};
use crate::ir::{
    self, Expr, ExprKind, Function, FunctionId, Item, Role, RuntimeType, Stmt, StmtKind, Type,
    Variable, flow,
};
use crate::lang::check::{BodyChecker, take_detached_comments, take_final_comments};
use crate::lang::pukimo::ast::{Body, FunctionHeader, Statement};
use crate::lang::pukimo::check::resolution::TOP_LEVEL;
use crate::lang::pukimo::routines::Values;
use crate::lang::pukimo::types::VALUE;
use crate::source::{Span, Trivia};

impl Lowerer<'_, '_> {
    pub(super) fn main(&mut self, statements: Vec<Statement>) {
        let mut globals = Vec::new();
        for &id in &self.names.scopes[TOP_LEVEL].bindings {
            let binding = &self.names.bindings[id];
            if binding.is_captured {
                globals.push(Stmt::declare(self.variable(id), None, binding.name.span));
            }
        }
        if !globals.is_empty() {
            globals.push(Stmt::trivia(Trivia::BlankLine, Span::at(0)));
        }
        let body = self.statements(statements);
        self.cx.set_main(body);

        // The globals go below the file's opening comment, if a blank line follows the comment.
        let items = &mut self.cx.program.items;
        let is_comment =
            |item: &&Item| matches!(item, Item::Global(it) if it.is_own_line_comment());
        let comments = items.iter().take_while(is_comment).count();
        let at = match items.get(comments) {
            Some(Item::Global(next)) if next.is_blank_line() => comments + 1,
            _ => 0,
        };
        items.splice(at..at, globals.into_iter().map(Item::Global));
    }

    /// `out` is the enclosing body so far. Comments at its end describe the function, and move too.
    pub(super) fn define(&mut self, header: FunctionHeader, body: Body, out: &mut Vec<Stmt>) {
        let (names, head, end) = (self.names, body.head, body.end);
        let Some(&scope) = names.scope_at.get(&head.start()) else { return };
        let id = names.scopes[scope].function;
        let has_result = names.functions[id].has_result;
        let mut comments = take_final_comments(out);
        // Comments set off by a blank line are emitted now, to stay above any nested functions.
        let detached = take_detached_comments(&mut comments);
        self.cx.program.items.extend(detached.into_iter().map(Item::Global));
        body.record_enclosure(&mut self.cx.program, &mut self.cx.report);

        let (saved, environment_parameter) = self.enter_function(id);
        let mut parameters = Vec::from_iter(environment_parameter);
        let mut opening = Vec::from_iter(self.new_environment(head));
        for name in &header.parameters {
            let parameter = Variable::new(name.text.clone(), VALUE, Role::Parameter);
            let parameter = self.cx.program.variables.add(parameter);
            parameters.push(parameter);
            match names.declared_by(name) {
                Some(it) if !names.bindings[it].is_captured => self.variables[it] = Some(parameter),
                _ => {
                    let argument = Expr::variable(parameter, VALUE, name.span);
                    opening.extend(self.initialise(name, argument, head));
                }
            }
        }
        let mut body = self.statements(body.statements);
        if has_result && flow::can_finish(&body) {
            body.push(self.return_statement(None, end));
        }
        ir::prepend(&mut body, self.leave_function(saved).into_iter().chain(opening));

        let function = &mut self.cx.program.functions[id];
        (function.parameters, function.body) = (parameters, body);
        function.result = has_result.then_some(VALUE);
        self.cx.hoist(comments, id);

        let binding = names.declared_by(&header.name).map(|it| &names.bindings[it]);
        if binding.is_some_and(|it| it.has_variable() || it.is_used_as_value) {
            self.define_adapter(id);
        }
        if binding.is_some_and(|it| it.has_variable()) {
            let value = self.function_value(id, head);
            out.extend(self.initialise(&header.name, value, head));
        } else {
            self.cx.mark_hoisted(id);
        }
    }

    pub(super) fn return_statement(&self, value: Option<Expr>, span: Span) -> Stmt {
        let has_result = self.names.functions[self.current.function].has_result;
        let value = value.or_else(|| has_result.then(|| routine(Values::Null, [], span)));
        Stmt::new(StmtKind::Return(value), span)
    }

    pub(super) fn function_value(&mut self, id: FunctionId, span: Span) -> Expr {
        let function = &self.names.functions[id];
        let name = Expr::text(&self.cx.program.functions[id].name, span);
        let code = Expr::new(ExprKind::Function(self.adapter(id)), Type::Nothing, span);
        let arity = Expr::int(function.arity as i64, span);
        if self.names.scopes[function.scope].parent == TOP_LEVEL {
            return routine(Values::Function, [name, code, arity], span);
        }
        let environment = self.environment_or_null(function.environment, span);
        routine(Values::Closure, [name, code, arity, environment], span)
    }

    pub(super) fn direct_call(
        &self,
        callee: FunctionId,
        environment: Option<Expr>,
        mut arguments: Vec<Expr>,
        span: Span,
    ) -> Expr {
        arguments.splice(..0, environment);
        let ty = if self.names.functions[callee].has_result { VALUE } else { Type::Nothing };
        Expr::new(ExprKind::Call(callee, arguments), ty, span)
    }

    /// A function's adapter, made on first use. It has no body until [`Self::define_adapter`].
    fn adapter(&mut self, id: FunctionId) -> FunctionId {
        *self.adapters[id].get_or_insert_with(|| {
            let Function { name, head, .. } = &self.cx.program.functions[id];
            let adapter = Function::generated(format_smolstr!("call_{name}"), Some(VALUE), *head);
            self.cx.program.functions.add(adapter)
        })
    }

    fn define_adapter(&mut self, id: FunctionId) {
        let (adapter, function) = (self.adapter(id), &self.names.functions[id]);
        let span = self.cx.program.functions[adapter].head;
        let ty = Type::Runtime(RuntimeType::Call);
        let parameter = self.cx.program.variables.add(Variable::generated_parameter("call", ty));
        let call = || Expr::variable(parameter, ty, span);
        let environment = function.environment.map(|scope| {
            let pointer = Type::Reference(self.record(scope));
            Expr::routine(Values::CallScope, vec![call()], pointer, span)
        });
        let arguments = (0..function.arity as i64)
            .map(|index| routine(Values::CallArgument, [call(), Expr::int(index, span)], span));
        let mut result = self.direct_call(id, environment, arguments.collect(), span);
        // `storage` cannot see recursion through a function value, so adapters check the stack.
        let mut body = vec![Stmt::new(StmtKind::CheckStack, span)];
        if !function.has_result {
            body.push(Stmt::evaluate(result));
            result = routine(Values::Null, [], span);
        }
        body.push(Stmt::new(StmtKind::Return(Some(result)), span));

        let program = &mut self.cx.program;
        program.functions[adapter].parameters = vec![parameter];
        program.functions[adapter].body = body;
        let remark = format!("Lets a value call {}.", program.functions[id].name);
        let remark = Item::Global(Stmt::remark(&remark, false, span));
        program.items.extend([remark, Item::Function(adapter)]);
    }
}
