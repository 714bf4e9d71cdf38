//! What a program's language calls things, so that its output can speak the same way.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vocabulary {
    pub string: &'static str,
    pub integer: &'static str,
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
    /// The words in which the runtime is written.
    pub const RUNTIME: Self = Self {
        string: "rope",
        integer: "clock",
        float: "hover",
        boolean: "coin",
        character: "rune",
        function: "quest",
        input: "listen",
        truth: "heads",
        falsehood: "tails",
    };

    pub const PLAIN: Self = Self {
        string: "string",
        integer: "integer",
        float: "double",
        boolean: "boolean",
        character: "character",
        function: "function",
        input: "read",
        truth: "true",
        falsehood: "false",
    };

    /// Text in the runtime's words, put into these. A word may be a part of a name, as in
    /// `rope_keep`, and keeps its capitals and its plural.
    pub fn respell(&self, text: &str) -> String {
        if *self == Self::RUNTIME {
            return text.to_owned();
        }
        let mut respelt = String::with_capacity(text.len());
        for run in text.split_inclusive(|c: char| !c.is_ascii_alphabetic()) {
            let word = run.trim_end_matches(|c: char| !c.is_ascii_alphabetic());
            match self.own_word(word) {
                Some(own) => {
                    mend_article(&mut respelt, &own);
                    respelt.extend([&own, &run[word.len()..]]);
                }
                None => respelt.push_str(run),
            }
        }
        respelt
    }

    fn own_word(&self, word: &str) -> Option<String> {
        let (own, ending) =
            Self::RUNTIME.words().into_iter().zip(self.words()).find_map(|pair| {
                let (stem, ending) = word.split_at_checked(pair.0.len())?;
                let is_match =
                    stem.eq_ignore_ascii_case(pair.0) && matches!(ending, "" | "s" | "S");
                is_match.then_some((pair.1, ending))
            })?;
        let capitals = match word.bytes().take_while(u8::is_ascii_uppercase).count() {
            count @ 0..=1 => count,
            _ => own.len(),
        };
        let (raised, rest) = own.split_at_checked(capitals)?;
        Some(format!("{}{rest}{ending}", raised.to_ascii_uppercase()))
    }

    fn words(&self) -> [&'static str; 9] {
        let Self { string, integer, float, boolean, character, function, input, truth, falsehood } =
            *self;
        [string, integer, float, boolean, character, function, input, truth, falsehood]
    }
}

impl Default for Vocabulary {
    fn default() -> Self {
        Self::RUNTIME
    }
}

/// "a clock" becomes "an integer".
fn mend_article(before: &mut String, word: &str) {
    let is_article = [" a ", " A ", "\"a "].iter().any(|article| before.ends_with(article));
    if is_article && word.starts_with(['a', 'e', 'i', 'o', 'A', 'E', 'I', 'O']) {
        before.insert(before.len() - 1, 'n');
    }
}

#[cfg(test)]
mod tests {
    use super::Vocabulary;

    #[test]
    fn whole_words_are_respelt_wherever_they_stand() {
        let text = "Ropes: rope_keep(HOVERS_AT_ONCE) is a clock, not a proper question or tail";
        assert_eq!(
            Vocabulary::PLAIN.respell(text),
            "Strings: string_keep(DOUBLES_AT_ONCE) is an integer, not a proper question or tail"
        );
        assert_eq!(Vocabulary::RUNTIME.respell(text), text);
    }
}
