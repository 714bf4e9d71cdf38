//! Plays a game as `docs/grid.md` says. Every array is shared by reference, and all is checked.

mod expressions;
mod pieces;
mod statements;
mod values;

use std::collections::HashMap;

use self::values::{Slot, Value};
use super::tree::*;

pub struct Outcome {
    pub output: String,
    pub end: End,
    /// The statements that were running when it stopped, outermost first.
    pub stack: Body,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Finished,
    Failed,
    /// It grew too large, or did something that the rules leave open.
    Abandoned,
}

pub fn run(game: &Game) -> Outcome {
    let mut interpreter = Interpreter {
        game,
        output: String::new(),
        stack: Vec::new(),
        steps: 0,
        globals: HashMap::new(),
        locals: HashMap::new(),
        pieces: Vec::new(),
        order: Vec::new(),
        next_in_order: 0,
        moves: None,
        has_grid: false,
        is_over: false,
    };
    let end = match interpreter.play() {
        Err(Jump::End(end)) => end,
        _ => End::Finished,
    };
    Outcome { output: interpreter.output, end, stack: interpreter.stack }
}

enum Jump {
    Return(Option<Value>),
    Repeat,
    End(End),
}

const FAILURE: Jump = Jump::End(End::Failed);
const ABANDON: Jump = Jump::End(End::Abandoned);

type Flow<T = ()> = Result<T, Jump>;
type Slots = HashMap<String, Slot>;

struct Piece {
    is_player: bool,
    col: Option<i32>,
    attributes: Slots,
}

impl Piece {
    fn is(&self, flag: &str) -> bool {
        self.attributes[flag].borrow().is_true()
    }

    fn can_play(&self) -> bool {
        self.is("exists") && !self.is("win")
    }
}

struct Interpreter<'g> {
    game: &'g Game,
    output: String,
    stack: Body,
    steps: usize,
    globals: Slots,
    /// No name hides another, so a call needs only one scope.
    locals: Slots,
    pieces: Vec<Piece>,
    order: Vec<usize>,
    next_in_order: usize,
    /// In a turn, each piece that was moved and where it was.
    moves: Option<Vec<(usize, Option<i32>)>>,
    has_grid: bool,
    is_over: bool,
}

impl Interpreter<'_> {
    fn play(&mut self) -> Flow {
        let game = self.game;
        self.globals.insert("p".into(), Value::Piece(None).into_slot());
        for (variable, _) in game.globals.iter().chain(&game.layout).filter_map(|it| it.declared())
        {
            let zero = if is_made_late(&variable.ty) {
                Value::list([])
            } else {
                Value::zero(&variable.ty)
            };
            self.globals.insert(variable.name.clone(), zero.into_slot());
        }
        let (constants, others) = game.globals.iter().cloned().partition(|it| is_settled(it));
        self.block(&constants)?;
        self.block(&others)?;
        self.has_grid = true;
        self.call_body(&game.layout, Slots::new())?;
        if self.order.is_empty() {
            return Err(ABANDON);
        }
        while !self.order.is_empty() {
            self.next_in_order %= self.order.len();
            self.globals["p"].replace(Value::Piece(Some(self.order[self.next_in_order])));
            self.next_in_order += 1;
            self.turn()?;
        }
        self.end_game()
    }

    fn turn(&mut self) -> Flow {
        loop {
            self.moves = Some(Vec::new());
            match self.call_body(&self.game.game_loop, Slots::new()) {
                Err(Jump::Repeat) => {}
                other => return other.map(|_| ()),
            }
        }
    }

    fn end_game(&mut self) -> Flow {
        self.moves = None;
        if !std::mem::replace(&mut self.is_over, true) {
            self.call_body(&self.game.game_over, Slots::new())?;
        }
        Err(Jump::End(End::Finished))
    }
}

/// An array with a computed size is empty until its declaration has run.
fn is_made_late(ty: &Type) -> bool {
    ty.sizes.iter().any(|size| matches!(size, Size::Computed(_)))
}

/// Whether a global has its value before any code runs.
fn is_settled(global: &Stmt) -> bool {
    fn is_constant(value: &Expr) -> bool {
        match &value.kind {
            ExprKind::List(items) => items.iter().all(is_constant),
            kind => matches!(kind, ExprKind::Int(_) | ExprKind::Str(_) | ExprKind::Bool(_)),
        }
    }
    let Some((Variable { ty, .. }, Some(value))) = global.declared() else { return false };
    is_constant(value) && !is_made_late(ty) && ty.sizes.first() != Some(&Size::Open)
}
