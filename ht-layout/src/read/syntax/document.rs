//! From text to a tree, if the text is TOML and the format is one that we know.

use std::sync::LazyLock;

use ht_diagnostics::{Diagnostic, Report, Span};
use serde::Deserialize;
use toml::de::{DeTable, Deserializer, Error};
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use super::node::Node;
use crate::read::limits;

// toml's errors have no kind, and their wording may change in any release. So a kind is known by
// an example: an error is of that kind if toml words the two alike.
static DUPLICATE_KEY: LazyLock<String> = LazyLock::new(|| message_for("a = 0\na = 0"));
static UNQUOTED_TEXT: LazyLock<String> = LazyLock::new(|| message_for("a = word"));
static LEADING_ZERO: LazyLock<String> = LazyLock::new(|| message_for("a = 01"));
static MISSING_COMMA: LazyLock<[String; 2]> =
    LazyLock::new(|| ["a = [[] []]", "a = { b = [] c = [] }"].map(message_for));

fn message_for(example: &str) -> String {
    DeTable::parse(example).err().map(|error| error.message().to_owned()).unwrap_or_default()
}

pub(crate) fn parse(text: &str, report: &mut Report) -> Option<Node> {
    report.ok(is_shallow(text))?;
    let (document, errors) = DeTable::parse_recoverable(text);
    // A newer format may use newer TOML too, so nothing else about the file can be judged.
    report.ok(format_is_known(document.get_ref()))?;
    if !errors.is_empty() {
        report_syntax(text, errors, report);
        return None;
    }
    report.ok(Node::deserialize(Deserializer::from(document)).map_err(|it| invalid(text, &it)))
}

/// The parser bounds the nesting of brackets and of dotted keys, but not their product, and a tree
/// that deep overflows the stack when it is dropped.
fn is_shallow(text: &str) -> Result<(), Diagnostic> {
    let mut awaited = Vec::new();
    for token in Source::new(text).lex() {
        match token.kind() {
            TokenKind::LeftCurlyBracket => awaited.push(TokenKind::RightCurlyBracket),
            TokenKind::LeftSquareBracket => awaited.push(TokenKind::RightSquareBracket),
            kind => _ = awaited.pop_if(|awaited| *awaited == kind),
        }
        limits::NESTING.check(awaited.len(), (token.span().start()..token.span().end()).into())?;
    }
    Ok(())
}

fn format_is_known(document: &DeTable<'_>) -> Result<(), Diagnostic> {
    let Some(format) = document.get("format") else { return Ok(()) };
    let version = format.get_ref().as_integer();
    match version.map(|version| i128::from_str_radix(version.as_str(), version.radix())) {
        Some(Ok(version @ 2..)) => {
            Err(Diagnostic::error(format!("layout format {version} needs a newer ht-layout"))
                .at(format.span().into(), "this version reads format 1")
                .help("upgrade ht-layout-macros or ht-panel, whichever gave this message"))
        }
        _ => Ok(()),
    }
}

/// Reports one error a line, up to the first that leaves the parser unsure of the structure.
fn report_syntax(text: &str, mut errors: Vec<Error>, report: &mut Report) {
    errors.sort_by_key(|error| span(error).start);
    let mut next_line = 0;
    for error in errors {
        let start = span(&error).start;
        if start < next_line {
            continue;
        }
        report.add_error(|| invalid(text, &error));
        let line_end = text.get(start..).and_then(|rest| rest.find('\n'));
        match line_end {
            Some(length) if is_local(&error) => next_line = start + length + 1,
            _ => return,
        }
    }
}

fn is_local(error: &Error) -> bool {
    [&DUPLICATE_KEY, &UNQUOTED_TEXT, &LEADING_ZERO].iter().any(|it| it.as_str() == error.message())
}

fn span(error: &Error) -> Span {
    error.span().unwrap_or_default().into()
}

fn invalid(text: &str, error: &Error) -> Diagnostic {
    let span = span(error);
    let marked = text.get(span.start..span.end).unwrap_or_default();
    let first = text.get(span.start..).and_then(|rest| rest.chars().next());
    // The last clause of these two says what the parser expected, and only misleads.
    let clauses =
        [&LEADING_ZERO, &UNQUOTED_TEXT].map(|it| it.rfind(',').map_or("", |at| &it[at..]));
    let message = clauses.into_iter().fold(error.message(), str::trim_end_matches);
    let lacks_comma = MISSING_COMMA.iter().any(|it| it == error.message());
    let help = match first {
        Some('“' | '”' | '‘' | '’' | '„') => Some("TOML's quotes are straight: \""),
        Some('\u{a0}' | '\u{3000}') => Some("this is a special space; type an ordinary one"),
        Some('，' | '＝' | '［' | '］') => {
            Some("this is a full-width sign; type the ASCII one")
        }
        _ if marked.contains('/') => Some("a fraction is text, so it goes in quotes: \"1/3\""),
        _ if lacks_comma => Some("or else close a `[` or `{` before this"),
        _ => None,
    };
    Diagnostic::error(format!("invalid TOML: {message}")).at(span, "").helps(help)
}
