//! What the client and the server tell each other in `initialize`.

use lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, InitializeResult, MarkupKind,
    PositionEncodingKind, SemanticTokensOptions, ServerCapabilities, ServerInfo,
    TextDocumentSyncKind, TextDocumentSyncOptions,
};
use serde_json::Value;

use super::semantic_tokens;
use crate::lang;

/// The client's capabilities that change an answer.
#[derive(Clone, Copy, Default)]
pub struct Client {
    pub markdown_hovers: bool,
    pub markdown_completions: bool,
    pub nested_symbols: bool,
    /// Whether a code action may carry its own edit. If not, the server offers no quick fixes.
    pub code_action_literals: bool,
}

impl Client {
    /// Reads each capability separately, so that a malformed one does not disable the others.
    pub fn new(capabilities: &Value) -> Self {
        let features = &capabilities["textDocument"];
        let markdown = MarkupKind::Markdown.as_str();
        let has_markdown = |formats: &Value| {
            formats.as_array().is_some_and(|formats| formats.iter().any(|it| it == markdown))
        };
        let item = &features["completion"]["completionItem"];
        Self {
            markdown_hovers: has_markdown(&features["hover"]["contentFormat"]),
            markdown_completions: has_markdown(&item["documentationFormat"]),
            nested_symbols: features["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            code_action_literals: features["codeAction"]["codeActionLiteralSupport"].is_object(),
        }
    }
}

pub fn initialize_result(client: Client) -> InitializeResult {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::Full),
        ..Default::default()
    };
    let code_actions = CodeActionOptions {
        code_action_kinds: Some(vec![CodeActionKind::QuickFix]),
        ..Default::default()
    };
    let member_signs = lang::ALL.iter().filter_map(|language| language.extras.member_sign);
    let completion = CompletionOptions {
        trigger_characters: Some(member_signs.map(String::from).collect()),
        ..Default::default()
    };
    let semantic_tokens = SemanticTokensOptions {
        legend: semantic_tokens::legend(),
        full: Some(true.into()),
        ..Default::default()
    };
    let capabilities = ServerCapabilities {
        // The one encoding that every client must support.
        position_encoding: Some(PositionEncodingKind::UTF16),
        text_document_sync: Some(sync.into()),
        code_action_provider: client.code_action_literals.then(|| code_actions.into()),
        completion_provider: Some(completion),
        definition_provider: Some(true.into()),
        document_formatting_provider: Some(true.into()),
        document_symbol_provider: Some(true.into()),
        hover_provider: Some(true.into()),
        semantic_tokens_provider: Some(semantic_tokens.into()),
        ..Default::default()
    };
    let info = ServerInfo { name: "ft2c".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
    InitializeResult { capabilities, server_info: Some(info) }
}
