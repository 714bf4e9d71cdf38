//! The words and examples that a language gives the shared messages.

use crate::diagnostic::Diagnostic;
use crate::ir::Expr;
use crate::lang::lints::Idiom;
use crate::source::Span;

pub struct Terminology {
    pub function: &'static str,
    /// The language's `true`. This field and the next four are spelt as in a program.
    pub truth: &'static str,
    pub falsehood: &'static str,
    pub and: &'static str,
    pub or: &'static str,
    /// With any space that must follow it: `"!"`, but `"NOT "`.
    pub not: &'static str,
    pub else_if: &'static str,
    /// What stands between the values that make up one printed text.
    pub joiner: &'static str,
    pub builtins: Option<&'static BuiltinNames>,
    /// Tells the lints what one of the language's routines stands for.
    pub idiom: fn(&Expr) -> Option<Idiom<'_>>,
    pub print: &'static str,
    /// The language's keyword for C's `for`.
    pub counting_loop: &'static str,
    /// The language's `break` and `continue`, if it has them.
    pub jumps: Option<(&'static str, &'static str)>,
    /// An example of a test that ends a recursion, for the advice about endless recursion.
    pub base_case: &'static str,
    /// The advice for `x = x`.
    pub self_assignment: &'static str,
    /// An example of a declaration, with `{}` for the name.
    pub declaration: &'static str,
    /// A hint that the language's specification requires in each undeclared variable's error.
    pub undeclared_hint: Option<&'static str>,
    /// The language's own words that an unresolved name may be a misspelling of.
    pub keywords: &'static [&'static str],
    /// Built-in names such as PukiMO's `Team`, which are suggested only for a call.
    pub constructors: &'static [&'static str],
    /// Translates another language's word into this one's, as `length` into GRID's `len`.
    pub foreign_word: fn(&str) -> Option<&'static str>,
    /// For a language with switches: makes the fall-through warning from two cases' spans.
    pub falls_through: Option<fn(Span, Span) -> Diagnostic>,
}

/// The language's names for the built-in functions that a warning's advice or fix may call.
pub struct BuiltinNames {
    pub abs: &'static str,
    pub decimals: &'static str,
    pub pad_left: &'static str,
    pub pad_right: &'static str,
}

impl Terminology {
    pub const C_LIKE: Self = Self {
        function: "function",
        truth: "true",
        falsehood: "false",
        and: "&&",
        or: "||",
        not: "!",
        else_if: "else if",
        joiner: " + ",
        builtins: None,
        idiom: |_| None,
        print: "print",
        counting_loop: "for",
        jumps: None,
        base_case: "if (...) { return ...; }",
        self_assignment: "check both names, or remove the assignment",
        declaration: "int {};",
        undeclared_hint: None,
        keywords: &["true", "false"],
        constructors: &[],
        foreign_word: |_| None,
        falls_through: None,
    };

    pub fn boolean(&self, value: bool) -> &'static str {
        if value { self.truth } else { self.falsehood }
    }
}
