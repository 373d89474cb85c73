'use strict';
// Blinks pictures, and filters the sources.

const controls = document.getElementById('controls');
controls.addEventListener('submit', event => event.preventDefault());

// A series shows the first few of each group, so that what follows is within reach. A pair's groups come last, and are whole.
const FIRST_FEW = document.getElementById('frames') ? { listed: 10, periodic: 6, candidates: 6 } : {};

function showSources() {
  const wanted = controls.find.value.trim().toLowerCase();
  document.body.classList.toggle('with-flagged', controls.flagged.checked);
  for (const group of document.querySelectorAll('.group')) {
    const room = { true: 0, false: 0 };
    let left = 0;
    for (const source of group.querySelectorAll('article')) {
      const flagged = source.classList.contains('flagged');
      const matches = source.querySelector('h3').textContent.toLowerCase().includes(wanted)
          && (!flagged || controls.flagged.checked);
      const beyond = matches && !group.dataset.whole && ++room[flagged] > FIRST_FEW[group.id];
      source.hidden = (!matches || beyond) && location.hash !== `#${source.id}`;
      left += beyond && source.hidden;
    }
    Object.assign(group.querySelector('.more'), { hidden: left === 0, textContent: `Show ${left} more` });
  }
}

controls.addEventListener('input', showSources);
for (const button of document.querySelectorAll('.more')) {
  button.addEventListener('click', () => { button.parentElement.dataset.whole = 'yes'; showSources(); });
}
addEventListener('hashchange', () => { showSources(); document.getElementById(location.hash.slice(1))?.scrollIntoView(); });
showSources();

document.getElementById('marks')?.addEventListener('change', event => {
  document.getElementById('field').dataset.marks = event.target.value;
});

// A click swaps the reference and the target, or steps the difference through all three.
const originals = new WeakMap();
document.addEventListener('click', event => {
  const figure = event.target.closest('.picture')?.parentElement;
  if (!figure || event.target.closest('a')) return;
  const row = [...figure.parentElement.children];
  for (const each of row.filter(each => !originals.has(each))) {
    originals.set(each, { address: each.querySelector('img').src, caption: each.lastElementChild.textContent });
  }
  const own = row.indexOf(figure);
  const next = (Number(figure.dataset.shown ?? own) + 1) % (own < 2 ? 2 : 3);
  figure.dataset.shown = next;
  figure.querySelector('img').src = originals.get(row[next]).address;
  figure.lastElementChild.textContent = originals.get(row[next]).caption;
});
