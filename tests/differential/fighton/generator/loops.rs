//! Generates loops that count a few rounds, unless their bodies meddle with the counter.

use super::Generator;
use super::scope::Known;
use crate::fighton::tree::Operator::*;
use crate::fighton::tree::*;

/// How a counter gets from its start to its end.
struct Count {
    start: Expr,
    condition: Expr,
    step: Statement,
}

impl Generator {
    pub(super) fn any_loop(&mut self, block: &mut Block) {
        if self.chance(15) {
            return self.loop_with_tangled_header(block);
        }
        let ty = if self.chance(8) { Type::Hover } else { Type::Clock };
        if self.chance(45) {
            return block.push(self.in_scope(|g| {
                let counter = g.counter(ty);
                let (name, Count { start, condition, step }) = (counter.name, g.count(&counter));
                let start = g.scalar(counter, Some(start));
                let opening = g.watch_counter(name, ty);
                let body = g.loop_body(opening);
                sprint(Some(start), Some(condition), Some(step), body)
            }));
        }
        let counter = self.counter(ty);
        let (name, Count { start, condition, step }) = (counter.name, self.count(&counter));
        let shape = self.random.u8(..5);
        block.push(self.scalar(counter, Some(start)));
        let mut opening = self.watch_counter(name, ty);
        if shape == 4 {
            opening.push(punch(Expr::Not(Box::new(condition.clone())), vec![Kind::Quit.into()]));
        }
        if shape != 0 {
            opening.push(step.clone());
        }
        let body = self.loop_body(opening);
        block.push(match shape {
            0 => {
                let start = assign(named(name), Some(Add), self.loop_end(-1, 1));
                sprint(Some(start), Some(condition), Some(step), body)
            }
            1 => Kind::Flight(Arm { line: 0, condition, body }).into(),
            2 => Kind::Take(Arm { line: 0, condition, body }).into(),
            3 => sprint(None, Some(condition), None, body),
            _ => sprint(None, None, None, body),
        });
        block.extend(self.watch_counter(name, ty));
    }

    pub(super) fn loop_body(&mut self, mut opening: Block) -> Block {
        if self.chance(30) {
            let jump = self.pick(&[Kind::Skip, Kind::Skip, Kind::Quit]);
            opening.push(punch(self.condition(0), vec![jump.into()]));
        }
        let outer = (self.may_quit, self.may_skip);
        (self.may_quit, self.may_skip) = (true, true);
        let body = self.block_after(opening);
        (self.may_quit, self.may_skip) = outer;
        body
    }

    /// The header needs statements of its own in C, and `skip` must not jump over them.
    fn loop_with_tangled_header(&mut self, block: &mut Block) {
        let counter = Known { is_writable: false, ..self.pinned(Type::Clock) };
        let name = counter.name;
        block.push(self.scalar(counter, None));
        let tangle = self.tangle(2);
        let amount = self.between(tangle, 1, 3);
        let count = Kind::Evaluate(Expr::Step(named(name), Add)).into();
        let skip = punch(binary(read(name), Equal, clock(1)), vec![Kind::Skip.into()]);
        let body = self.loop_body(vec![count, skip]);
        block.push(if self.chance(50) {
            Kind::Take(Arm { line: 0, condition: binary(read(name), AtMost, amount), body }).into()
        } else {
            let step = assign(named(name), Some(Add), amount);
            sprint(None, Some(binary(read(name), Less, clock(4))), Some(step), body)
        });
    }

    fn counter(&mut self, ty: Type) -> Known {
        Known { is_writable: self.chance(25), ..self.pinned(ty) }
    }

    fn watch_counter(&mut self, name: Name, ty: Type) -> Block {
        let is_watched = ty == Type::Clock && self.chance(70);
        is_watched.then(|| self.watch_of(read(name))).flatten().into_iter().collect()
    }

    fn count(&mut self, counter: &Known) -> Count {
        let base = match counter.ty {
            Type::Clock if self.chance(8) => {
                self.pick(&[i64::MAX - 12, i64::MIN + 12, 2_147_483_645])
            }
            _ => 0,
        };
        let (low, high) = (self.loop_end(base - 1, base + 1), base + 2);
        // The other parts run where the counter already hides whatever had its name.
        self.in_scope(|g| {
            g.declare(Known { is_writable: false, ..counter.clone() });
            let name = counter.name;
            let (start, end, direction, tests) = if g.chance(70) {
                (low, g.loop_end(high, high + 2), Add, [Less, AtMost, Greater, AtLeast])
            } else {
                let start = clock(high + g.random.i64(0..3));
                (start, g.loop_end(base - 1, base + 1), Subtract, [Greater, AtLeast, Less, AtMost])
            };
            let mut condition = match g.random.usize(..10) {
                test @ ..2 => binary(end, tests[test + 2], read(name)),
                2 => binary(Expr::Step(named(name), direction), tests[0], end),
                test => binary(read(name), tests[test % 2], end),
            };
            if g.chance(15) {
                condition = binary(condition, And, g.condition(1));
            }
            let step = match g.random.u8(..10) {
                ..5 => Kind::Evaluate(Expr::Step(named(name), direction)).into(),
                5 => assign(named(name), None, binary(read(name), direction, clock(1))),
                _ => assign(named(name), Some(direction), g.loop_end(1, 3)),
            };
            Count { start, condition, step }
        })
    }

    fn loop_end(&mut self, low: i64, high: i64) -> Expr {
        if self.chance(if self.is_numeric { 70 } else { 45 }) {
            return clock(self.random.i64(low..=high));
        }
        let value = if self.chance(50) { self.tangle(1) } else { self.expr(Type::Clock, 1) };
        self.between(value, low, high)
    }
}

pub fn sprint(
    start: Option<Statement>,
    condition: Option<Expr>,
    step: Option<Statement>,
    body: Block,
) -> Statement {
    let (start, step) = (start.map(Box::new), step.map(Box::new));
    Kind::Sprint(Sprint { start, condition, step, body }).into()
}
