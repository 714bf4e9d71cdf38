//! Reads a program, and says what was probably meant when it is not there.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::failure::{Failure, backticked, shell_quoted};
use crate::lang::{self, Language};
use crate::source::{Node, Token};
use crate::translate::run_on_source;
use crate::{Options, Translation, limits};

pub struct Input {
    pub name: String,
    pub bytes: Vec<u8>,
    pub language: &'static Language,
    /// Recognises the input under any name, so that no output overwrites it. `None` for a pipe.
    file: Option<Handle>,
}

impl Input {
    /// `-` is standard input. Refuses any option that the program's language does not have.
    pub fn read(path: &Path, options: &Options) -> Result<Self, Failure> {
        let name = if path == "-" { "<stdin>".into() } else { path.to_string_lossy().into_owned() };
        let language = options.language_of(&name);
        if let Some((message, advice)) = options.unsupported_option(language).or(options.conflict())
        {
            return Err(Failure::new(message).advise(advice));
        }
        if path == "-" {
            let bytes = read_bounded(io::stdin())
                .map_err(|error| Failure::io("cannot read standard input", &error))?;
            return Ok(Self { name, bytes, language, file: regular(Handle::stdin()) });
        }
        if path.is_dir() {
            return Err(folder_error(path));
        }
        let read = |file| Ok((read_bounded(&file)?, regular(Handle::from_file(file))));
        match File::open(path).and_then(read) {
            Ok((bytes, file)) => Ok(Self { name, bytes, language, file }),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Err(not_found_error(path)),
            Err(error) => Err(Failure::io(format!("cannot read {}", backticked(path)), &error)),
        }
    }

    /// The syntax errors, and the tokens. There are no tokens if any token is invalid.
    pub fn tokens(&self) -> (Translation, Option<Vec<Token>>) {
        run_on_source(&self.name, &self.bytes, self.language, |source| {
            let tokens = (self.language.tokens)(source.text());
            let are_valid = tokens.iter().all(|token| token.name != Token::INVALID);
            (are_valid.then_some(tokens), (self.language.syntax_errors)(source))
        })
    }

    pub fn tree(&self) -> (Translation, Option<Node>) {
        run_on_source(&self.name, &self.bytes, self.language, self.language.tree)
    }

    pub fn is_at(&self, path: &Path) -> bool {
        // Opening anything but a regular file could wait for ever.
        path.is_file() && self.is(Handle::from_path(path))
    }

    pub fn is_standard_output(&self) -> bool {
        self.is(Handle::stdout())
    }

    fn is(&self, other: io::Result<Handle>) -> bool {
        self.file.is_some() && self.file == other.ok()
    }
}

/// Whether a file name has a language's extension: `game.ftn`, or an editor's `game.ftn.txt`.
pub fn is_program_name(path: &Path) -> bool {
    Language::of_file(&lower_case_name(path)).is_some()
}

/// Reads at most one byte over the size limit: enough to refuse the input, which may be endless.
pub fn read_bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limits::SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn regular(handle: io::Result<Handle>) -> Option<Handle> {
    handle
        .ok()
        .filter(|handle| handle.as_file().metadata().is_ok_and(|metadata| metadata.is_file()))
}

fn folder_error(path: &Path) -> Failure {
    let example = files_in(path).filter(|file| is_program_name(file)).min();
    Failure::new(format!("{} is a folder, not a program", backticked(path))).advise(match example {
        Some(file) => format!("name a file in it, such as `{}`", shell_quoted(&file)),
        None => "name the file that holds your program, such as `game.ftn`".to_owned(),
    })
}

fn not_found_error(path: &Path) -> Failure {
    let advice = match (similar_file(path), std::env::current_dir()) {
        (Some(file), _) => format!("did you mean `{}`?", shell_quoted(&file)),
        (None, Ok(folder)) if path.is_relative() => format!(
            "check the name, and that you are in the right folder: this is {}",
            backticked(&folder)
        ),
        (None, _) => "check the name and its folders".to_owned(),
    };
    Failure::new(format!("cannot read {}: no such file", backticked(path))).advise(advice)
}

/// The file in the same folder whose name is nearest by edit distance. Letter case and a missing
/// extension count as no edits, and another language's extension as one. A file that is not named
/// like a program is suggested only at a distance of 0.
fn similar_file(path: &Path) -> Option<PathBuf> {
    let wanted = lower_case_name(path);
    let wanted_language = Language::of_file(&wanted).unwrap_or(lang::DEFAULT);
    let distance = |file: &Path| {
        let name = lower_case_name(file);
        let without_txt = name.strip_suffix(".txt").unwrap_or(&name);
        let is_program = is_program_name(file);
        let stem =
            without_txt.rsplit_once('.').filter(|_| is_program).map_or(without_txt, |it| it.0);
        let to = |form: &str| strsim::damerau_levenshtein(&wanted, form);
        let mut edits = to(&name).min(to(without_txt)).min(to(stem));
        if is_program || name.ends_with(".txt") {
            let renamed = format!("{stem}.{}", wanted_language.extension);
            edits = edits.min(to(&renamed) + usize::from(is_program));
        }
        edits
    };
    let tolerance = (wanted.chars().count() / 4).min(2);
    files_in(path.parent()?)
        .map(|file| (distance(&file), !is_program_name(&file), file))
        .filter(|&(distance, is_other, _)| distance <= if is_other { 0 } else { tolerance })
        .min()
        .map(|(_, _, file)| file)
}

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> {
    // The parent of a bare file name is the empty path, which `read_dir` refuses.
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    entries.map(|entry| folder.join(entry.file_name())).filter(|path| path.is_file())
}

fn lower_case_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}
