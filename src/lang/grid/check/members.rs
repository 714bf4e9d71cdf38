//! What follows a `.`: a piece's attribute, a coordinate's part, or a cell's list.

use smol_str::format_smolstr;

use super::Checker;
use super::pieces::{BUILT_IN, OF_EVERY_PIECE};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Item, Place, Role, Selector, Stmt, Type, Variable, VariableId};
use crate::lang::check::messages::{did_you_mean, quote};
use crate::lang::grid::build::struct_operand;
use crate::lang::grid::lists::list_literal;
use crate::lang::grid::routines::Board;
use crate::lang::grid::types::{COORDINATE, is_piece};
use crate::lang::suggest::closest;
use crate::lang::syntax::ast::{self, Name};
use crate::source::{Span, Trivia};

/// An attribute declared in `type = "evil" { }` has a check of the player's type at each use. The
/// check lists up to this many allowed types itself; a longer list is stored once, in a global.
const MAX_INLINE_TYPES: usize = 3;

impl Checker<'_> {
    pub(super) fn member(&mut self, owner: ast::Expr, name: &Name, span: Span) -> Option<Expr> {
        let owner = match owner.kind {
            ast::ExprKind::Call(call) if call.0.text == "Grid" => {
                return self.cell_list(call.1, owner.span, name, span);
            }
            kind => self.expression(ast::Expr { kind, span: owner.span })?,
        };
        let built_in = &self.types.built_in;
        let (member, routine) = match (owner.ty, name.text.as_str()) {
            (COORDINATE, "row") => (built_in.row, Board::Row),
            (COORDINATE, "col") => (built_in.col, Board::Col),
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

    /// For `playerList` or `itemList`, its type and the runtime's constant that selects it.
    pub(super) fn wanted_pieces(&mut self, name: &str, span: Span) -> Option<(Type, Expr)> {
        let (ty, word) = match name {
            "playerList" => (self.player(), Board::Players),
            "itemList" => (self.types.item, Board::Items),
            _ => {
                let message = "a cell has only a `playerList` and an `itemList`";
                return self.reject(Code::UnknownMember, span, message, "name one of those two");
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
                let message = "`Grid` takes a row and a column";
                let advice = "write two ints, as in `Grid(cell.row, cell.col)`";
                self.reject(Code::WrongArguments, call, message, advice)
            }
        };
        let (ty, wanted) = self.wanted_pieces(&name.text, name.span)?;
        Some(Expr::routine(Board::PiecesIn, vec![cell?, wanted], ty, span))
    }

    fn attribute_of(&mut self, owner: Expr, name: &Name, span: Span) -> Option<Expr> {
        let (ty, own) = (owner.ty, &self.types.built_in);
        // In the order of `BUILT_IN`, where `exists` has two spellings.
        let members = [own.position, own.display, own.exists, own.exists, own.win, own.player_type];
        let built_in = self.built_in_names(ty).iter().position(|it| *it == name.text);
        let declared = self.types.piece_type(ty).and_then(|it| it.attributes.get(&name.text));
        if let Some(declared) = declared {
            self.cx.record_use(name, declared.span);
        }
        let declared = declared.map(|it| it.member); // `Some(None)` if its type is unknown.
        if built_in.is_none() && declared.is_none() {
            if self.cx.is_suppressed(&name.text) {
                return self.cx.fail_silently();
            }
            return self.cx.fail(self.no_such_member(&owner, name));
        }
        let at = owner.span;
        let operands =
            vec![struct_operand(ty, at), owner, Expr::text(&quote(self.cx.source, at), at)];
        let piece = Expr::routine(Board::CheckedPiece, operands, ty, at);
        let Some(declared) = declared else {
            return Some(self.types.read_member(&self.cx.program, piece, members[built_in?], span));
        };
        let piece = self.with_player_type_check(piece, name);
        let member = declared.or_else(|| self.cx.fail_silently())?;
        let ty = self.cx.program.variables[member].ty;
        Some(Expr::new(ExprKind::Read(Place::through(piece, member)), ty, span))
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
        let message = format!("{} has no `{word}`", self.with_article(ty));
        let error = Diagnostic::new(Code::UnknownMember, name.span, message);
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
            _ if is_piece(ty) => declare_in(&format!("Item {}", self.type_name(ty))),
            _ => {
                "only pieces and coordinates have parts, so remove the `.` and what follows".into()
            }
        })
    }

    /// Wraps a player in a run-time check of its `type`, if only some types have the attribute.
    fn with_player_type_check(&mut self, player: Expr, attribute: &Name) -> Expr {
        let (ty, span) = (player.ty, player.span);
        let declared = self.types.piece_type(ty).and_then(|it| it.attributes.get(&attribute.text));
        let Some(declared) = declared.filter(|it| !it.owners.is_empty()) else { return player };
        let (count, declared_at) = (declared.owners.len(), declared.span.before());
        let types = |span: Span| declared.owners.iter().map(move |it| Expr::text(it, span));
        let mut operands = vec![player, Expr::text(&attribute.text, span)];
        if count <= MAX_INLINE_TYPES {
            operands.extend(types(span));
            return Expr::routine(Board::CheckedType, operands, ty, span);
        }
        let list = match self.owner_lists.get(&attribute.text) {
            Some(&list) => list,
            None => self.add_owner_list(attribute, types(declared_at).collect(), declared_at),
        };
        operands.push(Expr::variable(list, self.list_of(Type::Str), span));
        operands.push(Expr::int(count as i64, span));
        Expr::routine(Board::CheckedTypeAmong, operands, ty, span)
    }

    fn add_owner_list(&mut self, attribute: &Name, types: Vec<Expr>, span: Span) -> VariableId {
        let (name, ty) = (&attribute.text, self.list_of(Type::Str));
        let list = Variable::temporary(format_smolstr!("types_with_{name}"), ty);
        let list = self.cx.program.variables.add(Variable { role: Role::Global, ..list });
        let remark = format!("The types of player that have the attribute {name}.");
        let lines = [
            Stmt::remark(&remark, false, span),
            Stmt::declare(list, Some(list_literal(types, Type::Str, ty, span)), span),
            Stmt::trivia(Trivia::BlankLine, span),
        ];
        self.owner_list_items.extend(lines.map(Item::Global));
        self.owner_lists.insert(name.clone(), list);
        list
    }
}
