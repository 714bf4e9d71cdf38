//! One self-contained web page that shows a program beside its C.

mod c_colours;
mod data;
mod helpers;
mod lines;

use askama::Template;
use base64::Engine;
use sha2::{Digest, Sha256};

use super::Listing;
use crate::diagnostic::Diagnostic;
use crate::ir::Flavour;
use crate::source::{Node, Source, Token, printable};
use helpers::Helpers;
use lines::{Line, Look};

/// What a page shows.
pub struct Explanation<'a> {
    pub source: &'a Source,
    pub tokens: &'a [Token],
    pub tree: &'a Node,
    pub warnings: &'a [Diagnostic],
    pub checked: (&'a str, &'a Listing),
    /// The other side of the switch, if the language has one.
    pub unchecked: Option<(Flavour, (&'a str, &'a Listing))>,
    pub opens_unchecked: bool,
}

impl Explanation<'_> {
    pub fn to_html(&self) -> String {
        let mut versions =
            vec![Version::new(Flavour::Checked, self.checked, !self.opens_unchecked)];
        versions.extend(
            self.unchecked.map(|(flavour, c)| Version::new(flavour, c, self.opens_unchecked)),
        );
        Page {
            name: printable(self.source.file_name()),
            source: lines::of_source(self.source, self.tokens),
            data: data::for_script(self, &versions),
            versions,
        }
        .to_string()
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

/// `code.css` has this number too.
const LINES_IN_A_GROUP: usize = 50;

#[derive(Template)]
#[template(path = "page/page.html")]
struct Page<'a> {
    name: String,
    source: Vec<Line>,
    versions: Vec<Version<'a>>,
    data: String,
}

/// One flavour of the C.
struct Version<'a> {
    /// Whether what stands around the program is short, and so is shown from the start.
    is_unfolded: bool,
    kind: &'static str,
    is_shown: bool,
    listing: &'a Listing,
    helpers: Helpers<'a>,
    above: Vec<Line>,
    program: Vec<Line>,
    below: Vec<Line>,
}

impl<'a> Version<'a> {
    fn new(flavour: Flavour, (c, listing): (&'a str, &'a Listing), is_shown: bool) -> Self {
        let (kind, is_unfolded) = (flavour.name(), flavour == Flavour::Textbook);
        let helpers = Helpers::find(c, &listing.program_lines);
        let types = c_colours::declared_types(c.lines().take(listing.program_lines.start));
        let mut lines = lines::of_text(c, c_colours::looks(c, &helpers, &types)).into_iter();
        let above = lines.by_ref().take(listing.program_lines.start).collect();
        let program = listing.origins.iter().zip(lines.by_ref());
        let program = program.map(|(&origin, line)| Line { origin, ..line }).collect();
        Self {
            is_unfolded,
            kind,
            is_shown,
            listing,
            helpers,
            above,
            program,
            below: lines.collect(),
        }
    }
}

/// How the page's security policy names the only script and style that it allows.
fn fingerprint(text: &str) -> String {
    format!("sha256-{}", base64::engine::general_purpose::STANDARD.encode(Sha256::digest(text)))
}
