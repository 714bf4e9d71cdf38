//! Writes a result atomically, and never over a program or the only copy of somebody's work.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::input::{Input, is_program_name};
use super::terminal;
use crate::c;
use crate::failure::{Failure, backticked};

/// A destination for output. `write` makes no backup of edited C, so call `back_up_edits` first.
pub enum Output {
    Standard,
    /// A device, a pipe or an open descriptor, which cannot be replaced.
    Stream(PathBuf),
    File {
        name: PathBuf,
        /// Where `name` leads, through any symbolic links.
        target: PathBuf,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Text,
    Executable,
}

/// As many links as Linux follows before it gives up.
const MAX_LINKS: usize = 40;

impl Output {
    pub fn at(path: &Path, input: &Input) -> Result<Self, Failure> {
        let is_standard = path == "-" || cfg!(unix) && path == "/dev/stdout";
        let is_input = if is_standard { input.is_standard_output() } else { input.is_at(path) };
        if is_input {
            let place = if is_standard { "standard output".to_owned() } else { backticked(path) };
            return Err(would_overwrite_input(&place)
                .advise("choose another name for the output, with `-o`"));
        }
        if is_standard {
            return Ok(Self::Standard);
        }
        if path.is_dir() {
            return Err(Failure::new(format!("cannot write {}: it is a folder", backticked(path)))
                .advise("give the output a file name, with `-o`"));
        }
        let is_special = fs::metadata(path).is_ok_and(|metadata| !metadata.is_file());
        let Some(target) = follow_links(path).filter(|_| !is_special) else {
            return Ok(Self::Stream(path.to_owned()));
        };
        refuse_program_name(&target)?;
        Ok(Self::File { name: path.to_owned(), target })
    }

    /// A program's own file, which only the formatter replaces.
    pub fn in_place(path: &Path) -> Result<Self, Failure> {
        let target = follow_links(path).filter(|target| target.is_file()).ok_or_else(|| {
            Failure::new(format!("cannot replace {}: it is not a file", backticked(path)))
                .advise("`ft2c fmt -` formats standard input to standard output")
        })?;
        Ok(Self::File { name: path.to_owned(), target })
    }

    pub fn write(&self, bytes: &[u8], content: Content) -> Result<(), Failure> {
        let (name, written) = match self {
            Self::Standard => return terminal::write_standard_output(bytes),
            Self::Stream(name) => (name, append(name, bytes)),
            Self::File { name, target } => (name, replace(target, bytes, content)),
        };
        let attempt = format!("cannot write {}", backticked(name));
        written.map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => Failure::new(attempt + ": its folder does not exist"),
            io::ErrorKind::PermissionDenied if cfg!(windows) && content == Content::Executable => {
                Failure::io(attempt, &error).advise("if that program is still running, close it")
            }
            // Show only the error's kind: its full text would name the temporary file.
            kind if error.raw_os_error().is_none() => Failure::io(attempt, &kind.into()),
            _ => Failure::io(attempt, &error),
        })
    }

    /// Keeps a copy of C that somebody has written or edited, if `new` is about to replace it.
    pub fn back_up_edits(&self, new: &[u8]) -> Result<(), Failure> {
        let Self::File { name, target } = self else { return Ok(()) };
        let file = backticked(name);
        let cannot_back_up = |error| {
            Failure::io(format!("cannot keep a backup of {file}, so it is unchanged"), &error)
                .advise("move that file, or choose another name for the output, with `-o`")
        };
        // `write` will refuse to replace a read-only file.
        if !fs::metadata(target).is_ok_and(|metadata| !metadata.permissions().readonly()) {
            return Ok(());
        }
        let old = fs::read(target).map_err(cannot_back_up)?;
        if !old.is_empty() && old != new && !c::is_untouched(&old) {
            let backup = backticked(&copy_beside(name, &old).map_err(cannot_back_up)?);
            let note = format!("{file} may hold work of your own, so it is kept as {backup}");
            terminal::show_labelled(terminal::NOTE, &note);
        }
        Ok(())
    }
}

pub fn is_c_name(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("c"))
}

/// An output named like a program nearly always means that two arguments were swapped.
pub fn refuse_program_name(output: &Path) -> Result<(), Failure> {
    if !is_program_name(output) {
        return Ok(());
    }
    let message =
        format!("ft2c will not overwrite {}, which is a program's name", backticked(output));
    Err(Failure::new(message).advise(
        "the input comes first, and the output after `-o`, as in `ft2c game.ftn -o game.c`",
    ))
}

/// Resolves symbolic links. `None` for a loop, or for an open descriptor such as `/dev/fd/3`.
fn follow_links(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        if cfg!(unix) && (path.starts_with("/dev/fd") || path.starts_with("/proc")) {
            return None;
        }
        match fs::read_link(&path) {
            Ok(next) => path = path.parent()?.join(next),
            Err(_) => return Some(path),
        }
    }
    None
}

fn append(path: &Path, bytes: &[u8]) -> io::Result<()> {
    terminal::ignore_broken_pipe(OpenOptions::new().append(true).open(path)?.write_all(bytes))
}

fn replace(path: &Path, bytes: &[u8], content: Content) -> io::Result<()> {
    let old_permissions = fs::metadata(path).ok().map(|metadata| metadata.permissions());
    if old_permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(match content {
        Content::Text => 0o666, // The user's umask narrows both modes.
        Content::Executable => 0o777,
    }));
    let mut temporary = builder.prefix(".ft2c-").tempfile_in(path.parent().unwrap_or(path))?;
    temporary.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = old_permissions.filter(|_| content == Content::Text) {
        // Some file systems, as on memory sticks, have no permissions to set.
        let _ = temporary.as_file().set_permissions(permissions);
    }
    let temporary = temporary.into_temp_path();
    if cfg!(windows) && content == Content::Executable && path.is_file() {
        set_aside_if_running(path);
    }
    temporary.persist(path).map_err(|failure| failure.error)
}

/// Windows lets a running program be renamed, though not replaced. The next build removes the old one.
fn set_aside_if_running(executable: &Path) {
    let aside = executable.with_added_extension("ft2c-old");
    let _ = fs::remove_file(&aside);
    if OpenOptions::new().write(true).open(executable).is_err() {
        let _ = fs::rename(executable, aside);
    }
}

pub fn would_overwrite_input(place: &str) -> Failure {
    Failure::new(format!("{place} is the input file, and ft2c will not overwrite it"))
}

/// Writes `game.c.bak`, or `game.c.bak2` if that exists, and so on.
fn copy_beside(file: &Path, bytes: &[u8]) -> io::Result<PathBuf> {
    let mut backup = file.with_added_extension("bak");
    for number in 2_u64.. {
        match OpenOptions::new().write(true).create_new(true).open(&backup) {
            Ok(mut copy) => {
                // Some file systems have no permissions to set.
                let _ = fs::metadata(file).and_then(|it| copy.set_permissions(it.permissions()));
                let written = copy.write_all(bytes).and_then(|()| copy.sync_all());
                written.inspect_err(|_| _ = fs::remove_file(&backup))?;
                break;
            }
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                backup = file.with_added_extension(format!("bak{number}"));
            }
            Err(error) => return Err(error),
        }
    }
    Ok(backup)
}
