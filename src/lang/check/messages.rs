//! Messages that are the same in every language.

use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::ast::Name;
use crate::source::{Source, Span, shortened};

pub const SOMETHING_TO_PRINT: &str = "a value to print, or `\"\"` for an empty line";

const LONGEST_QUOTE: usize = 40;
const PARAMETERS_LISTED: usize = 8;

/// A call with too many values or too few.
pub struct WrongCount<'a> {
    pub callee: &'a str,
    /// What the language calls a function, and where this one is written if it is the author's.
    pub written: Option<(&'a str, Span)>,
    pub wanted: usize,
    pub arguments: &'a [Span],
    pub call: Span,
}

impl WrongCount<'_> {
    /// `describe` says what the parameter at an index takes, as in "a number for `hp`".
    pub fn error(&self, describe: impl Fn(usize) -> String) -> Diagnostic {
        let Self { callee, written, wanted, arguments, call } = *self;
        let takes =
            if wanted == 0 { "no values".to_owned() } else { counted(wanted as u64, "value") };
        let given = arguments.len();
        let gives = if given == 0 { "none".to_owned() } else { given.to_string() };
        let message = format!("`{callee}` takes {takes}, but this call gives it {gives}");
        let error = |span| {
            let error = Diagnostic::new(Code::WrongArguments, span, &message);
            match written {
                Some((noun, name)) => error.related(name, format!("the {noun} is written here")),
                None => error,
            }
        };
        if let (Some(first), Some(&last)) = (arguments.get(wanted), arguments.last()) {
            let kept = arguments[..wanted].last().map_or(first.before(), |it| it.after());
            let other_way = written.map(|(noun, _)| format!("add a parameter to the {noun}, or "));
            return error(first.to(last))
                .label("there is no parameter for this")
                .advise(format!("{}leave out what is extra", other_way.unwrap_or_default()))
                .fix(kept.to(last), "");
        }
        let missing: Vec<_> = (given..wanted).take(PARAMETERS_LISTED).map(describe).collect();
        error(call).advise(format!("add {}", missing.join(", then ")))
    }
}

/// The author's text, on one line and short enough for a message.
pub fn quote(source: &Source, span: Span) -> String {
    let text = shortened(source.slice(span), LONGEST_QUOTE);
    text.lines().map(str::trim).collect::<Vec<_>>().join(" ")
}

/// "1 value", or "2 values".
pub fn counted(count: impl Into<u64>, noun: &str) -> String {
    match (count.into(), noun) {
        (1, _) => format!("1 {noun}"),
        (count, "index") => format!("{count} indexes"),
        (count, _) => format!("{count} {noun}s"),
    }
}

/// "a" or "an".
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

/// Points out both variables, in a message about hiding.
pub fn with_hidden(diagnostic: Diagnostic, outer: Span) -> Diagnostic {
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

pub fn did_you_mean(error: Diagnostic, name: &Name, meant: &str) -> Diagnostic {
    let advice = match meant.eq_ignore_ascii_case(&name.text) {
        true => format!("letter case matters, so write `{meant}`"),
        false => format!("you may mean `{meant}`"),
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
        .advise("move the declaration above the first line that uses it")
}

/// `whereabouts` follows the name, as in "only exists inside its loop".
pub fn out_of_scope(name: &Name, declared: Span, whereabouts: &str) -> Diagnostic {
    Diagnostic::new(Code::UnknownName, name.span, format!("`{}` {whereabouts}", name.text))
        .label("used outside it here")
        .related(declared, "declared here")
}

pub fn never_used(name: &Name) -> Diagnostic {
    Diagnostic::new(Code::Unused, name.span, format!("`{}` is never used", name.text))
        .advise("use it, or remove its declaration")
}

pub fn empty_body(head: Span) -> Diagnostic {
    Diagnostic::new(Code::EmptyBody, head, "this has an empty body")
}

pub fn fill_it(diagnostic: Diagnostic) -> Diagnostic {
    let advice = "put the statements that it should run between its `{` and `}`";
    diagnostic.label("nothing happens here").advise(advice)
}

pub fn divides_by_zero(code: Code, divisor: Span) -> Diagnostic {
    Diagnostic::new(code, divisor, "this divides by zero")
        .label("this is always 0")
        .advise("nothing can be divided by zero, so use another value")
}

pub fn several_to_print(values: Span, count: usize) -> Diagnostic {
    Diagnostic::new(
        Code::WrongArguments,
        values,
        format!("`print` takes 1 value, but this gives it {count}"),
    )
    .advise("join them with `+`, as in `\"total: \" + total`")
}
