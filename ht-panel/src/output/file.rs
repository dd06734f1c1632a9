//! `-o FILE`.

use std::path::PathBuf;
use std::str::FromStr;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;
use ht_layout::Panel;
use ht_sim::View;
use ht_sim::artwork::{Artwork, Numbering};

use super::{png, width};
use crate::confined::Stop;
use crate::console::Failure;
use crate::save;

#[derive(Clone, Debug)]
pub(crate) struct OutputFile {
    path: PathBuf,
    file_type: FileType,
}

#[derive(Clone, Copy, Debug)]
enum FileType {
    Svg,
    Png,
    Vcd,
}

impl FromStr for OutputFile {
    type Err = &'static str;

    fn from_str(path: &str) -> Result<Self, Self::Err> {
        let file_type = match path.to_ascii_lowercase().rsplit_once('.') {
            Some((_, "svg")) => FileType::Svg,
            Some((_, "png")) => FileType::Png,
            Some((_, "vcd")) => FileType::Vcd,
            _ => return Err("the name must end in .svg, .png or .vcd"),
        };
        Ok(Self { path: path.into(), file_type })
    }
}

impl OutputFile {
    /// For a command that has no waveform to write.
    pub(crate) fn picture(path: &str) -> Result<Self, &'static str> {
        path.parse().ok().filter(Self::is_picture).ok_or("the name must end in .svg or .png")
    }

    pub(crate) fn is_picture(&self) -> bool {
        !matches!(self.file_type, FileType::Vcd)
    }

    /// Refuses to be the layout, a base or its drawing.
    pub(crate) fn check_is_no_input(&self, panel: &Panel) -> Result<(), Failure> {
        let drawing =
            panel.artwork.as_ref().map(|artwork| ("the layout's drawing", artwork.path()));
        let layouts = panel.files.chain.iter().enumerate().map(|(depth, file)| {
            (if depth == 0 { "the layout" } else { "a base of the layout" }, file.path.clone())
        });
        let mut inputs = drawing.into_iter().chain(layouts);
        match inputs.find(|(_, input)| save::is_same_file(input, &self.path)) {
            None => Ok(()),
            Some((input, _)) => {
                let title = format!("{} is {input}", quoted(self.path.to_string_lossy()));
                Err(Failure::bad_call(Diagnostic::error(title).help("give `-o` another name")))
            }
        }
    }

    /// For a file that [is a picture](Self::is_picture).
    pub(crate) fn write_picture(
        &self,
        view: &View,
        artwork: Option<&Artwork>,
        width: Option<u32>,
    ) -> Result<(), Failure> {
        let mut svg =
            artwork.map_or_else(|| view.schematic_svg(), |it| it.svg(view.bits(), Numbering::None));
        if let Some(width) = width {
            let refuse =
                |why| Diagnostic::error(format!("the picture cannot have that width: {why}"));
            svg = width::resized(&svg, width).map_err(|why| Failure::bad_call(refuse(why)))?;
        }
        if !matches!(self.file_type, FileType::Png) {
            return self.write(svg.as_bytes());
        }
        let png = if artwork.is_some() { png::of_artwork } else { png::of_schematic };
        let bytes = png(&svg).map_err(|(Stop::BadFile(why) | Stop::BadCall(why))| {
            let cause = format!("the drawing cannot be painted: {why}");
            Failure::cannot_write(self.path.display(), cause)
        })?;
        self.write(&bytes)
    }

    pub(crate) fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        save::write(&self.path, bytes)
    }
}
