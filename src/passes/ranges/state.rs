//! What is known at one point in a function: a small cache of facts. Any fact is safe to forget.

use super::value::{Symbol, Symbols, Value};
use crate::ir::VariableId;

/// A fixed limit keeps the cost of each branch constant.
const MAX_FACTS: usize = 48;

#[derive(Clone, Debug)]
pub struct State {
    list: Vec<Fact>,
    /// Counts uses, so that the least recently used fact can be evicted.
    clock: u32,
    is_reached: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// A variable or one member of it, and never part of an array.
    Place(VariableId, Option<VariableId>),
    /// A result such as `a * b`, so that what `if (a * b < 100)` shows is still known at the next
    /// `a * b`. No write makes the fact stale: once `a` changes, `a * b` gets a different symbol.
    Computed(Symbol),
}

#[derive(Clone, Copy, Debug)]
struct Fact {
    key: Key,
    value: Value,
    last_used: u32,
}

impl State {
    pub const START: Self = Self { list: Vec::new(), clock: 0, is_reached: true };
    pub const UNREACHED: Self = Self { list: Vec::new(), clock: 0, is_reached: false };

    pub fn is_reached(&self) -> bool {
        self.is_reached
    }

    /// A step's rough cost towards `MAX_WORK`: a fixed overhead, plus one for each fact to search.
    pub fn cost(&self) -> u64 {
        8 + self.list.len() as u64
    }

    /// Takes the facts and leaves this point unreachable, as after a `break`.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::UNREACHED)
    }

    pub fn get(&mut self, key: Key) -> Option<Value> {
        let fact = self.list.iter_mut().find(|fact| fact.key == key)?;
        self.clock += 1;
        fact.last_used = self.clock;
        Some(fact.value)
    }

    pub fn set(&mut self, key: Key, value: Value) {
        self.clock += 1;
        let fact = Fact { key, value, last_used: self.clock };
        if let Some(old) = self.list.iter_mut().find(|old| old.key == key) {
            *old = fact;
        } else if self.list.len() < MAX_FACTS {
            self.list.push(fact);
        } else if let Some(stalest) = self.list.iter_mut().min_by_key(|old| old.last_used) {
            *stalest = fact;
        }
    }

    /// Lets `keep` change each fact about a place, and forgets those for which it gives false.
    pub fn revise(&mut self, mut keep: impl FnMut(Key, &mut Value) -> bool) {
        self.list.retain_mut(|fact| {
            matches!(fact.key, Key::Computed(_)) || keep(fact.key, &mut fact.value)
        });
    }

    pub fn forget(&mut self, is_affected: impl Fn(VariableId) -> bool) {
        self.revise(|key, _| !matches!(key, Key::Place(variable, _) if is_affected(variable)));
    }

    /// Applies `refined` to each fact with the same symbol: learning `i < 9` also bounds `i + 1`.
    pub fn learn(&mut self, refined: &Value) {
        self.list.iter_mut().for_each(|fact| fact.value.learn_from(refined));
        let key = Key::Computed(refined.equals.symbol);
        if matches!(refined.equals.symbol, Symbol::Computed(_)) && self.get(key).is_none() {
            self.set(key, *refined);
        }
    }

    /// Keeps what is also true when control comes from `other`.
    pub fn join(&mut self, other: Self, symbols: &mut Symbols) {
        if !self.is_reached {
            *self = other;
        } else if other.is_reached {
            self.clock = self.clock.max(other.clock);
            // The two lists are nearly always in the same order.
            let mut next = 0;
            self.list.retain_mut(|fact| {
                let mut positions = (next..other.list.len()).chain(0..next);
                let Some(at) = positions.find(|&at| other.list[at].key == fact.key) else {
                    return false;
                };
                next = at + 1;
                fact.value = symbols.join(&fact.value, &other.list[at].value);
                fact.last_used = fact.last_used.max(other.list[at].last_used);
                true
            });
        }
    }
}

impl Key {
    pub fn leaf(self) -> Option<VariableId> {
        match self {
            Key::Place(variable, member) => member.or(Some(variable)),
            Key::Computed(_) => None,
        }
    }
}
