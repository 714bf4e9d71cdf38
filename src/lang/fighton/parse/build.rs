//! Makes a phrase and its expressions from what the grammar matched.

use std::rc::Rc;

use super::mistakes::UNKNOWN_TYPE;
use super::{Fighton, Marker, OwnHead, Pair, Phrase, Rule};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{BinaryOp, Literal, LoopStyle, Type, UnaryOp};
use crate::lang::fighton::ast::{
    Body, Brackets, Declaration, Declarator, Entry, Expr, ExprKind, Initialiser, Loop, Name, Quest,
    Statement, StatementKind, TypeName,
};
use crate::lang::syntax::{Depth, Expression, PhraseBuilder, unquoted};
use crate::source::Span;

/// The language's own limits on a literal, before and after its point; see `docs/language.md`.
const MAX_WHOLE_DIGITS: usize = 10;
const MAX_DECIMALS: usize = 5;

pub fn empty_loop(style: LoopStyle, condition: Option<Expr>) -> Box<Loop> {
    Box::new(Loop { style, start: None, condition, step: None, body: Body::default() })
}

/// These methods return `None` only for shapes that the grammar does not produce.
impl PhraseBuilder<'_, '_, Fighton> {
    pub(super) fn kind(&self, pair: Pair) -> Option<Phrase> {
        Some(match pair.as_rule() {
            Rule::start => Phrase::Marker(Marker::Start),
            Rule::pause_head => Phrase::Marker(Marker::Pause),
            Rule::play => Phrase::Marker(Marker::Play),
            Rule::end => Phrase::Marker(Marker::End),
            Rule::quest_head => Phrase::open(OwnHead::Quest(Box::new(self.signature(pair)?))),
            Rule::tower_head => {
                Phrase::open(OwnHead::Tower(self.name(&self.children(pair).last()?)))
            }
            Rule::bag_head => Phrase::open(OwnHead::Bag(self.last_value(pair)?)),
            Rule::item_head => Phrase::Marker(Marker::Label(Some(self.last_value(pair)?))),
            Rule::potion_head => Phrase::Marker(Marker::Label(None)),
            Rule::sprint_head => Phrase::open(OwnHead::Loop(self.sprint_header(pair)?)),
            Rule::flight_head => {
                Phrase::open(OwnHead::Loop(empty_loop(LoopStyle::While, self.last_value(pair))))
            }
            Rule::take_head => Phrase::open(OwnHead::Loop(empty_loop(LoopStyle::DoWhile, None))),
            Rule::take_tail => Phrase::Marker(Marker::TakeTail(self.last_value(pair)?)),
            _ => Phrase::Simple(self.simple(pair)?),
        })
    }

    fn simple(&self, pair: Pair) -> Option<StatementKind> {
        Some(match pair.as_rule() {
            Rule::declaration => StatementKind::Declaration(self.declaration(pair)?),
            Rule::action_statement => StatementKind::Expression(self.last_value(pair)?),
            Rule::say => StatementKind::Say(self.arguments(pair, Depth::default())),
            Rule::listen => StatementKind::Listen(self.arguments(pair, Depth::default())),
            Rule::return_statement => {
                StatementKind::Return(self.children(pair).nth(1).map(|value| self.value(value)))
            }
            Rule::quit => StatementKind::Quit,
            Rule::skip => StatementKind::Skip,
            _ => return None,
        })
    }

    /// `quest clock heal(clock hp, tower Hero who) {`, where the result's type is optional.
    fn signature(&self, pair: Pair) -> Option<Quest> {
        let (mut words, mut parameters) = (Vec::new(), Vec::new());
        for child in self.children(pair) {
            match child.as_rule() {
                Rule::basic_type | Rule::name => words.push(child),
                Rule::parameter => {
                    let mut parts =
                        self.children(child).filter(|it| it.as_rule() != Rule::tower_word);
                    parameters.push((self.type_name(&parts.next()?), self.name(&parts.next()?)));
                }
                _ => {}
            }
        }
        self.count(2 * parameters.len());
        let name = self.name(&words.pop()?);
        let result = words.pop().map(|word| self.type_name(&word));
        Some(Quest { name, result, parameters, body: Body::default() })
    }

    fn sprint_header(&self, pair: Pair) -> Option<Box<Loop>> {
        let mut header = empty_loop(LoopStyle::For, None);
        for child in self.children(pair) {
            match child.as_rule() {
                Rule::expression => header.condition = Some(self.value(child)),
                Rule::action => header.step = Some(self.value(child)),
                _ => {
                    let span = self.span(&child);
                    header.start = Some(Statement { kind: self.simple(child)?, span });
                }
            }
        }
        Some(header)
    }

    fn type_name(&self, pair: &Pair) -> TypeName {
        let span = self.span(pair);
        let ty = match pair.as_str() {
            // A repair inserted this type, so it is a guess. `UNKNOWN_TYPE` causes no type errors.
            _ if span.range().is_empty() => {
                return TypeName::Tower(Name { text: UNKNOWN_TYPE.into(), span });
            }
            "clock" => Type::Int,
            "hover" => Type::Float,
            "coin" => Type::Bool,
            "rune" => Type::Char,
            "rope" => Type::Str,
            _ => return TypeName::Tower(self.name(pair)),
        };
        TypeName::Basic(ty, span)
    }

    /// `"STOCK"? type declarator ("," declarator)* ";"`
    fn declaration(&self, pair: Pair) -> Option<Declaration> {
        let span = self.span(&pair);
        let (mut stock, mut ty, mut declarators) = (None, None, Vec::with_capacity(1));
        for child in self.children(pair) {
            match child.as_rule() {
                Rule::stock => stock = Some(self.span(&child)),
                Rule::basic_type | Rule::name => ty = Some(self.type_name(&child)),
                Rule::declarator => declarators.push(self.declarator(child)?),
                _ => {}
            }
        }
        self.count(2 * declarators.len());
        Some(Declaration { stock, ty: ty?, declarators, span })
    }

    /// `name ("[" expression? "]")* ("=" initialiser)?`
    fn declarator(&self, pair: Pair) -> Option<Declarator> {
        let mut parts = self.children(pair);
        let name = self.name(&parts.next()?);
        let (mut sizes, mut initialiser) = (Vec::new(), None);
        for part in parts {
            if part.as_rule() == Rule::size {
                let span = self.span(&part);
                sizes.push(Brackets { value: self.last_value(part), span });
            } else {
                initialiser = Some(self.initialiser(part, Depth::default()));
            }
        }
        self.count(sizes.len());
        Some(Declarator { name, sizes, initialiser })
    }

    /// `expression | "{" (initialiser ("," initialiser)*)? "}"`
    fn initialiser(&self, pair: Pair, depth: Depth) -> Initialiser {
        if pair.as_rule() != Rule::list {
            return Initialiser::Value(self.expression(pair, depth));
        }
        let span = self.span(&pair);
        let Some(depth) = self.inside_bracket(depth, span) else {
            return Initialiser::Value(Expr::invalid(span));
        };
        let (text, list) = (pair.get_input(), pair.as_span());
        let mut entries = Vec::new();
        let mut rest = self.children(pair).peekable();
        while let Some(entry) = rest.next() {
            let start = entry.as_span().start();
            let next = rest.peek().map_or(list.end(), |next| next.as_span().start());
            let starts_line = text[..start].trim_end_matches([' ', '\t']).ends_with('\n');
            let value = self.initialiser(entry, depth);
            let comment = self.trailing_comment(start..next);
            entries.push(Entry { value, starts_line, comment: comment.map(Box::new) });
        }
        self.count(entries.len());
        Initialiser::List(entries, span)
    }
}

impl Expression<Fighton> for Expr {
    fn invalid(span: Span) -> Self {
        Self { kind: ExprKind::Invalid, span }
    }

    fn primary(builder: &PhraseBuilder<Fighton>, pair: Pair, depth: Depth) -> Expr {
        let span = builder.span(&pair);
        let kind = match pair.as_rule() {
            Rule::name => ExprKind::Name(builder.name(&pair).text),
            Rule::group => ExprKind::Group(Box::new(builder.bracketed(pair, depth))),
            Rule::number if !fits(pair.as_str()) => {
                builder.report(|| too_many_digits(pair.as_str(), span));
                ExprKind::Invalid
            }
            rule => ExprKind::Literal(literal(rule, pair.as_str())),
        };
        Expr { kind, span }
    }

    fn prefix(builder: &PhraseBuilder<Fighton>, operator: &Pair, operand: Expr) -> Expr {
        let op = if operator.as_rule() == Rule::not { UnaryOp::Not } else { UnaryOp::Negate };
        let span = builder.span(operator).to(operand.span);
        Expr { kind: ExprKind::Unary(op, Box::new(operand)), span }
    }

    fn postfix(builder: &PhraseBuilder<Fighton>, left: Expr, pair: Pair, depth: Depth) -> Expr {
        let span = left.span.to(builder.span(&pair));
        let kind = match pair.as_rule() {
            Rule::index => ExprKind::Index(Box::new([left, builder.bracketed(pair, depth)])),
            Rule::member => builder.children(pair).next().map_or(ExprKind::Invalid, |member| {
                ExprKind::Member(Box::new((left, builder.name(&member))))
            }),
            Rule::call => match (left.kind, builder.list(pair, depth)) {
                (ExprKind::Name(text), Some(arguments)) => {
                    ExprKind::Call(Box::new((Name { text, span: left.span }, arguments)))
                }
                _ => ExprKind::Invalid,
            },
            _ if pair.as_str() == "++" => ExprKind::Step(BinaryOp::Add, Box::new(left)),
            _ => ExprKind::Step(BinaryOp::Subtract, Box::new(left)),
        };
        Expr { kind, span }
    }

    fn infix(builder: &PhraseBuilder<Fighton>, left: Expr, operator: &Pair, right: Expr) -> Expr {
        let span = left.span.to(right.span);
        let (symbol, place) = (operator.as_str(), builder.span(operator));
        let operands = Box::new([left, right]);
        let kind = if operator.as_rule() == Rule::assign {
            ExprKind::Assign(binary_op(symbol.trim_end_matches('=')), place, operands)
        } else {
            binary_op(symbol).map_or(ExprKind::Invalid, |op| ExprKind::Binary(op, place, operands))
        };
        Expr { kind, span }
    }
}

fn binary_op(symbol: &str) -> Option<BinaryOp> {
    match symbol {
        "AND" => Some(BinaryOp::And),
        "OR" => Some(BinaryOp::Or),
        _ => BinaryOp::from_sign(symbol),
    }
}

/// A number has passed `fits`, so it parses. A rune is ASCII, and `''` is the null character.
fn literal(rule: Rule, text: &str) -> Literal {
    match rule {
        Rule::number if text.contains('.') => Literal::Float(text.parse().unwrap_or_default()),
        Rule::number => Literal::Int(text.parse().unwrap_or_default()),
        Rule::coin => Literal::Bool(text == "heads"),
        Rule::rune => Literal::Char(unquoted(text).bytes().next().unwrap_or(0)),
        _ => Literal::Str(Rc::new(unquoted(text))),
    }
}

pub fn fits(number: &str) -> bool {
    let (whole, decimals) = significant_digits(number);
    whole <= MAX_WHOLE_DIGITS && decimals <= MAX_DECIMALS
}

/// The numbers of significant digits before and after the point: `007.50` has one and one.
fn significant_digits(number: &str) -> (usize, usize) {
    let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
    (whole.trim_start_matches('0').len(), decimals.trim_end_matches('0').len())
}

fn too_many_digits(number: &str, span: Span) -> Diagnostic {
    let error = |message: String| Diagnostic::new(Code::BadNumber, span, message);
    let (whole, decimals) = significant_digits(number);
    if whole > MAX_WHOLE_DIGITS {
        let place = if number.contains('.') { " before its point" } else { "" };
        return error(format!("a number can have at most {MAX_WHOLE_DIGITS} digits{place}"))
            .label(format!("this has {whole}"))
            .advise("write 9999999999 or less; you can multiply to get larger values");
    }
    error(format!("a hover can have at most {MAX_DECIMALS} digits after its point"))
        .label(format!("this has {decimals}"))
        .advise("round it")
        .fix(span, format!("{:.MAX_DECIMALS$}", number.parse::<f64>().unwrap_or_default()))
}
