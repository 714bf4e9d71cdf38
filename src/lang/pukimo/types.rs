//! The types of PukiMO's values, for the expressions whose type is known at compile time.

use std::fmt;

use super::routines::{Safari, Values};
use crate::ir::{BinaryOp, Expr, ExprKind, RuntimeType, Type};
use crate::lang::lints::Idiom;

/// The IR's one type for every PukiMO value, which carries its `ValueType` as a tag at run time.
pub const VALUE: Type = Type::Runtime(RuntimeType::Value);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ValueType {
    Int,
    Str,
    Bool,
    Null,
    Array,
    Function,
    Zone,
    Team,
    /// The `pokemon` of a zone or a team. Only warnings name this type: `of` never returns it.
    Collection,
}

impl ValueType {
    /// The type of a lowered expression, if its outermost routine always gives the same one.
    pub fn of(value: &Expr) -> Option<Self> {
        use {Safari::*, Values::*};
        Some(match value.as_routine() {
            Some(Int | Subtract | Multiply | Divide | Remainder | Negate) => Self::Int,
            Some(Length | ReadInt) => Self::Int,
            Some(Str | Join | ReadString) => Self::Str,
            Some(Bool) => Self::Bool,
            Some(Null) => Self::Null,
            Some(EmptyArray | ArrayOf | Concat) => Self::Array,
            Some(Function) => Self::Function,
            // The routines above are of the table `Values`, and these are of the table `Safari`.
            _ => match value.as_routine()? {
                Balls | Turns | PokemonCount | Count => Self::Int,
                NewZone => Self::Zone,
                NewTeam => Self::Team,
                _ => return None,
            },
        })
    }
}

impl fmt::Display for ValueType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Int => "an int",
            Self::Str => "a string",
            Self::Bool => "a bool",
            Self::Null => "null",
            Self::Array => "an array",
            Self::Function => "a function",
            Self::Zone => "a SafariZone",
            Self::Team => "a Team",
            Self::Collection => "their Pokémon",
        })
    }
}

/// The `n` of `int_value(n)`, which is a literal or a loop's counter.
pub fn untagged_int(value: &Expr) -> Option<&Expr> {
    if let [number] = value.operands_of(Values::Int)? { Some(number) } else { None }
}

/// The routine of each binary operator. `!=` is a negated `==`.
pub const OPERATORS: [(BinaryOp, Values); 10] = [
    (BinaryOp::Add, Values::Add),
    (BinaryOp::Subtract, Values::Subtract),
    (BinaryOp::Multiply, Values::Multiply),
    (BinaryOp::Divide, Values::Divide),
    (BinaryOp::Remainder, Values::Remainder),
    (BinaryOp::Less, Values::Less),
    (BinaryOp::LessOrEqual, Values::AtMost),
    (BinaryOp::Greater, Values::Greater),
    (BinaryOp::GreaterOrEqual, Values::AtLeast),
    (BinaryOp::Equal, Values::Equal),
];

pub fn idiom(expr: &Expr) -> Option<Idiom<'_>> {
    use Values::*;
    let ExprKind::Builtin(_, operands) = &expr.kind else { return None };
    Some(match (expr.as_routine()?, &operands[..]) {
        (Int | Bool | Str | IsTrue | RangeBound, [value]) => Idiom::Wrapper(value),
        (Length, [value]) => Idiom::Length(value),
        (Item | SetItem | AssignItem, [array, index, ..]) => Idiom::Element(array, index),
        (routine, [a, b]) => Idiom::Binary(OPERATORS.iter().find(|it| it.1 == routine)?.0, a, b),
        _ => return None,
    })
}
