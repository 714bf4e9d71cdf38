//! A language's words for its types and constructs, which its C uses in names and messages.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vocabulary {
    pub string: &'static str,
    pub integer: &'static str,
    /// The indefinite article for `integer`: inside a sentence, and at its start.
    pub integer_articles: [&'static str; 2],
    pub float: &'static str,
    pub boolean: &'static str,
    pub character: &'static str,
    pub function: &'static str,
    /// The verb for reading input.
    pub input: &'static str,
    /// What a boolean prints as.
    pub truth: &'static str,
    pub falsehood: &'static str,
}

impl Vocabulary {
    /// FightØn's words, in which the runtime is written.
    pub const RUNTIME: Self = Self {
        string: "rope",
        integer: "clock",
        integer_articles: ["a", "A"],
        float: "hover",
        boolean: "coin",
        character: "rune",
        function: "quest",
        input: "listen",
        truth: "heads",
        falsehood: "tails",
    };

    /// Everyday words, which the companion languages start from.
    pub const NEUTRAL: Self = Self {
        string: "string",
        integer: "integer",
        integer_articles: ["an", "An"],
        float: "double",
        boolean: "boolean",
        character: "character",
        function: "function",
        input: "read",
        truth: "true",
        falsehood: "false",
    };
}

impl Default for Vocabulary {
    fn default() -> Self {
        Self::RUNTIME
    }
}
