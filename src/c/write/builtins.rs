//! Writes each `Builtin` as C: a call of the runtime or of C's library, or one of C's operators.

use super::Writer;
use super::calls::Argument;
use super::expressions::Precedence;
use crate::ir::routines::{Counting, Routine};
use crate::ir::{Builtin, Dimension, Expr, Place, Side, Storage, Traits, Type};

enum Spelling {
    Call(&'static str),
    /// A call that can fail, if only for lack of memory, and so must report its source line.
    Check(&'static str),
    /// A call whose operands become a `printf` format and its arguments.
    Format(&'static str),
    /// The same, but each `%s` takes a dynamically typed `Value` instead of a C string.
    FormatValues(Routine),
    Cast(&'static str),
    Prefix(&'static str),
    Conditional,
    Subscript,
    Comma,
    Constant(&'static str),
    Member(&'static str),
}

impl Writer<'_> {
    /// `whole` is the operation's own expression, and `values` are its operands.
    pub fn builtin(&mut self, whole: &Expr, builtin: Builtin, values: &[Expr]) {
        let arguments: Vec<_> = values.iter().map(Argument::Value).collect();
        let Some(spelling) = spelling(whole, builtin) else {
            return self.unlowered("this operation");
        };
        match spelling {
            Spelling::Format(helper) => self.formatted(helper, true, None, values),
            Spelling::FormatValues(routine) => self.formatted_values(routine, values),
            Spelling::Call(helper) => {
                // `value_keep` returns a changed copy. As a statement (of type `Nothing`), it would
                // lose that copy, so the copy is stored back: `v = value_keep(v)`.
                if builtin == Builtin::Keep
                    && whole.ty == Type::Nothing
                    && counting(whole).is_some_and(|counting| counting.stores_kept)
                {
                    self.expr(&values[0]);
                    self.put(" = ");
                }
                self.call(helper, &arguments);
            }
            Spelling::Check(helper) => self.checked_call(helper, &arguments),
            Spelling::Constant(name) => self.library_name(name),
            Spelling::Member(name) => {
                self.operand(&values[0], Precedence::Postfix);
                self.out.extend([".", name]);
            }
            Spelling::Cast(ty) => self.cast(ty, &values[0]),
            Spelling::Prefix(operator) => {
                self.put(operator);
                self.operand(&values[0], Precedence::Unary);
            }
            Spelling::Conditional => {
                self.operand(&values[0], Precedence::Or);
                self.put(" ? ");
                self.expr(&values[1]);
                self.put(" : ");
                self.expr(&values[2]);
            }
            Spelling::Comma => self.arguments(&arguments),
            Spelling::Subscript => {
                self.operand(&values[0], Precedence::Postfix);
                self.put("[");
                self.expr(&values[1]);
                self.put("]");
            }
        }
    }

    /// Writes the length of an array, or of a row such as `map[i]`. On the heap `sizeof` is no use.
    pub fn extent(&mut self, row: &Place) {
        let array = &self.program.variables[row.leaf()];
        match &array.dimensions[row.depth()] {
            Dimension::Held(holder) => self.put(self.names.of(*holder)),
            Dimension::Fixed(size, _) if array.storage == Storage::Heap => {
                self.show(format_args!("{size}LL"));
            }
            Dimension::Fixed(..) => self.call("array_length", &[Argument::Place(row)]),
        }
    }
}

pub fn precedence(whole: &Expr, builtin: Builtin) -> Precedence {
    match spelling(whole, builtin) {
        Some(Spelling::Cast(_) | Spelling::Prefix(_)) => Precedence::Unary,
        Some(Spelling::Conditional) => Precedence::Assignment,
        _ => Precedence::Postfix,
    }
}

/// The reference-counting functions for the type of this operation's one operand.
fn counting(operation: &Expr) -> Option<&'static Counting> {
    let mut counting = None;
    operation.each_operand(|operand| counting = operand.ty.counting());
    counting
}

/// `None` if the operation has no C for this type, or is written only as part of another.
fn spelling(whole: &Expr, builtin: Builtin) -> Option<Spelling> {
    use Spelling::{Call, Cast, Check, Constant, Format, Member, Prefix};
    let (is_checked, is_float) = (whole.is_checked(), whole.ty == Type::Float);
    Some(match builtin {
        Builtin::Input => Check(match whole.ty {
            Type::Int => "listen_clock",
            Type::Float => "listen_hover",
            Type::Bool => "listen_coin",
            Type::Char => "listen_rune",
            Type::Str => "listen_rope",
            _ => return None,
        }),
        Builtin::CharText => Call("rune_text"),

        Builtin::Roll => Check("roll_dice"),
        Builtin::Chance => Call("random_chance"),
        Builtin::Abs if is_checked => Check("checked_abs"),
        Builtin::Abs => Call(if is_float { "hover_abs" } else { "clock_abs" }),
        Builtin::Min => Call(if is_float { "hover_min" } else { "clock_min" }),
        Builtin::Max => Call(if is_float { "hover_max" } else { "clock_max" }),
        Builtin::Power if is_float => Call("pow"),
        Builtin::Power => Check("checked_pow"),
        Builtin::Floor => Check("checked_floor"),
        Builtin::Round => Check("checked_round"),
        Builtin::SquareRoot if is_checked => Check("checked_sqrt"),
        Builtin::SquareRoot => Call("sqrt"),

        Builtin::Length => Call("rope_length"),
        Builtin::Join => Format("rope_join"),
        Builtin::Slice => Check("rope_slice"),
        Builtin::CharAt => Check("rune_at"),
        Builtin::CharCode => Call("rune_code"),
        Builtin::CodeChar if is_checked => Check("checked_rune"),
        Builtin::CodeChar => Cast("char"),
        Builtin::Pad(Side::Left) => Check("rope_pad_left"),
        Builtin::Pad(Side::Right) => Check("rope_pad_right"),
        Builtin::Upper if whole.ty == Type::Char => Call("toupper"),
        Builtin::Lower if whole.ty == Type::Char => Call("tolower"),
        Builtin::Upper => Check("rope_upper"),
        Builtin::Lower => Check("rope_lower"),
        Builtin::Parse => Check(if is_float { "rope_to_hover" } else { "rope_to_clock" }),
        Builtin::Helper(it) if builtin.has(Traits::FAILS | Traits::BUILDS) => Check(it.name),
        Builtin::Helper(it) => Call(it.name),
        Builtin::ToWidth => Check("checked_width"),
        Builtin::ToPrecision => Check("checked_decimals"),

        Builtin::Address => Prefix("&"),
        Builtin::AsInt => Cast("int"),
        Builtin::Choose => Spelling::Conditional,
        Builtin::ElementSize => Prefix("sizeof *"),
        Builtin::Subscript => Spelling::Subscript,
        Builtin::Sequence => Spelling::Comma,

        Builtin::Routine(routine) => match routine.facts().name {
            _ if routine.has(Traits::FORMATS) => Spelling::FormatValues(routine),
            name if routine.has(Traits::PRINTF) => Format(name),
            name if routine.has(Traits::FAILS) => Check(name),
            name if routine.has(Traits::BARE_NAME) => Constant(name),
            name if routine.has(Traits::MEMBER) => Member(name),
            name => Call(name),
        },

        Builtin::BuiltInput => Check("listen_new_rope"),
        Builtin::Keep => Call(counting(whole)?.keep),
        Builtin::Drop => Call(counting(whole)?.drop),
        Builtin::HandOver => Call(counting(whole)?.hand_over),
        Builtin::Discard => Call(counting(whole)?.discard),

        // The formats pass removes `Decimals`; `conversion` and `assignment` write the other two.
        Builtin::Decimals | Builtin::Directive(_) | Builtin::Suffix => return None,
    })
}
