import { clamp, sampleAt } from "./numbers.js";
import { unpackWave } from "./wave-data.js";
import { formatSeconds, heightOfWave, NAME_WIDTH, WavePainter } from "./wave-painter.js";

const FEWEST_SAMPLES = 8;
const STEP_ZOOM = 2;
const WHEEL_ZOOM = 1.4;
const DOUBLE_CLICK_ZOOM = 4;

// Shares of the view.
const KEY_PAN = 0.2;
const READOUT_RESOLUTION = 0.01;

/** The part of the waveform that is in view, and the keys and pointer that move it. */
export class Waveform {
  constructor(canvas, readout, data) {
    this.canvas = canvas;
    this.readout = readout;
    this.wave = unpackWave(data);
    this.whole = { from: data.from, to: data.to };
    this.view = this.whole;
    this.highlight = null;
    canvas.style.height = `${heightOfWave(this.wave)}px`;
    this.listenToKeys();
    this.listenToPointer();
    this.listenToLayout();
  }

  /** Shows a range, or as near to it as the capture allows. */
  show(from, to) {
    const { whole } = this;
    const wanted = Math.max(to - from, FEWEST_SAMPLES);
    const length = Math.min(wanted, whole.to - whole.from);
    const centredStart = (from + to - length) / 2;
    const start = clamp(centredStart, whole.from, whole.to - length);
    this.view = { from: start, to: start + length };
    this.draw();
  }

  showAll() {
    this.show(this.whole.from, this.whole.to);
  }

  /** Highlights a range, and shows it with `context` times its length on each side. */
  follow(from, to, context) {
    this.highlight = { from, to };
    const margin = Math.max(to - from, FEWEST_SAMPLES) * context;
    this.show(from - margin, to + margin);
  }

  zoomIn() {
    this.zoom(STEP_ZOOM);
  }

  zoomOut() {
    this.zoom(1 / STEP_ZOOM);
  }

  /** Zooms around the point that lies at a share of the view. */
  zoom(factor, share = 0.5) {
    const pivot = sampleAt(this.view, share);
    const before = (pivot - this.view.from) / factor;
    const after = (this.view.to - pivot) / factor;
    this.show(pivot - before, pivot + after);
  }

  pan(share) {
    const { from, to } = this.view;
    const distance = share * (to - from);
    this.show(from + distance, to + distance);
  }

  draw() {
    new WavePainter(this.canvas, this.wave, this.view).paint(this.highlight);
    const from = this.view.from / this.wave.rate;
    const to = this.view.to / this.wave.rate;
    const resolution = (to - from) * READOUT_RESOLUTION;
    this.readout.value = `${formatSeconds(from, resolution)} to ${formatSeconds(to, resolution)}`;
  }

  listenToKeys() {
    const actions = {
      "+": () => this.zoomIn(),
      "=": () => this.zoomIn(),
      "-": () => this.zoomOut(),
      ArrowLeft: () => this.pan(-KEY_PAN),
      ArrowRight: () => this.pan(KEY_PAN),
    };
    this.canvas.addEventListener("keydown", (event) => {
      // With Ctrl, plus and minus are the browser's own zoom.
      const action = actions[event.key];
      if (!action || event.ctrlKey) return;

      event.preventDefault();
      action();
    });
  }

  listenToPointer() {
    const { canvas } = this;
    const plotWidth = () => canvas.clientWidth - NAME_WIDTH;
    const shareAt = (event) => Math.max(0, event.offsetX - NAME_WIDTH) / plotWidth();
    const onWheel = (event) => {
      // Someone who only scrolls past the waveform must not be caught by it.
      if (!event.ctrlKey && document.activeElement !== canvas) return;

      event.preventDefault();
      this.zoom(event.deltaY < 0 ? WHEEL_ZOOM : 1 / WHEEL_ZOOM, shareAt(event));
    };
    canvas.addEventListener("wheel", onWheel, { passive: false });
    canvas.addEventListener("dblclick", (event) => this.zoom(DOUBLE_CLICK_ZOOM, shareAt(event)));

    let lastX = 0;
    canvas.addEventListener("pointerdown", (event) => {
      lastX = event.clientX;
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      const isDragging = canvas.hasPointerCapture(event.pointerId);
      if (isDragging) this.pan((lastX - event.clientX) / plotWidth());
      lastX = event.clientX;
    });
  }

  /** A canvas does not follow the style sheet, so it is drawn again when its size or the colours change. */
  listenToLayout() {
    new ResizeObserver(() => this.draw()).observe(this.canvas);
    for (const query of ["(prefers-color-scheme: dark)", "print"]) {
      matchMedia(query).addEventListener("change", () => this.draw());
    }
  }
}
