// Gives each source its plots and their controls, when it is first shown.

const BINS = [['none', 0], ['2 min', 2], ['5 min', 5], ['10 min', 10], ['30 min', 30], ['2 h', 120], ['night', Infinity]];

// The widest bin of a folded curve, in cycles.
const WIDEST_PHASE_BIN = 0.05;

function overTime({ curves, form }) {
  const width = form.bin.value / 1440;
  const binKey = ({ day }) => {
    const { start } = runOf(nights, day) ?? {};
    return `${start} ${Math.floor((day - start) / width)}`;
  };
  return curvePlot(curves(), VIEWS[form.view.value], timeAxis(), width > 0 ? binKey : undefined);
}

// A dip is at the middle. Anything else is drawn for a cycle and a half from its maximum, so that no feature is cut.
function overPhase({ curves, form, data }) {
  const period = Number(form.period.value);
  const epoch = Number(data.epoch ?? firstDay);
  const first = data.duration > 0 ? -0.5 : -0.25;
  const cycles = row => (row.foldTime - epoch) / period - first;
  const axis = {
    label: `phase, for ${period} days from ` + (barycentric ? `BJD ${(epoch + 2400000.5).toFixed(4)}` : `MJD ${epoch.toFixed(4)}`),
    of: row => first + cycles(row) - Math.floor(cycles(row)), ticks: evenTicks, range: [first, data.duration > 0 ? 0.5 : 1.25], zoomKey: form,
  };
  const count = Math.round(1 / Math.min(WIDEST_PHASE_BIN, form.bin.value / 1440 / period));
  const plot = curvePlot(period > 0 ? curves() : [], VIEWS[form.view.value], axis, form.bin.value > 0 ? ({ x }) => Math.floor(x * count) : undefined);
  if (!(period > 0)) return { ...plot, label: 'Click a peak, or type a period', axis: { ...axis, label: 'phase' } };
  return { ...plot, points: plot.points.flatMap(point => [point, { ...point, x: point.x + 1 }]).sort((a, b) => !a.faint - !b.faint) };
}

function periodTicks([from, to], width) {
  if (to - from < 0.7) return evenTicks([10 ** from, 10 ** to], width / 2).map(({ at, text }) => ({ at: Math.log10(at), text }));
  const ticks = [];
  for (let power = Math.floor(from); power <= to; power++) {
    for (const digit of width / (to - from) > 130 ? [1, 2, 5] : [1]) {
      ticks.push({ at: power + Math.log10(digit), text: String(Number(`${digit}e${power}`)) });
    }
  }
  return ticks.filter(({ at }) => at >= from && at <= to);
}

function periodogram({ form, data }) {
  const points = unpackPeriodogram(data.power)
      .map(({ period, power }) => ({ x: Math.log10(period), y: power, period, note: `${Number(period.toPrecision(6))} days` }));
  return {
    axis: { label: 'period in days', ticks: periodTicks, range: span(points.map(point => point.x), 0.01), zoomKey: data },
    label: 'Lomb-Scargle power' + (filters.length > 1 ? ` in ${data.powerFilter}` : ''),
    joined: true, fromZero: true, mark: Math.log10(form.period.value), points,
    pick: ({ period }) => setPeriod(form, period),
  };
}

// Enough digits are kept to hold the phase to a thousandth over the whole series.
function setPeriod(form, period) {
  const digits = 4 + Math.max(0, Math.ceil(Math.log10((times.at(-1) - times[0]) / period)) || 0);
  form.period.value = period > 0 ? Number(period.toPrecision(Math.min(digits, 15))) : '';
  form.dispatchEvent(new Event('input'));
}

function addControls(holder, curves, data) {
  const form = holder.appendChild(document.getElementById('curve-controls').content.firstElementChild.cloneNode(true));
  form.view.append(...Object.entries(VIEWS).map(([key, { name }]) => new Option(name, key)));
  form.view.value = bestView(curves, data.duration > 0);
  form.bin.append(...BINS.map(([name, minutes]) => new Option(name, minutes)));
  form.periodogram.parentElement.hidden = !data.power;
  form.periodogram.checked = data.period > 0;
  for (const curve of filters.length > 1 ? curves : []) {
    const { colour, shape } = STYLES.get(curve.filter);
    const label = form.querySelector('.legend').appendChild(document.createElement('label'));
    curve.box = Object.assign(document.createElement('input'), { type: 'checkbox', checked: true });
    label.style.color = colour;
    label.append(curve.box, `${SYMBOLS[shape]} ${curve.filter}`);
  }
  form.addEventListener('submit', event => event.preventDefault());
  form.double.addEventListener('click', () => setPeriod(form, 2 * form.period.value));
  form.halve.addEventListener('click', () => setPeriod(form, form.period.value / 2));
  return form;
}

function equip(article) {
  const holder = article.querySelector('.curve');
  if (holder.source) return;
  const data = holder.dataset;
  const curves = [...holder.querySelectorAll('data')].map(element => unpackCurve(element.dataset))
      .sort((a, b) => filters.indexOf(a.filter) - filters.indexOf(b.filter));
  const form = addControls(holder, curves, data);
  const source = holder.source = { form, data, curves: () => curves.filter(curve => curve.box?.checked ?? true) };
  addPlot(holder, 'time', () => overTime(source));
  const phase = addPlot(holder, 'phase', () => overPhase(source));
  const power = addPlot(holder, 'power', () => periodogram(source));
  const update = () => {
    power.hidden = !(data.power && form.periodogram.checked);
    phase.hidden = power.hidden && !(form.period.value > 0);
    form.enlarge.textContent = article.classList.contains('large') ? 'Smaller' : 'Larger';
    redraw(article);
  };
  form.addEventListener('input', update);
  form.enlarge.addEventListener('click', () => { article.classList.toggle('large'); update(); });
  setPeriod(form, Number(data.period));
}

// The reader's own sources are large, and so is the first periodic star, or failing both, the first candidate.
const leading = [...document.querySelectorAll('#listed article:nth-child(-n + 10), #periodic article:first-child')];
for (const article of leading.length ? leading : [document.querySelector('article:not(.flagged)')]) article?.classList.add('large');

const approaching = new IntersectionObserver(
    changes => changes.forEach(({ target, isIntersecting }) => isIntersecting && equip(target)), { rootMargin: '800px' });
document.querySelectorAll('article').forEach(article => approaching.observe(article));
document.querySelectorAll('article:not([hidden])').forEach(equip);
