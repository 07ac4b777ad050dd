import {call, follow, hasToken, request} from './api.js';
import * as flow from './flow.js';
import {loadLibrary, loadScenario, noteReset, playLoaded, playNamed} from './play.js';
import {refreshUEs} from './ues.js';
import {$, attempt, coalesce, fromFragment, h, recall, remember, setText} from './ui.js';

const FIRST_SCENARIO = 'paging-timeout';
const refreshScenario = coalesce(loadScenario, 150);
let playOnOpen = fromFragment('play') !== null;

function showConnection(tone, text, why = '') {
  Object.assign($('connection'), {className: `sd-${tone}`, title: why});
  setText($('connection'), text);
}

async function start() {
  await Promise.all([loadLibrary(), loadScenario()]);
  if (!playOnOpen) return;
  playOnOpen = false;
  // Any site can link here, so a link must not disturb a mock that is in use.
  if (!(await call('GET', 'journal')).entries.some(entry => entry.ue)) await playLoaded();
}

follow({
  onOpen() {
    showConnection('good', 'Live');
    setText($('curl'), `curl -X POST ${hasToken() ? '-H "Authorization: Bearer $TOKEN" ' : ''}` +
      new URL(`api/v1/library/${FIRST_SCENARIO}/play`, location.href));
    flow.restart(0);
    refreshUEs();
    attempt('read the scenarios', start);
  },
  onEntry(entry) {
    if (entry.operation === 'Reset') {
      flow.restart(entry.seq);
      noteReset();
      refreshScenario();
    } else {
      flow.add(entry);
    }
    refreshUEs();
  },
  onLost: why => showConnection('bad', 'Reconnecting', why),
});

$('first').addEventListener('click', () => playNamed(FIRST_SCENARIO));
$('reset').addEventListener('click', () => attempt('reset', () => call('POST', 'reset')));
$('clock').addEventListener('click', ({target}) => target.value && attempt('advance the clock', async () => {
  await call('POST', 'clock', {advance: target.value});
  refreshUEs();
}));
$('copy').addEventListener('click', async () => {
  getSelection().selectAllChildren($('curl'));
  // Plain HTTP off loopback has no clipboard.
  const copied = await navigator.clipboard?.writeText($('curl').textContent).then(() => true, () => false);
  $('copy').textContent = copied ? 'Copied' : 'Selected';
});

// A plain link could not carry the token.
for (const link of document.querySelectorAll('a[download]')) {
  link.addEventListener('click', event => {
    event.preventDefault();
    attempt(`export ${link.textContent}`, async () => {
      const query = new URLSearchParams({...Object.fromEntries(new URL(link.href).searchParams), ...flow.shown()});
      const href = URL.createObjectURL(await (await request('GET', `journal?${query}`)).blob());
      Object.assign(h('a'), {href, download: link.download}).click();
      setTimeout(() => URL.revokeObjectURL(href), 60e3);
    });
  });
}

const root = document.documentElement.dataset;
root.theme = recall('localStorage', 'theme') ?? '';
$('theme').addEventListener('click', () => remember('localStorage', 'theme', sbimock.switchTheme()));
