// Draws the light curves and the conditions on one shared axis. Only plots near the screen hold a canvas.

const INK = { axis: '#555', text: '#1a1a1a', trusted: '#1c6db5', flagged: '#e08a1e', zero: '#ccc', zoom: '#1c6db522' };
const MARGIN = { left: 68, right: 10, top: 16, bottom: 32 };

const number = cell => cell.textContent === '' ? NaN : Number(cell.textContent);
const epochs = [...document.querySelectorAll('#frames tbody tr')].map(({ cells }, index) => ({
  name: cells[0].textContent, status: cells[1].textContent, order: index + 1,
  mjd: number(cells[2]), fwhm: number(cells[3]), scale: number(cells[4]), sky: number(cells[5]),
}));
const times = epochs.map(epoch => epoch.mjd).filter(Number.isFinite);
const firstDay = Math.floor(times.reduce((a, b) => Math.min(a, b), Infinity));
if (epochs.some(epoch => epoch.status !== 'failed' && !Number.isFinite(epoch.mjd))) controls.axis.value = 'order';

let zoom = null;
const plots = new Map();
const visible = new Set();

function abscissa() {
  const period = Number(controls.period.value);
  if (period > 0) return { label: `phase from MJD ${firstDay}`, of: epoch => (epoch.mjd - firstDay) / period % 1 };
  if (controls.axis.value === 'order') return { label: 'frame number', of: epoch => epoch.order };
  return { label: `MJD − ${firstDay}`, of: epoch => epoch.mjd - firstDay };
}

// The packing is described in PackedCurve.java.
function lightCurve({ low, step, error, reference, zero, points }) {
  const bytes = Uint8Array.from(atob(points), letter => letter.charCodeAt(0));
  const magnitudes = controls.value.value === 'mag';
  const unpacked = epochs.map((epoch, i) => {
    const flux = bytes[4 * i + 3] ? Number(low) + step * (bytes[4 * i] * 256 + bytes[4 * i + 1]) : NaN;
    const sigma = error * 2 ** (bytes[4 * i + 2] / 24);
    const total = flux + Number(reference);
    return {
      epoch, flagged: bytes[4 * i + 3] === 2,
      y: !magnitudes ? flux : total > sigma ? zero - 2.5 * Math.log10(total) : NaN,
      error: magnitudes ? 1.0857 * sigma / total : sigma,
    };
  });
  return { label: magnitudes ? 'magnitude' : 'difference flux', reversed: magnitudes, points: unpacked };
}

function span(values) {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  const low = finite.reduce((a, b) => Math.min(a, b));
  const high = finite.reduce((a, b) => Math.max(a, b));
  const margin = 0.05 * (high - low) || 0.05 * Math.abs(low) || 0.5;
  return [low - margin, high + margin];
}

function ticks([from, to], most) {
  const least = Math.abs(to - from) / Math.max(2, most);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * [1, 2, 5, 10].find(factor => factor * decade >= least);
  const first = Math.ceil(Math.min(from, to) / step);
  const count = Math.floor(Math.max(from, to) / step) - first + 1;
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

function line(pen, colour, x1, y1, x2, y2) {
  pen.strokeStyle = colour;
  pen.beginPath();
  pen.moveTo(x1, y1);
  pen.lineTo(x2, y2);
  pen.stroke();
}

function drawAxes(pen, { width, height, xs, ys, toX, toY }, xLabel, yLabel) {
  pen.fillStyle = INK.text;
  pen.textAlign = 'center';
  for (const tick of ticks(xs, width / 80)) {
    line(pen, INK.axis, toX(tick), height, toX(tick), height + 4);
    pen.fillText(tick, toX(tick), height + 15);
  }
  pen.fillText(xLabel, width / 2, height + 29);
  pen.textAlign = 'right';
  for (const tick of ticks(ys, height / 20)) {
    line(pen, tick === 0 ? INK.zero : INK.axis, -4, toY(tick), tick === 0 ? width : 0, toY(tick));
    pen.fillText(tick, -6, toY(tick) + 4);
  }
  pen.textAlign = 'left';
  pen.fillText(yLabel, 0, -5);
  pen.strokeStyle = INK.axis;
  pen.strokeRect(0, 0, width, height);
}

// Trustworthy points set the range of a light curve. A point beyond it is drawn hollow, on the edge.
function layOut(holder, series, across) {
  const width = holder.clientWidth - MARGIN.left - MARGIN.right;
  const height = holder.clientHeight - MARGIN.top - MARGIN.bottom;
  const xs = zoom ?? span(epochs.map(across.of));
  const points = series.points.map(point => ({ ...point, x: across.of(point.epoch) }))
      .filter(({ x, y }) => Number.isFinite(y) && x >= xs[0] && x <= xs[1]);
  const trusted = points.filter(point => !point.flagged);
  const ruling = !series.whole && 2 * trusted.length >= points.length ? trusted : points;
  const ys = span(ruling.flatMap(({ y, error }) => [y - error, y + error]));
  if (series.reversed) ys.reverse();
  return {
    width, height, xs, ys, points,
    toX: x => width * (x - xs[0]) / (xs[1] - xs[0]),
    toY: y => height * Math.max(0, Math.min(1, (ys[1] - y) / (ys[1] - ys[0]))),
  };
}

function draw(holder, pointer) {
  const series = plots.get(holder)();
  const across = abscissa();
  const layout = layOut(holder, series, across);
  const { width, height, points, toX, toY } = layout;
  const canvas = holder.firstChild ?? holder.appendChild(document.createElement('canvas'));
  canvas.width = holder.clientWidth * devicePixelRatio;
  canvas.height = holder.clientHeight * devicePixelRatio;
  const pen = canvas.getContext('2d');
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.translate(MARGIN.left + 0.5, MARGIN.top + 0.5);
  pen.font = '11px sans-serif';
  drawAxes(pen, layout, across.label, series.label + (points.length ? '' : ': no values'));
  for (const { x, y, error, flagged } of points) {
    pen.fillStyle = flagged ? INK.flagged : INK.trusted;
    line(pen, pen.fillStyle + '77', toX(x), toY(y - error), toX(x), toY(y + error));
    pen.beginPath();
    pen.arc(toX(x), toY(y), points.length > 200 ? 1.4 : 2.4, 0, 2 * Math.PI);
    if (toY(y) === 0 || toY(y) === height) pen.stroke(); else pen.fill();
  }
  if (pointer?.from !== undefined) {
    pen.fillStyle = INK.zoom;
    pen.fillRect(pointer.from, 0, pointer.x - pointer.from, height);
  } else if (pointer && points.length) {
    const distance = ({ x, y }) => Math.hypot(toX(x) - pointer.x, toY(y) - pointer.y);
    const { x, y, error, epoch, flagged } = points.reduce((a, b) => distance(b) < distance(a) ? b : a);
    pen.strokeStyle = pen.fillStyle = INK.text;
    pen.strokeRect(toX(x) - 4, toY(y) - 4, 8, 8);
    pen.textAlign = 'right';
    const value = Number(y.toPrecision(5)) + (error ? ` ± ${Number(error.toPrecision(2))}` : '');
    pen.fillText(`${epoch.name}: ${value}${flagged ? ', flagged' : ''}`, width, -5);
  }
  holder.dataset.drawn = points.length;
  return layout;
}

function redraw() {
  visible.forEach(holder => draw(holder));
}

const watcher = new IntersectionObserver(changes => {
  for (const { target, isIntersecting } of changes) {
    if (isIntersecting) {
      visible.add(target);
      draw(target);
    } else {
      visible.delete(target);
      target.replaceChildren();
    }
  }
}, { rootMargin: '400px' });

function addPlot(holder, series) {
  let from;
  const place = event => ({ x: event.offsetX - MARGIN.left, y: event.offsetY - MARGIN.top, from });
  holder.addEventListener('pointerdown', event => { from = place(event).x; });
  holder.addEventListener('pointermove', event => draw(holder, place(event)));
  holder.addEventListener('pointerleave', () => { from = undefined; draw(holder); });
  holder.addEventListener('dblclick', () => { zoom = null; redraw(); });
  holder.addEventListener('pointerup', event => {
    const ends = [from, place(event).x].sort((a, b) => a - b);
    const { xs, width } = draw(holder);
    from = undefined;
    if (ends[1] - ends[0] > 5 && xs[1] - xs[0] > 1e-5) {
      zoom = ends.map(end => xs[0] + end / width * (xs[1] - xs[0]));
      redraw();
    }
  });
  plots.set(holder, series);
  watcher.observe(holder);
}

const CONDITIONS = { fwhm: 'seeing: FWHM in pixels', scale: 'transparency: photometric scale', sky: 'sky level' };
for (const [key, label] of Object.entries(CONDITIONS)) {
  const points = epochs.map(epoch => ({ epoch, y: epoch[key], error: 0, flagged: epoch.status !== 'ok' }));
  addPlot(document.getElementById('weather').appendChild(document.createElement('div')), () => ({ label, points, whole: true }));
}
document.querySelectorAll('.curve').forEach(holder => addPlot(holder, () => lightCurve(holder.dataset)));

controls.addEventListener('input', event => {
  if (['axis', 'period'].includes(event.target.name)) zoom = null;
  redraw();
});
addEventListener('resize', redraw);
