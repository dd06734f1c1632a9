//! The tutorial's way from a sheet to a picture, as its blocks spell it.

use std::fs;
use std::process::Command;

use ht_layout::Panel;

use crate::TestDir;

const PAGE: &str = include_str!("../../../docs/tutorial.md");
const SHEET: &str = "cnkd0302-sheet.pdf";

#[test]
#[ignore = "needs Poppler"]
fn poppler_and_the_tutorial_turn_the_sheet_into_a_bound_layout() {
    let dir = TestDir::new().with(SHEET, fs::read(format!("../docs/{SHEET}")).unwrap());
    let (steps, _) = PAGE.split_once("\n## 4. ").unwrap();
    for (language, block) in
        steps.split("```").skip(1).step_by(2).filter_map(|it| it.split_once('\n'))
    {
        if language == "toml" {
            fs::write(
                dir.path("panel.toml"),
                fs::read_to_string(dir.path("panel.toml")).unwrap() + block,
            )
            .unwrap();
        }
        for (program, arguments) in
            block.lines().filter(|_| language == "sh").filter_map(|it| it.split_once(' '))
        {
            let mut command =
                if program == "ht-panel" { dir.command(arguments) } else { Command::new(program) };
            if program != "ht-panel" {
                command.args(arguments.split(' ')).current_dir(dir.path(""));
            }
            let output = command.output().unwrap();
            assert!(output.status.success(), "{program} {arguments}: {output:?}");
        }
    }

    // The shipped layout has the wiring of the glass's own driver.
    let [ours, real] = [dir.path("panel.toml"), "../layouts/cnkd0302.toml".into()]
        .map(|it| Panel::read(it).unwrap());
    for (ours, real) in ours.fields.iter().zip(&real.fields) {
        assert_eq!((&ours.digits, &ours.marks), (&real.digits, &real.marks));
    }
    // Five strokes for the 2, two for the 1, its point, five for the 5; and of the lower row, 4, 8, a point and 2.
    let picture = fs::read_to_string(dir.path("picture.svg")).unwrap();
    assert_eq!(picture.matches(r#"class="lit""#).count(), (5 + 2 + 1 + 5) + (4 + 7 + 1 + 5));
    assert_eq!(picture.matches(r#"lit""#).count(), 6 * 7 + 2 + 2);
}
