//! The top level. Its parts may come in any order, so all are announced before any is checked.

use super::attributes::Starts;
use super::definitions::Defined;
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{FunctionId, Item, RecordId, Stmt, VariableId};
use crate::lang::check::messages::{declared_twice, did_you_mean};
use crate::lang::check::{NameKind, take_detached_comments, take_final_comments};
use crate::lang::grid::ast::{Body, Declaration, Head, Statement, StatementKind};
use crate::lang::suggest::closest;
use crate::lang::syntax::ast::{Expr, ExprKind, Name};
use crate::source::{Span, Trivia};

/// One part, with the comments above and beside it.
struct Part<T> {
    above: Vec<Stmt>,
    own: T,
    beside: Option<Stmt>,
}

/// The parts by their sort, which is the order that C needs them in.
#[derive(Default)]
struct Parts {
    opening: Vec<Stmt>,
    types: Vec<Part<(RecordId, Body)>>,
    globals: Vec<Part<(Declaration, Span)>>,
    bodies: Vec<Part<(Head, Body)>>,
    closing: Vec<Stmt>,
}

/// A declaration of globals, with their variables. One is `None` if its type is unknown.
pub type Announced = Vec<Option<VariableId>>;

impl Checker<'_> {
    pub(super) fn top_level(&mut self, statements: Vec<Statement>) {
        let Parts { opening, types, globals, bodies, closing } = self.sort(statements);
        let mut items: Vec<_> = opening.into_iter().map(Item::Global).collect();
        let makers = self.piece_types(types, &mut items);
        let start_of_globals = items.len();
        let announced: Vec<_> =
            globals.iter().map(|part| self.announce_globals(&part.own.0)).collect();
        let of_layout = self.announce_layout(&bodies);
        let mut bodies: Vec<_> = bodies
            .into_iter()
            .map(|part| part.map(|(head, body)| self.announce(head, body)))
            .collect();
        self.require_blocks();

        let layout_globals = self.layout_globals(&of_layout);
        for (part, variables) in globals.into_iter().zip(announced) {
            let part = part.map(|(declared, span)| self.globals(declared, variables, span));
            part.add_to(&mut items, |all| all.into_iter().map(Item::Global));
        }
        items.extend(layout_globals);
        if let Some(layout) =
            bodies.iter_mut().map(|part| &mut part.own).find(|it| Some(it.id) == self.game.layout)
        {
            self.layout(layout, &of_layout);
        }
        self.awaited.clear();

        self.game.end_of_globals = items.len();
        for (record, maker, starts) in makers {
            self.write_maker(record, maker, starts);
            items.push(Item::Function(maker));
        }
        for part in bodies {
            let part = part.map(|defined: Defined| self.define(defined));
            part.add_to(&mut items, |id| [Item::Function(id)]);
        }
        items.extend(closing.into_iter().map(Item::Global));
        self.game.end_of_globals += self.game.first_globals.len();
        items.splice(start_of_globals..start_of_globals, self.game.first_globals.drain(..));
        self.cx.program.items = items;
        self.warn_without_players();
    }

    fn sort(&mut self, statements: Vec<Statement>) -> Parts {
        let (mut parts, mut trivia) = (Parts::default(), Vec::new());
        let mut statements = statements.into_iter().peekable();
        let mut is_first = true;
        while let Some(Statement { kind, span }) = statements.next() {
            if let StatementKind::Trivia(own) = kind {
                trivia.push(Stmt::trivia(own, span));
                continue;
            }
            if std::mem::take(&mut is_first) {
                parts.opening = take_detached_comments(&mut trivia);
            }
            let is_beside = |next: &Statement| match &next.kind {
                StatementKind::Trivia(trivia) => trivia.is_trailing(),
                _ => false,
            };
            let beside = statements.next_if(is_beside).and_then(|next| match next.kind {
                StatementKind::Trivia(own) => Some(Stmt::trivia(own, next.span)),
                _ => None,
            });
            let part = Part { above: std::mem::take(&mut trivia), own: (), beside };
            match kind {
                StatementKind::Declaration(declared) => {
                    parts.globals.push(part.map(|()| (*declared, span)))
                }
                StatementKind::Definition(head, body) => match *head {
                    Head::Player | Head::Item(_) => {
                        let record = self.announce_type(*head, &body);
                        parts.types.push(part.map(|()| (record, body)));
                    }
                    Head::PlayerType(_) => _ = self.misplaced::<()>(&head, &body),
                    head => parts.bodies.push(part.map(|()| (head, body))),
                },
                StatementKind::Lost | StatementKind::Trivia(_) => {
                    self.cx.report.add_suppressed_error()
                }
                _ => {
                    let is_body = |next: &Statement| matches!(next.kind, StatementKind::Block(_));
                    let body = statements.next_if(is_body).map(|body| body.kind);
                    if let Some(StatementKind::Block(body)) = &body {
                        self.cx.suppress_names_in(body.head.to(body.end));
                    }
                    let error = self.outside_blocks(&kind, span, body.is_some());
                    self.cx.report.add(error);
                }
            }
        }
        parts.closing = take_final_comments(&mut trivia);
        parts
    }

    /// With a body on the next line, a misspelt head looks like a call.
    fn outside_blocks(&mut self, kind: &StatementKind, span: Span, has_body: bool) -> Diagnostic {
        if !has_body {
            return Diagnostic::new(Code::Misplaced, span, "this statement is outside every block")
                .advise("move it into `Layout` to run it once, or into `gameLoop` to run it on each turn");
        }
        let error =
            Diagnostic::new(Code::Misplaced, span, "this is not the head of any part of a game");
        if let StatementKind::Expression(Expr { kind: ExprKind::Call(call), .. }) = kind
            && let Some(meant) =
                closest(&call.0.text, ["Layout", "gameLoop", "checkGameEnd", "gameOver"])
        {
            self.cx.suppress(meant);
            return did_you_mean(error, &call.0, meant);
        }
        error.advise(
            "start it with `function`, or follow `gameLoop() {` or `Coin.colocation(Player) {`",
        )
    }

    fn announce_type(&mut self, head: Head, body: &Body) -> RecordId {
        let span = body.head.to(body.end);
        if let Head::Item(name) = head {
            let record = self.types.add_piece_type(&mut self.cx.program, name.text.clone(), span);
            self.cx.declare(&name, NameKind::Function, Some(Meaning::ItemType));
            return record;
        }
        let first = std::mem::replace(&mut self.cx.program.records[self.types.player].span, span);
        if !first.range().is_empty() {
            let name = Name { text: "Player".into(), span: body.head };
            let error = declared_twice(&name, self.cx.source.line_around(first.start()));
            self.cx
                .report
                .add(error.advise("list all the players' attributes in one `Player { }`"));
        }
        self.types.player
    }

    /// Gives the makers that are still to be written.
    fn piece_types(
        &mut self,
        types: Vec<Part<(RecordId, Body)>>,
        items: &mut Vec<Item>,
    ) -> Vec<(RecordId, FunctionId, Starts)> {
        if types.iter().all(|part| part.own.0 != self.types.player) {
            items.extend(self.record_items(self.types.player));
        }
        let mut makers = Vec::new();
        for part in types {
            let part = part.map(|(record, body)| {
                let mut starts = Starts::new();
                self.attributes(record, body, None, &mut starts);
                if !starts.is_empty() {
                    makers.push((record, self.announce_maker(record), starts));
                }
                record
            });
            part.add_to(items, |record| self.record_items(record));
        }
        items.push(Item::Global(Stmt::trivia(Trivia::BlankLine, Span::default())));
        makers
    }

    /// The variables that `Layout` declares directly, one list for each declaration.
    fn announce_layout(&mut self, bodies: &[Part<(Head, Body)>]) -> Vec<Announced> {
        let layout =
            bodies.iter().map(|part| &part.own).find(|(head, _)| matches!(head, Head::Layout(_)));
        let statements = layout.into_iter().flat_map(|(_, body)| &body.statements);
        let declarations = statements.filter_map(|statement| match &statement.kind {
            StatementKind::Declaration(declared) => Some(declared),
            _ => None,
        });
        declarations.map(|declared| self.announce_globals(declared)).collect()
    }

    fn layout_globals(&self, announced: &[Announced]) -> Vec<Item> {
        let declare = |&id: &VariableId| Stmt::declare(id, None, self.awaited[&id].before());
        let declarations: Vec<_> = announced.iter().flatten().flatten().map(declare).collect();
        let heading = declarations.first().map(|first| {
            let remark = Stmt::remark(
                "The variables of Layout, which the whole game can see.",
                false,
                first.span,
            );
            [Stmt::trivia(Trivia::BlankLine, first.span), remark]
        });
        heading.into_iter().flatten().chain(declarations).map(Item::Global).collect()
    }

    fn warn_without_players(&mut self) {
        if let Some(layout) =
            self.game.layout.filter(|_| !self.game.sets_order && self.cx.is_error_free())
        {
            let head = self.cx.program.functions[layout].head;
            let warning = Diagnostic::new(
                Code::SuspectLoop,
                head,
                "nobody takes turns, because `playerOrder` is never set",
            );
            self.cx.report.add(
                warning.advise("list the players in `Layout`, as in `playerOrder = [ann, bob]`"),
            );
        }
    }

    fn require_blocks(&mut self) {
        let blocks = [
            (
                self.game.layout,
                "Layout",
                "add `Layout(3, 3) { }`, to give the grid its size and set up the pieces",
            ),
            (
                self.game.game_loop,
                "gameLoop",
                "add `gameLoop() { }`, with what happens in one turn",
            ),
        ];
        let end = Span::at(self.cx.source.text().trim_end().len());
        for (_, word, advice) in blocks.into_iter().filter(|block| block.0.is_none()) {
            if !self.cx.has_syntax_errors && self.cx.suppress(word) {
                let error =
                    Diagnostic::new(Code::MissingFrame, end, format!("this game has no `{word}`"));
                self.cx.report.add(error.advise(advice));
            }
        }
    }
}

impl<T> Part<T> {
    fn map<U>(self, change: impl FnOnce(T) -> U) -> Part<U> {
        Part { above: self.above, own: change(self.own), beside: self.beside }
    }

    fn add_to<I: IntoIterator<Item = Item>>(self, items: &mut Vec<Item>, own: impl FnOnce(T) -> I) {
        items.extend(self.above.into_iter().map(Item::Global));
        items.extend(own(self.own).into_iter().chain(self.beside.map(Item::Global)));
    }
}
