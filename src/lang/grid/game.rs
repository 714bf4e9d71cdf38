//! What `check` tells `lower` about a game, besides its IR.

use std::rc::Rc;

use super::lists::ArraySizes;
use super::types::Types;
use crate::ir::{FunctionId, Type, VariableId};

pub struct Game {
    pub types: Types,
    pub sizes: ArraySizes,
    pub layout: FunctionId,
    pub game_loop: FunctionId,
    pub turn: TurnParts,
    /// The index in `Program::items` just after the last global.
    pub end_of_globals: usize,
}

/// The optional parts of a game, which the turn loop must call or allow for.
#[derive(Default)]
pub struct TurnParts {
    pub check_end: Option<FunctionId>, // The author's `checkGameEnd` block.
    /// The author's `gameOver` block.
    pub game_over: Option<FunctionId>,
    /// Each `checkMove` handler, with the pieces whose moves it may refuse.
    pub move_checks: Vec<(FunctionId, Subject)>,
    pub colocations: Vec<Colocation>,
    /// `p`, the player whose turn it is, if the game uses it.
    pub player: Option<VariableId>,
    /// The generated function that a call of `gameOver()` becomes. It runs `game_over` and exits.
    pub end_game: Option<FunctionId>,
    pub has_repeat: bool, // Whether the game has a `repeat` statement anywhere.
}

/// The pieces that a handler is for: those of a type, or the one in a variable.
#[derive(Clone, Copy)]
pub struct Subject {
    pub ty: Type,
    pub variable: Option<VariableId>,
}

/// `host.colocation(mover, "mover_type") { }`, which runs when `mover` enters the cell of `host`.
pub struct Colocation {
    pub handler: FunctionId,
    pub host: Subject,
    pub mover: Subject,
    /// The text that the mover's `type` member must equal, such as `"evil"`. `None` accepts any.
    pub mover_type: Option<Rc<String>>,
}
