//! Statements and calls.

use std::rc::Rc;

use super::expressions::operate;
use super::pieces::piece_number;
use super::values::{Place, Value};
use super::{ABANDON, FAILURE, Flow, Interpreter, Jump, Slots, is_made_late};
use crate::grid::tree::*;

const MAX_STEPS: usize = 20_000;
const MAX_NESTING: usize = 40;

impl Interpreter<'_> {
    pub(super) fn call_body(&mut self, body: &Body, parameters: Slots) -> Flow<Option<Value>> {
        let callers = std::mem::replace(&mut self.locals, parameters);
        let flow = self.block(body);
        self.locals = callers;
        match flow {
            Err(Jump::Return(value)) => Ok(value),
            other => other.map(|()| None),
        }
    }

    pub(super) fn call(&mut self, number: usize, arguments: &[Expr]) -> Flow<Option<Value>> {
        let function = &self.game.functions[number];
        let mut parameters = Slots::new();
        for (Variable { name, ty }, argument) in function.parameters.iter().zip(arguments) {
            let value = self.value_of_sizes(argument, ty, 0)?;
            parameters.insert(name.clone(), value.into_slot());
        }
        self.call_body(&function.body, parameters)
    }

    pub(super) fn block(&mut self, body: &Body) -> Flow {
        for stmt in body.iter().filter(|stmt| !stmt.is_left_out()) {
            self.running(stmt, |this| this.statement(stmt))?;
        }
        Ok(())
    }

    /// Leaves the statement on the stack if the game ends inside it.
    pub(super) fn running(
        &mut self,
        stmt: &Rc<Stmt>,
        work: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow {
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

    pub(super) fn assign(&mut self, place: &Place, ty: &Type, value: &Expr) -> Flow {
        let old = place.read();
        let value = self.value_of_sizes(value, ty, ty.sized_depth())?;
        if ty.sized_depth() > 0 || place.is_own_row {
            return old.fill(ty, &value).ok_or(FAILURE);
        }
        place.write(value);
        Ok(())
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

    fn update(&mut self, target: &Expr, sign: &str, value: &Expr) -> Flow {
        let place = self.place(target)?;
        let old = place.read();
        place.write(operate(&old, sign, &self.value(value)?)?);
        Ok(())
    }
}
