/// Comments and blank lines, which every stage keeps so that they reach the C.
#[derive(Clone, Debug)]
pub enum Trivia {
    BlankLine,
    Comment(Comment),
}

#[derive(Clone, Debug)]
pub struct Comment {
    /// The text without its comment marks. Later lines are indented relative to the first.
    pub text: Box<str>,
    /// Whether it ends with a closing mark, like C's `*/`, rather than with its line.
    pub is_block: bool,
    /// Whether it follows code on the same line.
    pub is_trailing: bool,
    /// If it is a quotation for `--annotate`, the number of the source line that `text` is from.
    pub quoted_line: Option<usize>,
}

impl Comment {
    /// A comment that ft2c writes itself, rather than one from the source.
    pub fn remark(text: &str, is_trailing: bool) -> Self {
        Self { text: format!(" {text}").into(), is_block: false, is_trailing, quoted_line: None }
    }

    /// Whether the comment says that a case is meant to run into the next, like `$ falls through`.
    pub fn marks_fallthrough(&self) -> bool {
        let marks = ["fall", "falls", "falling", "fallthrough", "fallsthrough", "fallthru"];
        let mut words = self.text.split(|c: char| !c.is_alphabetic());
        words.any(|word| marks.iter().any(|mark| word.eq_ignore_ascii_case(mark)))
    }
}

impl Trivia {
    pub fn is_trailing(&self) -> bool {
        matches!(self, Trivia::Comment(comment) if comment.is_trailing)
    }
}
