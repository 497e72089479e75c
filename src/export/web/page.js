// Shows the step and the vertex that the reader picks. All words and shapes are in the data.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const COLUMNS = 3;
const RING_GAP = 8;
// Browsers limit how often a page may change its address.
const ADDRESS_DELAY_MS = 120;

let step = data.first;
let selected = data.selected;
let addressTimer;

// A track lists the steps at which a text changes, each with the new text's number.
function textOf(track) {
  const change = track.findLast(([since]) => since <= step);
  return data.texts[change ? change[1] : 0];
}

const isAnswer = () => data.endsOnAnswer && step === data.last;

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
  const { id, about, centre: [x, y] } = data.vertices[place];
  const [across, down] = data.radius.map((radius) => radius + RING_GAP);
  const group = addSvg(svg, "g", { class: "vertex", "data-id": id });
  addSvg(group, "title").textContent = about;
  addSvg(group, "rect", {
    class: "ring", x: x - across, y: y - down, width: 2 * across, height: 2 * down, rx: RING_GAP,
  });
  const redraw = addPart(group, tracks.shape);
  const mark = addSvg(group, "text", { class: "mark", x: x + across + RING_GAP, y: y - down + RING_GAP });
  group.addEventListener("click", () => go(step, place));
  return () => {
    redraw();
    mark.textContent = textOf(tracks.mark);
    group.classList.toggle("differs", mark.textContent !== "");
    group.classList.toggle("selected", place === selected);
  };
}

// A long value may break after a comma, so that it need not break inside a number.
function addCell(row, text) {
  const cell = add(row, "td");
  // The part of a value that decides stands between two tabs.
  for (const [place, part] of text.split("\t").entries()) {
    const parent = place === 1 && part !== "" ? add(cell, "mark") : cell;
    for (const piece of part.split(/(?<=,)/)) parent.append(piece, document.createElement("wbr"));
  }
}

// The rows of a table whose cells are tracks.
function rowsOf(tracks) {
  const rows = [];
  for (let start = 0; start < tracks.length; start += COLUMNS) {
    rows.push(tracks.slice(start, start + COLUMNS).map(textOf));
  }
  return rows.filter(([first]) => first !== "");
}

function showValues(table, tracks) {
  table.replaceChildren();
  for (const [title, ...cells] of rowsOf(tracks)) {
    const row = add(table, "tr");
    add(row, "th", title);
    for (const cell of cells) addCell(row, cell);
  }
}

function showSuccessors(table, tracks) {
  const hadFocus = table.contains(document.activeElement);
  const [titles, ...successors] = rowsOf(tracks);
  table.replaceChildren();
  const head = add(table, "tr");
  for (const title of titles) add(head, "th", title);
  for (const [name, ...cells] of successors) {
    const row = add(table, "tr");
    const place = data.vertices.findIndex((vertex) => vertex.name === name);
    if (place < 0) add(row, "td", name);
    else add(add(row, "td"), "button", name).addEventListener("click", () => go(step, place));
    for (const cell of cells) addCell(row, cell);
  }
  if (hadFocus) table.querySelector("button")?.focus({ preventScroll: true });
}

// Adds a run's section, and gives the function that brings it up to date.
function addRun(run) {
  const section = byId("runs").appendChild(byId("run").content.firstElementChild.cloneNode(true));
  const find = (selector) => section.querySelector(selector);
  find(".name").textContent = run.name;
  find(".standing").textContent = run.standing ? `· ${run.standing}` : "";
  const svg = find("svg");
  svg.setAttribute("viewBox", `0 0 ${data.size.join(" ")}`);
  svg.style.setProperty("--width", `${data.size[0]}px`);
  const lines = [...run.vertices.flatMap((tracks) => tracks.arrows), ...run.partLabels];
  const redraws = [
    ...lines.map((track) => addPart(svg, track)),
    ...run.vertices.map((tracks, place) => addVertex(svg, tracks, place)),
  ];
  return () => {
    for (const redraw of redraws) redraw();
    const tracks = run.vertices[selected];
    find(".sentence").textContent = textOf(run.sentence);
    find("h3").textContent = data.vertices[selected].about;
    find(".explanation").textContent = textOf(tracks.explanation);
    showValues(find(".values"), tracks.values);
    showSuccessors(find(".successors"), tracks.successors);
  };
}

// Scrolls each zoomed picture so that the selected vertex is in its middle.
function centreSelected() {
  for (const arena of document.querySelectorAll(".zoomed .arena")) {
    const frame = arena.getBoundingClientRect();
    const ring = arena.querySelector(".selected .ring").getBoundingClientRect();
    arena.scrollBy(
      (ring.left + ring.right - frame.left - frame.right) / 2,
      (ring.top + ring.bottom - frame.top - frame.bottom) / 2,
    );
  }
}

function show(newStep, newSelected) {
  const isNewVertex = newSelected !== selected;
  step = Math.min(Math.max(newStep, data.first), data.last);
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
  byId("legend").replaceChildren();
  for (const line of new Set(data.runs.flatMap((run) => run.legend.map(textOf)))) {
    if (line) add(byId("legend"), "p", line);
  }
  for (const showRun of runs) showRun();
  if (isNewVertex) centreSelected();
}

// Shows a moment, and puts it in the address.
function go(newStep, newSelected = selected) {
  show(newStep, newSelected);
  const address = `#step=${isAnswer() ? "answer" : step}&vertex=${data.vertices[selected].id}`;
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", address), ADDRESS_DELAY_MS);
}

// Shows the moment that the address names. A vertex goes by its id, or else by its name.
function followAddress() {
  clearTimeout(addressTimer);
  const fields = new URLSearchParams(location.hash.slice(1));
  const wanted = fields.get("step") === "answer" ? data.last : Number.parseInt(fields.get("step"), 10);
  const placeBy = (key) => data.vertices.findIndex((vertex) => vertex[key] === fields.get("vertex"));
  const place = [placeBy("id"), placeBy("name"), data.selected].find((found) => found >= 0);
  show(Number.isNaN(wanted) ? data.first : wanted, place);
}

function press(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const target = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: data.first, End: data.last }[event.key];
  if (target === undefined) return;
  event.preventDefault();
  go(target);
}

function toggleZoom() {
  byId("zoom").setAttribute("aria-pressed", document.body.classList.toggle("zoomed"));
  centreSelected();
}

document.title = `${data.title} · ${data.runs.map((run) => run.name).join(", ")}`;
byId("title").textContent = data.title;
byId("about").textContent = data.about;
byId("slider").max = data.last;
byId("slider").min = data.first;
data.vertices.forEach((vertex, place) => { add(byId("vertex"), "option", vertex.name).value = place; });
const runs = data.runs.map(addRun);

byId("back").addEventListener("click", () => go(step - 1));
byId("forward").addEventListener("click", () => go(step + 1));
byId("slider").addEventListener("input", (event) => go(Number(event.target.value)));
byId("vertex").addEventListener("change", (event) => go(step, Number(event.target.value)));
byId("zoom").addEventListener("click", toggleZoom);
addEventListener("keydown", press);
addEventListener("hashchange", followAddress);
followAddress();
