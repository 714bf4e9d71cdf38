//! Names and literals, and the dispatch to every other kind of value.

use super::types::COORDINATE;
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, Role, Type, Variable, VariableId};
use crate::lang::check::NameKind;
use crate::lang::check::messages::{used_too_early, wrong_kind};
use crate::lang::grid::parse::DIALECT;
use crate::lang::grid::routines::Board;
use crate::lang::syntax::ast::{self, ExprKind as Written, Name};

impl Checker<'_> {
    pub(super) fn expression(&mut self, ast::Expr { kind, span }: ast::Expr) -> Option<Expr> {
        match kind {
            Written::Literal(value) => Some(Expr::literal(value, span)),
            Written::Name(text) => self.name(&Name { text, span }),
            Written::Group(inner) => Some(self.expression(*inner)?.grouped(span)),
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
                self.cx.fail(
                    error.advise("put text in double quotes").fix(span, format!("\"{text}\"")),
                )
            }
            Written::Apply(call) => {
                self.cx.suppress_names_in(span);
                self.cx.fail(not_a_function(&call.0))
            }
            _ => self.cx.fail_silently(),
        }
    }

    fn name(&mut self, name: &Name) -> Option<Expr> {
        let (text, span) = (&name.text, name.span);
        let error = |noun: &str| wrong_kind(name, noun, "a value");
        let of_type = || {
            error("a type")
                .advise("name one of its pieces, such as `p` for the player whose turn it is")
        };
        let of_function = || error("a function").advise(format!("to call it, write `{text}(...)`"));
        let is_reserved =
            DIALECT.keywords.contains(&text.as_str()) && self.cx.lookup(text).is_none();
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
                return self.cx.fail(of_type());
            }
            _ if is_reserved => return self.cx.fail(of_function()),
            _ if let Some(error) = foreign(name).filter(|_| self.cx.lookup(text).is_none()) => {
                return self.cx.fail(error);
            }
            _ => match self.cx.resolve(name, NameKind::Variable)? {
                Meaning::Variable(id) => id,
                Meaning::Function(_) => return self.cx.fail(of_function()),
                Meaning::ItemType => return self.cx.fail(of_type()),
            },
        };
        if let Some(declared) = self.awaited.remove(&id) {
            return self.cx.fail(used_too_early(name, declared));
        }
        Some(Expr::variable(id, self.cx.program.variables[id].ty, span))
    }

    fn current_player(&mut self) -> VariableId {
        let p = Variable::new("p", self.player(), Role::Global);
        let id = *self.game.player.get_or_insert_with(|| self.cx.program.variables.add(p));
        self.fixed.insert(id);
        id
    }
}

/// The error for a word that has a meaning in other languages, or in other places.
fn foreign(name: &Name) -> Option<Diagnostic> {
    let word = name.text.as_str();
    let advice = match word {
        "break" | "continue" => "let the loop's condition end it, or use `return` or `repeat`",
        "null" | "None" | "nil" => "to note that something is missing, use a boolean",
        "this" => "a handler's piece is `self`, and `p` is the player whose turn it is",
        "self" | "other" => {
            let handler = if word == "self" { "a handler" } else { "a `colocation`" };
            let message = format!("`{word}` only exists inside {handler}");
            let error = Diagnostic::new(Code::UnknownName, name.span, message);
            return Some(error.advise(
                "`p` is the player whose turn it is; a function can take a piece as a parameter",
            ));
        }
        _ => return None,
    };
    Some(
        Diagnostic::new(Code::ForeignHabit, name.span, format!("GRID has no `{word}`"))
            .advise(advice),
    )
}

fn not_a_function(callee: &ast::Expr) -> Diagnostic {
    let method = if let Written::Member(member) = &callee.kind { &member.1.text } else { "" };
    let advice = match method {
        "log" | "println" | "print" => "write `print(...)`",
        "equals" => "compare with `==`",
        "remove" | "pop" => {
            "an array keeps its length; to take a piece out of the game, set its `exists` to `false`"
        }
        "push" | "append" | "add" => {
            "an array keeps its length, so make it large enough, and count the items in use"
        }
        _ => "a function is called by its name alone, as in `len(line)`",
    };
    Diagnostic::new(Code::WrongKindOfName, callee.span, "this is not a function").advise(advice)
}
