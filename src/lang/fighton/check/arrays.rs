//! The sizes of arrays, and the lists that fill them.

use smol_str::format_smolstr;

use super::Checker;
use super::conversions::Expectation;
use super::wording::{as_literal, spelling};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, Dimension, Expr, ExprKind, Literal, Role, Stmt, Type, Variable, VariableId};
use crate::lang::check::messages::counted;
use crate::lang::fighton::ast::{Brackets, Entry, Initialiser, Name};
use crate::limits;
use crate::source::Span;

const MAX_DIMENSIONS: usize = 3;
/// For the names of size variables, such as `grid_rows`. The innermost dimension comes first.
const DIMENSION_NAMES: [&str; MAX_DIMENSIONS] = ["columns", "rows", "layers"];

/// The value of `a[1][2]`, say, if its indexes are known. `whole` initialises the constant `a`.
pub fn constant_at(whole: &ir::Initialiser, place: &ir::Place, ty: Type) -> Option<Literal> {
    let mut part = Some(whole);
    for index in place.indexes() {
        let index = usize::try_from(index.known_int()?).ok()?;
        part = match part {
            Some(ir::Initialiser::List(entries)) => entries.get(index).map(|entry| &entry.value),
            _ => None,
        };
    }
    match part {
        Some(ir::Initialiser::Value(value)) => value.known.clone(),
        _ => Literal::zero(ty), // The initialiser leaves this element out.
    }
}

impl Checker<'_> {
    /// Gives the variable its dimensions, and declares a variable for each run-time size. Returns
    /// whether its shape is clear enough for its uses to be checked.
    pub(super) fn dimensions(
        &mut self,
        array: VariableId,
        sizes: Vec<Brackets>,
        initialiser: Option<&Initialiser>,
        out: &mut Vec<Stmt>,
    ) -> bool {
        let (name, count) = (&self.name_of(array), sizes.len());
        if let (Some(extra), Some(last)) = (sizes.get(MAX_DIMENSIONS), sizes.last()) {
            let message = format!("`{}` has {count} dimensions, but the most is 3", name.text);
            let error = Diagnostic::new(Code::BadArray, extra.span.to(last.span), message)
                .advise("merge two dimensions into a larger one, or use several arrays");
            self.cx.report.add(error);
            return false;
        }
        // The number of elements that the initialiser needs in a dimension.
        let least = |depth| initialiser.map_or(0, |list| longest_list(list, depth)).max(1) as i64;
        let check = |(depth, size)| self.size(size, array, name, least(depth));
        let sizes: Vec<_> = sizes.into_iter().enumerate().map(check).collect();
        // A quest can use the global `a[3][n]` before its sizes are set. So even the 3 goes in a
        // variable, which is 0 until the declaration runs, so that any earlier index is refused.
        let starts_empty = self.cx.program.variables[array].role == Role::Global
            && sizes.iter().flatten().any(|size| size.known_int().is_none());
        for (depth, size) in sizes.into_iter().enumerate() {
            let least = least(depth);
            let stays_fixed = |fixed: &i64| !(starts_empty && depth == 0 && *fixed >= least);
            let dimension = match size {
                Some(size) if let Some(fixed) = size.known_int().filter(stays_fixed) => {
                    Dimension::Fixed(fixed, Box::new(size))
                }
                Some(size) => {
                    let (span, size) = (size.span, Box::new(size));
                    let holder = self.size_holder(array, depth, count, span);
                    let size = Expr::new(ExprKind::Size { size, array, least }, Type::Int, span);
                    out.push(Stmt::declare(holder, Some(size.checked()), span));
                    Dimension::Held(holder)
                }
                // The size has an error. Pretend it is a run-time size, so no index is held to it.
                None => Dimension::Held(array),
            };
            self.cx.program.variables[array].dimensions.push(dimension);
        }
        let fits =
            self.cx.program.bytes_of(&self.cx.program.variables[array]) <= limits::VARIABLE_BYTES;
        if !fits {
            self.cx.report.add(too_large(name));
        }
        fits
    }

    /// Checks the part of a variable's initialiser that is inside `depth` pairs of braces.
    pub(super) fn initialiser(
        &mut self,
        part: Initialiser,
        id: VariableId,
        depth: usize,
    ) -> Option<ir::Initialiser> {
        if let Some(error) = self.shape_error(&part, id, depth) {
            self.check_initialiser_for_errors(part);
            return self.cx.fail(error);
        }
        let (ty, name) = (self.cx.program.variables[id].ty, self.info[id].span);
        let why =
            if depth == 0 { Expectation::Initialiser(name) } else { Expectation::Element(name) };
        match part {
            Initialiser::Value(value) => self.value_for(value, ty, why).map(ir::Initialiser::Value),
            Initialiser::List(entries, _) => self
                .check_all(entries, |checker, _, Entry { value, starts_line, comment }| {
                    let value = checker.initialiser(value, id, depth + 1)?;
                    Some(ir::Entry { value, starts_line, comment })
                })
                .map(ir::Initialiser::List),
        }
    }

    /// The error if a part of an initialiser, or one of its entries, does not fit the dimensions.
    fn shape_error(&self, part: &Initialiser, id: VariableId, depth: usize) -> Option<Diagnostic> {
        let Variable { name, dimensions, .. } = &self.cx.program.variables[id];
        let fits =
            |part: &_, depth| matches!(part, &Initialiser::List(..)) == (depth < dimensions.len());
        if !fits(part, depth) {
            return Some(self.wrong_shape(part, id, depth));
        }
        let Initialiser::List(entries, _) = part else { return None };
        if let Some(misfit) = entries.iter().find(|entry| !fits(&entry.value, depth + 1)) {
            return Some(self.wrong_shape(&misfit.value, id, depth + 1));
        }
        let Dimension::Fixed(size, written) = dimensions.get(depth)? else { return None };
        let extra = entries.get(*size as usize)?.value.extent().to(entries.last()?.value.extent());
        let noun = if depth + 1 == dimensions.len() { "value" } else { "row" };
        let whole = if depth == 0 { "" } else { "each row of " };
        let (room, count) = (counted(size.unsigned_abs(), noun), entries.len());
        let message = format!("{whole}`{name}` has room for {room}, but this list has {count}");
        let error = Diagnostic::new(Code::BadArray, extra, message)
            .label("no room for this")
            .advise("shorten the list, or make the array larger");
        // A STOCK as the size is used elsewhere too, so a number must not replace it.
        let is_literal = as_literal(written).is_some();
        Some(if is_literal { error.fix(written.span, count.to_string()) } else { error })
    }

    /// The error for braces where one value belongs, or the other way round.
    fn wrong_shape(&self, misfit: &Initialiser, variable: VariableId, depth: usize) -> Diagnostic {
        let name = self.name_of(variable);
        let (text, span) = (&name.text, misfit.extent());
        let error = |message: String| Diagnostic::new(Code::BadArray, span, message);
        let dimensions = self.cx.program.variables[variable].dimensions.len();
        match (misfit, depth) {
            (Initialiser::List(entries, _), 0) => {
                error(format!("`{text}` holds one value, but this is a list"))
                    .advise("to make it an array, give it a size")
                    .fix(name.span.after(), format!("[{}]", entries.len().max(1)))
            }
            (Initialiser::List(..), _) => error(format!("this list is too deep for `{text}`"))
                .label("a single value belongs here")
                .related(name.span, format!("it has {}", counted(dimensions as u64, "dimension")))
                .advise("remove the inner braces, or give the array another size in `[ ]`"),
            (Initialiser::Value(_), 0) => {
                let error = error(format!("the array `{text}` needs a list of values in braces"));
                let value = self.cx.source.slice(span);
                if value.starts_with('"') && self.cx.program.variables[variable].ty == Type::Char {
                    return error.advise(format!("text is a rope, as in `rope {text} = \"...\";`"));
                }
                if self
                    .peek_variable(value)
                    .is_some_and(|it| self.cx.program.variables[it].is_array())
                {
                    return error
                        .advise("to copy an array, assign its elements in a `sprint` loop");
                }
                // Only a zero gets a fix: `{5}` would set the first element and leave the rest 0.
                if !matches!(value, "0" | "0.0" | "tails" | "\"\"") {
                    return error.advise(format!(
                        "list each of its values in braces, or to make them all `{value}`, assign them in a `sprint` loop"
                    ));
                }
                error
                    .advise("list its values; any that you leave out start as zero")
                    .fix(span.before(), "{".repeat(dimensions))
                    .fix(span.after(), "}".repeat(dimensions))
            }
            (Initialiser::Value(_), _) => {
                error(format!("each row of `{text}` needs its own braces"))
                    .label("a list in braces belongs here")
                    .advise("group the values row by row, as in `{{1, 2}, {3, 4}}`")
            }
        }
    }

    fn size(&mut self, size: Brackets, array: VariableId, name: &Name, least: i64) -> Option<Expr> {
        let text = &name.text;
        let Some(written) = size.value else {
            let message = format!("the array `{text}` needs a size");
            let error = Diagnostic::new(Code::BadArray, size.span, message)
                .advise("write between the brackets how many elements it has");
            let listed = format!("[{least}]");
            return self.cx.fail(if least > 1 { error.fix(size.span, listed) } else { error });
        };
        let size = self.value_for(written, Type::Int, Expectation::For("an array's size"))?;
        let error = match size.known_int() {
            Some(fixed) if fixed < 1 => {
                Diagnostic::new(Code::BadArray, size.span, "an array's size must be at least 1")
                    .label(format!("this is {}", spelling(&Literal::Int(fixed))))
                    .advise(format!("write the number of elements that `{text}` should hold"))
            }
            None if self.cx.program.variables[array].role == Role::Member => {
                let message =
                    "the size of an array in a tower must be known before the program runs";
                Diagnostic::new(Code::BadTower, size.span, message)
                    .advise("use a number, or a STOCK that is set to one")
            }
            _ => return Some(size),
        };
        self.cx.fail(error)
    }

    /// Adds the variable `a_size` for `clock a[n];`, since `n` may change later. The variable holds
    /// the size of dimension `depth`, from 0, of an array that has `count` dimensions.
    fn size_holder(&mut self, id: VariableId, depth: usize, count: usize, at: Span) -> VariableId {
        let word = if count == 1 { "size" } else { DIMENSION_NAMES[count - 1 - depth] };
        let Variable { name, role, .. } = &self.cx.program.variables[id];
        let holder = Variable::new(format_smolstr!("{name}_{word}"), Type::Int, *role);
        self.add_variable(Variable { is_read_only: true, is_generated: true, ..holder }, at)
    }
}

pub fn too_large(name: &Name) -> Diagnostic {
    let (text, most) = (&name.text, limits::VARIABLE_BYTES / 1_000_000_000);
    let message = format!("`{text}` is too large: it would need more than {most} GB of memory");
    Diagnostic::new(Code::VariableTooLarge, name.span, message).advise("use smaller array sizes")
}

/// The most entries in any list that is inside `depth` others.
fn longest_list(initialiser: &Initialiser, depth: usize) -> usize {
    match (initialiser, depth) {
        (Initialiser::Value(_), _) => 0,
        (Initialiser::List(entries, _), 0) => entries.len(),
        (Initialiser::List(entries, _), _) => {
            entries.iter().map(|entry| longest_list(&entry.value, depth - 1)).max().unwrap_or(0)
        }
    }
}
