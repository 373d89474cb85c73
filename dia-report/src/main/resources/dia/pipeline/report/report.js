'use strict';
// Blinks pictures, and filters the sources.

const controls = document.getElementById('controls');
controls.addEventListener('submit', event => event.preventDefault());

controls.addEventListener('input', () => {
  const wanted = controls.find.value.trim().toLowerCase();
  for (const source of document.querySelectorAll('article')) {
    source.hidden = !source.querySelector('h3').textContent.toLowerCase().includes(wanted)
        || (source.classList.contains('flagged') && !controls.flagged.checked);
  }
});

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
