//! The runtime's functions for arithmetic.

use crate::ir::{BinaryOp, Expr, Type};

/// The runtime's function for an operation that C's operator cannot do, or cannot do safely.
pub fn function_for(op: BinaryOp, whole: &Expr) -> Option<&'static str> {
    use BinaryOp::*;
    let (ty, is_checked) = (whole.ty, whole.is_checked());
    let by_check = |plain, checked| if is_checked { checked } else { plain };
    Some(match op {
        Remainder if ty == Type::Float => by_check("hover_rem", "checked_hover_rem"),
        FloorRemainder if ty == Type::Float => {
            by_check("hover_floor_rem", "checked_hover_floor_rem")
        }
        Divide if ty == Type::Float && is_checked => "checked_hover_div",
        FloorRemainder => by_check("floor_rem", "checked_floor_rem"),
        FloorDivide => by_check("floor_div", "checked_floor_div"),
        GuardedRemainder if !is_checked => "clock_rem",
        _ if !is_checked || !ty.is_integer() => return None,
        Add => by_width(ty, "checked_add", "checked_int_add"),
        Subtract => by_width(ty, "checked_sub", "checked_int_sub"),
        Multiply => by_width(ty, "checked_mul", "checked_int_mul"),
        Divide => by_width(ty, "checked_div", "checked_int_div"),
        Remainder | GuardedRemainder => by_width(ty, "checked_rem", "checked_int_rem"),
        Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual | And | Or => return None,
    })
}

/// The function for a checked `place op= value`, which takes the place's address. Only 64-bit
/// integers have these.
pub fn in_place_function(op: BinaryOp, whole: &Expr) -> Option<&'static str> {
    match op {
        _ if whole.ty != Type::Int || !whole.is_checked() => None,
        BinaryOp::Add => Some("checked_add_to"),
        BinaryOp::Subtract => Some("checked_sub_from"),
        BinaryOp::Multiply => Some("checked_mul_by"),
        BinaryOp::Divide => Some("checked_div_by"),
        BinaryOp::Remainder | BinaryOp::GuardedRemainder => Some("checked_rem_by"),
        _ => None,
    }
}

pub fn by_width(ty: Type, of_64_bits: &'static str, of_32_bits: &'static str) -> &'static str {
    if ty == Type::Int32 { of_32_bits } else { of_64_bits }
}
