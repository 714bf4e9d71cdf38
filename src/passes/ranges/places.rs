//! Reads and writes of variables, elements and members. The *state* has what a place holds at this
//! point of the walk, and the *store* has every value that it ever holds.

use super::RangeWalk;
use super::bounds::Bounds;
use super::interval::Interval;
use super::state::Key;
use super::store::Slot;
use super::value::{Symbol, Value};
use crate::ir::{Declaration, Initialiser, Place, Selector, Type, VariableId};

/// How many of a new record's members are remembered as zero. More would evict other facts.
const MAX_ZEROED_MEMBERS: usize = 8;

pub fn is_tracked(ty: Type) -> bool {
    matches!(ty, Type::Int | Type::Int32 | Type::Float | Type::Char)
}

/// The bounds of a zero of this type. A float is either `NON_ZERO` or `ALL`, so 0.0 is `ALL`.
pub fn zero(ty: Type) -> Bounds {
    Bounds::of(if ty == Type::Float { Interval::ALL } else { Interval::only(0) })
}

impl RangeWalk<'_> {
    /// The place's indexes must have been evaluated.
    pub fn load(&mut self, place: &Place) -> Value {
        let (leaf, key) = (place.leaf(), self.key_of(place));
        if let Some(value) = key.and_then(|key| self.state.get(key)) {
            return value;
        }
        let value = self.read_slot(Slot::Variable(leaf), self.program.variables[leaf].ty);
        if let Some(key) = key {
            self.remember(key, value);
        }
        value
    }

    pub fn store(&mut self, place: &Place, value: Value) {
        let ty = self.program.variables[place.leaf()].ty;
        if matches!(ty, Type::Record(_) | Type::Runtime(_)) {
            self.state.forget(|variable| variable == place.variable);
        }
        self.give(Slot::Variable(place.leaf()), ty, value.bounds);
        if let Some(key) = self.key_of(place) {
            self.remember(key, value);
        }
    }

    pub fn read_slot(&mut self, slot: Slot, ty: Type) -> Value {
        let is_known = self.may_assume && is_tracked(ty);
        let bounds =
            if is_known { self.analysis.store.read(slot, self.function) } else { Bounds::ALL };
        self.symbols.fresh(bounds)
    }

    pub fn give(&mut self, slot: Slot, ty: Type, bounds: Bounds) {
        if is_tracked(ty) {
            self.analysis.store.give(slot, bounds);
        }
    }

    pub fn receive_arguments(&mut self) {
        for &parameter in &self.program.functions[self.function].parameters {
            let value =
                self.read_slot(Slot::Argument(parameter), self.program.variables[parameter].ty);
            self.store(&parameter.into(), value);
        }
    }

    pub fn declare(&mut self, declaration: &mut Declaration) {
        let id = declaration.variable;
        let variable = &self.program.variables[id];
        if let Some(Initialiser::Value(value)) = &mut declaration.initialiser {
            let value = self.expr(value);
            return self.store(&id.into(), value);
        }
        let given = declaration.initialiser.as_mut().map_or(0, |list| self.fill(id, list));
        let has_zeros = given < variable.fixed_elements() || variable.has_run_time_size();
        if has_zeros && !variable.is_filled_first {
            self.store_zero(id.into());
        }
        let Some(record) = variable.ty.record() else { return };
        self.state.forget(|other| other == id);
        // The store has a zero for every member from the start, so this only adds to the state.
        if given == 0 && !variable.is_array() {
            for &member in self.program.records[record].members.iter().take(MAX_ZEROED_MEMBERS) {
                self.store_zero(Place::from(id).with(Selector::Member(member)));
            }
        }
    }

    /// Adds the initialiser's numbers and characters to the store, and gives how many there are.
    fn fill(&mut self, leaf: VariableId, initialiser: &mut Initialiser) -> u64 {
        match initialiser {
            Initialiser::Value(expr) => {
                let value = self.expr(expr);
                self.give(Slot::Variable(leaf), expr.ty, value.bounds);
                is_tracked(expr.ty).into()
            }
            Initialiser::List(list) => list.iter_mut().map(|e| self.fill(leaf, &mut e.value)).sum(),
            Initialiser::Members(list) => {
                list.iter_mut().map(|(id, part)| self.fill(*id, part)).sum()
            }
        }
    }

    fn store_zero(&mut self, place: Place) {
        let value = self.symbols.fresh(zero(self.program.variables[place.leaf()].ty));
        self.store(&place, value);
    }

    fn remember(&mut self, key: Key, mut value: Value) {
        // All constants share `Symbol::Zero`, so a fact about this one would spread to the others.
        if value.equals.symbol == Symbol::Zero {
            value = self.symbols.fresh(value.bounds);
        }
        if key.leaf().is_some_and(|leaf| self.analysis.holds_size[leaf]) {
            self.symbols.note_size(&value);
        }
        self.state.set(key, value);
    }

    /// The place's key, if the state tracks it: a number or character that is `x` or `x.member`.
    fn key_of(&self, place: &Place) -> Option<Key> {
        let member = match place.path[..] {
            [] => None,
            [Selector::Member(member)] => Some(member),
            _ => return None,
        };
        let leaf = &self.program.variables[member.unwrap_or(place.variable)];
        (is_tracked(leaf.ty) && !leaf.is_array()).then_some(Key::Place(place.variable, member))
    }
}
