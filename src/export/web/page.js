// Shows the step and the vertex that the reader picks. All words and shapes are in the data.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const LEAST_RUN_WIDTH = 290;
const ZOOM_STEP = 1.25;
const PAN_STEP = 80;
const RING_GAP = 8;
// Browsers limit how often a page may change its address.
const ADDRESS_DELAY_MS = 120;

let step = data.first;
let selected = data.selected;
let addressTimer;
// The runs that the reader asked for last come first. As many are shown as fit.
let wantedRuns = [...data.runs.keys()];

// Where a name is too long, a text says #25 for the vertex with id 25. Such a vertex shows its id.
const citedIds = new Set(data.texts.flatMap((text) => (text.startsWith("<") ? [] : text.match(/#\d+/g) ?? [])));

// A track lists the steps at which a text changes, each with the new text's number.
function textOf(track) {
  const change = track.findLast(([since]) => since <= step);
  return data.texts[change ? change[1] : 0];
}

const isAnswer = () => data.endsOnAnswer && step === data.last;
const differs = (place) => data.runs.some((run) => textOf(run.vertices[place].mark) !== "");
const selectedPoint = () => data.vertices[selected].centre;
const isSelectedInView = () => isInView(selectedPoint(), data.radius.map((radius) => radius + RING_GAP));

function add(parent, tag, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

function addSvg(parent, tag, attributes = {}) {
  const element = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

// Adds a part of the picture, and gives the function that redraws it if it has changed.
function addPart(parent, track) {
  const group = addSvg(parent, "g");
  let drawn = "";
  return () => {
    const markup = textOf(track);
    if (markup !== drawn) group.innerHTML = drawn = markup;
  };
}

// Adds a vertex to the picture, and gives the function that brings it up to date.
function addVertex(svg, tracks, place) {
  const { id, about, isStart, centre: [x, y] } = data.vertices[place];
  const [across, down] = data.radius.map((radius) => radius + RING_GAP);
  const group = addSvg(svg, "g", { class: "vertex", "data-id": id });
  addSvg(group, "title").textContent = about;
  addSvg(group, "rect", {
    class: "ring", x: x - across, y: y - down, width: 2 * across, height: 2 * down, rx: RING_GAP,
  });
  const redraw = addPart(group, tracks.shape);
  // Inside the vertex, no mark of an edge is in the way.
  const mark = addSvg(group, "text", { class: "mark", x, y: y - data.radius[1] + 12 });
  const notes = [isStart && "start", citedIds.has(`#${id}`) && `#${id}`].filter(Boolean).join(" ");
  if (notes) addSvg(group, "text", { class: "notes", x, y: y + data.radius[1] - 4 }).textContent = notes;
  group.addEventListener("click", () => go(step, place));
  return () => {
    redraw();
    mark.textContent = textOf(tracks.mark);
    group.classList.toggle("differs", mark.textContent !== "");
    group.classList.toggle("selected", place === selected);
  };
}

// Adds a vertex's arrows, which lie on top of all others while it is selected.
function addArrows(svg, tracks, place) {
  const group = addSvg(svg, "g", { class: "arrows" });
  // The most important of the short arrows come first, and belong on top.
  const redraws = tracks.arrows.toReversed().map((track) => addPart(group, track));
  return () => {
    for (const redraw of redraws) redraw();
    if (place === selected) svg.append(group);
  };
}

function addCell(row, text) {
  const cell = add(row, "td");
  // The number that decides stands between two tabs.
  const [before, deciding, after] = text.split("\t");
  cell.append(before);
  if (deciding) cell.append(add(cell, "mark", deciding), after);
}

// Adds a vertex's name, which leads to the vertex if that is drawn.
function addName(parent, name) {
  const place = data.vertices.findIndex((vertex) => vertex.name === name);
  if (place < 0) parent.append(name);
  else add(parent, "button", name).addEventListener("click", () => visit(place));
}

// The rows of a table whose cells are tracks.
function rowsOf(tracks, columns) {
  const rows = [];
  for (let start = 0; start < tracks.length; start += columns) {
    rows.push(tracks.slice(start, start + columns).map(textOf));
  }
  return rows.filter(([first]) => first !== "");
}

// Fills a table with a heading and the first five cells of each row, and gives the rows' elements.
function fillTable(table, [titles, ...rows], addFirst) {
  const columns = [1, 2, 3, 4].filter((column) => rows.some((cells) => cells[column] !== ""));
  table.replaceChildren();
  const head = add(table, "tr");
  for (const column of [0, ...columns]) add(head, "th", titles[column]);
  return rows.map((cells) => {
    const row = add(table, "tr");
    addFirst(add(row, "td"), cells[0]);
    for (const column of columns) addCell(row, cells[column]);
    return row;
  });
}

function showMoves(table, tracks) {
  const hadFocus = table.contains(document.activeElement);
  const moves = rowsOf(tracks, 7);
  for (const [place, row] of fillTable(table, moves, addName).entries()) {
    const [signals, className] = moves[place + 1].slice(5);
    row.className = className;
    if (!signals) continue;
    row.after(document.createElement("tr"));
    add(row.nextSibling, "td", signals).colSpan = row.cells.length;
  }
  if (hadFocus) table.querySelector("button")?.focus();
}

// Fills the list of winners, and gives the function that shows it only with the answer.
function addWinners(details, run) {
  details.open = data.vertices.length === data.vertexCount;
  const byName = new Intl.Collator("en", { numeric: true }).compare;
  for (const [title, vertices] of run.winners) {
    const line = add(details.lastElementChild, "p", `${title} `);
    for (const [place, [name, move]] of vertices.toSorted(([a], [b]) => byName(a, b)).entries()) {
      if (place > 0) line.append(", ");
      addName(line, name);
      if (move !== null) line.append(` → ${move}`);
    }
  }
  return () => { details.hidden = run.answerStep === null || step < run.answerStep; };
}

// Adds a run's section, and gives the function that brings it up to date.
function addRun(run) {
  const section = byId("runs").appendChild(byId("run").content.firstElementChild.cloneNode(true));
  const find = (selector) => section.querySelector(selector);
  find(".name").textContent = run.name;
  find(".standing").textContent = run.standing ? `· ${run.standing}` : "";
  const svg = find("svg");
  svg.setAttribute("viewBox", `0 0 ${data.size.join(" ")}`);
  svg.style.setProperty("--width", data.size[0]);
  followPointers(find(".arena"));
  const redraws = [
    ...run.vertices.map((tracks, place) => addVertex(svg, tracks, place)),
    ...run.partLabels.map((track) => addPart(svg, track)),
    ...run.vertices.map((tracks, place) => addArrows(svg, tracks, place)),
    addWinners(find(".winners"), run),
  ];
  return () => {
    for (const redraw of redraws) redraw();
    const tracks = run.vertices[selected];
    find(".sentence").textContent = textOf(run.sentence);
    find("h3").textContent = data.vertices[selected].about;
    find(".explanation").textContent = textOf(tracks.explanation);
    showMoves(find(".moves"), tracks.moves);
    fillTable(find(".values"), rowsOf(tracks.values, 5), (cell, name) => cell.append(name));
  };
}

// Shows as many runs as fit side by side. If that is not all, each has a button.
function arrangeRuns() {
  const fitting = Math.max(Math.floor(byId("runs").clientWidth / LEAST_RUN_WIDTH), 1);
  byId("tabs").hidden = fitting >= data.runs.length;
  for (const [rank, place] of wantedRuns.entries()) {
    byId("runs").children[place].hidden = rank >= fitting;
    byId("tabs").children[place].setAttribute("aria-pressed", rank < fitting);
  }
}

function scrollInspectorsToTop() {
  for (const inspector of document.querySelectorAll(".inspector")) inspector.scrollTop = 0;
}

function addTab(run, place) {
  add(byId("tabs"), "button", run.name).addEventListener("click", () => {
    wantedRuns = [...new Set([place, ...wantedRuns])];
    arrangeRuns();
    scrollInspectorsToTop();
    go(step);
  });
}

function show(newStep, newSelected) {
  step = clamp(newStep, data.first, data.last);
  const isOtherVertex = newSelected !== selected;
  selected = newSelected;
  const label = isAnswer() ? "The answer" : `Step ${step} of ${data.last - Number(data.endsOnAnswer)}`;
  byId("step").textContent = label;
  byId("slider").value = step;
  byId("slider").setAttribute("aria-valuetext", label);
  // A button that was really disabled would lose the focus.
  byId("back").setAttribute("aria-disabled", step === data.first);
  byId("forward").setAttribute("aria-disabled", step === data.last);
  byId("vertex").value = selected;
  byId("difference").textContent = textOf(data.difference);
  byId("difference").setAttribute("aria-disabled", !data.vertices.some((_, place) => differs(place)));
  for (const [place, { name }] of data.vertices.entries()) {
    byId("vertex").options[place].textContent = differs(place) ? `${name} ≠` : name;
  }
  for (const showRun of runs) showRun();
  if (isOtherVertex) scrollInspectorsToTop();
}

// Shows a moment, and puts it in the address.
function go(newStep, newSelected = selected) {
  show(newStep, newSelected);
  let address = `#step=${isAnswer() ? "answer" : step}&vertex=${data.vertices[selected].id}`;
  if (wantedRuns.some((place, rank) => place !== rank)) address += `&runs=${wantedRuns.map((place) => place + 1)}`;
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", address), ADDRESS_DELAY_MS);
}

function revealSelected() {
  if (!isSelectedInView()) showAround(selectedPoint());
}

// Selects a vertex that may be out of view.
function visit(place) {
  go(step, place);
  revealSelected();
}

function visitNextDifference() {
  const places = [...data.vertices.keys()].filter(differs);
  if (places.length > 0) visit(places.find((place) => place > selected) ?? places[0]);
}

// Shows the moment that the address names. A vertex goes by its id, or else by its name.
function followAddress() {
  clearTimeout(addressTimer);
  const fields = new URLSearchParams(location.hash.slice(1));
  const wanted = fields.get("step") === "answer" ? data.last : Number.parseInt(fields.get("step"), 10);
  const placeBy = (key) => data.vertices.findIndex((vertex) => vertex[key] === fields.get("vertex"));
  const place = [placeBy("id"), placeBy("name"), data.selected].find((found) => found >= 0);
  const places = (fields.get("runs") ?? "").split(",").map((number) => number - 1);
  wantedRuns = [...new Set([...places.filter((found) => found in data.runs), ...data.runs.keys()])];
  arrangeRuns();
  show(Number.isNaN(wanted) ? data.first : wanted, place);
}

function zoomBy(factor) {
  zoom(factor, isSelectedInView() ? selectedPoint() : [view.x, view.y]);
}

const KEYS = {
  ArrowLeft: () => go(step - 1),
  ArrowRight: () => go(step + 1),
  Home: () => go(data.first),
  End: () => go(data.last),
  "+": () => zoomBy(ZOOM_STEP),
  "=": () => zoomBy(ZOOM_STEP),
  "-": () => zoomBy(1 / ZOOM_STEP),
};
const KEYS_WITH_SHIFT = {
  ArrowLeft: () => pan(-PAN_STEP, 0),
  ArrowRight: () => pan(PAN_STEP, 0),
  ArrowUp: () => pan(0, -PAN_STEP),
  ArrowDown: () => pan(0, PAN_STEP),
};

function press(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || byId("legend").contains(event.target)) return;
  const action = (event.shiftKey && KEYS_WITH_SHIFT[event.key]) || KEYS[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

document.title = `${data.title} · ${data.runs.map((run) => run.name).join(", ")}`;
for (const id of ["title", "about", "key", "signals"]) byId(id).textContent = data[id];
for (const [sign, meaning] of data.legend) {
  add(document.querySelector("dl"), "dt", sign);
  add(document.querySelector("dl"), "dd", meaning);
}
byId("difference").hidden = data.runs.length === 1;
byId("slider").max = data.last;
byId("slider").min = data.first;
data.vertices.forEach((vertex, place) => { add(byId("vertex"), "option", vertex.name).value = place; });
const runs = data.runs.map(addRun);
data.runs.forEach(addTab);

byId("back").addEventListener("click", () => go(step - 1));
byId("forward").addEventListener("click", () => go(step + 1));
byId("slider").addEventListener("input", (event) => go(Number(event.target.value)));
byId("vertex").addEventListener("change", (event) => visit(Number(event.target.value)));
byId("difference").addEventListener("click", visitNextDifference);
byId("smaller").addEventListener("click", () => zoomBy(1 / ZOOM_STEP));
byId("larger").addEventListener("click", () => zoomBy(ZOOM_STEP));
byId("whole").addEventListener("click", showWhole);
addEventListener("keydown", press);
addEventListener("hashchange", () => { followAddress(); revealSelected(); });
addEventListener("resize", () => { arrangeRuns(); revealSelected(); });
followAddress();
openView(selectedPoint());
