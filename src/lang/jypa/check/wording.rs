//! The terms that Jypa's messages use, and the advice that several of them share.

use crate::diagnostic::Diagnostic;
use crate::ir::{BinaryOp, Expr, ExprKind, Literal, Type};
use crate::lang::check::Terminology;
use crate::lang::jypa::parse::DIALECT;
use crate::source::Span;

pub const TERMINOLOGY: Terminology = Terminology {
    else_if: "elseIf",
    base_case: "if (n > 0) { ... }",
    declaration: "Integer {} = 0;",
    keywords: &["true", "false", "null", "print", "random", "round", "absInteger", "absDouble"],
    foreign_word,
    ..Terminology::C_LIKE
};

pub fn type_name(ty: Type) -> &'static str {
    a_type(ty).rsplit(' ').next().unwrap_or_default()
}

/// A type's name with its article, such as "an Integer". `Nothing` is the type of `null`.
pub fn a_type(ty: Type) -> &'static str {
    match ty {
        Type::Int => "an Integer",
        Type::Float => "a Double",
        Type::Bool => "a Boolean",
        Type::Str => "a String",
        _ => "`null`",
    }
}

/// Advises how to make a Boolean of a value that is not one: `count` becomes `count != 0`.
pub fn advise_comparison(error: Diagnostic, value: &Expr) -> Diagnostic {
    let test = match value.ty {
        Type::Int | Type::Float => " != 0",
        Type::Str => " != \"\"",
        _ => return error.advise("to test for `null`, compare a variable with it: `x == null`"),
    };
    error.advise("compare it with something").fix(value.span.after(), test)
}

/// `otherwise` is empty, or another cure to offer first, such as "write `return Double`, or ".
pub fn advise_conversion(
    error: Diagnostic,
    value: &Expr,
    wanted: Type,
    otherwise: &str,
) -> Diagnostic {
    let error = error.label(format!("this is {}", a_type(value.ty)));
    let is_one_operand = value.is_grouped || !is_operation(value);
    let (open, close) = if is_one_operand { ("", "") } else { ("(", ")") };
    let around = |advice: &str, before: &str, after: &str| {
        let error = error.clone().advise(format!("{otherwise}{advice}"));
        error.fix(value.span.before(), before).fix(value.span.after(), after)
    };
    match (value.ty, wanted, &value.kind) {
        (Type::Nothing, ..) => error.advise(format!("give it {} instead", a_type(wanted))),
        (Type::Int, Type::Float, ExprKind::Literal(Literal::Int(_))) if !value.is_grouped => {
            around("write the number with a decimal point", "", ".0")
        }
        (Type::Int, Type::Float, _) => {
            let fixes = division_fixes(value);
            if !fixes.is_empty() {
                let advice = "`/` on two Integers rounds down, so make one side a Double";
                let fix = |error: Diagnostic, (span, text)| error.fix(span, text);
                return fixes.into_iter().fold(error.advise(advice), fix);
            }
            around("multiply by 1.0 to get a Double", open, &format!("{close} * 1.0"))
        }
        (Type::Float, Type::Int, _) => around("round it to get an Integer", "round(", ")"),
        (_, Type::Str, _) => around("join it to a String", &format!("\"\" + {open}"), close),
        (_, Type::Bool, ExprKind::Literal(Literal::Str(text)))
            if let Ok(truth) = text.to_lowercase().parse::<bool>() =>
        {
            error.advise("leave out the quotes").fix(value.span, truth.to_string())
        }
        (_, Type::Bool, _) => advise_comparison(error, value),
        _ => error.advise(format!("{otherwise}use {} here", a_type(wanted))),
    }
}

pub fn foreign_function_advice(name: &str) -> Option<&'static str> {
    Some(match name.rsplit('.').next()? {
        "input" => "Jypa has no input, so write the value in the program",
        "len" | "length" => "Jypa has no way to find a length, so keep count in an Integer",
        "str" | "toString" => "to make a String, join the value to an empty one: `\"\" + x`",
        "float" | "double" => "to make a Double, multiply the value by 1.0, before any division",
        "int" | "floor" => "`round` gives the nearest Integer, and `/` on two Integers rounds down",
        "abs" => "write `absInteger` for an Integer, or `absDouble` for a Double",
        _ => return None,
    })
}

/// The advice for a call such as `round(x, 2)`, whose extra values only other languages accept.
pub fn extra_values_advice(name: &str, given: usize) -> Option<&'static str> {
    Some(match (name, given) {
        ("random", 1..) => {
            "`random()` is from 0 up to 1, so multiply it by your range's width, and add its start"
        }
        ("round", 2) => {
            "to keep decimals, multiply by 10.0 for each, round that, and divide by the same"
        }
        _ => return None,
    })
}

pub fn is_operation(value: &Expr) -> bool {
    matches!(value.kind, ExprKind::Binary(..) | ExprKind::Unary(..))
}

/// The insertions that keep Integer divisions from rounding, as `.0` does in `total / 2.0`.
pub fn division_fixes(value: &Expr) -> Vec<(Span, &'static str)> {
    use BinaryOp::{Add, FloorDivide, Multiply, Subtract};
    if let ExprKind::Unary(_, operand) = &value.kind {
        return division_fixes(operand);
    }
    let ExprKind::Binary(op @ (Add | Subtract | Multiply | FloorDivide), operands) = &value.kind
    else {
        return Vec::new();
    };
    let [left, right] = &**operands;
    let mut fixes = division_fixes(left);
    fixes.extend(division_fixes(right));
    if fixes.is_empty() && *op == FloorDivide {
        fixes.push(match right.kind {
            ExprKind::Literal(Literal::Int(_)) if !right.is_grouped => (right.span.after(), ".0"),
            _ => (left.span.after(), " * 1.0"),
        });
    }
    fixes
}

fn foreign_word(word: &str) -> Option<&'static str> {
    match word {
        "println" | "printf" | "puts" | "echo" | "say" => Some("print"),
        "fabs" => Some("absDouble"),
        "rand" => Some("random"),
        _ => DIALECT.foreign_word(word).filter(|&own| own == "null"),
    }
}
