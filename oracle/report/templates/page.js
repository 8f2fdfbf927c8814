"use strict";

const one = (selector) => document.querySelector(selector);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];

function setUpFilters(form, picture) {
  const boxes = all("[name=column]", form);
  const [operator, differing] = [one("#operator"), one("#differing")];

  function apply() {
    for (const part of all("[data-column]")) part.hidden = !boxes[part.dataset.column].checked;
    const rows = all("tr[data-op]");
    for (const row of rows) {
      const groups = new Set(all("[data-group]:not([hidden])", row).map((cell) => cell.dataset.group));
      row.hidden = (operator.value !== "" && row.dataset.op !== operator.value) || (differing.checked && groups.size < 2);
    }
    for (const section of all(".rows")) section.hidden = all("tr[data-op]", section).every((row) => row.hidden);
    one("#shown").textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} shown`;
  }

  function change() {
    apply();
    const names = boxes.filter((box) => box.checked).map((box) => box.parentElement.textContent.trim());
    picture?.suggest(operator.value, names);
  }

  form.addEventListener("change", change);
  form.addEventListener("reset", (event) => {
    event.preventDefault();
    for (const box of boxes) box.checked = true;
    [operator.value, differing.checked] = ["", false];
    apply();
  });
  for (const button of all("[data-pair]")) {
    button.addEventListener("click", () => {
      const pair = button.dataset.pair.split(" ");
      for (const box of boxes) box.checked = pair.includes(box.value);
      [operator.value, differing.checked] = ["", true];
      change();
      form.scrollIntoView();
    });
  }
  form.hidden = false;
  apply();
}

const [AGREE, VALUES, FAILURE, UNKNOWN] = [0, 1, 2, 3];

// An answer is null, or the first side that gives the same and the kind of the outcome.
function shade(left, right) {
  if (!left || !right) return UNKNOWN;
  if (left[0] === right[0]) return AGREE;
  return left[1] === "value" && right[1] === "value" ? VALUES : FAILURE;
}

// The operator and the two sides that disagree in the most ways, of those wanted.
function liveliest(planes, names) {
  let best = null;
  for (const plane of planes) {
    const sides = plane.labels.map((_, at) => at).filter((at) => !names || names.includes(plane.labels[at]));
    for (const left of sides) {
      for (const right of sides.filter((at) => at > left)) {
        const shades = new Set(plane.patterns.map((pattern) => shade(pattern[left], pattern[right])));
        const score = 2 * shades.has(VALUES) + shades.has(FAILURE);
        if (!best || score > best.score) best = { plane, left, right, score };
      }
    }
  }
  return best;
}

function setUpPicture(planes) {
  const [operator, left, right, canvas] = ["#plane-op", "#plane-left", "#plane-right", "canvas"].map(one);
  const colours = all("figcaption i").map((swatch) => getComputedStyle(swatch).backgroundColor);
  let plane, points;
  let cursor = [0, 0];

  function choose(next, sides) {
    plane = next;
    operator.selectedIndex = planes.indexOf(plane);
    points = [];
    for (let at = 0; at < plane.runs.length; at += 2) {
      for (let count = plane.runs[at + 1]; count > 0; count--) points.push(plane.patterns[plane.runs[at]]);
    }
    [left, right].forEach((select, at) => {
      select.replaceChildren(...plane.labels.map((label) => new Option(label)));
      select.selectedIndex = sides[at];
    });
    for (const axis of all(".axis")) {
      axis.firstElementChild.textContent = plane.low;
      axis.lastElementChild.textContent = plane.low + plane.size - 1;
    }
    draw();
  }

  function draw() {
    const { size } = plane;
    canvas.width = canvas.height = size;
    const context = canvas.getContext("2d");
    const counts = colours.map(() => 0);
    points.forEach((pattern, at) => {
      const found = shade(pattern[left.selectedIndex], pattern[right.selectedIndex]);
      counts[found]++;
      context.fillStyle = colours[found];
      context.fillRect(at % size, size - 1 - Math.floor(at / size), 1, 1);
    });
    all("figcaption li").forEach((item, at) => {
      item.querySelector("span").textContent = counts[at].toLocaleString("en");
      item.hidden = at === UNKNOWN && !counts[at];
    });
    const apart = counts[VALUES] + counts[FAILURE];
    canvas.ariaLabel = `${plane.op}: ${left.value} and ${right.value} differ on ${apart} of ${points.length} pairs`;
    one("#point").textContent = "Point at the picture, or use the arrow keys in it.";
  }

  function tell(...place) {
    cursor = place.map((at) => Math.min(Math.max(Math.floor(at), 0), plane.size - 1));
    const pattern = points[cursor[1] * plane.size + cursor[0]];
    const [first, second] = [pattern[left.selectedIndex], pattern[right.selectedIndex]];
    const verdict = [
      () => (first[1] === "value" ? "the same value" : `${first[1]} in both`),
      () => "different values",
      () => `${first[1]} in ${left.value}, ${second[1]} in ${right.value}`,
      () => "not compared",
    ][shade(first, second)]();
    one("#point").textContent = `a = ${plane.low + cursor[0]}, b = ${plane.low + cursor[1]}: ${verdict}`;
  }

  function suggest(op, names) {
    const best = liveliest(planes.filter((each) => !op || each.op === op), names);
    if (best) choose(best.plane, [best.left, best.right]);
  }

  operator.replaceChildren(...planes.map((each) => new Option(each.op)));
  operator.addEventListener("change", () => {
    const next = planes[operator.selectedIndex];
    const kept = [left, right].map((select) => next.labels.indexOf(plane.labels[select.selectedIndex]));
    if (kept.includes(-1)) suggest(next.op);
    else choose(next, kept);
  });
  left.addEventListener("change", draw);
  right.addEventListener("change", draw);
  canvas.addEventListener("mousemove", (event) => {
    const scale = plane.size / canvas.clientWidth;
    tell(event.offsetX * scale, plane.size - 1 - Math.floor(event.offsetY * scale));
  });
  canvas.addEventListener("focus", () => tell(-plane.low, -plane.low));
  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] }[event.key];
    if (!step) return;
    event.preventDefault();
    tell(cursor[0] + step[0], cursor[1] + step[1]);
  });
  one("#plane").hidden = false;
  suggest();
  return { suggest };
}

const planes = JSON.parse(one("#planes").textContent);
const picture = planes.length ? setUpPicture(planes) : null;
if (one("#filters")) setUpFilters(one("#filters"), picture);
