//! Shows that the events alone are enough to draw a run, by replaying them into variables.

use std::process::Command;

use super::{Decoder, Event, Piece, SiteKind, Sites, Step, Value};
use crate::ir::{Type, VariableId};

const GAME: &str = r#"START
    tower Hero { rope name; clock hits[2]; };
    hover luck = 0.1;
    quest count(clock n) {
        punch (n > 0) {
            clock less = n - 1;
            count(less);
        }
        say("!");
    }
    PAUSE():
        clock size;
        listen(size);
        Hero party[size];
        rune marks[size][2] = {{'a'}};
        sprint (clock i = 0; i < 2; i++) {
            clock size = i + 5;
            party[i]@hits[i]++;
            party[i]@hits[0] += size;
        }
        party[1]@name = "Wren";
        party[0] = party[1];
        luck *= 3;
        count(1);
    PLAY
END
"#;

/// The program's sites, and all that it writes.
fn run(text: &str, input: &str) -> (Sites, Vec<u8>) {
    let options = crate::Options { traces: true, ..crate::Options::default() };
    let generated = crate::translate("game.ftn", text.as_bytes(), &options).generated.unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    std::fs::write(path("game.c"), generated.c).unwrap();
    std::fs::write(path("input"), input).unwrap();
    let mut cc = Command::new(if cfg!(windows) { "gcc" } else { "cc" });
    assert!(cc.arg(path("game.c")).arg("-o").arg(path("game.exe")).status().unwrap().success());
    let input = std::fs::File::open(path("input")).unwrap();
    (generated.trace.unwrap(), Command::new(path("game.exe")).stdin(input).output().unwrap().stdout)
}

struct Live {
    id: VariableId,
    value: Value,
    /// The sites at which it is in scope.
    scope: std::ops::Range<usize>,
}

/// The globals, and then the variables of each call.
struct Replay<'s>(&'s Sites, Vec<Vec<Live>>);

impl Replay<'_> {
    fn apply(&mut self, site: usize, event: Event) {
        let sites = self.0;
        if !matches!(event, Event::Call(_)) {
            self.1.last_mut().unwrap().retain(|live| live.scope.contains(&site));
        }
        match (&sites.all[site].kind, event) {
            (SiteKind::Call(_, parameters), Event::Call(values)) => {
                let live = |(&id, value)| Live { id, value, scope: 0..usize::MAX };
                self.1.push(parameters.iter().zip(values).map(live).collect());
            }
            (_, Event::Return(_)) => _ = self.1.pop(),
            (&SiteKind::Declare { variable: id, scope_end, .. }, Event::Declare(sizes, value)) => {
                let value = value.unwrap_or_else(|| self.zero(sites.variables[id].ty, &sizes));
                let frame = if scope_end == usize::MAX { 0 } else { self.1.len() - 1 };
                self.1[frame].push(Live { id, value, scope: site..scope_end });
            }
            (
                SiteKind::Store(target) | SiteKind::Input(target),
                Event::Store(indexes, value) | Event::Input(indexes, value),
            ) => {
                let live = self.1.iter_mut().flatten().rfind(|live| live.id == target.variable);
                let (mut place, mut indexes) = (&mut live.unwrap().value, indexes.into_iter());
                for step in &target.path {
                    let (Value::Array(parts) | Value::Record(parts)) = place else { panic!() };
                    let position = |id| sites.members.values().flatten().position(|it| it == id);
                    place = match step {
                        Step::Index => &mut parts[indexes.next().unwrap() as usize],
                        Step::Member(id) => &mut parts[position(id).unwrap()],
                    };
                }
                *place = value;
            }
            _ => {}
        }
    }

    fn zero(&self, ty: Type, sizes: &[i64]) -> Value {
        match (ty, sizes) {
            (_, [size, inner @ ..]) => Value::Array(vec![self.zero(ty, inner); *size as usize]),
            (Type::Record(record), _) => {
                let members = self.0.members[record].iter().map(|&id| {
                    let member = &self.0.variables[id];
                    self.zero(
                        member.ty,
                        &Vec::from_iter(member.dimensions.iter().flatten().copied()),
                    )
                });
                Value::Record(members.collect())
            }
            (Type::Str, _) => Value::Str { start: Vec::new(), is_cut: false },
            _ => Value::Int(0),
        }
    }

    fn drawn(&self) -> String {
        let live = |it: &Live| format!("{}={}", self.0.variables[it.id].name, drawn(&it.value));
        let frame = |all: &Vec<Live>| all.iter().map(live).collect::<Vec<_>>().join(" ");
        self.1.iter().map(frame).collect::<Vec<_>>().join(" | ")
    }
}

fn drawn(value: &Value) -> String {
    match value {
        Value::Array(parts) | Value::Record(parts) => {
            format!("[{}]", parts.iter().map(drawn).collect::<Vec<_>>().join(","))
        }
        Value::Str { start, .. } => String::from_utf8_lossy(start).into_owned(),
        Value::Int(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        Value::Char(code) => code.to_string(),
        Value::Bool(truth) => truth.to_string(),
    }
}

#[test]
fn events_replay_into_every_variable_of_every_call() {
    let (sites, written) = run(GAME, "2\n");
    let (mut decoder, mut replay) = (Decoder::new(&sites), Replay(&sites, vec![vec![], vec![]]));
    let (mut at_output, mut typed) = (Vec::new(), Vec::new());
    // A byte at a time, since a pipe may cut anywhere.
    for mut byte in written.chunks(1) {
        let Some(piece) = decoder.next(&mut byte) else { continue };
        let Piece::Event(site, event) = piece else { panic!("{piece:?}") };
        let is_output = event == Event::Output(b"!");
        if let Event::Input(_, value) = &event {
            typed.push((&GAME[sites.all[site].span.range()], value.clone()));
        }
        replay.apply(site, event);
        at_output.extend(is_output.then(|| replay.drawn()));
    }
    let outer = "luck=0.30000000000000004 | size=2 party=[[Wren,[6,1]],[Wren,[6,1]]] \
                 marks=[[97,0],[0,0]]";
    assert_eq!(at_output, [format!("{outer} | n=1 less=0 | n=0"), format!("{outer} | n=1")]);
    assert!(matches!(typed[..], [(text, Value::Int(2))] if text.contains("size")), "{typed:?}");
}

#[test]
fn a_huge_array_or_rope_makes_a_small_event() {
    let text = "START PAUSE(): clock a[1000][1000] = {{1}}; rope r = \"ab\";
        sprint (clock i = 0; i < 20; i++) { r = join(r, r); } say(a[0][0], length(r)); PLAY END";
    assert!(run(text, "").1.len() < 10_000);
}
