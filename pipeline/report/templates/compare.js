const MOST = 5;
const [WIDTH, HEIGHT, LEFT, BOTTOM, LINE] = [360, 200, 52, 20, 12];
const labelOf = (obec) => `${obec.name} (${obec.okres ?? "?"}, ${obec.ico})`;
const chosen = location.hash.slice(1).split(",").flatMap((ico) => obce.filter((obec) => obec.ico === ico)).slice(0, MOST);

function chart(series, name) {
  const known = series.flat().filter((value) => value !== null);
  const [least, most] = [Math.min(0, ...known), Math.max(...known, 0.1)];
  const power = 10 ** Math.floor(Math.log10((most - least) / 4));
  const step = power * [1, 2, 5, 10].find((times) => 4 * times * power >= most - least);
  const [low, high] = [step * Math.floor(least / step), step * Math.ceil(most / step)];
  const x = (at) => LEFT + ((WIDTH - LEFT - 16) * (at + 0.2)) / (SITE.years.length - 0.6);
  const y = (value) => 8 + ((HEIGHT - BOTTOM - 8) * (high - value)) / (high - low);
  const made = svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, class: "chart", role: "img", "aria-label": name });
  for (let value = low; value < high + step / 2; value += step) {
    made.append(svg("line", { x1: LEFT, x2: WIDTH, y1: y(value), y2: y(value), class: "limit" }));
    made.append(svg("text", { x: LEFT - 4, y: y(value) + 4, "text-anchor": "end" }, formatNumber(value, step < 1 ? 2 : 0)));
  }
  SITE.years.forEach((year, at) => {
    if ((SITE.years.length - 1 - at) % Math.ceil(SITE.years.length / 6) === 0) {
      made.append(svg("text", { x: x(at), y: HEIGHT - 3, "text-anchor": "middle" }, year));
    }
  });
  const ends = [];
  series.forEach((values, number) => {
    // A year without a value breaks the line.
    const steps = values.map((value, at) => (value === null ? "" : `${(values[at - 1] ?? null) === null ? "M" : "L"}${x(at)} ${y(value)}h0`));
    const last = values.findLastIndex((value) => value !== null);
    made.append(svg("path", { d: steps.join(""), class: `series series-${number}` }));
    if (last >= 0) ends.push({ number, left: x(last) + 4, top: y(values[last]) + 4 });
  });
  // The lines' numbers keep their order, and a line's height apart.
  let above = 0;
  ends.sort((a, b) => a.top - b.top).forEach(({ number, left, top }, at) => {
    above = Math.min(Math.max(top, above + LINE), y(low) + 4 - LINE * (ends.length - 1 - at));
    made.append(svg("text", { x: left, y: above, class: "mark" }, number + 1));
  });
  return made;
}

function table(series, decimals) {
  const row = (tag, cells) => element("tr", "", ...cells.map((cell) => element(tag, "number", cell)));
  const years = SITE.years.map((year, at) => row("td", [year, ...series.map((values) => formatNumber(values[at], decimals))]));
  const whole = element("table", "", row("th", [SITE.texts.year, ...series.map((_, number) => number + 1)]), ...years.reverse());
  return element("details", "", element("summary", "", SITE.texts.as_table), whole);
}

async function draw() {
  const wanted = `#${chosen.map((obec) => obec.ico)}`;
  history.replaceState(null, "", wanted);
  byId("pick").disabled = chosen.length >= MOST;
  const shards = await Promise.all(chosen.map((obec) => load(`series-${obec.shard}`)));
  if (wanted !== `#${chosen.map((obec) => obec.ico)}`) return;
  byId("chosen").replaceChildren(
    ...chosen.map((obec, number) => {
      const button = element("button", `series-${number}`, `${number + 1} ${obec.name} ×`);
      button.setAttribute("aria-label", `${SITE.texts.remove}: ${number + 1} ${obec.name}`);
      button.addEventListener("click", () => draw(chosen.splice(number, 1)));
      return button;
    }),
  );
  const panels = SITE.series.map((name, at) => {
    const series = chosen.map((obec, number) => shards[number][obec.ico][at]);
    const decimals = series.flat().some((value) => Math.abs(value) >= 100) ? 0 : 1;
    return element("figure", "", element("figcaption", "", element("strong", "", name)), chart(series, name), table(series, decimals));
  });
  byId("panels").replaceChildren(...(chosen.length ? panels : []));
}

byId("names").append(...obce.map((obec) => new Option(labelOf(obec))));
for (const event of ["input", "change"]) {
  byId("pick").addEventListener(event, () => {
    const typed = fold(byId("pick").value);
    const found = obce.filter((obec) => [labelOf(obec), ...(event === "change" ? [obec.name, obec.ico] : [])].map(fold).includes(typed));
    if (found.length !== 1) return;
    byId("pick").value = "";
    if (!chosen.includes(found[0]) && chosen.length < MOST) draw(chosen.push(found[0]));
  });
}
draw();
