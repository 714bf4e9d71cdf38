//! What a checker records about names, when an editor asks for an index.
//!
//! `CheckContext::declare` and `resolve` record each declaration and use, with its kind and scope.
//! [`build`](super::build) adds what the tokens and spans tell: the author's comments, the function
//! or record that each declaration is in, and the names on lines that did not parse. That leaves
//! a language two things to say:
//!
//! - Each declaration's signature, after `declare`. This costs nothing if no index is wanted:
//!   `cx.describe(&name, statement_span, format_args!("let {}", name.text))`.
//! - Its keywords and built-ins, as a [`Glossary`].
//!
//! Some languages need more:
//!
//! | For | Use |
//! |---|---|
//! | a scope that is not a `scoped_body` or a `function_body` | `cx.end_scope_at(span)`, inside it |
//! | a name that can be used above its declaration | [`Definition::scope`], on what `describe` returns |
//! | a type, member or handler, which is in no scope | `cx.recorder()`, [`Recorder::add`] and [`Recorder::add_use`] |
//! | members after a `.` | `Extras::member_sign`, and [`Definition::record`] |
//!
//! A use that is not recorded is looked up by name and position, so uses of built-ins need no call.

use rustc_hash::FxHashMap;

use super::{Definition, DefinitionId, DefinitionKind};
use crate::diagnostic::Report;
use crate::lang::syntax::ast::Program;
use crate::lang::syntax::{Companion, Dialect};
use crate::source::{Source, Span};

pub struct Recorder {
    pub(super) dialect: &'static Dialect,
    pub definitions: Vec<Definition>,
    /// Each definition, by the span of its name.
    pub(super) declared: FxHashMap<Span, DefinitionId>,
    /// Maps the span of each use to the span of the name in its declaration.
    pub(super) uses: FxHashMap<Span, Span>,
    /// Whether a function cannot see the variables around it.
    pub hides_outer_variables: bool,
    /// The offset at which each open scope ends, innermost last.
    pub scope_ends: Vec<usize>,
}

/// A language's own words, each as `[word, example or signature, description]`.
pub struct Glossary {
    /// Any keyword that is left out is still offered, without a description.
    pub keywords: &'static [[&'static str; 3]],
    pub builtins: &'static [[&'static str; 3]],
}

impl Recorder {
    pub fn new(dialect: &'static Dialect) -> Self {
        Self {
            dialect,
            definitions: Vec::new(),
            declared: FxHashMap::default(),
            uses: FxHashMap::default(),
            hides_outer_variables: false,
            scope_ends: Vec::new(),
        }
    }

    /// Parses and checks a companion's program only to record its names, and adds the glossary.
    pub fn run<S: Companion, T>(
        source: &Source,
        check: impl FnOnce(Program<S::Statement>, &Source, &mut Report, Option<&mut Self>) -> T,
        glossary: &Glossary,
    ) -> Self {
        let (mut recorder, mut report) = (Self::new(S::DIALECT), Report::default());
        check(S::program(source, &mut report), source, &mut report, Some(&mut recorder));
        let scope = Some(Span::new(0, source.text().len()));
        for (kind, rows) in [
            (DefinitionKind::Keyword, glossary.keywords),
            (DefinitionKind::Builtin, glossary.builtins),
        ] {
            for &[word, signature, description] in rows {
                let definition = Definition::new(word, kind, signature.into(), description.into());
                recorder.add(Definition { scope, ..definition });
            }
        }
        recorder
    }

    pub fn add(&mut self, definition: Definition) -> DefinitionId {
        let id = self.definitions.len();
        self.declared.extend(definition.site.map(|site| (site.name, id)));
        self.definitions.push(definition);
        id
    }

    /// `declared` is the span of the name in its declaration.
    pub fn add_use(&mut self, used: Span, declared: Span) {
        self.uses.insert(used, declared);
    }

    pub fn id_at(&self, name: Span) -> Option<DefinitionId> {
        self.declared.get(&name).copied()
    }
}
