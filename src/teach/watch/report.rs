//! Puts a failed run's values and calls in words.

use std::slice::Iter;

use rustc_hash::FxHashSet;

use super::log::{Frame, Log};
use super::{Callee, Shape, Shown, Sites};
use crate::ir::Type;
use crate::source::{Source, printable, shortened};

const MAX_LINE_WIDTH: usize = 120;
const MAX_TEXT_WIDTH: usize = 40;

impl Log {
    /// What follows the first line of a run-time error: the source line, its values and the calls.
    pub fn details(&self, sites: &Sites, source: &Source) -> Vec<String> {
        let mut lines = Vec::from_iter(self.line.map(|line| quoted_line(source, line)));
        let callee = |site| sites.get(site).and_then(|site| site.function.as_ref());
        let mut quoted = FxHashSet::default();
        for (depth, frame) in self.frames.iter().enumerate() {
            let values = sites.values(frame);
            match callee(frame.site) {
                None if !values.is_empty() => lines.push(format!("      | where {values}")),
                // A stack overflow fails at a function's head. The next frame shows that call.
                _ if depth == 0 => {}
                Some(Callee::Function(name)) => {
                    let caller = sites.line(frame.caller);
                    let place =
                        caller.map(|line| format!(", called at {}:{line}", source.file_name()));
                    lines.push(printable(&format!(
                        "in {name}({values}){}",
                        place.unwrap_or_default()
                    )));
                    lines.extend(
                        caller
                            .filter(|&line| quoted.insert(line))
                            .map(|line| quoted_line(source, line)),
                    );
                }
                Some(Callee::Handler(head)) => lines.push(printable(&format!("in {head}"))),
                None => {}
            }
            let mut names = Vec::new();
            for site in &frame.folded_functions {
                if let Some(Callee::Function(name)) = callee(*site)
                    && !names.contains(&name.as_str())
                {
                    names.push(name);
                }
            }
            lines.extend(omitted_calls_line(frame.folded, names));
        }
        lines
    }
}

/// As in `   12 | hp -= damage;`.
pub fn quoted_line(source: &Source, line: usize) -> String {
    let text = source.slice(source.line_span(line)).trim();
    format!("{line:5} | {}", printable(&shortened(text, MAX_LINE_WIDTH)))
}

fn omitted_calls_line(count: usize, names: Vec<&str>) -> Option<String> {
    let calls = if count == 1 { "call" } else { "calls" };
    let names = shortened(&names.join(", "), MAX_LINE_WIDTH);
    let of = if names.is_empty() { "" } else { " of " };
    (count > 0).then(|| format!("... {count} more {calls}{of}{names} ..."))
}

impl Sites {
    /// As in `hp = 3, name = "Wren"`.
    fn values(&self, frame: &Frame) -> String {
        let shown = self.get(frame.site).map_or(&[][..], |site| &site.values);
        self.listed(shown, &mut frame.copies.iter(), &mut frame.texts.iter()).join(", ")
    }

    /// Gives each `label = value`, from `copies` or `texts`. Omits any whose index is out of range.
    fn listed(
        &self,
        all: &[Shown],
        copies: &mut Iter<Option<i64>>,
        texts: &mut Iter<Option<String>>,
    ) -> Vec<String> {
        let describe = |Shown { label, shape }: &Shown| {
            let value = match shape {
                Shape::Opaque => "...".to_owned(),
                Shape::Copy(ty) => self.scalar_text(*ty, (*copies.next()?)?),
                Shape::Address => match texts.next()?.as_deref()? {
                    text if let Some(string) = text.strip_prefix('"') => {
                        format!("\"{}\"", escaped(&shortened(string, MAX_TEXT_WIDTH)))
                    }
                    text => printable(text),
                },
                Shape::Record(members, has_more) => {
                    let listed = self.listed(members, copies, texts);
                    let mut listed = Some(listed).filter(|it| it.len() == members.len())?;
                    listed.extend(has_more.then(|| "...".to_owned()));
                    format!("{{{}}}", listed.join(", "))
                }
            };
            Some(format!("{label} = {value}"))
        };
        all.iter().filter_map(describe).collect()
    }

    fn scalar_text(&self, ty: Type, bits: i64) -> String {
        match (ty, bits) {
            (Type::Bool, 0) => self.vocabulary.falsehood.to_owned(),
            (Type::Bool, _) => self.vocabulary.truth.to_owned(),
            (Type::Char, 0) => "''".to_owned(),
            (Type::Char, _) => format!("'{}'", escaped(&char::from(bits as u8).to_string())),
            (Type::Float, _) => format!("{:?}", f64::from_bits(bits as u64)),
            _ => bits.to_string(),
        }
    }
}

fn escaped(text: &str) -> String {
    printable(
        &text.replace('\\', "\\\\").replace('\n', "\\n").replace('\t', "\\t").replace('"', "\\\""),
    )
}
