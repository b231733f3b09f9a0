// Line charts in SVG, on linear or logarithmic axes.

const COLORS = 10;
const MARGIN = { left: 50, right: 12, top: 8, bottom: 32 };

function shape(tag, attributes, ...children) {
  return fill(configure(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), children);
}

/** Returns the least and the greatest of the values that an axis can show. */
function extent(values, log) {
  const shown = values.filter((value) => Number.isFinite(value) && (!log || value > 0));
  return shown.length === 0
    ? [1, 1]
    : [shown.reduce((a, b) => Math.min(a, b)), shown.reduce((a, b) => Math.max(a, b))];
}

/** Maps values onto the pixels from start to end, and chooses round ticks. */
function axis([least, most], start, end, { log = false, base = 10, padding = 0, whole = false, ticks = 5 }) {
  const forward = log ? (value) => Math.log(value) / Math.log(base) : (value) => value;
  const back = log ? (position) => base ** position : (position) => position;
  let [low, high] = [forward(least), forward(most)];
  // The data have seven digits, so a smaller range is rounding.
  const isFlat = high - low <= 1e-6 * Math.abs(high);
  const room = isFlat ? (log || whole ? 1 : Math.abs(high) / 10 || 1) : padding * high - padding * low;
  [low, high] = [low - room, high + room];
  const rough = high / ticks - low / ticks;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(log || whole ? 1 : 0, unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10));
  const first = Math.ceil(low / step - 1e-9);
  return {
    ticks: Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => back((first + i) * step)),
    label: (value) => (log && base === 10 ? `1e${Math.round(forward(value))}` : number(value, 7)),
    pixel: (value) => (value === null ? NaN : start + ((end - start) * (forward(value) - low)) / (high - low)),
    value: (pixel) => back(low + ((high - low) * (pixel - start)) / (end - start)),
  };
}

/** A point that cannot be shown leaves a gap. A held value lasts until the next point. */
function outline(series, x, y, end) {
  let path = "";
  let isDown = false;
  series.x.forEach((position, i) => {
    const [left, top] = [x.pixel(position), y.pixel(series.y[i])];
    const isShown = Number.isFinite(left) && Number.isFinite(top);
    if (isShown) {
      const [across, down] = [left.toFixed(1), top.toFixed(1)];
      path += !isDown ? `M${across} ${down}h0` : series.held ? `H${across}V${down}` : `L${across} ${down}`;
    }
    isDown = isShown;
  });
  return path + (isDown && series.held ? `H${end}` : "");
}

/** A few series get colors of their own. Many, as of a state along a rod, run through the hues in order. */
function color(position, total) {
  return total <= COLORS ? `var(--series-${position})` : `hsl(${220 + (150 * position) / total} 65% 55%)`;
}

function legend(series) {
  const entries = series.map(({ name }, i) =>
    element("span", {}, element("i", { style: `background: ${color(i, series.length)}` }), name));
  // Only the elements of one indexed unknown can be told by their two ends.
  const isRange = series.length > COLORS && new Set(series.map(({ name }) => name.split("[")[0])).size === 1;
  return element("div", { class: "legend" }, isRange ? [entries[0], "to", entries.at(-1)] : entries);
}

function grid(x, y, box, xLabel) {
  return [
    y.ticks.map((tick) => [
      shape("line", { class: "grid", x1: box.left, x2: box.right, y1: y.pixel(tick), y2: y.pixel(tick) }),
      shape("text", { x: box.left - 6, y: y.pixel(tick) + 4, "text-anchor": "end" }, y.label(tick))]),
    x.ticks.map((tick) => [
      shape("line", { class: "grid", x1: x.pixel(tick), x2: x.pixel(tick), y1: box.bottom, y2: box.bottom + 4 }),
      shape("text", { x: x.pixel(tick), y: box.bottom + 15, "text-anchor": "middle" }, x.label(tick))]),
    shape("line", { class: "grid", x1: box.left, x2: box.right, y1: box.bottom, y2: box.bottom }),
    shape("text", { x: (box.left + box.right) / 2, y: box.bottom + 28, "text-anchor": "middle" }, xLabel)];
}

/**
 * Draws series {name, x, y, held}, limits {value, from, to, text} as dashed lines, and arcs {from, to, text} as bands.
 * The options x and y are those of `axis`, and may have a range.
 */
function chart({ title, series, limits = [], arcs = [], xLabel, x: xOptions, y: yOptions = {}, size = [290, 170] }) {
  const [width, height] = size;
  const box = { left: MARGIN.left, right: width - MARGIN.right, top: MARGIN.top, bottom: height - MARGIN.bottom };
  const heights = [...series.flatMap((one) => one.y), ...limits.map((limit) => limit.value)];
  const y = axis(yOptions.range ?? extent(heights, yOptions.log), box.bottom, box.top, { padding: 0.05, ...yOptions });
  box.left = Math.max(30, ...y.ticks.map((tick) => 10 + 6.5 * y.label(tick).length));
  const x = axis(xOptions.range ?? extent(series.flatMap((one) => one.x), xOptions.log), box.left, box.right, xOptions);
  const span = ({ from, to }) => [Math.max(box.left, x.pixel(from)), Math.min(box.right, x.pixel(to))];
  const readout = element("output", { class: "faint" });
  const picture = shape("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": title },
    arcs.filter((arc) => span(arc)[0] <= span(arc)[1]).map((arc) => {
      const [left, right] = span(arc);
      const place = { x: left - 1, width: right - left + 2, y: box.top, height: box.bottom - box.top };
      return shape("rect", { class: "arc", ...place }, shape("title", {}, arc.text));
    }),
    grid(x, y, box, xLabel),
    limits.filter((limit) => span(limit)[0] <= span(limit)[1]).map((limit) => {
      const [[x1, x2], level] = [span(limit), y.pixel(limit.value)];
      return shape("line", { class: "limit", x1, x2, y1: level, y2: level }, shape("title", {}, limit.text));
    }),
    series.map((one, i) => shape("path",
      { class: "curve", style: `stroke: ${color(i, series.length)}`, d: outline(one, x, y, box.right) },
      shape("title", {}, one.name))));
  configure(picture, {
    pointermove: (event) => {
      const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
      fill(readout, `${number(x.value(point.x), 3)}, ${number(y.value(point.y), 4)}`);
    },
    pointerleave: () => fill(readout),
  });
  const caption = element("figcaption", {}, element("span", {}, title), readout);
  return element("figure", { class: "card" }, caption, picture, series.length > 1 && legend(series));
}
