// visible spells out control characters, and those that would turn the text around them.
function visible(text) {
  return text.replace(/(?![\t\n\r])[\p{Cc}\p{Bidi_Control}]/gu, c => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

// h makes an element. Strings among the children become text nodes, never markup.
function h(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  for (const child of children.flat()) if (child) element.append(typeof child === 'string' ? visible(child) : child);
  return element;
}

// switchTheme goes from light to dark or back, and returns the new theme.
function switchTheme() {
  const root = document.documentElement.dataset;
  const dark = root.theme ? root.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  return root.theme = dark ? 'light' : 'dark';
}

function roleName(role) {
  return role === 'sbimock' ? role : String(role).toUpperCase();
}

function duration(ms) {
  if (ms < 1000) return `${+ms.toFixed(1)} ms`;
  if (ms < 120e3) return `${+(ms / 1e3).toFixed(1)} s`;
  if (ms < 7200e3) return `${+(ms / 60e3).toFixed(1)} min`;
  return `${+(ms / 3600e3).toFixed(1)} h`;
}

function subject(entry) {
  return [entry.ue, entry.session && `session ${entry.session}`].filter(Boolean).join(', ');
}

// A notification has its cause in the request; any other exchange has it in the answer.
function causeInRequest(entry) {
  const json = entry.request?.json;
  if (!entry.cause || !json || entry.status >= 300) return false;
  return Object.values(json).includes(entry.cause) || json.statusInfo?.cause === entry.cause;
}

function unanswered(entry) {
  return !entry.status && !entry.response && Boolean(entry.request || entry.error);
}

// The class of an answer, with a sign for those who cannot tell the colours apart.
function grade(entry) {
  if (entry.error || unanswered(entry) || entry.status >= 500) return {tone: 'bad', sign: '✕'};
  if (entry.status >= 400) return {tone: 'warn', sign: '▲'};
  if (entry.status >= 300) return {tone: 'info', sign: '↪'};
  // PFCP has a cause in place of a status (TS 29.244 §8.2.1).
  const refused = !entry.status && entry.cause && entry.cause !== 'REQUEST_ACCEPTED';
  return refused ? {tone: 'warn', sign: '▲'} : {tone: 'good', sign: '✓'};
}

function answerText(entry) {
  const failure = [unanswered(entry) && 'no answer', entry.error].filter(Boolean).join(': ');
  const words = [entry.status, !causeInRequest(entry) && entry.cause, failure];
  return `${grade(entry).sign} ${words.filter(Boolean).join(' ') || 'answered'}`;
}

function badge(tone, text) {
  return h('span', `sd-badge sd-${tone}`, text);
}

function severityBadge(severity, count = 1) {
  const [tone, sign] = severity === 'violation' ? ['bad', '✕'] : ['warn', '▲'];
  return badge(tone, [sign, h('span', 'sd-word', count > 1 ? ` ${count} ${severity}s` : ` ${severity}`)]);
}
