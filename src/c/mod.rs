//! Writes the IR as C. It adds no behaviour: the passes have rewritten all that C cannot express.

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
pub mod scan;
mod source_map;
mod text;
#[cfg(test)]
#[path = "../../tests/common/toolchain.rs"]
mod toolchain;
mod unused;
mod watch;
mod write;

pub use checksum::is_untouched;
pub use conventions::Conventions;
pub use names::{Clash, Entity, Renamed};
pub use runtime::{Dictionary, HEADER_NAME, HEADER_STAMP, SharedRuntime, header};
pub use source_map::Origin;
pub use watch::*;

use crate::diagnostic::Diagnostic;
use crate::ir::{Expr, Literal, Program};
use crate::source::Source;
use assemble::Assembler;

#[derive(Clone, Copy)]
pub struct Style {
    pub runtime: RuntimePlace,
    /// Whether the C is compiled at once and never saved, so that `#line` has no C file to name.
    pub is_transient: bool,
    /// Whether `#line` directives make compilers and debuggers use the source's line numbers.
    pub has_line_directives: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RuntimePlace {
    /// The file holds the fragments that it uses.
    #[default]
    Inline,
    /// The file includes [`header`].
    Header,
    /// The file is linked with a [`SharedRuntime`].
    Shared,
}

#[derive(Default)]
pub struct CFile {
    /// Only with [`RuntimePlace::Shared`].
    pub shared_runtime: Option<SharedRuntime>,
    pub text: String,
    pub needs_libm: bool,
    /// How many lines, such as `#include`s and the runtime's declarations, precede the program's.
    pub lines_above: usize,
    /// One for each of the program's lines.
    pub origins: Vec<Origin>,
    pub renamed: Renamed,
}

pub fn generate(
    program: &mut Program,
    source: &Source,
    style: Style,
) -> Result<CFile, Box<Diagnostic>> {
    let inlined = constants::lower(program);
    let conventions = Conventions::of(program.flavour);
    let uncalled = unused::add_void_casts(program, &inlined, conventions.is_static());
    let names = names::CNames::allocate(program);
    let (marked, mut requirements) =
        write::program(program, &names, conventions, &uncalled, source)?;
    // Transient C gets the console's macros from `watched`, whatever its text.
    if !style.is_transient && !source.text().is_ascii() && program.any_expr(is_text_beyond_ascii) {
        requirements.names.insert(runtime::CONSOLE);
    }
    let mut body = layout::lay_out(&marked, !style.has_line_directives);
    drop(marked);
    if style.has_line_directives {
        body.text = source_map::with_directives(&body.text, &body.origins, source.name());
    }
    let (runtime, requirements) = (&names.runtime, &requirements);
    let assembler = Assembler { program, body: &body, requirements, runtime, source, style };
    let file = assembler.file();
    let is_shared = style.runtime == RuntimePlace::Shared;
    let shared_runtime = is_shared.then(|| SharedRuntime::of(program, requirements));
    Ok(CFile { shared_runtime, origins: body.origins, renamed: names.renamed, ..file })
}

fn is_text_beyond_ascii(expr: &Expr) -> bool {
    matches!(&expr.known, Some(Literal::Str(text)) if !text.is_ascii())
}
