//! Statements, and the loops that print all of an array.

use std::ops::Range;

use super::expressions::Use;
use super::{Generator, display_string, order, turns};
use crate::grid::tree::*;

/// Enough pieces for the runtime to look for those that it can free.
const CROWD: i32 = 70;

impl Generator {
    pub(super) fn block(&mut self, count: Range<usize>, depth: usize) -> Body {
        let outer = self.scope.len();
        let body = self.statements(count, depth);
        self.scope.truncate(outer);
        body
    }

    pub(super) fn statements(&mut self, count: Range<usize>, depth: usize) -> Body {
        (0..self.rng.usize(count)).flat_map(|_| self.statement(depth).unwrap_or_default()).collect()
    }

    pub(super) fn declaration(&mut self, variable: Variable) -> Body {
        let Variable { name, ty } = &variable;
        let is_piece = ty.base.is_piece() && ty.sizes.is_empty();
        let has_value = if is_piece { self.one_in(3) } else { !self.one_in(4) };
        let value = has_value.then(|| {
            if self.unshared.contains(name) && !ty.sizes.is_empty() {
                self.list(ty, ty.sizes.len(), &mut |this, item, _| this.scalar(item.base, 2))
            } else {
                self.value_to_store(ty, 2)
            }
        });
        let mut body = vec![StmtKind::Declare(variable.clone(), value).droppable()];
        if is_piece && !has_value {
            let label = Expr::binary(Base::Str, Expr::text(name), "+", turns().read());
            body.push(StmtKind::Assign(display_string(variable.read()), "", label).droppable());
            body.push(StmtKind::Place(variable.read(), self.rng.i32(0..COLUMNS)).droppable());
        }
        self.scope.push(variable);
        body
    }

    pub(super) fn returning(&mut self) -> StmtKind {
        let result = self.context.result.clone();
        StmtKind::Return(result.map(|ty| (self.value(&ty, 0, 2), ty)))
    }

    /// Prints a value, item by item, without sharing it.
    pub(super) fn show(&mut self, value: Expr) -> Body {
        let length = match value.ty.sizes.first() {
            Some(&Size::Fixed(length)) => Expr::int(length as i32),
            Some(_) => value.clone().len(),
            None if value.ty.base.is_piece() => return self.show(display_string(value)),
            None => return vec![StmtKind::Print(value).droppable()],
        };
        self.counting(length, |this, index| this.show(value.index(index)))
    }

    fn statement(&mut self, depth: usize) -> Option<Body> {
        let kind = match self.rng.u8(0..40) {
            0..=5 => {
                let variable = self.any_variable();
                return Some(self.declaration(variable));
            }
            6..=11 => self.assignment(|ty| ty.sizes.is_empty())?,
            12..=17 => self.assignment(|ty| !ty.sizes.is_empty())?,
            18..=20 => {
                let target = self.scalar_target(Base::Int)?;
                match self.pick(&["++", "+", "-", "*", "/", "%"]) {
                    "++" => StmtKind::Increment(target),
                    sign => StmtKind::Assign(target, sign, self.scalar(Base::Int, 2)),
                }
            }
            21 => StmtKind::Assign(self.scalar_target(Base::Str)?, "+", self.printable(2)),
            22..=24 => StmtKind::Print(self.printable(3)),
            25..=27 => {
                let shown = self.path(Use::Measure, 0, |ty| !ty.sizes.is_empty())?;
                return Some(self.show(shown));
            }
            28..=30 => {
                let number = self.callable()?;
                StmtKind::Call(number, self.arguments(number, 2))
            }
            31 | 32 if depth > 0 => {
                let condition = self.scalar(Base::Bool, 2);
                StmtKind::If(condition, self.block(1..4, depth - 1), self.block(0..2, depth - 1))
            }
            33 | 34 if depth > 0 => {
                let rounds = Expr::int(self.rng.i32(1..5));
                return Some(self.counting(rounds, |this, _| this.block(1..4, depth - 1)));
            }
            35 | 36 => {
                let piece =
                    self.path(Use::Share, 1, |ty| ty.base.is_piece() && ty.sizes.is_empty())?;
                if self.one_in(3) {
                    let flag = if piece.ty.base == Base::Player && self.one_in(3) {
                        "win"
                    } else {
                        "exists"
                    };
                    StmtKind::Assign(
                        piece.member(flag, Base::Bool.with(&[])),
                        "",
                        self.scalar(Base::Bool, 1),
                    )
                } else {
                    StmtKind::Place(piece, self.rng.i32(0..COLUMNS))
                }
            }
            37 => StmtKind::Assign(order(), "", self.value(&order().ty, 0, 1)),
            38 => {
                let jump = match self.rng.u8(0..8) {
                    0 => StmtKind::GameOver,
                    1..=4 if self.context.may_repeat => StmtKind::Repeat,
                    _ => self.returning(),
                };
                StmtKind::If(self.scalar(Base::Bool, 2), vec![jump.droppable()], Vec::new())
            }
            39 => {
                let base = self.pick(&[Base::Gem, Base::Player]);
                let piece = self.variable(base.with(&[]));
                let making = vec![StmtKind::Declare(piece, None).essential()];
                return Some(self.counting(Expr::int(CROWD), |_, _| making));
            }
            _ => return None,
        };
        Some(vec![kind.droppable()])
    }

    pub(super) fn assignment(&mut self, is_wanted: fn(&Type) -> bool) -> Option<StmtKind> {
        let target = self.path(Use::Assign, 2, |ty| ty.base != Base::Item && is_wanted(ty))?;
        let value = self.value_to_store(&target.ty, 2);
        Some(StmtKind::Assign(target, "", value))
    }

    fn scalar_target(&mut self, base: Base) -> Option<Expr> {
        self.path(Use::Assign, 2, |ty| ty.base == base && ty.sizes.is_empty())
    }

    /// A loop whose body can use its counter.
    fn counting(&mut self, limit: Expr, body: impl FnOnce(&mut Self, Expr) -> Body) -> Body {
        let counter = self.variable(Base::Int.with(&[]));
        self.scope.push(counter.clone());
        let mut body = body(self, counter.read());
        self.scope.pop();
        body.push(StmtKind::Increment(counter.read()).essential());
        let condition = Expr::binary(Base::Bool, counter.read(), "<", limit);
        vec![
            StmtKind::Declare(counter, None).essential(),
            StmtKind::While(condition, body).droppable(),
        ]
    }
}
