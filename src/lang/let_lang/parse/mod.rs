//! From text to the syntax tree, by way of `lang::syntax`.

mod dialect;
mod habits;
mod outline;
#[cfg(test)]
mod tests;

pub use dialect::DIALECT;

use pest::iterators::Pair;

use super::ast::{Body, StatementKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::ast::{Choice, Expr};
use crate::lang::syntax::phrase::{Head, Kind, Mark, Opening};
use crate::lang::syntax::repair::{Cost, ODD};
use crate::lang::syntax::terms::{Term, Terms};
use crate::lang::syntax::{Assembler, Builder, Dialect, Fixity, Rules, Syntax, rules};
use crate::source::Span;

#[derive(pest_derive::Parser, Default)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/let_lang/grammar.pest"]
pub struct Let;

/// The `{` of a plain block.
pub struct Block;

/// The `^^ count;` after one.
pub struct Repeat(Expr);

impl Opening for Block {
    fn keyword(&self) -> &'static str {
        "{"
    }
}

impl Mark for Repeat {
    fn is_tail(&self) -> bool {
        true
    }
}

impl Syntax for Let {
    type Rule = Rule;
    type Grammar = Self;
    type Expr = Expr;
    type Statement = StatementKind;
    type Opening = Block;
    type Mark = Repeat;
    type Assembly = ();

    const DIALECT: &'static Dialect = DIALECT;
    const RULES: Rules<Rule> = rules!(if_head, else_if_head, else_head);
    const PRECEDENCE: &'static [(Fixity, &'static [Rule])] = &[
        (Fixity::Left, &[Rule::equality]),
        (Fixity::Left, &[Rule::order]),
        (Fixity::Left, &[Rule::sum]),
        (Fixity::Left, &[Rule::product]),
        (Fixity::Prefix, &[Rule::sign]),
        (Fixity::Right, &[Rule::power]),
    ];

    fn phrase(builder: &Builder<Self>, pair: Pair<Rule>) -> Option<Kind<Self>> {
        let last_name = |pair| Some(builder.name(&builder.children(pair).last()?));
        Some(match pair.as_rule() {
            Rule::open => Kind::Open(Head::Own(Block)),
            Rule::repeat => Kind::Mark(Repeat(builder.last_value(pair)?)),
            Rule::declaration => Kind::Simple(StatementKind::Let(last_name(pair)?)),
            Rule::read => Kind::Simple(StatementKind::Read(last_name(pair)?)),
            Rule::print => Kind::Simple(StatementKind::Print(builder.last_value(pair)?)),
            _ => {
                let mut parts = builder.children(pair);
                let name = builder.name(&parts.next()?);
                Kind::Simple(StatementKind::Assign(name, builder.value(parts.next()?)))
            }
        })
    }

    fn compound(assembler: &mut Assembler<Self>, _: Block, head: Span) -> Option<StatementKind> {
        let mut body = assembler.body(head);
        let is_repeat = |kind: &Kind<Self>| matches!(kind, Kind::Mark(_));
        assembler.drop_semicolon_before(is_repeat);
        let tail = assembler.next_after_comments(is_repeat, &mut body.statements);
        let count = match tail.map(|phrase| phrase.kind) {
            Some(Kind::Mark(Repeat(count))) => Some(count),
            _ => None,
        };
        Some(StatementKind::Block(body, count))
    }

    fn choice(
        assembler: &mut Assembler<Self>,
        choice: Choice<Expr, StatementKind>,
    ) -> StatementKind {
        let end = assembler.last;
        for (_, body) in choice.arms.iter().skip(1) {
            report_else_if(assembler, body, end);
        }
        StatementKind::If(choice)
    }

    fn stray(assembler: &mut Assembler<Self>, _: Repeat, span: Span) -> Option<StatementKind> {
        let sign = Span::new(span.start(), span.end().min(span.start() + "^^".len()));
        if !assembler.has_mended_braces {
            assembler.report(
                Diagnostic::new(Code::Misplaced, sign, "this `^^` has no block to repeat")
                    .label("it must come straight after the `}` of a plain block")
                    .advise(
                        "put what is to repeat in braces of its own, as in `{ print(1); } ^^ 3;`",
                    ),
            );
        }
        assembler.lose_from(span);
        Some(StatementKind::Lost)
    }

    /// A `{` that a repair leaves on its own was more probably meant to belong to a head.
    fn oddity_anywhere(&self, kind: &Kind<Self>) -> Cost {
        if matches!(kind, Kind::Semicolon | Kind::Open(Head::Own(Block))) { ODD } else { 0 }
    }

    fn mark_with(keyword: &str, count: Expr) -> Option<Repeat> {
        (keyword == "^^").then_some(Repeat(count))
    }
}

impl Terms for Let {
    fn term(operand: &Pair<Rule>) -> Term {
        match operand.as_rule() {
            Rule::name => Term::Name,
            Rule::group => Term::Group,
            _ => Term::Double,
        }
    }
}

/// `end` is the last `}` of the whole choice. An arm that was written another way has been reported.
fn report_else_if(assembler: &mut Assembler<Let>, arm: &Body, end: Span) {
    let mut words = DIALECT.tokens(assembler.source.slice(arm.head));
    let (Some("else"), Some(second)) = (words.next().map(|it| it.text), words.next()) else {
        return;
    };
    if second.text == "if" {
        let place = Span::new(arm.head.start(), arm.head.start() + second.end());
        let line = assembler.source.line_of(end.end());
        assembler.report(
            Diagnostic::new(Code::ForeignHabit, place, "Let has no `else if`")
                .advise(format!("write `else {{ if`, and add one more `}}` on line {line}"))
                .fix(Span::at(arm.head.start() + second.start), "{ "),
        );
    }
}
