//! Each word's definition and each name's scope, for an editor. Nothing here depends on a language.
//! A checker fills a [`Recorder`], and [`build`] completes that into an [`Index`].

mod build;
mod recorder;

pub use build::build;
pub use recorder::{Glossary, Recorder};

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use crate::source::Span;

#[derive(Debug, Default)]
pub struct Index {
    /// The language's identifier in editors, such as `grid`.
    pub language: &'static str,
    pub definitions: Vec<Definition>,
    /// Each word that has a definition, in source order.
    pub references: Vec<(Span, DefinitionId)>,
    /// Where completion does not offer the names in scope, such as in a comment. In source order.
    exceptions: Vec<(Span, Offer)>,
    /// Whether a function cannot see the variables around it.
    hides_outer_variables: bool,
}

/// An index into [`Index::definitions`].
pub type DefinitionId = usize;

#[derive(Debug, Default)]
pub struct Definition {
    pub name: SmolStr,
    pub kind: DefinitionKind,
    /// How it is declared or used, as code.
    pub signature: String,
    /// Sentences, with code in backticks.
    pub description: String,
    /// The author's comment on its declaration.
    pub comment: String,
    /// `None` for the language's own words, and for a declaration that did not parse.
    pub site: Option<Site>,
    /// The text in which the name alone means this definition, unless shadowed. `None` for members.
    pub scope: Option<Span>,
    /// The function or record that it is declared in.
    pub parent: Option<DefinitionId>,
    /// The record that is its type or its elements' type, whose members are offered after `.`.
    pub record: Option<DefinitionId>,
    /// For a record, the record whose members it inherits.
    pub base: Option<DefinitionId>,
}

#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub name: Span,
    /// The whole declaration, which holds the name.
    pub extent: Span,
}

/// The variants are in the order in which an editor's completion lists them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum DefinitionKind {
    Member,
    #[default]
    Variable,
    Constant,
    Function,
    Record,
    Keyword,
    Builtin,
}

/// What completion offers in place of the names in scope.
#[derive(Clone, Copy, Debug)]
enum Offer {
    Nothing,
    MembersOf(DefinitionId),
}

impl Index {
    /// The word that is at an offset, or else ends there.
    pub fn word_at(&self, offset: usize) -> Option<(Span, &Definition)> {
        let &(span, id) = around(&self.references, offset)?;
        Some((span, self.definitions.get(id)?))
    }

    pub fn offers_at(&self, offset: usize) -> Vec<&Definition> {
        let all = self.definitions.iter();
        match around(&self.exceptions, offset) {
            Some((_, Offer::Nothing)) => Vec::new(),
            Some(&(_, Offer::MembersOf(record))) => {
                all.filter(|it| it.is_member_of(record, &self.definitions)).collect()
            }
            None => {
                let mut visible: Vec<_> = all.filter(|it| it.is_in_scope(offset)).collect();
                if self.hides_outer_variables {
                    let function = self.function_at(offset);
                    visible
                        .retain(|it| it.kind != DefinitionKind::Variable || it.parent == function);
                }
                // Innermost first, so that a shadowed name is the one that is dropped.
                visible.sort_by_key(|it| std::cmp::Reverse(it.scope.map(Span::start)));
                let mut seen = FxHashSet::default();
                visible.retain(|it| seen.insert((&it.name, it.kind.group())));
                visible
            }
        }
    }

    /// The innermost function around an offset. A nested one is recorded after its parent.
    fn function_at(&self, offset: usize) -> Option<DefinitionId> {
        let is_around = |site: Site| site.extent.contains(Span::at(offset));
        let mut all = self.definitions.iter();
        all.rposition(|it| it.kind == DefinitionKind::Function && it.site.is_some_and(is_around))
    }
}

impl Definition {
    pub fn new(
        name: impl Into<SmolStr>,
        kind: DefinitionKind,
        signature: String,
        about: String,
    ) -> Self {
        Self { name: name.into(), kind, signature, description: about, ..Self::default() }
    }

    pub fn is_in_scope(&self, offset: usize) -> bool {
        self.scope.is_some_and(|scope| scope.contains(Span::at(offset)))
    }

    fn is_member_of(&self, record: DefinitionId, all: &[Self]) -> bool {
        let mut records = std::iter::successors(Some(record), |&id| all[id].base);
        self.kind == DefinitionKind::Member && records.any(|id| self.parent == Some(id))
    }
}

impl Site {
    /// After a syntax error, a name can lie outside what is left of its declaration.
    pub fn new(name: Span, declaration: Span) -> Self {
        let start = name.start().min(declaration.start());
        Self { name, extent: Span::new(start, name.end().max(declaration.end())) }
    }
}

impl DefinitionKind {
    /// The namespace of a kind. A name shadows only names in the same namespace.
    pub fn group(self) -> Self {
        match self {
            DefinitionKind::Constant => DefinitionKind::Variable,
            DefinitionKind::Builtin => DefinitionKind::Function,
            other => other,
        }
    }
}

/// The last entry whose span holds the offset, counting both of its ends.
fn around<T>(entries: &[(Span, T)], offset: usize) -> Option<&(Span, T)> {
    let started = entries.partition_point(|(span, _)| span.start() <= offset);
    entries[..started].last().filter(|(span, _)| offset <= span.end())
}
