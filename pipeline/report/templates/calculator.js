// The loan calculator. It repeats Loan.payments_in and loan_ceiling of pipeline/finance, and a test compares them.
// Money is in haléře and a rate in millionths of a percent, all as BigInt, so nothing is lost to floating point.
const TEXTS = {{ texts | tojson }};
const LANGUAGE = {{ t.language | tojson }};
const RATE_DIGITS = 6;
const PERCENT = 10n ** BigInt(RATE_DIGITS);
const WHOLE = 100n * PERCENT;
const UNITS = { "": 0, tis: 3, thousand: 3, mil: 6, million: 6, milionu: 6, miliony: 6, milion: 6, mld: 9, bn: 9 };

// "4,5" with two digits gives 450. Null if it has more decimals than that.
function scaled(number, digits) {
  const [whole, decimals = ""] = number.split(/[.,]/);
  return decimals.length > digits ? null : BigInt(whole + decimals.padEnd(digits, "0"));
}

function readAmount(text) {
  const plain = text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ").trim();
  const typed = /^(\d{1,3}(?: \d{3})+|\d+)([.,]\d+)?(?:,-)? ?([a-z]*?)\.? ?(?:kc|czk)?$/.exec(plain);
  if (!typed || !Object.hasOwn(UNITS, typed[3])) return null;
  const [, whole, decimals = "", unit] = typed;
  // As in `what-if`: 1.500 may be either, but a comma before Czech millions starts decimals.
  const isCzechDecimal = decimals.startsWith(",") && UNITS[unit] >= 6 && !["million", "bn"].includes(unit);
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(whole + decimals) && !isCzechDecimal) return null;
  const amount = scaled(whole.replaceAll(" ", "") + decimals, 2 + UNITS[unit]);
  return amount < 10n ** 15n ? amount : null;
}

function readTerm(text) {
  const typed = /^\s*(\d{1,3})\s*(let|rok[yů]?|years?)?\s*$/.exec(text);
  return typed && typed[1] >= 1 && typed[1] <= {{ longest_term }} ? BigInt(typed[1]) : null;
}

function readRate(text) {
  const typed = /^\s*(\d{1,3}(?:[.,]\d+)?)\s*%?\s*(p\. ?a\.)?\s*$/.exec(text);
  const rate = typed && scaled(typed[1], RATE_DIGITS);
  return rate !== null && rate <= WHOLE ? rate : null;
}

const dividedHalfUp = (amount, divisor) => (2n * amount + divisor) / (2n * divisor);

function paymentsIn(year, { amount, term, rate }) {
  const balanceAfter = (years) => dividedHalfUp(amount * (term - years), term);
  const opening = balanceAfter(year - 1n);
  return { principal: opening - balanceAfter(year), interest: dividedHalfUp(opening * rate, WHOLE) };
}

// Null if it is unknown.
function ceilingFor({ term, rate }, { rooms, is_complete }) {
  const largest = [];
  if ("debt" in rooms) largest.push(BigInt(rooms.debt));
  if ("service" in rooms) largest.push((BigInt(rooms.service) * WHOLE * term) / (WHOLE + rate * term));
  if ("interest" in rooms && rate > 0n) largest.push((BigInt(rooms.interest) * WHOLE) / rate);
  if (largest.includes(0n)) return 0n;
  if (!is_complete) return null;
  const crowns = largest.reduce((least, one) => (one < least ? one : least)) / 100n;
  const unit = 10n ** BigInt(Math.max(String(crowns).length - 2, 0));
  return 100n * (crowns - (crowns % unit));
}

function verdictOn(amount, ceiling, inputs) {
  if (ceiling === null) return "unknown";
  if (amount > ceiling) return "over";
  return amount + BigInt(inputs.undrawn_year_before) > ceiling ? "unjudged" : "within";
}

function startCalculator(form) {
  const inputs = JSON.parse(form.dataset.inputs);
  const number = (value, decimals) => value.toLocaleString(LANGUAGE, { maximumFractionDigits: decimals });
  const crowns = (halere) => `${number(dividedHalfUp(halere, 100n), 0)}\u00a0${TEXTS.unit_CZK}`;
  const sentence = (key, values = {}, style = "") => {
    const paragraph = Object.assign(document.createElement("p"), { className: style });
    paragraph.textContent = TEXTS[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
    return paragraph;
  };

  function answer(loan) {
    const [first, last] = [1n, loan.term].map((year) => paymentsIn(year, loan));
    const ceiling = ceilingFor(loan, inputs);
    const verdict = verdictOn(loan.amount, ceiling, inputs);
    const values = {
      amount: crowns(loan.amount),
      rate: number(Number(loan.rate) / Number(PERCENT), RATE_DIGITS),
      payment: crowns(first.principal + first.interest),
      principal: crowns(first.principal),
      interest: crowns(first.interest),
      last: crowns(last.principal + last.interest),
      ceiling: ceiling === null ? "" : crowns(ceiling),
    };
    const light = { within: "green", over: "red" }[verdict] ?? "none";
    const sentences = [sentence(`calculator_${verdict}`, values, `answer ${light}`), sentence("calculator_payment", values)];
    if (loan.rate > 0n && 10n * loan.rate < 3n * PERCENT) sentences.push(sentence("calculator_small_rate", values));
    if (loan.amount < 100n * {{ smallest_likely_amount }}n) sentences.push(sentence("calculator_small_amount", values));
    return sentences;
  }

  function update() {
    const { amount, term, rate, result } = form.elements;
    const loan = { amount: readAmount(amount.value), term: readTerm(term.value), rate: readRate(rate.value) };
    const wrong = Object.keys(loan).find((name) => loan[name] === null);
    if (amount.value.trim() === "" || loan.amount === 0n) result.replaceChildren();
    else result.replaceChildren(...(wrong ? [sentence(`calculator_bad_${wrong}`)] : answer(loan)));
  }

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  update();
}

startCalculator(document.getElementById("calculator"));
