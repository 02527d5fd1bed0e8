//! The session: its phases, its documents, and which function answers which message.

use std::collections::BTreeMap;
use std::fmt::Write;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notice, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    LogMessageParams, MessageType, PublishDiagnosticsParams, ShowMessageParams,
};
use peggen::{Grammar, Interpreter};
use peggen_rt::Parser;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::client::Client;
use super::file::File;
use super::transport::{Incoming, Outgoing};
use super::{completion, diagnostics, folding, highlight, selection};
use crate::outcome::{printable, tell};

pub struct Server {
    phase: Phase,
    exited: bool,
    client: Client,
    /// Of the last grammar that loaded.
    parser: Parser<Interpreter>,
    grammar_is_broken: bool,
    /// By URI.
    files: BTreeMap<String, File>,
    outbox: Vec<Outgoing>,
    requests_sent: i32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

type Reply = Result<Value, (ErrorCode, String)>;

/// Answers a request about a document, or says what is wrong with its parameters.
type Handler<R> = fn(
    &File,
    &Client,
    <R as request::Request>::Params,
) -> Result<<R as request::Request>::Result, String>;

impl Server {
    pub fn new(parser: Parser<Interpreter>) -> Self {
        Self {
            phase: Phase::Starting,
            exited: false,
            client: Client::new(&Value::Null),
            parser,
            grammar_is_broken: false,
            files: BTreeMap::new(),
            outbox: Vec::new(),
            requests_sent: 0,
        }
    }

    pub fn receive(&mut self, incoming: Incoming) {
        match incoming {
            Incoming::Message(Message::Request(Request { id, method, params })) => {
                let reply = self.request(&method, with_strict_uri(params));
                self.send(match reply {
                    Ok(result) => Response { id, response_result: Ok(result) },
                    Err((code, message)) => Response::new_err(id, code as i32, message),
                });
            }
            Incoming::Message(Message::Notification(Notification { method, params })) => {
                if let Err(why) = self.notification(&method, with_strict_uri(params)) {
                    self.log(MessageType::WARNING, format!("{method}: {why}"));
                }
            }
            // Our one request, to refresh tokens, has no result.
            Incoming::Message(Message::Response(_)) => {}
            Incoming::Malformed(rejection) => self.outbox.push(Outgoing::Rejection(rejection)),
            Incoming::Flaw(what) => self.log(MessageType::WARNING, what.into()),
        }
    }

    /// Takes on a changed grammar, or keeps the old one if the new is broken.
    pub fn reload(&mut self, loaded: Result<Grammar, peggen::Error>) {
        let was_broken = std::mem::replace(&mut self.grammar_is_broken, loaded.is_err());
        self.parser = match loaded {
            Ok(grammar) => grammar.parser(),
            Err(error) => {
                // The log has room for the drawing. A pop-up gets the first mistake and its place.
                let drawing = error.to_string();
                let first: Vec<_> = drawing.lines().take(2).map(str::trim).collect();
                let message = format!("peggen keeps the last good grammar: {}", first.join(" "));
                self.show(MessageType::ERROR, message);
                return self.log(MessageType::ERROR, drawing);
            }
        };
        let report = if was_broken { Self::show } else { Self::log };
        report(self, MessageType::INFO, "peggen reloaded the grammar".into());

        for file in self.files.values_mut() {
            file.reparse(&self.parser);
            self.outbox.push(publish(file, &self.client));
        }
        if self.client.refreshes_tokens {
            self.requests_sent += 1;
            let method = request::SemanticTokensRefresh::METHOD.into();
            self.send(Request::new(self.requests_sent.into(), method, ()));
        }
    }

    pub fn take_outbox(&mut self) -> impl Iterator<Item = Outgoing> {
        self.outbox.drain(..)
    }

    pub fn is_running(&self) -> bool {
        self.phase == Phase::Running
    }

    pub fn was_shut_down(&self) -> bool {
        self.phase == Phase::ShutDown
    }

    pub fn has_exited(&self) -> bool {
        self.exited
    }

    fn request(&mut self, method: &str, params: Value) -> Reply {
        use request::{
            CodeActionRequest, Completion, FoldingRangeRequest, Initialize, SelectionRangeRequest,
            SemanticTokensFullRequest as AllTokens, SemanticTokensRangeRequest as SomeTokens,
            Shutdown,
        };
        let refuse = |code, why: &str| Err((code, format!("{method}: {why}")));
        match (self.phase, method) {
            (Phase::Starting, Initialize::METHOD) => match params.get("capabilities") {
                Some(capabilities) => {
                    (self.phase, self.client) = (Phase::Running, Client::new(capabilities));
                    Ok(json!(self.client.offer()))
                }
                None => refuse(ErrorCode::InvalidParams, "missing field `capabilities`"),
            },
            (Phase::Starting, _) => refuse(ErrorCode::ServerNotInitialized, "not initialized yet"),
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "already shut down"),
            (_, Initialize::METHOD) => refuse(ErrorCode::InvalidRequest, "already initialized"),
            (_, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (_, CodeActionRequest::METHOD) => {
                self.answer::<CodeActionRequest>(params, diagnostics::quick_fixes)
            }
            (_, Completion::METHOD) => self.answer::<Completion>(params, completion::keywords),
            (_, FoldingRangeRequest::METHOD) => {
                self.answer::<FoldingRangeRequest>(params, folding::ranges)
            }
            (_, SelectionRangeRequest::METHOD) => {
                self.answer::<SelectionRangeRequest>(params, selection::ranges)
            }
            (_, AllTokens::METHOD) => self.answer::<AllTokens>(params, highlight::full),
            (_, SomeTokens::METHOD) => self.answer::<SomeTokens>(params, highlight::range),
            _ => refuse(ErrorCode::MethodNotFound, "unknown method"),
        }
    }

    fn answer<R: request::Request>(&self, params: Value, handler: Handler<R>) -> Reply {
        let uri = params["textDocument"]["uri"].as_str().unwrap_or_default().to_owned();
        let result = typed(params).and_then(|params| {
            handler(self.files.get(&uri).ok_or_else(|| not_open(&uri))?, &self.client, params)
        });
        let invalid = |why| (ErrorCode::InvalidParams, format!("{}: {why}", R::METHOD));
        result.map(|result| json!(result)).map_err(invalid)
    }

    fn notification(&mut self, method: &str, params: Value) -> Result<(), String> {
        match (self.phase, method) {
            (_, notice::Exit::METHOD) => self.exited = true,
            (Phase::Starting, _) => return Err("not initialized yet".into()),
            (Phase::ShutDown, _) => {}
            (_, notice::DidOpenTextDocument::METHOD) => self.open(typed(params)?),
            (_, notice::DidChangeTextDocument::METHOD) => self.change(typed(params)?)?,
            (_, notice::DidCloseTextDocument::METHOD) => self.close(typed(params)?)?,
            (
                _,
                notice::Initialized::METHOD
                | notice::DidSaveTextDocument::METHOD
                | notice::DidChangeConfiguration::METHOD
                | notice::DidChangeWatchedFiles::METHOD,
            ) => {}
            _ if method.starts_with("$/") => {}
            _ => return Err("unknown method".into()),
        }
        Ok(())
    }

    fn open(&mut self, params: DidOpenTextDocumentParams) {
        let file = File::new(params.text_document, &self.parser, self.client.encoding);
        self.outbox.push(publish(&file, &self.client));
        self.files.insert(file.uri.as_str().into(), file);
    }

    fn change(&mut self, params: DidChangeTextDocumentParams) -> Result<(), String> {
        let uri = params.text_document.uri.as_str();
        let file = self.files.get_mut(uri).ok_or_else(|| not_open(uri))?;
        let changed = file.change(params.content_changes);
        file.version = params.text_document.version;
        self.outbox.push(publish(file, &self.client));
        changed.map_err(|why| format!("dropped an edit of {uri}, and any listed after it: {why}"))
    }

    fn close(&mut self, params: DidCloseTextDocumentParams) -> Result<(), String> {
        let uri = params.text_document.uri;
        self.files.remove(uri.as_str()).ok_or_else(|| not_open(uri.as_str()))?;
        let cleared = PublishDiagnosticsParams::new(uri, Vec::new(), None);
        self.outbox.push(notify::<notice::PublishDiagnostics>(cleared));
        Ok(())
    }

    fn show(&mut self, typ: MessageType, message: String) {
        self.outbox.push(notify::<notice::ShowMessage>(ShowMessageParams { typ, message }));
    }

    /// Outside a running session the protocol allows no notification, so the line goes to stderr.
    fn log(&mut self, typ: MessageType, message: String) {
        if self.is_running() {
            self.outbox.push(notify::<notice::LogMessage>(LogMessageParams { typ, message }));
        } else {
            tell(printable(&message));
        }
    }

    fn send(&mut self, message: impl Into<Message>) {
        self.outbox.push(Outgoing::Message(message.into()));
    }
}

fn publish(file: &File, client: &Client) -> Outgoing {
    let all = diagnostics::all(file, client);
    let params = PublishDiagnosticsParams::new(file.uri.clone(), all, Some(file.version));
    notify::<notice::PublishDiagnostics>(params)
}

fn notify<N: notice::Notification>(params: N::Params) -> Outgoing {
    Outgoing::Message(Notification::new(N::METHOD.into(), params).into())
}

fn typed<P: DeserializeOwned>(params: Value) -> Result<P, String> {
    serde_json::from_value(params).map_err(|error| error.to_string())
}

fn not_open(uri: &str) -> String {
    format!("{uri} is not open")
}

/// Escapes what some editors leave in a path and `Uri` refuses, as in `file:///[id] é.x`.
fn with_strict_uri(mut params: Value) -> Value {
    if let Some(Value::String(uri)) = params.pointer_mut("/textDocument/uri")
        && uri.parse::<lsp_types::Uri>().is_err()
    {
        *uri = uri.bytes().fold(String::new(), |mut strict, byte| {
            if byte.is_ascii_graphic() && !br#""<>[\]^`{|}"#.contains(&byte) {
                strict.push(byte.into());
            } else {
                let _ = write!(strict, "%{byte:02X}");
            }
            strict
        });
    }
    params
}
