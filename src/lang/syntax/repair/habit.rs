//! Known mistakes as data: what people write, what the language wants, and what to tell them.
//! `pattern` explains the notation.

use super::pattern;
use super::proposal::{Cost, Repair};
use super::scene::Scene;
use crate::diagnostic::Code;

#[derive(Clone, Copy)]
pub struct Habit {
    code: Code,
    cost: Cost,
    /// Each pattern with its rewrite.
    forms: &'static [(&'static str, &'static str)],
    message: &'static str,
    advice: &'static str,
    /// Sets the repair's flags.
    finish: fn(Repair) -> Repair,
}

pub fn propose(scene: &Scene, repairs: &mut Vec<Repair>) {
    for habit in scene.dialect.habits.iter().copied().flatten() {
        for (wrote, rewrite) in habit.forms {
            let places =
                scene.suspects().filter_map(|(index, _)| pattern::find(wrote, scene, index));
            repairs.extend(places.map(|found| habit.repair(&found, rewrite, scene)));
        }
    }
}

impl Habit {
    pub const fn new(
        code: Code,
        cost: Cost,
        forms: &'static [(&'static str, &'static str)],
    ) -> Self {
        Self { code, cost, forms, message: "", advice: "", finish: std::convert::identity }
    }

    /// The same mistake, as it is written in another language.
    pub const fn when(self, forms: &'static [(&'static str, &'static str)]) -> Self {
        Self { forms, ..self }
    }

    pub const fn says(self, message: &'static str, advice: &'static str) -> Self {
        Self { message, advice, ..self }
    }

    pub const fn is(self, finish: fn(Repair) -> Repair) -> Self {
        Self { finish, ..self }
    }

    fn repair(&self, found: &pattern::Match, rewrite: &str, scene: &Scene) -> Repair {
        let (read, unread) = rewrite.split_once("<cut>").unwrap_or((rewrite, ""));
        let edits = found.edits(read, scene.text);
        let shown = (!unread.is_empty()).then(|| found.edits(&[read, unread].concat(), scene.text));
        // The message points at the whole tokens that change, or at the match if none does.
        let start = edits.first().map_or(0, |(range, _)| range.start);
        let end = edits.last().map_or(0, |(range, _)| range.end);
        let first = scene.tokens.partition_point(|token| token.end() <= start);
        let changed = scene.range(first..scene.tokens.partition_point(|token| token.start < end));
        let place = if changed.is_empty() { found.range.clone() } else { changed };
        let message = found.fill(self.message, scene);
        let repair = Repair::new(self.code, self.cost, place, message);
        (self.finish)(Repair { edits, shown, ..repair.advise(found.fill(self.advice, scene)) })
    }
}

#[cfg(test)]
impl Habit {
    pub fn assert_has_its_captures(&self) {
        for (wrote, rewrite) in self.forms {
            let captures = ["<name>", "<type>", "<number>", "<quoted>", "<any>", "<rest>"];
            let is_choice = |part: &str| part.contains('|') && !part.starts_with('|');
            let count =
                wrote.split(' ').filter(|it| captures.contains(it) || is_choice(it)).count();
            let all = [*rewrite, self.message, self.advice].concat();
            assert!((count + 1..10).all(|it| !all.contains(&format!("#{it}"))), "{wrote}");
        }
    }
}
