//! Chooses the values that a site shows, and builds the probes that put them in its slots.

use super::{MAX_SLOTS, Shape, Shown};
use crate::ir::routines::routines;
use crate::ir::{
    BinaryOp, Builtin, Expr, ExprKind, Place, Program, Role, Routine, Selector, Storage, Type,
    VariableId,
};
use crate::source::Span;

const MAX_MEMBERS: usize = 4;

routines! { See:
    /// Copies an integer, a character or a truth value to a slot.
    Whole = "__ft_see_whole"(slot: Int, value: Any) -> Nothing;
    /// Copies a float to a slot.
    Real = "__ft_see_real"(slot: Int, value: Float) -> Nothing;
    /// Notes that a copy's index is out of range.
    Nothing = "__ft_see_nothing"(slot: Int) -> Nothing;
    /// Notes where a value is, and the function that logs it.
    Other = "__ft_see_other"(slot: Int, address: Any, show: Any) -> Nothing;
    /// Logs a string.
    ShowString = "__ft_show_string"() -> Any, BARE_NAME;
}

/// The values of one site. Numbers are copied, since the statement may change them before it fails.
/// A copy of a string could be freed meanwhile, so of the rest only the address is kept.
#[derive(Default)]
pub struct Subjects {
    pub shown: Vec<Shown>,
    copied: Vec<Subject>,
    addressed: Vec<(Subject, Routine)>,
}

struct Subject {
    read: Expr,
    /// The run-time test that the indexes of `read` are in range, if it has any.
    guard: Option<Expr>,
}

impl Subjects {
    /// Adds a place that a statement uses, unless it is there already or is unsafe to look at. If
    /// the statement reads the place into a temporary, `holder`, the probe looks at that instead.
    pub fn add_used(
        &mut self,
        program: &Program,
        place: &Place,
        holder: Option<VariableId>,
        span: Span,
    ) {
        let Some((label, place, guard)) = guarded(program, place, span) else { return };
        let (place, guard) = holder.map_or((place, guard), |holder| (holder.into(), None));
        if self.shown.iter().all(|it| it.label != label) {
            let shape = self.shape(program, &place, guard.as_ref(), false, span);
            if !matches!(shape, Shape::Opaque) {
                self.shown.push(Shown { label, shape });
            }
        }
    }

    /// If the function changes the parameter, its address would show the new value rather than the
    /// argument. So with `is_changed`, only the parts that can be copied are shown.
    pub fn add_parameter(
        &mut self,
        program: &Program,
        parameter: VariableId,
        is_changed: bool,
        span: Span,
    ) {
        let shape = self.shape(program, &parameter.into(), None, is_changed, span);
        self.shown.push(Shown { label: program.variables[parameter].name.to_string(), shape });
    }

    /// How many slots hold copies, and how many addresses.
    pub fn counts(&self) -> (usize, usize) {
        (self.copied.len(), self.addressed.len())
    }

    /// The probes that fill the slots from `first` on: the copies, and then the addresses.
    pub fn probes(&self, first: usize, span: Span) -> Vec<Expr> {
        let call = |see: See, operands| Expr::routine(see, operands, Type::Nothing, span);
        let choose = |guard: &Option<Expr>, value, otherwise| match guard {
            Some(guard) => Expr::builtin(
                Builtin::Choose,
                vec![guard.clone(), value, otherwise],
                Type::Nothing,
                span,
            ),
            None => value,
        };
        let (mut slots, mut probes) =
            ((first..).map(|slot| Expr::int(slot as i64, span)), Vec::new());
        for (Subject { read, guard }, slot) in self.copied.iter().zip(&mut slots) {
            let see = if read.ty == Type::Float { See::Real } else { See::Whole };
            let copy = call(see, vec![slot.clone(), read.clone()]);
            probes.push(choose(guard, copy, call(See::Nothing, vec![slot])));
        }
        for ((Subject { read, guard }, show), slot) in self.addressed.iter().zip(slots) {
            let address = Expr::builtin(Builtin::Address, vec![read.clone()], Type::Nothing, span);
            let show = Expr::routine(*show, Vec::new(), Type::Nothing, span);
            probes.push(call(
                See::Other,
                vec![slot, choose(guard, address, Expr::int(0, span)), show],
            ));
        }
        probes
    }

    /// Takes a slot for each scalar in the place that is shown.
    fn shape(
        &mut self,
        program: &Program,
        place: &Place,
        guard: Option<&Expr>,
        only_copies: bool,
        span: Span,
    ) -> Shape {
        let variable = &program.variables[place.leaf()];
        if variable.dimensions.len() > place.depth() {
            return Shape::Opaque;
        }
        let read = Expr::new(ExprKind::Read(place.clone()), variable.ty, span);
        let subject = Subject { read, guard: guard.cloned() };
        let show = match variable.ty {
            Type::Int | Type::Int32 | Type::Float | Type::Bool | Type::Char
                if self.copied.len() < MAX_SLOTS =>
            {
                self.copied.push(subject);
                return Shape::Copy(variable.ty);
            }
            Type::Record(record) => {
                let all = &program.records[record].members;
                let scalars = all.iter().filter(|&&member| program.variables[member].is_single());
                let show_member = |&member| {
                    let place = place.clone().with(Selector::Member(member));
                    let shape = self.shape(program, &place, guard, only_copies, span);
                    Shown { label: program.variables[member].name.to_string(), shape }
                };
                let members: Vec<_> = scalars.take(MAX_MEMBERS).map(show_member).collect();
                let has_more = members.len() < all.len();
                return Shape::Record(members, has_more);
            }
            _ if only_copies || self.addressed.len() == MAX_SLOTS => return Shape::Opaque,
            Type::Str => See::ShowString.into(),
            Type::Runtime(ty) if let Some(show) = ty.facts().show => show,
            _ => return Shape::Opaque,
        };
        self.addressed.push((subject, show));
        Shape::Address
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
