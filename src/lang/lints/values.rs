//! Local value numbering: what each variable is sure to hold, as a function is walked forwards.
//!
//! An unknown value gets a *symbol*, so after `clock a[n]; last = n + 1;` it is known that `last`
//! is one more than the size of `a`. Where paths join, whatever either path wrote is forgotten.

use rustc_hash::{FxHashMap, FxHashSet};

use super::idioms::Idiom;
use crate::ir::{
    BinaryOp, Declaration, Dimension, Expr, ExprKind, Initialiser, Literal, Program, Role, Traits,
    UnaryOp, VariableId, fold,
};
use crate::lang::check::Terminology;

#[derive(Clone, PartialEq)]
pub enum Value {
    Constant(Literal),
    /// A symbol plus a constant.
    Relative(Symbol, i64),
}

#[derive(Clone, Copy, PartialEq)]
pub struct Symbol {
    number: usize,
    /// If true, the symbol stands for the length of symbol `number`, not for its value.
    is_length: bool,
}

impl Value {
    pub fn int(&self) -> Option<i64> {
        if let Self::Constant(Literal::Int(value)) = self { Some(*value) } else { None }
    }

    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Constant(Literal::Float(value)) => Some(*value),
            _ => self.int().map(|value| value as f64),
        }
    }

    /// As `other.minus(self)`, for floats too.
    pub fn distance_to(&self, other: &Self) -> Option<f64> {
        other.minus(self).map(|it| it as f64).or_else(|| Some(other.number()? - self.number()?))
    }

    pub fn plus(&self, amount: i64) -> Option<Self> {
        Some(match self {
            Self::Relative(symbol, offset) => Self::Relative(*symbol, offset.checked_add(amount)?),
            Self::Constant(_) => Self::Constant(Literal::Int(self.int()?.checked_add(amount)?)),
        })
    }

    pub fn minus(&self, other: &Self) -> Option<i64> {
        match (self, other) {
            (Self::Relative(a, x), Self::Relative(b, y)) if a == b => x.checked_sub(*y),
            _ => self.int()?.checked_sub(other.int()?),
        }
    }
}

pub struct Values<'p> {
    program: &'p Program,
    words: &'p Terminology,
    locals: FxHashMap<VariableId, Value>,
    /// Kept separate from the locals, because any call may change a global.
    globals: FxHashMap<VariableId, Value>,
    /// The variables that were declared without a value, and have not been given one since.
    unset: FxHashSet<VariableId>,
    /// The variables written so far, in order, for `forget_since`.
    log: Vec<VariableId>,
    symbols: usize, // The number of the latest symbol.
}

impl<'p> Values<'p> {
    pub fn new(program: &'p Program, words: &'p Terminology) -> Self {
        let (locals, globals, unset, log) = Default::default();
        Self { program, words, locals, globals, unset, log, symbols: 0 }
    }

    pub fn declare(&mut self, Declaration { variable, initialiser, .. }: &Declaration) {
        let declared = &self.program.variables[*variable];
        let value = match initialiser {
            _ if !declared.is_single() => None,
            Some(Initialiser::Value(value)) if !has_effects(value) => self.evaluate(value),
            Some(_) => None,
            None => Literal::zero(declared.ty).map(Value::Constant),
        };
        self.set(*variable, value);
        if initialiser.is_none() {
            self.unset.insert(*variable);
        }
    }

    /// Carries out an expression's writes.
    pub fn execute(&mut self, expr: &Expr) {
        if let ExprKind::Assign(None, parts) = &expr.kind
            && parts.0.path.is_empty()
            && !has_effects(&parts.1)
        {
            let value = self.evaluate(&parts.1);
            return self.set(parts.0.variable, value);
        }
        expr.walk(&mut |part| match part.written_place() {
            Some(place) => self.set(place.variable, None),
            None if is_call(part) => self.forget_globals(),
            None => {}
        });
    }

    /// `None` forgets the variable.
    pub fn set(&mut self, variable: VariableId, value: Option<Value>) {
        self.log.push(variable);
        self.store(variable, value);
    }

    pub fn forget_globals(&mut self) {
        if !self.globals.is_empty() {
            self.globals = FxHashMap::default();
        }
    }

    pub fn checkpoint(&self) -> usize {
        self.log.len()
    }

    /// Forgets the variables written since `checkpoint`, by code that may not run. They leave the
    /// log too: an outer `forget_since` need not forget them again unless they are written again.
    pub fn forget_since(&mut self, checkpoint: usize) {
        for variable in self.log.split_off(checkpoint) {
            self.store(variable, None);
        }
    }

    pub fn is_unset(&self, variable: VariableId) -> bool {
        self.unset.contains(&variable)
    }

    /// The value of an expression that has no effects.
    pub fn evaluate(&mut self, expr: &Expr) -> Option<Value> {
        let expr = self.words.bare(expr);
        if let Some(known) = &expr.known {
            return Some(Value::Constant(known.clone()));
        }
        match (&expr.kind, self.words.idiom_of(expr)) {
            (_, Some(Idiom::Binary(op, a, b))) => self.binary(op, a, b),
            (_, Some(Idiom::Length(of))) => self.length(of),
            (ExprKind::Extent(row), _) => self.size(row.leaf(), row.depth()),
            (ExprKind::Unary(UnaryOp::Not, operand), _) => match self.evaluate(operand)? {
                Value::Constant(Literal::Bool(it)) => Some(Value::Constant(Literal::Bool(!it))),
                _ => None,
            },
            _ => self.variable(expr.as_variable()?),
        }
    }

    pub fn length(&mut self, of: &Expr) -> Option<Value> {
        match self.evaluate(of)? {
            Value::Constant(Literal::Str(text)) => {
                Some(Value::Constant(Literal::Int(text.chars().count() as i64)))
            }
            Value::Relative(symbol, 0) => {
                Some(Value::Relative(Symbol { is_length: true, ..symbol }, 0))
            }
            _ => None,
        }
    }

    pub fn size(&mut self, array: VariableId, dimension: usize) -> Option<Value> {
        match self.program.variables[array].dimensions.get(dimension)? {
            Dimension::Fixed(size, _) => Some(Value::Constant(Literal::Int(*size))),
            Dimension::Held(holder) => self.variable(*holder),
        }
    }

    fn binary(&mut self, op: BinaryOp, a: &Expr, b: &Expr) -> Option<Value> {
        let (a, b) = (self.evaluate(a)?, self.evaluate(b)?);
        match (op, &a, &b) {
            (BinaryOp::Add, ..) => b.int().map_or_else(|| b.plus(a.int()?), |b| a.plus(b)),
            (BinaryOp::Subtract, ..) => a.plus(b.int()?.checked_neg()?),
            (_, Value::Constant(a), Value::Constant(b))
                if op.is_comparison() && a.ty() == b.ty() =>
            {
                Some(Value::Constant(Literal::Bool(fold::holds(op, a.partial_cmp(b)))))
            }
            _ => None,
        }
    }

    fn variable(&mut self, variable: VariableId) -> Option<Value> {
        self.symbols += 1;
        let unknown = Value::Relative(Symbol { number: self.symbols, is_length: false }, 0);
        Some(self.table(variable)?.entry(variable).or_insert(unknown).clone())
    }

    fn store(&mut self, variable: VariableId, value: Option<Value>) {
        self.unset.remove(&variable);
        let Some(table) = self.table(variable) else { return };
        match value {
            Some(value) => table.insert(variable, value),
            None => table.remove(&variable),
        };
    }

    fn table(&mut self, variable: VariableId) -> Option<&mut FxHashMap<VariableId, Value>> {
        match self.program.variables[variable].role {
            Role::Local | Role::Parameter => Some(&mut self.locals),
            Role::Global => Some(&mut self.globals),
            Role::Member | Role::Managed => None,
        }
    }
}

/// Whether the outermost operation runs one of the author's functions.
pub fn is_call(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Call(..)) || expr.has(Traits::CALLS)
}

/// Whether any part of the expression writes a variable or calls a function.
pub fn has_effects(expr: &Expr) -> bool {
    expr.any(|part| part.written_place().is_some() || is_call(part))
}
