// Plots the conditions over time.

const timed = measured.every(epoch => epoch.seconds > 0);
const CONDITIONS = [
  ['seeing: FWHM in pixels', epoch => epoch.fwhm],
  ['transparency, against the clearest frame', epoch => epoch.transparency],
  [timed ? 'sky level, per second' : 'sky level', epoch => epoch.sky / (timed ? epoch.seconds : 1)],
  ['airmass', epoch => epoch.airmass],
];

for (const [label, value] of CONDITIONS.filter(([, value]) => measured.some(epoch => Number.isFinite(value(epoch))))) {
  addPlot(document.getElementById('weather'), 'condition', () => {
    const axis = timeAxis();
    const points = measured.map(epoch => ({
      x: axis.of(moment(epoch)), y: value(epoch), style: STYLES.get(epoch.filter), flagged: epoch.status !== 'ok',
      note: [epoch.name, epoch.chip, epoch.filter].filter(Boolean).join(', '),
    }));
    return { axis, label, points, whole: true };
  });
}

for (const [filter, { colour, shape }] of filters.length > 1 ? STYLES : []) {
  const entry = document.querySelector('#conditions .legend').appendChild(document.createElement('span'));
  entry.textContent = `${SYMBOLS[shape]} ${filter}`;
  entry.style.color = colour;
}
