//! What an editor says about each of the language's own words.

use super::builtins::{self, BuiltinQuest, Gives, Takes};
use super::check::basic_word;
use crate::lang::index::{Definition, DefinitionKind, Recorder};
use crate::source::{Source, Span};

/// Records the keywords, symbols and built-in quests. `--strict` offers none of the last.
pub fn record(recorder: &mut Recorder, source: &Source, is_strict: bool) {
    let everywhere = Some(Span::new(0, source.text().len()));
    let all = &mut recorder.definitions;
    all.extend(KEYWORDS.iter().map(|it| Definition { scope: everywhere, ..keyword(it) }));
    all.extend(SYMBOLS.iter().map(keyword));
    let scope = everywhere.filter(|_| !is_strict);
    all.extend(builtins::QUESTS.iter().map(|it| Definition { scope, ..builtin(it) }));
}

fn keyword(entry: &Entry) -> Definition {
    let about = format!("{}\n\nIn C: {}.", entry.meaning, entry.in_c);
    Definition::new(entry.word, DefinitionKind::Keyword, entry.example.to_owned(), about)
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

struct Entry {
    word: &'static str,
    example: &'static str,
    meaning: &'static str,
    /// What stands in its place in the translation.
    in_c: &'static str,
}

const fn entry(word: &'static str, in_c: &'static str, about: [&'static str; 2]) -> Entry {
    Entry { word, example: about[0], meaning: about[1], in_c }
}

#[rustfmt::skip]
const KEYWORDS: &[Entry] = &[
    entry("START", "nothing, since a file needs no first word",
        ["START", "The first word of every program."]),
    entry("END", "nothing, since a file needs no last word",
        ["END", "The last word of every program."]),
    entry("PAUSE", "`int main(void) {`",
        ["PAUSE():", "Opens the main quest, where the program starts to run."]),
    entry("PLAY", "the `}` of `main`",
        ["PLAY", "Closes the main quest."]),
    entry("STOCK", "`const`, or `enum` where C needs a constant",
        ["STOCK clock MAX_HP = 30;", "Names a value that never changes."]),
    entry("AND", "`&&`",
        ["hp > 0 AND gold > 5", "Gives `heads` only if both sides do."]),
    entry("OR", "`||`",
        ["hp > 0 OR gold > 5", "Gives `heads` if either side does."]),
    entry("NOT", "`!`",
        ["NOT (hp > 0)", "Turns `heads` into `tails`, and `tails` into `heads`."]),
    entry("clock", "`long long`",
        ["clock hp = 10;", "The type of a whole number."]),
    entry("hover", "`double`",
        ["hover speed = 1.5;", "The type of a number with decimals."]),
    entry("coin", "`bool`",
        ["coin alive = heads;", "The type of a value that is `heads` or `tails`."]),
    entry("rune", "`char`",
        ["rune grade = 'A';", "The type of one character."]),
    entry("rope", "`const char *`, under the name `rope`",
        ["rope name = \"Mira\";", "The type of text."]),
    entry("heads", "`true`",
        ["coin alive = heads;", "The coin that means yes."]),
    entry("tails", "`false`",
        ["coin alive = tails;", "The coin that means no."]),
    entry("quest", "a `static` function",
        ["quest heal(clock hp) { ... }", "Names some statements, to run wherever it is called."]),
    entry("tower", "`struct`",
        ["tower Hero { clock hp; };", "Makes a type that keeps several values together."]),
    entry("say", "`printf`",
        ["say(\"HP: \", hp, \"\\n\");", "Prints its values, and adds no spaces or new line."]),
    entry("listen", "a helper for each type, such as `listen_clock()`",
        ["listen(name);", "Reads one typed line into a variable."]),
    entry("return", "`return`",
        ["return hp + 1;", "Ends the quest, and gives its result if it has one."]),
    entry("punch", "`if`",
        ["punch (hp > 0) { ... }", "Runs its body only if the condition is `heads`."]),
    entry("kick", "`else if`",
        ["kick (hp > 0) { ... }", "Tries another condition, if those above it were `tails`."]),
    entry("ultimate", "`else`",
        ["ultimate { ... }", "Runs its body if every condition above it was `tails`."]),
    entry("bag", "`switch`, or a chain of comparisons where C cannot switch",
        ["bag (choice) { ... }", "Jumps to the `item` that equals its value."]),
    entry("item", "`case`",
        ["item 1:", "One choice in a `bag`. It runs on into the next, unless it has `quit;`."]),
    entry("potion", "`default`",
        ["potion:", "The choice that a `bag` makes when no `item` fits."]),
    entry("sprint", "`for`",
        ["sprint (clock i = 0; i < 10; i++) { ... }", "A loop with a start, a test and a step."]),
    entry("flight", "`while`",
        ["flight (hp > 0) { ... }", "Repeats a body for as long as the condition is `heads`."]),
    entry("take", "`do`",
        ["take { ... } flight (hp > 0);", "A loop that runs once before it tests its condition."]),
    entry("quit", "`break`",
        ["quit;", "Leaves the nearest loop or `bag`."]),
    entry("skip", "`continue`",
        ["skip;", "Goes on to the next round of the nearest loop."]),
];

/// The symbols that C writes differently.
const SYMBOLS: &[Entry] = &[
    entry("@", "`.`", ["hero@hp", "Picks one member of a tower."]),
    entry("~", "`-`", ["~hp", "Changes the sign of a number."]),
];

#[cfg(test)]
mod tests {
    use crate::lang::fighton::parse::DIALECT;

    #[test]
    fn every_keyword_is_explained() {
        let words: Vec<_> = super::KEYWORDS.iter().map(|entry| entry.word).collect();
        assert_eq!(words, DIALECT.keywords);
    }
}
