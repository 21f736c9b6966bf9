// The loan calculator. It repeats Loan.payments_in and loan_ceiling of pipeline/finance, and a test compares them.
// Money is in haléře and a rate in millionths of a percent, all as BigInt, so nothing is lost to floating point.
const TEXTS = {{ texts | tojson }};
const YEARS = {{ years | tojson }};
const LANGUAGE = {{ t.language | tojson }};
const RATE_DIGITS = 6;
const PERCENT = 10n ** BigInt(RATE_DIGITS);
const WHOLE = 100n * PERCENT;
const POWERS = [[/^$/, 0], [/^(tis(ic[eu]?)?|thousand)$/, 3], [/^mil(l?ion[uys]?)?$/, 6], [/^(mld|miliard[ay]?|bn)$/, 9]];
const plainText = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/\s+/g, " ").trim();

// "4,5" with two digits gives 450. Null if it has more decimals than that.
function scaled(number, digits) {
  const [whole, decimals = ""] = number.split(/[.,]/);
  return decimals.length > digits ? null : BigInt(whole + decimals.padEnd(digits, "0"));
}

// In plain text, such as "1 500 000,- kc", "1.500.000" or "1,5 mil. kc".
const DIGITS = /\d{1,3}(?: \d{3})+|\d{1,3}(?:\.\d{3}){2,}|\d+/;
const AMOUNT = new RegExp(`^(${DIGITS.source})([.,]\\d+)?(?:,-)? ?([a-z]*?)\\.? ?(?:kc|czk)?$`);

function readAmount(text) {
  const typed = AMOUNT.exec(plainText(text));
  if (!typed) return null;
  const [, whole, decimals = "", unit] = typed;
  const power = POWERS.find(([words]) => words.test(unit))?.[1];
  // As in `what-if`: 1.500 may be either, but a comma before Czech millions starts decimals.
  const isCzechDecimal = decimals.startsWith(",") && power >= 6 && !/million|bn/.test(unit);
  const isAmbiguous = /^[1-9]\d{0,2}[.,]\d{3}$/.test(whole + decimals) && !isCzechDecimal;
  if (power === undefined || isAmbiguous) return null;
  const amount = scaled(whole.replace(/[ .]/g, "") + decimals, 2 + power);
  return amount < 10n ** 15n ? amount : null;
}

function readTerm(text) {
  const typed = /^(\d{1,4}) ?(?:let|rok[yu]?|years?|(mes\w*\.?|months?))?$/.exec(plainText(text));
  if (!typed) return null;
  const [, count, wordForMonths] = typed;
  const years = wordForMonths ? Number(count) / 12 : Number(count);
  return Number.isInteger(years) && years >= 1 && years <= {{ longest_term }} ? BigInt(years) : null;
}

// The figures that `what-if` doubts too, unless their unit is typed. Each is the key of a text.
function doubtsAbout({ amount, term, rate }, fields) {
  const isBare = (field) => !/[%\p{L}]/u.test(field.value);
  const doubts = [];
  if (isBare(fields.amount) && amount < 100n * {{ figures.SMALLEST_LIKELY_AMOUNT }}n) doubts.push("calculator_small_amount");
  const isLikeMonths = term > {{ figures.LONGEST_LIKELY_TERM }} || {{ figures.TERMS_OFTEN_IN_MONTHS | tojson }}.includes(Number(term));
  if (isBare(fields.term) && isLikeMonths) doubts.push("calculator_like_months");
  const percent = Number(rate) / Number(PERCENT);
  const isOddRate = (percent > 0 && percent < {{ figures.LARGEST_FRACTION }}) || percent > {{ figures.HIGHEST_LIKELY_RATE }};
  if (!fields.rate.value.includes("%") && isOddRate) doubts.push("calculator_odd_rate");
  return doubts;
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

function verdictOn(amount, ceiling) {
  if (ceiling === null) return "unknown";
  return amount > ceiling ? "over" : "within";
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
    const verdict = verdictOn(loan.amount, ceiling);
    const values = {
      amount: crowns(loan.amount),
      term: YEARS[new Intl.PluralRules(LANGUAGE).select(Number(loan.term))].replace("{}", loan.term),
      years: Math.round(Number(loan.term) / 12),
      rate: number(Number(loan.rate) / Number(PERCENT), RATE_DIGITS),
      payment: crowns(first.principal + first.interest),
      principal: crowns(first.principal),
      interest: crowns(first.interest),
      last: crowns(last.principal + last.interest),
      ceiling: ceiling === null ? "" : crowns(ceiling),
    };
    const doubts = doubtsAbout(loan, form.elements);
    // Green is not for a loan that was probably meant otherwise.
    const light = { within: doubts.length ? "amber" : "green", over: "red" }[verdict] ?? "none";
    const sentences = [sentence(`calculator_${verdict}`, values, `answer ${light}`)];
    sentences.push(...doubts.map((key) => sentence(key, values, "doubt")), sentence("calculator_payment", values));
    if (verdict === "within") sentences.push(sentence("calculator_keep_away"));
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
