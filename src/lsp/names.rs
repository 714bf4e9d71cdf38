//! The answers that come from the index: hover, definition, completion and symbols.

use serde_json::{Value, json};

use super::document::Document;
use crate::lang::index::{Definition, Index, Kind};

/// What the editor said that it can show.
#[derive(Clone, Copy, Default)]
pub struct Abilities {
    markdown_hovers: bool,
    markdown_completions: bool,
    nested_symbols: bool,
}

impl Abilities {
    pub fn of(capabilities: &Value) -> Self {
        let features = &capabilities["textDocument"];
        let has_markdown = |formats: &Value| {
            formats.as_array().is_some_and(|formats| formats.iter().any(|it| it == "markdown"))
        };
        let item = &features["completion"]["completionItem"];
        Self {
            markdown_hovers: has_markdown(&features["hover"]["contentFormat"]),
            markdown_completions: has_markdown(&item["documentationFormat"]),
            nested_symbols: features["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
        }
    }
}

pub fn hover(document: &Document, offset: usize, abilities: Abilities) -> Option<Value> {
    let index = document.index();
    let (span, definition) = index.word_at(offset)?;
    let mut code = definition.signature.clone();
    if let Some(record) = definition.record.and_then(|id| index.definitions.get(id)) {
        code = format!("{code}\n\n{}", record.signature);
    }
    if abilities.markdown_hovers {
        code = format!("```{}\n{code}\n```", index.language);
    }
    let contents = markup(Some(code), definition, abilities.markdown_hovers);
    Some(json!({ "contents": contents, "range": document.text.range(span) }))
}

pub fn definition(document: &Document, offset: usize) -> Option<Value> {
    let place = document.index().word_at(offset)?.1.place?;
    Some(json!({ "uri": document.uri(), "range": document.text.range(place.name) }))
}

pub fn completions(document: &Document, offset: usize, abilities: Abilities) -> Value {
    let item = |definition: &Definition| {
        json!({
            "label": definition.name.as_str(),
            "kind": completion_kind(definition.kind),
            "detail": summary(definition),
            "documentation": markup(None, definition, abilities.markdown_completions),
            "sortText": format!("{}{}", definition.kind as u8, definition.name),
        })
    };
    document.index().offers_at(offset).into_iter().map(item).collect()
}

pub fn symbols(document: &Document, abilities: Abilities) -> Value {
    let Index { definitions, .. } = document.index();
    let mut placed: Vec<_> =
        definitions.iter().enumerate().filter_map(|(id, it)| Some((id, it, it.place?))).collect();
    placed.sort_by_key(|(.., place)| place.name.start());
    if !abilities.nested_symbols {
        let flat = placed.into_iter().map(|(_, definition, place)| {
            let parent = definition.parent.and_then(|id| definitions.get(id));
            json!({
                "name": definition.name.as_str(),
                "kind": symbol_kind(definition.kind),
                "location": { "uri": document.uri(), "range": document.text.range(place.extent) },
                "containerName": parent.map_or("", |parent| parent.name.as_str()),
            })
        });
        return flat.collect();
    }

    // Going backwards, each symbol is finished before the one that it is declared in.
    let (mut top, mut children) = (Vec::new(), vec![Vec::new(); definitions.len()]);
    for (id, definition, place) in placed.into_iter().rev() {
        let mut symbol = json!({
            "name": definition.name.as_str(),
            "detail": summary(definition),
            "kind": symbol_kind(definition.kind),
            "range": document.text.range(place.extent),
            "selectionRange": document.text.range(place.name),
        });
        symbol["children"] = children[id].drain(..).rev().collect();
        let parent = definition
            .parent
            .filter(|&id| definitions.get(id).is_some_and(|it| it.place.is_some()));
        parent.map_or(&mut top, |id| &mut children[id]).push(symbol);
    }
    top.into_iter().rev().collect()
}

/// Its signature, on one line.
fn summary(definition: &Definition) -> String {
    definition.signature.lines().map(str::trim).collect::<Vec<_>>().join(" ")
}

fn markup(code: Option<String>, definition: &Definition, is_markdown: bool) -> Value {
    let comment = &definition.comment;
    let comment = if is_markdown { as_markdown(comment) } else { comment.clone() };
    let mut paragraphs = vec![code.unwrap_or_default(), comment, definition.description.clone()];
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    let kind = if is_markdown { "markdown" } else { "plaintext" };
    json!({ "kind": kind, "value": paragraphs.join("\n\n") })
}

/// The author's words stay as they are, and never become links, pictures or emphasis.
fn as_markdown(text: &str) -> String {
    let mut markdown = String::new();
    for c in text.chars() {
        match c {
            '\n' => markdown += "  ",
            _ if "\\`*_[]<>#&~|=".contains(c) => markdown.push('\\'),
            _ => {}
        }
        markdown.push(c);
    }
    markdown
}

/// The protocol's `CompletionItemKind`.
fn completion_kind(kind: Kind) -> u8 {
    match kind {
        Kind::Function | Kind::Builtin => 3,
        Kind::Member => 5,
        Kind::Variable => 6,
        Kind::Keyword => 14,
        Kind::Constant => 21,
        Kind::Record => 22,
    }
}

/// The protocol's `SymbolKind`.
fn symbol_kind(kind: Kind) -> u8 {
    match kind {
        Kind::Member => 8,
        Kind::Function | Kind::Builtin => 12,
        Kind::Variable => 13,
        Kind::Constant => 14,
        Kind::Keyword => 20,
        Kind::Record => 23,
    }
}
