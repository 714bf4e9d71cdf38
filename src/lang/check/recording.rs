//! Records names for an editor's index. [`Recorder`]'s module says how a language uses this.

use std::fmt::Display;

use super::{CheckContext, NameKind};
use crate::lang::index::{Definition, DefinitionKind, Recorder, Site};
use crate::lang::syntax::ast::Name;
use crate::source::Span;

impl<M: Copy> CheckContext<'_, M> {
    pub fn recorder(&mut self) -> Option<&mut Recorder> {
        self.recorder.as_deref_mut()
    }

    /// Says where the innermost scope ends. By default it ends where the enclosing scope does.
    pub fn end_scope_at(&mut self, end: Span) {
        if let Some(innermost) = self.recorder().and_then(|it| it.scope_ends.last_mut()) {
            *innermost = end.start();
        }
    }

    /// Records a declared name's signature, and the span of its whole declaration. Its scope starts
    /// after that span, unless it is a function, which can call itself. Returns its definition, if
    /// names are being recorded.
    pub fn describe(
        &mut self,
        name: &Name,
        declaration: Span,
        signature: impl Display,
    ) -> Option<&mut Definition> {
        let recorder = self.recorder()?;
        let id = recorder.id_at(name.span)?;
        let definition = &mut recorder.definitions[id];
        definition.signature = signature.to_string();
        definition.site = Some(Site::new(name.span, declaration));
        if definition.kind != DefinitionKind::Function {
            // `+ 1`, so that completion does not offer the name at the very end of its declaration.
            let after = |scope: Span| Span::new(declaration.end() + 1, scope.end());
            definition.scope = definition.scope.map(after);
        }
        Some(definition)
    }

    /// Links a use to its declaration. `declared` is the span of the name in that declaration.
    pub fn record_use(&mut self, name: &Name, declared: Span) {
        if let Some(recorder) = self.recorder() {
            recorder.add_use(name.span, declared);
        }
    }

    /// Adds a declaration to the index. Call it only for a name that does not go through `bind`.
    pub fn record_declaration(&mut self, name: &Name, kind: NameKind) {
        let Some(recorder) = &mut self.recorder else { return };
        let (kind, noun) = match kind {
            NameKind::Variable | NameKind::MaybeUnused => (DefinitionKind::Variable, "variable"),
            NameKind::Parameter => (DefinitionKind::Variable, "parameter"),
            NameKind::Counter => (DefinitionKind::Variable, "loop's counter"),
            NameKind::Function => (DefinitionKind::Function, self.terminology.function),
        };
        let end = recorder.scope_ends.last().copied().unwrap_or(self.source.text().len());
        recorder.add(Definition {
            site: Some(Site::new(name.span, name.span)),
            // `+ 1`, so that completion does not offer a name while it is being typed.
            scope: Some(Span::new(name.span.end() + 1, end)),
            ..Definition::new(name.text.clone(), kind, name.text.to_string(), format!("A {noun}."))
        });
    }
}
