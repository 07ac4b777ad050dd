const MAX_CHARACTERS = 64 << 20;

// Housekeeping is hidden by default, but never at the price of a finding.
function isHousekeeping(entry) {
  return !entry.findings?.length && (entry.from === 'nrf' || entry.to === 'nrf' || entry.operation === 'PFCPHeartbeat');
}

// createStore keeps the latest entries in the order in which they began.
function createStore(limit) {
  const bySeq = new Map();
  let items = [], characters = 0, dropped = 0, origin = Infinity;

  function add(entries) {
    for (const entry of entries) {
      if (bySeq.has(entry.seq)) continue;
      const item = {entry, time: Date.parse(entry.time), height: heightOf(plan(entry)), size: JSON.stringify(entry).length};
      bySeq.set(entry.seq, item);
      items.push(item);
      characters += item.size;
      if (item.time < origin) origin = item.time;
    }
    items.sort((a, b) => a.entry.order - b.entry.order || a.entry.seq - b.entry.seq);
    let old = 0;
    for (; items.length - old > limit || characters > MAX_CHARACTERS; old++) {
      bySeq.delete(items[old].entry.seq);
      characters -= items[old].size;
    }
    items = items.slice(old);
    dropped += old;
  }

  // layOut gives each entry that is shown its distance from the top, in em.
  function layOut(filter, showHousekeeping) {
    const wanted = filter ? items.filter(item => filter(item.entry)) : items;
    const shown = wanted.filter(item => !isHousekeeping(item.entry));
    const housekeeping = wanted.length - shown.length;
    const list = showHousekeeping ? wanted : shown;
    const firstUE = list.find(item => item.entry.ue)?.entry.ue;
    const several = list.some(({entry}) => entry.ue && entry.ue !== firstUE);
    const roles = new Set();
    let height = 0, previous = Infinity, ue;
    const rows = list.map(item => {
      const {entry, time} = item;
      const pause = time - previous >= LONG_PAUSE_MS ? time - previous : 0;
      const row = {item, top: height, pause, named: several && Boolean(entry.ue) && entry.ue !== ue};
      if (!isBanner(entry)) roles.add(entry.from).add(entry.to);
      height += item.height + (pause ? HEIGHT.pause : 0) + (row.named ? HEIGHT.label : 0);
      row.bottom = height;
      previous = time;
      ue = entry.ue;
      return row;
    });
    return {rows, height, roles, housekeeping, dropped, origin, total: items.length};
  }

  return {add, layOut, get: seq => bySeq.get(seq)?.entry};
}

// rowAt is the index of the first row that ends below y.
function rowAt(rows, y) {
  let low = 0, high = rows.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle].bottom <= y) low = middle + 1;
    else high = middle;
  }
  return low;
}
