//! What follows a `.`: a piece's attribute, a coordinate's part, or a cell's list.

use super::Checker;
use super::attributes::{BUILT_IN, OF_EVERY_PIECE};
use super::build::struct_operand;
use super::types::{COORDINATE, is_piece};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Place, Selector, Type};
use crate::lang::check::messages::{did_you_mean, quote};
use crate::lang::grid::routines::Board;
use crate::lang::suggest::closest;
use crate::lang::syntax::ast::{self, Name};
use crate::source::Span;

impl Checker<'_> {
    pub(super) fn member(&mut self, owner: ast::Expr, name: &Name, span: Span) -> Option<Expr> {
        let owner = match owner.kind {
            ast::ExprKind::Call(call) if call.0.text == "Grid" => {
                return self.cell_list(call.1, owner.span, name, span);
            }
            kind => self.expression(ast::Expr { kind, span: owner.span })?,
        };
        let own = &self.types.built_in;
        let (member, routine) = match (owner.ty, name.text.as_str()) {
            (COORDINATE, "row") => (own.row, Board::Row),
            (COORDINATE, "col") => (own.col, Board::Col),
            (ty, _) if is_piece(ty) => return self.attribute_of(owner, name, span),
            _ => return self.cx.fail(self.no_such_member(&owner, name)),
        };
        Some(match owner.kind {
            ExprKind::Read(place) => {
                Expr::new(ExprKind::Read(place.with(Selector::Member(member))), Type::Int, span)
            }
            _ => Expr::routine(routine, vec![owner], Type::Int, span),
        })
    }

    /// The type of a list of pieces and the word that asks for one, by the list's name.
    pub(super) fn wanted_pieces(&mut self, name: &str, span: Span) -> Option<(Type, Expr)> {
        let (ty, word) = match name {
            "playerList" => (self.player(), Board::Players),
            "itemList" => (self.types.item, Board::Items),
            _ => {
                let error = Diagnostic::new(
                    Code::UnknownMember,
                    span,
                    "a cell has only a `playerList` and an `itemList`",
                );
                return self.cx.fail(error.advise("name one of those two"));
            }
        };
        Some((self.list_of(ty), Expr::routine(word, Vec::new(), Type::Int, span)))
    }

    fn cell_list(
        &mut self,
        arguments: Vec<ast::Expr>,
        call: Span,
        name: &Name,
        span: Span,
    ) -> Option<Expr> {
        let cell = match <[ast::Expr; 2]>::try_from(arguments) {
            Ok(both) => {
                self.expression(ast::Expr { kind: ast::ExprKind::Pair(Box::new(both)), span: call })
            }
            Err(_) => {
                self.cx.suppress_names_in(call);
                let error =
                    Diagnostic::new(Code::WrongArguments, call, "`Grid` takes a row and a column");
                self.cx.fail(error.advise("write two ints, as in `Grid(cell.row, cell.col)`"))
            }
        };
        let (ty, wanted) = self.wanted_pieces(&name.text, name.span)?;
        Some(Expr::routine(Board::PiecesIn, vec![cell?, wanted], ty, span))
    }

    fn attribute_of(&mut self, owner: Expr, name: &Name, span: Span) -> Option<Expr> {
        let (ty, own) = (owner.ty, &self.types.built_in);
        let members = [own.position, own.display, own.exists, own.exists, own.win, own.player_type];
        let built_in = self.built_in_names(ty).iter().position(|it| *it == name.text);
        let declared = self.types.piece_type(ty).and_then(|it| it.attributes.get(&name.text));
        let declared = declared.map(|it| it.member);
        if built_in.is_none() && declared.is_none() {
            return match self.cx.is_suppressed(&name.text) {
                true => self.cx.fail_silently(),
                false => self.cx.fail(self.no_such_member(&owner, name)),
            };
        }
        let at = owner.span;
        let operands =
            vec![struct_operand(ty, at), owner, Expr::text(&quote(self.cx.source, at), at)];
        let piece = Expr::routine(Board::CheckedPiece, operands, ty, at);
        let Some(declared) = declared else {
            return Some(self.built_in_attribute(piece, members[built_in?], span));
        };
        let piece = self.of_owning_type(piece, name);
        let member = declared.or_else(|| self.cx.fail_silently())?;
        Some(Expr::new(
            ExprKind::Read(Place::through(piece, member)),
            self.cx.program.variables[member].ty,
            span,
        ))
    }

    fn built_in_names(&self, ty: Type) -> &'static [&'static str] {
        match ty {
            COORDINATE => &["row", "col"],
            _ if ty == self.player() => &BUILT_IN,
            _ if is_piece(ty) => &BUILT_IN[..OF_EVERY_PIECE],
            _ => &[],
        }
    }

    fn no_such_member(&self, owner: &Expr, name: &Name) -> Diagnostic {
        let (ty, word) = (owner.ty, &name.text);
        let error = Diagnostic::new(
            Code::UnknownMember,
            name.span,
            format!("{} has no `{word}`", self.a(ty)),
        );
        let declared = self.types.piece_type(ty).into_iter().flat_map(|it| it.attributes.keys());
        let known = self.built_in_names(ty).iter().copied().chain(declared.map(|it| it.as_str()));
        if let Some(meant) = closest(word, known) {
            return did_you_mean(error, name, meant);
        }
        if is_piece(ty) && matches!(word.as_str(), "row" | "col") {
            let error = error.advise("that is a part of its position");
            return error.fix(name.span.before(), "position.");
        }
        let declare_in = |head: &str| {
            format!(
                "declare it with its type inside `{head} {{ }}`, as in `int {word}` or `string {word}`"
            )
        };
        error.advise(match ty {
            COORDINATE => "its two parts are `.row` and `.col`".into(),
            Type::List(_) | Type::Str => {
                format!("to measure it, write `len({})`", quote(self.cx.source, owner.span))
            }
            _ if ty == self.types.item => {
                "an `Item` has only `position`, `displayString` and `exists`".into()
            }
            _ if ty == self.player() => declare_in("Player"),
            _ if is_piece(ty) => declare_in(&format!("Item {}", self.word(ty))),
            _ => {
                "only pieces and coordinates have parts, so remove the `.` and what follows".into()
            }
        })
    }
}
