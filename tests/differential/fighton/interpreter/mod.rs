//! The reference: runs a tree the plainest way, by the language's rules alone.

mod declarations;
mod expressions;
mod input;
mod statements;
mod textbook;
pub mod values;

pub use input::Player;
pub use textbook::Rules;

use super::tree::{Kind, Name, Program, Value, Wire};
use input::Input;
use statements::Flow;
use std::collections::HashMap;
use std::rc::{Rc, Weak};

const FUEL: usize = 30_000;

/// What a correct translation does when it is given `input`.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub player: Player,
    pub input: String,
    pub output: String,
    pub ending: Ending,
    /// If the run reached `PLAY`: how many of the ropes that it built may still have an owner.
    pub ropes_held: Option<usize>,
    /// The lowest and highest value seen by each watch that was reached.
    pub watched: HashMap<Wire, (i64, i64)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Status(i32),
    /// The line of the first failure, then those of other parts of the same statement.
    Failure(Vec<usize>),
}

/// Gives nothing for a run that is too long, or whose result the rules leave open.
pub fn run(program: &Program, player: Player) -> Option<Outcome> {
    let mut machine = Machine {
        program,
        rules: player.rules,
        globals: Vec::new(),
        locals: Vec::new(),
        line: 0,
        fuel: FUEL,
        calls: 0,
        input: Input::new(player),
        output: String::new(),
        watched: HashMap::new(),
        built_ropes: Vec::new(),
        outermost_values: Vec::new(),
        blocks: 0,
    };
    let flow = machine.set_globals().and_then(|()| machine.statements(&program.pause));
    let held = machine.built_ropes.iter().filter(|rope| rope.strong_count() > 0);
    let ropes_held = matches!(flow, Ok(Flow::Next)).then_some(held.count());
    let ending = match flow {
        Ok(Flow::Return(Some(status))) => Ending::Status(i32::from(status.clock() as u8)),
        Ok(_) => Ending::Status(0),
        Err(Stop::Failure(lines)) => Ending::Failure(lines),
        Err(Stop::Abandoned) => return None,
    };
    let Machine { input, output, watched, .. } = machine;
    let output = player.rules.written(output);
    Some(Outcome { player, input: input.typed, output, ending, ropes_held, watched })
}

enum Stop {
    Failure(Vec<usize>),
    Abandoned,
}

type Run<T> = Result<T, Stop>;

struct Machine<'a> {
    program: &'a Program,
    rules: Rules,
    globals: Vec<(Name, Value)>,
    /// Those of the running quest, innermost last.
    locals: Vec<(Name, Value)>,
    line: usize,
    fuel: usize,
    calls: usize,
    input: Input,
    output: String,
    watched: HashMap<Wire, (i64, i64)>,
    built_ropes: Vec<Weak<str>>,
    /// What was evaluated outside any block. The C may hold these in temporaries until it exits.
    outermost_values: Vec<Value>,
    blocks: usize,
}

impl<'a> Machine<'a> {
    fn spend(&mut self, fuel: usize) -> Run<()> {
        self.fuel = self.fuel.checked_sub(fuel).ok_or(Stop::Abandoned)?;
        Ok(())
    }

    fn note_built(&mut self, value: &Value) -> Run<()> {
        let Value::Rope(text) = value else { return Ok(()) };
        self.built_ropes.push(Rc::downgrade(text));
        self.spend(text.len() / 8)
    }

    fn printed(&self, value: Value) -> Run<Value> {
        self.rules.printed(value).ok_or(Stop::Abandoned)
    }

    fn in_range(&self, value: Value) -> Run<Value> {
        if self.rules.can_hold(&value) { Ok(value) } else { Err(Stop::Abandoned) }
    }

    fn or_fail<T>(&self, result: Option<T>) -> Run<T> {
        result.ok_or_else(|| Stop::Failure(vec![self.line]))
    }

    fn definitions(&self) -> impl Iterator<Item = &'a Kind> + use<'a> {
        self.program.globals.iter().map(|statement| &statement.kind)
    }

    /// Runs two parts of a statement in order. If both would fail, either may be reported, so
    /// the second is tried even after the first has failed, with nothing more being said.
    fn both<A, B>(
        &mut self,
        first: impl FnOnce(&mut Self) -> Run<A>,
        second: impl FnOnce(&mut Self) -> Run<B>,
    ) -> Run<(A, B)> {
        match first(self) {
            Ok(value) => Ok((value, second(self)?)),
            Err(Stop::Abandoned) => Err(Stop::Abandoned),
            Err(Stop::Failure(mut lines)) => {
                let said = self.output.len();
                match second(self) {
                    Err(Stop::Abandoned) => return Err(Stop::Abandoned),
                    Err(Stop::Failure(more)) => lines.extend(more),
                    Ok(_) => {}
                }
                self.output.truncate(said);
                Err(Stop::Failure(lines))
            }
        }
    }

    /// Like `both`, for any number of parts.
    fn each<T, U>(&mut self, parts: &[T], run: fn(&mut Self, &T) -> Run<U>) -> Run<Vec<U>> {
        let Some((last, earlier)) = parts.split_last() else { return Ok(Vec::new()) };
        let (mut values, value) = self.both(|m| m.each(earlier, run), |m| run(m, last))?;
        values.push(value);
        Ok(values)
    }
}
