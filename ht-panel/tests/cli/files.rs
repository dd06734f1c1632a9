//! `-o` and `--force`, and folders and wildcards in place of files.

use std::fs;

use ht_layout::Panel;

use crate::TestDir;

const TABLE: &str = "PIN,1,2\nCOM1,°C,S2\n";

#[test]
fn a_layout_is_written_as_utf_8_with_the_way_to_its_drawing() {
    for (layout, drawing, path) in [
        ("panel.toml", "glass.svg", "glass.svg"),
        ("panel.toml", "art/glass.svg", "art/glass.svg"),
        ("new/panel.toml", "new/glass.svg", "glass.svg"),
        ("a/b/panel.toml", "a/c/glass.svg", "../c/glass.svg"),
    ] {
        let dir = TestDir::new();
        assert_eq!(dir.run(&format!("new cnkd0302 --artwork {drawing} -o {layout}")).quiet(), "");
        let text = fs::read_to_string(dir.path(layout)).unwrap();
        assert!(text.contains("°C") && text.ends_with(&format!("file = \"{path}\"\n")), "{text}");
        dir.run(&format!("check {layout}")).quiet();
    }
}

#[test]
fn a_file_that_differs_is_replaced_only_by_force() {
    let dir = TestDir::new().with("pins.csv", TABLE);
    for call in
        ["new pdc6x1 -o panel.toml", "import pins.csv --chip ht1621 --segs 1-2=0-1 -o panel.toml"]
    {
        fs::write(dir.path("panel.toml"), "# Mine.").unwrap();
        dir.run(call).fails(1, "give `--force`");
        assert_eq!(fs::read_to_string(dir.path("panel.toml")).unwrap(), "# Mine.");
        dir.run(&format!("{call} --force")).quiet();
        Panel::read(dir.path("panel.toml")).unwrap();
        dir.run(call).quiet();
    }
    dir.run("new sms1706 --artwork glass.svg -o panel.toml").fails(1, "panel.toml");
    assert!(!dir.path("glass.svg").exists());
    dir.run("new pdc6x1 -o -").fails(2, "leave `-o` out");
    dir.run("new pdc6x1 -o new/").fails(2, "this is a folder");
    dir.run("new sms1706 --artwork same -o same").fails(2, "`same` is the drawing");
    dir.run("import pins.csv --chip ht1621 -o pins.csv --force").fails(2, "is the pin table");
}

#[test]
fn check_takes_a_folder_or_a_wildcard_in_natural_order() {
    let dir = TestDir::new();
    fs::create_dir(dir.path("[old]")).unwrap();
    for name in ["v10.toml", "v2.TOML", "v1.toml"] {
        fs::write(dir.path("[old]").join(name), "format = 1\ncontroller.chip = 'ht1621'").unwrap();
    }
    let dir = dir.with("[old]/Cargo.toml", "[package]").with("[old]/notes.txt", "");
    for argument in ["[old]", "[old]/v*"] {
        let report = dir.run(&format!("check {argument}")).quiet();
        let names = report.lines().filter_map(|line| line.strip_prefix("[old]"));
        assert_eq!(
            Vec::from_iter(names.map(|name| &name[1..])),
            ["v1.toml", "v2.TOML", "v10.toml"]
        );
    }
    dir.run("check *.toml").fails(1, "no file matches");
    dir.run("check .").fails(1, "the folder has no .toml file");
}
