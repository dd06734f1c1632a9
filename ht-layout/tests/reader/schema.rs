//! The schema, the reader and the reference page have the same keys.

use serde_json::{Value, json};

fn schema() -> Value {
    serde_json::from_str(&ht_layout::schema()).unwrap()
}

#[test]
fn every_key_is_explained_in_the_editor_and_in_the_manual() {
    let (schema, page) = (schema(), crate::manual::reference());
    for table in schema["definitions"].as_object().unwrap().values().chain([&schema]) {
        let keys = table["properties"].as_object().unwrap();
        assert_eq!(table["additionalProperties"], false);
        for required in table["required"].as_array().into_iter().flatten() {
            assert!(keys.contains_key(required.as_str().unwrap()), "{required}");
        }
        for (key, value) in keys {
            let description = value["description"].as_str().unwrap();
            let documented =
                [format!("`{key}`"), format!("`[{key}")].iter().any(|k| page.contains(k));
            assert!(documented || description.contains("of stroke"), "{key}");
        }
    }
}

#[test]
fn values_have_their_ranges_and_words() {
    let tables = &schema()["definitions"];
    assert_eq!(tables["Range"]["properties"]["exponent"]["minimum"], -9);
    assert_eq!(tables["Field"]["properties"]["kind"]["enum"], json!(["7seg", "14seg", "16seg"]));
    assert_eq!(tables["Digit"]["properties"]["g2"]["maxItems"], 2);
    assert_eq!(tables["Readout"]["properties"]["radix"]["enum"], json!([2, 8, 10, 16]));
    let (tied, pair) =
        tables["Digit"]["patternProperties"].as_object().unwrap().iter().next().unwrap();
    assert!(tied.starts_with("^(a|a1|a2|b|") && pair["maxItems"] == 2, "{tied}");
    let chips = tables["Controller"]["properties"]["chip"]["enum"].as_array().unwrap();
    assert!(chips.contains(&json!("tm1621")) && chips.contains(&json!("HT16C22")));
}

#[test]
fn a_layout_with_a_base_needs_only_its_format() {
    let schema = schema();
    assert_eq!(
        (&schema["required"], &schema["if"]["required"]),
        (&json!(["format"]), &json!(["extends"]))
    );
    for (name, table) in schema["definitions"].as_object().unwrap() {
        let needs_none = table["required"].as_array().is_none_or(Vec::is_empty);
        // A list is replaced whole, so no base gives its items a key.
        assert!(needs_none && table["anyOf"].is_null() || name == "Range", "{name}");
    }
    let (alone, each) = (&schema["else"]["properties"], "additionalProperties");
    let forms = json!([{ "required": ["kind", "digits"] }, { "required": ["of"] }]);
    assert_eq!(alone["fields"][each]["anyOf"], forms);
    assert_eq!(alone["readouts"][each]["required"], json!(["field"]));
    assert_eq!(alone["controller"]["required"], json!(["chip"]));
}
