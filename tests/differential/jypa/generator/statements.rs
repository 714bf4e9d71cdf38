//! Statements, and the choices and loops that carry a null from one place to another.

use super::expressions::ARITHMETIC;
use super::{Generator, INPUT, TYPES, Variable};
use crate::jypa::tree::{Arm, Expr, INPUTS, Kind, Stmt, Type, Value, infix, int, name, text, when};

const MAX_DEPTH: u8 = 3;

impl Generator<'_> {
    /// One statement, or a few that belong together.
    pub fn statements(&mut self) -> Vec<Stmt> {
        let ty = self.pick(&TYPES);
        let choices = if self.depth < MAX_DEPTH { 20 } else { 10 };
        let kind = match self.rng.u8(..choices) {
            0 => self.declaration(ty),
            1..=4 => self.assignment(ty),
            5 | 6 => Kind::Print(self.stored(ty, 3)),
            7 => match self.rng.choice(&self.functions).cloned() {
                Some(signature) => Kind::Call(self.call(&signature, name(INPUT), 2)),
                None => self.assignment(ty),
            },
            8 => return self.string_statement(),
            9 => self.variable(|_| true).map_or(Kind::Print(int(0)), |it| use_of(&it)),
            10 if self.chance(50) => return self.comparison_with_a_copy(),
            10 | 11 => self.choice(None),
            12..=14 => {
                let subject = self.variable(|it| !it.is_fixed);
                let choice = self.choice(subject.as_ref());
                let after = subject.filter(|_| self.chance(60)).map(|it| use_of(&it));
                return [choice].into_iter().chain(after).map(Stmt::from).collect();
            }
            // What is done for only one input can fail and still leave the other runs.
            15 => when(infix(name(INPUT), "==", int(self.rng.i64(0..INPUTS))), self.block(None)),
            16 | 17 => {
                let subject = self.variable(|it| !it.is_fixed);
                return self.repeat(5, |generator| generator.block(subject.as_ref()));
            }
            _ => return self.string_loop(),
        };
        vec![kind.into()]
    }

    fn assignment(&mut self, ty: Type) -> Kind {
        let Some(target) = self.assignable(ty) else { return self.declaration(ty) };
        match (ty, self.rng.u8(..6)) {
            (Type::Integer, 0) => Kind::Step(target, self.pick(&["+", "-"])),
            (Type::Integer | Type::Double, 0..=2) => {
                let operand = self.pick(&[ty, Type::Integer]);
                Kind::Assign(target, Some(self.pick(&ARITHMETIC)), self.expr(operand, 2))
            }
            _ => {
                let value = self.stored(ty, 2);
                self.store(&target, ty, value)
            }
        }
    }

    /// With a subject, its statements often use that variable or change whether it is null.
    fn block(&mut self, subject: Option<&Variable>) -> Vec<Stmt> {
        self.scoped(|generator| {
            let mut body = Vec::new();
            for _ in 0..generator.rng.u8(1..4) {
                match subject.filter(|_| generator.chance(60)) {
                    Some(subject) => body.push(generator.statement_about(subject).into()),
                    None => body.extend(generator.statements()),
                }
            }
            body
        })
    }

    pub fn scoped(&mut self, fill: impl FnOnce(&mut Self) -> Vec<Stmt>) -> Vec<Stmt> {
        let outer = self.variables.len();
        self.depth += 1;
        let mut body = fill(self);
        body.extend(self.prints_from(outer));
        self.depth -= 1;
        self.variables.truncate(outer);
        body
    }

    fn statement_about(&mut self, subject: &Variable) -> Kind {
        let assign = |value| Kind::Assign(subject.name.clone(), None, value);
        match self.rng.u8(..8) {
            0 if self.null_rate > 0 => assign(Expr::Literal(Value::Null)),
            1 if self.null_rate > 0 => {
                when(self.input_test(), vec![assign(Expr::Literal(Value::Null)).into()])
            }
            2 | 3 => assign(self.literal(subject.ty)),
            4 => {
                let value = self.expr(subject.ty, 1);
                self.store(&subject.name, subject.ty, value)
            }
            5 if self.depth < MAX_DEPTH => self.choice(Some(subject)),
            _ => use_of(subject),
        }
    }

    fn choice(&mut self, subject: Option<&Variable>) -> Kind {
        let mut arms = Vec::new();
        for _ in 0..self.pick(&[1, 1, 2, 3]) {
            let has_value = self.rng.bool();
            let test = match (subject, self.rng.u8(..6)) {
                (Some(subject), 0..=2) => self.null_test(subject, has_value),
                (Some(subject), 3) => self.test_that_needs(subject, 1),
                (_, 4) => self.input_test(),
                _ => self.expr(Type::Boolean, 2),
            };
            arms.push(Arm { line: 0, test, body: self.block(subject) });
        }
        Kind::If(arms, if self.chance(50) { self.block(subject) } else { Vec::new() })
    }

    /// Two nulls are equal, so being equal to a variable does not show that one has a value.
    fn comparison_with_a_copy(&mut self) -> Vec<Stmt> {
        let Some(subject) = self.variable(|it| !it.is_fixed) else { return self.statements() };
        let copy = self.declare(subject.ty);
        let test = infix(name(&subject.name), "==", name(&copy));
        let declaration = Kind::Declare(subject.ty, copy, Some(name(&subject.name)));
        vec![declaration.into(), when(test, vec![use_of(&subject).into()]).into()]
    }

    /// A `for` or a `while` that counts up or down, for about `rounds` rounds at most.
    pub fn repeat(&mut self, rounds: i64, body: impl FnOnce(&mut Self) -> Vec<Stmt>) -> Vec<Stmt> {
        let counter = format!("i{}", self.variables.len());
        let far = int(self.rng.i64(0..=rounds));
        let far =
            if self.chance(30) { infix(far, "+", infix(name(INPUT), "-", int(4))) } else { far };
        let (start, mut test, sign) = if self.chance(70) {
            (int(0), infix(name(&counter), self.pick(&["<", "<="]), far), "+")
        } else {
            (far, infix(name(&counter), self.pick(&[">", ">="]), int(-1)), "-")
        };
        let start = Kind::Declare(Type::Integer, counter.clone(), Some(start));
        let step = if self.chance(70) {
            Kind::Step(counter.clone(), sign)
        } else {
            Kind::Assign(counter.clone(), Some(sign), int(2))
        };
        self.variables.push(Variable::fixed(&counter));
        if let Some(variable) = self.variable(|it| !it.is_fixed).filter(|_| self.chance(30)) {
            let has_value = self.chance(70);
            let other =
                if self.chance(50) { self.null_test(&variable, has_value) } else { self.test(1) };
            test =
                if self.chance(50) { infix(test, "&&", other) } else { infix(other, "&&", test) };
        }
        let mut body = body(self);
        if self.chance(60) {
            self.variables.pop();
            return vec![Kind::For(start.into(), test, step.into(), body).into()];
        }
        body.push(step.into());
        vec![start.into(), Kind::While(test, body).into()]
    }
}

/// A statement that fails if the variable is null, and otherwise shows its value.
fn use_of(variable: &Variable) -> Kind {
    Kind::Print(infix(text("="), "+", name(&variable.name)))
}
