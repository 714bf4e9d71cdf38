//! A generated game, as a typed tree.

use std::cell::Cell;
use std::rc::Rc;

/// The columns of the grid, which has one row.
pub const COLUMNS: i32 = 2;

pub struct Game {
    pub gem_attributes: Body,
    pub player_attributes: Body,
    /// How many types of player, named `t0` and up, have the attribute `mana`.
    pub types_with_mana: usize,
    pub globals: Body,
    pub functions: Vec<Function>,
    pub layout: Body,
    pub game_loop: Body,
    pub game_over: Body,
}

/// It is named `f` and its index.
pub struct Function {
    pub parameters: Vec<Variable>,
    pub result: Option<Type>,
    pub body: Body,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
}

#[derive(Clone)]
pub struct Type {
    pub base: Base,
    pub sizes: Vec<Size>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Base {
    Int,
    Str,
    Bool,
    Coordinate,
    Gem,
    Player,
    Item,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Size {
    Open,
    Fixed(usize),
    /// Written as a sum, so that it is only known at run time.
    Computed(usize),
}

pub type Body = Vec<Rc<Stmt>>;

pub struct Stmt {
    pub kind: StmtKind,
    /// Whether it is left out. A declaration loses only its value.
    pub is_dropped: Cell<bool>,
    /// Whether the game may be ill-formed or endless without it.
    pub is_essential: bool,
    /// Where the printer last put it.
    pub line: Cell<usize>,
}

pub enum StmtKind {
    Declare(Variable, Option<Expr>),
    /// The operator is empty for a plain `=`.
    Assign(Expr, &'static str, Expr),
    Increment(Expr),
    Place(Expr, i32),
    Print(Expr),
    Call(usize, Vec<Expr>),
    If(Expr, Body, Body),
    While(Expr, Body),
    /// With the type of the function's result.
    Return(Option<(Expr, Type)>),
    Repeat,
    GameOver,
}

#[derive(Clone)]
pub struct Expr {
    pub kind: ExprKind,
    /// With the sizes that are declared for it.
    pub ty: Type,
}

#[derive(Clone)]
pub enum ExprKind {
    Int(i32),
    Str(String),
    Bool(bool),
    Pair(Box<[Expr; 2]>),
    List(Vec<Expr>),
    Name(String),
    Index(Box<[Expr; 2]>),
    Member(Box<Expr>, String),
    Call(usize, Vec<Expr>),
    Len(Box<Expr>),
    Binary(&'static str, Box<[Expr; 2]>),
    /// The players or the items in a column, as its type says.
    Cell(i32),
    Order,
}

impl Base {
    pub fn with(self, sizes: &[Size]) -> Type {
        Type { base: self, sizes: sizes.to_vec() }
    }

    pub fn is_piece(self) -> bool {
        matches!(self, Self::Gem | Self::Player | Self::Item)
    }

    pub fn expr(self, kind: ExprKind) -> Expr {
        Expr { kind, ty: self.with(&[]) }
    }
}

impl Size {
    pub fn length(self) -> Option<usize> {
        match self {
            Self::Open => None,
            Self::Fixed(length) | Self::Computed(length) => Some(length),
        }
    }
}

impl Type {
    pub fn item(&self) -> Self {
        self.base.with(&self.sizes[1..])
    }

    /// How many dimensions a declaration makes, and an assignment copies into.
    pub fn sized_depth(&self) -> usize {
        self.sizes.iter().take_while(|&&size| size != Size::Open).count()
    }
}

impl Variable {
    pub fn read(&self) -> Expr {
        Expr { kind: ExprKind::Name(self.name.clone()), ty: self.ty.clone() }
    }
}

impl Expr {
    pub fn int(value: i32) -> Self {
        Base::Int.expr(ExprKind::Int(value))
    }

    pub fn text(text: &str) -> Self {
        Base::Str.expr(ExprKind::Str(text.into()))
    }

    pub fn binary(base: Base, left: Self, sign: &'static str, right: Self) -> Self {
        base.expr(ExprKind::Binary(sign, Box::new([left, right])))
    }

    pub fn index(self, index: Self) -> Self {
        Self { ty: self.ty.item(), kind: ExprKind::Index(Box::new([self, index])) }
    }

    pub fn member(self, name: &str, ty: Type) -> Self {
        Self { kind: ExprKind::Member(Box::new(self), name.into()), ty }
    }

    pub fn len(self) -> Self {
        Base::Int.expr(ExprKind::Len(Box::new(self)))
    }
}

impl StmtKind {
    pub fn droppable(self) -> Rc<Stmt> {
        self.into_stmt(false)
    }

    pub fn essential(self) -> Rc<Stmt> {
        self.into_stmt(true)
    }

    fn into_stmt(self, is_essential: bool) -> Rc<Stmt> {
        Rc::new(Stmt { kind: self, is_dropped: Cell::new(false), is_essential, line: Cell::new(0) })
    }
}

impl Stmt {
    pub fn declared(&self) -> Option<(&Variable, Option<&Expr>)> {
        let StmtKind::Declare(variable, value) = &self.kind else { return None };
        Some((variable, value.as_ref().filter(|_| !self.is_dropped.get())))
    }

    pub fn is_left_out(&self) -> bool {
        self.is_dropped.get() && self.declared().is_none()
    }

    pub fn can_be_dropped(&self) -> bool {
        !self.is_essential
            && !self.is_dropped.get()
            && !matches!(self.kind, StmtKind::Declare(_, None))
    }
}

impl Game {
    /// Every statement, each before those inside it.
    pub fn statements(&self) -> Body {
        fn add(body: &Body, all: &mut Body) {
            for stmt in body {
                all.push(Rc::clone(stmt));
                match &stmt.kind {
                    StmtKind::If(_, yes, no) => {
                        add(yes, all);
                        add(no, all);
                    }
                    StmtKind::While(_, body) => add(body, all),
                    _ => {}
                }
            }
        }
        let blocks = [&self.game_over, &self.game_loop, &self.layout, &self.globals];
        let attributes = [&self.gem_attributes, &self.player_attributes];
        let mut all = Vec::new();
        for body in
            blocks.into_iter().chain(attributes).chain(self.functions.iter().map(|it| &it.body))
        {
            add(body, &mut all);
        }
        all
    }
}
