//! Nests phrases into the statements that have bodies.

use super::assemble::Assembler;
use super::phrase::{Head, Kind, Phrase, SprintHeader};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::LoopStyle;
use crate::lang::fighton::ast::{Bag, BagItem, Body, Expr, Loop, Statement, StatementKind};
use crate::limits;
use crate::source::{Span, Trivia};

impl Assembler<'_> {
    /// Takes at least one phrase. Gives nothing for what is not a statement here.
    pub fn statement(&mut self) -> Option<Statement> {
        let Phrase { kind, span, .. } = self.take_if(|_| true)?;
        let kind = match kind {
            Kind::Simple(kind) => kind,
            Kind::Open(head) => self.compound(head, span)?,
            Kind::Semicolon => {
                let error = Diagnostic::new(Code::ExtraSymbol, span, "this `;` is not needed");
                self.report(error.advise("remove it").fix(span, ""));
                return None;
            }
            Kind::TakeTail(_) => {
                let semicolon = Span::new(span.end().saturating_sub(1), span.end());
                self.report(
                    Diagnostic::new(Code::ExtraSymbol, semicolon, "this `flight` has no body")
                        .label("a `;` goes here only at the end of a `take`")
                        .advise("remove the `;`, and put what is to repeat between `{` and `}`"),
                );
                self.lose_from(span);
                StatementKind::Lost
            }
            Kind::Label(label) => self.stray_labels(label.is_some(), span),
            _ => {
                self.report(super::braces::extra(span));
                return None;
            }
        };
        Some(Statement { kind, span })
    }

    /// The statements after a head, and their `}`.
    pub fn body(&mut self, head: Span) -> Body {
        let mut statements = Vec::new();
        self.enter(head);
        while self.is_inside_braces() {
            statements.extend(self.statement());
        }
        statements.shrink_to_fit();
        Body { statements, head, end: self.leave() }
    }

    /// A tower's body, and the `;` after it.
    pub fn members(&mut self, head: Span) -> Body {
        let mut body = self.body(head);
        for member in &mut body.statements {
            use StatementKind::{Declaration, Lost, Trivia};
            if !matches!(member.kind, Declaration(_) | Trivia(_) | Lost) {
                self.report(
                    Diagnostic::new(Code::Misplaced, member.span, "a tower holds only members")
                        .advise("declare each with a type and a name, as in `clock hp;`"),
                );
                self.damage.lose(self.source.slice(member.span));
                member.kind = Lost;
            }
        }
        let is_semicolon = |kind: &Kind| matches!(kind, Kind::Semicolon);
        if self.next_after_comments(is_semicolon, &mut body.statements).is_none()
            && body.end != body.end.after()
        {
            self.report(
                Diagnostic::new(Code::MissingSymbol, body.end, "a `;` is missing after this tower")
                    .advise("end the tower with `};`")
                    .fix(body.end.after(), ";"),
            );
        }
        body
    }

    fn is_inside_braces(&self) -> bool {
        self.peek().is_some_and(|next| !matches!(next.kind, Kind::Close) && !next.kind.is_frame())
    }

    fn enter(&mut self, head: Span) {
        self.depth += 1;
        if self.depth > limits::NESTING {
            let message = format!("bodies are nested more than {} deep here", limits::NESTING);
            let advice = "move the inner ones into quests of their own";
            self.report(Diagnostic::new(Code::TooDeep, head, message).advise(advice));
            self.stop();
            self.damage.is_cut_short = true;
        }
    }

    fn leave(&mut self) -> Span {
        self.depth -= 1;
        self.take_if(|kind| matches!(kind, Kind::Close)).map_or(self.last.after(), |it| it.span)
    }

    /// Takes the next phrase of code if it is wanted, and keeps the comments before it.
    fn next_after_comments(
        &mut self,
        is_wanted: impl Fn(&Kind) -> bool,
        comments: &mut Vec<Statement>,
    ) -> Option<Phrase> {
        self.peek_code().filter(|next| is_wanted(&next.kind))?;
        self.take_comments(Kind::is_trivia, comments);
        self.take_if(is_wanted)
    }

    /// Takes trivia, and keeps its comments, each for a line of its own.
    fn take_comments(&mut self, is_wanted: fn(&Kind) -> bool, comments: &mut Vec<Statement>) {
        while let Some(Phrase { kind, span, .. }) = self.take_if(is_wanted) {
            if let Kind::Simple(StatementKind::Trivia(Trivia::Comment(mut comment))) = kind {
                comment.is_trailing = false;
                let kind = StatementKind::Trivia(Trivia::Comment(comment));
                comments.push(Statement { kind, span });
            }
        }
    }

    /// The body of a `punch` or `kick`. It keeps a comment after its `}`, unless the next arm
    /// shares that line.
    fn arm(&mut self, head: Span) -> Body {
        let mut body = self.body(head);
        let line = |span: Span| self.source.line_of(span.start());
        if self.peek_code().is_some_and(|it| is_arm(&it.kind) && line(it.span) > line(body.end)) {
            let trails = |kind: &Kind| matches!(kind, Kind::Simple(StatementKind::Trivia(it)) if it.is_trailing());
            self.take_comments(trails, &mut body.statements);
        }
        body
    }

    fn compound(&mut self, head: Head, span: Span) -> Option<StatementKind> {
        let looped = |style, header: SprintHeader, body| {
            let SprintHeader { start, condition, step } = header;
            StatementKind::Loop(Box::new(Loop { style, start, condition, step, body }))
        };
        let only = |test| SprintHeader { condition: Some(test), ..SprintHeader::default() };
        Some(match head {
            Head::Punch(condition) => self.punch(condition, span),
            Head::Kick(condition) => {
                self.report_missing_punch("kick", span);
                self.punch(condition, span)
            }
            Head::Ultimate => {
                self.report_missing_punch("ultimate", span);
                self.punch(Expr::invalid(span), span)
            }
            Head::Bag(subject) => StatementKind::Bag(Box::new(self.bag(subject, span))),
            Head::Sprint(header) => looped(LoopStyle::For, *header, self.body(span)),
            Head::Flight(condition) => looped(LoopStyle::While, only(condition), self.body(span)),
            Head::Take => {
                let mut body = self.body(span);
                looped(LoopStyle::DoWhile, only(self.take_tail(&mut body)), body)
            }
            Head::Lost => {
                self.lost_body(span);
                StatementKind::Lost
            }
            Head::Quest(_) | Head::Tower(_) => {
                let (what, mut outer) = (head.keyword(), self.enclosing);
                if what == "tower" && outer == "another quest" {
                    outer = "a quest";
                }
                let message = format!("a {what} cannot be defined inside {outer}");
                let advice = format!("move the whole {what} outside, above `PAUSE():`");
                self.report(Diagnostic::new(Code::Misplaced, span, message).advise(advice));
                self.global(head, span);
                // It may use the names around it, which it no longer sees.
                self.damage.guessed.push(span.to(self.last));
                return None;
            }
        })
    }

    /// Drops a body whose head could not be read, with whatever continues it.
    fn lost_body(&mut self, head: Span) {
        let continues = |kind: &Kind| {
            matches!(kind, Kind::Open(Head::Kick(_) | Head::Ultimate))
                || matches!(kind, Kind::TakeTail(_) | Kind::Semicolon)
        };
        self.enter(head);
        while self.is_inside_braces() {
            if self.take_if(|kind| matches!(kind, Kind::Label(_))).is_none() {
                self.statement();
            }
        }
        self.leave();
        while let Some(Phrase { kind: Kind::Open(_), span, .. }) = self.take_if(continues) {
            self.body(span);
        }
        self.lose_from(head);
    }

    fn report_missing_punch(&mut self, word: &str, span: Span) {
        let message = format!("this `{word}` has no `punch` before it");
        let error = Diagnostic::new(Code::Misplaced, span, message)
            .label(format!("`{word}` must come straight after the `}}` of a `punch` or `kick`"));
        let keyword = Span::new(span.start(), span.start() + word.len());
        self.report(match self.source.slice(keyword) {
            "kick" => error.advise("to start a new choice, write `punch`").fix(keyword, "punch"),
            _ => error.advise("move it up to its `punch`, with no statement between them"),
        });
    }

    fn punch(&mut self, condition: Expr, head: Span) -> StatementKind {
        let mut arms = vec![(condition, self.arm(head))];
        let mut otherwise: Option<Box<Body>> = None;
        loop {
            // `} ; kick` is one mistake.
            if let [Phrase { kind: Kind::Semicolon, .. }, next, ..] = self.rest.as_slice()
                && is_arm(&next.kind)
            {
                self.statement();
            }
            let mut comments = Vec::new();
            let Some(Phrase { kind: Kind::Open(head), span, .. }) =
                self.next_after_comments(is_arm, &mut comments)
            else {
                return StatementKind::Punch(arms, otherwise);
            };
            if let Some(ultimate) = &otherwise {
                let message = format!("this `{}` comes after the `ultimate`", head.keyword());
                self.report(
                    Diagnostic::new(Code::Misplaced, span, message)
                        .related(ultimate.head, "this already takes every case that is left")
                        .advise("put every `kick` first, and one `ultimate` last"),
                );
            }
            let mut body = self.arm(span);
            let place = body.statements.iter().take_while(|it| is_trailing(it)).count();
            body.statements.splice(place..place, comments);
            match head {
                Head::Kick(condition) => arms.push((condition, body)),
                _ if otherwise.is_some() => arms.push((Expr::invalid(span), body)),
                _ => otherwise = Some(Box::new(body)),
            }
        }
    }

    fn take_tail(&mut self, body: &mut Body) -> Expr {
        let is_tail =
            |kind: &Kind| matches!(kind, Kind::TakeTail(_) | Kind::Simple(StatementKind::Lost));
        match self.next_after_comments(is_tail, &mut body.statements) {
            Some(Phrase { kind: Kind::TakeTail(condition), .. }) => return condition,
            Some(_) => {}
            None => self.report(
                Diagnostic::new(Code::BadStatement, body.end, "this `take` has no condition")
                    .related(body.head, "the loop starts here")
                    .advise("say when to repeat it after its `}`, as in `} flight (hp > 0);`"),
            ),
        }
        Expr::invalid(body.end)
    }

    fn bag(&mut self, subject: Expr, head: Span) -> Bag {
        self.enter(head);
        let mut above = self.before_first_item();
        let (mut items, mut potion) = (Vec::<BagItem>::new(), None);
        while let Some(Phrase { kind: Kind::Label(label), span, layout }) =
            self.take_if(|kind| matches!(kind, Kind::Label(_)))
        {
            let trivia = std::mem::take(&mut above);
            let statements = self.item_statements(layout.indent, &mut above);
            let body = Body { statements, head: span, end: self.last.after() };
            if let Some((place, first)) = potion.take() {
                self.report_early_potion(first, label.is_some(), span);
                if let Some(BagItem { label, .. }) = items.get_mut(place) {
                    *label = Some(Expr::invalid(first));
                }
            }
            potion = label.is_none().then_some((items.len(), span));
            items.push(BagItem { trivia, label, body });
        }
        Bag { subject, items, trivia: above, end: self.leave() }
    }

    fn report_early_potion(&mut self, potion: Span, is_before_item: bool, next: Span) {
        self.report(if is_before_item {
            Diagnostic::new(Code::Misplaced, potion, "`potion` must be last in its bag")
                .related(next, "this item comes after it")
                .advise("move the `potion` and its statements below the last `item`")
        } else {
            Diagnostic::new(Code::Misplaced, next, "a bag can have only one `potion`")
                .related(potion, "it already has this one")
                .advise("join the two, or make one of them an `item`")
        });
    }

    fn is_inside_item(&self) -> bool {
        self.is_inside_braces() && self.peek().is_some_and(|it| !matches!(it.kind, Kind::Label(_)))
    }

    fn before_first_item(&mut self) -> Vec<Statement> {
        let (mut trivia, mut first_stray) = (Vec::new(), None);
        while self.is_inside_item() {
            match self.statement() {
                Some(it @ Statement { kind: StatementKind::Trivia(_), .. }) => trivia.push(it),
                other => first_stray = first_stray.or(other),
            }
        }
        if let Some(Statement { kind, span }) = first_stray {
            if !matches!(kind, StatementKind::Lost) {
                self.report(
                    Diagnostic::new(Code::Misplaced, span, "this statement belongs to no `item`")
                        .advise("put a line such as `item 1:` above it, or move it out of the bag"),
                );
            }
            self.lose_from(span);
        }
        trivia
    }

    /// The comments that introduce the next item go to `above_next` instead.
    fn item_statements(&mut self, indent: u16, above_next: &mut Vec<Statement>) -> Vec<Statement> {
        let (mut statements, mut own) = (Vec::new(), 0);
        while self.is_inside_item() {
            let may_introduce = self.peek().is_some_and(|next| match &next.kind {
                Kind::Simple(StatementKind::Trivia(Trivia::BlankLine)) => true,
                Kind::Simple(StatementKind::Trivia(Trivia::Comment(comment))) => {
                    !comment.is_trailing
                        && next.layout.indent <= indent
                        && !comment.text.to_ascii_lowercase().contains("fall")
                }
                _ => false,
            });
            statements.extend(self.statement());
            if !may_introduce {
                own = statements.len();
            }
        }
        if self.peek().is_some_and(|next| matches!(next.kind, Kind::Label(_))) {
            *above_next = statements.split_off(own);
        }
        statements
    }

    /// Reports an `item` or `potion` outside a bag, and drops it with those that follow it.
    fn stray_labels(&mut self, is_item: bool, first: Span) -> StatementKind {
        let word = if is_item { "item" } else { "potion" };
        self.report(
            Diagnostic::new(
                Code::Misplaced,
                first,
                format!("this `{word}` is not directly in a bag"),
            )
            .advise("put it between the braces of a `bag (value) { ... }`"),
        );
        while self.is_inside_braces() {
            if self.take_if(|kind| matches!(kind, Kind::Label(_))).is_none() {
                self.statement();
            }
        }
        self.lose_from(first);
        StatementKind::Lost
    }
}

fn is_arm(kind: &Kind) -> bool {
    matches!(kind, Kind::Open(Head::Kick(_) | Head::Ultimate))
}

fn is_trailing(statement: &Statement) -> bool {
    matches!(&statement.kind, StatementKind::Trivia(trivia) if trivia.is_trailing())
}
