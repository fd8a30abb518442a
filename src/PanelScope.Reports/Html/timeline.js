const ROWS_IN_PAGE = 10;

/** The list of entries: search, filters, and one selected entry. */
export class Timeline {
  constructor(section, onChoose) {
    this.section = section;
    this.list = section.querySelector("#entries");
    this.rows = [...this.list.children];
    this.selected = -1;

    section.addEventListener("input", () => this.filter());
    this.list.addEventListener("click", (event) => {
      const index = this.rows.indexOf(event.target.closest("[role=option]"));
      if (index >= 0) onChoose(index);
    });
    this.list.addEventListener("keydown", (event) => {
      const index = this.indexForKey(event.key);
      if (index === undefined) return;

      event.preventDefault();
      onChoose(index);
    });
  }

  indicesOfKind(kind) {
    return this.indicesWhere((row) => row.className === kind);
  }

  timeOf(index) {
    return this.rows[index].firstElementChild.textContent;
  }

  summaryOf(index) {
    return this.rows[index].lastElementChild.textContent;
  }

  select(index) {
    const row = this.rows[index];
    this.rows[this.selected]?.removeAttribute("aria-selected");
    this.selected = index;
    row.setAttribute("aria-selected", "true");
    this.list.setAttribute("aria-activedescendant", row.id);
    if (!row.hidden) this.scrollTo(row);
  }

  /** Only the list scrolls, so that the page stays on whatever is being watched. */
  scrollTo(row) {
    const { list } = this;
    const top = row.offsetTop - list.scrollTop;
    const isInView = top >= 0 && top + row.offsetHeight <= list.clientHeight;
    if (!isInView) list.scrollTop = row.offsetTop - list.clientHeight / 2;
  }

  filter() {
    const query = this.section.querySelector("#search").value.toLowerCase();
    const kinds = [...this.section.querySelectorAll("input:checked")].map((box) => box.value);
    for (const row of this.rows) {
      const matches = kinds.includes(row.className) && row.textContent.toLowerCase().includes(query);
      row.hidden = !matches;
    }
    this.section.querySelector("#matches").value = `${this.visibleIndices().length} of ${this.rows.length}`;
  }

  /** The entry that a key moves to, or undefined if it moves nowhere. */
  indexForKey(key) {
    const visible = this.visibleIndices();
    const before = visible.filter((index) => index < this.selected);
    const after = visible.filter((index) => index > this.selected);
    const targets = {
      ArrowUp: before.at(-1),
      ArrowDown: after[0],
      PageUp: before.at(-ROWS_IN_PAGE) ?? before[0],
      PageDown: after[ROWS_IN_PAGE - 1] ?? after.at(-1),
      Home: visible[0],
      End: visible.at(-1),
    };
    return targets[key];
  }

  visibleIndices() {
    return this.indicesWhere((row) => !row.hidden);
  }

  indicesWhere(isWanted) {
    return [...this.rows.keys()].filter((index) => isWanted(this.rows[index]));
  }
}
