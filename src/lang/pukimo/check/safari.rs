//! Zones, teams and their collections. A member's name picks its routine, which checks the receiver.

use super::expressions::{int, plain_int};
use super::{Lowerer, VALUE, routine};
use crate::ir::{Expr, ExprKind, Type};
use crate::lang::pukimo::routines::{Safari, Values};
use crate::lang::syntax::ast::{Expr as Written, ExprKind as Form, Name};
use crate::source::Span;

pub struct Constructor {
    name: &'static str,
    /// Each with its default.
    parameters: [(&'static str, Option<i64>); 2],
    routine: Safari,
    /// The same, for arguments that must be evaluated the other way round.
    reversed: Safari,
}

static CONSTRUCTORS: [Constructor; 2] = [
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

/// Each with the routines that read it and change it.
const PROPERTIES: [(&str, Safari, Option<Safari>); 8] = [
    ("balls", Safari::Balls, Some(Safari::SetBalls)),
    ("turns", Safari::Turns, Some(Safari::SetTurns)),
    ("initialBalls", Safari::InitialBalls, None),
    ("initialTurns", Safari::InitialTurns, None),
    ("pokemon", Safari::Pokemon, None),
    ("trainerName", Safari::TrainerName, None),
    ("maxSize", Safari::MaxSize, None),
    ("pokemonCount", Safari::PokemonCount, None),
];

/// Each with the number of its arguments, if that is fixed, and the type of its result.
const METHODS: [(&str, Safari, Option<usize>, Type); 18] = [
    ("useBall", Safari::UseBall, Some(0), VALUE),
    ("useTurn", Safari::UseTurn, Some(0), VALUE),
    ("reset", Safari::Reset, Some(0), VALUE),
    ("isGameOver", Safari::IsGameOver, Some(0), Type::Bool),
    ("isFull", Safari::IsFull, Some(0), Type::Bool),
    ("isEmpty", Safari::IsEmpty, Some(0), Type::Bool),
    ("has", Safari::Has, Some(1), Type::Bool),
    ("add", Safari::Add, Some(1), VALUE),
    ("addAll", Safari::AddAll, None, VALUE),
    ("remove", Safari::Remove, Some(1), Type::Bool),
    ("find", Safari::Find, Some(1), VALUE),
    ("random", Safari::Random, Some(0), VALUE),
    ("list", Safari::List, Some(0), VALUE),
    ("count", Safari::Count, Some(0), VALUE),
    ("clear", Safari::Clear, Some(0), VALUE),
    ("setCatchRate", Safari::SetCatchRate, Some(1), VALUE),
    ("setSpeciesCatchRate", Safari::SetSpeciesCatchRate, Some(2), VALUE),
    ("attemptCatch", Safari::AttemptCatch, Some(2), Type::Bool),
];

pub fn constructor(name: &str) -> Option<&'static Constructor> {
    CONSTRUCTORS.iter().find(|constructor| constructor.name == name)
}

pub fn name_of(argument: &Written) -> Option<&Name> {
    if let Form::Named(named) = &argument.kind { Some(&named.0) } else { None }
}

impl Lowerer<'_, '_> {
    pub(super) fn construct(
        &mut self,
        made: &Constructor,
        given: Vec<Written>,
        span: Span,
    ) -> Expr {
        let positions = made.positions(&given, span);
        let mut values = self.values(given);
        let positions = match positions {
            Ok(positions) => positions,
            Err((problem, place)) => {
                let [(first, _), (second, _)] = made.parameters;
                let advice = format!("write `{}({first} = ..., {second} = ...)`", made.name);
                return self.wrong_arguments(&problem, &advice, place, values, span);
            }
        };
        if positions == [Some(1), Some(0)] && !order_is_free(&values) {
            return routine(made.reversed, values, span);
        }
        let operands = [0, 1].map(|index| match positions[index] {
            Some(position) => values[position].take(),
            None => int(made.parameters[index].1.unwrap_or_default(), span),
        });
        routine(made.routine, operands, span)
    }

    pub(super) fn property(&mut self, receiver: Written, name: &Name, span: Span) -> Expr {
        let receiver = self.receiver(receiver, name);
        match PROPERTIES.iter().find(|property| property.0 == name.text) {
            Some(property) => routine(property.1, [receiver], span),
            None => {
                self.unknown_property(name);
                routine(Values::NoProperty, [receiver, Expr::text(&name.text, span)], span)
            }
        }
    }

    pub(super) fn set_property(
        &mut self,
        receiver: Written,
        name: &Name,
        value: Written,
        span: Span,
    ) -> Expr {
        let (receiver, value) = (self.receiver(receiver, name), self.value(value));
        match PROPERTIES.iter().find(|property| property.0 == name.text) {
            Some(&(_, _, Some(setter))) => return routine(setter, [receiver, value], span),
            Some(_) => {
                let advice = "only a zone's `balls` and `turns` can be changed";
                self.will_fail(name.span, &format!("`{}` is read-only", name.text), advice);
            }
            None => self.unknown_property(name),
        }
        routine(Values::ReadOnly, [receiver, Expr::text(&name.text, span), value], span)
    }

    pub(super) fn method(
        &mut self,
        receiver: Written,
        name: &Name,
        arguments: Vec<Written>,
        span: Span,
    ) -> Expr {
        let receiver = self.receiver(receiver, name);
        let Some(&(_, method, wanted, ty)) = METHODS.iter().find(|it| it.0 == name.text) else {
            let is_property = PROPERTIES.iter().any(|property| property.0 == name.text);
            let other_way =
                is_property.then(|| format!("it is a property, so write `.{}`", name.text));
            self.unknown_member(name, "method", &METHODS.map(|method| method.0), other_way);
            let operands =
                [receiver, Expr::text(&name.text, span)].into_iter().chain(self.values(arguments));
            return routine(Values::NoMethod, Vec::from_iter(operands), span);
        };
        self.arguments(Some(receiver), arguments, wanted.map(|count| (name, count)), span)
            .map_or_else(|failure| *failure, |operands| Expr::routine(method, operands, ty, span))
    }

    fn receiver(&mut self, written: Written, member: &Name) -> Expr {
        let receiver = self.value(written);
        let user = format!("`{}`", member.text);
        let mut names = PROPERTIES.iter().map(|it| it.0).chain(METHODS.iter().map(|it| it.0));
        // An unknown member gets a warning of its own.
        if names.any(|known| known == member.text) {
            self.expect(&receiver, "a SafariZone, a Team or their Pokémon", &user);
        }
        receiver
    }

    fn unknown_property(&mut self, name: &Name) {
        let is_method = METHODS.iter().any(|method| method.0 == name.text);
        let other_way = is_method.then(|| format!("it is a method, so write `->{}()`", name.text));
        self.unknown_member(name, "property", &PROPERTIES.map(|property| property.0), other_way);
    }
}

impl Constructor {
    /// Which argument each parameter gets, or else what is wrong and where.
    fn positions(
        &self,
        given: &[Written],
        call: Span,
    ) -> Result<[Option<usize>; 2], (String, Span)> {
        let (mut positions, mut unnamed, callee) = ([None; 2], 0..2, self.name);
        for (position, argument) in given.iter().enumerate() {
            let index = match name_of(argument) {
                Some(Name { text, .. }) => (self.parameters.iter().position(|it| it.0 == text))
                    .ok_or_else(|| format!("`{callee}` has no parameter `{text}`")),
                None => {
                    unnamed.next().ok_or_else(|| format!("`{callee}` takes at most 2 arguments"))
                }
            };
            let index = index.map_err(|problem| (problem, argument.span))?;
            if positions[index].replace(position).is_some() {
                let problem = format!("the argument `{}` is given twice", self.parameters[index].0);
                return Err((problem, argument.span));
            }
        }
        match self.parameters.iter().zip(positions).find(|(it, at)| it.1.is_none() && at.is_none())
        {
            Some(((missing, _), _)) => {
                Err((format!("`{callee}` requires the argument `{missing}`"), call))
            }
            None => Ok(positions),
        }
    }
}

fn order_is_free(values: &[Expr]) -> bool {
    values.iter().any(|it| plain_int(it).is_some() || it.operands_of(Values::Str).is_some())
        || values.iter().all(|it| matches!(it.kind, ExprKind::Read(_)))
}
