const LABEL_WIDTH = 92;
const AXIS_HEIGHT = 24;
const ROW_HEIGHT = 28;
const FEWEST_SAMPLES = 8;

/** How many of some sorted numbers are at or below a value. */
export function countUpTo(sorted, value) {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function runningSum(steps, start) {
  let sum = start;
  return Float64Array.from(steps, (step) => {
    sum += step;
    return sum;
  });
}

function unpackRow({ name, spans }) {
  const column = (offset) => spans.filter((_, index) => index % 3 === offset);
  const starts = runningSum(column(0), 0);
  return { name, starts, ends: column(1).map((length, index) => starts[index] + length), labels: column(2) };
}

/** The channels and annotation rows on a canvas. Drawing costs per pixel, however many edges are in view. */
export class Waveform {
  constructor(canvas, readout, data) {
    Object.assign(this, { canvas, readout, data, from: data.from, to: data.to, marked: null });
    this.pages = data.pages.map((page) => ({ ...page, edges: page.steps.map((steps) => runningSum(steps, page.from)) }));
    this.rows = data.rows.map(unpackRow);
    this.warnings = new Set(data.warnings);
    canvas.style.height = `${AXIS_HEIGHT + ROW_HEIGHT * (data.channels.length + this.rows.length) + 8}px`;
    this.listen();
  }

  show(from, to) {
    const span = Math.min(Math.max(to - from, FEWEST_SAMPLES), this.data.to - this.data.from);
    this.from = Math.max(this.data.from, Math.min((from + to - span) / 2, this.data.to - span));
    this.to = this.from + span;
    this.draw();
  }

  /** Marks a stretch, and shows it with some of what surrounds it. */
  follow(start, end, margin) {
    this.marked = [start, end];
    const room = Math.max(end - start, FEWEST_SAMPLES) * margin;
    this.show(start - room, end + room);
  }

  zoom(factor, share = 0.5) {
    const pivot = this.from + share * (this.to - this.from);
    this.show(pivot - (pivot - this.from) / factor, pivot + (this.to - pivot) / factor);
  }

  pan(share) {
    const step = share * (this.to - this.from);
    this.show(this.from + step, this.to + step);
  }

  listen() {
    const { canvas } = this;
    const plotWidth = () => canvas.clientWidth - LABEL_WIDTH;
    const shareAt = (event) => Math.max(0, event.offsetX - LABEL_WIDTH) / plotWidth();
    const keys = { "+": () => this.zoom(2), "=": () => this.zoom(2), "-": () => this.zoom(0.5), ArrowLeft: () => this.pan(-0.2), ArrowRight: () => this.pan(0.2) };
    let lastX = 0;
    canvas.addEventListener("keydown", (event) => {
      if (!keys[event.key] || event.ctrlKey) return;
      event.preventDefault();
      keys[event.key]();
    });
    canvas.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && document.activeElement !== canvas) return;
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.4 : 1 / 1.4, shareAt(event));
    }, { passive: false });
    canvas.addEventListener("dblclick", (event) => this.zoom(4, shareAt(event)));
    canvas.addEventListener("pointerdown", (event) => {
      lastX = event.clientX;
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      if (canvas.hasPointerCapture(event.pointerId)) this.pan((lastX - event.clientX) / plotWidth());
      lastX = event.clientX;
    });
    new ResizeObserver(() => this.draw()).observe(canvas);
    for (const query of ["(prefers-color-scheme: dark)", "print"]) matchMedia(query).addEventListener("change", () => this.draw());
  }

  x(sample) {
    return LABEL_WIDTH + ((Math.min(Math.max(sample, this.from), this.to) - this.from) / (this.to - this.from)) * (this.width - LABEL_WIDTH);
  }

  draw() {
    const { canvas, data } = this;
    const style = getComputedStyle(canvas);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const pen = canvas.getContext("2d");
    Object.assign(this, { pen, width, pixel: (this.to - this.from) / Math.max(1, width - LABEL_WIDTH), colour: (name) => style.getPropertyValue(`--${name}`) });
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { font: `12px ${this.colour("mono")}`, textBaseline: "middle", fillStyle: this.colour("selected"), globalAlpha: 0.5 });
    if (this.marked) pen.fillRect(this.x(this.marked[0]), AXIS_HEIGHT, Math.max(1, this.x(this.marked[1]) - this.x(this.marked[0])), height);
    pen.globalAlpha = 1;
    this.drawAxis(height);
    const pages = this.pages.filter((page) => page.to >= this.from && page.from <= this.to);
    [...data.channels, ...this.rows.map((row) => row.name)].forEach((name, place) => {
      const top = AXIS_HEIGHT + place * ROW_HEIGHT + 5;
      pen.fillStyle = this.colour("faint");
      pen.fillText(name, 8, top + 10, LABEL_WIDTH - 14);
      if (place >= data.channels.length) this.drawRow(this.rows[place - data.channels.length], top);
      else for (const page of pages) this.drawLine(page, place, top);
    });
    if (pages.length === 0) pen.fillText("The waveform is left out here. Make a report with --from and --to.", LABEL_WIDTH + 8, AXIS_HEIGHT + 15);
    this.readout.value = `${this.seconds(this.from)} to ${this.seconds(this.to)}`;
  }

  seconds(sample, step = (this.to - this.from) / this.data.rate / 100) {
    return `${(sample / this.data.rate).toFixed(Math.min(12, Math.max(0, -Math.floor(Math.log10(step) + 1e-9))))} s`;
  }

  drawAxis(height) {
    const least = (120 * this.pixel) / this.data.rate;
    const step = [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(least))).find((size) => size >= least);
    for (let tick = Math.ceil(this.from / this.data.rate / step); tick * step * this.data.rate < this.to; tick++) {
      const sample = tick * step * this.data.rate;
      this.pen.fillStyle = this.colour("rule");
      this.pen.fillRect(Math.round(this.x(sample)), 6, 1, height);
      this.pen.fillStyle = this.colour("faint");
      this.pen.fillText(this.seconds(sample, step), this.x(sample) + 5, 13);
    }
  }

  drawLine(page, channel, top) {
    const { pen } = this;
    const edges = page.edges[channel];
    const y = (count) => top + ((page.levels[channel] + count) % 2 ? 0.5 : 18.5);
    let next = countUpTo(edges, this.from);
    pen.beginPath();
    pen.moveTo(this.x(page.from), y(next));
    while (next < edges.length && edges[next] <= this.to) {
      const x = Math.round(this.x(edges[next])) + 0.5;
      pen.lineTo(x, y(next));
      pen.lineTo(x, y(next + 1));
      next = countUpTo(edges, edges[next] + this.pixel);
      pen.lineTo(x, y(next));
    }
    pen.lineTo(this.x(page.to), y(next));
    pen.strokeStyle = this.colour("accent");
    pen.stroke();
  }

  drawRow(row, top) {
    const { pen } = this;
    const [plain, warning, ink] = ["span", "span-warning", "ink"].map(this.colour);
    for (let index = Math.max(0, countUpTo(row.starts, this.from) - 1); row.starts[index] <= this.to; ) {
      const left = this.x(row.starts[index]);
      const width = this.x(row.ends[index]) - left;
      if (row.ends[index] >= this.from) {
        pen.fillStyle = this.warnings.has(row.labels[index]) ? warning : plain;
        pen.fillRect(left, top - 1, Math.max(1.5, width - 1), 22);
        const text = width > 9 && this.data.labels[row.labels[index]].find((candidate) => pen.measureText(candidate).width + 4 <= width);
        pen.fillStyle = ink;
        if (text) pen.fillText(text, left + (width - pen.measureText(text).width) / 2, top + 10);
      }
      index = Math.max(index + 1, width < 1 ? countUpTo(row.starts, row.starts[index] + this.pixel) : 0);
    }
  }
}
