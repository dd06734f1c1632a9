//! Tests that read the generated code. Those that compile and run it are in the workspace's tests/.

mod docs;
mod expansion;

use ht_layout::Panel;

/// What `panel!(pub mod meter = "kwh.toml")` gives, if that file holds the `layout`.
fn expand(layout: &str) -> syn::File {
    let (panel, warnings) = ht_layout::__private::check_risks("kwh.toml", layout.as_bytes());
    let panel = panel.unwrap_or_else(|| panic!("{warnings}"));
    let call = syn::parse_quote!(pub mod meter = "kwh.toml");
    syn::parse2(crate::module(&call, &panel, &warnings, "kwh.toml", layout.len())).unwrap()
}

/// The compiler cannot say that a field was forgotten, since `Settings` is not exhaustive.
#[test]
fn every_setting_is_assigned() {
    let layout = "format = 1\ncontroller.chip = 'ht16c22'";
    let settings = format!("{:#?}", Panel::parse("kwh.toml", layout).unwrap().settings);
    let fields = settings.lines().filter_map(|line| line.strip_prefix("    ")?.split_once(':'));
    let names = Vec::from_iter(fields.map(|it| it.0).filter(|name| !name.starts_with(' ')));
    assert_eq!(names[..2], ["ram", "bias"]);

    let code = prettyplease::unparse(&expand(layout));
    for name in &names[1..] {
        assert!(code.contains(&format!("settings.{name} = ")), "{name}");
    }
}
