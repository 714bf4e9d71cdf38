//! Reachability: the ways in which control can leave a statement.

use super::{Expr, ExprKind, Literal, Loop, LoopStyle, Stmt, StmtKind, Switch, Type};

#[derive(Clone, Copy, Debug, Default)]
pub struct Exits {
    /// Whether control can go on to the next statement. A `return` sets none of the three.
    pub finishes: bool,
    pub breaks: bool,
    pub continues: bool,
}

/// How much the analysis may assume: chiefly, which loop conditions count as always true.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Insight {
    /// Only a literal counts, which is all that every C compiler is sure to see.
    Literals,
    /// Any constant counts. Also, a Boolean switch with two cases is taken always to match, since
    /// one label must be true and the other false.
    Constants,
}

impl Exits {
    const FINISHES: Self = Self { finishes: true, breaks: false, continues: false };

    fn or(self, other: Self) -> Self {
        Self {
            finishes: self.finishes || other.finishes,
            breaks: self.breaks || other.breaks,
            continues: self.continues || other.continues,
        }
    }
}

pub fn can_finish(body: &[Stmt]) -> bool {
    Insight::Literals.of_body(body).finishes
}

impl Insight {
    pub fn of_body(self, body: &[Stmt]) -> Exits {
        let mut exits = Exits::FINISHES;
        for stmt in body {
            exits = Exits { finishes: false, ..exits }.or(self.of(stmt));
            if !exits.finishes {
                break;
            }
        }
        exits
    }

    pub fn of(self, stmt: &Stmt) -> Exits {
        match &stmt.kind {
            StmtKind::Break => Exits { breaks: true, ..Exits::default() },
            StmtKind::Continue => Exits { continues: true, ..Exits::default() },
            StmtKind::Return(_) | StmtKind::MissingReturn => Exits::default(),
            StmtKind::Block(body) => self.of_body(body),
            StmtKind::If(arms, otherwise) => {
                let last = otherwise.as_ref().map_or(Exits::FINISHES, |body| self.of_body(body));
                arms.iter().fold(last, |exits, arm| exits.or(self.of_body(&arm.body)))
            }
            StmtKind::Loop(looped) => self.of_loop(looped),
            StmtKind::Switch(switch) => self.of_switch(switch),
            _ => Exits::FINISHES,
        }
    }

    fn of_loop(self, looped: &Loop) -> Exits {
        let body = self.of_body(&looped.body);
        let is_tested = looped.style != LoopStyle::DoWhile || body.finishes || body.continues;
        let can_stop = looped.condition.as_ref().is_some_and(|test| !self.is_true(test));
        Exits { finishes: body.breaks || is_tested && can_stop, ..Exits::default() }
    }

    fn of_switch(self, switch: &Switch) -> Exits {
        let has_both_bools = switch.subject.ty == Type::Bool && switch.cases.len() >= 2;
        let always_matches = switch.cases.iter().any(|case| case.label.is_none())
            || has_both_bools && self == Insight::Constants;
        let mut exits = Exits { finishes: !always_matches, ..Exits::default() };
        for (index, case) in switch.cases.iter().enumerate() {
            let body = self.of_body(&case.body);
            exits.finishes |= body.breaks || body.finishes && index + 1 == switch.cases.len();
            exits.continues |= body.continues;
        }
        exits
    }

    fn is_true(self, condition: &Expr) -> bool {
        condition.known == Some(Literal::Bool(true))
            && (self == Insight::Constants || matches!(condition.kind, ExprKind::Literal(_)))
    }
}

/// Whether the body holds a `break` of the loop or switch around it, even one never reached.
pub fn has_break(body: &[Stmt]) -> bool {
    body.iter().any(|stmt| match stmt.kind {
        StmtKind::Break => true,
        StmtKind::Loop(_) | StmtKind::Switch(_) => false,
        _ => any_body(stmt, has_break),
    })
}

/// Whether the body holds a `continue` of the loop around it, even one never reached.
pub fn has_continue(body: &[Stmt]) -> bool {
    body.iter().any(|stmt| match stmt.kind {
        StmtKind::Continue => true,
        StmtKind::Loop(_) => false,
        _ => any_body(stmt, has_continue),
    })
}

pub fn has_return(body: &[Stmt]) -> bool {
    body.iter().any(|stmt| matches!(stmt.kind, StmtKind::Return(_)) || any_body(stmt, has_return))
}

fn any_body(stmt: &Stmt, test: fn(&[Stmt]) -> bool) -> bool {
    let mut found = false;
    stmt.each_body(|body| found = found || test(body));
    found
}
