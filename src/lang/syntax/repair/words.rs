//! Repairs to single words: other languages' keywords, letter case, typos and bad names.

use rustc_hash::FxHashSet;

use super::proposal::{Cost, DOUBTFUL, LAST_RESORT, LIKELY, Repair, SURE};
use super::window::TokenWindow;
use crate::diagnostic::Code;
use crate::lang::suggest;
use crate::lang::syntax::Dialect;
use crate::lang::syntax::tokens::{Token, TokenKind};
use crate::source::shortened;

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    for (index, token) in window.suspects().filter(|(_, it)| it.kind == TokenKind::Word) {
        let is_near = index + 2 >= window.failed;
        if token.is_keyword {
            if is_near {
                repairs.push(keyword_as_name(window, index, token));
            }
        } else if is_near || index == 0 {
            let is_leading = index == 0 && !window.dialect.is_type_word(token.text);
            let meant = meant_keyword(window, token);
            repairs.extend(meant.map(|repair| Repair { is_leading, ..repair }));
            repairs.extend(split_keyword(window.dialect, token));
        }
    }
    if let Some(token) = window.token(window.failed).filter(|it| it.kind == TokenKind::Word) {
        repairs.extend(bad_number(window, token));
        repairs.extend(bad_name(token));
        repairs.extend(spaced_name(window, token));
    }
    (window.dialect.propose_repairs)(window, repairs);
}

/// Inserts the missing type before the name at `index`, which the message calls `noun`. With no
/// `noun` the name must be a parameter, as in `heal(who, amount)`, and later ones get types too.
/// Where `type_at` gives no type, the text `unknown` is inserted instead, and no fix is shown.
pub fn untyped_name(
    window: &TokenWindow,
    index: usize,
    noun: Option<&str>,
    type_at: impl Fn(usize) -> Option<&'static str>,
    unknown: &str,
) -> Option<Repair> {
    let name = window.token(index).filter(Token::is_name)?;
    let is_parameter = window.dialect.functions.contains(&window.word(0))
        && matches!(window.word_before(index), "(" | ",");
    let what = noun.or(is_parameter.then_some("parameter"))?;
    let is_untyped = |&index: &usize| {
        window.token(index).is_some_and(|it| it.is_name())
            && window.word_before(index) == ","
            && matches!(window.word(index + 1), "," | ")")
    };
    let later = (index + 1..window.tokens.len())
        .take_while(|&index| noun.is_none() && window.word(index) != ")");
    let names = [index].into_iter().chain(later.filter(is_untyped));
    let types: Vec<_> = names.map(|it| (window.range(it..it).start, type_at(it))).collect();
    let advice = if types.len() == 1 { "add its type" } else { "give each one its type" };
    let message = format!("a {what} needs a type before its name");
    let repair = Repair::new(Code::BadDeclaration, LIKELY, name.range(), message).secondary();
    let repair = types
        .iter()
        .fold(repair, |repair, (at, ty)| repair.insert(*at, format!("{} ", ty.unwrap_or(unknown))));
    Some(if types.iter().all(|(_, ty)| ty.is_some()) {
        repair.advise(advice).guess()
    } else {
        let choices = window.dialect.types.join("`, `");
        repair.advise(format!("{advice}, by what it is to hold: one of `{choices}`")).placeholder()
    })
}

/// `IF`, `elif` or `whlie`.
fn meant_keyword(window: &TokenWindow, token: Token) -> Option<Repair> {
    let (dialect, word) = (window.dialect, token.text);
    let repair = |code, cost, message: String, keyword: &str| {
        Repair::new(code, cost, token.range(), message)
            .advise(format!("write `{keyword}`"))
            .write(keyword)
    };
    if let Some(keyword) = dialect.keyword_in_any_case(word) {
        let how = match (keyword.contains(char::is_uppercase), keyword.contains(char::is_lowercase))
        {
            (true, true) => format!("`{keyword}`"),
            (true, false) => "in capital letters".to_owned(),
            (false, _) => "in lower case".to_owned(),
        };
        let message = format!("`{word}` must be written {how}");
        return Some(repair(Code::Misspelt, SURE, message, keyword));
    }
    if let Some(keyword) = dialect.foreign_word(word) {
        let message = format!("`{word}` is a word from another language");
        let advice = format!("{}'s word for it is `{keyword}`", dialect.name);
        return Some(repair(Code::ForeignSyntax, SURE, message, keyword).advise(advice));
    }
    let keyword = suggest::closest(word, dialect.keywords.iter().copied())?;
    if window.seems_declared(word) {
        return None; // The author's own variable is no misspelling.
    }
    let message = format!("`{word}` looks like a misspelling of `{keyword}`");
    Some(repair(Code::Misspelt, LIKELY, message, keyword))
}

/// `returnx` or `item1:`.
fn split_keyword(dialect: &Dialect, token: Token) -> Option<Repair> {
    let keyword = dialect.keywords.iter().find(|keyword| token.text.starts_with(**keyword))?;
    let message = format!("a space is missing after `{keyword}`");
    let repair = Repair::new(Code::MissingSymbol, LIKELY + 1, token.range(), message);
    Some(repair.advise("add it").insert(token.start + keyword.len(), " "))
}

/// `int while = 1;`
fn keyword_as_name(window: &TokenWindow, index: usize, token: Token) -> Repair {
    let cost = match window.word_before(index) {
        _ if token.starts_line => LAST_RESORT,
        before if window.dialect.wants_name(before) => LIKELY,
        _ => DOUBTFUL + 2,
    };
    let message = format!("`{}` is a reserved word, so it cannot be a name", token.text);
    Repair::new(Code::BadName, cost, token.range(), message)
        .advise("choose another name, here and wherever it is used")
        .write(format!("my_{}", token.text))
        .guess()
}

/// `2x`, `1.5f`, `1_000`, `1e6` or `0xFF`.
fn bad_number(window: &TokenWindow, token: Token) -> Option<Repair> {
    let suffix = token.text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let digits = token.text.strip_suffix(suffix).filter(|digits| !digits.is_empty())?;
    let products = if digits == "0" { Vec::new() } else { products(window, suffix) };
    if let [factors, others @ ..] = &products[..] {
        let message = "an operator is missing after this number";
        let repair = Repair::new(Code::MissingSymbol, LIKELY, token.range(), message);
        // `a / 2b` divides by the whole product.
        let is_grouped = matches!(window.word_before(window.failed), "/" | "%" | "^");
        let product = |factors| match is_grouped {
            true => format!("({digits} * {factors})"),
            false => format!("{digits} * {factors}"),
        };
        let repair = repair.write(product(factors));
        return Some(match others.first().map(product) {
            None => repair.advise("to multiply, write `*`"),
            Some(other) => repair
                .advise(format!("to multiply, write `{}` or `{other}`", product(factors)))
                .placeholder(),
        });
    }
    let (number, language) = (shortened(token.text, 30), window.dialect.name);
    let message = format!("`{number}` is not a number that {language} knows");
    let decimals = if window.dialect.has_decimals { ", with `.` before any decimals" } else { "" };
    let repair = Repair::new(Code::BadNumber, LIKELY + 1, token.range(), message)
        .advise(format!("write only digits{decimals}"));
    Some(match token.text.replace('_', "").trim_end_matches(['f', 'F', 'L', 'l', 'd', 'u']) {
        plain
            if plain == digits
                && !plain.contains('.')
                && suffix.contains(['f', 'F', 'd'])
                && window.dialect.has_decimals =>
        {
            repair.write(format!("{plain}.0"))
        }
        plain if !plain.contains(char::is_alphabetic) => repair.write(plain),
        _ => {
            let is_notation = digits == "0" && suffix.starts_with(['x', 'X', 'b', 'o'])
                || suffix.trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case("e");
            let (digits, suffix) = (shortened(digits, 30), shortened(suffix, 30));
            let advice = match is_notation {
                true => format!("write out the same value in ordinary digits{decimals}"),
                false => format!(
                    "to multiply, put `*` before each variable, as in `{digits} * {suffix}`; if `{suffix}` is a unit or a slip, write only `{digits}`"
                ),
            };
            repair.advise(advice).write("1").placeholder()
        }
    })
}

/// Up to two readings of letters as variables, as `a * c` for `ac`. Only `ac`, if that is declared.
fn products(window: &TokenWindow, letters: &str) -> Vec<String> {
    const MAX_LETTERS: usize = 12;
    if !letters.starts_with(char::is_alphabetic) {
        return Vec::new();
    }
    if window.seems_declared(letters) {
        return vec![letters.to_owned()];
    }
    if letters.len() > MAX_LETTERS || !letters.is_ascii() {
        return Vec::new();
    }
    // Up to two readings of the letters before each offset.
    let mut readings = vec![vec![String::new()]];
    for end in 1..=letters.len() {
        let starts = (0..end).filter(|&start| {
            !readings[start].is_empty()
                && letters[start..].starts_with(char::is_alphabetic)
                && window.seems_declared(&letters[start..end])
        });
        let longer = starts.flat_map(|start| {
            let sign = if start == 0 { "" } else { " * " };
            readings[start].iter().map(move |it| format!("{it}{sign}{}", &letters[start..end]))
        });
        let longer = longer.take(2).collect();
        readings.push(longer);
    }
    readings.pop().unwrap_or_default()
}

/// `café` or `2nd`.
fn bad_name(token: Token) -> Option<Repair> {
    let word = token.text;
    let repair = |cost, fault: String| {
        let message = format!("`{}` cannot be a name, because {fault}", shortened(word, 30));
        Repair::new(Code::BadName, cost, token.range(), message).guess()
    };
    if let Some(repair) = super::lookalikes::mixed_word(token) {
        return Some(repair);
    }
    if let Some(letter) = word.chars().find(|c| !c.is_ascii()) {
        let plain: String = word.chars().map(|c| if c.is_ascii() { c } else { 'x' }).collect();
        let repair = repair(LIKELY, format!("of its `{letter}`"));
        return Some(
            repair.advise("use only the letters A to Z, digits and `_`").write(plain).placeholder(),
        );
    }
    let (start, rest) = word.split_at(word.find(char::is_alphabetic).filter(|&at| at > 0)?);
    let renamed = format!("{rest}{}", start.trim_matches('_'));
    let repair = repair(LIKELY + 2, "it does not start with a letter".into());
    let repair =
        repair.advise("put a letter first; digits and `_` may come after it").write(renamed);
    Some(if start.contains(char::is_numeric) { repair.placeholder() } else { repair })
}

/// `int max hp = 5;`
fn spaced_name(window: &TokenWindow, second: Token) -> Option<Repair> {
    let first =
        window.previous().filter(|it| it.is_name() && second.is_name() && !second.starts_line)?;
    let before = window.word_before(window.failed - 1);
    let is_declared =
        window.dialect.is_type_word(before) || window.dialect.functions.contains(&before);
    if !is_declared {
        return joined(&[first, second], LAST_RESORT);
    }
    let words = words_from(window, window.failed - 1);
    let cost = match window.word(window.failed - 1 + words.len()) {
        _ if is_repeated(window, words) => SURE + 1,
        "=" | "(" if words.len() == 2 => LIKELY + 1,
        _ => return joined(&[first, second], LAST_RESORT),
    };
    joined(words, cost)
}

/// Uses of a name with spaces that was reported, or is declared with `_`. The parser may fail well
/// after one, since `max hp -= 1;` starts like a declaration.
pub fn spaced_uses(window: &TokenWindow, reported: &FxHashSet<String>) -> Vec<Repair> {
    let repair = |(index, _)| {
        let words = words_from(window, index);
        let repair = joined(words, SURE + 1)?;
        (reported.contains(&repair.message) || window.seems_declared(&spelt(words, "_")))
            .then_some(repair)
    };
    let starts_run = |&(index, token): &(usize, Token)| {
        index == 0 || token.starts_line || !window.tokens[index - 1].is_name()
    };
    window.suspects().filter(starts_run).filter_map(repair).collect()
}

/// The names that stand side by side on a line, from the token at `index`.
fn words_from<'w, 't>(window: &'w TokenWindow<'t>, index: usize) -> &'w [Token<'t>] {
    let rest = &window.tokens[index..];
    let is_word = |(at, it): &(usize, &Token)| it.is_name() && (*at == 0 || !it.starts_line);
    &rest[..rest.iter().enumerate().take_while(is_word).count()]
}

/// Whether the same words stand together again in the code further down.
fn is_repeated(window: &TokenWindow, words: &[Token]) -> bool {
    let rest = words.last().map_or("", |last| &window.text[last.end()..]);
    rest.contains(&spelt(words, " ")) && {
        let later: Vec<_> = window.dialect.tokens(rest).map(|it| it.text).collect();
        later.windows(words.len()).any(|run| run.iter().eq(words.iter().map(|it| &it.text)))
    }
}

fn spelt(words: &[Token], between: &str) -> String {
    words.iter().map(|it| it.text).collect::<Vec<_>>().join(between)
}

fn joined(words: &[Token], cost: Cost) -> Option<Repair> {
    let [first, .., last] = words else { return None };
    let name = shortened(&spelt(words, " "), 40);
    let message = format!("`{name}` cannot be a name, because it has a space in it");
    let repair = Repair::new(Code::BadName, cost, first.start..last.end(), message)
        .advise("join the words with `_`, everywhere that you use this name");
    let gaps = words.windows(2).map(|pair| pair[0].end()..pair[1].start);
    Some(gaps.fold(repair, |repair, gap| repair.replace(gap, "_")).guess())
}
