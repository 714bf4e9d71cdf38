//! Declarations of variables and STOCKs.

use super::arrays::Constant;
use super::conversions::Expectation;
use super::wording::example;
use super::{Checker, extension};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, Role, Stmt, StmtKind, Type, Variable, VariableId};
use crate::lang::check::Check;
use crate::lang::fighton::ast::{Declaration, Declarator, Initialiser, Name, TypeName};
use crate::source::Span;

/// What the names in one declaration have in common.
#[derive(Clone, Copy)]
struct DeclarationHead {
    ty: Type,
    role: Role,
    is_stock: bool,
    span: Span,
}

impl Checker<'_> {
    pub(super) fn declaration(
        &mut self,
        mut declaration: Declaration,
        role: Role,
        out: &mut Vec<Stmt>,
    ) {
        let ty = self.declared_type(&mut declaration, role);
        let Declaration { stock, declarators, span, .. } = declaration;
        let is_single = declarators.len() == 1 && stock.is_none();
        for (index, declarator) in declarators.into_iter().enumerate() {
            if self.should_stop() {
                break;
            }
            let name = declarator.name.clone();
            let written = span.to(declarator.last_part());
            let Some(ty) = ty else {
                self.declare_untyped(declarator, role, written);
                continue;
            };
            let removable_type =
                (is_single && declarator.sizes.is_empty() && declarator.initialiser.is_some())
                    .then(|| Span::new(span.start(), name.span.start()));
            let head = DeclarationHead { ty, role, is_stock: stock.is_some(), span };
            let variable = self.declarator(declarator, head, index > 0, out);
            self.bind(&name, variable, role, removable_type);
            self.describe_variable(&name, variable, written);
        }
    }

    fn declared_type(&mut self, declaration: &mut Declaration, role: Role) -> Option<Type> {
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

    /// Declares a name whose type is unknown. If a local has the name already, the "type" may be a
    /// misspelt keyword, as in `retrun total;`, so there is no second declaration.
    fn declare_untyped(&mut self, declarator: Declarator, role: Role, written: Span) {
        let Declarator { name, sizes, initialiser } = declarator;
        sizes
            .into_iter()
            .filter_map(|size| size.value)
            .for_each(|size| self.check_for_errors(size));
        if let Some(value) = initialiser {
            self.check_initialiser_for_errors(value);
        }
        self.cx.report.add_suppressed_error();
        if self.cx.invalidate(&name.text) {
            return;
        }
        self.bind(&name, None, role, None);
        if role != Role::Local || !self.globals.contains_key(&name.text) {
            self.describe_variable(&name, None, written);
        } else if let Some(definition) = self.cx.describe(&name, written, "") {
            // A half-typed word above `hp = 1;` reads as a type. The editor still shows the global.
            (definition.site, definition.scope) = (None, None);
        }
    }

    /// `continues` says that it follows a comma, as `b` does in `clock a, b;`.
    fn declarator(
        &mut self,
        declarator: Declarator,
        head: DeclarationHead,
        continues: bool,
        out: &mut Vec<Stmt>,
    ) -> Option<VariableId> {
        let Declarator { name, sizes, initialiser } = declarator;
        let end = sizes.last().map_or(name.span, |size| size.span).after();
        let variable = Variable {
            is_read_only: head.is_stock,
            ..Variable::new(name.text.clone(), head.ty, head.role)
        };
        let variable = self.add_variable(variable, name.span);
        self.current.declaring = Some(variable);
        let statements = out.len();
        let has_shape = self.dimensions(variable, &name, sizes, initialiser.as_ref(), out);

        let is_array = self.cx.program.variables[variable].is_array();
        let is_clear = is_array || !matches!(initialiser, Some(Initialiser::List(..)));
        let initialiser = match initialiser {
            None if head.is_stock => self.cx.fail(stock_without_value(&name, head, is_array, end)),
            None => None,
            Some(value) if head.ty.is_record() => self.fail_on_tower_value(&name, value, end),
            Some(value) if !has_shape => {
                self.check_initialiser_for_errors(value);
                None
            }
            Some(value) => self.initialiser(value, variable, &name, 0),
        };
        if head.is_stock && !self.cx.program.variables[variable].has_run_time_size() {
            self.info[variable].constant = initialiser.as_ref().and_then(Constant::of);
        }
        self.current.declaring = None;
        let continues = continues && out.len() == statements;
        let declaration = ir::Declaration { variable, initialiser, continues };
        out.push(Stmt::new(StmtKind::Declare(declaration), head.span));
        (has_shape && (is_clear || head.ty.is_record())).then_some(variable)
    }

    /// Checks the part of an initialiser that is inside `depth` pairs of braces.
    pub(super) fn initialiser(
        &mut self,
        initialiser: Initialiser,
        variable: VariableId,
        name: &Name,
        depth: usize,
    ) -> Option<ir::Initialiser> {
        let Variable { ty, ref dimensions, .. } = self.cx.program.variables[variable];
        let is_element = depth == dimensions.len();
        match initialiser {
            Initialiser::Value(value) if is_element => {
                let expectation = match depth {
                    0 => Expectation::Start(name.span),
                    _ => Expectation::Element(name.span),
                };
                self.value_for(value, ty, expectation).map(ir::Initialiser::Value)
            }
            Initialiser::List(entries, span) if !is_element => {
                self.list(entries, span, variable, name, depth)
            }
            misfit => {
                let error = self.wrong_shape(&misfit, variable, name, depth);
                self.check_initialiser_for_errors(misfit);
                self.cx.fail(error)
            }
        }
    }

    pub(super) fn check_initialiser_for_errors(&mut self, initialiser: Initialiser) {
        match initialiser {
            Initialiser::Value(value) => self.check_for_errors(value),
            Initialiser::List(entries, _) => {
                entries
                    .into_iter()
                    .for_each(|entry| self.check_initialiser_for_errors(entry.value));
            }
        }
    }

    fn fail_on_tower_value<T>(&mut self, name: &Name, value: Initialiser, end: Span) -> Option<T> {
        let (text, span) = (&name.text, value.extent());
        let message = "a tower variable cannot be given a starting value in its declaration";
        let error = Diagnostic::new(Code::BadTower, span, message);
        let error = match &value {
            Initialiser::Value(_) if end == name.span.after() => error
                .advise("declare it first, and then assign to it")
                .fix(end, format!("; {text}")),
            _ => error
                .label("all its members start as zero")
                .advise("remove the value, and then assign to each member with `@`")
                .fix(end.to(span), ""),
        };
        // `Hero lead = Hero();` is one mistake.
        let tower_type = |text: &str| self.globals.contains_key(text);
        if !self.cx.source.slice(span).split('(').next().is_some_and(tower_type) {
            self.check_initialiser_for_errors(value);
        }
        self.cx.fail(error)
    }
}

impl Declarator {
    fn last_part(&self) -> Span {
        let last_size = self.sizes.last().map(|size| size.span);
        self.initialiser.as_ref().map(Initialiser::extent).or(last_size).unwrap_or(self.name.span)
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

fn stock_without_value(
    name: &Name,
    head: DeclarationHead,
    is_array: bool,
    end: Span,
) -> Diagnostic {
    let value = example(head.ty).unwrap_or_default();
    let value = if is_array { format!("{{{value}}}") } else { value };
    let message = format!("the STOCK `{}` has no value", name.text);
    Diagnostic::new(Code::BadDeclaration, name.span, message)
        .label("a STOCK cannot be given one later")
        .advise("give it its value here")
        .fix(end, format!(" = {value}"))
}
