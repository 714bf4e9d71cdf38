//! Writes the IR as C. It adds no behaviour: the passes have settled all of that.

mod assemble;
mod checksum;
mod constants;
mod conventions;
mod layout;
mod literals;
mod names;
mod quotations;
mod reserved;
mod runtime;
mod source_map;
mod text;
mod unused;
mod watch;
mod write;

pub use checksum::is_untouched;
pub use conventions::Conventions;
pub use names::{Clash, Entity, Renamed};
pub use runtime::{Dictionary, HEADER_NAME, HEADER_STAMP, header};
pub use source_map::Origin;
pub use text::literal_length;
pub use watch::{Watch, watched};

use crate::diagnostic::{Code, Diagnostic};
use crate::ir::Program;
use crate::source::Source;

#[derive(Clone, Copy)]
pub struct Style {
    pub runtime_in_header: bool,
    pub quotes_source: bool,
    pub has_line_directives: bool,
}

pub struct Output {
    pub text: String,
    pub needs_libm: bool,
    /// How many lines stand above the program's own.
    pub lines_above: usize,
    /// One for each of the program's lines.
    pub origins: Vec<Origin>,
    pub renamed: Renamed,
}

pub fn generate(
    program: &mut Program,
    source: &Source,
    style: Style,
) -> Result<Output, Box<Diagnostic>> {
    let inlined = constants::settle(program);
    let conventions = Conventions::of(program.flavour);
    let unused = unused::acknowledge(program, &inlined, conventions.is_static());
    let names = names::Names::allocate(program);
    let (marked_text, demands) = write::program(program, &names, conventions, &unused, source);
    if let Some(span) = demands.too_deep {
        let message = "this is nested too deeply for a C compiler";
        let function = program.vocabulary.function;
        let advice =
            format!("move some of the inner part into a variable or a {function} of its own");
        return Err(Box::new(Diagnostic::new(Code::TooDeep, span, message).advise(advice)));
    }
    let mut body = layout::lay_out(&marked_text, !style.has_line_directives);
    drop(marked_text);
    if style.has_line_directives {
        body.text = source_map::with_directives(&body.text, &body.origins, source.name());
    }
    let assemble::Assembled { text, lines_above, needs_libm } =
        assemble::file(program, &body, &demands, &names.runtime, source, style);
    Ok(Output { text, needs_libm, lines_above, origins: body.origins, renamed: names.renamed })
}
