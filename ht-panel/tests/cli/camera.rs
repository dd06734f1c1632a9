//! Photographs of a layout's glass, as a phone in the hand would take them.

use fastrand::Rng;
use ht_sim::View;
use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder};
use resvg::tiny_skia::{
    BlendMode, Color, FilterQuality, GradientStop, Mask, Paint, Pixmap, PixmapPaint,
};
use resvg::tiny_skia::{Pattern, Point, RadialGradient, Rect, SpreadMode, Transform};
use resvg::usvg::{Options, Tree};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Look {
    /// Dark on grey, with each segment's shadow beside it.
    Reflective,
    /// Dark on dark grey, below a row of pins that glitter.
    Dim,
    /// Dark on blue.
    Backlit,
    /// Red on black, with a glow.
    Led,
}

#[derive(Debug)]
pub(crate) struct Camera {
    pub(crate) look: Look,
    /// The picture is three quarters as high.
    pub(crate) width: u32,
    /// Of the glass, in degrees.
    pub(crate) turn: f32,
    pub(crate) rng: Rng,
}

impl Camera {
    pub(crate) fn new(look: Look, seed: u64) -> Self {
        Self { look, width: 640, turn: 3.0, rng: Rng::with_seed(seed) }
    }

    pub(crate) fn shoot(&mut self, view: &View) -> Pixmap {
        let (width, height) = (self.width as f32, self.width as f32 * 0.75);
        let mut vary = |most: f32| most * (2.0 * self.rng.f32() - 1.0);
        let (x, y) = (vary(0.04 * width), vary(0.04 * width));
        let hand = Transform::from_translate(width / 2.0 + x, height / 2.0 + y)
            .pre_rotate(self.turn + vary(3.0));
        let zoom = width * (1.0 + vary(0.04));
        let hand =
            hand.pre_scale(zoom, zoom).pre_concat(Transform::from_skew(vary(0.015), vary(0.015)));
        let (glare, exposure) =
            ((width * (0.5 + vary(0.3)), height * (0.5 + vary(0.2))), 0.85 + vary(0.15));

        let mut photo = Pixmap::new(self.width, height as u32).unwrap();
        // The desk is further away than the glass, and moves less.
        desk(&mut photo, hand.post_translate(-0.12 * x, -0.12 * y));
        self.glass(&mut photo, view, hand);
        let spot = [(0.0, 0.2), (1.0, 0.0)].map(|(at, alpha)| {
            GradientStop::new(at, Color::from_rgba(1.0, 1.0, 1.0, alpha).unwrap())
        });
        let centre = Point::from(glare);
        let shader = RadialGradient::new(
            centre,
            0.0,
            centre,
            0.25 * width,
            spot.into(),
            SpreadMode::Pad,
            Transform::identity(),
        );
        let whole = Rect::from_xywh(0.0, 0.0, width, height).unwrap();
        photo.fill_rect(
            whole,
            &Paint { shader: shader.unwrap(), ..Paint::default() },
            Transform::identity(),
            None,
        );
        fill(
            &mut photo,
            whole,
            Color::from_rgba(0.0, 0.0, 0.0, 1.0 - exposure).unwrap(),
            Transform::identity(),
        );

        let mut grain = Pixmap::new(61, 53).unwrap();
        for pixel in grain.data_mut().as_chunks_mut().0 {
            *pixel = [self.rng.u8(..8), self.rng.u8(..8), self.rng.u8(..8), 255];
        }
        let shader = Pattern::new(
            grain.as_ref(),
            SpreadMode::Repeat,
            FilterQuality::Nearest,
            1.0,
            Transform::identity(),
        );
        photo.fill_rect(
            whole,
            &Paint { shader, blend_mode: BlendMode::Plus, ..Paint::default() },
            Transform::identity(),
            None,
        );
        photo
    }

    /// `hand` leads from a scene that is about 1 wide to the photograph.
    fn glass(&mut self, photo: &mut Pixmap, view: &View, hand: Transform) {
        // With no ground, the picture's opacity is the segments and their ghosts.
        let ground = ["fill=\"url(#", "fill=\"#2b3133", "stroke=\"#343a38", "opacity=\"0.55"];
        let svg = ground
            .iter()
            .zip(["fill", "fill", "stroke", "display"])
            .fold(view.svg(), |svg, (old, key)| {
                svg.replace(old, &format!("{key}=\"none\" data-{key}=\""))
            });
        let tree = Tree::from_str(&svg, &Options::default()).unwrap();
        let (width, height) = (tree.size().width(), tree.size().height());
        let scale = (0.8 / width).min(0.52 / height);
        let place = hand.pre_scale(scale, scale).pre_translate(-width / 2.0, -height / 2.0);
        let mut ink = Pixmap::new(photo.width(), photo.height()).unwrap();
        resvg::render(&tree, place, &mut ink.as_mut());

        let (ground, colour, echo) = match self.look {
            Look::Reflective => ([150, 160, 140], [30, 34, 30], (2.0, 0.3)),
            Look::Dim => ([70, 74, 60], [46, 49, 40], (0.0, 0.0)),
            Look::Backlit => ([0, 170, 255], [0, 60, 250], (0.0, 0.0)),
            Look::Led => ([14, 10, 10], [255, 40, 20], (0.0, 0.6)),
        };
        let opaque = |[red, green, blue]: [u8; 3]| Color::from_rgba8(red, green, blue, 255);
        fill(
            photo,
            Rect::from_xywh(-12.0, -12.0, width + 24.0, height + 24.0).unwrap(),
            opaque([40, 44, 48]),
            place,
        );
        fill(photo, Rect::from_xywh(0.0, 0.0, width, height).unwrap(), opaque(ground), place);
        if matches!(self.look, Look::Dim) {
            for pin in 0..60 {
                let rect = Rect::from_xywh(pin as f32 * width / 60.0, -12.0, width / 80.0, 10.0);
                fill(photo, rect.unwrap(), opaque([self.rng.u8(..); 3]), place);
            }
        }
        let mask = Mask::from_pixmap(ink.as_ref(), resvg::tiny_skia::MaskType::Alpha);
        ink.fill(opaque(colour));
        ink.apply_mask(&mask);
        let offset = echo.0 * self.width as f32 / 640.0;
        let faint = PixmapPaint { opacity: echo.1, ..PixmapPaint::default() };
        photo.draw_pixmap(
            offset as i32,
            offset as i32,
            blurred(&ink, 4.0).as_ref(),
            &faint,
            Transform::identity(),
            None,
        );
        photo.draw_pixmap(0, 0, ink.as_ref(), &PixmapPaint::default(), Transform::identity(), None);
    }
}

/// The same in each photograph, with bars that look like strokes.
fn desk(photo: &mut Pixmap, place: Transform) {
    photo.fill(Color::from_rgba8(170, 140, 110, 255));
    let mut rng = Rng::with_seed(0);
    for _ in 0..300 {
        let (long, colour) = (
            0.02 + 0.05 * rng.f32(),
            Color::from_rgba8(rng.u8(..), rng.u8(..160), rng.u8(..120), 255),
        );
        let (width, height) = if rng.bool() { (long, 0.01) } else { (0.01, long) };
        fill(
            photo,
            Rect::from_xywh(1.3 * rng.f32() - 0.65, 1.1 * rng.f32() - 0.55, width, height).unwrap(),
            colour,
            place,
        );
    }
}

pub(crate) fn fill(photo: &mut Pixmap, rect: Rect, colour: Color, place: Transform) {
    let mut paint = Paint::default();
    paint.set_color(colour);
    photo.fill_rect(rect, &paint, place, None);
}

/// `picture` with `transform` applied, at another size.
pub(crate) fn redrawn(
    picture: &Pixmap,
    (width, height): (u32, u32),
    transform: Transform,
) -> Pixmap {
    let mut copy = Pixmap::new(width, height).unwrap();
    let smooth = PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
    copy.draw_pixmap(0, 0, picture.as_ref(), &smooth, transform, None);
    copy
}

/// Halved until it is `factor` times smaller, and enlarged again.
pub(crate) fn blurred(picture: &Pixmap, factor: f32) -> Pixmap {
    let (width, height) = (picture.width(), picture.height());
    let half = redrawn(picture, (width / 2, height / 2), Transform::from_scale(0.5, 0.5));
    let half = if factor > 2.0 { blurred(&half, factor / 2.0) } else { half };
    redrawn(&half, (width, height), Transform::from_scale(2.0, 2.0))
}

/// It is not compressed, which in a debug build would take longer than taking the photograph.
pub(crate) fn png(photo: &Pixmap) -> Vec<u8> {
    let mut bytes = Vec::new();
    PngEncoder::new_with_quality(&mut bytes, CompressionType::Uncompressed, FilterType::NoFilter)
        .write_image(&rgb(photo), photo.width(), photo.height(), ExtendedColorType::Rgb8)
        .unwrap();
    bytes
}

/// A plain loop, since iterators are many times slower in a debug build.
fn rgb(photo: &Pixmap) -> Vec<u8> {
    let mut bytes = vec![0; photo.data().len() / 4 * 3];
    let (mut from, mut to) = (photo.data(), &mut bytes[..]);
    while let ([red, green, blue, _, rest @ ..], [r, g, b, free @ ..]) = (from, to) {
        (*r, *g, *b, from, to) = (*red, *green, *blue, rest, free);
    }
    bytes
}

/// With this EXIF orientation.
pub(crate) fn jpeg(photo: &Pixmap, orientation: u8) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut bytes, 85);
    // A TIFF header, and a directory whose one entry is tag 0x0112.
    let exif = [
        &b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0"[..],
        &[orientation, 0, 0, 0, 0, 0, 0, 0],
    ];
    encoder.set_exif_metadata(exif.concat()).unwrap();
    encoder
        .write_image(&rgb(photo), photo.width(), photo.height(), ExtendedColorType::Rgb8)
        .unwrap();
    bytes
}

/// The bits of each line of `ht-panel map --patterns`.
pub(crate) fn patterns(lines: &str) -> Vec<Vec<(u16, u16)>> {
    let bit = |word: &str| {
        word.split_once(',').map(|(seg, com)| (seg.parse().unwrap(), com.parse().unwrap())).unwrap()
    };
    lines.lines().map(|line| line.split_whitespace().map(bit).collect()).collect()
}
