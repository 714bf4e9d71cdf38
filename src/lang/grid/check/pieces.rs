//! `Player { }` and `Item Name { }`. Each becomes a record, with a constructor if it needs one.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use super::Checker;
use crate::diagnostic::Code;
use crate::ir::{
    Expr, ExprKind, Function, FunctionId, Item, Place, Record, RecordId, Role, Stmt, Type,
    Variable, VariableId,
};
use crate::lang::check::NameKind;
use crate::lang::check::messages::declared_twice;
use crate::lang::grid::ast::{Body, Declaration, Head, StatementKind};
use crate::lang::grid::build::{return_value, struct_operand, zero};
use crate::lang::grid::routines::Board;
use crate::lang::grid::types::Attribute;
use crate::lang::syntax::ast::Name;
use crate::source::Span;

/// The attributes of every piece, then those of players only. `exists` has two spellings.
pub const BUILT_IN: [&str; 6] = ["position", "displayString", "exists", "Exists", "win", "type"];
/// How many names at the start of `BUILT_IN` belong to every piece.
pub const OF_EVERY_PIECE: usize = 4;

/// The declarations of attributes that a constructor must set, each with its record members. They
/// are checked after the globals are declared, since an initial value may name a global.
pub type AttributeInitialisers = Vec<(Vec<Option<VariableId>>, Declaration)>;

impl Checker<'_> {
    /// The top-level items that define a piece type: its record, and its tag, such as `GEM_KIND`.
    pub(super) fn definition_items(&self, record: RecordId) -> [Item; 2] {
        let span = self.cx.program.records[record].span.after();
        let number = self.types.kinds[&record];
        let value = Expr::int(number as i64, span);
        let kind = Stmt::declare(self.types.pieces[number].kind, Some(value), span);
        [Item::Record(record), Item::Global(kind)]
    }

    /// Adds a body's attributes to the record. Inside `type = "evil" { }`, `owner` is `"evil"`.
    pub(super) fn attributes(
        &mut self,
        record: RecordId,
        body: Body,
        owner: Option<&Rc<String>>,
        initialisers: &mut AttributeInitialisers,
    ) {
        for statement in body.statements {
            let span = statement.span;
            match statement.kind {
                StatementKind::Trivia(trivia) => {
                    self.cx.program.records[record].body.push(Stmt::trivia(trivia, span))
                }
                StatementKind::Declaration(declared) => {
                    let ty = self.written_type(&declared.ty);
                    let mut members = Vec::new();
                    for (name, value) in &declared.variables {
                        let parts =
                            [declared.ty.span].into_iter().chain(value.as_ref().map(|it| it.span));
                        let form = parts.map(|it| self.cx.source.slice(it)).collect();
                        let member = self.attribute(record, name, (ty, form), owner, span);
                        self.store_sizes(member, &declared.ty);
                        if member.is_some() {
                            self.cx.record_declaration(name, NameKind::Variable);
                            self.describe_variable(name, member, declared.ty.span, span);
                        }
                        members.push(member);
                    }
                    let has_value = declared.variables.iter().any(|(_, value)| value.is_some());
                    if has_value || ty == Some(Type::Str) || !declared.ty.sizes.is_empty() {
                        initialisers.push((members, *declared));
                    }
                }
                StatementKind::Definition(head, inner) => match *head {
                    Head::PlayerType(name) if record == self.types.player && owner.is_none() => {
                        let remark =
                            Stmt::remark(&format!("For players of type {name:?}:"), false, span);
                        self.cx.program.records[record].body.push(remark);
                        self.attributes(record, inner, Some(&name), initialisers);
                    }
                    other => _ = self.misplaced::<()>(&other, &inner),
                },
                StatementKind::Lost => self.cx.report.add_suppressed_error(),
                _ => {
                    let advice = "declare one, as in `int score`, or move this line into `Layout`";
                    let message = "only attributes can be listed here";
                    self.reject::<()>(Code::Misplaced, span, message, advice);
                }
            }
        }
    }

    /// Returns the new member: `None` after an error, or if another type of player declared it too.
    /// `form` is the source text of its type and initial value, which both declarations must share.
    fn attribute(
        &mut self,
        record: RecordId,
        name: &Name,
        (ty, form): (Option<Type>, String),
        owner: Option<&Rc<String>>,
        span: Span,
    ) -> Option<VariableId> {
        let count = if record == self.types.player { BUILT_IN.len() } else { OF_EVERY_PIECE };
        if let Some(word) = BUILT_IN[..count].iter().find(|&&word| word == name.text) {
            let message = format!("`{word}` is a built-in attribute");
            let advice =
                format!("remove this line, and set it for each piece, as in `piece.{word} = ...`");
            return self.reject(Code::DeclaredTwice, name.span, &message, &advice);
        }
        let program = &mut self.cx.program;
        let attributes = &mut self.types.pieces[self.types.kinds[&record]].attributes;
        let slot = match attributes.entry(name.text.clone()) {
            Entry::Vacant(slot) => slot,
            Entry::Occupied(mut first) => {
                let first = first.get_mut();
                let sharer =
                    owner.filter(|it| !first.owners.is_empty() && !first.owner_set.contains(*it));
                let error = declared_twice(name, first.span);
                match sharer {
                    Some(owner) if first.form == form => {
                        first.owners.push(Rc::clone(owner));
                        first.owner_set.insert(Rc::clone(owner));
                    }
                    Some(_) => self.cx.report.add(error.advise(
                        "two types of player can share it only with one type and one first value, \
                         so set it in `Layout`, or use two names",
                    )),
                    None => self.cx.report.add(error.advise("give one of them another name")),
                }
                return None;
            }
        };
        let member =
            ty.map(|ty| program.variables.add(Variable::new(name.text.clone(), ty, Role::Member)));
        slot.insert(Attribute {
            member,
            owners: owner.into_iter().cloned().collect(),
            owner_set: owner.into_iter().cloned().collect(),
            span: name.span,
            form,
        });
        program.records[record].members.extend(member);
        program.records[record].body.extend(member.map(|id| Stmt::declare(id, None, span)));
        member
    }

    pub(super) fn new_piece(&self, record: RecordId, span: Span) -> Expr {
        match self.types.pieces[self.types.kinds[&record]].constructor {
            Some(id) => Expr::new(ExprKind::Call(id, Vec::new()), Type::Reference(record), span),
            None => self.allocate_piece(record, span),
        }
    }

    pub(super) fn declare_constructor(&mut self, record: RecordId) -> FunctionId {
        let Record { name, span, .. } = &self.cx.program.records[record];
        let result = Some(Type::Reference(record));
        let function = Function::generated(format!("new_{name}"), result, span.before());
        let constructor = self.cx.program.functions.add(function);
        self.types.pieces[self.types.kinds[&record]].constructor = Some(constructor);
        constructor
    }

    pub(super) fn define_constructor(
        &mut self,
        record: RecordId,
        constructor: FunctionId,
        initialisers: AttributeInitialisers,
    ) {
        let (ty, span) = (Type::Reference(record), self.cx.program.functions[constructor].head);
        self.cx.function = constructor;
        let made = self.cx.program.variables.add(Variable::temporary("made", ty));
        let mut body = vec![Stmt::declare(made, Some(self.allocate_piece(record, span)), span)];
        for (members, Declaration { ty: written, variables }) in initialisers {
            for (member, (name, value)) in members.into_iter().zip(variables) {
                let Some(member) = member else { continue };
                let own_ty = self.cx.program.variables[member].ty;
                let empty = (own_ty == Type::Str).then(|| zero(own_ty, name.span));
                let place = Place::through(Expr::variable(made, ty, name.span), member);
                let value = self.initial_value(&written, own_ty, &name, value).flatten().or(empty);
                body.extend(value.map(|value| Stmt::assign(place, value)));
            }
        }
        body.push(return_value(Expr::variable(made, ty, span)));
        self.cx.program.functions[constructor].body = body;
    }

    fn allocate_piece(&self, record: RecordId, span: Span) -> Expr {
        let ty = Type::Reference(record);
        let operands = vec![struct_operand(ty, span), self.types.kind_of(record, span)];
        Expr::routine(Board::NewPiece, operands, ty, span)
    }
}
