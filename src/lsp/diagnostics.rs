//! Diagnostics in the protocol's form, and the quick fixes that apply their suggested edits.

use lsp_types::{
    Code, CodeAction, CodeActionKind, DiagnosticRelatedInformation, DiagnosticSeverity,
    PublishDiagnosticsParams, WorkspaceEdit,
};
use serde_json::Value;

use super::document::Document;
use super::params::{self, RpcResult};
use crate::Diagnostic;
use crate::source::shortened;

const MAX_TITLE_CHARS: usize = 120;

pub fn all(document: &Document) -> PublishDiagnosticsParams {
    let diagnostics = document.diagnostics().iter().map(|it| convert(it, document)).collect();
    PublishDiagnosticsParams { uri: document.uri().into(), version: document.version, diagnostics }
}

/// The fixes on every line that the range touches, so the cursor need not be on the mistake.
pub fn quick_fixes(document: &Document, params: &Value) -> RpcResult<Vec<CodeAction>> {
    let line = |path| Ok(document.source.line_of(document.offset(params::position(params, path)?)));
    let (first, last) = (line("/range/start")?, line("/range/end")?);
    // The empty kind is the root of the hierarchy of kinds, so it asks for all of them.
    let wants_fixes = |kind: &Value| kind == CodeActionKind::QuickFix.as_str() || kind == "";
    if params["context"]["only"].as_array().is_some_and(|kinds| !kinds.iter().any(wants_fixes)) {
        return Ok(Vec::new());
    }
    let is_in_range = |it: &&Diagnostic| it.start().line <= last && first <= it.end().line;
    let in_range = document.diagnostics().iter().filter(is_in_range);
    Ok(in_range.filter_map(|diagnostic| quick_fix(diagnostic, document)).collect())
}

fn quick_fix(diagnostic: &Diagnostic, document: &Document) -> Option<CodeAction> {
    let changes = diagnostic.fix.iter().filter(|it| document.source.slice(it.span) != it.text);
    let edits: Vec<_> = changes.map(|edit| document.edit(edit.span, &edit.text)).collect();
    if edits.is_empty() {
        return None;
    }
    let mut help = diagnostic.help()?.lines().next()?.chars();
    let title: String = help.next()?.to_uppercase().chain(help).collect();
    let changes = Some([(document.uri().into(), edits)].into());
    Some(CodeAction {
        title: shortened(&title, MAX_TITLE_CHARS),
        kind: Some(CodeActionKind::QuickFix),
        diagnostics: Some(vec![convert(diagnostic, document)]),
        edit: Some(WorkspaceEdit { changes, ..Default::default() }),
        ..Default::default()
    })
}

fn convert(diagnostic: &Diagnostic, document: &Document) -> lsp_types::Diagnostic {
    let help = diagnostic.help().map(|help| format!("help: {help}"));
    let lines = [Some(diagnostic.message()), diagnostic.label.as_deref(), help.as_deref()];
    let related = diagnostic.related.as_ref().map(|(span, label)| DiagnosticRelatedInformation {
        location: document.location(*span),
        message: label.to_string(),
    });
    let severity =
        if diagnostic.is_error() { DiagnosticSeverity::Error } else { DiagnosticSeverity::Warning };
    lsp_types::Diagnostic {
        range: document.range(diagnostic.span()),
        severity: Some(severity),
        code: Some(Code::String(diagnostic.code().into())),
        source: Some("ft2c".into()),
        message: lines.into_iter().flatten().collect::<Vec<_>>().join("\n").into(),
        related_information: Some(Vec::from_iter(related)),
        ..Default::default()
    }
}
