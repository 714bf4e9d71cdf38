//! What each phrase says about where bodies end: its role, its place on the line, and its names.

use rustc_hash::FxHashMap;

use crate::lang::syntax::phrase::{Head, MarkerKind, Phrase, PlacedPhrase, Placement};
use crate::lang::syntax::tokens::Token;
use crate::lang::syntax::{Dialect, Syntax};
use crate::source::Source;

/// The keywords, in any of the languages, that leave a loop or its current round.
const LOOP_JUMPS: &[&str] = &["quit", "skip", "break", "continue", "run"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Open(BodyKind),
    Close,
    Semicolon,
    Tail,
    Label,
    Declaration,
    Return { has_value: bool },
    LoopJump,
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BodyKind {
    If,
    ElseIf,
    Else,
    Function,
    Record,
    Switch,
    Loop,
    /// A body that a tail may continue: a plain block, or the body of a `take`.
    Block,
    /// Any other body that is allowed only at the top level.
    Definition,
}

/// A phrase of code. `declares` and `uses` hold variables' names, as numbered by `clues`.
pub struct Clue {
    /// Its index among all the phrases.
    pub index: usize,
    pub role: Role,
    pub placement: Placement,
    pub is_global: bool,
    pub declares: Vec<usize>,
    pub uses: Vec<usize>,
}

impl Role {
    /// Whether the phrase continues the body before it, as in `} else {` or `};`.
    pub fn continues(self) -> bool {
        matches!(self, Role::Open(BodyKind::ElseIf | BodyKind::Else) | Role::Tail | Role::Semicolon)
    }
}

/// The clues in these numbered phrases, and how many different names they hold.
pub fn clues<'p, S: Syntax + 'p>(
    code: impl Iterator<Item = (usize, &'p PlacedPhrase<S>)>,
    source: &Source,
) -> (Vec<Clue>, usize) {
    let mut numbers = FxHashMap::default();
    let mut clues = Vec::new();
    for (index, phrase) in code {
        let tokens: Vec<_> = S::DIALECT.tokens(source.slice(phrase.span)).collect();
        let role = role(&phrase.kind, &tokens);
        let (mut declares, mut uses) = (Vec::new(), Vec::new());
        for (name, is_declared) in variables(S::DIALECT, &tokens, role) {
            let next = numbers.len();
            let list = if is_declared { &mut declares } else { &mut uses };
            list.push(*numbers.entry(name).or_insert(next));
        }
        let role =
            if role == Role::Other && !declares.is_empty() { Role::Declaration } else { role };
        let is_global = matches!(&phrase.kind, Phrase::Open(head) if head.is_global());
        clues.push(Clue { index, role, placement: phrase.placement, is_global, declares, uses });
    }
    (clues, numbers.len())
}

fn role<S: Syntax>(kind: &Phrase<S>, tokens: &[Token]) -> Role {
    let keyword = tokens.first().filter(|it| it.is_keyword).map_or("", |it| it.text);
    match kind {
        Phrase::Open(head) => Role::Open(body_kind(head)),
        Phrase::Close => Role::Close,
        Phrase::Semicolon => Role::Semicolon,
        _ if kind.is_marker(MarkerKind::Tail) => Role::Tail,
        _ if kind.is_marker(MarkerKind::Label) => Role::Label,
        _ if keyword == "return" => {
            Role::Return { has_value: tokens.get(1).is_some_and(|it| it.text != ";") }
        }
        _ if LOOP_JUMPS.contains(&keyword) => Role::LoopJump,
        _ => Role::Other,
    }
}

fn body_kind<S: Syntax>(head: &Head<S>) -> BodyKind {
    let (dialect, is_in) = (S::DIALECT, |words: &[&str]| words.contains(&head.keyword()));
    match head {
        Head::If(_) => BodyKind::If,
        Head::ElseIf(_) => BodyKind::ElseIf,
        Head::Else => BodyKind::Else,
        _ if is_in(dialect.functions) => BodyKind::Function,
        _ if is_in(dialect.record_keywords) => BodyKind::Record,
        _ if head.is_global() => BodyKind::Definition,
        _ if is_in(dialect.switch_keywords) => BodyKind::Switch,
        _ if is_in(dialect.condition_keywords)
            || is_in(&["for"]) // PukiMO's `for (i in 1 to n)` is in neither list.
            || is_in(dialect.for_keywords) =>
        {
            BodyKind::Loop
        }
        _ => BodyKind::Block,
    }
}

/// The variables in a phrase, each with whether it is declared there, judging by tokens alone.
fn variables<'t>(dialect: &Dialect, tokens: &[Token<'t>], role: Role) -> Vec<(&'t str, bool)> {
    let text = |at: usize| tokens.get(at).map_or("", |it| it.text);
    let (mut found, mut depth, mut declarators_depth) = (Vec::new(), 0, None);
    for (at, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            ";" => declarators_depth = None,
            _ => {}
        }
        let previous = at.checked_sub(1).map(|at| tokens[at]);
        let before = previous.map_or("", |it| it.text);
        // In `Hero lead`, the name `Hero` is a type. In `for (i in`, the name `i` is not.
        let is_type = tokens.get(at + 1).is_some_and(|it| it.is_name() && it.text != "in");
        let is_other = is_type || text(at + 1) == "(" || dialect.name_prefixes.contains(&before);
        if !token.is_name() || is_other {
            continue;
        }
        let follows_type = dialect.types.contains(&before) || at == 1 && tokens[0].is_name();
        let is_declared = match role {
            Role::Open(BodyKind::Function) => true,
            Role::Return { .. } => false,
            _ if follows_type => true,
            _ => text(at + 1) == "in" || before == "," && declarators_depth == Some(depth),
        };
        if is_declared {
            declarators_depth = Some(depth);
        }
        found.push((token.text, is_declared));
    }
    found
}
