//! Names, literals and operators, and the dispatch to every other kind of expression.

use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, Role, Type, UnaryOp, Variable, VariableId};
use crate::lang::check::messages::{cannot_take, needs_number, quote, used_too_early, wrong_kind};
use crate::lang::check::{HalfComparison, NameKind, join};
use crate::lang::grid::parse::DIALECT;
use crate::lang::grid::routines::Board;
use crate::lang::grid::types::{COORDINATE, is_basic, is_piece};
use crate::lang::syntax::ast::{self, ExprKind as Written, Name, Operator};
use crate::source::Span;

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
                    self.expect_type(it, Type::Int, || "each part of a coordinate must be".into())
                });
                Some(Expr::routine(Board::Cell, vec![row?, col?], COORDINATE, span))
            }
            Written::Call(call) => self.call_for_value(&call.0, call.1, span),
            Written::Member(member) => self.member(member.0, &member.1, span),
            Written::Index(parts) => self.index(*parts, span),
            Written::List(elements) => self.list(elements, None, span),
            Written::QuotedName(text) => {
                let message = "single quotes are only for the names in `playerOrder`";
                let error = Diagnostic::new(Code::BadText, span, message)
                    .advise("put text in double quotes");
                self.cx.fail(error.fix(span, format!("\"{text}\"")))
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
                let ty = self.list_of(self.player());
                return Some(Expr::routine(Board::Order, Vec::new(), ty, span));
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
        // The global leaves `uninitialised`, so that only its first early use is reported.
        if let Some(declared) = self.uninitialised.remove(&id) {
            return self.cx.fail(used_too_early(name, declared));
        }
        Some(Expr::variable(id, self.cx.program.variables[id].ty, span))
    }

    fn current_player(&mut self) -> VariableId {
        let p = Variable::new("p", self.player(), Role::Global);
        let id = *self.turn.player.get_or_insert_with(|| self.cx.program.variables.add(p));
        self.read_only.insert(id);
        id
    }

    fn prefix(&mut self, sign: Operator, operand: Expr, span: Span) -> Option<Expr> {
        if sign.text == "!" && operand.ty == Type::Int {
            // The author may have written `!n == 1`, meaning `!(n == 1)`, so advise on both.
            let advice = format!(
                "to test for zero, write `{} == 0`; to negate a comparison, put it in parentheses",
                quote(self.cx.source, operand.span)
            );
            let message = "`!` needs a boolean, not an int";
            return self.reject(Code::WrongType, operand.span, message, &advice);
        }
        if sign.text == "!" {
            let operand = self.convert(operand, Type::Bool, || "`!` needs".into())?;
            return Some(self.cx.unary(UnaryOp::Not, operand, span));
        }
        if operand.ty.is_number() {
            return Some(self.cx.unary(UnaryOp::Negate, operand, span));
        }
        self.cx.fail(needs_number(sign.text, operand.span, &self.with_article(operand.ty)))
    }

    /// `sign` is the text of `written`, without the `=` of a compound assignment.
    pub(super) fn infix(
        &mut self,
        sign: &str,
        written: Operator,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Option<Expr> {
        let op = match sign {
            "and" => BinaryOp::And,
            "or" => BinaryOp::Or,
            _ => BinaryOp::from_sign(sign).or_else(|| self.cx.fail_silently())?,
        };
        let (ty, types) = (left.ty, [left.ty, right.ty]);
        let is_allowed = match ty {
            _ if op.is_logical() => return self.logical(op, sign, left, right, span),
            _ if op == BinaryOp::Add
                && types.contains(&Type::Str)
                && types.into_iter().all(is_basic) =>
            {
                return Some(join(left, right, span));
            }
            _ if op.is_equality() && ty != right.ty && types.into_iter().all(is_piece) => {
                return Some(self.cx.binary(
                    op,
                    self.types.as_item(left),
                    self.types.as_item(right),
                    span,
                ));
            }
            _ if ty != right.ty => false,
            COORDINATE if op.is_equality() => {
                let same = Expr::routine(Board::IsSameCell, vec![left, right], Type::Bool, span);
                return Some(if op == BinaryOp::Equal { same } else { same.negated() });
            }
            Type::Int => true,
            Type::Float => op != BinaryOp::Remainder,
            Type::List(_) => false,
            _ => op.is_equality(),
        };
        if !is_allowed {
            return self.cx.fail(self.bad_operands(op, written, &left, &right));
        }
        Some(self.cx.binary(op, left, right, span))
    }

    fn logical(
        &mut self,
        op: BinaryOp,
        sign: &str,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Option<Expr> {
        if let Some(half) = HalfComparison::find(&left, &right) {
            return self.cx.fail(half.error(self.cx.source, sign, half.comparison.sign()));
        }
        let demand = || format!("each side of `{sign}` must be");
        let left = self.convert(left, Type::Bool, demand)?;
        let right = self.convert(right, Type::Bool, demand)?;
        Some(self.cx.binary(op, left, right, span))
    }

    fn bad_operands(&self, op: BinaryOp, sign: Operator, left: &Expr, right: &Expr) -> Diagnostic {
        let message = cannot_take(
            Some(op),
            sign.text,
            [&self.with_article(left.ty), &self.with_article(right.ty)],
        );
        let at = |span| Diagnostic::new(Code::BadOperand, span, &message);
        let error = at(sign.span);
        match (left.ty, right.ty) {
            (Type::Int, Type::Float) if op != BinaryOp::Remainder => {
                self.advise_conversion(at(left.span), left, Type::Float)
            }
            (Type::Float, Type::Int) if op != BinaryOp::Remainder => {
                self.advise_conversion(at(right.span), right, Type::Float)
            }
            (Type::Str, ty) if op == BinaryOp::Add && is_piece(ty) => {
                self.advise_conversion(at(right.span), right, Type::Str)
            }
            (ty, Type::Str) if op == BinaryOp::Add && is_piece(ty) => {
                self.advise_conversion(at(left.span), left, Type::Str)
            }
            (Type::List(_), _) | (_, Type::List(_)) => {
                error.advise("use the array's items one at a time")
            }
            (Type::Bool, Type::Int | Type::Float) if op.is_comparison() => {
                error.advise("comparisons cannot be chained, so make two and join them with `and`")
            }
            _ if op.is_equality() => error.advise("compare two values of the same type"),
            (COORDINATE, _) | (_, COORDINATE) => {
                error.advise("work with its `.row` and its `.col`, which are ints")
            }
            _ if op == BinaryOp::Remainder => error.advise("use an int on each side"),
            _ => error.advise("use two ints, or two floats"),
        }
    }
}

/// The error for another language's word, or for `self` or `other` outside its handler.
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
        Diagnostic::new(Code::ForeignSyntax, name.span, format!("GRID has no `{word}`"))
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
