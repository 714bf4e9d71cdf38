//! The programs that are generated.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Integer,
    Double,
    String,
    Boolean,
}

#[derive(Clone, PartialEq)]
pub enum Value {
    Null,
    Integer(i64),
    Double(f64),
    String(String),
    Boolean(bool),
}

#[derive(Clone, PartialEq)]
pub enum Expr {
    Literal(Value),
    Name(String),
    Prefix(&'static str, Box<Expr>),
    Infix(Box<Expr>, &'static str, Box<Expr>),
    Call(String, Vec<Expr>),
    /// The program's one random number, which stands in for the input that Jypa lacks.
    Input,
}

/// How many values [`Expr::Input`] can have, from 0 up.
pub const INPUTS: i64 = 8;

#[derive(Clone)]
pub struct Stmt {
    /// Set by the printer.
    pub line: usize,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    Declare(Type, String, Option<Expr>),
    /// With the operator that stands before the `=`, if any.
    Assign(String, Option<&'static str>, Expr),
    /// `++` or `--`, by its one sign.
    Step(String, &'static str),
    Print(Expr),
    Call(Expr),
    If(Vec<Arm>, Vec<Stmt>),
    While(Expr, Vec<Stmt>),
    For(Box<Kind>, Expr, Box<Kind>, Vec<Stmt>),
    Function(String, Vec<(Type, String)>, Vec<Stmt>),
    Return(Type, Expr),
}

#[derive(Clone)]
pub struct Arm {
    pub line: usize,
    pub test: Expr,
    pub body: Vec<Stmt>,
}

impl From<Kind> for Stmt {
    fn from(kind: Kind) -> Self {
        Self { line: 0, kind }
    }
}

pub fn int(number: i64) -> Expr {
    Expr::Literal(Value::Integer(number))
}

pub fn text(text: &str) -> Expr {
    Expr::Literal(Value::String(text.into()))
}

pub fn name(name: &str) -> Expr {
    Expr::Name(name.into())
}

pub fn infix(left: Expr, sign: &'static str, right: Expr) -> Expr {
    Expr::Infix(left.into(), sign, right.into())
}

/// An `if` without an `else`.
pub fn when(test: Expr, body: Vec<Stmt>) -> Kind {
    Kind::If(vec![Arm { line: 0, test, body }], Vec::new())
}

/// Visits a block, and then those inside it.
pub fn each_block(block: &mut Vec<Stmt>, visit: &mut impl FnMut(&mut Vec<Stmt>)) {
    visit(block);
    for stmt in block {
        match &mut stmt.kind {
            Kind::If(arms, otherwise) => {
                arms.iter_mut().for_each(|arm| each_block(&mut arm.body, visit));
                each_block(otherwise, visit);
            }
            Kind::While(_, body) | Kind::For(.., body) | Kind::Function(.., body) => {
                each_block(body, visit);
            }
            _ => {}
        }
    }
}
