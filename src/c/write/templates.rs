//! The templates for records, functions and statements.

use askama::Template;

use crate::c::layout::Nested;

#[derive(Template)]
#[template(path = "record.c.jinja", escape = "none")]
pub struct Record<'a> {
    pub name: &'a str,
    pub members: Nested,
}

#[derive(Template)]
#[template(path = "enum.c.jinja", escape = "none")]
pub struct Enum {
    pub constants: Nested,
}

#[derive(Template)]
#[template(path = "signature.c.jinja", escape = "none")]
pub struct Signature<'a> {
    pub linkage: &'a str,
    pub result: &'a str,
    pub star: String,
    pub name: &'a str,
    pub parameters: Option<String>,
}

#[derive(Template)]
#[template(path = "function.c.jinja", escape = "none")]
pub struct Function<'a> {
    pub signature: Signature<'a>,
    pub body: Nested,
}

#[derive(Template)]
#[template(path = "if.c.jinja", escape = "none")]
pub struct If {
    pub arms: Vec<(String, Nested)>,
    pub otherwise: Option<Nested>,
}

#[derive(Template)]
#[template(path = "while.c.jinja", escape = "none")]
pub struct While {
    pub condition: String,
    pub body: Nested,
}

#[derive(Template)]
#[template(path = "do.c.jinja", escape = "none")]
pub struct Do {
    pub body: Nested,
    pub condition: String,
}

/// The condition and the step bring their own leading space, if they are there at all.
#[derive(Template)]
#[template(path = "for.c.jinja", escape = "none")]
pub struct For {
    pub start: String,
    pub condition: String,
    pub step: String,
    pub body: Nested,
}

#[derive(Template)]
#[template(path = "block.c.jinja", escape = "none")]
pub struct Block {
    pub body: Nested,
}

#[derive(Template)]
#[template(path = "switch.c.jinja", escape = "none")]
pub struct Switch {
    pub subject: String,
    pub cases: Nested,
}

#[derive(Template)]
#[template(path = "case.c.jinja", escape = "none")]
pub struct Case {
    pub label: Option<String>,
    /// Whether it needs braces, because it declares something.
    pub is_scope: bool,
    pub body: Nested,
    /// The comment that tells readers and compilers that control runs on into the next case.
    pub fall_through: Option<Nested>,
}
