//! The heads of functions and blocks, each of which becomes a function.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::handlers::{Meeting, Subject};
use super::sizes::Size;
use super::{Checker, Meaning};
use crate::ir::{Function, FunctionId, Item, Type, VariableId};
use crate::lang::check::NameKind;
use crate::lang::check::messages::declared_twice;
use crate::lang::grid::ast::{Body, Head, Parameter};
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

/// What the turn loop is made from.
#[derive(Default)]
pub struct Game {
    pub layout: Option<FunctionId>,
    pub game_loop: Option<FunctionId>,
    pub check_end: Option<FunctionId>,
    pub game_over: Option<FunctionId>,
    pub judges: Vec<(FunctionId, Subject)>,
    pub meetings: Vec<Meeting>,
    /// For each attribute that many types of player share, the global that lists them.
    pub type_lists: FxHashMap<SmolStr, VariableId>,
    /// The declarations of those lists, which the author's globals may need.
    pub first_globals: Vec<Item>,
    /// `p`, once it has been used.
    pub player: Option<VariableId>,
    /// What `gameOver()` calls, once it has been used.
    pub ending: Option<FunctionId>,
    pub repeats: bool,
    pub sets_order: bool,
    /// The index of the first item after the globals.
    pub end_of_globals: usize,
}

/// What a call needs to know. What is `None` has a type that is unknown.
#[derive(Clone)]
pub struct Signature {
    pub name: Span,
    pub parameters: Rc<[(Name, Option<VariableId>)]>,
    pub result: Option<Type>,
    pub result_sizes: Rc<[Size]>,
}

/// A function whose body has not been checked yet.
pub struct Defined {
    pub id: FunctionId,
    pub body: Option<Body>,
    /// The names of its parameters, of which one may have several. Of two alike, the first wins.
    pub names: Vec<(Name, Option<VariableId>)>,
    pub size: Option<[ast::Expr; 2]>,
    /// What is written in the brackets of its parameters' types and its result's.
    pub array_sizes: Vec<Option<ast::Expr>>,
    /// What it returns if it reaches its end.
    pub verdict: Option<bool>,
}

impl Checker<'_> {
    pub(super) fn announce(&mut self, head: Head, body: Body) -> Defined {
        let (keyword, place) = (head.keyword(), body.head);
        let is_handler = !matches!(head, Head::Function(..));
        let function = Function { is_handler, ..body.function(keyword) };
        let id = self.cx.program.functions.add(function);
        let mut defined = Defined {
            id,
            body: Some(body),
            names: Vec::new(),
            size: None,
            array_sizes: Vec::new(),
            verdict: None,
        };
        let (mut name_span, mut result) = (place, Some(Type::Nothing));
        let mut result_sizes = Rc::default();
        match head {
            Head::Function(name, parameters, written) => {
                let types = parameters.iter().map(|(ty, _)| ty).chain(&written);
                defined.array_sizes = types.flat_map(|ty| ty.sizes.clone()).collect();
                result_sizes = written.iter().flat_map(Size::all_of).collect();
                defined.names = self.parameters(id, parameters);
                result = written.map_or(result, |written| self.written_type(&written));
                self.cx.declare(&name, NameKind::Function, Some(Meaning::Function(id)));
                (self.cx.program.functions[id].name, name_span) = (name.text, name.span);
            }
            Head::CheckMove(subject, parameters) => {
                defined.names = self.judge(id, &subject, parameters, place);
                defined.verdict = Some(true);
            }
            Head::Colocation(host, mover, ty) => defined.names = self.meeting(id, host, mover, ty),
            other => {
                self.announce_block(keyword, id);
                defined.size = if let Head::Layout(size) = other { Some(size) } else { None };
                defined.verdict = (keyword == "checkGameEnd").then_some(false);
            }
        }
        result = defined.verdict.map_or(result, |_| Some(Type::Bool));
        self.cx.program.functions[id].result = result.filter(|&ty| ty != Type::Nothing);
        let parameters = defined.names.as_slice().into();
        self.signatures.insert(id, Signature { name: name_span, parameters, result, result_sizes });
        defined
    }

    fn announce_block(&mut self, keyword: &str, id: FunctionId) {
        let block = match keyword {
            "Layout" => &mut self.game.layout,
            "gameLoop" => &mut self.game.game_loop,
            "gameOver" => &mut self.game.game_over,
            _ => &mut self.game.check_end,
        };
        let (first, functions) = (*block.get_or_insert(id), &self.cx.program.functions);
        if first != id {
            let name = Name { text: keyword.into(), span: functions[id].head };
            let error = declared_twice(&name, functions[first].head);
            self.cx
                .report
                .add(error.advise("a game has only one, so put their statements together"));
        }
    }

    pub(super) fn parameters(
        &mut self,
        id: FunctionId,
        written: Vec<Parameter>,
    ) -> Vec<(Name, Option<VariableId>)> {
        let parameter = |(written, name): Parameter| {
            let ty = self.written_type(&written);
            let variable = self.cx.add_parameter(id, &name.text, ty);
            variable.into_iter().for_each(|variable| self.note_size(variable, &written));
            (name, variable)
        };
        written.into_iter().map(parameter).collect()
    }
}
