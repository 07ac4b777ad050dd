import {$, fromFragment, pause, recall, remember} from './ui.js';

const RETRY_MS = [250, 1000, 2000, 5000];

let token, entered;

function useToken(value) {
  token = /^[ -~]+$/.test(value ?? '') ? value : ''; // nothing else fits in a header
  remember('sessionStorage', 'token', token);
}
useToken(fromFragment('token') ?? recall('sessionStorage', 'token'));

export const hasToken = () => Boolean(token);

// askForToken shows one dialog, however many calls wait for it.
function askForToken() {
  return entered ??= new Promise(resolve => {
    $('refusal').textContent = token ? 'That token was refused. Try another.' : 'Enter the token that sbimock was started with.';
    $('login').showModal();
    $('login').onclose = () => entered && $('login').showModal(); // nothing works without it
    $('login').onsubmit = event => {
      event.preventDefault();
      useToken($('token').value.trim());
      event.target.reset();
      entered = null;
      $('login').close();
      resolve();
    };
  });
}

// request returns a good answer, or throws the problem in words.
export async function request(method, path, body) {
  const sent = token, headers = {};
  if (sent) headers.Authorization = `Bearer ${sent}`;
  if (body) headers['Content-Type'] = 'application/json';
  const response = await fetch(`api/v1/${path}`, {method, headers, body: body && JSON.stringify(body), cache: 'no-store'})
    .catch(() => { throw new Error('sbimock does not answer. Is it still running?'); });
  if (response.ok) return response;
  if (response.status === 401) {
    if (sent === token) await askForToken();
    return request(method, path, body);
  }
  const problem = await response.json().catch(() => ({}));
  throw new Error(problem.detail || problem.title || `the answer was ${response.status}`);
}

export async function call(method, path, body) {
  const text = await (await request(method, path, body)).text();
  return text ? JSON.parse(text) : null;
}

// follow reads the journal for good. Each connection reads it from the start,
// since a mock that was restarted numbers its entries anew.
export async function follow({onOpen, onEntry, onLost}) {
  for (let failures = 0; ; failures++) {
    try {
      const reader = (await request('GET', 'journal/stream')).body.pipeThrough(new TextDecoderStream()).getReader();
      failures = 0;
      onOpen();
      for (let rest = '', chunk; !(chunk = await reader.read()).done;) {
        const lines = chunk.value.split('\n');
        lines[0] = rest + lines[0];
        rest = lines.pop();
        for (const line of lines) if (line.startsWith('data:')) onEntry(JSON.parse(line.slice(5)));
      }
      onLost('The stream ended.');
    } catch (error) {
      onLost(error.message);
    }
    await pause(RETRY_MS[failures] ?? RETRY_MS.at(-1));
  }
}
