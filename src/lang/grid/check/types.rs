//! GRID's types in the IR's terms, and in words.
//!
//! A piece is a reference to a record that starts with the runtime's `Piece`, and an `Item` is a
//! reference to that start alone. An array is a list, until `plain_arrays` finds otherwise.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::Checker;
use super::attributes::PieceType;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::routines::RuntimeType;
use crate::ir::{Program, Record, RecordId, Role, Type, Variable, VariableId};
use crate::lang::check::messages::{self, article};
use crate::lang::grid::ast::TypeName;
use crate::lang::grid::parse::DIALECT;
use crate::lang::suggest::closest;
use crate::lang::syntax::ast::Name;
use crate::limits;
use crate::source::Span;

pub const COORDINATE: Type = Type::Runtime(RuntimeType::Coordinate);

pub const BASIC: [(&str, Type); 5] = [
    ("int", Type::Int),
    ("float", Type::Float),
    ("string", Type::Str),
    ("boolean", Type::Bool),
    ("coordinate", COORDINATE),
];

pub struct Types {
    pub item: Type,
    pub player: RecordId,
    /// `Player`, and then the item types. A type's index is its kind.
    pub pieces: Vec<PieceType>,
    pub kinds: FxHashMap<RecordId, usize>,
    /// A handler gives these names to its pieces too, so they are not looked up among variables.
    pub by_name: FxHashMap<SmolStr, RecordId>,
    /// The members of the runtime's structs.
    pub built_in: BuiltIn,
    /// For each type of item, the variable that stands for such items in lists.
    lists: FxHashMap<Type, VariableId>,
}

pub struct BuiltIn {
    pub kind: VariableId,
    pub position: VariableId,
    pub display: VariableId,
    pub player_type: VariableId,
    pub exists: VariableId,
    pub win: VariableId,
    pub start: VariableId,
    pub end: VariableId,
    pub row: VariableId,
    pub col: VariableId,
}

impl Types {
    pub fn new(program: &mut Program) -> Self {
        let mut member = |name, ty| program.variables.add(Variable::new(name, ty, Role::Managed));
        let built_in = BuiltIn {
            kind: member("kind", Type::Int),
            position: member("position", COORDINATE),
            display: member("displayString", Type::Str),
            player_type: member("type", Type::Str),
            exists: member("exists", Type::Bool),
            win: member("win", Type::Bool),
            start: member("start", COORDINATE),
            end: member("end", COORDINATE),
            row: member("row", Type::Int),
            col: member("col", Type::Int),
        };
        let piece =
            Record { name: "Item".into(), runtime_name: Some("Piece"), ..Record::default() };
        let item = Type::Reference(program.records.add(piece));
        let (pieces, kinds, by_name, lists) = Default::default();
        let mut types =
            Self { item, player: RecordId::default(), pieces, kinds, by_name, built_in, lists };
        types.player = types.add_piece_type(program, "Player".into(), Span::default());
        types
    }
}

impl Checker<'_> {
    /// The type, whatever the sizes in it.
    pub(super) fn written_type(&mut self, written: &TypeName) -> Option<Type> {
        if written.sizes.len() > limits::NESTING {
            let message = format!("this array has more than {} dimensions", limits::NESTING);
            let error = Diagnostic::new(Code::TooDeep, written.span, message);
            return self.cx.fail(error.advise("use fewer"));
        }
        let base = self.named_type(&written.base)?;
        Some(written.sizes.iter().fold(base, |item, _| self.list_of(item)))
    }

    pub(super) fn named_type(&mut self, name: &Name) -> Option<Type> {
        let basic = BASIC.iter().find(|basic| basic.0 == name.text).map(|basic| basic.1);
        let piece = self.types.by_name.get(&name.text).copied().map(Type::Reference);
        let is_damaged = self.cx.lookup(&name.text).is_some_and(|it| it.meaning.is_none());
        match basic.or(piece) {
            _ if name.text == "Item" => Some(self.types.item),
            _ if is_damaged && name.text != "Player" => self.cx.fail_silently(),
            None => self.unknown_type(name),
            known => known,
        }
    }

    pub(super) fn player(&self) -> Type {
        Type::Reference(self.types.player)
    }

    pub(super) fn list_of(&mut self, item: Type) -> Type {
        let variables = &mut self.cx.program.variables;
        let stand_in = || variables.add(Variable::new("item", item, Role::Managed));
        Type::List(*self.types.lists.entry(item).or_insert_with(stand_in))
    }

    pub(super) fn item_of(&self, list: Type) -> Option<Type> {
        if let Type::List(item) = list { Some(self.cx.program.variables[item].ty) } else { None }
    }

    /// As it is written in a declaration.
    pub(super) fn word(&self, ty: Type) -> SmolStr {
        match (ty, self.item_of(ty)) {
            (_, Some(item)) => format!("{}[]", self.word(item)).into(),
            (Type::Reference(record), _) => self.cx.program.records[record].name.clone(),
            _ => BASIC.iter().find(|basic| basic.1 == ty).map_or("nothing", |basic| basic.0).into(),
        }
    }

    /// "an int", or "a `Coin`".
    pub(super) fn a(&self, ty: Type) -> String {
        let word = self.word(ty);
        let quote = if is_basic(ty) { "" } else { "`" };
        format!("{} {quote}{word}{quote}", article(&word))
    }

    /// A mistaken type is one mistake, however often it is used.
    fn unknown_type<T>(&mut self, name: &Name) -> Option<T> {
        if !self.cx.suppress(&name.text) {
            return self.cx.fail_silently();
        }
        let error =
            Diagnostic::new(Code::UnknownName, name.span, format!("`{}` is not a type", name.text));
        let records = &self.cx.program.records;
        let known = DIALECT
            .types
            .iter()
            .copied()
            .chain(["return"])
            .chain(records.values().map(|it| it.name.as_str()));
        let error = match closest(&name.text, known).or_else(|| DIALECT.foreign_word(&name.text)) {
            Some(meant) => messages::did_you_mean(error, name, meant),
            None => error.advise(format!(
                "use a type such as `int`, or define this one with `Item {} {{ }}`",
                name.text
            )),
        };
        self.cx.fail(error)
    }
}

pub fn is_basic(ty: Type) -> bool {
    BASIC.iter().any(|basic| basic.1 == ty)
}

pub fn is_piece(ty: Type) -> bool {
    matches!(ty, Type::Reference(_))
}
