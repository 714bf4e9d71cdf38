//! C switches only on integers. Any other switch becomes a chain of comparisons.
//!
//! ```text
//! switch r { case "a": f(); break; default: g() }   =>   if r == "a" { f() } else { g() }
//! ```
//!
//! If a case falls through, the chain only computes a case number, which a C `switch` then uses.

mod breaks;

use super::Context;
use crate::ir::{
    self, Arm, BinaryOp, Builtin, Case, Decision, Expr, ExprKind, Literal, Motive, Program, Stmt,
    StmtKind, Switch, Type, Variable, flow,
};
use crate::source::Span;

pub fn run(program: &mut Program, _: &mut Context) {
    let is_switch = |stmt: &Stmt| matches!(stmt.kind, StmtKind::Switch(_));
    program.expand_stmts(is_switch, |program, stmt, out| {
        if let StmtKind::Switch(switch) = stmt.kind {
            lower_switch(program, *switch, stmt.span, out);
        }
    });
}

fn lower_switch(program: &mut Program, mut switch: Switch, span: Span, out: &mut Vec<Stmt>) {
    if switch.cases.is_empty() {
        return out.push(Stmt::evaluate(switch.subject));
    }
    if !matches!(switch.subject.ty, Type::Int | Type::Int32 | Type::Char) {
        make_repeatable(program, &mut switch.subject, out);
        if can_be_chain(&switch.cases) {
            program.note_decision(span, Decision::Chain(switch.subject.ty));
            return out.push(Stmt::new(into_chain(program, switch), span));
        }
        number_cases(program, &mut switch, span, out);
    } else if may_be_constant(program, &switch.subject) && !has_default(&switch.cases) {
        // Without a default, clang warns about a constant that matches no case.
        switch.cases.push(Case { trivia: Vec::new(), label: None, body: Vec::new(), span });
    }
    out.push(Stmt::new(StmtKind::Switch(Box::new(switch)), span));
}

/// Whether a C compiler might fold `subject` to a constant. Unlike ft2c, it folds array sizes too.
fn may_be_constant(program: &Program, subject: &Expr) -> bool {
    let varies = |part: &Expr| match &part.kind {
        ExprKind::Read(place) => !program.variables[place.variable].is_read_only,
        ExprKind::Call(..) | ExprKind::Step(..) => true,
        ExprKind::Builtin(builtin, _) => *builtin == Builtin::Roll,
        _ => false,
    };
    let is_length = |part: &Expr| matches!(part.kind, ExprKind::Extent(_));
    subject.known.is_some() || subject.any(is_length) || !subject.any(varies)
}

fn has_default(cases: &[Case]) -> bool {
    cases.iter().any(|case| case.label.is_none())
}

fn make_repeatable(program: &mut Program, subject: &mut Expr, out: &mut Vec<Stmt>) {
    let does_work = |part: &Expr| {
        part.is_checked()
            || !matches!(part.unwrapped().kind, ExprKind::Read(_) | ExprKind::Literal(_))
    };
    if subject.any(does_work) {
        out.push(program.hold("choice", subject, Motive::Reuse));
    }
}

fn can_be_chain(cases: &[Case]) -> bool {
    let falls_through = |case: &Case| !ir::is_empty(&case.body) && flow::can_finish(&case.body);
    !cases.iter().rev().skip(1).any(falls_through)
        && cases.iter().all(|case| breaks::are_removable(&case.body))
}

fn into_chain(program: &mut Program, Switch { subject, cases }: Switch) -> StmtKind {
    let covers_both_bools = subject.ty == Type::Bool && cases.len() == 2 && !has_default(&cases);
    let last = cases.len() - 1;
    let (mut arms, mut otherwise) = (Vec::new(), None);
    let (mut tests, mut body) = (Vec::new(), Vec::new());
    for (index, mut case) in cases.into_iter().enumerate() {
        let shares_next_body = ir::is_empty(&case.body) && index < last;
        let is_default = case.label.is_none() || covers_both_bools && index == last;
        program.note_decision(case.span, Decision::ChainedCase { is_default });
        breaks::remove(program, &mut case.body);
        ir::prepend(&mut case.body, case.trivia);
        body.append(&mut case.body);
        match case.label.filter(|_| !is_default) {
            Some(label) => tests.push(matches(&subject, label)),
            None => otherwise = Some(std::mem::take(&mut body)), // The default is the last case.
        }
        if !shares_next_body && otherwise.is_none() {
            let condition = Expr { span: case.span, ..any_of(std::mem::take(&mut tests)) };
            arms.push(Arm { condition, body: std::mem::take(&mut body) });
        }
    }
    match otherwise {
        Some(always) if arms.is_empty() => StmtKind::Block(always),
        otherwise => StmtKind::If(arms, otherwise),
    }
}

/// Compares once to find the number of the matching case, or 0 for none, and switches on that.
fn number_cases(program: &mut Program, switch: &mut Switch, span: Span, out: &mut Vec<Stmt>) {
    let number = program.variables.add(Variable::temporary("match", program.integer));
    out.push(Stmt::declare(number, Some(Expr::int(0, span)), span));
    program.note_decision(span, Decision::NumberedCases(switch.subject.ty, number));
    let mut arms = Vec::new();
    for (count, case) in (1..).zip(&mut switch.cases) {
        let Some(label) = &mut case.label else { continue };
        let label = std::mem::replace(label, Expr::int(count, case.span));
        if let Some(value) = &label.known {
            case.body.insert(0, Stmt::remark(&describe(value), true, case.span));
        }
        let body = vec![Stmt::assign(number, program.int(count, case.span))];
        arms.push(Arm {
            condition: Expr { span: case.span, ..matches(&switch.subject, label) },
            body,
        });
    }
    if !arms.is_empty() {
        out.push(Stmt::new(StmtKind::If(arms, None), span));
    }
    switch.subject = program.read(number, span);
}

fn matches(subject: &Expr, label: Expr) -> Expr {
    match label.known {
        Some(Literal::Bool(true)) => subject.clone(),
        Some(Literal::Bool(false)) => subject.clone().negated(),
        _ => Expr::binary(BinaryOp::Equal, subject.clone(), Expr { span: subject.span, ..label }),
    }
}

/// Joins the tests with `||`. Over 100 are split in halves, to keep later passes' recursion short.
fn any_of(mut tests: Vec<Expr>) -> Expr {
    let or = |left, right| Expr::binary(BinaryOp::Or, left, right);
    if tests.len() > 100 {
        let second_half = tests.split_off(tests.len() / 2);
        return or(any_of(tests), any_of(second_half));
    }
    tests.into_iter().reduce(or).unwrap_or_else(|| Expr::bool(false, Span::default()))
}

fn describe(value: &Literal) -> String {
    match value {
        Literal::Str(text) => format!("{text:?}"),
        Literal::Float(number) => format!("{number:?}"),
        Literal::Int(number) => number.to_string(),
        Literal::Bool(truth) => truth.to_string(),
        Literal::Char(code) => format!("{:?}", char::from(*code)),
    }
}
