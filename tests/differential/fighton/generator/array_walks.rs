//! Generates loops over arrays of run-time size, whose indexes are in range or only just not.

use super::Generator;
use super::loops::sprint;
use super::scope::{Known, Size};
use crate::fighton::tree::Operator::*;
use crate::fighton::tree::*;

impl Generator {
    pub(super) fn walk_of_array(&mut self, block: &mut Block) {
        let count = self.pinned(Type::Clock);
        let size = count.name;
        let value = self.varying_clock();
        block.push(self.scalar(count, Some(self.between(value, 1, 5))));
        let array = Known { sizes: vec![Size::AtLeast(1)], ..self.pinned(Type::Clock) };
        let name = array.name;
        let variables = vec![Variable { name, sizes: vec![read(size)], initialiser: None }];
        block.push(Kind::Declare { is_stock: false, ty: Type::Clock, variables }.into());
        self.declare(array);
        if self.chance(35) {
            block.push(self.meddle(&named(size)));
        }
        let by_length = self.has_built_ins && self.chance(30);
        let end = if by_length { Expr::BuiltIn("length", vec![read(name)]) } else { read(size) };
        block.push(self.in_scope(|g| g.walk(name, size, end)));
    }

    fn walk(&mut self, array: Name, size: Name, end: Expr) -> Statement {
        let counter = Known { is_writable: false, ..self.pinned(Type::Clock) };
        let name = counter.name;
        let last = binary(end.clone(), Subtract, clock(1));
        let (start, test, bound, direction) = match self.random.u8(..10) {
            ..5 => (clock(0), Less, end.clone(), Add),
            5 => (clock(0), AtMost, last.clone(), Add),
            6 => (clock(self.pick(&[0, 1])), AtMost, end.clone(), Add),
            7 => (end.clone(), Greater, clock(0), Subtract),
            _ => (last.clone(), AtLeast, clock(0), Subtract),
        };
        let start = self.scalar(counter, Some(start));
        let mut opening = Vec::new();
        if self.chance(25) {
            let target = named(self.pick(&[name, size]));
            let once = binary(read(name), Equal, clock(1));
            opening.push(punch(once, vec![Kind::Evaluate(Expr::Step(target, direction)).into()]));
        }
        let mut others = vec![
            binary(read(name), Add, clock(1)),
            binary(read(name), Subtract, clock(1)),
            binary(last.clone(), Subtract, read(name)),
            binary(end.clone(), Subtract, read(name)),
            binary(binary(read(name), Add, clock(1)), Remainder, end.clone()),
            binary(
                binary(read(name), Add, clock(1)),
                Remainder,
                binary(end.clone(), Add, clock(1)),
            ),
            binary(end.clone(), Divide, clock(self.pick(&[1, 2]))),
            binary(binary(read(name), Add, end.clone()), Divide, clock(2)),
            last.clone(),
            end.clone(),
        ];
        if self.has_built_ins {
            let pair = vec![binary(read(name), Add, clock(1)), self.pick(&[last, end])];
            others.push(Expr::BuiltIn(self.pick(&["min", "max"]), pair));
        }
        for index in [read(name), self.pick(&others), self.pick(&others)] {
            let element = Expr::Read(named(array).at(index));
            opening.push(self.behind_wire(|_| vec![say(element)]));
        }
        let step = Kind::Evaluate(Expr::Step(named(name), direction)).into();
        let body = self.loop_body(opening);
        sprint(Some(start), Some(binary(read(name), test, bound)), Some(step), body)
    }
}
