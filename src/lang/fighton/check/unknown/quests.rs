//! A name that is called, but is not a quest.

use super::{foreign, misspelt_keyword, wrong_word};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::check::messages::{did_you_mean, wrong_kind};
use crate::lang::fighton::ast::Name;
use crate::lang::fighton::builtins;
use crate::lang::fighton::check::Checker;
use crate::lang::fighton::check::names::{Global, Meaning};
use crate::lang::fighton::parse::DIALECT;
use crate::lang::suggest::closest;
use crate::source::Span;

/// Keywords that look like a call with `(...)` after them.
const CALLED_WORDS: &[&str] = &["say", "listen", "return", "NOT", "punch", "flight"];

impl Checker<'_> {
    pub fn not_a_quest(&mut self, name: &Name, call: Span, arguments: usize, is_statement: bool) {
        let global = self.globals.get(&name.text).copied();
        let is_unclear = matches!(global, Some(Global { meaning: Meaning::Unclear, .. }));
        if is_unclear || self.is_cut_short || self.is_accounted_for(&name.text) {
            return self.report.add_suppressed_error();
        }
        let error = self.unknown_quest(name, global, call, arguments, is_statement);
        self.report.add(error);
    }

    fn unknown_quest(
        &mut self,
        name: &Name,
        global: Option<Global>,
        call: Span,
        arguments: usize,
        is_statement: bool,
    ) -> Diagnostic {
        let Name { text, span } = name;
        let local = self.locals.find(text).map(|local| ("variable", local.span));
        let other = local.or(global.map(|global| (global.meaning.noun(), global.span)));
        let similar = self.similar_global(text, |meaning| matches!(meaning, Meaning::Quest(_)));
        let is_quest = similar.as_ref().is_some_and(|quest| quest.eq_ignore_ascii_case(text));
        match DIALECT.keyword_meant(text).filter(|_| !is_quest) {
            Some("listen") if !is_statement => {
                let advice = "read into a variable with a statement of its own: `listen(answer);`";
                return foreign(name).advise(advice);
            }
            Some(word) if CALLED_WORDS.contains(&word) => return wrong_word(name, word),
            _ => {}
        }
        if let Some((noun, declared)) = other {
            let error = wrong_kind(name, &format!("a {noun}"), "a quest")
                .label("only a quest can have `(` after its name")
                .related(declared, "declared here");
            return self.advise_on_called_name(error, name, call);
        }
        let keyword = closest(text, CALLED_WORDS.iter().copied()).filter(|_| is_statement);
        if let (Some(keyword), None) = (keyword, &similar) {
            return misspelt_keyword(name, keyword);
        }
        let error =
            Diagnostic::new(Code::UnknownName, *span, format!("there is no quest called `{text}`"));
        self.unknown_globals.insert(text.clone());
        match (similar, builtins::resembling(text, arguments).filter(|_| !self.is_strict)) {
            (Some(quest), _) => did_you_mean(error, name, &quest),
            (None, Some(builtin)) if builtin.takes(arguments) => {
                error.advise(builtin.explanation()).fix(*span, builtin.name)
            }
            (None, Some(builtin)) => error.advise(builtin.explanation()),
            (None, None) => error.advise(format!(
                "check the spelling, or write the quest above `PAUSE`: `quest {text}(...) {{ ... }}`"
            )),
}
    }

    fn advise_on_called_name(&mut self, error: Diagnostic, name: &Name, call: Span) -> Diagnostic {
        let text = &name.text;
        let is_local = self.locals.find(text).is_some();
        let global = self.globals.get(text).map(|global| global.meaning);
        let variable = match global {
            Some(Meaning::Tower(_)) if !is_local => {
                let advice =
                    format!("declare a variable, as in `{text} one;`, and set its members");
                return error.advise(advice);
            }
            Some(Meaning::Variable(variable)) if !is_local => Some(variable),
            _ => self.locals.find(text).and_then(|local| local.variable),
        };
        let parentheses = Span::new(name.span.end(), call.end());
        let inside = self.source.slice(parentheses).trim().trim_start_matches('(');
        let inside = inside.strip_suffix(')').unwrap_or(inside).trim();
        match variable.map(|id| &self.program.variables[id]) {
            Some(array) if array.is_array() && !inside.is_empty() => error
                .advise("pick an element with square brackets")
                .fix(parentheses, format!("[{}]", inside.replace(", ", "][").replace(',', "]["))),
            Some(number) if number.ty.is_number() && !inside.is_empty() => {
                error.advise("to multiply, write `*`").fix(name.span.after(), " * ")
            }
            _ => error.advise("to use the variable, write only its name").fix(parentheses, ""),
        }
    }
}
