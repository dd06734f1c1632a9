//! The project's checks. `cargo xtask` lists them, and `CONTRIBUTING.md` says what each needs.

mod checkout;
mod cross;
mod lint;
mod manual;
mod measure;
mod package;
mod pictures;
mod released;
mod rustdoc;
mod test;

use std::process::ExitCode;
use std::time::Instant;

use anyhow::Result;
use xshell::Shell;

/// A check's name, and the function that runs it from the root of the checkout.
type Check = (&'static str, fn(&Shell) -> Result<()>);

const TASKS: &[(&str, &[Check])] = &[
    ("lint", lint::CHECKS),
    ("test", test::CHECKS),
    ("cross", cross::CHECKS),
    ("measure", measure::CHECKS),
    ("manual", manual::CHECKS),
    ("pictures", pictures::CHECKS),
    ("package", package::CHECKS),
    ("released", released::CHECKS),
];

fn main() -> Result<ExitCode> {
    if let Some(status) = rustdoc::stand_in()? {
        return Ok(status);
    }
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let Some(checks) = select(&arguments) else {
        eprintln!(
            "usage: cargo xtask TASK [CHECK]...\n\nA task runs all of its checks unless some are named.\n"
        );
        for (task, checks) in TASKS {
            eprintln!("  {task:10}{}", Vec::from_iter(checks.iter().map(|it| it.0)).join(" "));
        }
        return Ok(ExitCode::from(2));
    };
    for (name, check) in checks {
        let (title, start) = (format!("{} {name}", arguments[0]), Instant::now());
        eprintln!("\n== {title}");
        let sh = Shell::new()?;
        sh.change_dir(checkout::root());
        if let Err(error) = check(&sh) {
            eprintln!("error: {error:#}\n\n`cargo xtask {title}` failed");
            return Ok(ExitCode::FAILURE);
        }
        eprintln!("== {title} took {} s", start.elapsed().as_secs());
    }
    Ok(ExitCode::SUCCESS)
}

/// The checks that the arguments name, unless one of the names is unknown.
fn select(arguments: &[String]) -> Option<Vec<Check>> {
    let (task, names) = arguments.split_first()?;
    let (_, checks) = TASKS.iter().find(|(known, _)| known == task)?;
    if names.is_empty() {
        return Some(checks.to_vec());
    }
    names.iter().map(|name| checks.iter().find(|(known, _)| known == name).copied()).collect()
}
