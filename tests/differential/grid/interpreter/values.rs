//! The interpreter's values, and the rules for copying and sharing arrays.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use crate::grid::tree::{Base, Size, Type};

#[derive(Clone)]
pub enum Value {
    Int(i32),
    Str(String),
    Bool(bool),
    Pair([i32; 2]),
    /// Its number in order of creation.
    Piece(Option<usize>),
    Array(Rc<Array>),
}

/// Anything that can be assigned to.
pub type Slot = Rc<RefCell<Value>>;

pub struct Array {
    pub items: Vec<Slot>,
    /// Whether it was declared with sizes for its rows. If not, they are only names.
    pub has_own_rows: bool,
}

impl Value {
    /// What a declaration without a value starts from.
    pub fn zero(ty: &Type) -> Self {
        if let Some(size) = ty.sizes.first() {
            let items = (0..size.length().unwrap_or(0)).map(|_| Self::zero(&ty.item()).into_slot());
            let has_own_rows = ty.sized_depth() > 1;
            return Self::Array(Rc::new(Array { items: items.collect(), has_own_rows }));
        }
        match ty.base {
            Base::Int => Self::Int(0),
            Base::Str => Self::Str(String::new()),
            Base::Bool => Self::Bool(false),
            Base::Coordinate => Self::Pair([0, 0]),
            Base::Gem | Base::Player | Base::Item => Self::Piece(None),
        }
    }

    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        let items = items.into_iter().map(Self::into_slot).collect();
        Self::Array(Rc::new(Array { items, has_own_rows: false }))
    }

    pub fn into_slot(self) -> Slot {
        Rc::new(RefCell::new(self))
    }

    pub fn int(&self) -> i32 {
        let Self::Int(value) = self else { panic!("not an int") };
        *value
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Self::Bool(true))
    }

    pub fn array(&self) -> &Rc<Array> {
        let Self::Array(array) = self else { panic!("not an array") };
        array
    }

    pub fn items(&self) -> Vec<Self> {
        self.array().items.iter().map(|slot| slot.borrow().clone()).collect()
    }

    /// Whether it has each size that is a number, apart from the first `ignored` of them.
    pub fn has_sizes(&self, sizes: &[Size], ignored: usize) -> bool {
        let Some((size, inner)) = sizes.split_first() else { return true };
        let items = self.items();
        (ignored > 0 || !matches!(*size, Size::Fixed(length) if length != items.len()))
            && items.iter().all(|item| item.has_sizes(inner, ignored.saturating_sub(1)))
    }

    /// Copies another array's items into this one, unless they are too many. Everything is read
    /// before anything is written. `ty` has the sizes that this one's name declares.
    pub fn fill(&self, ty: &Type, from: &Self) -> Option<()> {
        let mut writes = Vec::new();
        self.plan_fill(ty, ty.sized_depth(), from, &mut writes)?;
        for (slot, value) in writes {
            slot.replace(value);
        }
        Some(())
    }

    fn plan_fill(
        &self,
        ty: &Type,
        depth: usize,
        from: &Self,
        writes: &mut Vec<(Slot, Self)>,
    ) -> Option<()> {
        let (array, item) = (self.array(), ty.item());
        let mut given = from.items().into_iter();
        for slot in &array.items {
            let nothing = || if item.sizes.is_empty() { Self::zero(&item) } else { Self::list([]) };
            let value = given.next().unwrap_or_else(nothing);
            if depth > 1 || array.has_own_rows {
                slot.borrow().plan_fill(&item, depth.saturating_sub(1), &value, writes)?;
            } else {
                writes.push((Rc::clone(slot), value));
            }
        }
        given.next().is_none().then_some(())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Int(value) => write!(out, "{value}"),
            Self::Str(text) => write!(out, "{text}"),
            Self::Bool(value) => write!(out, "{value}"),
            Self::Pair([row, col]) => write!(out, "({row},{col})"),
            Self::Piece(number) => write!(out, "{number:?}"),
            Self::Array(_) => panic!("an array has no text"),
        }
    }
}

/// Where an assignment goes.
pub struct Place {
    pub slot: Slot,
    /// The row or the column, if the place is a part of a coordinate.
    pub part: Option<usize>,
    pub is_own_row: bool,
}

impl Place {
    pub fn of(slot: &Slot) -> Self {
        Self { slot: Rc::clone(slot), part: None, is_own_row: false }
    }

    pub fn read(&self) -> Value {
        match (&*self.slot.borrow(), self.part) {
            (Value::Pair(parts), Some(part)) => Value::Int(parts[part]),
            (value, _) => value.clone(),
        }
    }

    pub fn write(&self, value: Value) {
        match (&mut *self.slot.borrow_mut(), self.part) {
            (Value::Pair(parts), Some(part)) => parts[part] = value.int(),
            (old, _) => *old = value,
        }
    }
}
