//! What the editor can do, and what the server offers it.

use lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, InitializeResult, PositionEncodingKind,
    SemanticTokenType, SemanticTokensFullOptions, SemanticTokensLegend, SemanticTokensOptions,
    ServerCapabilities, ServerInfo, TextDocumentSyncKind, TextDocumentSyncOptions,
};
use peggen_rt::Encoding;
use serde_json::Value;

const ENCODINGS: [(PositionEncodingKind, Encoding); 3] = [
    (PositionEncodingKind::UTF8, Encoding::Utf8),
    (PositionEncodingKind::UTF16, Encoding::Utf16),
    (PositionEncodingKind::UTF32, Encoding::Chars),
];

pub struct Client {
    pub encoding: Encoding,
    pub related_information: bool,
    pub code_action_literals: bool,
    pub preferred_actions: bool,
    pub versioned_edits: bool,
    pub folding_limit: usize,
    /// The legend: those of our token types that the client knows.
    pub token_types: Vec<SemanticTokenType>,
    pub multiline_tokens: bool,
    pub refreshes_tokens: bool,
}

impl Client {
    /// Reads only the capabilities that matter here. Deserializing all of them would turn away an
    /// editor for an oddity in some feature that we do not have.
    pub fn new(capabilities: &Value) -> Self {
        let (workspace, document) = (&capabilities["workspace"], &capabilities["textDocument"]);
        let (actions, tokens) = (&document["codeAction"], &document["semanticTokens"]);

        let offered = capabilities["general"]["positionEncodings"].as_array();
        let known = |name: &Value| ENCODINGS.into_iter().find(|(kind, _)| name == kind.as_str());
        let encoding = offered.into_iter().flatten().find_map(known);

        let mut token_types = vec![SemanticTokenType::KEYWORD, SemanticTokenType::COMMENT];
        if let Some(known) = tokens["tokenTypes"].as_array().filter(|known| !known.is_empty()) {
            token_types.retain(|ours| known.iter().any(|theirs| theirs == ours.as_str()));
        }
        let folding_limit = document["foldingRange"]["rangeLimit"].as_u64();
        Self {
            encoding: encoding.map_or(Encoding::Utf16, |(_, encoding)| encoding),
            related_information: document["publishDiagnostics"]["relatedInformation"] == true,
            code_action_literals: !actions["codeActionLiteralSupport"].is_null(),
            preferred_actions: actions["isPreferredSupport"] == true,
            versioned_edits: workspace["workspaceEdit"]["documentChanges"] == true,
            folding_limit: folding_limit.and_then(|n| n.try_into().ok()).unwrap_or(usize::MAX),
            token_types,
            multiline_tokens: tokens["multilineTokenSupport"] == true,
            refreshes_tokens: workspace["semanticTokens"]["refreshSupport"] == true,
        }
    }

    pub fn offer(&self) -> InitializeResult {
        let encoding = ENCODINGS.into_iter().find(|&(_, encoding)| encoding == self.encoding);
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        };
        let actions = CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]),
            ..Default::default()
        };
        let tokens = SemanticTokensOptions {
            legend: SemanticTokensLegend {
                token_types: self.token_types.clone(),
                token_modifiers: Vec::new(),
            },
            full: Some(SemanticTokensFullOptions::Bool(true)),
            range: Some(true),
            ..Default::default()
        };
        let capabilities = ServerCapabilities {
            position_encoding: encoding.map(|(kind, _)| kind),
            text_document_sync: Some(sync.into()),
            code_action_provider: self.code_action_literals.then(|| actions.into()),
            completion_provider: Some(CompletionOptions::default()),
            folding_range_provider: Some(true.into()),
            selection_range_provider: Some(true.into()),
            semantic_tokens_provider: Some(tokens.into()),
            ..Default::default()
        };
        let version = Some(env!("CARGO_PKG_VERSION").into());
        let server_info = Some(ServerInfo { name: "peggen".into(), version });
        InitializeResult { capabilities, server_info }
    }
}
