//! Any bytes give an error about the table, or a layout that passes the check.
#![no_main]

use ht_import::{Error, Imported, Options};

const CHIPS: [&str; 4] = ["ht16c22", "ht16c24", "ht1629g", "custom"];
const STROKES: [&str; 2] = ["a=1,b=2,c=3,d=4,e=5,f=6,g=7", "a=A,b=C,c=E,d=G,e=I,f=K,g=M,x1=B"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let chip = CHIPS[bytes.len() % CHIPS.len()].parse().unwrap();
    let mut options = Options::new(chip);
    options.strokes = STROKES.get(bytes.len() % 7).map(|text| text.parse().unwrap());
    match ht_import::from_text("fuzz.csv", bytes, &options) {
        Ok(Imported { layout, warnings }) => {
            assert!(!warnings.to_string().starts_with("error"));
            ht_layout::Panel::parse("imported.toml", layout).unwrap();
        }
        Err(Error::Table(error)) => {
            let error = error.to_string();
            let is_of_layout = error.starts_with("error: the glass is more than one layout");
            assert!(!is_of_layout || error.contains("limit"), "{error}");
        }
        Err(other) => panic!("{other:?}"),
    }
});
