//! Prints the program as marked lines for `layout`, and records what it needs from the runtime.
//!
//! IR that a pass should have lowered goes to [`Writer::unlowered`], and never becomes C.

mod builtins;
mod calls;
mod declarations;
mod expressions;
mod formats;
mod items;
mod places;
mod statements;
mod templates;

use std::fmt::{Display, Write};

use super::Conventions;
use super::layout::{Marked, mark};
use super::names::CNames;
use super::runtime::NameSet;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{FunctionId, Program, Type};
use crate::source::{Source, Span};

/// What must stand around the program for it to compile.
#[derive(Default)]
pub struct Requirements {
    /// The runtime's and the standard library's names that it uses.
    pub names: NameSet,
    /// The most floats and coordinates that one call turns into text. Each needs a text buffer.
    pub float_buffers: usize,
    /// The name and text of each string that is too long for a literal.
    pub long_strings: Vec<(String, String)>,
}

pub fn program(
    program: &Program,
    names: &CNames,
    conventions: &'static Conventions,
    uncalled: &[FunctionId],
    source: &Source,
) -> Result<(Marked, Requirements), Box<Diagnostic>> {
    let mut writer = Writer {
        program,
        names,
        conventions,
        source,
        out: String::new(),
        source_lines: Vec::new(),
        quotations: Vec::new(),
        requirements: Requirements::default(),
        multiplies_floats: false,
        adds_floats: false,
        function: program.main,
        line: Span::default(),
        open_checks: 0,
        open_braces: 0,
        error: None,
    };
    writer.items(uncalled);
    if let Some(error) = writer.error {
        return Err(Box::new(error));
    }
    if writer.multiplies_floats && writer.adds_floats {
        // Forbids fused multiply-adds, which round differently. They can span statements.
        writer.requirements.names.insert("EXACT_HOVERS");
    }
    let Writer { out: text, source_lines, quotations, requirements, .. } = writer;
    Ok((Marked { text, source_lines, quotations }, requirements))
}

struct Writer<'p> {
    program: &'p Program,
    names: &'p CNames<'p>,
    conventions: &'static Conventions,
    source: &'p Source,
    out: String,
    /// One entry for each `mark::SOURCE` in `out`; `quotations` has one for each `mark::QUOTATION`.
    source_lines: Vec<usize>,
    quotations: Vec<Box<str>>,
    requirements: Requirements,
    multiplies_floats: bool,
    adds_floats: bool,
    function: FunctionId,
    /// The source line to which the C being written is attributed.
    line: Span,
    /// How many calls that pass `__LINE__` enclose what is being written.
    open_checks: usize,
    /// How many bodies enclose what is being written, which `limits::BRACES` bounds.
    open_braces: usize,
    /// The first error. The output is then thrown away.
    error: Option<Diagnostic>,
}

impl<'p> Writer<'p> {
    /// Reports a fault of ft2c's own: `what` has no form in C, and no pass has replaced it.
    #[cold]
    fn unlowered(&mut self, what: &str) {
        debug_assert!(false, "no pass lowered {what}");
        let message = format!("internal error: {what} cannot be written as C");
        let advice = "this is a fault in ft2c, not in your program: please report it";
        self.error
            .get_or_insert(Diagnostic::new(Code::Internal, self.line, message).advise(advice));
    }

    fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn mark(&mut self, mark: char) {
        self.out.push(mark);
    }

    fn show(&mut self, value: impl Display) {
        _ = write!(self.out, "{value}");
    }

    /// Records a use of a name from the runtime or the standard library, and gives its spelling.
    fn require(&mut self, name: &'static str) -> &'p str {
        self.requirements.names.insert(name);
        self.names.runtime.dictionary.term(name)
    }

    fn library_name(&mut self, name: &'static str) {
        let spelling = self.require(name);
        self.put(spelling);
    }

    /// Returns what `write` writes, instead of adding it to the output. Captured texts must reach
    /// the output in the order written, or `source_lines` and `quotations` won't match their marks.
    fn capture(&mut self, write: impl FnOnce(&mut Self)) -> String {
        let outer = std::mem::take(&mut self.out);
        write(self);
        std::mem::replace(&mut self.out, outer)
    }

    /// Aligns any wrapped lines of what `write` writes with its start.
    fn group(&mut self, write: impl FnOnce(&mut Self)) {
        self.mark(mark::OPEN);
        write(self);
        self.mark(mark::CLOSE);
    }

    /// Writes the parts with commas between. A part with a span keeps its author's line break.
    fn comma_list<T>(
        &mut self,
        parts: &[T],
        span_of: impl Fn(&T) -> Option<Span>,
        write: impl Fn(&mut Self, &T),
    ) {
        self.group(|this| {
            for (position, part) in parts.iter().enumerate() {
                if position > 0 {
                    this.put(",");
                    this.space_before(span_of(part).unwrap_or_default());
                }
                write(this, part);
            }
        });
    }

    /// Attributes what follows to the source line on which the span starts.
    fn set_origin(&mut self, span: Span) {
        let line = self.source.line_of(span.start());
        self.line = self.source.line_span(line);
        self.source_lines.push(line);
        self.mark(mark::SOURCE);
    }

    /// `set_origin` with the mark on its own line, to go before a template or a comment.
    fn set_origin_between_lines(&mut self, span: Span) {
        self.put("\n");
        self.set_origin(span);
        self.put("\n");
    }

    /// A space at which the line may wrap. If `next` is on a later source line, the C breaks here
    /// too, so that all the checks on a line of C share a source line. No break is forced inside a
    /// check's arguments: compilers differ on which line of a macro call `__LINE__` gives.
    fn space_before(&mut self, next: Span) {
        if self.is_on_later_line(next) {
            self.mark(mark::NEW_LINE);
            self.set_origin(next);
        } else {
            self.mark(mark::SPACE);
        }
    }

    fn is_on_later_line(&self, next: Span) -> bool {
        next.start() > self.line.end() && self.open_checks == 0
    }

    /// The stars that a declarator of this type starts with: `**` in `Piece **row`.
    fn stars(&self, ty: Type) -> String {
        match ty {
            Type::Str => self.conventions.string_star.to_owned(),
            Type::Reference(_) => "*".to_owned(),
            Type::List(item) => self.stars(self.program.variables[item].ty) + "*",
            _ => String::new(),
        }
    }

    /// Writes a type with its stars and no variable's name, as in a cast: `Piece **`.
    fn whole_type(&mut self, ty: Type) {
        let (name, stars) = (self.type_name(ty), self.stars(ty));
        self.out.extend([name, if stars.is_empty() { "" } else { " " }, &stars]);
    }

    /// `struct ` for a member that points to a record, whose `typedef` may not have been seen yet.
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
        match ty {
            Type::Int32 => "int",
            Type::Int => "long long",
            Type::Float => "double",
            Type::Char | Type::Buffer => "char",
            Type::Bool => self.require("bool"),
            Type::Str => self.require(self.conventions.string_type),
            Type::Record(record) | Type::Reference(record) => {
                match self.program.records[record].runtime_name {
                    Some(name) => self.require(name),
                    None => self.names.of(record),
                }
            }
            Type::List(item) => self.type_name(self.program.variables[item].ty),
            Type::Runtime(ty) => self.require(ty.facts().name),
            Type::Nothing => "void",
        }
    }
}
