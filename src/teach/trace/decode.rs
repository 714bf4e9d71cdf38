//! Reads the events that `runtime_c/trace.c` writes, in chunks of any size.
//!
//! An event is the byte 0x1E, words that each end in a space, and a zero byte. The first word is
//! the site's number, and the site says what the others are. Output follows its first word as it is.
//! Whatever lies between events is a message of the runtime's.
//!
//! | Value | Words |
//! |---|---|
//! | integer, Boolean, character | one, in decimal |
//! | float | its bits, as an integer |
//! | string | its bytes in hexadecimal, and `+` if it has more |
//! | record, array | those of its members, or of its first elements |

use super::{EVENT_START, SiteKind, Sites, Step, Target, Value, Variable, most_elements};
use crate::ir::Type;

#[derive(Debug, PartialEq)]
pub enum Piece<'b> {
    /// With the number of its site.
    Event(usize, Event<'b>),
    /// Text for standard error, such as a run-time error.
    Message(&'b [u8]),
}

#[derive(Debug, PartialEq)]
pub enum Event<'b> {
    /// A statement or a head is about to run.
    Statement,
    Operand(Value),
    Test(Value),
    /// With the arguments.
    Call(Vec<Value>),
    Return(Option<Value>),
    /// With the size of each dimension, and the value unless it is all zeros.
    Declare(Vec<i64>, Option<Value>),
    /// With the indexes in its site's target.
    Store(Vec<i64>, Value),
    /// A store of what was typed.
    Input(Vec<i64>, Value),
    /// One print may come as several of these, cut at any byte.
    Output(&'b [u8]),
}

pub struct Decoder<'s> {
    sites: &'s Sites,
    state: State,
    /// The part of the current event that has come.
    pending: Vec<u8>,
}

#[derive(Clone, Copy)]
enum State {
    Between,
    Site,
    Values(usize),
    Output(usize),
}

impl<'s> Decoder<'s> {
    pub fn new(sites: &'s Sites) -> Self {
        Self { sites, state: State::Between, pending: Vec::new() }
    }

    /// Takes the next piece off the front of `bytes`. `None` once it needs more of them.
    /// An event that makes no sense is dropped, as an unchecked program can write anything.
    pub fn next<'b>(&mut self, bytes: &mut &'b [u8]) -> Option<Piece<'b>> {
        while !bytes.is_empty() {
            let end_byte = match self.state {
                State::Between => EVENT_START,
                State::Site => b' ',
                State::Values(_) | State::Output(_) => 0,
            };
            let end = bytes.iter().position(|&byte| byte == end_byte);
            let text = &bytes[..end.unwrap_or(bytes.len())];
            *bytes = &bytes[end.map_or(bytes.len(), |end| end + 1)..];
            let state = self.state;
            if end.is_some() {
                self.state = if end_byte == EVENT_START { State::Site } else { State::Between };
            }
            match state {
                State::Between | State::Output(_) if text.is_empty() => {}
                State::Between => return Some(Piece::Message(text)),
                State::Output(site) => return Some(Piece::Event(site, Event::Output(text))),
                _ if end.is_none() => self.pending.extend(text),
                State::Site => {
                    self.pending.extend(text);
                    let site = parsed::<usize>(&self.pending);
                    self.pending.clear();
                    self.state = match site.and_then(|it| Some((it, self.sites.all.get(it)?))) {
                        Some((at, site)) if matches!(site.kind, SiteKind::Output) => {
                            State::Output(at)
                        }
                        Some((at, _)) => State::Values(at),
                        None => State::Between,
                    };
                }
                State::Values(site) => {
                    self.pending.extend(text);
                    let event = Words { sites: self.sites, rest: &self.pending }.event(site);
                    self.pending.clear();
                    if let Some(event) = event {
                        return Some(Piece::Event(site, event));
                    }
                }
            }
        }
        None
    }
}

struct Words<'w> {
    sites: &'w Sites,
    rest: &'w [u8],
}

impl<'w> Words<'w> {
    fn event(&mut self, site: usize) -> Option<Event<'static>> {
        let sites = self.sites;
        Some(match &sites.all[site].kind {
            SiteKind::Statement | SiteKind::Head(_) => Event::Statement,
            SiteKind::Operand(ty) => Event::Operand(self.value(*ty)?),
            SiteKind::Test(ty) => Event::Test(self.value(*ty)?),
            SiteKind::Call(_, parameters) => {
                let arguments = parameters.iter().map(|&id| self.value(sites.variables[id].ty));
                Event::Call(arguments.collect::<Option<_>>()?)
            }
            SiteKind::Return(_, None) => Event::Return(None),
            SiteKind::Return(_, Some(ty)) => Event::Return(Some(self.value(*ty)?)),
            SiteKind::Declare { variable, has_value, .. } => {
                let variable = &sites.variables[*variable];
                let sizes = self.sizes(variable)?;
                let value = if *has_value { Some(self.array(variable, &sizes)?) } else { None };
                Event::Declare(sizes, value)
            }
            SiteKind::Store(target) => Event::Store(self.indexes(target)?, self.value(target.ty)?),
            SiteKind::Input(target) => Event::Input(self.indexes(target)?, self.value(target.ty)?),
            SiteKind::Output => return None,
        })
    }

    fn indexes(&mut self, target: &Target) -> Option<Vec<i64>> {
        target.path.iter().filter(|&step| *step == Step::Index).map(|_| self.number()).collect()
    }

    fn sizes(&mut self, variable: &Variable) -> Option<Vec<i64>> {
        variable.dimensions.iter().map(|fixed| fixed.or_else(|| self.number())).collect()
    }

    /// Reads an array or a row of one, whose dimensions are `sizes`. With none, reads one value.
    fn array(&mut self, variable: &Variable, sizes: &[i64]) -> Option<Value> {
        let Some((&size, inner)) = sizes.split_first() else { return self.value(variable.ty) };
        let count = size.min(most_elements(variable.dimensions.len()));
        (0..count).map(|_| self.array(variable, inner)).collect::<Option<_>>().map(Value::Array)
    }

    fn value(&mut self, ty: Type) -> Option<Value> {
        let sites = self.sites;
        Some(match ty {
            Type::Float => Value::Float(f64::from_bits(self.number()?.cast_unsigned())),
            Type::Bool => Value::Bool(self.number()? != 0),
            Type::Char => Value::Char(self.number()? as u8),
            Type::Str => {
                let (pairs, plus_sign) = self.word()?.as_chunks::<2>();
                let byte = |pair: &[u8; 2]| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok();
                let start = pairs.iter().map(byte).collect::<Option<_>>()?;
                Value::Str { start, is_cut: !plus_sign.is_empty() }
            }
            Type::Record(record) => {
                let members = sites.members[record].iter().map(|&id| {
                    let sizes = self.sizes(&sites.variables[id])?;
                    self.array(&sites.variables[id], &sizes)
                });
                Value::Record(members.collect::<Option<_>>()?)
            }
            _ => Value::Int(self.number()?),
        })
    }

    fn number(&mut self) -> Option<i64> {
        parsed(self.word()?)
    }

    fn word(&mut self) -> Option<&'w [u8]> {
        let (word, rest) = self.rest.split_at(self.rest.iter().position(|&byte| byte == b' ')?);
        self.rest = &rest[1..];
        Some(word)
    }
}

fn parsed<T: std::str::FromStr>(word: &[u8]) -> Option<T> {
    str::from_utf8(word).ok()?.parse().ok()
}
