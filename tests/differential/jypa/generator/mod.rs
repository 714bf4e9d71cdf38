//! Makes well-typed programs with few variables, so that their statements often meet.

mod expressions;
mod statements;
mod strings;

use fastrand::Rng;

use super::tree::{Expr, Kind, Stmt, Type, infix, int, name, when};

/// Every function has this variable. No statement assigns to it, and it is never null.
pub const INPUT: &str = "input";
const TYPES: [Type; 6] =
    [Type::Integer, Type::Integer, Type::String, Type::String, Type::Double, Type::Boolean];
/// Some of these mean something to C or to the runtime.
const NAMES: [&str; 14] =
    ["a", "b", "c", "d", "e", "n", "s", "t", "value", "int", "string", "printf", "result", "pow"];

pub fn program(rng: &mut Rng) -> Vec<Stmt> {
    let null_rate = [0, 6, 12, 25][rng.usize(..4)];
    let mut generator =
        Generator { rng, null_rate, variables: Vec::new(), functions: Vec::new(), depth: 0 };
    let mut program: Vec<_> = (0..generator.rng.u8(2..6)).map(|_| generator.function()).collect();
    program.push(Kind::Declare(Type::Integer, INPUT.into(), Some(Expr::Input)).into());
    generator.variables = vec![Variable::fixed(INPUT)];
    program.extend(TYPES.map(|ty| generator.declaration(ty).into()));
    for _ in 0..generator.rng.u8(8..16) {
        program.extend(generator.statements());
    }
    program.extend(generator.prints_from(1));
    program
}

struct Generator<'r> {
    rng: &'r mut Rng,
    /// How many of a hundred stored values are the word `null`.
    null_rate: u8,
    variables: Vec<Variable>,
    functions: Vec<Signature>,
    /// How many blocks are open.
    depth: u8,
}

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    /// Loops and recursion end because nothing else assigns to what they count with.
    is_fixed: bool,
}

/// The first parameter, which is not listed, is [`INPUT`].
#[derive(Clone)]
struct Signature {
    name: String,
    parameters: Vec<Type>,
    result: Option<Type>,
}

impl Variable {
    fn fixed(name: &str) -> Self {
        Self { name: name.into(), ty: Type::Integer, is_fixed: true }
    }
}

impl Generator<'_> {
    fn function(&mut self) -> Stmt {
        let signature = Signature {
            name: format!("f{}", self.functions.len()),
            parameters: (0..self.rng.u8(1..4)).map(|_| self.pick(&TYPES)).collect(),
            result: self.chance(85).then(|| self.pick(&TYPES)),
        };
        self.variables = vec![Variable::fixed(INPUT)];
        signature.parameters.iter().for_each(|&ty| _ = self.declare(ty));
        let parameters = self.variables.iter().map(|it| (it.ty, it.name.clone())).collect();

        self.depth = 1;
        let mut body = Vec::new();
        // Output is all that a function can change, so it is what shows the order of calls.
        if self.chance(60) {
            body.push(Kind::Print(name(&self.variables[1].name)).into());
        }
        body.extend(signature.result.map(|ty| self.declaration(ty).into()));
        for _ in 0..self.rng.u8(..3) {
            body.extend(self.statements());
        }
        if self.chance(30) {
            body.push(self.recursion(&signature).into());
        }
        if self.chance(50) {
            body.extend(self.prints_from(1));
        }
        body.extend(signature.result.map(|ty| Kind::Return(ty, self.stored(ty, 2)).into()));
        self.depth = 0;
        self.functions.push(signature.clone());
        Kind::Function(signature.name, parameters, body).into()
    }

    /// `if (input > 0) { x = f(input - 2, ...); }`
    fn recursion(&mut self, signature: &Signature) -> Kind {
        let call = self.call(signature, infix(name(INPUT), "-", int(2)), 1);
        let kind = match signature.result.and_then(|ty| self.assignable(ty)) {
            Some(target) => Kind::Assign(target, None, call),
            None => Kind::Call(call),
        };
        when(infix(name(INPUT), ">", int(0)), vec![kind.into()])
    }

    /// Avoids `x = x`: once ft2c has warned, the C compiler need not be silent.
    fn store(&mut self, target: &str, ty: Type, value: Expr) -> Kind {
        let value = if value == name(target) { self.literal(ty) } else { value };
        Kind::Assign(target.into(), None, value)
    }

    /// Avoids `x == x`, for the same reason.
    fn comparison(&mut self, left: Expr, sign: &'static str, right: Expr, ty: Type) -> Expr {
        let right = if left == right { self.literal(ty) } else { right };
        infix(left, sign, right)
    }

    fn declaration(&mut self, ty: Type) -> Kind {
        let value = (!self.chance(self.null_rate)).then(|| self.stored(ty, 1));
        Kind::Declare(ty, self.declare(ty), value)
    }

    /// Brings a name into scope that is not yet visible.
    fn declare(&mut self, ty: Type) -> String {
        let mut name = self.pick(&NAMES).to_owned();
        while self.variables.iter().any(|it| it.name == name) {
            name += "2";
        }
        self.variables.push(Variable { name: name.clone(), ty, is_fixed: false });
        name
    }

    /// Prints most of the variables that were declared after the first few.
    fn prints_from(&mut self, first: usize) -> Vec<Stmt> {
        let printed = self.variables[first..].iter().filter(|_| self.rng.u8(..8) > 0);
        printed.map(|it| Kind::Print(name(&it.name)).into()).collect()
    }

    fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let suitable: Vec<_> = self.variables.iter().filter(|it| suits(it)).collect();
        self.rng.choice(suitable).cloned()
    }

    fn assignable(&mut self, ty: Type) -> Option<String> {
        self.variable(|it| it.ty == ty && !it.is_fixed).map(|it| it.name)
    }

    fn chance(&mut self, per_cent: u8) -> bool {
        self.rng.u8(..100) < per_cent
    }

    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.rng.usize(..all.len())]
    }
}
