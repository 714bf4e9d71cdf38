//! The errors for jumps, `encounter` and built-ins in places where they are not allowed.

use super::resolution::Access;
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::pukimo::ast::StatementKind;
use crate::lang::pukimo::builtins::{self, ENCOUNTER};
use crate::lang::syntax::ast::Name;
use crate::source::Span;

/// The enclosing constructs that a jump could leave. Only those in the current function count.
#[derive(Clone, Copy, Default)]
pub struct JumpTargets {
    pub has_function: bool,
    /// A `while` or a `for`. `break` and `continue` never apply to an `explore`.
    pub has_loop: bool,
    pub has_explore: bool,
}

impl JumpTargets {
    pub fn error(self, statement: &StatementKind, span: Span) -> Option<Diagnostic> {
        let (word, place) = match statement {
            StatementKind::Break if !self.has_loop => ("break", "a loop"),
            StatementKind::Continue if !self.has_loop => ("continue", "a loop"),
            StatementKind::Run if !self.has_explore => ("run", "an `explore` block"),
            StatementKind::Return(_) if !self.has_function => ("return", "a function"),
            _ => return None,
        };
        let advice = match word {
            "break" if self.has_explore => {
                "to stop exploring, write `run;`: using `break` for that came in a later PukiMO"
            }
            "return" if self.has_explore => "to stop exploring, write `run;`",
            "continue" if self.has_explore => {
                "to skip an encounter, put the rest of the block inside an `if`"
            }
            "run" | "return" if self.has_loop => "to leave the loop, write `break;`",
            "break" | "continue" | "run" if self.has_function => {
                "to leave the function, write `return;`"
            }
            _ => "remove it, or move it inside one",
        };
        let message = format!("`{word}` can only be used inside {place}");
        let within = if self.has_function { " in this function" } else { "" };
        let label = format!("there is none around it{within}");
        Some(Diagnostic::new(Code::Misplaced, span, message).label(label).advise(advice))
    }
}

/// The error, if any, for this use of `encounter` or of a built-in function's name.
pub fn name(name: &Name, access: Access, is_declared: bool) -> Option<Diagnostic> {
    let error = |code, message: &str| Diagnostic::new(code, name.span, message);
    Some(match name.text.as_str() {
        ENCOUNTER if !is_declared => {
            error(Code::Misplaced, "`encounter` can only be used inside an `explore` block")
                .advise("to use the Pokémon elsewhere, store it in a variable or pass it on")
        }
        ENCOUNTER if access == Access::Write => {
            error(Code::NotAssignable, "cannot assign to `encounter`, which is read-only")
                .advise("copy it into a variable with `var wild = encounter;`, and change that")
        }
        word if !is_declared && access == Access::Read && builtins::is_callable(word) => {
            error(Code::WrongKindOfName, &format!("the built-in `{word}` can only be called"))
                .advise(format!("write `{word}(...)`, or `define` a function that calls it"))
        }
        _ => return None,
    })
}

pub fn encounter_declared(name: &Name) -> Diagnostic {
    let message = "`encounter` is reserved for the Pokémon that `explore` finds";
    Diagnostic::new(Code::BadName, name.span, message).advise("choose another name, such as `wild`")
}

pub fn built_in_defined(name: &Name) -> Diagnostic {
    let message = format!("a call of `{}` runs the built-in, never this function", name.text);
    Diagnostic::new(Code::Hidden, name.span, message).advise("give your function another name")
}
