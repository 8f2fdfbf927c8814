"use strict";

// The widths of cells are in rem.
const LEAST_CELL = 5.5;
const WORDY_CELL = 11;
const WIDEST_CELL = 24;
const CELL_EDGES = 0.85;
const SHORT_NAME = 16;

// The style sheet wraps each row's cells, which fits any screen. This finds a better layout where there is one.
function fit(section) {
  const table = section.querySelector("table");
  const room = section.parentElement.clientWidth;
  const shown = (selector) => [...table.querySelectorAll(selector)].filter((part) => !part.closest("[hidden]"));
  section.classList.add("lined");
  if (table.offsetWidth <= room) return;

  // With one cell to a line, a text is as wide as it wants to be.
  section.classList.remove("lined");
  section.style.setProperty("--across", 1);
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const longest = shown("td b").reduce((most, text) => Math.max(most, text.offsetWidth), 0);
  const isWordy = shown("td code").length || shown(".who").some((name) => name.textContent.length > SHORT_NAME);
  const least = isWordy ? WORDY_CELL : LEAST_CELL;
  const cell = Math.min(Math.max(longest + CELL_EDGES * rem, least * rem), WIDEST_CELL * rem);
  const columns = shown("thead th").length;
  const lines = Math.ceil(columns / Math.max(2, Math.floor((room - 1) / cell)));
  section.style.setProperty("--cell", `${cell}px`);
  section.style.setProperty("--across", Math.ceil(columns / lines));
}

function fitAll() {
  document.querySelectorAll(".fitted:not([hidden])").forEach(fit);
}

// The bar stays in view, and what it switches changes the height of every row above the reader's.
function keepPlace(bar) {
  const rows = [...document.querySelectorAll("tr[data-op]")];
  let place = null;
  addEventListener("scroll", () => {
    const { top, bottom, height } = bar.getBoundingClientRect();
    const at = top > 0 ? -1 : rows.findIndex((row) => row.getBoundingClientRect().bottom > bottom + height);
    place = at < 0 ? null : { at, top: Math.max(rows[at].getBoundingClientRect().top, bottom) };
  });
  bar.addEventListener("change", () => {
    const row = place && (rows.slice(place.at).find((each) => !each.hidden) ?? rows.findLast((each) => !each.hidden));
    if (row) scrollBy(0, row.getBoundingClientRect().top - place.top);
  });
}

let fittedWidth = innerWidth;
addEventListener("resize", () => {
  // A phone also resizes whenever its address bar slides away.
  if (innerWidth !== fittedWidth) fitAll();
  fittedWidth = innerWidth;
});
matchMedia("print").addEventListener("change", fitAll);

