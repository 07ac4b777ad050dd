import {call} from './api.js';
import {edit, idOf} from './editor.js';
import {$, coalesce, h, setText} from './ui.js';

const PAGE = 50;
const TICK_MS = 100;
const POLL_MS = 2000; // a change by another client may leave no entry
const TONES = {connected: 'good', idle: 'plain', inactive: 'info', deregistered: 'warn'};

let offset = 0, chosen, state = {ues: []}, fetched = 0;
let rows = new Map(); // by the UE's id, kept between refreshes for the sake of focus

function newRow(id) {
  const radio = Object.assign(h('input'), {type: 'radio', name: 'ue', value: id});
  const cm = h('span'), about = h('small'), paging = h('small', 'paging');
  return {radio, cm, about, paging, node: h('label', 'item', radio, h('b', '', id), cm, about, paging)};
}

function drawCountdowns() {
  const now = Date.parse(state.now) + (state.clock === 'manual' ? 0 : performance.now() - fetched);
  for (const [id, row] of rows) {
    const {attempt, attempts, ends, stored} = state.paging?.[id] ?? {};
    const left = Math.max(0, Date.parse(ends) - now);
    setText(row.paging, [attempt && `Paging ${attempt} of ${attempts}`,
      attempt && ends && `${left < 120e3 ? `${(left / 1000).toFixed(1)} s` : sbimock.duration(left)} left`,
      stored && `${stored} stored`].filter(Boolean).join(' · '));
  }
}

function draw() {
  const {ues, total} = state, ids = ues.map(idOf);
  if (ids.join() !== [...rows.keys()].join()) {
    rows = new Map(ids.map(id => [id, newRow(id)]));
    $('ue-list').replaceChildren(...[...rows.values()].map(row => row.node));
  }
  if (!rows.has(chosen)) chosen = ids[0];
  for (const ue of ues) {
    const row = rows.get(idOf(ue)), cm = ue.cm ?? 'connected';
    row.radio.checked = idOf(ue) === chosen;
    row.cm.className = `sd-badge sd-${TONES[cm]}`;
    setText(row.cm, cm);
    const sessions = ue.sessions?.length && `${ue.sessions.length > 1 ? 'sessions' : 'session'} ${ue.sessions.map(s => s.id).join(', ')}`;
    setText(row.about, row.node.title = [ue.description, sessions, ue.ongoing && `${ue.ongoing} ongoing`].filter(Boolean).join(' · '));
  }
  setText($('range'), total > PAGE ? `${offset + 1}–${offset + ues.length} of ${total}` : String(total));
  $('previous').hidden = $('next').hidden = total <= PAGE;
  $('previous').disabled = offset === 0;
  $('next').disabled = offset + PAGE >= total;
  $('clock').hidden = state.clock !== 'manual';
  setText($('now'), new Date(state.now).toISOString().slice(11, 21));
  drawCountdowns();
  edit(ues.find(ue => idOf(ue) === chosen), refreshUEs);
}

export const refreshUEs = coalesce(async () => {
  const answer = await call('GET', `ues?offset=${offset}&limit=${PAGE}`);
  if (offset > 0 && offset >= answer.total) return turnTo(0);
  state = {...answer, ues: answer.ues ?? []};
  fetched = performance.now();
  draw();
}, 150);

function turnTo(first) {
  offset = Math.max(0, first);
  refreshUEs();
}

$('previous').addEventListener('click', () => turnTo(offset - PAGE));
$('next').addEventListener('click', () => turnTo(offset + PAGE));
$('ue-list').addEventListener('change', event => {
  chosen = event.target.value;
  draw();
});
setInterval(drawCountdowns, TICK_MS);
setInterval(() => document.hidden || refreshUEs(), POLL_MS);
