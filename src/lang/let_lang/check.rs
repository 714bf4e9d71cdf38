//! Resolves names and builds the IR. Every value is a number, so there are no types to check.

use super::ast::{Body, Program, Statement, StatementKind};
use super::routines::Calculator;
use crate::diagnostic::Report;
use crate::ir::{
    self, BinaryOp, Builtin, Expr, ExprKind, Library, Literal, Loop, Stmt, Type, UnaryOp, Variable,
    VariableId, Vocabulary,
};
use crate::lang::check::messages::will_fail;
use crate::lang::check::{
    BodyChecker, CheckContext, NameKind, ScopeRules, Scoped, Shadowing, Terminology,
};
use crate::lang::index::Recorder;
use crate::lang::syntax::ast::{self, Name};
use crate::source::{Source, Span};

/// The largest `^^` count to write as a C integer literal. Floats are still exact at this size.
const MAX_LITERAL_COUNT: f64 = 1e15;

const TERMINOLOGY: Terminology = Terminology {
    truth: "1",
    falsehood: "0",
    declaration: "let {};",
    keywords: &[],
    foreign_word,
    ..Terminology::C_LIKE
};

pub fn check(
    tree: Program,
    source: &Source,
    report: &mut Report,
    recorder: Option<&mut Recorder>,
) -> Option<ir::Program> {
    let program = ir::Program {
        vocabulary: Vocabulary::NEUTRAL,
        libraries: &[Library::Calculator],
        ..ir::Program::default()
    };
    let rules = ScopeRules { shadowing: Shadowing::Warned, sees_outer_variables: true };
    let cx =
        CheckContext::new(source, tree.recovery, report, program, &TERMINOLOGY, rules, recorder);
    let mut checker = Checker { cx };
    let body = checker.scoped(|checker| checker.statements(tree.statements));
    checker.cx.set_main(body);
    checker.cx.finish(report)
}

/// Suggests `1` for `true` and `0` for `false`, in any letter case, since Let has no Booleans.
fn foreign_word(word: &str) -> Option<&'static str> {
    word.to_ascii_lowercase().parse().ok().map(|truth| TERMINOLOGY.boolean(truth))
}

struct Checker<'s> {
    cx: CheckContext<'s, VariableId>,
}

impl<'s> Scoped<'s> for Checker<'s> {
    type Meaning = VariableId;

    fn cx(&mut self) -> &mut CheckContext<'s, VariableId> {
        &mut self.cx
    }
}

impl BodyChecker for Checker<'_> {
    type Statement = StatementKind;
    type Condition = ast::Expr;

    fn should_stop(&self) -> bool {
        self.cx.should_stop()
    }

    fn body(&mut self, body: Body) -> Vec<Stmt> {
        self.scoped_body(body)
    }

    fn statement(&mut self, Statement { kind, span }: Statement, out: &mut Vec<Stmt>) {
        out.extend(match kind {
            StatementKind::Trivia(trivia) => Some(Stmt::trivia(trivia, span)),
            StatementKind::Let(name) => {
                let variable = self.cx.add_local(&name, Type::Float);
                self.cx.declare(&name, NameKind::Variable, Some(variable));
                self.cx.describe(&name, span, format_args!("let {}", name.text));
                Some(Stmt::declare(variable, None, span))
            }
            StatementKind::Assign(name, value) => {
                let value = self.number(value);
                self.assign(&name, value, span)
            }
            StatementKind::Read(name) => {
                let input = Expr::builtin(Builtin::Input, Vec::new(), Type::Float, span);
                self.assign(&name, Some(input), span)
            }
            StatementKind::Print(value) => self.number(value).map(|value| {
                let print = Calculator::PrintNumber;
                Stmt::evaluate(Expr::routine(print, vec![value], Type::Nothing, span))
            }),
            StatementKind::If(choice) => Some(Stmt::new(self.if_chain(choice), span)),
            StatementKind::Block(body, None) => Some(Stmt::new(self.block(body), span)),
            StatementKind::Block(body, Some(count)) => self.repeat(body, count),
            StatementKind::Lost => self.cx.fail_silently(),
        });
    }

    fn condition(&mut self, condition: ast::Expr) -> Option<Expr> {
        let value = self.expression(condition)?;
        Some(match value.ty {
            Type::Bool => value,
            _ => self.compare_with_zero(BinaryOp::NotEqual, value.span, value),
        })
    }
}

impl Checker<'_> {
    fn assign(&mut self, name: &Name, value: Option<Expr>, span: Span) -> Option<Stmt> {
        let variable = self.cx.resolve(name, NameKind::Variable)?;
        Some(Stmt::evaluate(Expr { span, ..Expr::assign(variable, value?) }))
    }

    /// Makes a `for` loop of `{ ... } ^^ count;`. For a literal count, the counter goes up from 0.
    /// Any other count is evaluated once, as the counter's first value, and the counter goes down.
    fn repeat(&mut self, body: Body, count: ast::Expr) -> Option<Stmt> {
        let head = body.head;
        let body = self.body(body);
        let count = self.number(count)?;
        let span = count.span;
        let zero = Expr::int(0, span);
        let (name, first, comparison, last, step) = match self.literal_count(&count) {
            Some(passes) => ("pass", zero, BinaryOp::Less, Expr::int(passes, span), BinaryOp::Add),
            None => {
                let passes = Expr::routine(Calculator::Count, vec![count], Type::Int, span);
                ("to_go", passes, BinaryOp::Greater, zero, BinaryOp::Subtract)
            }
        };
        let counter = self.cx.program.variables.add(Variable::temporary(name, Type::Int));
        let start = Stmt::declare(counter, Some(first), span);
        let condition = Expr::binary(comparison, Expr::variable(counter, Type::Int, span), last);
        let looped = Loop::stepping(start, condition, Expr::step(step, counter, span), body);
        Some(Stmt::new(looped.into(), head))
    }

    /// The count, if it is a valid literal. A constant such as `-1` gets a warning here, and stops
    /// the program at run time.
    fn literal_count(&mut self, count: &Expr) -> Option<i64> {
        let Some(Literal::Float(value)) = count.known else { return None };
        if value < 0.0 || value.fract() != 0.0 {
            let message = "a block can only repeat a whole number of times, from 0 up";
            let warning = will_fail(count.span, message).advise("use a count such as 3");
            return self.cx.fail(warning);
        }
        let is_literal = matches!(count.kind, ExprKind::Literal(_));
        (is_literal && value <= MAX_LITERAL_COUNT).then_some(value as i64)
    }

    fn number(&mut self, expr: ast::Expr) -> Option<Expr> {
        let value = self.expression(expr)?;
        let span = value.span;
        Some(match value.ty {
            Type::Bool => self.cx.unary(UnaryOp::ToFloat, value, span),
            _ => value,
        })
    }

    /// Returns a number, or a boolean for a comparison, so that a condition needs no conversion.
    fn expression(&mut self, ast::Expr { kind, span }: ast::Expr) -> Option<Expr> {
        match kind {
            ast::ExprKind::Literal(value) => Some(Expr::literal(value, span)),
            ast::ExprKind::Name(text) => {
                let variable = self.cx.resolve(&Name { text, span }, NameKind::Variable)?;
                Some(Expr::variable(variable, Type::Float, span))
            }
            ast::ExprKind::Group(inner) => Some(self.expression(*inner)?.grouped(span)),
            ast::ExprKind::Prefix(operator, operand) => self.prefix(operator.text, *operand, span),
            ast::ExprKind::Infix(operator, operands) => self.infix(operator.text, *operands, span),
            _ => self.cx.fail_silently(),
        }
    }

    fn prefix(&mut self, sign: &str, operand: ast::Expr, span: Span) -> Option<Expr> {
        let operand = if sign == "!" { self.expression(operand) } else { self.number(operand) }?;
        Some(match (sign, operand.ty) {
            ("!", Type::Bool) => self.cx.unary(UnaryOp::Not, operand, span),
            ("!", _) => self.compare_with_zero(BinaryOp::Equal, span, operand),
            ("-", _) => self.cx.unary(UnaryOp::Negate, operand, span),
            _ => operand, // A prefix `+` changes nothing.
        })
    }

    fn infix(&mut self, sign: &str, operands: [ast::Expr; 2], span: Span) -> Option<Expr> {
        let [left, right] = operands.map(|operand| self.number(operand));
        let (left, right) = left.zip(right)?;
        Some(match BinaryOp::from_sign(sign) {
            Some(op) => self.cx.binary(op, left, right, span),
            None => Expr::builtin(Builtin::Power, vec![left, right], Type::Float, span),
        })
    }

    fn compare_with_zero(&mut self, comparison: BinaryOp, span: Span, value: Expr) -> Expr {
        let zero = Expr::literal(Literal::Float(0.0), value.span.after());
        self.cx.binary(comparison, value, zero, span)
    }
}
