use std::rc::Rc;

use super::{Builtin, FunctionId, Routine, Traits, Type, VariableId};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
    /// The value, if literals and constants alone settle it.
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
    /// Adds or subtracts one, and gives the old value.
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
    /// Gives the size for one dimension of an array, having checked that it is at least `least`.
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
    /// It could fail with some values, but never meets them.
    Proved,
}

#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub enum Literal {
    Int(i64),
    Float(f64),
    Bool(bool),
    Char(u8),
    /// `Rc<String>` is half the size of `Rc<str>`, and every expression holds a literal.
    Str(Rc<String>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
    /// Of an integer, or of a boolean as 1 or 0.
    ToFloat,
}

/// Both operands have the same type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    /// Of integers. It rounds down, where `Divide` rounds towards zero.
    FloorDivide,
    /// It has the sign of the divisor, where `Remainder` has that of the dividend.
    FloorRemainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
}

/// A variable, or an element or member of one.
#[derive(Clone, Debug)]
pub struct Place {
    pub variable: VariableId,
    pub path: Vec<Selector>,
}

#[derive(Clone, Debug)]
pub enum Selector {
    Index(Expr),
    Member(VariableId),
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

    pub fn variable(variable: VariableId, ty: Type, span: Span) -> Self {
        Self::new(ExprKind::Read(variable.into()), ty, span)
    }

    pub fn binary(op: BinaryOp, left: Expr, right: Expr) -> Self {
        let ty = if op.is_arithmetic() { left.ty } else { Type::Bool };
        let span = left.span.to(right.span);
        Self::new(ExprKind::Binary(op, Box::new([left, right])), ty, span)
    }

    /// A call of a routine, checked if it can fail.
    pub fn routine(routine: impl Into<Routine>, operands: Vec<Expr>, ty: Type, span: Span) -> Self {
        let builtin = Builtin::Routine(routine.into());
        let call = Self::new(ExprKind::Builtin(builtin, operands), ty, span);
        if builtin.can_fail_on(ty) { call.checked() } else { call }
    }

    pub fn assign(place: impl Into<Place>, value: Expr) -> Self {
        let (ty, span) = (value.ty, value.span);
        Self::new(ExprKind::Assign(None, Box::new((place.into(), value))), ty, span)
    }

    /// The opposite condition, in the plainest form that is right for not-a-number too.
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

    /// Moves the expression out, leaving a placeholder.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::bool(false, self.span))
    }

    pub fn known_int(&self) -> Option<i64> {
        match self.known {
            Some(Literal::Int(value)) => Some(value),
            _ => None,
        }
    }

    /// The variable, if the expression only reads a whole one.
    pub fn as_variable(&self) -> Option<VariableId> {
        match &self.kind {
            ExprKind::Read(place) if place.path.is_empty() => Some(place.variable),
            _ => None,
        }
    }

    /// The place that this very operation reads or writes.
    pub fn place(&self) -> Option<&Place> {
        match &self.kind {
            ExprKind::Read(place) => Some(place),
            _ => self.written_place(),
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

    /// The operand that a routine gives back as its result.
    pub fn passed_on(&self) -> Option<&Expr> {
        match &self.kind {
            ExprKind::Builtin(builtin, operands) if builtin.has(Traits::PASSES_ON) => {
                operands.first()
            }
            _ => None,
        }
    }

    /// The expression inside any wrappers that leave no trace in the output.
    pub fn unwrapped(&self) -> &Expr {
        match &self.kind {
            ExprKind::Unary(UnaryOp::ToFloat, inner) if inner.ty == Type::Int => inner.unwrapped(),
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
            Type::Int => Some(Literal::Int(0)),
            Type::Float => Some(Literal::Float(0.0)),
            Type::Bool => Some(Literal::Bool(false)),
            Type::Char => Some(Literal::Char(0)),
            Type::Str => Some(Literal::text("")),
            Type::Record(_) | Type::Runtime(_) | Type::Nothing => None,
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

impl BinaryOp {
    pub fn is_arithmetic(self) -> bool {
        matches!(self, Self::Add | Self::Subtract | Self::Multiply) || self.divides()
    }

    pub fn divides(self) -> bool {
        matches!(self, Self::Divide | Self::Remainder) || self.floors()
    }

    pub fn floors(self) -> bool {
        matches!(self, Self::FloorDivide | Self::FloorRemainder)
    }

    /// The operator that gives the same result when neither operand is negative.
    pub fn for_naturals(self) -> Self {
        match self {
            Self::FloorDivide => Self::Divide,
            Self::FloorRemainder => Self::Remainder,
            other => other,
        }
    }

    pub fn is_logical(self) -> bool {
        matches!(self, Self::And | Self::Or)
    }

    pub fn is_comparison(self) -> bool {
        self.opposite().is_some()
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }

    pub fn can_fail_on(self, ty: Type) -> bool {
        self.divides() || ty == Type::Int && self.is_arithmetic()
    }

    /// The comparison that holds when this one does not.
    pub fn opposite(self) -> Option<Self> {
        match self {
            Self::Less => Some(Self::GreaterOrEqual),
            Self::LessOrEqual => Some(Self::Greater),
            Self::Greater => Some(Self::LessOrEqual),
            Self::GreaterOrEqual => Some(Self::Less),
            Self::Equal => Some(Self::NotEqual),
            Self::NotEqual => Some(Self::Equal),
            _ => None,
        }
    }

    /// The same comparison with its operands exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            other => other,
        }
    }
}

impl Place {
    /// Whether finding the place twice is the same as finding it once, and about as quick.
    pub fn is_repeatable(&self) -> bool {
        let does_work = |part: &Expr| {
            part.is_checked()
                || part.written_place().is_some()
                || matches!(part.kind, ExprKind::Call(..) | ExprKind::Builtin(..))
        };
        !self.indexes().any(|index| index.any(does_work))
    }

    pub fn with(mut self, selector: Selector) -> Self {
        self.path.push(selector);
        self
    }

    pub fn member(&self) -> Option<VariableId> {
        self.path.iter().rev().find_map(|selector| match selector {
            Selector::Member(member) => Some(*member),
            Selector::Index(_) => None,
        })
    }

    /// The member if there is one, else the variable.
    pub fn leaf(&self) -> VariableId {
        self.member().unwrap_or(self.variable)
    }

    /// How many indexes follow the leaf.
    pub fn depth(&self) -> usize {
        self.path.iter().rev().take_while(|selector| matches!(selector, Selector::Index(_))).count()
    }

    pub fn indexes(&self) -> impl Iterator<Item = &Expr> {
        self.path.iter().filter_map(|selector| match selector {
            Selector::Index(index) => Some(index),
            Selector::Member(_) => None,
        })
    }

    pub fn indexes_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.path.iter_mut().filter_map(|selector| match selector {
            Selector::Index(index) => Some(index),
            Selector::Member(_) => None,
        })
    }

    /// Whether the two places could share memory.
    pub fn may_overlap(&self, other: &Place) -> bool {
        let differ = |pair: (&Selector, &Selector)| match pair {
            (Selector::Member(a), Selector::Member(b)) => a != b,
            (Selector::Index(a), Selector::Index(b)) => {
                a.known_int().zip(b.known_int()).is_some_and(|(a, b)| a != b)
            }
            _ => false,
        };
        self.variable == other.variable && !self.path.iter().zip(&other.path).any(differ)
    }
}

impl From<VariableId> for Place {
    fn from(variable: VariableId) -> Self {
        Self { variable, path: Vec::new() }
    }
}
