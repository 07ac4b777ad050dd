import {call} from './api.js';
import {filterBy} from './flow.js';
import {play} from './play.js';
import {$, attempt, h, setText} from './ui.js';

export const idOf = ue => ue.supi ?? ue.pei;

// Each control stands for one key of ues[]. A choice's first value is the default.
const CONTROLS = [
  {key: 'cm', label: 'CM state', in: 'fields', values: ['connected', 'idle', 'inactive', 'deregistered']},
  {
    key: 'paging', label: 'Next paging', in: 'fields', values: ['respond', 'timeout', 'reject', 'fail'],
    read: paging => paging?.[0]?.outcome, write: outcome => [{outcome}],
  },
  {key: 'ongoing', label: 'Ongoing', in: 'fields', values: ['', 'registration', 'handover', 'service-request']},
  {key: 'reachability', label: 'Power saving', values: ['', 'mico', 'edrx']},
  {key: 'non3gppCm', label: 'Non-3GPP', values: ['deregistered', 'connected', 'idle']},
  {key: 'notResponding', label: 'Not responding'},
  {key: 'nonAllowedArea', label: 'Non-allowed area'},
  {key: 'pagingRestriction', label: 'Paging restricted', write: on => on ? {} : null},
  {key: 'async', label: 'Asynchronous transfer'},
  {key: 'ranRefuses', label: 'RAN refuses'},
];

let id, changed;

function makeControl({key, label, values, in: place = 'more', read = value => value, write = value => value || null}) {
  const input = values ? h('select', '', values.map(value => new Option(value || 'none', value))) : Object.assign(h('input'), {type: 'checkbox'});
  const property = values ? 'value' : 'checked';
  let known; // what the mock last said: a refresh with no news must not undo a choice being made
  input.name = key;
  input.addEventListener('change', () => attempt(`change ${id}`, async () => {
    try {
      await call('PATCH', `ues/${encodeURIComponent(id)}`, {[key]: write(input[property])});
    } finally {
      known = undefined;
      changed();
    }
  }));
  $(place).append(values ? h('label', '', label, input) : h('label', 'flag', input, label));
  return ue => {
    const value = values ? read(ue[key]) ?? values[0] : Boolean(ue[key]);
    if (value !== known) input[property] = known = value;
  };
}
const controls = CONTROLS.map(makeControl);

const tickOnly = () => $('only').checked = $('filter').value === id;

// edit shows a UE in the controls, which call onChange once they have changed it.
export function edit(ue, onChange) {
  $('editor').hidden = !ue;
  if (!ue) return;
  const other = idOf(ue) !== id;
  id = idOf(ue);
  changed = onChange;
  setText($('chosen'), id);
  for (const show of controls) show(ue);
  if (other && $('only').checked) filterBy(id);
}

$('filter').addEventListener('input', tickOnly);
$('only').addEventListener('change', () => filterBy($('only').checked ? id : ''));
$('steps').addEventListener('click', async ({target}) => {
  if (!target.value) return;
  const perSession = !['idle', 'serviceRequest'].includes(target.value);
  if (perSession && !$('session').reportValidity()) return;
  await play(target.textContent, 'steps', [{[target.value]: {ue: id, ...perSession && {session: $('session').valueAsNumber}}}]);
  changed();
});
