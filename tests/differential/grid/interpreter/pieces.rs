//! Making pieces, and the order of the players.

use super::values::{Place, Value};
use super::{FAILURE, Flow, Interpreter, Piece};
use crate::grid::tree::*;

impl Interpreter<'_> {
    pub(super) fn new_piece(&mut self, base: Base) -> Flow<Value> {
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

    pub(super) fn set_order(&mut self, players: Vec<usize>) {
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

    pub(super) fn drop_leavers(&mut self) {
        let stays = |player: &usize| self.pieces[*player].can_play();
        self.next_in_order = self.order[..self.next_in_order].iter().filter(|it| stays(it)).count();
        self.order.retain(stays);
    }

    pub(super) fn need_grid(&self) -> Flow {
        if self.has_grid { Ok(()) } else { Err(FAILURE) }
    }
}

pub(super) fn piece_number(value: &Value) -> Flow<usize> {
    if let Value::Piece(Some(number)) = value { Ok(*number) } else { Err(FAILURE) }
}
