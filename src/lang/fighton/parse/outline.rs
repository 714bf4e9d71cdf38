//! What `ft2c tokens` and `ft2c tree` show. Names such as `clocklit` come from FightØn's design.

use super::{DIALECT, Fighton, Rule, build, syntax_only};
use crate::diagnostic::Report;
use crate::ir::{BinaryOp, Literal, LoopStyle, UnaryOp};
use crate::lang::fighton::ast::{
    Bag, BagItem, Declaration, Declarator, Expr, ExprKind, Initialiser, Item, Loop, Name, Program,
    Quest, Statement, StatementKind, TypeName,
};
use crate::lang::syntax::grammar::is_exactly;
use crate::lang::syntax::outline::{Outline, branch, extent, labelled, named, part};
use crate::lang::syntax::tokens::{INVALID, TokenKind, TokenName, named_tokens};
use crate::source::{Class, Node, Source, Span, Token};

/// The tokens of any text, comments included. Only white space lies between them.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    named_tokens(DIALECT, text, first_token)
}

fn first_token(text: &str) -> Option<(usize, TokenName)> {
    // FightØn's design counts a `~` that touches a number as part of the literal.
    if let Some(digits) = text.strip_prefix('~').filter(|rest| starts_with_digit(rest)) {
        return first_token(digits).map(|(length, kind)| (length + 1, kind));
    }
    let (kind, mut written) = DIALECT.first_token(text)?;
    let kind = match kind {
        TokenKind::Symbol => DIALECT.spelling(written).map_or(INVALID, |it| (it, Class::Symbol)),
        TokenKind::Comment => ("comment", Class::Comment),
        TokenKind::Number | TokenKind::Word if starts_with_digit(written) => {
            // `1AND` is two tokens, since no space is needed after a literal.
            let before = |operator| written.strip_suffix(operator);
            let digits = before("AND").or(before("OR"));
            written = digits.filter(|it| is_valid(Rule::number, it)).unwrap_or(written);
            let name = if written.contains('.') { "hoverlit" } else { "clocklit" };
            checked(Rule::number, written, (name, Class::Number))
        }
        TokenKind::Word => match DIALECT.keywords.iter().find(|keyword| **keyword == written) {
            Some(&("heads" | "tails")) => ("coinlit", Class::Keyword),
            Some(word) if DIALECT.types.contains(word) => (*word, Class::Type),
            Some(word) => (*word, Class::Keyword),
            None => checked(Rule::name, written, ("id", Class::Name)),
        },
        TokenKind::Quoted if written.starts_with('"') => {
            checked(Rule::rope, written, ("ropelit", Class::Text))
        }
        TokenKind::Quoted => checked(Rule::rune, written, ("runelit", Class::Text)),
        _ => INVALID,
    };
    Some((written.len(), kind))
}

/// Returns `kind`, renamed `invalid` if `written` is malformed. The token keeps its colour.
fn checked(rule: Rule, written: &str, kind: TokenName) -> TokenName {
    if is_valid(rule, written) { kind } else { (Token::INVALID, kind.1) }
}

fn is_valid(rule: Rule, text: &str) -> bool {
    is_exactly::<Fighton>(rule, text)
        && match rule {
            Rule::name => text.len() <= DIALECT.max_name_length,
            Rule::number => build::fits(text),
            _ => true,
        }
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

pub fn tree(source: &Source) -> (Option<Node>, Report) {
    let (program, report) = syntax_only(source);
    (program.map(|program| Outliner(source).program(program)), report)
}

struct Outliner<'s>(&'s Source);

impl Outliner<'_> {
    fn program(&self, program: Program) -> Node {
        let items: Vec<_> = program.items.into_iter().filter_map(|item| self.item(item)).collect();
        let start = self.next(Span::at(0), "START");
        let end = self.next(items.last().map_or(start, |pause| pause.span), "END");
        branch("program", start.to(end), items)
    }

    fn item(&self, item: Item) -> Option<Node> {
        Some(match item {
            Item::Trivia(..) => return None,
            Item::Declaration(declaration) => self.declaration(declaration),
            Item::Tower(tower) => {
                let span = tower.body.head.to(self.next(tower.body.end, ";"));
                let members = self.statements(tower.body.statements);
                labelled(branch("tower", span, members), &tower.name.text, Class::Keyword)
            }
            Item::Quest(quest) => self.quest(quest),
            Item::Pause(body) => branch("PAUSE", extent(&body), self.statements(body.statements)),
        })
    }

    fn quest(&self, Quest { name, result, parameters, body }: Quest) -> Node {
        let parameters = parameters.iter().map(|(ty, name)| self.parameter(type_span(ty), name));
        let result = result.map(|ty| self.type_name(type_span(&ty)));
        self.function("quest", &name, result.into_iter().chain(parameters), body)
    }

    fn declaration(&self, Declaration { stock, ty, declarators, span }: Declaration) -> Node {
        let variables = declarators.into_iter().map(|declarator| self.variable(declarator));
        let parts = [self.type_name(type_span(&ty))].into_iter().chain(variables);
        branch(if stock.is_some() { "STOCK" } else { "declaration" }, span, parts)
    }

    fn variable(&self, Declarator { name, sizes, initialiser }: Declarator) -> Node {
        let end = match &initialiser {
            Some(Initialiser::Value(Expr { span, .. }) | Initialiser::List(_, span)) => *span,
            None => sizes.last().map_or(name.span, |size| size.span),
        };
        let sizes =
            sizes.into_iter().map(|size| part("size", size.span, self.expressions(size.value)));
        let parts = sizes.chain(initialiser.map(|value| self.initialiser(value)));
        named("variable", name.span.to(end), parts, &name.text)
    }

    fn initialiser(&self, initialiser: Initialiser) -> Node {
        match initialiser {
            Initialiser::Value(value) => self.expression(value),
            Initialiser::List(entries, span) => {
                part("list", span, entries.into_iter().map(|entry| self.initialiser(entry.value)))
            }
        }
    }

    fn repetition(&self, Loop { style, start, condition, step, body }: Loop) -> Node {
        let span = extent(&body);
        let start = start.and_then(|start| self.statement(start));
        let start = start.map(|start| part("start", start.span, [start]));
        let condition = condition.map(|condition| self.role("condition", condition));
        let step = step.map(|step| self.role("step", step));
        let body = Some(self.body(body));
        let (kind, span, parts) = match style {
            LoopStyle::For => ("sprint", span, [start, condition, step, body]),
            LoopStyle::While => ("flight", span, [start, condition, step, body]),
            LoopStyle::DoWhile => {
                ("take", span.to(self.next(span, ";")), [start, body, condition, step])
            }
        };
        branch(kind, span, parts.into_iter().flatten())
    }

    fn bag(&self, Bag { subject, items, .. }: Bag, head: Span) -> Node {
        let close = self.next(items.last().map_or(head, |item| item.body.end), "}");
        let items = items.into_iter().map(|BagItem { label, body, .. }| {
            let (kind, span) = (if label.is_some() { "item" } else { "potion" }, extent(&body));
            branch(kind, span, self.expressions(label).chain([self.body(body)]))
        });
        branch("bag", head.to(close), self.expressions([subject]).chain(items))
    }

    fn literal(&self, value: &Literal, span: Span) -> Node {
        match value {
            Literal::Int(_) => self.leaf("clocklit", span, Class::Number),
            Literal::Float(_) => self.leaf("hoverlit", span, Class::Number),
            Literal::Bool(_) => self.leaf("coinlit", span, Class::Number),
            Literal::Char(_) => self.leaf("runelit", span, Class::Text),
            Literal::Str(_) => self.leaf("ropelit", span, Class::Text),
        }
    }

    /// Finds a token that the tree does not keep, such as `END`. Returns `after` if none follows.
    fn next(&self, after: Span, wanted: &str) -> Span {
        let at = after.end();
        let rest = self.0.text().get(at..).unwrap_or_default();
        let found = DIALECT.tokens(rest).find(|token| token.text == wanted);
        found.map_or(after, |token| Span::new(at + token.start, at + token.end()))
    }
}

fn type_span(ty: &TypeName) -> Span {
    let (TypeName::Basic(_, span) | TypeName::Tower(Name { span, .. })) = ty;
    *span
}

impl Outline for Outliner<'_> {
    type Expr = Expr;
    type Kind = StatementKind;

    fn source(&self) -> &Source {
        self.0
    }

    fn span_of(expression: &Expr) -> Span {
        expression.span
    }

    fn statement(&self, Statement { kind, span }: Statement) -> Option<Node> {
        Some(match kind {
            StatementKind::Trivia(_) | StatementKind::Lost => return None,
            StatementKind::Declaration(declaration) => self.declaration(declaration),
            StatementKind::Expression(action) => self.expression(action),
            StatementKind::Say(values) => branch("say", span, self.expressions(values)),
            StatementKind::Listen(places) => branch("listen", span, self.expressions(places)),
            StatementKind::Return(value) => branch("return", span, self.expressions(value)),
            StatementKind::Quit => branch("quit", span, []),
            StatementKind::Skip => branch("skip", span, []),
            StatementKind::Punch(choice) => self.choice(choice, ["punch", "kick", "ultimate"])?,
            StatementKind::Loop(repeated) => self.repetition(*repeated),
            StatementKind::Bag(bag) => self.bag(*bag, span),
        })
    }

    fn expression(&self, Expr { kind, span }: Expr) -> Node {
        match kind {
            ExprKind::Literal(value) => self.literal(&value, span),
            ExprKind::Name(_) => self.leaf("id", span, Class::Name),
            ExprKind::Call(call) => named("call", span, self.expressions(call.1), &call.0.text),
            ExprKind::Index(operands) => part("index", span, self.expressions(*operands)),
            ExprKind::Member(it) => named("member", span, [self.expression(it.0)], &it.1.text),
            ExprKind::Step(BinaryOp::Add, it) => self.operation("postfix", span, [*it], "++"),
            ExprKind::Step(_, it) => self.operation("postfix", span, [*it], "--"),
            ExprKind::Unary(UnaryOp::Not, it) => self.operation("unary", span, [*it], "NOT"),
            ExprKind::Unary(_, operand) => match &operand.kind {
                // As among the tokens, a `~` that touches a number is part of it.
                ExprKind::Literal(number @ (Literal::Int(_) | Literal::Float(_)))
                    if operand.span.start() == span.start() + 1 =>
                {
                    self.literal(number, span)
                }
                _ => self.operation("unary", span, [*operand], "~"),
            },
            ExprKind::Binary(_, symbol, operands) => {
                self.operation("binary", span, *operands, self.0.slice(symbol))
            }
            ExprKind::Assign(_, symbol, operands) => {
                self.operation("assign", span, *operands, self.0.slice(symbol))
            }
            ExprKind::Group(inner) => self.expression(*inner),
            ExprKind::Invalid => part("invalid", span, []),
        }
    }
}
