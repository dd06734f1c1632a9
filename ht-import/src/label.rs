//! What the text of a segment's cell looks like.

/// In capitals, and with the wide letters of Chinese input as ASCII.
pub(crate) fn plain(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_uppercase();
    }
    let narrow = |character: char| match u32::from(character) {
        wide @ 0xFF01..=0xFF5E => char::from((wide - 0xFEE0) as u8),
        _ => character,
    };
    text.chars().map(narrow).collect::<String>().to_ascii_uppercase()
}

/// Whether it stands for no segment. A lone `-` is not judged here, since it may be a minus.
pub(crate) fn is_unused(text: &str) -> bool {
    #[rustfmt::skip]
    const WORDS: [&str; 19] = [
        "NC", "N.C", "N.C.", "N/C", "NA", "N/A", "N.A.", "UNUSED", "NONE", "NULL", "NOT USED",
        "RESERVED", "DON'T CARE", "×", "无", "無", "空", "空脚", "未用",
    ];
    // A meter's unit.
    if text == "nA" {
        return false;
    }
    let text = plain(text);
    let word = text.trim_matches(['(', ')']);
    text != "-" && text.chars().all(|character| "-_–—―─/\\ ".contains(character))
        || WORDS.contains(&word)
}

/// Whether it is unused, or a lone `-`.
pub(crate) fn is_blank(text: &str) -> bool {
    text == "-" || is_unused(text)
}

/// `W (signs)` is the label `W`, with the remark `signs`.
pub(crate) fn without_remark(text: &str) -> (&str, Option<&str>) {
    let Some((label, rest)) = text.split_once(['(', '（']) else { return (text, None) };
    let is_apart = label.ends_with(char::is_whitespace) || may_be_a_stroke(label);
    match rest.strip_suffix([')', '）']).filter(|_| is_apart) {
        Some(remark) => (label.trim_end(), Some(remark.trim())),
        None => (text, None),
    }
}

/// Whether it may be one of the seven strokes that every digit has, as `1A` and `A1` may.
pub(crate) fn may_be_a_stroke(text: &str) -> bool {
    parts(text).iter().filter_map(|part| part.claim.as_ref()).any(Claim::is_outer)
}

/// Whether it is written like `1A`, as no port, bit or heading is.
pub(crate) fn is_plainly_a_stroke(text: &str) -> bool {
    let is_plain = |claim: &Claim| claim.number_first && claim.row.is_empty() && claim.is_outer();
    parts(text).iter().filter_map(|part| part.claim.as_ref()).any(is_plain)
}

/// One of the things that a cell names.
#[derive(Clone, Debug)]
pub(crate) struct SubLabel {
    pub(crate) text: String,
    pub(crate) claim: Option<Claim>,
}

/// A label that may belong to a digit, taken apart: `1A`, `DP2`, `3:`, `A1E`.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    /// The `A` of `A1E`; mostly empty.
    pub(crate) row: String,
    pub(crate) number: u16,
    /// `1A`, not `A1`.
    pub(crate) number_first: bool,
    pub(crate) letters: String,
}

impl Claim {
    /// The maker's names of its strokes: one such as `K` or `G1`, or several of `A` to `G`.
    pub(crate) fn strokes(&self) -> Vec<&str> {
        let letters = self.letters.as_str();
        let is_new_outer = |(index, letter): (usize, char)| {
            ('A'..='G').contains(&letter) && !letters[..index].contains(letter)
        };
        match letters.as_bytes() {
            [b'A'..=b'Z'] | [b'A'..=b'Z', b'1' | b'2'] => vec![letters],
            _ if letters.char_indices().all(is_new_outer) => {
                (0..letters.len()).map(|index| &letters[index..=index]).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(crate) fn is_outer(&self) -> bool {
        self.strokes().first().is_some_and(|stroke| *stroke < "H")
    }

    fn parse(text: &str) -> Option<Self> {
        // In `R1D2A`, the row has a number of its own.
        let before_stroke = text.strip_suffix(|c: char| c.is_ascii_alphabetic());
        let long_row = before_stroke.map(|it| it.trim_end_matches(|c: char| c.is_ascii_digit()));
        let long_row = long_row.filter(|row| {
            row.len() + 1 < text.len()
                && row.starts_with(|c: char| c.is_ascii_alphabetic())
                && row.bytes().all(|byte| byte.is_ascii_alphanumeric())
        });
        let short_row = text.find(|c: char| !c.is_ascii_alphabetic())?;
        let (head, rest) = text.split_at(long_row.map_or(short_row, str::len));
        let tail = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let number = rest[..rest.len() - tail.len()].parse().ok()?;
        let (row, letters) = if tail.is_empty() { ("", head) } else { (head, tail) };
        let word = letters.strip_suffix(['1', '2']).unwrap_or(letters);
        let is_word = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphabetic());
        (is_word || [".", ":"].contains(&letters)).then(|| Self {
            row: row.into(),
            number,
            number_first: !tail.is_empty(),
            letters: letters.into(),
        })
    }
}

/// `1B/1C` and `1B/C` have two parts, and `1BC` and `km/h` one.
pub(crate) fn parts(text: &str) -> Vec<SubLabel> {
    if !text.contains(char::is_numeric) {
        return vec![SubLabel { text: text.into(), claim: None }];
    }
    let whole = |text: &str| {
        let is_signed = text.starts_with('-') || text.ends_with('-');
        // In `1.2A`, the 1 counts the rows.
        let is_of_a_row = matches!(
            text.as_bytes(),
            [b'0'..=b'9', b'.', b'0'..=b'9', .., b'A'..=b'G' | b'a'..=b'g']
        );
        let gaps: &[char] = if is_of_a_row { &['.'] } else { &[' ', '-', '_'] };
        Claim::parse(&plain(text).replace(gaps, "")).filter(|_| !is_signed)
    };
    let has_dots = text.contains('.') && text.split('.').all(|piece| whole(piece).is_some());
    let is_gap = |c: char| c.is_whitespace() || "/,;+&、，／".contains(c) || has_dots && c == '.';
    let pieces = text.split(is_gap);
    let mut last: Option<Claim> = None;
    let part = |piece: &str| {
        let continued = last.take().map(|last| Claim { letters: plain(piece), ..last });
        let continued = continued.filter(|it| it.letters == "DP" || !it.strokes().is_empty());
        last = match continued {
            // In `1G1/G2`, the second piece is no stroke of digit 2.
            Some(claim) if claim.number_first && claim.letters.ends_with('2') => Some(claim),
            continued => whole(piece).or(continued),
        };
        SubLabel { text: piece.into(), claim: last.clone() }
    };
    let parts: Vec<SubLabel> = pieces.filter(|piece| !piece.is_empty()).map(part).collect();
    if parts.len() > 1 && parts.iter().any(|part| part.claim.is_some()) {
        return parts;
    }
    vec![SubLabel { text: text.into(), claim: whole(text) }]
}
