//! Expressions: the entry points, the dispatch to each kind, and places such as `team[0]@hp`.

use super::arrays::constant_at;
use super::conversions::Expectation;
use super::unresolved::Usage;
use super::wording::spelling;
use super::{Checker, extension};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Literal, Place, Selector, Type, UnaryOp};
use crate::lang::check::BodyChecker;
use crate::lang::check::messages::counted;
use crate::lang::fighton::ast::{self, Name};
use crate::source::Span;

/// A place that may lack indexes, as `grid[1]` does in two dimensions. `ty` is its elements' type.
pub struct PartialPlace {
    pub place: Place,
    pub ty: Type,
    pub span: Span,
}

impl Checker<'_> {
    /// Unlike `expression`, it refuses a call of a quest that has no result.
    pub(super) fn value(&mut self, expr: ast::Expr) -> Option<Expr> {
        self.value_like(expr, None)
    }

    /// A value of any type. `likely` is not enforced: it only guides the advice on an unknown name.
    pub(super) fn value_like(&mut self, expr: ast::Expr, likely: Option<Type>) -> Option<Expr> {
        let value = self.expression(expr, Usage::Value(likely))?;
        let (ExprKind::Call(quest, _), Type::Nothing) = (&value.kind, value.ty) else {
            return Some(value);
        };
        self.fail_on_no_result(*quest, value.span)
    }

    /// Fails if any part does, but only after checking the rest, so that their errors show too.
    pub(super) fn check_all<A, T>(
        &mut self,
        parts: Vec<A>,
        mut check: impl FnMut(&mut Self, usize, A) -> Option<T>,
    ) -> Option<Vec<T>> {
        let count = parts.len();
        let mut checked = Vec::with_capacity(count);
        for (index, part) in parts.into_iter().enumerate() {
            if self.should_stop() {
                break;
            }
            checked.extend(check(self, index, part));
        }
        (checked.len() == count).then_some(checked)
    }

    /// Checks an expression only for its own errors, because what is around it has failed.
    pub(super) fn check_for_errors(&mut self, expr: ast::Expr) {
        self.type_of_part(expr);
    }

    /// Does `check_for_errors`, and gives the type, which for an array is that of its elements.
    pub(super) fn type_of_part(&mut self, expr: ast::Expr) -> Option<Type> {
        if self.should_stop() {
            None
        } else if is_place(&expr) {
            Some(self.place(expr, Usage::Value(None))?.ty)
        } else {
            Some(self.expression(expr, Usage::Value(None))?.ty)
        }
    }

    pub(super) fn fail_with_parts<T>(
        &mut self,
        parts: impl IntoIterator<Item = ast::Expr>,
    ) -> Option<T> {
        parts.into_iter().for_each(|part| self.check_for_errors(part));
        None
    }

    pub(super) fn expression(&mut self, expr: ast::Expr, usage: Usage) -> Option<Expr> {
        use ast::ExprKind::*;
        let span = expr.span;
        match expr.kind {
            Literal(value) => Some(self.literal(value, span)),
            Name(_) | Index(_) | Member(_) => {
                let partial = self.place(expr, usage)?;
                self.fully_indexed(partial).map(|place| self.read(place))
            }
            Call(call) => self.call(call.0, call.1, span, usage == Usage::Statement),
            Step(op, target) => self.step(op, *target, span),
            Unary(UnaryOp::Not, operand) => self.not(*operand, span, None),
            Unary(_, operand) => self.negate(*operand, span),
            Binary(op, at, operands) => self.binary(op, at, *operands, span),
            Assign(op, at, parts) => {
                self.assignment(op, at, *parts, span, usage == Usage::Statement)
            }
            Group(inner) => Some(self.expression(*inner, usage)?.grouped(span)),
            Invalid => self.cx.fail_silently(),
        }
    }

    fn literal(&mut self, value: Literal, span: Span) -> Expr {
        if self.is_strict && matches!(&value, Literal::Str(text) if !text.is_ascii()) {
            let mut characters = self.cx.source.slice(span).char_indices();
            let first = characters.find(|(_, c)| !c.is_ascii()).map_or(span, |(at, c)| {
                Span::new(span.start() + at, span.start() + at + c.len_utf8())
            });
            let error = extension(first, "a character outside ASCII in a rope")
                .advise("use only English letters without accents, digits and plain punctuation");
            self.cx.report.add(error);
        }
        Expr::literal(value, span)
    }

    pub(super) fn read(&self, PartialPlace { place, ty, span, .. }: PartialPlace) -> Expr {
        let constant = self.info[place.variable].constant.as_ref();
        let known = constant.and_then(|constant| constant_at(constant, &place, ty));
        Expr { known, ..Expr::new(ExprKind::Read(place), ty, span) }
    }

    pub(super) fn place(&mut self, expr: ast::Expr, usage: Usage) -> Option<PartialPlace> {
        let span = expr.span;
        if let Some(error) = self.index_after_member(&expr) {
            self.check_parts_of_place(expr);
            return self.cx.fail(error);
        }
        match expr.kind {
            ast::ExprKind::Name(text) => {
                let variable = self.variable(&Name { text, span }, usage)?;
                let ty = self.cx.program.variables[variable].ty;
                Some(PartialPlace { place: variable.into(), ty, span })
            }
            ast::ExprKind::Index(parts) => {
                let [array, index] = *parts;
                match self.place(array, Usage::Array) {
                    Some(array) => self.element(array, index, span),
                    None => self.fail_with_parts([index]),
                }
            }
            ast::ExprKind::Member(parts) => {
                let tower = self.place(parts.0, Usage::Tower)?;
                self.member_of(tower, &parts.1, span)
            }
            _ => {
                let is_grouped = matches!(expr.kind, ast::ExprKind::Group(_));
                let value = self.value(expr)?;
                let message = "only a variable can have `[ ]` or `@` after it";
                let error = Diagnostic::new(Code::BadIndexing, span, message);
                self.cx.fail(match value.kind {
                    ExprKind::Read(_) if is_grouped => without_parentheses(error, span),
                    _ => error.advise(format!(
                        "store this in a variable first: `{} found; found = {};`",
                        self.type_word(value.ty),
                        self.cx.source.slice(span)
                    )),
                })
            }
        }
    }

    /// The error for `team@goals[i]`, where the index can only belong to `team`.
    fn index_after_member(&self, expr: &ast::Expr) -> Option<Diagnostic> {
        let (picked, after_member @ 1..) = without_indexes(expr) else { return None };
        let ast::ExprKind::Member(parts) = &picked.kind else { return None };
        let (root, before_member) = without_indexes(&parts.0);
        let ast::ExprKind::Name(name) = &root.kind else { return None };
        let array = &self.cx.program.variables[self.peek_variable(name)?];
        let Type::Record(tower) = array.ty else { return None };
        if array.dimensions.len() != before_member + after_member {
            return None;
        }
        let member = &parts.1.text;
        if self.cx.program.variables[(*self.members.get(&(tower, member.clone()))?)?].is_array() {
            return None;
        }
        let message = format!("the array is `{name}`, not its member `{member}`");
        let selector = Span::new(parts.0.span.end(), picked.span.end());
        let error = Diagnostic::new(Code::BadIndexing, expr.span, message)
            .advise("pick the element first, and then its member");
        Some(error.fix(selector, "").fix(expr.span.after(), format!("@{member}")))
    }

    fn check_parts_of_place(&mut self, expr: ast::Expr) {
        match expr.kind {
            ast::ExprKind::Index(parts) => {
                let [array, index] = *parts;
                self.check_parts_of_place(array);
                self.check_for_errors(index);
            }
            ast::ExprKind::Member(parts) => self.check_parts_of_place(parts.0),
            _ => self.check_for_errors(expr),
        }
    }

    /// Requires an index for every dimension, since a whole array or row is not a value.
    pub(super) fn fully_indexed(&mut self, partial: PartialPlace) -> Option<PartialPlace> {
        let missing = self.missing_indexes(&partial);
        if missing == 0 {
            return Some(partial);
        }
        let what = if partial.place.depth() == 0 { "array" } else { "row of an array" };
        let message = format!(
            "`{}` is a whole {what}, but one value is needed here",
            self.text(partial.span)
        );
        let error = Diagnostic::new(Code::BadIndexing, partial.span, message)
            .label("an array is said, copied, compared or passed one element at a time")
            .advise(format!(
                "go through it with a `sprint` loop, or pick one element: `{}{}`",
                self.text(partial.span),
                "[...]".repeat(missing)
            ));
        self.cx.fail(error)
    }

    pub(super) fn missing_indexes(&self, partial: &PartialPlace) -> usize {
        self.cx.program.variables[partial.place.leaf()].dimensions.len() - partial.place.depth()
    }

    fn element(
        &mut self,
        array: PartialPlace,
        index: ast::Expr,
        span: Span,
    ) -> Option<PartialPlace> {
        let (leaf, depth) = (array.place.leaf(), array.place.depth());
        let dimensions = &self.cx.program.variables[leaf].dimensions;
        let Some(size) = dimensions.get(depth).map(|dimension| dimension.fixed()) else {
            let error = self.not_an_array(&array, index.span, span);
            self.check_for_errors(index);
            return self.cx.fail(error);
        };
        let index = self.value_for(index, Type::Int, Expectation::For("an index"))?;
        if let Some(error) = self.out_of_range(&array, &index, size) {
            return self.cx.fail(error);
        }
        // Only a constant index into a fixed size needs no check when the program runs.
        let (known, at) = (size.and(index.known.clone()), index.span);
        let kind = ExprKind::InRange { index: Box::new(index), array: leaf, dimension: depth };
        let index = Expr::new(kind, Type::Int, at);
        let index = if known.is_some() { Expr { known, ..index } } else { index.checked() };
        Some(PartialPlace { place: array.place.with(Selector::Index(index)), span, ..array })
    }

    fn out_of_range(
        &self,
        array: &PartialPlace,
        index: &Expr,
        size: Option<i64>,
    ) -> Option<Diagnostic> {
        let at = index.known_int().filter(|&at| at < 0 || size.is_some_and(|size| at >= size))?;
        let (text, written) = (self.text(array.span), spelling(&Literal::Int(at)));
        let message = format!("index {written} is outside the array `{text}`");
        let error = Diagnostic::new(Code::CertainFailure, index.span, message);
        let Some(size) = size else { return Some(error.advise("indexes start at 0")) };
        let (elements, last) = (counted(size.unsigned_abs(), "element"), size - 1);
        let error = error
            .related(self.info[array.place.leaf()].span, format!("it has {elements}"))
            .advise(format!("indexes start at 0, so the last one is {last}"));
        // `a[-1]` is Python's last element, and gets a fix. `a[size]` gets none: its author may be
        // counting from 1, and then every other index is wrong too.
        Some(if at == -1 { error.fix(index.span, last.to_string()) } else { error })
    }

    fn member_of(&mut self, tower: PartialPlace, name: &Name, span: Span) -> Option<PartialPlace> {
        let Type::Record(record) = tower.ty else {
            let (text, ty) = (self.text(tower.span), self.a_type(tower.ty));
            let is_array = self.missing_indexes(&tower) > 0;
            let what = if is_array { "an array" } else { &ty };
            let message = format!("`{text}` is {what}, and only a tower has members");
            let error = Diagnostic::new(Code::BadIndexing, span, message)
                .related(self.info[tower.place.leaf()].span, "declared here");
            let asks_length = matches!(&*name.text, "length" | "size" | "len" | "count");
            return self.cx.fail(if asks_length && (is_array || tower.ty == Type::Str) {
                error
                    .advise("ask the quest `length`")
                    .fix(span, format!("length({})", self.cx.source.slice(tower.span)))
            } else {
                error.advise("use the variable by itself, or name a tower variable before the `@`")
            });
        };
        let place = self.fully_indexed(tower)?.place;
        let member = self.member(record, name)?;
        self.cx.record_use(name, self.info[member].span);
        let ty = self.cx.program.variables[member].ty;
        Some(PartialPlace { place: place.with(Selector::Member(member)), ty, span })
    }

    fn not_an_array(&self, array: &PartialPlace, index: Span, whole: Span) -> Diagnostic {
        let (text, brackets) = (self.text(array.span), Span::new(array.span.end(), whole.end()));
        let message = format!("`{text}` is {}, not an array", self.a_type(array.ty));
        let declared = self.info[array.place.leaf()].span;
        let error = Diagnostic::new(Code::BadIndexing, brackets, message);
        match (array.ty, array.place.depth()) {
            (Type::Str, _) => {
                error.advise("to read one character of a rope, use the quest `runeAt`").fix(
                    whole,
                    format!(
                        "runeAt({}, {})",
                        self.cx.source.slice(array.span),
                        self.cx.source.slice(index)
                    ),
                )
            }
            (_, 0) => error
                .related(declared, "declared here without a size")
                .advise("give it a size where it is declared, or remove the index"),
            (_, indexes) => error
                .related(declared, format!("this array takes {}", counted(indexes as u64, "index")))
                .advise("give it another size where it is declared, or remove the extra index"),
        }
    }
}

pub fn is_place(expr: &ast::Expr) -> bool {
    use ast::ExprKind::{Index, Member, Name};
    matches!(expr.kind, Name(_) | Index(_) | Member(_))
}

/// What stands before the indexes at the end of an expression, and how many there are.
fn without_indexes(mut expr: &ast::Expr) -> (&ast::Expr, usize) {
    let mut count = 0;
    while let ast::ExprKind::Index(parts) = &expr.kind {
        (expr, count) = (&parts[0], count + 1);
    }
    (expr, count)
}

pub fn without_parentheses(error: Diagnostic, group: Span) -> Diagnostic {
    error
        .advise("remove the parentheses")
        .fix(Span::new(group.start(), group.start() + 1), "")
        .fix(Span::new(group.end().saturating_sub(1), group.end()), "")
}
