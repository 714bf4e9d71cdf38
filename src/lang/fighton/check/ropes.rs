//! The mistake of joining ropes with `+`. A whole `a + b + c` gets one message.

use super::Checker;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, Type};
use crate::lang::fighton::ast;
use crate::source::Span;

/// The most terms that one message rewrites. Later terms are checked only for their own errors.
const MAX_TERMS: usize = 32;

pub struct RopeSum {
    /// The `+` that the error is at.
    first_plus: Span,
    pluses: Vec<Span>,
    terms: Vec<(Span, Type)>,
    span: Span,
}

impl Checker<'_> {
    pub(super) fn added_ropes(&mut self, plus: Span, left: &Expr, right: &Expr) -> Diagnostic {
        let terms = vec![(left.span, left.ty), (right.span, right.ty)];
        let span = left.span.to(right.span);
        let sum = RopeSum { first_plus: plus, pluses: vec![plus], terms, span };
        let error = self.rope_sum_error(&sum);
        self.current.rope_sum = Some(sum);
        error
    }

    /// Fails on `a + b + c` after `a + b` has failed. If `a + b` joined ropes, `c` joins its error.
    pub(super) fn add_to_failed(
        &mut self,
        left: Span,
        plus: Span,
        right: ast::Expr,
    ) -> Option<Expr> {
        let sum = self.current.rope_sum.take();
        let Some(mut sum) = sum.filter(|it| it.span == left && it.terms.len() < MAX_TERMS) else {
            return self.fail_with_parts([right]);
        };
        sum.span = left.to(right.span);
        sum.pluses.push(plus);
        sum.terms.push((right.span, self.type_of_part(right)?));
        self.cx.report.revise(self.rope_sum_error(&sum));
        self.current.rope_sum = Some(sum);
        None
    }

    fn rope_sum_error(&self, sum: &RopeSum) -> Diagnostic {
        let (source, message) = (self.cx.source, "`+` adds numbers, and cannot join ropes");
        let error = Diagnostic::new(Code::BadOperand, sum.first_plus, message);
        // Commas can replace the `+`s of a whole printed argument, or of `say("Left: " + a - b)`.
        let is_printed = self.current.printed.is_some_and(|printed| {
            let rest = || source.slice(sum.span.after().to(printed.after())).trim_start();
            printed.start() == sum.span.start() && (printed == sum.span || rest().starts_with('-'))
        });
        let terms: Vec<_> = sum.terms.iter().map(|term| source.slice(term.0)).collect();
        let (advice, call) = match (is_printed, self.is_strict) {
            (true, _) => ("to put one thing after another, separate them with commas", ""),
            (false, true) => ("print the parts in turn with `say`", "say"),
            (false, false) => ("make one rope from several parts with `join`", "join"),
        };
        let list = terms.join(", ");
        let joined = if is_printed { list } else { format!("{call}({list})") };
        let is_number = |term: &(Span, Type)| term.1.is_number();
        if let Some(pair) = sum.terms.windows(2).find(|pair| pair.iter().all(is_number)) {
            let added = source.slice(pair[0].0.to(pair[1].0));
            return error
                .advise(format!("{advice}: `{joined}`; but keep `{added}` if you mean their sum"));
        }
        if let [(rope, Type::Str), number] | [number, (rope, Type::Str)] = &sum.terms[..]
            && is_number(number)
            && !source.slice(*rope).starts_with('"')
            && !self.is_strict
        {
            let read = if number.1 == Type::Int { "toClock" } else { "toHover" };
            let rope = source.slice(*rope);
            return error.advise(format!(
                "{advice}: `{joined}`; or to add the number that the rope spells, use `{read}({rope})`"
            ));
        }
        if !is_printed && self.is_strict {
            return error.advise(format!("{advice}: `{joined};`"));
        }
        if !is_printed {
            return error.advise(advice).fix(sum.span, joined);
        }
        let gaps = sum.terms.iter().zip(&sum.pluses).map(|(term, plus)| term.0.after().to(*plus));
        gaps.fold(error.advise(advice), |error, gap| error.fix(gap, ","))
    }
}
