// Undoes the packing of PageData.cs, which writes sample numbers as differences.

// An annotation is three numbers: its start after the one before, its length, and the index of its label.
const NUMBERS_IN_SPAN = 3;

function runningSum(steps, start) {
  let sum = start;
  return Float64Array.from(steps, (step) => {
    sum += step;
    return sum;
  });
}

function unpackPage({ from, to, levels, steps }) {
  const edges = steps.map((channelSteps) => runningSum(channelSteps, from));
  return { from, to, levels, edges };
}

function unpackRow({ name, spans }) {
  const column = (offset) => spans.filter((_, index) => index % NUMBERS_IN_SPAN === offset);
  const starts = runningSum(column(0), 0);
  const ends = column(1).map((length, index) => starts[index] + length);
  return { name, starts, ends, labels: column(2) };
}

/** The channels and annotation rows of the page's data, with whole sample numbers. */
export function unpackWave(data) {
  return {
    rate: data.rate,
    channels: data.channels,
    pages: data.pages.map(unpackPage),
    rows: data.rows.map(unpackRow),
    labels: data.labels,
    warnings: new Set(data.warnings),
  };
}
