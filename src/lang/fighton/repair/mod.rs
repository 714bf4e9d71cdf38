//! The mistakes that people make in FightØn, and how to undo them.

mod expressions;
mod statements;

use crate::diagnostic::Code;
use crate::lang::syntax::repair::{Habit, Repair, SURE, Scene, untyped_name};
use crate::lang::syntax::tokens::{Token, TokenKind};

pub const HABITS: &[&[Habit]] = &[statements::HABITS, expressions::HABITS];

/// A stopgap's type for a variable, so that nothing is said about how the variable is used.
pub const UNKNOWN_TYPE: &str = "unknown_type";

pub fn propose(scene: &Scene, repairs: &mut Vec<Repair>) {
    repairs.extend(missing_type(scene));
    repairs.extend(stream(scene));
}

/// `STOCK TAX = 0.15;` or `quest heal(who, amount)`.
fn missing_type(scene: &Scene) -> Option<Repair> {
    let name = scene.failed.checked_sub(1)?;
    let is_constant = scene.word_before(name) == "STOCK";
    let ty = type_of_value(scene.tokens[scene.failed..].iter().copied());
    untyped_name(scene, name, is_constant.then_some("constant"), [ty, "clock"])
}

/// The type that suits the tokens after a name.
fn type_of_value<'t>(mut tokens: impl Iterator<Item = Token<'t>>) -> &'static str {
    match tokens.find(|it| !matches!(it.text, "=" | "~")).map(|value| (value.kind, value.text)) {
        Some((TokenKind::Number, text)) if text.contains('.') => "hover",
        Some((TokenKind::Quoted, text)) if text.starts_with('"') => "rope",
        Some((TokenKind::Quoted, _)) => "rune",
        Some((_, "heads" | "tails")) => "coin",
        _ => "clock",
    }
}

/// C++'s `cout << a << endl;` and `cin >> a;`.
fn stream(scene: &Scene) -> Option<Repair> {
    let line = scene.line_from(0);
    let (name, rest) = line.strip_prefix("std::").unwrap_or(line).split_once(['<', '>'])?;
    let (keyword, arrows) = match name.trim_end() {
        "cout" | "say" => ("say", "<<"),
        "cin" | "listen" => ("listen", ">>"),
        _ => return None,
    };
    let end = scene.tokens.iter().find(|it| it.text == ";" && it.end() <= line.len())?.start;
    let values =
        line.get(line.len() - rest.len() + 1..end)?.split(arrows).map(|value| match value.trim() {
            "endl" | "std::endl" => r#""\n""#,
            other => other,
        });
    let call = format!("{keyword}({})", values.collect::<Vec<_>>().join(", "));
    let message = format!("FightØn has no `{} {arrows}`", name.trim_end());
    let repair = Repair::new(Code::ForeignHabit, SURE - 1, 0..line.len() - rest.len() + 1, message);
    Some(repair.advise(format!("use `{keyword}`")).replace(0..end, call).guess())
}
