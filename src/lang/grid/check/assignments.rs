//! Assignments. Those to `position`, `exists`, `win` and `playerOrder` go through the runtime.

use super::Checker;
use super::types::COORDINATE;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::routines::Board;
use crate::ir::{BinaryOp, Expr, ExprKind, Place, Selector, Type, UnaryOp};
use crate::lang::check::messages::quote;
use crate::lang::syntax::ast::{self, ExprKind as Written, Name, Operator};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn assignment(
        &mut self,
        target: ast::Expr,
        sign: Operator,
        value: ast::Expr,
        span: Span,
    ) -> Option<Expr> {
        if let (Written::Name(text), "=") = (&target.kind, sign.text) {
            if text == "playerOrder" {
                return self.set_order(value, span);
            }
            if self.kit.peek(text).is_none() && text != "p" {
                let word = self.expression(value).map(|value| self.word(value.ty));
                return self.kit.unknown_target(
                    &Name { text: text.clone(), span: target.span },
                    word.as_deref().unwrap_or("int"),
                );
            }
        }
        let Some((place, old)) = self.target(target) else {
            self.kit.excuse_names_in(value.span);
            return None;
        };
        if sign.text != "=" {
            let value = self.expression(value)?;
            return self.update(place, old, sign, value, span);
        }
        let holder = quote(self.kit.source, old.span);
        let value = self.value_for(value, old.ty, || format!("`{holder}` holds"))?;
        match self.sizes.get(&place.variable).filter(|_| self.item_of(old.ty).is_some()) {
            Some(&size) => self
                .fill(Expr { kind: ExprKind::Read(place), ..old }, size, value)
                .map(|it| Expr { ty: Type::Nothing, span, ..it }),
            None => Some(self.store(place, value, span)),
        }
    }

    pub(super) fn step(&mut self, target: ast::Expr, sign: Operator, span: Span) -> Option<Expr> {
        let (place, old) = self.target(target)?;
        if old.ty != Type::Int {
            let message =
                format!("`{}` counts with an int, but this is {}", sign.text, self.a(old.ty));
            let error = Diagnostic::new(Code::BadOperand, old.span, message);
            return self.kit.refuse(error.advise("for a float, write `+= 1.0` or `-= 1.0`"));
        }
        if self.setter(&place).is_some() {
            return self.update(place, old, sign, Expr::int(1, sign.span), span);
        }
        let op = if sign.text == "++" { BinaryOp::Add } else { BinaryOp::Subtract };
        Some(Expr::step(op, place, span).checked())
    }

    /// The place, and an empty expression with its type and span.
    fn target(&mut self, target: ast::Expr) -> Option<(Place, Expr)> {
        let mut old = self.expression(target)?;
        let (ty, span) = (old.ty, old.span);
        let error = |message: String| Diagnostic::new(Code::NotAssignable, span, message);
        let error = match old.take().kind {
            ExprKind::Read(place) if self.fixed.contains(&place.variable) => {
                error(format!("the game decides which piece `{}` is", quote(self.kit.source, span)))
                    .advise("change one of its attributes instead, or use a variable of your own")
            }
            ExprKind::Read(place) if place.reference().is_some_and(is_copy_of_order) => {
                error("one place in `playerOrder` cannot be changed".into())
                    .advise("set all of it, as in `playerOrder = [bob, ann]`")
            }
            ExprKind::Read(place) => return Some((place, Expr { ty, ..old })),
            _ => error("this cannot be given a value".into())
                .advise("put a variable, an attribute or an item of an array on the left"),
        };
        self.kit.refuse(error)
    }

    /// `+=` and its like.
    fn update(
        &mut self,
        mut place: Place,
        old: Expr,
        sign: Operator,
        value: Expr,
        span: Span,
    ) -> Option<Expr> {
        let (ty, operation) = (old.ty, sign.text.get(..1).unwrap_or_default());
        let is_direct = ty.is_number() && self.setter(&place).is_none();
        let again = if is_direct { place.clone() } else { self.place_again(&mut place) };
        let new = self.infix(
            operation,
            sign,
            Expr::new(ExprKind::Read(again), ty, old.span),
            value,
            span,
        )?;
        let holder = quote(self.kit.source, old.span);
        let new = self.convert(new, ty, || format!("`{holder}` holds"))?;
        Some(if is_direct { new.stored_back(place) } else { self.store(place, new, span) })
    }

    fn store(&mut self, mut place: Place, mut value: Expr, span: Span) -> Expr {
        let Some(setter) = self.setter(&place) else {
            return Expr { span, ..Expr::assign(place, value) };
        };
        // One part of a position is set by setting all of it.
        if let Some(part) = place.member() {
            let (mut other, own) = (self.place_again(&mut place), &self.types.built_in);
            other.path.pop();
            let other =
                other.with(Selector::Member(if part == own.row { own.col } else { own.row }));
            let mut parts = vec![value, Expr::new(ExprKind::Read(other), Type::Int, span.before())];
            parts.rotate_left(usize::from(part == own.col));
            value = Expr::routine(Board::Cell, parts, COORDINATE, span);
        }
        let piece = place.indexes_mut().next().map(|piece| match piece.take() {
            Expr { kind: ExprKind::Unary(UnaryOp::Cast, whole), .. } => *whole,
            other => other,
        });
        Expr::routine(setter, piece.into_iter().chain([value]).collect(), Type::Nothing, span)
    }

    fn setter(&self, place: &Place) -> Option<Board> {
        let own = &self.types.built_in;
        let setters = [
            (own.position, Board::SetPosition),
            (own.exists, Board::SetExists),
            (own.win, Board::SetWin),
        ];
        setters.into_iter().find(|(member, _)| *member == place.variable).map(|(_, setter)| setter)
    }

    /// The same place, for a use after this one.
    fn place_again(&mut self, place: &mut Place) -> Place {
        let mut again = place.clone();
        for (first, later) in place.indexes_mut().zip(again.indexes_mut()) {
            let name = if first.ty == Type::Int { "index" } else { "owner" };
            [*first, *later] = self.twice(first.take(), name);
        }
        again
    }

    fn set_order(&mut self, mut players: ast::Expr, span: Span) -> Option<Expr> {
        if let Written::List(items) = &mut players.kind {
            for item in items {
                if let Written::QuotedName(text) = &item.kind {
                    let span = Span::new(item.span.start() + 1, item.span.end().saturating_sub(1));
                    *item = ast::Expr { kind: Written::Name(text.clone()), span };
                }
            }
        }
        let ty = self.list_of(self.player());
        let players = self.value_for(players, ty, || "`playerOrder` holds".into())?;
        Some(Expr::routine(Board::SetOrder, vec![players], Type::Nothing, span))
    }
}

fn is_copy_of_order(list: &Expr) -> bool {
    matches!(&list.kind, ExprKind::Assign(_, held) if held.1.operands_of(Board::Order).is_some())
}
