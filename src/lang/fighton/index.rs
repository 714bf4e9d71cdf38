//! Completes the checker's notes into an index, with what only the tokens can tell: keywords,
//! comments, and the names on lines too unfinished to parse.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builtins::{self, BuiltinQuest, Gives, Takes};
use super::check::{Notes, basic_word};
use super::{MEMBER_SIGN, glossary, parse};
use crate::lang::index::{Definition, DefinitionId, Index, Kind, Offer, Place};
use crate::source::{Class, Source, Span, Token, shortened};

const MOST_COMMENTS: usize = 30;
const LONGEST_COMMENT: usize = 1_000;

pub fn index(notes: Notes, source: &Source, is_strict: bool) -> Index {
    let Notes { mut definitions, uses, .. } = notes;
    let text = Text { source, tokens: parse::tokens(source.text()).collect() };
    definitions.iter_mut().for_each(|definition| text.complete(definition));
    definitions.extend(text.unparsed_declarations(&definitions));

    let everywhere = Some(Span::new(0, source.text().len()));
    let keywords = glossary::KEYWORDS.iter().map(keyword);
    definitions.extend(keywords.map(|it| Definition { scope: everywhere, ..it }));
    definitions.extend(glossary::SYMBOLS.iter().map(keyword));
    let scope = everywhere.filter(|_| !is_strict);
    definitions.extend(builtins::QUESTS.iter().map(|it| Definition { scope, ..builtin(it) }));

    let mut reader = Reader::new(&text, &definitions, uses);
    (0..text.tokens.len()).for_each(|at| reader.read(at));
    let Reader { references, exceptions, .. } = reader;
    Index { language: "fighton", definitions, references, exceptions }
}

fn keyword(entry: &glossary::Entry) -> Definition {
    let about = format!("{}\n\nIn C: {}.", entry.meaning, entry.in_c);
    Definition::new(entry.word, Kind::Keyword, entry.example.to_owned(), about)
}

fn builtin(quest: &BuiltinQuest) -> Definition {
    let parameter = |&(name, takes): &(&str, Takes)| match takes {
        Takes::One(ty) => format!("{} {name}", basic_word(ty)),
        _ => name.to_owned(),
    };
    let parameters = quest.parameters.iter().map(parameter).collect::<Vec<_>>().join(", ");
    let (result, remark) = match quest.gives {
        Gives::Always(ty) => (format!("{} ", basic_word(ty)), ""),
        Gives::Same => (String::new(), ""),
        Gives::LikeArguments => (String::new(), " It gives a clock for clocks, or else a hover."),
    };
    let signature = format!("quest {result}{}({parameters})", quest.name);
    let about = format!("A built-in quest that gives {}.{remark}", quest.meaning);
    Definition::new(quest.name, Kind::Builtin, signature, about)
}

struct Text<'s> {
    source: &'s Source,
    tokens: Vec<Token>,
}

impl Text<'_> {
    fn complete(&self, definition: &mut Definition) {
        let Some(place) = definition.place else { return };
        let written = self.source.slice(place.name);
        if written.is_empty() || !written.starts_with(definition.name.as_str()) {
            // A repair made the name up.
            (definition.place, definition.scope, definition.parent) = (None, None, None);
            return;
        }
        definition.comment = self.comment_on(place);
        // An `item`, or a body without its `}`, ends at its last statement so far.
        definition.scope = definition.scope.map(|scope| {
            let mut rest = self.tokens[self.first_from(scope.end())..].iter();
            let next = rest.find(|token| token.class != Class::Comment);
            Span::new(scope.start(), next.map_or(self.source.text().len(), |it| it.span.start()))
        });
    }

    /// Such as the counter in `sprint (clock i = 0; i`. Each counts only on its own line.
    fn unparsed_declarations(&self, known: &[Definition]) -> Vec<Definition> {
        let known: FxHashSet<_> = known.iter().filter_map(|it| Some(it.place?.name)).collect();
        let declared = |[ty, name, next]: &[Token; 3]| {
            let is_variable =
                ty.class == Class::Type && name.class == Class::Name && next.name != "(";
            (is_variable && !known.contains(&name.span)).then(|| {
                let word = self.source.slice(name.span);
                let line = self.source.line_around(name.span.start());
                let signature = format!("{} {word}", ty.name);
                Definition {
                    scope: Some(next.span.to(line)),
                    ..Definition::new(word, Kind::Variable, signature, String::new())
                }
            })
        };
        self.tokens.array_windows().filter_map(declared).collect()
    }

    /// The comments just above a declaration, or else the one at the end of its name's line.
    fn comment_on(&self, place: Place) -> String {
        let first = self.first_from(place.extent.start());
        if !self.starts_line(first) {
            return String::new();
        }
        let is_above = |&at: &usize| {
            self.tokens[at].class == Class::Comment
                && self.starts_line(at)
                && self.gap_after(at).matches('\n').count() == 1
        };
        let above = (0..first).rev().take(MOST_COMMENTS).take_while(is_above).count();
        let line_end = self.source.line_around(place.name.start()).end();
        let after = self.first_from(line_end);
        let candidates = if above > 0 { first - above..first } else { after.max(1) - 1..after };
        let comments = self.tokens[candidates].iter().filter(|it| it.class == Class::Comment);
        let insides = comments.map(|comment| {
            let written = self.source.slice(comment.span);
            let block = written.strip_prefix("</").and_then(|rest| rest.strip_suffix("/>"));
            shortened(block.unwrap_or(written.trim_start_matches('$')), LONGEST_COMMENT)
        });
        let text = insides.collect::<Vec<_>>().join("\n");
        text.trim().lines().map(str::trim).collect::<Vec<_>>().join("\n")
    }

    fn first_from(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.span.start() < offset)
    }

    fn written(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| self.source.slice(token.span))
    }

    fn is_word(&self, at: usize) -> bool {
        self.written(at).starts_with(char::is_alphabetic)
    }

    fn starts_line(&self, at: usize) -> bool {
        at == 0 || self.gap_after(at - 1).contains('\n')
    }

    fn gap_after(&self, at: usize) -> &str {
        let end = self.tokens.get(at + 1).map_or(self.source.text().len(), |it| it.span.start());
        self.source.slice(Span::new(self.tokens[at].span.end(), end))
    }

    /// Where the word after a token is, or would be typed on the same line.
    fn room_after(&self, at: usize) -> Span {
        let start = self.tokens[at].span.end();
        match self.gap_after(at).split_once('\n') {
            Some((space, _)) => Span::new(start, start + space.len()),
            None if self.is_word(at + 1) => Span::new(start, self.tokens[at + 1].span.end()),
            None => Span::new(start, start + self.gap_after(at).len()),
        }
    }
}

/// Goes through the tokens once, and finds what each one means.
struct Reader<'a> {
    text: &'a Text<'a>,
    definitions: &'a [Definition],
    uses: FxHashMap<Span, Span>,
    by_place: FxHashMap<Span, DefinitionId>,
    /// In the order of their declarations, with the language's own words last.
    by_name: FxHashMap<&'a str, Vec<DefinitionId>>,
    /// The tower that an `@` here would open.
    tower: Option<DefinitionId>,
    /// The same for just before each `[` that is still open.
    indexed: Vec<Option<DefinitionId>>,
    references: Vec<(Span, DefinitionId)>,
    exceptions: Vec<(Span, Offer)>,
}

impl<'a> Reader<'a> {
    fn new(text: &'a Text, definitions: &'a [Definition], uses: FxHashMap<Span, Span>) -> Self {
        let (mut by_place, mut by_name) = (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
        for (id, definition) in definitions.iter().enumerate() {
            by_place.extend(definition.place.map(|place| (place.name, id)));
            by_name.entry(definition.name.as_str()).or_default().push(id);
        }
        let (indexed, references, exceptions) = Default::default();
        let tower = None;
        Self { text, definitions, uses, by_place, by_name, tower, indexed, references, exceptions }
    }

    fn read(&mut self, at: usize) {
        let Token { span, name, class } = self.text.tokens[at];
        let meaning = match class {
            Class::Name => self.checked(span).or_else(|| self.guessed(at)),
            _ => self.named(at).find(|&id| self.definitions[id].kind == Kind::Keyword),
        };
        self.references.extend(meaning.map(|id| (span, id)));

        let is_unclosed = name == Token::INVALID && !self.text.is_word(at);
        if name == MEMBER_SIGN {
            let offer = self.tower.map_or(Offer::Nothing, Offer::MembersOf);
            self.exceptions.push((self.text.room_after(at), offer));
            return;
        } else if class == Class::Type {
            // A new name comes next. The type's own last letter may still start a longer word.
            let room = self.text.room_after(at);
            if !room.range().is_empty() {
                self.exceptions.push((Span::new(room.start() + 1, room.end()), Offer::Nothing));
            }
        } else if is_unclosed || matches!(class, Class::Comment | Class::Text | Class::Number) {
            self.exceptions.push((Span::new(span.start() + 1, span.end()), Offer::Nothing));
        }

        self.tower = match name {
            _ if class == Class::Comment => self.tower,
            "[" => {
                self.indexed.push(self.tower);
                None
            }
            "]" => self.indexed.pop().flatten(),
            _ => meaning.and_then(|id| self.definitions[id].record),
        };
    }

    fn checked(&self, name: Span) -> Option<DefinitionId> {
        self.by_place.get(self.uses.get(&name).unwrap_or(&name)).copied()
    }

    /// For a name that the checker did not reach, or that the program does not declare.
    fn guessed(&self, at: usize) -> Option<DefinitionId> {
        let definition = |id: DefinitionId| &self.definitions[id];
        let previous = if self.text.starts_line(at) { "" } else { self.text.written(at - 1) };
        if previous == MEMBER_SIGN {
            let tower = self.tower?;
            return self.named(at).find(|&id| definition(id).parent == Some(tower));
        }
        let offset = self.text.tokens[at].span.start();
        let mut visible = self.named(at).filter(|&id| definition(id).is_in_scope(offset));
        if self.text.written(at + 1) == "(" {
            visible.find(|&id| definition(id).kind.group() == Kind::Function)
        } else {
            visible.rfind(|&id| definition(id).kind != Kind::Builtin)
        }
    }

    fn named(&self, at: usize) -> impl DoubleEndedIterator<Item = DefinitionId> {
        self.by_name.get(self.text.written(at)).into_iter().flatten().copied()
    }
}
