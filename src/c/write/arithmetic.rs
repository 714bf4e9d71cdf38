//! The runtime's functions for arithmetic.

use super::Writer;
use crate::ir::{BinaryOp, Expr, Type};

impl Writer<'_> {
    /// The form of a helper that suits the size of the program's integers.
    pub fn sized(&self, helper: &'static str) -> &'static str {
        match helper {
            _ if self.program.integer != Type::Int32 => helper,
            "checked_add" => "checked_int_add",
            "checked_sub" => "checked_int_sub",
            "checked_mul" => "checked_int_mul",
            "checked_div" => "checked_int_div",
            "checked_rem" => "checked_int_rem",
            "checked_neg" => "checked_int_neg",
            "checked_increment" => "checked_int_increment",
            "checked_decrement" => "checked_int_decrement",
            _ => helper,
        }
    }
}

/// The runtime's function for an operation that C's operator cannot do, or cannot do safely.
pub fn function_for(op: BinaryOp, whole: &Expr) -> Option<&'static str> {
    match (whole.ty, op, whole.is_checked()) {
        (Type::Float, BinaryOp::Remainder, false) => Some("hover_rem"),
        (Type::Float, BinaryOp::Remainder, true) => Some("checked_hover_rem"),
        (Type::Float, BinaryOp::Divide, true) => Some("checked_hover_div"),
        (Type::Float, BinaryOp::FloorRemainder, false) => Some("hover_floor_rem"),
        (Type::Float, BinaryOp::FloorRemainder, true) => Some("checked_hover_floor_rem"),
        (_, BinaryOp::GuardedRemainder, false) => Some("clock_rem"),
        (_, BinaryOp::FloorRemainder, false) => Some("floor_rem"),
        (_, BinaryOp::FloorRemainder, true) => Some("checked_floor_rem"),
        (_, BinaryOp::FloorDivide, false) => Some("floor_div"),
        (_, BinaryOp::FloorDivide, true) => Some("checked_floor_div"),
        (Type::Int | Type::Int32, _, true) => checked_functions(op).map(|(on_values, _)| on_values),
        _ => None,
    }
}

/// The checked forms of an integer operator: on two values, and on a place.
pub fn checked_functions(op: BinaryOp) -> Option<(&'static str, &'static str)> {
    match op {
        BinaryOp::Add => Some(("checked_add", "checked_add_to")),
        BinaryOp::Subtract => Some(("checked_sub", "checked_sub_from")),
        BinaryOp::Multiply => Some(("checked_mul", "checked_mul_by")),
        BinaryOp::Divide => Some(("checked_div", "checked_div_by")),
        BinaryOp::Remainder | BinaryOp::GuardedRemainder => Some(("checked_rem", "checked_rem_by")),
        _ => None,
    }
}
