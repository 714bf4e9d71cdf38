//! Nests the phrases as one change to the braces would, and counts what then makes no sense.

use super::roles::{BodyKind, Clue, Role};

/// A change to the braces. Each number is an index into the clues.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    /// A `}` goes before this clue, or at the very end.
    Close(usize),
    Remove(usize), // This clue, a `}`, is deleted.
    /// This head, which has no `{`, gets one.
    Open(usize),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Score {
    /// What the grammar forbids, such as an `else` that follows no `if`.
    pub structure: usize,
    /// Lines that are not indented like the rest of their body.
    pub layout: usize,
    /// Statements that are out of place, and names that are out of scope.
    pub meaning: usize,
}

pub struct Reading {
    pub change: Change,
    pub score: Score,
    /// For `Change::Close`, the index in the clues of the head that gets the `}`.
    pub head: usize,
}

#[derive(Default)]
struct Body {
    kind: Option<BodyKind>, // `None` for the top level.
    head: usize,
    head_indent: u16,
    /// The indentation of the first statement in this body that starts a line.
    indent: Option<u16>,
    starts_mid_line: bool, // Its first statement does not start a line, as in `{ x = 1;`.
    last: Option<Role>,
    /// Whether it has had a head without braces. If so, an `else` need not follow a `}`.
    has_braceless_head: bool,
    has_jumped: bool, // Its latest statement is sure to jump, so a next one would never run.
    returns_value: bool,
    /// The names that it declares, each with the depth at which that name was visible before.
    names: Vec<(usize, Option<usize>)>,
}

struct Scorer<'c> {
    clues: &'c [Clue],
    may_return_early: bool,
    score: Score,
    body: Body,
    outer: Vec<Body>,
    /// The kind and `head_indent` of the body that has just ended, until the next statement.
    just_closed: Option<(BodyKind, u16)>,
    /// For each name, the depth of the body that declares it, while that is open.
    visible: Vec<Option<usize>>,
    was_declared: Vec<bool>,
}

/// Scores `change`. `None` if the braces still do not match, or if the new `}` would separate a
/// head without braces from its one statement.
pub fn read(
    clues: &[Clue],
    name_count: usize,
    may_return_early: bool,
    change: Change,
) -> Option<Reading> {
    let mut scorer = Scorer {
        clues,
        may_return_early,
        score: Score::default(),
        body: Body::default(),
        outer: Vec::new(),
        just_closed: None,
        visible: vec![None; name_count],
        was_declared: vec![false; name_count],
    };
    let (mut head, mut is_guarded) = (0, false);
    for at in 0..=clues.len() {
        if change == Change::Close(at) {
            if is_guarded {
                return None;
            }
            head = scorer.body.head;
            scorer.close()?;
        }
        let Some(clue) = clues.get(at) else { break };
        let is_braceless = clue.placement.is_braceless && change != Change::Open(at);
        if change == Change::Remove(at) {
            scorer.score.layout += usize::from(scorer.body.lines_up_with(clue));
            // In `} while (a);` the `}` is not spare: a `{` is missing. So the tail is allowed.
            if clues.get(at + 1).is_some_and(|it| it.role == Role::Tail) {
                scorer.just_closed = Some((BodyKind::Block, clue.placement.indent));
            }
        } else if clue.role == Role::Close {
            scorer.written_close(clue)?;
        } else {
            scorer.statement(at, is_guarded, is_braceless);
        }
        is_guarded = is_braceless;
    }
    scorer.outer.is_empty().then_some(Reading { change, score: scorer.score, head })
}

impl Body {
    /// Whether this body is indented, and `close` starts a line at the indentation of its head.
    fn lines_up_with(&self, close: &Clue) -> bool {
        let is_indented = self.kind.is_some() && self.indent > Some(self.head_indent);
        is_indented && close.placement.starts_line && close.placement.indent == self.head_indent
    }
}

impl Scorer<'_> {
    /// `is_guarded` is for the statement that is the whole body of a head without braces.
    fn statement(&mut self, at: usize, is_guarded: bool, is_braceless: bool) {
        let clue = &self.clues[at];
        self.score.structure += usize::from(!self.is_allowed(clue));
        self.score.meaning += usize::from(!self.makes_sense(clue.role));
        if !is_guarded && !clue.role.continues() {
            self.check_layout(clue);
        }
        self.body.has_jumped =
            !is_guarded && matches!(clue.role, Role::Return { .. } | Role::LoopJump);
        self.body.returns_value |= clue.role == Role::Return { has_value: true };
        self.body.last = Some(clue.role);
        let continued = self.just_closed.take().filter(|_| clue.role.continues());
        match clue.role {
            Role::Open(_) if is_braceless => self.body.has_braceless_head = true,
            Role::Open(kind) => {
                let head_indent = continued.map_or(clue.placement.indent, |(_, indent)| indent);
                let inner = Body { kind: Some(kind), head: at, head_indent, ..Body::default() };
                self.outer.push(std::mem::replace(&mut self.body, inner));
            }
            _ => {}
        }
        self.check_names(clue);
    }

    fn is_allowed(&self, clue: &Clue) -> bool {
        let follows = |kind| self.just_closed.is_some_and(|(closed, _)| closed == kind);
        let holds_only_declarations = match self.body.kind {
            Some(kind) => kind == BodyKind::Record,
            None => self.clues.first().is_some_and(|first| first.is_global),
        };
        match clue.role {
            _ if clue.is_global => self.outer.is_empty(),
            Role::Semicolon => follows(BodyKind::Record),
            Role::Declaration => true,
            _ if holds_only_declarations => false,
            Role::Open(BodyKind::ElseIf | BodyKind::Else) => {
                follows(BodyKind::If) || follows(BodyKind::ElseIf) || self.body.has_braceless_head
            }
            Role::Tail => follows(BodyKind::Block),
            Role::Label => self.body.kind == Some(BodyKind::Switch),
            _ => true,
        }
    }

    fn makes_sense(&self, role: Role) -> bool {
        let mut around = self.outer.iter().chain([&self.body]).rev().filter_map(|it| it.kind);
        match role {
            Role::Label => true,
            _ if self.body.has_jumped => false,
            Role::LoopJump => {
                around.any(|it| matches!(it, BodyKind::Loop | BodyKind::Switch | BodyKind::Block))
            }
            Role::Return { .. } if !self.may_return_early => {
                self.body.kind == Some(BodyKind::Function)
            }
            Role::Return { has_value: true } => {
                around.any(|it| matches!(it, BodyKind::Function | BodyKind::Definition))
            }
            _ => true,
        }
    }

    fn check_layout(&mut self, clue: &Clue) {
        let (body, indent) = (&mut self.body, clue.placement.indent);
        if !clue.placement.starts_line {
            body.starts_mid_line |= body.last.is_none() && body.kind.is_some();
            return;
        }
        let is_outside =
            indent < body.head_indent || body.starts_mid_line && indent == body.head_indent;
        let is_uneven = clue.role != Role::Label && *body.indent.get_or_insert(indent) != indent;
        self.score.layout += usize::from(is_outside || is_uneven);
    }

    fn check_names(&mut self, clue: &Clue) {
        let depth = self.outer.len();
        for &name in &clue.declares {
            let before = self.visible[name].replace(depth);
            // An inner loop rarely reuses an outer loop's counter, so such nesting is suspect.
            let is_loop_at =
                |at: usize| self.outer.get(at).is_some_and(|it| it.kind == Some(BodyKind::Loop));
            let hides_counter =
                clue.role == Role::Open(BodyKind::Loop) && before.is_some_and(is_loop_at);
            self.score.meaning += usize::from(before == Some(depth) || hides_counter);
            self.body.names.push((name, before));
            self.was_declared[name] = true;
        }
        let has_expired = |&name: &usize| self.was_declared[name] && self.visible[name].is_none();
        self.score.meaning += usize::from(clue.uses.iter().any(has_expired));
    }

    fn written_close(&mut self, close: &Clue) -> Option<()> {
        let is_one_line = self.body.indent.is_none() && self.body.starts_mid_line;
        let is_in_place = if close.placement.starts_line {
            close.placement.indent == self.body.head_indent
        } else {
            is_one_line || self.body.last.is_none()
        };
        self.score.layout += usize::from(!is_in_place);
        self.close()
    }

    fn close(&mut self) -> Option<()> {
        let body = std::mem::replace(&mut self.body, self.outer.pop()?);
        let kind = body.kind?;
        for &(name, before) in body.names.iter().rev() {
            self.visible[name] = before;
        }
        let is_empty = body.last.is_none() && kind != BodyKind::Definition;
        let ends_without_else =
            matches!(body.last, Some(Role::Open(BodyKind::If | BodyKind::ElseIf)));
        let lacks_return = kind == BodyKind::Function && body.returns_value && ends_without_else;
        self.score.meaning += usize::from(is_empty || lacks_return);
        self.body.returns_value |= body.returns_value && kind != BodyKind::Function;
        self.just_closed = Some((kind, body.head_indent));
        Some(())
    }
}
