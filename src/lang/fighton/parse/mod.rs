//! From text to the syntax tree, by way of `lang::syntax`.
//!
//! `build` makes phrases from what the grammar matched, `context` judges repaired ones, and
//! `assemble` and `bodies` nest them.

mod assemble;
mod bodies;
mod build;
mod context;
mod dialect;
mod expression;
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

use context::Context;
use phrase::{Kind, Mark, Opening};

use super::ast::{Expr, Program, StatementKind};
use crate::diagnostic::Report;
use crate::lang::syntax::ast::Choice;
use crate::lang::syntax::phrase::Layout;
use crate::lang::syntax::repair::Cost;
use crate::lang::syntax::{
    self, Assembler, Builder, Dialect, Fixity, Reader, Rules, Syntax, rules,
};
use crate::source::{Source, Span};

/// As much of the program as can be made out.
pub fn parse(source: &Source, report: &mut Report) -> Program {
    parse_in(Context::default(), source, report)
}

/// The program if its syntax is right, whatever its names mean, or else the syntax errors.
pub fn syntax_only(source: &Source) -> (Option<Program>, Report) {
    let mut report = Report::default();
    let program = parse_in(Context::trusting_types(), source, &mut report);
    ((report.error_count() == 0).then_some(program), report)
}

fn parse_in(context: Context, source: &Source, report: &mut Report) -> Program {
    let (items, recovery) = syntax::parse_with(Fighton(context), source, report, assemble::items);
    Program { items, recovery }
}

type Pair<'t> = pest::iterators::Pair<'t, Rule>;

#[derive(pest_derive::Parser)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/fighton/grammar.pest"]
struct Fighton(Context);

impl Syntax for Fighton {
    type Rule = Rule;
    type Grammar = Self;
    type Expr = Expr;
    type Statement = StatementKind;
    type Opening = Opening;
    type Mark = Mark;
    type Assembly = assemble::Assembly;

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

    fn phrase(builder: &Builder<Self>, pair: Pair) -> Option<Kind> {
        builder.kind(pair)
    }

    fn compound(
        assembler: &mut Assembler<Self>,
        opening: Opening,
        head: Span,
    ) -> Option<StatementKind> {
        assembler.compound(opening, head)
    }

    fn choice(_: &mut Assembler<Self>, choice: Choice<Expr, StatementKind>) -> StatementKind {
        StatementKind::Punch(choice)
    }

    fn stray(assembler: &mut Assembler<Self>, mark: Mark, span: Span) -> Option<StatementKind> {
        assembler.stray(mark, span)
    }

    fn likely_rule(text: &str) -> Option<Rule> {
        likely_rule(text)
    }

    fn note(&mut self, kind: &Kind, layout: Layout) {
        self.0.note(kind, layout);
    }

    fn is_suspect(&self, kind: &Kind) -> bool {
        self.0.is_suspect(kind)
    }

    fn oddity(&self, kind: &Kind, indent: u16) -> Cost {
        self.0.oddity(kind, indent)
    }

    fn oddity_anywhere(&self, kind: &Kind) -> Cost {
        self.0.oddity_anywhere(kind)
    }

    fn recover(reader: &mut Reader<Self>) -> bool {
        recover::skips_epilogue(reader) || recover::skips_frame_brace(reader)
    }

    fn is_misleading(guess: &Kind, written: &str) -> bool {
        recover::is_misleading(guess, written)
    }

    fn head_with(keyword: &str, value: Expr) -> Option<Opening> {
        match keyword {
            "bag" => Some(Opening::Bag(value)),
            "flight" => Some(Opening::Flight(value)),
            _ => None,
        }
    }

    fn mark_with(keyword: &str, value: Expr) -> Option<Mark> {
        (keyword == "item").then_some(Mark::Label(Some(value)))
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
