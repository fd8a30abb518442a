/** The list of entries: search, filters, and one selected entry. */
export class Timeline {
  constructor(section, onChoose) {
    this.list = section.querySelector("#entries");
    this.rows = [...this.list.children];
    this.selected = -1;
    section.addEventListener("input", () => this.filter(section));
    this.list.addEventListener("click", (event) => {
      const index = this.rows.indexOf(event.target.closest("[role=option]"));
      if (index >= 0) onChoose(index);
    });
    this.list.addEventListener("keydown", (event) => {
      const shown = this.indices((row) => !row.hidden);
      const [before, after] = [shown.filter((index) => index < this.selected), shown.filter((index) => index > this.selected)];
      const targets = { ArrowUp: before.at(-1), ArrowDown: after[0], PageUp: before.at(-10) ?? before[0], PageDown: after[9] ?? after.at(-1), Home: shown[0], End: shown.at(-1) };
      if (targets[event.key] === undefined) return;
      event.preventDefault();
      onChoose(targets[event.key]);
    });
  }

  indices(test) {
    return this.rows.flatMap((row, index) => (test(row) ? [index] : []));
  }

  select(index) {
    const row = this.rows[index];
    this.rows[this.selected]?.removeAttribute("aria-selected");
    this.selected = index;
    row.setAttribute("aria-selected", "true");
    this.list.setAttribute("aria-activedescendant", row.id);

    // Only the list scrolls: the page stays on whatever is being watched.
    const below = row.offsetTop - this.list.scrollTop;
    if (!row.hidden && (below < 0 || below > this.list.clientHeight - row.offsetHeight)) this.list.scrollTop = row.offsetTop - this.list.clientHeight / 2;
  }

  filter(section) {
    const query = section.querySelector("#search").value.toLowerCase();
    const kinds = [...section.querySelectorAll("input:checked")].map((box) => box.value);
    for (const row of this.rows) row.hidden = !kinds.includes(row.className) || !row.textContent.toLowerCase().includes(query);
    section.querySelector("#matches").value = `${this.indices((row) => !row.hidden).length} of ${this.rows.length}`;
  }
}
