//! Functions and blocks, each of which becomes a function, and their bodies.

use std::rc::Rc;

use super::handlers::{Meeting, Subject};
use super::top_level::Announced;
use super::types::zero;
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::routines::Board;
use crate::ir::{
    self, Expr, Function, FunctionId, Role, Stmt, StmtKind, Type, Variable, VariableId, flow,
};
use crate::lang::check::messages::declared_twice;
use crate::lang::check::{Check, Kind};
use crate::lang::grid::ast::{Body, Head, Parameter, StatementKind};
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
    /// `p`, once it has been used.
    pub player: Option<VariableId>,
    /// What `gameOver()` calls, once it has been used.
    pub ending: Option<FunctionId>,
    pub repeats: bool,
    /// The index of the first item after the globals.
    pub end_of_globals: usize,
}

/// What a call needs to know. What is `None` has a type that is unknown.
#[derive(Clone)]
pub struct Signature {
    pub name: Span,
    pub parameters: Rc<[(Name, Option<VariableId>)]>,
    pub result: Option<Type>,
}

/// A function whose body has not been checked yet.
pub struct Defined {
    pub id: FunctionId,
    body: Option<Body>,
    /// The names of its parameters, of which one may have several. Of two alike, the first wins.
    names: Vec<(Name, Option<VariableId>)>,
    size: Option<[ast::Expr; 2]>,
    /// What it returns if it reaches its end.
    verdict: Option<bool>,
}

impl Checker<'_> {
    pub(super) fn announce(&mut self, head: Head, body: Body) -> Defined {
        let (keyword, place) = (head.keyword(), body.head);
        let function = Function {
            name: keyword.into(),
            head: place,
            end: body.end,
            is_handler: !matches!(head, Head::Function(..)),
            ..Function::default()
        };
        let id = self.kit.program.functions.add(function);
        let mut defined =
            Defined { id, body: Some(body), names: Vec::new(), size: None, verdict: None };
        let (mut name_span, mut result) = (place, Some(Type::Nothing));
        match head {
            Head::Function(name, parameters, written) => {
                defined.names = self.parameters(id, parameters);
                result = written.map_or(result, |written| self.written_type(&written));
                self.kit.declare(&name, Kind::Function, Some(Meaning::Function(id)));
                (self.kit.program.functions[id].name, name_span) = (name.text, name.span);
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
        self.kit.program.functions[id].result = result.filter(|&ty| ty != Type::Nothing);
        let parameters = defined.names.as_slice().into();
        self.signatures.insert(id, Signature { name: name_span, parameters, result });
        defined
    }

    /// `Layout` comes before the other bodies, while it is known which of its variables are set.
    pub(super) fn layout(&mut self, defined: &mut Defined, announced: &[Announced]) {
        let (Some(body), Some(size)) = (defined.body.take(), defined.size.take()) else { return };
        self.kit.function = defined.id;
        body.enclose(&mut self.kit.program, &mut self.kit.report);
        let [rows, cols] =
            size.map(|it| self.value_for(it, Type::Int, || "the grid's size must be".into()));
        let make = |(rows, cols)| {
            Expr::routine(Board::MakeGrid, vec![rows, cols], Type::Nothing, body.head.before())
        };
        let grid = rows.zip(cols).map(make).map(Stmt::evaluate);
        let (mut out, mut announced) = (Vec::new(), announced.iter());
        self.scoped(|checker| {
            for statement in body.statements {
                match statement.kind {
                    _ if checker.kit.should_stop() => break,
                    StatementKind::Declaration(declared) => {
                        let variables = announced.next().map_or(&[][..], Vec::as_slice);
                        checker.set_up(*declared, variables, statement.span, &mut out);
                    }
                    _ => checker.statement(statement, &mut out),
                }
            }
        });
        ir::prepend(&mut out, grid);
        self.kit.program.functions[defined.id].body = out;
    }

    pub(super) fn define(
        &mut self,
        Defined { id, body, names, verdict, .. }: Defined,
    ) -> FunctionId {
        let Some(body) = body else { return id };
        self.kit.function = id;
        body.enclose(&mut self.kit.program, &mut self.kit.report);
        let mut checked = self.scoped(|checker| {
            for (index, (name, variable)) in names.iter().enumerate() {
                let is_alias = name.span.range().is_empty();
                if !is_alias || names[..index].iter().all(|(earlier, _)| earlier.text != name.text)
                {
                    checker.kit.declare(name, Kind::Parameter, variable.map(Meaning::Variable));
                }
            }
            checker.statements(body.statements)
        });
        if let Some(verdict) = verdict.filter(|_| flow::can_finish(&checked)) {
            let end = body.end.before();
            checked.push(Stmt::new(StmtKind::Return(Some(Expr::bool(verdict, end))), end));
        }
        self.return_after_endings(&mut checked);
        self.kit.program.functions[id].body = checked;
        id
    }

    /// A function of the compiler's own, whose body is yet to come.
    pub(super) fn generated(&mut self, name: &str, result: Option<Type>, span: Span) -> FunctionId {
        let function = Function {
            name: name.into(),
            result,
            head: span,
            end: span,
            is_generated: true,
            ..Function::default()
        };
        self.kit.program.functions.add(function)
    }

    pub(super) fn add_parameter(
        &mut self,
        function: FunctionId,
        name: &str,
        ty: Type,
    ) -> VariableId {
        let id = self.kit.program.variables.add(Variable::new(name, ty, Role::Parameter));
        self.kit.program.functions[function].parameters.push(id);
        id
    }

    pub(super) fn returned(&mut self, value: Option<ast::Expr>, span: Span) -> Option<StmtKind> {
        let name = self.kit.program.functions[self.kit.function].name.clone();
        let error = |message: String| Diagnostic::new(Code::BadReturn, span, message);
        let error = match (value, self.signatures.get(&self.kit.function).and_then(|it| it.result))
        {
            (None, Some(Type::Nothing)) => return Some(StmtKind::Return(None)),
            (Some(value), Some(Type::Nothing)) => {
                let ty = self.expression(value)?.ty;
                let is_own = self.kit.peek(&name).is_some();
                let other_way = is_own
                    .then(|| format!("write `: {}` after its parameters, or ", self.word(ty)));
                error(format!("`{name}` has no result to return"))
                    .advise(format!("{}leave out the value", other_way.unwrap_or_default()))
            }
            (Some(value), Some(ty)) => {
                let value = self.value_for(value, ty, || "this `return` must give".into())?;
                return Some(StmtKind::Return(Some(value)));
            }
            (None, Some(ty)) => error(format!("this `return` must give {}", self.a(ty)))
                .advise("put the value after it, on the same line"),
            (value, None) => {
                return value.and_then(|it| self.expression(it)).and(self.kit.give_up());
            }
        };
        self.kit.refuse(error)
    }

    pub(super) fn repeat(&mut self, span: Span, out: &mut Vec<Stmt>) {
        let own = Some(self.kit.function);
        if own == self.game.layout || own == self.game.game_over {
            let error = Diagnostic::new(Code::Misplaced, span, "there is no turn to repeat here");
            return self.kit.report.add(error.advise("to do something again, use `while`"));
        }
        self.game.repeats = true;
        let result = self.kit.program.functions[self.kit.function].result;
        out.push(Stmt::evaluate(Expr::routine(Board::Repeat, Vec::new(), Type::Nothing, span)));
        out.push(Stmt::new(StmtKind::Return(result.map(|ty| zero(ty, span))), span));
    }

    fn announce_block(&mut self, keyword: &str, id: FunctionId) {
        let block = match keyword {
            "Layout" => &mut self.game.layout,
            "gameLoop" => &mut self.game.game_loop,
            "gameOver" => &mut self.game.game_over,
            _ => &mut self.game.check_end,
        };
        let (first, functions) = (*block.get_or_insert(id), &self.kit.program.functions);
        if first != id {
            let name = Name { text: keyword.into(), span: functions[id].head };
            let error = declared_twice(&name, functions[first].head);
            self.kit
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
            let variable =
                self.written_type(&written).map(|ty| self.add_parameter(id, &name.text, ty));
            variable.into_iter().for_each(|variable| self.note_size(variable, &written));
            (name, variable)
        };
        written.into_iter().map(parameter).collect()
    }
}
