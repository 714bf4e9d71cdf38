//! Declares the functions, blocks and handlers from their heads. Each becomes a function of the IR.

use std::rc::Rc;

use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Function, FunctionId, Type, VariableId};
use crate::lang::check::NameKind;
use crate::lang::check::messages::declared_twice;
use crate::lang::grid::ast::{Body, Head, Parameter};
use crate::lang::grid::game::{Colocation, Subject};
use crate::lang::grid::lists::Size;
use crate::lang::grid::types::{COORDINATE, is_piece};
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

/// A name for a parameter. A handler's piece has two, such as `self` and `Gem`.
pub struct ParameterName {
    pub name: Name,
    /// `None` if its type is unknown.
    pub variable: Option<VariableId>,
    /// Where its type is written. `None` for a handler's piece, whose names are implicit.
    pub written: Option<Span>,
}

/// What is needed to check a call of a function, or a `return` in it.
#[derive(Clone)]
pub struct CallSignature {
    pub name: Span,
    /// A handler's are not in the IR's order: `self` is first in the IR, but last here.
    pub parameters: Rc<[ParameterName]>,
    /// `Some(Nothing)` if it has no result, and `None` if the written type is unknown.
    pub result: Option<Type>,
    pub result_sizes: Rc<[Size]>,
}

/// A function whose body has not been checked yet.
pub struct PendingBody {
    pub id: FunctionId,
    /// `None` once `layout_body` has taken it, so that `define` skips it.
    pub body: Option<Body>,
    /// The arguments of `Layout`.
    pub grid_size: Option<[ast::Expr; 2]>,
    /// The sizes in its parameter and result types: the `3` of `int[3]`, or `None` for `[]`.
    pub array_sizes: Vec<Option<ast::Expr>>,
    /// What it returns if it reaches its end: `true` for `checkMove`, `false` for `checkGameEnd`.
    pub default_result: Option<bool>,
}

impl Checker<'_> {
    pub(super) fn declare_function(&mut self, head: Head, body: Body) -> PendingBody {
        let (keyword, place) = (head.keyword(), body.head);
        let is_handler = !matches!(head, Head::Function(..));
        let function = Function { is_handler, ..body.function(keyword) };
        let id = self.cx.program.functions.add(function);
        if is_handler {
            self.record_block(&head, &body);
        }
        let (mut grid_size, mut array_sizes, mut default_result) = (None, Vec::new(), None);
        let (mut name_span, mut result, mut result_sizes) = (place, Some(Type::Nothing), [].into());
        let names = match head {
            Head::Function(name, parameters, written) => {
                let types = parameters.iter().map(|(ty, _)| ty).chain(&written);
                array_sizes = types.flat_map(|ty| ty.sizes.clone()).collect();
                result_sizes = written.iter().flat_map(Size::all_of).collect();
                let names = self.parameters(id, parameters);
                result = written.map_or(result, |written| self.written_type(&written));
                self.cx.declare(&name, NameKind::Function, Some(Meaning::Function(id)));
                self.describe_head(&name, &body);
                (self.cx.program.functions[id].name, name_span) = (name.text, name.span);
                names
            }
            Head::CheckMove(subject, ends) => {
                default_result = Some(true);
                self.check_move_parameters(id, &subject, ends, place)
            }
            Head::Colocation(host, mover, ty) => self.colocation_parameters(id, host, mover, ty),
            other => {
                self.declare_block(keyword, id);
                grid_size = if let Head::Layout(size) = other { Some(size) } else { None };
                default_result = (keyword == "checkGameEnd").then_some(false);
                Vec::new()
            }
        };
        result = default_result.map_or(result, |_| Some(Type::Bool));
        self.cx.program.functions[id].result = result.filter(|&ty| ty != Type::Nothing);
        let signature =
            CallSignature { name: name_span, parameters: names.into(), result, result_sizes };
        self.signatures.insert(id, signature);
        PendingBody { id, body: Some(body), grid_size, array_sizes, default_result }
    }

    fn declare_block(&mut self, keyword: &str, id: FunctionId) {
        let block = match keyword {
            "Layout" => &mut self.layout,
            "gameLoop" => &mut self.game_loop,
            "gameOver" => &mut self.turn.game_over,
            _ => &mut self.turn.check_end,
        };
        let (first, functions) = (*block.get_or_insert(id), &self.cx.program.functions);
        if first != id {
            let name = Name { text: keyword.into(), span: functions[id].head };
            let error = declared_twice(&name, functions[first].head);
            let advice = "a game has only one, so put their statements together";
            self.cx.report.add(error.advise(advice));
        }
    }

    fn parameters(&mut self, id: FunctionId, written: Vec<Parameter>) -> Vec<ParameterName> {
        let parameter = |(written, name): Parameter| {
            let ty = self.written_type(&written);
            let variable = self.cx.add_parameter(id, &name.text, ty);
            self.store_sizes(variable, &written);
            ParameterName { name, variable, written: Some(written.span) }
        };
        written.into_iter().map(parameter).collect()
    }

    /// Registers `name.checkMove(ends)` and adds its parameters: `self`, then the move's two ends.
    fn check_move_parameters(
        &mut self,
        id: FunctionId,
        name: &Name,
        ends: Vec<Parameter>,
        head: Span,
    ) -> Vec<ParameterName> {
        self.name_handler(id, format!("{}_checkMove", name.text));
        let (subject, self_names) = self.piece_parameter(id, name, "self");
        self.turn.move_checks.extend(subject.map(|subject| (id, subject)));
        let ends = self.parameters(id, ends);
        let is_cell = |end: &ParameterName| {
            end.variable.is_none_or(|it| self.cx.program.variables[it].ty == COORDINATE)
        };
        if ends.len() != 2 || !ends.iter().all(is_cell) {
            let error =
                Diagnostic::new(Code::WrongArguments, head, "`checkMove` takes two coordinates");
            self.cx.report.add(error.advise("write `checkMove(coordinate start, coordinate end)`"));
        }
        ends.into_iter().chain(self_names).collect()
    }

    /// Registers `host.colocation(mover, "ty")` and adds its parameters: `self`, then `other`.
    fn colocation_parameters(
        &mut self,
        id: FunctionId,
        host: Name,
        mover: Name,
        ty: Option<(Rc<String>, Span)>,
    ) -> Vec<ParameterName> {
        let is_word = |ty: &&(Rc<String>, Span)| ty.0.bytes().all(|it| it.is_ascii_alphanumeric());
        let prefix = ty.as_ref().filter(is_word).map_or(String::new(), |(ty, _)| format!("{ty}_"));
        self.name_handler(id, format!("{}_colocation_{prefix}{}", host.text, mover.text));
        let (host, self_names) = self.piece_parameter(id, &host, "self");
        let (mover, other_names) = self.piece_parameter(id, &mover, "other");
        let (mover_type, type_span) = ty.unzip();
        if let Some(span) = type_span.filter(|_| mover.is_some_and(|it| it.ty != self.player())) {
            let error = Diagnostic::new(Code::WrongArguments, span, "only a player has a type");
            self.cx.report.add(error.advise("leave this out"));
        }
        if let Some((host, mover)) = host.zip(mover) {
            self.turn.colocations.push(Colocation { handler: id, host, mover, mover_type });
        }
        other_names.into_iter().chain(self_names).collect()
    }

    fn name_handler(&mut self, id: FunctionId, name: String) {
        let function = &mut self.cx.program.functions[id];
        (function.name, function.is_generated) = (name.into(), true);
    }

    /// Adds the parameter for one of a handler's pieces. `role` is `self` or `other`.
    fn piece_parameter(
        &mut self,
        id: FunctionId,
        name: &Name,
        role: &str,
    ) -> (Option<Subject>, [ParameterName; 2]) {
        let subject = self.subject(name);
        let variable = self.cx.add_parameter(id, role, subject.map(|subject| subject.ty));
        self.read_only.extend(variable);
        let span = name.span.before();
        let alias = |text: &str| ParameterName {
            name: Name { text: text.into(), span },
            variable,
            written: None,
        };
        (subject, [alias(role), alias(&name.text)])
    }

    /// The pieces that a name in a handler's head stands for: a type's (`Gem`), or a variable's.
    fn subject(&mut self, name: &Name) -> Option<Subject> {
        let Some(Meaning::Variable(id)) = self.cx.lookup(&name.text).and_then(|it| it.meaning)
        else {
            // An unknown word in lower case was more probably meant as a variable.
            if name.text.starts_with(char::is_lowercase) {
                self.cx.resolve(name, NameKind::Variable)?;
            }
            return Some(Subject { ty: self.named_type(name)?, variable: None });
        };
        let ty = self.cx.program.variables[id].ty;
        if is_piece(ty) {
            return Some(Subject { ty, variable: Some(id) });
        }
        let message =
            format!("`{}` is {}, and only a piece has handlers", name.text, self.with_article(ty));
        let advice = "name `Player`, an item type, or a piece of `Layout`";
        self.reject(Code::WrongType, name.span, &message, advice)
    }
}
