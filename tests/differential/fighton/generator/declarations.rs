//! Generates towers, variables, arrays and `STOCK`s.

use super::scope::{Known, Size};
use super::{Generator, Purity, names};
use crate::fighton::tree::{
    Expr, Initialiser, Kind, Statement, Type, Value, Variable, clock, read,
};

/// Either side of the 4 KB at which a variable of eight-byte values leaves the stack, and beyond.
const LARGE_SIZES: &[i64] = &[511, 513, 600, 5_000];

impl Generator {
    pub(super) fn tower(&mut self) -> Statement {
        let name = self.global_name();
        let mut known: Vec<Known> = Vec::new();
        let mut members = Vec::new();
        let is_large = self.chance(35);
        for number in 0..self.random.u8(2..5) {
            let name = self.pick(names::FOR_ANYTHING);
            let ty = if number == 1 { Type::Clock } else { self.basic_type() };
            let sizes = match number {
                0 if is_large => vec![Size::Fixed(self.pick(LARGE_SIZES))],
                _ if self.chance(30) => self.sizes(false),
                _ => Vec::new(),
            };
            if known.iter().all(|member| member.name != name) {
                let written = sizes.iter().map(|size| self.size(*size)).collect();
                members.push((ty, Variable { name, sizes: written, initialiser: None }));
                known.push(Known { sizes, ..Known::new(name, ty) });
            }
        }
        self.towers.push((name, known));
        Kind::Tower(name, members).into()
    }

    pub(super) fn declaration(&mut self) -> Statement {
        let ty = self.any_type();
        let is_stock = !matches!(ty, Type::Tower(_)) && self.chance(15);
        let variables = (0..self.pick(&[1, 1, 1, 2])).map(|_| {
            let is_array = self.chance(30);
            self.variable(ty, is_stock, is_array)
        });
        Kind::Declare { is_stock, ty, variables: variables.collect() }.into()
    }

    pub(super) fn declaration_of(&mut self, ty: Type, is_stock: bool, is_array: bool) -> Statement {
        let variables = vec![self.variable(ty, is_stock, is_array)];
        Kind::Declare { is_stock, ty, variables }.into()
    }

    /// Declares a variable that is not an array.
    pub(super) fn scalar(&mut self, known: Known, value: Option<Expr>) -> Statement {
        let Known { name, ty, .. } = known;
        self.declare(known);
        let variable =
            Variable { name, sizes: Vec::new(), initialiser: value.map(Initialiser::Value) };
        Kind::Declare { is_stock: false, ty, variables: vec![variable] }.into()
    }

    fn variable(&mut self, ty: Type, is_stock: bool, is_array: bool) -> Variable {
        let is_tower = matches!(ty, Type::Tower(_));
        let is_constant = self.chance(if is_stock { 70 } else { 25 });
        let purity = if is_constant { Purity::Constant } else { Purity::Any };
        let mut sizes = if is_array { self.sizes(!is_constant) } else { Vec::new() };
        if is_tower {
            sizes.truncate(1);
        } else if is_array && !is_stock && self.chance(15) {
            sizes[0] = Size::Fixed(self.pick(LARGE_SIZES));
        }
        let written = self.with_purity(purity, |g| sizes.iter().map(|s| g.size(*s)).collect());
        let mut initialiser = (is_stock || !is_tower && self.chance(75))
            .then(|| self.with_purity(purity, |g| g.initialiser(ty, &sizes)));
        // A built-in quest runs with the program, so such a `STOCK` cannot be an `item`.
        let is_called = initialiser.as_mut().is_some_and(Initialiser::has_built_in);
        let constant = initialiser.as_ref().filter(|_| is_stock && !is_called);
        let constant = constant.and_then(|value| self.constant_value(ty, &sizes, Some(value)));
        let name = self.variable_name();
        self.declare(Known { sizes, is_writable: !is_stock, constant, ..Known::new(name, ty) });
        Variable { name, sizes: written, initialiser }
    }

    fn sizes(&mut self, may_vary: bool) -> Vec<Size> {
        let sizes = (0..self.pick(&[1, 1, 1, 1, 2, 2, 3])).map(|_| {
            let size = self.random.i64(1..5);
            if may_vary && self.chance(35) { Size::AtLeast(size) } else { Size::Fixed(size) }
        });
        sizes.collect()
    }

    fn size(&mut self, size: Size) -> Expr {
        match size {
            Size::Fixed(size) => {
                let mut visible = self.visible().into_iter();
                let stock = visible.find(|known| known.constant == Some(Value::Clock(size)));
                stock.map_or(clock(size), |stock| read(stock.name))
            }
            Size::AtLeast(least) => {
                let value = self.expr(Type::Clock, 1);
                let value = self.constant(&value).map_or(value, |_| self.varying_clock());
                let least = if self.is_reckless { -1 } else { least };
                self.between(value, least, least + 2)
            }
        }
    }

    fn initialiser(&mut self, ty: Type, sizes: &[Size]) -> Initialiser {
        let [size, inner @ ..] = sizes else {
            let depth = self.random.u32(..3);
            return Initialiser::Value(self.value_for(ty, depth));
        };
        let most = size.least().min(if inner.is_empty() { 3 } else { 2 });
        // The grammar has no empty list of lists.
        let count = self.random.i64(i64::from(!inner.is_empty())..=most + 1).min(most);
        Initialiser::List((0..count).map(|_| self.initialiser(ty, inner)).collect())
    }

    fn constant_value(
        &self,
        ty: Type,
        sizes: &[Size],
        given: Option<&Initialiser>,
    ) -> Option<Value> {
        match (given, sizes) {
            (Some(Initialiser::Value(value)), _) => Some(self.constant(value)?.widened_to(ty)),
            (_, []) => Value::zero(ty),
            (_, [size, inner @ ..]) => {
                let list = if let Some(Initialiser::List(list)) = given { &list[..] } else { &[] };
                let Size::Fixed(size) = *size else { return None };
                let elements =
                    (0..size as usize).map(|i| self.constant_value(ty, inner, list.get(i)));
                Some(Value::Array(elements.collect::<Option<Vec<_>>>()?.into()))
            }
        }
    }
}
