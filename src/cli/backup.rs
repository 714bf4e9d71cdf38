//! Keeps a copy of C that somebody has written or edited, before an output replaces it.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::failure::{Failure, backticked};
use super::output::Output;
use super::terminal;
use crate::c;

/// Does nothing unless replacing the file with `new` would lose something.
pub fn keep_edits(output: &Output, new: &[u8]) -> Result<(), Failure> {
    let Output::File { name, target } = output else { return Ok(()) };
    let cannot_back_up = |error| {
        Failure::io(
            format!("cannot keep a backup of {}, so it is unchanged", backticked(name)),
            &error,
        )
        .advise("move that file, or choose another name for the output, with `-o`")
    };
    // The output will refuse to replace a read-only file.
    if !fs::metadata(target).is_ok_and(|metadata| !metadata.permissions().readonly()) {
        return Ok(());
    }
    let old = fs::read(target).map_err(cannot_back_up)?;
    if old.is_empty() || old == new || c::is_untouched(&old) {
        return Ok(());
    }
    let backup = copy_beside(name, &old).map_err(cannot_back_up)?;
    let note = format!(
        "{} may hold work of your own, so it is kept as {}",
        backticked(name),
        backticked(&backup)
    );
    terminal::show_labelled(terminal::NOTE, &note);
    Ok(())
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
