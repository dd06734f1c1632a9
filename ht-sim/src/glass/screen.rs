//! Animation in the terminal.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;
use std::{env, fmt, thread};

use super::View;

/// Shows one view after another on standard output.
///
/// In a terminal each replaces the last, in colour unless `NO_COLOR` is set. In a pipe
/// or a file they follow each other in plain text without waiting, so an example is also a test.
///
/// ```no_run
/// use std::time::Duration;
/// use ht_sim::{Glass, Screen};
///
/// let glass = Glass::open("layouts/adafruit-7seg.toml")?;
/// let mut screen = Screen::new();
/// for seg in 0..8 {
///     let view = glass.view_bits([(seg, 0)]);
///     screen.show(&view, format_args!("SEG{seg}"), Duration::from_millis(200))?;
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Screen {
    live: bool,
    colour: bool,
    /// The height of the picture that the next one replaces.
    lines: usize,
}

impl Screen {
    /// A screen that starts at the cursor.
    pub fn new() -> Self {
        let live = io::stdout().is_terminal() && env::var_os("TERM").is_none_or(|t| t != "dumb");
        let colour = live && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        Self { live, colour, lines: 0 }
    }

    /// Draws `view` with a caption under it, which may be empty or have several lines. In a
    /// terminal it then waits for `hold`.
    ///
    /// # Errors
    ///
    /// If standard output cannot be written.
    pub fn show(
        &mut self,
        view: &View,
        caption: impl fmt::Display,
        hold: Duration,
    ) -> io::Result<()> {
        io::stdout().write_all(self.output(view, &caption.to_string()).as_bytes())?;
        io::stdout().flush()?;
        if self.live {
            thread::sleep(hold);
        }
        Ok(())
    }

    fn output(&mut self, view: &View, caption: &str) -> String {
        let picture = if self.colour { view.ansi() } else { view.to_string() };
        let lines: Vec<&str> = picture.lines().chain(caption.lines()).collect();
        if !self.live {
            return lines.join("\n") + "\n";
        }
        let rewind = "\x1b[A".repeat(self.lines);
        self.lines = lines.len();
        // Wrapping is off meanwhile, since it would spoil the count of lines. Old text is erased
        // line by line, just ahead of the new, so that nothing flickers.
        format!("{rewind}\x1b[?7l\x1b[K{}\n\x1b[J\x1b[?7h", lines.join("\n\x1b[K"))
    }
}

impl Default for Screen {
    fn default() -> Self {
        Self::new()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Glass;

    fn view() -> View {
        let layout =
            "format = 1\ncontroller.chip = 'ht1621'\nicons.on = { bits = [0, 0], at = [0, 0] }";
        Glass::new(ht_layout::Panel::parse("test", layout).unwrap()).view_all()
    }

    #[test]
    fn pictures_follow_each_other_in_a_pipe() {
        let mut screen = Screen { live: false, colour: false, lines: 0 };
        assert_eq!(screen.output(&view(), "first"), "╭────╮\n│ on │\n╰────╯\nfirst\n");
        assert_eq!(screen.output(&view(), ""), "╭────╮\n│ on │\n╰────╯\n");
    }

    #[test]
    fn a_picture_goes_back_over_the_last_in_a_terminal() {
        let mut screen = Screen { live: true, colour: true, lines: 0 };
        let lines_up =
            ["two\nlines", "", ""].map(|c| screen.output(&view(), c).matches("\x1b[A").count());
        assert_eq!(lines_up, [0, 5, 3]);
    }
}
