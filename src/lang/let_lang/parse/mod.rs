//! Parses Let with `lang::syntax`, and names its tokens and tree nodes for display.

mod dialect;
#[cfg(test)]
mod tests;

pub use dialect::DIALECT;

use pest::iterators::Pair;

use super::ast::{Body, Statement, StatementKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::ast::{Choice, Expr, Name};
use crate::lang::syntax::operands::OperandKind;
use crate::lang::syntax::outline::{Outline, branch, labelled};
use crate::lang::syntax::phrase::{Head, Phrase};
use crate::lang::syntax::repair::{Cost, ODD};
use crate::lang::syntax::tokens::{INVALID, TokenKind, TokenName};
use crate::lang::syntax::{
    Companion, Dialect, Fixity, Outliner, PhraseBuilder, Recover, Rules, Syntax, TreeBuilder, rules,
};
use crate::source::{Class, Node, Span};

#[derive(pest_derive::Parser, Default)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/let_lang/grammar.pest"]
pub struct Let;

/// The `{` of a plain block.
pub struct Block;

/// The `^^ count;` after a plain block, which repeats it.
pub struct Repeat(Expr);

impl Syntax for Let {
    type Rule = Rule;
    type Expr = Expr;
    type Statement = StatementKind;
    type OwnHead = Block;
    type Marker = Repeat;
    type TreeState = ();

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

    fn phrase(builder: &PhraseBuilder<Self>, pair: Pair<Rule>) -> Option<Phrase<Self>> {
        let last_name = |pair| Some(builder.name(&builder.children(pair).last()?));
        Some(match pair.as_rule() {
            Rule::open => Phrase::open(Block),
            Rule::repeat => Phrase::Marker(Repeat(builder.last_value(pair)?)),
            Rule::declaration => Phrase::Simple(StatementKind::Let(last_name(pair)?)),
            Rule::read => Phrase::Simple(StatementKind::Read(last_name(pair)?)),
            Rule::print => Phrase::Simple(StatementKind::Print(builder.last_value(pair)?)),
            _ => {
                let mut parts = builder.children(pair);
                let name = builder.name(&parts.next()?);
                Phrase::Simple(StatementKind::Assign(name, builder.value(parts.next()?)))
            }
        })
    }

    fn keyword(_: &Block) -> &'static str {
        "{"
    }

    /// `"{" statement* "}" ("^^" expression ";")?`
    fn compound(tree: &mut TreeBuilder<Self>, _: Block, head: Span) -> Option<StatementKind> {
        let mut body = tree.body(head);
        let is_repeat = |kind: &Phrase<Self>| matches!(kind, Phrase::Marker(_));
        tree.drop_semicolon_before(is_repeat);
        let tail = tree.next_after_comments(is_repeat, &mut body.statements);
        let count = match tail.map(|phrase| phrase.kind) {
            Some(Phrase::Marker(Repeat(count))) => Some(count),
            _ => None,
        };
        Some(StatementKind::Block(body, count))
    }

    fn choice(tree: &mut TreeBuilder<Self>, choice: Choice<Expr, StatementKind>) -> StatementKind {
        let end = tree.last;
        for (_, body) in choice.arms.iter().skip(1) {
            report_else_if(tree, body, end);
        }
        StatementKind::If(choice)
    }

    fn report_misplaced(tree: &mut TreeBuilder<Self>, _: Repeat, span: Span) {
        let sign = Span::new(span.start(), span.end().min(span.start() + "^^".len()));
        if !tree.has_repaired_braces {
            let error = Diagnostic::new(Code::Misplaced, sign, "this `^^` has no block to repeat")
                .label("it must come straight after the `}` of a plain block")
                .advise("put what is to repeat in braces of its own, as in `{ print(1); } ^^ 3;`");
            tree.report(error);
        }
    }
}

impl Recover for Let {
    /// Penalises a repair that leaves a bare `{`, which more probably belongs to an `if` or `else`.
    fn phrase_cost(&self, kind: &Phrase<Self>) -> Cost {
        if matches!(kind, Phrase::Open(Head::Own(Block))) { ODD } else { 0 }
    }

    fn marker_with(keyword: &str, count: Expr) -> Option<Repeat> {
        (keyword == "^^").then_some(Repeat(count))
    }
}

impl Companion for Let {
    fn operand_kind(operand: &Pair<Rule>) -> OperandKind {
        match operand.as_rule() {
            Rule::name => OperandKind::Name,
            Rule::group => OperandKind::Group,
            _ => OperandKind::Double, // Let's only literals are numbers, and all are doubles.
        }
    }

    fn token_name(kind: TokenKind, written: &str) -> TokenName {
        match (kind, DIALECT.spelling(written)) {
            (TokenKind::Comment, _) => ("COMMENT", Class::Comment),
            (TokenKind::Number, _) if written.contains('.') => ("NUM_FLOAT", Class::Number),
            (TokenKind::Number, _) => ("NUM_INT", Class::Number),
            (TokenKind::Word, Some(_)) => ("KEY", Class::Keyword),
            (TokenKind::Word, _) => Self::if_exactly(Rule::name, written, ("ID", Class::Name)),
            (_, Some("^^")) => ("REPEAT", Class::Symbol),
            (_, Some("=")) => ("ASSIGN", Class::Symbol),
            (_, Some("(" | ")" | "{" | "}" | ";" | ",")) => ("SEP", Class::Symbol),
            (_, Some("==" | "!=" | "<=" | ">=")) => ("OP2", Class::Symbol),
            (_, Some(_)) => ("OP1", Class::Symbol),
            (_, None) => INVALID,
        }
    }

    fn node(show: &Outliner<Self>, Statement { kind, span }: Statement) -> Option<Node> {
        let variable = |name: Name| show.leaf("ID", name.span, Class::Name);
        Some(match kind {
            StatementKind::Trivia(_) | StatementKind::Lost => return None,
            StatementKind::Let(name) => branch("let", span, [variable(name)]),
            StatementKind::Read(name) => branch("read", span, [variable(name)]),
            StatementKind::Print(value) => branch("print", span, [show.expression(value)]),
            StatementKind::Assign(name, value) => {
                let sides = [variable(name), show.expression(value)];
                labelled(branch("assign", span, sides), "=", Class::Symbol)
            }
            StatementKind::If(choice) => show.choice(choice, ["if", "if", "else"])?,
            StatementKind::Block(body, None) => show.block(body),
            StatementKind::Block(body, Some(count)) => {
                branch("repeat", span.to(count.span), [show.body(body), show.role("count", count)])
            }
        })
    }
}

/// Reports an `else if`, which parses but is not Let. `end` is the last `}` of the whole chain.
/// An arm written with `elif` is skipped, since the repair to `else if` already gave an error.
fn report_else_if(tree: &mut TreeBuilder<Let>, arm: &Body, end: Span) {
    let mut words = DIALECT.tokens(tree.source.slice(arm.head));
    let (Some("else"), Some(second)) = (words.next().map(|it| it.text), words.next()) else {
        return;
    };
    if second.text == "if" {
        let place = Span::new(arm.head.start(), arm.head.start() + second.end());
        let line = tree.source.line_of(end.end());
        tree.report(
            Diagnostic::new(Code::ForeignSyntax, place, "Let has no `else if`")
                .advise(format!("write `else {{ if`, and add one more `}}` on line {line}"))
                .fix(Span::at(arm.head.start() + second.start), "{ "),
        );
    }
}
