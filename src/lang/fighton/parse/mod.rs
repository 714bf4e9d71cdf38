//! From text to the syntax tree, by way of `lang::syntax`.
//!
//! `build` makes phrases from what the grammar matched, `context` scores repaired ones, and `items`
//! and `bodies` nest them.

mod bodies;
mod build;
mod context;
mod dialect;
mod expression;
mod items;
mod lexicon;
mod literal;
mod mistakes;
mod outline;
mod phrase;
mod recover;
#[cfg(test)]
mod tests;

pub use dialect::DIALECT;
pub use lexicon::tokens;
pub use outline::tree;

use context::ParseContext;
use phrase::{Marker, OwnHead, PhraseKind};

use super::ast::{Expr, Program, StatementKind};
use crate::diagnostic::Report;
use crate::lang::syntax::ast::Choice;
use crate::lang::syntax::phrase::Placement;
use crate::lang::syntax::repair::Cost;
use crate::lang::syntax::{
    self, Dialect, Fixity, PhraseBuilder, PhraseReader, Rules, Syntax, TreeBuilder, rules,
};
use crate::source::{Source, Span};

/// Parses, and recovers from any errors.
pub fn parse(source: &Source, report: &mut Report) -> Program {
    parse_in(ParseContext::default(), source, report)
}

/// The program if its syntax is right, whatever its names mean, or else the syntax errors.
pub fn syntax_only(source: &Source) -> (Option<Program>, Report) {
    let mut report = Report::default();
    let program = parse_in(ParseContext::trusting_types(), source, &mut report);
    ((report.error_count() == 0).then_some(program), report)
}

fn parse_in(context: ParseContext, source: &Source, report: &mut Report) -> Program {
    let (items, recovery) = syntax::parse_with(Fighton(context), source, report, items::items);
    Program { items, recovery }
}

type Pair<'t> = pest::iterators::Pair<'t, Rule>;

#[derive(pest_derive::Parser)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/fighton/grammar.pest"]
struct Fighton(ParseContext);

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

    fn phrase(builder: &PhraseBuilder<Self>, pair: Pair) -> Option<PhraseKind> {
        builder.kind(pair)
    }

    fn compound(
        tree: &mut TreeBuilder<Self>,
        own_head: OwnHead,
        head: Span,
    ) -> Option<StatementKind> {
        tree.compound(own_head, head)
    }

    fn choice(_: &mut TreeBuilder<Self>, choice: Choice<Expr, StatementKind>) -> StatementKind {
        StatementKind::Punch(choice)
    }

    fn misplaced_marker(
        tree: &mut TreeBuilder<Self>,
        marker: Marker,
        span: Span,
    ) -> Option<StatementKind> {
        tree.misplaced_marker(marker, span)
    }

    fn likely_rule(text: &str) -> Option<Rule> {
        likely_rule(text)
    }

    fn note(&mut self, kind: &PhraseKind, placement: Placement) {
        self.0.note(kind, placement);
    }

    fn is_suspect(&self, kind: &PhraseKind) -> bool {
        self.0.is_suspect(kind)
    }

    fn cost_here(&self, kind: &PhraseKind, indent: u16) -> Cost {
        self.0.cost_here(kind, indent)
    }

    fn phrase_cost(&self, kind: &PhraseKind) -> Cost {
        self.0.phrase_cost(kind)
    }

    fn recover(reader: &mut PhraseReader<Self>) -> bool {
        recover::skip_text_after_end(reader) || recover::skip_delimiter_brace(reader)
    }

    fn is_misleading(guess: &PhraseKind, written: &str) -> bool {
        recover::is_misleading(guess, written)
    }

    fn head_with(keyword: &str, value: Expr) -> Option<OwnHead> {
        match keyword {
            "bag" => Some(OwnHead::Bag(value)),
            "flight" => Some(OwnHead::Flight(value)),
            _ => None,
        }
    }

    fn marker_with(keyword: &str, value: Expr) -> Option<Marker> {
        (keyword == "item").then_some(Marker::Label(Some(value)))
    }
}

/// The kind of phrase to try first, going by the first word.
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
        word if word.starts_with(char::is_uppercase) => return None,
        _ => Rule::action_statement,
    })
}
