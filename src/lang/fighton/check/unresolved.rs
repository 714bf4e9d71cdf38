//! FightØn's messages for a name that is undeclared, or is the wrong kind of thing, where a
//! variable, a quest or a type belongs.

use smol_str::SmolStr;

use super::Checker;
use super::names::{Global, GlobalKind, ScopeKind, VariableInfo};
use super::results::ResultType;
use super::wording::{BASIC_TYPES, TERMINOLOGY};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{FunctionId, Id, Type, VariableId};
use crate::lang::check::messages::{
    self, declare_it, did_you_mean, did_you_mean_any, not_declared, used_too_early,
};
use crate::lang::fighton::ast::{Expr, ExprKind, Name};
use crate::lang::fighton::builtins;
use crate::lang::fighton::parse::DIALECT;
use crate::lang::suggest::closest;
use crate::limits;
use crate::source::Span;

const MAX_PARAMETERS_LISTED: usize = 12;
/// The Boolean literals, `heads` and `tails`.
const COINS: &[&str] = TERMINOLOGY.keywords;

/// How a name is used, which tells what an unknown one may have been meant as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Statement,
    /// It is read. The type is the one that would fit there, if that is known.
    Value(Option<Type>),
    /// It is assigned to. The type is the one to suggest declaring it with.
    Target(Option<Type>),
    Array,
    Tower,
}

/// Keywords that look like a call with `(...)` after them.
const CALLED_WORDS: &[&str] = &["say", "listen", "return", "NOT", "punch", "flight"];

/// Keywords that look like a type with a name after them.
const LEADING_WORDS: &[&str] =
    &["return", "say", "listen", "STOCK", "ultimate", "punch", "flight", "take", "quest", "tower"];

impl Checker<'_> {
    pub fn not_a_variable<T>(
        &mut self,
        name: &Name,
        global: Option<Global>,
        usage: Usage,
    ) -> Option<T> {
        let text = &name.text;
        // A name already reported in an earlier item is probably one missing global, so stay quiet.
        // An assignment to it is still reported, since that may be meant to declare a local.
        let is_repeat = global.is_none()
            && !matches!(usage, Usage::Target(_))
            && self.unknown_variables.contains(text);
        if self.cx.has_deferred_error(text) || is_repeat || self.is_suppressed(name, global) {
            return self.cx.fail_silently();
        }
        let (error, is_provisional) = match global {
            Some(Global { kind: GlobalKind::Quest(quest), .. }) => {
                (self.uncalled_quest(name, quest, usage), true)
            }
            Some(Global { kind: GlobalKind::Tower(tower), span: declared }) => {
                let error = messages::wrong_kind(name, "a tower type", "a variable")
                    .related(declared, "this only lists the members");
                let own =
                    self.advise_tower_variable(error.clone(), Type::Record(tower), name.span, "");
                let variable = format!("{text} my{}{}", text[..1].to_uppercase(), &text[1..]);
                let advice = if self.current.quest == Some(self.cx.program.main) {
                    format!("declare a variable of this type with `{variable};`, and use that")
                } else {
                    format!(
                        "take the tower that you mean as a parameter, `{variable}`, or declare a new one"
                    )
                };
                (own.unwrap_or_else(|| error.advise(advice)), true)
            }
            Some(Global { span: declared, .. }) => (used_too_early(name, declared), false),
            None => {
                let words: &[&str] = match usage {
                    // These keywords make a statement with only a `;` after them.
                    Usage::Statement => &["quit", "skip", "return"],
                    Usage::Value(_) => COINS,
                    _ => &[],
                };
                if let Some(keyword) = DIALECT.keyword_meant(text).filter(|it| words.contains(it)) {
                    return self.cx.fail(wrong_word(name, keyword));
                }
                self.unknown_variable(name, usage, words)
            }
        };
        self.cx.defer(name, error, is_provisional)
    }

    /// Reports the errors that were deferred during one top-level item.
    pub fn report_unresolved(&mut self) {
        for name in self.cx.report_unresolved() {
            self.unknown_variables.insert(name.text.clone());
            if self.current.unexplained.contains(&name.span)
                && self.uses_in_other_quests.len() <= limits::ERRORS
            {
                self.uses_in_other_quests.extend(self.current.quest.map(|quest| (name, quest)));
            }
        }
    }

    /// After all quests are checked, revises "not declared" to "belongs to the quest `f`" if `f`
    /// has a local of that name. If several quests do, the last wins, which favours `PAUSE`.
    pub fn explain_uses_in_other_quests(&mut self) {
        for (name, user) in std::mem::take(&mut self.uses_in_other_quests) {
            let latest = self.variables_named(&name.text).find(|&id| {
                let VariableInfo { quest, scope, .. } = self.info[id];
                quest.is_some_and(|owner| owner != user) && scope != ScopeKind::SprintHeader
            });
            if let Some(variable) = latest {
                self.cx.report.revise(self.out_of_scope(&name, variable, Some(user)));
                self.cx
                    .report
                    .withdraw_warnings(Code::Unused, |it| it.span() == self.info[variable].span);
            }
        }
    }

    /// The error for a quest's name without `(...)`. Only a quest with no parameters gets a fix.
    fn uncalled_quest(&self, name: &Name, quest: FunctionId, usage: Usage) -> Diagnostic {
        let error = messages::wrong_kind(name, "a quest", "a variable");
        let (text, signature) = (&name.text, &self.signatures[quest]);
        let parameters = signature.parameters.iter().map(|(_, name)| name.text.as_str());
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
            Usage::Value(_) if signature.result == ResultType::Nothing => error.advise(format!(
                "it gives no value, so run it as a statement of its own: `{text}(...);`"
            )),
            _ if signature.parameters.is_empty() => error
                .advise("to run the quest, put parentheses after its name")
                .fix(name.span.after(), "()"),
            _ => error.advise(format!(
                "to run the quest, write `{text}(...)`, with a value in the parentheses for `{}`",
                parameters.take(MAX_PARAMETERS_LISTED).collect::<Vec<_>>().join("`, `")
            )),
        }
    }

    /// The error, and whether a declaration further down would replace it. `keywords` are those
    /// that could stand where the name does, and so may be what was meant.
    fn unknown_variable(
        &mut self,
        name: &Name,
        usage: Usage,
        keywords: &[&str],
    ) -> (Diagnostic, bool) {
        let Name { text, span } = name;
        let same_named =
            if self.cx.may_search() { self.variables_named(text).next() } else { None };
        let quest = self.current.quest;
        if let Some(variable) =
            same_named.filter(|&id| quest.is_some() && self.info[id].quest == quest)
        {
            if self.current.declaring == same_named {
                let error = used_too_early(name, self.info[variable].span);
                return (self.advise_running_total(error, variable), false);
            }
            return (self.out_of_scope(name, variable, quest), false);
        }
        let error = not_declared(name, "variable");
        let globals = self.global_names(|kind| matches!(kind, GlobalKind::Variable(_)));
        let names = self.cx.visible_names().chain(globals);
        let fitting = names.filter(|it| it.eq_ignore_ascii_case(text) || self.suits(it, usage));
        let mut similar: Vec<_> =
            self.cx.suggest_all(text, fitting).into_iter().map(SmolStr::new).collect();
        let is_miscased = similar.iter().any(|meant| meant.eq_ignore_ascii_case(text));
        // If a `Hero` variable is visible, `hp` more likely means its member than a quest's local.
        let is_member_here = |&id: &VariableId| {
            matches!(self.info[id].scope, ScopeKind::Tower(tower)
                if !self.visible_variables(|it| it.ty == Type::Record(tower)).is_empty())
        };
        let member = same_named.and_then(|_| self.variables_named(text).find(is_member_here));
        let same_named = member.or(same_named);
        let after_not = text.strip_prefix("NOT").filter(|rest| {
            COINS.contains(rest)
                || self.cx.lookup(rest).is_some()
                || self.globals.contains_key(*rest)
        });
        if !is_miscased && after_not.is_none() && member.is_none() {
            self.current.unexplained.push(*span);
        }
        if similar.is_empty() {
            similar.extend(closest(text, keywords.iter().copied()).map(SmolStr::new));
        }
        let error = match (after_not, same_named, similar.first(), usage) {
            (Some(rest), ..) => {
                error.advise("put a space after `NOT`").fix(*span, format!("NOT {rest}"))
            }
            (_, Some(variable), ..) if !is_miscased => self.out_of_scope(name, variable, quest),
            (.., Usage::Value(Some(Type::Char))) if text.len() == 1 && !is_miscased => error.advise(format!(
                "if you mean the character itself, put it in single quotes: `'{text}'`"
            )),
            (_, _, Some(_), _) => did_you_mean_any(error, name, &similar),
            (.., Usage::Value(Some(Type::Str))) => error.advise(format!(
                "declare it first and give it a value, or if you mean the text itself, put it in double quotes: `\"{text}\"`"
            )),
            (.., Usage::Target(ty)) => {
                self.current.new_target = Some(*span);
                match ty {
                    Some(ty) => declare_it(error, &format!("{} {text};", self.type_word(ty))),
                    None => error.advise(format!(
                        "declare it before you use it, with the type that it needs: `clock {text};` for a whole number, say, or `rope {text};` for text"
                    )),
                }
            }
            (.., Usage::Array) => declare_it(error, &format!("clock {text}[10];")),
            (.., Usage::Tower) => {
                let tower = self.cx.program.records.values().next();
                declare_it(error, &format!("{} {text};", tower.map_or("Hero", |it| &it.name)))
            }
            (.., Usage::Value(Some(ty))) if ty.is_record() => declare_it(error, &format!("{} {text};", self.type_word(ty))),
            (.., Usage::Value(likely)) => {
                let ty = self.type_word(likely.unwrap_or(Type::Int));
                error.advise(format!("declare it before you use it, with its value: `{ty} {text} = ...;`"))
            }
            (.., Usage::Statement) => declare_it(error, &format!("clock {text};")),
        };
        (error, true)
    }

    /// Whether a variable could stand where a misspelt name does.
    fn suits(&self, variable: &str, usage: Usage) -> bool {
        let Some(id) = self.peek_variable(variable) else { return true };
        let variable = &self.cx.program.variables[id];
        match usage {
            Usage::Array => variable.is_array() || variable.ty == Type::Str,
            Usage::Tower => variable.ty.is_record(),
            // `say` asks for a rope, but takes any value.
            Usage::Value(Some(Type::Str)) => !variable.ty.is_record(),
            Usage::Value(Some(ty)) | Usage::Target(Some(ty)) => {
                variable.ty == ty || variable.ty.is_number() && ty.is_number()
            }
            _ => true,
        }
    }

    /// The author's variables and members of this name, wherever they were declared. Latest first.
    pub(super) fn variables_named(&self, name: &str) -> impl Iterator<Item = VariableId> {
        let all = self.cx.program.variables.values().enumerate().rev();
        let named = all.filter(move |(_, it)| it.name == name && !it.is_generated);
        named.map(|(index, _)| VariableId::from_index(index))
    }

    pub fn not_a_quest(
        &mut self,
        name: &Name,
        call: Span,
        arguments: &[Expr],
        is_statement: bool,
    ) -> Diagnostic {
        let Name { text, span } = name;
        let local = self.cx.lookup(text).map(|local| ("variable", local.span));
        let other =
            local.or(self.globals.get(text).map(|global| (global.kind.noun(), global.span)));
        let similar = self.similar_global(text, |kind| matches!(kind, GlobalKind::Quest(_)));
        let is_miscased_quest = similar.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(text));
        match DIALECT.keyword_meant(text).filter(|_| !is_miscased_quest) {
            Some("listen") if !is_statement => {
                let ask = match arguments {
                    [question] if self.cx.source.slice(question.span).starts_with('"') => {
                        format!(
                            "ask with `say({});`, and then ",
                            self.cx.source.slice(question.span)
                        )
                    }
                    _ => String::new(),
                };
                return foreign(name).advise(format!(
                    "{ask}read into your variable with a statement of its own, as in `listen(answer);`"
                ));
            }
            Some(ty @ ("clock" | "hover" | "rune"))
                if let ([value], None, false) = (arguments, other, self.is_strict) =>
            {
                return foreign(name).advise(self.cast_advice(ty, value));
            }
            Some(word) if CALLED_WORDS.contains(&word) => return wrong_word(name, word),
            _ => {}
        }
        if let Some((noun, declared)) = other {
            let error = messages::wrong_kind(name, &format!("a {noun}"), "a quest")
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
        let quests = self.global_names(|kind| matches!(kind, GlobalKind::Quest(_)));
        let mut quests = self.cx.suggest_all(text, quests);
        let count = arguments.len();
        let takes_these = |it: &&str| {
            self.peek_quest(it).is_some_and(|it| self.signatures[it].parameters.len() == count)
        };
        if quests.iter().any(takes_these) {
            quests.retain(takes_these);
        }
        // A built-in quest only gives a value, so renaming a statement such as `sort(a);` is no fix.
        let builtin = builtins::resembling(text, count).filter(|_| !self.is_strict);
        match (similar, builtin) {
            (Some(_), _) if !quests.is_empty() => did_you_mean_any(error, name, &quests),
            (Some(quest), _) => did_you_mean(error, name, &quest),
            (None, Some(builtin)) if is_statement => error.advise(format!(
                "write the quest above `PAUSE`, or store the result of the built-in one: {}",
                builtin.explanation()
            )),
            (None, Some(builtin))
                if builtin.takes(count) && !builtins::FALSE_FRIENDS.contains(&&**text) =>
            {
                error.advise(builtin.explanation()).fix(*span, builtin.name)
            }
            (None, Some(builtin)) => error.advise(builtin.explanation()),
            (None, None) => error.advise(format!(
                "check the spelling, or write the quest above `PAUSE`: \
                 `quest {text}(...) {{ ... }}`"
            )),
        }
    }

    /// What to write for a conversion such as `float(x)`. `ty` is FightØn's word for the type.
    fn cast_advice(&self, ty: &str, value: &Expr) -> String {
        let text = self.cx.source.slice(value.span);
        let is_compound = matches!(value.kind, ExprKind::Binary(..));
        let factor = if is_compound { format!("({text})") } else { text.to_owned() };
        match ty {
            "clock" => format!(
                "for a rope, write `toClock({text})`; for a hover, `floor({text})` to round down \
                 or `round({text})` for the nearest"
            ),
            "hover" => {
                format!("for a clock, write `({factor} * 1.0)`; for a rope, `toHover({text})`")
            }
            _ => format!("for the rune with this ASCII number, write `toRune({text})`"),
        }
    }

    fn advise_on_called_name(&self, error: Diagnostic, name: &Name, call: Span) -> Diagnostic {
        let text = &name.text;
        let is_tower = matches!(self.global_kind(text), Some(GlobalKind::Tower(_)));
        if is_tower && self.cx.lookup(text).is_none() {
            return error
                .advise(format!("declare a variable, as in `{text} one;`, and set its members"));
        }
        let parentheses = Span::new(name.span.end(), call.end());
        let inside = self.cx.source.slice(parentheses).trim().trim_start_matches('(');
        let inside = inside.strip_suffix(')').unwrap_or(inside).trim();
        match self.peek_variable(text).map(|id| &self.cx.program.variables[id]) {
            Some(array) if array.is_array() && !inside.is_empty() => error
                .advise("pick an element with square brackets")
                .fix(parentheses, format!("[{}]", inside.replace(", ", "][").replace(',', "]["))),
            _ if inside.is_empty() => {
                error.advise("to use the variable, write only its name").fix(parentheses, "")
            }
            Some(number) if number.ty.is_number() && inside.contains(['+', '-']) && !inside.contains(',') => {
                error.advise("to multiply, write `*`").fix(name.span.after(), " * ")
            }
            Some(number) if number.ty.is_number() => error.advise(format!(
                "to multiply, write `{text} * ({inside})`; to store a value, write `{text} = {inside};`"
            )),
            _ => error.advise(format!(
                "to use the variable, write only its name; to store a value, write `{text} = {inside};`"
            )),
        }
    }

    /// Reports the error, and returns the type that was surely meant, if there is one.
    pub fn not_a_type(&mut self, name: &Name, global: Option<Global>) -> Option<Type> {
        let Name { text, span } = name;
        if self.cx.should_stop()
            || self.unknown_globals.contains(text)
            || self.is_suppressed(name, global)
        {
            return self.cx.fail_silently();
        }
        let similar = self.similar_global(text, |kind| matches!(kind, GlobalKind::Tower(_)));
        let is_tower = similar.as_ref().is_some_and(|tower| tower.eq_ignore_ascii_case(text));
        let keyword = DIALECT.keyword_meant(text).filter(|_| global.is_none() && !is_tower);
        if let Some(&(keyword, ty, _)) = BASIC_TYPES.iter().find(|basic| Some(basic.0) == keyword) {
            self.cx.report.add(wrong_word(name, keyword));
            return Some(ty);
        }
        let not_a_type = |code| Diagnostic::new(code, *span, format!("`{text}` is not a type"));
        let basic = closest(text, BASIC_TYPES.map(|basic| basic.0));
        if let (Some(basic), None) = (basic, &similar) {
            return self.cx.fail(did_you_mean(not_a_type(Code::Misspelt), name, basic));
        }
        self.unknown_globals.insert(text.clone());
        let types = "the types are `clock` (whole numbers), `hover` (decimals), `coin` (heads or \
                     tails), `rune` (one character), `rope` (text) and your own towers";
        self.cx.fail(match (global, similar) {
            (Some(Global { kind: GlobalKind::Tower(_), span }), _) => used_too_early(name, span),
            (Some(Global { kind, span }), _) => not_a_type(Code::WrongKindOfName)
                .related(span, format!("it is declared here, as a {}", kind.noun()))
                .advise(types),
            (None, Some(tower)) => did_you_mean(not_a_type(Code::UnknownName), name, &tower),
            (None, None) => not_a_type(Code::UnknownName).advise(types),
        })
    }

    /// Reports a misspelt keyword that parses as a type, as in `retrun total;`. Returns whether it
    /// reported an error.
    pub fn report_keyword_as_type(&mut self, name: &Name) -> bool {
        let text = &name.text;
        if self.globals.contains_key(text) || self.is_global_suppressed(text) {
            return false;
        }
        let exact = DIALECT.keyword_meant(text);
        let keyword = exact.or_else(|| closest(text, DIALECT.keywords.iter().copied()));
        let Some(keyword) = keyword.filter(|word| LEADING_WORDS.contains(word)) else {
            return false;
        };
        if self.similar_global(text, |kind| matches!(kind, GlobalKind::Tower(_))).is_some() {
            return false;
        }
        let error = if exact.is_some() { wrong_word } else { misspelt_keyword };
        self.cx.report.add(error(name, keyword));
        true
    }

    pub fn is_global_suppressed(&self, quest_or_tower: &str) -> bool {
        self.unknown_globals.contains(quest_or_tower) || self.cx.is_suppressed(quest_or_tower)
    }

    /// Whether a syntax error, such as a declaration below `PAUSE`, is the real cause.
    fn is_suppressed(&self, name: &Name, global: Option<Global>) -> bool {
        global.zip(self.pause).is_some_and(|(global, pause)| global.span.start() > pause.start())
            || self.cx.is_suppressed(&name.text)
    }

    fn similar_global(&self, name: &str, is_wanted: fn(GlobalKind) -> bool) -> Option<SmolStr> {
        self.cx.suggest(name, self.global_names(is_wanted)).map(SmolStr::new)
    }

    fn global_names(&self, is_wanted: fn(GlobalKind) -> bool) -> impl Iterator<Item = &str> {
        let wanted = self.globals.iter().filter(move |(_, global)| is_wanted(global.kind));
        wanted.map(|(name, _)| name.as_str())
    }
}

impl GlobalKind {
    fn noun(self) -> &'static str {
        match self {
            GlobalKind::Quest(_) => "quest",
            GlobalKind::Tower(_) => "tower type",
            _ => "variable",
        }
    }
}

/// The error for a keyword that is in the wrong letter case, or is another language's.
fn wrong_word(name: &Name, keyword: &str) -> Diagnostic {
    if keyword.eq_ignore_ascii_case(&name.text) {
        let case = if keyword.starts_with(char::is_uppercase) { "capitals" } else { "lower case" };
        let message = format!("`{keyword}` is written in {case}");
        return did_you_mean(Diagnostic::new(Code::Misspelt, name.span, message), name, keyword);
    }
    foreign(name).advise(format!("FightØn's word for it is `{keyword}`")).fix(name.span, keyword)
}

pub fn foreign(name: &Name) -> Diagnostic {
    let message = format!("`{}` is a word from another language", name.text);
    Diagnostic::new(Code::ForeignSyntax, name.span, message)
}

fn misspelt_keyword(name: &Name, keyword: &str) -> Diagnostic {
    let message = format!("`{}` is not a word that FightØn knows", name.text);
    did_you_mean(Diagnostic::new(Code::Misspelt, name.span, message), name, keyword)
}
