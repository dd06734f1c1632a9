// What the page and its tabs offer each other.

/** What the page offers to its modes. */
interface Studio {
  /** Draws the glass and the grid. Returns null if a later call has overtaken this one. */
  show(settings: Setting[], before?: Setting[]): Promise<ShowResponse | null>;
  /** Returns whether the layout was written. If it was not, the page has said why. */
  edit(edit: Edit): Promise<boolean>;
}

/** One of the page's tabs. Only the current one is called. */
interface Mode {
  /** Whether it edits the layout, and so has Undo. */
  readonly edits: boolean;
  /** By default, the mouse and the arrows point at segments. */
  readonly pointer?: Pointer | null;
  /** When it becomes the current one, and whenever the model changes. */
  update(model: PageModel, panel: Panel): void;
  /** A click or Enter on the glass. The bits are those of the default pointer. */
  click(bits: Bit[], event: MouseEvent | KeyboardEvent): void;
  /** A bit in the grid was clicked. */
  activate(bit: Bit): void;
  /** When another becomes the current one. */
  leave?(): void;
  /** A key was pressed outside any text box. Returns whether it has used the key. */
  press?(event: KeyboardEvent): boolean;
}

/** Marks one thing on the glass, and describes it. */
interface Pointer {
  /** The event is null when the mouse leaves the glass. */
  follow(event: MouseEvent | null): void;
  step(arrow: { x: number; y: number }): void;
}

/** Takes a drag on the glass, which would otherwise move the picture. */
interface Selector {
  /** The box so far, in the window. */
  stretch(box: DOMRect): void;
  /** The box at the end, in the picture's units. */
  select(box: DOMRect): void;
}
