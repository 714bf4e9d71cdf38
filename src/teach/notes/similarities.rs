//! What to say of a line that is much the same in C, and of the words that C spells differently.

use super::{NoteWriter, Priority};
use crate::ir::{Expr, ExprKind, Place, Stmt, StmtKind, Type, UnaryOp};
use crate::source::{Span, Trivia};

impl NoteWriter<'_> {
    pub fn note_same_in_c(&mut self, stmt: &Stmt) {
        let text = match &stmt.kind {
            StmtKind::Trivia(Trivia::Comment(_)) => return self.comment(stmt.span),
            StmtKind::Declare(_) => "A declaration gives the type and then the name, in C too.",
            StmtKind::Return(Some(_)) => "`return` hands a value back to the caller, in C too.",
            StmtKind::Return(None) => "`return` goes back to the caller, in C too.",
            StmtKind::Evaluate(expr) => match expr.kind {
                ExprKind::Assign(None, _) => "`=` stores a value, in C too.",
                ExprKind::Assign(..) | ExprKind::Step(..) => {
                    "C has the same short way to change a variable."
                }
                ExprKind::Call(..) => "A call is written the same way in C.",
                _ if expr.ty == Type::Nothing => return,
                _ => {
                    let text = "`(void)` tells the C compiler that a value is meant to go unused.";
                    return self.add(stmt.span, Priority::Ordinary, text);
                }
            },
            _ => return,
        };
        self.add(stmt.span, Priority::Fallback, text);
    }

    /// Notes, at the closing brace or word `end`, which `head` it closes.
    pub fn closing(&mut self, head: Span, end: Span) {
        let line = self.source.line_of(head.start());
        let text = format!("This ends the {} that starts on line {line}.", self.keyword(head));
        self.add(end, Priority::Fallback, text);
    }

    /// Notes an operator that C spells differently, as in "`and` is C's `&&`".
    pub fn spelling(&mut self, expr: &Expr) {
        let (written, in_c) = match &expr.kind {
            ExprKind::Binary(op, operands) if op.is_logical() => {
                (self.between(&operands[0], &operands[1]), op.sign())
            }
            ExprKind::Unary(op @ (UnaryOp::Not | UnaryOp::Negate), operand) => {
                let before = self.source.text().get(expr.span.start()..operand.span.start());
                let word = before.unwrap_or_default().trim_matches([' ', '(']);
                (word, if *op == UnaryOp::Not { "!" } else { "-" })
            }
            ExprKind::Builtin(_, operands)
                if let [base, exponent] = &operands[..]
                    && self.between(base, exponent) == "^" =>
            {
                let text =
                    "C has no operator for a power, so this is a call. Its `^` works on bits.";
                return self.add(expr.span, Priority::Ordinary, text);
            }
            _ if let Some(place) = expr.place() => return self.note_member_sign(expr, place),
            _ => return,
        };
        if !written.is_empty() && written != in_c && !written.contains(char::is_whitespace) {
            self.add(expr.span, Priority::Ordinary, format!("`{written}` is C's `{in_c}`."));
        }
    }

    /// The operator, as its author wrote it. Operands that ft2c made up may give any text, or none.
    fn between(&self, left: &Expr, right: &Expr) -> &str {
        let text = self.source.text().get(left.span.end()..right.span.start());
        text.unwrap_or_default().trim_matches(|c: char| c.is_whitespace() || "()".contains(c))
    }

    fn note_member_sign(&mut self, expr: &Expr, place: &Place) {
        let sign = self.program.member_sign;
        let has_member = place.member().is_some();
        if has_member && !matches!(sign, "" | ".") && self.source.slice(expr.span).contains(sign) {
            let text = if self.program.variables[place.variable].is_pointer() {
                format!("`{sign}` is C's `->`, which picks a member through a pointer.")
            } else {
                format!("`{sign}` is C's `.`, which picks a member.")
            };
            self.add(expr.span, Priority::Background, text);
        }
    }

    fn comment(&mut self, span: Span) {
        let text = "Comments are kept. In C, one runs from `//` to the end of its line, or from \
                    `/*` to `*/`.";
        for line in self.source.line_of(span.start())..=self.source.line_of(span.end()) {
            self.add(self.source.line_span(line), Priority::Comment, text);
        }
    }
}
