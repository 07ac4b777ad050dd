import {$, h} from './ui.js';

const BATCH_MS = 80;
const MAX_BATCH = 5000; // a hidden tab's timers hardly run
const MAX_SUGGESTED = 200;

const details = entry => sbimock.renderDetails($('details'), entry);
const diagram = sbimock.createDiagram($('diagram'), {onSelect: details});
const seen = new Set();
let pending = [], timer = null, stale = false, since = 0;
details(null);

function flush() {
  clearTimeout(timer);
  timer = null;
  if (stale) {
    diagram.clear();
    seen.clear();
    $('seen').replaceChildren();
  }
  if (stale || pending.length) {
    $('diagram').hidden = !pending.length;
    $('welcome').hidden = pending.length > 0;
  }
  for (const {ue} of pending) {
    if (!ue || seen.has(ue) || seen.size >= MAX_SUGGESTED) continue;
    seen.add(ue);
    $('seen').append(h('option', '', ue));
  }
  diagram.add(pending);
  pending = [];
  stale = false;
}

// restart empties the flow. What follows comes after the entry numbered seq.
export function restart(seq) {
  since = seq;
  pending = [];
  stale = true;
  timer ??= setTimeout(flush, BATCH_MS);
}

export function add(entry) {
  if (pending.push(entry) >= MAX_BATCH) flush();
  else timer ??= setTimeout(flush, BATCH_MS);
}

export function filterBy(text) {
  $('filter').value = text;
  $('filter').dispatchEvent(new Event('input'));
}

// shown is the journal's query for the flow on the page.
export function shown() {
  const ue = $('filter').value.trim();
  return {after: since, ...seen.has(ue) && {ue}};
}

$('filter').addEventListener('input', () => {
  const text = $('filter').value.trim();
  diagram.setFilter(text ? entry => entry.ue?.includes(text) || entry.operation === 'JournalGap' : null);
});
