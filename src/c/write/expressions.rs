//! Expressions, with only the parentheses that the author wrote, C needs or compilers ask for.

use super::calls::Argument;
use super::{Writer, builtins};
use crate::c::layout::mark;
use crate::c::{literals, text};
use crate::ir::{BinaryOp, Builtin, Expr, ExprKind, Literal, Place, Traits, Type, UnaryOp};

/// How tightly an expression binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Assignment,
    Or,
    And,
    Comparison,
    Additive,
    Multiplicative,
    Unary,
    Postfix,
}

impl Writer<'_> {
    pub fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Literal(value) => self.literal(value),
            ExprKind::Inlined(constant) => {
                let Some(value) = &expr.known else { return self.unlowered("an unknown constant") };
                self.literal(value);
                self.show(format_args!(" /* {} */", self.names.of(*constant)));
            }
            ExprKind::Read(place) => self.place(place),
            ExprKind::Extent(row) => self.extent(row),
            ExprKind::Unary(op, operand) => self.unary(expr, *op, operand),
            ExprKind::Binary(op, operands) => self.binary(expr, *op, &operands[0], &operands[1]),
            ExprKind::Call(function, arguments) => self.function_call(*function, arguments),
            ExprKind::Builtin(builtin, arguments) => self.builtin(expr, *builtin, arguments),
            ExprKind::Function(function) => self.put(self.names.of(*function)),
            ExprKind::TypeName(ty) => self.whole_type(*ty),
            ExprKind::Step(op, place) => self.step(expr, *op, place),
            ExprKind::Assign(op, parts) => self.assignment(expr, *op, &parts.0, &parts.1),
            ExprKind::InRange { index, array, dimension } if expr.is_checked() => {
                let array = &self.program.variables[*array];
                let size = array.dimensions[*dimension].size(self.program, expr.span);
                let arguments =
                    [Argument::Value(index), (&size).into(), Argument::Text(&array.name)];
                self.checked_call("checked_index", &arguments);
            }
            ExprKind::Size { size, array, least } if expr.is_checked() => {
                let (least, name) = (least.to_string(), &self.program.variables[*array].name);
                let arguments =
                    [Argument::Value(size), Argument::Code(&least), Argument::Text(name)];
                self.checked_call("checked_size", &arguments);
            }
            ExprKind::InRange { index: inner, .. } | ExprKind::Size { size: inner, .. } => {
                self.expr(inner);
            }
        }
    }

    /// Writes an operator's operand, in parentheses if it binds more loosely than `least` or if
    /// its author wrote them.
    pub fn operand(&mut self, expr: &Expr, least: Precedence) {
        let own = precedence(expr);
        let is_grouped = expr.is_grouped || expr.unwrapped().is_grouped;
        if own < least || is_grouped && own < Precedence::Postfix {
            return self.bracketed("(", expr, ")");
        }
        self.expr(expr);
    }

    pub fn bracketed(&mut self, open: &str, expr: &Expr, close: &str) {
        self.put(open);
        self.expr(expr);
        self.put(close);
    }

    fn literal(&mut self, value: &Literal) {
        match value {
            Literal::Int(value) => self.put(&literals::integer(self.program.integer, *value)),
            Literal::Float(value) => {
                if !value.is_finite() {
                    self.requirements.names.insert("INFINITY");
                }
                self.put(&literals::float(*value));
            }
            Literal::Bool(value) => {
                self.requirements.names.insert("bool");
                self.show(value);
            }
            Literal::Char(value) => self.put(&text::character(*value)),
            Literal::Str(value) => self.string(value),
        }
    }

    /// Writes a literal or, if C99 would find that too long, the name of an array with the text.
    pub fn string(&mut self, value: &str) {
        if value.len() <= text::MAX_LITERAL_BYTES {
            return text::push_splittable_string(&mut self.out, value);
        }
        let number = self.requirements.long_strings.len() + 1;
        let mut name = format!("long_{}{number}", self.program.vocabulary.string);
        while !self.names.is_free(&name) {
            name.push('_');
        }
        self.put(&name);
        self.requirements.long_strings.push((name, value.to_owned()));
    }

    fn unary(&mut self, whole: &Expr, op: UnaryOp, operand: &Expr) {
        match op {
            UnaryOp::ToFloat
                if operand.ty == Type::Bool || literals::is_rounded_as_float(operand) =>
            {
                self.cast("double", operand)
            }
            UnaryOp::ToFloat => self.expr(operand),
            UnaryOp::Cast => {
                self.put("(");
                self.whole_type(whole.ty);
                self.put(")");
                self.operand(operand, Precedence::Unary);
            }
            UnaryOp::Not => {
                self.put("!");
                self.operand(operand, Precedence::Unary);
            }
            UnaryOp::Negate if whole.is_checked() => {
                let helper = by_width(whole.ty, "checked_neg", "checked_int_neg");
                self.checked_call(helper, &[operand.into()]);
            }
            UnaryOp::Negate => {
                self.put("-");
                // Two minus signs in a row would read as `--`.
                self.operand(literals::coded_char(operand).unwrap_or(operand), Precedence::Postfix);
            }
        }
    }

    fn binary(&mut self, whole: &Expr, op: BinaryOp, left: &Expr, right: &Expr) {
        let [left, right] = [left, right]
            .map(|side| literals::coded_char(side).filter(|_| op.is_arithmetic()).unwrap_or(side));
        if let Some(helper) = function_for(op, whole) {
            return self.helper_call(helper, whole.is_checked(), &[left.into(), right.into()]);
        }
        // Strings are compared by their text, except with a C constant such as `NULL`.
        if left.ty == Type::Str && !right.has(Traits::BARE_NAME) {
            if !op.is_comparison() {
                return self.unlowered("arithmetic on strings");
            }
            let must_free = self.program.is_fresh(left) || self.program.is_fresh(right);
            let compare = if must_free { "rope_compare" } else { "strcmp" };
            self.call(compare, &[left.into(), right.into()]);
            return self.show(format_args!(" {} 0", op.sign()));
        }
        if whole.known.is_none() {
            self.note_float_operation(op, whole.ty);
        }

        let is_negation = matches!(left.kind, ExprKind::Unary(UnaryOp::Not, _));
        let (for_left, for_right) = match precedence_of_operator(op) {
            // Compilers warn about `!a == b`, `a < b == c` and `a && b || c`.
            Precedence::Comparison if is_negation => (Precedence::Postfix, Precedence::Additive),
            Precedence::Comparison => (Precedence::Additive, Precedence::Additive),
            Precedence::Or if precedence(left) == Precedence::Or => {
                (Precedence::Or, Precedence::Comparison)
            }
            Precedence::Or => (Precedence::Comparison, Precedence::Comparison),
            Precedence::And => (Precedence::And, Precedence::Comparison),
            Precedence::Additive => (Precedence::Additive, Precedence::Multiplicative),
            _ => (Precedence::Multiplicative, Precedence::Unary),
        };
        self.group(|this| {
            let is_enumerator = |side| literals::is_enumerator(this.program, side);
            if op.is_comparison() && is_enumerator(left) && is_enumerator(right) {
                // gcc warns about comparing the names of two different enums.
                this.cast("int", left);
            } else if !literals::needs_widening(this.program, whole) {
                this.operand(left, for_left);
            } else if matches!(left.kind, ExprKind::Literal(Literal::Int(_))) {
                this.expr(left);
                this.put("LL");
            } else {
                this.cast("long long", left);
            }
            this.out.extend([" ", op.sign()]);
            this.space_before(right.span);
            this.operand(right, for_right);
        });
    }

    fn step(&mut self, whole: &Expr, op: BinaryOp, place: &Place) {
        let (sign, helper) = match op {
            BinaryOp::Add => {
                ("++", by_width(whole.ty, "checked_increment", "checked_int_increment"))
            }
            _ => ("--", by_width(whole.ty, "checked_decrement", "checked_int_decrement")),
        };
        if whole.is_checked() {
            return self.checked_call(helper, &[Argument::Address(place)]);
        }
        self.note_float_operation(op, whole.ty);
        self.place(place);
        self.put(sign);
    }

    fn assignment(&mut self, whole: &Expr, op: Option<BinaryOp>, place: &Place, value: &Expr) {
        // `counting` names the runtime's functions for a reference-counted type, if this is one.
        let (address, counting) = (Argument::Address(place), whole.ty.counting());
        if let ExprKind::Builtin(Builtin::Suffix, values) = &value.kind {
            return self.formatted("rope_append", true, Some(address), values);
        }
        if let Some(op) = op {
            match function_for(op, whole) {
                _ if counting.is_some() => {
                    self.unlowered("a compound assignment to a counted value")
                }
                None => self.note_float_operation(op, whole.ty),
                // `a = checked_add(a, 1)`
                Some(helper) if place.is_repeatable() => {
                    self.place(place);
                    self.out.extend([' ', '=', mark::BEFORE_VALUE]);
                    let arguments = [Argument::Place(place), value.into()];
                    return self.helper_call(helper, whole.is_checked(), &arguments);
                }
                // `checked_add_to(&a[f()], 1)`, which evaluates `a[f()]` only once.
                Some(_) if let Some(in_place) = in_place_function(op, whole) => {
                    return self.checked_call(in_place, &[address, value.into()]);
                }
                Some(_) => self.unlowered("this compound assignment"),
            }
        } else if let Some(counting) = counting
            && self.program.variables[place.leaf()].is_owner
        {
            return self.call(counting.set, &[address, value.into()]);
        }
        self.place(place);
        self.out.extend([" ", op.map_or("", BinaryOp::sign), "="]);
        if self.is_on_later_line(value.span) {
            self.space_before(value.span);
        } else {
            self.mark(mark::BEFORE_VALUE);
        }
        self.expr(value);
    }

    /// Records `*`, `+` and `-` on floats, which a C compiler could fuse into a multiply-add.
    fn note_float_operation(&mut self, op: BinaryOp, ty: Type) {
        if ty == Type::Float {
            self.multiplies_floats |= op == BinaryOp::Multiply;
            self.adds_floats |= precedence_of_operator(op) == Precedence::Additive;
        }
    }
}

fn precedence(expr: &Expr) -> Precedence {
    let expr = expr.unwrapped();
    match &expr.kind {
        ExprKind::Binary(op, _) if function_for(*op, expr).is_none() => precedence_of_operator(*op),
        ExprKind::Unary(..) if !expr.is_checked() => Precedence::Unary,
        ExprKind::Assign(..) => Precedence::Assignment,
        ExprKind::Builtin(builtin, _) => builtins::precedence(expr, *builtin),
        ExprKind::Size { size, .. } if !expr.is_checked() => precedence(size),
        ExprKind::Literal(_) | ExprKind::Inlined(_) => match expr.known {
            Some(Literal::Int(value)) if value < 0 => Precedence::Unary,
            Some(Literal::Float(value)) if value.is_sign_negative() => Precedence::Unary,
            _ => Precedence::Postfix,
        },
        _ => Precedence::Postfix,
    }
}

fn precedence_of_operator(op: BinaryOp) -> Precedence {
    match op {
        BinaryOp::Or => Precedence::Or,
        BinaryOp::And => Precedence::And,
        BinaryOp::Add | BinaryOp::Subtract => Precedence::Additive,
        _ if op.is_arithmetic() => Precedence::Multiplicative,
        _ => Precedence::Comparison,
    }
}

/// The runtime's function for an operation that C's operator cannot do, or cannot do safely.
fn function_for(op: BinaryOp, whole: &Expr) -> Option<&'static str> {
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
fn in_place_function(op: BinaryOp, whole: &Expr) -> Option<&'static str> {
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

fn by_width(ty: Type, of_64_bits: &'static str, of_32_bits: &'static str) -> &'static str {
    if ty == Type::Int32 { of_32_bits } else { of_64_bits }
}
