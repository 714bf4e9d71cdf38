//! Writes values for a line of the trace: text in quotes, and records and arrays in braces.

use std::fmt::{Display, Write};

use super::{Sites, Value};
use crate::ir::{Type, Vocabulary};
use crate::source::is_unprintable;

/// Once a line has this many parts (calls of `add`), the rest of a record or array is left out.
const MAX_PARTS: usize = 60;
const MAX_ELEMENTS: i64 = 10;
/// The bytes of a string in quotes after which the rest is left out.
const MAX_QUOTED_BYTES: usize = 60;

pub struct Words<'s> {
    sites: &'s Sites,
    pub text: String,
    parts: usize,
}

impl<'s> Words<'s> {
    pub fn new(sites: &'s Sites) -> Self {
        Self { sites, text: String::new(), parts: 0 }
    }

    pub fn add(&mut self, part: impl Display) {
        let _ = write!(self.text, "{part}");
        self.parts += 1;
    }

    pub fn value(&mut self, ty: Type, value: &Value) {
        let sites = self.sites;
        match value {
            Value::Int(number) => self.add(number),
            Value::Float(number) => self.add(float(*number)),
            Value::Bool(true) => self.add(Vocabulary::RUNTIME.truth),
            Value::Bool(false) => self.add(Vocabulary::RUNTIME.falsehood),
            Value::Char(0) => self.add("''"),
            Value::Char(byte) => self.add(in_quotes(&[*byte], '\'', false)),
            Value::Str { start, is_cut } => self.add(in_quotes(start, '"', *is_cut)),
            Value::Record(values) if let Type::Record(record) = ty => {
                let members = sites.members[record].iter().map(|&id| &sites.variables[id]);
                self.list(members.zip(values), false, |words, (member, value)| {
                    words.add(format_args!("{} = ", member.name));
                    words.array(member.ty, &member.dimensions, value);
                });
            }
            Value::Record(_) | Value::Array(_) => {}
        }
    }

    /// Like `value`, for what may have dimensions. `dimensions` has `None` for a size that is known
    /// only at run time. A declaration gives all such elements one value, so one is shown.
    pub fn array(&mut self, ty: Type, dimensions: &[Option<i64>], value: &Value) {
        let (Value::Array(elements), [size, inner @ ..]) = (value, dimensions) else {
            return self.value(ty, value);
        };
        let shown = size.unwrap_or(1).min(MAX_ELEMENTS);
        let elements = elements.iter().take(shown as usize);
        self.list(elements, *size != Some(shown), |words, it| words.array(ty, inner, it));
    }

    /// Adds `{a, b}`, or `{a, b, ...}` if there is more than is shown.
    fn list<T>(
        &mut self,
        entries: impl Iterator<Item = T>,
        mut has_more: bool,
        describe: impl Fn(&mut Self, T),
    ) {
        for (position, entry) in entries.enumerate() {
            if position > 0 && self.parts > MAX_PARTS {
                has_more = true;
                break;
            }
            self.add(if position == 0 { "{" } else { ", " });
            describe(self, entry);
        }
        self.add(if has_more { ", ...}" } else { "}" });
    }
}

/// As the runtime's `hover_text` gives it: with one to five decimals.
fn float(number: f64) -> String {
    if !number.is_finite() {
        return number.to_string().to_lowercase();
    }
    let text = format!("{number:.5}");
    match text.trim_end_matches('0') {
        "-0." => "0.0".to_owned(),
        whole if whole.ends_with('.') => format!("{whole}0"),
        text => text.to_owned(),
    }
}

/// As it would be typed in a program. What a terminal might obey is written like `\x1B`.
fn in_quotes(bytes: &[u8], mark: char, mut is_cut: bool) -> String {
    let characters = bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(|&byte| Err(byte)))
    });
    let escaped = |byte: u8| format!("\\x{byte:02X}");
    let mut text = String::from(mark);
    for character in characters {
        if text.len() >= MAX_QUOTED_BYTES {
            is_cut = true;
            break;
        }
        match character {
            Ok('\n') => text += "\\n",
            Ok('\t') => text += "\\t",
            Ok(c) if c == '\\' || c == mark => text.extend(['\\', c]),
            Ok(c) if is_unprintable(c) => text.extend(c.to_string().bytes().map(escaped)),
            Ok(c) => text.push(c),
            Err(byte) => text += &escaped(byte),
        }
    }
    format!("{text}{}{mark}", if is_cut { "..." } else { "" })
}
