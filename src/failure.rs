//! Errors about files, arguments or the C compiler, as opposed to mistakes in a program.

use std::io;
use std::path::Path;

#[derive(Debug, Default)]
pub struct Failure {
    pub message: String,
    /// Another program's output, shown under the message.
    pub tool_output: String,
    pub advice: Option<String>,
    /// If a signal told this process to stop, the status to exit with. No message is then shown.
    pub interruption: Option<u8>,
    /// Whether a tool was stopped at its deadline.
    pub is_late: bool,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), ..Self::default() }
    }

    /// As in "cannot read `a.ftn`: permission denied", without the `(os error 13)`.
    pub fn io(attempt: impl AsRef<str>, error: &io::Error) -> Self {
        let text = error.to_string();
        let cause = text.split(" (os error").next().unwrap_or_default();
        let mut letters = cause.chars();
        let initial: String = letters.next().into_iter().flat_map(char::to_lowercase).collect();
        Self::new(format!("{}: {initial}{}", attempt.as_ref(), letters.as_str()))
    }

    pub fn advise(self, advice: impl Into<String>) -> Self {
        Self { advice: Some(advice.into()), ..self }
    }
}

pub fn backticked(path: &Path) -> String {
    format!("`{}`", path.display())
}

/// A path for a suggested command, quoted if needed. Double quotes suit Windows's `cmd` too, but a
/// POSIX shell still interprets some characters inside them, and those need its own quoting.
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
