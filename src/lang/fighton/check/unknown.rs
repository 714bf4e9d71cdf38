//! Explains a name that means nothing, or the wrong kind of thing, where it stands.

use smol_str::SmolStr;

use super::Checker;
use super::names::{Global, Home, Meaning};
use super::wording::{BASIC_TYPES, basic_type};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{Id, Type, VariableId};
use crate::lang::fighton::ast::Name;
use crate::lang::fighton::habits::{KEYWORDS, foreign_word};
use crate::lang::suggest::closest;
use crate::source::Span;

/// These two keep the search for what was meant short, however many names a program has.
const MOST_SEARCHES: usize = 200;
pub const MOST_CANDIDATES: usize = 5_000;

const COINS: &[&str] = &["heads", "tails"];
/// Keywords that make a statement with only a `;` after them.
const LONE_WORDS: &[&str] = &["quit", "skip", "return"];
/// Keywords that look like a call with `(...)` after them.
const CALLED_WORDS: &[&str] = &["say", "listen", "return", "NOT", "punch", "flight"];
/// Keywords that look like a type with a name after them.
const LEADING_WORDS: &[&str] =
    &["return", "say", "listen", "STOCK", "ultimate", "punch", "flight", "take", "quest", "tower"];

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
    pub(super) fn not_a_variable<T>(
        &mut self,
        name: &Name,
        global: Option<Global>,
        usage: Usage,
    ) -> Option<T> {
        let Name { text, span } = name;
        let is_reported = self.within.unresolved.iter().any(|earlier| earlier.name.text == *text);
        if is_reported || self.is_excused(name, global) {
            return self.give_up();
        }
        let wrong_kind = |kind: &str| {
            let message = format!("`{text}` is a {kind}, not a variable");
            Diagnostic::new(Code::WrongKindOfName, *span, message)
        };
        let (error, is_open) = match global {
            Some(Global { meaning: Meaning::Quest(quest), .. }) => {
                let call = format!("({})", self.signatures[quest].parameter_names());
                let advice = "to run the quest, put parentheses after its name";
                (wrong_kind("quest").advise(advice).fix(span.after(), call), true)
            }
            Some(Global { meaning: Meaning::Tower(_), span: tower }) => {
                let variable = format!("my{}{}", text[..1].to_uppercase(), &text[1..]);
                let advice = format!(
                    "declare a variable of this type with `{text} {variable};`, and use that"
                );
                let error = wrong_kind("tower type").related(tower, "this only lists the members");
                (error.advise(advice), true)
            }
            Some(Global { span: declared, .. }) => (used_too_early(name, declared), false),
            None => {
                let words = match usage {
                    Usage::Statement => LONE_WORDS,
                    Usage::Value(_) => COINS,
                    _ => &[],
                };
                if let Some(keyword) = keyword_meant(text).filter(|word| words.contains(word)) {
                    return self.refuse(wrong_word(name, keyword));
                }
                self.unknown_variable(name, usage, words)
            }
        };
        self.within.unresolved.push(Unresolved { name: name.clone(), error, is_open });
        self.give_up()
    }

    /// Notes that a name has been declared, in case it was used further up.
    pub(super) fn explain_early_use(&mut self, declared: &Name) {
        let mut waiting = self.within.unresolved.iter_mut();
        if let Some(early) = waiting.find(|early| early.is_open && early.name.text == declared.text)
        {
            early.error = used_too_early(&early.name, declared.span);
            early.is_open = false;
        }
    }

    pub(super) fn report_unresolved(&mut self) {
        self.within.unresolved.drain(..).for_each(|unresolved| self.report.add(unresolved.error));
    }

    /// Gives the type that was surely meant, if there is one.
    pub(super) fn not_a_type(&mut self, name: &Name, global: Option<Global>) -> Option<Type> {
        let Name { text, span } = name;
        if self.unknown_globals.contains(text) || self.is_excused(name, global) {
            return self.give_up();
        }
        let similar = self.similar_global(text, |meaning| matches!(meaning, Meaning::Tower(_)));
        let is_tower = similar.as_ref().is_some_and(|tower| tower.eq_ignore_ascii_case(text));
        let keyword = keyword_meant(text).filter(|_| global.is_none() && !is_tower);
        if let Some((keyword, ty)) = keyword.and_then(|word| Some((word, basic_type(word)?))) {
            self.report.add(wrong_word(name, keyword));
            return Some(ty);
        }
        let not_a_type = |code| Diagnostic::new(code, *span, format!("`{text}` is not a type"));
        let basic = closest(text, BASIC_TYPES.map(|basic| basic.0));
        if let (Some(basic), None) = (basic, &similar) {
            return self.refuse(did_you_mean(not_a_type(Code::Misspelt), name, basic));
        }
        self.unknown_globals.insert(text.clone());
        let types = "the types are `clock` (whole numbers), `hover` (decimals), `coin` (heads or \
                     tails), `rune` (one character), `rope` (text) and your own towers";
        self.refuse(match (global, similar) {
            (Some(Global { meaning: Meaning::Tower(_), span }), _) => used_too_early(name, span),
            (Some(Global { meaning, span }), _) => not_a_type(Code::WrongKindOfName)
                .related(span, format!("it is declared here, as a {}", meaning.noun()))
                .advise(types),
            (None, Some(tower)) => did_you_mean(not_a_type(Code::UnknownName), name, &tower),
            (None, None) => not_a_type(Code::UnknownName).advise(types),
        })
    }

    /// Reports `retrun total;` and its kin, which only look like declarations.
    pub(super) fn refuse_keyword_as_type(&mut self, name: &Name) -> bool {
        let text = &name.text;
        if self.globals.contains_key(text) || self.is_accounted_for(text) {
            return false;
        }
        let exact = keyword_meant(text);
        let keyword = exact.or_else(|| closest(text, KEYWORDS.iter().copied()));
        let Some(keyword) = keyword.filter(|word| LEADING_WORDS.contains(word)) else {
            return false;
        };
        if self.similar_global(text, |meaning| matches!(meaning, Meaning::Tower(_))).is_some() {
            return false;
        }
        let error = match exact {
            Some(_) => wrong_word(name, keyword),
            None => misspelt_keyword(name, keyword),
        };
        self.report.add(error);
        true
    }

    pub(super) fn not_a_quest(&mut self, name: &Name, call: Span, is_statement: bool) {
        let global = self.globals.get(&name.text).copied();
        let is_unclear = matches!(global, Some(Global { meaning: Meaning::Unclear, .. }));
        if is_unclear || self.is_cut_short || self.is_accounted_for(&name.text) {
            return self.report.add_silent_fault();
        }
        let error = self.unknown_quest(name, global, call, is_statement);
        self.report.add(error);
    }

    fn unknown_quest(
        &mut self,
        name: &Name,
        global: Option<Global>,
        call: Span,
        is_statement: bool,
    ) -> Diagnostic {
        let Name { text, span } = name;
        let local = self.locals.find(text).map(|local| ("variable", local.span));
        let other = local.or(global.map(|global| (global.meaning.noun(), global.span)));
        let similar = self.similar_global(text, |meaning| matches!(meaning, Meaning::Quest(_)));
        let is_quest = similar.as_ref().is_some_and(|quest| quest.eq_ignore_ascii_case(text));
        match keyword_meant(text).filter(|_| !is_quest) {
            Some("listen") if !is_statement => {
                let advice = "read into a variable with a statement of its own: `listen(answer);`";
                return foreign(name).advise(advice);
            }
            Some(word) if CALLED_WORDS.contains(&word) => return wrong_word(name, word),
            _ => {}
        }
        if let Some((noun, declared)) = other {
            let message = format!("`{text}` is a {noun}, not a quest");
            let error = Diagnostic::new(Code::WrongKindOfName, *span, message)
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
        match similar {
            Some(quest) => did_you_mean(error, name, &quest),
            None => error.advise(format!(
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

    fn is_accounted_for(&self, quest_or_tower: &str) -> bool {
        self.unknown_globals.contains(quest_or_tower) || self.lost_names.contains(quest_or_tower)
    }

    /// Whether a syntax error, or a declaration out of place, is the real cause.
    fn is_excused(&self, name: &Name, global: Option<Global>) -> bool {
        match (global, self.pause) {
            (Some(global), Some(pause)) if global.span.start() > pause.start() => true,
            _ => self.lost_names.contains(&name.text),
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
        let error = Diagnostic::new(Code::UnknownName, *span, format!("`{text}` is not declared"))
            .label("no variable has this name");
        let similar = self.similar_variable(text);
        let is_certain = similar.as_ref().is_some_and(|meant| meant.eq_ignore_ascii_case(text));
        let negated = text.strip_prefix("NOT").filter(|rest| {
            COINS.contains(rest)
                || self.locals.find(rest).is_some()
                || self.globals.contains_key(*rest)
        });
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
                let declaration = format!("{ty} {text}{size};");
                error.advise(format!("declare it before you use it, for example `{declaration}`"))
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
            (_, Some(quest)) if !self.is_in_this_quest(variable) => (
                format!("the quest `{}`", self.program.functions[quest].name),
                "pass it along as an argument or a result, or declare it above all the quests to \
                 make it global"
                    .to_owned(),
            ),
            (Home::SprintHeader, _) => ("its `sprint` loop".to_owned(), move_above("the loop")),
            (Home::Item, _) => ("its own `item`".to_owned(), move_above("the `bag`")),
            _ => ("the `{ }` where it is declared".to_owned(), move_above("those braces")),
        };
        Diagnostic::new(
            Code::UnknownName,
            name.span,
            format!("`{text}` only exists inside {place}"),
        )
        .label("used outside it here")
        .related(facts.span, "declared here")
        .advise(advice)
    }

    /// The latest variable or member of this name, wherever it was declared.
    fn namesake(&mut self, name: &str) -> Option<VariableId> {
        self.begin_search()?;
        let mut variables = self.program.variables.values();
        let index = variables.rposition(|other| other.name == name && !other.is_generated)?;
        Some(VariableId::from_index(index))
    }

    fn similar_variable(&mut self, name: &str) -> Option<SmolStr> {
        self.begin_search()?;
        let globals = self.global_names(|meaning| matches!(meaning, Meaning::Variable(_)));
        closest(name, self.locals.names().chain(globals).take(MOST_CANDIDATES)).map(SmolStr::new)
    }

    fn similar_global(&mut self, name: &str, is_wanted: fn(Meaning) -> bool) -> Option<SmolStr> {
        self.begin_search()?;
        closest(name, self.global_names(is_wanted).take(MOST_CANDIDATES)).map(SmolStr::new)
    }

    fn global_names(&self, is_wanted: fn(Meaning) -> bool) -> impl Iterator<Item = &str> {
        let wanted = self.globals.iter().filter(move |(_, global)| is_wanted(global.meaning));
        wanted.map(|(name, _)| name.as_str())
    }

    pub(super) fn begin_search(&mut self) -> Option<()> {
        self.searches += 1;
        (self.searches <= MOST_SEARCHES).then_some(())
    }
}

impl Meaning {
    fn noun(self) -> &'static str {
        match self {
            Meaning::Quest(_) => "quest",
            Meaning::Tower(_) => "tower type",
            _ => "variable",
        }
    }
}

pub fn did_you_mean(error: Diagnostic, name: &Name, meant: &str) -> Diagnostic {
    let advice = match meant.eq_ignore_ascii_case(&name.text) {
        true => format!("letter case matters, so write `{meant}`"),
        false => format!("you may mean `{meant}`"),
    };
    error.advise(advice).fix(name.span, meant)
}

/// The keyword that the word is in another language, or in other letter case.
fn keyword_meant(word: &str) -> Option<&'static str> {
    let in_other_case = KEYWORDS.iter().find(|keyword| keyword.eq_ignore_ascii_case(word));
    in_other_case.copied().or_else(|| foreign_word(word))
}

fn wrong_word(name: &Name, keyword: &str) -> Diagnostic {
    if keyword.eq_ignore_ascii_case(&name.text) {
        let case = if keyword.starts_with(char::is_uppercase) { "capitals" } else { "lower case" };
        let message = format!("`{keyword}` is written in {case}");
        return did_you_mean(Diagnostic::new(Code::Misspelt, name.span, message), name, keyword);
    }
    foreign(name).advise(format!("FightØn's word for it is `{keyword}`")).fix(name.span, keyword)
}

fn foreign(name: &Name) -> Diagnostic {
    let message = format!("`{}` is a word from another language", name.text);
    Diagnostic::new(Code::ForeignHabit, name.span, message)
}

fn misspelt_keyword(name: &Name, keyword: &str) -> Diagnostic {
    let message = format!("`{}` is not a word that FightØn knows", name.text);
    did_you_mean(Diagnostic::new(Code::Misspelt, name.span, message), name, keyword)
}

fn used_too_early(name: &Name, declared: Span) -> Diagnostic {
    let error = |when: &str| {
        Diagnostic::new(Code::UnknownName, name.span, format!("`{}` is used {when}", name.text))
    };
    if declared.start() < name.span.start() {
        return error("in its own declaration")
            .label("it has no value yet")
            .advise("start it with a value that does not depend on it");
    }
    error("before it is declared")
        .label("used here")
        .related(declared, "declared only here")
        .advise("move the declaration above the first line that uses it")
}

pub fn resembles_return(word: &str) -> bool {
    closest(word, ["return"]).is_some()
}
