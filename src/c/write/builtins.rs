//! The operations that the runtime carries out.

use super::Writer;
use super::calls::Argument;
use super::expressions::Precedence;
use crate::ir::routines::Counting;
use crate::ir::{Builtin, Dimension, Expr, Place, Side, Storage, Traits, Type};

/// How an operation is written.
enum Spelling {
    Call(&'static str),
    /// A call that can fail.
    Check(&'static str),
    /// A call whose operands become a format and its arguments.
    Format(&'static str),
    Cast(&'static str),
    /// An operator that stands before its operand.
    Prefix(&'static str),
    Conditional,
    Subscript,
    Constant(&'static str),
    Member(&'static str),
}

impl Writer<'_> {
    pub fn builtin(&mut self, whole: &Expr, builtin: Builtin, values: &[Expr]) {
        let arguments: Vec<_> = values.iter().map(Argument::Value).collect();
        match spelling(whole, builtin) {
            Spelling::Format(helper) => self.formatted(helper, true, values),
            Spelling::Check(helper) if builtin.has(Traits::FORMATS) => {
                self.formatted_values(helper, values)
            }
            Spelling::Call(helper) => {
                let is_restored = builtin == Builtin::Keep
                    && whole.ty == Type::Nothing
                    && counting(whole).marks_copies;
                for kept in values.iter().filter(|_| is_restored) {
                    self.expr(kept);
                    self.put(" = ");
                }
                self.call(helper, &arguments);
            }
            Spelling::Check(helper) => self.check(helper, &arguments),
            Spelling::Constant(name) => self.helper(name),
            Spelling::Member(name) => {
                values.iter().for_each(|value| self.operand(value, Precedence::Postfix));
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
            Spelling::Subscript => {
                self.operand(&values[0], Precedence::Postfix);
                self.put("[");
                self.expr(&values[1]);
                self.put("]");
            }
        }
    }

    /// `sizeof` can measure a real array, but not one that is reached through a pointer.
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
        Spelling::Cast(_) | Spelling::Prefix(_) => Precedence::Unary,
        Spelling::Conditional => Precedence::Assignment,
        _ => Precedence::Postfix,
    }
}

/// How the operand of an operation on owners is counted.
fn counting(operation: &Expr) -> &'static Counting {
    let mut counting = None;
    operation.each_operand(|operand| counting = operand.ty.counting());
    counting.unwrap_or(&Counting::STRING)
}

fn spelling(whole: &Expr, builtin: Builtin) -> Spelling {
    use Spelling::{Call, Cast, Check, Constant, Format, Member, Prefix};
    let (is_checked, is_float) = (whole.is_checked(), whole.ty == Type::Float);
    match builtin {
        Builtin::Input => Check(match whole.ty {
            Type::Int => "listen_clock",
            Type::Float => "listen_hover",
            Type::Bool => "listen_coin",
            Type::Char => "listen_rune",
            _ => "listen_rope",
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
        // The formats pass leaves no `Decimals`, and no directive outside a format.
        Builtin::Join | Builtin::Decimals | Builtin::Directive(_) => Format("rope_join"),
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
        Builtin::Trim => Check("rope_trim"),
        Builtin::Find => Call("rope_find"),
        Builtin::Parse => Check(if is_float { "rope_to_hover" } else { "rope_to_clock" }),
        Builtin::IsInteger => Call("rope_is_clock"),
        Builtin::IsFloat => Call("rope_is_hover"),
        Builtin::ToWidth => Check("checked_width"),
        Builtin::ToPrecision => Check("checked_decimals"),

        Builtin::Address => Prefix("&"),
        Builtin::AsInt => Cast("int"),
        Builtin::Choose => Spelling::Conditional,
        Builtin::ElementSize => Prefix("sizeof *"),
        Builtin::Subscript => Spelling::Subscript,

        Builtin::Routine(routine) if routine.has(Traits::PRINTF) => Format(routine.facts().name),
        Builtin::Routine(routine) if routine.has(Traits::FAILS) => Check(routine.facts().name),
        Builtin::Routine(routine) if routine.has(Traits::CONSTANT) => {
            Constant(routine.facts().name)
        }
        Builtin::Routine(routine) if routine.has(Traits::MEMBER) => Member(routine.facts().name),
        Builtin::Routine(routine) => Call(routine.facts().name),

        Builtin::TraceLine => Call("trace_line"),
        Builtin::TraceDeeper => Call("trace_deeper"),
        Builtin::TraceShallower => Call("trace_shallower"),
        Builtin::TraceOutput => Call("trace_output"),
        Builtin::Quoted if whole.any(|part| part.ty == Type::Char) => Check("rune_in_quotes"),
        Builtin::Quoted => Check("rope_in_quotes"),

        Builtin::BuiltInput => Check("listen_new_rope"),
        Builtin::Suffix => Check("rope_append"),
        Builtin::Keep => Call(counting(whole).keep),
        Builtin::Drop => Call(counting(whole).drop),
        Builtin::HandOver => Call(counting(whole).hand_over),
        Builtin::Discard => Call(counting(whole).discard),
    }
}
