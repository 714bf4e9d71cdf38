//! `ft2c explain`: writes the page that shows a program beside its C.

use std::path::{Path, PathBuf};

use super::output::{Content, Output, is_c_name, refuse_program_name};
use super::{Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal};
use crate::teach::Explanation;
use crate::{Options, translate};

pub fn explain(file: &Path, destination: Option<PathBuf>, options: &Options) -> Outcome {
    let destination = destination.unwrap_or("-".into());
    refuse_program_name(&destination)?;
    let input = Input::read(file, options)?;
    let output = Output::at(&destination, &input)?;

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
    // Show the checked C's diagnostics, unless the flavour that was asked for has errors.
    let shown =
        unchecked.as_ref().filter(|it| opens_unchecked && it.has_errors()).unwrap_or(&checked);
    terminal::show_diagnostics(shown);
    let (false, Some(checked_c), Some(tokens), Some(tree)) =
        (shown.has_errors(), checked.listed_c(), input.tokens().1, input.tree().1)
    else {
        return Ok(PROGRAM_HAS_ERRORS);
    };
    let explanation = Explanation {
        source: checked.source(),
        tokens: &tokens,
        tree: &tree,
        warnings: checked.diagnostics(),
        checked: checked_c,
        unchecked: unchecked.as_ref().and_then(|it| Some((flavour, it.listed_c()?))),
        opens_unchecked,
    };
    let page = explanation.to_html();
    // `-o game.c` by mistake must not destroy C that somebody has edited.
    if is_c_name(&destination) {
        output.back_up_edits(page.as_bytes())?;
    }
    output.write(page.as_bytes(), Content::Text)?;
    Ok(SUCCESS)
}
