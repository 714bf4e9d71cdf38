//! Known mistakes as data: what people write, what FightØn wants, and what to tell them.
//! `pattern` explains the notation.

mod expressions;
mod statements;

use super::pattern;
use super::proposal::{Cost, Repair};
use super::scene::Scene;
use crate::diagnostic::Code;

struct Habit {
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
    for habit in statements::HABITS.iter().chain(expressions::HABITS) {
        for (wrote, rewrite) in habit.forms {
            let places =
                scene.suspects().filter_map(|(index, _)| pattern::find(wrote, scene, index));
            repairs.extend(places.map(|found| habit.repair(&found, rewrite, scene)));
        }
    }
}

impl Habit {
    const fn new(code: Code, cost: Cost, forms: &'static [(&'static str, &'static str)]) -> Self {
        Self { code, cost, forms, message: "", advice: "", finish: std::convert::identity }
    }

    const fn says(self, message: &'static str, advice: &'static str) -> Self {
        Self { message, advice, ..self }
    }

    const fn is(self, finish: fn(Repair) -> Repair) -> Self {
        Self { finish, ..self }
    }

    fn repair(&self, found: &pattern::Match, rewrite: &str, scene: &Scene) -> Repair {
        let edits = found.edits(rewrite, scene.text);
        // The message points at the whole tokens that change, or at the match if none does.
        let start = edits.first().map_or(0, |(range, _)| range.start);
        let end = edits.last().map_or(0, |(range, _)| range.end);
        let first = scene.tokens.partition_point(|token| token.end() <= start);
        let changed = scene.range(first..scene.tokens.partition_point(|token| token.start < end));
        let place = if changed.is_empty() { found.range.clone() } else { changed };
        let message = found.fill(self.message, scene.text);
        let repair = Repair::new(self.code, self.cost, place, message);
        (self.finish)(Repair { edits, ..repair.advise(found.fill(self.advice, scene.text)) })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_capture_that_a_habit_uses_is_in_its_pattern() {
        for habit in super::statements::HABITS.iter().chain(super::expressions::HABITS) {
            for (wrote, rewrite) in habit.forms {
                let captures = ["<name>", "<type>", "<number>", "<quoted>", "<any>", "<rest>"];
                let is_choice = |part: &str| part.contains('|') && !part.starts_with('|');
                let count =
                    wrote.split(' ').filter(|it| captures.contains(it) || is_choice(it)).count();
                let all = [*rewrite, habit.message, habit.advice].concat();
                assert!((count + 1..10).all(|it| !all.contains(&format!("#{it}"))), "{wrote}");
            }
        }
    }
}
