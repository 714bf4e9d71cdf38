//! Help with built-ins that this PukiMO lacks: those of its later version, and other languages'.

use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::ast::{Expr, Name};
use crate::source::Source;

/// The message and the advice for adding `items` to `array` with `push` or `append`.
///
/// There is no automatic fix, since `concat` copies where `push` changes a shared array.
pub fn push(word: &str, array: &str, items: &str) -> Option<(&'static str, String)> {
    let message = match word {
        "push" => "`push` came later than the version of PukiMO that ft2c follows",
        "append" => "PukiMO has no `append`",
        _ => return None,
    };
    // The `pokemon` of a `Team` or a `SafariZone` is not an array, and has its own `add`.
    let advice = match array.strip_suffix("pokemon") {
        Some(owner) if owner.trim_end().ends_with('.') => format!("write `{array}->add({items})`"),
        _ => format!(
            "write `{array} = concat({array}, [{items}]);`. `concat` makes a new array, so also \
             give that to any caller or other variable that shared the old one"
        ),
    };
    Some((message, advice))
}

/// The error for a call of an undeclared function that other languages have, such as `push`.
pub fn call(source: &Source, callee: &Name, arguments: &[Expr]) -> Option<Diagnostic> {
    let error = |message: &str| Diagnostic::new(Code::UnknownName, callee.span, message);
    let advice = match (callee.text.as_str(), arguments) {
        (word, [array, items @ ..]) if !items.is_empty() => {
            let (message, advice) = push(word, source.slice(array.span), text_of(source, items))?;
            return Some(error(message).advise(advice));
        }
        ("input" | "prompt", [_]) => ask_first("readString", text_of(source, arguments)),
        ("str", [value]) => format!("write `(\"\" + ({}))`", source.slice(value.span)),
        ("int" | "parseInt", [_]) => "no string becomes an int; `readInt()` reads one".into(),
        _ => return None,
    };
    Some(error(&format!("PukiMO has no `{}`", callee.text)).advise(advice))
}

/// The advice for a call such as `readInt("Age?")`: PukiMO's readers take no question.
pub fn ask_first(reader: &str, question: &str) -> String {
    format!("ask with `print({question});` on the line above, and then call `{reader}()`")
}

pub fn text_of<'s>(source: &'s Source, arguments: &[Expr]) -> &'s str {
    let ends = arguments.first().zip(arguments.last());
    ends.map_or("", |(first, last)| source.slice(first.span.to(last.span)))
}
