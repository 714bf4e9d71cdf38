//! The templates for records, functions and statements.

use askama::Template;

use crate::c::layout::Nested;

/// `linkage` is `static` and a space, or empty. `star` is a pointer result's `*`, next to the name.
#[derive(Template)]
#[template(path = "signature.c.jinja", escape = "none")]
pub struct FunctionHead<'a> {
    pub linkage: &'a str,
    pub result: &'a str,
    pub star: String,
    pub name: &'a str,
    pub parameters: Option<String>,
}

#[derive(Template)]
#[template(escape = "none")]
pub enum Construct<'a> {
    #[template(path = "record.c.jinja")]
    Record { name: &'a str, members: Nested },
    #[template(path = "enum.c.jinja")]
    Enum { constants: Nested },
    #[template(path = "function.c.jinja")]
    Function { signature: FunctionHead<'a>, body: Nested },
    #[template(path = "if.c.jinja")]
    If { arms: Vec<(String, Nested)>, otherwise: Option<Nested> },
    #[template(path = "while.c.jinja")]
    While { condition: String, body: Nested },
    #[template(path = "do.c.jinja")]
    Do { body: Nested, condition: String },
    /// The condition and the step bring their own leading space, if they are there at all.
    #[template(path = "for.c.jinja")]
    For { start: String, condition: String, step: String, body: Nested },
    #[template(path = "block.c.jinja")]
    Block { body: Nested },
    #[template(path = "switch.c.jinja")]
    Switch { subject: String, cases: Nested },
    /// With `is_scope` it needs braces, because it declares something. `fall_through` is the comment
    /// that tells readers and compilers that control runs on into the next case.
    #[template(path = "case.c.jinja")]
    Case { label: Option<String>, is_scope: bool, body: Nested, fall_through: Option<Nested> },
}
