// What the page and its tabs offer each other.

/** What the page offers to its modes. */
interface Studio {
  /** Draws the glass and the grid. Returns null if a later call has overtaken this one. */
  show(settings: Setting[], before?: Setting[]): Promise<ShowResponse | null>;
  /** Returns whether the layout was written. */
  edit(edit: Edit): Promise<boolean>;
  /** Puts a text above the glass, where the owners of marked bits are named. */
  describe(text: string): void;
}

/** One of the page's tabs. Only the current one is called. */
interface Mode {
  /** When it becomes the current one, and whenever the model changes. */
  update(model: PageModel, panel: Panel): void;
  /** The event is null when the pointer leaves the glass. By default, the segment there is marked. */
  move?(event: MouseEvent | null): void;
  click(event: MouseEvent): void;
  /** A bit in the grid was clicked. */
  activate(bit: Bit): void;
  /** A key was pressed outside any text box. Returns whether it has used the key. */
  press?(event: KeyboardEvent): boolean;
}
