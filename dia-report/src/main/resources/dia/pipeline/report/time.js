// The frames of the series, and the axis that all plots over time share.

const epochs = (() => {
  const keys = [...document.querySelectorAll('#frames th')].map(cell => cell.dataset.key);
  return [...document.querySelectorAll('#frames tbody tr')].map(({ cells }, index) => {
    const text = key => cells[keys.indexOf(key)]?.textContent ?? '';
    const epoch = { order: index + 1 };
    for (const key of ['name', 'filter', 'chip', 'status']) epoch[key] = text(key);
    for (const key of ['mjd', 'bjd', 'seconds', 'airmass', 'fwhm', 'transparency', 'sky']) epoch[key] = parseFloat(text(key));
    return epoch;
  });
})();
const measured = epochs.filter(epoch => epoch.status !== 'failed');
const barycentric = measured.every(epoch => Number.isFinite(epoch.bjd));
for (const epoch of epochs) epoch.foldTime = barycentric ? epoch.bjd - 2400000.5 : epoch.mjd;

const ascending = values => values.filter(Number.isFinite).sort((a, b) => a - b);
const median = values => { const sorted = ascending(values); return sorted[sorted.length >> 1] ?? NaN; };

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return [...groups.values()];
}

// The range of some values, with a margin.
function span(values, margin = 0.05) {
  const sorted = ascending(values);
  if (sorted.length === 0) return [0, 1];
  const room = margin * (sorted.at(-1) - sorted[0]) || 0.05 * Math.abs(sorted[0]) || 0.5;
  return [sorted[0] - room, sorted.at(-1) + room];
}

// The multiples of a round step, of at least the given size, that lie between two values.
function multiples(from, to, least) {
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * [1, 2, 5, 10].find(factor => factor * decade >= least);
  const decimals = Math.max(0, Math.min(20, -Math.floor(Math.log10(step) + 1e-9)));
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step)
      .map(at => ({ at, text: Math.abs(at) < 1e8 && decimals < 8 ? at.toFixed(decimals) : String(Number(at.toPrecision(6))) }));
}

const TICK_SPACING = 62;
const evenTicks = ([from, to], width) => multiples(from, to, (to - from) * TICK_SPACING / width);

// A run is a night, or in a sparse series a season. Days are counted from the first whole MJD.
const times = ascending([...new Set(measured.map(epoch => epoch.mjd))]);
const firstDay = Math.floor(times[0] ?? 0);

function runsApartBy(gap) {
  const found = [];
  for (const day of times.map(time => time - firstDay)) {
    if (day - found.at(-1)?.end <= gap) Object.assign(found.at(-1), { end: day, count: found.at(-1).count + 1 });
    else found.push({ start: day, end: day, count: 1 });
  }
  return found;
}

const nights = runsApartBy(0.3);
const runs = runsApartBy(Math.max(0.3, 10 * median(times.slice(1).map((time, i) => time - times[i])) || 0));
const runOf = (list, day) => list.findLast(run => run.start <= day + 1e-9) ?? list[0];

const observed = runs.reduce((sum, run) => sum + run.end - run.start, 0) || 1;
const seam = observed * Math.min(0.012, 0.1 / runs.length);
runs.reduce((place, run) => (run.place = place) + run.end - run.start + 3 * seam, 0);

function closedTicks([from, to], width) {
  const least = (to - from) * TICK_SPACING / width;
  const kept = [];
  for (const { start, end, place } of runs) {
    const inside = multiples(start + Math.max(-seam, from - place), Math.min(end + seam, start + to - place), least);
    for (const { at, text } of inside.length ? inside : [{ at: (start + end) / 2, text: ((start + end) / 2).toFixed(1) }]) {
      const tick = { at: at - start + place, text };
      if (tick.at >= from && tick.at <= to && !(tick.at - kept.at(-1)?.at < 0.6 * least)) kept.push(tick);
    }
  }
  return kept;
}

// An axis places a point that has a day and an order.
function timeAxis() {
  const date = new Date((firstDay - 40587) * 864e5);
  const label = `days from MJD ${firstDay}` + (isNaN(date) ? '' : ` (${date.toISOString().split('T')[0]}, 0 h UTC)`);
  const axis = {
    order: { label: 'frame number', of: point => point.order, ticks: (xs, width) => evenTicks(xs, width).filter(tick => tick.at % 1 === 0) },
    time: { label, of: point => point.day, ticks: evenTicks },
    closed: {
      label: label + (runs.length > 1 ? ', with the gaps closed' : ''),
      of: ({ day }) => { const run = runOf(runs, day); return day - run?.start + run?.place; },
      ticks: closedTicks,
      gaps: runs.slice(1).map(run => [run.place - 2 * seam, run.place - seam]),
    },
  }[controls.axis.value];
  return { ...axis, zoomKey: 'time', range: span(measured.map(epoch => axis.of(moment(epoch))), 0.015) };
}

const moment = epoch => ({ day: epoch.mjd - firstDay, order: epoch.order, foldTime: epoch.foldTime });

// With a few frames a night, the change from night to night is what there is to see, and closing gaps would distort it.
const filters = [...new Set(measured.map(epoch => epoch.filter))];
controls.axis.value = measured.some(epoch => !Number.isFinite(epoch.mjd)) ? 'order'
    : median(runs.map(run => run.count)) >= 6 * filters.length || times.length >= 10 * filters.length * runs.length ? 'closed' : 'time';
