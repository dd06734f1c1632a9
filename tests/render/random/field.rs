//! A random field, and views of it.

use fastrand::Rng;

use super::{Recipe, Wiring, chance};

const GLYPHS: [&str; 6] = [
    "'7' = 'a b c f'",
    "'9' = 'a b c f g'",
    "'M' = 'a c e'",
    "'ж' = 'a d g'",
    "'h' = 'c e g'",
    "'e' = 'a b d e f g'",
];

pub(super) fn with_views(recipe: &Recipe, wiring: &mut Wiring, rng: &mut Rng) -> String {
    let odd = |rng: &mut Rng| chance(rng, recipe.oddities);
    let mut keys = vec![format!("kind = '{}'", recipe.kind)];

    let oddities = [odd(rng), odd(rng), odd(rng)];
    let digits = (0..recipe.digits).map(|index| digit(recipe, index, oddities, wiring, rng));
    keys.push(format!("digits = [\n{}]", String::from_iter(digits)));
    keys.extend(marks(recipe, wiring, rng));

    let (minus, plus) = (wiring.bit(), wiring.bit());
    let has_minus = odd(rng);
    keys.extend(has_minus.then(|| format!("minus = {minus}")));
    keys.extend(odd(rng).then(|| match has_minus && rng.bool() {
        true => format!("plus = [{minus}, {plus}]"),
        false => format!("plus = {plus}"),
    }));
    keys.extend(
        chance(rng, 45).then(|| format!("align = '{}'", rng.choice(["right", "center"]).unwrap())),
    );
    let mut glyphs = Vec::from_iter(GLYPHS.into_iter().filter(|_| odd(rng)));
    glyphs.extend(rng.bool().then_some("'+' = 'e f g'"));
    keys.push(format!("glyphs = {{ {} }}", glyphs.join(", ")));

    for (name, turned) in [("part", false), ("flipped", true)] {
        if odd(rng) {
            let edge = recipe.digits.div_ceil(3);
            let span = [rng.usize(..edge), recipe.digits - 1 - rng.usize(..edge)];
            keys.push(format!("[fields.{name}]\nof = 'main'\nspan = {span:?}\nturned = {turned}"));
        }
    }
    format!("[fields.main]\n{}\n", keys.join("\n"))
}

fn digit(
    recipe: &Recipe,
    index: usize,
    [lacking, mixed, corners]: [bool; 3],
    wiring: &mut Wiring,
    rng: &mut Rng,
) -> String {
    let (mut keys, mut kind) = (Vec::new(), recipe.kind);
    if mixed && chance(rng, 30) {
        kind = rng.choice(["7seg", "14seg", "16seg"]).unwrap();
        keys.push(format!("kind = '{kind}'"));
    }
    let whole = match kind {
        "7seg" => "a,b,c,d,e,f,g",
        "14seg" => "a,b,c,d,e,f,g1,g2,h,j,k,l,m,n",
        _ => "a1,a2,b,c,d1,d2,e,f,g1,g2,h,j,k,l,m,n",
    };
    let is_odd =
        lacking && if index == 0 { chance(rng, 70) } else { rng.usize(..recipe.digits) == 0 };
    let strokes = match kind {
        _ if !is_odd => whole,
        "7seg" => {
            let half = ["b,c", "b c", "b c", "b,c,g", "b c,g", "g"];
            let tied = ["a d,b,c,e,f,g", "a d g,b,c,e,f", "a,b,c,d,e,f", "a,b,c,d,f,g"];
            rng.choice([&half[..], &tied].concat()).unwrap()
        }
        "14seg" => rng.choice(["b c", "b,c,g1 g2,j m", "a d,b,c,e,f,g1 g2,h,j,k,l,m,n"]).unwrap(),
        _ => rng.choice(["b,c", "a1 a2,b,c,d1 d2,e,f,g1,g2,h,k,l,n"]).unwrap(),
    };
    keys.extend(strokes.split(',').map(|names| format!("'{names}' = {}", wiring.bit())));
    if corners && !is_odd {
        let [first, second] = [(); 2].map(|()| rng.choice(["a f", "b", "g", "d e", ""]).unwrap());
        keys.push(format!("x1 = {}, x9 = {}", wiring.bit(), wiring.bit()));
        keys.push(format!("follows = {{ x1 = '{first}', x9 = '{second}' }}"));
    }
    format!("  {{ {} }},\n", keys.join(", "))
}

fn marks(recipe: &Recipe, wiring: &mut Wiring, rng: &mut Rng) -> Vec<String> {
    let share = if chance(rng, recipe.oddities) { rng.choice([25, 70]).unwrap() } else { 100 };
    let points =
        Vec::from_iter((0..recipe.digits).map(|_| chance(rng, share).then(|| wiring.bit())));
    let mut marks = vec![('.', points.clone())];
    for mark in recipe.marks.chars() {
        if !chance(rng, recipe.oddities.saturating_add(25)) {
            continue;
        }
        let share = if mark == ',' { 85 } else { 35 };
        let bits = points.iter().map(|point| {
            let bit = chance(rng, share).then(|| wiring.bit())?;
            // A colon's lower dot may be the point.
            let Some(point) = point.as_ref().filter(|_| mark == ':' && rng.bool()) else {
                return Some(bit);
            };
            wiring.share(point);
            Some(format!("[{bit}, {point}]"))
        });
        marks.push((mark, bits.collect()));
    }
    let key = |(mark, bits): (char, Vec<Option<String>>)| {
        let places =
            (0..).zip(bits).filter_map(|(after, bits)| Some(format!("{after} = {}", bits?)));
        let places = Vec::from_iter(places).join(", ");
        (!places.is_empty()).then(|| format!("marks.'{mark}' = {{ {places} }}"))
    };
    marks.into_iter().filter_map(key).collect()
}
