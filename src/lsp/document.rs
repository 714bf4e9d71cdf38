//! One version of an open file. Its diagnostics and its index are computed lazily, and cached.

use std::cell::OnceCell;

use lsp_types::Location;

use super::text::EditorText;
use crate::lang::Language;
use crate::lang::index::Index;
use crate::source::Span;
use crate::{Diagnostic, Options, Translation, inspect, translate};

pub struct Document {
    pub text: EditorText,
    pub version: Option<i32>,
    options: Options,
    checked: OnceCell<Translation>,
    index: OnceCell<Index>,
}

impl Document {
    pub fn new(uri: &str, text: &str, version: Option<i32>, options: Options) -> Self {
        let (checked, index) = Default::default();
        Self { text: EditorText::new(uri, text), version, options, checked, index }
    }

    pub fn location(&self, span: Span) -> Location {
        Location { uri: self.uri().into(), range: self.text.range(span) }
    }

    pub fn uri(&self) -> &str {
        self.text.source().name()
    }

    pub fn language(&self) -> &'static Language {
        self.options.language_of(self.uri())
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        let check = || translate::check(self.uri(), self.bytes(), &self.options);
        self.checked.get_or_init(check).diagnostics()
    }

    pub fn index(&self) -> &Index {
        self.index.get_or_init(|| inspect::index(self.uri(), self.bytes(), &self.options))
    }

    pub fn bytes(&self) -> &[u8] {
        self.text.bytes()
    }
}
