//! Values and places, each worked out from left to right.

use super::pieces::piece_number;
use super::values::{Place, Value};
use super::{ABANDON, FAILURE, Flow, Interpreter, Piece};
use crate::grid::tree::*;

const MAX_TEXT_BYTES: usize = 200;

impl Interpreter<'_> {
    pub(super) fn place(&mut self, expr: &Expr) -> Flow<Place> {
        Ok(match &expr.kind {
            ExprKind::Name(name) => {
                Place::of(self.locals.get(name).unwrap_or_else(|| &self.globals[name]))
            }
            ExprKind::Index(parts) => {
                let (array, index) = (self.value(&parts[0])?, self.value(&parts[1])?.int());
                let array = array.array();
                let slot = usize::try_from(index).ok().and_then(|index| array.items.get(index));
                Place { is_own_row: array.has_own_rows, ..Place::of(slot.ok_or(FAILURE)?) }
            }
            ExprKind::Member(owner, name) if owner.ty.base == Base::Coordinate => {
                Place { part: Some(usize::from(name == "col")), ..self.place(owner)? }
            }
            ExprKind::Member(owner, name) => {
                let number = piece_number(&self.value(owner)?)?;
                let attributes = &self.pieces[number].attributes;
                let own = attributes["type"].borrow().to_string();
                if name == "mana" && (0..self.game.types_with_mana).all(|n| own != format!("t{n}"))
                {
                    return Err(FAILURE);
                }
                Place::of(&attributes[name])
            }
            _ => Place::of(&self.value(expr)?.into_slot()),
        })
    }

    /// The value, which must have the type's sizes below those that it is copied into.
    pub(super) fn value_of_sizes(&mut self, expr: &Expr, ty: &Type, copied: usize) -> Flow<Value> {
        let value = self.value(expr)?;
        if value.has_sizes(&ty.sizes, copied) { Ok(value) } else { Err(FAILURE) }
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Flow<Value> {
        let value = match &expr.kind {
            ExprKind::Int(value) => Value::Int(*value),
            ExprKind::Str(text) => Value::Str(text.clone()),
            ExprKind::Bool(value) => Value::Bool(*value),
            ExprKind::Pair(parts) => {
                Value::Pair([self.value(&parts[0])?.int(), self.value(&parts[1])?.int()])
            }
            ExprKind::List(items) => {
                Value::list(items.iter().map(|it| self.value(it)).collect::<Flow<Vec<_>>>()?)
            }
            ExprKind::Name(_) | ExprKind::Index(_) | ExprKind::Member(..) => {
                self.place(expr)?.read()
            }
            ExprKind::Call(number, arguments) => self.call(*number, arguments)?.unwrap(),
            ExprKind::Len(value) => Value::Int(match self.value(value)? {
                Value::Str(text) => text.chars().count() as i32,
                array => array.array().items.len() as i32,
            }),
            ExprKind::Binary(sign, sides) => match (*sign, self.value(&sides[0])?) {
                ("and", left @ Value::Bool(false)) | ("or", left @ Value::Bool(true)) => left,
                ("and" | "or", _) => self.value(&sides[1])?,
                (_, left) => operate(&left, sign, &self.value(&sides[1])?)?,
            },
            ExprKind::Cell(col) => {
                self.need_grid()?;
                let is_listed = |piece: &Piece| {
                    piece.is_player == (expr.ty.base == Base::Player)
                        && piece.col == Some(*col)
                        && piece.is("exists")
                };
                let numbers = (0..self.pieces.len()).filter(|&it| is_listed(&self.pieces[it]));
                Value::list(numbers.map(|number| Value::Piece(Some(number))))
            }
            ExprKind::Order => Value::list(self.order.iter().map(|&it| Value::Piece(Some(it)))),
        };
        // A name's sizes are checked when it gets its array, whose rows may be renamed later.
        if value.has_sizes(&expr.ty.sizes, 0) { Ok(value) } else { Err(ABANDON) }
    }
}

pub(super) fn operate(left: &Value, sign: &str, right: &Value) -> Flow<Value> {
    let (a, b) = match (left, right) {
        _ if sign == "==" || sign == "!=" => {
            return Ok(Value::Bool((left.to_string() == right.to_string()) == (sign == "==")));
        }
        (&Value::Int(a), &Value::Int(b)) => (i64::from(a), i64::from(b)),
        _ => {
            let joined = format!("{left}{right}");
            return if joined.len() > MAX_TEXT_BYTES {
                Err(ABANDON)
            } else {
                Ok(Value::Str(joined))
            };
        }
    };
    let result = match sign {
        "<" => return Ok(Value::Bool(a < b)),
        ">=" => return Ok(Value::Bool(a >= b)),
        "+" => Some(a + b),
        "-" => Some(a - b),
        "*" => Some(a * b),
        "/" => a.checked_div(b),
        _ => a.checked_rem(b),
    };
    result.and_then(|it| i32::try_from(it).ok()).map(Value::Int).ok_or(FAILURE)
}
