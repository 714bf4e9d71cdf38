//! The parser that pest makes from `grammar.pest`.

pub type Pair<'t> = pest::iterators::Pair<'t, Rule>;

#[derive(pest_derive::Parser)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/fighton/grammar.pest"]
pub struct Grammar;

/// The kind of phrase to try first, going by the first word.
pub fn likely_rule(text: &str) -> Option<Rule> {
    Some(match text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()? {
        "clock" | "hover" | "coin" | "rune" | "rope" | "STOCK" => Rule::declaration,
        "say" => Rule::say,
        "listen" => Rule::listen,
        "return" => Rule::return_statement,
        "quit" => Rule::quit,
        "quest" => Rule::quest_head,
        "punch" => Rule::punch_head,
        "kick" => Rule::kick_head,
        "ultimate" => Rule::ultimate_head,
        "item" => Rule::item_head,
        "sprint" => Rule::sprint_head,
        "flight" => Rule::flight_head,
        "" | "bag" | "potion" | "take" | "skip" | "tower" => return None,
        word if word.starts_with(char::is_uppercase) => return None,
        _ => Rule::action_statement,
    })
}
