//! Writes a program of many small quests, and the same program in C.

use std::fs::File;
use std::io::{BufWriter, Result, Write};
use std::path::Path;

/// Each line in FightØn and in C.
type Lines = &'static [(&'static str, &'static str)];

const HEAD: Lines = &[
    ("START", "#include <stdio.h>"),
    ("tower Hero { clock hp, gold; };", "typedef struct { long long hp, gold; } Hero;"),
    ("clock loot[8], turns;", "static long long loot[8], turns;"),
    (
        "quest quest0(clock level, clock luck) {",
        "static long long quest0(long long level, long long luck) {",
    ),
    ("    return level + luck;", "    return level + luck;"),
    ("}", "}"),
];

/// `#` is the quest's number, `^` that of an earlier quest, and `?` a small number.
const QUEST: Lines = &[
    ("", ""),
    ("$ The reward for quest #.", "// The reward for quest #."),
    (
        "quest quest#(clock level, clock luck) {",
        "static long long quest#(long long level, long long luck) {",
    ),
    ("    Hero hero;", "    Hero hero = {0};"),
    ("    hero@hp = level * ? + 10;", "    hero.hp = level * ? + 10;"),
    ("    sprint (clock i = 0; i < 8; i++) {", "    for (long long i = 0; i < 8; i++) {"),
    ("        punch (i % 2 == 0 AND luck > ?) {", "        if (i % 2 == 0 && luck > ?) {"),
    ("            hero@gold += loot[i] + luck;", "            hero.gold += loot[i] + luck;"),
    ("        } ultimate {", "        } else {"),
    ("            loot[i] = (hero@hp + i) % 100;", "            loot[i] = (hero.hp + i) % 100;"),
    ("        }", "        }"),
    ("    }", "    }"),
    ("    turns++;", "    turns++;"),
    ("    punch (hero@gold > 200) {", "    if (hero.gold > 200) {"),
    (
        "        say(\"Quest #: \", hero@gold, \" gold\\n\");",
        "        printf(\"Quest #: %lld gold\\n\", hero.gold);",
    ),
    ("        return quest^(level, luck - 1);", "        return quest^(level, luck - 1);"),
    ("    }", "    }"),
    ("    return hero@hp - hero@gold;", "    return hero.hp - hero.gold;"),
    ("}", "}"),
];

const MAIN: Lines = &[
    ("PAUSE():", "int main(void) {"),
    ("    clock level, total;", "    long long level, total = 0;"),
    ("    listen(level);", "    if (scanf(\"%lld\", &level) != 1) return 1;"),
];

const CALL: Lines = &[("    total += quest#(level, ? * 2);", "    total += quest#(level, ? * 2);")];

const TAIL: Lines = &[
    ("    say(total, \" \", turns, \"\\n\");", "    printf(\"%lld %lld\\n\", total, turns);"),
    ("PLAY END", "}"),
];

/// Writes `stem.ftn` and `stem.c`, and gives the number of lines in each.
pub fn write(stem: &Path, quests: usize) -> Result<usize> {
    let create = |extension| File::create(stem.with_extension(extension)).map(BufWriter::new);
    let (mut source, mut twin) = (create("ftn")?, create("c")?);
    let for_each_quest = |lines| (1..=quests).map(move |number| (lines, number));
    let parts = [(HEAD, 0)].into_iter().chain(for_each_quest(QUEST));
    let parts = parts.chain([(MAIN, 0)]).chain(for_each_quest(CALL)).chain([(TAIL, 0)]);
    let mut count = 0;
    for (lines, number) in parts {
        let fill = |line: &str| {
            if number == 0 {
                return line.to_owned();
            }
            let numbers = [('#', number), ('^', number / 2), ('?', number % 7 + 2)];
            let fill_one =
                |line: String, (mark, n): (char, usize)| line.replace(mark, &n.to_string());
            numbers.into_iter().fold(line.to_owned(), fill_one)
        };
        for (in_source, in_twin) in lines {
            writeln!(source, "{}", fill(in_source))?;
            writeln!(twin, "{}", fill(in_twin))?;
        }
        count += lines.len();
    }
    source.flush()?;
    twin.flush()?;
    Ok(count)
}
