//! Types, and the variables that have them.

use smol_str::SmolStr;

use super::routines::Counting;
use super::{Expr, Program, RecordId, Routine, RuntimeType, VariableId};
use crate::source::Span;

/// The type of a value. Arrays are not values: a variable has dimensions instead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Type {
    /// A signed integer of 64 bits.
    #[default]
    Int,
    Int32,
    Float,
    Bool,
    Char,
    Str,
    /// A variable that holds a line of text in a `char` array of its own. Reading it gives a `Str`.
    Buffer,
    Record(RecordId),
    /// The address of a record that the runtime has allocated.
    Reference(RecordId),
    /// The address of a reference-counted array. The id is a dummy variable with the items' type.
    /// Analyses count a write to any item of any list of this type as a write to that variable.
    List(VariableId),
    /// A type that the runtime defines, such as GRID's coordinate.
    Runtime(RuntimeType),
    /// What a call gives when its function has no result.
    /// A front end may also give it to a `null` literal, until it lowers that.
    Nothing,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: SmolStr,
    /// Its type, or that of its elements.
    pub ty: Type,
    pub dimensions: Vec<Dimension>,
    pub role: Role,
    pub is_read_only: bool,
    /// Whether ft2c named it, so that it is the one renamed in a clash with an author's name.
    pub is_generated: bool,
    pub storage: Storage,
    /// Whether its strings and characters are all set before they are read. Only for textbook C.
    pub is_filled_first: bool,
    /// Whether it may hold a reference-counted value made at run time. False until `ownership`.
    pub holds_built: bool,
    /// Whether it adds to such a value's reference count, rather than borrowing from a caller.
    pub is_owner: bool,
    /// A routine to call on it at each exit from its scope, like a destructor.
    pub release: Option<Routine>,
}

#[derive(Clone, Debug)]
pub enum Dimension {
    /// The size, and the constant expression that the author wrote for it.
    Fixed(i64, Box<Expr>),
    /// The variable that holds a size known only at run time.
    Held(VariableId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Global,
    Local,
    Parameter,
    Member,
    /// An item of a list, or a member of a record that the runtime defines. Routines change it too.
    Managed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// C's default for its `Role`, such as the stack for a local.
    Ordinary,
    /// A local that is kept off the stack, in memory reserved for the whole run.
    Static,
    /// Allocated when declared, and freed when its scope is left.
    Heap,
    /// A parameter that points to the caller's variable.
    Borrowed,
    /// A C `enum` constant, which can be used where C requires a constant, as in a `case`.
    Enumerated,
    /// A temporary with no declaration yet. `order` turns its one assignment, which stands inside
    /// an expression, into the declaration.
    Deferred,
}

impl Type {
    pub fn is_integer(self) -> bool {
        matches!(self, Type::Int | Type::Int32)
    }

    pub fn is_number(self) -> bool {
        matches!(self, Type::Int | Type::Int32 | Type::Float)
    }

    pub fn counting(self) -> Option<&'static Counting> {
        match self {
            Type::Str => Some(&Counting::STRING),
            Type::List(_) => Some(&Counting::LIST),
            Type::Runtime(ty) => ty.facts().counting,
            _ => None,
        }
    }

    /// Whether printing it takes one of the runtime's rotating text buffers: the few static arrays
    /// that a helper such as `hover_text` fills in turn, so that one `printf` can show several.
    pub fn needs_text_buffer(self) -> bool {
        matches!(self, Type::Float | Type::Runtime(RuntimeType::Coordinate))
    }

    /// The record of a `Record` or a `Reference`. `record` and `is_record` accept only a `Record`.
    pub fn named_record(self) -> Option<RecordId> {
        if let Type::Reference(record) = self { Some(record) } else { self.record() }
    }

    pub fn is_record(self) -> bool {
        self.record().is_some()
    }

    pub fn record(self) -> Option<RecordId> {
        if let Type::Record(record) = self { Some(record) } else { None }
    }
}

impl Variable {
    pub fn new(name: impl Into<SmolStr>, ty: Type, role: Role) -> Self {
        Self {
            name: name.into(),
            ty,
            dimensions: Vec::new(),
            role,
            is_read_only: false,
            is_generated: false,
            storage: Storage::Ordinary,
            is_filled_first: false,
            holds_built: false,
            is_owner: false,
            release: None,
        }
    }

    pub fn temporary(name: impl Into<SmolStr>, ty: Type) -> Self {
        Self { is_generated: true, ..Self::new(name, ty, Role::Local) }
    }

    pub fn generated_parameter(name: impl Into<SmolStr>, ty: Type) -> Self {
        Self { role: Role::Parameter, ..Self::temporary(name, ty) }
    }

    pub fn is_array(&self) -> bool {
        !self.dimensions.is_empty()
    }

    /// Whether it is one value, rather than an array or a record.
    pub fn is_single(&self) -> bool {
        !self.is_array() && !self.ty.is_record()
    }

    /// Whether the C has a pointer in its place, so that its value is `*name`.
    pub fn is_pointer(&self) -> bool {
        matches!(self.storage, Storage::Heap | Storage::Borrowed) && !self.is_array()
    }

    pub fn has_run_time_size(&self) -> bool {
        self.dimensions.iter().any(|dimension| dimension.fixed().is_none())
    }

    /// Without variable-length arrays, `a[i][j]` needs a pointer to each row of run-time length.
    pub fn has_row_pointers(&self) -> bool {
        self.dimensions.iter().skip(1).any(|dimension| dimension.fixed().is_none())
    }

    /// The number of elements, counting a run-time dimension as 1.
    pub fn fixed_elements(&self) -> u64 {
        let sizes = self.dimensions.iter().filter_map(Dimension::fixed);
        sizes.fold(1, |product, size| product.saturating_mul(size.unsigned_abs()))
    }
}

impl Dimension {
    pub fn of(size: i64, span: Span) -> Self {
        Dimension::Fixed(size, Box::new(Expr::int(size, span)))
    }

    pub fn fixed(&self) -> Option<i64> {
        match self {
            Dimension::Fixed(size, _) => Some(*size),
            Dimension::Held(_) => None,
        }
    }

    /// The size as an expression: by name if the author gave it one, else as a number.
    pub fn size(&self, program: &Program, span: Span) -> Expr {
        match self {
            Dimension::Fixed(_, written) if written.as_variable().is_some() => {
                Expr { span, is_grouped: false, ..(**written).clone() }
            }
            Dimension::Fixed(size, _) => program.int(*size, span),
            Dimension::Held(holder) => program.read(*holder, span),
        }
    }
}
