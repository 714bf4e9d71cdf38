//! A name that stands where a variable should.

use smol_str::SmolStr;

use super::wrong_word;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{FunctionId, Id, Type, Variable, VariableId};
use crate::lang::check::SuggestionBudget;
use crate::lang::check::messages::{
    self, declare_it, did_you_mean, not_declared, out_of_scope, used_too_early,
};
use crate::lang::fighton::ast::Name;
use crate::lang::fighton::check::Checker;
use crate::lang::fighton::check::names::{Global, Home, Meaning};
use crate::lang::fighton::check::results::Outcome;
use crate::lang::fighton::parse::DIALECT;
use crate::lang::suggest::closest;
use crate::limits;

const COINS: &[&str] = &["heads", "tails"];
/// Keywords that make a statement with only a `;` after them.
const LONE_WORDS: &[&str] = &["quit", "skip", "return"];

/// How a name is used, which tells what an unknown one may have been meant as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Statement,
    /// With the type that would fit, as for `Target`.
    Value(Option<Type>),
    Target(Option<Type>),
    Array,
    Tower,
}

pub struct Unresolved {
    name: Name,
    error: Diagnostic,
    /// Whether a declaration further down would be the better explanation.
    is_open: bool,
}

impl Checker<'_> {
    pub fn not_a_variable<T>(
        &mut self,
        name: &Name,
        global: Option<Global>,
        usage: Usage,
    ) -> Option<T> {
        let text = &name.text;
        let is_reported = self.within.unresolved.iter().any(|earlier| earlier.name.text == *text);
        // It may be one missing global, unless this quest sets it up for itself.
        let is_repeat = global.is_none()
            && !matches!(usage, Usage::Target(_))
            && self.unknown_variables.contains(text);
        if is_reported || is_repeat || self.is_suppressed(name, global) {
            return self.fail_silently();
        }
        let wrong_kind = |kind| messages::wrong_kind(name, kind, "a variable");
        let (error, is_open) = match global {
            Some(Global { meaning: Meaning::Quest(quest), .. }) => {
                (self.advise_on_uncalled_quest(wrong_kind("a quest"), name, quest, usage), true)
            }
            Some(Global { meaning: Meaning::Tower(_), span: tower }) => {
                let variable = format!("my{}{}", text[..1].to_uppercase(), &text[1..]);
                let advice = format!(
                    "declare a variable of this type with `{text} {variable};`, and use that"
                );
                let error =
                    wrong_kind("a tower type").related(tower, "this only lists the members");
                (error.advise(advice), true)
            }
            Some(Global { span: declared, .. }) => (used_too_early(name, declared), false),
            None => {
                let words = match usage {
                    Usage::Statement => LONE_WORDS,
                    Usage::Value(_) => COINS,
                    _ => &[],
                };
                if let Some(keyword) =
                    DIALECT.keyword_meant(text).filter(|word| words.contains(word))
                {
                    return self.fail(wrong_word(name, keyword));
                }
                self.unknown_variable(name, usage, words)
            }
        };
        self.within.unresolved.push(Unresolved { name: name.clone(), error, is_open });
        self.fail_silently()
    }

    /// Notes that a name has been declared, in case it was used further up.
    pub fn explain_early_use(&mut self, declared: &Name) {
        let mut waiting = self.within.unresolved.iter_mut();
        if let Some(early) = waiting.find(|early| early.is_open && early.name.text == declared.text)
        {
            early.error = used_too_early(&early.name, declared.span);
            early.is_open = false;
            self.strays.retain(|(stray, _)| stray.span != early.name.span);
        }
    }

    pub fn report_unresolved(&mut self) {
        for Unresolved { name, error, is_open } in self.within.unresolved.drain(..) {
            self.unknown_variables.extend(is_open.then_some(name.text));
            self.report.add(error);
        }
    }

    /// Once every quest has been checked, says whose variable an unknown one is. The last owner
    /// is the likeliest, because that is `PAUSE` if it has one.
    pub fn explain_strays(&mut self) {
        for (name, user) in std::mem::take(&mut self.strays) {
            let owned = |(index, variable): (usize, &Variable)| {
                let id = VariableId::from_index(index);
                let is_namesake = variable.name == name.text && !variable.is_generated;
                let facts = is_namesake.then(|| &self.facts[id])?;
                let owner =
                    facts.quest.filter(|&it| it != user && facts.home != Home::SprintHeader)?;
                Some((id, owner))
            };
            let latest = self.program.variables.values().enumerate().rev().find_map(owned);
            if let Some((variable, owner)) = latest {
                self.report.revise(self.in_another_quest(&name, variable, owner, Some(user)));
                self.report.withdraw_warning(Code::Unused, self.facts[variable].span);
            }
        }
    }

    /// Only a call that needs no values can be written out for the author.
    fn advise_on_uncalled_quest(
        &self,
        error: Diagnostic,
        name: &Name,
        quest: FunctionId,
        usage: Usage,
    ) -> Diagnostic {
        let (text, signature) = (&name.text, &self.signatures[quest]);
        let gives_nothing = matches!(signature.outcome, Outcome::Nothing);
        match usage {
            Usage::Target(_) => {
                error.advise("to store a value, declare a variable with another name")
            }
            Usage::Array => error.advise(format!(
                "only an array has `[ ]`; to run the quest, use parentheses: `{text}(...)`"
            )),
            Usage::Tower => error.advise(format!(
                "store the result of `{text}(...)` in a variable, and put the `@` after that"
            )),
            Usage::Value(_) if gives_nothing => error.advise(format!(
                "it gives no value, so run it as a statement of its own: `{text}(...);`"
            )),
            _ if signature.parameters.is_empty() => error
                .advise("to run the quest, put parentheses after its name")
                .fix(name.span.after(), "()"),
            _ => error.advise(format!(
                "to run the quest, write `{text}(...)`, with a value in the parentheses for {}",
                signature.parameter_names()
            )),
        }
    }

    fn unknown_variable(
        &mut self,
        name: &Name,
        usage: Usage,
        keywords: &[&str],
    ) -> (Diagnostic, bool) {
        let Name { text, span } = name;
        let namesake = self.namesake(text);
        if let Some(variable) = namesake.filter(|&id| self.is_in_this_quest(id)) {
            return match self.within.declaring == namesake {
                true => (used_too_early(name, self.facts[variable].span), false),
                false => (self.out_of_scope(name, variable), false),
            };
        }
        let error = not_declared(name, "variable");
        let similar = self.similar_variable(text);
        let is_certain = similar.as_ref().is_some_and(|meant| meant.eq_ignore_ascii_case(text));
        let negated = text.strip_prefix("NOT").filter(|rest| {
            COINS.contains(rest)
                || self.locals.find(rest).is_some()
                || self.globals.contains_key(*rest)
        });
        if !is_certain && negated.is_none() && self.strays.len() <= limits::ERRORS {
            self.strays.extend(self.within.quest.map(|quest| (name.clone(), quest)));
        }
        let keyword = closest(text, keywords.iter().copied());
        let error = match (negated, namesake, similar.as_deref().or(keyword), usage) {
            (Some(rest), ..) => {
                error.advise("put a space after `NOT`").fix(*span, format!("NOT {rest}"))
            }
            (_, Some(variable), ..) if !is_certain => self.out_of_scope(name, variable),
            (.., Usage::Value(Some(Type::Char))) if text.len() == 1 && !is_certain => error
                .advise("if you mean the character itself, put it in single quotes")
                .fix(*span, format!("'{text}'")),
            (_, _, Some(meant), _) => did_you_mean(error, name, meant),
            (.., Usage::Value(Some(Type::Str))) => error
                .advise("declare it first, or if you mean the text itself, put it in double quotes")
                .fix(*span, format!("\"{text}\"")),
            _ => {
                let (ty, size) = match usage {
                    Usage::Value(Some(ty)) | Usage::Target(Some(ty)) => (self.type_word(ty), ""),
                    Usage::Array => ("clock", "[10]"),
                    Usage::Tower => {
                        let tower = self.program.records.values().next();
                        (tower.map_or("Hero", |tower| tower.name.as_str()), "")
                    }
                    _ => ("clock", ""),
                };
                declare_it(error, &format!("{ty} {text}{size};"))
            }
        };
        (error, true)
    }

    fn is_in_this_quest(&self, variable: VariableId) -> bool {
        self.within.quest.is_some() && self.facts[variable].quest == self.within.quest
    }

    /// The error for a name whose variable lives somewhere else.
    fn out_of_scope(&self, name: &Name, variable: VariableId) -> Diagnostic {
        let (text, facts) = (&name.text, &self.facts[variable]);
        let declaration =
            format!("{} {text};", self.type_word(self.program.variables[variable].ty));
        let move_above =
            |what| format!("to use it here too, declare it above {what}: `{declaration}`");
        let (place, advice) = match (facts.home, facts.quest) {
            (Home::Tower(tower), _) => (
                format!("a `{}` tower", self.program.records[tower].name),
                format!("name the tower variable first, and then `@{text}`"),
            ),
            (_, Some(owner)) if !self.is_in_this_quest(variable) => {
                return self.in_another_quest(name, variable, owner, self.within.quest);
            }
            (Home::SprintHeader, _) => ("its `sprint` loop".to_owned(), move_above("the loop")),
            (Home::Item, _) => ("its own `item`".to_owned(), move_above("the `bag`")),
            _ => ("the `{ }` where it is declared".to_owned(), move_above("those braces")),
        };
        out_of_scope(name, facts.span, &format!("only exists inside {place}")).advise(advice)
    }

    fn in_another_quest(
        &self,
        name: &Name,
        variable: VariableId,
        owner: FunctionId,
        user: Option<FunctionId>,
    ) -> Diagnostic {
        let owner = match owner == self.program.main {
            true => "`PAUSE`".to_owned(),
            false => format!("the quest `{}`", self.program.functions[owner].name),
        };
        let other_way = match user {
            _ if self.program.variables[variable].is_array() => "",
            Some(user) if user == self.program.main => "have that quest `return` it, or ",
            Some(_) => "pass it to this quest as a parameter, or ",
            None => "",
        };
        let whereabouts = format!("belongs to {owner}, and only exists inside it");
        out_of_scope(name, self.facts[variable].span, &whereabouts).advise(format!(
            "{other_way}move its declaration above all the quests to make it global"
        ))
    }

    /// The latest variable or member of this name, wherever it was declared.
    fn namesake(&mut self, name: &str) -> Option<VariableId> {
        self.searches.begin()?;
        let mut variables = self.program.variables.values();
        let index = variables.rposition(|other| other.name == name && !other.is_generated)?;
        Some(VariableId::from_index(index))
    }

    fn similar_variable(&mut self, name: &str) -> Option<SmolStr> {
        self.searches.begin()?;
        let globals = self.global_names(|meaning| matches!(meaning, Meaning::Variable(_)));
        closest(name, self.locals.names().chain(globals).take(SuggestionBudget::MAX_CANDIDATES))
            .map(SmolStr::new)
    }
}
