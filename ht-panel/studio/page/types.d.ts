// What the server sends and takes. `src/studio` has the other end.

/** `"12,3"`: a SEG and a COM. */
type Bit = string;

interface Segment {
  /** What a drawing calls it. */
  name: string;
  owner: string;
  bits: Bit[];
}

interface Labelled {
  name: string;
  label: string | null;
}

interface Panel {
  name: string | null;
  chip: string;
  /** All that the chip has. */
  bits: Bit[];
  readouts: { name: string; field: string; hint: string }[];
  fields: { name: string; digits: number }[];
  bars: { name: string; steps: number }[];
  choices: { name: string; options: Labelled[] }[];
  icons: Labelled[];
  segments: Segment[];
  /** The segments that have shapes of their own. */
  drawn: Segment[];
}

/** The left, the top, the width and the height. */
type Bounds = [number, number, number, number];

interface Shape {
  parent: number | null;
  bounds: Bounds | null;
  /** What `shapes` would call it, if it can be bound. */
  key: string | null;
  /** Whether `shapes` has it. */
  isListed: boolean;
}

interface Artwork {
  shapes: Shape[];
  /** The names of the segments that lack a shape. */
  unbound: string[];
}

interface Model {
  revision: string;
  file: string;
  messages: string[];
  hasErrors: boolean;
  canUndo: boolean;
  /** The last good one. */
  panel: Panel | null;
  artwork: Artwork | null;
}

type Setting =
  | { kind: "value"; name: string; value: string }
  | { kind: "icon" | "bit"; name: string; on: boolean }
  | { kind: "fill"; name: "" };

type Fit = "Shown" | "Overflowed" | "NotANumber" | "LostCharacters";

interface Shown {
  svg: string;
  lit: Bit[];
  outcomes: ({ fit: Fit } | { error: string })[];
  rust: string;
  change: string | null;
  startUp: string | null;
}

type Edit =
  | { kind: "bind"; shape: number; segment: string }
  | { kind: "unbind"; shape: number }
  /** With no `label`, the icon keeps the one that it has. */
  | { kind: "icon"; icon: string; name: string; label: string | null }
  | { kind: "undo" };

/** What the page offers to its modes. */
interface Studio {
  /** Draws the glass and the grid. It gives nothing if a later call has overtaken this one. */
  show(settings: Setting[], before?: Setting[]): Promise<Shown | null>;
  /** Tells whether the layout was written. */
  edit(edit: Edit): Promise<boolean>;
  /** Marks bits on the glass and in the grid, and names their owners. */
  point(bits: Bit[]): void;
  /** Puts a text where the owners are named. */
  describe(text: string): void;
}

/** One of the page's tabs. Only the current one is called. */
interface Mode {
  /** When it becomes the current one, and whenever the model changes. */
  update(model: Model, panel: Panel): void;
  /** With nothing when the pointer leaves the glass. */
  move(event: MouseEvent | null): void;
  click(event: MouseEvent): void;
  /** A cell of the grid was clicked. */
  activate(bit: Bit): void;
  /** A key was pressed outside any text box. It tells whether it has used the key. */
  press?(event: KeyboardEvent): boolean;
}
