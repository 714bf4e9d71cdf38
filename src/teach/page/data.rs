//! What the page's script needs, as JSON. `main.js` describes its shape.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{Explanation, Version};
use crate::source::{Source, Token, Visit, printable};
use crate::teach::{MAX_EXCERPT_WIDTH, excerpt};

const MAX_TOKEN_WIDTH: usize = 200;

pub fn for_script(explanation: &Explanation, versions: &[Version]) -> String {
    let source = explanation.source;
    let token = |token: &Token| {
        let start = source.position(token.span.start());
        let text = printable(&excerpt(source, token.span, MAX_TOKEN_WIDTH));
        json!([start.line, start.column, text, token.name, token.class.name()])
    };
    let node = |Visit { node, depth, .. }| {
        let text = printable(node.text.as_deref().unwrap_or_default());
        json!([source.line_of(node.span.start()), depth, node.kind, text, node.class.name()])
    };
    let version = |version: &Version| {
        let about = json!({
            "notes": notes(version, source),
            "standIns": version.listing.stand_ins,
            "helpers": version.helpers.0.iter().collect::<Vec<_>>(),
        });
        (version.flavour.name(), about)
    };
    let mut warnings = BTreeMap::<_, Vec<_>>::new();
    for warning in explanation.warnings {
        let help = warning.help().map(|help| format!(" Help: {help}")).unwrap_or_default();
        let text = format!("{} ({}).{help}", warning.message(), warning.code());
        warnings.entry(warning.start().line).or_default().push(text);
    }

    let data = Value::from_iter([
        ("versions", versions.iter().map(version).collect()),
        ("warnings", json!(warnings)),
        ("tokens", explanation.tokens.iter().map(token).collect()),
        ("tree", explanation.tree.walk().map(node).collect()),
    ]);
    // Inside a script element, only a `<` can start anything that HTML acts on.
    data.to_string().replace('<', "\\u003c")
}

/// The listing's notes, by source line. A line with no note gets a default, unless it is blank, or
/// has no C of its own but has a *stand-in*: another source line, whose C covers both.
fn notes(version: &Version, source: &Source) -> BTreeMap<usize, Vec<String>> {
    let mut notes = version.listing.notes.clone();
    for line in version.listing.origins.iter().flatten() {
        notes.entry(*line).or_insert_with(|| vec!["This carries on from the line above.".into()]);
    }
    for (line, text) in (1..).zip(source.text().lines()) {
        if !text.trim().is_empty() && !version.listing.stand_ins.contains_key(&line) {
            notes.entry(line).or_insert_with(|| {
                let text = printable(&excerpt(source, source.line_span(line), MAX_EXCERPT_WIDTH));
                vec![format!("C needs nothing in place of `{text}`.")]
            });
        }
    }
    notes
}
