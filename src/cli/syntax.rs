//! `ft2c tokens` and `ft2c tree`: show a program as the parser sees it.

use std::path::Path;

use super::args::{Format, Tokens, Tree, TreeFormat};
use super::output::would_overwrite_input;
use super::{Failure, Input, Outcome, PROGRAM_HAS_ERRORS, SUCCESS, terminal};
use crate::{Options, Translation, inspect, teach};

pub fn tokens(arguments: &Tokens, options: &Options) -> Outcome {
    let input = read(&arguments.file, options)?;
    let (parsed, tokens) = inspect::tokens(&input.name, &input.bytes, input.language);
    if let Some(tokens) = tokens {
        terminal::stream_standard_output(|out| match arguments.format {
            Format::Text => teach::write_token_table(out, &tokens, parsed.source()),
            Format::Json => teach::write_token_json(out, &tokens, parsed.source()),
        })?;
    }
    Ok(report(&parsed))
}

pub fn tree(arguments: &Tree, options: &Options) -> Outcome {
    let input = read(&arguments.file, options)?;
    let (parsed, tree) = inspect::tree(&input.name, &input.bytes, input.language);
    if let Some(tree) = tree {
        terminal::stream_standard_output(|out| match arguments.format {
            TreeFormat::Text => teach::write_tree_text(out, &tree),
            TreeFormat::Json => teach::write_tree_json(out, &tree, parsed.source()),
            TreeFormat::Svg => teach::write_tree_svg(out, &tree, parsed.source()),
        })?;
    }
    Ok(report(&parsed))
}

/// Reads a program, unless standard output is redirected to the same file.
fn read(file: &Path, options: &Options) -> Result<Input, Failure> {
    let input = Input::read(file, options)?;
    if input.is_standard_output() {
        return Err(
            would_overwrite_input("standard output").advise("choose another name after `>`")
        );
    }
    Ok(input)
}

fn report(parsed: &Translation) -> u8 {
    terminal::show_diagnostics(parsed);
    if parsed.has_errors() { PROGRAM_HAS_ERRORS } else { SUCCESS }
}
