//! Tests that read the generated code. Those that compile and run it are in the workspace's tests/.

mod docs;
mod expansion;

use ht_diagnostics::Report;
use ht_layout::Panel;

use crate::call::Call;
use crate::layout::{File, Layout};

/// What `panel!(pub mod meter = "kwh.toml")` gives, if that file holds the `layout`.
fn expand(layout: &str) -> syn::File {
    let (panel, warnings) =
        (Panel::parse("kwh.toml", layout).unwrap(), Report::default().finish("", ""));
    let files = vec![File { path: "kwh.toml".into(), size: layout.len() }];
    let layout = Layout { path: syn::parse_quote!("kwh.toml"), panel, warnings, files };
    let call: Call = syn::parse_quote!(pub mod meter = "kwh.toml");
    syn::parse2(crate::module::of_layout(&call.module, &layout).0).unwrap()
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
