//! Places: what C calls lvalues, such as `party[i].hp`.

use super::{Expr, ExprKind, VariableId};

#[derive(Clone, Debug)]
pub struct Place {
    /// The variable that the path starts from, or the member if the path starts with `Of`.
    pub variable: VariableId,
    pub path: Vec<Selector>,
}

#[derive(Clone, Debug)]
pub enum Selector {
    Index(Expr),
    Member(VariableId),
    /// Only first in a path: `hero->hp` is the member `hp` with the path `Of(hero)`. A list's
    /// `row[i]` is the variable in its `Type::List`, with the path `Of(row)`, `Index(i)`.
    Of(Expr),
}

impl Place {
    pub fn through(reference: Expr, member: VariableId) -> Self {
        Self { variable: member, path: vec![Selector::Of(reference)] }
    }

    pub fn reference(&self) -> Option<&Expr> {
        if let Some(Selector::Of(reference)) = self.path.first() { Some(reference) } else { None }
    }

    /// Whether it may be evaluated twice: its indexes have no effects, checks or calls.
    pub fn is_repeatable(&self) -> bool {
        let does_work = |part: &Expr| {
            part.is_checked()
                || part.written_place().is_some()
                || matches!(part.kind, ExprKind::Call(..) | ExprKind::Builtin(..))
        };
        !self.indexes().any(|index| index.any(does_work))
    }

    /// Whether both name the same variable and members, with indexes that `is_same_index` accepts.
    pub fn is_same(&self, other: &Place, is_same_index: fn(&Expr, &Expr) -> bool) -> bool {
        let is_same_step = |pair: (&Selector, &Selector)| match pair {
            (Selector::Member(a), Selector::Member(b)) => a == b,
            (Selector::Index(a), Selector::Index(b)) | (Selector::Of(a), Selector::Of(b)) => {
                is_same_index(a, b)
            }
            _ => false,
        };
        self.variable == other.variable
            && self.path.len() == other.path.len()
            && self.path.iter().zip(&other.path).all(is_same_step)
    }

    pub fn with(mut self, selector: Selector) -> Self {
        self.path.push(selector);
        self
    }

    pub fn member(&self) -> Option<VariableId> {
        self.path.iter().rev().find_map(|selector| match selector {
            Selector::Member(member) => Some(*member),
            _ => None,
        })
    }

    /// The last member in the path, or else the variable: `hp` in `party[i].hp`.
    pub fn leaf(&self) -> VariableId {
        self.member().unwrap_or(self.variable)
    }

    /// How many indexes end the path: 2 in `party[i].grid[x][y]`.
    pub fn depth(&self) -> usize {
        self.path.iter().rev().take_while(|selector| matches!(selector, Selector::Index(_))).count()
    }

    /// What is evaluated to find the place: any reference, then the indexes.
    pub fn indexes(&self) -> impl Iterator<Item = &Expr> {
        self.path.iter().filter_map(|selector| match selector {
            Selector::Index(index) | Selector::Of(index) => Some(index),
            Selector::Member(_) => None,
        })
    }

    pub fn indexes_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.path.iter_mut().filter_map(|selector| match selector {
            Selector::Index(index) | Selector::Of(index) => Some(index),
            Selector::Member(_) => None,
        })
    }

    /// Whether the two places could share memory. Any two references may lead to the same record.
    pub fn may_overlap(&self, other: &Place) -> bool {
        let differ = |pair: (&Selector, &Selector)| match pair {
            (Selector::Member(a), Selector::Member(b)) => a != b,
            (Selector::Index(a), Selector::Index(b)) => {
                a.known_int().zip(b.known_int()).is_some_and(|(a, b)| a != b)
            }
            _ => false,
        };
        self.variable == other.variable && !self.path.iter().zip(&other.path).any(differ)
    }
}

impl From<VariableId> for Place {
    fn from(variable: VariableId) -> Self {
        Self { variable, path: Vec::new() }
    }
}
