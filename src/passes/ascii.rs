//! A taint analysis that finds the strings that hold only ASCII, in which a byte is a character.

use rustc_hash::FxHashSet;

use super::flows::{Flows, Holder, each_flow};
use crate::ir::{Builtin, Expr, ExprKind, Literal, Program, Type};

pub struct Ascii {
    /// The variables and function results that non-ASCII text may reach.
    tainted: FxHashSet<Holder>,
}

impl Ascii {
    pub fn of(program: &Program) -> Self {
        let (mut flows, mut seeds) = (Flows::default(), Vec::new());
        each_flow(program, |value, target| {
            each_source(value, &mut |source| match source {
                Some(holder) => flows.add(holder, target),
                None => seeds.push(target),
            });
        });
        Self { tainted: flows.reached_from(seeds) }
    }

    /// Whether what the value prints as is certain to be ASCII.
    pub fn covers(&self, value: &Expr) -> bool {
        let mut is_ascii = true;
        each_source(value, &mut |source| {
            is_ascii &= source.is_some_and(|holder| !self.tainted.contains(&holder));
        });
        is_ascii
    }
}

/// Visits each variable or function result whose text can end up in the value. `None` stands for
/// any other text that may not be ASCII, such as input.
fn each_source(value: &Expr, visit: &mut impl FnMut(Option<Holder>)) {
    match &value.kind {
        _ if value.ty != Type::Str => {} // Even a character is always ASCII.
        ExprKind::Literal(Literal::Str(text)) if text.is_ascii() => {}
        ExprKind::Builtin(Builtin::Input | Builtin::Routine(_), _) => visit(None),
        ExprKind::Builtin(_, operands) => operands.iter().for_each(|it| each_source(it, visit)),
        _ => visit(Holder::of(value)),
    }
}
