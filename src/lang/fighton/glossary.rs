//! What an editor says about each of the language's own words.

use super::builtins::{self, BuiltinQuest, Gives, Takes};
use super::check::basic_word;
use crate::lang::index::{Definition, DefinitionKind, Recorder};
use crate::source::{Source, Span};

/// With `--strict`, the built-in quests are still recorded, but none of them is in scope.
pub fn record(recorder: &mut Recorder, source: &Source, is_strict: bool) {
    let everywhere = Some(Span::new(0, source.text().len()));
    let all = &mut recorder.definitions;
    all.extend(KEYWORDS.iter().map(|it| Definition { scope: everywhere, ..keyword(it) }));
    all.extend(SYMBOLS.iter().map(keyword));
    let scope = everywhere.filter(|_| !is_strict);
    all.extend(builtins::QUESTS.iter().map(|it| Definition { scope, ..builtin(it) }));
}

fn keyword(&[word, in_c, example, meaning]: &Entry) -> Definition {
    let about = format!("{meaning}\n\nIn C: {in_c}.");
    Definition::new(word, DefinitionKind::Keyword, example.to_owned(), about)
}

fn builtin(quest: &BuiltinQuest) -> Definition {
    let parameter = |&(name, takes): &(&str, Takes)| match takes {
        Takes::One(ty) => format!("{} {name}", basic_word(ty)),
        _ => name.to_owned(),
    };
    let parameters = quest.parameters.iter().map(parameter).collect::<Vec<_>>().join(", ");
    let (result, remark) = match quest.gives {
        Gives::Always(ty) => (format!("{} ", basic_word(ty)), ""),
        Gives::Same => (String::new(), ""),
        Gives::LikeArguments => (String::new(), " It gives a clock for clocks, or else a hover."),
    };
    let signature = format!("quest {result}{}({parameters})", quest.name);
    let about = format!("A built-in quest that gives {}.{remark}", quest.meaning);
    Definition::new(quest.name, DefinitionKind::Builtin, signature, about)
}

/// A word, what stands for it in the C, an example, and its meaning.
type Entry = [&'static str; 4];

#[rustfmt::skip]
const KEYWORDS: &[Entry] = &[
    ["START", "nothing, since a file needs no first word",
        "START", "The first word of every program."],
    ["END", "nothing, since a file needs no last word",
        "END", "The last word of every program."],
    ["PAUSE", "`int main(void) {`",
        "PAUSE():", "Opens the main quest, where the program starts to run."],
    ["PLAY", "the `}` of `main`",
        "PLAY", "Closes the main quest."],
    ["STOCK", "`const`, or `enum` where C needs a constant",
        "STOCK clock MAX_HP = 30;", "Names a value that never changes."],
    ["AND", "`&&`",
        "hp > 0 AND gold > 5", "Gives `heads` only if both sides do."],
    ["OR", "`||`",
        "hp > 0 OR gold > 5", "Gives `heads` if either side does."],
    ["NOT", "`!`",
        "NOT (hp > 0)", "Turns `heads` into `tails`, and `tails` into `heads`."],
    ["clock", "`long long`",
        "clock hp = 10;", "The type of a whole number."],
    ["hover", "`double`",
        "hover speed = 1.5;", "The type of a number with decimals."],
    ["coin", "`bool`",
        "coin alive = heads;", "The type of a value that is `heads` or `tails`."],
    ["rune", "`char`",
        "rune grade = 'A';", "The type of one character."],
    ["rope", "`const char *`, under the name `rope`",
        "rope name = \"Mira\";", "The type of text."],
    ["heads", "`true`",
        "coin alive = heads;", "The coin that means yes."],
    ["tails", "`false`",
        "coin alive = tails;", "The coin that means no."],
    ["quest", "a `static` function",
        "quest heal(clock hp) { ... }", "Names some statements, to run wherever it is called."],
    ["tower", "`struct`",
        "tower Hero { clock hp; };", "Makes a type that keeps several values together."],
    ["say", "`printf`",
        "say(\"HP: \", hp, \"\\n\");", "Prints its values, and adds no spaces or new line."],
    ["listen", "a helper for each type, such as `listen_clock()`",
        "listen(name);", "Reads one typed line into a variable."],
    ["return", "`return`",
        "return hp + 1;", "Ends the quest, and gives its result if it has one."],
    ["punch", "`if`",
        "punch (hp > 0) { ... }", "Runs its body only if the condition is `heads`."],
    ["kick", "`else if`",
        "kick (hp > 0) { ... }", "Tries another condition, if those above it were `tails`."],
    ["ultimate", "`else`",
        "ultimate { ... }", "Runs its body if every condition above it was `tails`."],
    ["bag", "`switch`, or a chain of comparisons where C cannot switch",
        "bag (choice) { ... }", "Jumps to the `item` that equals its value."],
    ["item", "`case`",
        "item 1:", "One choice in a `bag`. It runs on into the next, unless it has `quit;`."],
    ["potion", "`default`",
        "potion:", "The choice that a `bag` makes when no `item` fits."],
    ["sprint", "`for`",
        "sprint (clock i = 0; i < 10; i++) { ... }", "A loop with a start, a test and a step."],
    ["flight", "`while`",
        "flight (hp > 0) { ... }", "Repeats a body for as long as the condition is `heads`."],
    ["take", "`do`",
        "take { ... } flight (hp > 0);", "A loop that runs once before it tests its condition."],
    ["quit", "`break`",
        "quit;", "Leaves the nearest loop or `bag`."],
    ["skip", "`continue`",
        "skip;", "Goes on to the next round of the nearest loop."],
];

/// The symbols that C writes differently.
const SYMBOLS: &[Entry] = &[
    ["@", "`.`", "hero@hp", "Picks one member of a tower."],
    ["~", "`-`", "~hp", "Changes the sign of a number."],
];

#[cfg(test)]
mod tests {
    use crate::lang::fighton::parse::DIALECT;

    #[test]
    fn every_keyword_is_explained() {
        let words: Vec<_> = super::KEYWORDS.iter().map(|entry| entry[0]).collect();
        assert_eq!(words, DIALECT.keywords);
    }
}
