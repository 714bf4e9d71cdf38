//! Repairs to values whose right form depends on what they hold: casts, and signs in numbers.

use std::ops::Range;

use crate::diagnostic::Code::{BadNumber, ForeignSyntax};
use crate::lang::syntax::repair::{LIKELY, Piece, Repair, SURE, TokenWindow};
use crate::lang::syntax::tokens::TokenKind;
use crate::source::shortened;

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    for (index, _) in window.suspects() {
        repairs.extend(cast(window, index));
        repairs.extend(comma_in_number(window, index));
        repairs.extend(dollar(window, index));
    }
}

/// The type, operand tokens and end index of `(T) a`, `T(a)`, `static_cast<T>(a)` or `a as T`.
fn find_cast<'t>(window: &TokenWindow<'t>, at: usize) -> Option<(&'t str, Range<usize>, usize)> {
    if at == 0 || !window.can_start_value(at) {
        return None;
    }
    let bracketed = |ty, open: usize| {
        let end = window.bracket_end(open).filter(|&end| end > open + 2)?;
        Some((ty, open + 1..end - 1, end))
    };
    match [0, 1, 2, 3].map(|offset| window.word(at + offset)) {
        ["(", ty, ")", "("] if window.dialect.is_type_word(ty) => bracketed(ty, at + 3),
        ["(", ty, ")", _] if window.dialect.is_type_word(ty) => {
            window.signed_end(at + 3).map(|end| (ty, at + 3..end, end))
        }
        ["static_cast", "<", ty, ">"] => bracketed(ty, at + 4),
        [ty, "(", ..] if window.dialect.is_type_word(ty) => bracketed(ty, at + 1),
        _ => {
            let end = window.operand_end(at).filter(|&end| window.word(end) == "as")?;
            Some((window.word(end + 1), at..end, end + 2))
        }
    }
}

fn cast(window: &TokenWindow, at: usize) -> Option<Repair> {
    let (ty, operand, end) = find_cast(window, at)?;
    let (whole, kept) = (window.range(at..end), window.range(operand.clone()));
    let value = &window.text[kept.clone()];
    let from = match value.chars().next()? {
        '"' => Some("rope"),
        '\'' if operand.len() == 1 => Some("rune"),
        _ => window.declared_type(value),
    };
    let is_simple = window.signed_end(operand.start) == Some(operand.end);
    let divides = !is_simple && operand.clone().any(|index| window.word(index) == "/");
    let repair = Repair::new(ForeignSyntax, SURE - 1, whole.clone(), "FightØn has no casts");
    let around = |before: &str, after: &str| {
        let pieces =
            [Piece::New(before.into()), Piece::Kept(kept.clone()), Piece::New(after.into())];
        let mut repair = repair.clone().rewrite(whole.clone(), &pieces, window.text).guess();
        // A `-` or `.` in the operand may not parse either, so show this rewrite but parse `0`.
        if window.word(operand.start) == "-" || operand.clone().any(|it| window.word(it) == ".") {
            repair.shown =
                Some(std::mem::replace(&mut repair.edits, vec![(whole.clone(), "0".into())]));
        }
        repair
    };
    let unsure = |advice: String| around("(", ")").advise(advice).placeholder();
    let value = shortened(value, 60);
    Some(match (window.dialect.foreign_word(ty).unwrap_or(ty), from) {
        ("hover", Some("rope")) => around("toHover(", ")").advise("read the number with `toHover`"),
        ("hover", Some("rune")) => around("(code(", ") * 1.0)").advise("start from its `code`"),
        ("hover", _) if divides => {
            unsure(format!("to keep the fraction, make a hover before dividing: `1.0 * {value}`"))
        }
        ("hover", _) if is_simple => {
            around("(", " * 1.0)").advise("to make a hover, multiply by `1.0`")
        }
        ("hover", _) => around("((", ") * 1.0)").advise("to make a hover, multiply by `1.0`"),
        ("clock", Some("rope")) => around("toClock(", ")").advise("read the number with `toClock`"),
        ("clock", Some("rune")) => around("code(", ")").advise("get a rune's number with `code`"),
        // A cast rounds toward zero, which neither `floor` nor `round` does, so offer no fix.
        ("clock", _) => unsure(format!(
            "`floor({value})` rounds down to a clock, and `round({value})` gives the nearest one"
        )),
        ("rope", _) => around("join(", ")").advise("make a rope with `join`"),
        ("rune", Some("rope")) => {
            unsure(format!("the first rune of a rope is `runeAt({value}, 0)`"))
        }
        ("rune", _) => around("toRune(", ")").advise("get the rune with that code from `toRune`"),
        ("coin", _) => unsure(format!("a comparison makes a coin, as in `{value} != 0`")),
        _ => return None,
    })
}

/// `0,5` or `1,000`.
fn comma_in_number(window: &TokenWindow, at: usize) -> Option<Repair> {
    let is_number = |index| window.token(index).is_some_and(|it| it.kind == TokenKind::Number);
    let is_group = |comma: usize| {
        window.word(comma) == ","
            && is_number(comma + 1)
            && !window.text[window.range(comma - 1..comma + 2)].contains(char::is_whitespace)
    };
    let groups = (at + 1..).step_by(2).take_while(|&comma| is_group(comma)).count();
    // In `item 1,2:`, `f(a, 1,2)`, `{1,2}` and `a[1,2]`, the comma more likely separates values.
    let is_list = window.word(0) == "item"
        || window.word_before(at) == ","
        || window.open_brackets(at).last().is_some_and(|it| it.text != "(");
    if !is_number(at) || groups == 0 || is_list {
        return None;
    }
    let place = window.range(at..at + 2 * groups + 1);
    let written = &window.text[place.clone()];
    let (whole, decimal) = (written.replace(',', ""), written.replace(',', "."));
    let is_thousand = |group: &str| group.find('.').unwrap_or(group.len()) == 3;
    let may_be_whole = !written.starts_with('0')
        && !window.word(at).contains('.')
        && written.split(',').skip(1).all(is_thousand);
    let may_be_decimal = groups == 1 && !written.contains('.');
    let repair = Repair::new(BadNumber, LIKELY - 1, place, "a number cannot have a comma in it");
    Some(match (may_be_whole, may_be_decimal) {
        (true, false) => repair.advise("write only its digits").write(whole),
        // `return 3,5;` may be meant to return two values. `return 0,5;` is taken for a decimal.
        (false, true) if window.word(0) == "return" && window.word(at) != "0" => {
            let advice = format!("for one number, write `{decimal}`; a quest cannot return two");
            repair.advise(advice).write(decimal).placeholder()
        }
        (false, true) => repair.advise("write `.` before the decimals").write(decimal),
        (true, true) => {
            let advice = format!("write `{whole}`, or `{decimal}` if those are decimals");
            repair.advise(advice).write(whole).placeholder()
        }
        (false, false) => repair
            .advise("write only digits, with `.` before any decimals")
            .write("0")
            .placeholder(),
    })
}

/// `price = $5;`, `5$;` or PHP's `a = $b;`. The `$` starts a comment, hiding the phrase's end.
fn dollar(window: &TokenWindow, at: usize) -> Option<Repair> {
    let token = window.token(at).filter(|_| at < window.failed)?;
    let line = window.line_from(token.end());
    let hidden = line.trim_start().strip_prefix('$').filter(|it| it.contains([';', '{']))?;
    let is_before = window.can_start_value(at + 1) && hidden.starts_with(char::is_alphanumeric);
    let is_after = token.kind == TokenKind::Number && line.starts_with('$');
    let end = token.end() + line.len() - hidden.len();
    let message = "`$` starts a comment, so the rest of this line is ignored";
    let repair = Repair::new(ForeignSyntax, SURE, end - 1..end, message);
    (is_before || is_after).then(|| repair.advise("leave it out").write(""))
}
