//! `ft2c explain`: writes the page that shows a program beside its C.

use std::path::Path;

use super::args::Explain;
use super::output::{Content, Output, refuse_program_name};
use super::{Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, backup, terminal};
use crate::teach::Explanation;
use crate::{Options, inspect, translate};

pub fn explain(arguments: &Explain, options: &Options) -> Outcome {
    let destination = arguments.output.as_deref().unwrap_or(Path::new("-"));
    refuse_program_name(destination)?;
    let input = Input::read(&arguments.file, options)?;
    let output = Output::at(destination, &input)?;

    // The page has the checked C and, where the language has it, the textbook or the plain C.
    let (name, bytes) = (&input.name, &input.bytes);
    let explained = |options| translate(name, bytes, &Options { explains: true, ..options });
    let checked = explained(Options {
        plain: false,
        textbook: false,
        small_integers: false,
        ..options.clone()
    });
    let unchecked_options = Options { textbook: !options.plain, ..options.clone() };
    let flavour = unchecked_options.flavour();
    let unchecked = unchecked_options
        .unsupported_option(input.language)
        .is_none()
        .then(|| explained(unchecked_options));
    let opens_unchecked = options.plain || options.textbook;
    let shown =
        unchecked.as_ref().filter(|it| opens_unchecked && it.has_errors()).unwrap_or(&checked);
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
        unchecked: unchecked.as_ref().and_then(|it| Some((flavour, it.c().zip(it.listing())?))),
        opens_unchecked,
    };
    let page = explanation.to_html();
    if destination.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("c")) {
        backup::keep_edits(&output, page.as_bytes())?;
    }
    output.write(page.as_bytes(), Content::Text)?;
    Ok(SUCCESS)
}
