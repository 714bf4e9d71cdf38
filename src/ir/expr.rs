//! Expressions. Their operands are evaluated from left to right.

use std::rc::Rc;

use super::{
    BinaryOp, Builtin, Directive, FunctionId, Place, Routine, Traits, Type, UnaryOp, VariableId,
};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
    /// Its value at compile time, if that follows from literals and constants alone.
    pub known: Option<Literal>,
    pub check: Check,
    /// Whether the author put parentheses around it.
    pub is_grouped: bool,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    /// The known value of a named constant, where the output cannot use the name.
    Inlined(VariableId),
    Read(Place),
    /// The number of elements in an array, or in the row that the indexes pick.
    Extent(Place),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<[Expr; 2]>),
    Call(FunctionId, Vec<Expr>),
    Builtin(Builtin, Vec<Expr>),
    /// A function as a value (a C function pointer), for the runtime to call later.
    Function(FunctionId),
    /// A type as an operand, for a macro of the runtime that makes or gives a value of that type.
    TypeName(Type),
    /// `x++` or `x--`: adds or subtracts one, and gives the old value.
    Step(BinaryOp, Place),
    /// Finds the place, reads it if there is an operator, evaluates the value, and stores.
    /// Gives what it stored.
    Assign(Option<BinaryOp>, Box<(Place, Expr)>),
    /// Gives an index, having checked it against one dimension of an array.
    InRange {
        index: Box<Expr>,
        array: VariableId,
        dimension: usize,
    },
    /// Gives the size for one dimension of an array, having checked that it is at least `least`:
    /// 1, or the length of the initialiser's longest list for that dimension.
    Size {
        size: Box<Expr>,
        array: VariableId,
        least: i64,
    },
}

/// Whether an operation must be checked when the program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// It has no way to fail, or checks were not asked for.
    None,
    Needed,
    /// It could fail with some values, but they are proved never to occur here.
    Proved,
}

#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub enum Literal {
    Int(i64),
    Float(f64),
    Bool(bool),
    Char(u8),
    /// `Rc<String>` is half the size of `Rc<str>`, and every `Expr` has room for one in `known`.
    Str(Rc<String>),
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Self {
        Self { kind, ty, span, known: None, check: Check::None, is_grouped: false }
    }

    pub fn literal(value: Literal, span: Span) -> Self {
        let ty = value.ty();
        Self { known: Some(value.clone()), ..Self::new(ExprKind::Literal(value), ty, span) }
    }

    pub fn int(value: i64, span: Span) -> Self {
        Self::literal(Literal::Int(value), span)
    }

    pub fn bool(value: bool, span: Span) -> Self {
        Self::literal(Literal::Bool(value), span)
    }

    pub fn text(text: &str, span: Span) -> Self {
        Self::literal(Literal::text(text), span)
    }

    pub fn variable(variable: VariableId, ty: Type, span: Span) -> Self {
        Self::new(ExprKind::Read(variable.into()), ty, span)
    }

    pub fn binary(op: BinaryOp, left: Expr, right: Expr) -> Self {
        let ty = if op.is_arithmetic() { left.ty } else { Type::Bool };
        let span = left.span.to(right.span);
        Self::new(ExprKind::Binary(op, Box::new([left, right])), ty, span)
    }

    pub fn builtin(builtin: Builtin, operands: Vec<Expr>, ty: Type, span: Span) -> Self {
        Self::new(ExprKind::Builtin(builtin, operands), ty, span)
    }

    pub fn routine(routine: impl Into<Routine>, operands: Vec<Expr>, ty: Type, span: Span) -> Self {
        let builtin = Builtin::Routine(routine.into());
        let call = Self::builtin(builtin, operands, ty, span);
        if builtin.can_fail_on(ty) { call.checked() } else { call }
    }

    pub fn assign(place: impl Into<Place>, value: Expr) -> Self {
        let (ty, span) = (value.ty, value.span);
        Self::new(ExprKind::Assign(None, Box::new((place.into(), value))), ty, span)
    }

    /// `++` or `--`, unchecked. Its type is `Int`: for any other place, the caller must set `ty`.
    pub fn step(op: BinaryOp, place: impl Into<Place>, span: Span) -> Self {
        Self::new(ExprKind::Step(op, place.into()), Type::Int, span)
    }

    /// Assigns `self` to `place`. `x + 1` becomes `x += 1`, so any left operand must be `place`.
    pub fn stored_back(self, place: impl Into<Place>) -> Self {
        match self.kind {
            ExprKind::Binary(op, operands) => {
                let [_, operand] = *operands;
                Self { kind: ExprKind::Assign(Some(op), Box::new((place.into(), operand))), ..self }
            }
            _ => Self::assign(place, self),
        }
    }

    /// The same, in the author's parentheses. Its span becomes `span`, which includes them.
    pub fn grouped(self, span: Span) -> Self {
        Self { is_grouped: true, span, ..self }
    }

    /// The opposite condition: `a < b` becomes `a >= b`, but `!(a < b)` for floats, because of NaN.
    pub fn negated(mut self) -> Self {
        match &mut self.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => return operand.take(),
            ExprKind::Binary(op, operands) if operands[0].ty != Type::Float => {
                if let Some(opposite) = op.opposite() {
                    *op = opposite;
                    return Self { known: None, ..self };
                }
            }
            _ => {}
        }
        let span = self.span;
        Self::new(ExprKind::Unary(UnaryOp::Not, Box::new(self)), Type::Bool, span)
    }

    pub fn checked(self) -> Self {
        Self { check: Check::Needed, ..self }
    }

    pub fn is_checked(&self) -> bool {
        self.check == Check::Needed
    }

    /// Whether the program could fail, or spend a long time, while this is evaluated.
    pub fn may_stop(&self) -> bool {
        self.any(|it| {
            it.is_checked() || matches!(it.kind, ExprKind::Call(..) | ExprKind::Builtin(..))
        })
    }

    /// Moves the expression out, leaving `false` as a placeholder.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::bool(false, self.span))
    }

    pub fn known_int(&self) -> Option<i64> {
        match self.known {
            Some(Literal::Int(value)) => Some(value),
            _ => None,
        }
    }

    /// Whether it is a constant that a C `enum` can hold. -2147483648 is left out: C reads it as
    /// the negation of 2147483648, which is no `int`.
    pub fn fits_enum(&self) -> bool {
        match self.known {
            Some(Literal::Int(value)) => value.unsigned_abs() <= i32::MAX as u64,
            _ => matches!(self.known, Some(Literal::Char(_))),
        }
    }

    /// The variable, if the expression only reads a whole one.
    pub fn as_variable(&self) -> Option<VariableId> {
        match &self.kind {
            ExprKind::Read(place) if place.path.is_empty() => Some(place.variable),
            _ => None,
        }
    }

    /// The place that the outermost operation reads or writes. An `Extent` does neither.
    pub fn place(&self) -> Option<&Place> {
        match &self.kind {
            ExprKind::Read(place) => Some(place),
            _ => self.written_place(),
        }
    }

    pub fn place_mut(&mut self) -> Option<&mut Place> {
        match &mut self.kind {
            ExprKind::Read(place) | ExprKind::Step(_, place) => Some(place),
            ExprKind::Assign(_, parts) => Some(&mut parts.0),
            _ => None,
        }
    }

    pub fn written_place(&self) -> Option<&Place> {
        match &self.kind {
            ExprKind::Step(_, place) => Some(place),
            ExprKind::Assign(_, parts) => Some(&parts.0),
            _ => None,
        }
    }

    /// Whether the outermost operation is a routine with one of the traits.
    pub fn has(&self, traits: Traits) -> bool {
        matches!(self.kind, ExprKind::Builtin(builtin, _) if builtin.has(traits))
    }

    pub fn operands_of(&self, routine: impl Into<Routine>) -> Option<&[Expr]> {
        match &self.kind {
            ExprKind::Builtin(Builtin::Routine(own), operands) if *own == routine.into() => {
                Some(operands)
            }
            _ => None,
        }
    }

    /// The routine that it calls, if that is a variant of `Table`, an enum made by `routines!`.
    pub fn as_routine<Table: TryFrom<Routine>>(&self) -> Option<Table> {
        let ExprKind::Builtin(Builtin::Routine(routine), _) = self.kind else { return None };
        routine.try_into().ok()
    }

    /// A routine's operand, by the name of its parameter.
    pub fn operand(&self, parameter: &str) -> Option<&Expr> {
        let ExprKind::Builtin(Builtin::Routine(routine), operands) = &self.kind else {
            return None;
        };
        operands.get(routine.position_of(parameter)?)
    }

    pub fn take_operand(&mut self, parameter: &str) -> Option<Expr> {
        let ExprKind::Builtin(Builtin::Routine(routine), operands) = &mut self.kind else {
            return None;
        };
        operands.get_mut(routine.position_of(parameter)?).map(Expr::take)
    }

    /// The first operand, if this calls a routine that returns it, such as `check_declared`.
    pub fn passed_on(&self) -> Option<&Expr> {
        match &self.kind {
            ExprKind::Builtin(builtin, operands) if builtin.has(Traits::PASSES_ON) => {
                operands.first()
            }
            _ => None,
        }
    }

    /// The value inside any `printf` directives.
    pub fn formatted(&self) -> &Expr {
        match &self.kind {
            ExprKind::Builtin(Builtin::Directive(_), operands) => operands[0].formatted(),
            _ => self,
        }
    }

    /// Whether printing it first writes its text to one of the runtime's few static buffers.
    pub fn needs_text_buffer(&self) -> bool {
        match &self.kind {
            ExprKind::Builtin(Builtin::Directive(Directive::Width(_)), operands) => {
                operands[0].needs_text_buffer()
            }
            _ => self.ty.needs_text_buffer(),
        }
    }

    pub fn unwrapped_index(&self) -> &Expr {
        if let ExprKind::InRange { index, .. } = &self.kind { index } else { self }
    }

    /// The expression inside any `ToFloat` of an integer or unchecked `InRange`, which C omits.
    pub fn unwrapped(&self) -> &Expr {
        match &self.kind {
            ExprKind::Unary(UnaryOp::ToFloat, inner) if inner.ty.is_integer() => inner.unwrapped(),
            ExprKind::InRange { index, .. } if !self.is_checked() => index.unwrapped(),
            _ => self,
        }
    }
}

impl Literal {
    pub fn text(text: impl Into<String>) -> Self {
        Literal::Str(Rc::new(text.into()))
    }

    pub fn zero(ty: Type) -> Option<Self> {
        match ty {
            Type::Int | Type::Int32 => Some(Literal::Int(0)),
            Type::Float => Some(Literal::Float(0.0)),
            Type::Bool => Some(Literal::Bool(false)),
            Type::Char => Some(Literal::Char(0)),
            Type::Str => Some(Literal::text("")),
            _ => None,
        }
    }

    pub fn ty(&self) -> Type {
        match self {
            Literal::Int(_) => Type::Int,
            Literal::Float(_) => Type::Float,
            Literal::Bool(_) => Type::Bool,
            Literal::Char(_) => Type::Char,
            Literal::Str(_) => Type::Str,
        }
    }

    pub fn is_zero(&self) -> bool {
        Self::zero(self.ty()).as_ref() == Some(self)
    }
}
