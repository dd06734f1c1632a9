// Short forms of names that can still be told apart.

/** With less room than this, a name gets two lines. */
const ONE_LINE = 10;

/**
 * Each name in lines of `room` characters. Of two lines, the first is for the field or the bar.
 * @param {string[]} names
 * @param {number} room
 * @returns {Map<string, string>}
 */
export function abbreviate(names, room) {
  if (room >= ONE_LINE) {
    return distinctForms(names, room);
  }
  const split = names.map((name) => {
    const middle = name.length <= room ? name.length : Math.ceil(name.length / 2);
    const cut = name.includes(".") ? name.indexOf(".") : middle;
    return { name, head: name.slice(0, cut), tail: name.slice(cut) };
  });
  const heads = distinctForms(
    split.map(({ head }) => head),
    room,
  );
  const tails = distinctForms(
    split.map(({ tail }) => tail),
    room,
  );
  return new Map(
    split.map(({ name, head, tail }) => [name, `${heads.get(head)}\n${tails.get(tail)}`.trim()]),
  );
}

/**
 * Names that would come out alike keep the characters in which they differ, even beyond `room`.
 * @param {string[]} names
 * @param {number} room In characters.
 * @returns {Map<string, string>}
 */
function distinctForms(names, room) {
  const entries = [...new Set(names)].map((name) => ({ name, forks: /** @type {number[]} */ ([]) }));
  for (;;) {
    const forms = Map.groupBy(entries, ({ name, forks }) => shorten(name, forks, room));
    if (forms.size === entries.length) {
      return new Map([...forms].flatMap(([form, alike]) => alike.map(({ name }) => [name, form])));
    }
    for (const alike of [...forms.values()].filter(({ length }) => length > 1)) {
      for (const { name, forks } of alike) {
        const left = places(name).filter((place) => !forks.includes(place));
        const differing = left.filter((place) => alike.some((other) => other.name[place] !== name[place]));
        forks.push(...[...differing, ...left].slice(0, 1));
      }
    }
  }
}

/**
 * Spare room goes to the ends of the name and to what follows each fork, where words tend to start.
 * @param {string} name
 * @param {number[]} forks The places that it must keep.
 * @param {number} room
 * @returns {string}
 */
function shorten(name, forks, room) {
  if (name.length <= room) {
    return name;
  }
  const last = name.length - 1;
  const distance = (/** @type {number} */ place) =>
    Math.min(place - (forks.findLast((fork) => fork <= place) ?? 0), last - place);
  let kept = [...forks, last];
  const most = Math.max(room, spell(name, kept).length);
  for (const place of places(name).sort((a, b) => distance(a) - distance(b))) {
    if (spell(name, [...kept, place]).length <= most) {
      kept = [...kept, place];
    }
  }
  return spell(name, kept);
}

/**
 * @param {string} name
 * @param {number[]} kept
 * @returns {string}
 */
function spell(name, kept) {
  const characters = places(name).map((place) => (kept.includes(place) ? name[place] : "…"));
  return characters.join("").replace(/…+/g, "…");
}

/** @param {string} name */
function places(name) {
  return [...Array(name.length).keys()];
}
