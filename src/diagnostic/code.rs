//! The stable code of each kind of message. A number is never reused for another kind.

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
    ForeignHabit = "E105",
    Misspelt = "E106",
    PastedCharacter = "E107",
    BadName = "E108",
    BadNumber = "E109",
    BadText = "E110",
    Misplaced = "E111",
    MissingFrame = "E112",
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
}
