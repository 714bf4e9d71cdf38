//! The `bag` statement and its items.

use rustc_hash::FxHashMap;

use super::conversions::Purpose;
use super::names::Home;
use super::wording::{spelling, written_out};
use super::{Checker, extension};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Case, Enclosure, Expr, Literal, Stmt, StmtKind, Switch};
use crate::lang::check::Check;
use crate::lang::fighton::ast::{self, Bag, BagItem};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn bag(&mut self, bag: Bag, span: Span, out: &mut Vec<Stmt>) {
        let subject = self.subject(bag.subject);
        let mut seen = FxHashMap::default();
        let mut cases = Vec::with_capacity(bag.items.len());
        self.within.bags += 1;
        self.program.enclosures.0.push(Enclosure { head: span, end: bag.end });
        let mut items = bag.items.into_iter().peekable();
        while let Some(BagItem { trivia, label, body }) = items.next() {
            if self.should_stop() {
                break;
            }
            let trivia = self.statements(trivia);
            let label = label.and_then(|label| self.label(label, subject.as_ref(), &mut seen));
            let span = body.head;
            let end = items.peek().map_or(bag.end, |next| next.body.head);
            self.program.enclosures.0.push(Enclosure { head: span, end });
            let body = self.scoped(Home::Item, end, |checker| checker.statements(body.statements));
            cases.push(Case { trivia, label, body, span });
        }
        self.within.bags -= 1;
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
        let error = Diagnostic::new(Code::WrongType, subject.span, message)
            .advise("pick one of its members with `@`")
            .fix(subject.span.after(), self.some_member(subject.ty, None).unwrap_or_default());
        self.fail(error)
    }

    /// Accepts a label that is no literal only if it names a `STOCK` whose value is known.
    fn stock_label(&mut self, label: &Expr) -> Option<()> {
        let is_stock =
            label.place().is_some_and(|it| self.program.variables[it.variable].is_read_only);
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
        self.fail(error)
    }

    /// `seen` holds the spelling and the place of each earlier item.
    fn label(
        &mut self,
        label: ast::Expr,
        subject: Option<&Expr>,
        seen: &mut FxHashMap<String, Span>,
    ) -> Option<Expr> {
        let Some(subject) = subject else { return self.abandon([label]) };
        let label = self.value_like(label, Some(subject.ty))?;
        if written_out(&label).is_none() {
            self.stock_label(&label)?;
        }
        let label = self.convert(label, subject.ty, Purpose::Item(subject.span))?;
        // `~0.0` is the same item as `0.0`.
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
        self.fail(error)
    }
}
