//! Puts a failed run's values and calls in words.

use rustc_hash::FxHashMap;

use super::log::{Frame, Log};
use super::{Callee, Shape, Shown, Sites};
use crate::ir::Type;
use crate::source::{Source, printable, shortened};

const MAX_LINE_WIDTH: usize = 120;
const MAX_TEXT_WIDTH: usize = 40;
/// How many calls from one site are shown at the inner end of a recursion.
const MAX_REPEATS: usize = 3;

impl Log {
    /// What follows the first line of a run-time error: the source line, its values and the calls.
    pub fn details(&self, sites: &Sites, source: &Source) -> Vec<String> {
        let mut lines = Vec::from_iter(self.line.map(|line| quoted_line(source, line)));
        let Some((statement, calls)) = self.frames.split_first() else { return lines };
        let values = sites.values(statement);
        if !statement.values.is_empty() && !values.is_empty() {
            lines.push(format!("      | where {values}"));
        }

        // The call that began a recursion comes from another site, so it is shown too.
        let mut repeats = FxHashMap::<_, usize>::default();
        let (mut folded, mut names) = (0, Vec::new());
        for call in calls {
            let name = match sites.get(call.site).and_then(|site| site.function.as_ref()) {
                Some(Callee::Function(name)) => name.as_str(),
                Some(Callee::Handler(head)) => {
                    lines.extend(fold(std::mem::take(&mut folded), std::mem::take(&mut names)));
                    lines.push(printable(&format!("in {head}")));
                    continue;
                }
                None => continue,
            };
            let count = repeats.entry((call.site, call.caller)).or_default();
            *count += 1;
            if *count > MAX_REPEATS {
                folded += 1;
                if !names.contains(&name) {
                    names.push(name);
                }
            } else {
                lines.extend(fold(std::mem::take(&mut folded), std::mem::take(&mut names)));
                let mut heading = format!("in {name}({})", sites.values(call));
                let caller = sites.line(call.caller);
                if let Some(line) = caller {
                    heading += &format!(", called at {}:{line}", source.file_name());
                }
                lines.push(printable(&heading));
                lines.extend(caller.filter(|_| *count == 1).map(|line| quoted_line(source, line)));
            }
            folded += call.omitted;
        }
        lines.extend(fold(folded, names));
        lines
    }
}

/// As in `   12 | hp -= damage;`.
pub fn quoted_line(source: &Source, line: usize) -> String {
    let text = source.slice(source.line_span(line)).trim();
    format!("{line:5} | {}", printable(&shortened(text, MAX_LINE_WIDTH)))
}

fn fold(count: usize, names: Vec<&str>) -> Option<String> {
    let calls = if count == 1 { "call" } else { "calls" };
    let names = shortened(&names.join(", "), MAX_LINE_WIDTH);
    let of = if names.is_empty() { "" } else { " of " };
    (count > 0).then(|| format!("... {count} more {calls}{of}{names} ..."))
}

impl Sites {
    /// As in `hp = 3, name = "Wren"`.
    fn values(&self, frame: &Frame) -> String {
        let shown = self.get(frame.site).map_or(&[][..], |site| &site.values);
        self.listed(shown, &mut frame.values.iter()).join(", ")
    }

    fn listed<'v>(
        &self,
        all: &[Shown],
        slots: &mut impl Iterator<Item = &'v Option<String>>,
    ) -> Vec<String> {
        let mut describe = |Shown { label, shape }: &Shown| {
            let value = match shape {
                Shape::Opaque => "...".to_owned(),
                Shape::Scalar(ty) => self.scalar(*ty, slots.next()?.as_ref()?),
                Shape::Record(members, has_more) => {
                    let mut members =
                        Some(self.listed(members, slots)).filter(|it| it.len() == members.len())?;
                    members.extend(has_more.then(|| "...".to_owned()));
                    format!("{{{}}}", members.join(", "))
                }
            };
            Some(format!("{label} = {value}"))
        };
        all.iter().filter_map(&mut describe).collect()
    }

    fn scalar(&self, ty: Type, logged: &str) -> String {
        match (ty, logged.strip_prefix('"')) {
            (_, Some(text)) => format!("\"{}\"", escaped(&shortened(text, MAX_TEXT_WIDTH))),
            (Type::Str, None) => "null".to_owned(),
            (Type::Bool, _) if logged == "0" => self.vocabulary.falsehood.to_owned(),
            (Type::Bool, _) => self.vocabulary.truth.to_owned(),
            (Type::Char, _) => match logged.parse::<u8>() {
                Ok(code @ 1..) => format!("'{}'", escaped(&char::from(code).to_string())),
                _ => "''".to_owned(),
            },
            (Type::Float, _) if let Ok(number) = logged.parse::<f64>() => format!("{number:?}"),
            _ => printable(logged),
        }
    }
}

fn escaped(text: &str) -> String {
    printable(
        &text.replace('\\', "\\\\").replace('\n', "\\n").replace('\t', "\\t").replace('"', "\\\""),
    )
}
