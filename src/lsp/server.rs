//! The protocol's life cycle, the open files, and which answer goes with which method.

use std::collections::{BTreeSet, VecDeque};
use std::io::{self, Write};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::document::Document;
use super::names::{self, Abilities};
use super::params::{self, Answer, refusal};
use super::wire::Arrival;
use super::{diagnostics, formatting};
use crate::lang::Language;
use crate::{Options, inspect};

const PUBLISH: &str = "textDocument/publishDiagnostics";
const WHOLE_TEXT: u8 = 1;
const WARNING: u8 = 2;

pub struct Server<W> {
    output: W,
    options: Options,
    stage: Stage,
    has_exited: bool,
    abilities: Abilities,
    documents: FxHashMap<String, Document>,
    /// The files whose latest diagnostics the editor does not have.
    changed: BTreeSet<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    New,
    Running,
    ShutDown,
}

impl<W: Write> Server<W> {
    pub fn new(output: W, options: Options) -> Self {
        let (abilities, documents, changed) = Default::default();
        let stage = Stage::New;
        Self { output, options, stage, has_exited: false, abilities, documents, changed }
    }

    /// `waiting` holds the messages that have arrived since this one.
    pub fn handle(&mut self, arrival: Arrival, waiting: &VecDeque<Arrival>) -> io::Result<()> {
        match arrival {
            Err(malformed) => malformed.answer(&mut self.output),
            Ok(Message::Response(_)) => Ok(()),
            Ok(Message::Notification(notification)) => match self.take_in(&notification) {
                Ok(None) => Ok(()),
                Ok(Some(cleared)) => self.notify(PUBLISH, cleared),
                Err(error) => {
                    let message = format!("{}: {}", notification.method, error.message);
                    self.notify("window/logMessage", json!({ "type": WARNING, "message": message }))
                }
            },
            Ok(Message::Request(request)) => {
                let response_result = match is_cancelled(&request.id, waiting) {
                    true => Err(refusal(ErrorCode::RequestCanceled, "the request was cancelled")),
                    false => self.answer(&request),
                };
                Message::from(Response { id: request.id, response_result }).write(&mut self.output)
            }
        }
    }

    /// Tells whether there was one. Call it only when no message is waiting, so that the versions
    /// which have been typed over are never checked.
    pub fn publish_one_change(&mut self) -> io::Result<bool> {
        let Some(uri) = self.changed.pop_first() else { return Ok(false) };
        if let Some(document) = self.documents.get(&uri) {
            self.notify(PUBLISH, diagnostics::all(document))?;
        }
        Ok(true)
    }

    pub fn has_exited(&self) -> bool {
        self.has_exited
    }

    pub fn is_shut_down(&self) -> bool {
        self.stage == Stage::ShutDown
    }

    fn answer(&mut self, Request { method, params, .. }: &Request) -> Answer {
        match (self.stage, method.as_str()) {
            (Stage::New, "initialize") => {
                (self.stage, self.abilities) =
                    (Stage::Running, Abilities::of(&params["capabilities"]));
                Ok(introduction())
            }
            (Stage::New, _) => Err(refusal(ErrorCode::ServerNotInitialized, "initialize first")),
            (Stage::ShutDown, _) => Err(refusal(ErrorCode::InvalidRequest, "already shut down")),
            (_, "initialize") => Err(refusal(ErrorCode::InvalidRequest, "already initialised")),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                self.documents.clear();
                Ok(Value::Null)
            }
            _ => self.look_up(method, params),
        }
    }

    fn look_up(&self, method: &str, params: &Value) -> Answer {
        let abilities = self.abilities;
        let about = |answer: &dyn Fn(&Document) -> Answer| {
            self.documents.get(params::uri(params)?).map_or(Ok(Value::Null), answer)
        };
        let at_cursor = |answer: &dyn Fn(&Document, usize) -> Value| {
            let point = params::point(params, "/position")?;
            about(&|document| Ok(answer(document, document.text.offset(point))))
        };
        match method {
            "textDocument/hover" => at_cursor(&|it, at| names::hover(it, at, abilities).into()),
            "textDocument/definition" => at_cursor(&|it, at| names::definition(it, at).into()),
            "textDocument/completion" => at_cursor(&|it, at| names::completions(it, at, abilities)),
            "textDocument/documentSymbol" => about(&|it| Ok(names::symbols(it, abilities))),
            "textDocument/codeAction" => about(&|it| diagnostics::quick_fixes(it, params)),
            "textDocument/formatting" => about(&|it| Ok(formatting::edits(it))),
            _ => Err(refusal(ErrorCode::MethodNotFound, format!("ft2c has no method {method}"))),
        }
    }

    /// For a file that was closed, gives the diagnostics that clear it.
    fn take_in(&mut self, notification: &Notification) -> Answer<Option<Value>> {
        let Notification { method, params } = notification;
        let text = match method.as_str() {
            "exit" => {
                self.has_exited = true;
                return Ok(None);
            }
            _ if self.stage != Stage::Running => return Ok(None),
            "textDocument/didOpen" => params::string(params, "/textDocument/text")?,
            "textDocument/didChange" => params::changed_text(params)?,
            "textDocument/didClose" => {
                let closed = self.documents.remove(params::uri(params)?);
                return Ok(closed.map(|it| json!({ "uri": it.uri(), "diagnostics": [] })));
            }
            _ => return Ok(None),
        };
        let (uri, version) = (params::uri(params)?, params["textDocument"]["version"].as_i64());
        let document = Document::new(uri, text, version, self.options_for(uri, params));
        self.documents.insert(uri.to_owned(), document);
        self.changed.insert(uri.to_owned());
        Ok(None)
    }

    /// The extension comes before the editor's guess, and the server's own options cover every
    /// file, so each applies only where the language has it.
    fn options_for(&self, uri: &str, params: &Value) -> Options {
        let path = uri.split(['?', '#']).next().unwrap_or(uri);
        let guess = match params["textDocument"]["languageId"].as_str() {
            Some(id) => Language::called(id),
            None => self.documents.get(uri).map(Document::language),
        };
        let language = self.options.language.or(Language::of_file(path)).or(guess);
        let mut options = Options { language, ..self.options.clone() };
        let extras = &options.language_of(uri).extras;
        options.strict &= extras.compile_strictly.is_some();
        options.plain &= extras.can_be_plain;
        options
    }

    fn notify(&mut self, method: &str, params: Value) -> io::Result<()> {
        Message::from(Notification { method: method.to_owned(), params }).write(&mut self.output)
    }
}

fn introduction() -> Value {
    json!({
        "serverInfo": { "name": "ft2c", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT },
            "codeActionProvider": { "codeActionKinds": [diagnostics::QUICK_FIX] },
            "completionProvider": { "triggerCharacters": inspect::member_signs() },
            "definitionProvider": true,
            "documentFormattingProvider": true,
            "documentSymbolProvider": true,
            "hoverProvider": true,
        },
    })
}

fn is_cancelled(id: &RequestId, waiting: &VecDeque<Arrival>) -> bool {
    waiting.iter().any(|arrival| match arrival {
        Ok(Message::Notification(Notification { method, params })) => {
            method == "$/cancelRequest" && params["id"] == json!(id)
        }
        _ => false,
    })
}
