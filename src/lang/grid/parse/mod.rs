//! Parses GRID with `lang::syntax`, and names its tokens and nodes, as `ft2c tree` shows them.

mod dialect;
#[cfg(test)]
mod tests;

pub use dialect::DIALECT;

use std::convert::Infallible;
use std::rc::Rc;

use pest::iterators::Pair;

use super::ast::{self, Declaration, Parameter, Statement, StatementKind, TypeName};
use crate::lang::syntax::ast::{Choice, Expr, ExprKind};
use crate::lang::syntax::operands::{OperandKind, PostfixKind};
use crate::lang::syntax::outline::{Outline, branch, extent, named};
use crate::lang::syntax::phrase::{Head, Phrase};
use crate::lang::syntax::repair::{Cost, ODD};
use crate::lang::syntax::tokens::{INVALID, TokenKind, TokenName};
use crate::lang::syntax::{
    Companion, Dialect, Fixity, Outliner, PhraseBuilder, Recover, Rules, Syntax, TreeBuilder,
    rules, unquoted,
};
use crate::source::{Class, Node, Span};

#[derive(pest_derive::Parser, Default)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/grid/grammar.pest"]
pub struct Grid;

pub enum OwnHead {
    While(Expr),
    Block,
    Definition(Box<ast::Head>),
}

impl Syntax for Grid {
    type Rule = Rule;
    type Expr = Expr;
    type Statement = StatementKind;
    type OwnHead = OwnHead;
    type Marker = Infallible;
    type TreeState = ();

    const DIALECT: &'static Dialect = DIALECT;
    const RULES: Rules<Rule> = rules!(if_head, else_if_head, else_head);
    const PRECEDENCE: &'static [(Fixity, &'static [Rule])] = &[
        (Fixity::Left, &[Rule::or]),
        (Fixity::Left, &[Rule::and]),
        (Fixity::Left, &[Rule::equality]),
        (Fixity::Left, &[Rule::order]),
        (Fixity::Left, &[Rule::sum]),
        (Fixity::Left, &[Rule::product]),
        (Fixity::Prefix, &[Rule::prefix]),
        (Fixity::Postfix, &[Rule::call, Rule::index, Rule::member]),
    ];

    fn phrase(builder: &PhraseBuilder<Self>, pair: Pair<Rule>) -> Option<Phrase<Self>> {
        Some(match pair.as_rule() {
            Rule::brace => Phrase::open(OwnHead::Block),
            Rule::while_head => Phrase::open(OwnHead::While(builder.last_value(pair)?)),
            Rule::declaration | Rule::action | Rule::return_statement | Rule::repeat => {
                Phrase::Simple(simple(builder, pair)?)
            }
            _ => Phrase::open(OwnHead::Definition(Box::new(head(builder, pair)?))),
        })
    }

    fn keyword(head: &OwnHead) -> &'static str {
        match head {
            OwnHead::While(_) => "while",
            OwnHead::Block => "{",
            OwnHead::Definition(head) => head.keyword(),
        }
    }

    fn is_global(head: &OwnHead) -> bool {
        !matches!(Self::keyword(head), "while" | "{" | "type")
    }

    fn compound(tree: &mut TreeBuilder<Self>, head: OwnHead, span: Span) -> Option<StatementKind> {
        let body = tree.body(span);
        Some(match head {
            OwnHead::While(condition) => StatementKind::While(condition, body),
            OwnHead::Block => StatementKind::Block(body),
            OwnHead::Definition(head) => StatementKind::Definition(head, body),
        })
    }

    fn choice(_: &mut TreeBuilder<Self>, choice: Choice<Expr, StatementKind>) -> StatementKind {
        StatementKind::If(choice)
    }
}

impl Recover for Grid {
    /// `bool done` parses as a declaration and `elif (x)` as a call, but each is a wrong keyword.
    fn parses_by_accident(&self, kind: &Phrase<Self>) -> bool {
        match kind {
            Phrase::Simple(StatementKind::Expression(Expr {
                kind: ExprKind::Call(call), ..
            })) => DIALECT.is_misspelt_head(&call.0.text),
            Phrase::Simple(StatementKind::Declaration(declared)) => {
                let word = &declared.ty.base.text;
                let is_other_word = DIALECT.keyword_meant(word).is_some_and(|meant| meant != word);
                word.starts_with(char::is_lowercase) && is_other_word
            }
            _ => false,
        }
    }

    fn phrase_cost(&self, kind: &Phrase<Self>) -> Cost {
        match kind {
            Phrase::Simple(StatementKind::Expression(Expr { kind: ExprKind::Call(_), .. })) => {
                ODD * Cost::from(self.parses_by_accident(kind))
            }
            Phrase::Simple(StatementKind::Expression(_))
            | Phrase::Open(Head::Own(OwnHead::Block)) => ODD,
            Phrase::Simple(StatementKind::Declaration(declared)) => {
                let word = &declared.ty.base.text;
                let is_type =
                    DIALECT.types.contains(&word.as_str()) || word.starts_with(char::is_uppercase);
                if is_type { 0 } else { ODD }
            }
            _ => 0,
        }
    }

    fn head_with(keyword: &str, condition: Expr) -> Option<OwnHead> {
        (keyword == "while").then_some(OwnHead::While(condition))
    }
}

impl Companion for Grid {
    fn operand_kind(operand: &Pair<Rule>) -> OperandKind {
        let values = || operand.clone().into_inner().filter(|it| it.as_rule() == Rule::inner);
        match (operand.as_rule(), operand.as_str()) {
            (Rule::group, _) if values().count() == 2 => OperandKind::Pair,
            (Rule::group, _) => OperandKind::Group,
            (Rule::list, _) => OperandKind::List,
            (Rule::number, digits) if digits.contains('.') => OperandKind::Double,
            (Rule::number, _) => OperandKind::Integer(i32::MIN.into(), i32::MAX.into(), "an int"),
            (Rule::string, _) => OperandKind::Text,
            (Rule::quoted_name, _) => OperandKind::QuotedName,
            (Rule::boolean, word) => OperandKind::Bool(word == "true"),
            _ => OperandKind::Name,
        }
    }

    fn postfix_kind(rule: Rule) -> PostfixKind {
        match rule {
            Rule::index => PostfixKind::Index,
            Rule::member => PostfixKind::Member,
            _ => PostfixKind::Call,
        }
    }

    fn token_name(kind: TokenKind, written: &str) -> TokenName {
        let of_rule = |rule, token_name| Self::if_exactly(rule, written, token_name);
        match (kind, DIALECT.spelling(written)) {
            (TokenKind::Comment, _) => ("comment", Class::Comment),
            (TokenKind::Number, _) if written.contains('.') => ("float", Class::Number),
            (TokenKind::Number, _) => ("integer", Class::Number),
            (TokenKind::Quoted, _) if written.starts_with('\'') => {
                of_rule(Rule::quoted_name, ("quoted name", Class::Text))
            }
            (TokenKind::Quoted, _) => of_rule(Rule::string, ("string", Class::Text)),
            (_, Some("true" | "false")) => ("boolean", Class::Keyword),
            (_, Some("and" | "or")) => ("operator", Class::Keyword),
            (_, Some(word)) if DIALECT.types.contains(&word) => ("keyword", Class::Type),
            (TokenKind::Word, Some(_)) => ("keyword", Class::Keyword),
            (TokenKind::Word, None) => of_rule(Rule::name, ("identifier", Class::Name)),
            (_, Some(sign)) if "()[]{},.:".contains(sign) => ("delimiter", Class::Symbol),
            (_, Some(_)) => ("operator", Class::Symbol),
            (_, None) => INVALID,
        }
    }

    fn node(show: &Outliner<Self>, Statement { kind, span }: Statement) -> Option<Node> {
        Some(match kind {
            StatementKind::Trivia(_) | StatementKind::Lost => return None,
            StatementKind::Declaration(declared) => {
                let ty = show.type_name(declared.ty.span);
                let variables = declared.variables.into_iter().map(|(name, value)| {
                    let span = value.as_ref().map_or(name.span, |value| name.span.to(value.span));
                    named("variable", span, show.expressions(value), &name.text)
                });
                branch("declaration", span, [ty].into_iter().chain(variables))
            }
            StatementKind::Assign(parts) => {
                let (target, sign, value) = *parts;
                show.operation("assign", span, [target, value], sign.text)
            }
            StatementKind::Step(it, sign) => show.operation("postfix", span, [it], sign.text),
            StatementKind::Expression(value) => show.expression(value),
            StatementKind::Return(value) => branch("return", span, show.expressions(value)),
            StatementKind::Repeat => branch("repeat", span, []),
            StatementKind::If(choice) => show.choice(choice, ["if", "else if", "else"])?,
            StatementKind::While(test, body) => show.while_loop("while", test, body),
            StatementKind::Block(body) => show.block(body),
            StatementKind::Definition(head, body) => definition(show, *head, body),
        })
    }
}

fn definition(show: &Outliner<Grid>, head: ast::Head, body: ast::Body) -> Node {
    let mut node = branch(head.keyword(), extent(&body), []);
    let parameter = |(ty, name): &Parameter| show.parameter(ty.span, name);
    (node.text, node.children) = match head {
        ast::Head::Player | ast::Head::Block(_) => (None, Vec::new()),
        ast::Head::Item(name) => (Some(name.text), Vec::new()),
        ast::Head::PlayerType(name) => (Some(name.as_str().into()), Vec::new()),
        ast::Head::Layout([rows, cols]) => {
            (None, vec![show.role("rows", rows), show.role("columns", cols)])
        }
        ast::Head::CheckMove(subject, ends) => {
            (Some(subject.text), ends.iter().map(parameter).collect())
        }
        ast::Head::Function(name, parameters, result) => {
            let result = result.map(|ty| show.leaf("result", ty.span, Class::Type));
            (Some(name.text), parameters.iter().map(parameter).chain(result).collect())
        }
        ast::Head::Colocation(subject, mover, ty) => {
            let ty = ty.map(|(_, span)| show.leaf("string", span, Class::Text));
            let mover = show.leaf("mover", mover.span, Class::Type);
            (Some(subject.text), [mover].into_iter().chain(ty).collect())
        }
    };
    node.children.push(show.body(body));
    node
}

/// `repeat`, `return a`, `int a = 1, b`, `a += 1`, `a++` or `f(a)`
fn simple(builder: &PhraseBuilder<Grid>, pair: Pair<Rule>) -> Option<StatementKind> {
    let rule = pair.as_rule();
    let mut parts = builder.children(pair);
    Some(match rule {
        Rule::repeat => StatementKind::Repeat,
        Rule::return_statement => StatementKind::Return(parts.nth(1).map(|it| builder.value(it))),
        Rule::declaration => {
            let ty = type_name(builder, parts.next()?)?;
            let variable = |pair| {
                let mut parts = builder.children(pair);
                builder.count(2); // A variable is two parts towards `limits::PROGRAM_PARTS`.
                Some((builder.name(&parts.next()?), parts.next().map(|it| builder.value(it))))
            };
            let variables = parts.filter_map(variable).collect();
            StatementKind::Declaration(Box::new(Declaration { ty, variables }))
        }
        _ => {
            let target = builder.value(parts.next()?);
            match (parts.next().map(|sign| builder.operator(&sign)), parts.next()) {
                (Some(sign), Some(value)) => {
                    StatementKind::Assign(Box::new((target, sign, builder.value(value))))
                }
                (Some(sign), None) => StatementKind::Step(target, sign),
                _ => StatementKind::Expression(target),
            }
        }
    })
}

/// The head of a definition, such as `Item Coin {`, `Layout(3, 3) {` or `function f(int a): int {`.
fn head(builder: &PhraseBuilder<Grid>, pair: Pair<Rule>) -> Option<ast::Head> {
    let rule = pair.as_rule();
    let mut parts = builder.children(pair).filter(|it| it.as_rule() != Rule::function_word);
    let text = |pair: &Pair<Rule>| Rc::new(unquoted(pair.as_str()));
    if rule == Rule::player_head {
        return Some(ast::Head::Player);
    }
    let first = parts.next()?;
    Some(match rule {
        Rule::item_head => ast::Head::Item(builder.name(&first)),
        Rule::type_head => ast::Head::PlayerType(text(&first)),
        Rule::block_head => ast::Head::Block(builder.name(&first)),
        Rule::layout_head => {
            let mut sizes = builder.children(first).map(|size| builder.value(size));
            ast::Head::Layout([sizes.next()?, sizes.next()?])
        }
        Rule::move_head => {
            ast::Head::CheckMove(builder.name(&first), parameters(builder, parts.next()?))
        }
        Rule::meeting_head => {
            let mut movers = builder.children(parts.next()?);
            let mover = builder.name(&movers.next()?);
            let ty = movers.next().map(|ty| (text(&ty), builder.span(&ty)));
            ast::Head::Colocation(builder.name(&first), mover, ty)
        }
        _ => {
            let parameters = parameters(builder, parts.next()?);
            let result = parts.next().and_then(|result| type_name(builder, result));
            ast::Head::Function(builder.name(&first), parameters, result)
        }
    })
}

fn parameters(builder: &PhraseBuilder<Grid>, pair: Pair<Rule>) -> Vec<Parameter> {
    let parameter = |pair| {
        let mut words = builder.children(pair);
        builder.count(2); // A type and a name, towards `limits::PROGRAM_PARTS`.
        Some((type_name(builder, words.next()?)?, builder.name(&words.next()?)))
    };
    builder.children(pair).filter_map(parameter).collect()
}

/// `name ("[" expression? "]")*`, or `None` for `void`, whose rule has no children.
fn type_name(builder: &PhraseBuilder<Grid>, pair: Pair<Rule>) -> Option<TypeName> {
    let span = builder.span(&pair);
    let mut parts = builder.children(pair);
    let base = builder.name(&parts.next()?);
    let sizes = parts.map(|size| builder.last_value(size)).collect();
    Some(TypeName { base, sizes, span })
}
