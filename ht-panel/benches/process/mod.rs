//! What a run of the program costs.

use std::process::Command;
use std::time::{Duration, Instant};
use std::{fs, io, thread};

/// Runs it, and returns its time and its peak memory in words.
pub(crate) fn measure(command: &mut Command) -> io::Result<String> {
    let start = Instant::now();
    let (mut child, mut peak) = (command.spawn()?, None);
    let status = loop {
        match child.try_wait()? {
            Some(status) => break status,
            None => peak = peak_kib(child.id()).or(peak),
        }
        thread::sleep(Duration::from_millis(2));
    };
    assert!(status.success(), "{command:?} failed");
    let memory = peak.map_or("unknown".to_owned(), |kib| format!("{} MiB", kib.div_ceil(1024)));
    Ok(format!("{:.1} s, peak memory {memory}", start.elapsed().as_secs_f32()))
}

/// Only Linux tells.
fn peak_kib(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}
