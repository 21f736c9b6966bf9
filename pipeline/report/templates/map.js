const circle = (r) => `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const SYMBOLS = {
  green: circle(2.4),
  none: "m0 -2.6l2.6 2.6l-2.6 2.6l-2.6 -2.6z",
  amber: "m0 -4l3.8 7h-7.6z",
  red: "m-4 -4h8v8h-8z",
};

// Up to five classes with about as many obce each, from light to dark and from small to large, so no hue is needed.
function steps(values) {
  const obceWhere = (test) => obce.filter((_, row) => test(values[row]));
  const groups = [{ style: "none", mark: "◇", name: SITE.texts.no_value, members: obceWhere((value) => value === null) }];
  const known = values.filter((value) => value !== null).sort((a, b) => a - b);
  if (known.length === 0) return groups;
  const quintiles = [0.2, 0.4, 0.6, 0.8, 1].map((share) => known[Math.ceil(share * known.length) - 1]);
  const tops = [...new Set(quintiles)];
  tops.forEach((top, at) => {
    const topBefore = at === 0 ? -Infinity : tops[at - 1];
    const isInClass = (value) => value !== null && value > topBefore && value <= top;
    const step = tops.length > 1 ? Math.round((4 * at) / (tops.length - 1)) : 0;
    const name = rangeName(known.find(isInClass), top);
    groups.push({ style: `step-${step}`, mark: "", name, radius: 1.8 + 0.4 * step, members: obceWhere(isInClass) });
  });
  return groups;
}

function rangeName(least, most) {
  const [from, to] = [least, most].map((end) => formatNumber(end, Math.abs(end) < 100 ? 2 : 0));
  return from === to ? from : `${from} … ${to}`;
}

// The obce of the chosen layer, in classes. Those drawn last lie on top, so the worst grades come last.
async function classes(layer) {
  if (layer === "early_warnings") {
    const values = await load(layer);
    return [["none", SITE.texts.others, null], ["red", SITE.texts.layer_early_warnings, 1]].map(([style, name, value]) => (
      { style, name, mark: SHAPES[style], members: obce.filter((_, row) => values[row] === value) }
    ));
  }
  if (layer in SITE.scales) {
    return [null, ...Object.keys(SITE.scales[layer])].map((value) => {
      const { name, light } = markOf(layer, value);
      return { style: light, mark: SHAPES[light], name, members: obce.filter((obec) => obec[layer] === value) };
    });
  }
  if (!["kmeans", "som"].includes(layer)) return steps(await load(layer));
  const band = obce.filter((obec) => obec.size_band === byId("map-size").value);
  return [1, 2, 3, 4, 5, 6, 7, 8, 9].map((number) => ({
    style: `cluster-${number}`,
    mark: String.fromCodePoint(0x2775 + number),
    name: `${SITE.texts.cluster} ${number}`,
    number,
    members: band.filter((obec) => obec[layer] === number),
  }));
}

function obecMap(groups, geography) {
  const map = svg("svg", { viewBox: `0 0 ${geography.width} ${geography.height}`, "aria-hidden": "true" });
  for (const group of groups) {
    for (const obec of group.members) {
      const shape = geography.shapes[obec.obec_code];
      if (shape === undefined) continue;
      const isPoint = typeof shape !== "string";
      const drawn =
        isPoint && group.number
          ? svg("text", { x: shape[0], y: shape[1] + 3, class: group.style }, group.number)
          : svg("path", { d: isPoint ? `M${shape}${SYMBOLS[group.style] ?? circle(group.radius)}` : shape, class: group.style });
      map.append(svg("a", { href: obec.page, tabindex: -1 }, svg("title", {}, `${obec.name}: ${group.name}`), drawn));
    }
  }
  return map;
}

function krajMap(groups) {
  const tiles = Object.entries(SITE.tiles).flatMap(([code, [column, row]]) => {
    const name = obce.find((obec) => obec.kraj_code === code)?.kraj;
    if (!name) return [];
    const [stack, counts] = [element("div", "stack"), element("p", "")];
    for (const group of groups) {
      const count = group.members.filter((obec) => obec.kraj_code === code).length;
      if (count === 0) continue;
      stack.appendChild(element("div", group.style)).style.flex = count;
      counts.append(element("span", group.style, `${group.mark} ${formatNumber(count)}`));
    }
    const tile = element("div", "tile", element("strong", "", name), stack, counts);
    tile.style.gridArea = `${row + 1} / ${column + 1}`;
    return [tile];
  });
  return element("div", "tiles", ...tiles);
}

async function drawMap() {
  const layer = byId("layer").value;
  let groups;
  let geography;
  try {
    groups = (await classes(layer)).filter((group) => group.members.length);
    geography = SITE.has_map ? await load("map") : null;
  } catch {
    if (layer !== byId("layer").value) return;
    byId("legend").replaceChildren();
    byId("map").replaceChildren(notLoaded());
    return;
  }
  if (layer !== byId("layer").value) return;
  byId("map-size").parentElement.hidden = byId("clusters-note").hidden = !["kmeans", "som"].includes(layer);
  byId("legend").replaceChildren(
    ...groups.map((group) => element("span", group.style, `${group.mark} ${group.name} (${formatNumber(group.members.length)}×)`)),
  );
  byId("map").replaceChildren(geography ? obecMap(groups, geography) : krajMap(groups));
}

for (const id of ["layer", "map-size"]) byId(id).addEventListener("input", drawMap);
drawMap();
