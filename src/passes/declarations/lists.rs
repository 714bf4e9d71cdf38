//! Turns an initialiser into assignments, or into a loop that copies from a static table.

use super::strings;
use crate::ir::elements::for_each_index;
use crate::ir::{
    Declaration, Dimension, Expr, ExprKind, Initialiser, Place, Program, Stmt, StmtKind, Storage,
    Variable, VariableId,
};
use crate::source::Span;

/// More constants than this are copied from a table, unless over 3/4 of the table would be padding.
const MAX_ASSIGNMENTS: u64 = 12;

pub fn assign(
    program: &mut Program,
    variable: VariableId,
    initialiser: Option<Initialiser>,
    span: Span,
    out: &mut Vec<Stmt>,
) {
    let Some(initialiser) = initialiser else { return };
    let mut extents = vec![1; program.variables[variable].dimensions.len()];
    measure(&initialiser, &mut extents);
    let count = value_count(&initialiser);
    let table_size = extents.iter().fold(1u64, |size, &extent| size.saturating_mul(extent));
    if count > MAX_ASSIGNMENTS && table_size <= count * 4 && initialiser.is_constant() {
        copy_from_table(program, variable, initialiser, &extents, span, out);
    } else {
        initialiser.assign_to(variable.into(), span, out);
    }
}

pub fn value_count(initialiser: &Initialiser) -> u64 {
    let mut count = 0;
    initialiser.each_value(&mut |_| count += 1);
    count
}

/// Raises `extents[d]` to the length of the longest list at nesting depth `d`.
fn measure(initialiser: &Initialiser, extents: &mut [u64]) {
    if let (Initialiser::List(entries), [extent, inner @ ..]) = (initialiser, extents) {
        *extent = (*extent).max(entries.len() as u64);
        entries.iter().for_each(|entry| measure(&entry.value, inner));
    }
}

fn copy_from_table(
    program: &mut Program,
    variable: VariableId,
    mut values: Initialiser,
    extents: &[u64],
    span: Span,
    out: &mut Vec<Stmt>,
) {
    let Variable { name, ty, .. } = &program.variables[variable];
    let ty = *ty;
    let dimensions: Vec<_> = extents.iter().map(|&size| Dimension::of(size as i64, span)).collect();
    let table = program.variables.add(Variable {
        dimensions: dimensions.clone(),
        is_read_only: true,
        storage: Storage::Static,
        ..Variable::temporary(format!("{name}_start"), ty)
    });
    // C would pad a short row with null pointers, where a string needs "".
    strings::complete(program, ty, &dimensions, &mut values, span);
    let declaration = Declaration { variable: table, initialiser: Some(values), continues: false };
    out.push(Stmt::new(StmtKind::Declare(declaration), span));
    out.extend(for_each_index(program, &dimensions, 0, span, |_, path| {
        let source = Place { variable: table, path: path.clone() };
        vec![Stmt::assign(Place { variable, path }, Expr::new(ExprKind::Read(source), ty, span))]
    }));
}
