//! Turns a list into a plain C array if it has a fixed size, and is only indexed and measured.

use rustc_hash::FxHashMap;

use super::arrays::items_of;
use super::types::is_basic;
use crate::ir::routines::Board;
use crate::ir::{
    self, Dimension, Expr, ExprKind, Initialiser, Item, Place, Program, Role, Selector, Stmt,
    StmtKind, Type, VariableId,
};
use crate::source::Span;

/// A larger array stays a list, whose size is checked against the memory that there is.
const LARGEST: i64 = 1_000_000;

pub fn choose(program: &mut Program, sizes: &FxHashMap<VariableId, Option<i64>>) {
    let mut plain = FxHashMap::default();
    for (id, other_uses) in count_other_uses(program) {
        let variable = &program.variables[id];
        let (Type::List(item), Some(&Some(size @ ..=LARGEST))) = (variable.ty, sizes.get(&id))
        else {
            continue;
        };
        let item = program.variables[item].ty;
        if other_uses == 0 && is_basic(item) && matches!(variable.role, Role::Local | Role::Global)
        {
            (program.variables[id].ty, program.variables[id].dimensions) =
                (item, vec![Dimension::of(size, Span::default())]);
            plain.insert(id, size);
        }
    }
    for item in &mut program.items {
        if let Item::Global(stmt) = item {
            rewrite(std::slice::from_mut(stmt), &plain);
        }
    }
    program.rewrite_bodies(|_, _, body| {
        rewrite(body, &plain);
        let is_set_up = |stmt: &Stmt| match &stmt.kind {
            StmtKind::Evaluate(Expr { kind: ExprKind::Assign(_, parts), .. }) => {
                parts.0.path.is_empty() && plain.contains_key(&parts.0.variable)
            }
            _ => false,
        };
        ir::expand_stmts(body, &is_set_up, &mut set_up);
    });
}

/// For each variable that is given a new list, how often it is used in any other way.
fn count_other_uses(program: &Program) -> FxHashMap<VariableId, isize> {
    let (mut made, mut uses) = (Vec::new(), program.variables.map(|_| 0));
    let is_new = |list: &Expr| items_of(list).or(list.operands_of(Board::NewList)).is_some();
    let bodies = program.items.iter().filter_map(|item| match item {
        Item::Global(stmt) => Some(std::slice::from_ref(stmt)),
        Item::Function(id) => Some(&program.functions[*id].body[..]),
        Item::Record(_) => None,
    });
    for body in bodies {
        ir::walk_stmts(body, &mut |stmt| match &stmt.kind {
            StmtKind::Declare(declared) => {
                stmt.each_expr(&mut |list| made.extend(is_new(list).then_some(declared.variable)))
            }
            StmtKind::Evaluate(Expr { kind: ExprKind::Assign(_, parts), .. }) => {
                made.extend(is_new(&parts.1).then_some(parts.0.variable))
            }
            _ => {}
        });
        ir::walk_exprs(body, &mut |expr| {
            expr.as_variable().into_iter().for_each(|id| uses[id] += 1);
            let measured =
                expr.operands_of(Board::CheckedItem).or(expr.operands_of(Board::ListLength));
            let list = expr.place().and_then(Place::reference).or(measured.and_then(<[_]>::first));
            list.and_then(Expr::as_variable).into_iter().for_each(|id| uses[id] -= 1);
        });
    }
    made.into_iter().map(|id| (id, uses[id])).collect()
}

fn rewrite(body: &mut [Stmt], plain: &FxHashMap<VariableId, i64>) {
    let array_of = |list: &Expr| list.as_variable().filter(|id| plain.contains_key(id));
    ir::walk_exprs_mut(body, &mut |expr| {
        let is_index = expr.operands_of(Board::CheckedItem).is_some();
        let is_length = expr.operands_of(Board::ListLength).is_some();
        let place = match &mut expr.kind {
            ExprKind::Builtin(_, operands) if is_index || is_length => {
                let Some(array) = operands.first().and_then(array_of) else { return };
                return *expr = match operands.get_mut(1) {
                    Some(index) => Expr::new(
                        ExprKind::InRange { index: Box::new(index.take()), array, dimension: 0 },
                        Type::Int,
                        expr.span,
                    )
                    .checked(),
                    None => Expr::int(plain[&array], expr.span),
                };
            }
            ExprKind::Read(place) | ExprKind::Step(_, place) => place,
            ExprKind::Assign(_, parts) => &mut parts.0,
            _ => return,
        };
        if let Some(array) = place.reference().and_then(array_of) {
            place.path.remove(0);
            place.variable = array;
        }
    });
    ir::walk_stmts_mut(body, &mut |stmt| {
        if let StmtKind::Declare(declared) = &mut stmt.kind
            && let Some(Initialiser::Value(list)) =
                declared.initialiser.as_ref().filter(|_| plain.contains_key(&declared.variable))
        {
            let entries = |items: &[Expr]| {
                items.iter().map(|item| Initialiser::Value(item.clone()).into()).collect()
            };
            declared.initialiser = items_of(list).map(|items| Initialiser::List(entries(items)));
        }
    });
}

/// One of `Layout`'s arrays is a global, and so is given its items one by one.
fn set_up(stmt: Stmt, out: &mut Vec<Stmt>) {
    let StmtKind::Evaluate(Expr { kind: ExprKind::Assign(_, parts), .. }) = &stmt.kind else {
        return;
    };
    for (index, item) in (0..).zip(items_of(&parts.1).unwrap_or_default()) {
        let place = parts.0.clone().with(Selector::Index(Expr::int(index, item.span)));
        out.push(Stmt::evaluate(Expr { span: stmt.span, ..Expr::assign(place, item.clone()) }));
    }
}
