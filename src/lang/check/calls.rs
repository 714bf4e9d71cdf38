//! Arity: whether a call has the right number of arguments.

use super::CheckContext;
use super::messages::{values, wrong_arity};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::ast::{Expr, Name};
use crate::source::Span;

const MAX_PARAMETERS_LISTED: usize = 8;

pub struct ArityMismatch<'a> {
    pub callee: &'a str,
    /// The language's word for "function", and the name in its definition. `None` for a built-in.
    pub written: Option<(&'a str, Span)>,
    pub wanted: usize,
    pub arguments: &'a [Span],
    pub call: Span,
}

impl ArityMismatch<'_> {
    /// `describe` says what the parameter at an index takes, as in "a number for `hp`".
    pub fn error(&self, describe: impl Fn(usize) -> String) -> Diagnostic {
        let Self { callee, written, wanted, arguments, call } = *self;
        let given = arguments.len();
        let error = |span| {
            let error = wrong_arity(callee, &values(wanted), given, span);
            match written {
                Some((noun, name)) => error.related(name, format!("the {noun} is written here")),
                None => error,
            }
        };
        if let (Some(first), Some(&last)) = (arguments.get(wanted), arguments.last()) {
            let kept = arguments[..wanted].last().map_or(first.before(), |it| it.after());
            let other_way = written.map(|(noun, _)| format!("add a parameter to the {noun}, or "));
            return error(first.to(last))
                .label("there is no parameter for this")
                .advise(format!("{}leave out what is extra", other_way.unwrap_or_default()))
                .fix(kept.to(last), "");
        }
        let missing: Vec<_> = (given..wanted).take(MAX_PARAMETERS_LISTED).map(describe).collect();
        error(call).advise(format!("add {}", missing.join(", then ")))
    }
}

impl<M: Copy> CheckContext<'_, M> {
    /// Fails unless a call has `wanted` arguments. `defined` is where the author defines the
    /// callee, and `describe` is as for [`ArityMismatch::error`].
    pub fn check_arity(
        &mut self,
        (callee, given, call): (&Name, &[Expr], Span),
        wanted: usize,
        defined: Option<Span>,
        describe: impl Fn(usize) -> String,
    ) -> Option<()> {
        if given.len() == wanted {
            return Some(());
        }
        let arguments = &given.iter().map(|argument| argument.span).collect::<Vec<_>>();
        let written = defined.map(|name| (self.terminology.function, name));
        self.fail(
            ArityMismatch { callee: &callee.text, written, wanted, arguments, call }
                .error(describe),
        )
    }

    /// The one argument of `print(...)`.
    pub fn print_argument(
        &mut self,
        print: &Name,
        mut given: Vec<Expr>,
        call: Span,
    ) -> Option<Expr> {
        if let [first, .., last] = &given[..] {
            let message = format!("`print` takes 1 value, but this gives it {}", given.len());
            let error = Diagnostic::new(Code::WrongArguments, first.span.to(last.span), message);
            return self.fail(error.advise("join them with `+`, as in `\"total: \" + total`"));
        }
        let describe = |_| "a value to print, or `\"\"` for an empty line".into();
        self.check_arity((print, &given, call), 1, None, describe)?;
        given.pop()
    }
}
