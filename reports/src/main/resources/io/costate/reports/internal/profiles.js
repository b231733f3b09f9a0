// Performance profiles, after Dolan and Moré.

/** A cost counts as at least its floor, so that a start at the solution makes no ratio infinite. */
const COSTS = [{ name: "iterations", floor: 1 }, { name: "seconds", floor: 1e-6 }];

/** Returns each component's ratios to the best of its contests. One that did not converge has infinity. */
function ratiosByComponent(contests, kind, { name, floor }) {
  const cost = (cell) => (converged(cell) && cell.solve ? Math.max(floor, cell.solve[name]) : Infinity);
  const entries = contests.flatMap((rivals) => {
    const best = Math.min(...rivals.map(cost));
    return rivals.map((cell) => ({ id: cell[kind], ratio: cost(cell) === Infinity ? Infinity : cost(cell) / best }));
  });
  return [...grouped(entries, (entry) => entry.id)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([id, own]) => ({ id, ratios: own.map((entry) => entry.ratio) }));
}

function profileChart(contests, kind, cost) {
  const components = ratiosByComponent(contests, kind, cost);
  const widest = Math.max(2, extent(components.flatMap((component) => component.ratios))[1]);
  const factors = Array.from({ length: 201 }, (_, i) => widest ** (i / 200));
  const series = components.map(({ id, ratios }) => ({
    name: `${id} (${count(ratios.length)})`,
    x: factors,
    y: factors.map((factor) => (100 * ratios.filter((ratio) => ratio <= factor).length) / ratios.length),
    held: true,
  }));
  return chart({
    title: `% of contests, by ${cost.name}`,
    series,
    xLabel: "factor of the best",
    x: { log: true, base: 2, ticks: 8 },
    y: { range: [0, 100], padding: 0.02, ticks: 6 },
    size: [590, 280],
  });
}

function profiles(kind) {
  const others = FACETS.filter((facet) => facet !== kind);
  const entered = cells.filter((cell) => ran(cell) && !cell.isOwn);
  const groups = grouped(entered, (cell) => JSON.stringify([cell.setupNumber, others.map((facet) => cell[facet])]));
  const contests = [...groups.values()].filter((rivals) => rivals.length > 1);
  return contests.length === 0
    ? faint(`No two cells differ in the ${inWords(kind)} alone. The full matrix has such cells.`)
    : COSTS.map((cost) => profileChart(contests, kind, cost));
}

function showProfiles() {
  const kinds = distinct(["algorithm", ...COMPONENTS]);
  const holder = element("div", { class: "charts large" });
  const draw = (position) => fill(holder, profiles(kinds[position]));
  show("profiles", cells.some(ran)
    && [element("div", { class: "controls" }, choice("compare", "compare", kinds.map(inWords), draw)), draw(0)]);
}
