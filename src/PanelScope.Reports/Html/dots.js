const LEFTMOST_BIT = 0x80;

/** Gives its outline to each path that came as bits: rows from the top, in base64, each padded to whole bytes. */
export function unpackDots(parent) {
  for (const path of parent.querySelectorAll("path[data-dots]")) {
    path.setAttribute("d", runsOf(atob(path.dataset.dots), Number(path.dataset.width)));
  }
}

/** A rectangle for each run of set bits, as DotPaths.Runs draws them. */
function runsOf(bytes, width) {
  const bytesInRow = Math.ceil(width / 8);
  const isSet = (x, y) => bytes.charCodeAt(y * bytesInRow + Math.floor(x / 8)) & (LEFTMOST_BIT >> (x % 8));
  const runs = [];
  for (let y = 0; y < bytes.length / bytesInRow; y++) {
    let length = 0;
    for (let x = 0; x <= width; x++) {
      if (x < width && isSet(x, y)) {
        length++;
      } else if (length > 0) {
        runs.push(`M${x - length} ${y}h${length}v1h-${length}z`);
        length = 0;
      }
    }
  }
  return runs.join("");
}
