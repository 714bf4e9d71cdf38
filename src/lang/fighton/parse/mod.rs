//! From text to the syntax tree, by way of `lang::syntax`.
//!
//! `build` makes phrases from what the grammar matched, `recover` scores repaired ones, and `items`
//! and `bodies` nest them.

mod bodies;
mod build;
mod dialect;
mod format;
mod items;
mod lists;
mod mistakes;
mod outline;
mod recover;
mod statements;
#[cfg(test)]
mod tests;
mod untyped;
mod values;

pub use dialect::DIALECT;
pub use outline::{tokens, tree};

use recover::BodyKind;

use std::cell::OnceCell;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::ast::{Expr, Loop, Name, Program, Quest, StatementKind};
use crate::diagnostic::Report;
use crate::ir::LoopStyle;
use crate::lang::syntax::ast::Choice;
use crate::lang::syntax::phrase::{self, MarkerKind};
use crate::lang::syntax::{
    self, Dialect, Fixity, PhraseBuilder, Rules, Syntax, TreeBuilder, rules,
};
use crate::source::{Source, Span};

pub fn parse(source: &Source, report: &mut Report) -> Program {
    parse_in(Fighton::default(), source, report)
}

/// The program if its syntax is right, whatever its names mean, or else the syntax errors.
pub fn syntax_only(source: &Source) -> (Option<Program>, Report) {
    let mut report = Report::default();
    let program =
        parse_in(Fighton { trusts_types: true, ..Fighton::default() }, source, &mut report);
    ((report.error_count() == 0).then_some(program), report)
}

fn parse_in(context: Fighton, source: &Source, report: &mut Report) -> Program {
    let (items, recovery) = syntax::parse_with(context, source, report, |tree| tree.program());
    Program { items, recovery }
}

type Pair<'t> = pest::iterators::Pair<'t, Rule>;
type PlacedPhrase = phrase::PlacedPhrase<Fighton>;
type Phrase = phrase::Phrase<Fighton>;
type Head = phrase::Head<Fighton>;

enum Marker {
    /// The `flight (...);` that ends a `take`.
    TakeTail(Expr),
    /// An `item`, or with `None` the `potion`.
    Label(Option<Expr>),
    Start,
    Pause,
    Play,
    End,
}

/// A head other than `punch`, `kick` or `ultimate`. A quest's or loop's body is still empty here.
enum OwnHead {
    Quest(Box<Quest>),
    Tower(Name),
    Bag(Expr),
    Loop(Box<Loop>),
}

/// The pest parser. Its fields track where in the program parsing is, for `recover.rs`.
#[derive(pest_derive::Parser, Default)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/fighton/grammar.pest"]
struct Fighton {
    /// The bodies that are open, outermost first.
    open: Vec<BodyKind>,
    just_closed: Option<BodyKind>,
    /// The indentation of a `punch`, directly in a bag, that an `ultimate` could still continue.
    punch_in_bag: Option<u16>,
    /// The names of the towers and quests so far.
    globals: FxHashSet<SmolStr>,
    /// All the file's quest names. Collected only when a call such as `puts(a)` may be either the
    /// author's own quest or another language's function.
    quests: OnceCell<FxHashSet<SmolStr>>,
    /// Whether to accept any name as a tower type, as the grammar does. If false, an unknown type,
    /// as in `else x = 1;`, is suspected of being a mistaken keyword.
    trusts_types: bool,
    /// Whether a `PAUSE` has been seen. `PLAY` does not clear it.
    in_pause: bool,
    /// Whether the latest delimiter is an `END` that comes after `PAUSE`.
    has_ended: bool,
}

impl Syntax for Fighton {
    type Rule = Rule;
    type Expr = Expr;
    type Statement = StatementKind;
    type OwnHead = OwnHead;
    type Marker = Marker;
    type TreeState = items::TreeState;

    const DIALECT: &'static Dialect = DIALECT;
    const RULES: Rules<Rule> = rules!(punch_head, kick_head, ultimate_head);
    const PRECEDENCE: &'static [(Fixity, &'static [Rule])] = &[
        (Fixity::Right, &[Rule::assign]),
        (Fixity::Left, &[Rule::or]),
        (Fixity::Left, &[Rule::and]),
        (Fixity::Left, &[Rule::equality]),
        (Fixity::Left, &[Rule::order]),
        (Fixity::Left, &[Rule::sum]),
        (Fixity::Left, &[Rule::product]),
        (Fixity::Prefix, &[Rule::negate, Rule::not]),
        (Fixity::Postfix, &[Rule::step, Rule::index, Rule::member]),
        (Fixity::Call, &[Rule::call]),
    ];

    fn phrase(builder: &PhraseBuilder<Self>, pair: Pair) -> Option<Phrase> {
        builder.kind(pair)
    }

    fn keyword(head: &OwnHead) -> &'static str {
        match head {
            OwnHead::Quest(_) => "quest",
            OwnHead::Tower(_) => "tower",
            OwnHead::Bag(_) => "bag",
            OwnHead::Loop(it) if it.style == LoopStyle::For => "sprint",
            OwnHead::Loop(it) if it.style == LoopStyle::While => "flight",
            OwnHead::Loop(_) => "take",
        }
    }

    fn is_global(head: &OwnHead) -> bool {
        matches!(head, OwnHead::Quest(_) | OwnHead::Tower(_))
    }

    fn marker_kind(marker: &Marker) -> MarkerKind {
        match marker {
            Marker::TakeTail(_) => MarkerKind::Tail,
            Marker::Label(_) => MarkerKind::Label,
            Marker::Pause => MarkerKind::BodyDelimiter,
            Marker::Start | Marker::Play | Marker::End => MarkerKind::Delimiter,
        }
    }

    fn compound(tree: &mut TreeBuilder<Self>, head: OwnHead, span: Span) -> Option<StatementKind> {
        tree.compound(head, span)
    }

    fn choice(_: &mut TreeBuilder<Self>, choice: Choice<Expr, StatementKind>) -> StatementKind {
        StatementKind::Punch(choice)
    }

    fn report_misplaced(tree: &mut TreeBuilder<Self>, marker: Marker, span: Span) {
        tree.report_misplaced(marker, span);
    }

    fn likely_rule(text: &str) -> Option<Rule> {
        Some(match text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next()? {
            "clock" | "hover" | "coin" | "rune" | "rope" | "STOCK" => Rule::declaration,
            "say" => Rule::say,
            "listen" => Rule::listen,
            "return" => Rule::return_statement,
            "quit" => Rule::quit,
            "quest" => Rule::quest_head,
            "punch" => Rule::punch_head,
            "kick" => Rule::kick_head,
            "ultimate" => Rule::ultimate_head,
            "item" => Rule::item_head,
            "sprint" => Rule::sprint_head,
            "flight" => Rule::flight_head,
            "" | "bag" | "potion" | "take" | "skip" | "tower" => return None,
            word if word.starts_with(char::is_uppercase) => return None, // Such as `END` or `Hero`.
            _ => Rule::action_statement,
        })
    }
}
