// Unpacks light curves (see PackedCurve.java), bins them, and turns them into what a plot shows.

const DETECTION = 5;
const MAGNITUDES_PER_E_FOLD = 2.5 / Math.LN10;

const bytesOf = text => Uint8Array.from(atob(text ?? ''), letter => letter.charCodeAt(0));

function fluxColumn(text) {
  const [low, step, packed] = text.split(' ');
  const bytes = bytesOf(packed);
  return i => { const n = bytes[2 * i] * 256 + bytes[2 * i + 1]; return n < 65535 ? Number(low) + step * n : NaN; };
}

function errorColumn(text) {
  const [least, packed] = text.split(' ');
  const bytes = bytesOf(packed);
  return i => least * 2 ** (bytes[i] / 24);
}

// One filter's rows. Each kind of flux has its full error, and the part of that which binning lowers.
function unpackCurve(data) {
  const [difference, normalised] = [data.difference, data.normalised].map(fluxColumn);
  const [error, transientError, totalError, normalisedError] =
      [data.error, data.transientError, data.totalError, data.normalisedError].map(errorColumn);
  const rows = [];
  let frame = 0;
  for (const byte of bytesOf(data.frames)) {
    frame += byte >> 2;
    if (byte === 255) continue;
    const [i, epoch] = [rows.length, epochs[frame++]];
    rows.push({
      ...moment(epoch), note: `${epoch.name} ${epoch.chip}`.trim(), flagged: (byte & 1) > 0,
      difference: { flux: difference(i), error: error(i), random: error(i) },
      own: { flux: difference(i), error: transientError(i), random: error(i), detected: (byte & 2) > 0 },
      total: { flux: difference(i) + Number(data.reference), error: totalError(i), random: Math.min(error(i), totalError(i)) },
      normalised: { flux: normalised(i), error: normalisedError(i), random: normalisedError(i) },
    });
  }
  const level = median(rows.map(row => row.total.flux));
  for (const row of data.normalised ? [] : rows) {
    const share = level > 0 ? 1 / level : NaN;
    row.normalised = { flux: share * row.total.flux, error: share * row.total.random, random: share * row.total.random };
  }
  return { filter: data.filter, reference: Number(data.reference), zeroPoint: Number(data.zero), compared: data.normalised !== '', rows };
}

function unpackPeriodogram(text) {
  const [highest, packed] = text.split(' ');
  const view = new DataView(bytesOf(packed).buffer);
  return Array.from({ length: view.byteLength / 5 }, (_, i) => ({ period: view.getFloat32(5 * i), power: highest * view.getUint8(5 * i + 4) / 255 }));
}

const VIEWS = {
  magnitude: { name: 'magnitude', flux: 'total', magnitudes: true },
  own: { name: 'magnitude of the new light', flux: 'own', magnitudes: true },
  flux: { name: 'flux', flux: 'total' },
  difference: { name: 'difference flux', flux: 'difference' },
  normalised: { name: 'normalised flux', flux: 'normalised' },
};

// A transient is shown without its host, and a star in magnitudes. A small change is a ratio in one night, or where
// the filters would lie further apart than it is large.
function bestView(curves, isDip) {
  const all = curves.flatMap(curve => curve.rows);
  const rows = all.some(row => !row.flagged) ? all.filter(row => !row.flagged) : all;
  const seen = ({ flux, error }) => flux >= DETECTION * error;
  const fades = rows.some(({ own }) => own.flux < -DETECTION * own.error);
  const outshines = rows.some(({ own, total }) => own.detected && !(total.flux > 4 * own.flux));
  if (!rows.some(row => seen(row.total))) return fades ? 'difference' : 'own';
  if (outshines && !fades) return 'own';
  const slight = rows.every(row => Math.abs(row.normalised.flux - 1) < 0.1);
  return isDip || (slight && (nights.length === 1 || curves.length > 1)) ? 'normalised' : 'magnitude';
}

// Weighted means of the unflagged values that share a key. The noise of the reference does not average out.
function binned(values, keyOf) {
  return groupBy(values.filter(value => !value.flagged && Number.isFinite(value.flux + value.error)), keyOf).map(group => {
    const weight = group.reduce((sum, value) => sum + value.random ** -2, 0);
    const mean = of => group.reduce((sum, value) => sum + of(value) * value.random ** -2, 0) / weight;
    const shared = mean(value => Math.max(0, value.error ** 2 - value.random ** 2));
    return { x: mean(value => value.x), flux: mean(value => value.flux), error: Math.sqrt(1 / weight + shared), note: `mean of ${group.length}` };
  });
}

function toPoint({ x, flux, error, detected, flagged, note }, view, curve) {
  const point = { x, y: flux, error, flagged, style: STYLES.get(curve.filter), note: filters.length > 1 ? `${note}, ${curve.filter}` : note };
  if (!view.magnitudes) return point;
  const limit = Number.isFinite(flux) && !(detected ?? flux >= DETECTION * error);
  const y = curve.zeroPoint - 2.5 * Math.log10(limit ? DETECTION * error : flux);
  return { ...point, y, limit, error: limit ? 0 : MAGNITUDES_PER_E_FOLD * error / flux };
}

// The plot of some curves on an axis. If there is a key for the bins, their means are drawn over faint single values.
function curvePlot(curves, view, axis, binKey) {
  const [single, means] = [[], []];
  for (const curve of curves) {
    const values = curve.rows.map(row => ({ ...row[view.flux], x: axis.of(row), day: row.day, flagged: row.flagged, note: row.note }));
    for (const value of values) single.push({ ...toPoint(value, view, curve), faint: binKey !== undefined });
    for (const value of binKey ? binned(values, binKey) : []) means.push(toPoint(value, view, curve));
  }
  const points = single.concat(means);
  const remarks = [
    view.flux === 'normalised' ? (curves.some(curve => curve.compared) ? ', against comparison stars' : ', over its median') : '',
    points.some(point => point.limit) ? `    ▽ ${DETECTION}σ limit` : '',
    points.some(point => point.flagged && !point.limit && Number.isFinite(point.y)) ? '    × flagged' : '',
  ];
  return { axis, label: view.name + remarks.join(''), reversed: view.magnitudes, points };
}
