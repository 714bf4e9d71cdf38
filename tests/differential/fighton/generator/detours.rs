//! Generates values that reach a watch only by a route that an analysis might overlook.

use super::Generator;
use super::scope::{Known, Size};
use crate::fighton::tree::Operator::{Equal, Greater};
use crate::fighton::tree::*;

impl Generator {
    pub(super) fn detour(&mut self, block: &mut Block) {
        match self.random.u8(..10) {
            ..4 => self.through_jump(block),
            4..6 => self.through_items(block),
            6..8 => self.through_copy(block),
            _ => self.through_missing_value(block),
        }
    }

    /// The value is replaced at once, unless a `skip` or `quit` gets in between.
    fn through_jump(&mut self, block: &mut Block) {
        let name = self.new_clock(block);
        block.push(self.counted(0, 2, |g, counter| {
            let jump = g.pick(&[Kind::Skip, Kind::Skip, Kind::Quit]);
            let mut leave = vec![jump.clone().into()];
            if matches!(jump, Kind::Skip) && g.chance(40) {
                let item = Item { label: Some(Value::Clock(1)), stock: None, body: leave };
                leave = vec![Kind::Bag(read(counter), vec![item]).into()];
            }
            let test = binary(read(counter), g.pick(&[Equal, Greater]), clock(1));
            let mut body: Block = g.watch_of(read(name)).into_iter().collect();
            body.extend([g.set_outlier(named(name)), punch(test, leave), set(named(name), 1)]);
            body
        }));
        block.extend(self.watch_of(read(name)));
    }

    fn through_items(&mut self, block: &mut Block) {
        let name = self.new_clock(block);
        block.push(self.counted(0, 2, |g, counter| {
            let items = [Some(0), Some(1), None].map(|label| {
                let watch = g.watch_of(read(name));
                let body = watch.into_iter().chain([g.set_outlier(named(name))]).collect();
                Item { label: label.map(Value::Clock), stock: None, body }
            });
            vec![set(named(name), 0), Kind::Bag(read(counter), items.into()).into()]
        }));
    }

    /// Copying a tower changes a member that the statement does not name.
    fn through_copy(&mut self, block: &mut Block) {
        let Some((tower, members)) = self.towers.last().cloned() else { return };
        let is_clock = |member: &&Known| member.ty == Type::Clock && member.sizes.is_empty();
        let Some(member) = members.iter().find(is_clock) else { return };
        let [source, copy] = [(); 2].map(|()| {
            let known = self.pinned(Type::Tower(tower));
            let name = known.name;
            block.push(self.scalar(known, None));
            named(name)
        });
        block.push(self.set_outlier(source.clone().member(member.name)));
        block.push(assign(copy.clone(), None, Expr::Read(source)));
        for _ in 0..2 {
            block.extend(self.watch_of(Expr::Read(copy.clone().member(member.name))));
        }
    }

    /// The zero that fills a short list is written nowhere.
    fn through_missing_value(&mut self, block: &mut Block) {
        let (name, given) = (self.variable_name(), self.pick(&[-7, 7]));
        let list = Initialiser::List(vec![Initialiser::Value(clock(given))]);
        let variables = vec![Variable { name, sizes: vec![clock(2)], initialiser: Some(list) }];
        block.push(Kind::Declare { is_stock: false, ty: Type::Clock, variables }.into());
        self.declare(Known { sizes: vec![Size::Fixed(2)], ..Known::new(name, Type::Clock) });
        block.extend(self.watch_of(Expr::Read(named(name).at(clock(1)))));
    }

    fn new_clock(&mut self, block: &mut Block) -> Name {
        let known = self.pinned(Type::Clock);
        let name = known.name;
        block.push(self.scalar(known, None));
        name
    }

    fn set_outlier(&mut self, target: Place) -> Statement {
        set(target, self.random.i64(20..60) * self.pick(&[1, -1]))
    }
}

fn set(target: Place, value: i64) -> Statement {
    assign(target, None, clock(value))
}
