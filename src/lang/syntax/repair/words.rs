//! Repairs to single words: other languages' keywords, letter case, typos and bad names.

use super::proposal::{DOUBTFUL, LAST_RESORT, LIKELY, Repair, SURE};
use super::scene::Scene;
use crate::diagnostic::Code;
use crate::lang::suggest;
use crate::lang::syntax::Dialect;
use crate::lang::syntax::tokens::{Token, TokenKind};
use crate::source::shortened;

pub fn propose(scene: &Scene, repairs: &mut Vec<Repair>) {
    for (index, token) in scene.suspects().filter(|(_, it)| it.kind == TokenKind::Word) {
        let is_near = index + 2 >= scene.failed;
        if token.is_keyword() {
            repairs.extend(is_near.then(|| keyword_as_name(scene, index, token)));
        } else if is_near || index == 0 {
            let is_lead = index == 0 && !scene.dialect.is_type_word(token.text);
            repairs.extend(
                meant_keyword(scene.dialect, token).map(|repair| Repair { is_lead, ..repair }),
            );
            repairs.extend(split_keyword(scene.dialect, token));
        }
    }
    if let Some(token) = scene.token(scene.failed).filter(|it| it.kind == TokenKind::Word) {
        repairs.extend(bad_number(scene, token));
        repairs.extend(bad_name(token));
        repairs.extend(spaced_name(scene, token));
    }
    (scene.dialect.own_repairs)(scene, repairs);
}

/// The token with this index, if it is a parameter without a type. All such parameters are one
/// mistake. `noun` is for a name that is something else. The first type is suggested for this name,
/// and the second for the others.
pub fn untyped_name(
    scene: &Scene,
    index: usize,
    noun: Option<&str>,
    [ty, usual]: [&str; 2],
) -> Option<Repair> {
    let name = scene.token(index).filter(Token::is_name)?;
    let is_parameter = scene.dialect.functions.contains(&scene.word(0))
        && matches!(scene.word_before(index), "(" | ",");
    let what = noun.or(is_parameter.then_some("parameter"))?;
    let is_untyped = |&index: &usize| {
        scene.token(index).is_some_and(|it| it.is_name())
            && scene.word_before(index) == ","
            && matches!(scene.word(index + 1), "," | ")")
    };
    let later = (index + 1..scene.tokens.len())
        .take_while(|&index| what == "parameter" && scene.word(index) != ")");
    let others: Vec<_> = later.filter(is_untyped).filter_map(|index| scene.token(index)).collect();
    let advice = if others.is_empty() { "add its type" } else { "give each one its type" };
    let message = format!("a {what} needs a type before its name");
    let repair = Repair::new(Code::BadDeclaration, LIKELY, name.range(), message)
        .advise(format!("{advice}, such as `{ty}`"))
        .insert(name.start, format!("{ty} "));
    let repair =
        others.iter().fold(repair, |repair, other| repair.insert(other.start, format!("{usual} ")));
    Some(repair.guess().detail())
}

fn meant_keyword(dialect: &Dialect, token: Token) -> Option<Repair> {
    let word = token.text;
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
        return Some(repair(Code::ForeignHabit, SURE, message, keyword).advise(advice));
    }
    let keyword = suggest::closest(word, dialect.keywords.iter().copied())?;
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

fn keyword_as_name(scene: &Scene, index: usize, token: Token) -> Repair {
    let before = scene.word_before(index);
    let is_declared = scene.dialect.wants_name(before);
    let cost = match () {
        () if token.starts_line => LAST_RESORT,
        () if is_declared => LIKELY,
        () => DOUBTFUL + 2,
    };
    let message = format!("`{}` is a reserved word, so it cannot be a name", token.text);
    Repair::new(Code::BadName, cost, token.range(), message)
        .advise("choose another name, here and wherever it is used")
        .write(format!("my_{}", token.text))
        .guess()
}

/// `2x`, `1.5f`, `1_000`, `1e6` or `0xFF`.
fn bad_number(scene: &Scene, token: Token) -> Option<Repair> {
    let suffix = token.text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let digits = token.text.strip_suffix(suffix).filter(|digits| !digits.is_empty())?;
    if scene.is_familiar(suffix) && suffix.starts_with(char::is_alphabetic) {
        let message = "an operator is missing after this number";
        let repair = Repair::new(Code::MissingSymbol, LIKELY, token.range(), message);
        return Some(
            repair.advise("to multiply, write `*`").insert(token.start + digits.len(), " * "),
        );
    }
    let message = format!(
        "`{}` is not a number that {} knows",
        shortened(token.text, 30),
        scene.dialect.name
    );
    let repair = Repair::new(Code::BadNumber, LIKELY + 1, token.range(), message).advise(
        match scene.dialect.has_decimals {
            true => "write only digits, with `.` before any decimals",
            false => "write only digits",
        },
    );
    Some(match token.text.replace('_', "").trim_end_matches(['f', 'F', 'L', 'l', 'd', 'u']) {
        plain if !plain.contains(char::is_alphabetic) => repair.write(plain),
        _ => repair.write(digits).stopgap(),
    })
}

fn bad_name(token: Token) -> Option<Repair> {
    let word = token.text;
    let repair = |cost, fault: String| {
        let message = format!("`{}` cannot be a name, because {fault}", shortened(word, 30));
        Repair::new(Code::BadName, cost, token.range(), message).guess()
    };
    if let Some(letter) = word.chars().find(|c| !c.is_ascii()) {
        let plain: String = word.chars().map(|c| if c.is_ascii() { c } else { 'x' }).collect();
        let repair = repair(LIKELY, format!("of its `{letter}`"));
        return Some(
            repair.advise("use only the letters A to Z, digits and `_`").write(plain).stopgap(),
        );
    }
    let (start, rest) = word.split_at(word.find(char::is_alphabetic).filter(|&at| at > 0)?);
    let renamed = format!("{rest}{}", start.trim_matches('_'));
    let repair = repair(LIKELY + 2, "it does not start with a letter".into());
    let repair =
        repair.advise("put a letter first; digits and `_` may come after it").write(renamed);
    Some(if start.contains(char::is_numeric) { repair.stopgap() } else { repair })
}

/// `int max hp = 5;`
fn spaced_name(scene: &Scene, second: Token) -> Option<Repair> {
    let first =
        scene.previous().filter(|it| it.is_name() && second.is_name() && !second.starts_line)?;
    let before = scene.word_before(scene.failed - 1);
    let is_declared =
        scene.dialect.is_type_word(before) || scene.dialect.functions.contains(&before);
    let is_last_word = matches!(scene.word(scene.failed + 1), "=" | "(");
    let cost = if is_declared && is_last_word { LIKELY + 1 } else { LAST_RESORT };
    let name = shortened(&format!("{} {}", first.text, second.text), 40);
    let message = format!("`{name}` cannot be a name, because it has a space in it");
    let repair = Repair::new(Code::BadName, cost, first.start..second.end(), message);
    Some(repair.advise("join the words with `_`").replace(first.end()..second.start, "_").guess())
}
