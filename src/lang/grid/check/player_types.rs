//! The check that a player's `type` is one of those that have an attribute.

use smol_str::format_smolstr;

use super::Checker;
use super::arrays::list_of_items;
use crate::ir::{Expr, Item, Role, Stmt, Type, Variable, VariableId};
use crate::lang::grid::routines::Board;
use crate::lang::syntax::ast::Name;
use crate::source::{Span, Trivia};

/// More types than this are listed once, in a global, and not at every use of the attribute.
const MAX_INLINE_TYPES: usize = 3;

impl Checker<'_> {
    /// The player, checked if the attribute belongs to some types alone.
    pub(super) fn of_owning_type(&mut self, player: Expr, attribute: &Name) -> Expr {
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
        let list = match self.game.type_lists.get(&attribute.text) {
            Some(&list) => list,
            None => self.add_type_list(attribute, types(declared_at).collect(), declared_at),
        };
        operands.push(Expr::variable(list, self.list_of(Type::Str), span));
        operands.push(Expr::int(count as i64, span));
        Expr::routine(Board::CheckedTypeAmong, operands, ty, span)
    }

    fn add_type_list(&mut self, attribute: &Name, types: Vec<Expr>, span: Span) -> VariableId {
        let (name, ty) = (&attribute.text, self.list_of(Type::Str));
        let list = Variable::temporary(format_smolstr!("types_with_{name}"), ty);
        let list = self.cx.program.variables.add(Variable { role: Role::Global, ..list });
        let lines = [
            Stmt::remark(
                &format!("The types of player that have the attribute {name}."),
                false,
                span,
            ),
            Stmt::declare(list, Some(list_of_items(types, Type::Str, ty, span)), span),
            Stmt::trivia(Trivia::BlankLine, span),
        ];
        self.game.first_globals.extend(lines.map(Item::Global));
        self.game.type_lists.insert(name.clone(), list);
        list
    }
}
