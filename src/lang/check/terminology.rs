//! What shared messages need in order to speak a language.

pub struct Terminology {
    /// What the language calls a function.
    pub function: &'static str,
    pub truth: &'static str,
    pub falsehood: &'static str,
    pub and: &'static str,
    pub or: &'static str,
    pub print: &'static str,
    /// The keyword of the loop that has a step.
    pub counting_loop: &'static str,
    /// The keywords that leave a loop and go on to its next pass, if there are any.
    pub jumps: Option<(&'static str, &'static str)>,
    /// How a function stops calling itself.
    pub base_case: &'static str,
    /// What to do about a variable that is assigned to itself.
    pub self_assignment: &'static str,
    /// A declaration, with `{}` for the name.
    pub declaration: &'static str,
    /// What the language always asks about a variable that is not declared.
    pub undeclared_hint: Option<&'static str>,
    /// The words that an unknown name may be a slip for.
    pub keywords: &'static [&'static str],
    /// Those that it may be a slip for only if it is called.
    pub constructors: &'static [&'static str],
    /// The language's own word for one that other languages have.
    pub foreign_word: fn(&str) -> Option<&'static str>,
}

impl Terminology {
    /// For a language that borrows its words from C.
    pub const C_LIKE: Self = Self {
        function: "function",
        truth: "true",
        falsehood: "false",
        and: "&&",
        or: "||",
        print: "print",
        counting_loop: "for",
        jumps: None,
        base_case: "if (...) { return ...; }",
        self_assignment: "check both names, or remove the assignment",
        declaration: "int {};",
        undeclared_hint: None,
        keywords: &["true", "false"],
        constructors: &[],
        foreign_word: |_| None,
    };

    pub fn boolean(&self, value: bool) -> &'static str {
        if value { self.truth } else { self.falsehood }
    }
}
