//! What each statement and operation has become.

use super::{NoteWriter, Priority};
use crate::ir::{
    BinaryOp, Builtin, Enclosure, Expr, ExprKind, Literal, LoopStyle, Place, Routine, Stmt,
    StmtKind, Traits, Type, UnaryOp,
};
use crate::teach::trailing_count;

impl NoteWriter<'_> {
    pub fn construct(&mut self, stmt: &Stmt, is_in_main: bool) {
        let (priority, text) = match &stmt.kind {
            StmtKind::Declare(declaration) => return self.declaration(declaration, stmt.span),
            StmtKind::Print(values) => (Priority::Ordinary, self.print(stmt, values)),
            StmtKind::If(arms, otherwise) => {
                let heads =
                    arms.iter().map(|arm| self.program.enclosures.opened_by(arm.condition.span));
                let heads: Vec<_> = heads.flatten().collect();
                return self.chain(stmt, &heads, otherwise.is_some());
            }
            StmtKind::Loop(looped) => {
                if let Some(start) = &looped.start {
                    self.construct(start, is_in_main);
                }
                let word = match looped.style {
                    LoopStyle::For => "`for`: a start, a test and a step",
                    LoopStyle::While => "`while`, which tests before each pass",
                    LoopStyle::DoWhile => "`do` and `while`, which test after each pass",
                };
                if self.program.enclosures.opened_by(stmt.span).is_none() {
                    let text =
                        "C has no way to treat a whole array at once, so a loop goes through it.";
                    return self.add(stmt.span, Priority::Surprise, text);
                }
                if self.rebuilt_loops.contains(&stmt.span) {
                    return;
                }
                if let Some(count) = trailing_count(stmt, &self.program.enclosures) {
                    let text = "C cannot give a block a count, so a `for` loop counts the passes \
                                in a variable of its own. The count is worked out only once.";
                    self.add(count.after(), Priority::Surprise, text);
                    return self.add(stmt.span, Priority::Surprise, text);
                }
                (Priority::Ordinary, format!("This {} is C's {word}.", self.keyword(stmt.span)))
            }
            StmtKind::Block(_) if self.source.slice(stmt.span).starts_with('{') => {
                let text = "Braces make a scope in C too: a variable that is declared inside them \
                            ends with them.";
                (Priority::Ordinary, text.to_owned())
            }
            StmtKind::Switch(switch) => {
                for case in &switch.cases {
                    let word = if case.label.is_some() { "case" } else { "default" };
                    let text = format!("{} is C's `{word}`.", self.keyword(case.span));
                    self.add(case.span, Priority::Ordinary, text);
                }
                let text =
                    "C's `switch` jumps to the matching `case`, and runs on until a `break`.";
                (Priority::Ordinary, text.to_owned())
            }
            // A `break` with the span of a loop's head was made by a pass.
            StmtKind::Break if self.program.enclosures.opened_by(stmt.span).is_some() => return,
            StmtKind::Break | StmtKind::Continue if self.source.slice(stmt.span) == "}" => {
                let text = "C's `break` leaves only the innermost loop. A jump that must go further \
                            sets a flag, which is tested here.";
                (Priority::Surprise, text.to_owned())
            }
            StmtKind::Break => {
                let what = "`break`, which leaves the innermost loop or `switch`";
                (Priority::Ordinary, format!("{} is C's {what}.", self.keyword(stmt.span)))
            }
            StmtKind::Continue => {
                let what = "`continue`, which goes on to the loop's next pass";
                (Priority::Ordinary, format!("{} is C's {what}.", self.keyword(stmt.span)))
            }
            StmtKind::Return(_) if is_in_main => {
                let mut text =
                    "What `main` returns is the exit status, and 0 means success.".to_owned();
                if let Some(exit) = self.conventions.exit {
                    text += &format!(" `{exit}` first makes sure that all the output was written.");
                }
                (Priority::Ordinary, text)
            }
            StmtKind::Free(variable) => {
                let text = format!(
                    "`{}` is on the heap, so every way out of its scope gives it back with `free`.",
                    self.name(*variable)
                );
                (Priority::Surprise, text)
            }
            StmtKind::CheckStack => {
                let text = "Calls here can go very deep, so `check_stack` stops the program with a \
                            message before the stack runs out.";
                (Priority::Check, text.to_owned())
            }
            StmtKind::MissingReturn => {
                let text = "C would carry on with a meaningless result if control got here, so \
                            `missing_return` stops the program instead.";
                (Priority::Check, text.to_owned())
            }
            _ => return,
        };
        self.add(stmt.span, priority, text);
    }

    pub fn operation(&mut self, expr: &Expr) {
        let is_owned = |place: &Place| self.program.variables[place.leaf()].is_owner;
        let text = match &expr.kind {
            ExprKind::Binary(_, operands) if operands[1].has(Traits::CONSTANT) => return,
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

    /// Describes a call of a routine, from the routine's own row.
    pub fn routine(&mut self, expr: &Expr) {
        let ExprKind::Builtin(Builtin::Routine(routine), _) = expr.kind else { return };
        let priority =
            if routine.has(Traits::FAILS) { Priority::Check } else { Priority::Ordinary };
        self.add(expr.span, priority, self.meaning(routine));
    }

    /// The routine's description, with its name as the subject.
    pub fn meaning(&self, routine: Routine) -> String {
        let facts = routine.facts();
        let (initial, rest) = facts.meaning.split_at_checked(1).unwrap_or_default();
        format!("`{}` {}{rest}", self.dictionary.term(facts.name), initial.to_lowercase())
    }

    /// Names each `if`, `else if` and `else`, unless a pass made the chain: only the author's
    /// starts where the head of its first arm does.
    fn chain(&mut self, stmt: &Stmt, arms: &[Enclosure], has_otherwise: bool) {
        if arms.first().is_none_or(|first| first.head.start() != stmt.span.start())
            || self.rebuilt_loops.contains(&stmt.span)
        {
            return;
        }
        let last = arms.last().and_then(|&last| self.program.enclosures.after(last));
        let words = ["if"].into_iter().chain(std::iter::repeat("else if"));
        let heads =
            arms.iter().copied().zip(words).chain(last.filter(|_| has_otherwise).zip(Some("else")));
        for (body, word) in heads {
            let text = if self.source.slice(body.head).starts_with(word) {
                format!("`{word}` is the same in C.")
            } else {
                format!("{} is C's `{word}`.", self.keyword(body.head))
            };
            self.add(body.head, Priority::Ordinary, text);
        }
    }
}
