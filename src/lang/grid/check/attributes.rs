//! `Player { }` and `Item Name { }`, each of which becomes a record.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::{SmolStr, format_smolstr};

use super::Checker;
use super::types::Types;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{
    Expr, FunctionId, Item, Literal, Program, Record, RecordId, Role, Stmt, Storage, Type,
    Variable, VariableId,
};
use crate::lang::check::messages::declared_twice;
use crate::lang::grid::ast::{Body, Declaration, Head, StatementKind};
use crate::lang::syntax::ast::Name;
use crate::source::Span;

/// The attributes that every piece has, and then those that every player has too.
pub const BUILT_IN: [&str; 6] = ["position", "displayString", "exists", "Exists", "win", "type"];
pub const OF_EVERY_PIECE: usize = 4;

pub struct PieceType {
    pub record: RecordId,
    pub attributes: FxHashMap<SmolStr, Attribute>,
    /// The constant that tells its pieces from others.
    kind: VariableId,
    /// It has one if an attribute starts as something other than zero bits.
    pub maker: Option<FunctionId>,
}

pub struct Attribute {
    /// `None` if its type is unknown.
    pub member: Option<VariableId>,
    /// The types of player that have it, or none if all do.
    pub owners: Vec<Rc<String>>,
    /// The same types, to find one that declares it twice.
    owner_set: FxHashSet<Rc<String>>,
    pub span: Span,
    /// Its type and first value, as they are written.
    form: String,
}

/// A declaration of attributes, kept until their first values can be checked.
pub type Starts = Vec<(Vec<Option<VariableId>>, Declaration)>;

impl Types {
    pub fn add_piece_type(&mut self, program: &mut Program, name: SmolStr, span: Span) -> RecordId {
        let kind = program.variables.add(Variable {
            role: Role::Global,
            storage: Storage::Enumerated,
            is_read_only: true,
            ..Variable::temporary(format_smolstr!("{}_KIND", name.to_uppercase()), Type::Int)
        });
        let start = self.item.named_record().map_or(Type::Nothing, Type::Record);
        let start = program
            .variables
            .add(Variable { role: Role::Member, ..Variable::temporary("piece", start) });
        let body = vec![Stmt::declare(start, None, span.before())];
        let record = Record {
            name,
            members: vec![start],
            body,
            span,
            is_referenced: true,
            ..Record::default()
        };
        let record = program.records.add(record);
        self.by_name.insert(program.records[record].name.clone(), record);
        self.kinds.insert(record, self.pieces.len());
        self.pieces.push(PieceType { record, attributes: FxHashMap::default(), kind, maker: None });
        record
    }

    pub fn piece_type(&self, ty: Type) -> Option<&PieceType> {
        self.pieces.get(*self.kinds.get(&ty.named_record()?)?)
    }
}

impl Checker<'_> {
    /// The record's definition, and its kind's.
    pub(super) fn record_items(&self, record: RecordId) -> [Item; 2] {
        let span = self.cx.program.records[record].span.after();
        let number = self.types.kinds[&record];
        let kind = Stmt::declare(
            self.types.pieces[number].kind,
            Some(Expr::int(number as i64, span)),
            span,
        );
        [Item::Record(record), Item::Global(kind)]
    }

    pub(super) fn kind_of(&self, record: RecordId, span: Span) -> Expr {
        let number = self.types.kinds[&record];
        let read = Expr::variable(self.types.pieces[number].kind, Type::Int, span);
        Expr { known: Some(Literal::Int(number as i64)), ..read }
    }

    /// Adds a body's attributes to the record. `owner` is the type of player that has them.
    pub(super) fn attributes(
        &mut self,
        record: RecordId,
        body: Body,
        owner: Option<&Rc<String>>,
        starts: &mut Starts,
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
                        members.push(self.attribute(record, name, (ty, form), owner, span));
                    }
                    members.iter().flatten().for_each(|&id| self.note_size(id, &declared.ty));
                    let has_value = declared.variables.iter().any(|(_, value)| value.is_some());
                    if has_value || ty == Some(Type::Str) || !declared.ty.sizes.is_empty() {
                        starts.push((members, *declared));
                    }
                }
                StatementKind::Definition(head, inner) => match *head {
                    Head::PlayerType(name) if record == self.types.player && owner.is_none() => {
                        let remark =
                            Stmt::remark(&format!("For players of type {name:?}:"), false, span);
                        self.cx.program.records[record].body.push(remark);
                        self.attributes(record, inner, Some(&name), starts);
                    }
                    other => _ = self.misplaced::<()>(&other, &inner),
                },
                StatementKind::Lost => self.cx.report.add_suppressed_error(),
                _ => self.cx.report.add(
                    Diagnostic::new(Code::Misplaced, span, "only attributes can be listed here")
                        .advise("declare one, as in `int score`, or move this line into `Layout`"),
                ),
            }
        }
    }

    /// Two types of player may share an attribute, which is then one member.
    fn attribute(
        &mut self,
        record: RecordId,
        name: &Name,
        (ty, form): (Option<Type>, String),
        owner: Option<&Rc<String>>,
        span: Span,
    ) -> Option<VariableId> {
        let own = if record == self.types.player { BUILT_IN.len() } else { OF_EVERY_PIECE };
        if BUILT_IN[..own].contains(&name.text.as_str()) {
            let message = format!("`{}` is a built-in attribute", name.text);
            let error = Diagnostic::new(Code::DeclaredTwice, name.span, message);
            let advice = format!(
                "remove this line, and set it for each piece, as in `piece.{} = ...`",
                name.text
            );
            return self.cx.fail(error.advise(advice));
        }
        let program = &mut self.cx.program;
        let place = match self.types.pieces[self.types.kinds[&record]]
            .attributes
            .entry(name.text.clone())
        {
            Entry::Vacant(place) => place,
            Entry::Occupied(mut first) => {
                let first = first.get_mut();
                let other =
                    owner.filter(|it| !first.owners.is_empty() && !first.owner_set.contains(*it));
                let error = declared_twice(name, first.span);
                match other {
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
        place.insert(Attribute {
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
}
