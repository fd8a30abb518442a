import { countUpTo } from "./waveform.js";

// Most screens last milliseconds, so playing holds each long enough to read, and skips long waits.
const SHORTEST_HOLD = 250;
const LONGEST_HOLD = 1500;

/** The drawn panel, with play, step and the time slider. */
export class Player {
  constructor(section, data, timeline, onChoose) {
    const part = (id) => section.querySelector(`#${id}`);
    Object.assign(this, { data, timeline, onChoose, picture: part("display").firstElementChild, button: part("play"), slider: part("time"), clock: part("clock"), timer: 0 });
    this.screens = timeline.indices((row) => row.className === "screen");
    this.button.addEventListener("click", () => (this.timer ? this.pause() : this.play(this.after() ?? this.screens[0])));
    part("next").addEventListener("click", () => this.jump(this.after()));
    part("previous").addEventListener("click", () => this.jump(this.screens[countUpTo(this.screens, timeline.selected - 1) - 1]));
    this.slider.addEventListener("input", () => {
      const { value, max } = this.slider;
      this.jump(Math.max(0, countUpTo(data.starts, data.from + (value / max) * (data.to - data.from)) - 1));
      this.slider.value = value;
    });

    // The slider's own steps are far finer than the entries, so the arrow keys go by entry.
    this.slider.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!step) return;
      event.preventDefault();
      this.jump(Math.min(Math.max(timeline.selected + step, 0), data.starts.length - 1));
    });
    for (const still of section.querySelectorAll(".still")) still.addEventListener("click", () => this.jump(Number(still.dataset.entry)));
  }

  /** Shows the screen that stood at an entry. */
  show(index) {
    const { data } = this;
    const screen = this.screens[countUpTo(this.screens, index) - 1];
    this.picture.querySelector(".ps-lit").innerHTML = data.screens[screen] ?? "";
    this.picture.setAttribute("aria-label", this.timeline.rows[screen]?.lastElementChild.textContent ?? "Dark");
    this.slider.value = (this.slider.max * (data.starts[index] - data.from)) / (data.to - data.from);
    this.clock.value = this.timeline.rows[index].firstElementChild.textContent;
    this.slider.setAttribute("aria-valuetext", this.clock.value);
  }

  after() {
    return this.screens[countUpTo(this.screens, this.timeline.selected)];
  }

  jump(index) {
    this.pause();
    if (index !== undefined) this.onChoose(index);
  }

  play(index) {
    this.onChoose(index);
    const next = this.after();
    if (next === undefined) return this.pause();
    const lasts = (1000 * (this.data.starts[next] - this.data.starts[index])) / this.data.rate;
    this.timer = setTimeout(() => this.play(next), Math.min(Math.max(lasts, SHORTEST_HOLD), LONGEST_HOLD));
    this.button.textContent = "Pause";
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.button.textContent = "Play";
  }
}
