//! One version of an open file. The compiler runs on it only when something is asked, and once.

use std::cell::OnceCell;

use super::text::Text;
use crate::lang::Language;
use crate::lang::index::Index;
use crate::{Diagnostic, Options, Translation, inspect, translate};

pub struct Document {
    pub text: Text,
    pub version: Option<i64>,
    options: Options,
    findings: OnceCell<Translation>,
    index: OnceCell<Index>,
}

impl Document {
    pub fn new(uri: &str, text: &str, version: Option<i64>, options: Options) -> Self {
        let (findings, index) = Default::default();
        Self { text: Text::new(uri, text), version, options, findings, index }
    }

    pub fn uri(&self) -> &str {
        self.text.source().name()
    }

    pub fn language(&self) -> &'static Language {
        self.options.language_of(self.uri())
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        let check = || translate::check(self.uri(), self.bytes(), &self.options);
        self.findings.get_or_init(check).diagnostics()
    }

    pub fn index(&self) -> &Index {
        self.index.get_or_init(|| inspect::index(self.uri(), self.bytes(), &self.options))
    }

    pub fn bytes(&self) -> &[u8] {
        self.text.bytes()
    }
}
