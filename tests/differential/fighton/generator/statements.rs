//! Generates blocks and the statements without a body.

use super::expressions::ARITHMETIC;
use super::scope::Known;
use super::{Generator, Purity};
use crate::fighton::tree::Operator::{Add, Subtract};
use crate::fighton::tree::*;
use crate::fighton::tripwires;

impl Generator {
    /// A body with a scope of its own, which begins with `opening`.
    pub(super) fn block_after(&mut self, opening: Block) -> Block {
        self.in_scope(|g| g.rest_of_block(opening, false))
    }

    /// A body that may end in a jump.
    pub(super) fn branch_after(&mut self, opening: Block, jump_chance: u8) -> Block {
        let jumps = self.chance(jump_chance);
        self.in_scope(|g| g.rest_of_block(opening, jumps))
    }

    pub(super) fn statements(&mut self, count: u8) -> Block {
        let mut block = Vec::new();
        for _ in 0..count {
            self.budget -= 1;
            self.statement(&mut block);
            if self.chance(if self.is_numeric { 50 } else { 12 }) {
                block.extend(self.watch());
            }
        }
        block
    }

    /// Says something of each variable of the innermost scope, which also counts as using it.
    pub(super) fn show_scope(&mut self) -> Option<Statement> {
        let mut arguments = Vec::new();
        for known in self.scopes.last().cloned().unwrap_or_default() {
            let place = self.indexed(named(known.name), &known.sizes, 0);
            let members = self.parts(&known);
            for member in &members {
                let part = self.indexed(place.clone().member(member.name), &member.sizes, 0);
                arguments.extend([Expr::Read(part), rope(",")]);
            }
            if members.is_empty() {
                arguments.extend([Expr::Read(place), rope(" ")]);
            }
        }
        (!arguments.is_empty()).then(|| Kind::Say(arguments).into())
    }

    pub(super) fn assignment_to(&mut self, target: Place, ty: Type, depth: u32) -> Statement {
        let mut targets = vec![(target, self.assignment_operator(ty))];
        let mut ty = ty;
        while self.chance(15) {
            let inner = if ty == Type::Hover && self.chance(30) { Type::Clock } else { ty };
            let is_new = |new: &Place| targets.iter().all(|(target, _)| target != new);
            let Some(target) = self.target(inner, 1).filter(|new| is_new(new) || !self.is_tidy)
            else {
                break;
            };
            ty = inner;
            targets.push((target, self.assignment_operator(ty)));
        }
        let value = match targets.last().and_then(|(_, operator)| *operator) {
            Some(operator) => self.operand_for(operator, ty, depth),
            None if ty == Type::Rope && self.chance(40) => self.extended(&targets[0].0, depth),
            None => self.value_for(ty, depth),
        };
        // Assigning a variable to itself earns a warning.
        let is_target = |place: &Place| targets.iter().any(|(target, _)| target == place);
        if self.is_tidy && matches!(&value, Expr::Read(place) if is_target(place)) {
            return self.say();
        }
        Kind::Assign(targets, value).into()
    }

    pub(super) fn listen(&mut self) -> Option<Statement> {
        let ty = self.basic_type();
        Some(Kind::Listen(self.target(ty, 1)?, self.answers(ty)).into())
    }

    pub(super) fn jump(&mut self) -> Statement {
        match self.random.u8(..10) {
            ..4 if self.may_quit => Kind::Quit.into(),
            4..8 if self.may_skip => Kind::Skip.into(),
            _ => self.leave(2),
        }
    }

    pub(super) fn leave(&mut self, depth: u32) -> Statement {
        let value = self.result.map(|ty| self.value_for(ty, depth));
        let is_status = self.rank == self.quests.len();
        Kind::Return(value.map(|v| if is_status { self.between(v, 0, 60) } else { v })).into()
    }

    /// Wraps a statement that may well fail, so that only one run of the program meets it.
    pub(super) fn behind_wire(&mut self, make: impl FnOnce(&mut Self) -> Block) -> Statement {
        self.wires += 1;
        let wire = self.wires;
        tripwires::behind(wire, self.in_scope(make))
    }

    pub(super) fn watch_of(&mut self, value: Expr) -> Option<Statement> {
        self.wires += 1;
        self.constant(&value).is_none().then(|| Kind::Watch(self.wires, value).into())
    }

    fn watch(&mut self) -> Option<Statement> {
        let depth = self.pick(&[0, 0, 1, 2]);
        let value = self.with_purity(Purity::NoEffects, |g| g.expr(Type::Clock, depth));
        self.watch_of(value)
    }

    fn rest_of_block(&mut self, mut block: Block, jumps: bool) -> Block {
        let count = if self.budget > 0 { self.random.u8(1..3) } else { 0 };
        block.extend(self.statements(count));
        block.extend(self.show_scope());
        if jumps {
            block.push(self.jump());
        } else if block.iter().all(|statement| matches!(statement.kind, Kind::Watch(..))) {
            let mark = char::from(self.random.u8(b'A'..=b'Z'));
            block.push(say(rope(&mark.to_string())));
        }
        block
    }

    fn statement(&mut self, block: &mut Block) {
        let may_nest = self.budget > 0 && self.scopes.len() < 7;
        match self.random.u8(..100) {
            ..45 if may_nest && self.is_numeric => self.range_pattern(block),
            ..8 if may_nest => self.range_pattern(block),
            8..16 if may_nest => block.push(self.punch()),
            16..25 if may_nest => self.any_loop(block),
            25..32 | 45..48 if may_nest => block.push(self.bag()),
            48..62 => block.push(self.declaration()),
            62..72 => block.push(self.behind_wire(Self::reckless)),
            _ => block.push(self.simple()),
        }
    }

    fn reckless(&mut self) -> Block {
        (self.is_reckless, self.is_doomed) =
            if self.chance(55) { (true, false) } else { (false, true) };
        let statement = if self.chance(20) { self.declaration() } else { self.simple() };
        (self.is_reckless, self.is_doomed) = (false, false);
        [statement].into_iter().chain(self.show_scope()).collect()
    }

    fn simple(&mut self) -> Statement {
        let ty = self.any_type();
        let depth = self.random.u32(1..4);
        let statement = match self.random.u8(..100) {
            roll if roll >= 88 || self.is_doomed && roll < 30 => {
                Some(Kind::Say(vec![self.tangle(depth - 1), rope(" "), self.tangle(1)]).into())
            }
            ..50 => self.target(ty, 2).map(|target| self.assignment_to(target, ty, depth)),
            50..56 => {
                let operator = self.pick(&[Add, Subtract]);
                let target = self.target(Type::Clock, 2);
                target.map(|target| Kind::Evaluate(Expr::Step(target, operator)).into())
            }
            56..66 => self.call(None, 2).map(|call| Kind::Evaluate(call).into()),
            66..72 => self.listen(),
            72..75 if !self.is_tidy => Some(Kind::Evaluate(self.expr(ty, depth)).into()),
            _ => None,
        };
        statement.unwrap_or_else(|| self.say())
    }

    fn say(&mut self) -> Statement {
        let mut arguments = Vec::new();
        for _ in 0..self.random.u8(1..4) {
            let (ty, depth) = (self.basic_type(), self.random.u32(..3));
            arguments.push(self.expr(ty, depth));
        }
        arguments.push(rope("\n"));
        Kind::Say(arguments).into()
    }

    fn assignment_operator(&mut self, ty: Type) -> Option<Operator> {
        (matches!(ty, Type::Clock | Type::Hover) && self.chance(50)).then(|| self.pick(ARITHMETIC))
    }

    /// A new variable that later statements can rely on finding.
    pub(super) fn pinned(&mut self, ty: Type) -> Known {
        Known { is_pinned: true, ..Known::new(self.variable_name(), ty) }
    }
}
