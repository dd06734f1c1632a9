//! The JSON Schema of a layout. The tables derive theirs; here are those of the values.

use std::borrow::Cow;
use std::collections::BTreeSet;

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

use super::{
    Bits, BitsOr, DigitSpan, Entries, Int, Keyword, Layout, List, Magnitude, Pair, PairOrIcon,
};
use super::{Crop, Limits, MarkPlaces, Numbers, Point, Radix, Size, Step, Table, Value, Word};
use crate::model::Kind;
use crate::model::artwork::ShapeTarget;
use crate::read::limits::CANVAS_SIDE;

/// The JSON Schema of layout format 1, with which an editor can complete and explain its keys.
///
/// It describes the form of a layout. Only [`check`](crate::check) knows whether one makes sense.
pub fn schema() -> String {
    // Draft 7 is the newest that the common TOML language servers all understand.
    let mut schema = SchemaSettings::draft07().into_generator().into_root_schema_for::<Layout>();
    require_only_without_a_base(&mut schema);
    format!("{:#}", schema.as_value())
}

/// A layout that extends another may leave any key to its base, but for `format` and those in a list.
fn require_only_without_a_base(layout: &mut Schema) {
    let mut take = |name: &str| {
        let table = layout.pointer_mut(&format!("/definitions/{name}"));
        let table = table.and_then(|table| table.as_object_mut()).expect("it is a layout's table");
        let mut rules = Schema::default();
        for (key, rule) in ["required", "anyOf"].iter().filter_map(|&it| table.remove_entry(it)) {
            rules.insert(key, rule);
        }
        rules
    };
    let each = |table: Schema| json_schema!({ "additionalProperties": table });
    let mut choice = take("Choice");
    choice
        .insert("properties".into(), json_schema!({ "options": each(take("OptionKeys")) }).into());
    let whole = json_schema!({
        "required": ["controller"],
        "properties": {
            "controller": take("Controller"),
            "artwork": take("Artwork"),
            "fields": each(take("Field")),
            "icons": each(take("IconKeys")),
            "bars": each(take("Bar")),
            "choices": each(choice),
            "matrices": each(take("Matrix")),
            "readouts": each(take("Readout")),
            "words": each(take("Words")),
        },
    });
    layout.insert("if".into(), json_schema!({ "required": ["extends"] }).into());
    layout.insert("else".into(), whole.into());
}

/// A digit's strokes are no fields of its struct, since they depend on the field's kind.
pub(super) fn add_strokes(digit: &mut Schema) {
    let wire = |description: String| {
        let mut pair = pair_of(json_schema!({ "type": "integer", "minimum": 0 }));
        pair.insert("description".into(), description.into());
        pair
    };
    let names = BTreeSet::from_iter(
        Kind::Seven.stroke_names_with_extras().chain(Kind::Sixteen.stroke_names_with_extras()),
    );
    if let Some(keys) = digit.get_mut("properties").and_then(|keys| keys.as_object_mut()) {
        for &name in &names {
            keys.insert(name.to_owned(), wire(format!("The [SEG, COM] of stroke {name}.")).into());
        }
    }
    let any = Vec::from_iter(names).join("|");
    let tied = wire("The [SEG, COM] that lights all of these strokes.".to_owned());
    let patterns = json_schema!({ format!("^({any})( +({any}))+$"): tied });
    digit.insert("patternProperties".into(), patterns.into());
}

/// A field has digits of its own, or is a view.
pub(super) fn require_digits_or_of(field: &mut Schema) {
    let forms = [&["kind", "digits"][..], &["of"]].map(|keys| json_schema!({ "required": keys }));
    field.insert("anyOf".into(), forms.into_iter().collect());
}

fn pair_of(number: Schema) -> Schema {
    json_schema!({ "type": "array", "items": number, "minItems": 2, "maxItems": 2 })
}

/// Implements `JsonSchema` for types that are written out wherever they are used.
macro_rules! inline_schemas {
    ($([$($generics:tt)*] $type:ty = |$generator:pat_param| $schema:expr;)*) => {$(
        impl<$($generics)*> JsonSchema for $type {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                std::any::type_name::<Self>().into()
            }

            fn json_schema($generator: &mut SchemaGenerator) -> Schema {
                $schema
            }
        }
    )*};
}

inline_schemas! {
    [T: JsonSchema] Value<T> = |generator| generator.subschema_for::<T>();
    [T: JsonSchema, Rest] Table<T, Rest> = |generator| generator.subschema_for::<T>();
    [T: JsonSchema] Entries<T> = |generator| json_schema!({
        "type": "object",
        "additionalProperties": generator.subschema_for::<T>(),
    });
    [T: Keyword] Word<T> = |_| json_schema!({ "type": "string", "enum": T::spellings() });
    [const MIN: i64, const MAX: i64] Int<MIN, MAX> = |_| {
        let mut schema = json_schema!({ "type": "integer" });
        for (key, bound) in [("minimum", MIN), ("maximum", MAX)] {
            if bound != i64::MIN && bound != i64::MAX {
                schema.insert(key.into(), bound.into());
            }
        }
        schema
    };
    [] Numbers = |generator| generator.subschema_for::<List<Int<0, 65_535>>>();
    [] Magnitude = |_| json_schema!({ "type": "number", "minimum": 0 });
    [] Limits = |_| pair_of(json_schema!({ "type": "number" }));
    [] Crop = |_| json_schema!({ "type": "array", "items": { "type": "number" }, "minItems": 4, "maxItems": 4 });
    [] Radix = |_| json_schema!({ "type": "integer", "enum": Radix::ALL });
    [] Pair = |generator| pair_of(generator.subschema_for::<Int<0>>());
    [] DigitSpan = |generator| pair_of(generator.subschema_for::<Int<0>>());
    [] Step = |generator| pair_of(generator.subschema_for::<Int>());
    [] Size = |generator| pair_of(generator.subschema_for::<Int<1, { CANVAS_SIDE as i64 }>>());
    [] Point = |generator| pair_of(generator.subschema_for::<Int<0, { CANVAS_SIDE as i64 - 1 }>>());
    [] PairOrIcon = |generator| json_schema!({
        "anyOf": [generator.subschema_for::<Pair>(), generator.subschema_for::<String>()],
    });
    [] ShapeTarget = |generator| generator.subschema_for::<PairOrIcon>();
    [] Bits = |generator| json_schema!({
        "anyOf": [generator.subschema_for::<PairOrIcon>(), generator.subschema_for::<List<PairOrIcon>>()],
    });
    [] MarkPlaces = |generator| json_schema!({
        "anyOf": [generator.subschema_for::<Entries<Bits>>(), generator.subschema_for::<char>()],
    });
    [T: JsonSchema] BitsOr<T> = |generator| json_schema!({
        "anyOf": [generator.subschema_for::<Bits>(), generator.subschema_for::<T>()],
    });
}
