//! Plays a game as `docs/grid.md` says. Every array is shared by reference, and all is checked.

use std::collections::HashMap;
use std::rc::Rc;

use super::tree::*;
use super::values::{Slot, Value};

const MAX_STEPS: usize = 20_000;
const MAX_NESTING: usize = 40;
const MAX_TEXT_BYTES: usize = 200;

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

struct Place {
    slot: Slot,
    /// The row or the column, if the place is a part of a coordinate.
    part: Option<usize>,
    is_own_row: bool,
}

impl Place {
    fn of(slot: &Slot) -> Self {
        Self { slot: Rc::clone(slot), part: None, is_own_row: false }
    }

    fn read(&self) -> Value {
        match (&*self.slot.borrow(), self.part) {
            (Value::Pair(parts), Some(part)) => Value::Int(parts[part]),
            (value, _) => value.clone(),
        }
    }

    fn write(&self, value: Value) {
        match (&mut *self.slot.borrow_mut(), self.part) {
            (Value::Pair(parts), Some(part)) => parts[part] = value.int(),
            (old, _) => *old = value,
        }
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

    fn call_body(&mut self, body: &Body, parameters: Slots) -> Flow<Option<Value>> {
        let callers = std::mem::replace(&mut self.locals, parameters);
        let flow = self.block(body);
        self.locals = callers;
        match flow {
            Err(Jump::Return(value)) => Ok(value),
            other => other.map(|()| None),
        }
    }

    fn call(&mut self, number: usize, arguments: &[Expr]) -> Flow<Option<Value>> {
        let function = &self.game.functions[number];
        let mut parameters = Slots::new();
        for (Variable { name, ty }, argument) in function.parameters.iter().zip(arguments) {
            let value = self.value_of_sizes(argument, ty, 0)?;
            parameters.insert(name.clone(), value.into_slot());
        }
        self.call_body(&function.body, parameters)
    }

    fn block(&mut self, body: &Body) -> Flow {
        for stmt in body.iter().filter(|stmt| !stmt.is_left_out()) {
            self.running(stmt, |this| this.statement(stmt))?;
        }
        Ok(())
    }

    /// Leaves the statement on the stack if the game ends inside it.
    fn running(&mut self, stmt: &Rc<Stmt>, work: impl FnOnce(&mut Self) -> Flow) -> Flow {
        self.stack.push(Rc::clone(stmt));
        self.steps += 1;
        if self.steps > MAX_STEPS || self.stack.len() > MAX_NESTING {
            return Err(ABANDON);
        }
        let flow = work(self);
        if !matches!(flow, Err(Jump::End(_))) {
            self.stack.pop();
        }
        flow
    }

    fn statement(&mut self, stmt: &Stmt) -> Flow {
        match &stmt.kind {
            StmtKind::Declare(variable, _) => {
                self.declare(variable, stmt.declared().and_then(|it| it.1))?
            }
            StmtKind::Assign(Expr { kind: ExprKind::Order, .. }, _, players) => {
                let players = self.value(players)?.items();
                self.set_order(players.iter().map(piece_number).collect::<Flow<_>>()?);
            }
            StmtKind::Assign(target, "", value) => {
                let place = self.place(target)?;
                self.assign(&place, &target.ty, value)?;
                self.drop_leavers();
            }
            StmtKind::Assign(target, sign, value) => self.update(target, sign, value)?,
            StmtKind::Increment(target) => self.update(target, "+", &Expr::int(1))?,
            StmtKind::Place(piece, col) => {
                let piece = piece_number(&self.value(piece)?)?;
                self.need_grid()?;
                let start = self.pieces[piece].col.replace(*col);
                if let Some(moves) = &mut self.moves {
                    moves.push((piece, start));
                }
            }
            StmtKind::Print(value) => {
                let line = format!("{}\n", self.value(value)?);
                self.output += &line;
            }
            StmtKind::Call(number, arguments) => _ = self.call(*number, arguments)?,
            StmtKind::If(condition, yes, no) => {
                let body = if self.value(condition)?.is_true() { yes } else { no };
                self.block(body)?;
            }
            StmtKind::While(condition, body) => {
                while self.value(condition)?.is_true() {
                    self.block(body)?;
                }
            }
            StmtKind::Return(value) => {
                let value = value.as_ref().map(|(it, ty)| self.value_of_sizes(it, ty, 0));
                return Err(Jump::Return(value.transpose()?));
            }
            StmtKind::Repeat => {
                for (piece, start) in self.moves.take().ok_or(FAILURE)?.into_iter().rev() {
                    self.pieces[piece].col = start;
                }
                return Err(Jump::Repeat);
            }
            StmtKind::GameOver => self.end_game()?,
        }
        Ok(())
    }

    fn declare(&mut self, Variable { name, ty }: &Variable, value: Option<&Expr>) -> Flow {
        let global = self.globals.get(name).map(Place::of);
        let is_new = global.is_none() || is_made_late(ty);
        let fresh = Place::of(&Value::zero(ty).into_slot());
        let place = global.as_ref().filter(|_| !is_new).unwrap_or(&fresh);
        match value {
            Some(value) => self.assign(place, ty, value)?,
            None if ty.base.is_piece() && ty.sizes.is_empty() => {
                place.write(self.new_piece(ty.base)?)
            }
            None => {}
        }
        match &global {
            Some(global) => global.write(place.read()),
            None => _ = self.locals.insert(name.clone(), Rc::clone(&fresh.slot)),
        }
        Ok(())
    }

    fn assign(&mut self, place: &Place, ty: &Type, value: &Expr) -> Flow {
        let old = place.read();
        let value = self.value_of_sizes(value, ty, ty.sized_depth())?;
        if ty.sized_depth() > 0 || place.is_own_row {
            return old.fill(ty, &value).ok_or(FAILURE);
        }
        place.write(value);
        Ok(())
    }

    fn update(&mut self, target: &Expr, sign: &str, value: &Expr) -> Flow {
        let place = self.place(target)?;
        let old = place.read();
        place.write(operate(&old, sign, &self.value(value)?)?);
        Ok(())
    }

    fn new_piece(&mut self, base: Base) -> Flow<Value> {
        let (number, is_player, game) = (self.pieces.len(), base == Base::Player, self.game);
        let built_in = [
            ("exists", Value::Bool(true)),
            ("win", Value::Bool(false)),
            ("displayString", Value::Str(String::new())),
            ("type", Value::Str(String::new())),
            ("mana", Value::Int(0)),
        ];
        let attributes = built_in.map(|(name, value)| (name.into(), value.into_slot())).into();
        self.pieces.push(Piece { is_player, col: None, attributes });
        for stmt in if is_player { &game.player_attributes } else { &game.gem_attributes } {
            let (Variable { name, ty }, value) = stmt.declared().unwrap();
            let slot = Value::zero(ty).into_slot();
            if let Some(value) = value {
                self.running(stmt, |this| this.assign(&Place::of(&slot), ty, value))?;
            }
            self.pieces[number].attributes.insert(name.clone(), slot);
        }
        Ok(Value::Piece(Some(number)))
    }

    fn set_order(&mut self, players: Vec<usize>) {
        let last_place = |player: &usize| players.iter().rposition(|it| it == player);
        let (played, waiting) = self.order.split_at(self.next_in_order);
        self.next_in_order = match piece_number(&self.globals["p"].borrow()) {
            Ok(current) => last_place(&current)
                .map(|place| place + 1)
                .or_else(|| waiting.iter().chain(played).find_map(last_place))
                .unwrap_or(0),
            Err(_) => 0,
        };
        self.order = players;
        self.drop_leavers();
    }

    fn drop_leavers(&mut self) {
        let stays = |player: &usize| self.pieces[*player].can_play();
        self.next_in_order = self.order[..self.next_in_order].iter().filter(|it| stays(it)).count();
        self.order.retain(stays);
    }

    fn need_grid(&self) -> Flow {
        if self.has_grid { Ok(()) } else { Err(FAILURE) }
    }

    fn place(&mut self, expr: &Expr) -> Flow<Place> {
        Ok(match &expr.kind {
            ExprKind::Name(name) => {
                Place::of(self.locals.get(name).unwrap_or_else(|| &self.globals[name]))
            }
            ExprKind::Index(parts) => {
                let (array, index) = (self.value(&parts[0])?, self.value(&parts[1])?.int());
                let array = array.array();
                let slot = usize::try_from(index).ok().and_then(|index| array.items.get(index));
                Place { is_own_row: array.has_own_rows, ..Place::of(slot.ok_or(FAILURE)?) }
            }
            ExprKind::Member(owner, name) if owner.ty.base == Base::Coordinate => {
                Place { part: Some(usize::from(name == "col")), ..self.place(owner)? }
            }
            ExprKind::Member(owner, name) => {
                let number = piece_number(&self.value(owner)?)?;
                let attributes = &self.pieces[number].attributes;
                let own = attributes["type"].borrow().to_string();
                if name == "mana" && (0..self.game.types_with_mana).all(|n| own != format!("t{n}"))
                {
                    return Err(FAILURE);
                }
                Place::of(&attributes[name])
            }
            _ => Place::of(&self.value(expr)?.into_slot()),
        })
    }

    /// The value, which must have the type's sizes below those that it is copied into.
    fn value_of_sizes(&mut self, expr: &Expr, ty: &Type, copied: usize) -> Flow<Value> {
        let value = self.value(expr)?;
        if value.has_sizes(&ty.sizes, copied) { Ok(value) } else { Err(FAILURE) }
    }

    fn value(&mut self, expr: &Expr) -> Flow<Value> {
        let value = match &expr.kind {
            ExprKind::Int(value) => Value::Int(*value),
            ExprKind::Str(text) => Value::Str(text.clone()),
            ExprKind::Bool(value) => Value::Bool(*value),
            ExprKind::Pair(parts) => {
                Value::Pair([self.value(&parts[0])?.int(), self.value(&parts[1])?.int()])
            }
            ExprKind::List(items) => {
                Value::list(items.iter().map(|it| self.value(it)).collect::<Flow<Vec<_>>>()?)
            }
            ExprKind::Name(_) | ExprKind::Index(_) | ExprKind::Member(..) => {
                self.place(expr)?.read()
            }
            ExprKind::Call(number, arguments) => self.call(*number, arguments)?.unwrap(),
            ExprKind::Len(value) => Value::Int(match self.value(value)? {
                Value::Str(text) => text.chars().count() as i32,
                array => array.array().items.len() as i32,
            }),
            ExprKind::Binary(sign, sides) => match (*sign, self.value(&sides[0])?) {
                ("and", left @ Value::Bool(false)) | ("or", left @ Value::Bool(true)) => left,
                ("and" | "or", _) => self.value(&sides[1])?,
                (_, left) => operate(&left, sign, &self.value(&sides[1])?)?,
            },
            ExprKind::Cell(col) => {
                self.need_grid()?;
                let is_listed = |piece: &Piece| {
                    piece.is_player == (expr.ty.base == Base::Player)
                        && piece.col == Some(*col)
                        && piece.is("exists")
                };
                let numbers = (0..self.pieces.len()).filter(|&it| is_listed(&self.pieces[it]));
                Value::list(numbers.map(|number| Value::Piece(Some(number))))
            }
            ExprKind::Order => Value::list(self.order.iter().map(|&it| Value::Piece(Some(it)))),
        };
        // A name's sizes are checked when it gets its array, whose rows may be renamed later.
        if value.has_sizes(&expr.ty.sizes, 0) { Ok(value) } else { Err(ABANDON) }
    }
}

fn operate(left: &Value, sign: &str, right: &Value) -> Flow<Value> {
    let (a, b) = match (left, right) {
        _ if sign == "==" || sign == "!=" => {
            return Ok(Value::Bool((left.to_string() == right.to_string()) == (sign == "==")));
        }
        (&Value::Int(a), &Value::Int(b)) => (i64::from(a), i64::from(b)),
        _ => {
            let joined = format!("{left}{right}");
            return if joined.len() > MAX_TEXT_BYTES {
                Err(ABANDON)
            } else {
                Ok(Value::Str(joined))
            };
        }
    };
    let result = match sign {
        "<" => return Ok(Value::Bool(a < b)),
        ">=" => return Ok(Value::Bool(a >= b)),
        "+" => Some(a + b),
        "-" => Some(a - b),
        "*" => Some(a * b),
        "/" => a.checked_div(b),
        _ => a.checked_rem(b),
    };
    result.and_then(|it| i32::try_from(it).ok()).map(Value::Int).ok_or(FAILURE)
}

fn piece_number(value: &Value) -> Flow<usize> {
    if let Value::Piece(Some(number)) = value { Ok(*number) } else { Err(FAILURE) }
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
