//! What the generated documentation says of a layout's elements.

use syn::visit_mut::VisitMut;
use syn::{Attribute, Expr, ExprLit, Ident, ImplItemFn, Lit, Variant};

const LAYOUT: &str = r##"
format = 1
controller.chip = "ht16220"
shared = [[8, 1]]

[fields.main]
kind = "7seg"
digits = [
  { repeat = 6, seg_step = 1, a = [0, 0], b = [0, 1], c = [0, 2], d = [0, 3], e = [0, 4], f = [0, 5], g = [0, 6], dp = [0, 7] },
]

[icons]
kilo = { bits = [8, 0], label = "k" }
volt = { bits = [8, 1], label = "V" }
watt = { bits = [[8, 1], [8, 2]], label = "W" }
clock = [8, 3]
markup = { bits = [8, 4], label = "`\n\n```\npanic!()\n```\n<b>[x]" }

[choices.tariff]
options = { day = [9, 0], night = { bits = [9, 1], label = "Off-peak" } }

[readouts]
celsius = { field = "main", exponent = 1, decimals = 1, min_decimals = 1, suffix = "°C", limits = [-300, 850] }
milli = { field = "main", exponent = -3, prefix = "P", limits = [0.005, inf] }
huge = { field = "main", limits = [-inf, 1e30] }
exact = { field = "main", limits = [0, 9007199254740993] }
address = { field = "main", radix = 16, icons = ["markup"] }
time = { field = "main", pattern = "#0.00", icons = ["clock"] }

[readouts.power]
field = "main"
icons = ["watt"]
ranges = [{ from = 999.5, exponent = 3, decimals = 2, icons = ["kilo", "watt"] }]
"##;

/// The documentation of the method or the variant with this name.
fn doc(name: &str) -> String {
    let mut search = Search { name, lines: Vec::new() };
    search.visit_file_mut(&mut super::expand(LAYOUT));
    search.lines.join("\n")
}

struct Search<'a> {
    name: &'a str,
    lines: Vec<String>,
}

impl Search<'_> {
    fn look_at(&mut self, name: &Ident, attributes: &[Attribute]) {
        for attribute in
            attributes.iter().filter(|it| name == self.name && it.path().is_ident("doc"))
        {
            let value = &attribute.meta.require_name_value().unwrap().value;
            let Expr::Lit(ExprLit { lit: Lit::Str(line), .. }) = value else { panic!("no text") };
            self.lines.push(line.value());
        }
    }
}

impl VisitMut for Search<'_> {
    fn visit_impl_item_fn_mut(&mut self, method: &mut ImplItemFn) {
        self.look_at(&method.sig.ident, &method.attrs);
    }

    fn visit_variant_mut(&mut self, variant: &mut Variant) {
        self.look_at(&variant.ident, &variant.attrs);
    }
}

#[test]
fn a_readout_gives_its_decimals_unit_and_limits_on_both_its_methods() {
    let expected = r#"Shows a number as the readout `"celsius"` on the field `"main"`.

- Format: divided by 10; 1 decimal; suffix `"°C"`.
- Limits: -300 to 850."#;
    assert_eq!(doc("set_celsius"), expected);
    let flushed = format!("{expected}\n\nThis is [`Frame::set_celsius`], then a flush.");
    assert_eq!(doc("show_celsius"), flushed);
}

#[test]
fn each_range_has_a_line_with_the_labels_of_its_icons() {
    let expected = r#"Shows a number as the readout `"power"` on the field `"main"`.

- Format: 0 decimals; lights `"W"`.
- From 999.5: divided by 1000; 2 decimals, or as few as 0 to fit; lights `"k"` and `"W"`."#;
    assert_eq!(doc("set_power"), expected);
}

#[test]
fn limits_are_exact_and_may_be_open() {
    for (method, end) in [
        ("set_milli", "multiplied by 1000; 0 decimals; prefix `\"P\"`.\n- Limits: 0.005 or more."),
        ("set_huge", "\n- Limits: 1e30 or less."),
        ("set_exact", "\n- Limits: 0 to 9007199254740993."),
    ] {
        let doc = doc(method);
        assert!(doc.ends_with(end), "{doc}");
    }
}

#[test]
fn a_pattern_names_an_icon_that_has_no_label() {
    let expected = r##"Shows one integer in each group of `"#0.00"` on the field `"main"`, and lights `"clock"`."##;
    assert_eq!(doc("set_time"), expected);
}

#[test]
fn icons_and_options_give_their_labels() {
    assert_eq!(doc("Kilo"), r#"`"kilo"`, labelled `"k"`."#);
    assert_eq!(doc("Clock"), r#"`"clock"`."#);
    assert_eq!(doc("Night"), r#"`"night"`, labelled `"Off-peak"`."#);
    assert_eq!(doc("Day"), r#"`"day"`."#);
}

#[test]
fn a_label_cannot_leave_its_code_span() {
    let span = r#"`"\u{60}\n\n\u{60}\u{60}\u{60}\npanic!()\n\u{60}\u{60}\u{60}\n<b>[x]"`"#;
    assert_eq!(doc("Markup"), format!("`\"markup\"`, labelled {span}."));
    let doc = doc("set_address");
    assert!(doc.ends_with(&format!("- Format: base 16; lights {span}.")), "{doc}");
}

#[test]
fn an_icon_within_another_asks_for_a_choice() {
    assert!(doc("Volt").contains("lies within `\"watt\"`, so use a choice"), "{}", doc("Volt"));
    assert!(doc("Watt").contains("contains `\"volt\"`, so use a choice"), "{}", doc("Watt"));
    assert!(!doc("Kilo").contains("choice"));
}
