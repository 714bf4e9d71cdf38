//! Plays the part of the player: picks each line when the program asks for it.

use super::Rules;
use super::values::parse_number;
use crate::fighton::tree::{Answers, Value, Wire};
use std::collections::HashMap;

/// Settles every answer of one run of a program.
#[derive(Clone, Copy, Debug)]
pub struct Player {
    pub seed: u64,
    pub wire: Wire,
    pub rules: Rules,
}

impl Player {
    pub fn new(seed: u64, wire: Wire) -> Self {
        Self { seed, wire, rules: Rules::Language }
    }
}

pub struct Input {
    player: Player,
    times_asked: HashMap<u64, u64>,
    has_ended: bool,
    pub typed: String,
}

impl Input {
    pub fn new(player: Player) -> Self {
        Self { player, times_asked: HashMap::new(), has_ended: false, typed: String::new() }
    }

    /// Reads a value of the same type as `old`. Each `listen` has its own sequence of answers,
    /// so that shrinking one away leaves the others as they were.
    pub fn listen(&mut self, answers: &Answers, old: &Value) -> Option<Value> {
        let line = match answers {
            Answers::Wire => Some(self.player.wire.to_string()),
            Answers::OneOf { salt, lines } => {
                let times = self.times_asked.entry(*salt).or_default();
                *times += 1;
                let mut random = fastrand::Rng::with_seed(salt ^ (self.player.seed << 32) ^ *times);
                random.choice(lines).cloned().flatten()
            }
        };
        self.has_ended |= line.is_none();
        let line = self.player.rules.typed(line.filter(|_| !self.has_ended)?);
        self.typed += &format!("{line}\n");
        parse(line.strip_suffix('\r').unwrap_or(&line), old).map(|it| self.player.rules.held(it))
    }
}

fn parse(line: &str, old: &Value) -> Option<Value> {
    let word = line.trim_matches(' ').to_lowercase();
    match (old, line.as_bytes()) {
        (Value::Rope(_), _) => Some(Value::Rope(line.into())),
        (Value::Rune(_), []) => Some(Value::Rune(0)),
        (Value::Rune(_), [rune]) => Some(Value::Rune(*rune)),
        (Value::Coin(_), _) if word == "heads" => Some(Value::Coin(true)),
        (Value::Coin(_), _) if word == "tails" => Some(Value::Coin(false)),
        (Value::Clock(_) | Value::Hover(_), _) => parse_number(line, old),
        _ => None,
    }
}
