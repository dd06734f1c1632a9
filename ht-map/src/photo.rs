//! A photograph's file.

use std::fs::{self, File};
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{grouped, printable};
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, RgbImage};

use crate::Errors;
use crate::geometry::{Rect, Transform};
use crate::plane::Plane;

const MOST_MIB: u64 = 100;
const MOST_MEGAPIXELS: u64 = 65;
const SHORTEST_SIDE: u32 = 64;
const LONGEST_SIDE: u32 = 16_384;

const EXPORT: &str = "export it as JPEG or PNG";

/// A file whose head is that of a picture within the limits. It is decoded when it is needed, since
/// a series of them would fill the memory.
#[derive(Debug)]
pub(crate) struct Photo {
    path: PathBuf,
    format: ImageFormat,
}

/// A photograph, the right way up.
#[derive(Debug)]
pub(crate) struct Pixels(RgbImage);

impl Photo {
    /// With an error for each file that is refused.
    pub(crate) fn open_all(paths: &[PathBuf]) -> Result<Vec<Self>, Errors> {
        all(paths.iter().map(|path| Self::open(path)))
    }

    fn open(path: &Path) -> Result<Self, Diagnostic> {
        let unread = |cause: std::io::Error| bad_file(path, format!("cannot be read: {cause}"));
        let file = fs::metadata(path).map_err(unread)?;
        if !file.is_file() {
            let help = "name each photograph, as in `photos/*.jpg`";
            return Err(bad_file(path, "is not a file").help(help));
        }
        if file.len() > MOST_MIB << 20 {
            return Err(bad_file(path, format!("is larger than the limit of {MOST_MIB} MiB"))
                .help("export it as JPEG"));
        }
        let mut head = Vec::new();
        File::open(path).and_then(|file| file.take(64).read_to_end(&mut head)).map_err(unread)?;
        let photo = Self { path: path.to_owned(), format: format(path, &head)? };

        let (width, height) = photo.decoder().map_err(|cause| photo.damage(&cause))?.dimensions();
        let [across, down, longest] = [width, height, LONGEST_SIDE].map(|it| grouped(it as usize));
        let bad_size = |why| bad_file(path, format!("is {across} by {down} pixels, and {why}"));
        let pixels = u64::from(width) * u64::from(height);
        if pixels > MOST_MEGAPIXELS * 1_000_000 || width.max(height) > LONGEST_SIDE {
            let why = format!("the limit is {MOST_MEGAPIXELS} megapixels and {longest} a side");
            return Err(bad_size(why).help("scale it down; 12 megapixels are plenty"));
        }
        if width.min(height) < SHORTEST_SIDE {
            let why = format!("a side needs at least {SHORTEST_SIDE}");
            return Err(bad_size(why).help("give the original"));
        }
        Ok(photo)
    }

    /// For messages.
    pub(crate) fn name(&self) -> String {
        name(&self.path)
    }

    pub(crate) fn decode(&self) -> Result<Pixels, Diagnostic> {
        let decode = || {
            let mut decoder = self.decoder()?;
            let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
            let mut picture = DynamicImage::from(DynamicImage::from_decoder(decoder)?.into_rgb8());
            picture.apply_orientation(orientation);
            Ok(Pixels(picture.into_rgb8()))
        };
        decode().map_err(|cause| self.damage(&cause))
    }

    fn decoder(&self) -> Result<impl ImageDecoder, ImageError> {
        ImageReader::with_format(BufReader::new(File::open(&self.path)?), self.format)
            .into_decoder()
    }

    fn damage(&self, cause: &ImageError) -> Diagnostic {
        let error =
            bad_file(&self.path, format!("cannot be decoded: {}", cause.to_string().trim()));
        error.help(format!("copy it from the camera again, or {EXPORT}"))
    }
}

/// By its first bytes, since phones and cloud services put other formats under the name `.jpg`.
fn format(path: &Path, head: &[u8]) -> Result<ImageFormat, Diagnostic> {
    let is_heic = head.get(4..8) == Some(b"ftyp")
        && [b"hei", b"hev", b"mif", b"msf"].iter().any(|it| head[8..].starts_with(*it));
    match image::guess_format(head) {
        Ok(format @ (ImageFormat::Jpeg | ImageFormat::Png)) => Ok(format),
        _ if is_heic => Err(bad_file(path, "is in HEIC, which cannot be read")
            .help(EXPORT)
            .help("an iPhone takes JPEG with Settings, Camera, Formats, Most Compatible")),
        _ if head.is_empty() => {
            Err(bad_file(path, "is empty").help("copy it from the camera again"))
        }
        _ => Err(bad_file(path, "is neither JPEG nor PNG").help(EXPORT)),
    }
}

fn name(path: &Path) -> String {
    format!("`{}`", printable(&path.to_string_lossy()))
}

fn bad_file(path: &Path, what: impl AsRef<str>) -> Diagnostic {
    Diagnostic::error(format!("{} {}", name(path), what.as_ref()))
}

/// Every value, or else every error.
pub(crate) fn all<T>(
    results: impl IntoIterator<Item = Result<T, Diagnostic>>,
) -> Result<Vec<T>, Errors> {
    let (mut values, mut errors) = (Vec::new(), Vec::new());
    results.into_iter().for_each(|it| it.map_or_else(|it| errors.push(it), |it| values.push(it)));
    if errors.is_empty() { Ok(values) } else { Err(errors) }
}

impl Pixels {
    pub(crate) fn rect(&self) -> Rect {
        Rect::of_picture(self.0.width() as usize, self.0.height() as usize)
    }

    /// The red, green and blue of `area`, each as the mean of squares of `side` pixels, put through
    /// `mix`. The transform leads from the photograph's pixels to the planes'.
    pub(crate) fn planes<const N: usize>(
        &self,
        area: Rect,
        side: usize,
        mix: [[f32; 3]; N],
    ) -> ([Plane; N], Transform) {
        let whole = self.rect();
        let side = side.clamp(1, whole.width().min(whole.height()) as usize);
        let start = |near: f32, last: f32| near.max(0.0).min(last + 1.0 - side as f32) as usize;
        let (left, top) = (start(area.left, whole.right), start(area.top, whole.bottom));
        let count = |start: usize, far: f32, last: f32| {
            ((far.min(last) as usize + 1).saturating_sub(start) / side).max(1)
        };
        let (width, height) =
            (count(left, area.right, whole.right), count(top, area.bottom, whole.bottom));

        let mut planes =
            mix.map(|_| Plane { width, height, values: Vec::with_capacity(width * height) });
        let (pixels, stride) = (self.0.as_raw().as_chunks::<3>().0, self.0.width() as usize);
        for y in 0..height {
            let mut sums = vec![[0_u32; 3]; width];
            for row in top + y * side..top + (y + 1) * side {
                for (sum, run) in sums.iter_mut().zip(pixels[row * stride + left..].chunks(side)) {
                    run.iter()
                        .for_each(|pixel| (0..3).for_each(|it| sum[it] += u32::from(pixel[it])));
                }
            }
            for (plane, weights) in planes.iter_mut().zip(mix) {
                let mixed =
                    |sum: &[u32; 3]| (0..3).map(|it| sum[it] as f32 * weights[it]).sum::<f32>();
                plane.values.extend(sums.iter().map(|sum| mixed(sum) / (side * side) as f32));
            }
        }
        let to_area = Transform::shift((-(left as f32), -(top as f32)));
        (planes, Transform::resize(1.0 / side as f32) * to_area)
    }
}
