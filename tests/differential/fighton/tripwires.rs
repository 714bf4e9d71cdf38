//! Turns each watch into a statement that fails at the most extreme value that it saw.
//!
//! An analysis that believes in a narrower range, by however little, drops that statement's check.
//! A run can fail only once, so each such statement stands behind `punch (wire == n)`, and one
//! build of the program is run once for each `n`.

use super::generator::WIRE;
use super::interpreter::{Outcome, Player};
use super::tree::Operator::{Add, Divide, Equal, Remainder, Subtract};
use super::tree::*;
use fastrand::Rng;

const EDGE: Name = "edge";
const EDGE_SIZE: i64 = 40;

pub fn behind(wire: Wire, body: Block) -> Statement {
    punch(binary(read(WIRE), Equal, clock(wire)), body)
}

/// Gives a player who trips each wire. Watches that no run reached are removed.
pub fn arm(program: &mut Program, outcomes: &[Outcome], random: &mut Rng) -> Vec<Player> {
    let mut players = Vec::new();
    program.for_each_block(&mut |block| {
        block.retain_mut(|statement| {
            let Kind::Watch(wire, value) = statement.kind.clone() else { return true };
            let seen =
                outcomes.iter().filter_map(|o| Some((*o.watched.get(&wire)?, o.player.seed)));
            let is_upper = random.bool();
            let extreme = if is_upper {
                seen.map(|((_, high), seed)| (high, seed)).max()
            } else {
                seen.map(|((low, _), seed)| (low, seed)).min()
            };
            let Some((extreme, seed)) = extreme else { return false };
            *statement = behind(wire, vec![say(trap(value, extreme, is_upper, random))]);
            players.push(Player::new(seed, wire));
            true
        });
    });
    let edge = Variable { name: EDGE, sizes: vec![clock(EDGE_SIZE)], initialiser: None };
    let edge = Kind::Declare { is_stock: false, ty: Type::Clock, variables: vec![edge] };
    program.globals.insert(0, edge.into());
    players
}

/// An expression that fails when `value` is `extreme`, but not when it is a little less so.
fn trap(value: Expr, extreme: i64, is_upper: bool, random: &mut Rng) -> Expr {
    let moved_to = |target: i64| match target.checked_sub(extreme) {
        Some(0) | None => value.clone(),
        Some(distance) => binary(value.clone(), Add, clock(distance)),
    };
    match (random.u8(..10), is_upper) {
        (0, _) => binary(clock(100), Divide, moved_to(0)),
        (1, _) => binary(clock(100), Remainder, moved_to(0)),
        (2, true) => Expr::Read(named(EDGE).at(moved_to(EDGE_SIZE))),
        (2, false) => Expr::Read(named(EDGE).at(moved_to(-1))),
        (3, false) => Expr::Negate(Box::new(binary(moved_to(0), Add, clock(i64::MIN)))),
        (4, false) => binary(binary(moved_to(0), Add, clock(i64::MIN)), Divide, clock(-1)),
        (3..6, true) => binary(clock(i64::MIN), Subtract, moved_to(1)),
        (_, true) => binary(moved_to(1), Add, clock(i64::MAX)),
        (_, false) => binary(moved_to(-1), Add, clock(i64::MIN)),
    }
}
