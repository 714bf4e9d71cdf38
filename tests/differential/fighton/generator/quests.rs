//! Generates quests: tiny ones with one kind of effect or none, ordinary ones, recursive ones.

use super::scope::Known;
use super::{Generator, Purity, Signature};
use crate::fighton::tree::*;

impl Generator {
    pub(super) fn signature(&mut self, rank: usize) -> Signature {
        let result = match rank {
            0 | 1 => Some(Type::Clock),
            _ => self.chance(88).then(|| self.any_type()),
        };
        let parameters = (0..self.pick(&[0, 1, 1, 2, 3])).map(|_| self.any_type()).collect();
        let is_recursive = rank > 2 && self.chance(25);
        Signature { name: self.global_name(), result, parameters, is_recursive }
    }

    pub(super) fn quest(&mut self, rank: usize) -> Statement {
        let signature = self.quests[rank].clone();
        (self.rank, self.result) = (rank, signature.result);
        let quest = self.in_scope(|g| {
            let mut parameters = Vec::new();
            let mut body = Vec::new();
            if signature.is_recursive {
                let levels = Known { is_writable: false, ..g.pinned(Type::Clock) };
                parameters.push((Type::Clock, levels.name));
                g.levels_left = Some(levels.name);
                g.declare(levels);
            }
            for &ty in &signature.parameters {
                let name = g.variable_name();
                parameters.push((ty, name));
                g.declare(Known::new(name, ty));
                if ty == Type::Clock && g.chance(50) {
                    body.extend(g.watch_of(read(name)));
                }
            }
            body.extend(g.base_case());
            let is_tiny = !signature.is_recursive && (rank < 2 || g.chance(55));
            body.extend(if is_tiny { g.tiny_body() } else { g.full_body(&signature) });
            let may_fall_off = signature.result.is_some() && !g.is_tidy && g.chance(10);
            body.extend(g.ending(may_fall_off));
            Quest {
                name: signature.name,
                result: signature.result,
                is_result_written: may_fall_off || g.chance(35),
                parameters,
                body,
                closing_line: 0,
            }
        });
        (self.rank, self.levels_left) = (self.quests.len(), None);
        Kind::Quest(quest).into()
    }

    /// A quest can see the globals that `PAUSE` has hidden.
    pub(super) fn show_globals(&mut self) -> Statement {
        let quest = Quest {
            name: super::names::SHOW_GLOBALS,
            result: None,
            is_result_written: false,
            parameters: Vec::new(),
            body: self.show_scope().into_iter().collect(),
            closing_line: 0,
        };
        Kind::Quest(quest).into()
    }

    /// Its value calls nothing and has the exact type, so that the result can be inferred.
    fn base_case(&mut self) -> Option<Statement> {
        let name = self.levels_left?;
        let value = self.with_purity(Purity::NoEffects, |g| g.result.map(|ty| g.expr(ty, 1)));
        Some(punch(binary(read(name), Operator::Less, clock(1)), vec![Kind::Return(value).into()]))
    }

    fn tiny_body(&mut self) -> Block {
        let mut body = Vec::new();
        if self.result.is_none() || self.rank == 0 || self.chance(30) {
            body.push(say(rope(&format!("<{}>", self.rank))));
        }
        for _ in 0..self.pick(&[0, 1, 1, 2]) {
            let ty = self.any_type();
            let target = self.global_target(ty, 1);
            body.extend(target.map(|target| self.assignment_to(target, ty, 1)));
        }
        if self.chance(8) {
            body.extend(self.listen());
        }
        if self.chance(30) {
            body.extend(self.show_scope());
        }
        body
    }

    fn full_body(&mut self, signature: &Signature) -> Block {
        self.budget = 4;
        let mut body = self.statements(2);
        if signature.is_recursive {
            let call = self.call_to(signature, 1);
            let target = signature.result.and_then(|ty| self.target(ty, 1));
            body.push(match target {
                Some(target) => assign(target, None, call),
                None => Kind::Evaluate(call).into(),
            });
        }
        body.extend(self.show_scope());
        body
    }

    fn ending(&mut self, may_fall_off: bool) -> Option<Statement> {
        let purity = if self.chance(40) { Purity::NoEffects } else { Purity::Any };
        let (ty, depth) = (self.result?, self.random.u32(..3));
        let mut value = self.with_purity(purity, |g| g.expr(ty, depth));
        if ty == Type::Clock && self.chance(40) {
            value = self.between(value, -2, 6);
        }
        let ending = Kind::Return(Some(value)).into();
        Some(if may_fall_off { punch(self.condition(1), vec![ending]) } else { ending })
    }
}
