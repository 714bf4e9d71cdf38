//! Declarations of locals, of globals, and of the globals that `Layout` sets.

use super::top_level::GlobalIds;
use super::{Checker, Meaning};
use crate::diagnostic::Code;
use crate::ir::{self, Expr, Initialiser, Role, Stmt, StmtKind, Type, Variable, VariableId};
use crate::lang::check::NameKind;
use crate::lang::grid::ast::{Declaration, TypeName};
use crate::lang::grid::lists::Size;
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn locals(&mut self, declared: Declaration, span: Span, out: &mut Vec<Stmt>) {
        let ty = self.written_type(&declared.ty);
        for (index, (name, value)) in declared.variables.into_iter().enumerate() {
            let variable = ty.map(|ty| self.cx.add_local(&name, ty));
            // `Gem g` makes a piece, so the declaration does something even if `g` is unused.
            let makes_piece = value.is_none() && matches!(ty, Some(Type::Reference(_)));
            let value = self.variable_initialiser(variable, &declared.ty, &name, value);
            let kind = if makes_piece { NameKind::MaybeUnused } else { NameKind::Variable };
            self.declare_variable(&name, kind, variable, &declared.ty, span);
            out.extend(variable.zip(value).map(|(id, value)| declaration(id, value, index, span)));
        }
    }

    pub(super) fn declare_globals(&mut self, declared: &Declaration, span: Span) -> GlobalIds {
        let ty = self.written_type(&declared.ty);
        let declare = |(name, _): &(Name, _)| {
            let variable = ty.map(|ty| Variable::new(name.text.clone(), ty, Role::Global));
            let id = variable.map(|variable| self.cx.program.variables.add(variable));
            self.uninitialised.extend(id.map(|id| (id, name.span)));
            self.declare_variable(name, NameKind::MaybeUnused, id, &declared.ty, span);
            id
        };
        declared.variables.iter().map(declare).collect()
    }

    /// Checks the initialisers of globals, which may be used from then on. Returns declarations. In
    /// `Layout` it returns assignments, since the C declares `Layout`'s variables at the top level.
    pub(super) fn initialise_globals(
        &mut self,
        declared: Declaration,
        variables: &[Option<VariableId>],
        span: Span,
    ) -> Vec<Stmt> {
        let mut out = Vec::new();
        for ((name, value), &id) in declared.variables.into_iter().zip(variables) {
            let value = self.variable_initialiser(id, &declared.ty, &name, value);
            let Some(id) = id else { continue };
            self.uninitialised.remove(&id);
            if self.cx.function == self.cx.program.main {
                out.extend(value.map(|value| declaration(id, value, out.len(), span)));
            } else if let Some(Some(value)) = value {
                out.push(Stmt::evaluate(Expr { span, ..Expr::assign(id, value) }));
            }
        }
        out
    }

    /// What a variable or attribute starts with. `Some(None)` is all zero bits, and `None` an error.
    pub(super) fn initial_value(
        &mut self,
        written: &TypeName,
        ty: Type,
        name: &Name,
        value: Option<ast::Expr>,
    ) -> Option<Option<Expr>> {
        let demand = || format!("`{}` holds", name.text);
        // Only the dimensions before the first `[]` are allocated.
        let allocated_dimensions = written.sizes.iter().take_while(|size| size.is_some()).count();
        self.check_unevaluated_sizes(&written.sizes[allocated_dimensions..]);
        match value {
            _ if allocated_dimensions > 0 => self.sized_array(written, ty, name, value).map(Some),
            Some(value) => {
                let value = self.expect_type(value, ty, demand)?;
                self.require_sizes(&Size::all_of(written), value, demand).map(Some)
            }
            None => Some(None),
        }
    }

    /// Like `initial_value`, but `Gem g` makes a new piece. No `variable` means an unknown type.
    fn variable_initialiser(
        &mut self,
        variable: Option<VariableId>,
        written: &TypeName,
        name: &Name,
        value: Option<ast::Expr>,
    ) -> Option<Option<Expr>> {
        let Some(ty) = variable.map(|id| self.cx.program.variables[id].ty) else {
            return value.and_then(|value| self.expression(value)).and(None);
        };
        match (ty, &value) {
            (_, None) if ty == self.types.item => {
                let message = "`Item` stands for any item, so it cannot make one";
                let advice = "define a type with `Item Gem { }` and write `Gem` here, \
                              or name an item with `=`";
                self.reject(Code::BadDeclaration, written.span, message, advice)
            }
            (Type::Reference(record), None) => Some(Some(self.new_piece(record, name.span))),
            _ => self.initial_value(written, ty, name, value),
        }
    }

    fn declare_variable(
        &mut self,
        name: &Name,
        kind: NameKind,
        id: Option<VariableId>,
        written: &TypeName,
        declaration: Span,
    ) {
        self.store_sizes(id, written);
        self.cx.declare(name, kind, id.map(Meaning::Variable));
        self.describe_variable(name, id, written.span, declaration);
    }
}

fn declaration(variable: VariableId, value: Option<Expr>, position: usize, span: Span) -> Stmt {
    let initialiser = value.map(Initialiser::Value);
    let declared = ir::Declaration { variable, initialiser, continues: position > 0 };
    Stmt::new(StmtKind::Declare(declared), span)
}
