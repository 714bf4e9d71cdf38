//! Decides where each token of a correct program goes.

use super::page::Page;
use super::pieces::{self, Piece};
use crate::limits;

const INDENT: usize = 4;

/// Gives `None` if the text grows beyond the largest source.
pub fn lay_out(pieces: &[Piece]) -> Option<String> {
    let mut layout = Layout::default();
    for (index, piece) in pieces.iter().enumerate() {
        if piece.is_comment() {
            layout.comment(piece);
        } else {
            layout.code(piece, &pieces[index..]);
        }
        layout.previous = *piece;
        if layout.page.length() > limits::SOURCE_BYTES {
            return None;
        }
    }
    layout.page.finish()
}

#[derive(Default)]
struct Layout<'t> {
    page: Page,
    /// The indentation of a statement here.
    indent: usize,
    bodies: Vec<Opening>,
    /// Those that are open in this phrase.
    brackets: Vec<Bracket>,
    /// The phrase under way: a simple statement, a head, a label or a `}`.
    phrase: Option<Opening>,
    /// The first word of the body that the last phrase closed.
    just_closed: Option<&'static str>,
    previous: Piece<'t>,
    previous_code: &'static str,
    blank_line: BlankLine,
    is_in_one_line_item: bool,
}

#[derive(Clone, Copy, Default)]
struct Opening {
    word: &'static str,
    indent: usize,
}

/// Whether one goes above the next line.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum BlankLine {
    #[default]
    Never,
    AsWritten,
    Always,
}

struct Bracket {
    is_list: bool,
    line: usize,
    line_indent: usize,
    /// The column of the first thing inside, if that is on the bracket's line.
    alignment: Option<usize>,
}

impl Layout<'_> {
    fn comment(&mut self, comment: &Piece) {
        if !comment.starts_line {
            return self.page.comment_after_code(comment, !self.follows_opening_bracket());
        }
        match (self.phrase, self.bodies.last()) {
            (Some(phrase), _) => self.continue_line(comment, phrase),
            (None, Some(bag)) if comment.introduces_label => {
                self.start_line(comment, bag.indent + INDENT);
            }
            (None, _) => self.start_line(comment, self.indent),
        }
        self.page.comment(comment);
    }

    /// `rest` starts with the piece.
    fn code(&mut self, piece: &Piece, rest: &[Piece]) {
        match self.phrase {
            Some(phrase) => self.place_inside_phrase(piece, phrase),
            None => self.place_first_word(piece, rest),
        }
        let (line, column) = (self.page.line(), self.page.column());
        if let Some(bracket) = self.brackets.last_mut().filter(|bracket| bracket.line == line) {
            bracket.alignment.get_or_insert(column);
        }
        self.page.write(piece.text);
        self.follow_structure(piece);
        self.previous_code = piece.name;
    }

    fn place_first_word(&mut self, piece: &Piece, rest: &[Piece]) {
        let continues_body = matches!(
            (self.just_closed.take(), piece.name),
            (Some(_), "kick" | "ultimate" | ";") | (Some("take"), "flight")
        );
        let outer = self.bodies.last().map_or(0, |body| body.indent);
        if matches!(piece.name, "}" | "PLAY" | "END") {
            self.indent =
                if piece.name == "}" { outer } else { self.indent.saturating_sub(INDENT) };
            self.blank_line = BlankLine::Never;
            self.is_in_one_line_item = false;
        }
        if piece.is_label() {
            self.indent = outer + INDENT;
            self.start_line(piece, self.indent);
            self.is_in_one_line_item = pieces::is_one_line_item(rest);
        } else if self.is_in_one_line_item || continues_body && self.may_join(piece) {
            self.space_before(piece);
        } else {
            self.start_line(piece, self.indent);
        }
        self.phrase = Some(Opening { word: piece.name, indent: self.indent });
    }

    fn place_inside_phrase(&mut self, piece: &Piece, phrase: Opening) {
        let stays_on_line = matches!(piece.name, ";" | ":")
            || phrase.word == "PAUSE"
            || self.opens_body(piece)
            || piece.name == "(" && self.previous_code == phrase.word;
        if !piece.starts_line || stays_on_line && self.may_join(piece) {
            self.space_before(piece);
        } else {
            self.continue_line(piece, phrase);
        }
    }

    /// Code is never pulled up behind a comment.
    fn may_join(&self, piece: &Piece) -> bool {
        !piece.starts_line || !self.previous.is_comment()
    }

    fn opens_body(&self, piece: &Piece) -> bool {
        piece.name == "{" && self.brackets.is_empty() && self.previous_code != "="
    }

    fn follow_structure(&mut self, piece: &Piece) {
        let is_outermost = self.brackets.is_empty();
        match piece.name {
            "{" if self.opens_body(piece) => {
                self.bodies.extend(self.phrase);
                self.open();
            }
            "START" | ":" => self.open(),
            "(" | "[" | "{" => self.brackets.push(Bracket {
                is_list: piece.name == "{",
                line: self.page.line(),
                line_indent: self.page.indent(),
                alignment: None,
            }),
            ")" | "]" | "}" if !is_outermost => drop(self.brackets.pop()),
            "}" => {
                self.just_closed = self.bodies.pop().map(|body| body.word);
                self.end_phrase(self.just_closed == Some("quest"));
            }
            // Only a tower's `;` is a phrase by itself.
            ";" if is_outermost => self.end_phrase(self.phrase.is_some_and(|it| it.word == ";")),
            "PLAY" | "END" => self.end_phrase(false),
            _ => {}
        }
    }

    fn open(&mut self) {
        self.phrase = None;
        self.indent += INDENT;
        self.blank_line = BlankLine::Never;
    }

    fn end_phrase(&mut self, ends_quest_or_tower: bool) {
        self.phrase = None;
        self.blank_line =
            if ends_quest_or_tower { BlankLine::Always } else { BlankLine::AsWritten };
    }

    fn start_line(&mut self, piece: &Piece, indent: usize) {
        let wanted = std::mem::replace(&mut self.blank_line, BlankLine::AsWritten);
        let has_blank = wanted == BlankLine::Always
            || wanted == BlankLine::AsWritten && piece.follows_blank_line;
        self.page.new_line(indent, has_blank);
    }

    /// Keeps a line break that the author made inside a phrase.
    fn continue_line(&mut self, piece: &Piece, phrase: Opening) {
        let closes = matches!(piece.name, ")" | "]" | "}");
        let indent = match self.brackets.last() {
            None if self.opens_body(piece) => phrase.indent,
            None => phrase.indent + INDENT,
            Some(bracket) if closes => bracket.line_indent,
            Some(bracket) => bracket.alignment.unwrap_or(bracket.line_indent + INDENT),
        };
        let is_between_rows = self.brackets.last().is_some_and(|bracket| bracket.is_list)
            && self.previous_code == ",";
        self.page.new_line(indent, is_between_rows && piece.follows_blank_line);
    }

    fn space_before(&mut self, piece: &Piece) {
        let is_tight = match (self.previous.name, piece.name) {
            (_, "," | ";" | ":" | ")" | "]" | "}") => true,
            ("comment", _) => false,
            // Closing this gap would make one token of two.
            ("~", "clocklit" | "hoverlit") => piece.text.starts_with('~'),
            ("~" | "@", _) | (_, "[" | "@" | "++" | "--") => true,
            ("id" | "say" | "listen" | "PAUSE", "(") => true,
            _ => self.follows_opening_bracket(),
        };
        if !is_tight {
            self.page.write(" ");
        }
    }

    fn follows_opening_bracket(&self) -> bool {
        matches!(self.previous.name, "(" | "[" | "{") && !self.brackets.is_empty()
    }
}
