// Draws plots on canvases, and lets the reader zoom them and point at them. Only those near the screen hold a canvas.
//
// A plot is { axis, label, reversed, whole, fromZero, joined, mark, pick, points }. A point is { x, y, error, style,
// flagged, limit, faint, note }. Unless the plot is whole, flagged points do not set its range.

const INK = { axis: '#555', text: '#1a1a1a', grid: '#eceef1', zero: '#bbb', gap: '#dfe3e8', zoom: '#1c6db522', mark: '#d4501e' };
const MARGIN = { left: 70, right: 12, top: 20, bottom: 36 };

const plots = new Map();
const visible = new Set();
const zooms = new Map();

// Each filter has a colour that recalls it, and a shape.
const STYLES = (() => {
  const usual = [[/^S?U/i, '#7b4fc9'], [/^(T?B)/i, '#1c6db5'], [/^([ST]?G|V)/i, '#1a9e7c'], [/^([ST]?R|Ha)/i, '#d4501e'], [/^S?I/i, '#8a5a1c'], [/^S?Z/i, '#555555']];
  const free = ['#1c6db5', '#d4501e', '#1a9e7c', '#7b4fc9', '#8a5a1c', '#555555', '#c2408f', '#b08a00'];
  const take = colour => free.includes(colour) ? free.splice(free.indexOf(colour), 1)[0] : undefined;
  const known = filters.map(filter => filters.length > 1 ? take(usual.find(([name]) => name.test(filter))?.[1]) : undefined);
  return new Map(filters.map((filter, i) => [filter, { colour: known[i] ?? free.shift() ?? '#000000', shape: i % 3 }]));
})();
const SYMBOLS = ['●', '■', '◆'];

function trace(pen, ...corners) {
  pen.beginPath();
  for (let i = 0; i < corners.length; i += 2) pen.lineTo(corners[i], corners[i + 1]);
}

function line(pen, colour, ...corners) {
  pen.strokeStyle = colour;
  trace(pen, ...corners);
  pen.stroke();
}

function layOut(holder, plot) {
  const width = holder.clientWidth - MARGIN.left - MARGIN.right;
  const height = holder.clientHeight - MARGIN.top - MARGIN.bottom;
  const xs = zooms.get(plot.axis.zoomKey) ?? plot.axis.range;
  const points = plot.points.filter(({ x, y }) => Number.isFinite(y) && x >= xs[0] && x <= xs[1]);
  const trusted = points.filter(point => !point.flagged);
  const ruling = !plot.whole && 2 * trusted.length >= points.length ? trusted : points;
  // One huge error bar is no reason to flatten the rest.
  const longest = 3 * median(ruling.filter(point => point.error > 0).map(point => point.error)) || 0;
  const ys = span(ruling.flatMap(({ y, error }) => [y - Math.min(error || 0, longest), y + Math.min(error || 0, longest)]), 0.07);
  if (plot.fromZero) ys[0] = 0;
  if (plot.reversed) ys.reverse();
  return {
    plot, width, height, xs, ys, points,
    toX: x => width * (x - xs[0]) / (xs[1] - xs[0]),
    toY: y => height * Math.max(0, Math.min(1, (ys[1] - y) / (ys[1] - ys[0]))),
  };
}

function drawAxes(pen, { plot, width, height, xs, ys, points, toX, toY }) {
  pen.textAlign = 'right';
  pen.fillStyle = INK.text;
  const [low, high] = ascending([...ys]);
  for (const { at, text } of points.length ? multiples(low, high, (high - low) * Math.min(0.2, 30 / height)) : []) {
    line(pen, at === 0 ? INK.zero : INK.grid, 0, Math.round(toY(at)), width, Math.round(toY(at)));
    pen.fillText(text, -6, toY(at) + 4);
  }
  pen.textAlign = 'center';
  for (const { at, text } of plot.axis.ticks(xs, width)) {
    line(pen, INK.axis, Math.round(toX(at)), height, Math.round(toX(at)), height + 4);
    pen.fillText(text, toX(at), height + 16);
  }
  pen.fillText(plot.axis.label, width / 2, height + 31);
  pen.textAlign = 'left';
  pen.fillText(plot.label + (points.length ? '' : ': no values'), 0, -6);
  pen.fillStyle = INK.gap;
  for (const [from, to] of plot.axis.gaps ?? []) {
    if (from > xs[0] && to < xs[1]) pen.fillRect(toX(from), 0, Math.max(1, toX(to) - toX(from)), height);
  }
  pen.strokeStyle = INK.axis;
  pen.strokeRect(0, 0, width, height);
}

// A limit is a hollow triangle, and a flagged point a cross. A point beyond the range is hollow, on its edge.
function drawPoint(pen, { height, toX, toY }, { x, y, error, style, flagged, limit, faint }, r) {
  const [left, top] = [toX(x), toY(y)];
  pen.globalAlpha = faint ? 0.25 : flagged ? 0.6 : 1;
  if (error > 0 && !faint) line(pen, style.colour + '70', left, toY(y - error), left, toY(y + error));
  pen.fillStyle = pen.strokeStyle = style.colour;
  if (limit) {
    const size = r + 1.5;
    line(pen, style.colour, left, top + size, left - size, top - size / 2, left + size, top - size / 2, left, top + size);
  } else if (flagged) {
    line(pen, style.colour, left - 3, top - 3, left + 3, top + 3);
    line(pen, style.colour, left - 3, top + 3, left + 3, top - 3);
  } else {
    pen.beginPath();
    if (style.shape === 0) pen.arc(left, top, r, 0, 2 * Math.PI);
    else if (style.shape === 1) pen.rect(left - 0.9 * r, top - 0.9 * r, 1.8 * r, 1.8 * r);
    else trace(pen, left, top - 1.3 * r, left + 1.3 * r, top, left, top + 1.3 * r, left - 1.3 * r, top, left, top - 1.3 * r);
    if (top === 0 || top === height) pen.stroke(); else pen.fill();
  }
  pen.globalAlpha = 1;
}

function draw(holder) {
  const layout = layOut(holder, plots.get(holder)());
  const { plot, width, height, xs, points, toX, toY } = layout;
  if (!holder.firstChild) holder.append(document.createElement('canvas'), document.createElement('output'), document.createElement('i'));
  const canvas = holder.firstChild;
  canvas.width = holder.clientWidth * devicePixelRatio;
  canvas.height = holder.clientHeight * devicePixelRatio;
  holder.layout = layout;
  if (width < 20 || height < 20) return layout;
  const pen = canvas.getContext('2d');
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.translate(MARGIN.left + 0.5, MARGIN.top + 0.5);
  pen.font = '12px system-ui, sans-serif';
  drawAxes(pen, layout);
  if (plot.mark > xs[0] && plot.mark < xs[1]) line(pen, INK.mark, toX(plot.mark), 0, toX(plot.mark), height);
  if (plot.joined) {
    line(pen, INK.text, ...points.flatMap(({ x, y }) => [toX(x), toY(y)]));
  } else {
    const radius = count => Math.max(1.3, Math.min(height > 200 ? 3.4 : 2.6, 1.1 * Math.sqrt(width / count)));
    const [faint, bold] = [radius(points.length), radius(points.filter(point => !point.faint).length)];
    for (const point of points) drawPoint(pen, layout, point, point.faint ? 0.8 * faint : bold);
  }
  return layout;
}

function redraw(within = document) {
  for (const holder of visible) if (within.contains(holder)) draw(holder);
}

const watcher = new IntersectionObserver(changes => {
  for (const { target, isIntersecting } of changes) {
    if (isIntersecting) {
      visible.add(target);
      draw(target);
    } else {
      visible.delete(target);
      target.replaceChildren();
      target.layout = undefined;
    }
  }
}, { rootMargin: '400px' });

function nearest({ plot, points, toX, toY }, pointer) {
  // On a line, the highest point near the pointer is meant.
  const distance = ({ x, y }) => plot.joined
      ? Math.max(0, Math.abs(toX(x) - pointer.x) - 8) * 1e3 + toY(y)
      : Math.hypot(toX(x) - pointer.x, toY(y) - pointer.y);
  return points.reduce((a, b) => distance(b) < distance(a) ? b : a, points[0]);
}

// Frames the range that is being dragged, or else the nearest point, and says what that is.
function follow(holder, pointer, from) {
  const layout = holder.layout ?? draw(holder);
  const [, words, frame] = holder.children;
  const point = pointer && from === undefined ? nearest(layout, pointer) : undefined;
  const box = point ? [layout.toX(point.x) - 5, layout.toY(point.y) - 5, 11, 11]
      : pointer && from !== undefined ? [Math.min(from, pointer.x), 0, Math.abs(pointer.x - from), layout.height] : undefined;
  frame.style.cssText = box ? `display:block;left:${box[0] + MARGIN.left}px;top:${box[1] + MARGIN.top}px;width:${box[2]}px;height:${box[3]}px` : '';
  words.textContent = !point ? '' : `${point.note}: ${point.limit ? 'fainter than ' : ''}${Number(point.y.toPrecision(point.limit ? 3 : 5))}`
      + (point.error > 0 ? ` ± ${Number(point.error.toPrecision(2))}` : '') + (point.flagged ? ', flagged' : '');
}

// Adds a plot to an element. The function that describes it is called for each drawing.
function addPlot(parent, kind, describe) {
  const holder = parent.appendChild(Object.assign(document.createElement('div'), { className: `plot ${kind}` }));
  let from;
  const place = ({ clientX, clientY }) => {
    const { left, top } = holder.getBoundingClientRect();
    return { x: clientX - left - MARGIN.left, y: clientY - top - MARGIN.top };
  };
  holder.addEventListener('pointerdown', event => { from = place(event).x; });
  holder.addEventListener('pointermove', event => follow(holder, place(event), from));
  holder.addEventListener('pointerleave', () => { from = undefined; follow(holder); });
  holder.addEventListener('dblclick', () => { zooms.delete(describe().axis.zoomKey); redraw(); });
  holder.addEventListener('pointerup', event => {
    const ends = ascending([from, place(event).x]);
    const layout = holder.layout ?? draw(holder);
    const { plot, xs, width } = layout;
    from = undefined;
    follow(holder);
    if (ends[1] - ends[0] > 5 && xs[1] - xs[0] > 1e-5) {
      zooms.set(plot.axis.zoomKey, ends.map(end => xs[0] + end / width * (xs[1] - xs[0])));
      redraw();
    } else if (layout.points.length) {
      plot.pick?.(nearest(layout, place(event)));
    }
  });
  plots.set(holder, describe);
  watcher.observe(holder);
  return holder;
}

controls.axis.addEventListener('input', () => { zooms.delete('time'); redraw(); });
addEventListener('resize', () => redraw());
addEventListener('beforeprint', () => plots.forEach((describe, holder) => holder.clientWidth && draw(holder)));
