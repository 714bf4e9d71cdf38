//! Makes from a seed a program worth building, and chooses the runs that it is put through.

use super::interpreter::{self, Ending, Outcome, Player, Rules};
use super::printer::print;
use super::tree::{Expr, Item, Kind, Program, Statement, Type, Value, Wire, rope};
use super::{generator, tripwires, walk};
use fastrand::Rng;

const PLAYERS: u64 = 6;
const MOST_REPAIRS: usize = 12;

#[derive(Clone)]
pub struct Trial {
    pub program: Program,
    pub source: String,
    pub runs: Vec<Outcome>,
}

impl Trial {
    pub fn new(seed: u64, allows_built_ins: bool) -> Self {
        let mut random = Rng::with_seed(seed);
        let may_always_fail = random.u8(..10) == 0;
        loop {
            let (mut program, wires) = generator::generate(&mut random, allows_built_ins);
            let Some(outcomes) = make_viable(&mut program, may_always_fail) else { continue };
            let trippers = tripwires::arm(&mut program, &outcomes, &mut random);
            let source = print(&mut program);
            let runs = choose_runs(&program, wires, &trippers);
            if !runs.is_empty() {
                return Self { program, source, runs };
            }
        }
    }

    /// The same trial under other rules, with only the runs that end well under both.
    pub fn under(&self, rules: Rules) -> Self {
        let mut trial = self.clone();
        if rules == Rules::Language {
            return trial;
        }
        if rules == Rules::TextbookInt {
            make_clocks_small(&mut trial.program);
            trial.source = print(&mut trial.program);
        }
        let finished = |player| {
            interpreter::run(&trial.program, player).filter(|it| failing_line(it).is_none())
        };
        let players = self.runs.iter().map(|run| run.player).filter(|&it| finished(it).is_some());
        trial.runs = players.filter_map(|player| finished(Player { rules, ..player })).collect();
        trial
    }
}

fn make_clocks_small(program: &mut Program) {
    const LARGEST: i64 = 1_000;
    program.for_each_expr(&mut |expr| {
        if let Expr::Literal(Value::Clock(number)) = expr {
            *number %= LARGEST;
        }
    });
    let is_small = |item: &Item| {
        item.stock.is_none()
            && !matches!(item.label, Some(Value::Clock(n)) if n.unsigned_abs() >= LARGEST as u64)
    };
    program.for_each_block(&mut |block| {
        for statement in block {
            if let Kind::Bag(_, items) = &mut statement.kind {
                items.retain(is_small);
            }
        }
    });
}

/// Takes out failing statements until at least half of the players get to the end.
fn make_viable(program: &mut Program, may_always_fail: bool) -> Option<Vec<Outcome>> {
    for _ in 0..MOST_REPAIRS {
        print(program);
        let outcomes = (0..PLAYERS).map(|seed| interpreter::run(program, Player::new(seed, 0)));
        let outcomes: Vec<_> = outcomes.collect::<Option<_>>()?;
        let lines: Vec<_> = outcomes.iter().filter_map(failing_line).collect();
        if may_always_fail || lines.len() * 2 <= outcomes.len() {
            return Some(outcomes);
        }
        defuse(program, lines[0]);
    }
    None
}

/// The runs without a wire that differ, and for each wire one run that it makes fail if any does.
fn choose_runs(program: &Program, wires: Wire, trippers: &[Player]) -> Vec<Outcome> {
    let unwired: Vec<_> =
        (0..PLAYERS).map(|seed| interpreter::run(program, Player::new(seed, 0))).collect();
    let mut runs: Vec<Outcome> = Vec::new();
    for outcome in unwired.iter().flatten() {
        if runs.iter().all(|run| run.output != outcome.output) {
            runs.push(outcome.clone());
        }
    }
    for wire in 1..=wires {
        let tripper = trippers.iter().find(|player| player.wire == wire);
        let seeds = tripper.map_or(0..3, |player| player.seed..player.seed + 1);
        let mut outcomes =
            seeds.filter_map(|seed| interpreter::run(program, Player::new(seed, wire)));
        runs.extend(outcomes.find(|outcome| {
            failing_line(outcome).is_some() && runs.iter().all(|run| run.ending != outcome.ending)
        }));
    }
    runs
}

fn failing_line(outcome: &Outcome) -> Option<usize> {
    match &outcome.ending {
        Ending::Failure(lines) => lines.first().copied(),
        Ending::Status(_) => None,
    }
}

fn defuse(program: &mut Program, line: usize) {
    let defuse_in = |block: &mut Vec<Statement>, result| {
        walk::for_each_block(block, &mut |block| {
            let failing = block.iter_mut().filter(|statement| has_line(statement, line));
            failing.for_each(|statement| make_harmless(&mut statement.kind, result));
        });
    };
    defuse_in(&mut program.pause, Some(Type::Clock));
    for global in &mut program.globals {
        match &mut global.kind {
            Kind::Quest(quest) => defuse_in(&mut quest.body, quest.result),
            kind if global.line == line => make_harmless(kind, None),
            _ => {}
        }
    }
}

fn has_line(statement: &Statement, line: usize) -> bool {
    match &statement.kind {
        Kind::Punch(arms, _) => arms.iter().any(|arm| arm.line == line),
        Kind::Take(arm) => arm.line == line,
        _ => statement.line == line,
    }
}

fn make_harmless(kind: &mut Kind, result: Option<Type>) {
    match kind {
        Kind::Declare { is_stock: true, .. } => {}
        Kind::Declare { variables, .. } => variables.iter_mut().for_each(|v| v.initialiser = None),
        Kind::Return(value) => {
            *value = result.and_then(Value::zero).map(Expr::Literal).or(value.take())
        }
        _ => *kind = Kind::Say(vec![rope("-")]),
    }
}
