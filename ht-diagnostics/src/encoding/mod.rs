//! From a file's bytes to its text, however an editor or a spreadsheet saved it.

mod code_page;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::wording::quoted;
use crate::{Diagnostic, Diagnostics, FILE_BYTES};

const CURE: &str = "save the file as UTF-8";

/// Decodes `bytes` and gives what `parse` makes of the text, whose lines all end in `\n`.
///
/// The bytes may be UTF-8 or UTF-16, with or without a byte-order mark, Windows-1252 or GBK. Where
/// two of these cannot be told apart, both texts are parsed and the results must be equal.
///
/// # Errors
///
/// If there is more than 1 MiB, or it is not text, or its meaning depends on a guess.
pub fn read<T: PartialEq>(
    origin: &str,
    bytes: &[u8],
    parse: impl Fn(&str) -> T,
) -> Result<T, Diagnostics> {
    let refuse = |error| Diagnostics::one(origin, "", error);
    if bytes.len() > FILE_BYTES {
        return Err(refuse(Diagnostic::error("the file is larger than the limit of 1 MiB")));
    }
    let (encoding, rival) = candidates(bytes).map_err(refuse)?;
    let decoded = Decoded::new(encoding, bytes);
    let refuse = |error| Diagnostics::one(origin, &decoded.text, error);
    let Some(rival) = rival.map(|rival| Decoded::new(rival, bytes)) else {
        return decoded.damage().map_or_else(|| Ok(parse(&decoded.text)), |e| Err(refuse(e)));
    };
    let result = parse(&decoded.text);
    if result == parse(&rival.text) {
        return Ok(result);
    }
    Err(refuse(decoded.damage().unwrap_or_else(|| decoded.ambiguity(&rival))))
}

/// The encoding in which [`read`] takes `bytes`, if they are text.
pub fn of(bytes: &[u8]) -> Option<&'static Encoding> {
    candidates(bytes).ok().map(|(encoding, _)| encoding)
}

/// The likeliest encoding and, if that is in doubt, the next.
type Candidates = (&'static Encoding, Option<&'static Encoding>);

fn candidates(bytes: &[u8]) -> Result<Candidates, Diagnostic> {
    if let [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] = bytes {
        return Err(Diagnostic::error("the file is in UTF-32, which is not supported").help(CURE));
    }
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Ok((encoding, None));
    }
    if !bytes.contains(&0) {
        return Ok(code_page::candidates(bytes));
    }
    unmarked_utf16(bytes).map(|encoding| (encoding, None)).ok_or_else(|| {
        Diagnostic::error("the file is not text: it has NUL bytes")
            .help("a workbook or a document must be exported as plain text first")
    })
}

/// ASCII is much of any layout or table, and UTF-16 pairs each such byte with a zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes.as_chunks::<2>().0;
    let ascii = |half: usize| units.iter().filter(|u| u[1 - half] == 0 && u[half] < 0x80).count();
    let (encoding, count) =
        [(UTF_16LE, ascii(0)), (UTF_16BE, ascii(1))].into_iter().max_by_key(|&(_, count)| count)?;
    (count > units.len() / 4 && !units.contains(&[0, 0])).then_some(encoding)
}

/// The file as one encoding has it.
struct Decoded {
    encoding: &'static str,
    text: String,
    damaged: bool,
}

impl Decoded {
    fn new(encoding: &'static Encoding, bytes: &[u8]) -> Self {
        let (text, damaged) = encoding.decode_without_bom_handling(bytes);
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let encoding = if encoding == WINDOWS_1252 { "Windows-1252" } else { encoding.name() };
        Self { encoding, text, damaged }
    }

    fn damage(&self) -> Option<Diagnostic> {
        let place = self.text.find(char::REPLACEMENT_CHARACTER).filter(|_| self.damaged)?;
        let error = Diagnostic::error(format!("the file is not all valid {}", self.encoding))
            .at((place..place).into(), "this character is damaged, or in another encoding");
        Some(error.help("type it again, and save the file as UTF-8"))
    }

    /// Points at the first difference from `rival`, preferably outside a comment.
    fn ambiguity(&self, rival: &Self) -> Diagnostic {
        // No rival uses a line feed inside a character, so the lines of both texts correspond.
        let starts = self
            .text
            .split('\n')
            .scan(0, |next, line| Some((std::mem::replace(next, *next + line.len() + 1), line)));
        let in_comment = |line: &str| line.split('#').next().is_some_and(str::is_ascii);
        let differing =
            starts.zip(rival.text.split('\n')).filter(|((_, ours), theirs)| ours != theirs);
        let ((start, ours), theirs) =
            differing.min_by_key(|((_, line), _)| in_comment(line)).unwrap_or_default();

        let ((column, ours), (_, theirs)) = (foreign(ours), foreign(theirs));
        let label = if rival.damaged {
            format!("this is unlikely in {}, and the file is not {}", self.encoding, rival.encoding)
        } else {
            let (ours, theirs) = (quoted(ours), quoted(theirs));
            format!("{ours} in {}, but {theirs} in {}", self.encoding, rival.encoding)
        };
        Diagnostic::error("the file's encoding cannot be told from its text")
            .at((start + column..start + column + ours.len()).into(), label)
            .help("save the file as UTF-8, best with a byte-order mark")
    }
}

/// The first run of characters beyond ASCII, and where it starts.
fn foreign(line: &str) -> (usize, &str) {
    let run = line.trim_start_matches(|character: char| character.is_ascii());
    let end = run.find(|character: char| character.is_ascii()).unwrap_or(run.len());
    (line.len() - run.len(), &run[..end])
}
