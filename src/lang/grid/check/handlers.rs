//! The heads of `checkMove` and `colocation`: which pieces each is for, and their names in it.

use std::rc::Rc;

use super::types::{COORDINATE, is_piece};
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{FunctionId, Type, VariableId};
use crate::lang::check::NameKind;
use crate::lang::grid::ast::Parameter;
use crate::lang::syntax::ast::Name;
use crate::source::Span;

/// The pieces that a handler is for: those of a type, or the one in a variable.
#[derive(Clone, Copy)]
pub struct Subject {
    pub ty: Type,
    pub variable: Option<VariableId>,
}

pub struct Meeting {
    pub handler: FunctionId,
    pub host: Subject,
    pub mover: Subject,
    pub mover_type: Option<Rc<String>>,
}

impl Checker<'_> {
    pub(super) fn judge(
        &mut self,
        id: FunctionId,
        name: &Name,
        ends: Vec<Parameter>,
        head: Span,
    ) -> Vec<(Name, Option<VariableId>)> {
        self.name_handler(id, format!("{}_checkMove", name.text));
        let (subject, own) = self.handled(id, name, "self");
        self.game.judges.extend(subject.map(|subject| (id, subject)));
        let ends = self.parameters(id, ends);
        let is_cell = |end: &(Name, Option<VariableId>)| {
            end.1.is_none_or(|it| self.cx.program.variables[it].ty == COORDINATE)
        };
        if ends.len() != 2 || !ends.iter().all(is_cell) {
            let error =
                Diagnostic::new(Code::WrongArguments, head, "`checkMove` takes two coordinates");
            self.cx.report.add(error.advise("write `checkMove(coordinate start, coordinate end)`"));
        }
        ends.into_iter().chain(own).collect()
    }

    pub(super) fn meeting(
        &mut self,
        id: FunctionId,
        host: Name,
        mover: Name,
        ty: Option<(Rc<String>, Span)>,
    ) -> Vec<(Name, Option<VariableId>)> {
        let is_word = |ty: &&(Rc<String>, Span)| ty.0.bytes().all(|it| it.is_ascii_alphanumeric());
        let adjective = ty.as_ref().filter(is_word).map(|(ty, _)| format!("{ty}_"));
        self.name_handler(
            id,
            format!("{}_colocation_{}{}", host.text, adjective.unwrap_or_default(), mover.text),
        );
        let ((host, own), (mover, others)) =
            (self.handled(id, &host, "self"), self.handled(id, &mover, "other"));
        if let Some((_, span)) =
            ty.as_ref().filter(|_| mover.is_some_and(|it| it.ty != self.player()))
        {
            let error = Diagnostic::new(Code::WrongArguments, *span, "only a player has a type");
            self.cx.report.add(error.advise("leave this out"));
        }
        let mover_type = ty.map(|(ty, _)| ty);
        self.game.meetings.extend(host.zip(mover).map(|(host, mover)| Meeting {
            handler: id,
            host,
            mover,
            mover_type,
        }));
        others.into_iter().chain(own).collect()
    }

    fn name_handler(&mut self, id: FunctionId, name: String) {
        let function = &mut self.cx.program.functions[id];
        (function.name, function.is_generated) = (name.into(), true);
    }

    /// One of a handler's pieces, and the two names that it has there.
    fn handled(
        &mut self,
        id: FunctionId,
        name: &Name,
        role: &str,
    ) -> (Option<Subject>, [(Name, Option<VariableId>); 2]) {
        let subject = self.subject(name);
        let variable = self.cx.add_parameter(id, role, subject.map(|subject| subject.ty));
        self.fixed.extend(variable);
        let alias = |text: &str| (Name { text: text.into(), span: name.span.before() }, variable);
        (subject, [alias(role), alias(&name.text)])
    }

    fn subject(&mut self, name: &Name) -> Option<Subject> {
        let Some(Meaning::Variable(id)) = self.cx.lookup(&name.text).and_then(|it| it.meaning)
        else {
            return Some(Subject { ty: self.piece_type_named(name)?, variable: None });
        };
        let ty = self.cx.program.variables[id].ty;
        if is_piece(ty) {
            return Some(Subject { ty, variable: Some(id) });
        }
        let message = format!("`{}` is {}, and only a piece has handlers", name.text, self.a(ty));
        let error = Diagnostic::new(Code::WrongType, name.span, message);
        self.cx.fail(error.advise("name `Player`, an item type, or a piece of `Layout`"))
    }

    fn piece_type_named(&mut self, name: &Name) -> Option<Type> {
        // An unknown word with a small letter was more probably meant as one piece.
        if name.text.starts_with(char::is_lowercase) {
            self.cx.resolve(name, NameKind::Variable)?;
        }
        self.named_type(name)
    }
}
