//! The one type in which every stage reports a mistake.

mod code;
mod render;
mod report;

pub(crate) use code::Code;
pub(crate) use render::render;
pub(crate) use report::Report;

use crate::source::{Position, Source, Span, printable};

/// Whether a diagnostic stops the translation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The program cannot be translated.
    Error,
    /// The program is valid, but probably not what its author meant.
    Warning,
}

/// One message about one place in a program.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    code: Code,
    message: String,
    span: Span,
    pub(crate) label: Option<String>,
    pub(crate) related: Option<(Span, String)>,
    /// What to do about the mistake. `help` is `advice` plus the source line with `fix` applied.
    advice: Option<String>,
    pub(crate) fix: Vec<Edit>,
    /// `locate` fills in `help`, `start` and `end`, only for the diagnostics that get shown.
    help: Option<String>,
    start: Position,
    end: Position,
}

#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    /// Whether this is an error or a warning.
    pub fn severity(&self) -> Severity {
        if self.code.is_warning() { Severity::Warning } else { Severity::Error }
    }

    /// The stable code of this kind of message, such as `E201`.
    pub fn code(&self) -> &'static str {
        self.code.text()
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it, with the corrected line where there is one.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Where the text in question starts.
    pub fn start(&self) -> Position {
        self.start
    }

    /// The place just after the text in question.
    pub fn end(&self) -> Position {
        self.end
    }

    pub(crate) fn new(code: Code, span: Span, message: impl AsRef<str>) -> Self {
        Self {
            code,
            message: printable(message.as_ref()).replace('\t', " "),
            span,
            label: None,
            related: None,
            advice: None,
            fix: Vec::new(),
            help: None,
            start: Position::default(),
            end: Position::default(),
        }
    }

    /// Sets the short text that is drawn beside the underline.
    pub(crate) fn label(mut self, label: impl AsRef<str>) -> Self {
        self.label = Some(printable(label.as_ref()));
        self
    }

    /// Puts a question, such as "Did you forget to declare with 'var'?", before the advice.
    /// Call `hint` after `advise` and `fix`: the advice then starts with "If not," if there is a
    /// fix, such as another spelling, and otherwise with "If so,".
    pub(crate) fn hint(mut self, sentence: &str) -> Self {
        let link = if self.fix.is_empty() { "If so," } else { "If not," };
        let advice = self.advice.take().map(|advice| format!(" {link} {advice}"));
        self.advise(format!("{sentence}{}", advice.unwrap_or_default()))
    }

    /// Points at a second place, such as an earlier declaration.
    pub(crate) fn related(mut self, span: Span, label: impl AsRef<str>) -> Self {
        self.related = Some((span, printable(label.as_ref())));
        self
    }

    pub(crate) fn advise(mut self, advice: impl AsRef<str>) -> Self {
        let lines: Vec<_> = advice.as_ref().split('\n').map(printable).collect();
        self.advice = Some(lines.join("\n"));
        self
    }

    /// Adds an edit that carries out the advice. Edits are added in source order.
    pub(crate) fn fix(mut self, span: Span, text: impl Into<String>) -> Self {
        self.fix.push(Edit { span, text: text.into() });
        self
    }

    /// The code as an enum, for the crate to match on. The public `code` gives its text.
    pub(crate) fn kind(&self) -> Code {
        self.code
    }

    pub(crate) fn span(&self) -> Span {
        self.span
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity() == Severity::Error
    }

    fn locate(&mut self, source: &Source) {
        self.start = source.position(self.span.start());
        self.end = source.position(self.span.end());
        let corrected = render::corrected_line(source, &self.fix);
        self.help = self.advice.as_ref().map(|advice| match corrected {
            Some(line) => format!("{advice}: `{line}`"),
            None => advice.clone(),
        });
    }
}
