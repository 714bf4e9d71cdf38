//! Values, names, and what may stand where a type is wanted.

use super::types::{COORDINATE, is_basic, is_piece};
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::routines::Board;
use crate::ir::{
    Builtin, Expr, ExprKind, Literal, Role, Routine, Storage, Type, UnaryOp, Variable, VariableId,
};
use crate::lang::check::Kind;
use crate::lang::check::messages::used_too_early;
use crate::lang::grid::parse::DIALECT;
use crate::lang::syntax::ast::{self, ExprKind as Written, Name};

impl Checker<'_> {
    pub(super) fn expression(&mut self, ast::Expr { kind, span }: ast::Expr) -> Option<Expr> {
        match kind {
            Written::Literal(value) => Some(Expr::literal(value, span)),
            Written::Name(text) => self.name(&Name { text, span }),
            Written::Group(inner) => {
                Some(Expr { is_grouped: true, span, ..self.expression(*inner)? })
            }
            Written::Prefix(sign, operand) => {
                let operand = self.expression(*operand)?;
                self.prefix(sign, operand, span)
            }
            Written::Infix(sign, operands) => {
                let [left, right] = operands.map(|operand| self.expression(operand));
                self.infix(sign.text, sign, left?, right?, span)
            }
            Written::Pair(parts) => {
                let [row, col] = parts.map(|it| {
                    self.value_for(it, Type::Int, || "each part of a coordinate must be".into())
                });
                Some(Expr::routine(Board::Cell, vec![row?, col?], COORDINATE, span))
            }
            Written::Call(call) => self.call_for_value(&call.0, call.1, span),
            Written::Member(member) => self.member(member.0, &member.1, span),
            Written::Index(parts) => self.index(*parts, span),
            Written::List(items) => self.list(items, None, span),
            Written::QuotedName(text) => {
                let error = Diagnostic::new(
                    Code::BadText,
                    span,
                    "single quotes are only for the names in `playerOrder`",
                );
                self.kit.refuse(
                    error.advise("put text in double quotes").fix(span, format!("\"{text}\"")),
                )
            }
            Written::Apply(call) => {
                let error =
                    Diagnostic::new(Code::WrongKindOfName, call.0.span, "this is not a function");
                self.kit.excuse_names_in(span);
                self.kit.refuse(
                    error.advise("a function is called by its name alone, as in `len(line)`"),
                )
            }
            _ => self.kit.give_up(),
        }
    }

    /// `demand` starts the message if the type is wrong, as in "`hp` holds".
    pub(super) fn value_for(
        &mut self,
        written: ast::Expr,
        wanted: Type,
        demand: impl Fn() -> String,
    ) -> Option<Expr> {
        let value = match (written.kind, self.item_of(wanted)) {
            (Written::List(items), Some(item)) => self.list(items, Some(item), written.span),
            (kind, _) => self.expression(ast::Expr { kind, span: written.span }),
        };
        self.convert(value?, wanted, demand)
    }

    pub(super) fn convert(
        &mut self,
        value: Expr,
        wanted: Type,
        demand: impl Fn() -> String,
    ) -> Option<Expr> {
        if value.ty == wanted {
            return Some(value);
        }
        if wanted == self.types.item && is_piece(value.ty) && value.ty != self.player() {
            return Some(self.as_item(value));
        }
        let message = format!("{} {}, not {}", demand(), self.a(wanted), self.a(value.ty));
        let error = Diagnostic::new(Code::WrongType, value.span, message);
        self.kit.refuse(self.advise_conversion(error, &value, wanted))
    }

    pub(super) fn advise_conversion(
        &self,
        error: Diagnostic,
        value: &Expr,
        wanted: Type,
    ) -> Diagnostic {
        let error = error.label(format!("this is {}", self.a(value.ty)));
        let is_literal =
            matches!(value.kind, ExprKind::Literal(Literal::Int(_))) && !value.is_grouped;
        let is_whole = value.is_grouped || !matches!(value.kind, ExprKind::Binary(..));
        match (value.ty, wanted) {
            (Type::Int, Type::Float) if is_literal => {
                error.advise("write it with a decimal point").fix(value.span.after(), ".0")
            }
            (Type::Int, Type::Float) | (Type::Float, Type::Int) => error.advise(
                "GRID never turns one kind of number into the other, so keep to one of them",
            ),
            (Type::Int, Type::Bool) => {
                error.advise("compare it with something").fix(value.span.after(), " != 0")
            }
            (ty, Type::Str) if is_basic(ty) && is_whole => {
                error.advise("join it to a string").fix(value.span.before(), "\"\" + ")
            }
            (ty, Type::Str) if is_piece(ty) => {
                error.advise("use one of its attributes").fix(value.span.after(), ".displayString")
            }
            (ty, COORDINATE) if is_piece(ty) => {
                error.advise("use its position").fix(value.span.after(), ".position")
            }
            (_, COORDINATE) => error.advise("write a row and a column, as in `(2, 3)`"),
            (ty, _) if ty == self.types.item && is_piece(wanted) => error.advise(
                "an `Item` may be of any type, so keep the piece in a variable of its own type",
            ),
            _ => error.advise(format!("use {} here", self.a(wanted))),
        }
    }

    /// The expression for its first use and for any later ones, so that it is worked out only once.
    pub(super) fn twice(&mut self, value: Expr, name: &str) -> [Expr; 2] {
        let (ty, span) = (value.ty, value.span);
        if let Some(held) = value.written_place().map(|place| place.variable) {
            return [value, Expr::variable(held, ty, span)];
        }
        if !value.any(does_work) {
            return [value.clone(), value];
        }
        let held = Variable { storage: Storage::Deferred, ..Variable::temporary(name, ty) };
        let held = self.kit.program.variables.add(held);
        [Expr::assign(held, value), Expr::variable(held, ty, span)]
    }

    fn name(&mut self, name: &Name) -> Option<Expr> {
        let (text, span) = (&name.text, name.span);
        let error = |noun: &str| {
            Diagnostic::new(Code::WrongKindOfName, span, format!("`{text}` is {noun}, not a value"))
        };
        let of_type = || {
            error("a type")
                .advise("name one of its pieces, such as `p` for the player whose turn it is")
        };
        let of_function = || error("a function").advise(format!("to call it, write `{text}(...)`"));
        let is_reserved =
            DIALECT.keywords.contains(&text.as_str()) && self.kit.peek(text).is_none();
        let id = match text.as_str() {
            "p" => self.current_player(),
            "playerOrder" => {
                return Some(Expr::routine(
                    Board::Order,
                    Vec::new(),
                    self.list_of(self.player()),
                    span,
                ));
            }
            word if is_reserved && DIALECT.types.contains(&word) => {
                return self.kit.refuse(of_type());
            }
            _ if is_reserved => return self.kit.refuse(of_function()),
            "break" | "continue" if self.kit.peek(text).is_none() => {
                let error =
                    Diagnostic::new(Code::ForeignHabit, span, format!("GRID has no `{text}`"));
                return self.kit.refuse(
                    error.advise("let the loop's condition end it, or use `return` or `repeat`"),
                );
            }
            _ => match self.kit.resolve(name, Kind::Variable)? {
                Meaning::Variable(id) => id,
                Meaning::Function(_) => return self.kit.refuse(of_function()),
                Meaning::ItemType(_) => return self.kit.refuse(of_type()),
            },
        };
        if let Some(declared) = self.awaited.remove(&id) {
            return self.kit.refuse(used_too_early(name, declared));
        }
        Some(Expr::variable(id, self.kit.program.variables[id].ty, span))
    }

    fn current_player(&mut self) -> VariableId {
        let p = Variable::new("p", self.player(), Role::Global);
        let id = *self.game.player.get_or_insert_with(|| self.kit.program.variables.add(p));
        self.fixed.insert(id);
        id
    }
}

/// Whether writing it out twice would be wrong, slow or hard to read.
fn does_work(part: &Expr) -> bool {
    match &part.kind {
        ExprKind::Read(place) => {
            place.reference().is_some_and(|list| matches!(list.ty, Type::List(_)))
        }
        ExprKind::Builtin(Builtin::Routine(Routine::Board(routine)), _) => {
            !matches!(routine, Board::CheckedPiece | Board::CheckedType | Board::CheckedItem)
        }
        ExprKind::Literal(_) | ExprKind::TypeName(_) | ExprKind::Unary(UnaryOp::Cast, _) => false,
        _ => true,
    }
}
