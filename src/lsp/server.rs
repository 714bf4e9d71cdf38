//! The protocol's life cycle, the open files, and the dispatch of each method.

use std::collections::{BTreeSet, VecDeque};
use std::io;
use std::sync::mpsc;

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::{
    LogMessageNotification, LogMessageParams, LspNotificationMethod as Notice,
    LspRequestMethod as Method, MessageType, PublishDiagnosticsNotification,
    PublishDiagnosticsParams,
};
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::Value;

use super::capabilities::{self, Client};
use super::document::Document;
use super::params::{self, RpcResult, rpc_error};
use super::transport::{self, Incoming};
use super::{diagnostics, formatting, names, semantic_tokens};
use crate::Options;
use crate::lang::Language;

/// Serves a client on the standard streams, until `exit` or the end of the input. Returns whether
/// the client had sent `shutdown` by then, which the protocol requires for a clean exit.
pub fn serve(options: Options) -> io::Result<bool> {
    let (sender, receiver) = mpsc::channel();
    // A thread reads ahead, so that the server can skip cancelled requests and stale versions.
    std::thread::Builder::new().spawn(move || {
        let mut input = io::stdin().lock();
        while transport::read(&mut input).is_some_and(|message| sender.send(message).is_ok()) {}
    })?;

    let mut server = Server { options, ..Server::default() };
    let mut queue = VecDeque::new();
    loop {
        queue.extend(receiver.try_iter());
        match queue.pop_front() {
            Some(Ok(Message::Notification(it))) if it.method == Notice::Exit.as_str() => break,
            Some(next) => server.handle(next, &queue)?,
            // Files are checked only when the queue is empty, so superseded versions are skipped.
            None if let Some(uri) = server.unpublished.pop_first() => {
                if let Some(document) = server.documents.get(&uri) {
                    notify::<PublishDiagnosticsNotification>(diagnostics::all(document))?;
                }
            }
            None => match receiver.recv() {
                Ok(next) => queue.push_back(next),
                Err(_) => break,
            },
        }
    }
    Ok(server.state == LifeCycle::ShutDown)
}

#[derive(Default)]
struct Server {
    options: Options,
    state: LifeCycle,
    client: Client,
    documents: FxHashMap<String, Document>,
    /// The URIs of the files whose latest diagnostics the client lacks. Some may since be closed.
    unpublished: BTreeSet<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum LifeCycle {
    #[default]
    Uninitialized,
    Running,
    ShutDown,
}

impl Server {
    /// `queue` holds the messages that have arrived since this one.
    fn handle(&mut self, incoming: Incoming, queue: &VecDeque<Incoming>) -> io::Result<()> {
        match incoming {
            Err(refusal) => transport::write_refusal(&refusal),
            Ok(Message::Response(_)) => Ok(()),
            Ok(Message::Notification(notification)) => match self.on_notification(&notification) {
                Ok(None) => Ok(()),
                Ok(Some(cleared)) => notify::<PublishDiagnosticsNotification>(cleared),
                Err(error) => notify::<LogMessageNotification>(LogMessageParams {
                    kind: MessageType::Warning,
                    message: format!("{}: {}", notification.method, error.message),
                }),
            },
            Ok(Message::Request(request)) => {
                let response_result = if is_cancelled(&request.id, queue) {
                    Err(rpc_error(ErrorCode::RequestCanceled, "the request was cancelled"))
                } else {
                    self.on_request(&request)
                };
                Message::from(Response { id: request.id, response_result }).write(&mut io::stdout())
            }
        }
    }

    fn on_request(&mut self, Request { method, params, .. }: &Request) -> RpcResult {
        let refuse = |code, message| Err(rpc_error(code, message));
        match (self.state, Method::from(method.as_str())) {
            (LifeCycle::Uninitialized, Method::Initialize) => {
                self.state = LifeCycle::Running;
                self.client = Client::new(&params["capabilities"]);
                to_json(capabilities::initialize_result(self.client))
            }
            (LifeCycle::Uninitialized, _) => {
                refuse(ErrorCode::ServerNotInitialized, "initialize first")
            }
            (LifeCycle::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "already shut down"),
            (_, Method::Initialize) => refuse(ErrorCode::InvalidRequest, "already initialised"),
            (_, Method::Shutdown) => {
                self.state = LifeCycle::ShutDown;
                self.documents.clear();
                Ok(Value::Null)
            }
            (_, method) => self.query(method, params),
        }
    }

    /// Answers a request about a file, with null if the file is not open.
    fn query(&self, method: Method, params: &Value) -> RpcResult {
        let client = self.client;
        let in_file = |answer: &dyn Fn(&Document) -> RpcResult| {
            self.documents.get(params::uri(params)?).map_or(Ok(Value::Null), answer)
        };
        let at_cursor = |answer: &dyn Fn(&Document, usize) -> RpcResult| {
            let position = params::position(params, "/position")?;
            in_file(&|document| answer(document, document.offset(position)))
        };
        match method {
            Method::TextDocumentHover => at_cursor(&|it, at| to_json(names::hover(it, at, client))),
            Method::TextDocumentDefinition => {
                at_cursor(&|it, at| to_json(names::definition(it, at)))
            }
            Method::TextDocumentCompletion => {
                at_cursor(&|it, at| to_json(names::completions(it, at, client)))
            }
            Method::TextDocumentDocumentSymbol => {
                in_file(&|it| to_json(names::symbols(it, client)))
            }
            Method::TextDocumentSemanticTokensFull => {
                in_file(&|it| to_json(semantic_tokens::full(it)))
            }
            Method::TextDocumentFormatting => in_file(&|it| to_json(formatting::edits(it))),
            Method::TextDocumentCodeAction => in_file(&|it| {
                let fixes = diagnostics::quick_fixes(it, params)?;
                to_json(if client.code_action_literals { fixes } else { Vec::new() })
            }),
            _ => Err(rpc_error(ErrorCode::MethodNotFound, format!("ft2c has no method {method}"))),
        }
    }

    /// After `didClose`, returns the empty diagnostics that clear the file's underlines.
    fn on_notification(
        &mut self,
        Notification { method, params }: &Notification,
    ) -> RpcResult<Option<PublishDiagnosticsParams>> {
        let text = match Notice::from(method.as_str()) {
            _ if self.state != LifeCycle::Running => return Ok(None),
            Notice::TextDocumentDidOpen => params::string(params, "/textDocument/text")?,
            Notice::TextDocumentDidChange => params::changed_text(params)?,
            Notice::TextDocumentDidClose => {
                let uri = params::uri(params)?;
                let cleared = PublishDiagnosticsParams::new(uri.into(), None, Vec::new());
                return Ok(self.documents.remove(uri).map(|_| cleared));
            }
            _ => return Ok(None),
        };
        let uri = params::uri(params)?;
        let version = params["textDocument"]["version"].as_i64().and_then(|it| it.try_into().ok());
        let document = Document::new(uri, text, version, self.options_for(uri, params));
        self.documents.insert(uri.to_owned(), document);
        self.unpublished.insert(uri.to_owned());
        Ok(None)
    }

    /// The language comes from `--lang`, else the file extension, else the client's `languageId`.
    /// `--strict` and `--plain` are dropped for a language that does not have them.
    fn options_for(&self, uri: &str, params: &Value) -> Options {
        let path = uri.split(['?', '#']).next().unwrap_or(uri);
        let from_client = match params["textDocument"]["languageId"].as_str() {
            Some(id) => Language::called(id),
            None => self.documents.get(uri).map(Document::language), // `didChange` has no id.
        };
        let language = self.options.language.or(Language::of_file(path)).or(from_client);
        let mut options = Options { language, ..self.options.clone() };
        let extras = &options.language_of(uri).extras;
        options.strict &= extras.compile_strictly.is_some();
        options.plain &= extras.can_be_plain;
        options
    }
}

fn notify<N: lsp_types::Notification>(params: N::Params) -> io::Result<()> {
    Message::from(Notification::new(N::METHOD.into(), params)).write(&mut io::stdout())
}

fn to_json(result: impl Serialize) -> RpcResult {
    serde_json::to_value(result).map_err(|it| rpc_error(ErrorCode::InternalError, it.to_string()))
}

fn is_cancelled(id: &RequestId, queue: &VecDeque<Incoming>) -> bool {
    queue.iter().any(|incoming| match incoming {
        Ok(Message::Notification(Notification { method, params })) => {
            method == Notice::CancelRequest.as_str()
                && to_json(id).is_ok_and(|id| params["id"] == id)
        }
        _ => false,
    })
}
