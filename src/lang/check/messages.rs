//! Messages that are the same in every language.

use crate::diagnostic::{Code, Diagnostic};
use crate::ir::BinaryOp;
use crate::lang::suggest::are_siblings;
use crate::lang::syntax::ast::Name;
use crate::source::{Source, Span, shortened};

const MAX_QUOTE_LENGTH: usize = 40;

/// The author's text, on one line and short enough for a message.
pub fn quote(source: &Source, span: Span) -> String {
    let text = shortened(source.slice(span), MAX_QUOTE_LENGTH);
    text.lines().map(str::trim).collect::<Vec<_>>().join(" ")
}

pub fn counted(count: impl Into<u64>, noun: &str) -> String {
    match (count.into(), noun) {
        (1, _) => format!("1 {noun}"),
        (count, "index") => format!("{count} indexes"),
        (count, _) => format!("{count} {noun}s"),
    }
}

pub fn values(count: usize) -> String {
    if count == 0 { "no values".to_owned() } else { counted(count as u64, "value") }
}

pub fn wrong_arity(callee: &str, takes: &str, given: usize, span: Span) -> Diagnostic {
    let gives = if given == 0 { "none".to_owned() } else { given.to_string() };
    let message = format!("`{callee}` takes {takes}, but this call gives it {gives}");
    Diagnostic::new(Code::WrongArguments, span, message)
}

/// "a" or "an", by the first letter alone. `u` takes "a", as in "a unit".
pub fn article(word: &str) -> &'static str {
    if word.starts_with(|c| "AEIOaeio".contains(c)) { "an" } else { "a" }
}

pub fn declared_twice(name: &Name, first: Span) -> Diagnostic {
    Diagnostic::new(Code::DeclaredTwice, name.span, format!("`{}` is already declared", name.text))
        .label("declared again here")
        .related(first, "first declared here")
}

pub fn hides(name: &Name) -> Diagnostic {
    let message = format!("this new `{}` hides an outer one of that name", name.text);
    Diagnostic::new(Code::Hidden, name.span, message)
}

pub fn point_out_shadowed(diagnostic: Diagnostic, outer: Span) -> Diagnostic {
    diagnostic
        .label("this makes a second, separate variable")
        .related(outer, "the outer one is declared here")
}

pub fn not_declared(name: &Name, noun: &str) -> Diagnostic {
    Diagnostic::new(Code::UnknownName, name.span, format!("`{}` is not declared", name.text))
        .label(format!("no {noun} has this name"))
}

pub fn gives_no_value(function: &Name, call: Span) -> Diagnostic {
    Diagnostic::new(Code::WrongType, call, format!("`{}` gives no value", function.text))
        .label("a value is needed here")
}

pub fn declare_it(error: Diagnostic, example: &str) -> Diagnostic {
    error.advise(format!("declare it before you use it, for example `{example}`"))
}

/// "`a`, `b` or `c`".
pub fn one_of(choices: &[impl AsRef<str>]) -> String {
    let mut quoted: Vec<_> = choices.iter().map(|it| format!("`{}`", it.as_ref())).collect();
    let last = quoted.pop().unwrap_or_default();
    if quoted.is_empty() { last } else { format!("{} or {last}", quoted.join(", ")) }
}

/// Suggests the equally close names in `meant`. There is a fix only if `meant` has one name.
pub fn did_you_mean_any(error: Diagnostic, name: &Name, meant: &[impl AsRef<str>]) -> Diagnostic {
    match meant {
        [only] => did_you_mean(error, name, only.as_ref()),
        _ => error.advise(format!("you may mean {}", one_of(meant))),
    }
}

/// There is no fix for a pair such as `score2` and `score1`, which may well be two variables.
pub fn did_you_mean(error: Diagnostic, name: &Name, meant: &str) -> Diagnostic {
    if are_siblings(&name.text, meant) {
        let text = &name.text;
        return error
            .advise(format!("`{text}` needs its own declaration, unless you mean `{meant}`"));
    }
    let advice = if meant.eq_ignore_ascii_case(&name.text) {
        format!("letter case matters, so write `{meant}`")
    } else {
        format!("you may mean `{meant}`")
    };
    error.advise(advice).fix(name.span, meant)
}

pub fn used_too_early(name: &Name, declared: Span) -> Diagnostic {
    let error = |when: &str| {
        Diagnostic::new(Code::UnknownName, name.span, format!("`{}` is used {when}", name.text))
    };
    if declared.start() < name.span.start() {
        return error("in its own declaration")
            .label("it has no value yet")
            .advise("start it with a value that does not depend on it");
    }
    error("before it is declared")
        .label("used here")
        .related(declared, "declared only here")
        .advise(
            "move the declaration above the first line that uses it, or if its value is not ready \
             by then, move that line below it",
        )
}

pub fn only_inside(name: &Name, declared: Span, place: &str) -> Diagnostic {
    out_of_scope(name, declared, &format!("only exists inside {place}"))
}

/// `whereabouts` follows the name in the message, as "only exists inside its loop" does.
pub fn out_of_scope(name: &Name, declared: Span, whereabouts: &str) -> Diagnostic {
    Diagnostic::new(Code::UnknownName, name.span, format!("`{}` {whereabouts}", name.text))
        .label("used outside it here")
        .related(declared, "declared here")
}

pub fn never_used(name: &str, declared: Span) -> Diagnostic {
    Diagnostic::new(Code::Unused, declared, format!("`{name}` is never used"))
        .advise("use it, or remove its declaration")
}

pub fn empty_body(head: Span) -> Diagnostic {
    Diagnostic::new(Code::EmptyBody, head, "this has an empty body")
}

pub fn advise_on_empty_body(diagnostic: Diagnostic) -> Diagnostic {
    let advice = "put the statements that it should run between its `{` and `}`";
    diagnostic.label("nothing happens here").advise(advice)
}

pub fn divides_by_zero(code: Code, divisor: Span) -> Diagnostic {
    Diagnostic::new(code, divisor, "this divides by zero")
        .label("this is always 0")
        .advise("nothing can be divided by zero, so use another value")
}

/// "`hp` is a variable, not a function". Both nouns come with their articles.
pub fn wrong_kind(name: &Name, actual: &str, wanted: &str) -> Diagnostic {
    let message = format!("`{}` is {actual}, not {wanted}", name.text);
    Diagnostic::new(Code::WrongKindOfName, name.span, message)
}

/// "`+` cannot take a string and a boolean". Both types come with their articles.
pub fn cannot_take(op: Option<BinaryOp>, sign: &str, [left, right]: [&str; 2]) -> String {
    let verb = if op.is_some_and(BinaryOp::is_comparison) { "compare" } else { "take" };
    format!("`{sign}` cannot {verb} {left} and {right}")
}

/// A unary sign before a non-number. `actual` is its type, with its article.
pub fn needs_number(sign: &str, operand: Span, actual: &str) -> Diagnostic {
    let message = format!("`{sign}` needs a number, but this is {actual}");
    Diagnostic::new(Code::BadOperand, operand, message).advise("remove the sign, or use a number")
}

/// The warning for a failure that is certain, if the program gets there.
pub fn will_fail(span: Span, message: impl AsRef<str>) -> Diagnostic {
    Diagnostic::new(Code::WillFail, span, message).label("the program will stop here")
}
