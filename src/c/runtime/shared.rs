//! The runtime as a C file of its own, so that many programs need it compiled only once.

use super::fragments::{Fragment, FragmentKind};
use super::{NameSet, Runtime, Selection, include_lines, standard};
use crate::c::write::Requirements;
use crate::ir::{Flavour, Library, Program, Vocabulary};

/// What one or more programs, all in one language, need of the runtime.
#[derive(Clone, Debug)]
pub struct SharedRuntime {
    libraries: &'static [Library],
    vocabulary: Vocabulary,
    names: NameSet,
    float_buffers: usize,
}

impl SharedRuntime {
    pub(in crate::c) fn of(program: &Program, needs: &Requirements) -> Self {
        // A textbook program defines its helpers in its own file, so it needs nothing shared.
        let is_textbook = program.flavour == Flavour::Textbook;
        Self {
            libraries: if is_textbook { &[] } else { program.libraries },
            vocabulary: program.vocabulary,
            names: if is_textbook { NameSet::default() } else { needs.names.clone() },
            float_buffers: needs.float_buffers,
        }
    }

    /// Adds another program's needs. It must be in the same language.
    pub fn merge(&mut self, other: &Self) {
        self.names.extend(&other.names);
        self.float_buffers = self.float_buffers.max(other.float_buffers);
    }

    /// Its C, and whether that must be linked with `-lm`.
    pub(in crate::c) fn code(&self) -> (String, bool) {
        let runtime = Runtime::new(self.libraries, self.vocabulary);
        let used = runtime.with_dependencies(&self.names, Fragment::is_named_in);
        let mut text = include_lines(standard::HEADERS.iter().map(|&(header, _)| header));
        if self.float_buffers > crate::c::assemble::DEFAULT_FLOAT_BUFFERS {
            text += &format!("#define HOVERS_AT_ONCE {}\n", self.float_buffers);
        }
        text += &runtime.all_declarations();
        let is_used = |it: &&&Fragment| it.kind == FragmentKind::Code && it.is_named_in(&used);
        for fragment in runtime.fragments.iter().filter(is_used) {
            text.extend(fragment.lines(&used).into_iter().flat_map(|line| [line, "\n"]));
        }
        (runtime.dictionary.translate(text), standard::needs_libm(&used))
    }
}

impl Runtime {
    /// Like `select`, for a program that is linked with a [`SharedRuntime`].
    pub fn select_declarations(&self, names: &NameSet) -> Selection {
        let is_declaration = |it: &Fragment, names: &NameSet| {
            it.kind == FragmentKind::Declaration && it.is_named_in(names)
        };
        let mut used = self.with_dependencies(names, is_declaration);
        // Unused declarations are written too, and need these types' headers. Macros need none.
        used.extend(["bool", "uintptr_t", "va_list", "FILE"]);
        Selection {
            includes: standard::headers_for(&used),
            declarations: self.dictionary.translate(self.all_declarations()),
            code: String::new(),
            reports_errors: true,
            needs_libm: standard::needs_libm(&used),
        }
    }

    /// Keeps every `only with` line, so that each program and the shared file agree on each type.
    fn all_declarations(&self) -> String {
        let declarations = self.fragments.iter().filter(|it| it.kind == FragmentKind::Declaration);
        // The output goes to a pipe, and `watch.h` has its own macros for it.
        let declarations = declarations.filter(|it| it.names().all(|name| name != super::CONSOLE));
        declarations.flat_map(|it| it.all_lines()).flat_map(|line| [line, "\n"]).collect()
    }
}
