//! Turns the arguments of another language's printing into those of `say`.
//!
//! Each function gives `None` where it cannot be sure that `say` would print the same text.

use super::statements::{call, range, split};
use crate::lang::syntax::repair::Piece;
use crate::lang::syntax::tokens::{Token, TokenKind};

enum Value {
    /// What is between a rope's quotes.
    Text(String),
    Code(Vec<Piece>),
}

/// The arguments of a `say`.
#[derive(Default)]
pub struct Values(Vec<Value>);

/// `cout << a`, `puts(a)`, or with `has_indexes` C#'s `Console.Write("{0}", a)`.
pub fn plain(arguments: &[&[Token]], has_indexes: bool, ends_line: bool) -> Option<Values> {
    let mut values = Values::default();
    match arguments {
        [[template], rest @ ..] if has_indexes && !rest.is_empty() => {
            values.fill(&text(template)?, |index| {
                Some(kept(rest.get(index.parse::<usize>().ok()?)?))
            })?;
        }
        _ => arguments.iter().try_for_each(|it| values.add(it))?,
    }
    if ends_line {
        values.text(r"\n");
    }
    Some(values)
}

/// Python's `print(a, b, end="")`. A space or newline that the author supplied is not doubled.
pub fn spaced(arguments: &[&[Token]]) -> Option<Values> {
    let (mut separator, mut end, mut parts) = (None, None, Vec::new());
    for argument in arguments {
        match argument {
            [name, sign, value] if (name.text, sign.text) == ("sep", "=") => {
                separator = Some(text(value)?)
            }
            [name, sign, value] if (name.text, sign.text) == ("end", "=") => {
                end = Some(text(value)?)
            }
            [_, sign, ..] if sign.text == "=" => return None,
            _ => parts.push(Values::of(argument)?),
        }
    }
    let mut values = Values::default();
    for (index, part) in parts.into_iter().enumerate() {
        let has_space = [" ", r"\n", r"\t"].iter().any(|space| {
            values.ends_with(space)
                || matches!(part.0.first(), Some(Value::Text(it)) if it.starts_with(space))
        });
        if index > 0 {
            values.text(separator.as_deref().unwrap_or(if has_space { "" } else { " " }));
        }
        for value in part.0 {
            match value {
                Value::Text(it) => values.text(&it),
                code => values.0.push(code),
            }
        }
    }
    values.text(end.as_deref().unwrap_or(if values.ends_with(r"\n") { "" } else { r"\n" }));
    Some(values)
}

/// C's `printf("%5.2f\n", a)`.
pub fn printf(arguments: &[&[Token]]) -> Option<Values> {
    let (template, mut arguments) = match arguments {
        [[template], rest @ ..] if template.kind == TokenKind::Quoted => {
            (text(template)?, rest.iter())
        }
        [only] => return Values::of(only),
        _ => return None,
    };
    let (mut values, mut rest) = (Values::default(), template.as_str());
    while let Some((before, after)) = rest.split_once('%') {
        values.text(before);
        let letter = after.find(|c: char| !c.is_ascii_digit() && !"-.lz".contains(c))?;
        let (size, letter) = (after[..letter].trim_end_matches(['l', 'z']), letter);
        match after.get(letter..=letter)? {
            "%" => values.text("%"),
            "n" => values.text(r"\n"), // Java's `%n`, which is a newline.
            letter => values.0.push(Value::Code(formatted(kept(arguments.next()?), size, letter)?)),
        }
        rest = &after[letter + 1..];
    }
    values.text(rest);
    arguments.next().is_none().then_some(values)
}

/// Wraps a value so that `say` prints it as `printf` would. For `%-8.2f`, `size` is `-8.2`,
/// `letter` is `f`, and the result is `padRight(decimals(value, 2), 8)`.
fn formatted(value: Vec<Piece>, size: &str, letter: &str) -> Option<Vec<Piece>> {
    let passed = |quest: &str, value: Vec<Piece>, number: &str| {
        let number = number.parse::<u8>().ok()?;
        Some(
            [
                vec![Piece::New(format!("{quest}("))],
                value,
                vec![Piece::New(format!(", {number})"))],
            ]
            .concat(),
        )
    };
    let (width, places) = size.split_once('.').map_or((size, None), |(a, b)| (a, Some(b)));
    let value = match (letter, places) {
        ("f", _) => passed("decimals", value, places.unwrap_or("6"))?, // `printf`'s default.
        ("d" | "i" | "u" | "s" | "c" | "g", None) => value,
        _ => return None,
    };
    match width.strip_prefix('-') {
        _ if width.is_empty() => Some(value),
        _ if width.starts_with('0') => None,
        Some(width) => passed("padRight", value, width),
        None => passed("padLeft", value, width),
    }
}

fn kept(tokens: &[Token]) -> Vec<Piece> {
    vec![Piece::Kept(range(tokens))]
}

/// The text of a literal in either kind of quotes, as it would stand between double ones.
fn text(token: &Token) -> Option<String> {
    let inner =
        token.text.get(1..token.text.len() - 1).filter(|_| token.kind == TokenKind::Quoted)?;
    let is_single = token.text.starts_with('\'');
    Some(if is_single { inner.replace("\\\"", "\"").replace('"', "\\\"") } else { inner.into() })
}

impl Values {
    pub fn of(argument: &[Token]) -> Option<Self> {
        let mut values = Self::default();
        values.add(argument)?;
        Some(values)
    }

    /// The whole `say` statement.
    pub fn said(self) -> Vec<Piece> {
        let mut pieces = vec![Piece::New("say(".into())];
        for (index, value) in self.0.into_iter().enumerate() {
            pieces.extend((index > 0).then(|| Piece::New(", ".into())));
            match value {
                Value::Text(it) => pieces.push(Piece::New(format!("\"{it}\""))),
                Value::Code(code) => pieces.extend(code),
            }
        }
        pieces.push(Piece::New(if pieces.len() == 1 { "\"\");" } else { ");" }.into()));
        pieces
    }

    fn text(&mut self, text: &str) {
        match self.0.last_mut() {
            Some(Value::Text(last)) => last.push_str(text),
            _ if text.is_empty() => {}
            _ => self.0.push(Value::Text(text.into())),
        }
    }

    fn ends_with(&self, end: &str) -> bool {
        matches!(self.0.last(), Some(Value::Text(it)) if it.ends_with(end))
    }

    /// Adds one argument. A `+` adds numbers before the first text, and joins text from there on:
    /// `a + b + "!" + c` becomes the three values `a + b`, `"!"` and `c`.
    fn add(&mut self, argument: &[Token]) -> Option<()> {
        // `'a'`, of 3 bytes, is a rune. Longer text in single quotes is taken for a string.
        let is_rope = |it: &Token| {
            it.kind == TokenKind::Quoted && (it.text.starts_with('"') || it.text.len() > 3)
        };
        let terms = split(argument, &["+"]);
        let is_text =
            |term: &&[Token]| term.last().is_some_and(is_rope) || stringified(term).is_some();
        let first =
            terms.iter().position(is_text).filter(|_| terms.iter().all(|it| !it.is_empty()));
        let Some(first) = first else { return self.term(argument) };
        if let Some(sum_end) =
            terms[..first].iter().map(|it| it.len() + 1).sum::<usize>().checked_sub(1)
        {
            self.term(&argument[..sum_end])?;
        }
        terms[first..].iter().try_for_each(|it| self.term(stringified(it).unwrap_or(it)))
    }

    fn term(&mut self, term: &[Token]) -> Option<()> {
        match term {
            [only] if only.kind == TokenKind::Quoted => self.text(&text(only)?),
            [only] | [_, _, _, only] if only.text == "endl" => self.text(r"\n"), // Or `std::endl`.
            // `f"{hero.hp}"` gives `hero@hp`. In a hole with a digit, `.` may be a decimal point.
            [prefix, template] if prefix.text == "f" => {
                let is_plain =
                    |code: &str| !code.is_empty() && !code.contains(['=', '!', '"', '/']);
                self.fill(&text(template)?, |code| {
                    is_plain(code)
                        .then(|| vec![Piece::New(code.replace('.', "@"))])
                        .filter(|_| !code.contains('.') || !code.contains(char::is_numeric))
                })?;
            }
            // Text with an operator of its own, as in `"%d" % a`, `"{}".format(a)` or `"-" * 9`.
            [first, next, ..]
                if first.kind == TokenKind::Quoted && matches!(next.text, "%" | "." | "*") =>
            {
                return None;
            }
            _ if term.iter().any(|it| matches!(it.text, "`" | "setw" | "setprecision")) => {
                return None;
            }
            _ => self.0.push(Value::Code(kept(term))),
        }
        Some(())
    }

    /// Adds text with holes, such as `{hp}` or `{0:.2f}`. `value` gives the code for each.
    fn fill(&mut self, mut rest: &str, value: impl Fn(&str) -> Option<Vec<Piece>>) -> Option<()> {
        while let Some((before, after)) = rest.split_once('{') {
            self.text(before);
            let (hole, after) = after.split_once('}').filter(|it| !it.0.contains('{'))?;
            let code = match hole.split_once(':') {
                Some((code, style)) => formatted(value(code)?, style.strip_suffix('f')?, "f")?,
                None => value(hole).filter(|_| !hole.contains(','))?,
            };
            self.0.push(Value::Code(code));
            rest = after;
        }
        self.text(rest);
        Some(())
    }
}

/// The `a` of `str(a)`. The conversion can be dropped, since `say` prints numbers too.
fn stringified<'a, 't>(term: &'a [Token<'t>]) -> Option<&'a [Token<'t>]> {
    let (name, value) = call(term)?;
    let converts = matches!(name.as_str(), "str" | "to_string" | "String" | "String.valueOf");
    (converts && !value.is_empty()).then_some(value)
}
