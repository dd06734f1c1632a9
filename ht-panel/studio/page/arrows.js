// Where the arrow keys lead.

/** @typedef {{x: number, y: number}} Point */

/** The step to the right and down that each arrow key stands for. */
export const ARROWS = new Map([
  ["ArrowLeft", { x: -1, y: 0 }],
  ["ArrowRight", { x: 1, y: 0 }],
  ["ArrowUp", { x: 0, y: -1 }],
  ["ArrowDown", { x: 0, y: 1 }],
]);

/**
 * The nearest candidate in the arrow's direction. One that is straight ahead counts as nearer.
 * @template T
 * @param {Point} start
 * @param {Point} arrow
 * @param {T[]} candidates
 * @param {(candidate: T) => Point} centre
 * @returns {T | undefined}
 */
export function nearest(start, arrow, candidates, centre) {
  const measured = candidates.flatMap((candidate) => {
    const { x, y } = centre(candidate);
    const ahead = (x - start.x) * arrow.x + (y - start.y) * arrow.y;
    const aside = Math.abs((x - start.x) * arrow.y - (y - start.y) * arrow.x);
    // What is level with the start may be a rounding error ahead of it.
    return ahead > aside / 100 ? [{ candidate, distance: ahead + 2 * aside }] : [];
  });
  return measured.sort((a, b) => a.distance - b.distance)[0]?.candidate;
}
