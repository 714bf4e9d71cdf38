//! Expressions of a given type. `depth` bounds how deeply their operators nest.

use super::{Generator, INPUT, Signature, TYPES, Variable};
use crate::jypa::tree::{Expr, INPUTS, Type, Value, infix, int, name, text};

const LARGE_INTEGERS: [i64; 8] =
    [i64::MAX, i64::MIN, i64::MAX - 3, i64::MIN + 3, (1 << 53) + 1, 1 << 31, 3_037_000_500, 62];
const DOUBLES: [f64; 14] = [
    0.0,
    -0.0,
    0.1,
    0.5,
    1.0,
    1.5,
    2.0,
    2.5,
    -3.0,
    -7.25,
    1e16,
    1e308,
    9_007_199_254_740_992.0,
    9_223_372_036_854_775_808.0,
];
const STRINGS: [&str; 10] =
    ["", "a", "b", "ab", "-", "%s", "é剣", "\"\\\t", "None", "a string of thirty-one bytes..."];
const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];
pub const ARITHMETIC: [&str; 10] = ["+", "+", "-", "-", "*", "/", "/", "%", "%", "^"];

impl Generator<'_> {
    /// For a place where the word `null` may stand.
    pub fn stored(&mut self, ty: Type, depth: u8) -> Expr {
        if self.chance(self.null_rate) { Expr::Literal(Value::Null) } else { self.expr(ty, depth) }
    }

    pub fn expr(&mut self, ty: Type, depth: u8) -> Expr {
        if depth == 0 || self.chance(20) {
            let variable = self.variable(|it| it.ty == ty).filter(|_| self.chance(70));
            return variable.map_or_else(|| self.literal(ty), |it| name(&it.name));
        }
        let depth = depth - 1;
        let givers: Vec<_> = self.functions.iter().filter(|it| it.result == Some(ty)).collect();
        if let Some(signature) = self.rng.choice(givers).cloned().filter(|_| self.chance(35)) {
            return self.call(&signature, name(INPUT), depth);
        }
        match ty {
            Type::Integer | Type::Double => self.number(ty, depth),
            Type::String => {
                let other = self.pick(&TYPES);
                let (string, other) = (self.expr(ty, depth), self.expr(other, depth));
                if self.chance(70) { infix(string, "+", other) } else { infix(other, "+", string) }
            }
            Type::Boolean => self.test(depth),
        }
    }

    pub fn call(&mut self, signature: &Signature, input: Expr, depth: u8) -> Expr {
        let mut values = vec![input];
        values.extend(signature.parameters.iter().map(|&ty| self.stored(ty, depth)));
        Expr::Call(signature.name.clone(), values)
    }

    pub fn literal(&mut self, ty: Type) -> Expr {
        match ty {
            Type::Integer if self.chance(8) => int(self.pick(&LARGE_INTEGERS)),
            Type::Integer => int(self.rng.i64(-4..10)),
            Type::Double => Expr::Literal(Value::Double(self.pick(&DOUBLES))),
            Type::String => text(self.pick(&STRINGS)),
            Type::Boolean => Expr::Literal(Value::Boolean(self.rng.bool())),
        }
    }

    fn number(&mut self, ty: Type, depth: u8) -> Expr {
        match self.rng.u8(..12) {
            0 => Expr::Prefix(self.pick(&["-", "-", "+"]), self.expr(ty, depth).into()),
            1 => Expr::Call(format!("abs{ty:?}"), vec![self.expr(ty, depth)]),
            2 if ty == Type::Integer => {
                Expr::Call("round".into(), vec![self.expr(Type::Double, depth)])
            }
            // One input takes this just past a limit, or none does.
            3 if ty == Type::Integer => {
                let (limit, sign) = self.pick(&[
                    (i64::MAX - 6, "+"),
                    (i64::MAX - 7, "+"),
                    (i64::MIN + 6, "-"),
                    (i64::MAX / 6, "*"),
                ]);
                infix(
                    infix(int(limit), sign, name(INPUT)),
                    self.pick(&["/", "%"]),
                    self.expr(ty, depth),
                )
            }
            _ => {
                let mut types = [ty, self.pick(&[ty, Type::Integer])];
                self.rng.shuffle(&mut types);
                infix(
                    self.expr(types[0], depth),
                    self.pick(&ARITHMETIC),
                    self.expr(types[1], depth),
                )
            }
        }
    }

    pub fn test(&mut self, depth: u8) -> Expr {
        let equality = self.pick(&["==", "!="]);
        match self.rng.u8(..12) {
            0 | 1 => self.input_test(),
            2 | 3 => {
                let Some(variable) = self.variable(|it| !it.is_fixed) else {
                    return self.input_test();
                };
                let has_value = self.rng.bool();
                let guard = self.null_test(&variable, has_value);
                // Mostly the operator that makes the use safe.
                let sign = if has_value == self.chance(80) { "&&" } else { "||" };
                infix(guard, sign, self.test_that_needs(&variable, depth))
            }
            4 => Expr::Prefix("!", self.expr(Type::Boolean, depth).into()),
            5 | 6 => {
                let left = self.expr(Type::Boolean, depth.max(1));
                infix(left, self.pick(&["&&", "||"]), self.expr(Type::Boolean, depth))
            }
            7 | 8 => {
                let ty = self.pick(&TYPES);
                let (left, right) = (self.stored(ty, depth), self.stored(ty, depth));
                self.comparison(left, equality, right, ty)
            }
            9 => {
                let [a, b] = [(); 2].map(|()| self.expr(Type::Integer, depth));
                infix(infix(a, "%", b), equality, int(0))
            }
            _ => {
                let [a, b] =
                    [(); 2].map(|()| self.pick(&[Type::Integer, Type::Integer, Type::Double]));
                let (left, sign, right) =
                    (self.expr(a, depth), self.pick(&COMPARISONS), self.expr(b, depth));
                self.comparison(left, sign, right, b)
            }
        }
    }

    /// A test that goes one way in some runs and the other way in the rest.
    pub fn input_test(&mut self) -> Expr {
        infix(name(INPUT), self.pick(&COMPARISONS), int(self.rng.i64(0..INPUTS)))
    }

    /// One of the ways to ask whether a variable has a value, or whether it has none.
    pub fn null_test(&mut self, variable: &Variable, has_value: bool) -> Expr {
        if self.chance(15) {
            return Expr::Prefix("!", self.null_test(variable, !has_value).into());
        }
        let (other, is_equal) = if self.chance(20) {
            (self.expr(variable.ty, 0), has_value)
        } else {
            (Expr::Literal(Value::Null), !has_value)
        };
        let (this, sign) = (name(&variable.name), if is_equal { "==" } else { "!=" });
        let (left, right) = if self.chance(80) { (this, other) } else { (other, this) };
        self.comparison(left, sign, right, variable.ty)
    }

    /// A test that fails if the variable is null.
    pub fn test_that_needs(&mut self, variable: &Variable, depth: u8) -> Expr {
        let (this, ty) = (name(&variable.name), variable.ty);
        match ty {
            Type::Boolean => this,
            Type::String => infix(infix(this, "+", self.literal(ty)), "!=", self.expr(ty, depth)),
            _ => {
                let (sign, other) = (self.pick(&COMPARISONS[..4]), self.expr(ty, depth));
                self.comparison(this, sign, other, ty)
            }
        }
    }
}
