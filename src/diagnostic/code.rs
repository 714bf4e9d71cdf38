//! The stable code of each kind of message. A number is never reused for another kind.
//! `docs/errors.md` explains each one, with an example.

macro_rules! codes {
    ($($name:ident = $text:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Code {
            $($name,)*
        }

        impl Code {
            #[cfg(test)]
            pub const ALL: &[Code] = &[$(Code::$name,)*];

            pub fn text(self) -> &'static str {
                match self {
                    $(Code::$name => $text,)*
                }
            }
        }
    };
}

codes! {
    NotText = "E001",
    EmptyFile = "E002",
    TooLarge = "E003",
    TooDeep = "E004",
    ChainTooLong = "E005",
    VariableTooLarge = "E006",

    Unexpected = "E101",
    MissingSymbol = "E102",
    Unclosed = "E103",
    ExtraSymbol = "E104",
    ForeignSyntax = "E105",
    Misspelt = "E106",
    PastedCharacter = "E107",
    BadName = "E108",
    BadNumber = "E109",
    BadText = "E110",
    Misplaced = "E111",
    MissingDelimiter = "E112",
    BadDeclaration = "E113",
    BadStatement = "E114",

    UnknownName = "E201",
    DeclaredTwice = "E202",
    WrongKindOfName = "E203",
    UnknownMember = "E204",

    WrongType = "E301",
    BadOperand = "E302",
    NotAssignable = "E303",
    WrongArguments = "E304",
    BadReturn = "E305",
    BadIndexing = "E306",
    BadArray = "E307",
    BadTower = "E308",
    BadItem = "E309",
    CertainFailure = "E310",
    Extension = "E401",
    InapplicableOption = "E402",
    TooLargeForInt = "E403",
    Internal = "E501",

    Unused = "W001",
    Unreachable = "W002",
    FallsThrough = "W003",
    MayNotReturn = "W004",
    NoEffect = "W005",
    EmptyBody = "W006",
    Hidden = "W007",
    EndlessRecursion = "W008",
    FixedCondition = "W009",
    SuspectLoop = "W010",
    WillFail = "W011",
    Overrun = "W012",
    ChangedCopy = "W013",
    LostFraction = "W014",
    RoundedTest = "W015",
    SuspectText = "W016",
    LegacyEncoding = "W017",
}

impl Code {
    pub fn is_warning(self) -> bool {
        self.text().starts_with('W')
    }
}

#[cfg(test)]
mod tests {
    use regex::{Captures, Regex};

    use super::Code;
    use crate::translate::{Options, check};

    /// For each entry of `docs/errors.md`, its code and its two examples: wrong, then right.
    fn documented() -> Vec<(String, Vec<String>)> {
        let page = include_str!("../../docs/errors.md").replace('\r', "");
        let block = Regex::new(r"(?s)```text\n(.*?)\n```").unwrap();
        let entry = |text: &str| {
            (text[..4].to_owned(), block.captures_iter(text).map(|it| in_full(&it[1])).collect())
        };
        page.split("\n### ").skip(1).map(entry).collect()
    }

    /// Whether it is one of W011's examples, which are in Let because FightØn gives E310 instead.
    fn is_let(example: &str) -> bool {
        example.starts_with("let half")
    }

    /// Expands `«text»×N` to N copies, and wraps bare FightØn statements in a whole program.
    fn in_full(example: &str) -> String {
        let repeat = |it: &Captures| it[1].repeat(it[2].parse().unwrap());
        let text = Regex::new(r"«(.*?)»×(\d+)").unwrap().replace_all(example, repeat);
        if text.is_empty() || text.contains("START") || is_let(&text) {
            text.into_owned()
        } else {
            format!("START\nPAUSE():\n{text}\nPLAY\nEND\n")
        }
    }

    #[test]
    fn the_docs_list_every_code_in_order() {
        let listed: Vec<_> = documented().into_iter().map(|entry| entry.0).collect();
        assert_eq!(listed, Code::ALL.iter().map(|code| code.text()).collect::<Vec<_>>());
    }

    #[test]
    fn each_wrong_program_gets_its_code_and_each_right_one_nothing() {
        // No FightØn program in UTF-8 can get these.
        let unreachable =
            [Code::InapplicableOption, Code::Internal, Code::LegacyEncoding].map(Code::text);
        let has_programs = |entry: &(String, _)| !unreachable.contains(&entry.0.as_str());
        for (code, programs) in documented().into_iter().filter(has_programs) {
            let is_int = code == Code::TooLargeForInt.text();
            let options = Options {
                strict: code == Code::Extension.text(),
                textbook: is_int,
                small_integers: is_int,
                ..Options::default()
            };
            let codes = |text: &String| {
                let name = if is_let(text) { "example.let" } else { "example.ftn" };
                let translation = check(name, text.as_bytes(), &options);
                let mut codes =
                    Vec::from_iter(translation.diagnostics().iter().map(|it| it.code()));
                codes.dedup();
                codes
            };
            let found: Vec<_> = programs.iter().map(codes).collect();
            assert_eq!(found, [vec![code.as_str()], vec![]]);
        }
    }
}
