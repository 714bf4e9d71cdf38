//! Why the C has something that the source does not.

use super::{NoteWriter, Priority};
use crate::ir::{Decision, Flavour, Motive, Type};
use crate::source::Span;

impl NoteWriter<'_> {
    pub fn decision(&mut self, span: Span, decision: Decision) {
        let (keyword, line) = (self.keyword(span), self.source.line_of(span.start()));
        let text = match decision {
            Decision::Chain(ty) => format!(
                "C's `switch` takes only whole numbers and characters, so this {keyword} is a \
                 chain of `if`s{}.",
                strcmp_clause(ty)
            ),
            Decision::ChainedCase { is_default: false } => format!(
                "C's `switch` cannot choose by this kind of value, so this {keyword} is a test in \
                 a chain of `if`s."
            ),
            Decision::ChainedCase { is_default: true } => format!(
                "This {keyword} is the `else` of the chain of `if`s: it runs when no test above has held."
            ),
            Decision::BreakLeftOut => format!(
                "This {keyword} needs no C: in a chain of `if`s, nothing more runs after this branch."
            ),
            Decision::NumberedCases(ty, number) => format!(
                "C's `switch` takes only whole numbers and characters, but one case here runs on \
                 into the next, which `if` cannot do. So a chain of `if`s{} puts \
                 the number of the case in `{}`, and the `switch` is on that.",
                strcmp_clause(ty),
                self.name(number)
            ),
            Decision::Temporary(variable, motive) => {
                // The left side of an operator such as `+=` is read without a span of its own.
                let text =
                    if span.range().is_empty() { "the old value" } else { &self.quote(span) };
                temporary_note(self.name(variable), text, motive)
            }
            Decision::HeaderMoved => {
                self.rebuilt_loops.insert(span);
                "This loop's test or step takes more than one C statement. There is room for \
                 those only in its body, so they have moved into it."
                    .to_owned()
            }
            Decision::Merged(_) => "C can declare a variable and give it its first value in one \
                                    statement, so this line and the next are one."
                .to_owned(),
            Decision::SetUpLate(global) => format!(
                "A C global can start only from constants that are written out, so `{}` gets the \
                 rest of its value at the top of `main`.",
                self.name(global)
            ),
            Decision::CheckLeftOut if self.unchecked_lines.insert(line) => format!(
                "{} C does not check {}. If it fails, the program may crash or carry on with a \
                 wrong value.",
                if self.program.flavour == Flavour::Plain { "Plain" } else { "Textbook" },
                self.quote(span)
            ),
            Decision::CheckLeftOut => format!("Nor does it check {}.", self.quote(span)),
        };
        let is_check = matches!(decision, Decision::CheckLeftOut);
        self.add(span, if is_check { Priority::Check } else { Priority::Surprise }, text);
    }
}

fn strcmp_clause(ty: Type) -> &'static str {
    if ty == Type::Str { " that compares the text with `strcmp`" } else { "" }
}

fn temporary_note(name: &str, text: &str, motive: Motive) -> String {
    match motive {
        Motive::Unwinding => format!(
            "{text} may be cut short, and then the rest of this statement must not run. \
             `{name}` holds its result while that is tested."
        ),
        Motive::Order => format!(
            "C may work out the parts of a statement in any order, and here the order would show. \
             `{name}` takes {text} first, so that it happens before the parts to its right."
        ),
        Motive::Overlap => format!(
            "{text} changes the very variable that this statement uses again, which C leaves \
             undefined. `{name}` makes two statements of it."
        ),
        Motive::Depth => format!("`{name}` holds {text}, which was nested too deeply to read."),
        Motive::FloatText => format!(
            "{text} turns decimals into text, in the same buffers that this statement uses. \
             `{name}` lets it finish first."
        ),
        Motive::ShortCircuit => format!(
            "The right side of {text} needs statements of its own, which must run only if the left \
             side has not settled the answer. `{name}` and an `if` see to that."
        ),
        Motive::Reuse => {
            format!("The C needs {text} more than once, so `{name}` works it out just once.")
        }
        Motive::LargeResult => format!(
            "The result of {text} is too large for the stack, so the call is given `{name}` to fill."
        ),
        Motive::Release => format!(
            "{text} needs memory that is given back on the way out, so `{name}` works it out first."
        ),
        Motive::EarlyBreak => format!(
            "C's `break` cannot leave a chain of `if`s, so `{name}` says that the rest of this \
             branch is to be skipped."
        ),
        Motive::Flag => format!(
            "`{name}` remembers how far control has come, because a test here needs statements \
             of its own."
        ),
    }
}
