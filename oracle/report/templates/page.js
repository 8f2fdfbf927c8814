const one = (selector) => document.querySelector(selector);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];

// Among the cells that are shown, as `Row.usual` does among all.
function markApart(cells) {
  const counts = new Map();
  for (const { dataset } of cells) counts.set(dataset.group, (counts.get(dataset.group) ?? 0) + 1);
  const [first, second] = [...counts].sort((a, b) => b[1] - a[1]);
  const usual = first?.[1] > (second?.[1] ?? 0) ? first[0] : null;
  for (const cell of cells) cell.classList.toggle("apart", cell.dataset.group !== usual);
  return counts.size;
}

// Two menus that tick two of the boxes. The result brings the menus in line with the boxes.
function setUpPair(boxes, change) {
  const menus = all("#pair select");
  const ticked = () => boxes.filter((box) => box.checked).map((box) => box.value);
  menus.forEach((menu, at) => {
    menu.addEventListener("change", () => {
      const other = menus[1 - at];
      if (other.value === "" || other.value === menu.value) {
        other.value = [...ticked(), ...boxes.map((box) => box.value)].find((value) => value !== menu.value);
      }
      for (const box of boxes) box.checked = menu.value === "" || box.value === menu.value || box.value === other.value;
      change();
    });
  });
  one("#pair")?.removeAttribute("hidden");
  return () => {
    const pair = ticked().length === 2 ? ticked() : ["", ""];
    if (!menus.every((menu) => pair.includes(menu.value))) menus.forEach((menu, at) => (menu.value = pair[at]));
  };
}

function setUpFilters(form, picture) {
  const boxes = all("[name=column]", form);
  const [operator, differing] = [one("#operator"), one("#differing")];
  const showPair = setUpPair(boxes, change);

  function apply() {
    for (const part of all("[data-column]")) part.hidden = !boxes[part.dataset.column].checked;
    const rows = all("tr[data-op]");
    for (const row of rows) {
      const groups = markApart(all("[data-group]:not([hidden])", row));
      const states = all("[data-state]:not([hidden])", row).map((cell) => cell.dataset.state);
      const telling = groups > 1 || states.includes("wrong") || states.includes("known");
      const emptied = row.querySelector("button") !== null && groups + states.length === 0;
      row.hidden = (operator.value !== "" && row.dataset.op !== operator.value) || (differing.checked && !telling) || emptied;
    }
    for (const section of all(".rows")) section.hidden = all("tr[data-op]", section).every((row) => row.hidden);
    one("#shown").textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} shown`;
    showPair();
    fitAll();
  }

  function change() {
    apply();
    const names = boxes.filter((box) => box.checked).map((box) => box.parentElement.textContent.trim());
    picture?.suggest(operator.value, names, boxes.map((box) => box.checked));
  }

  form.addEventListener("change", change);
  form.addEventListener("reset", (event) => {
    event.preventDefault();
    for (const box of boxes) box.checked = true;
    [operator.value, differing.checked] = ["", false];
    apply();
    if (one("#plot")?.hidden) picture.suggest();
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
  one("#hex").addEventListener("change", fitAll);
  keepPlace(one("#bar"));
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
function liveliest(plots, names) {
  let best = null;
  for (const plot of plots) {
    const sides = plot.labels.map((_, at) => at).filter((at) => !names || names.includes(plot.labels[at]));
    for (const left of sides) {
      for (const right of sides.filter((at) => at > left)) {
        const shades = new Set(plot.patterns.map((pattern) => shade(pattern[left], pattern[right])));
        const score = 2 * shades.has(VALUES) + shades.has(FAILURE);
        if (!best || score > best.score) best = { plot, left, right, score };
      }
    }
  }
  return best;
}

// With a sign, since the two sides of a picture need not have one width.
function eitherBase(number) {
  const hex = `${number < 0 ? "-" : ""}0x${Math.abs(number).toString(16).toUpperCase()}`;
  return Object.entries({ decimal: number, hex }).map(([className, textContent]) =>
    Object.assign(document.createElement("span"), { className, textContent }),
  );
}

function setUpPicture(plots) {
  const [operator, left, right, canvas] = ["#plot-op", "#plot-left", "#plot-right", "canvas"].map(one);
  const colours = all("figcaption i").map((swatch) => getComputedStyle(swatch).backgroundColor);
  let plot, axes, points;
  let cursor = [0, 0];

  function choose(next, sides) {
    plot = next;
    operator.selectedIndex = plots.indexOf(plot);
    points = [];
    for (let at = 0; at < plot.runs.length; at += 2) {
      for (let count = plot.runs[at + 1]; count > 0; count--) points.push(plot.patterns[plot.runs[at]]);
    }
    [left, right].forEach((select, at) => {
      select.replaceChildren(...plot.labels.map((label) => new Option(label)));
      select.selectedIndex = sides[at];
    });
    // An operator with one operand is a plot of one row.
    axes = [plot.axes[0], plot.axes[1] ?? { low: 0, size: 1 }];
    one("figure").classList.toggle("strip", plot.axes.length === 1);
    ["#axis-a", "#axis-b"].map(one).forEach((axis, at) => {
      axis.firstElementChild.replaceChildren(...eitherBase(axes[at].low));
      axis.lastElementChild.replaceChildren(...eitherBase(axes[at].low + axes[at].size - 1));
    });
    draw();
  }

  function draw() {
    const [width, height] = axes.map((axis) => axis.size);
    [canvas.width, canvas.height] = [width, height];
    const context = canvas.getContext("2d");
    const counts = colours.map(() => 0);
    points.forEach((pattern, at) => {
      const found = shade(pattern[left.selectedIndex], pattern[right.selectedIndex]);
      counts[found]++;
      context.fillStyle = colours[found];
      context.fillRect(at % width, height - 1 - Math.floor(at / width), 1, 1);
    });
    all("figcaption li").forEach((item, at) => {
      item.querySelector("span").textContent = counts[at].toLocaleString("en");
      item.hidden = at === UNKNOWN && !counts[at];
    });
    const apart = counts[VALUES] + counts[FAILURE];
    canvas.ariaLabel = `${plot.op}: ${left.value} and ${right.value} differ on ${apart} of ${points.length} ${height > 1 ? "pairs" : "values"}`;
    one("#point").textContent = "Point at the picture, or use the arrow keys in it.";
  }

  function tell(...place) {
    cursor = place.map((at, axis) => Math.min(Math.max(Math.floor(at), 0), axes[axis].size - 1));
    const pattern = points[cursor[1] * axes[0].size + cursor[0]];
    const [first, second] = [pattern[left.selectedIndex], pattern[right.selectedIndex]];
    const verdict = [
      () => (first[1] === "value" ? "the same value" : `${first[1]} in both`),
      () => "different values",
      () => `${first[1]} in ${left.value}, ${second[1]} in ${right.value}`,
      () => "not compared",
    ][shade(first, second)]();
    const operands = plot.axes.flatMap((axis, at) => [["a = ", ", b = "][at], ...eitherBase(axis.low + cursor[at])]);
    one("#point").replaceChildren(...operands, `: ${verdict}`);
  }

  function suggest(op, names, columns) {
    const wanted = plots.filter((each) => !op || each.op === op);
    if ("column" in plots[0]) {
      const first = wanted.find((each) => !columns || columns[each.column]);
      one("#plot").hidden = !first;
      if (first) choose(first, [0, 1]);
      return;
    }
    const best = liveliest(wanted, names);
    if (best) choose(best.plot, [best.left, best.right]);
  }

  operator.replaceChildren(...plots.map((each) => new Option(each.name)));
  operator.addEventListener("change", () => {
    const next = plots[operator.selectedIndex];
    const kept = [left, right].map((select) => next.labels.indexOf(plot.labels[select.selectedIndex]));
    if ("column" in next) choose(next, [0, 1]);
    else if (kept.includes(-1)) suggest(next.op);
    else choose(next, kept);
  });
  left.addEventListener("change", draw);
  right.addEventListener("change", draw);
  canvas.addEventListener("mousemove", (event) => {
    const fromTop = Math.floor((event.offsetY * canvas.height) / canvas.clientHeight);
    tell((event.offsetX * canvas.width) / canvas.clientWidth, canvas.height - 1 - fromTop);
  });
  canvas.addEventListener("focus", () => tell(...axes.map((axis) => -axis.low)));
  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] }[event.key];
    if (!step) return;
    event.preventDefault();
    tell(cursor[0] + step[0], cursor[1] + step[1]);
  });
  one("#plot").hidden = false;
  suggest();
  return { suggest };
}

const plots = JSON.parse(one("#plots").textContent);
const picture = plots.length ? setUpPicture(plots) : null;
if (one("#filters")) setUpFilters(one("#filters"), picture);
else fitAll();
