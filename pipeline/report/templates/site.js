// Shared by the table and the map. Data only ever enters the page as text.
const SHAPES = { green: "●", amber: "▲", red: "■", none: "○" };
const obce = SITE.rows.map((row) => Object.fromEntries(SITE.columns.map((column, at) => [column, row[at]])));
const byId = (id) => document.getElementById(id);
const gradeOf = (obec) => SITE.grades[obec.grade] ?? { name: SITE.texts.not_rated, light: "none" };

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function formatNumber(value, decimals = 0) {
  if (value === null) return SITE.texts.missing;
  return value.toLocaleString(SITE.language, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}
