//! `==` and `!=` on floats, where a rounding error decides the outcome.
//!
//! Most such tests are sound, like that of a typed number against 0. This warns only where a
//! constant meets arithmetic on a decimal that binary cannot hold, such as 0.1.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Linter;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, BinaryOp, Expr, ExprKind, Literal, Stmt, Type, UnaryOp, VariableId};

/// The smallest positive number that a FightØn literal, with its five decimals, can express.
const TOLERANCE: &str = "0.00001";

/// How far a float may be from the number that it stands for.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd, Eq, Ord)]
enum Accuracy {
    /// The float is exact, or nothing is known about it.
    #[default]
    Exact,
    /// It is the float nearest to a decimal, so it equals that decimal's literal.
    Nearest,
    /// It comes from arithmetic on an inexact float, as `0.1 + 0.2` does.
    Drifted,
    /// That arithmetic includes a subtraction, so a result that should be 0 may not be.
    Cancelled,
}

/// What all the writes of a variable or a member store in it.
#[derive(Default)]
struct Stored {
    accuracy: Accuracy,
    /// The bits of each constant stored. After `x = 0.1`, `x == 0.1` soundly asks if `x` changed.
    constants: FxHashSet<u64>,
    /// Whether some write stores anything but one of `constants`, as `x += 1` or `x = y` does.
    has_computed: bool,
    /// Whether input overwrites a drifted value, so that a test may be of the input, and be sound.
    is_read_in: bool,
}

impl Linter<'_> {
    pub fn rounding(&mut self) {
        let mut tests = Vec::new();
        self.program.walk_exprs(|expr| match &expr.kind {
            ExprKind::Binary(op, sides) if op.is_equality() && sides[0].ty == Type::Float => {
                tests.push((expr, *op, sides));
            }
            _ => {}
        });
        if tests.is_empty() {
            return;
        }
        let stored = self.stored_floats();
        for (test, op, sides) in tests {
            let [a, b] = &**sides;
            if is_decided_by_rounding(a, b, &stored) || is_decided_by_rounding(b, a, &stored) {
                self.report.add(self.rounded_test(test, op, [a, b]));
            }
        }
    }

    /// What each float variable may hold, whatever the path. One pass in source order is enough for
    /// straight-line code and for a running total. At worst, a warning is missed.
    fn stored_floats(&self) -> FxHashMap<VariableId, Stored> {
        let mut stored = FxHashMap::<_, Stored>::default();
        let mut note = |variable, op: Option<BinaryOp>, value: &Expr| {
            if value.ty != Type::Float {
                return;
            }
            let new = accuracy(value, &stored);
            let own = stored.entry(variable).or_default();
            own.accuracy = op.map_or(own.accuracy.max(new), |op| combine(op, own.accuracy, new));
            own.is_read_in |= matches!(value.kind, ExprKind::Builtin(ir::Builtin::Input, _))
                && own.accuracy >= Accuracy::Drifted;
            match (op, &value.known) {
                (None, Some(Literal::Float(it))) if new <= Accuracy::Nearest => {
                    own.constants.insert(it.to_bits());
                }
                _ => own.has_computed = true,
            }
        };
        let mut visit = |stmt: &Stmt| {
            if let Some(declared) = stmt.declaration()
                && let Some(values) = &declared.initialiser
            {
                values.each_value(&mut |value| note(declared.variable, None, value));
            }
            stmt.each_expr(&mut |expr| {
                if let ExprKind::Assign(op, parts) = &expr.kind {
                    note(parts.0.leaf(), *op, &parts.1);
                }
            });
        };
        self.program.globals().for_each(&mut visit);
        for function in self.program.functions.values() {
            ir::walk_stmts(&function.body, &mut visit);
        }
        stored
    }

    fn rounded_test(&self, test: &Expr, op: BinaryOp, [a, b]: [&Expr; 2]) -> Diagnostic {
        let message = format!("a tiny rounding error can decide this `{}`", op.sign());
        let warning = Diagnostic::new(Code::RoundedTest, test.span, message)
            .label("decimals are not stored exactly, so 0.1 + 0.2 is not quite 0.3");
        let needs_brackets = matches!(b.unwrapped().kind, ExprKind::Binary(..)) && !b.is_grouped;
        let (a, whole) = (self.source.slice(a.span), a.span.to(b.span));
        let b = if needs_brackets {
            format!("({})", self.source.slice(b.span))
        } else {
            self.source.slice(b.span).into()
        };
        let (sign, side) = if op == BinaryOp::Equal { ('<', "between") } else { ('>', "outside") };
        let advice = "test whether they are very close";
        match self.builtin(|names| names.abs) {
            Some(abs) => {
                warning.advise(advice).fix(whole, format!("{abs}({a} - {b}) {sign} {TOLERANCE}"))
            }
            None => warning
                .advise(format!("{advice}: is `{a} - {b}` {side} -{TOLERANCE} and {TOLERANCE}?")),
        }
    }
}

fn is_decided_by_rounding(
    value: &Expr,
    target: &Expr,
    stored: &FxHashMap<VariableId, Stored>,
) -> bool {
    let stored_in = |expr: &Expr| stored.get(&expr.place()?.leaf());
    let constant = match (&target.known, stored_in(target)) {
        (Some(Literal::Float(constant)), _) => *constant,
        (_, Some(Stored { constants, has_computed: false, .. })) if constants.len() == 1 => {
            constants.iter().next().map_or(0.0, |&bits| f64::from_bits(bits))
        }
        _ => return false,
    };
    let needed = if constant == 0.0 { Accuracy::Cancelled } else { Accuracy::Drifted };
    accuracy(value, stored) >= needed
        && !stored_in(value)
            .is_some_and(|it| it.is_read_in || it.constants.contains(&constant.to_bits()))
}

fn accuracy(expr: &Expr, stored: &FxHashMap<VariableId, Stored>) -> Accuracy {
    match &expr.kind {
        // A multiple of 1/1024, such as 0.375, is exact. No other decimal of up to 10 places is.
        ExprKind::Literal(Literal::Float(value)) if (value * 1024.0).fract() != 0.0 => {
            Accuracy::Nearest
        }
        ExprKind::Read(place) => {
            stored.get(&place.leaf()).map(|it| it.accuracy).unwrap_or_default()
        }
        ExprKind::Unary(UnaryOp::Negate, operand) => accuracy(operand, stored),
        ExprKind::Binary(op, sides) if expr.ty == Type::Float => {
            combine(*op, accuracy(&sides[0], stored), accuracy(&sides[1], stored))
        }
        _ => Accuracy::Exact,
    }
}

fn combine(op: BinaryOp, a: Accuracy, b: Accuracy) -> Accuracy {
    match a.max(b) {
        Accuracy::Exact => Accuracy::Exact,
        _ if op == BinaryOp::Subtract => Accuracy::Cancelled,
        worse => worse.max(Accuracy::Drifted),
    }
}
