//! Values of a wanted type, and the paths that lead to items and attributes.

use super::{Generator, order};
use crate::grid::tree::*;

const PATH_ATTEMPTS: usize = 30;

/// What is done with the value that a path leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Share,
    Assign,
    /// Indexing and `len`, which leave an array plain.
    Measure,
}

/// Makes an item of a list, given its type and how many of its dimensions are copied.
type ItemMaker<'a> = dyn FnMut(&mut Generator, &Type, usize) -> Expr + 'a;

impl Generator {
    pub(super) fn value_to_store(&mut self, ty: &Type, depth: usize) -> Expr {
        self.value(ty, ty.sized_depth(), depth)
    }

    /// The first `copied` dimensions are copied, so they need not have the type's sizes.
    pub(super) fn value(&mut self, ty: &Type, copied: usize, depth: usize) -> Expr {
        if ty.sizes.is_empty() {
            return self.scalar(ty.base, depth);
        }
        let clash =
            |sizes: (&Size, &Size)| matches!(sizes, (&Size::Fixed(a), &Size::Fixed(b)) if a != b);
        let fits = |own: &Type| {
            own.base == ty.base
                && own.sizes.len() == ty.sizes.len()
                && !own.sizes.iter().zip(&ty.sizes).skip(copied).any(clash)
        };
        let named = if self.one_in(4) { None } else { self.path(Use::Share, depth, fits) };
        named.unwrap_or_else(|| {
            let depth = depth.saturating_sub(1);
            self.one_list(ty, copied, &mut |this, item, copied| this.value(item, copied, depth))
        })
    }

    /// Its parts are literals or paths, so there is no doubt about which values are constant.
    pub(super) fn global_value(&mut self, ty: &Type) -> Expr {
        let is_literal = self.rng.bool();
        self.list(ty, ty.sized_depth(), &mut |this, item, _| {
            let is_wanted = |own: &Type| own.base == item.base && own.sizes.is_empty();
            let named = if is_literal { None } else { this.path(Use::Share, 2, is_wanted) };
            named.unwrap_or_else(|| this.literal(item.base))
        })
    }

    /// Lists that are written out, all the way down to the items that `leaf` makes.
    pub(super) fn list(&mut self, ty: &Type, copied: usize, leaf: &mut ItemMaker) -> Expr {
        if ty.sizes.is_empty() {
            return leaf(self, ty, 0);
        }
        self.one_list(ty, copied, &mut |this, item, copied| this.list(item, copied, leaf))
    }

    pub(super) fn printable(&mut self, depth: usize) -> Expr {
        let base = self.pick(&[Base::Int, Base::Int, Base::Str, Base::Bool, Base::Coordinate]);
        self.scalar(base, depth)
    }

    pub(super) fn scalar(&mut self, base: Base, depth: usize) -> Expr {
        let choice = self.rng.u8(0..8);
        let made = match choice {
            0 if !base.is_piece() => None,
            1..=3 if depth > 0 && !base.is_piece() => self.operation(base, depth - 1),
            _ => self.path(Use::Share, depth, |ty| ty.base == base && ty.sizes.is_empty()),
        };
        made.unwrap_or_else(|| self.literal(base))
    }

    pub(super) fn callable(&mut self) -> Option<usize> {
        self.rng.choice(0..self.context.callable.min(self.signatures.len()))
    }

    pub(super) fn arguments(&mut self, function: usize, depth: usize) -> Vec<Expr> {
        let parameters = self.signatures[function].0.clone();
        parameters.iter().map(|it| self.value(&it.ty, 0, depth)).collect()
    }

    /// A name, a call or a built-in list, followed by any indexes and attributes.
    pub(super) fn path(
        &mut self,
        usage: Use,
        depth: usize,
        is_wanted: impl Fn(&Type) -> bool,
    ) -> Option<Expr> {
        (0..PATH_ATTEMPTS).find_map(|_| {
            let mut path = self.root(depth)?;
            loop {
                let can_be_used = match usage {
                    Use::Measure => true,
                    Use::Share => !self.is_unshared_array(&path),
                    Use::Assign => !self.is_unshared_array(&path) && is_assignable(&path),
                };
                if is_wanted(&path.ty) && can_be_used && !self.one_in(5) {
                    return Some(self.with_operands(path, depth));
                }
                path = self.step(path)?;
            }
        })
    }

    fn root(&mut self, depth: usize) -> Option<Expr> {
        Some(match self.rng.u8(0..20) {
            0 => order(),
            1 => {
                let ty = self.pick(&[Base::Player, Base::Item]).with(&[Size::Open]);
                Expr { kind: ExprKind::Cell(self.rng.i32(0..COLUMNS)), ty }
            }
            2..=9 if depth > 0 => {
                let number = self.callable()?;
                let ty = self.signatures[number].1.clone()?;
                Expr { kind: ExprKind::Call(number, Vec::new()), ty }
            }
            _ => self.rng.choice(&self.scope)?.read(),
        })
    }

    fn step(&mut self, path: Expr) -> Option<Expr> {
        if !path.ty.sizes.is_empty() {
            return Some(path.index(Expr::int(0)));
        }
        let int = Base::Int.with(&[]);
        let attributes = match path.ty.base {
            Base::Coordinate => return Some(path.member(self.pick(&["row", "col"]), int)),
            Base::Player if self.one_in(6) => return Some(path.member("mana", int)),
            base if base == Base::Item || (base.is_piece() && self.one_in(6)) => {
                return Some(super::display_string(path));
            }
            Base::Gem => &self.gem_attributes,
            Base::Player => &self.player_attributes,
            _ => return None,
        };
        let Variable { name, ty } = self.rng.choice(attributes)?;
        Some(path.member(name, ty.clone()))
    }

    /// Gives a path its indexes and arguments, which the search for it left out.
    fn with_operands(&mut self, path: Expr, depth: usize) -> Expr {
        match path.kind {
            ExprKind::Index(parts) => {
                let [array, _] = *parts;
                let length = array.ty.sizes[0].length().unwrap_or(2) as i32;
                let index = match self.rng.u8(0..8) {
                    0 if depth > 0 => self.scalar(Base::Int, depth - 1),
                    1..=3 if depth > 0 => Expr::binary(
                        Base::Int,
                        self.scalar(Base::Int, depth - 1),
                        "%",
                        Expr::int(length),
                    ),
                    _ => Expr::int(self.rng.i32(0..length)),
                };
                self.with_operands(array, depth).index(index)
            }
            ExprKind::Member(owner, name) => {
                self.with_operands(*owner, depth).member(&name, path.ty)
            }
            ExprKind::Call(number, _) => Expr {
                kind: ExprKind::Call(number, self.arguments(number, depth - 1)),
                ty: path.ty,
            },
            _ => path,
        }
    }

    fn is_unshared_array(&self, path: &Expr) -> bool {
        !path.ty.sizes.is_empty()
            && match &path.kind {
                ExprKind::Name(name) | ExprKind::Member(_, name) => self.unshared.contains(name),
                ExprKind::Index(parts) => self.is_unshared_array(&parts[0]),
                _ => false,
            }
    }

    fn operation(&mut self, base: Base, depth: usize) -> Option<Expr> {
        let (operand, signs): (_, &[_]) = match (base, self.rng.u8(0..6)) {
            (Base::Int, 0) => {
                return Some(self.path(Use::Measure, depth, |ty| !ty.sizes.is_empty())?.len());
            }
            (Base::Int, 1) => return Some(self.scalar(Base::Str, depth).len()),
            (Base::Int, _) => (Base::Int, &["+", "+", "-", "*", "/", "%"]),
            (Base::Bool, 0 | 1) => (Base::Bool, &["and", "or"]),
            (Base::Bool, 2 | 3) => (Base::Int, &["<", ">="]),
            (Base::Bool, _) => (self.pick(&super::BASES), &["==", "!="]),
            (Base::Str, _) => {
                return Some(Expr::binary(
                    base,
                    self.scalar(base, depth),
                    "+",
                    self.printable(depth),
                ));
            }
            _ => {
                let parts = [(); 2].map(|()| self.scalar(Base::Int, depth));
                return Some(base.expr(ExprKind::Pair(Box::new(parts))));
            }
        };
        let (left, sign) = (self.scalar(operand, depth), self.pick(signs));
        Some(Expr::binary(base, left, sign, self.scalar(operand, depth)))
    }

    fn one_list(&mut self, ty: &Type, copied: usize, item: &mut ItemMaker) -> Expr {
        let length = match ty.sizes[0].length() {
            Some(length) if copied == 0 || self.rng.bool() => length,
            _ if self.one_in(12) => 0,
            length => self.rng.usize(1..=length.unwrap_or(3)),
        };
        let items = (0..length).map(|_| item(self, &ty.item(), copied.saturating_sub(1)));
        let ty = ty.base.with(&vec![Size::Open; ty.sizes.len()]);
        Expr { kind: ExprKind::List(items.collect()), ty }
    }

    /// A piece has no literal, so it is one that is likely to be there.
    fn literal(&mut self, base: Base) -> Expr {
        match base {
            Base::Int if self.one_in(15) => Expr::int(self.pick(&[i32::MAX, i32::MIN, 65_536, -1])),
            Base::Int => Expr::int(self.rng.i32(0..10)),
            Base::Str => Expr::text(self.pick(&["", "a", "bc", "é", "%d"])),
            Base::Bool => base.expr(ExprKind::Bool(self.rng.bool())),
            Base::Coordinate => {
                base.expr(ExprKind::Pair(Box::new([(); 2].map(|()| self.literal(Base::Int)))))
            }
            Base::Player => order().index(Expr::int(0)),
            Base::Gem | Base::Item => super::first_gem().read(),
        }
    }
}

fn is_assignable(path: &Expr) -> bool {
    match &path.kind {
        ExprKind::Name(name) => name != "p",
        ExprKind::Index(parts) => !matches!(parts[0].kind, ExprKind::Order),
        ExprKind::Member(owner, _) => owner.ty.base.is_piece() || is_assignable(owner),
        _ => false,
    }
}
