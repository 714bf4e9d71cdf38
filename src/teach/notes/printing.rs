//! What each part of a `printf` format stands for.

use super::{NoteWriter, Priority};
use crate::ir::{Builtin, Directive, Expr, ExprKind, Literal, Side, Type};
use crate::source::Span;

impl NoteWriter<'_> {
    pub fn print(&mut self, span: Span, values: &[Expr]) {
        let mut parts = Vec::new();
        values.iter().for_each(|value| self.describe_conversion(value, &mut parts));
        if let Some(ExprKind::Literal(Literal::Str(last))) = values.last().map(|last| &last.kind)
            && last.ends_with('\n')
            && !self.source.slice(span).contains("\\n")
        {
            parts.push("`\\n` ends the line, which `printf` does not do by itself".to_owned());
        }
        if parts.is_empty() {
            return self.equate(span, "`printf`");
        }
        let (keyword, parts) = (self.keyword(span), parts.join("; "));
        let text = format!("{keyword} is one `printf`, whose first argument is a format: {parts}.");
        self.add(span, Priority::Ordinary, text);
    }

    /// Adds a clause such as "`%c` stands for a character" to `parts`, unless it is there already.
    fn describe_conversion(&self, value: &Expr, parts: &mut Vec<String>) {
        let clause = |routine| self.meaning(routine).trim_end_matches('.').to_owned();
        let part = match (&value.kind, value.ty) {
            (ExprKind::Literal(Literal::Str(text)), _) if text.contains('%') => {
                "`%%` prints one `%`"
            }
            (ExprKind::Literal(_), Type::Str | Type::Char) => return,
            (ExprKind::Builtin(Builtin::Directive(directive), operands), _) => {
                if matches!(directive, Directive::Width(_)) {
                    self.describe_conversion(&operands[0], parts);
                }
                meaning(*directive)
            }
            _ if self.program.is_fresh(value) => {
                "`printf_and_free` also frees the text that was built only to be printed"
            }
            (ExprKind::Builtin(Builtin::CharText, _), _) => {
                "`rune_text` makes the null character print as nothing"
            }
            (ExprKind::Builtin(Builtin::Choose, _), _) => {
                "C has no format for true or false, so `? :` picks one of two words"
            }
            (_, Type::Int | Type::Int32) => "`%lld` or `%d` stands for a whole number",
            (_, Type::Float) if let Some(routine) = self.program.float_text => &clause(routine),
            (_, Type::Runtime(ty)) if let Some(routine) = ty.facts().text => &clause(routine),
            (_, Type::Float) => "`hover_text` writes a decimal without the zeros that `%f` adds",
            (_, Type::Bool) => "`coin_text` gives the word for true or false",
            (_, Type::Char) => "`%c` stands for a character",
            _ => "`%s` stands for text",
        };
        let part = self.dictionary.translate(part.to_owned());
        if !parts.contains(&part) {
            parts.push(part);
        }
    }
}

fn meaning(directive: Directive) -> &'static str {
    match directive {
        Directive::Width(Side::Left) => {
            "a number after `%` is the least width, and `*` takes it from the arguments"
        }
        Directive::Width(Side::Right) => "a width after `%-` puts the spaces on the right",
        Directive::Fixed => "the number between `.` and `f` says how many decimals to print",
        Directive::General => {
            "`%g` prints a decimal with up to six digits, so 2.0 is 2 and a million is 1e+06"
        }
        Directive::Prefix => "the number between `.` and `s` says how much of the text to print",
    }
}
