//! Running other programs, with errors that name them.

use std::{
    io::{self, BufRead, BufReader},
    process::{Child, Command, ExitStatus, Stdio},
    thread,
    time::{Duration, Instant},
};

use anyhow::{Context, Result, anyhow, bail, ensure};

/// The standard output of a short command that has to succeed.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let name = name(command);
    let output = command.output().with_context(|| format!("cannot run {name}"))?;
    ensure!(
        output.status.success(),
        "{name} failed: {}",
        String::from_utf8_lossy(&output.stderr).trim()
    );
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Runs a command that might never end, and returns its status and standard output.
///
/// Standard error goes to `on_line` as it comes, since it can be too long to keep.
pub(crate) fn watch(
    command: &mut Command,
    limit: Duration,
    mut on_line: impl FnMut(&str) + Send,
) -> Result<(ExitStatus, String)> {
    let name = name(command);
    let mut child = command
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .with_context(|| format!("cannot run {name}"))?;
    let stdout = child.stdout.take().expect("standard output is piped");
    let stderr = child.stderr.take().expect("standard error is piped");

    // Both pipes are drained meanwhile, or the child would stall on a full one.
    thread::scope(|scope| {
        let printed = scope.spawn(|| io::read_to_string(stdout));
        let logged = scope.spawn(move || {
            BufReader::new(stderr).lines().try_for_each(|line| line.map(|line| on_line(&line)))
        });
        let status = wait(&mut child, limit)?;
        let lost = |_| anyhow!("lost the output of {name}");
        logged.join().map_err(lost)??;
        Ok((status, printed.join().map_err(lost)??))
    })
}

fn wait(child: &mut Child, limit: Duration) -> Result<ExitStatus> {
    let start = Instant::now();
    while start.elapsed() < limit {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        thread::sleep(Duration::from_millis(5));
    }
    child.kill()?;
    child.wait()?;
    bail!("still running after {limit:?}")
}

fn name(command: &Command) -> String {
    format!("`{}`", command.get_program().display())
}
