//! Generates code from which a range analysis learns something, and then nearly spoils it.

use super::Generator;
use super::expressions::COMPARISONS;
use super::loops::sprint;
use crate::fighton::tree::Operator::*;
use crate::fighton::tree::*;

impl Generator {
    pub(super) fn range_pattern(&mut self, block: &mut Block) {
        match self.random.u8(..100) {
            ..32 => self.guard(block),
            32..49 => self.detour(block),
            49..55 => self.bag_of_subject(block),
            55..70 => self.walk_of_array(block),
            70..78 => self.arithmetic_on_ranges(block),
            78..84 => self.guard_against_zero(block),
            84..88 => block.push(self.behind_wire(Self::growth)),
            _ => self.any_loop(block),
        }
    }

    fn guard(&mut self, block: &mut Block) {
        let subject = self.subject(block);
        let condition = self.test_of(&subject, 2);
        let opening = self.meddle_and_watch(&subject);
        let body = self.branch_after(opening, self.jump_chance());
        let last = self.chance(50).then(|| {
            let opening = self.meddle_and_watch(&subject);
            self.block_after(opening)
        });
        block.push(Kind::Punch(vec![Arm { line: 0, condition, body }], last).into());
        block.extend(self.watch_of(Expr::Read(subject)));
    }

    /// A hover that is not zero needs no check to divide by, nor such a rune to be said.
    fn guard_against_zero(&mut self, block: &mut Block) {
        let ty = self.pick(&[Type::Hover, Type::Hover, Type::Rune]);
        let known = self.pinned(ty);
        let name = known.name;
        block.push(self.scalar(known, None));
        if self.chance(70) {
            block.push(Kind::Listen(named(name), self.answers(ty)).into());
        }
        let bound = if self.chance(50) { Value::zero(ty) } else { None };
        let bound = Expr::Literal(bound.unwrap_or_else(|| self.label(ty)));
        let condition = binary(read(name), self.pick(COMPARISONS), bound);
        let [body, last] = [(); 2].map(|()| {
            let meddling = self.chance(30).then(|| self.assignment_to(named(name), ty, 1));
            let usage = match ty {
                Type::Hover => {
                    self.behind_wire(|_| vec![say(binary(clock(1), Divide, read(name)))])
                }
                _ => say(read(name)),
            };
            meddling.into_iter().chain([usage]).collect()
        });
        block.push(Kind::Punch(vec![Arm { line: 0, condition, body }], Some(last)).into());
    }

    /// A clock that looks like a counter, but does get as far as overflowing.
    fn growth(&mut self) -> Block {
        let known = self.pinned(Type::Clock);
        let (name, sign) = (known.name, self.pick(&[1, -1]));
        let direction = if sign > 0 { Add } else { Subtract };
        let (start, step) = match self.random.u8(..5) {
            0 => (1, assign(named(name), Some(Add), read(name))),
            1 => (1, assign(named(name), Some(Multiply), clock(2))),
            2 => (0, assign(named(name), Some(direction), clock(1 << 58))),
            3 => (i64::MAX - 9, assign(named(name), Some(direction), clock(1))),
            _ => (i64::MAX - 9, Kind::Evaluate(Expr::Step(named(name), direction)).into()),
        };
        let start = self.scalar(known, Some(clock(start * sign)));
        vec![start, self.counted(0, 70, |_, _| vec![step]), say(read(name))]
    }

    fn bag_of_subject(&mut self, block: &mut Block) {
        let subject = self.subject(block);
        let value = Expr::Read(subject.clone());
        block.push(self.bag_of(value.clone(), Type::Clock, |g| g.meddle_and_watch(&subject)));
        block.extend(self.watch_of(value));
    }

    /// A clock to learn about: one that exists, or a new one that the player gives.
    fn subject(&mut self, block: &mut Block) -> Place {
        let existing = match self.random.u8(..10) {
            ..3 => self.global_target(Type::Clock, 0),
            3..6 => self.target(Type::Clock, 0),
            _ => None,
        };
        let subject = existing.unwrap_or_else(|| {
            let known = self.pinned(Type::Clock);
            let name = known.name;
            block.push(self.scalar(known, None));
            named(name)
        });
        if block.last().is_some_and(|last| matches!(last.kind, Kind::Declare { .. }))
            || self.chance(50)
        {
            block.push(Kind::Listen(subject.clone(), self.answers(Type::Clock)).into());
        }
        subject
    }

    fn test_of(&mut self, subject: &Place, depth: u32) -> Expr {
        match self.random.u8(..100) {
            ..10 if depth > 0 => Expr::Not(Box::new(self.test_of(subject, depth - 1))),
            10..35 if depth > 0 => {
                let left = self.test_of(subject, depth - 1);
                binary(left, self.pick(&[And, Or]), self.test_of(subject, depth - 1))
            }
            35..45 if depth > 0 => {
                binary(self.test_of(subject, depth - 1), self.pick(&[And, Or]), self.condition(1))
            }
            _ => {
                let value = Expr::Read(subject.clone());
                let value = match self.random.u8(..10) {
                    0 => Expr::Step(subject.clone(), self.pick(&[Add, Subtract])),
                    1 => binary(value, self.pick(&[Add, Subtract, Multiply, Remainder]), clock(2)),
                    _ => value,
                };
                let bound = self.bound();
                let operator = self.pick(COMPARISONS);
                if self.chance(75) {
                    binary(value, operator, bound)
                } else {
                    binary(bound, operator, value)
                }
            }
        }
    }

    fn bound(&mut self) -> Expr {
        match self.random.u8(..10) {
            0 => super::expressions::hover(self.pick(&[-0.5, 0.5, 2.0, 2.5])),
            1..4 => {
                let value = self.expr(Type::Clock, 1);
                self.between(value, 1, 3)
            }
            _ => clock(self.random.i64(-1..6)),
        }
    }

    /// Perhaps changes the subject, openly or through a call, and then watches it.
    fn meddle_and_watch(&mut self, subject: &Place) -> Block {
        let meddling = self.chance(40).then(|| self.meddle(subject));
        meddling.into_iter().chain(self.watch_of(Expr::Read(subject.clone()))).collect()
    }

    pub(super) fn meddle(&mut self, subject: &Place) -> Statement {
        let direction = self.pick(&[Add, Subtract]);
        let call = self.chance(40).then(|| self.call(None, 0)).flatten();
        match (call, self.random.u8(..4)) {
            (Some(call), _) => Kind::Evaluate(call).into(),
            (_, 0) => Kind::Evaluate(Expr::Step(subject.clone(), direction)).into(),
            (_, 1) => assign(subject.clone(), None, clock(self.random.i64(-3..12))),
            (_, 2) => assign(subject.clone(), Some(direction), clock(self.random.i64(1..4))),
            _ => self.assignment_to(subject.clone(), Type::Clock, 1),
        }
    }

    /// Two nested counters meet every pair of ends, which tries the rule for each operator.
    fn arithmetic_on_ranges(&mut self, block: &mut Block) {
        let [(a, b), (c, d)] = [(); 2].map(|()| {
            let low = self.random.i64(-6..4);
            (low, low + self.random.i64(1..6))
        });
        block.push(self.counted(a, b, |g, left| {
            vec![g.counted(c, d, |g, right| {
                let mut body = vec![Kind::Say(vec![read(left), read(right)]).into()];
                for _ in 0..3 {
                    let pair = vec![read(left), read(right)];
                    let value = match g.random.u8(..if g.has_built_ins { 11 } else { 7 }) {
                        0 => Expr::Negate(Box::new(read(left))),
                        1..7 => {
                            let operators = [Add, Subtract, Multiply, Divide, Remainder];
                            binary(read(left), g.pick(&operators), read(right))
                        }
                        7 => Expr::BuiltIn("abs", vec![read(left)]),
                        _ => Expr::BuiltIn(g.pick(&["min", "max", "pow"]), pair),
                    };
                    body.extend(g.watch_of(value));
                }
                body
            })]
        }));
    }

    pub(super) fn counted(
        &mut self,
        low: i64,
        high: i64,
        body: impl FnOnce(&mut Self, Name) -> Block,
    ) -> Statement {
        self.in_scope(|g| {
            let counter = g.pinned(Type::Clock);
            let name = counter.name;
            let start = g.scalar(counter, Some(clock(low)));
            let condition = binary(read(name), AtMost, clock(high));
            let step = Kind::Evaluate(Expr::Step(named(name), Add)).into();
            sprint(Some(start), Some(condition), Some(step), g.in_scope(|g| body(g, name)))
        })
    }
}
