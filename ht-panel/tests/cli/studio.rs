//! The studio's server. `studio/tests` has the tests of its page.

#[allow(dead_code, reason = "only its schema is used")]
#[path = "../../src/studio/protocol.rs"]
mod protocol;

use std::{env, fs};

use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use crate::TestDir;
use crate::running_studio::RunningStudio;

/// The page's types are generated from that file. `BLESS=1` rewrites it.
#[test]
fn the_checked_in_schema_is_that_of_the_protocol() {
    /// Generated from `src/studio/protocol.rs`.
    #[derive(JsonSchema)]
    #[serde(untagged)]
    #[allow(dead_code, reason = "only its schema is used")]
    enum Protocol {
        Model(Box<protocol::PageModel>),
        Show(protocol::ShowRequest),
        Shown(protocol::ShowResponse),
        Edit(protocol::EditRequest),
        History(protocol::HistoryRequest),
    }

    let generator = SchemaSettings::draft07().for_serialize().into_generator();
    let schema = serde_json::to_string_pretty(&generator.into_root_schema_for::<Protocol>());
    let (schema, path) = (schema.unwrap() + "\n", "studio/protocol.schema.json");
    if env::var_os("BLESS").is_some() {
        fs::write(path, &schema).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == schema, "{path} is out of date: run with BLESS=1");
}

#[test]
fn each_setting_gets_its_fit_or_the_reason_why_it_has_none() {
    let studio = RunningStudio::start(TestDir::shipped("sms1706"));
    let results = |values: &[(&str, &str)]| {
        let setting = |(name, value): &_| json!({ "kind": "value", "name": name, "value": value });
        studio.show(values.iter().map(setting).collect())["results"].take()
    };
    let expected = json!([
        { "fit": "Shown" },
        { "error": "expected a number, such as 12.34, -5, 0.29f32, nan or none" },
        { "fit": "LostCharacters" },
    ]);
    assert_eq!(results(&[("kwh", "1"), ("kwh", "`: one"), ("tariff", "123")]), expected);
    assert_eq!(results(&[("kwh", "1e9")]), json!([{ "fit": "Overflowed" }]));
    let expected = json!(["overwritten", { "fit": "NotANumber" }]);
    assert_eq!(results(&[("kwh", "1"), ("kwh", "nan")]), expected);
    // The later value lights only what the earlier one had lit already.
    let expected = json!([{ "fit": "Shown" }, { "fit": "Shown" }]);
    assert_eq!(results(&[("kwh", "1"), ("unit", "kwh")]), expected);
}

#[test]
fn it_answers_only_its_own_page() {
    let studio = RunningStudio::start(TestDir::shipped("sms1706"));
    assert!(studio.host.starts_with("127.0.0.1:"));
    let cases = [
        ("Host: HOST", 200),
        ("Host: localhost:8000\nOrigin: http://localhost:8000\nSec-Fetch-Site: same-origin", 200),
        ("Host: HOST\nSec-Fetch-Site: none", 200),
        ("Accept: */*", 403),
        ("Host: other.example", 403),
        ("Host: localhost.other.example", 403),
        ("Host: localhost:1@other.example", 403),
        ("Host: HOST\nHost: other.example", 403),
        ("Host: HOST\nOrigin: http://other.example", 403),
        ("Host: HOST\nOrigin: http://127.0.0.1:1", 403),
        ("Host: HOST\nOrigin: null", 403),
        ("Host: HOST\nSec-Fetch-Site: same-site", 403),
        ("Host: HOST\nSec-Fetch-Site: cross-site", 403),
    ];
    for (headers, status) in cases {
        for path in ["/", "/api/model"] {
            assert_eq!(
                studio.send(&format!("GET {path} HTTP/1.1\n{headers}"), "").0,
                status,
                "{headers}"
            );
        }
    }
    let form = "POST /api/edit HTTP/1.1\nHost: HOST\nContent-Type: text/plain";
    assert_eq!(studio.send(form, "{}").0, 403);
}

#[test]
fn it_serves_no_file_and_outlives_bad_requests() {
    let studio = RunningStudio::start(TestDir::shipped("sms1706"));
    for path in ["/panel.toml", "/sms1706.svg", "/../panel.toml", "//panel.toml", "/api/edit"] {
        assert_eq!(studio.send(&format!("GET {path} HTTP/1.1\nHost: HOST"), "").0, 404, "{path}");
    }
    assert_eq!(studio.send("nonsense", "").0, 400);
    assert_eq!(studio.post("/api/show", json!([])).0, 400);
    assert_eq!(studio.post("/api/show", json!("x".repeat(1 << 20))).0, 413);
    assert_eq!(studio.edit(json!({ "kind": "bind", "shape": "absent", "segment": "l1" })).0, 422);
    assert_eq!(studio.model()["panel"]["chip"], "ht16c22");
}

#[test]
fn it_starts_on_a_layout_with_mistakes_but_not_on_none() {
    let studio = RunningStudio::start(TestDir::new().with("panel.toml", "format = 1"));
    let model = studio.model();
    assert_eq!((&model["panel"], &model["hasErrors"]), (&Value::Null, &json!(true)));
    studio.save("format = 1\ncontroller.chip = 'tm1637'");
    assert_eq!(studio.model()["panel"]["bits"].as_array().unwrap().len(), 8 * 6);

    studio.dir.run("studio absent.toml --no-open").fails(1, "cannot read the file");
    let port = studio.host.split(':').nth(1).unwrap();
    studio
        .dir
        .run(&format!("studio panel.toml --no-open --port {port}"))
        .fails(2, "cannot listen on port");
}
