//! `ft2c tokens` and `ft2c tree`: show a program as the parser sees it.

use std::io::{self, Write};
use std::path::Path;

use super::args::{Format, TreeFormat};
use super::output::would_overwrite_input;
use super::{Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal};
use crate::source::Source;
use crate::{Options, Translation, teach};

pub fn tokens(file: &Path, format: Format, options: &Options) -> Outcome {
    show(file, options, Input::tokens, |out, tokens, source| match format {
        Format::Text => teach::write_token_table(out, tokens, source),
        Format::Json => teach::write_token_json(out, tokens, source),
    })
}

pub fn tree(file: &Path, format: TreeFormat, options: &Options) -> Outcome {
    show(file, options, Input::tree, |out, tree, source| match format {
        TreeFormat::Text => teach::write_tree_text(out, tree),
        TreeFormat::Json => teach::write_tree_json(out, tree, source),
        TreeFormat::Svg => teach::write_tree_svg(out, tree, source),
    })
}

fn show<T>(
    file: &Path,
    options: &Options,
    parse: fn(&Input) -> (Translation, Option<T>),
    write: impl FnOnce(&mut dyn Write, &T, &Source) -> io::Result<()>,
) -> Outcome {
    let input = Input::read(file, options)?;
    // As in `ft2c tree game.ftn >> game.ftn`.
    if input.is_standard_output() {
        let advice = "choose another name after `>`";
        return Err(would_overwrite_input("standard output").advise(advice));
    }
    let (parsed, result) = parse(&input);
    if let Some(result) = result {
        terminal::stream_standard_output(|out| write(out, &result, parsed.source()))?;
    }
    terminal::show_diagnostics(&parsed);
    Ok(if parsed.has_errors() { PROGRAM_HAS_ERRORS } else { SUCCESS })
}
