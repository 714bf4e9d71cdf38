//! GRID's types in the IR's terms.
//! A piece is a reference to a record whose first member is the runtime's `Piece`, and an `Item` is
//! a reference to that member alone. An array is a list, unless `lower` makes it a plain C array.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::{SmolStr, format_smolstr};

use super::build::cast;
use crate::ir::routines::RuntimeType;
use crate::ir::{
    Expr, ExprKind, FunctionId, Literal, Place, Program, Record, RecordId, Role, Stmt, Storage,
    Type, Variable, VariableId,
};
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
    /// `Item`, which is also the type of any piece inside the runtime.
    pub item: Type,
    pub player: RecordId,
    /// A type's index here is its *kind*, its run-time type tag. `Player` must be first, as the
    /// runtime's `KIND_OF_PLAYERS` is 0. `Item` has no kind, and is not here.
    pub pieces: Vec<PieceType>,
    /// Each piece type's index in `pieces`.
    pub kinds: FxHashMap<RecordId, usize>,
    /// The piece types, kept out of the scopes: inside `Gem.checkMove`, `Gem` also names `self`.
    pub by_name: FxHashMap<SmolStr, RecordId>,
    pub built_in: RuntimeMembers,
    /// For each element type, the variable in its `Type::List`, which stands for all such elements.
    pub lists: FxHashMap<Type, VariableId>,
}

/// The members of the runtime's structs for a piece and a coordinate.
pub struct RuntimeMembers {
    pub kind: VariableId,
    pub position: VariableId,
    pub display: VariableId,
    pub player_type: VariableId,
    pub exists: VariableId,
    pub win: VariableId,
    /// The two ends of the move that `checkMove` is asked about.
    pub start: VariableId,
    pub end: VariableId,
    pub row: VariableId,
    pub col: VariableId,
}

pub struct PieceType {
    pub record: RecordId,
    pub attributes: FxHashMap<SmolStr, Attribute>,
    /// The constant for its kind, such as `GEM_KIND`.
    pub kind: VariableId,
    /// `new_Gem`, which exists only if an attribute is a string, an array, or has an initial value.
    pub constructor: Option<FunctionId>,
}

pub struct Attribute {
    /// `None` if its type is unknown.
    pub member: Option<VariableId>,
    /// The types of player that have it, as in `type = "evil" { }`. Empty if every piece of the
    /// record has it.
    pub owners: Vec<Rc<String>>,
    /// `owners` as a set, to detect a type of player that declares the attribute twice.
    pub owner_set: FxHashSet<Rc<String>>,
    pub span: Span,
    /// The source text of its type and initial value, which a second declaration must match.
    pub form: String,
}

impl Types {
    pub fn new(program: &mut Program) -> Self {
        let mut member = |name, ty| program.variables.add(Variable::new(name, ty, Role::Managed));
        let built_in = RuntimeMembers {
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

    pub fn add_piece_type(&mut self, program: &mut Program, name: SmolStr, span: Span) -> RecordId {
        let kind = program.variables.add(Variable {
            role: Role::Global,
            storage: Storage::Enumerated,
            is_read_only: true,
            ..Variable::temporary(format_smolstr!("{}_KIND", name.to_uppercase()), Type::Int)
        });
        let base_type = self.item.named_record().map_or(Type::Nothing, Type::Record);
        let base = program
            .variables
            .add(Variable { role: Role::Member, ..Variable::temporary("piece", base_type) });
        let body = vec![Stmt::declare(base, None, span.before())];
        let record = Record {
            name,
            members: vec![base],
            body,
            span,
            is_referenced: true,
            ..Record::default()
        };
        let record = program.records.add(record);
        self.by_name.insert(program.records[record].name.clone(), record);
        self.kinds.insert(record, self.pieces.len());
        self.pieces.push(PieceType {
            record,
            attributes: FxHashMap::default(),
            kind,
            constructor: None,
        });
        record
    }

    pub fn piece_type(&self, ty: Type) -> Option<&PieceType> {
        self.pieces.get(*self.kinds.get(&ty.named_record()?)?)
    }

    pub fn kind_of(&self, record: RecordId, span: Span) -> Expr {
        let number = self.kinds[&record];
        let read = Expr::variable(self.pieces[number].kind, Type::Int, span);
        Expr { known: Some(Literal::Int(number as i64)), ..read }
    }

    pub fn as_item(&self, piece: Expr) -> Expr {
        cast(piece, self.item)
    }

    /// Reads one of the `built_in` members, such as `position`, from a piece of any type.
    pub fn read_member(
        &self,
        program: &Program,
        piece: Expr,
        member: VariableId,
        span: Span,
    ) -> Expr {
        let place = Place::through(self.as_item(piece), member);
        Expr::new(ExprKind::Read(place), program.variables[member].ty, span)
    }
}

pub fn is_basic(ty: Type) -> bool {
    BASIC.iter().any(|basic| basic.1 == ty)
}

pub fn is_piece(ty: Type) -> bool {
    matches!(ty, Type::Reference(_))
}
