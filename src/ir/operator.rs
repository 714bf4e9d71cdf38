//! The unary and binary operators.

use super::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
    /// Of an integer, or of a boolean as 1 or 0.
    ToFloat,
    /// An explicit C cast to the expression's type: between a reference to a record and one to its
    /// first member, or from a number to an integer.
    Cast,
}

/// Both operands have the same type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    /// A `Remainder` whose operands may be `i64::MIN % -1`, which is 0 here but undefined in C.
    GuardedRemainder,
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

impl BinaryOp {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide | Self::FloorDivide => "/",
            Self::Remainder | Self::GuardedRemainder | Self::FloorRemainder => "%",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::And => "&&",
            Self::Or => "||",
        }
    }

    pub fn from_sign(sign: &str) -> Option<Self> {
        use BinaryOp::*;
        let arithmetic = [Add, Subtract, Multiply, Divide, Remainder];
        let tests = [Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual, And, Or];
        arithmetic.into_iter().chain(tests).find(|op| op.sign() == sign)
    }

    pub fn is_arithmetic(self) -> bool {
        matches!(self, Self::Add | Self::Subtract | Self::Multiply) || self.divides()
    }

    pub fn divides(self) -> bool {
        matches!(self, Self::Divide | Self::Remainder | Self::GuardedRemainder) || self.floors()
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

    /// Whether it can overflow or divide by zero. Dividing a float by zero is a failure too.
    pub fn can_fail_on(self, ty: Type) -> bool {
        self.divides() || ty.is_integer() && self.is_arithmetic()
    }

    /// The comparison that holds when this one does not. Not for floats: NaN fails `<` and `>=`.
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
