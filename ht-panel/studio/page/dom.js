// Finding and making elements. Text from the layout only ever becomes a text node.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${type.name} "${id}"`);
  }
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} id
 * @param {() => void} action
 * @returns {HTMLButtonElement}
 */
export function button(id, action) {
  const found = byId(id, HTMLButtonElement);
  found.addEventListener("click", action);
  return found;
}

/**
 * A button that stays pressed.
 * @param {string} id
 * @param {() => void} changed
 * @returns {HTMLButtonElement}
 */
export function toggle(id, changed) {
  const found = button(id, () => {
    found.ariaPressed = String(!isPressed(found));
    changed();
  });
  return found;
}

/**
 * @param {Element} element
 * @returns {boolean}
 */
export function isPressed(element) {
  return element.ariaPressed === "true";
}

/**
 * A picture from the server, which has nothing that runs or loads.
 * @param {string} text
 * @returns {SVGSVGElement}
 */
export function parseSvg(text) {
  const root = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  if (!(root instanceof SVGSVGElement)) {
    throw new Error("the picture is not SVG");
  }
  // They would pop up over what is being pointed at.
  for (const title of root.querySelectorAll("title")) {
    title.remove();
  }
  return root;
}

/**
 * Leaves `name` as a class of these elements, and of no other in `root`.
 * @param {Element} root
 * @param {string} name
 * @param {Iterable<Element>} elements
 */
export function moveClass(root, name, elements) {
  for (const element of root.querySelectorAll(`.${name}`)) {
    element.classList.remove(name);
  }
  for (const element of elements) {
    element.classList.add(name);
  }
}

/**
 * Such as `1 edit` or `2 edits`.
 * @param {number} count
 * @param {string} noun
 * @returns {string}
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
