//! Nested scopes of names. Every operation takes constant time for each name.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

pub struct Scopes<T> {
    entries: Vec<ScopeEntry<T>>,
    /// For each name, the index of its innermost entry.
    visible: FxHashMap<SmolStr, usize>,
    /// For each open scope, the index of its first entry.
    starts: Vec<usize>,
}

struct ScopeEntry<T> {
    name: SmolStr,
    meaning: T,
    /// The index of the outer entry with the same name.
    shadows: Option<usize>,
}

impl<T> Scopes<T> {
    pub fn enter(&mut self) {
        self.starts.push(self.entries.len());
    }

    /// Closes the innermost scope, and passes each of its entries to `on_exit`, last first.
    pub fn leave(&mut self, mut on_exit: impl FnMut(&SmolStr, T)) {
        let start = self.starts.pop().unwrap_or_default();
        for ScopeEntry { name, meaning, shadows } in self.entries.drain(start..).rev() {
            on_exit(&name, meaning);
            match shadows {
                Some(outer) => self.visible.insert(name, outer),
                None => self.visible.remove(&name),
            };
        }
    }

    pub fn declare(&mut self, name: SmolStr, meaning: T) {
        let shadows = self.visible.insert(name.clone(), self.entries.len());
        self.entries.push(ScopeEntry { name, meaning, shadows });
    }

    pub fn find(&self, name: &str) -> Option<&T> {
        Some(&self.entries.get(*self.visible.get(name)?)?.meaning)
    }

    pub fn find_mut(&mut self, name: &str) -> Option<&mut T> {
        Some(&mut self.entries.get_mut(*self.visible.get(name)?)?.meaning)
    }

    pub fn is_in_innermost(&self, name: &str) -> bool {
        self.visible.get(name).is_some_and(|index| Some(index) >= self.starts.last())
    }

    /// Every name in the open scopes, shadowed ones included, the last declared first.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().rev().map(|entry| entry.name.as_str())
    }
}

impl<T> Default for Scopes<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), visible: FxHashMap::default(), starts: Vec::new() }
    }
}

#[cfg(test)]
mod tests {
    use super::Scopes;

    #[test]
    fn an_inner_name_hides_an_outer_one_until_its_scope_ends() {
        let mut scopes = Scopes::default();
        scopes.enter();
        scopes.declare("hp".into(), 1);
        scopes.enter();
        assert!(!scopes.is_in_innermost("hp"));
        scopes.declare("hp".into(), 2);
        scopes.declare("mana".into(), 3);
        assert!(scopes.is_in_innermost("hp"));
        assert_eq!(scopes.find("hp"), Some(&2));

        let mut ended = Vec::new();
        scopes.leave(|_, meaning| ended.push(meaning));
        assert_eq!(ended, [3, 2]);
        assert_eq!((scopes.find("hp"), scopes.find("mana")), (Some(&1), None));
    }
}
