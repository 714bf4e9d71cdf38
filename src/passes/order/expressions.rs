//! Decides which operands to *spill* (evaluate early into a temporary). Going right to left, it
//! spills each operand whose effects conflict with those of the operands after it.

use super::Orderer;
use crate::ir::effects::Effects;
use crate::ir::{
    BinaryOp, Builtin, Check, Decision, Expr, ExprKind, FunctionId, Motive, Place, Selector, Stmt,
    StmtKind, Type, UnaryOp,
};

/// Deeper brackets than this are unreadable, and clang stops at 256.
const MAX_BRACKET_DEPTH: u32 = 24;

/// C compilers recurse over the tree, even where it needs no brackets.
const MAX_TREE_HEIGHT: u32 = 400;

#[derive(Clone, Copy, Default)]
pub struct Ordered {
    /// The effects of the whole expression, including the parts that were spilled.
    all: Effects,
    /// The effects of the parts that were not spilled.
    remaining: Effects,
    /// How deeply brackets nest in the unspilled parts. `height` also measures only those parts.
    brackets: u32,
    height: u32,
}

pub struct Operand {
    ordered: Ordered,
    /// Where this operand's temporary would go: the index in `out` after the spills of its parts.
    position: usize,
    needs_buffer: bool,
    /// Whether the operand fills a text buffer only after all its parts have run, as a float does.
    /// A padded float does not: C may evaluate the width later, and the width may use the buffers.
    fills_buffer_last: bool,
    spill: Option<Motive>,
}

/// What the operands are for. `Text` is a print or a join, and `Access` reads or writes a place.
#[derive(Clone, Copy)]
enum Use<'p> {
    Statement,
    Values,
    Arguments(FunctionId),
    Text,
    Access(&'p Place),
}

type Visit<'v> = &'v mut dyn FnMut(&mut Expr);

impl Orderer<'_> {
    pub fn own_expressions(&mut self, stmt: &mut Stmt, out: &mut Vec<Stmt>) {
        let purpose =
            if matches!(stmt.kind, StmtKind::Print(_)) { Use::Text } else { Use::Statement };
        self.sequence(&mut |mut visit| stmt.each_expr_mut(&mut visit), purpose, out);
    }

    /// Orders the expression in place, and adds to `out` whatever must run before it.
    pub fn expr(&mut self, expr: &mut Expr, out: &mut Vec<Stmt>) -> Ordered {
        if matches!(expr.kind, ExprKind::Literal(_)) || expr.as_variable().is_some() {
            let effects = self.summaries.of_operation(expr);
            return Ordered { all: effects, remaining: effects, ..Ordered::default() };
        }
        if matches!(expr.kind, ExprKind::Binary(op, _) if op.is_logical()) {
            return self.short_circuit(expr, out);
        }

        if let ExprKind::Extent(row) = &mut expr.kind {
            return self.order_extent(row, out);
        }

        let hoisted = self.prepare_assignment(expr, out);
        let accessed = expr.place().map(overlap_key);
        let purpose = match (&accessed, &expr.kind) {
            (Some(place), _) => Use::Access(place),
            (_, ExprKind::Builtin(Builtin::Join, _)) => Use::Text,
            (_, ExprKind::Call(function, _)) => Use::Arguments(*function),
            _ => Use::Values,
        };
        let mut ordered = self.sequence(&mut |visit| expr.each_operand_mut(visit), purpose, out);
        let own = self.summaries.of_operation(expr);
        ordered.all |= hoisted;
        ordered.all |= own;
        ordered.remaining |= own;
        ordered.brackets += u32::from(may_need_brackets(expr));
        ordered.height += 1;

        if matches!(expr.kind, ExprKind::Call(..)) && self.program.is_large(expr.ty) {
            self.receive_large_result(expr, out);
            return ordered.spilled();
        }
        if self.hoist(expr, out) { ordered.spilled() } else { ordered }
    }

    /// In `length(grid[f()])` every row has the same length, so only the index's effects are kept.
    fn order_extent(&mut self, row: &mut Place, out: &mut Vec<Stmt>) -> Ordered {
        let (mut ordered, does_work) = (Ordered::default(), !row.is_repeatable());
        for index in row.indexes_mut() {
            let mut evaluated = std::mem::replace(index, Expr::int(0, index.span));
            if does_work && (evaluated.known.is_none() || evaluated.is_checked()) {
                ordered.all |= self.expr(&mut evaluated, out).all;
                out.push(Stmt::evaluate(evaluated));
            }
        }
        ordered
    }

    /// Orders operands that C would be free to evaluate in any order. `each` visits them left to
    /// right: once to find their effects, and again if any must be spilled.
    fn sequence(
        &mut self,
        each: &mut dyn FnMut(Visit),
        purpose: Use,
        out: &mut Vec<Stmt>,
    ) -> Ordered {
        let first = self.operands.len();
        each(&mut |operand| {
            let ordered = self.expr(operand, out);
            let spill = match purpose {
                // A whole statement may have no value to spill, and nothing nests around it.
                _ if ordered.is_too_deep() && operand.ty != Type::Nothing => Some(Motive::Depth),
                Use::Access(place) if self.assigns_to(operand, &ordered, place) => {
                    Some(Motive::Overlap)
                }
                Use::Access(_) | Use::Values | Use::Arguments(_)
                    if self.is_large_assignment(operand) =>
                {
                    Some(Motive::Reuse)
                }
                _ => None,
            };
            let needs_buffer = operand.needs_text_buffer();
            let fills_buffer_last = operand.ty.needs_text_buffer();
            let position = out.len();
            self.operands.push(Operand {
                ordered,
                position,
                needs_buffer,
                fills_buffer_last,
                spill,
            });
        });

        let operands = &mut self.operands[first..];
        let buffer_users = operands.iter().filter(|operand| operand.needs_buffer).count();
        let mut whole = Ordered::default(); // So far, of the operands to the right of `operand`.
        for operand in operands.iter_mut().rev() {
            let remaining = operand.ordered.remaining;
            let may_overwrite_buffer = matches!(purpose, Use::Text)
                && remaining.uses_text_buffers
                && buffer_users > usize::from(operand.fills_buffer_last);
            operand.spill = (operand.spill)
                .or(remaining.conflicts_with(&whole.all).then_some(Motive::Order))
                .or(may_overwrite_buffer.then_some(Motive::FloatText));
            whole.include(if operand.spill.is_some() {
                operand.ordered.spilled()
            } else {
                operand.ordered
            });
        }

        if let Some(spilled) = operands.iter().find(|operand| operand.spill.is_some()) {
            let mut position = spilled.position;
            let mut later = out.split_off(position).into_iter();
            let mut operands = self.operands.split_off(first).into_iter().enumerate();
            each(&mut |expr| {
                if let Some((index, operand @ Operand { spill: Some(motive), .. })) =
                    operands.next()
                {
                    let is_call = matches!(expr.kind, ExprKind::Call(..));
                    out.extend(later.by_ref().take(operand.position - position));
                    position = operand.position;
                    self.spill(expr, motive, out);
                    if let (Use::Arguments(function), true) = (purpose, is_call) {
                        self.name_after_parameter(expr, function, index);
                    }
                }
            });
            out.extend(later);
        }
        self.operands.truncate(first);
        whole
    }

    /// Whether an operand assigns to its operation's place, as in `i = i++`, which is undefined.
    fn assigns_to(&self, operand: &Expr, ordered: &Ordered, place: &Place) -> bool {
        ordered.remaining.writes.meets(self.summaries.set_of(place.variable))
            && operand.any(|part| part.written_place().is_some_and(|own| own.may_overlap(place)))
    }

    fn is_large_assignment(&self, expr: &Expr) -> bool {
        self.program.is_large(expr.ty) && expr.written_place().is_some()
    }

    /// C orders `&&` and `||` itself. But statements spilled from the right side must run only when
    /// that side would: `a && b` becomes `both = a; if (both) { ...; both = b; }`.
    fn short_circuit(&mut self, expr: &mut Expr, out: &mut Vec<Stmt>) -> Ordered {
        let ExprKind::Binary(op, operands) = &mut expr.kind else { return Ordered::default() };
        let [left, right] = &mut **operands;
        let mut whole = self.expr_within_depth(left, out);
        let mut conditional = Vec::new();
        whole.include(self.expr_within_depth(right, &mut conditional));
        whole.brackets += u32::from(expr.is_grouped);
        whole.height += 1;
        if conditional.is_empty() {
            return whole;
        }

        let name = if *op == BinaryOp::And { "both" } else { "either" };
        let result = match self.as_temporary(left) {
            Some(existing) => existing,
            None => self.declare(name.into(), left.take(), out),
        };
        self.program.note_decision(expr.span, Decision::Temporary(result, Motive::ShortCircuit));
        let read = Expr::variable(result, Type::Bool, expr.span);
        conditional.push(Stmt::assign(result, right.take()));
        let needs_right = if *op == BinaryOp::And { read.clone() } else { read.clone().negated() };
        out.push(Stmt::if_then(needs_right, conditional));
        *expr = read;
        whole.spilled()
    }

    fn expr_within_depth(&mut self, expr: &mut Expr, out: &mut Vec<Stmt>) -> Ordered {
        let ordered = self.expr(expr, out);
        if !ordered.is_too_deep() {
            return ordered;
        }
        self.spill(expr, Motive::Depth, out);
        ordered.spilled()
    }

    /// Expands `x op= y` to `x = x op y` if the writer has no form for `op=`, or `y` writes `x`.
    /// Returns the effects of any indexes of `x` that were spilled into `out`.
    fn prepare_assignment(&mut self, expr: &mut Expr, out: &mut Vec<Stmt>) -> Effects {
        let is_checked = expr.is_checked();
        let ExprKind::Assign(operator, parts) = &mut expr.kind else { return Effects::default() };
        let (place, value) = &mut **parts;
        let Some(op) = *operator else { return Effects::default() };
        let needs_function = op.floors()
            || op == BinaryOp::GuardedRemainder && !is_checked
            || expr.ty == Type::Float && (op == BinaryOp::Remainder || op.divides() && is_checked)
            || expr.ty == Type::Int32 && is_checked && !place.is_repeatable();
        let target = self.summaries.set_of(place.variable);
        if !needs_function && !self.summaries.of_expr(value).writes.meets(target) {
            return Effects::default();
        }

        // Once expanded, the read of `x` can be spilled like any operand.
        let hoisted = self.make_repeatable(place, out);
        let old = Expr::new(ExprKind::Read(place.clone()), expr.ty, expr.span.before());
        *value = Expr { check: expr.check, ..Expr::binary(op, old, value.take()) };
        (*operator, expr.check) = (None, Check::None);
        hoisted
    }

    /// Spills a place's indexes if evaluating them twice could be noticed.
    fn make_repeatable(&mut self, place: &mut Place, out: &mut Vec<Stmt>) -> Effects {
        let mut hoisted = Effects::default();
        if !place.is_repeatable() {
            for index in place.indexes_mut().filter(|i| i.known.is_none() || i.is_checked()) {
                hoisted |= self.expr(index, out).all;
                self.spill(index, Motive::Reuse, out);
            }
        }
        hoisted
    }
}

impl Ordered {
    fn include(&mut self, other: Self) {
        self.all |= other.all;
        self.remaining |= other.remaining;
        self.brackets = self.brackets.max(other.brackets);
        self.height = self.height.max(other.height);
    }

    fn spilled(self) -> Self {
        Self { all: self.all, ..Self::default() }
    }

    fn is_too_deep(&self) -> bool {
        self.brackets >= MAX_BRACKET_DEPTH || self.height >= MAX_TREE_HEIGHT
    }
}

/// A cheap copy for `Place::may_overlap`: `false` stands in for each operand that is no constant.
fn overlap_key(place: &Place) -> Place {
    let simplify = |selector: &Selector| match selector {
        Selector::Index(index) => Selector::Index(match index.known_int() {
            Some(value) => Expr::int(value, index.span),
            None => Expr::bool(false, index.span),
        }),
        Selector::Member(member) => Selector::Member(*member),
        Selector::Of(reference) => Selector::Of(Expr::bool(false, reference.span)),
    };
    Place { variable: place.variable, path: place.path.iter().map(simplify).collect() }
}

fn may_need_brackets(expr: &Expr) -> bool {
    let is_bare = match expr.kind {
        ExprKind::Binary(op, _) => {
            op.is_arithmetic()
                && !op.floors()
                && (op != BinaryOp::Remainder || expr.ty.is_integer())
        }
        ExprKind::Unary(UnaryOp::ToFloat, _) | ExprKind::InRange { .. } => true,
        _ => false,
    };
    !is_bare || expr.is_checked() || expr.is_grouped
}
