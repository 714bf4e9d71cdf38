//! One self-contained web page that shows a program beside its C.

mod c_text;
mod data;
mod lines;

use askama::Template;
use base64::Engine;
use sha2::{Digest, Sha256};

use super::Listing;
use crate::diagnostic::Diagnostic;
use crate::ir::Flavour;
use crate::source::{Node, Source, Token, printable};
use c_text::Helpers;
use lines::{Highlight, Line};

pub struct Explanation<'a> {
    pub source: &'a Source,
    pub tokens: &'a [Token],
    pub tree: &'a Node,
    pub warnings: &'a [Diagnostic],
    pub checked: (&'a str, &'a Listing),
    /// The other flavour that the page can switch to, if the language has one.
    pub unchecked: Option<(Flavour, (&'a str, &'a Listing))>,
    /// Whether the page shows `unchecked`, rather than `checked`, when it is first opened.
    pub opens_unchecked: bool,
}

impl Explanation<'_> {
    pub fn to_html(&self) -> String {
        let checked = Version::new(Flavour::Checked, self.checked, !self.opens_unchecked);
        let other = self.unchecked.map(|(it, c)| Version::new(it, c, self.opens_unchecked));
        let versions: Vec<_> = [checked].into_iter().chain(other).collect();
        let source = lines::of_source(self.source, self.tokens);
        let data = data::for_script(self, &versions);
        HtmlPage { name: printable(self.source.file_name()), source, versions, data }.to_string()
    }
}

macro_rules! joined {
    ($($file:literal),*) => {
        concat!($("\n", include_str!(concat!("../../../templates/page/", $file))),*)
    };
}

const STYLE: &str = joined!("colours.css", "layout.css", "code.css");
const SCRIPT: &str = joined!(
    "shared.js",
    "code-view.js",
    "long-list.js",
    "syntax-views.js",
    "helpers.js",
    "notes.js",
    "controls.js",
    "main.js"
);

/// The browser lays out only the groups of lines near the window. `code.css` has this number too.
const LINES_IN_A_GROUP: usize = 50;

#[derive(Template)]
#[template(path = "page/page.html")]
struct HtmlPage<'a> {
    name: String,
    source: Vec<Line>,
    versions: Vec<Version<'a>>,
    data: String,
}

/// One flavour of the C. `above` and `below` are the lines around the program, such as the runtime.
struct Version<'a> {
    flavour: Flavour,
    is_shown: bool,
    listing: &'a Listing,
    helpers: Helpers<'a>,
    above: Vec<Line>,
    program: Vec<Line>,
    below: Vec<Line>,
}

impl<'a> Version<'a> {
    fn new(flavour: Flavour, (c, listing): (&'a str, &'a Listing), is_shown: bool) -> Self {
        let helpers = Helpers::find(c, &listing.program_lines);
        let highlights = c_text::highlights(c, &helpers, listing.program_lines.start);
        let mut lines = lines::of_text(c, highlights).into_iter();
        let above = lines.by_ref().take(listing.program_lines.start).collect();
        let program = listing.origins.iter().zip(lines.by_ref());
        let program = program.map(|(&origin, line)| Line { origin, ..line }).collect();
        Self { flavour, is_shown, listing, helpers, above, program, below: lines.collect() }
    }
}

/// The hash by which the page's Content-Security-Policy allows its one script, or its one style.
fn csp_hash(text: &str) -> String {
    format!("sha256-{}", base64::engine::general_purpose::STANDARD.encode(Sha256::digest(text)))
}
