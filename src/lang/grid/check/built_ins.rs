//! The built-in functions.

use super::Checker;
use super::types::{BASIC, COORDINATE, is_basic};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Builtin, Expr, ExprKind, Literal, StmtKind, Traits, Type};
use crate::lang::check::join_parts;
use crate::lang::grid::routines::Board;
use crate::lang::syntax::ast::{self, ExprKind as Written, Name};
use crate::source::Span;

type Call<C> = fn(&mut C, &Name, Vec<ast::Expr>, Span) -> Option<Expr>;

impl Checker<'_> {
    pub(super) fn built_in(name: &str) -> Option<Call<Self>> {
        Some(match name {
            "len" => Self::len,
            "prompt" => Self::prompt,
            "random" => Self::random,
            "randomInt" => Self::random_int,
            "traverse" => Self::traverse,
            "gameOver" => |this, name, arguments, span| {
                this.exactly(name, arguments, [], span)?;
                Some(Expr::new(ExprKind::Call(this.ending(span), Vec::new()), Type::Nothing, span))
            },
            "drawGrid" => |this, name, arguments, span| {
                this.exactly(name, arguments, [], span)?;
                Some(Expr::routine(Board::DrawGrid, Vec::new(), Type::Nothing, span))
            },
            "Grid" => |this, _, _, span| {
                let error =
                    Diagnostic::new(Code::WrongType, span, "a cell is not a value by itself");
                this.cx.fail(error.advise("add `.playerList` or `.itemList`"))
            },
            _ => return None,
        })
    }

    pub(super) fn print(
        &mut self,
        name: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<StmtKind> {
        let value = self.cx.print_argument(name, arguments, span)?;
        let mut value = self.expression(value)?;
        if !is_basic(value.ty) {
            value =
                self.convert(value, Type::Str, || "`print` takes a basic value such as".into())?;
        }
        Some(StmtKind::Print(
            join_parts(value).into_iter().chain([Expr::text("\n", span.before())]).collect(),
        ))
    }

    fn len(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let [value] = self.exactly(name, arguments, ["an array or a string"], span)?;
        let value = self.expression(value)?;
        let (routine, operands) = match value.ty {
            _ if let Some(cell) = value.operands_of(Board::PiecesIn) => {
                (Board::CountIn, cell.to_vec())
            }
            _ if value.operands_of(Board::Order).is_some() => (Board::CountPlayers, Vec::new()),
            Type::List(_) => (Board::ListLength, vec![value]),
            Type::Str => (Board::TextLength, vec![value]),
            ty => {
                let message = format!("`len` takes an array or a string, not {}", self.a(ty));
                let error = Diagnostic::new(Code::WrongType, value.span, message);
                return self.cx.fail(error.advise("nothing else has a length"));
            }
        };
        Some(Expr::routine(routine, operands, Type::Int, span))
    }

    fn prompt(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let [question, answer] = self.exactly(
            name,
            arguments,
            ["a question", "the type of the answer, such as `int`"],
            span,
        )?;
        let question = self.value_for(question, Type::Str, || "the question must be".into());
        let routines =
            [Board::AskInt, Board::AskFloat, Board::AskStr, Board::AskBool, Board::AskCell];
        let is_asked = |word: &str| matches!(&answer.kind, Written::Name(own) if own == word);
        match BASIC.into_iter().zip(routines).find(|((word, _), _)| is_asked(word)) {
            Some(((_, ty), routine)) => Some(Expr::routine(routine, vec![question?], ty, span)),
            None => self.cx.fail(
                Diagnostic::new(
                    Code::WrongArguments,
                    answer.span,
                    "`prompt` needs the type of the answer here",
                )
                .advise(
                    "write `int`, `float`, `string`, `boolean` or `coordinate`, without quotes",
                ),
            ),
        }
    }

    fn random(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let [low, high] = self.exactly(
            name,
            arguments,
            ["the lowest float", "the float that it stays below"],
            span,
        )?;
        let (low, high) = self.expression(low).zip(self.expression(high))?;
        if (low.known_int(), high.known_int()) == (Some(0), Some(1)) {
            return Some(Expr::new(
                ExprKind::Builtin(Builtin::Chance, Vec::new()),
                Type::Float,
                span,
            ));
        }
        if (low.ty, high.ty) == (Type::Int, Type::Int) {
            let error = Diagnostic::new(
                Code::WrongType,
                name.span,
                "`random` takes two floats, or else `0` and `1`",
            );
            return self.cx.fail(
                error.advise("for a whole number, use `randomInt`").fix(name.span, "randomInt"),
            );
        }
        let low = self.convert(low, Type::Float, || "`random` takes".into())?;
        let high = self.convert(high, Type::Float, || "`random` takes".into())?;
        Some(Expr::routine(Board::RandomFloat, vec![low, high], Type::Float, span))
    }

    fn random_int(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let ends = self.exactly(name, arguments, ["the lowest int", "the highest int"], span)?;
        let [low, high] =
            ends.map(|end| self.value_for(end, Type::Int, || "`randomInt` takes".into()));
        Some(Expr::routine(Board::RandomInt, vec![low?, high?], Type::Int, span))
    }

    fn traverse(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let wanted = ["the two ends, as in `[(0,0), (2,2)]`", "`\"playerList\"` or `\"itemList\"`"];
        let [line, list] = self.exactly(name, arguments, wanted, span)?;
        let ends = match line.kind {
            Written::List(ends) => <[ast::Expr; 2]>::try_from(ends).ok(),
            Written::Name(_) | Written::Member(_) | Written::Index(_) if self.is_pair(&line)? => {
                Some([0, 1].map(|at| {
                    let kind = Written::Literal(Literal::Int(at));
                    let parts = [line.clone(), ast::Expr { kind, span: line.span.after() }];
                    ast::Expr { kind: Written::Index(Box::new(parts)), span: line.span }
                }))
            }
            _ => None,
        };
        let (Some(ends), Written::Literal(Literal::Str(word))) = (ends, &list.kind) else {
            let error = Diagnostic::new(
                Code::WrongArguments,
                span,
                "`traverse` needs its two ends and its list's name written out",
            );
            return self
                .cx
                .fail(error.advise("follow this pattern: `traverse([start, end], \"itemList\")`"));
        };
        let [from, to] =
            ends.map(|end| self.value_for(end, COORDINATE, || "each end must be".into()));
        let (ty, wanted) = self.wanted_pieces(word, list.span)?;
        Some(Expr::routine(Board::PiecesAlong, vec![from?, to?, wanted], ty, span))
    }

    /// Whether it is an array that may have two items, and can be found twice unnoticed.
    fn is_pair(&mut self, written: &ast::Expr) -> Option<bool> {
        let array = self.expression(written.clone())?;
        let has_call = array.any(|part| {
            matches!(part.kind, ExprKind::Call(..)) || part.has(Traits::IO | Traits::RANDOM)
        });
        Some(!has_call && self.known_length(&array).is_none_or(|length| length == 2))
    }
}
