export function clamp(value, lowest, highest) {
  return Math.max(lowest, Math.min(value, highest));
}

/** How many of some sorted numbers are at or below a value, which is also the index of the first one above it. */
export function countUpTo(sorted, value) {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (sorted[middle] <= value) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

/** The index of the last of some sorted numbers that is at or below a value, or -1. */
export function lastIndexUpTo(sorted, value) {
  return countUpTo(sorted, value) - 1;
}

/** Where a sample lies in a range of samples, from 0 at its start to 1 at its end. */
export function shareOf(range, sample) {
  return (sample - range.from) / (range.to - range.from);
}

export function sampleAt(range, share) {
  return range.from + share * (range.to - range.from);
}
