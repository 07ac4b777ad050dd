const OVERSCAN_EM = 20;
const NARROW_EM = 38;

// createDiagram draws journal entries in element, which needs a height or a max-height.
function createDiagram(element, {onSelect, follow = true, limit = 20000, empty = 'No messages.'} = {}) {
  const toggle = h('input'), toggleText = h('span'), count = h('span');
  const toggleLabel = h('label', 'sd-toggle', toggle, toggleText);
  const heads = h('div', 'sd-heads'), rails = h('div', 'sd-rails'), list = h('div', 'sd-list');
  const canvas = h('div', 'sd-canvas', rails, list), nothing = h('p', 'sd-empty');
  const scroller = h('div', 'sd-scroller', h('div', 'sd-top', heads), canvas, nothing);
  toggle.type = 'checkbox';
  list.setAttribute('role', 'group');
  list.setAttribute('aria-label', 'Sequence diagram');
  element.classList.add('sd');
  element.replaceChildren(scroller, h('div', 'sd-bar', count, toggleLabel));

  const drawn = new Map(); // by seq
  let store = createStore(limit), view = store.layOut(), lanes, lanesKey;
  let filter = null, selected = null, atEnd = true;

  const em = () => parseFloat(getComputedStyle(canvas).fontSize) || 16;
  const indexOf = seq => view.rows.findIndex(row => row.item.entry.seq === seq);
  const seqOf = target => Number(target?.closest?.('.sd-entry')?.dataset.seq);
  const focused = () => list.contains(document.activeElement) ? seqOf(document.activeElement) : null;

  function drawLanes() {
    const narrow = element.clientWidth < NARROW_EM * em();
    element.classList.toggle('sd-narrow', narrow);
    lanes = placeLanes(view.roles, narrow);
    const key = JSON.stringify([...lanes]);
    if (key === lanesKey) return;
    lanesKey = key;
    const each = make => [...lanes].map(([role, x]) => {
      const made = make(role);
      made.style.left = `${x}%`;
      return made;
    });
    heads.replaceChildren(...each(role => h('span', role === 'smf' ? 'sd-head sd-smf' : 'sd-head', roleName(role))));
    rails.replaceChildren(...each(() => h('span', 'sd-rail')));
  }

  // paint keeps the rows in view, and the focused one, in the document.
  function paint() {
    const top = scroller.scrollTop / em(), height = Math.min(scroller.clientHeight, innerHeight * 2) / em();
    const rows = view.rows.slice(rowAt(view.rows, top - OVERSCAN_EM), rowAt(view.rows, top + height + OVERSCAN_EM) + 1);
    const focus = focused(), held = focus === null ? null : view.rows[indexOf(focus)];
    if (held && !rows.includes(held)) rows.splice(held.top < top ? 0 : rows.length, 0, held);
    const look = row => [lanesKey, view.origin, row.pause, row.named].join();
    const wanted = new Map(rows.map(row => [row.item.entry.seq, row]));
    for (const [seq, old] of drawn) {
      if (wanted.has(seq) && look(wanted.get(seq)) === old.look) continue;
      old.node.remove();
      drawn.delete(seq);
    }
    const tabStop = wanted.has(selected) ? selected : view.rows[rowAt(view.rows, top)]?.item.entry.seq;
    let next = list.firstChild;
    for (const [seq, row] of wanted) {
      if (!drawn.has(seq)) drawn.set(seq, {node: list.insertBefore(drawRow(row, lanes, view.origin), next), look: look(row)});
      const {node} = drawn.get(seq), button = node.lastChild;
      node.style.top = `${row.top}em`;
      button.tabIndex = seq === tabStop ? 0 : -1;
      button.setAttribute('aria-current', seq === selected);
      next = node.nextSibling;
    }
    if (focus !== focused()) drawn.get(focus)?.node.lastChild.focus({preventScroll: true});
  }

  function noteEnd() {
    if (scroller.clientHeight) atEnd = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < 8;
  }

  function refresh() {
    noteEnd();
    const anchor = view.rows[rowAt(view.rows, scroller.scrollTop / em())], before = scroller.scrollTop;
    view = store.layOut(filter, toggle.checked);
    canvas.style.height = `${view.height}em`;
    nothing.hidden = view.rows.length > 0;
    nothing.textContent = view.total ? 'Every message is hidden.' : empty;
    toggleLabel.hidden = !view.housekeeping;
    toggleText.textContent = `NRF and heartbeats (${view.housekeeping})`;
    count.textContent = (view.rows.length < view.total ? `${view.rows.length} of ` : '') +
      `${view.total} ${view.total === 1 ? 'entry' : 'entries'}` + (view.dropped ? `, ${view.dropped} older dropped` : '');
    drawLanes();
    const moved = anchor && view.rows[indexOf(anchor.item.entry.seq)];
    if (follow && atEnd) scroller.scrollTop = scroller.scrollHeight;
    else if (moved && before && moved.top !== anchor.top) scroller.scrollTop = before + (moved.top - anchor.top) * em();
    paint();
  }

  // select marks an entry and scrolls to it. It reports whether the entry is shown.
  function select(seq) {
    const entry = store.get(seq);
    if (entry && isHousekeeping(entry) && !toggle.checked) {
      toggle.checked = true;
      refresh();
    }
    const row = view.rows[indexOf(seq)];
    selected = row ? seq : null;
    if (row) {
      const lowest = canvas.offsetTop + row.bottom * em() - scroller.clientHeight;
      scroller.scrollTop = Math.min(row.top * em(), Math.max(scroller.scrollTop, lowest));
    }
    paint();
    onSelect?.(row ? entry : null);
    return Boolean(row);
  }

  list.addEventListener('click', event => {
    const seq = seqOf(event.target);
    if (!Number.isNaN(seq)) select(seq);
  });
  list.addEventListener('keydown', event => {
    const at = indexOf(seqOf(event.target)), last = view.rows.length - 1;
    const to = {ArrowUp: at - 1, ArrowDown: at + 1, PageUp: at - 8, PageDown: at + 8, Home: 0, End: last}[event.key];
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const {seq} = view.rows[Math.max(0, Math.min(to, last))].item.entry;
    select(seq);
    drawn.get(seq)?.node.lastChild.focus({preventScroll: true});
  });
  toggle.addEventListener('change', refresh);
  scroller.addEventListener('scroll', () => {
    noteEnd();
    paint();
  }, {passive: true});
  new ResizeObserver(() => {
    drawLanes();
    if (follow && atEnd) scroller.scrollTop = scroller.scrollHeight;
    paint();
  }).observe(element);
  refresh();

  return {
    select,
    add(entries) {
      store.add(entries);
      refresh();
    },
    setFilter(keep) {
      filter = keep;
      refresh();
    },
    clear() {
      store = createStore(limit);
      refresh();
      if (selected !== null) select(null);
    },
  };
}
