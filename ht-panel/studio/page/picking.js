// Which of a drawing's shapes the author means.

import { area, glass, smallest } from "./glass.js";

/** A group that is at most so many times as large as a shape is that shape with its outline. */
const SAME_SIZE = 1.35;

/** A shape that is so many times as large as one beside the pointer is that one's background. */
const BACKGROUND = 30;

/**
 * The smallest shape at the pointer.
 * @param {Shape[]} shapes
 * @param {MouseEvent} pointer
 * @returns {number | null}
 */
export function shapeAt(shapes, pointer) {
  const indexOf = (/** @type {Element} */ element) =>
    Number(element.closest("[data-shape]")?.getAttribute("data-shape"));
  const canBind = (/** @type {Element} */ element) => Boolean(shapes[indexOf(element)]?.key);
  const found = glass.elementsAt(pointer);
  const [exact, near] = [smallest(found.exact.filter(canBind)), smallest(found.near.filter(canBind))];
  const best = exact && near && area(exact) < BACKGROUND * area(near) ? exact : near;
  return best && indexOf(best);
}

/**
 * The shape with what belongs to it, or with `wider` the next larger group.
 * @param {Shape[]} shapes
 * @param {number} index
 * @param {boolean} wider
 * @returns {number}
 */
export function unit(shapes, index, wider) {
  const line = lineage(shapes, index).filter((outer) => shapes[outer]?.key);
  const size = (/** @type {number} */ shape) =>
    (shapes[shape]?.bounds?.[2] ?? 0) * (shapes[shape]?.bounds?.[3] ?? 0);
  const alike = line.filter((outer) => size(outer) <= SAME_SIZE * size(index));
  const larger = line[alike.length];
  if (wider && larger !== undefined) {
    return unit(shapes, larger, false);
  }
  // Of groups that hold nothing else, one with an id is the better key.
  const outermost = alike.at(-1) ?? index;
  const isSole = (/** @type {number} */ shape) =>
    shapes.filter((it) => it.parent === shapes[shape]?.parent).length === 1;
  const same = alike.slice(alike.findLastIndex((shape) => shape !== outermost && !isSole(shape)) + 1);
  return same.findLast((shape) => !shapes[shape]?.key?.includes("@")) ?? outermost;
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
 * The nearest shape in a direction. With no shape to start from, it is the last one painted.
 * @param {Shape[]} shapes
 * @param {number | null} from
 * @param {{x: number, y: number}} step
 * @returns {number | null}
 */
export function shapeToward(shapes, from, step) {
  const groups = new Set(shapes.map((shape) => shape.parent));
  const leaves = [...shapes.keys()].filter((index) => shapes[index]?.key && !groups.has(index));
  if (from === null) {
    return leaves.at(-1) ?? null;
  }
  const centre = (/** @type {number} */ index) => {
    const [x, y, width, height] = shapes[index]?.bounds ?? [0, 0, 0, 0];
    return { x: x + width / 2, y: y + height / 2 };
  };
  const [start, own] = [centre(from), unit(shapes, from, false)];
  const distance = (/** @type {number} */ index) => {
    const [x, y] = [centre(index).x - start.x, centre(index).y - start.y];
    const ahead = x * step.x + y * step.y;
    const isOther = !lineage(shapes, index).includes(own);
    return ahead > 0 && isOther ? ahead + 2 * Math.abs(x * step.y - y * step.x) : Infinity;
  };
  return leaves.reduce((best, index) => (distance(index) < distance(best) ? index : best), from);
}
