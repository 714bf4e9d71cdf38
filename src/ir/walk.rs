//! Tree traversal: visits each node's children in the order of evaluation, for all the passes.

use super::{Expr, ExprKind, Initialiser, Stmt, StmtKind};

/// Defines `each_operand`, `each_value`, `each_expr` and `each_body`, or else their `_mut` forms.
macro_rules! walks {
    (
        $operand:ident, $value:ident, $expr:ident, $body:ident, $indexes:ident, $iter:ident,
        [$($lifetime:lifetime)?] $($mutable:tt)?
    ) => {
        impl Expr {
            pub fn $operand<$($lifetime)?>(
                &$($lifetime)? $($mutable)? self,
                mut visit: impl FnMut(&$($lifetime)? $($mutable)? Expr),
            ) {
                match &$($mutable)? self.kind {
                    ExprKind::Literal(_) | ExprKind::Inlined(_) => {}
                    ExprKind::Function(_) | ExprKind::TypeName(_) => {}
                    ExprKind::Read(place) | ExprKind::Extent(place) | ExprKind::Step(_, place) => {
                        place.$indexes().for_each(visit);
                    }
                    ExprKind::Unary(_, inner)
                    | ExprKind::InRange { index: inner, .. }
                    | ExprKind::Size { size: inner, .. } => visit(inner),
                    ExprKind::Binary(_, operands) => operands.$iter().for_each(visit),
                    ExprKind::Call(_, arguments) | ExprKind::Builtin(_, arguments) => {
                        arguments.$iter().for_each(visit);
                    }
                    ExprKind::Assign(_, parts) => {
                        let (place, value) = &$($mutable)? **parts;
                        place.$indexes().for_each(&mut visit);
                        visit(value);
                    }
                }
            }
        }

        impl Initialiser {
            pub fn $value<$($lifetime)?>(
                &$($lifetime)? $($mutable)? self,
                visit: &mut impl FnMut(&$($lifetime)? $($mutable)? Expr),
            ) {
                match self {
                    Initialiser::Value(value) => visit(value),
                    Initialiser::List(list) => list.$iter().for_each(|e| e.value.$value(visit)),
                    Initialiser::Members(list) => list.$iter().for_each(|m| m.1.$value(visit)),
                }
            }
        }

        impl Stmt {
            /// Its own expressions, with a loop's start, but not its bodies or its case labels.
            pub fn $expr<$($lifetime)?>(
                &$($lifetime)? $($mutable)? self,
                visit: &mut impl FnMut(&$($lifetime)? $($mutable)? Expr),
            ) {
                match &$($mutable)? self.kind {
                    StmtKind::Declare(declaration) => {
                        declaration.initialiser.$iter().for_each(|list| list.$value(visit));
                    }
                    StmtKind::Evaluate(value) | StmtKind::Return(Some(value)) => visit(value),
                    StmtKind::Print(values) => values.$iter().for_each(visit),
                    StmtKind::If(arms, _) => {
                        arms.$iter().for_each(|arm| visit(&$($mutable)? arm.condition));
                    }
                    StmtKind::Loop(looped) => {
                        looped.start.$iter().for_each(|start| start.$expr(visit));
                        looped.condition.$iter().chain(looped.step.$iter()).for_each(visit);
                    }
                    StmtKind::Switch(switch) => visit(&$($mutable)? switch.subject),
                    _ => {}
                }
            }

            pub fn $body<$($lifetime)?>(
                &$($lifetime)? $($mutable)? self,
                mut visit: impl FnMut(&$($lifetime)? $($mutable)? Vec<Stmt>),
            ) {
                match &$($mutable)? self.kind {
                    StmtKind::If(arms, otherwise) => {
                        arms.$iter().for_each(|arm| visit(&$($mutable)? arm.body));
                        otherwise.$iter().for_each(visit);
                    }
                    StmtKind::Loop(looped) => visit(&$($mutable)? looped.body),
                    StmtKind::Switch(switch) => {
                        switch.cases.$iter().for_each(|case| visit(&$($mutable)? case.body));
                    }
                    StmtKind::Block(body) => visit(body),
                    _ => {}
                }
            }
        }
    };
}

walks!(each_operand, each_value, each_expr, each_body, indexes, iter, ['a]);
walks!(each_operand_mut, each_value_mut, each_expr_mut, each_body_mut, indexes_mut, iter_mut, [] mut);

impl Expr {
    /// Visits every expression inside this one, then this one.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        self.each_operand(|operand| operand.walk(visit));
        visit(self);
    }

    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        self.each_operand_mut(|operand| operand.walk_mut(visit));
        visit(self);
    }

    pub fn any(&self, test: impl Fn(&Expr) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |expr| found = found || test(expr));
        found
    }
}

/// Visits every statement but a loop's `start`, each before the ones inside it.
pub fn walk_stmts<'a>(body: &'a [Stmt], visit: &mut impl FnMut(&'a Stmt)) {
    for stmt in body {
        visit(stmt);
        stmt.each_body(|inner| walk_stmts(inner, visit));
    }
}

pub fn walk_stmts_mut(body: &mut [Stmt], visit: &mut impl FnMut(&mut Stmt)) {
    for stmt in body {
        visit(stmt);
        stmt.each_body_mut(|inner| walk_stmts_mut(inner, visit));
    }
}

/// Visits every expression at any depth, except in case labels.
pub fn walk_exprs<'a>(body: &'a [Stmt], visit: &mut impl FnMut(&'a Expr)) {
    walk_stmts(body, &mut |stmt| stmt.each_expr(&mut |expr| expr.walk(visit)));
}

pub fn walk_exprs_mut(body: &mut [Stmt], visit: &mut impl FnMut(&mut Expr)) {
    walk_stmts_mut(body, &mut |stmt| stmt.each_expr_mut(&mut |expr| expr.walk_mut(visit)));
}

/// Replaces each statement that `wanted` picks, innermost first, by what `expand` pushes.
pub fn expand_stmts(
    body: &mut Vec<Stmt>,
    wanted: &impl Fn(&Stmt) -> bool,
    expand: &mut impl FnMut(Stmt, &mut Vec<Stmt>),
) {
    for stmt in body.iter_mut() {
        stmt.each_body_mut(|inner| expand_stmts(inner, wanted, expand));
    }
    let Some(first) = body.iter().position(wanted) else { return };
    for stmt in body.split_off(first) {
        if wanted(&stmt) { expand(stmt, body) } else { body.push(stmt) }
    }
}
