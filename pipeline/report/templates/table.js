// The search and the table of obce. The table stays away until it is asked for, so that the map follows the search.
const PAGE_ROWS = 100;
const DECIMALS = { population: 0, loan_ceiling: 0, debt_per_capita: 0, debt_rule_pct: 1, msk_score: 0, kral_score: 1 };
const collator = new Intl.Collator("cs");
const headers = [...document.querySelectorAll("th[data-column]")];
// Until a header is clicked, the best match comes first.
const view = { column: null, direction: 1, shown: PAGE_ROWS, found: [] };
const wordsOf = (text) => fold(text).split(/[^\p{L}\p{N}]+/u).filter(Boolean);

// Without a title such as "Statutární město", or the CZ of a DIČ. Město Albrechtice is still found by the rest.
function typedWords() {
  const text = wordsOf(byId("search").value).join(" ");
  return wordsOf(text.replace(/^((statutarni |hlavni )?mesto|mestys|obec|ico?) (?=.)|^cz(?=\d)/, ""));
}

for (const obec of obce) {
  obec.plainName = wordsOf(obec.name).join(" ");
  obec.searched = `${obec.plainName} ${obec.ico} ${obec.obec_code ?? ""}`;
  obec.plainOkres = fold(obec.okres ?? "");
  obec.standingOrder = obec.standing === null ? null : Object.keys(SITE.scales.standing).indexOf(obec.standing);
}

// The okres tells namesakes apart, but alone it would bury Brno under its villages.
function matches(obec, words) {
  if (words.length === 0) return true;
  return obec.searched.includes(words[0]) && words.every((word) => obec.searched.includes(word) || obec.plainOkres.includes(word));
}

function closeness(obec, typed) {
  if (obec.plainName === typed) return 0;
  if (obec.plainName.startsWith(typed) || typed.startsWith(`${obec.plainName} `)) return 1;
  // As in "Ústí n. L.".
  return typed.split(" ").every((word) => ` ${obec.plainName}`.includes(` ${word}`)) ? 2 : 3;
}

// A missing value is neither high nor low, so it goes last in both directions.
function byColumn(first, second) {
  const [a, b] = [first[view.column], second[view.column]];
  if (a === null || b === null) return (a === null) - (b === null);
  return view.direction * (typeof a === "string" ? collator.compare(a, b) : a - b);
}

function tableRow(obec) {
  const link = element("a", "", obec.name);
  link.href = obec.page;
  const standing = markOf("standing", obec.standing);
  const ownYear = obec.year === SITE.year ? "" : ` (${obec.year})`; // Of a late filer.
  return element(
    "tr",
    "",
    element("td", "", link, " ", element("span", "muted", obec.okres ?? "")),
    element("td", "", element("span", `light ${standing.light}`, `${SHAPES[standing.light]} ${standing.name}`), element("span", "muted", ownYear)),
    ...Object.entries(DECIMALS).map(([column, decimals]) => element("td", "number", formatNumber(obec[column], decimals))),
  );
}

function update() {
  const words = typedWords();
  const typed = words.join(" ");
  const fits = (id, value) => ["", value].includes(byId(id).value);
  const byCloseness = (a, b) => closeness(a, typed) - closeness(b, typed) || collator.compare(a.name, b.name);
  view.found = obce
    .filter((obec) => matches(obec, words))
    .filter((obec) => fits("kraj", obec.kraj_code) && fits("size", obec.size_band) && fits("standing", obec.standing ?? "none"))
    .sort(view.column ? byColumn : byCloseness);
  byId("results").hidden = words.length === 0 && !byId("filters").open;
  byId("rows").replaceChildren(...view.found.slice(0, view.shown).map(tableRow));
  byId("count").textContent = view.found.length ? `${SITE.texts.found}: ${formatNumber(view.found.length)}` : SITE.texts.nothing_found;
  byId("more").hidden = view.found.length <= view.shown;
}

// As Excel expects it in the site's language. A spreadsheet would run some texts as formulas, so they get an apostrophe.
function csvText() {
  const separator = SITE.decimal_mark === "," ? ";" : ",";
  const cell = (value) => {
    if (value === null) return "";
    if (typeof value === "number") return String(value).replace(".", SITE.decimal_mark);
    return `"${(/^\s*[-=+@]|^[\t\r\n]/.test(value) ? "'" : "") + value.replaceAll('"', '""')}"`;
  };
  const names = ["IČO", SITE.texts.okres, SITE.texts.kraj, SITE.texts.year, ...headers.map((header) => header.textContent)];
  const rows = view.found.map((obec) => [
    ...[obec.ico, obec.okres, obec.kraj, obec.year, obec.name, markOf("standing", obec.standing).name],
    ...Object.keys(DECIMALS).map((column) => obec[column]),
  ]);
  return `\ufeff${[names, ...rows].map((row) => `${row.map(cell).join(separator)}\r\n`).join("")}`;
}

const FILTERS = ["kraj", "size", "standing"];
for (const id of ["search", ...FILTERS]) {
  byId(id).addEventListener("input", () => {
    view.shown = PAGE_ROWS;
    update();
  });
}
byId("filters").addEventListener("toggle", () => {
  // A filter that is out of sight must not hide an obec.
  if (!byId("filters").open) FILTERS.forEach((id) => (byId(id).value = ""));
  update();
});
byId("finder").addEventListener("submit", (event) => {
  event.preventDefault();
  const named = view.found.filter((obec) => closeness(obec, typedWords().join(" ")) === 0);
  const meant = named.length ? named : view.found;
  if (meant.length === 1) location.href = meant[0].page;
});
byId("more").addEventListener("click", () => {
  view.shown += 5 * PAGE_ROWS;
  update();
});
byId("save").addEventListener("click", () => {
  const href = URL.createObjectURL(new Blob([csvText()], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: `obce-${SITE.year}.csv` }).click();
});
for (const header of headers) {
  header.addEventListener("click", () => {
    view.direction = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    view.column = header.dataset.column;
    headers.forEach((other) => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", view.direction > 0 ? "ascending" : "descending");
    update();
  });
}
// The browser may restore what was typed when one comes back to the page.
addEventListener("pageshow", update);
update();
