//! Resolves written types, names them in messages, and checks a value against the type that is
//! expected. The only implicit conversion is from a type of item to `Item`.

use smol_str::SmolStr;

use super::Checker;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Expr, ExprKind, Literal, Role, Traits, Type, Variable};
use crate::lang::check::messages::{article, did_you_mean};
use crate::lang::grid::ast::TypeName;
use crate::lang::grid::parse::DIALECT;
use crate::lang::grid::types::{BASIC, COORDINATE, is_basic, is_piece};
use crate::lang::suggest::closest;
use crate::lang::syntax::ast::{self, ExprKind as Written, Name};
use crate::limits;

impl Checker<'_> {
    /// Resolves a type. Sizes are no part of it, so `int[3]` and `int[]` are the same.
    pub(super) fn written_type(&mut self, written: &TypeName) -> Option<Type> {
        if written.sizes.len() > limits::NESTING {
            let message = format!("this array has more than {} dimensions", limits::NESTING);
            return self.reject(Code::TooDeep, written.span, &message, "use fewer");
        }
        // A type that a repair inserted is only a guess, and must cause no type errors.
        if written.base.span.range().is_empty() {
            return self.cx.fail_silently();
        }
        let base = self.named_type(&written.base)?;
        Some(written.sizes.iter().fold(base, |element, _| self.list_of(element)))
    }

    pub(super) fn named_type(&mut self, name: &Name) -> Option<Type> {
        let basic = BASIC.iter().find(|basic| basic.0 == name.text).map(|basic| basic.1);
        let piece = self.types.by_name.get(&name.text).copied().map(Type::Reference);
        let is_invalid = self.cx.lookup(&name.text).is_some_and(|it| it.meaning.is_none());
        match basic.or(piece) {
            _ if name.text == "Item" => Some(self.types.item),
            // `Player` is built in, so it stays a type even where declaring that name failed.
            _ if is_invalid && name.text != "Player" => self.cx.fail_silently(),
            None => self.unknown_type(name),
            known => known,
        }
    }

    pub(super) fn player(&self) -> Type {
        Type::Reference(self.types.player)
    }

    /// A `Type::List` names a variable that stands for its elements. All lists of one element type
    /// share that variable, so list types can be compared with `==`.
    pub(super) fn list_of(&mut self, element: Type) -> Type {
        let variables = &mut self.cx.program.variables;
        let stand_in = || variables.add(Variable::new("item", element, Role::Managed));
        Type::List(*self.types.lists.entry(element).or_insert_with(stand_in))
    }

    pub(super) fn element_of(&self, list: Type) -> Option<Type> {
        if let Type::List(element) = list {
            Some(self.cx.program.variables[element].ty)
        } else {
            None
        }
    }

    /// The type as GRID spells it, without sizes: `int[][]`.
    pub(super) fn type_name(&self, ty: Type) -> SmolStr {
        match (ty, self.element_of(ty)) {
            (_, Some(element)) => format!("{}[]", self.type_name(element)).into(),
            (Type::Reference(record), _) => self.cx.program.records[record].name.clone(),
            _ => BASIC.iter().find(|basic| basic.1 == ty).map_or("nothing", |basic| basic.0).into(),
        }
    }

    /// "an int", or "a `Coin`".
    pub(super) fn with_article(&self, ty: Type) -> String {
        let word = self.type_name(ty);
        let quote = if is_basic(ty) { "" } else { "`" };
        format!("{} {quote}{word}{quote}", article(&word))
    }

    /// Reports an unknown type, once. It may be a misspelt `return`: `retrun x;` is a declaration.
    fn unknown_type<T>(&mut self, name: &Name) -> Option<T> {
        if !self.cx.suppress(&name.text) {
            return self.cx.fail_silently();
        }
        let error =
            Diagnostic::new(Code::UnknownName, name.span, format!("`{}` is not a type", name.text));
        let records = &self.cx.program.records;
        let known = DIALECT
            .types
            .iter()
            .copied()
            .chain(["return"])
            .chain(records.values().map(|it| it.name.as_str()));
        let error = match closest(&name.text, known).or_else(|| DIALECT.foreign_word(&name.text)) {
            Some(meant) => did_you_mean(error, name, meant),
            None => error.advise(format!(
                "use a type such as `int`, or define this one with `Item {} {{ }}`",
                name.text
            )),
        };
        self.cx.fail(error)
    }

    /// Checks an expression that must be of type `wanted`. `demand` gives the start of the error:
    /// "`hp` holds", in "`hp` holds an int, not a string".
    pub(super) fn expect_type(
        &mut self,
        written: ast::Expr,
        wanted: Type,
        demand: impl Fn() -> String,
    ) -> Option<Expr> {
        let value = self.expression_for(written, Some(wanted))?;
        self.convert(value, wanted, demand)
    }

    /// Checks a value. For a list such as `[a, b]`, a `wanted` of `Item[]` makes each an `Item`.
    pub(super) fn expression_for(
        &mut self,
        written: ast::Expr,
        wanted: Option<Type>,
    ) -> Option<Expr> {
        match (written.kind, wanted.and_then(|ty| self.element_of(ty))) {
            (Written::List(elements), Some(element)) => {
                self.list(elements, Some(element), written.span)
            }
            (kind, _) => self.expression(ast::Expr { kind, span: written.span }),
        }
    }

    /// Whether `convert` would succeed.
    pub(super) fn fits(&self, given: Type, wanted: Type) -> bool {
        given == wanted || wanted == self.types.item && is_piece(given) && given != self.player()
    }

    pub(super) fn convert(
        &mut self,
        value: Expr,
        wanted: Type,
        demand: impl Fn() -> String,
    ) -> Option<Expr> {
        if value.ty == wanted {
            return Some(value);
        }
        if self.fits(value.ty, wanted) {
            return Some(self.types.as_item(value));
        }
        let message = format!(
            "{} {}, not {}",
            demand(),
            self.with_article(wanted),
            self.with_article(value.ty)
        );
        let error = Diagnostic::new(Code::WrongType, value.span, message);
        self.cx.fail(self.advise_conversion(error, &value, wanted))
    }

    pub(super) fn advise_conversion(
        &self,
        error: Diagnostic,
        value: &Expr,
        wanted: Type,
    ) -> Diagnostic {
        let error = error.label(format!("this is {}", self.with_article(value.ty)));
        let is_literal =
            matches!(value.kind, ExprKind::Literal(Literal::Int(_))) && !value.is_grouped;
        let is_one_term = value.is_grouped || !matches!(value.kind, ExprKind::Binary(..));
        match (value.ty, wanted) {
            // `prompt` is the only input or output that gives a value.
            _ if value.has(Traits::IO) && is_basic(wanted) => {
                error.advise(format!("give `prompt` the type `{}`", self.type_name(wanted)))
            }
            (Type::Int, Type::Float) if is_literal => {
                error.advise("write it with a decimal point").fix(value.span.after(), ".0")
            }
            (Type::Int, Type::Float) | (Type::Float, Type::Int) => error.advise(
                "GRID never turns one kind of number into the other, so keep to one of them",
            ),
            (Type::Int, Type::Bool) => {
                error.advise("compare it with something").fix(value.span.after(), " != 0")
            }
            (ty, Type::Str) if is_basic(ty) && is_one_term => {
                error.advise("join it to a string").fix(value.span.before(), "\"\" + ")
            }
            (ty, Type::Str) if is_piece(ty) => {
                error.advise("use one of its attributes").fix(value.span.after(), ".displayString")
            }
            (ty, COORDINATE) if is_piece(ty) => {
                error.advise("use its position").fix(value.span.after(), ".position")
            }
            (_, COORDINATE) => error.advise("write a row and a column, as in `(2, 3)`"),
            (ty, _) if ty == self.types.item && is_piece(wanted) => error.advise(
                "an `Item` may be of any type, so keep the piece in a variable of its own type",
            ),
            _ => error.advise(format!("use {} here", self.with_article(wanted))),
        }
    }
}
