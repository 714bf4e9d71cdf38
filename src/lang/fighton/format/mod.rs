//! The formatter. It works on tokens and changes only the space between them.
//! `input` notes how the author laid each token out, `Formatter` decides where the token goes, and
//! `output` writes it there.

mod input;
mod output;

use crate::diagnostic::{Code, Diagnostic, Report};
use crate::limits;
use crate::source::{Source, Span};
use input::InputToken;
use output::FormattedText;

const INDENT: usize = 4;

pub fn format(source: &Source) -> (Option<String>, Report) {
    let mut report = super::syntax_errors(source);
    if report.error_count() > 0 {
        return (None, report);
    }
    let formatted = lay_out(&input::of(source.text())).filter(|text| still_parses(text));
    if formatted.is_none() {
        let message = "this program would be too large for ft2c to read once it was formatted";
        report.add(Diagnostic::new(Code::TooLarge, Span::at(0), message).advise("make it smaller"));
    }
    (formatted, report)
}

/// Needed because added spaces can take a statement over the limit on its size.
fn still_parses(text: &str) -> bool {
    text.len() < limits::STATEMENT_BYTES
        || super::syntax_errors(&Source::new("", text.to_owned())).error_count() == 0
}

/// The formatted text, or `None` if it grows beyond the limit on a source's size.
fn lay_out(input: &[InputToken]) -> Option<String> {
    let mut formatter = Formatter::default();
    for (index, token) in input.iter().enumerate() {
        if token.is_comment() {
            formatter.comment(token);
        } else {
            formatter.code(token, &input[index..]);
        }
        formatter.previous = *token;
        if formatter.output.text.len() > limits::SOURCE_BYTES {
            return None;
        }
    }
    formatter.output.finish()
}

#[derive(Default)]
struct Formatter<'t> {
    output: FormattedText,
    /// The indentation of a statement here.
    indent: usize,
    /// The heads of the bodies that are open.
    bodies: Vec<PhraseStart>,
    /// The brackets that are open in this phrase.
    brackets: Vec<Bracket>,
    /// The start of the phrase being written: a simple statement, a head, a label or a `}`.
    phrase: Option<PhraseStart>,
    /// If the last phrase was a `}`, the keyword that opened its body, such as `take`.
    just_closed: Option<&'static str>,
    previous: InputToken<'t>,
    /// The `name` of the last token that was not a comment, whereas `previous` may be one.
    previous_code: &'static str,
    blank_line: BlankLine,
    is_in_one_line_item: bool,
}

#[derive(Clone, Copy, Default)]
struct PhraseStart {
    /// The `name` of the phrase's first token, such as `punch` or `id`.
    word: &'static str,
    indent: usize,
}

/// Whether a blank line goes above the next line.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum BlankLine {
    #[default]
    Never,
    AsWritten,
    Always,
}

struct Bracket {
    /// Whether it is the `{` of an array's initialiser.
    is_list: bool,
    line: usize,
    line_indent: usize,
    /// The column of the first thing inside, if that is on the bracket's line.
    alignment: Option<usize>,
}

impl Formatter<'_> {
    fn comment(&mut self, comment: &InputToken) {
        if !comment.starts_line {
            return self.output.comment_after_code(comment, !self.follows_opening_bracket());
        }
        match (self.phrase, self.bodies.last()) {
            (Some(phrase), _) => self.continue_line(comment, phrase),
            (None, Some(bag)) if comment.introduces_label => {
                self.start_line(comment, bag.indent + INDENT);
            }
            (None, _) => self.start_line(comment, self.indent),
        }
        self.output.comment(comment);
    }

    /// Places a token that is not a comment. `rest` starts with it.
    fn code(&mut self, token: &InputToken, rest: &[InputToken]) {
        match self.phrase {
            Some(phrase) => self.place_inside_phrase(token, phrase),
            None => self.place_first_word(token, rest),
        }
        let (line, column) = (self.output.line, self.output.column);
        if let Some(bracket) = self.brackets.last_mut().filter(|bracket| bracket.line == line) {
            bracket.alignment.get_or_insert(column);
        }
        self.output.write(token.text);
        self.follow_structure(token);
        self.previous_code = token.name;
    }

    fn place_first_word(&mut self, token: &InputToken, rest: &[InputToken]) {
        let goes_beside_close = matches!(
            (self.just_closed.take(), token.name),
            (Some(_), "kick" | "ultimate" | ";") | (Some("take"), "flight")
        );
        let outer = self.bodies.last().map_or(0, |body| body.indent);
        if matches!(token.name, "}" | "PLAY" | "END") {
            self.indent =
                if token.name == "}" { outer } else { self.indent.saturating_sub(INDENT) };
            self.blank_line = BlankLine::Never;
            self.is_in_one_line_item = false;
        }
        if token.is_label() {
            self.indent = outer + INDENT;
            self.start_line(token, self.indent);
            self.is_in_one_line_item = input::is_one_line_item(rest);
        } else if self.is_in_one_line_item || goes_beside_close && self.may_join(token) {
            self.space_before(token);
        } else {
            self.start_line(token, self.indent);
        }
        self.phrase = Some(PhraseStart { word: token.name, indent: self.indent });
    }

    fn place_inside_phrase(&mut self, token: &InputToken, phrase: PhraseStart) {
        let stays_on_line = matches!(token.name, ";" | ":")
            || phrase.word == "PAUSE"
            || self.opens_body(token)
            || token.name == "(" && self.previous_code == phrase.word;
        if !token.starts_line || stays_on_line && self.may_join(token) {
            self.space_before(token);
        } else {
            self.continue_line(token, phrase);
        }
    }

    /// Whether a token may join the previous one's line. Code is never pulled up behind a comment.
    fn may_join(&self, token: &InputToken) -> bool {
        !token.starts_line || !self.previous.is_comment()
    }

    fn opens_body(&self, token: &InputToken) -> bool {
        token.name == "{" && self.brackets.is_empty() && self.previous_code != "="
    }

    fn follow_structure(&mut self, token: &InputToken) {
        let is_outermost = self.brackets.is_empty();
        match token.name {
            "{" if self.opens_body(token) => {
                self.bodies.extend(self.phrase);
                self.begin_indented_part();
            }
            "START" | ":" => self.begin_indented_part(),
            "(" | "[" | "{" => self.brackets.push(Bracket {
                is_list: token.name == "{",
                line: self.output.line,
                line_indent: self.output.indent,
                alignment: None,
            }),
            ")" | "]" | "}" if !is_outermost => drop(self.brackets.pop()),
            "}" => {
                self.just_closed = self.bodies.pop().map(|body| body.word);
                self.end_phrase(self.just_closed == Some("quest"));
            }
            // A `;` that starts a phrase is the one in the `};` that ends a tower.
            ";" if is_outermost => self.end_phrase(self.phrase.is_some_and(|it| it.word == ";")),
            "PLAY" | "END" => self.end_phrase(false),
            _ => {}
        }
    }

    fn begin_indented_part(&mut self) {
        self.phrase = None;
        self.indent += INDENT;
        self.blank_line = BlankLine::Never;
    }

    fn end_phrase(&mut self, ends_quest_or_tower: bool) {
        self.phrase = None;
        self.blank_line =
            if ends_quest_or_tower { BlankLine::Always } else { BlankLine::AsWritten };
    }

    fn start_line(&mut self, token: &InputToken, indent: usize) {
        let wanted = std::mem::replace(&mut self.blank_line, BlankLine::AsWritten);
        let has_blank = wanted == BlankLine::Always
            || wanted == BlankLine::AsWritten && token.follows_blank_line;
        self.output.new_line(indent, has_blank);
    }

    /// Keeps a line break that the author made inside a phrase.
    fn continue_line(&mut self, token: &InputToken, phrase: PhraseStart) {
        let closes = matches!(token.name, ")" | "]" | "}");
        let indent = match self.brackets.last() {
            None if self.opens_body(token) => phrase.indent,
            None => phrase.indent + INDENT,
            Some(bracket) if closes => bracket.line_indent,
            Some(bracket) => bracket.alignment.unwrap_or(bracket.line_indent + INDENT),
        };
        let is_between_rows = self.brackets.last().is_some_and(|bracket| bracket.is_list)
            && self.previous_code == ",";
        self.output.new_line(indent, is_between_rows && token.follows_blank_line);
    }

    fn space_before(&mut self, token: &InputToken) {
        let is_tight = match (self.previous.name, token.name) {
            (_, "," | ";" | ":" | ")" | "]" | "}") => true,
            ("comment", _) => false,
            // `~` negates. Without the space, `~ 5` would become the single literal `~5`.
            ("~", "clocklit" | "hoverlit") => token.text.starts_with('~'),
            ("~" | "@", _) | (_, "[" | "@" | "++" | "--") => true,
            ("id" | "say" | "listen" | "PAUSE", "(") => true,
            _ => self.follows_opening_bracket(),
        };
        if !is_tight {
            self.output.write(" ");
        }
    }

    fn follows_opening_bracket(&self) -> bool {
        matches!(self.previous.name, "(" | "[" | "{") && !self.brackets.is_empty()
    }
}
