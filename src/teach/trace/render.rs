//! Puts events in words, as the lines of `ft2c run --trace`.

use std::fmt::Write;

use super::words::Words;
use super::{Event, Site, SiteKind, Sites, Step, Value};
use crate::source::{Source, shortened};
use crate::teach::{MAX_EXCERPT_WIDTH, excerpt};

const MAX_STATEMENT_WIDTH: usize = 100;
/// How many lines of one statement are shown.
const MAX_LINES: usize = 6;
const MAX_OPERANDS: usize = 8;
/// Deeper calls than this are numbered instead of indented.
const MAX_INDENTS: usize = 20;

pub struct Renderer<'s> {
    sites: &'s Sites,
    /// For each site, its line's number and the source text that it shows, line by line.
    quotes: Vec<(usize, Vec<String>)>,
    /// How many traced calls have begun and not yet returned.
    depth: usize,
    /// The operands of the tests that are under way: each one's call depth, site and value.
    operands: Vec<(usize, usize, Value)>,
}

impl<'s> Renderer<'s> {
    pub fn new(sites: &'s Sites, source: &Source) -> Self {
        let quote = |site: &Site| (source.line_of(site.span.start()), quoted(site, source));
        Self {
            sites,
            quotes: sites.all.iter().map(quote).collect(),
            depth: 0,
            operands: Vec::new(),
        }
    }

    /// Adds an event's lines to `out`. Some have none. The caller shows what the program prints.
    pub fn render(&mut self, site: usize, event: Event, out: &mut String) {
        let (sites, (line, quote)) = (self.sites, &self.quotes[site]);
        let mut words = Words::new(sites);
        match (&sites.all[site].kind, event) {
            (_, Event::Statement) => {
                return (*line..).zip(quote).for_each(|(line, text)| self.line(line, text, out));
            }
            (_, Event::Operand(value)) => return self.operands.push((self.depth, site, value)),
            (SiteKind::Test(ty), Event::Test(value)) => {
                words.add(format_args!("  {} is ", quote[0]));
                words.value(*ty, &value);
                let first_own = self.operands.partition_point(|(depth, ..)| *depth < self.depth);
                self.list_operands(&self.operands[first_own..], &mut words);
                self.operands.truncate(first_own);
            }
            (SiteKind::Call(name, parameters), Event::Call(arguments)) => {
                words.add(format_args!("-> {name}("));
                for (position, (&id, value)) in parameters.iter().zip(&arguments).enumerate() {
                    let separator = if position > 0 { ", " } else { "" };
                    words.add(format_args!("{separator}{} = ", sites.variables[id].name));
                    words.value(sites.variables[id].ty, value);
                }
                words.add(")");
                self.line(*line, &words.text, out);
                return self.depth += 1;
            }
            (SiteKind::Return(name, ty), Event::Return(result)) => {
                self.depth = self.depth.saturating_sub(1);
                let verb = if result.is_some() { "returns " } else { "ends" };
                words.add(format_args!("<- {name} {verb}"));
                ty.zip(result).into_iter().for_each(|(ty, result)| words.value(ty, &result));
            }
            (SiteKind::Declare { variable, .. }, Event::Declare(_, Some(value))) => {
                let variable = &sites.variables[*variable];
                words.add(format_args!("  {} = ", variable.name));
                words.array(variable.ty, &variable.dimensions, &value);
            }
            (
                SiteKind::Store(target) | SiteKind::Input(target),
                Event::Store(indexes, value) | Event::Input(indexes, value),
            ) => {
                let (mut place, mut indexes) = (String::new(), indexes.into_iter());
                for step in &target.path {
                    let _ = match step {
                        Step::Index => write!(place, "[{}]", indexes.next().unwrap_or(0)),
                        Step::Member(id) => {
                            write!(place, "{}{}", sites.member_sign, sites.variables[*id].name)
                        }
                    };
                }
                words.add("  ");
                words.add(format_args!("{}{place} = ", sites.variables[target.variable].name));
                words.value(target.ty, &value);
            }
            _ => return,
        }
        self.line(*line, &words.text, out);
    }

    /// As in ` (hp = 7, limit = 9)`. An operand that comes again with the same value is shown once.
    fn list_operands(&self, operands: &[(usize, usize, Value)], words: &mut Words) {
        let mut shown = Vec::new();
        for (_, site, value) in operands {
            let SiteKind::Operand(ty) = self.sites.all[*site].kind else { continue };
            let operand = (&self.quotes[*site].1[0], value);
            if shown.contains(&operand) {
                continue;
            }
            words.add(if shown.is_empty() { " (" } else { ", " });
            if shown.len() == MAX_OPERANDS {
                words.add("...");
                break;
            }
            words.add(format_args!("{} = ", operand.0));
            words.value(ty, value);
            shown.push(operand);
        }
        words.add(if shown.is_empty() { "" } else { ")" });
    }

    fn line(&self, number: usize, text: &str, out: &mut String) {
        let _ = match self.depth {
            depth @ ..=MAX_INDENTS => writeln!(out, "{number:4} | {:1$}{text}", "", depth * 4),
            // 68 spaces and a label such as `(1000 deep) ` fill the 80 columns of `MAX_INDENTS`.
            depth => writeln!(out, "{number:4} | {:68}({depth} deep) {text}", ""),
        };
    }
}

fn quoted(site: &Site, source: &Source) -> Vec<String> {
    match site.kind {
        SiteKind::Statement => {
            let line = |(position, written): (usize, &str)| {
                let indent = if position > 0 { "    " } else { "" };
                format!("{indent}{}", shortened(written.trim(), MAX_STATEMENT_WIDTH))
            };
            source.slice(site.span).lines().take(MAX_LINES).enumerate().map(line).collect()
        }
        SiteKind::Head(head) => vec![excerpt(source, head, MAX_STATEMENT_WIDTH)],
        SiteKind::Operand(_) | SiteKind::Test(_) => {
            vec![excerpt(source, site.span, MAX_EXCERPT_WIDTH)]
        }
        _ => Vec::new(),
    }
}
