//! What the server tells about a document.

use std::iter::successors;

use lsp_types::request::{
    CodeActionRequest, Completion, FoldingRangeRequest, SelectionRangeRequest,
    SemanticTokensFullRequest, SemanticTokensRangeRequest,
};
use lsp_types::{CompletionResponse, DiagnosticSeverity, FoldingRangeKind, NumberOrString};
use serde_json::{Value, json};

use crate::editor::{Editor, URI, at, numbers, span};

#[test]
fn a_diagnostic_has_its_label_and_related_places() {
    let capabilities =
        json!({"textDocument": {"publishDiagnostics": {"relatedInformation": true}}});
    let errors = Editor::with(capabilities).open("let a = (1;");
    let [error] = &errors[..] else { panic!("{errors:?}") };
    assert!(error.message.starts_with("expected ')'"));
    assert_eq!(numbers(error.range), [0, 10, 0, 10]);
    assert_eq!(error.severity, Some(DiagnosticSeverity::ERROR));
    assert_eq!(error.code, Some(NumberOrString::String("group_rpar".into())));
    let opener = &error.related_information.as_ref().unwrap()[0].location;
    assert_eq!((opener.uri.as_str(), numbers(opener.range)), (URI, [0, 8, 0, 9]));

    assert_eq!(Editor::with(json!({})).open("let a = (1;")[0].related_information, None);
}

fn fixes(editor: &mut Editor, line: u32, only: Value) -> Value {
    let context = json!({"diagnostics": [], "only": only});
    json!(
        editor.ask::<CodeActionRequest>(
            json!({"range": span([line, 0, line, 0]), "context": context})
        )
    )
}

#[test]
fn quick_fixes_mend_the_errors_of_a_line() {
    let literals = json!({"codeActionKind": {"valueSet": ["quickfix"]}});
    let mut editor = Editor::start(&["g.peg"]);
    let capabilities =
        json!({"textDocument": {"codeAction": {"codeActionLiteralSupport": literals}}});
    assert!(editor.initialize(capabilities).capabilities.code_action_provider.is_some());

    let mut errors =
        editor.open("let a = 1\nlet a = 2; whiel a { let b = 2; }\nlet c = 3; ;\nlet d = 4;");
    assert_eq!(fixes(&mut editor, 3, Value::Null), json!([]));
    assert_eq!(fixes(&mut editor, 0, json!(["refactor"])), json!([]));
    for (line, title) in (0..).zip(["Insert `;`", "Replace `whiel` with `while`", "Remove `;`"]) {
        let action = &fixes(&mut editor, line, json!(["quickfix"]))[0];
        assert_eq!((&action["title"], &action["kind"]), (&json!(title), &json!("quickfix")));
        assert_eq!(action["diagnostics"], json!([errors[0]]));
        let edit = &action["edit"]["changes"][URI][0];
        errors = editor.change(json!([{"range": edit["range"], "text": edit["newText"]}]));
    }
    assert_eq!(errors, []);
}

#[test]
fn quick_fixes_take_the_form_that_the_client_knows() {
    let mut editor = Editor::start(&["g.peg"]);
    assert_eq!(editor.initialize(json!({})).capabilities.code_action_provider, None);

    let mut editor = Editor::with(json!({
        "workspace": {"workspaceEdit": {"documentChanges": true}},
        "textDocument": {"codeAction": {"isPreferredSupport": true}},
    }));
    editor.open("let a = 1");
    let action = &fixes(&mut editor, 0, Value::Null)[0];
    let edits = json!([{"range": span([0, 9, 0, 9]), "newText": ";"}]);
    let change = json!({"textDocument": {"uri": URI, "version": 1}, "edits": edits});
    assert_eq!(action["edit"], json!({"documentChanges": [change]}));
    assert_eq!(action["isPreferred"], true);
}

fn keywords(editor: &mut Editor, line: u32, character: u32) -> Vec<String> {
    match editor.ask::<Completion>(json!({"position": at(line, character)})) {
        Some(CompletionResponse::Array(items)) => {
            items.into_iter().map(|item| item.label).collect()
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn completion_offers_the_keywords_that_fit() {
    let mut editor = Editor::with(json!({}));
    editor.open("let a = 1 # note\nlet b = tru;\n");
    assert_eq!(keywords(&mut editor, 2, 0), ["let", "while"]);
    assert_eq!(keywords(&mut editor, 0, 14), [""; 0]);
    let items = json!(editor.ask::<Completion>(json!({"position": at(1, 10)})));
    let edit = json!({"range": span([1, 8, 1, 11]), "newText": "true"});
    assert_eq!(items, json!([{"label": "true", "kind": 14, "textEdit": edit}]));
}

fn folds(editor: &mut Editor) -> Vec<(u32, u32, Option<FoldingRangeKind>)> {
    let folds = editor.ask::<FoldingRangeRequest>(json!({})).unwrap();
    folds.into_iter().map(|fold| (fold.start_line, fold.end_line, fold.kind)).collect()
}

#[test]
fn constructs_and_comments_fold() {
    let text = "# one\n# two\n\n# apart\nwhile a { # aside\n  # alone\n  while b {\n    let c =\n      1;\n  } while d {\n    /* x\n    */\n  }\n}\nwhile e {\n}\n";
    let mut editor = Editor::with(json!({}));
    assert_eq!(editor.open(text), []);
    let comment = |first, last| (first, last, Some(FoldingRangeKind::Comment));
    let code = |first, last| (first, last, None);
    let all = [comment(0, 1), code(4, 12), code(6, 8), code(7, 8), code(9, 11), comment(10, 11)];
    assert_eq!(folds(&mut editor), all);

    editor.open("while a {\n  let b = 1;\n  } while c {\n  let d = 2;\n  }");
    assert_eq!(folds(&mut editor), [code(0, 1), code(2, 3)]);

    let mut editor = Editor::with(json!({"textDocument": {"foldingRange": {"rangeLimit": 2}}}));
    editor.open(text);
    assert_eq!(folds(&mut editor), [code(4, 12), code(6, 8)]);
}

fn selections(editor: &mut Editor, positions: Value) -> Vec<Vec<[u32; 4]>> {
    let all = editor.ask::<SelectionRangeRequest>(json!({"positions": positions})).unwrap();
    let chain =
        |first| successors(Some(first), |each: &&lsp_types::SelectionRange| each.parent.as_deref());
    all.iter().map(|first| chain(first).map(|each| numbers(each.range)).collect()).collect()
}

#[test]
fn a_selection_grows_through_the_tree() {
    let mut editor = Editor::with(json!({}));
    editor.open("let a = (b  + 1);\n");
    let outer = [[0, 9, 0, 15], [0, 8, 0, 16], [0, 0, 0, 17], [0, 0, 1, 0]];
    let found = selections(&mut editor, json!([at(0, 15), at(0, 11), at(1, 0)]));
    assert_eq!(found, [&[&[[0, 14, 0, 15]], &outer[..]].concat(), &outer[..], &outer[3..]]);

    editor.open("");
    assert_eq!(selections(&mut editor, json!([at(0, 0)])), [[[0, 0, 0, 0]]]);
}

#[test]
fn semantic_tokens_mark_keywords_and_comments() {
    let text = "\u{feff}let a = \"let😀\"; let\r\n/* 😀\r\n\r\nb */ c = true;";
    let tokens = |capabilities: Value| {
        let mut editor = Editor::start(&["g.peg"]);
        let offer = editor.initialize(json!({"textDocument": {"semanticTokens": capabilities}}));
        assert_eq!(editor.open(text), []);
        let part = editor.ask::<SemanticTokensRangeRequest>(json!({"range": span([3, 5, 50, 0])}));
        let full = editor.ask::<SemanticTokensFullRequest>(json!({}));
        let legend = json!(offer.capabilities.semantic_tokens_provider)["legend"].take();
        (legend["tokenTypes"].clone(), json!(full)["data"].take(), json!(part)["data"].take())
    };
    let flat = |tokens: &[[u32; 5]]| json!(tokens.concat());
    let (first, second, last) = ([0, 1, 3, 0, 0], [0, 17, 3, 0, 0], [3, 9, 4, 0, 0]);

    let split = flat(&[first, second, [1, 0, 5, 1, 0], [2, 0, 4, 1, 0], [0, 9, 4, 0, 0]]);
    assert_eq!(tokens(json!({})), (json!(["keyword", "comment"]), split, flat(&[last])));
    let whole = flat(&[first, second, [1, 0, 13, 1, 0], [2, 9, 4, 0, 0]]);
    assert_eq!(tokens(json!({"multilineTokenSupport": true})).1, whole);
    let only = (json!(["keyword"]), flat(&[first, second, last]), flat(&[last]));
    assert_eq!(tokens(json!({"tokenTypes": ["type", "keyword"]})), only);
}

#[test]
fn a_very_deep_tree_takes_no_stack() {
    let mut editor = Editor::with(json!({}));
    assert_eq!(editor.open(&format!("let a = true\n{};", " +1".repeat(100_000))), []);
    assert_eq!(folds(&mut editor), [(0, 1, None)]);
    let chain = &selections(&mut editor, json!([at(0, 9)]))[0];
    assert_eq!((chain.len(), chain[63]), (64, [0, 0, 1, 300_001]));
    let tokens = json!(editor.ask::<SemanticTokensFullRequest>(json!({})));
    assert_eq!(tokens["data"], json!([0, 0, 3, 0, 0, 0, 8, 4, 0, 0]));
}
