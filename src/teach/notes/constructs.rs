//! What each statement and operation has become.

use super::{NoteWriter, Priority};
use crate::ir::{
    Arm, BinaryOp, Builtin, Expr, ExprKind, Literal, LoopStyle, Place, Routine, Stmt, StmtKind,
    Traits, Type, UnaryOp,
};
use crate::source::Span;
use crate::teach::trailing_count;

impl NoteWriter<'_> {
    pub fn construct(&mut self, stmt: &Stmt, is_in_main: bool) {
        let span = stmt.span;
        // Whether the span starts in a head that the author wrote, such as `flight (hp > 0) {`.
        let is_head = self.program.enclosures.opened_by(span).is_some();
        match &stmt.kind {
            StmtKind::Declare(declaration) => self.declaration(declaration, span),
            StmtKind::Print(values) => self.print(span, values),
            StmtKind::If(arms, otherwise) => self.chain(span, arms, otherwise.is_some()),
            StmtKind::Loop(looped) => {
                if let Some(start) = &looped.start {
                    self.construct(start, is_in_main);
                }
                if !is_head {
                    let text =
                        "C has no way to treat a whole array at once, so a loop goes through it.";
                    return self.add(span, Priority::Surprise, text);
                }
                if self.rebuilt_loops.contains(&span) {
                    return;
                }
                if let Some(count) = trailing_count(stmt, &self.program.enclosures) {
                    let text = "C cannot give a block a count, so a `for` loop counts the passes \
                                in a variable of its own. The count is worked out only once.";
                    self.add(count.after(), Priority::Surprise, text);
                    return self.add(span, Priority::Surprise, text);
                }
                let word = match looped.style {
                    LoopStyle::For => "`for`: a start, a test and a step",
                    LoopStyle::While => "`while`, which tests before each pass",
                    LoopStyle::DoWhile => "`do` and `while`, which test after each pass",
                };
                self.add(
                    span,
                    Priority::Ordinary,
                    format!("This {} is C's {word}.", self.keyword(span)),
                );
            }
            StmtKind::Block(_) if self.source.slice(span).starts_with('{') => {
                let text = "Braces make a scope in C too: a variable that is declared inside them \
                            ends with them.";
                self.add(span, Priority::Ordinary, text);
            }
            StmtKind::Switch(switch) => {
                for case in &switch.cases {
                    self.equate(
                        case.span,
                        if case.label.is_some() { "`case`" } else { "`default`" },
                    );
                }
                let text =
                    "C's `switch` jumps to the matching `case`, and runs on until a `break`.";
                self.add(span, Priority::Ordinary, text);
            }
            // A `break` with the span of a loop's head was made by a pass.
            StmtKind::Break if is_head => {}
            StmtKind::Break | StmtKind::Continue if self.source.slice(span) == "}" => {
                let text = "C's `break` leaves only the innermost loop. A jump that must go further \
                            sets a flag, which is tested here.";
                self.add(span, Priority::Surprise, text);
            }
            StmtKind::Break => {
                self.equate(span, "`break`, which leaves the innermost loop or `switch`")
            }
            StmtKind::Continue => {
                self.equate(span, "`continue`, which goes on to the loop's next pass")
            }
            StmtKind::Return(_) if is_in_main => {
                let mut text =
                    "What `main` returns is the exit status, and 0 means success.".to_owned();
                if let Some(exit) = self.conventions.exit {
                    text += &format!(" `{exit}` first makes sure that all the output was written.");
                }
                self.add(span, Priority::Ordinary, text);
            }
            StmtKind::Free(variable) => {
                let reason =
                    "is on the heap, so every way out of its scope gives it back with `free`";
                self.add(span, Priority::Surprise, format!("`{}` {reason}.", self.name(*variable)));
            }
            StmtKind::CheckStack => {
                let text = "Calls here can go very deep, so `check_stack` stops the program with a \
                            message before the stack runs out.";
                self.add(span, Priority::Check, text);
            }
            StmtKind::MissingReturn => {
                let text = "C would carry on with a meaningless result if control got here, so \
                            `missing_return` stops the program instead.";
                self.add(span, Priority::Check, text);
            }
            _ => {}
        }
    }

    pub fn operation(&mut self, expr: &Expr) {
        let is_owned = |place: &Place| self.program.variables[place.leaf()].is_owner;
        let text = match &expr.kind {
            _ if self.note_reference_count(expr) => return,
            ExprKind::Builtin(Builtin::Routine(routine), _) => {
                let priority =
                    if expr.has(Traits::FAILS) { Priority::Check } else { Priority::Ordinary };
                return self.add(expr.span, priority, self.meaning(*routine));
            }
            // Such as `name == NULL`, which must not get the note about `strcmp` below.
            ExprKind::Binary(_, operands) if operands[1].has(Traits::BARE_NAME) => return,
            ExprKind::Binary(op, _) if op.floors() && expr.ty.is_integer() => {
                "C's `/` and `%` round towards zero. An operand here could be negative, so a \
                 helper rounds down instead."
            }
            ExprKind::Binary(_, operands) if operands[0].ty == Type::Str => {
                "C's `==` and `<` would compare where two texts are kept. `strcmp` compares what \
                 they say, and gives 0 if that is the same."
            }
            ExprKind::Binary(BinaryOp::Remainder | BinaryOp::FloorRemainder, _)
                if expr.ty == Type::Float =>
            {
                "C's `%` takes only whole numbers, so a helper finds this remainder."
            }
            ExprKind::Binary(BinaryOp::GuardedRemainder, _) if !expr.is_checked() => {
                "C's `%` can crash on the lowest number and -1, so a helper finds this remainder."
            }
            ExprKind::Binary(BinaryOp::Divide, _) if expr.ty.is_integer() => {
                "Dividing two whole numbers drops the fraction, in C too."
            }
            // The empty span shows that the `0.0` is not the author's: a float was used as a test.
            ExprKind::Binary(op, operands)
                if op.is_equality()
                    && operands[1].span.range().is_empty()
                    && operands[1].known == Some(Literal::Float(0.0)) =>
            {
                "Any number but zero counts as true, so the C compares this one with zero."
            }
            ExprKind::Unary(UnaryOp::ToFloat, operand) if operand.ty == Type::Bool => {
                "`(double)` turns the answer of a test into the number 1 or 0."
            }
            ExprKind::Inlined(_) => {
                "C needs a true constant here, so the value is written out, with its name beside it."
            }
            ExprKind::Assign(Some(_), _) if expr.ty == Type::Str => {
                "This join only adds to the end of the variable's own text. `rope_append` does \
                 that where the text lies, instead of copying all of it each time."
            }
            ExprKind::Assign(_, parts) if expr.ty == Type::Str && is_owned(&parts.0) => {
                "This variable can hold text that was built while the program ran. `rope_set` \
                 makes it an owner of the new text, and lets go of the old."
            }
            ExprKind::Builtin(builtin, _) => match builtin {
                Builtin::Input | Builtin::BuiltInput if expr.ty == Type::Str => {
                    "A helper reads one whole line, however long. C's `scanf` would stop at the \
                     first space, and could run past the end of its memory."
                }
                Builtin::Input => {
                    "A helper reads one whole line and refuses a wrong one. C's `scanf` would \
                     leave the mistake for the next read to trip over."
                }
                Builtin::Join => {
                    "`rope_join` takes a format, as `printf` does, and builds new text."
                }
                Builtin::Pad(_) => {
                    "`printf`'s own widths count bytes, and this text may have characters of \
                     several bytes. So a helper counts them, and adds the spaces."
                }
                Builtin::Upper | Builtin::Lower if expr.ty == Type::Char => {
                    "`toupper` and `tolower` are C's own, from `ctype.h`."
                }
                Builtin::Subscript => "A string is an array of characters, so `[ ]` picks one.",
                Builtin::AsInt => {
                    "`(int)` makes an ordinary number of a character, or of `strlen`'s result, \
                     whose own type has no negative numbers."
                }
                Builtin::Keep => "`rope_keep` counts one more owner of text that was built.",
                Builtin::Drop | Builtin::Discard => {
                    "Text that was built is freed when it has no owner left, so the C lets go of it here."
                }
                Builtin::HandOver => {
                    "`rope_hand_over` lets go of the text, but leaves it for the caller."
                }
                _ => return,
            },
            _ => return,
        };
        self.add(expr.span, Priority::Ordinary, self.dictionary.translate(text.to_owned()));
    }

    /// The routine's description as a sentence that starts with its name.
    pub fn meaning(&self, routine: Routine) -> String {
        let facts = routine.facts();
        let (initial, rest) = facts.meaning.split_at_checked(1).unwrap_or_default();
        format!("`{}` {}{rest}", self.dictionary.term(facts.name), initial.to_lowercase())
    }

    /// Notes each `if`, `else if` and `else` that the author wrote, but no chain that a pass made.
    fn chain(&mut self, span: Span, arms: &[Arm], has_otherwise: bool) {
        let enclosures = &self.program.enclosures;
        let arms = arms.iter().filter_map(|arm| enclosures.opened_by(arm.condition.span));
        let is_authors = arms.clone().next().is_some_and(|it| it.head.start() == span.start());
        if !is_authors || self.rebuilt_loops.contains(&span) {
            return;
        }
        let otherwise = arms.clone().next_back().and_then(|last| enclosures.after(last));
        let words = ["if"].into_iter().chain(std::iter::repeat("else if"));
        for (body, word) in arms.zip(words).chain(otherwise.zip(has_otherwise.then_some("else"))) {
            if self.source.slice(body.head).starts_with(word) {
                self.add(body.head, Priority::Ordinary, format!("`{word}` is the same in C."));
            } else {
                self.equate(body.head, &format!("`{word}`"));
            }
        }
    }
}
