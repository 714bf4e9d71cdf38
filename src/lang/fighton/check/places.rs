//! Variables, and their elements and members.

use super::Checker;
use super::conversions::Purpose;
use super::names::Meaning;
use super::unknown::Usage;
use super::wording::spelling;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Literal, Place, Selector, Type, VariableId};
use crate::lang::check::messages::counted;
use crate::lang::fighton::ast::{self, Name};
use crate::source::Span;

/// A place that may still be a whole array, or a row of one.
pub struct Located {
    pub place: Place,
    pub ty: Type,
    pub span: Span,
    /// The variable or member last named, and how many indexes it has been given.
    leaf: VariableId,
    indexes: usize,
}

impl Checker<'_> {
    pub(super) fn read(&mut self, expr: ast::Expr, usage: Usage) -> Option<Expr> {
        let located = self.locate(expr, usage)?;
        let located = self.single(located)?;
        Some(self.read_located(located))
    }

    pub(super) fn read_located(&self, Located { place, ty, span, .. }: Located) -> Expr {
        let constant = self.facts[place.variable].constant.as_ref();
        let known = constant.and_then(|constant| constant.read(&place, ty));
        Expr { known, ..Expr::new(ExprKind::Read(place), ty, span) }
    }

    pub(super) fn locate(&mut self, expr: ast::Expr, usage: Usage) -> Option<Located> {
        let span = expr.span;
        match expr.kind {
            ast::ExprKind::Name(text) => {
                let leaf = self.variable(&Name { text, span }, usage)?;
                let ty = self.program.variables[leaf].ty;
                Some(Located { place: leaf.into(), ty, span, leaf, indexes: 0 })
            }
            ast::ExprKind::Index(parts) => {
                let [array, index] = *parts;
                match self.locate(array, Usage::Array) {
                    Some(array) => self.element(array, index, span),
                    None => self.abandon([index]),
                }
            }
            ast::ExprKind::Member(parts) => {
                let tower = self.locate(parts.0, Usage::Tower)?;
                self.member_of(tower, &parts.1, span)
            }
            _ => {
                let is_grouped = matches!(expr.kind, ast::ExprKind::Group(_));
                let value = self.value(expr)?;
                let message = "only a variable can have `[ ]` or `@` after it";
                let error = Diagnostic::new(Code::BadIndexing, span, message);
                self.fail(match value.kind {
                    ExprKind::Read(_) if is_grouped => without_parentheses(error, span),
                    _ => error.advise(format!(
                        "store this in a variable first: `{} found; found = {};`",
                        self.type_word(value.ty),
                        self.text(span)
                    )),
                })
            }
        }
    }

    /// Refuses a whole array or row, which is not a value.
    pub(super) fn single(&mut self, located: Located) -> Option<Located> {
        let missing = self.missing_indexes(&located);
        if missing == 0 {
            return Some(located);
        }
        let what = if located.indexes == 0 { "a whole array" } else { "a whole row of an array" };
        let message =
            format!("`{}` is {what}, but one value is needed here", self.text(located.span));
        let error = Diagnostic::new(Code::BadIndexing, located.span, message)
            .label("an array is said, copied, compared or passed one element at a time")
            .advise("go through it with a `sprint` loop, or pick one element")
            .fix(located.span.after(), "[0]".repeat(missing));
        self.fail(error)
    }

    pub(super) fn missing_indexes(&self, located: &Located) -> usize {
        self.program.variables[located.leaf].dimensions.len() - located.indexes
    }

    pub(super) fn is_array(&self, name: &str) -> bool {
        let variable = match (self.locals.find(name), self.globals.get(name).map(|it| it.meaning)) {
            (Some(local), _) => local.variable,
            (None, Some(Meaning::Variable(global))) => Some(global),
            _ => None,
        };
        variable.is_some_and(|variable| self.program.variables[variable].is_array())
    }

    fn element(&mut self, array: Located, index: ast::Expr, span: Span) -> Option<Located> {
        let dimensions = &self.program.variables[array.leaf].dimensions;
        let Some(size) = dimensions.get(array.indexes).map(|dimension| dimension.fixed()) else {
            let error = self.not_an_array(&array, index.span, span);
            self.inspect(index);
            return self.fail(error);
        };
        let index = self.value_for(index, Type::Int, Purpose::Index)?;
        let (known, index_span) = (index.known.clone(), index.span);
        let is_certain = match (index.known_int(), size) {
            (Some(at), _) if at < 0 || size.is_some_and(|size| at >= size) => {
                let error = self.out_of_range(&array, at, size, index_span);
                return self.fail(error);
            }
            (at, size) => at.is_some() && size.is_some(),
        };
        let Located { place, ty, leaf, indexes, .. } = array;
        let kind = ExprKind::InRange { index: Box::new(index), array: leaf, dimension: indexes };
        let index = Expr::new(kind, Type::Int, index_span);
        let index = if is_certain { Expr { known, ..index } } else { index.checked() };
        let place = place.with(Selector::Index(index));
        Some(Located { place, ty, span, leaf, indexes: indexes + 1 })
    }

    fn member_of(&mut self, tower: Located, name: &Name, span: Span) -> Option<Located> {
        let Type::Record(record) = tower.ty else {
            let (text, ty) = (self.text(tower.span), self.a_type(tower.ty));
            let is_array = self.missing_indexes(&tower) > 0;
            let what = if is_array { "an array" } else { &ty };
            let message = format!("`{text}` is {what}, and only a tower has members");
            let error = Diagnostic::new(Code::BadIndexing, span, message)
                .related(self.facts[tower.leaf].span, "declared here");
            let asks_length = matches!(&*name.text, "length" | "size" | "len" | "count");
            return self.fail(match asks_length && (is_array || tower.ty == Type::Str) {
                true => error.advise("ask the quest `length`").fix(span, format!("length({text})")),
                false => error
                    .advise("use the variable by itself")
                    .fix(Span::new(tower.span.end(), span.end()), ""),
            });
        };
        let tower = self.single(tower)?;
        let leaf = self.member(record, name)?;
        self.note_use(name, self.facts[leaf].span);
        let (place, ty) =
            (tower.place.with(Selector::Member(leaf)), self.program.variables[leaf].ty);
        Some(Located { place, ty, span, leaf, indexes: 0 })
    }

    fn not_an_array(&self, array: &Located, index: Span, whole: Span) -> Diagnostic {
        let (text, brackets) = (self.text(array.span), Span::new(array.span.end(), whole.end()));
        let message = format!("`{text}` is {}, not an array", self.a_type(array.ty));
        let declared = self.facts[array.leaf].span;
        let error = Diagnostic::new(Code::BadIndexing, brackets, message);
        match (array.ty, array.indexes) {
            (Type::Str, _) => error
                .advise("to read one character of a rope, use the quest `runeAt`")
                .fix(whole, format!("runeAt({text}, {})", self.source.slice(index))),
            (_, 0) => error
                .related(declared, "declared here without a size")
                .advise("give it a size where it is declared, or remove the index")
                .fix(brackets, ""),
            (_, indexes) => error
                .related(declared, format!("this array takes {}", counted(indexes as u64, "index")))
                .advise("remove the extra index")
                .fix(brackets, ""),
        }
    }

    fn out_of_range(&self, array: &Located, at: i64, size: Option<i64>, index: Span) -> Diagnostic {
        let (text, written) = (self.text(array.span), spelling(&Literal::Int(at)));
        let message = format!("index {written} is outside the array `{text}`");
        let error = Diagnostic::new(Code::CertainFailure, index, message);
        let Some(size) = size else { return error.advise("indexes start at 0") };
        let elements = counted(size.unsigned_abs(), "element");
        let error = error.related(self.facts[array.leaf].span, format!("it has {elements}"));
        let advice = format!("indexes start at 0, so the last one is {}", size - 1);
        match at == size || at == -1 {
            true => error.advise(advice).fix(index, (size - 1).to_string()),
            false => error.advise(advice),
        }
    }
}

pub fn is_place(expr: &ast::Expr) -> bool {
    use ast::ExprKind::{Index, Member, Name};
    matches!(expr.kind, Name(_) | Index(_) | Member(_))
}

pub fn without_parentheses(error: Diagnostic, group: Span) -> Diagnostic {
    error
        .advise("remove the parentheses")
        .fix(Span::new(group.start(), group.start() + 1), "")
        .fix(Span::new(group.end().saturating_sub(1), group.end()), "")
}
