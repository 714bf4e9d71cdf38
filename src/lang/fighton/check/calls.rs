//! Calls of quests.

use super::Checker;
use super::conversions::Purpose;
use super::results::Outcome;
use crate::diagnostic::Diagnostic;
use crate::ir::{Expr, ExprKind, FunctionId, Type};
use crate::lang::check::ArityMismatch;
use crate::lang::check::Check;
use crate::lang::fighton::ast::{self, Name};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn call(
        &mut self,
        name: Name,
        arguments: Vec<ast::Expr>,
        span: Span,
        is_statement: bool,
    ) -> Option<Expr> {
        if let Some(builtin) = self.peek_builtin(&name.text) {
            return self.call_builtin(builtin, &name, arguments, span);
        }
        match self.peek_quest(&name.text) {
            Some(quest) => {
                self.note_use_of_global(&name);
                self.call_own_quest(quest, arguments, span)
            }
            None => {
                self.not_a_quest(&name, span, arguments.len(), is_statement);
                self.abandon(arguments)
            }
        }
    }

    fn call_own_quest(
        &mut self,
        quest: FunctionId,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Expr> {
        let count = self.signatures[quest].parameters.len();
        if arguments.len() != count {
            let is_damaged = arguments.iter().any(|it| matches!(it.kind, ast::ExprKind::Invalid));
            if !is_damaged {
                self.report.add(self.wrong_count(quest, &arguments, span));
            }
            return self.abandon(arguments);
        }
        let mut checked = Vec::with_capacity(count);
        for (index, argument) in arguments.into_iter().enumerate() {
            checked.extend(match self.signatures[quest].parameters[index].0 {
                Some(ty) if !self.should_stop() => {
                    self.value_for(argument, ty, Purpose::Argument(quest, index))
                }
                _ => self.abandon([argument]).or_else(|| self.fail_silently()),
            });
        }
        let ty = match self.signatures[quest].outcome {
            Outcome::Unknown => return self.fail_silently(),
            outcome => outcome.ty().unwrap_or(Type::Nothing),
        };
        (checked.len() == count).then(|| Expr::new(ExprKind::Call(quest, checked), ty, span))
    }

    fn wrong_count(&self, quest: FunctionId, arguments: &[ast::Expr], call: Span) -> Diagnostic {
        let signature = &self.signatures[quest];
        let count = ArityMismatch {
            callee: &self.program.functions[quest].name,
            written: Some(("quest", signature.name)),
            wanted: signature.parameters.len(),
            arguments: &arguments.iter().map(|it| it.span).collect::<Vec<_>>(),
            call,
        };
        count.error(|index| match &signature.parameters[index] {
            (Some(ty), name) => format!("{} for `{}`", self.a_type(*ty), name.text),
            (None, name) => format!("a value for `{}`", name.text),
        })
    }
}
