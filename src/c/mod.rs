//! Writes the IR as C. It adds no behaviour: the passes have settled all of that.

mod constants;
mod frame;
mod layout;
mod literals;
mod names;
mod reserved;
mod runtime;
mod text;
mod unused;
mod write;

pub use runtime::{HEADER_NAME, header};

use crate::diagnostic::{Code, Diagnostic};
use crate::ir::Program;
use crate::source::Source;

#[derive(Clone, Copy)]
pub struct Style {
    pub is_plain: bool,
    pub runtime_in_header: bool,
    pub quotes_source: bool,
}

pub fn generate(
    mut program: Program,
    source: &Source,
    style: Style,
) -> Result<String, Box<Diagnostic>> {
    let inlined = constants::settle(&mut program);
    let unused = unused::acknowledge(&mut program, &inlined);
    let names = names::Names::allocate(&program);
    let (marked_text, demands) = write::program(&program, &names, &unused, source);
    if let Some(span) = demands.too_deep {
        let message = "this is nested too deeply for a C compiler";
        let advice = "move some of the inner part into a variable or a quest of its own";
        return Err(Box::new(Diagnostic::new(Code::TooDeep, span, message).advise(advice)));
    }
    drop(program);
    Ok(frame::around(&layout::lay_out(&marked_text), &demands, source, style))
}
