//! Every name gives valid Rust identifiers that nothing else in the generated module has.

use std::collections::HashMap;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::names::{camel, snake};
use crate::read::limits;
use crate::read::syntax::{Entry, Layout};

const GENERATED: [&str; 6] =
    ["set_icon", "set_bit", "enum Frame", "enum Display", "enum AsyncDisplay", "enum Icon"];

#[derive(Clone, Copy)]
struct Name<'a> {
    kind: &'static str,
    text: &'a str,
    span: Span,
}

pub(crate) fn check(layout: &Layout, report: &mut Report) {
    let mut elements: Vec<Name> = (names("field", layout.fields.good_entries()))
        .chain(names("bar", layout.bars.good_entries()))
        .chain(names("choice", layout.choices.good_entries()))
        .chain(names("matrix", layout.matrices.good_entries()))
        .chain(names("readout", layout.readouts.good_entries()))
        .chain(names("set of words", layout.words.good_entries()))
        .collect();
    elements.sort_by_key(|name| name.span);
    check_scope(elements, report);
    check_scope(names("icon", layout.icons.good_entries()), report);
    // TOML puts a key at the foot of a file into the last table, and there it may pass for an icon.
    for icon in layout
        .icons
        .good_entries()
        .iter()
        .filter(|icon| ["always_on", "shared"].contains(&&*icon.key))
    {
        let warning = Diagnostic::warning(format!("this is an icon named `{}`", icon.key));
        let help =
            "the setting of that name goes at the top of the file, above the first `[table]`";
        report.add(warning.at(icon.span, "").help(help));
    }
    layout.options().for_each(|options| check_scope(names("option", options), report));
    layout.word_options().for_each(|options| check_scope(names("option", options), report));
}

fn names<'a, T>(kind: &'static str, entries: &'a [Entry<T>]) -> impl Iterator<Item = Name<'a>> {
    entries.iter().map(move |entry| Name { kind, text: &entry.key, span: entry.span })
}

fn check_scope<'a>(names: impl IntoIterator<Item = Name<'a>>, report: &mut Report) {
    let mut claims: HashMap<String, Name> = HashMap::new();
    for name in names {
        if report.ok(name.is_usable()).is_none() {
            continue;
        }
        let items = name.items();
        match items.iter().find_map(|item| Some((item, claims.get(item)?))) {
            Some((item, first)) => report.add(clash(*first, name, item)),
            None => claims.extend(items.into_iter().map(|item| (item, name))),
        }
    }
}

impl Name<'_> {
    fn is_variant(self) -> bool {
        matches!(self.kind, "icon" | "option")
    }

    fn is_enum(self) -> bool {
        matches!(self.kind, "choice" | "set of words")
    }

    /// The items that are generated for it. `show_x` and the constants clash only if `set_x` does,
    /// and a matrix claims that too, since all elements share one set of names.
    fn items(self) -> Vec<String> {
        let (snake, camel) = (snake(self.text), camel(self.text));
        match self.kind {
            _ if self.is_variant() => vec![camel],
            "field" | "bar" => vec![format!("set_{snake}"), format!("{snake}_mut")],
            _ if self.is_enum() => vec![format!("set_{snake}"), format!("enum {camel}")],
            _ => vec![format!("set_{snake}")],
        }
    }

    fn is_usable(self) -> Result<(), Diagnostic> {
        let Self { kind, text, span } = self;
        limits::NAME_CHARACTERS.check(text.chars().count(), span)?;
        let refuse = |label: String, help: &str| {
            let article = if self.is_variant() { "an" } else { "a" };
            let title = format!("{} cannot be the name of {article} {kind}", quoted(text));
            Err(Diagnostic::error(title).at(span, label).help(help))
        };
        let foreign = text.chars().find(|&c| !c.is_ascii_alphanumeric() && c != '_' && c != '-');
        if let Some(foreign) = foreign {
            let help = match kind {
                "icon" => {
                    "use ASCII letters, digits, `_` and `-`; an icon's `label` may be any text"
                }
                _ => "use ASCII letters, digits, `_` and `-`",
            };
            return refuse(format!("it has {foreign:?}"), help);
        }
        let (snake, items) = (snake(text), self.items());
        let generated = items.iter().find(|item| GENERATED.contains(&item.as_str()));
        if snake.is_empty() {
            refuse("it has no letter or digit".to_owned(), "choose another")
        } else if snake.starts_with(|first: char| first.is_ascii_digit()) && !self.is_variant() {
            refuse("Rust names do not start with a digit".to_owned(), "put a letter first")
        } else if snake == "self" && (self.is_variant() || self.is_enum()) {
            refuse("it would be `Self`, which is a Rust keyword".to_owned(), "choose another")
        } else if let Some(item) = generated {
            let item = item.trim_start_matches("enum ");
            refuse(format!("every panel already has `{item}`"), "choose another")
        } else {
            Ok(())
        }
    }
}

fn clash(first: Name<'_>, second: Name<'_>, item: &str) -> Diagnostic {
    let error = if first.text == second.text {
        Diagnostic::error(format!("the name {} is used twice", quoted(first.text)))
            .note("fields, readouts, words, bars, choices and matrices share one set of names")
    } else {
        let (first, second) = (quoted(first.text), quoted(second.text));
        Diagnostic::error(format!("{first} and {second} both give `{item}` in Rust"))
    };
    error
        .at(second.span, format!("this {}", second.kind))
        .at(first.span, format!("clashes with this {}", first.kind))
        .help("rename one of them")
}
