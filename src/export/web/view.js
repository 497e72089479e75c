// The part of the figure that is in view, which is the same in the pictures of all runs.
"use strict";

// The figure's smallest text has size 9, which this scale takes past 11 pixels.
const READABLE_SCALE = 1.25;
// A game of few vertices opens whole, even if its text is then smaller, down to this scale.
const FEW_VERTICES = 16;
const LEAST_WHOLE_SCALE = 0.5;
const LARGEST_OPENING_SCALE = 1.6;
const LARGEST_SCALE = 8;
// A pointer that moves fewer pixels than this clicks, and does not drag.
const LEAST_DRAG = 5;
const WHEEL_PIXELS_TO_DOUBLE = 400;

// The point of the figure that is in the middle of each picture, and the pixels to one of its units.
const view = { x: 0, y: 0, scale: 1 };

const shownArena = () => document.querySelector("section:not([hidden]) .arena");
const clamp = (number, least, most) => Math.min(Math.max(number, least), most);

// The box round all that is drawn, and the scale at which it just fits.
function drawing() {
  const arena = shownArena();
  const { x, y, width, height } = arena.firstElementChild.getBBox();
  const scale = 0.97 * Math.min(arena.clientWidth / width, arena.clientHeight / height);
  return { x, y, width, height, scale };
}

function setView(x, y, scale = view.scale) {
  const box = drawing();
  view.x = clamp(x, box.x, box.x + box.width);
  view.y = clamp(y, box.y, box.y + box.height);
  view.scale = scale;
  const { style } = document.querySelector("main");
  for (const [name, value] of Object.entries(view)) style.setProperty(`--${name}`, value);
}

function pan(right, down) {
  setView(view.x + right / view.scale, view.y + down / view.scale);
}

// Zooms so that the figure's point (x, y) stays where it is.
function zoom(factor, [x, y]) {
  const scale = clamp(view.scale * factor, Math.min(drawing().scale, 1) / 2, LARGEST_SCALE);
  const kept = view.scale / scale;
  setView(x + (view.x - x) * kept, y + (view.y - y) * kept, scale);
}

function showWhole() {
  const { x, y, width, height, scale } = drawing();
  setView(x + width / 2, y + height / 2, Math.min(scale, LARGEST_SCALE));
}

// Puts a point as near to the middle as it gets without leaving room unused.
function showAround([x, y], scale = view.scale) {
  const [arena, box] = [shownArena(), drawing()];
  const middle = (wanted, start, length, pixels) => {
    const half = Math.min(0.97 * pixels / scale, length) / 2;
    return clamp(wanted, start + half, start + length - half);
  };
  setView(middle(x, box.x, box.width, arena.clientWidth), middle(y, box.y, box.height, arena.clientHeight), scale);
}

function openView(point) {
  const { scale } = drawing();
  const opensWhole = data.vertices.length <= FEW_VERTICES && scale >= LEAST_WHOLE_SCALE;
  showAround(point, clamp(scale, opensWhole ? 0 : READABLE_SCALE, LARGEST_OPENING_SCALE));
}

// Whether all within `radius` of a point is in view.
function isInView([x, y], [across, down]) {
  const arena = shownArena();
  return 2 * view.scale * (Math.abs(x - view.x) + across) <= arena.clientWidth
    && 2 * view.scale * (Math.abs(y - view.y) + down) <= arena.clientHeight;
}

// Lets the wheel, a drag and two fingers on this picture change the view.
function followPointers(arena) {
  const pointers = new Map();
  const pointAt = ({ clientX, clientY }) => {
    const { x, y, width, height } = arena.getBoundingClientRect();
    return [view.x + (clientX - x - width / 2) / view.scale, view.y + (clientY - y - height / 2) / view.scale];
  };
  const distance = (one, other) => Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
  arena.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(2 ** (-event.deltaY / WHEEL_PIXELS_TO_DOUBLE), pointAt(event));
    pan(event.deltaX, 0);
  }, { passive: false });
  arena.addEventListener("pointerdown", (event) => {
    if (event.button === 0) pointers.set(event.pointerId, event);
  });
  arena.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last || (!arena.hasPointerCapture(event.pointerId) && distance(last, event) < LEAST_DRAG)) return;
    // The capture also keeps the end of a drag from clicking a vertex.
    arena.setPointerCapture(event.pointerId);
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    if (other) zoom(Math.max(distance(event, other), 1) / Math.max(distance(last, other), 1), pointAt(other));
    else pan(last.clientX - event.clientX, last.clientY - event.clientY);
    pointers.set(event.pointerId, event);
  });
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, (event) => pointers.delete(event.pointerId));
}
