//! An `else if` that can never be chosen, because its condition implies an earlier one.

use super::conditions::outcomes;
use super::values::has_effects;
use super::{Linter, is_same, is_small};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, Arm, BinaryOp, Expr, FunctionId, StmtKind};

/// How many earlier arms each arm is compared with, so that a long chain takes linear time.
const MAX_LOOKBACK: usize = 16;

/// A condition split at `||`, and then at `&&`: `a && b || c` is `[[a, b], [c]]`.
type Alternatives<'p> = Vec<Vec<&'p Expr>>;

impl Linter<'_> {
    pub fn hidden_arms(&mut self, id: FunctionId) {
        ir::walk_stmts(&self.program.functions[id].body, &mut |stmt| match &stmt.kind {
            StmtKind::If(arms, _) if arms.len() > 1 && self.report.wants_warnings() => {
                self.first_hidden_arm(arms);
            }
            _ => {}
        });
    }

    /// Warns only of the first hidden arm: one test that comes too early can hide several.
    fn first_hidden_arm(&mut self, arms: &[Arm]) {
        let mut earlier: Vec<(&Expr, Alternatives)> = Vec::new();
        for Arm { condition, .. } in arms {
            if !is_small(condition) || has_effects(condition) {
                earlier.clear(); // This test might change what the earlier ones read.
                continue;
            }
            // A constant, such as a setting, chooses an arm on purpose.
            if condition.known.is_some() {
                continue;
            }
            let alternatives = self.words.chain(BinaryOp::Or, condition).into_iter();
            let own = alternatives.map(|it| self.words.chain(BinaryOp::And, it)).collect();
            let recent = &earlier[earlier.len().saturating_sub(MAX_LOOKBACK)..];
            if let Some((first, wider)) = recent.iter().find(|(_, it)| self.implies(&own, it)) {
                let keyword = self.words.else_if;
                let (label, advice) = if self.implies(wider, &own) {
                    ("this is the same test", "change one of the two tests")
                } else {
                    let advice =
                        "only the first test that passes counts, so put the narrowest first";
                    ("whatever would pass it has already passed this test", advice)
                };
                let message = format!("this `{keyword}` can never be chosen");
                let warning = Diagnostic::new(Code::Unreachable, condition.span, message);
                return self.report.add(warning.related(first.span, label).advise(advice));
            }
            earlier.push((condition, own));
        }
    }

    fn implies(&self, narrow: &Alternatives, wide: &Alternatives) -> bool {
        narrow.iter().all(|given| {
            let follows = |wanted: &&Expr| given.iter().any(|it| self.test_implies(it, wanted));
            wide.iter().any(|wanted| wanted.iter().all(follows))
        })
    }

    fn test_implies(&self, given: &Expr, wanted: &Expr) -> bool {
        if is_same(given, wanted) {
            return true;
        }
        let (Some(a), Some(b)) =
            (self.words.constant_test(given), self.words.constant_test(wanted))
        else {
            return false;
        };
        if is_same(a.subject, b.subject) {
            // Not-a-number passes `!=` and fails every other test.
            let admits_nan = a.op == BinaryOp::NotEqual && a.subject.ty == ir::Type::Float;
            return !admits_nan && outcomes(&a, &b).all(|(given, wanted)| !given || wanted);
        }
        // `n % 15 == 0` implies `n % 3 == 0`, since 3 divides 15.
        let divisor = |test: &super::idioms::ConstantTest<'_>| {
            let (op, _, divisor) = self.words.binary(test.subject)?;
            let is_remainder = op.divides() && op.for_naturals() != BinaryOp::Divide;
            (is_remainder && test.op == BinaryOp::Equal && test.bound.is_zero())
                .then(|| divisor.known_int())?
        };
        let dividends = self.words.binary(a.subject).zip(self.words.binary(b.subject));
        divisor(&a).zip(divisor(&b)).is_some_and(|(a, b)| a.checked_rem(b) == Some(0))
            && dividends.is_some_and(|(a, b)| is_same(a.1, b.1))
    }
}
