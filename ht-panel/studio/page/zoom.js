// Which part of the picture is in view.

/** A press that moves further than this, in pixels, drags and does not click. */
const SLACK = 4;

export class Zoom {
  #frame;
  /** @type {SVGSVGElement | null} */
  #svg = null;
  /** The picture's own view box. */
  #whole = "";
  /** Whether the last press has moved the picture. */
  dragged = false;
  /** @type {Selector | null} */
  selector = null;

  /** @param {HTMLElement} frame */
  constructor(frame) {
    this.#frame = frame;
    const wheel = (/** @type {WheelEvent} */ event) => {
      event.preventDefault();
      this.by(2 ** (-Math.max(-60, Math.min(60, event.deltaY)) / 150), event);
    };
    frame.addEventListener("wheel", wheel, { passive: false });
    frame.addEventListener("pointerdown", (event) => this.#drag(event));
  }

  /**
   * Keeps the view if this is the same picture as before.
   * @param {SVGSVGElement} svg
   */
  adopt(svg) {
    const whole = svg.getAttribute("viewBox") ?? "";
    if (whole === this.#whole) {
      svg.setAttribute("viewBox", this.#svg?.getAttribute("viewBox") ?? whole);
    }
    svg.removeAttribute("preserveAspectRatio");
    [this.#svg, this.#whole] = [svg, whole];
  }

  reset() {
    this.#svg?.setAttribute("viewBox", this.#whole);
  }

  /**
   * @param {number} factor
   * @param {{x: number, y: number}} [fixed] The point of the window that stays where it is.
   */
  by(factor, fixed) {
    const view = this.#svg?.viewBox.baseVal;
    const { x, y } = this.#inPicture(fixed ?? centre(this.#frame.getBoundingClientRect()));
    if (view) {
      const [left, top] = [x - (x - view.x) / factor, y - (y - view.y) / factor];
      this.#set(left, top, view.width / factor, view.height / factor);
    }
  }

  /** @param {Element[]} elements */
  onto(elements) {
    const boxes = elements.map((element) => element.getBoundingClientRect()).filter((box) => box.width > 0);
    if (boxes.length > 0) {
      const xs = boxes.flatMap((box) => [box.left, box.right]);
      const ys = boxes.flatMap((box) => [box.top, box.bottom]);
      const near = this.#inPicture({ x: Math.min(...xs), y: Math.min(...ys) });
      const far = this.#inPicture({ x: Math.max(...xs), y: Math.max(...ys) });
      const margin = Math.max(far.x - near.x, far.y - near.y) / 20;
      this.#set(near.x - margin, near.y - margin, far.x - near.x + 2 * margin, far.y - near.y + 2 * margin);
    }
  }

  /**
   * Moves the picture if the element is out of view.
   * @param {Element} element
   */
  reveal(element) {
    const [box, frame] = [element.getBoundingClientRect(), this.#frame.getBoundingClientRect()];
    const isBeside = box.left < frame.left || box.right > frame.right;
    if (isBeside || box.top < frame.top || box.bottom > frame.bottom) {
      this.#move(centre(box), centre(frame));
    }
  }

  /** @param {PointerEvent} press */
  #drag(press) {
    const ended = new AbortController();
    let last = press;
    const follow = (/** @type {PointerEvent} */ event) => {
      this.dragged ||= Math.hypot(event.x - press.x, event.y - press.y) > SLACK;
      if (this.dragged && event.buttons === 1) {
        if (this.selector) {
          this.selector.stretch(between(press, event));
        } else {
          this.#move(last, event);
        }
        last = event;
      }
    };
    const end = () => {
      ended.abort();
      if (last !== press) {
        this.selector?.select(between(this.#inPicture(press), this.#inPicture(last)));
      }
    };
    this.dragged = false;
    addEventListener("pointermove", follow, { signal: ended.signal });
    addEventListener("pointerup", end, { signal: ended.signal });
  }

  /**
   * @param {{x: number, y: number}} from
   * @param {{x: number, y: number}} to
   */
  #move(from, to) {
    const [view, start, end] = [this.#svg?.viewBox.baseVal, this.#inPicture(from), this.#inPicture(to)];
    if (view) {
      this.#set(view.x + start.x - end.x, view.y + start.y - end.y, view.width, view.height);
    }
  }

  /**
   * @param {{x: number, y: number}} point In the window.
   * @returns {DOMPoint}
   */
  #inPicture({ x, y }) {
    return new DOMPoint(x, y).matrixTransform(this.#svg?.getScreenCTM()?.inverse());
  }

  /** @param {[x: number, y: number, width: number, height: number]} view */
  #set(...view) {
    this.#svg?.setAttribute("viewBox", view.join(" "));
  }
}

/**
 * @param {{x: number, y: number}} from
 * @param {{x: number, y: number}} to
 * @returns {DOMRect}
 */
function between(from, to) {
  const [x, y] = [Math.min(from.x, to.x), Math.min(from.y, to.y)];
  return new DOMRect(x, y, Math.abs(from.x - to.x), Math.abs(from.y - to.y));
}

/** @param {DOMRect} box */
export function centre({ x, y, width, height }) {
  return { x: x + width / 2, y: y + height / 2 };
}
