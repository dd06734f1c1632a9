// Which shapes of a drawing belong together as one segment.

/** A group that is at most so many times as large as a shape is that shape with its outline. */
const SAME_SIZE = 1.35;

/** The most shapes in one segment: a stroke's two halves with their outlines, or a long word's letters. */
const MOST_IN_STROKE = 4;
const MOST_IN_OTHERS = 15;

/**
 * What a click binds. A `refusal` says why that is not the group which was asked for.
 * @typedef {{shape: number, refusal?: string}} Picked
 */

/**
 * The shape with what belongs to it, or with `wider` the next larger group. It is never a group
 * that is more than `segment`.
 * @param {Artwork} artwork
 * @param {number} index
 * @param {Segment | undefined} segment
 * @param {boolean} wider
 * @returns {Picked}
 */
export function pick(artwork, index, segment, wider) {
  const { shapes } = artwork;
  const line = lineage(shapes, index).filter((outer) => shapes[outer]?.key);
  // An icon of several outlines is mostly one path, and a stroke only a part of one.
  const path = shapes[index]?.isPart && !segment?.isStroke ? line[1] : undefined;
  if (path !== undefined && !excess(artwork, path, segment)) {
    return pick(artwork, path, segment, wider);
  }
  const isAlike = (/** @type {number} */ outer) =>
    outer === index ||
    (area(shapes[outer]) <= SAME_SIZE * area(shapes[index]) && !excess(artwork, outer, segment));
  const alike = line.filter(isAlike);
  const larger = line[alike.length];
  const refusal = wider && larger !== undefined ? excess(artwork, larger, segment) : undefined;
  if (wider && larger !== undefined && !refusal) {
    return pick(artwork, larger, segment, false);
  }
  // Of groups that hold nothing else, one with an id is the better key.
  const outermost = alike.at(-1) ?? index;
  const isSole = (/** @type {number} */ shape) =>
    shapes.filter((it) => it.parent === shapes[shape]?.parent).length === 1;
  const same = alike.slice(alike.findLastIndex((shape) => shape !== outermost && !isSole(shape)) + 1);
  return { shape: same.findLast((shape) => !shapes[shape]?.key?.includes("@")) ?? outermost, refusal };
}

/**
 * What shows that a group is more than one segment, if anything does: it holds another segment, has too many
 * shapes, spans over half of the drawing, or leaves too few shapes for the segments that are still unbound.
 * @param {Artwork} artwork
 * @param {number} group
 * @param {Segment | undefined} segment
 * @returns {string | undefined}
 */
function excess({ shapes, unbound }, group, segment) {
  const isInside = (/** @type {number} */ shape) => lineage(shapes, shape).slice(1).includes(group);
  const all = leaves(shapes);
  const inside = all.filter(isInside).length;
  if (inside <= 1) {
    return undefined;
  }
  const isForeign = (/** @type {Shape} */ { bits }) => bits.length > 0 && `${bits}` !== `${segment?.bits}`;
  if (shapes.some((shape, index) => isForeign(shape) && isInside(index))) {
    return "holds another segment";
  }
  if (inside > (segment?.isStroke ? MOST_IN_STROKE : MOST_IN_OTHERS)) {
    return `has ${inside} shapes`;
  }
  const waiting = unbound.filter((name) => name !== segment?.name).length;
  const leavesTooFew = all.length - inside < Math.min(inside, waiting);
  const isHalfTheDrawing = area(shapes[group]) > area(shapes[0]) / 2;
  return leavesTooFew || isHalfTheDrawing ? "is most of the drawing" : undefined;
}

/**
 * The shape, and then each group around it.
 * @param {Shape[]} shapes
 * @param {number | null} index
 * @returns {number[]}
 */
export function lineage(shapes, index) {
  return index === null ? [] : [index, ...lineage(shapes, shapes[index]?.parent ?? null)];
}

/**
 * The shapes that can be bound, and are no groups.
 * @param {Shape[]} shapes
 * @returns {number[]}
 */
export function leaves(shapes) {
  const groups = new Set(shapes.map((shape) => shape.parent));
  return [...shapes.keys()].filter((index) => shapes[index]?.key && !groups.has(index));
}

/** @param {Shape | undefined} shape */
function area(shape) {
  const [, , width, height] = shape?.bounds ?? [0, 0, 0, 0];
  return width * height;
}
