//! PukiMO's built-ins, each with its routine, whose signature gives the number of arguments.
//! A member's name alone picks its routine, which checks the receiver's type at run time.

use super::routines::{Safari, Values};

/// The variable that `explore` declares.
pub const ENCOUNTER: &str = "encounter";

pub const FUNCTIONS: [(&str, Values); 5] = [
    ("length", Values::Length),
    ("readString", Values::ReadString),
    ("readInt", Values::ReadInt),
    ("contains", Values::Contains),
    ("concat", Values::Concat),
];

pub struct Constructor {
    pub name: &'static str,
    /// Each name, with its default value, or `None` if the argument is required.
    pub parameters: [(&'static str, Option<i64>); 2],
    pub routine: Safari,
    /// The same routine with its operands swapped, for a call that names the second parameter
    /// first. The arguments are then still evaluated in the order in which they were written.
    pub reversed: Safari,
}

pub static CONSTRUCTORS: [Constructor; 2] = [
    Constructor {
        name: "SafariZone",
        parameters: [("balls", Some(10)), ("turns", Some(10))],
        routine: Safari::NewZone,
        reversed: Safari::NewZoneTurnsFirst,
    },
    Constructor {
        name: "Team",
        parameters: [("trainerName", None), ("maxSize", Some(6))],
        routine: Safari::NewTeam,
        reversed: Safari::NewTeamSizeFirst,
    },
];

/// Each row is `(name, getter, setter)`. A property without a setter is read-only.
pub const PROPERTIES: [(&str, Safari, Option<Safari>); 8] = [
    ("balls", Safari::Balls, Some(Safari::SetBalls)),
    ("turns", Safari::Turns, Some(Safari::SetTurns)),
    ("initialBalls", Safari::InitialBalls, None),
    ("initialTurns", Safari::InitialTurns, None),
    ("pokemon", Safari::Pokemon, None),
    ("trainerName", Safari::TrainerName, None),
    ("maxSize", Safari::MaxSize, None),
    ("pokemonCount", Safari::PokemonCount, None),
];

/// Each routine takes the receiver, and then the arguments.
pub const METHODS: [(&str, Safari); 18] = [
    ("useBall", Safari::UseBall),
    ("useTurn", Safari::UseTurn),
    ("reset", Safari::Reset),
    ("isGameOver", Safari::IsGameOver),
    ("isFull", Safari::IsFull),
    ("isEmpty", Safari::IsEmpty),
    ("has", Safari::Has),
    ("add", Safari::Add),
    ("addAll", Safari::AddAll),
    ("remove", Safari::Remove),
    ("find", Safari::Find),
    ("random", Safari::Random),
    ("list", Safari::List),
    ("count", Safari::Count),
    ("clear", Safari::Clear),
    ("setCatchRate", Safari::SetCatchRate),
    ("setSpeciesCatchRate", Safari::SetSpeciesCatchRate),
    ("attemptCatch", Safari::AttemptCatch),
];

pub fn is_callable(name: &str) -> bool {
    FUNCTIONS.iter().any(|row| row.0 == name) || CONSTRUCTORS.iter().any(|it| it.name == name)
}

pub fn is_property(name: &str) -> bool {
    PROPERTIES.iter().any(|row| row.0 == name)
}

pub fn is_method(name: &str) -> bool {
    METHODS.iter().any(|row| row.0 == name)
}
