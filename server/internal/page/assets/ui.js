export const {h} = sbimock;
export const $ = id => document.getElementById(id);

// setText leaves the same text alone, so that a selection in it lasts and it is not read out again.
export function setText(element, text) {
  const shown = sbimock.visible(String(text));
  if (element.textContent !== shown) element.textContent = shown;
}

// attempt does what the user asked for, and says so if that fails.
export async function attempt(what, action) {
  $('error').hidden = true;
  try {
    await action();
  } catch (error) {
    $('error').hidden = false;
    $('error').firstChild.textContent = `Could not ${what}: ${error.message}`;
  }
}
$('error').lastChild.addEventListener('click', () => $('error').hidden = true);

export const pause = ms => new Promise(resolve => setTimeout(resolve, ms));

// coalesce makes calls that arrive while action runs, or rests, into one more run.
export function coalesce(action, restMs) {
  let running = false, wanted = false;
  return async () => {
    wanted = true;
    if (running) return;
    for (running = true; wanted; await pause(restMs)) {
      wanted = false;
      await action().catch(() => {}); // the connection's state tells of it
    }
    running = false;
  };
}

// A browser may refuse storage. The page then forgets on a reload.
export function recall(storage, key) {
  try { return window[storage].getItem(key); } catch { return null; }
}

export function remember(storage, key, value) {
  try { window[storage].setItem(key, value); } catch { /* as above */ }
}

// fromFragment takes a parameter out of the address, so that it is neither shown nor used twice.
export function fromFragment(name) {
  const parts = location.hash.slice(1).split('&'), found = parts.find(part => part.split('=')[0] === name);
  if (found === undefined) return null;
  const rest = parts.filter(part => part !== found).join('&');
  history.replaceState(null, '', location.pathname + (rest && `#${rest}`));
  return new URLSearchParams(found.replaceAll('+', '%2B')).get(name);
}
