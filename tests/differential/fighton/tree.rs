//! The tree of a generated program. It shares nothing with the compiler's own trees.

use std::rc::Rc;

pub type Name = &'static str;
pub type Block = Vec<Statement>;

#[derive(Clone, Debug)]
pub struct Program {
    pub globals: Block,
    pub pause: Block,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Clock,
    Hover,
    Coin,
    Rune,
    Rope,
    Tower(Name),
}

#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub enum Value {
    Clock(i64),
    Hover(f64),
    Coin(bool),
    Rune(u8),
    Rope(Rc<str>),
    Array(Rc<Vec<Value>>),
    Tower(Rc<Vec<(Name, Value)>>),
}

/// Every `line` in the tree is 0 until the program is printed.
#[derive(Clone, Debug)]
pub struct Statement {
    pub line: usize,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Tower(Name, Vec<(Type, Variable)>),
    Quest(Quest),
    Declare {
        is_stock: bool,
        ty: Type,
        variables: Vec<Variable>,
    },
    /// A chain of targets, each with the operator of its `+=` or kin, and the value.
    Assign(Vec<(Place, Option<Operator>)>, Expr),
    Evaluate(Expr),
    Say(Vec<Expr>),
    Listen(Place, Answers),
    Punch(Vec<Arm>, Option<Block>),
    Flight(Arm),
    Take(Arm),
    Sprint(Sprint),
    Bag(Expr, Vec<Item>),
    Quit,
    Skip,
    Return(Option<Expr>),
    /// Not FightØn: notes the values of a clock expression without effects, for `tripwires`.
    Watch(Wire, Expr),
}

/// The number that a program must be given first for one of its failing statements to run.
pub type Wire = i64;

#[derive(Clone, Debug)]
pub struct Quest {
    pub name: Name,
    pub result: Option<Type>,
    pub is_result_written: bool,
    pub parameters: Vec<(Type, Name)>,
    pub body: Block,
    pub closing_line: usize,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Name,
    pub sizes: Vec<Expr>,
    pub initialiser: Option<Initialiser>,
}

#[derive(Clone, Debug)]
pub enum Initialiser {
    Value(Expr),
    List(Vec<Initialiser>),
}

/// What the player may type at one `listen`.
#[derive(Clone, Debug)]
pub enum Answers {
    /// The wire of this run.
    Wire,
    /// One of these lines, where `None` is the end of input. The salt tells `listen`s apart.
    OneOf { salt: u64, lines: Vec<Option<String>> },
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub line: usize,
    pub condition: Expr,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub struct Sprint {
    pub start: Option<Box<Statement>>,
    pub condition: Option<Expr>,
    pub step: Option<Box<Statement>>,
    pub body: Block,
}

/// An `item`, or without a label the `potion`.
#[derive(Clone, Debug)]
pub struct Item {
    pub label: Option<Value>,
    /// A `STOCK` with the label's value, which is written in its place.
    pub stock: Option<Name>,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Literal(Value),
    Read(Place),
    /// `++` with `Add`, `--` with `Subtract`.
    Step(Place, Operator),
    Group(Box<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(Box<Expr>, Operator, Box<Expr>),
    Call(Name, Vec<Expr>),
    BuiltIn(Name, Vec<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub name: Name,
    pub path: Vec<Selector>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Selector {
    Index(Expr),
    Member(Name),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
}

pub fn clock(value: i64) -> Expr {
    Expr::Literal(Value::Clock(value))
}

pub fn rope(text: &str) -> Expr {
    Expr::Literal(Value::Rope(text.into()))
}

pub fn named(name: Name) -> Place {
    Place { name, path: Vec::new() }
}

pub fn read(name: Name) -> Expr {
    Expr::Read(named(name))
}

pub fn binary(left: Expr, operator: Operator, right: Expr) -> Expr {
    Expr::Binary(Box::new(left), operator, Box::new(right))
}

pub fn assign(target: Place, operator: Option<Operator>, value: Expr) -> Statement {
    Kind::Assign(vec![(target, operator)], value).into()
}

pub fn say(value: Expr) -> Statement {
    Kind::Say(vec![value]).into()
}

pub fn punch(condition: Expr, body: Block) -> Statement {
    Kind::Punch(vec![Arm { line: 0, condition, body }], None).into()
}

impl From<Kind> for Statement {
    fn from(kind: Kind) -> Self {
        Self { line: 0, kind }
    }
}

impl Place {
    pub fn at(mut self, index: Expr) -> Self {
        self.path.push(Selector::Index(index));
        self
    }

    pub fn member(mut self, name: Name) -> Self {
        self.path.push(Selector::Member(name));
        self
    }
}
