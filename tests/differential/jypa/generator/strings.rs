//! Strings that grow while other variables share them. Appending in place must not change those.

use super::{Generator, INPUT, TYPES};
use crate::jypa::tree::{Expr, Kind, Stmt, Type, infix, int, name, when};

impl Generator<'_> {
    /// Builds a string in a loop, and then prints it and its alias.
    pub fn string_loop(&mut self) -> Vec<Stmt> {
        let mut statements = Vec::new();
        let [string, alias] = [(); 2].map(|()| {
            self.assignable(Type::String).filter(|_| self.chance(60)).unwrap_or_else(|| {
                let value = self.expr(Type::String, 1);
                let declared = self.declare(Type::String);
                statements.push(Kind::Declare(Type::String, declared.clone(), Some(value)).into());
                declared
            })
        });
        let rounds = if self.depth == 0 { self.pick(&[6, 20, 70]) } else { 5 };
        statements.extend(self.repeat(rounds, |generator| {
            let counter = generator.variables.last().unwrap().name.clone();
            generator.scoped(|generator| generator.string_round(&string, &alias, &counter))
        }));
        statements.extend([string, alias].map(|it| Kind::Print(name(&it)).into()));
        statements
    }

    /// One append or alias outside such a loop, which may be to a parameter.
    pub fn string_statement(&mut self) -> Vec<Stmt> {
        let kind = match [(); 2].map(|()| self.assignable(Type::String)) {
            [Some(string), Some(other)] if self.chance(70) => self.append(&string, &other),
            [Some(string), Some(alias)] => self.share(&string, &alias),
            _ => self.declaration(Type::String),
        };
        vec![kind.into()]
    }

    fn string_round(&mut self, string: &str, alias: &str, counter: &str) -> Vec<Stmt> {
        let mut body = Vec::new();
        if self.chance(30) {
            let value = self.alias_of(string);
            body.push(Kind::Declare(Type::String, self.declare(Type::String), Some(value)).into());
        }
        let first = body.len();
        body.push(self.append(string, alias).into());
        for _ in 0..self.rng.u8(1..4) {
            let kind = match self.rng.u8(..10) {
                0..=3 => self.share(string, alias),
                4 => self.share(alias, string),
                5 => self.append(alias, string),
                6 => self.append(string, alias),
                7 => {
                    let value = self.stored(Type::String, 1);
                    self.store(string, Type::String, value)
                }
                8 => Kind::Print(self.comparison(name(string), "==", name(alias), Type::String)),
                _ => Kind::Print(name(alias)),
            };
            // Rounds without it leave the string with one owner, and with room to spare.
            let phase = infix(infix(name(counter), "+", name(INPUT)), "%", int(self.rng.i64(2..8)));
            let test = infix(phase, "==", int(0));
            body.push(if self.chance(70) { when(test, vec![kind.into()]) } else { kind }.into());
        }
        self.rng.shuffle(&mut body[first..]);
        body
    }

    /// `s += x`, or `s = s + x + y`, where the parts may read `s` too. Rarely `s = x + s`.
    fn append(&mut self, string: &str, other: &str) -> Kind {
        let mut parts = Vec::new();
        for _ in 0..self.pick(&[1, 1, 2, 3]) {
            let ty = self.pick(&TYPES);
            parts.push(match self.rng.u8(..16) {
                0 | 1 => self.alias_of(string),
                2 => name(other),
                3..=7 => self.literal(Type::String),
                _ => self.expr(ty, 1),
            });
        }
        match self.rng.u8(..10) {
            0..=3 => return Kind::Assign(string.into(), Some("+"), parts.swap_remove(0)),
            4 => parts.insert(1, name(string)),
            _ => parts.insert(0, name(string)),
        }
        let joined = parts.into_iter().reduce(|left, right| infix(left, "+", right));
        Kind::Assign(string.into(), None, joined.unwrap())
    }

    fn share(&mut self, string: &str, alias: &str) -> Kind {
        let value = self.alias_of(string);
        self.store(alias, Type::String, value)
    }

    /// The variable, or a call that is given it and may give it back.
    fn alias_of(&mut self, string: &str) -> Expr {
        let functions = self.functions.iter();
        let suitable: Vec<_> = functions
            .filter(|it| it.result == Some(Type::String) && it.parameters.contains(&Type::String))
            .collect();
        let Some(signature) = self.rng.choice(suitable).cloned().filter(|_| self.chance(40)) else {
            return name(string);
        };
        let value = |&ty| if ty == Type::String { name(string) } else { self.stored(ty, 0) };
        let values = [name(INPUT)].into_iter().chain(signature.parameters.iter().map(value));
        Expr::Call(signature.name.clone(), values.collect())
    }
}
