//! Declarations of variables and STOCKs.

use super::{Checker, extension};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, Role, Stmt, StmtKind, Type, Variable, VariableId};
use crate::lang::check::BodyChecker;
use crate::lang::fighton::ast::{Declaration, Declarator, Entry, ExprKind, Initialiser, TypeName};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn declaration(&mut self, mut declaration: Declaration, out: &mut Vec<Stmt>) {
        let ty = self.declared_type(&mut declaration);
        let Declaration { stock, declarators, span, .. } = declaration;
        let is_single = declarators.len() == 1 && stock.is_none();
        for (index, declarator) in declarators.into_iter().enumerate() {
            if self.should_stop() {
                break;
            }
            let name = declarator.name.clone();
            let last =
                declarator.initialiser.as_ref().map_or(declarator.end(), Initialiser::extent);
            let written = span.to(last);
            let Some(ty) = ty else {
                self.declare_untyped(declarator, written);
                continue;
            };
            let removable_type =
                (is_single && declarator.sizes.is_empty() && declarator.initialiser.is_some())
                    .then(|| Span::new(span.start(), name.span.start()));
            let variable = Variable::new(name.text.clone(), ty, self.current.scope.role());
            let variable = self
                .add_variable(Variable { is_read_only: stock.is_some(), ..variable }, name.span);
            let length_before = out.len();
            let (initialiser, is_usable) = self.declarator(declarator, variable, out);
            // True for `b` in `clock a, b;`, unless `b` is an array whose size needed a statement.
            let continues = index > 0 && out.len() == length_before;
            let declaration = ir::Declaration { variable, initialiser, continues };
            out.push(Stmt::new(StmtKind::Declare(declaration), span));
            let variable = is_usable.then_some(variable);
            self.bind(&name, variable, removable_type);
            self.describe_variable(&name, variable, written);
        }
    }

    fn declared_type(&mut self, declaration: &mut Declaration) -> Option<Type> {
        let role = self.current.scope.role();
        if let TypeName::Tower(name) = &declaration.ty
            && self.report_keyword_as_type(name)
        {
            return None;
        }
        let (ty, span) = (self.named_type(&declaration.ty), declaration.ty.extent());
        if role == Role::Member {
            return self.restrict_to_members(declaration, ty);
        }
        if !ty?.is_record() {
            return ty;
        }
        if let Some(stock) = declaration.stock {
            let error = Diagnostic::new(Code::BadTower, stock, "a tower cannot be a STOCK")
                .advise("make it an ordinary variable, and then assign to its members")
                .fix(stock.to(span.before()), "");
            return self.cx.fail(error);
        }
        if self.is_strict && role == Role::Global {
            let error = extension(span, "a global tower variable")
                .advise("declare it inside `PAUSE`, and pass it to the quests that need it");
            self.cx.report.add(error);
        }
        ty
    }

    /// Declares a name whose type is unknown. In `retrun total;` the "type" is a misspelt keyword,
    /// so if a local `total` exists, it is not declared again: its later uses just fail silently.
    fn declare_untyped(&mut self, declarator: Declarator, written: Span) {
        let Declarator { name, sizes, initialiser } = declarator;
        for size in sizes.into_iter().filter_map(|size| size.value) {
            self.check_for_errors(size);
        }
        if let Some(value) = initialiser {
            self.check_initialiser_for_errors(value);
        }
        self.cx.report.add_suppressed_error();
        if self.cx.invalidate(&name.text) {
            return;
        }
        self.bind(&name, None, None);
        if self.current.scope.role() != Role::Local || !self.globals.contains_key(&name.text) {
            self.describe_variable(&name, None, written);
        } else if let Some(definition) = self.cx.describe(&name, written, "") {
            // A half-typed `say` above `hp = 1;` gives `sa hp = 1;`. For an editor, `hp` must
            // still mean the global, so the index gets no site or scope for this definition.
            (definition.site, definition.scope) = (None, None);
        }
    }

    /// Checks a variable's sizes and initialiser. The `bool` says whether uses of the variable can
    /// be checked, and is false if its dimensions are in doubt, as in `clock a = {1, 2};`.
    fn declarator(
        &mut self,
        declarator: Declarator,
        id: VariableId,
        out: &mut Vec<Stmt>,
    ) -> (Option<ir::Initialiser>, bool) {
        let (end, Declarator { name, sizes, initialiser }) = (declarator.end(), declarator);
        let Variable { ty, is_read_only: is_stock, .. } = self.cx.program.variables[id];
        self.current.declaring = Some(id);
        self.info[id].initialiser = initialiser.as_ref().map(Initialiser::extent);
        self.info[id].starts_as_literal = matches!(&initialiser, Some(Initialiser::Value(value)) if matches!(value.kind, ExprKind::Literal(_)));
        let has_shape = self.dimensions(id, sizes, initialiser.as_ref(), out);
        let is_array = self.cx.program.variables[id].is_array();
        let value_fits = is_array || !matches!(initialiser, Some(Initialiser::List(..)));
        let initialiser = match initialiser {
            None if is_stock => {
                let message = format!("the STOCK `{}` has no value", name.text);
                let error = Diagnostic::new(Code::BadDeclaration, name.span, message)
                    .label("a STOCK cannot be given one later")
                    .advise("give it its value here, after a `=`");
                self.cx.fail(error)
            }
            None => None,
            Some(value) if ty.is_record() => self.fail_on_tower_value(id, value, end),
            Some(value) if !has_shape => {
                self.check_initialiser_for_errors(value);
                None
            }
            Some(value) => self.initialiser(value, id, 0),
        };
        if is_stock && !self.cx.program.variables[id].has_run_time_size() {
            self.info[id].constant = initialiser.as_ref().filter(|it| it.is_constant()).cloned();
        }
        self.current.declaring = None;
        (initialiser, has_shape && (value_fits || ty.is_record()))
    }

    pub(super) fn check_initialiser_for_errors(&mut self, initialiser: Initialiser) {
        match initialiser {
            Initialiser::Value(value) => self.check_for_errors(value),
            Initialiser::List(entries, _) => {
                for entry in entries {
                    self.check_initialiser_for_errors(entry.value);
                }
            }
        }
    }

    fn fail_on_tower_value<T>(
        &mut self,
        id: VariableId,
        value: Initialiser,
        end: Span,
    ) -> Option<T> {
        let name = self.name_of(id);
        let (text, span) = (&name.text, value.extent());
        let message = "a tower variable cannot be given a starting value in its declaration";
        let error = Diagnostic::new(Code::BadTower, span, message);
        let is_local = self.cx.program.variables[id].role == Role::Local;
        let callee = self.cx.source.slice(span).split('(').next().unwrap_or_default();
        let is_constructor = callee == self.type_word(self.cx.program.variables[id].ty);
        let error = match &value {
            Initialiser::Value(_) if end == name.span.after() && is_local && !is_constructor => {
                error
                    .advise("declare it first, and then assign to it")
                    .fix(end, format!("; {text}"))
            }
            Initialiser::List(entries, _)
                if is_local && let Some(assignments) = self.member_assignments(id, entries) =>
            {
                let advice = "declare it first, and then assign to each member with `@`";
                error.advise(advice).fix(end.to(span), assignments)
            }
            _ => error
                .label("all its members start as zero")
                .advise("remove the value, and then assign to each member with `@`"),
        };
        // In `Hero lead = Hero();`, the call is the same mistake and gets no error of its own.
        if !self.globals.contains_key(callee) {
            self.check_initialiser_for_errors(value);
        }
        self.cx.fail(error)
    }

    /// `; h@name = "Wren"; h@hp = 9` for `{"Wren", 9}`, if each value has a plain member to go to.
    fn member_assignments(&self, id: VariableId, entries: &[Entry]) -> Option<String> {
        let (program, tower) = (&self.cx.program, &self.cx.program.variables[id]);
        let mut members = program.records[tower.ty.record()?].members.iter();
        let assignments = entries.iter().map(|entry| {
            let member = &program.variables[*members.next()?];
            let value = self.cx.source.slice(entry.value.extent());
            let is_plain = !tower.is_array() && !member.is_array() && !value.starts_with('{');
            is_plain.then(|| format!("; {}@{} = {value}", tower.name, member.name))
        });
        assignments.collect()
    }
}

impl Declarator {
    /// The empty span after its name and sizes, where `=` would follow.
    pub(super) fn end(&self) -> Span {
        self.sizes.last().map_or(self.name.span, |size| size.span).after()
    }
}

impl Initialiser {
    pub(super) fn extent(&self) -> Span {
        match self {
            Initialiser::Value(value) => value.span,
            Initialiser::List(_, span) => *span,
        }
    }
}
