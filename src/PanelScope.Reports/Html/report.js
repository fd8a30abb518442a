import { Player } from "./player.js";
import { Timeline } from "./timeline.js";
import { countUpTo, Waveform } from "./waveform.js";

const byId = (id) => document.getElementById(id);

async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).json();
}

const data = await unpack(byId("data").textContent);
document.documentElement.classList.add("ready");
const timeline = new Timeline(byId("timeline"), (index) => jump(index));
const player = byId("panel") && new Player(byId("panel"), data, timeline, choose);
const waveform = new Waveform(byId("wave"), byId("view"), data);
const faults = timeline.indices((row) => row.className === "fault");

/** Brings every part of the page to one entry. */
function choose(index) {
  timeline.select(index);
  player?.show(index);
  waveform.follow(data.starts[index], data.ends[index], faults.includes(index) ? 2.5 : 0.08);
  for (const line of document.querySelectorAll(".plot .now")) {
    const { width, height } = line.ownerSVGElement.viewBox.baseVal;
    line.setAttribute("d", `M${(width * (data.starts[index] - data.from)) / (data.to - data.from)} 0v${height}`);
  }
}

function jump(index) {
  player?.pause();
  choose(index);
}

byId("zoom-in").addEventListener("click", () => waveform.zoom(2));
byId("zoom-out").addEventListener("click", () => waveform.zoom(0.5));
byId("zoom-all").addEventListener("click", () => waveform.show(data.from, data.to));
byId("next-fault").disabled = faults.length === 0;
byId("next-fault").addEventListener("click", () => jump(faults[countUpTo(faults, timeline.selected) % faults.length]));
for (const button of document.querySelectorAll("[data-sample]")) {
  button.addEventListener("click", () => {
    const sample = Number(button.dataset.sample);
    const index = countUpTo(data.starts, sample) - 1;
    if (index >= 0) jump(index);
    if (data.starts[index] !== sample) waveform.follow(sample, sample, 20);
    byId("waveform").scrollIntoView({ block: "end" });
  });
}

// The panel opens on its first telling screen, and the waveform on the first fault.
if (data.starts.length > 0) choose(Number(document.querySelector(".still")?.dataset.entry ?? 0));
if (faults.length > 0) waveform.follow(data.starts[faults[0]], data.ends[faults[0]], 2.5);
waveform.draw();
