const SYMBOLS = {
  green: "m-2.4 0a2.4 2.4 0 1 0 4.8 0a2.4 2.4 0 1 0 -4.8 0",
  none: "m0 -2.6l2.6 2.6l-2.6 2.6l-2.6 -2.6z",
  amber: "m0 -4l3.8 7h-7.6z",
  red: "m-4 -4h8v8h-8z",
};

function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// The obce of the chosen layer, in classes. Those drawn last lie on top, so the worst grades come last.
function classes() {
  const layer = byId("layer").value;
  if (layer === "grade") {
    return [null, ...Object.keys(SITE.grades)].map((grade) => {
      const { name, light } = gradeOf({ grade });
      return { style: light, mark: SHAPES[light], name, members: obce.filter((obec) => obec.grade === grade) };
    });
  }
  const band = obce.filter((obec) => obec.size_band === byId("size").value);
  return [1, 2, 3, 4, 5, 6, 7, 8, 9].map((number) => ({
    style: `cluster-${number}`,
    mark: String.fromCodePoint(0x2775 + number),
    name: `${SITE.texts.cluster} ${number}`,
    number,
    members: band.filter((obec) => obec[layer] === number),
  }));
}

function obecMap(groups) {
  const map = svg("svg", { viewBox: `0 0 ${SITE.map.width} ${SITE.map.height}`, role: "img", "aria-labelledby": "legend" });
  for (const group of groups) {
    for (const obec of group.members) {
      const shape = SITE.map.shapes[obec.obec_code];
      if (shape === undefined) continue;
      const isPoint = typeof shape !== "string";
      const drawn =
        isPoint && group.number
          ? svg("text", { x: shape[0], y: shape[1] + 3, class: group.style }, group.number)
          : svg("path", { d: isPoint ? `M${shape}${SYMBOLS[group.style]}` : shape, class: group.style });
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

function drawMap() {
  const groups = classes().filter((group) => group.members.length);
  byId("size").parentElement.hidden = byId("clusters-note").hidden = byId("layer").value === "grade";
  byId("legend").replaceChildren(
    ...groups.map((group) => element("span", group.style, `${group.mark} ${group.name}: ${formatNumber(group.members.length)}`)),
  );
  byId("map").replaceChildren(SITE.map ? obecMap(groups) : krajMap(groups));
}

for (const id of ["layer", "size"]) byId(id).addEventListener("input", drawMap);
drawMap();
