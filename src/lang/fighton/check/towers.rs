//! Towers and their members.

use super::Checker;
use super::arrays::too_large;
use super::names::ScopeKind;
use super::wording::MAX_MEMBERS_LISTED;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, RecordId, Type, VariableId};
use crate::lang::check::BodyChecker;
use crate::lang::check::messages::{declared_twice, did_you_mean_any};
use crate::lang::fighton::ast::{Declaration, Name, StatementKind, Tower};
use crate::limits;

impl Checker<'_> {
    pub(super) fn tower(&mut self, id: RecordId, tower: Tower) -> ir::Item {
        let Tower { name, body } = tower;
        if body.statements.iter().all(|line| matches!(line.kind, StatementKind::Trivia(_))) {
            let message = format!("the tower `{}` has no members", name.text);
            let error = Diagnostic::new(Code::BadTower, name.span, message)
                .advise("declare at least one between its braces, such as `clock hp;`");
            self.cx.report.add(error);
        }
        self.current.scope = ScopeKind::Tower(id);
        self.cx.program.records[id].body = self.statements(body.statements);

        let size = |&member: &VariableId| {
            let bytes = self.cx.program.bytes_of(&self.cx.program.variables[member]);
            bytes.checked_next_multiple_of(8).unwrap_or(u64::MAX) // Allows for any padding in C.
        };
        let bytes =
            self.cx.program.records[id].members.iter().map(size).fold(0, u64::saturating_add);
        if bytes <= limits::VARIABLE_BYTES {
            self.cx.program.records[id].bytes = bytes;
        } else {
            self.cx.report.add(too_large(&name));
        }
        ir::Item::Record(id)
    }

    /// Reports what a member cannot have: `STOCK` or an initialiser, which it removes, or a tower
    /// type, for which it returns `None` instead of `ty`.
    pub(super) fn restrict_to_members(
        &mut self,
        declaration: &mut Declaration,
        ty: Option<Type>,
    ) -> Option<Type> {
        let stock = declaration.stock.take();
        if let Some(stock) = stock {
            let error =
                Diagnostic::new(Code::BadTower, stock, "a tower's member cannot be a STOCK")
                    .advise("declare the STOCK above the tower, or make it an ordinary member")
                    .fix(stock.to(declaration.ty.extent().before()), "");
            self.cx.report.add(error);
        }
        for member in &mut declaration.declarators {
            let Some(value) = member.initialiser.take().filter(|_| stock.is_none()) else {
                continue;
            };
            let message = "a tower's member cannot be given a starting value";
            let advice = format!(
                "remove the value, and after you declare each variable of this tower, set its `@{} = {}`",
                member.name.text,
                self.cx.source.slice(value.extent())
            );
            let error = Diagnostic::new(Code::BadTower, value.extent(), message)
                .label("every member starts as zero")
                .advise(advice);
            self.cx.report.add(error);
        }
        if !ty?.is_record() {
            return ty;
        }
        let (span, message) = (declaration.ty.extent(), "a tower cannot contain another tower");
        let error = Diagnostic::new(Code::BadTower, span, message)
            .label("a member is a clock, hover, coin, rune or rope, or an array of them")
            .advise(format!("copy the members that you need from `{}` to here", self.text(span)));
        self.cx.fail(error)
    }

    /// `member` is `None` if its declaration has an error, so that its uses fail silently.
    pub(super) fn bind_member(&mut self, tower: RecordId, name: &Name, member: Option<VariableId>) {
        let key = (tower, name.text.clone());
        match self.members.insert(key.clone(), member) {
            None => self.cx.program.records[tower].members.extend(member),
            Some(first) => {
                self.members.insert(key, None); // Either may be meant, so uses stay quiet.
                let first = first.map_or(name.span, |first| self.info[first].span);
                let error = declared_twice(name, first).advise("give one of them another name");
                self.cx.report.add(error);
            }
        }
    }

    pub(super) fn member(&mut self, tower: RecordId, name: &Name) -> Option<VariableId> {
        if let Some(&member) = self.members.get(&(tower, name.text.clone())) {
            return member.or_else(|| self.cx.fail_silently());
        }
        // A tower without valid members has been reported already.
        let has_error = self.cx.program.records[tower].members.is_empty();
        if has_error || self.cx.is_suppressed(&name.text) || !self.cx.may_search() {
            return self.cx.fail_silently();
        }
        let record = &self.cx.program.records[tower];
        let names = record.members.iter().map(|&id| self.cx.program.variables[id].name.as_str());
        let message = format!("the tower `{}` has no member called `{}`", record.name, name.text);
        let error = Diagnostic::new(Code::UnknownMember, name.span, message);
        let error = match &self.cx.suggest_all(&name.text, names.clone())[..] {
            meant @ [_, ..] => did_you_mean_any(error, name, meant),
            [] => {
                let listed = names.take(MAX_MEMBERS_LISTED).collect::<Vec<_>>().join("`, `");
                let more = if record.members.len() > MAX_MEMBERS_LISTED { ", ..." } else { "" };
                error.advise(format!(
                    "add it to the tower, or use one that it has: `{listed}`{more}"
                ))
            }
        };
        self.cx.fail(error)
    }
}
