//! The text of a readout of one number: its prefix and suffix, and the words that stand for it.

use std::ops::Range;

use ht_diagnostics::wording::{counted, quoted};
use ht_diagnostics::{Diagnostic, Span};
use ht_render::__private::Align;

use super::ReadoutContext;
use crate::model::{Field, Text};
use crate::read::resolve::text::{self, FixedText, PlacedText};
use crate::read::syntax::{NumberKeys, Value};

/// A prefix or a suffix.
#[derive(Clone, Default)]
struct Affix {
    text: Text,
    /// How many digits it takes.
    width: usize,
    span: Span,
}

/// The text on both sides of a number. Each side is unknown after a mistake.
#[derive(Clone)]
pub(super) struct Affixes {
    prefix: Option<Affix>,
    suffix: Option<Affix>,
}

impl Affixes {
    pub(super) fn none() -> Self {
        Self { prefix: Some(Affix::default()), suffix: Some(Affix::default()) }
    }

    /// These, with the keys that are given in their place.
    pub(super) fn replaced(&self, keys: &NumberKeys<'_>, cx: &mut ReadoutContext) -> Self {
        let mut side = |value: &Value<String>, inherited: &Option<Affix>, lay: Lay| {
            let affix = if value.is_given() { affix(value, lay, cx) } else { inherited.clone() }?;
            cx.count_copy(affix.text.bits.len(), affix.span)?;
            Some(affix)
        };
        let prefix = side(keys.prefix, &self.prefix, |text| text.as_prefix());
        let suffix = side(keys.suffix, &self.suffix, |text| text.as_suffix());
        Self { prefix, suffix }
    }

    /// The digits that they leave to the number: at least one, or an error.
    pub(super) fn between(&self, field: &Field) -> Option<Result<Range<usize>, Diagnostic>> {
        let (prefix, suffix) = (self.prefix.as_ref()?, self.suffix.as_ref()?);
        let count = field.digits.len();
        if prefix.width + suffix.width < count {
            return Some(Ok(prefix.width..count - suffix.width));
        }
        let takes = |affix: &Affix| format!("this takes {}", counted(affix.width, "digit"));
        Some(Err(no_digit_left(field)
            .at(suffix.span, takes(suffix))
            .at(prefix.span, takes(prefix))))
    }

    /// The prefix and the suffix.
    pub(super) fn texts(&self) -> [Text; 2] {
        [&self.prefix, &self.suffix].map(|affix| affix.clone().unwrap_or_default().text)
    }
}

/// Lays an affix, unless it would take every digit.
type Lay = for<'a> fn(&FixedText<'a>) -> Option<PlacedText<'a>>;

fn affix(value: &Value<String>, lay: Lay, cx: &mut ReadoutContext) -> Option<Affix> {
    let (source, span) = (text::source(value, cx.report)?, value.span);
    let (field, glyphs) = (cx.checks?.field, cx.checks?.glyphs()?);
    let text = FixedText::of(field, source);
    let placed = cx.report.ok(lay(&text).ok_or_else(|| {
        no_digit_left(field).at(span, "this is too long").notes(text.at(0).unjoined_mark())
    }))?;
    let text = cx.report.ok(placed.draw(glyphs, span))?;
    Some(Affix { text, width: placed.digits.len(), span })
}

fn no_digit_left(field: &Field) -> Diagnostic {
    let (name, digits) = (quoted(&field.name), counted(field.digits.len(), "digit"));
    Diagnostic::error(format!("no digit of field {name} is left for the number"))
        .help(format!("shorten the text: the field has {digits}, and the number needs one"))
}

/// A word such as `too_high`, in the number's `digits`. Those are none after a mistake.
pub(super) fn word(
    value: &Value<String>,
    digits: &Range<usize>,
    cx: &mut ReadoutContext,
) -> Option<Text> {
    let (source, span) = (text::source(value, cx.report)?, value.span);
    let checks = cx.checks.filter(|_| !digits.is_empty())?;
    let (field, glyphs) = (checks.field, checks.glyphs()?);
    let draw = |text: &str| {
        let text = FixedText::of(field, text);
        let too_long = || too_long(&text.at(digits.start), field, digits.len(), span);
        text.aligned(Align::Right, digits.clone()).ok_or_else(too_long)?.draw(glyphs, span)
    };
    let signed = || text::with_own_sign(source, text::own_sign(source, glyphs)?, draw);
    let text = cx.report.ok(draw(source).or_else(|error| signed().ok_or(error)))?;
    cx.count_copy(text.bits.len(), span)?;
    Some(text)
}

fn too_long(placed: &PlacedText<'_>, field: &Field, has: usize, span: Span) -> Diagnostic {
    let needs = counted(placed.digits.len(), "digit");
    Diagnostic::error(format!("this text needs {needs}, but the number has {has}"))
        .at(span, "")
        .notes((has < field.digits.len()).then_some("the prefix and the suffix stay beside it"))
        .notes(placed.unjoined_mark())
        .help("shorten it")
}
