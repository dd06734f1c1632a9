//! The makers' letters for the strokes of a digit.

use crate::imported::{Imported, ONE, TWO};

const OUTER: &str = "1A,1B,1C,1D,1E,1F";
/// The middle from the left, then the upper three and the lower three.
const INNER: [&str; 8] = ["0 g1", "0 g2", "0 h", "0 j", "0 k", "0 l", "0 m", "0 n"];

#[test]
fn known_schemes_are_recognised_and_told() {
    for (name, inner) in [
        ("ht-render", "1G1,1G2,1H,1J,1K,1L,1M,1N"),
        ("linux", "1G1,1G2,1H,1I,1J,1K,1L,1M"),
        ("st", "1G,1M,1H,1J,1K,1Q,1P,1N"),
        ("varitronix", "1G,1K,1H,1I,1J,1N,1M,1L"),
    ] {
        let guessed = Imported::from_pins(&[OUTER, inner], "");
        assert_eq!(guessed.last_pin(), INNER);
        guessed.says(&format!("assumed to be `--strokes {name}`"));
        let named = Imported::from_pins(&[OUTER, inner], &format!("--strokes {name}"));
        assert_eq!((named.panel, named.messages.as_str()), (guessed.panel, ""));
    }
}

#[test]
fn sixteen_segments() {
    let split = Imported::from_pins(&["1G1,1G2,1H,1J,1K,1L,1M,1N", "1A1,1A2,1D,1B,1C,1E,1F"], "");
    assert_eq!(split.last_pin()[..3], ["0 a1", "0 a2", "0 d1 + 0 d2"]);

    // A to H go round the edge, clockwise from the top left.
    let round = Imported::from_pins(&["1A,1B,1C,1D,1E,1F,1G,1H", "1U,1P,1K,1M,1N,1T,1S,1R"], "");
    assert_eq!(round.pin(0), ["0 a1", "0 a2", "0 b", "0 c", "0 d2", "0 d1", "0 e", "0 f"]);
    assert_eq!(round.pin(1), INNER);
}

#[test]
fn an_unknown_scheme_is_refused_until_it_is_spelled() {
    let pins = [OUTER, "1P,1K,1G,1H,1J,1N,1M,1L"];
    let error = Imported::try_from_pins(&pins, "").err().unwrap();
    for part in ["of no known scheme", "A B C D E F G H J K L M N P", "--strokes", "f h j k b"] {
        assert!(error.contains(part), "{error}");
    }
    let spelled = Imported::from_pins(&pins, "--strokes g1=P,g2=K,h=G,j=H,k=J,l=N,n=L");
    assert_eq!(spelled.last_pin(), INNER);

    let error = Imported::try_from_pins(&pins, "--strokes st").err().unwrap();
    assert!(error.contains("does not say which stroke `1L` is"), "{error}");
}

#[test]
fn bars_with_corner_pieces_are_no_starburst() {
    let pins = ["1B,1D,1F,1H,1J,1L", "1A,1C,1E,1G,1I,1K,1M"];
    assert!(Imported::try_from_pins(&pins, "").is_err());
    let imported = Imported::from_pins(&pins, "--strokes a=A,b=C,c=E,d=G,e=I,f=K,g=M,x1=B");
    assert_eq!(imported.last_pin(), ["0 a", "0 b", "0 c", "0 d", "0 e", "0 f", "0 g"]);
    assert_eq!(imported.pin(0), ["0 x1", "icon 1d", "icon 1f", "icon 1h", "icon 1j", "icon 1l"]);
}

#[test]
fn digits_may_have_the_letters_and_strokes_the_numbers() {
    let pins = ["A1,A2,A3,A4,A5,A6,A7,dot", "B1,B2,B3,B4,B5,B6,B7"];
    Imported::from_pins(&pins, "").says("no labels make a digit");
    let imported =
        Imported::from_pins(&pins, "--strokes a=7,b=6,c=5,d=4,e=3,f=2,g=1 --label dot=A.");
    assert_eq!(imported.last_pin(), ["1 g", "1 f", "1 e", "1 d", "1 c", "1 b", "1 a"]);
    assert_eq!(imported.marks(), ". after 0");
}

#[test]
fn digits_of_another_kind_are_another_field() {
    let pins = [OUTER, "1G,1M,1H,1J,1K,1Q,1P,1N", TWO];
    let imported = Imported::from_pins(&pins, "");
    assert_eq!(imported.last_pin()[6], "row2 digit 0 g");
    assert_eq!(imported.panel.readouts.len(), 2);
    assert_eq!(Imported::from_pins(&pins, "--digits 1-2").last_pin()[6], "1 g");
    // A named scheme is for the starbursts alone.
    assert_eq!(Imported::from_pins(&[ONE], "--strokes a-to-u").last_pin()[6], "0 g");
}
