//! Random changes to the Pokémon of a zone and a team, against a `Vec`.

use std::collections::HashMap;

use fastrand::Rng;

use crate::executable::Executable;

/// Takes its orders from the input, so that one small build serves for thousands of them.
const SOURCE: &str = r#"
var zone = SafariZone(1000000, 1);
var team = Team("Ash");
var wild = zone.pokemon;
wild->setCatchRate(0);
for (i in 1 to readInt()) {
    var order = readString();
    var name = readString();
    if (order == "add") { wild->add(name); team.pokemon->addAll([name]); }
    if (order == "remove") { print(wild->remove(name)); team.pokemon->remove(name); }
    if (order == "find") { print([wild->find(name), team->has(name), wild->count()]); }
    if (order == "tame") { wild->setSpeciesCatchRate(name, 100); }
    if (order == "scare") { wild->setSpeciesCatchRate(name, 0); }
    if (order == "catch" && wild->attemptCatch(name, zone)) { team.pokemon->remove(name); }
    if (order == "list") { print(wild); print(team.pokemon->list()); }
    if (order == "clear") { wild->clear(); team.pokemon->clear(); }
}
"#;

const ORDERS: usize = 4_000;
const STEMS: [&str; 8] = ["Mew", "mew", "MEW", "Flabébé", "FLABÉBÉ", "Иви", "иВИ", "ピカ"];

#[test]
fn a_collection_keeps_the_order_of_a_plain_list() {
    let executable = Executable::sanitized("orders.pukimo", SOURCE);
    for (seed, variety) in [1, 2, 5, 30, 200].into_iter().enumerate() {
        let mut rng = Rng::with_seed(seed as u64);
        let mut model = Model::default();
        let (mut input, mut expected) = (format!("{ORDERS}\n"), String::from("> "));
        for step in 0..ORDERS {
            let (order, name) = model.choose(&mut rng, variety, step / 500 % 2 == 0);
            input += &format!("{order}\n{name}\n");
            expected += &format!("> > {}", model.obey(order, name));
        }
        let printed = executable.run(&input, &[]).quiet_success().stdout;
        for (printed, expected) in printed.lines().zip(expected.lines()) {
            assert_eq!(printed, expected, "seed {seed}");
        }
        assert_eq!(printed.len(), expected.len(), "seed {seed}");
    }
}

#[derive(Default)]
struct Model {
    names: Vec<String>,
    is_tame: HashMap<String, bool>,
}

impl Model {
    /// The list grows and shrinks by turns, so that it is repacked both ways.
    fn choose(&self, rng: &mut Rng, variety: u32, is_growing: bool) -> (&'static str, String) {
        let any = format!("{}{}", STEMS[rng.usize(..STEMS.len())], rng.u32(..variety));
        let Some(present) = rng.choice(&self.names).cloned() else { return ("add", any) };
        match rng.u32(..1_000) {
            0 => ("clear", any),
            1..40 => ("list", any),
            40..150 => ("find", any),
            150..200 => ("tame", present),
            200..220 => ("scare", present),
            220..300 => ("catch", present),
            300..350 => ("remove", any),
            350..450 => ("add", any),
            _ if is_growing => ("add", any),
            _ => ("remove", present),
        }
    }

    /// What the program prints.
    fn obey(&mut self, order: &str, name: String) -> String {
        match order {
            "add" => self.names.push(name),
            "clear" => self.names.clear(),
            "tame" | "scare" => _ = self.is_tame.insert(name, order == "tame"),
            "remove" => return format!("{}\n", self.remove(&name)),
            "catch" if self.is_tame.get(&name) == Some(&true) => {
                self.remove(&name);
                return format!("Caught a {name}!\n");
            }
            "catch" => return format!("{name} escaped!\n"),
            "find" => {
                let found = self.names.iter().find(|it| it.to_lowercase() == name.to_lowercase());
                let text = found.map_or("null", String::as_str);
                return format!("[{text}, {}, {}]\n", found.is_some(), self.names.len());
            }
            _ => return format!("{0}\n[{0}]\n", self.names.join(", ")),
        }
        String::new()
    }

    fn remove(&mut self, name: &str) -> bool {
        let position = self.names.iter().position(|it| it == name);
        position.map(|index| self.names.remove(index)).is_some()
    }
}
