//! Parses Jypa with `lang::syntax`, and names its tokens and tree nodes for display.

mod dialect;
mod returns;
#[cfg(test)]
mod tests;

pub use dialect::DIALECT;

use std::convert::Infallible;

use pest::iterators::Pair;

use super::ast::{ForHeader, FunctionHeader, Statement, StatementKind, TypeName};
use crate::diagnostic::Report;
use crate::ir::Type;
use crate::lang::syntax::ast::{Choice, Expr, Name};
use crate::lang::syntax::operands::OperandKind;
use crate::lang::syntax::outline::{Outline, branch, extent, labelled, named, part};
use crate::lang::syntax::phrase::{Head, Phrase};
use crate::lang::syntax::repair::{Cost, ODD};
use crate::lang::syntax::tokens::{INVALID, TokenKind, TokenName, name_in};
use crate::lang::syntax::{
    Companion, Depth, Dialect, Fixity, Outliner, PhraseBuilder, Recover, Rules, Syntax,
    TreeBuilder, rules,
};
use crate::source::{Class, Node, Span};

#[derive(pest_derive::Parser, Default)]
#[grammar = "lang/syntax/common.pest"]
#[grammar = "lang/jypa/grammar.pest"]
pub struct Jypa;

pub enum OwnHead {
    While(Expr),
    For(Box<ForHeader>),
    Function(Box<FunctionHeader>),
}

impl Syntax for Jypa {
    type Rule = Rule;
    type Expr = Expr;
    type Statement = StatementKind;
    type OwnHead = OwnHead;
    type Marker = Infallible;
    type TreeState = ();

    const DIALECT: &'static Dialect = DIALECT;
    const MAY_RETURN_EARLY: bool = false;
    const RULES: Rules<Rule> = rules!(if_head, else_if_head, else_head);
    const PRECEDENCE: &'static [(Fixity, &'static [Rule])] = &[
        (Fixity::Left, &[Rule::or]),
        (Fixity::Left, &[Rule::and]),
        (Fixity::Prefix, &[Rule::not]),
        (Fixity::NonAssociative, &[Rule::comparison]),
        (Fixity::Left, &[Rule::sum]),
        (Fixity::Left, &[Rule::product]),
        (Fixity::Prefix, &[Rule::sign]),
        (Fixity::Right, &[Rule::power]),
        (Fixity::Call, &[Rule::call]),
    ];

    fn phrase(builder: &PhraseBuilder<Self>, pair: Pair<Rule>) -> Option<Phrase<Self>> {
        Some(match pair.as_rule() {
            Rule::while_head => Phrase::open(OwnHead::While(builder.last_value(pair)?)),
            Rule::for_head => Phrase::open(OwnHead::For(Box::new(for_header(builder, pair)?))),
            Rule::function_head => {
                Phrase::open(OwnHead::Function(Box::new(signature(builder, pair)?)))
            }
            _ => Phrase::Simple(simple(builder, pair)?),
        })
    }

    fn keyword(head: &OwnHead) -> &'static str {
        match head {
            OwnHead::While(_) => "while",
            OwnHead::For(_) => "for",
            OwnHead::Function(_) => "function",
        }
    }

    fn compound(tree: &mut TreeBuilder<Self>, head: OwnHead, span: Span) -> Option<StatementKind> {
        let body = tree.body(span);
        Some(match head {
            OwnHead::While(condition) => StatementKind::While(condition, body),
            OwnHead::For(header) => StatementKind::For(header, body),
            OwnHead::Function(signature) => StatementKind::Function(signature, body),
        })
    }

    fn choice(_: &mut TreeBuilder<Self>, choice: Choice<Expr, StatementKind>) -> StatementKind {
        StatementKind::If(choice)
    }
}

impl Recover for Jypa {
    /// Penalises a repair that treats a mistaken keyword, as in `elif (x)`, as a function's name.
    fn phrase_cost(&self, kind: &Phrase<Self>) -> Cost {
        let is_keyword = |word: &str| DIALECT.keyword_meant(word).is_some();
        match kind {
            Phrase::Simple(StatementKind::Call(name, _)) if is_keyword(&name.text) => ODD,
            Phrase::Open(Head::Own(OwnHead::Function(it))) if is_keyword(&it.name.text) => ODD,
            _ => 0,
        }
    }

    fn head_with(keyword: &str, condition: Expr) -> Option<OwnHead> {
        (keyword == "while").then_some(OwnHead::While(condition))
    }
}

/// The name shown for each kind of token, and its spellings, separated by spaces.
#[rustfmt::skip]
const NAMES: &[(&str, &str)] = &[
    ("DATATYPE", "Integer Double String Boolean"), ("BOOLEAN", "true false"), ("NULL", "null"),
    ("IF", "if"), ("ELSEIF", "elseIf elseif"), ("ELSE", "else"), ("WHILE", "while"), ("FOR", "for"),
    ("FUNCTION", "function"), ("RETURN", "return"),
    ("LBRACKET", "("), ("RBRACKET", ")"), ("LCBRACKET", "{"), ("RCBRACKET", "}"),
    ("SCOLON", ";"), ("COMMA", ","), ("COLON", ":"),
    ("EQUALS", "="), ("ASSIGNOPERATOR", "+= -= *= /= %= ^="), ("INCREMENT", "++"), ("DECREMENT", "--"),
    ("EQUALTO", "=="), ("NOTEQUAL", "!="), ("GREATERTHAN", ">"), ("GREATEREQUAL", ">="),
    ("LESSTHAN", "<"), ("LESSEQUAL", "<="), ("NOT", "!"), ("AND", "&&"), ("OR", "||"),
    ("ADD", "+"), ("SUB", "-"), ("MUL", "*"), ("DIV", "/"), ("MOD", "%"), ("POW", "^"),
];

impl Companion for Jypa {
    fn operand_kind(operand: &Pair<Rule>) -> OperandKind {
        match operand.as_rule() {
            Rule::name => OperandKind::Name,
            Rule::group => OperandKind::Group,
            Rule::number if operand.as_str().contains(['.', 'e', 'E']) => OperandKind::Double,
            Rule::number => OperandKind::Integer(i64::MIN, i64::MAX, "an Integer"),
            Rule::string => OperandKind::Text,
            Rule::boolean => OperandKind::Bool(operand.as_str() == "true"),
            _ => OperandKind::Null,
        }
    }

    fn validate(statements: &[Statement], report: &mut Report) {
        returns::check(statements, returns::Enclosure::Outside, report);
    }

    fn token_name(kind: TokenKind, written: &str) -> TokenName {
        let name = || name_in(NAMES, written);
        let of_rule = |rule, token_name| Self::if_exactly(rule, written, token_name);
        match kind {
            TokenKind::Comment => ("COMMENT", Class::Comment),
            TokenKind::Number => ("NUMBER", Class::Number),
            TokenKind::Quoted => of_rule(Rule::string, ("STRING", Class::Text)),
            TokenKind::Word => match DIALECT.spelling(written).and_then(|_| name()) {
                Some(name) if DIALECT.types.contains(&written) => (name, Class::Type),
                Some(name) => (name, Class::Keyword),
                None => of_rule(Rule::name, ("ID", Class::Name)),
            },
            _ => name().map_or(INVALID, |name| (name, Class::Symbol)),
        }
    }

    fn node(show: &Outliner<Self>, Statement { kind, span }: Statement) -> Option<Node> {
        let variable = |name: Name| show.leaf("ID", name.span, Class::Name);
        Some(match kind {
            StatementKind::Trivia(_) | StatementKind::Lost => return None,
            StatementKind::Declaration(ty, name, value) => {
                let parts = [show.type_name(ty.span)].into_iter().chain(show.expressions(value));
                named("declaration", span, parts, &name.text)
            }
            StatementKind::Assign(name, sign, value) => {
                let sides = [variable(name), show.expression(value)];
                labelled(branch("assign", span, sides), sign.text, Class::Symbol)
            }
            StatementKind::Step(name, sign) => {
                labelled(branch("postfix", span, [variable(name)]), sign.text, Class::Symbol)
            }
            StatementKind::Call(name, arguments) => {
                named("call", span, show.expressions(arguments), &name.text)
            }
            StatementKind::Return(ty, value) => {
                branch("return", span, [show.type_name(ty.span), show.expression(value)])
            }
            StatementKind::If(choice) => show.choice(choice, ["if", "elseIf", "else"])?,
            StatementKind::While(test, body) => show.while_loop("while", test, body),
            StatementKind::For(header, body) => {
                let ForHeader { start, condition, step } = *header;
                let role = |kind, it: Statement| part(kind, it.span, show.statement(it));
                let (start, step) = (role("start", start), role("step", step));
                let condition = show.role("condition", condition);
                branch("for", extent(&body), [start, condition, step, show.body(body)])
            }
            StatementKind::Function(signature, body) => {
                let parameters = signature.parameters.iter();
                let parameters = parameters.map(|(ty, name)| show.parameter(ty.span, name));
                show.function("function", &signature.name, parameters, body)
            }
        })
    }
}

fn simple(builder: &PhraseBuilder<Jypa>, pair: Pair<Rule>) -> Option<StatementKind> {
    let rule = pair.as_rule();
    let mut parts = builder.children(pair);
    let first = parts.next()?;
    Some(match rule {
        Rule::action_statement => simple(builder, first)?,
        Rule::declaration => {
            let (ty, name) = (type_name(builder, &first), builder.name(&parts.next()?));
            StatementKind::Declaration(ty, name, parts.next().map(|value| builder.value(value)))
        }
        Rule::assignment => {
            let (name, operator) = (builder.name(&first), builder.operator(&parts.next()?));
            StatementKind::Assign(name, operator, builder.value(parts.next()?))
        }
        Rule::step => StatementKind::Step(builder.name(&first), builder.operator(&parts.next()?)),
        Rule::call_statement => {
            let arguments = builder.arguments(parts.next()?, Depth::default());
            StatementKind::Call(builder.name(&first), arguments)
        }
        _ => {
            StatementKind::Return(type_name(builder, &parts.next()?), builder.value(parts.next()?))
        }
    })
}

fn for_header(builder: &PhraseBuilder<Jypa>, pair: Pair<Rule>) -> Option<ForHeader> {
    let action = |pair| Some(Statement { span: builder.span(&pair), kind: simple(builder, pair)? });
    let mut parts = builder.children(pair);
    let (start, condition) = (action(parts.next()?)?, builder.value(parts.next()?));
    Some(ForHeader { start, condition, step: action(parts.next()?)? })
}

fn signature(builder: &PhraseBuilder<Jypa>, pair: Pair<Rule>) -> Option<FunctionHeader> {
    let parameter = |pair| {
        let mut words = builder.children(pair);
        Some((type_name(builder, &words.next()?), builder.name(&words.next()?)))
    };
    let mut parts = builder.children(pair).skip(1);
    let name = builder.name(&parts.next()?);
    let parameters: Vec<_> = parts.filter_map(parameter).collect();
    builder.count(2 * parameters.len()); // A type and a name each, towards the limit on size.
    Some(FunctionHeader { name, parameters })
}

fn type_name(builder: &PhraseBuilder<Jypa>, pair: &Pair<Rule>) -> TypeName {
    let span = builder.span(pair);
    // `pair` has the repaired text. If a repair guessed the type, `None` avoids false type errors.
    let written = builder.written(span);
    let is_meant = |parsed: &str| {
        parsed.eq_ignore_ascii_case(written) || DIALECT.foreign_word(written) == Some(parsed)
    };
    let ty = match pair.as_str() {
        parsed if !is_meant(parsed) => None,
        "Integer" => Some(Type::Int),
        "Double" => Some(Type::Float),
        "String" => Some(Type::Str),
        _ => Some(Type::Bool),
    };
    TypeName { ty, span }
}
