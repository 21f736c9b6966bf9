const PAGE_ROWS = 100;
const DECIMALS = { population: 0, loan_ceiling: 0, debt_per_capita: 0, debt_rule_pct: 1, msk_score: 0, kral_score: 1 };
const collator = new Intl.Collator("cs");
const view = { column: "name", direction: 1, shown: PAGE_ROWS };

for (const obec of obce) {
  obec.searched = fold(`${obec.name} ${obec.ico} ${obec.obec_code ?? ""}`);
  obec.standingOrder = obec.standing === null ? null : Object.keys(SITE.scales.standing).indexOf(obec.standing);
}

// A missing value is neither high nor low, so it goes last in both directions.
function compare(first, second) {
  const [a, b] = [first[view.column], second[view.column]];
  if (a === null || b === null) return (a === null) - (b === null);
  return view.direction * (typeof a === "string" ? collator.compare(a, b) : a - b);
}

function tableRow(obec) {
  const link = element("a", "", obec.name);
  link.href = obec.page;
  const standing = markOf("standing", obec.standing);
  return element(
    "tr",
    "",
    element("td", "", link, " ", element("span", "muted", obec.okres ?? "")),
    element("td", "", element("span", `light ${standing.light}`, `${SHAPES[standing.light]} ${standing.name}`)),
    ...Object.entries(DECIMALS).map(([column, decimals]) => element("td", "number", formatNumber(obec[column], decimals))),
  );
}

function update() {
  const words = fold(byId("search").value).split(/\s+/);
  const fits = (id, value) => ["", value].includes(byId(id).value);
  const found = obce
    .filter((obec) => words.every((word) => obec.searched.includes(word)))
    .filter((obec) => fits("kraj", obec.kraj_code) && fits("size", obec.size_band) && fits("standing", obec.standing ?? "none"))
    .sort(compare);
  byId("rows").replaceChildren(...found.slice(0, view.shown).map(tableRow));
  byId("count").textContent = `${SITE.texts.found}: ${formatNumber(found.length)}`;
  byId("more").hidden = found.length <= view.shown;
}

for (const id of ["search", "kraj", "size", "standing"]) {
  byId(id).addEventListener("input", () => {
    view.shown = PAGE_ROWS;
    update();
  });
}
byId("more").addEventListener("click", () => {
  view.shown += 5 * PAGE_ROWS;
  update();
});
const headers = document.querySelectorAll("th[data-column]");
for (const header of headers) {
  header.addEventListener("click", () => {
    view.direction = view.column === header.dataset.column ? -view.direction : 1;
    view.column = header.dataset.column;
    headers.forEach((other) => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", view.direction > 0 ? "ascending" : "descending");
    update();
  });
}
update();
