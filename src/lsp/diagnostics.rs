//! The compiler's messages, and the quick fixes that carry out their advice.

use serde_json::{Value, json};

use super::document::Document;
use super::params::{self, Answer};
use crate::Diagnostic;
use crate::source::shortened;

pub const QUICK_FIX: &str = "quickfix";

const ERROR: u8 = 1;
const WARNING: u8 = 2;
const LONGEST_TITLE: usize = 120;

pub fn all(document: &Document) -> Value {
    let diagnostics: Value = document.diagnostics().iter().map(|it| shown(it, document)).collect();
    let mut params = json!({ "uri": document.uri(), "diagnostics": diagnostics });
    if let Some(version) = document.version {
        params["version"] = version.into();
    }
    params
}

/// The fixes for whole lines, so that the cursor need not be on the mistake itself.
pub fn quick_fixes(document: &Document, params: &Value) -> Answer {
    let text = &document.text;
    let line = |path| Ok(text.source().line_of(text.offset(params::point(params, path)?)));
    let (first, last) = (line("/range/start")?, line("/range/end")?);
    let kinds = params["context"]["only"].as_array();
    let is_wanted = kinds.is_none_or(|kinds| kinds.iter().any(|it| it == QUICK_FIX || it == ""));
    let is_near = |it: &&Diagnostic| it.start().line <= last && first <= it.end().line;
    let near = document.diagnostics().iter().filter(|_| is_wanted).filter(is_near);
    Ok(near.filter_map(|diagnostic| quick_fix(diagnostic, document)).collect())
}

fn quick_fix(diagnostic: &Diagnostic, document: &Document) -> Option<Value> {
    let text = &document.text;
    let changes = diagnostic.edits().iter().filter(|it| text.source().slice(it.span) != it.text);
    let edits: Vec<_> = changes.map(|edit| text.edit(edit.span, &edit.text)).collect();
    let mut help = diagnostic.help().filter(|_| !edits.is_empty())?.lines().next()?.chars();
    let title: String = help.next()?.to_uppercase().chain(help).collect();
    Some(json!({
        "title": shortened(&title, LONGEST_TITLE),
        "kind": QUICK_FIX,
        "diagnostics": [shown(diagnostic, document)],
        "edit": { "changes": { document.uri(): edits } },
    }))
}

fn shown(diagnostic: &Diagnostic, document: &Document) -> Value {
    let help = diagnostic.help().map(|help| format!("help: {help}"));
    let lines = [Some(diagnostic.message()), diagnostic.label_text(), help.as_deref()];
    let related = diagnostic.related_place().map(|(span, label)| {
        let location = json!({ "uri": document.uri(), "range": document.text.range(*span) });
        json!({ "location": location, "message": label })
    });
    json!({
        "range": document.text.range(diagnostic.span()),
        "severity": if diagnostic.is_error() { ERROR } else { WARNING },
        "code": diagnostic.code(),
        "source": "ft2c",
        "message": lines.into_iter().flatten().collect::<Vec<_>>().join("\n"),
        "relatedInformation": Vec::from_iter(related),
    })
}
