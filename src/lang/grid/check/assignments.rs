//! Assignments. Those to `position`, `exists`, `win` and `playerOrder` go through the runtime.

use super::Checker;
use super::pieces::BUILT_IN;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, ExprKind, Literal, Place, Selector, Type, UnaryOp};
use crate::lang::check::messages::{not_declared, quote};
use crate::lang::grid::build::evaluate_once;
use crate::lang::grid::lists::{Size, checked_index};
use crate::lang::grid::routines::Board;
use crate::lang::syntax::ast::{self, ExprKind as Written, Name, Operator};
use crate::lang::syntax::tokens::words;
use crate::source::Span;

struct Target {
    ty: Type,
    span: Span,
}

impl Checker<'_> {
    /// The error for `herohp = 1`, if `hero` is a variable and `hp` is a built-in attribute or
    /// follows a `.` somewhere in the source. Only variable names under 40 bytes are tried.
    fn missing_dot(&self, text: &str, span: Span) -> Option<Diagnostic> {
        let source = self.cx.may_search().then(|| self.cx.source.text())?;
        let is_attribute = |word: &str| {
            BUILT_IN.contains(&word)
                || source
                    .split('.')
                    .skip(1)
                    .any(|it| it.starts_with(word) && words(it).next() == Some(word))
        };
        let mut splits = (1..text.len().min(40)).filter_map(|at| text.split_at_checked(at));
        let (owner, attribute) = splits.find(|(owner, rest)| {
            rest.starts_with(char::is_alphabetic)
                && (*owner == "p" || self.cx.lookup(owner).is_some())
                && is_attribute(rest)
        })?;
        let error = not_declared(&Name { text: text.into(), span }, "variable");
        Some(error.advise(format!(
            "for the attribute, write `{owner}.{attribute}`; a new variable would need its type first"
        )))
    }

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
            // `p`, the current player, is in no scope. `self.target` refuses it as read-only.
            if self.cx.lookup(text).is_none() && text != "p" {
                let word = self.expression(value).map(|value| self.type_name(value.ty));
                if let Some(error) = self.missing_dot(text, target.span) {
                    return self.cx.defer(
                        &Name { text: text.clone(), span: target.span },
                        error,
                        true,
                    );
                }
                return self.cx.unresolved_target(
                    &Name { text: text.clone(), span: target.span },
                    word.as_deref().unwrap_or("int"),
                );
            }
        }
        let Some((place, old)) = self.target(target) else {
            self.cx.suppress_names_in(value.span);
            return None;
        };
        if sign.text != "=" {
            let value = self.expression(value)?;
            return self.update(place, old, sign, value, span);
        }
        let holder = quote(self.cx.source, old.span);
        let demand = || format!("`{holder}` holds");
        let value = self.expect_type(value, old.ty, demand)?;
        let sizes = self.sizes_at(&place).to_vec();
        // Only a sized array is copied into. In `k[i] = row`, the type of `k` may not tell whether
        // `k` owns its rows (copy) or aliases them (share), so `AssignRow` decides at run time.
        if sizes.first().is_none_or(|&size| size == Size::Open) {
            let value = self.require_sizes(&sizes, value, demand)?;
            return Some(match &place.path[..] {
                [Selector::Of(rows), Selector::Index(index)]
                    if matches!(old.ty, Type::List(_)) && !self.has_alias_rows(rows) =>
                {
                    let [rows, index] = checked_index(
                        &mut self.cx.program,
                        self.cx.source,
                        rows.clone(),
                        index.clone(),
                    );
                    Expr::routine(Board::AssignRow, vec![rows, index, value], Type::Nothing, span)
                }
                _ => self.store(place, value, span),
            });
        }
        let filled =
            self.fill(Expr::new(ExprKind::Read(place), old.ty, old.span), &sizes, value, demand)?;
        Some(Expr { ty: Type::Nothing, span, ..filled })
    }

    pub(super) fn step(&mut self, target: ast::Expr, sign: Operator, span: Span) -> Option<Expr> {
        let (place, old) = self.target(target)?;
        if old.ty != Type::Int {
            let message = format!(
                "`{}` counts with an int, but this is {}",
                sign.text,
                self.with_article(old.ty)
            );
            let advice = "for a float, write `+= 1.0` or `-= 1.0`";
            return self.reject(Code::BadOperand, old.span, &message, advice);
        }
        if self.setter(&place).is_some() {
            return self.update(place, old, sign, Expr::int(1, sign.span), span);
        }
        let op = if sign.text == "++" { BinaryOp::Add } else { BinaryOp::Subtract };
        Some(Expr::step(op, place, span).checked())
    }

    fn target(&mut self, target: ast::Expr) -> Option<(Place, Target)> {
        let Expr { kind, ty, span, .. } = self.expression(target)?;
        let error = |message: String| Diagnostic::new(Code::NotAssignable, span, message);
        let error = match kind {
            ExprKind::Read(place) if self.read_only.contains(&place.variable) => {
                error(format!("the game decides which piece `{}` is", quote(self.cx.source, span)))
                    .advise("change one of its attributes instead, or use a variable of your own")
            }
            ExprKind::Read(place)
                if place
                    .reference()
                    .is_some_and(|list| list.operands_of(Board::Order).is_some()) =>
            {
                error("one place in `playerOrder` cannot be changed".into())
                    .advise("set all of it, as in `playerOrder = [bob, ann]`")
            }
            ExprKind::Read(place) => return Some((place, Target { ty, span })),
            _ => error("this cannot be given a value".into())
                .advise("put a variable, an attribute or an item of an array on the left"),
        };
        self.cx.fail(error)
    }

    /// A compound assignment such as `+=`. Also `++` or `--`, if the place has a `setter`.
    fn update(
        &mut self,
        mut place: Place,
        old: Target,
        sign: Operator,
        value: Expr,
        span: Span,
    ) -> Option<Expr> {
        let (ty, operation) = (old.ty, sign.text.get(..1).unwrap_or_default()); // `+` of `+=`
        let is_direct = ty.is_number() && self.setter(&place).is_none();
        let again = if is_direct { place.clone() } else { self.place_again(&mut place) };
        let current = Expr::new(ExprKind::Read(again), ty, old.span);
        let new = self.infix(operation, sign, current, value, span)?;
        let holder = quote(self.cx.source, old.span);
        let new = self.convert(new, ty, || format!("`{holder}` holds"))?;
        Some(if is_direct { new.stored_back(place) } else { self.store(place, new, span) })
    }

    /// Assigns to the place, or calls its `setter`: `a.win = b` becomes `set_win(a, b)`.
    fn store(&mut self, mut place: Place, value: Expr, span: Span) -> Expr {
        let Some(setter) = self.setter(&place) else {
            return Expr { span, ..Expr::assign(place, value) };
        };
        let piece = place.indexes_mut().next().map(|piece| match piece.take() {
            Expr { kind: ExprKind::Unary(UnaryOp::Cast, whole), .. } => *whole,
            other => other,
        });
        Expr::routine(setter, piece.into_iter().chain([value]).collect(), Type::Nothing, span)
    }

    /// The routine that assigns to the place, if the runtime must know of the change.
    fn setter(&self, place: &Place) -> Option<Board> {
        let built_in = &self.types.built_in;
        if let Some(part) = place.member().filter(|_| place.variable == built_in.position) {
            return Some(if part == built_in.row { Board::SetRow } else { Board::SetCol });
        }
        let setters = [
            (built_in.position, Board::SetPosition),
            (built_in.exists, Board::SetExists),
            (built_in.win, Board::SetWin),
        ];
        setters.into_iter().find(|(member, _)| *member == place.variable).map(|(_, setter)| setter)
    }

    /// Turns `a[f()]` into `a[index = f()]`, and returns `a[index]`, which repeats no side effect.
    fn place_again(&mut self, place: &mut Place) -> Place {
        let mut again = place.clone();
        for (first, later) in place.indexes_mut().zip(again.indexes_mut()) {
            let name = if first.ty == Type::Int { "index" } else { "owner" };
            [*first, *later] = evaluate_once(&mut self.cx.program, first.take(), name);
        }
        again
    }

    fn set_order(&mut self, mut players: ast::Expr, span: Span) -> Option<Expr> {
        if let Written::List(elements) = &mut players.kind {
            for element in elements {
                if let Written::Literal(Literal::Str(text)) = &element.kind {
                    let message = "`playerOrder` holds players, not strings";
                    let error = Diagnostic::new(Code::WrongType, element.span, message)
                        .advise("name each player without double quotes");
                    return self.cx.fail(error.fix(element.span, text.as_str()));
                }
                if let Written::QuotedName(text) = &element.kind {
                    let span =
                        Span::new(element.span.start() + 1, element.span.end().saturating_sub(1));
                    *element = ast::Expr { kind: Written::Name(text.clone()), span };
                }
            }
        }
        self.sets_order = true;
        let ty = self.list_of(self.player());
        let players = self.expect_type(players, ty, || "`playerOrder` holds".into())?;
        Some(Expr::routine(Board::SetOrder, vec![players], Type::Nothing, span))
    }
}
