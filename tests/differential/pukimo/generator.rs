//! Makes programs from a few names, so that scopes often hide and share them.
//!
//! A name's letter says what it holds: `n` an int, `a` an array of two or more, `x` anything, and
//! `f` a function from an int to an int.

use fastrand::Rng;

use super::tree::{Expr, Stmt};

const NAMES: [&str; 7] = ["n", "nn", "a", "x", "f", "ff", "fff"];

/// The number keeps its names apart from those of the other programs in the file.
pub fn program(rng: &mut Rng, number: usize) -> Vec<Stmt> {
    let mut maker = Generator { rng, number, jumps: Vec::new(), depth: 0 };
    let named = |name: &str| format!("{name}{number}");
    let step = Stmt::Return(infix(Expr::Name(named("n")), "+", Expr::Int(1)));
    let mut body = vec![
        Stmt::Var(named("n"), Expr::Int(2)),
        Stmt::Var(named("a"), Expr::List(vec![Expr::Int(1), Expr::Text("b")])),
        Stmt::Var(named("x"), Expr::Text("x")),
        Stmt::Define(named("f"), named("n"), vec![step]),
    ];
    body.extend(["ff", "nn", "fff"].map(|name| maker.declaration(name)));
    body.extend((0..4).map(|_| maker.statement()));
    body.push(Stmt::Print(Expr::List(NAMES[..4].iter().map(|it| Expr::Name(named(it))).collect())));
    body
}

struct Generator<'r> {
    rng: &'r mut Rng,
    number: usize,
    /// The words that may stand here.
    jumps: Vec<&'static str>,
    depth: u8,
}

impl Generator<'_> {
    fn body(&mut self, jumps: &[&'static str]) -> Vec<Stmt> {
        let outside = self.jumps.len();
        self.jumps.extend(jumps);
        self.depth += 1;
        let mut names = NAMES.to_vec();
        self.rng.shuffle(&mut names);
        names.truncate(self.rng.usize(1..5));
        let line = |name| if self.rng.bool() { self.declaration(name) } else { self.statement() };
        let mut body: Vec<_> = names.into_iter().map(line).collect();
        // Each function is called twice, with the scope's later declarations perhaps in between.
        for index in (0..body.len()).rev() {
            if let Stmt::Define(name, ..) = &body[index] {
                let call = || {
                    Stmt::Print(Expr::Call(Expr::Name(name.clone()).into(), Expr::Int(3).into()))
                };
                let (first, second) = (call(), call());
                body.insert(self.rng.usize(index + 1..=body.len()), first);
                body.push(second);
            }
        }
        body.push(Stmt::Print(self.of('x', 2)));
        match self.rng.choice(self.jumps.clone()).filter(|_| self.rng.u8(..3) == 0) {
            Some("return") => body.push(Stmt::Return(self.of('n', 1))),
            jump => body.extend(jump.map(Stmt::Jump)),
        }
        self.depth -= 1;
        self.jumps.truncate(outside);
        body
    }

    fn declaration(&mut self, name: &str) -> Stmt {
        let (kind, name) = (name.chars().next().unwrap(), format!("{name}{}", self.number));
        if kind != 'f' || self.depth > 2 {
            return Stmt::Var(name, self.of(kind, 2));
        }
        let outside = std::mem::take(&mut self.jumps);
        let mut body = self.body(&["return"]);
        body.push(Stmt::Return(self.of('n', 1)));
        self.jumps = outside;
        Stmt::Define(name, self.name('n'), body)
    }

    fn statement(&mut self) -> Stmt {
        match self.rng.u8(..if self.depth > 2 { 4 } else { 8 }) {
            0 => Stmt::Print(self.of('x', 3)),
            1 => Stmt::Evaluate(self.assignment('x', 2)),
            2 => Stmt::Evaluate(self.assignment('f', 1)),
            3 => Stmt::Evaluate(self.call(2)),
            4 | 5 => Stmt::If(self.test(2), self.body(&[]), self.body(&[])),
            6 => {
                let last = infix(self.of('n', 1), "%", Expr::Int(3));
                Stmt::For(self.name('n'), last, self.body(&["break", "continue"]))
            }
            _ => Stmt::Explore(self.rng.u8(..3), self.body(&["run"])),
        }
    }

    fn of(&mut self, kind: char, depth: u8) -> Expr {
        let Some(less) = depth.checked_sub(1) else { return Expr::Name(self.name(kind)) };
        match (kind, self.rng.u8(..10)) {
            ('n' | 'a' | 'x', 0) => self.assignment(kind, less),
            ('n', 1 | 2) => Expr::Int(self.rng.choice([0, 1, 7, i32::MAX]).unwrap()),
            ('n', 3..=5) => infix(
                self.of('n', less),
                self.rng.choice(["+", "-", "*"]).unwrap(),
                self.of('n', less),
            ),
            ('n', 6 | 7) => self.call(less),
            ('a', 1..=3) => Expr::List(vec![self.of('x', less), self.of('x', less)]),
            ('a', 4 | 5) => Expr::Concat(self.of('a', less).into(), self.of('a', less).into()),
            ('x', 1 | 2) => {
                let start = infix(self.of('x', less), "+", Expr::Text(" 5% "));
                infix(infix(start, "+", self.of('a', less)), "+", self.of('x', less))
            }
            ('x', 3) => Expr::Item(self.of('a', less).into(), self.rng.usize(..2)),
            ('x', 4) => Expr::SetItem(
                self.of('a', less).into(),
                self.rng.usize(..2),
                self.of('x', less).into(),
            ),
            ('x', 5) => self.test(less),
            ('x', 6..=8) => {
                let kind = self.rng.choice(['n', 'n', 'a', 'f']).unwrap();
                self.of(kind, depth)
            }
            _ => Expr::Name(self.name(kind)),
        }
    }

    fn test(&mut self, depth: u8) -> Expr {
        let less = depth.saturating_sub(1);
        match self.rng.u8(..4) {
            0 => infix(self.of('x', less), "==", self.of('x', less)),
            1 => infix(
                self.of('x', depth),
                self.rng.choice(["&&", "||"]).unwrap(),
                self.of('x', depth),
            ),
            _ => infix(self.of('n', less), "<", self.of('n', less)),
        }
    }

    fn assignment(&mut self, kind: char, depth: u8) -> Expr {
        Expr::Assign(self.name(kind), self.of(kind, depth).into())
    }

    fn call(&mut self, depth: u8) -> Expr {
        Expr::Call(self.of('f', 0).into(), self.of('n', depth).into())
    }

    fn name(&mut self, kind: char) -> String {
        let names = Vec::from_iter(NAMES.iter().filter(|name| name.starts_with(kind)));
        format!("{}{}", self.rng.choice(names).unwrap(), self.number)
    }
}

fn infix(left: Expr, sign: &'static str, right: Expr) -> Expr {
    Expr::Infix(left.into(), sign, right.into())
}
