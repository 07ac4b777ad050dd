import {call} from './api.js';
import {$, attempt, h, setText} from './ui.js';

let library = [], loaded = {}, latest = 0, ownReset = false;

function show(tone, mark, ...words) {
  $('result').className = `sd-${tone}`;
  $('result').replaceChildren(h('span', 'sd-badge', mark), h('div', '', words));
}

function forgetResult() {
  latest++;
  $('result').replaceChildren();
}

// noteReset takes away the result of a flow that is gone. A play's own reset may be heard of after its result.
export function noteReset() {
  if (!ownReset) forgetResult();
  ownReset = false;
}

// play posts steps, or a scenario's name, and shows how the latest play ended.
export function play(title, path, steps) {
  const mine = ++latest;
  show('call', 'Playing', title);
  return attempt(`play ${title}`, async () => {
    const answer = await call('POST', path, steps).catch(error => {
      if (mine !== latest) return;
      forgetResult();
      throw error;
    });
    if (mine !== latest) return;
    const results = answer.results ?? [], at = results.findIndex(result => result.status !== 'passed');
    if (at < 0) return show('good', '✓ Passed', title, results.length > 1 && `, ${results.length} steps`);
    const {step, status, message} = results[at];
    show(...status === 'failed' ? ['bad', '✕ Failed'] : ['warn', `▲ ${status}`],
      `${title}, step ${at + 1}: `, h('code', '', JSON.stringify(step)), message && h('pre', '', message));
  });
}

export function playNamed(name) {
  ownReset = true;
  return play(name, `library/${encodeURIComponent(name)}/play`);
}

export const playLoaded = () => play(loaded.name || 'the scenario', 'steps', loaded.steps ?? []);

function drawLibrary() {
  const words = $('search').value.toLowerCase().split(/\s+/);
  const found = library.filter(({name, description}) => words.every(word => `${name} ${description}`.toLowerCase().includes(word)));
  $('scenarios').replaceChildren(...found.map(({name, description}) => {
    const button = h('button', 'item', h('b', '', name), h('span', 'play', 'Play'), h('small', '', description));
    button.value = name;
    button.title = description;
    return button;
  }));
  if (!found.length) $('scenarios').append(h('p', 'none', 'No scenario matches.'));
}

export async function loadLibrary() {
  library = (await call('GET', 'library')).scenarios;
  drawLibrary();
}

export async function loadScenario() {
  loaded = await call('GET', 'scenario');
  setText($('scenario'), loaded.name || 'Flow');
  setText($('description'), $('description').title = loaded.description ?? '');
  $('replay').hidden = !loaded.steps?.length;
}

$('search').addEventListener('input', drawLibrary);
$('scenarios').addEventListener('click', event => {
  const button = event.target.closest('button');
  if (!button) return;
  playNamed(button.value);
  $('stage').scrollIntoView({block: 'nearest'});
});
$('replay').addEventListener('click', () => attempt('replay', async () => {
  ownReset = true;
  await call('POST', 'reset');
  await playLoaded();
}));
