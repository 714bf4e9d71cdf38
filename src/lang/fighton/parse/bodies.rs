//! Nests phrases into the statements that have bodies.

use super::items::Enclosing;
use super::{Fighton, Marker, OwnHead, Phrase, PlacedPhrase};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::LoopStyle;
use crate::lang::fighton::ast::{Bag, BagItem, Body, Expr, Statement, StatementKind};
use crate::lang::syntax::phrase::MarkerKind;
use crate::lang::syntax::{Expression, Syntax, TreeBuilder};
use crate::source::{Span, Trivia};

fn is_label(kind: &Phrase) -> bool {
    matches!(kind, Phrase::Marker(Marker::Label(_)))
}

impl TreeBuilder<'_, Fighton> {
    /// Reports a label outside a bag, or a `flight (...);` without a `take`. Delimiters such as
    /// `PLAY` end every body, so they never come here.
    pub(super) fn report_misplaced(&mut self, marker: Marker, span: Span) {
        if let Marker::Label(label) = marker {
            let word = if label.is_some() { "item" } else { "potion" };
            let message = format!("this `{word}` is not directly in a bag");
            let advice = "put it between the braces of a `bag (value) { ... }`";
            self.report(Diagnostic::new(Code::Misplaced, span, message).advise(advice));
            // Any further labels in this body are part of the same mistake, so skip them.
            self.skip_body();
        } else {
            let semicolon = Span::new(span.end().saturating_sub(1), span.end());
            self.report(
                Diagnostic::new(Code::ExtraSymbol, semicolon, "this `flight` has no body")
                    .label("a `;` goes here only at the end of a `take`")
                    .advise("remove the `;`, and put what is to repeat between `{` and `}`"),
            );
        }
    }

    /// `declaration* "}" ";"`, after a tower's head.
    pub(super) fn members(&mut self, head: Span) -> Body {
        let mut body = self.body(head);
        for member in &mut body.statements {
            use StatementKind::{Declaration, Lost, Trivia};
            if !matches!(member.kind, Declaration(_) | Trivia(_) | Lost) {
                self.report(
                    Diagnostic::new(Code::Misplaced, member.span, "a tower holds only members")
                        .advise("declare each with a type and a name, as in `clock hp;`"),
                );
                self.recovery.lose(self.source.slice(member.span));
                member.kind = Lost;
            }
        }
        let is_semicolon = |kind: &Phrase| matches!(kind, Phrase::Semicolon);
        // An empty `body.end` means that the `}` is missing too, and then one error is enough.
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

    pub(super) fn compound(&mut self, head: OwnHead, span: Span) -> Option<StatementKind> {
        Some(match head {
            OwnHead::Bag(subject) => StatementKind::Bag(Box::new(self.bag(subject, span))),
            OwnHead::Loop(mut it) => {
                it.body = self.body(span);
                if it.style == LoopStyle::DoWhile {
                    it.condition = Some(self.take_tail(&mut it.body));
                }
                StatementKind::Loop(it)
            }
            OwnHead::Quest(_) | OwnHead::Tower(_) => {
                let what = Fighton::keyword(&head);
                let outer = match (self.own.enclosing, &head) {
                    (Enclosing::Pause, _) => "`PAUSE`",
                    (Enclosing::Quest, OwnHead::Quest(_)) => "another quest",
                    (Enclosing::Quest, _) => "a quest",
                    (Enclosing::Tower, _) => "a tower",
                };
                let message = format!("a {what} cannot be defined inside {outer}");
                let advice = format!("move the whole {what} outside, above `PAUSE():`");
                self.report(Diagnostic::new(Code::Misplaced, span, message).advise(advice));
                self.global(head, span);
                // The definition is now global, so suppress its errors about the locals around it.
                self.recovery.guessed.push(span.to(self.last));
                return None;
            }
        })
    }

    /// The `flight (condition);` after a `take`. A phrase there that failed to parse is assumed to
    /// be that `flight`, and gets no second error.
    fn take_tail(&mut self, body: &mut Body) -> Expr {
        let is_tail = |kind: &Phrase| {
            kind.is_marker(MarkerKind::Tail) || matches!(kind, Phrase::Simple(StatementKind::Lost))
        };
        match self.next_after_comments(is_tail, &mut body.statements) {
            Some(PlacedPhrase { kind: Phrase::Marker(Marker::TakeTail(condition)), .. }) => {
                return condition;
            }
            Some(_) => {}
            None => self.report(
                Diagnostic::new(Code::BadStatement, body.end, "this `take` has no condition")
                    .related(body.head, "the loop starts here")
                    .advise("say when to repeat it after its `}`, as in `} flight (hp > 0);`"),
            ),
        }
        Expr::invalid(body.end)
    }

    /// `("item" expression ":" statement*)* ("potion" ":" statement*)? "}"`
    fn bag(&mut self, subject: Expr, head: Span) -> Bag {
        self.enter(head);
        let mut above = self.before_first_item();
        let (mut items, mut potion) = (Vec::<BagItem>::new(), None);
        while let Some(PlacedPhrase { kind, span, placement }) = self.take_if(is_label)
            && let Phrase::Marker(Marker::Label(label)) = kind
        {
            let trivia = std::mem::take(&mut above);
            let statements = self.item_statements(placement.indent, &mut above);
            let body = Body { statements, head: span, end: self.last.after() };
            if let Some((position, first)) = potion.take() {
                self.report_early_potion(first, label.is_some(), span);
                if let Some(BagItem { label, .. }) = items.get_mut(position) {
                    // Turn the early `potion` into an `item`, so the bag has at most one `potion`.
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
        self.is_inside_braces() && !self.peek().is_some_and(|next| is_label(&next.kind))
    }

    /// The trivia between a bag's `{` and its first `item`. Any statement there is an error.
    fn before_first_item(&mut self) -> Vec<Statement> {
        let (mut trivia, mut first_misplaced) = (Vec::new(), None);
        while self.is_inside_item() {
            match self.statement() {
                Some(it @ Statement { kind: StatementKind::Trivia(_), .. }) => trivia.push(it),
                other => first_misplaced = first_misplaced.or(other),
            }
        }
        if let Some(Statement { kind, span }) = first_misplaced {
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

    /// The statements of an item whose label is indented by `indent`. Comments ending the item go
    /// to `above_next` if indented no more than the label, since they are about the next item.
    fn item_statements(&mut self, indent: u16, above_next: &mut Vec<Statement>) -> Vec<Statement> {
        let (mut statements, mut own_count) = (Vec::new(), 0);
        while self.is_inside_item() {
            let may_introduce = self.peek().is_some_and(|next| match next.kind.trivia() {
                Some(Trivia::Comment(it)) => {
                    !it.is_trailing && next.placement.indent <= indent && !it.marks_fallthrough()
                }
                Some(Trivia::BlankLine) => true,
                None => false,
            });
            statements.extend(self.statement());
            if !may_introduce {
                own_count = statements.len();
            }
        }
        if self.peek().is_some_and(|next| is_label(&next.kind)) {
            *above_next = statements.split_off(own_count);
        }
        statements
    }
}
