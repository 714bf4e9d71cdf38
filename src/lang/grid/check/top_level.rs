//! The top level. Its parts may come in any order, so all are declared before any is checked.

use super::pieces::AttributeInitialisers;
use super::{Checker, Meaning};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{FunctionId, Item, RecordId, Stmt, VariableId};
use crate::lang::check::messages::{declared_twice, did_you_mean};
use crate::lang::check::{NameKind, take_detached_comments, take_final_comments};
use crate::lang::grid::ast::{Body, Declaration, Head, Statement, StatementKind};
use crate::lang::suggest::closest;
use crate::lang::syntax::ast::{Expr, ExprKind, Name};
use crate::source::{Span, Trivia};

/// A top-level declaration or definition, with the comments above it and at the end of its line.
struct Commented<T> {
    above: Vec<Stmt>,
    own: T,
    beside: Option<Stmt>,
}

/// The parts in the order that C needs. `opening` and `closing` are the file's outermost comments.
#[derive(Default)]
struct TopLevel {
    opening: Vec<Stmt>,
    types: Vec<Commented<(RecordId, Body)>>,
    globals: Vec<Commented<(Declaration, Span)>>,
    bodies: Vec<Commented<(Head, Body)>>,
    closing: Vec<Stmt>,
}

/// The variables of one declaration of globals. They are `None` if its type is unknown.
pub type GlobalIds = Vec<Option<VariableId>>;

impl Checker<'_> {
    /// Checks the game and fills `Program::items`. Returns the index of the item after the globals.
    pub(super) fn top_level(&mut self, statements: Vec<Statement>) -> usize {
        self.record_built_in_types();
        let TopLevel { opening, types, globals, bodies, closing } = self.group_parts(statements);
        self.record_built_in_variables();
        let mut items: Vec<_> = opening.into_iter().map(Item::Global).collect();
        let constructors = self.piece_types(types, &mut items);
        let start_of_globals = items.len();
        let ids: Vec<_> =
            globals.iter().map(|part| self.declare_globals(&part.own.0, part.own.1)).collect();
        let layout_ids = self.declare_layout_variables(&bodies);
        let mut bodies: Vec<_> = bodies
            .into_iter()
            .map(|part| part.map(|(head, body)| self.declare_function(head, body)))
            .collect();
        self.require_blocks();

        let layout_globals = self.layout_globals(&layout_ids);
        for (part, variables) in globals.into_iter().zip(ids) {
            let part = part.map(|(it, span)| self.initialise_globals(it, &variables, span));
            part.add_to(&mut items, |all| all.into_iter().map(Item::Global));
        }
        items.extend(layout_globals);
        if let Some(layout) = bodies.iter_mut().find(|part| Some(part.own.id) == self.layout) {
            self.layout_body(&mut layout.own, &layout_ids);
        }
        self.uninitialised.clear();

        let end_of_globals = items.len();
        for (record, constructor, initialisers) in constructors {
            self.define_constructor(record, constructor, initialisers);
            items.push(Item::Function(constructor));
        }
        for part in bodies {
            let part = part.map(|pending| self.define(pending));
            part.add_to(&mut items, |id| [Item::Function(id)]);
        }
        items.extend(closing.into_iter().map(Item::Global));
        // Only checking the bodies shows which of `owner_lists` are needed, so they go in last.
        let end_of_globals = end_of_globals + self.owner_list_items.len();
        items.splice(start_of_globals..start_of_globals, self.owner_list_items.drain(..));
        self.cx.program.items = items;
        self.warn_without_players();
        end_of_globals
    }

    /// Sorts the statements into types, globals and bodies, and declares the piece types' names.
    fn group_parts(&mut self, statements: Vec<Statement>) -> TopLevel {
        let (mut parts, mut trivia) = (TopLevel::default(), Vec::new());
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
            let beside = statements.peek().and_then(|next| match &next.kind {
                StatementKind::Trivia(own) if own.is_trailing() => {
                    Some(Stmt::trivia(own.clone(), next.span))
                }
                _ => None,
            });
            statements.next_if(|_| beside.is_some());
            let part = Commented { above: std::mem::take(&mut trivia), own: (), beside };
            match kind {
                StatementKind::Declaration(declared) => {
                    parts.globals.push(part.map(|()| (*declared, span)))
                }
                StatementKind::Definition(head, body) => match *head {
                    Head::Player | Head::Item(_) => {
                        let record = self.declare_piece_type(*head, &body);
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

    /// The error for a top-level statement. If a `{` follows, it may be a misspelt head.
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

    fn declare_piece_type(&mut self, head: Head, body: &Body) -> RecordId {
        let span = body.head.to(body.end);
        if let Head::Item(name) = head {
            let record = self.types.add_piece_type(&mut self.cx.program, name.text.clone(), span);
            self.cx.declare(&name, NameKind::Function, Some(Meaning::ItemType));
            self.record_piece_type(&name, record, body);
            return record;
        }
        let first = std::mem::replace(&mut self.cx.program.records[self.types.player].span, span);
        // The player's record always exists, with an empty span until a `Player { }` is seen.
        if !first.range().is_empty() {
            let name = Name { text: "Player".into(), span: body.head };
            let error = declared_twice(&name, self.cx.source.line_around(first.start()));
            let advice = "list all the players' attributes in one `Player { }`";
            self.cx.report.add(error.advise(advice));
        }
        let keyword = Span::new(span.start(), (span.start() + "Player".len()).min(body.head.end()));
        let name = Name { text: "Player".into(), span: keyword };
        self.record_piece_type(&name, self.types.player, body);
        self.types.player
    }

    /// Checks the piece types' attributes. Returns the constructors that still need their bodies.
    fn piece_types(
        &mut self,
        types: Vec<Commented<(RecordId, Body)>>,
        items: &mut Vec<Item>,
    ) -> Vec<(RecordId, FunctionId, AttributeInitialisers)> {
        if types.iter().all(|part| part.own.0 != self.types.player) {
            items.extend(self.definition_items(self.types.player));
        }
        let mut constructors = Vec::new();
        for part in types {
            let part = part.map(|(record, body)| {
                let mut initialisers = AttributeInitialisers::new();
                self.attributes(record, body, None, &mut initialisers);
                if !initialisers.is_empty() {
                    constructors.push((record, self.declare_constructor(record), initialisers));
                }
                record
            });
            part.add_to(items, |record| self.definition_items(record));
        }
        items.push(Item::Global(Stmt::trivia(Trivia::BlankLine, Span::default())));
        constructors
    }

    /// Declares as globals the variables of `Layout`'s outermost scope, one list per declaration.
    fn declare_layout_variables(&mut self, bodies: &[Commented<(Head, Body)>]) -> Vec<GlobalIds> {
        let layout =
            bodies.iter().map(|part| &part.own).find(|(head, _)| matches!(head, Head::Layout(_)));
        let statements = layout.into_iter().flat_map(|(_, body)| &body.statements);
        let declarations = statements.filter_map(|statement| match &statement.kind {
            StatementKind::Declaration(declared) => Some((declared, statement.span)),
            _ => None,
        });
        declarations.map(|(declared, span)| self.declare_globals(declared, span)).collect()
    }

    fn layout_globals(&self, ids: &[GlobalIds]) -> Vec<Item> {
        let declare = |&id: &VariableId| Stmt::declare(id, None, self.uninitialised[&id].before());
        let declarations: Vec<_> = ids.iter().flatten().flatten().map(declare).collect();
        let heading = declarations.first().map(|first| {
            let text = "The variables of Layout, which the whole game can see.";
            [Stmt::trivia(Trivia::BlankLine, first.span), Stmt::remark(text, false, first.span)]
        });
        heading.into_iter().flatten().chain(declarations).map(Item::Global).collect()
    }

    fn warn_without_players(&mut self) {
        if let Some(layout) = self.layout.filter(|_| !self.sets_order && self.cx.is_error_free()) {
            let head = self.cx.program.functions[layout].head;
            let message = "nobody takes turns, because `playerOrder` is never set";
            let advice = "list the players in `Layout`, as in `playerOrder = [ann, bob]`";
            self.cx.report.add(Diagnostic::new(Code::SuspectLoop, head, message).advise(advice));
        }
    }

    fn require_blocks(&mut self) {
        let layout = "add `Layout(3, 3) { }`, to give the grid its size and set up the pieces";
        let game_loop = "add `gameLoop() { }`, with what happens in one turn";
        let blocks = [(self.layout, "Layout", layout), (self.game_loop, "gameLoop", game_loop)];
        let end = Span::at(self.cx.source.text().trim_end().len());
        for (_, word, advice) in blocks.into_iter().filter(|block| block.0.is_none()) {
            if !self.cx.has_syntax_errors && self.cx.suppress(word) {
                let error = Diagnostic::new(
                    Code::MissingDelimiter,
                    end,
                    format!("this game has no `{word}`"),
                );
                self.cx.report.add(error.advise(advice));
            }
        }
    }
}

impl<T> Commented<T> {
    fn map<U>(self, change: impl FnOnce(T) -> U) -> Commented<U> {
        Commented { above: self.above, own: change(self.own), beside: self.beside }
    }

    fn add_to<I: IntoIterator<Item = Item>>(self, items: &mut Vec<Item>, own: impl FnOnce(T) -> I) {
        items.extend(self.above.into_iter().map(Item::Global));
        items.extend(own(self.own).into_iter().chain(self.beside.map(Item::Global)));
    }
}
