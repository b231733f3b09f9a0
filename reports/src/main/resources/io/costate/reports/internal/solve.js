// The page of one solve.

function size() {
  if (data.program) {
    return `${counted(data.program.variableCount, "variable")} and ${counted(data.program.constraintCount, "constraint")}`;
  }
  const { discretizer } = data.components;
  return discretizer === null ? counted(data.intervals, "stage") : `${discretizer} on ${counted(data.intervals, "interval")}`;
}

function showVerdict() {
  const failed = data.findings.filter((finding) => finding.grade === "failed");
  const isSolved = data.status === "optimal" || data.status === "acceptable";
  const residuals = data.residuals.map((residual) => residual.value ?? NaN);
  const { algorithm, linearSolver, globalization } = data.components;
  const verdict = show("verdict",
    element("h1", {}, data.headline),
    failed.map((finding) => element("p", {}, badge("failed"), " ", element("b", {}, finding.check), ": ", finding.detail)),
    data.message !== "" && element("p", {}, data.message),
    data.warnings.map((warning) => element("p", {}, badge("noted", "warning"), " ", warning)),
    element("p", { class: "faint" },
      size(),
      `, by ${algorithm} with ${linearSolver} and ${globalization}`,
      data.accuracy?.reached && data.accuracy.remark !== "" && `; ${data.accuracy.remark}`,
      !isSolved && ". The page shows the last point reached, which is no solution."),
    element("div", { class: "tiles" },
      tile(`objective, ${data.maximizes ? "maximized" : "minimized"}`, number(data.objective, 10)),
      Object.entries(data.variables ?? {}).slice(0, SEPARATE_ELEMENTS).map(([name, value]) => tile(name, number(value))),
      data.accuracy !== null && [
        tile("estimated relative error", number(data.accuracy.objectiveError ?? NaN, 2)),
        tile("violation between nodes", number(data.accuracy.violation ?? NaN, 2))],
      tile("iterations", count(data.iterations)),
      tile("largest KKT residual", number(Math.max(...residuals), 2)),
      tile("solve", duration(data.seconds.solve)),
      data.findings.length > 0 && tile("checks",
        [...grouped(data.findings, (finding) => finding.grade)]
          .map(([grade, findings]) => `${findings.length} ${inWords(grade)}`).join(", "))));
  verdict.classList.add(failed.length > 0 || !isSolved ? "failed" : data.status);
}

function showTrajectory() {
  show("unknowns", trajectoryCharts(data.states, "state "), trajectoryCharts(data.controls, "control ", data.held));
  show("constraints", trajectoryCharts(data.constraints, ""));
  show("costates", trajectoryCharts(data.costates, "costate of "));
  if (document.querySelector(".limit")) {
    fill(document.getElementById("key"), " · limits are dashed, and shaded where they are active");
  }
}

function showHistory() {
  const [objective, ...residuals] = data.history;
  const last = Math.max(1, data.iterations);
  const arcs = merged(data.phases.map(({ name, iteration }) => ({ from: iteration - 0.5, to: iteration + 0.5, text: name })));
  const shared = { arcs, xLabel: "iteration", x: { whole: true, range: [0, last], ticks: 10 }, size: [590, 220] };
  const phases = distinct(data.phases.map((phase) => phase.name)).join(", ");
  show("history", objective.x.length > 0 && [
    chart({
      ...shared,
      title: "the solver's residuals, and the tolerance" + (phases && `; shaded: ${phases}`),
      series: residuals.filter((residual) => residual.y.some((value) => value > 0)),
      limits: [{ value: data.tolerance, from: 0, to: last, text: "tolerance" }],
      y: { log: true, ticks: 7 },
    }),
    chart({ ...shared, title: "objective", series: [objective] })]);
}

function showChecks() {
  const isWithin = (residual) => residual.value !== null && residual.value <= data.tolerance;
  show("checks",
    element("div", { class: "card" }, data.findings.length > 0
      ? findingsTable(data.findings)
      : faint("No check applies. They examine only a result that claims to be optimal or acceptable.")),
    element("div", { class: "card" }, table(
      ["KKT residual, recomputed independently", "value", `tolerance ${number(data.tolerance)}`, "largest in"],
      data.residuals.map((residual) => [
        residual.name,
        number(residual.value, 3),
        isWithin(residual) ? badge("passed", "within") : badge("failed", "beyond"),
        residual.place]))));
}

showVerdict();
showTrajectory();
if (data.program) {
  showProgram(data.program);
}
showHistory();
showChecks();
show("setup", facts([
  ["components", Object.values(data.components).filter((id) => id !== null).join(", ")],
  ["structure", data.structure],
  ["kernels", data.kernels],
  ["options", assignments(data.options)],
  ["parameters", assignments(data.parameters)],
  ["variables", assignments(data.variables ?? {})],
  ...(data.sensitivities ? [["d objective / d parameter", assignments(data.sensitivities)]] : []),
  ["figures", assignments(data.figures)],
  ["time", `${duration(data.seconds.setup)} setup, ${duration(data.seconds.solve)} solve`],
  ...versionFacts()]));
