(() => {
  'use strict';
  const diagrams = new Map();

  // draw makes a scenario's diagram the first time that it is wanted.
  function draw(scenario) {
    const data = scenario.querySelector('script');
    if (!data || diagrams.has(scenario)) return diagrams.get(scenario);
    const entries = JSON.parse(data.textContent);
    const [flow, left, right] = ['div', 'div', 'aside'].map(tag => document.createElement(tag));
    flow.className = 'flow';
    right.tabIndex = 0;
    right.setAttribute('aria-label', 'The selected message');
    flow.append(left, right);
    scenario.append(flow);
    const diagram = sbimock.createDiagram(left, {follow: false, onSelect: entry => sbimock.renderDetails(right, entry)});
    diagram.add(entries);
    diagram.select(entries.find(e => e.findings?.length)?.seq);
    diagrams.set(scenario, diagram);
    return diagram;
  }

  function open(hash) {
    const scenario = document.getElementById(hash.slice(1));
    if (!scenario?.matches('.scenario')) return null;
    scenario.open = true;
    draw(scenario);
    return scenario;
  }

  for (const scenario of document.querySelectorAll('.scenario')) {
    scenario.addEventListener('toggle', () => scenario.open && draw(scenario));
    if (scenario.open) draw(scenario);
  }
  document.addEventListener('click', event => {
    const link = event.target.closest('a'), scenario = link && open(link.hash);
    if (!scenario || !diagrams.get(scenario)?.select(Number(link.dataset.seq))) return;
    event.preventDefault();
    scenario.querySelector('.flow').scrollIntoView();
    scenario.querySelector('[aria-current="true"]').focus({preventScroll: true});
  });
  addEventListener('hashchange', () => open(location.hash));
  open(location.hash)?.scrollIntoView();

  const theme = document.getElementById('theme');
  theme.hidden = false;
  theme.addEventListener('click', sbimock.switchTheme);
})();
