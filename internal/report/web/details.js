const MAX_COLOURED = 100000;

function table(pairs) {
  const rows = pairs.filter(([, value]) => value || value === '');
  return rows.length && h('dl', 'sd-fields', rows.flatMap(([name, value]) => [h('dt', '', name), h('dd', '', String(value))]));
}

function prettyJSON(value) {
  const text = JSON.stringify(value, null, 2);
  if (text.length > MAX_COLOURED) return h('pre', '', text);
  // Splitting on strings leaves them at the odd places.
  const pieces = text.split(/("(?:[^"\\]|\\.)*")/);
  return h('pre', '', pieces.map((piece, i) => i % 2 ? h('span', pieces[i + 1].startsWith(':') ? 'sd-key' : 'sd-string', piece) : piece));
}

function decodedFields(decoded) {
  return decoded && h('div', 'sd-decoded', h('strong', '', decoded.name),
    table([['session', decoded.session], ...(decoded.fields ?? []).map(f => [f.name, f.value])]), decodedFields(decoded.inner));
}

function binary(title, {hex = '', decoded}) {
  return h('div', 'sd-part', h('p', 'sd-caption', [...title, `${hex.length / 2} octets`].filter(Boolean).join(' · ')),
    decodedFields(decoded), hex && h('pre', 'sd-hex', hex.replace(/..(?!$)/g, '$& ')));
}

function half(title, message, line) {
  return message && h('section', '', h('h4', '', title),
    h('p', 'sd-start', line.filter(Boolean).join(' ')),
    table(Object.entries(message.headers ?? {})),
    message.json !== undefined && prettyJSON(message.json),
    message.text && h('pre', '', message.text),
    message.base64 && [h('p', 'sd-caption', 'Unreadable body, in base64'), h('pre', '', message.base64)],
    message.hex && binary([], message),
    (message.parts ?? []).map(part => binary([part.contentId, part.kind, part.contentType], part)));
}

function reasonOf(text) {
  const [, why, clause] = /^(.*)[[(]((?:TS|RFC) [^[\]()]*)[\])]$/s.exec(text) ?? [null, text];
  return h('p', 'sd-callout sd-call', h('span', '', why), clause && h('cite', '', clause));
}

function findingOf(finding) {
  return h('p', `sd-callout ${finding.severity === 'violation' ? 'sd-bad' : 'sd-warn'}`,
    h('span', '', severityBadge(finding.severity), ' ', h('code', '', finding.id)),
    h('span', '', finding.message), h('cite', '', finding.clause));
}

// renderDetails fills element with all that an entry holds, or with a hint if there is none.
function renderDetails(element, entry) {
  element.classList.add('sd-details');
  element.scrollTop = 0;
  if (!entry) {
    element.replaceChildren(h('p', 'sd-empty', 'Select a message to see its headers, body and decoded parts.'));
    return;
  }
  const {request, response} = entry;
  const inRequest = request?.parts?.some(part => part.hex === entry.hex);
  element.replaceChildren(h('div', '',
    h('p', 'sd-caption', entry.from === entry.to ? roleName(entry.from) : `${roleName(entry.from)} → ${roleName(entry.to)}`),
    h('h3', '', entry.operation, ' ', entry.status && badge(grade(entry).tone, `${grade(entry).sign} ${entry.status}`),
      ' ', entry.stubbed && badge('info', 'stub')),
    table([['cause', entry.cause], ['NAS cause', entry.nasCause && `#${entry.nasCause}`], ['UE', subject(entry) || null],
      ['began', entry.time.replace(/(\.\d{3})\d+/, '$1')], ['took', entry.durationMs && duration(entry.durationMs)], ['seq', entry.seq]]),
    entry.reason && reasonOf(entry.reason),
    entry.error && h('p', 'sd-callout sd-bad', h('strong', '', unanswered(entry) ? '✕ No answer' : '✕ Error'), h('span', '', entry.error)),
    (entry.findings ?? []).map(findingOf),
    (entry.hex || entry.decoded) && !inRequest && h('section', '', h('h4', '', 'Message'), binary([], entry)),
    half('Request', request, [request?.method, request?.url, request?.proto]),
    half('Response', response, [response?.url, response?.proto, entry.status])));
}
