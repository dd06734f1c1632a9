//! The keys of `shapes`.
//!
//! A key is an id or an Inkscape label. A shape that has none of its own goes by its kind and its bounds, as in
//! `path@12.5,4,10,20`, which stay the same when other shapes come and go. If several shapes have
//! those, the later ones add `#2` and so on.

use std::collections::HashMap;

use super::drawing::{Drawing, Shape};
use super::scope::Scope;

/// Bounds, in steps of the last decimal that a key has.
type Steps = [i64; 4];

#[derive(Debug)]
pub(super) struct ShapeKeys<'a> {
    shapes: &'a [Shape],
    by_id: HashMap<&'a str, Vec<usize>>,
    by_label: HashMap<&'a str, Vec<usize>>,
    by_bounds: HashMap<(&'a str, Steps), Vec<usize>>,
    /// As many as give the drawing's longer side four figures.
    decimals: usize,
}

impl<'a> ShapeKeys<'a> {
    pub(super) fn new(drawing: &'a Drawing) -> Self {
        let [.., width, height] = drawing.view_box();
        let decimals = (3.0 - width.max(height).log10().floor()).clamp(0.0, 9.0) as usize;
        let shapes = &drawing.shapes;
        let (by_id, by_label, by_bounds) = Default::default();
        let mut keys = Self { shapes, by_id, by_label, by_bounds, decimals };
        for (index, shape) in shapes.iter().enumerate().skip(1) {
            if let Some(id) = &shape.names.id {
                keys.by_id.entry(id).or_default().push(index);
            }
            if let Some(label) = &shape.names.label {
                keys.by_label.entry(label).or_default().push(index);
            }
            if let Some(bounds) = shape.bounds {
                keys.by_bounds.entry((&shape.kind, keys.steps(bounds))).or_default().push(index);
            }
        }
        keys
    }

    /// The shapes that a key stands for.
    pub(super) fn find(&self, key: &str) -> Vec<usize> {
        let named = self.by_id.get(key).or_else(|| self.by_label.get(key));
        named.cloned().unwrap_or_else(|| Vec::from_iter(self.find_by_bounds(key)))
    }

    /// Bounds may be a step off, since they are rounded and may be worked out otherwise one day.
    fn find_by_bounds(&self, key: &str) -> Option<usize> {
        let (key, ordinal) = key.split_once('#').unwrap_or((key, "1"));
        let (kind, numbers) = key.split_once('@')?;
        let numbers: Vec<f32> =
            numbers.split(',').map(|it| it.trim().parse().ok()).collect::<Option<_>>()?;
        let exact = self.steps(numbers.try_into().ok()?);
        let near = (0..81).map(|count: usize| {
            std::array::from_fn(|place| {
                exact[place] + [0, -1, 1][count / 3_usize.pow(place as u32) % 3]
            })
        });
        let alike = near.into_iter().find_map(|steps| self.by_bounds.get(&(kind, steps)))?;
        alike.get(ordinal.parse::<usize>().ok()?.checked_sub(1)?).copied()
    }

    /// A key that, of the shapes in `scope`, stands for this one alone.
    pub(super) fn of(&self, index: usize, scope: &Scope) -> Option<String> {
        let shape = &self.shapes[index];
        let steps = self.steps(shape.bounds?);
        let is_own = |id: &&String| {
            let mut others = self.by_id[id.as_str()].iter().filter(|&&other| other != index);
            !id.is_empty() && !others.any(|&other| scope.has(other))
        };
        if let Some(id) = shape.names.id.as_ref().filter(is_own) {
            return Some(id.clone());
        }
        let numbers = steps.map(|steps| (steps as f64 / self.scale()).to_string()).join(",");
        Some(match self.by_bounds.get(&(&shape.kind, steps))?.binary_search(&index).ok()? {
            0 => format!("{}@{numbers}", shape.kind),
            earlier => format!("{}@{numbers}#{}", shape.kind, earlier + 1),
        })
    }

    fn steps(&self, bounds: [f32; 4]) -> Steps {
        bounds.map(|number| (f64::from(number) * self.scale()).round().clamp(-1e15, 1e15) as i64)
    }

    fn scale(&self) -> f64 {
        10_f64.powi(self.decimals as i32)
    }
}
