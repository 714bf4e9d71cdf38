//! The programs that are generated, and their text.

use std::fmt::{self, Display};

pub enum Expr {
    Int(i32),
    Text(&'static str),
    Name(String),
    List(Vec<Expr>),
    Infix(Box<Expr>, &'static str, Box<Expr>),
    Assign(String, Box<Expr>),
    Item(Box<Expr>, usize),
    SetItem(Box<Expr>, usize, Box<Expr>),
    Concat(Box<Expr>, Box<Expr>),
    Call(Box<Expr>, Box<Expr>),
}

pub enum Stmt {
    Var(String, Expr),
    Define(String, String, Vec<Stmt>),
    Print(Expr),
    Evaluate(Expr),
    If(Expr, Vec<Stmt>, Vec<Stmt>),
    For(String, Expr, Vec<Stmt>),
    /// Of a zone with one Pokémon and this many turns.
    Explore(u8, Vec<Stmt>),
    Jump(&'static str),
    Return(Expr),
}

pub fn text(body: &[Stmt]) -> String {
    body.iter().map(|stmt| format!("{stmt}\n")).collect()
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Int(number) => write!(f, "{number}"),
            Self::Text(text) => write!(f, "\"{text}\""),
            Self::Name(name) => write!(f, "{name}"),
            Self::List(items) => {
                write!(f, "[{}]", Vec::from_iter(items.iter().map(Self::to_string)).join(", "))
            }
            Self::Infix(left, "+", right) => write!(f, "{left} + ({right})"),
            Self::Infix(left, sign, right) => write!(f, "(({left}) {sign} ({right}))"),
            Self::Assign(name, value) => write!(f, "({name} = {value})"),
            Self::Item(array, index) => write!(f, "{array}[{index}]"),
            Self::SetItem(array, index, value) => write!(f, "({array}[{index}] = {value})"),
            Self::Concat(first, second) => write!(f, "concat({first}, {second})"),
            Self::Call(callee, argument) => write!(f, "{callee}({argument})"),
        }
    }
}

impl Display for Stmt {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Var(name, value) => write!(f, "var {name} = {value};"),
            Self::Define(name, taken, body) => {
                write!(f, "define {name}({taken}) {{\n{}}}", text(body))
            }
            Self::Print(value) => write!(f, "print({value});"),
            Self::Evaluate(value) => write!(f, "{value};"),
            Self::If(test, yes, no) => {
                write!(f, "if ({test}) {{\n{}}} else {{\n{}}}", text(yes), text(no))
            }
            Self::For(name, last, body) => {
                write!(f, "for ({name} in 0 to {last}) {{\n{}}}", text(body))
            }
            Self::Explore(turns, body) => write!(
                f,
                "{{ var z = SafariZone(1, {turns}); z.pokemon->add(\"Mew\"); explore(z) {{\n{}}} }}",
                text(body)
            ),
            Self::Jump(word) => write!(f, "{word};"),
            Self::Return(value) => write!(f, "return {value};"),
        }
    }
}
