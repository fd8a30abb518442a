import { unpackDots } from "./dots.js";
import { clamp, countUpTo, lastIndexUpTo, sampleAt, shareOf } from "./numbers.js";

// Most screens last milliseconds, so playing holds each long enough to read, and skips long waits.
const SHORTEST_HOLD_MS = 250;
const LONGEST_HOLD_MS = 1500;

// An animation is not read screen by screen. The more screens it has, the nearer it plays to its true speed.
const ANIMATION_MS = 15000;
const MONITOR_FRAME_MS = 16;

const SLIDER_KEY_STEPS = { ArrowLeft: -1, ArrowRight: 1 };

/** The drawn panel, with play, step and the time slider. A screen is known by the index of its timeline entry. */
export class Player {
  constructor(section, data, timeline, onChoose) {
    this.data = data;
    this.timeline = timeline;
    this.onChoose = onChoose;
    this.screens = timeline.indicesOfKind("screen");
    this.shortestHoldMs = data.canAnimate
      ? clamp(ANIMATION_MS / this.screens.length, MONITOR_FRAME_MS, SHORTEST_HOLD_MS)
      : SHORTEST_HOLD_MS;
    this.timer = null;
    this.picture = section.querySelector("#display svg");
    this.playButton = section.querySelector("#play");
    this.slider = section.querySelector("#time");
    this.clock = section.querySelector("#clock");

    this.playButton.addEventListener("click", () => this.togglePlay());
    section.querySelector("#next").addEventListener("click", () => this.jump(this.nextScreen()));
    section.querySelector("#previous").addEventListener("click", () => this.jump(this.previousScreen()));
    this.slider.addEventListener("input", () => this.onSlide());
    this.slider.addEventListener("keydown", (event) => this.onSliderKey(event));
    for (const still of section.querySelectorAll(".still")) {
      still.addEventListener("click", () => this.jump(Number(still.dataset.entry)));
    }
  }

  /** Shows the screen that stood at an entry. */
  show(index) {
    const { data, timeline } = this;
    const screen = this.screenAt(index);
    if (screen !== undefined) {
      this.draw(data.screens[screen], timeline.summaryOf(screen));
    } else if (data.unwritten) {
      this.draw(data.unwritten, "Not written yet");
    } else {
      this.draw("", "Dark");
    }

    const time = timeline.timeOf(index);
    this.clock.value = time;
    this.slider.value = this.slider.max * shareOf(data, data.starts[index]);
    this.slider.setAttribute("aria-valuetext", time);
  }

  draw(markup, description) {
    const lit = this.picture.querySelector(".ps-lit");
    lit.innerHTML = markup;
    unpackDots(lit);
    this.picture.setAttribute("aria-label", description);
  }

  screenAt(index) {
    return this.screens[lastIndexUpTo(this.screens, index)];
  }

  previousScreen() {
    return this.screenAt(this.timeline.selected - 1);
  }

  nextScreen() {
    return this.screens[countUpTo(this.screens, this.timeline.selected)];
  }

  onSlide() {
    const { value, max } = this.slider;
    const sample = sampleAt(this.data, value / max);
    this.jump(Math.max(0, lastIndexUpTo(this.data.starts, sample)));

    // The jump moved the slider to the entry's start, but it must stay under the pointer.
    this.slider.value = value;
  }

  /** The slider's own steps are far finer than the entries, so the arrow keys go by entry. */
  onSliderKey(event) {
    const step = SLIDER_KEY_STEPS[event.key];
    if (!step) return;

    event.preventDefault();
    const lastEntry = this.data.starts.length - 1;
    this.jump(clamp(this.timeline.selected + step, 0, lastEntry));
  }

  jump(index) {
    this.pause();
    if (index !== undefined) this.onChoose(index);
  }

  togglePlay() {
    if (this.timer === null) {
      this.play(this.nextScreen() ?? this.screens[0]);
    } else {
      this.pause();
    }
  }

  play(index) {
    this.onChoose(index);
    const next = this.nextScreen();
    if (next === undefined) {
      this.pause();
      return;
    }

    const { starts, rate } = this.data;
    const lastedMs = (1000 * (starts[next] - starts[index])) / rate;
    const holdMs = clamp(lastedMs, this.shortestHoldMs, LONGEST_HOLD_MS);
    this.timer = setTimeout(() => this.play(next), holdMs);
    this.playButton.textContent = "Pause";
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    this.playButton.textContent = "Play";
  }
}
