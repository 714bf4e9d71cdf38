//! Keeps track of which variables can be named, and what is known of them.

use super::{Generator, names};
use crate::fighton::tree::{Name, Type, Value};

#[derive(Clone)]
pub struct Known {
    pub name: Name,
    pub ty: Type,
    pub sizes: Vec<Size>,
    pub is_writable: bool,
    /// Statements still to come rely on this name, so nothing may hide it.
    pub is_pinned: bool,
    /// The value of a `STOCK` that a compiler can work out.
    pub constant: Option<Value>,
}

#[derive(Clone, Copy)]
pub enum Size {
    Fixed(i64),
    AtLeast(i64),
}

impl Size {
    pub fn least(self) -> i64 {
        let (Size::Fixed(size) | Size::AtLeast(size)) = self;
        size
    }
}

impl Known {
    pub fn new(name: Name, ty: Type) -> Self {
        Self { name, ty, sizes: Vec::new(), is_writable: true, is_pinned: false, constant: None }
    }
}

impl Generator {
    pub(super) fn in_scope<T>(&mut self, generate: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.push(Vec::new());
        let result = generate(self);
        self.scopes.pop();
        result
    }

    pub(super) fn declare(&mut self, known: Known) {
        self.scopes.last_mut().expect("a scope").push(known);
    }

    pub(super) fn find(&self, name: Name) -> Option<&Known> {
        self.scopes.iter().flatten().rfind(|known| known.name == name)
    }

    pub(super) fn visible(&self) -> Vec<Known> {
        let mut visible: Vec<Known> = Vec::new();
        // Nothing but its guards reads the wire, so that it does not change the rest of a run.
        for known in self.scopes.iter().flatten().filter(|known| known.name != names::WIRE) {
            visible.retain(|outer| outer.name != known.name);
            visible.push(known.clone());
        }
        visible
    }

    pub(super) fn members(&self, tower: Name) -> Vec<Known> {
        self.towers.iter().find(|(name, _)| *name == tower).expect("a tower").1.clone()
    }

    pub(super) fn global_name(&mut self) -> Name {
        loop {
            let name = self.pick(names::FOR_ANYTHING);
            if !self.global_names.contains(&name) {
                self.global_names.push(name);
                return name;
            }
        }
    }

    /// Often the name of something else, which the new variable then hides.
    pub(super) fn variable_name(&mut self) -> Name {
        if self.scopes.len() == 1 {
            return self.global_name();
        }
        loop {
            let name = match self.random.u8(..100) {
                ..10 => self.pick(&self.global_names.clone()),
                10..25 => self.pick(&self.visible()).name,
                25..30 => self.pick(names::FOR_VARIABLES),
                _ => self.pick(names::FOR_ANYTHING),
            };
            // Hiding a local earns a warning.
            let nearest = if self.is_tidy { 1 } else { self.scopes.len() - 1 };
            let is_taken = self.scopes[nearest..].iter().flatten().any(|known| known.name == name);
            if !is_taken && !self.find(name).is_some_and(|known| known.is_pinned) {
                return name;
            }
        }
    }
}
