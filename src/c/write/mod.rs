//! Prints the program as marked lines for `layout`, and notes what it needs from the runtime.

mod arithmetic;
mod builtins;
mod calls;
mod declarations;
mod expressions;
mod formats;
mod items;
mod places;
mod shapes;
mod statements;

use std::fmt::{Display, Write};

use super::Conventions;
use super::layout::{Marked, mark};
use super::names::Names;
use super::runtime::NameSet;
use crate::ir::{FunctionId, Program, Type};
use crate::source::{Source, Span};

/// What must stand around the program for it to compile.
#[derive(Default)]
pub struct Demands {
    /// The runtime's and the standard library's names that it uses.
    pub names: NameSet,
    /// The most floats that one call turns into text. Each takes one of the runtime's buffers.
    pub float_buffers: usize,
    /// The name and text of each string that is too long for a literal.
    pub long_strings: Vec<(String, String)>,
    /// Where braces nest deeper than C compilers allow.
    pub too_deep: Option<Span>,
}

pub fn program(
    program: &Program,
    names: &Names,
    conventions: &'static Conventions,
    uncalled: &[FunctionId],
    source: &Source,
) -> (Marked, Demands) {
    let mut writer = Writer {
        program,
        names,
        conventions,
        source,
        out: String::new(),
        source_lines: Vec::new(),
        quotations: Vec::new(),
        demands: Demands::default(),
        multiplies_floats: false,
        adds_floats: false,
        function: program.main,
        line: Span::default(),
        open_checks: 0,
        open_braces: 0,
    };
    writer.items(uncalled);
    if writer.multiplies_floats && writer.adds_floats {
        // This piece forbids fused multiply-adds, which would round differently.
        writer.demands.names.insert("EXACT_HOVERS");
    }
    let Writer { out: text, source_lines, quotations, demands, .. } = writer;
    (Marked { text, source_lines, quotations }, demands)
}

struct Writer<'p> {
    program: &'p Program,
    names: &'p Names<'p>,
    conventions: &'static Conventions,
    source: &'p Source,
    out: String,
    /// The side tables of [`Marked`].
    source_lines: Vec<usize>,
    quotations: Vec<Box<str>>,
    demands: Demands,
    multiplies_floats: bool,
    adds_floats: bool,
    function: FunctionId,
    /// The source line that the C being written is put down to.
    line: Span,
    open_checks: usize,
    open_braces: usize,
}

impl<'p> Writer<'p> {
    fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn mark(&mut self, mark: char) {
        self.out.push(mark);
    }

    /// Writing to a `String` cannot fail.
    fn show(&mut self, value: impl Display) {
        _ = write!(self.out, "{value}");
    }

    /// Writes a name from the runtime or the standard library.
    fn helper(&mut self, name: &'static str) {
        self.demands.names.insert(name);
        self.put(self.names.runtime.dictionary.term(name));
    }

    /// Gives what `write` writes, for a template, instead of adding it to the output.
    fn capture(&mut self, write: impl FnOnce(&mut Self)) -> String {
        let outer = std::mem::take(&mut self.out);
        write(self);
        std::mem::replace(&mut self.out, outer)
    }

    fn group(&mut self, write: impl FnOnce(&mut Self)) {
        self.mark(mark::OPEN);
        write(self);
        self.mark(mark::CLOSE);
    }

    fn group_if(&mut self, is_group: bool, write: impl FnOnce(&mut Self)) {
        if is_group { self.group(write) } else { write(self) }
    }

    /// Puts what follows down to the line on which the span starts.
    fn locate(&mut self, span: Span) {
        let line = self.source.line_of(span.start());
        self.line = self.source.line_span(line);
        self.source_lines.push(line);
        self.mark(mark::SOURCE);
    }

    /// The same, for lines that do not say where they came from themselves.
    fn locate_lines(&mut self, span: Span) {
        self.put("\n");
        self.locate(span);
        self.put("\n");
    }

    /// A space at which the line may wrap. It does wrap where the author's did, so that checks
    /// from different source lines stand on different C lines. Inside a check it cannot help:
    /// compilers differ on which line of a macro's arguments `__LINE__` gives.
    fn space_before(&mut self, next: Span) {
        if self.is_on_later_line(next) {
            self.mark(mark::NEW_LINE);
            self.locate(next);
        } else {
            self.mark(mark::SPACE);
        }
    }

    fn is_on_later_line(&self, next: Span) -> bool {
        next.start() > self.line.end() && self.open_checks == 0
    }

    /// What stands between a type's name and the name of something that has that type.
    fn stars(&self, ty: Type) -> String {
        match ty {
            Type::Str => self.conventions.string_star.to_owned(),
            Type::Reference(_) => "*".to_owned(),
            Type::List(item) => self.stars(self.program.variables[item].ty) + "*",
            _ => String::new(),
        }
    }

    /// A type by itself, as in a cast.
    fn whole_type(&mut self, ty: Type) {
        let (name, stars) = (self.type_name(ty), self.stars(ty));
        self.out.extend([name, if stars.is_empty() { "" } else { " " }, &stars]);
    }

    /// What a member needs before its type, whose `typedef` may be this very one or a later one.
    fn tag(&self, ty: Type) -> &'static str {
        match ty {
            Type::Reference(record) if self.program.records[record].runtime_name.is_none() => {
                "struct "
            }
            Type::List(item) => self.tag(self.program.variables[item].ty),
            _ => "",
        }
    }

    fn type_name(&mut self, ty: Type) -> &'p str {
        let mut demand = |name| {
            self.demands.names.insert(name);
            self.names.runtime.dictionary.term(name)
        };
        match ty {
            Type::Int32 => "int",
            Type::Int => "long long",
            Type::Float => "double",
            Type::Char | Type::Buffer => "char",
            Type::Bool => demand("bool"),
            Type::Str => demand(self.conventions.string_type),
            Type::Record(record) | Type::Reference(record) => {
                match self.program.records[record].runtime_name {
                    Some(name) => demand(name),
                    None => self.names.of(record),
                }
            }
            Type::List(item) => self.type_name(self.program.variables[item].ty),
            Type::Runtime(ty) => demand(ty.facts().name),
            Type::Nothing => "void",
        }
    }
}
