// Unpacks the page's data, and keeps the panel, plots, timeline and waveform on the same entry.

import { countUpTo, lastIndexUpTo, shareOf } from "./numbers.js";
import { Player } from "./player.js";
import { Timeline } from "./timeline.js";
import { Waveform } from "./waveform.js";

// How much waveform is shown on each side of something, in multiples of its length.
const ENTRY_CONTEXT = 0.08;
const FAULT_CONTEXT = 2.5;
const SAMPLE_CONTEXT = 20;

const data = await unpackData(byId("data").textContent);

// The style sheet hides the controls until now, and they must have their size before the waveform is drawn.
document.documentElement.classList.add("ready");

const timeline = new Timeline(byId("timeline"), jump);
const player = byId("panel") ? new Player(byId("panel"), data, timeline, choose) : null;
const waveform = new Waveform(byId("wave"), byId("view"), data);
const faults = timeline.indicesOfKind("fault");
listenToButtons();
showOpeningView();

function byId(id) {
  return document.getElementById(id);
}

async function unpackData(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const json = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
  return new Response(json).json();
}

/** Brings every part of the page to one entry. */
function choose(index) {
  timeline.select(index);
  player?.show(index);
  showInWaveform(index);
  markInPlots(data.starts[index]);
}

/** The same at the reader's wish, which also stops the playing. */
function jump(index) {
  player?.pause();
  choose(index);
}

function showInWaveform(index) {
  const context = faults.includes(index) ? FAULT_CONTEXT : ENTRY_CONTEXT;
  waveform.follow(data.starts[index], data.ends[index], context);
}

function markInPlots(sample) {
  for (const line of document.querySelectorAll(".plot .now")) {
    const { width, height } = line.ownerSVGElement.viewBox.baseVal;
    line.setAttribute("d", `M${width * shareOf(data, sample)} 0v${height}`);
  }
}

/** After the last fault comes the first again. */
function jumpToNextFault() {
  const faultsPassed = countUpTo(faults, timeline.selected);
  jump(faults[faultsPassed % faults.length]);
}

/** Shows the place that a finding points to, where there need not be an entry. */
function jumpToSample(sample) {
  const index = lastIndexUpTo(data.starts, sample);
  if (index >= 0) jump(index);
  if (data.starts[index] !== sample) waveform.follow(sample, sample, SAMPLE_CONTEXT);
  byId("waveform").scrollIntoView({ block: "end" });
}

function listenToButtons() {
  byId("zoom-in").addEventListener("click", () => waveform.zoomIn());
  byId("zoom-out").addEventListener("click", () => waveform.zoomOut());
  byId("zoom-all").addEventListener("click", () => waveform.showAll());
  byId("next-fault").addEventListener("click", jumpToNextFault);
  byId("next-fault").disabled = faults.length === 0;
  for (const button of document.querySelectorAll("[data-sample]")) {
    button.addEventListener("click", () => jumpToSample(Number(button.dataset.sample)));
  }
}

/** The panel opens on the first key screen, and the waveform on the first fault. */
function showOpeningView() {
  const firstStill = document.querySelector(".still");
  if (data.starts.length > 0) choose(firstStill ? Number(firstStill.dataset.entry) : 0);
  if (faults.length > 0) showInWaveform(faults[0]);
  waveform.draw();
}
