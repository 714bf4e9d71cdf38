//! `ft2c explain`: writes the page that shows a program beside its C.

use std::path::Path;

use super::args::Explain;
use super::output::{Content, Output, refuse_program_name};
use super::{Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal};
use crate::teach::Explanation;
use crate::{Options, inspect, translate};

pub fn explain(arguments: &Explain, options: &Options) -> Outcome {
    let destination = arguments.output.as_deref().unwrap_or(Path::new("-"));
    refuse_program_name(destination)?;
    let input = Input::read(&arguments.file, options)?;
    let output = Output::at(destination, &input)?;

    let (name, bytes) = (&input.name, &input.bytes);
    let [checked, plain] = [false, true]
        .map(|plain| translate(name, bytes, &Options { plain, explains: true, ..options.clone() }));
    terminal::show_diagnostics(if plain.has_errors() { &plain } else { &checked });
    let (Some(checked_c), Some(plain_c), (_, Some(tokens)), (_, Some(tree))) = (
        checked.c().zip(checked.listing()),
        plain.c().zip(plain.listing()),
        inspect::tokens(name, bytes, input.language),
        inspect::tree(name, bytes, input.language),
    ) else {
        return Ok(PROGRAM_HAS_ERRORS);
    };
    let explanation = Explanation {
        source: checked.source(),
        tokens: &tokens,
        tree: &tree,
        warnings: checked.diagnostics(),
        checked: checked_c,
        plain: plain_c,
        opens_on_plain: options.plain,
    };
    output.write(explanation.to_html().as_bytes(), Content::Text)?;
    Ok(SUCCESS)
}
