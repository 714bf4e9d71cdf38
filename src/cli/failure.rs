//! Errors about files, arguments or the C compiler, as opposed to mistakes in a program.

use std::io;
use std::path::Path;

use super::{COMMAND_FAILED, terminal};
use crate::source::printable;

#[derive(Debug)]
pub struct Failure {
    message: String,
    /// Another program's output, shown under the message.
    quotation: String,
    advice: Option<String>,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), quotation: String::new(), advice: None }
    }

    /// As in "cannot read `a.ftn`: permission denied", without the error's number.
    pub fn io(attempt: impl AsRef<str>, error: &io::Error) -> Self {
        let text = error.to_string();
        let cause = text.split(" (os error").next().unwrap_or_default();
        let mut letters = cause.chars();
        let initial: String = letters.next().into_iter().flat_map(char::to_lowercase).collect();
        Self::new(format!("{}: {initial}{}", attempt.as_ref(), letters.as_str()))
    }

    pub fn quoting(self, quotation: String) -> Self {
        Self { quotation, ..self }
    }

    pub fn advise(self, advice: impl Into<String>) -> Self {
        Self { advice: Some(advice.into()), ..self }
    }

    /// Tells the user, and gives the exit status.
    pub fn report(&self) -> u8 {
        terminal::show_labelled(terminal::ERROR, &self.message);
        for line in self.quotation.lines() {
            terminal::show(&format!("  {}", printable(line)));
        }
        if let Some(advice) = &self.advice {
            terminal::show_labelled(terminal::HELP, advice);
        }
        COMMAND_FAILED
    }
}

/// A path in backticks, for a message.
pub fn backticked(path: &Path) -> String {
    format!("`{}`", path.display())
}

/// A path for a suggested command, quoted if a common shell would need that.
pub fn shell_quoted(path: &Path) -> String {
    let text = path.to_string_lossy();
    let is_ordinary =
        |c: char| c.is_alphanumeric() || "._-+:".contains(c) || std::path::is_separator(c);
    if text.chars().all(is_ordinary) {
        text.into_owned()
    } else if text.contains(['"', '$', '`', '!']) {
        shlex::try_quote(&text).map_or_else(|_| text.to_string(), Into::into)
    } else {
        format!("\"{text}\"")
    }
}
