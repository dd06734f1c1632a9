//! Does what the code blocks of a page say, as its reader would.
//!
//! | Block | What happens |
//! |---|---|
//! | `sh` | Each line is run |
//! | `text`, directly after `sh` | It has to be what the last of those lines printed |
//! | `toml` | It is added to the end of `panel.toml` |
//! | `diff` | It is applied to `panel.toml` |
//! | `rust` | It is saved under the name in "Save this as `NAME`" before it, or else as `src/main.rs` |

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use xshell::{Cmd, Shell};

const LAYOUT: &str = "panel.toml";

/// A code block.
pub(super) struct Block<'a> {
    /// The prose since the previous block.
    introduction: &'a str,
    pub(super) language: &'a str,
    pub(super) code: &'a str,
}

impl Block<'_> {
    fn rust_file(&self) -> &str {
        let after = self.introduction.rsplit_once("Save this as").map(|(_, after)| after);
        after.and_then(|after| after.split('`').nth(1)).unwrap_or("src/main.rs")
    }
}

pub(super) fn blocks(page: &str) -> impl Iterator<Item = Block<'_>> {
    let parts = page.split("```");
    parts.clone().zip(parts.skip(1)).step_by(2).filter_map(|(introduction, block)| {
        let (language, code) = block.split_once('\n')?;
        Some(Block { introduction, language, code })
    })
}

/// The lines of an `sh` block, without their comments.
pub(super) fn commands(block: &str) -> impl Iterator<Item = &str> {
    block.lines().map(|line| line.split(" #").next().unwrap_or(line).trim())
}

pub(super) fn follow(sh: &Shell, page: &str) -> Result<()> {
    let mut printed = None;
    for block @ Block { language, code, .. } in blocks(page) {
        match (language, printed.take()) {
            ("sh", _) => {
                for command in commands(code) {
                    printed = Some(run(sh, command)?);
                }
            }
            ("text", Some(printed)) => {
                ensure!(printed == code.trim_end(), "it printed\n{printed}\nand not\n{code}");
            }
            ("text", None) => {}
            ("toml", _) => sh.write_file(LAYOUT, sh.read_file(LAYOUT)? + "\n" + code)?,
            ("diff", _) => sh.write_file(LAYOUT, patched(&sh.read_file(LAYOUT)?, code)?)?,
            ("rust", _) => sh.write_file(block.rust_file(), code)?,
            _ => bail!("a reader would not know what to do with a `{language}` block"),
        }
    }
    Ok(())
}

/// Runs a command, and returns what it printed.
///
/// No shell is involved, so a command that works here needs nothing that shells do differently.
pub(super) fn run(sh: &Shell, command: &str) -> Result<String> {
    eprintln!("$ {command}");
    let words = Vec::from_iter(command.split_whitespace());
    let (program, arguments) = words.split_first().context("a command is empty")?;
    let process = sh.cmd(program).args(arguments);
    match words[..] {
        ["cd", folder] => sh.change_dir(folder),
        // An optimised build would add minutes to CI.
        ["cargo", "install", ..] => {
            process
                .args(["--debug", "--config=profile.dev.package.ht-map.opt-level=0"])
                .quiet()
                .run()?;
        }
        ["ht-panel", "studio", ..] => start_and_stop(process.arg("--no-open"))?,
        [.., "--watch"] => start_and_stop(process)?,
        _ => return Ok(process.read()?),
    }
    Ok(String::new())
}

/// For a command that runs until Ctrl-C. It has started once it prints a line.
fn start_and_stop(process: Cmd<'_>) -> Result<()> {
    let mut child = Command::from(process).stdout(Stdio::piped()).spawn()?;
    let mut output = BufReader::new(child.stdout.take().context("it has no output")?);
    let length = output.read_line(&mut String::new())?;
    child.kill()?;
    child.wait()?;
    ensure!(length > 0, "it ended without printing anything");
    Ok(())
}

fn patched(text: &str, diff: &str) -> Result<String> {
    let without = |sign: char| {
        let lines = diff.lines().filter(|line| !line.starts_with(sign));
        String::from_iter(lines.flat_map(|line| [line.get(1..).unwrap_or_default(), "\n"]))
    };
    let (old, new) = (without('+'), without('-'));
    ensure!(text.contains(&old), "{LAYOUT} does not have\n{old}");
    Ok(text.replacen(&old, &new, 1))
}
