//! How messages speak of types, operators and the author's own text.

use super::Checker;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Expr, ExprKind, Literal, Type};
use crate::lang::check::messages::{article, one_of, quote};
use crate::lang::check::{BuiltinNames, Terminology};
use crate::source::Span;

pub const MAX_MEMBERS_LISTED: usize = 8;

pub const BASIC_TYPES: [(&str, Type, &str); 5] = [
    ("clock", Type::Int, "a whole number"),
    ("hover", Type::Float, "a number with decimals"),
    ("coin", Type::Bool, "heads or tails"),
    ("rune", Type::Char, "one character"),
    ("rope", Type::Str, "text"),
];

/// `--strict` has no built-in quests.
pub const STRICT_TERMINOLOGY: Terminology = Terminology { builtins: None, ..TERMINOLOGY };

pub const TERMINOLOGY: Terminology = Terminology {
    function: "quest",
    truth: "heads",
    falsehood: "tails",
    and: "AND",
    or: "OR",
    not: "NOT ",
    else_if: "kick",
    joiner: ", ",
    builtins: Some(&BuiltinNames {
        abs: "abs",
        decimals: "decimals",
        pad_left: "padLeft",
        pad_right: "padRight",
    }),
    idiom: |_| None,
    print: "say",
    counting_loop: "sprint",
    jumps: Some(("quit", "skip")),
    base_case: "punch (...) { return ...; }",
    self_assignment: "check both names: if a local and a global share one, rename the local",
    declaration: "clock {};",
    undeclared_hint: None,
    keywords: &["heads", "tails"],
    constructors: &[],
    foreign_word: |word| crate::lang::fighton::parse::DIALECT.foreign_word(word),
    falls_through: Some(falls_through),
};

fn falls_through(case: Span, next: Span) -> Diagnostic {
    Diagnostic::new(Code::FallsThrough, case, "this `item` runs on into the next one")
        .related(next, "the statements here will run as well")
        .advise("end it with `quit;`, or with the comment `$ falls through` if you mean this")
}

impl Checker<'_> {
    pub(super) fn text(&self, span: Span) -> String {
        quote(self.cx.source, span)
    }

    pub(super) fn type_word(&self, ty: Type) -> &str {
        match ty {
            Type::Record(tower) => &self.cx.program.records[tower].name,
            _ => basic_word(ty),
        }
    }

    /// "a clock", or "a `Hero` tower".
    pub(super) fn a_type(&self, ty: Type) -> String {
        let word = self.type_word(ty);
        let article = article(word);
        if ty.is_record() { format!("{article} `{word}` tower") } else { format!("a {word}") }
    }

    /// "a clock (a whole number)", for a reader who is still learning the words.
    pub(super) fn a_type_explained(&self, ty: Type) -> String {
        match BASIC_TYPES.iter().find(|basic| basic.1 == ty) {
            Some((word, _, meaning)) => format!("a {word} ({meaning})"),
            None => self.a_type(ty),
        }
    }

    pub(super) fn this_is(&self, value: &Expr) -> String {
        format!("this is {}", self.a_type_explained(value.ty))
    }

    /// Adds advice that lists a tower's members of the `wanted` type, or of any type for `None`.
    /// There is a fix only if just one member fits.
    pub(super) fn advise_member(
        &self,
        error: Diagnostic,
        advice: &str,
        (span, ty): (Span, Type),
        wanted: Option<Type>,
    ) -> Diagnostic {
        let program = &self.cx.program;
        let members = ty.record().into_iter().flat_map(|tower| &program.records[tower].members);
        let members = members.map(|&id| &program.variables[id]);
        let fits =
            |ty: Type| wanted.is_none_or(|it| it == ty || it == Type::Float && ty == Type::Int);
        let fitting: Vec<_> = members.filter(|it| fits(it.ty)).take(MAX_MEMBERS_LISTED).collect();
        let tower = self.text(span);
        match fitting[..] {
            [] => error.advise(advice),
            [only] if !only.is_array() => {
                error.advise(advice).fix(span.after(), format!("@{}", only.name))
            }
            _ => {
                let written = fitting.iter().map(|it| {
                    format!("{tower}@{}{}", it.name, "[...]".repeat(it.dimensions.len()))
                });
                error.advise(format!("{advice}: {}", one_of(&written.collect::<Vec<_>>())))
            }
        }
    }
}

pub fn basic_word(ty: Type) -> &'static str {
    BASIC_TYPES.iter().find(|basic| basic.1 == ty).map_or("nothing", |basic| basic.0)
}

pub fn symbol(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::And => TERMINOLOGY.and,
        BinaryOp::Or => TERMINOLOGY.or,
        _ => op.sign(),
    }
}

/// The value as a program would write it. FightØn's minus sign is `~`, so -7 is `~7`.
pub fn spelling(value: &Literal) -> String {
    let escaped = |text: &str, quote: char| {
        let text = text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}"));
        let text = text.replace('\n', "\\n").replace('\t', "\\t").replace('\0', "");
        format!("{quote}{text}{quote}")
    };
    match value {
        Literal::Int(number) => number.to_string().replace('-', "~"),
        Literal::Float(number) => {
            let point = if number.fract() == 0.0 { ".0" } else { "" };
            format!("{number}{point}").replace('-', "~")
        }
        Literal::Bool(side) => TERMINOLOGY.boolean(*side).to_owned(),
        Literal::Char(code) => escaped(&char::from(*code).to_string(), '\''),
        Literal::Str(text) => escaped(text, '"'),
    }
}

/// The simplest value of a type, to stand in a corrected line.
pub fn zero_literal(ty: Type) -> Option<String> {
    Literal::zero(ty).as_ref().map(spelling)
}

/// The value, if the author wrote it out: a literal, or `~` and a literal, with no parentheses.
pub fn as_literal(expr: &Expr) -> Option<&Literal> {
    let is_literal = |expr: &Expr| matches!(expr.kind, ExprKind::Literal(_)) && !expr.is_grouped;
    let is_negative = matches!(&expr.kind, ExprKind::Unary(_, number) if is_literal(number))
        && expr.ty.is_number()
        && !expr.is_grouped;
    expr.known.as_ref().filter(|_| is_literal(expr) || is_negative)
}
