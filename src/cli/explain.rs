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
    let explained =
        |plain| translate(name, bytes, &Options { plain, explains: true, ..options.clone() });
    let checked = explained(false);
    let plain = input.language.extras.can_be_plain.then(|| explained(true));
    let shown = plain.as_ref().filter(|plain| plain.has_errors()).unwrap_or(&checked);
    terminal::show_diagnostics(shown);
    let (false, Some(checked_c), (_, Some(tokens)), (_, Some(tree))) = (
        shown.has_errors(),
        checked.c().zip(checked.listing()),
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
        plain: plain.as_ref().and_then(|plain| plain.c().zip(plain.listing())),
        opens_on_plain: options.plain,
    };
    output.write(explanation.to_html().as_bytes(), Content::Text)?;
    Ok(SUCCESS)
}
