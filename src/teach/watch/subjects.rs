//! Chooses the values that a site shows, and builds the expressions for their addresses.

use super::{SLOTS_PER_SITE, Shape, Shown};
use crate::ir::routines::routines;
use crate::ir::{
    BinaryOp, Builtin, Expr, ExprKind, Place, Program, Role, Routine, Selector, Storage, Type,
};
use crate::source::Span;

const MAX_MEMBERS: usize = 4;

routines! { Show:
    /// Logs a `long long`.
    Int = "__ft_show_long"() -> Any, BARE_NAME;
    /// Logs an `int`.
    Int32 = "__ft_show_int"() -> Any, BARE_NAME;
    /// Logs a `double`.
    Float = "__ft_show_double"() -> Any, BARE_NAME;
    /// Logs a `bool`.
    Bool = "__ft_show_bool"() -> Any, BARE_NAME;
    /// Logs a `char`.
    Char = "__ft_show_char"() -> Any, BARE_NAME;
    /// Logs a string.
    Str = "__ft_show_string"() -> Any, BARE_NAME;
}

/// The values of one site.
#[derive(Default)]
pub struct Subjects {
    pub shown: Vec<Shown>,
    /// For each slot, the address and the function that logs what is there.
    pub slots: Vec<(Expr, Routine)>,
}

impl Subjects {
    /// Adds a place that a statement uses, unless it is there already or is unsafe to look at.
    pub fn add_used(&mut self, program: &Program, place: &Place, span: Span) {
        let Some((label, place, guard)) = guarded(program, place, span) else { return };
        if self.shown.iter().all(|it| it.label != label) {
            let shape = self.shape(program, &place, guard.as_ref(), span);
            if !matches!(shape, Shape::Opaque) {
                self.shown.push(Shown { label, shape });
            }
        }
    }

    pub fn add_parameter(&mut self, program: &Program, label: &str, holder: Place, span: Span) {
        let shape = self.shape(program, &holder, None, span);
        self.shown.push(Shown { label: label.to_owned(), shape });
    }

    /// Takes a slot for each scalar in the place that is shown. Without `guard`, it does not exist.
    fn shape(
        &mut self,
        program: &Program,
        place: &Place,
        guard: Option<&Expr>,
        span: Span,
    ) -> Shape {
        let variable = &program.variables[place.leaf()];
        if variable.dimensions.len() > place.depth() || self.slots.len() + 1 >= SLOTS_PER_SITE {
            return Shape::Opaque;
        }
        let show = match variable.ty {
            Type::Int => Show::Int.into(),
            Type::Int32 => Show::Int32.into(),
            Type::Float => Show::Float.into(),
            Type::Bool => Show::Bool.into(),
            Type::Char => Show::Char.into(),
            Type::Str => Show::Str.into(),
            Type::Runtime(ty) if let Some(show) = ty.facts().show => show,
            Type::Record(record) => {
                let all = &program.records[record].members;
                let scalars = all.iter().filter(|&&member| program.variables[member].is_single());
                let show_member = |&member| {
                    let place = place.clone().with(Selector::Member(member));
                    let shape = self.shape(program, &place, guard, span);
                    Shown { label: program.variables[member].name.to_string(), shape }
                };
                let members: Vec<_> = scalars.take(MAX_MEMBERS).map(show_member).collect();
                let has_more = members.len() < all.len();
                return Shape::Record(members, has_more);
            }
            _ => return Shape::Opaque,
        };
        let read = Expr::new(ExprKind::Read(place.clone()), variable.ty, span);
        let mut address = Expr::builtin(Builtin::Address, vec![read], Type::Nothing, span);
        if let Some(guard) = guard {
            let choices = vec![guard.clone(), address, Expr::int(0, span)];
            address = Expr::builtin(Builtin::Choose, choices, Type::Nothing, span);
        }
        self.slots.push((address, show));
        Shape::Scalar(variable.ty)
    }
}

/// A place's label, the place without its checks, and the condition under which its indexes are in
/// range. `None` unless the author named it, and each index is a variable or a constant.
fn guarded(program: &Program, place: &Place, span: Span) -> Option<(String, Place, Option<Expr>)> {
    let root = &program.variables[place.variable];
    let is_constant =
        root.storage == Storage::Enumerated || root.is_read_only && root.role == Role::Global;
    if root.is_generated || is_constant && root.is_single() || root.role == Role::Managed {
        return None;
    }
    let (mut label, mut bare, mut guard) =
        (root.name.to_string(), Place::from(place.variable), None);
    for selector in &place.path {
        let selector = match selector {
            Selector::Of(reference) if is_environment(program, reference) => selector.clone(),
            Selector::Of(_) => return None,
            Selector::Member(member) => {
                label.extend([program.member_sign, &program.variables[*member].name]);
                selector.clone()
            }
            Selector::Index(index) => {
                let index = Expr { span, ..index.unwrapped_index().clone() };
                let variable = index.as_variable().map(|id| &program.variables[id]);
                match (variable.filter(|it| !it.is_generated), index.known_int()) {
                    (Some(variable), _) => label += &format!("[{}]", variable.name),
                    (None, known) => label += &format!("[{}]", known?),
                }
                let dimension = program.variables[bare.leaf()].dimensions.get(bare.depth())?;
                let tests = [
                    Expr::binary(BinaryOp::GreaterOrEqual, index.clone(), program.int(0, span)),
                    Expr::binary(BinaryOp::Less, index.clone(), dimension.size(program, span)),
                ];
                guard =
                    guard.into_iter().chain(tests).reduce(|a, b| Expr::binary(BinaryOp::And, a, b));
                Selector::Index(index)
            }
        };
        bare.path.push(selector);
    }
    Some((label, bare, guard))
}

/// Whether it refers to a closure's captured variables. Such a reference is never null.
fn is_environment(program: &Program, reference: &Expr) -> bool {
    let ExprKind::Read(place) = &reference.kind else { return false };
    reference.ty.named_record().is_some_and(|record| program.records[record].is_generated)
        && place.indexes().all(|outer| is_environment(program, outer))
}
