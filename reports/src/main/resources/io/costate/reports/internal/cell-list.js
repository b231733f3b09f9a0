// A list of any number of cells, of which only the rows in view are in the document.

/** In pixels, as in page.css. */
const ROW_HEIGHT = 28;
const DRAWN_ROWS = 30;
const ROWS_ABOVE = 6;

function cellRow(cell, position) {
  const note = [cell.cause, cell.setup.place].filter(Boolean).join(" · ");
  const texts = [...FACETS.map((facet) => cell[facet]), cell.solve?.iterations ?? "", note];
  return element("button", { class: "row", style: `top: ${position * ROW_HEIGHT}px`, click: () => openCell(cell) },
    element("span", {}, statusBadge(cell)),
    texts.map((text) => element("span", { title: visible(text) }, text)));
}

function cellList(listed) {
  const rows = element("div", { class: "rows", style: `height: ${listed.length * ROW_HEIGHT}px` });
  const viewport = element("div", { class: "viewport", scroll: draw }, rows);
  const drawn = new Map();

  // Rows that stay in view are left alone, so that the one with the keyboard's focus keeps it.
  function draw() {
    const first = Math.max(0, Math.floor(viewport.scrollTop / ROW_HEIGHT) - ROWS_ABOVE);
    const end = Math.min(listed.length, first + DRAWN_ROWS);
    for (const [position, row] of drawn) {
      if (position < first || position >= end) {
        row.remove();
        drawn.delete(position);
      }
    }
    for (let position = end - 1; position >= first; position--) {
      if (!drawn.has(position)) {
        const row = cellRow(listed[position], position);
        drawn.set(position, rows.insertBefore(row, drawn.get(position + 1) ?? null));
      }
    }
  }

  draw();
  const headings = ["status", ...FACETS.map(inWords), "iter.", "cause and source"];
  return element("div", { class: "list" },
    element("div", { class: "row heading" }, headings.map((heading) => element("span", {}, heading))), viewport);
}
