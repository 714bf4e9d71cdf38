//! Completes what a checker recorded into an index, with what only the tokens can tell: keywords,
//! comments, and the names on lines too unfinished to parse.

use rustc_hash::FxHashMap;

use super::{Definition, DefinitionId, DefinitionKind, Index, Offer, Recorder, Site};
use crate::lang::Language;
use crate::lang::syntax::Dialect;
use crate::source::{Class, Source, Span, Token, shortened};

/// How many of the comments above a declaration an editor shows.
const MAX_COMMENTS: usize = 30;
const MAX_COMMENT_LENGTH: usize = 1_000;

pub fn build(mut recorder: Recorder, source: &Source, language: &Language) -> Index {
    let dialect = recorder.dialect;
    let text = TokenList { source, dialect, tokens: (language.tokens)(source.text()) };
    for definition in &mut recorder.definitions {
        text.complete(definition);
    }
    recorder.declared.retain(|_, id| recorder.definitions[*id].site.is_some());
    assign_parents(&mut recorder.definitions);
    for at in 0..text.tokens.len() {
        if !recorder.declared.contains_key(&text.tokens[at].span) {
            recorder.definitions.extend(text.unparsed_declaration(at));
        }
    }
    let (kind, scope) = (DefinitionKind::Keyword, Some(Span::new(0, source.text().len())));
    for &word in dialect.keywords {
        if !recorder.definitions.iter().any(|it| it.name == word && it.site.is_none()) {
            let keyword = Definition::new(word, kind, word.into(), String::new());
            recorder.add(Definition { scope, ..keyword });
        }
    }

    let mut linker = Linker::new(&text, &recorder);
    (0..text.tokens.len()).for_each(|at| linker.link(at));
    let Linker { references, exceptions, .. } = linker;
    let Recorder { definitions, hides_outer_variables, .. } = recorder;
    Index { language: language.id, definitions, references, exceptions, hides_outer_variables }
}

/// Puts each definition that has no parent yet in the innermost function or record around it.
fn assign_parents(definitions: &mut [Definition]) {
    let placed = definitions.iter().enumerate().filter_map(|(id, it)| Some((id, it.site?)));
    let mut placed: Vec<_> = placed.collect();
    placed.sort_by_key(|(_, site)| site.name.start());
    let mut open: Vec<(DefinitionId, Span)> = Vec::new();
    for (id, site) in placed {
        while open.pop_if(|(_, extent)| !extent.contains(site.name)).is_some() {}
        let definition = &mut definitions[id];
        definition.parent = definition.parent.or(open.last().map(|(parent, _)| *parent));
        if matches!(definition.kind, DefinitionKind::Function | DefinitionKind::Record) {
            open.push((id, site.extent));
        }
    }
}

/// The tokens of the whole file. An `at` is an index into them.
struct TokenList<'s> {
    source: &'s Source,
    dialect: &'s Dialect,
    tokens: Vec<Token>,
}

impl TokenList<'_> {
    /// Adds the author's comment, and extends the scope over the space and comments after it.
    fn complete(&self, definition: &mut Definition) {
        let Some(site) = definition.site else { return };
        let written = self.source.slice(site.name);
        if written.is_empty() || !written.starts_with(definition.name.as_str()) {
            // Error recovery made the name up.
            (definition.site, definition.scope, definition.parent) = (None, None, None);
            return;
        }
        definition.comment = self.comment_on(site);
        // An unclosed body ends at its last statement, but the author is typing just below that.
        definition.scope = definition.scope.map(|scope| {
            let mut rest = self.tokens[self.first_from(scope.end())..].iter();
            let next = rest.find(|token| token.class != Class::Comment);
            Span::new(scope.start(), next.map_or(self.source.text().len(), |it| it.span.start()))
        });
    }

    /// A variable from a line that did not parse, in scope only there: `i` in `for (int i = 0; i`.
    fn unparsed_declaration(&self, at: usize) -> Option<Definition> {
        let (name, next) = (self.tokens[at], self.tokens.get(at + 1)?);
        let ty = at.checked_sub(1).filter(|&ty| self.starts_declaration(ty))?;
        (name.class == Class::Name && self.written(at + 1) != "(").then(|| Definition {
            name: self.written(at).into(),
            kind: DefinitionKind::Variable,
            signature: format!("{} {}", self.written(ty), self.written(at)),
            scope: Some(next.span.to(self.source.line_around(name.span.start()))),
            ..Definition::default()
        })
    }

    /// Whether the token is a type that starts a declaration: not `Integer` in `return Integer n;`.
    fn starts_declaration(&self, at: usize) -> bool {
        self.dialect.types.contains(&self.written(at))
            && (self.starts_line(at) || self.written(at - 1) != "return")
    }

    /// The comments just above a declaration, or else the one at the end of its name's line.
    fn comment_on(&self, site: Site) -> String {
        let first = self.first_from(site.extent.start());
        if !self.starts_line(first) {
            return String::new();
        }
        let is_above = |&at: &usize| {
            self.tokens[at].class == Class::Comment
                && self.starts_line(at)
                && self.gap_after(at).matches('\n').count() == 1
        };
        let above = (0..first).rev().take(MAX_COMMENTS).take_while(is_above).count();
        let line_end = self.source.line_around(site.name.start()).end();
        let after = self.first_from(line_end);
        let candidates = if above > 0 { first - above..first } else { after.max(1) - 1..after };
        let comments = self.tokens[candidates].iter().filter(|it| it.class == Class::Comment);
        let insides = comments.map(|comment| {
            let written = self.source.slice(comment.span);
            let block = self.dialect.block_comment;
            let block =
                block.and_then(|(open, close)| written.strip_prefix(open)?.strip_suffix(close));
            let line = written.trim_start_matches(|c| self.dialect.line_comment.contains(c));
            shortened(block.unwrap_or(line), MAX_COMMENT_LENGTH)
        });
        let text = insides.collect::<Vec<_>>().join("\n");
        text.trim().lines().map(str::trim).collect::<Vec<_>>().join("\n")
    }

    /// The first token that starts at or after an offset.
    fn first_from(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.span.start() < offset)
    }

    fn written(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| self.source.slice(token.span))
    }

    fn is_word(&self, at: usize) -> bool {
        self.written(at).starts_with(char::is_alphabetic)
    }

    /// Whether the token selects a member, as `.` does: a name prefix that is not a keyword.
    fn is_member_sign(&self, at: usize) -> bool {
        self.dialect.name_prefixes.contains(&self.written(at)) && !self.is_word(at)
    }

    fn starts_line(&self, at: usize) -> bool {
        at == 0 || self.gap_after(at - 1).contains('\n')
    }

    fn gap_after(&self, at: usize) -> &str {
        let end = self.tokens.get(at + 1).map_or(self.source.text().len(), |it| it.span.start());
        self.source.slice(Span::new(self.tokens[at].span.end(), end))
    }

    /// Where the word after a token is, or would be typed on the same line.
    fn word_slot_after(&self, at: usize) -> Span {
        let start = self.tokens[at].span.end();
        match self.gap_after(at).split_once('\n') {
            Some((space, _)) => Span::new(start, start + space.len()),
            None if self.is_word(at + 1) => Span::new(start, self.tokens[at + 1].span.end()),
            None => Span::new(start, start + self.gap_after(at).len()),
        }
    }
}

/// Goes through the tokens once. It links each to its definition, and fills `Index::exceptions`.
struct Linker<'a> {
    text: &'a TokenList<'a>,
    recorder: &'a Recorder,
    /// Each name's definitions, in the order in which they were recorded.
    by_name: FxHashMap<&'a str, Vec<DefinitionId>>,
    /// The record type of the expression that ends at the previous token.
    receiver: Option<DefinitionId>,
    /// The saved `receiver` for each `[` that is still open, so that `gems[i].` finds a `Gem`.
    indexed: Vec<Option<DefinitionId>>,
    references: Vec<(Span, DefinitionId)>,
    exceptions: Vec<(Span, Offer)>,
}

impl<'a> Linker<'a> {
    fn new(text: &'a TokenList, recorder: &'a Recorder) -> Self {
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for (id, definition) in recorder.definitions.iter().enumerate() {
            by_name.entry(definition.name.as_str()).or_default().push(id);
        }
        let (receiver, indexed, references, exceptions) = Default::default();
        Self { text, recorder, by_name, receiver, indexed, references, exceptions }
    }

    fn link(&mut self, at: usize) {
        let (Token { span, name, class }, written) = (self.text.tokens[at], self.text.written(at));
        let definitions = &self.recorder.definitions;
        let meaning = match class {
            Class::Name => self.recorded(span).or_else(|| self.guessed(at)),
            _ if self.follows_member_sign(at) && self.text.is_word(at) => self.guessed(at),
            // A keyword may also be a built-in function, value or type.
            _ => self.named(at).find(|&id| {
                let Definition { kind, site, scope, .. } = definitions[id];
                kind == DefinitionKind::Keyword || site.is_none() && scope.is_some()
            }),
        };
        self.references.extend(meaning.map(|id| (span, id)));

        // An invalid token that is not a word, such as a string that has no closing quote yet.
        let is_unclosed = name == Token::INVALID && !self.text.is_word(at);
        if self.text.is_member_sign(at) {
            let offer = self.receiver.map_or(Offer::Nothing, Offer::MembersOf);
            self.exceptions.push((self.text.word_slot_after(at), offer));
            return;
        } else if self.text.starts_declaration(at) {
            // Offer nothing for the new name, except right at the type's end: `int` may be the
            // start of a longer word.
            let room = self.text.word_slot_after(at);
            if !room.range().is_empty() {
                self.exceptions.push((Span::new(room.start() + 1, room.end()), Offer::Nothing));
            }
        } else if is_unclosed || matches!(class, Class::Comment | Class::Text | Class::Number) {
            self.exceptions.push((Span::new(span.start() + 1, span.end()), Offer::Nothing));
        }

        self.receiver = match written {
            _ if class == Class::Comment => self.receiver,
            "[" => {
                self.indexed.push(self.receiver);
                None
            }
            "]" => self.indexed.pop().flatten(),
            _ => meaning.and_then(|id| definitions[id].record),
        };
    }

    fn recorded(&self, name: Span) -> Option<DefinitionId> {
        self.recorder.id_at(name).or_else(|| self.recorder.id_at(*self.recorder.uses.get(&name)?))
    }

    fn follows_member_sign(&self, at: usize) -> bool {
        !self.text.starts_line(at) && self.text.is_member_sign(at - 1)
    }

    /// Looks up a name that the checker did not reach, or that the program does not declare.
    fn guessed(&self, at: usize) -> Option<DefinitionId> {
        let definitions = &self.recorder.definitions;
        let definition = |id: DefinitionId| &definitions[id];
        if self.follows_member_sign(at) {
            let record = self.receiver?;
            return self.named(at).find(|&id| definition(id).is_member_of(record, definitions));
        }
        let offset = self.text.tokens[at].span.start();
        let visible = || self.named(at).filter(|&id| definition(id).is_in_scope(offset));
        if self.text.written(at + 1) == "(" {
            visible().find(|&id| definition(id).kind.group() == DefinitionKind::Function)
        } else {
            visible().rfind(|&id| definition(id).kind != DefinitionKind::Builtin)
        }
    }

    fn named(&self, at: usize) -> impl DoubleEndedIterator<Item = DefinitionId> {
        self.by_name.get(self.text.written(at)).into_iter().flatten().copied()
    }
}
