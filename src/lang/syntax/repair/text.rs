//! Repairs to quoted text. They work on characters, because a wrong quote spoils the tokens.

use super::lookalikes::{partner, straight_quote};
use super::proposal::{Cost, FAIR, LAST_RESORT, LIKELY, Repair, SURE};
use super::window::TokenWindow;
use crate::diagnostic::Code;
use crate::lang::syntax::Quotes;
use crate::lang::syntax::tokens::{Token, TokenKind};

/// How many places on a line are tried for each kind of repair, since each try is a parse.
const MAX_PLACES: usize = 8;

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    let Some(quotes) = &window.dialect.quotes else { return };
    doubled_quotes(window, repairs);
    let quoted = window.suspects().filter(|(_, token)| token.text.starts_with(['"', '\'']));
    for (index, token) in quoted.take(3) {
        let (quote, start) = (if token.text.starts_with('"') { '"' } else { '\'' }, token.start);
        let opening = OpenQuote { quotes, quote, start, rest: window.line_from(start + 1) };
        if index == window.failed && token.kind == TokenKind::Quoted {
            repairs.extend(bad_escapes(window, quotes, token));
            repairs.extend(single_quoted(quotes, token));
        }
        opening.wrong_closing_quote(window, repairs);
        opening.inner_quotes(window, repairs);
        if opening.is_unpaired() {
            opening.missing_closing_quote(window, repairs);
            if window.dialect.multiline_string.is_none() {
                repairs.extend(opening.broken_line(window));
            }
        }
    }
    if let Some(token) = window.token(window.failed) {
        pasted_quotes(window, quotes, token, repairs);
    }
    missing_opening_quote(window, quotes, repairs);
    repairs.extend(unquoted_text(window, quotes));
}

/// `""Hello"`, on a line where one quote has no partner. Every later quote then pairs wrongly.
fn doubled_quotes(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    let failure = window.range(window.failed..window.failed).start;
    let start = window.text[..failure].rfind('\n').map_or(0, |at| at + 1);
    let offsets: Vec<_> = text_quotes(window.line_from(start)).map(|at| start + at).collect();
    let pairs = offsets.windows(2).filter(|it| offsets.len() % 2 == 1 && it[0] + 1 == it[1]);
    for pair in pairs.take(MAX_PLACES) {
        let message = "a `\"` on this line has no partner";
        let repair = Repair::new(Code::BadText, LIKELY - 1, pair[0]..pair[1] + 1, message).advise(
            "remove one of these two if it is doubled, or else add the one that is missing",
        );
        repairs.push(repair.write('"').placeholder());
    }
}

/// The offsets of the double quotes that can start or end text, which the one in `'"'` cannot.
fn text_quotes(line: &str) -> impl Iterator<Item = usize> {
    unescaped(line, '"')
        .filter(|&at| !(line[..at].ends_with('\'') && line[at..].starts_with("\"'")))
}

/// An opening ASCII quote at the offset `start`, and the rest of its line.
struct OpenQuote<'t> {
    quotes: &'static Quotes,
    quote: char,
    start: usize,
    rest: &'t str,
}

impl OpenQuote<'_> {
    fn noun(&self) -> &'static str {
        self.quotes.character_noun.filter(|_| self.quote == '\'').unwrap_or(self.quotes.noun)
    }

    fn offset(&self, in_rest: usize) -> usize {
        self.start + 1 + in_rest
    }

    fn later_quotes(&self) -> impl Iterator<Item = usize> {
        unescaped(self.rest, self.quote).map(|at| self.offset(at))
    }

    fn is_unpaired(&self) -> bool {
        self.later_quotes().count().is_multiple_of(2) // The later quotes pair up without this one.
    }

    fn repair(&self, code: Code, cost: Cost, message: String) -> Repair {
        Repair::new(code, cost, self.start..self.start + 1, message)
    }

    /// `"text”`, `"text'` or `"folder\"`.
    fn wrong_closing_quote(&self, window: &TokenWindow, repairs: &mut Vec<Repair>) {
        let quote = self.quote;
        let is_other = |c| c != quote && matches!(c, '"' | '\'') || straight_quote(c).is_some();
        for (at, other) in self.rest.match_indices(is_other).take(MAX_PLACES) {
            let place = self.offset(at)..self.offset(at) + other.len();
            let repair = if other.is_ascii() {
                if self.later_quotes().next().is_some_and(|closer| closer < place.start) {
                    continue; // The text has ended, so this quote belongs to another.
                }
                let message =
                    format!("this {} starts with `{quote}` but ends with `{other}`", self.noun());
                Repair::new(Code::BadText, LIKELY - 1, place, message)
                    .advise("use the same quote at both ends")
                    .guess()
            } else {
                pasted(window, place)
            };
            repairs.push(repair.write(quote));
        }
        for (at, _) in self.rest.match_indices(&format!("\\{quote}")).take(MAX_PLACES) {
            let place = self.offset(at)..self.offset(at) + 1;
            let message =
                format!("this backslash keeps the quote after it from closing the {}", self.noun());
            let repair = Repair::new(Code::BadText, LIKELY - 1, place, message);
            let lone = unknown_escapes(self.quotes, &self.rest[..at]).map(|(at, _)| at).chain([at]);
            let repair = repair.advise(r"for a backslash itself, write `\\`");
            repairs.push(lone.fold(repair, |repair, at| repair.insert(self.offset(at), "\\")));
        }
    }

    /// `"They call him "Ironfist" here"`.
    fn inner_quotes(&self, window: &TokenWindow, repairs: &mut Vec<Repair>) {
        let quotes: Vec<usize> = self.later_quotes().take(MAX_PLACES).collect();
        let Some(&first) = quotes.first() else { return };
        // If the quoted word is a variable, as in `"HP: "hp"!"`, commas are more likely missing.
        let after = &window.text[first + 1..];
        let word = first_word(after);
        let is_quotation = if word.is_empty() {
            after.starts_with(self.quote)
        } else {
            !window.seems_declared(word)
        };
        let cost = if is_quotation { LIKELY } else { LAST_RESORT };
        let (quote, noun) = (self.quote, self.noun());
        for inner in (1..quotes.len()).map(|count| &quotes[..count]) {
            let message = format!("this `{quote}` ends the {noun} too early");
            let repair = Repair::new(Code::BadText, cost, first..first + 1, message)
                .advise(format!("for a quote inside a {noun}, write `\\{quote}`"));
            let repair = inner.iter().fold(repair, |repair, &at| repair.insert(at, "\\"));
            // A quote beside `,` or `+`, or without a partner, may really end or start the text.
            let borders_code = |&at: &usize| {
                let (before, after) =
                    (window.text[..at].trim_end(), window.text[at + 1..].trim_start());
                before.ends_with([',', '+']) || after.starts_with([',', '+'])
            };
            let is_lone = inner.len() % 2 == 1 && quote == '"';
            // A quotation does not start in the middle of a word.
            let ends_word = quote == '"' && window.text[..first].ends_with(char::is_alphanumeric);
            repairs.push(if is_lone || ends_word || inner.iter().any(borders_code) {
                let advice = format!(
                    "{}; if the {noun} is to end here, correct what follows it",
                    repair.advice
                );
                repair.advise(advice).placeholder()
            } else {
                repair
            });
        }
    }

    fn missing_closing_quote(&self, window: &TokenWindow, repairs: &mut Vec<Repair>) {
        let reach = self.later_quotes().next().map_or(self.rest.len(), |at| at - self.offset(0));
        let stops = self.rest[..reach].rmatch_indices([')', ';', ',', ':', '}']).map(|(at, _)| at);
        // In `"HP: , hp` the text ends before the variable.
        let commas = self.rest[..reach].match_indices(',').take(MAX_PLACES).map(|(at, _)| at);
        let mut before_variables =
            commas.filter(|at| window.seems_declared(first_word(self.rest[at + 1..].trim_start())));
        for at in before_variables.next().into_iter().chain(stops.take(MAX_PLACES)).chain([reach]) {
            let message = format!("this {} is never closed", self.noun());
            let repair = self.repair(Code::Unclosed, LIKELY, message).guess();
            let advice = format!("end it with `{}`", self.quote);
            repairs.push(repair.advise(advice).insert(self.offset(at), self.quote));
        }
    }

    fn broken_line(&self, window: &TokenWindow) -> Option<Repair> {
        let end = self.offset(self.rest.len());
        let below = &window.text[end..];
        let quote = unescaped(below, '"').next().filter(|_| self.quote == '"')?;
        let is_text = !below[..quote].contains(['(', '=', ';']) && !self.rest.ends_with(';');
        let repair =
            self.repair(Code::BadText, LIKELY, format!("a {} must stay on one line", self.noun()));
        let repair = repair.advise(r"join the lines, and write `\n` where a new one should start");
        is_text.then(|| repair.replace(end..end + quote, "").placeholder())
    }
}

/// The offsets of this quote in the text, except where a backslash escapes it.
fn unescaped(text: &str, quote: char) -> impl Iterator<Item = usize> {
    let mut is_escaped = false;
    text.char_indices().filter_map(move |(at, c)| {
        let is_found = c == quote && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        is_found.then_some(at)
    })
}

fn first_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default()
}

/// The offset of each backslash that starts no escape, with the character after it.
fn unknown_escapes(quotes: &Quotes, text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut characters = text.char_indices();
    let escapes = std::iter::from_fn(move || {
        let (at, _) = characters.find(|(_, c)| *c == '\\')?;
        Some((at, characters.next()?.1))
    });
    escapes.filter(|(_, c)| *c != '\\' && !quotes.escapes.contains(*c))
}

fn pasted(window: &TokenWindow, place: std::ops::Range<usize>) -> Repair {
    let message = format!("{} needs straight quotes", window.dialect.name);
    Repair::new(Code::PastedCharacter, SURE, place, message)
        .advise("type the quotes again, in a plain text editor")
}

/// `“text”` or `「text」`.
fn pasted_quotes(window: &TokenWindow, quotes: &Quotes, token: Token, repairs: &mut Vec<Repair>) {
    let Some(opener) = token.text.chars().next() else { return };
    let Some(straight) = straight_quote(opener) else { return };
    let start = token.start + opener.len_utf8();
    let rest = window.line_from(start);
    // Quotes of another kind may be a part of the text, as in `「say "hi"」`.
    let paired = partner(opener)
        .filter(|&closer| rest.split(opener).next().is_some_and(|inside| inside.contains(closer)));
    let closes = |c| paired.map_or(straight_quote(c).unwrap_or(c) == straight, |it| it == c);
    let is_apostrophe = |at: usize, mark: &str| {
        straight == '\'' && rest[at + mark.len()..].starts_with(char::is_alphabetic)
    };
    let closers = rest.match_indices(closes).filter(|&(at, mark)| !is_apostrophe(at, mark));
    if !rest.contains(closes) && matches!(window.word_before(window.failed), "(" | "," | "=") {
        // A cost of 0 marks this as the retyping of a look-alike: see `Repair::is_retyping`.
        repairs.push(Repair { cost: 0, ..pasted(window, token.start..start) }.write('"'));
    }
    for (count, (at, closer)) in closers.take(MAX_PLACES).enumerate() {
        let is_character =
            quotes.character_noun.is_some() && rest[..at].trim_start_matches('\\').len() <= 1;
        let quote = if is_character { straight } else { '"' };
        // The first closing quote is the likeliest, but it may be an apostrophe, as in `‘kings’ men’`.
        let cost = if count == 0 { SURE } else { FAIR };
        let repair = Repair { cost, ..pasted(window, token.start..start) }.write(quote);
        let repair =
            unescaped(&rest[..at], quote).fold(repair, |it, at| it.insert(start + at, "\\"));
        repairs.push(repair.replace(start + at..start + at + closer.len(), quote));
    }
}

/// `"C:\games"`
fn bad_escapes(window: &TokenWindow, quotes: &Quotes, token: Token) -> Option<Repair> {
    let bad: Vec<_> = unknown_escapes(quotes, token.text).collect();
    let &(first, letter) = bad.first()?;
    let place = token.start + first..token.start + first + 1 + letter.len_utf8();
    let message = format!("`\\{letter}` has no meaning in {}", window.dialect.name);
    let repair = Repair::new(Code::BadText, SURE, place, message);
    if let Some(noun) = quotes.character_noun.filter(|_| token.text == r"'\0'") {
        let advice = format!("the null {noun} has nothing between its quotes");
        return Some(repair.advise(advice).write(""));
    }
    let listed: String = quotes.escapes.chars().map(|c| format!("`\\{c}`, ")).collect();
    let repair = repair.advise(format!(r"the escapes are {listed}and `\\` for a backslash itself"));
    Some(if token.text.starts_with('"') {
        bad.iter().fold(repair, |repair, (at, _)| repair.insert(token.start + at, "\\"))
    } else {
        repair.replace(token.range(), "''").placeholder()
    })
}

/// `'text'` or `'é'`.
fn single_quoted(quotes: &Quotes, token: Token) -> Option<Repair> {
    let inside = token.text.strip_prefix('\'')?.strip_suffix('\'')?;
    let message = match (quotes.character_noun, inside.chars().count()) {
        (None, _) => "text cannot be in single quotes".to_owned(),
        (Some(noun), 1) => format!("a {noun} must be a printable ASCII character"),
        (_, 2) if inside.starts_with('\\') => return None,
        _ => "single quotes hold only one character".to_owned(),
    };
    let repair = Repair::new(Code::BadText, SURE + 1, token.range(), message);
    let repair = repair
        .advise(format!("for a {}, use double quotes", quotes.noun))
        .replace(token.start..token.start + 1, "\"");
    let repair =
        unescaped(inside, '"').fold(repair, |it, at| it.insert(token.start + 1 + at, "\\"));
    Some(repair.replace(token.end() - 1..token.end(), "\"").guess())
}

/// `print(Hello");`
fn missing_opening_quote(window: &TokenWindow, quotes: &Quotes, repairs: &mut Vec<Repair>) {
    let starts = window
        .suspects()
        .filter(|(index, _)| matches!(window.word_before(*index), "(" | "," | "="));
    for (_, token) in starts.take(3) {
        let line = window.line_from(token.start);
        if text_quotes(line).count() % 2 == 1 && !line.starts_with(['"', '\'']) {
            let message = format!("this {} has no opening quote", quotes.noun);
            let repair = Repair::new(Code::BadText, LIKELY, token.range(), message);
            repairs.push(repair.advise("start it with `\"`").insert(token.start, "\""));
        }
    }
}

/// `print(Hello, world!);` or `String name = Sir Bors;`
fn unquoted_text(window: &TokenWindow, quotes: &Quotes) -> Option<Repair> {
    let (first, closer) = match (window.word(0), window.word(1), window.word(2)) {
        (word, "(", _) if word == quotes.printer => (window.token(2)?, ')'),
        (word, _, "=") if word == quotes.ty => (window.token(3)?, ';'),
        _ => return None,
    };
    let line = window.line_from(first.start);
    let text = &line[..line.find(closer)?];
    let is_text = first.is_name()
        && !window.seems_declared(first.text)
        && !text.contains(['"', '(', ')', '[', ']']);
    let place = first.start..first.start + text.len();
    let repair =
        Repair::new(Code::BadText, FAIR - 1, place.clone(), "text must be in double quotes");
    is_text.then(|| {
        repair.advise("add them").insert(place.start, "\"").insert(place.end, "\"").guess()
    })
}
