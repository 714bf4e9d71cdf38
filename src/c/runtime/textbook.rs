//! The textbook library: a few plain functions, each with a prototype and a comment.
//!
//! Every call of one is a routine in the IR, so only the names that a program uses are reserved.

use super::pieces::{PIECES, Piece, PieceKind};
use super::{NameSet, Runtime, Selection, standard};
use crate::ir::{self, Builtin, ExprKind, Library, Program, Type};

/// What `runtime_c/textbook/integer.h` stands for, with `long long` and with `int`.
const PLACEHOLDERS: [(&str, [&str; 2]); 2] =
    [("TEXT_TO_INTEGER", ["atoll", "atoi"]), ("INTEGER", ["long long", "int"])];

impl Runtime {
    pub(super) fn textbook(program: &Program) -> Self {
        let is_own = |piece: &&Piece| piece.library == Some(Library::Textbook);
        let mut runtime = Self::with(PIECES.iter().filter(is_own).collect(), program.vocabulary);
        let mut used = NameSet::from_iter([crate::c::conventions::BUFFER_SIZE]);
        for function in program.functions.values() {
            ir::walk_exprs(&function.body, &mut |expr| {
                if let ExprKind::Builtin(Builtin::Routine(routine), _) = expr.kind {
                    used.insert(routine.facts().name);
                }
            });
        }
        let used = runtime.with_dependencies(&used);
        runtime.reserved.retain(|name| used.contains(name.as_str()));
        Self { is_called_implicitly: false, ..runtime }
    }

    /// Every header goes at the top, and every helper has a prototype there.
    pub fn select_helpers(&self, names: &NameSet, integer: Type) -> Selection {
        let all = self.with_dependencies(names);
        let (mut declarations, mut code) = (String::new(), String::new());
        for piece in self.pieces.iter().filter(|piece| piece.is_named_in(&all)) {
            let text = piece.all_lines().join("\n");
            match piece.kind {
                PieceKind::Declaration if self.is_prototype(piece) => {
                    declarations.extend([&text, "\n"])
                }
                PieceKind::Declaration => declarations.insert_str(0, &format!("{text}\n\n")),
                PieceKind::Code => code.extend([&text, "\n\n"]),
            }
        }
        let fill_in = |text: String| {
            let choice = usize::from(integer == Type::Int32);
            PLACEHOLDERS.iter().fold(text, |text, (name, words)| text.replace(name, words[choice]))
        };
        Selection {
            includes: standard::headers_for(&all),
            declarations: fill_in(declarations),
            code: fill_in(code),
            reports_errors: false,
            needs_libm: standard::needs_libm(&all),
        }
    }

    fn with_dependencies(&self, names: &NameSet) -> NameSet {
        let mut all = names.clone();
        self.add_dependencies(&mut all, false, Piece::is_named_in);
        all
    }
}
