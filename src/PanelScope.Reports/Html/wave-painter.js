import { clamp, countUpTo, lastIndexUpTo, shareOf } from "./numbers.js";

// Sizes are in CSS pixels. The names of the rows are to the left of the plot, and the time axis is above it.
export const NAME_WIDTH = 92;
const NAME_LEFT = 8;
const NAME_ROOM = 78;
const AXIS_HEIGHT = 24;
const ROW_HEIGHT = 28;
const ROW_PADDING = 5;
const BOTTOM_PADDING = 8;

const LEAST_TICK_SPACING = 120;
const TICK_TOP = 6;
const TICK_TEXT_INDENT = 5;
const TICK_TEXT_Y = 13;

// Within a row. A line one pixel wide is sharp only in the middle of a pixel.
const HALF_PIXEL = 0.5;
const HIGH_Y = HALF_PIXEL;
const LOW_Y = 18 + HALF_PIXEL;
const TEXT_Y = 10;
const BOX_Y = -1;
const BOX_HEIGHT = 22;
const BOX_GAP = 1;
const LEAST_BOX_WIDTH = 1.5;
const LEAST_WIDTH_FOR_TEXT = 9;
const TEXT_PADDING = 4;

const MAX_DECIMALS = 12;
const LEFT_OUT_NOTE = "The waveform is left out here. Make a report of this stretch alone.";

export function heightOfWave(wave) {
  return AXIS_HEIGHT + ROW_HEIGHT * (wave.channels.length + wave.rows.length) + BOTTOM_PADDING;
}

/** A time with just enough decimals to show a resolution. Both are in seconds. */
export function formatSeconds(seconds, resolution) {
  // Without the nudge, rounding could put an exact power of ten in the decade below.
  const decade = Math.floor(Math.log10(resolution) + 1e-9);
  return `${seconds.toFixed(clamp(-decade, 0, MAX_DECIMALS))} s`;
}

/** The first step of the series 1, 2, 5, 10, 20.. that is no smaller than a size. */
function roundStepUp(size) {
  const decade = 10 ** Math.floor(Math.log10(size));
  return [1, 2, 5, 10].map((digit) => digit * decade).find((step) => step >= size);
}

function topOfRow(index) {
  return AXIS_HEIGHT + index * ROW_HEIGHT + ROW_PADDING;
}

/** Paints one view of the channels and annotation rows. It costs per pixel, however many edges are in view. */
export class WavePainter {
  constructor(canvas, wave, view) {
    this.canvas = canvas;
    this.wave = wave;
    this.view = view;
    this.pen = canvas.getContext("2d");
    this.style = getComputedStyle(canvas);
    this.height = canvas.clientHeight;
    this.plotWidth = canvas.clientWidth - NAME_WIDTH;
    this.samplesPerPixel = (view.to - view.from) / Math.max(1, this.plotWidth);
  }

  /** Paints everything, with a range of samples highlighted if one is given. */
  paint(highlight) {
    const { wave, view } = this;
    const pages = wave.pages.filter((page) => page.to >= view.from && page.from <= view.to);
    this.clear();
    if (highlight) this.paintHighlight(highlight);
    this.paintAxis();

    for (const [channel, name] of wave.channels.entries()) {
      const top = topOfRow(channel);
      this.paintName(name, top);
      for (const page of pages) this.paintTrace(page, channel, top);
    }

    for (const [index, row] of wave.rows.entries()) {
      const top = topOfRow(wave.channels.length + index);
      this.paintName(row.name, top);
      this.paintAnnotations(row, top);
    }

    if (pages.length === 0) this.pen.fillText(LEFT_OUT_NOTE, NAME_WIDTH + NAME_LEFT, topOfRow(0) + TEXT_Y);
  }

  /** One of the style sheet's variables, which follow the colour scheme. */
  theme(name) {
    return this.style.getPropertyValue(`--${name}`);
  }

  x(sample) {
    const visible = clamp(sample, this.view.from, this.view.to);
    return NAME_WIDTH + shareOf(this.view, visible) * this.plotWidth;
  }

  clear() {
    const { canvas, pen } = this;

    // Setting the size empties the canvas and resets the pen.
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = this.height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `12px ${this.theme("mono")}`;
    pen.textBaseline = "middle";
  }

  paintHighlight({ from, to }) {
    const { pen } = this;
    const left = this.x(from);
    const width = Math.max(1, this.x(to) - left);
    pen.fillStyle = this.theme("selected");
    pen.globalAlpha = 0.5;
    pen.fillRect(left, AXIS_HEIGHT, width, this.height);
    pen.globalAlpha = 1;
  }

  paintAxis() {
    const { pen, view } = this;
    const { rate } = this.wave;
    const step = roundStepUp((LEAST_TICK_SPACING * this.samplesPerPixel) / rate);
    const firstTick = Math.ceil(view.from / rate / step);
    for (let tick = firstTick; tick * step * rate < view.to; tick++) {
      const seconds = tick * step;
      const x = this.x(seconds * rate);
      pen.fillStyle = this.theme("rule");
      pen.fillRect(Math.round(x), TICK_TOP, 1, this.height);
      pen.fillStyle = this.theme("faint");
      pen.fillText(formatSeconds(seconds, step), x + TICK_TEXT_INDENT, TICK_TEXT_Y);
    }
  }

  paintName(name, top) {
    this.pen.fillStyle = this.theme("faint");
    this.pen.fillText(name, NAME_LEFT, top + TEXT_Y, NAME_ROOM);
  }

  paintTrace(page, channel, top) {
    const { pen, view } = this;
    const edges = page.edges[channel];
    const yAfter = (edgeCount) => {
      const isHigh = (page.levels[channel] + edgeCount) % 2 === 1;
      return top + (isHigh ? HIGH_Y : LOW_Y);
    };

    let next = countUpTo(edges, view.from);
    pen.beginPath();
    pen.moveTo(this.x(page.from), yAfter(next));
    while (next < edges.length && edges[next] <= view.to) {
      const x = Math.round(this.x(edges[next])) + HALF_PIXEL;
      pen.lineTo(x, yAfter(next));
      pen.lineTo(x, yAfter(next + 1));

      // One upright line stands for all the edges in its pixel.
      next = countUpTo(edges, edges[next] + this.samplesPerPixel);
      pen.lineTo(x, yAfter(next));
    }
    pen.lineTo(this.x(page.to), yAfter(next));
    pen.strokeStyle = this.theme("accent");
    pen.stroke();
  }

  paintAnnotations(row, top) {
    const { view } = this;
    const colours = { plain: this.theme("span"), warning: this.theme("span-warning"), ink: this.theme("ink") };
    let index = Math.max(0, lastIndexUpTo(row.starts, view.from));
    while (index < row.starts.length && row.starts[index] <= view.to) {
      const left = this.x(row.starts[index]);
      const width = this.x(row.ends[index]) - left;
      if (row.ends[index] >= view.from) this.paintBox(row.labels[index], { left, top, width }, colours);

      // A box thinner than a pixel stands for all that start in that pixel.
      index = width < 1 ? countUpTo(row.starts, row.starts[index] + this.samplesPerPixel) : index + 1;
    }
  }

  paintBox(label, { left, top, width }, colours) {
    const { pen, wave } = this;
    pen.fillStyle = wave.warnings.has(label) ? colours.warning : colours.plain;
    pen.fillRect(left, top + BOX_Y, Math.max(LEAST_BOX_WIDTH, width - BOX_GAP), BOX_HEIGHT);
    pen.fillStyle = colours.ink;
    if (width <= LEAST_WIDTH_FOR_TEXT) return;

    // A label's texts go from the longest to the shortest.
    const text = wave.labels[label].find((each) => pen.measureText(each).width + TEXT_PADDING <= width);
    if (!text) return;

    const indent = (width - pen.measureText(text).width) / 2;
    pen.fillText(text, left + indent, top + TEXT_Y);
  }
}
