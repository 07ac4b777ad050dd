// A row is a stack of lines whose heights are known before it is drawn, in em.
// That is what lets the diagram draw only the rows in view.
const HEIGHT = {label: 1.45, small: 1.25, arrow: 0.6, pause: 2.2, padding: 0.9};
const LONG_PAUSE_MS = 1000;
const MAIN_LANES = ['ue', 'ran', 'amf', 'smf'];
const OTHER_LANES = ['upf', 'pcf', 'udm', 'nrf', 'lmf', 'smsf', 'sbimock'];

function isBanner(entry) {
  return entry.from === 'sbimock' && entry.to === 'sbimock';
}

// placeLanes gives each role its distance from the left, in percent.
function placeLanes(used, narrow) {
  const roles = [...new Set([...MAIN_LANES, ...OTHER_LANES.filter(role => used.has(role)), ...used])];
  const gapBefore = new Map([['ue', 0.35], ['ran', 0.8], ['amf', 1.5], ['smf', 2.2]]);
  let x = 0;
  const places = roles.map((role, i) => x += narrow ? (i ? 1 : 0.5) : gapBefore.get(role) ?? 0.8);
  return new Map(roles.map((role, i) => [role, 100 * places[i] / (x + 0.5)]));
}

function decodedNames(message) {
  const names = [];
  for (const part of message?.parts ?? []) {
    for (let d = part.decoded; d; d = d.inner) names.push(d.name);
  }
  return names.join(' · ');
}

// plan lists an entry's lines from the top. An arrow that goes back is the answer.
function plan(entry) {
  const lines = [];
  const add = (kind, text, style) => text && lines.push({kind, text, style});
  const note = entry.from === entry.to;
  const answered = Boolean(entry.request || entry.response || entry.status || entry.error);
  const cause = [(!answered || causeInRequest(entry)) && entry.cause, entry.nasCause && `#${entry.nasCause}`];
  lines.push({kind: 'label', text: entry.operation, style: 'sd-operation', badges: true});
  if (!note) lines.push({kind: 'arrow', style: answered ? 'sd-call' : 'sd-event'});
  add('small', entry.carries?.join(' · '), 'sd-carries');
  add('small', cause.filter(Boolean).join(' '), 'sd-cause sd-warn');
  if (answered) {
    const tone = `sd-${grade(entry).tone}`;
    add('label', answerText(entry), `sd-status ${tone}`);
    const broken = unanswered(entry) ? 'sd-broken' : '';
    if (!note) lines.push({kind: 'arrow', back: true, style: `sd-answer ${tone} ${broken}`});
    add('small', decodedNames(entry.response), 'sd-carries');
  }
  add('small', entry.reason, 'sd-reason');
  return lines;
}

function heightOf(lines) {
  return lines.reduce((sum, line) => sum + HEIGHT[line.kind], HEIGHT.padding);
}

function badges(entry) {
  const list = entry.stubbed ? [badge('info', 'stub')] : [];
  for (const severity of ['violation', 'warning']) {
    const count = (entry.findings ?? []).filter(f => f.severity === severity).length;
    if (count) list.push(severityBadge(severity, count));
  }
  return list;
}

// between centres content on a span. The spacers give way where it needs more room.
function between(left, right, content) {
  const before = h('span', 'sd-spacer'), after = h('span', 'sd-spacer');
  const middle = h('span', 'sd-middle', content);
  before.style.flexBasis = `${left}%`;
  after.style.flexBasis = `${100 - right}%`;
  middle.style.minWidth = `${right - left}%`;
  return h('span', 'sd-between', before, middle, after);
}

function drawText(line, entry) {
  const element = h('span', `sd-line sd-${line.kind}`, h('span', `sd-text ${line.style}`, line.text), line.badges && badges(entry));
  element.style.height = `${HEIGHT[line.kind]}em`;
  return element;
}

function drawArrow(line, from, to) {
  if (line.back) [from, to] = [to, from];
  const arrow = h('span', `sd-arrow ${line.style} ${from < to ? 'sd-right' : 'sd-left'}`);
  arrow.style.height = `${HEIGHT.arrow}em`;
  arrow.style.marginLeft = `${Math.min(from, to)}%`;
  arrow.style.width = `${Math.abs(to - from)}%`;
  return arrow;
}

function drawLines(entry, lanes) {
  const lines = plan(entry), from = lanes.get(entry.from), to = lanes.get(entry.to);
  if (entry.from === entry.to) {
    const note = h('span', 'sd-note', lines.map(line => drawText(line, entry)));
    if (isBanner(entry)) return between(0, 100, note);
    const pin = h('span', 'sd-pin'); // a wide note covers several lanes
    pin.style.left = `${from}%`;
    return [between(from, from, note), pin];
  }
  return lines.map(line => line.kind === 'arrow' ? drawArrow(line, from, to)
    : between(Math.min(from, to), Math.max(from, to), drawText(line, entry)));
}

// drawRow makes the element of a row that the store laid out.
function drawRow({item: {entry, time, height}, pause, named}, lanes, origin) {
  const stamp = `${((time - origin) / 1000).toFixed(time - origin < 100e3 ? 3 : 0)}s`;
  const button = h('button', 'sd-entry', h('span', 'sd-time', stamp), h('span', 'sd-track', drawLines(entry, lanes)));
  const route = entry.from === entry.to ? roleName(entry.from) : `${roleName(entry.from)} to ${roleName(entry.to)}`;
  const said = [stamp, route, subject(entry), ...plan(entry).map(line => line.text), ...badges(entry).map(b => b.textContent)];
  button.type = 'button';
  button.dataset.seq = entry.seq;
  button.setAttribute('aria-label', said.filter(Boolean).join(', ').slice(0, 600));
  button.style.height = `${height}em`;
  const strip = (className, text, em) => {
    const element = h('div', className, h('span', 'sd-text', text));
    element.style.height = `${em}em`;
    return element;
  };
  return h('div', 'sd-row', pause && strip('sd-pause', `${duration(pause)} later`, HEIGHT.pause),
    named && strip('sd-subject', entry.ue, HEIGHT.label), button);
}
