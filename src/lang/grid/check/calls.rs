//! Calls of the author's functions and of the built-in ones.

use super::signatures::ParameterName;
use super::{Checker, Meaning};
use crate::diagnostic::Code;
use crate::ir::{Builtin, Expr, ExprKind, Function, FunctionId, Literal, StmtKind, Traits, Type};
use crate::lang::check::messages::{gives_no_value, wrong_kind};
use crate::lang::check::{CallShape, NameKind, join_parts};
use crate::lang::grid::routines::Board;
use crate::lang::grid::types::{BASIC, COORDINATE, is_basic};
use crate::lang::syntax::ast::{self, ExprKind as Written, Name};
use crate::source::Span;

type Call<C> = fn(&mut C, &Name, Vec<ast::Expr>, Span) -> Option<Expr>;

impl Checker<'_> {
    pub(super) fn expression_statement(
        &mut self,
        ast::Expr { kind, span }: ast::Expr,
    ) -> Option<StmtKind> {
        match kind {
            ast::ExprKind::Call(call) if call.0.text == "print" => {
                self.print(&call.0, call.1, span)
            }
            ast::ExprKind::Call(call) => self.call(&call.0, call.1, span).map(StmtKind::Evaluate),
            kind => self.expression(ast::Expr { kind, span }).map(StmtKind::Evaluate),
        }
    }

    pub(super) fn call_for_value(
        &mut self,
        name: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Expr> {
        let call = match name.text.as_str() {
            "print" => self.print(name, arguments, span).map(|_| None),
            _ => self.call(name, arguments, span).map(Some),
        };
        call?.filter(|call| call.ty != Type::Nothing).or_else(|| {
            let error = gives_no_value(name, span);
            self.cx.fail(error.advise("call it on a line of its own"))
        })
    }

    /// The arguments, if there are exactly `N`. `wanted` describes each, for the error if not.
    fn exact_arguments<const N: usize>(
        &mut self,
        name: &Name,
        arguments: Vec<ast::Expr>,
        wanted: [&str; N],
        span: Span,
    ) -> Option<[ast::Expr; N]> {
        self.cx.check_arity((name, &arguments, span), N, |index| wanted[index].to_owned())?;
        arguments.try_into().ok()
    }

    fn call(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let is_user_defined = self
            .cx
            .lookup(&name.text)
            .is_some_and(|it| !matches!(it.meaning, Some(Meaning::Variable(_))));
        if let Some(built_in) = Self::built_in(&name.text).filter(|_| !is_user_defined) {
            return built_in(self, name, arguments, span);
        }
        let (noun, advice) = match self.cx.resolve(name, NameKind::Function) {
            Some(Meaning::Function(id)) => return self.function_call(id, name, arguments, span),
            Some(Meaning::ItemType) => {
                ("a type", format!("to make a piece, declare it: `{} piece`", name.text))
            }
            Some(Meaning::Variable(_)) => {
                ("a variable", "for an item of an array, use `[ ]`".to_owned())
            }
            None => {
                self.cx.suppress_names_in(span);
                return None;
            }
        };
        self.cx.fail(wrong_kind(name, noun, "a function").advise(advice))
    }

    fn function_call(
        &mut self,
        id: FunctionId,
        name: &Name,
        arguments: Vec<ast::Expr>,
        span: Span,
    ) -> Option<Expr> {
        let signature = self.signatures.get(&id)?.clone();
        let parameters = &signature.parameters;
        let type_of = |it: &ParameterName| Some(self.cx.program.variables[it.variable?].ty);
        let types: Vec<_> = parameters.iter().map(type_of).collect();
        let spans: Vec<_> = arguments.iter().map(|it| it.span).collect();
        let wanted = types.iter().copied().chain(std::iter::repeat(None));
        let given: Vec<_> =
            arguments.into_iter().zip(wanted).map(|(it, ty)| self.expression_for(it, ty)).collect();
        let fits = |argument: usize, parameter: usize| {
            let pair = given[argument].as_ref().zip(types[parameter]);
            pair.is_none_or(|(value, wanted)| self.fits(value.ty, wanted))
        };
        let describe = |index: usize| {
            let ty = types[index].map_or("a value".into(), |ty| self.with_article(ty));
            format!("{ty} for `{}`", parameters[index].name.text)
        };
        let shape = CallShape {
            source: self.cx.source,
            callee: &name.text,
            written: Some(("function", signature.name)),
            parameters: &parameters.iter().map(|it| &*it.name.text).collect::<Vec<_>>(),
            arguments: &spans,
            span,
        };
        if let Some(error) = shape.mismatch(fits, describe) {
            return self.cx.fail(error);
        }
        let argument = |(value, own): (Option<Expr>, &ParameterName)| {
            let parameter = own.variable.or_else(|| self.cx.fail_silently())?;
            let ty = self.cx.program.variables[parameter].ty;
            let demand = || format!("`{}` of `{}` takes", own.name.text, name.text);
            let value = self.convert(value?, ty, demand)?;
            let sizes = self.sizes.get(&parameter).cloned().unwrap_or_default();
            self.require_sizes(&sizes, value, demand)
        };
        let values: Vec<_> = given.into_iter().zip(parameters.iter()).map(argument).collect();
        let values = values.into_iter().collect::<Option<_>>()?;
        Some(Expr::new(ExprKind::Call(id, values), signature.result?, span))
    }

    fn built_in(name: &str) -> Option<Call<Self>> {
        Some(match name {
            "len" => Self::len,
            "prompt" => Self::prompt,
            "random" => Self::random,
            "randomInt" => Self::random_int,
            "traverse" => Self::traverse,
            // A call runs the generated `end_game`: the `gameOver` block, and then an exit.
            "gameOver" => |this, name, arguments, span| {
                this.exact_arguments(name, arguments, [], span)?;
                let function = || Function::generated("end_game", None, span.before());
                let functions = &mut this.cx.program.functions;
                let id = *this.turn.end_game.get_or_insert_with(|| functions.add(function()));
                Some(Expr::new(ExprKind::Call(id, Vec::new()), Type::Nothing, span))
            },
            "drawGrid" => |this, name, arguments, span| {
                this.exact_arguments(name, arguments, [], span)?;
                Some(Expr::routine(Board::DrawGrid, Vec::new(), Type::Nothing, span))
            },
            "Grid" => |this, _, _, span| {
                let message = "a cell is not a value by itself";
                this.reject(Code::WrongType, span, message, "add `.playerList` or `.itemList`")
            },
            _ => return None,
        })
    }

    fn print(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<StmtKind> {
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
        let [value] = self.exact_arguments(name, arguments, ["an array or a string"], span)?;
        let value = self.expression(value)?;
        let (routine, operands) = match value.ty {
            _ if let Some(cell) = value.operands_of(Board::PiecesIn) => {
                (Board::CountIn, cell.to_vec())
            }
            _ if value.operands_of(Board::Order).is_some() => (Board::CountPlayers, Vec::new()),
            Type::List(_) => (Board::ListLength, vec![value]),
            Type::Str => (Board::TextLength, vec![value]),
            ty => {
                let message =
                    format!("`len` takes an array or a string, not {}", self.with_article(ty));
                let advice = "nothing else has a length";
                return self.reject(Code::WrongType, value.span, &message, advice);
            }
        };
        Some(Expr::routine(routine, operands, Type::Int, span))
    }

    fn prompt(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let wanted = ["a question", "the type of the answer, such as `int`"];
        let [question, answer] = self.exact_arguments(name, arguments, wanted, span)?;
        let question = self.expect_type(question, Type::Str, || "the question must be".into());
        // These are in the order of the types in `BASIC`.
        let routines =
            [Board::AskInt, Board::AskFloat, Board::AskStr, Board::AskBool, Board::AskCell];
        let is_asked = |word: &str| matches!(&answer.kind, Written::Name(own) if own == word);
        let asked = BASIC.into_iter().zip(routines).find(|((word, _), _)| is_asked(word));
        let Some(((_, ty), routine)) = asked else {
            let message = "`prompt` needs the type of the answer here";
            let advice =
                "write `int`, `float`, `string`, `boolean` or `coordinate`, without quotes";
            return self.reject(Code::WrongArguments, answer.span, message, advice);
        };
        Some(Expr::routine(routine, vec![question?], ty, span))
    }

    fn random(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let wanted = ["the lowest float", "the float that it stays below"];
        let [low, high] = self.exact_arguments(name, arguments, wanted, span)?;
        let (low, high) = self.expression(low).zip(self.expression(high))?;
        if (low.known_int(), high.known_int()) == (Some(0), Some(1)) {
            let chance = ExprKind::Builtin(Builtin::Chance, Vec::new());
            return Some(Expr::new(chance, Type::Float, span));
        }
        if (low.ty, high.ty) == (Type::Int, Type::Int) {
            let message = "`random` takes two floats, or else `0` and `1`";
            let advice =
                "for a whole number, use `randomInt`; for a float, give both ends a decimal point";
            return self.reject(Code::WrongType, name.span, message, advice);
        }
        let low = self.convert(low, Type::Float, || "`random` takes".into())?;
        let high = self.convert(high, Type::Float, || "`random` takes".into())?;
        Some(Expr::routine(Board::RandomFloat, vec![low, high], Type::Float, span))
    }

    fn random_int(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let ends =
            self.exact_arguments(name, arguments, ["the lowest int", "the highest int"], span)?;
        let [low, high] =
            ends.map(|end| self.expect_type(end, Type::Int, || "`randomInt` takes".into()));
        Some(Expr::routine(Board::RandomInt, vec![low?, high?], Type::Int, span))
    }

    fn traverse(&mut self, name: &Name, arguments: Vec<ast::Expr>, span: Span) -> Option<Expr> {
        let wanted = ["the two ends, as in `[(0,0), (2,2)]`", "`\"playerList\"` or `\"itemList\"`"];
        let [line, list] = self.exact_arguments(name, arguments, wanted, span)?;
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
            let message = "`traverse` needs its two ends and its list's name written out";
            let advice = "follow this pattern: `traverse([start, end], \"itemList\")`";
            return self.reject(Code::WrongArguments, span, message, advice);
        };
        let [from, to] =
            ends.map(|end| self.expect_type(end, COORDINATE, || "each end must be".into()));
        let (ty, wanted) = self.wanted_pieces(word, list.span)?;
        Some(Expr::routine(Board::PiecesAlong, vec![from?, to?, wanted], ty, span))
    }

    /// Whether `a` can become `[a[0], a[1]]`: `a` may have length 2, and is safe to evaluate twice.
    fn is_pair(&mut self, written: &ast::Expr) -> Option<bool> {
        let array = self.expression(written.clone())?;
        let has_call = array.any(|part| {
            matches!(part.kind, ExprKind::Call(..)) || part.has(Traits::IO | Traits::RANDOM)
        });
        Some(!has_call && self.known_length(&array).is_none_or(|length| length == 2))
    }
}
