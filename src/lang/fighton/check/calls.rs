//! Calls of quests.

use super::Checker;
use super::conversions::Purpose;
use super::results::Outcome;
use super::wording::counted;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, FunctionId, Type};
use crate::lang::fighton::ast::{self, Name};
use crate::source::Span;

const PARAMETERS_LISTED: usize = 8;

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
                _ => self.abandon([argument]).or_else(|| self.give_up()),
            });
        }
        let ty = match self.signatures[quest].outcome {
            Outcome::Unknown => return self.give_up(),
            outcome => outcome.ty().unwrap_or(Type::Nothing),
        };
        (checked.len() == count).then(|| Expr::new(ExprKind::Call(quest, checked), ty, span))
    }

    fn wrong_count(&self, quest: FunctionId, arguments: &[ast::Expr], call: Span) -> Diagnostic {
        let (name, signature) = (&self.program.functions[quest].name, &self.signatures[quest]);
        let (wanted, given) = (signature.parameters.len(), arguments.len());
        let takes =
            if wanted == 0 { "no values".to_owned() } else { counted(wanted as u64, "value") };
        let gives = if given == 0 { "none".to_owned() } else { given.to_string() };
        let message = format!("`{name}` takes {takes}, but this call gives it {gives}");
        let error = |span| {
            Diagnostic::new(Code::WrongArguments, span, &message)
                .related(signature.name, "the quest is written here")
        };
        if let (Some(first), Some(last)) = (arguments.get(wanted), arguments.last()) {
            let kept = arguments[..wanted].last().map_or(first.span.before(), |it| it.span.after());
            return error(first.span.to(last.span))
                .label("there is no parameter for this")
                .advise("add a parameter to the quest, or leave out what is extra")
                .fix(kept.to(last.span), "");
        }
        let describe = |(ty, name): &(Option<Type>, Name)| match ty {
            Some(ty) => format!("{} for `{}`", self.a_type(*ty), name.text),
            None => format!("a value for `{}`", name.text),
        };
        let missing = signature.parameters[given..].iter().take(PARAMETERS_LISTED);
        let missing = missing.map(describe).collect::<Vec<_>>().join(", then ");
        error(call).advise(format!("add {missing}"))
    }
}
