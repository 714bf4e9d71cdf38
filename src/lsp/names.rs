//! Hover, definition, completion and symbols, all answered from the index of declarations and uses.

use lsp_types::{
    BaseSymbolInformation, CompletionItem, CompletionItemKind, DocumentSymbol,
    DocumentSymbolResponse, Hover, Location, MarkupContent, MarkupKind, SymbolInformation,
    SymbolKind,
};

use super::capabilities::Client;
use super::document::Document;
use crate::lang::index::{Definition, DefinitionKind, Index};

pub fn hover(document: &Document, offset: usize, client: Client) -> Option<Hover> {
    let index = document.index();
    let (span, definition) = index.word_at(offset)?;
    let mut code = definition.signature.clone();
    if let Some(record) = definition.record.and_then(|id| index.definitions.get(id)) {
        code = format!("{code}\n\n{}", record.signature);
    }
    if client.markdown_hovers {
        code = format!("```{}\n{code}\n```", index.language);
    }
    let contents = markup(Some(code), definition, client.markdown_hovers).into();
    Some(Hover { contents, range: Some(document.range(span)) })
}

pub fn definition(document: &Document, offset: usize) -> Option<Location> {
    let (_, definition) = document.index().word_at(offset)?;
    Some(document.location(definition.site?.name))
}

pub fn completions(document: &Document, offset: usize, client: Client) -> Vec<CompletionItem> {
    let item = |definition: &Definition| CompletionItem {
        label: definition.name.to_string(),
        kind: Some(protocol_kinds(definition.kind).0),
        detail: Some(one_line_signature(definition)),
        documentation: Some(markup(None, definition, client.markdown_completions).into()),
        // By kind, in the order of `DefinitionKind`'s variants, and then by name.
        sort_text: Some(format!("{}{}", definition.kind as u8, definition.name)),
        ..Default::default()
    };
    document.index().offers_at(offset).into_iter().map(item).collect()
}

#[expect(deprecated, reason = "both kinds of symbol have a deprecated field, and no default")]
pub fn symbols(document: &Document, client: Client) -> DocumentSymbolResponse {
    let Index { definitions, .. } = document.index();
    let mut placed: Vec<_> =
        definitions.iter().enumerate().filter_map(|(id, it)| Some((id, it, it.site?))).collect();
    placed.sort_by_key(|(.., site)| site.name.start());
    if !client.nested_symbols {
        let flat = placed.into_iter().map(|(_, definition, site)| {
            let parent = definition.parent.and_then(|id| definitions.get(id));
            SymbolInformation {
                base_symbol_information: BaseSymbolInformation {
                    name: definition.name.to_string(),
                    kind: protocol_kinds(definition.kind).1,
                    container_name: Some(parent.map_or("", |parent| &parent.name).into()),
                    tags: None,
                },
                location: document.location(site.extent),
                deprecated: None,
            }
        });
        return DocumentSymbolResponse::SymbolInformationList(flat.collect());
    }

    // In reverse source order, each symbol is complete before its parent needs it.
    let (mut top, mut children) = (Vec::new(), vec![Vec::new(); definitions.len()]);
    for (id, definition, site) in placed.into_iter().rev() {
        let symbol = DocumentSymbol {
            name: definition.name.to_string(),
            detail: Some(one_line_signature(definition)),
            kind: protocol_kinds(definition.kind).1,
            range: document.range(site.extent),
            selection_range: document.range(site.name),
            children: Some(children[id].drain(..).rev().collect()),
            tags: None,
            deprecated: None,
        };
        let parent =
            definition.parent.filter(|&id| definitions.get(id).is_some_and(|it| it.site.is_some()));
        parent.map_or(&mut top, |id| &mut children[id]).push(symbol);
    }
    DocumentSymbolResponse::DocumentSymbolList(top.into_iter().rev().collect())
}

fn one_line_signature(definition: &Definition) -> String {
    definition.signature.lines().map(str::trim).collect::<Vec<_>>().join(" ")
}

fn markup(code: Option<String>, definition: &Definition, is_markdown: bool) -> MarkupContent {
    let comment = &definition.comment;
    let comment = if is_markdown { escape_markdown(comment) } else { comment.clone() };
    let mut paragraphs = vec![code.unwrap_or_default(), comment, definition.description.clone()];
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    let kind = if is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    MarkupContent { kind, value: paragraphs.join("\n\n") }
}

/// Keeps a comment's line breaks, and stops `a * b * c` or `[x](y)` from being taken for markup.
fn escape_markdown(text: &str) -> String {
    let mut markdown = String::new();
    for c in text.chars() {
        match c {
            '\n' => markdown += "  ", // Markdown keeps a line break only after two spaces.
            _ if "\\`*_[]<>#&~|=".contains(c) => markdown.push('\\'),
            _ => {}
        }
        markdown.push(c);
    }
    markdown
}

fn protocol_kinds(kind: DefinitionKind) -> (CompletionItemKind, SymbolKind) {
    match kind {
        DefinitionKind::Function | DefinitionKind::Builtin => {
            (CompletionItemKind::Function, SymbolKind::Function)
        }
        DefinitionKind::Member => (CompletionItemKind::Field, SymbolKind::Field),
        DefinitionKind::Variable => (CompletionItemKind::Variable, SymbolKind::Variable),
        DefinitionKind::Keyword => (CompletionItemKind::Keyword, SymbolKind::Key),
        DefinitionKind::Constant => (CompletionItemKind::Constant, SymbolKind::Constant),
        DefinitionKind::Record => (CompletionItemKind::Struct, SymbolKind::Struct),
    }
}
