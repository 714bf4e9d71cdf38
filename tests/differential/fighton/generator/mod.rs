//! Generates well-typed programs. Whether one fails early or runs too long is left to `trial`.

mod array_walks;
mod branches;
mod built_ins;
mod constants;
mod declarations;
mod detours;
mod expressions;
mod literals;
mod loops;
mod names;
mod places;
mod quests;
mod ranges;
mod scope;
mod statements;

pub use names::WIRE;

use super::tree::{Answers, Block, Expr, Kind, Name, Program, Type, Wire, named};
use fastrand::Rng;
use names::SHOW_GLOBALS;
use scope::Known;

/// Gives a program and the highest wire in it.
pub fn generate(random: &mut Rng, allows_built_ins: bool) -> (Program, Wire) {
    let mut generator = Generator {
        has_built_ins: allows_built_ins & (random.u8(..10) < 7),
        is_tidy: random.u8(..10) < 6,
        is_numeric: random.u8(..10) < 4,
        random: random.fork(),
        scopes: vec![Vec::new()],
        ..Generator::default()
    };
    let program = Program { globals: generator.globals(), pause: generator.pause() };
    (program, generator.wires)
}

#[derive(Default)]
struct Generator {
    random: Rng,
    has_built_ins: bool,
    /// Avoid what ft2c warns of, so that the C compiler must be silent too.
    is_tidy: bool,
    /// Mostly clocks, guards and loops.
    is_numeric: bool,
    global_names: Vec<Name>,
    towers: Vec<(Name, Vec<Known>)>,
    /// A quest calls only those before it here, wherever they are in the program.
    quests: Vec<Signature>,
    scopes: Vec<Vec<Known>>,
    wires: Wire,

    /// The position in `quests` of the one being generated, or their number outside any.
    rank: usize,
    result: Option<Type>,
    /// In a recursive quest, the parameter that counts down.
    levels_left: Option<Name>,
    /// How many more statements this quest should get.
    budget: i32,
    may_quit: bool,
    may_skip: bool,
    purity: Purity,
    /// Take no care to keep indexes, divisors and the like in range.
    is_reckless: bool,
    /// Plant operands that are sure to fail, to see what happens before they do.
    is_doomed: bool,
}

#[derive(Clone)]
struct Signature {
    name: Name,
    result: Option<Type>,
    /// Without a recursive quest's first parameter.
    parameters: Vec<Type>,
    is_recursive: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Purity {
    #[default]
    Any,
    NoEffects,
    Constant,
}

impl Generator {
    /// There are few globals, so that the quests' effects often collide.
    fn globals(&mut self) -> Block {
        let wire = Known { is_writable: false, is_pinned: true, ..Known::new(WIRE, Type::Clock) };
        let mut globals = vec![self.scalar(wire, None)];
        self.with_purity(Purity::Constant, |g| {
            globals.push(g.declaration_of(Type::Clock, true, false));
        });
        globals.push(self.declaration_of(Type::Clock, false, false));
        for _ in 0..self.pick(&[0, 1, 1, 1, 2]) {
            globals.push(self.tower());
            let tower = Type::Tower(self.towers[self.towers.len() - 1].0);
            let is_array = self.chance(25);
            globals.push(self.declaration_of(tower, false, is_array));
            // A tower has no literal, so this variable must always be there to stand for one.
            self.scopes[0].last_mut().expect("the new variable").is_pinned = true;
        }
        if !self.is_numeric {
            globals.push(self.declaration_of(Type::Rope, false, false));
        }
        self.quests = (0..self.random.usize(3..7)).map(|rank| self.signature(rank)).collect();
        self.rank = self.quests.len();
        let mut ranks: Vec<_> = (0..self.rank).collect();
        self.random.shuffle(&mut ranks);
        globals.push(self.declaration_of(Type::Clock, false, true));
        for rank in ranks {
            if self.chance(40) {
                globals.push(self.declaration());
            }
            globals.push(self.quest(rank));
        }
        globals.push(self.show_globals());
        globals
    }

    fn pause(&mut self) -> Block {
        self.result = self.chance(25).then_some(Type::Clock);
        self.budget = 16;
        let mut pause = vec![Kind::Listen(named(WIRE), Answers::Wire).into()];
        self.in_scope(|g| {
            while g.budget > 0 {
                pause.extend(g.statements(1));
            }
            pause.extend(g.show_scope());
            pause.push(Kind::Evaluate(Expr::Call(SHOW_GLOBALS, Vec::new())).into());
            if g.result.is_some() {
                pause.push(g.leave(1));
            }
        });
        pause
    }

    fn basic_type(&mut self) -> Type {
        use Type::{Clock, Coin, Hover, Rope, Rune};
        if self.is_numeric && self.chance(80) {
            return Clock;
        }
        self.pick(&[Clock, Clock, Clock, Clock, Hover, Coin, Rune, Rope, Rope, Rope])
    }

    fn any_type(&mut self) -> Type {
        if self.towers.is_empty() || self.chance(if self.is_numeric { 92 } else { 80 }) {
            return self.basic_type();
        }
        Type::Tower(self.towers[self.random.usize(..self.towers.len())].0)
    }

    fn chance(&mut self, percent: u8) -> bool {
        self.random.u8(..100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }
}
