//! `ft2c FILE`: writes the C.

use std::ffi::OsStr;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::args::{RuntimePlace, WriteC, similar_command};
use super::input::{Input, is_program_name};
use super::output::{Content, Output, refuse_program_name};
use super::{Outcome, PROGRAM_HAS_ERRORS, SUCCESS, translate_and_report};
use crate::Options;
use crate::c::{HEADER_NAME, HEADER_STAMP, header};
use crate::failure::{Failure, backticked, shell_quoted};

pub fn write_c(arguments: &WriteC, mut options: Options) -> Outcome {
    let file = input_file(arguments)?;
    let destination = arguments.output.as_deref().unwrap_or(Path::new("-"));
    refuse_program_name(destination)?;
    let has_header = arguments.runtime == Some(RuntimePlace::Header);
    options.runtime =
        if has_header { crate::c::RuntimePlace::Header } else { crate::c::RuntimePlace::Inline };
    let input = Input::read(file, &options)?;
    let output = Output::at(destination, &input)?;
    (options.annotates, options.has_line_directives) = (arguments.annotate, arguments.debug);
    let header_output = has_header.then(|| header_beside(&output, &input)).transpose()?;

    let translation = translate_and_report(&input, &options);
    let Some(c) = translation.c() else { return Ok(PROGRAM_HAS_ERRORS) };
    if let Some(header_output) = header_output {
        write_keeping_edits(&header_output, &header())?;
    }
    write_keeping_edits(&output, c)?;
    Ok(SUCCESS)
}

fn write_keeping_edits(output: &Output, c: &str) -> Result<(), Failure> {
    output.back_up_edits(c.as_bytes())?;
    output.write(c.as_bytes(), Content::Text)
}

/// The one file that was named. Otherwise the failure guesses at what was meant: `ft2c my game.ftn`
/// lacks quotes, `ft2c rnu game.ftn` misspells a command, and `ft2c game.ftn game.c` lacks `-o`.
fn input_file(arguments: &WriteC) -> Result<&Path, Failure> {
    let Some(file) = &arguments.file else {
        return Err(Failure::new("no program was named")
            .advise("name its file, as in `ft2c game.ftn -o game.c` or `ft2c run game.ftn`"));
    };
    let word = file.to_string_lossy();
    let joined = [file].into_iter().chain(&arguments.surplus).map(|word| word.as_os_str());
    let joined = PathBuf::from(joined.collect::<Vec<_>>().join(OsStr::new(" ")));
    if !arguments.surplus.is_empty() && joined.is_file() {
        return Err(Failure::new("a file name with spaces needs quotes")
            .advise(format!("did you mean `ft2c {}`?", shell_quoted(&joined))));
    }
    let is_bare_word = word.chars().all(char::is_alphabetic) && !file.is_file();
    let too_many = Failure::new("ft2c translates one file at a time");
    let unknown_command = || Failure::new(format!("ft2c has no command called `{word}`"));
    match (arguments.surplus.as_slice(), similar_command(&word)) {
        (rest, Some(command)) if is_bare_word => {
            let words: Vec<_> =
                [command].into_iter().chain(rest.iter().map(|w| shell_quoted(w))).collect();
            Err(unknown_command().advise(format!("did you mean `ft2c {}`?", words.join(" "))))
        }
        ([], _) => Ok(file),
        ([next, ..], _) if is_bare_word => Err(unknown_command().advise(format!(
            "`ft2c run {}` runs a program, and `ft2c --help` lists the other commands",
            shell_quoted(next)
        ))),
        ([output], _) if !is_program_name(output) => {
            let [file, output] = [file, output].map(|path| shell_quoted(path));
            Err(too_many.advise(format!("put `-o` before the output: `ft2c {file} -o {output}`")))
        }
        _ => Err(too_many.advise("`ft2c check` can look for mistakes in several at once")),
    }
}

fn header_beside(output: &Output, input: &Input) -> Result<Output, Failure> {
    let Output::File { name, .. } = output else {
        return Err(Failure::new("`--runtime header` needs a C file to put the header beside")
            .advise("name one with `-o`, as in `-o game.c`"));
    };
    if name.file_name().is_some_and(|name| name.eq_ignore_ascii_case(HEADER_NAME)) {
        return Err(Failure::new(format!("`{HEADER_NAME}` is the name of the runtime's header"))
            .advise("choose another name for the C, as in `-o game.c`"));
    }
    let path = name.with_file_name(HEADER_NAME);
    if path.exists() && !is_our_header(&path) {
        let header = backticked(&path);
        return Err(Failure::new(format!(
            "ft2c did not write {header}, and will not overwrite it"
        ))
        .advise("move that file, or write the C to another folder"));
    }
    Output::at(&path, input)
}

fn is_our_header(path: &Path) -> bool {
    let mut start = [0; HEADER_STAMP.len()];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == HEADER_STAMP.as_bytes()
}
