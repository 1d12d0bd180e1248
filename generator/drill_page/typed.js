// Typed text, as grader/typed reads it: cleaning, words, decimal marks, senses and units.
// The words and tables are the grader's own, in GRADER. A test holds the two to the same verdicts.

class Unreadable extends Error {
  constructor(reason = "number", ...values) {
    super(reason);
    this.note = ["marking.review." + reason, ...values];
  }
}

function attempt(read, otherwise) {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return otherwise;
    throw error;
  }
}

const raw = String.raw;
const LETTER = raw`\p{L}`;
const WORD = raw`\p{L}\p{N}_`;
const pattern = (source, flags = "") => new RegExp(source, "u" + flags);
const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
const own = (table, name) => (Object.hasOwn(table, name) ? table[name] : undefined);
const spaced = (text) => text.trim().split(/\s+/).join(" ");
const unique = (items) => [...new Set(items)];
const trimmed = (text, ends) => text.replace(pattern(`^[${ends}]+|[${ends}]+$`, "g"), "");
const without = (text, end) => (end && text.endsWith(end) ? text.slice(0, -end.length) : text);

function cleaned(typed) {
  if ([...typed.trim()].length > GRADER.longest) throw new Unreadable("too-long", GRADER.longest);
  const text = spaced(
    typed
      .normalize("NFC")
      .replace(/[º˚]/g, "°")
      .replace(/[\p{Cf}\p{Mn}]/gu, "")
      .replace(/(?<=[۰-۹])\/(?=[۰-۹])/g, GRADER.slash)
      .replace(/[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, "^$&")
      .replace(/(?:(\p{Nd}+) ?)?([¼-¾⅐-⅞])/gu, (_, whole, part) => `(${whole || 0}+${part})`)
      .normalize("NFKC")
      .replace(/./gu, (each) => own(GRADER.alike, each) ?? each)
      .replace(/(?<=\p{Nd})ر(?=\p{Nd})/gu, GRADER.point)
      .replace(/(?<=[ء-يپچژکگی])(?=[A-Za-z])|(?<=[A-Za-z])(?=[ء-يپچژکگی])/g, " ")
      .replace(/\p{Nd}/gu, digitOf),
  );
  const quoted = /^(["'])(.*)\1$/.exec(text);
  return quoted ? quoted[2].trim() : text.replace(/^[' ]+/, "");
}

// Unicode keeps each script's ten digits in a row.
function digitOf(digit) {
  const code = digit.codePointAt(0);
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return (code - zero) % 10;
}

function anyOf(phrases) {
  const whole = (phrase) =>
    (/^\p{L}/u.test(phrase) ? `(?<!${LETTER})` : "") +
    escaped(phrase) +
    (/\p{L}$/u.test(phrase) ? `(?!${LETTER})` : "");
  const longestFirst = [...phrases].sort((a, b) => b.length - a.length);
  return `(?:${longestFirst.map(whole).join("|")})`;
}

const finders = new Map();
function finder(phrases) {
  if (!finders.has(phrases)) {
    const listed = Array.isArray(phrases) ? phrases : Object.keys(phrases);
    finders.set(phrases, pattern(anyOf(listed), "gi"));
  }
  return finders.get(phrases);
}

const { words: WORDS, meanings: MEANINGS } = GRADER;
const swapped = (text, list, by) => text.replace(finder(WORDS[list]), by);
const meaning = (table, word) => own(MEANINGS[table], word.toLowerCase());
const translated = (text, table) =>
  text.replace(finder(MEANINGS[table]), (word) => meaning(table, word) ?? word);
const isBlank = (text) => /^[-_.? ]*$/.test(text) || WORDS.blank.includes(text.toLowerCase());

// Decimal marks and thousands marks.

const POINT = GRADER.point;
const NUMERAL = pattern(
  raw`\d+(?:[.,'${POINT}]\d+| \d{3}(?![\d/]))*|(?<![${WORD})])[.,]\d+`,
  "g",
);
const EITHER = /^[1-9]\d{0,2}([.,])\d{3}$/;
const DECIMAL = pattern(raw`^(\d*)([.,${POINT}])(\d+)$`);
const GROUPED = pattern(
  raw`^([1-9]\d{0,2}([.,' ])(?:\d{2,3}\2)*\d{3})(?:(?!\2)([.,${POINT}])(\d+))?$`,
);
const numeralsIn = (text) => text.match(NUMERAL) ?? [];

function habitsOf(answers) {
  const numerals = answers.flatMap((answer) => attempt(() => numeralsIn(cleaned(answer)), []));
  const shown = numerals.filter((each) => !EITHER.test(each)).map(decimalMark);
  const marks = unique(shown.filter(Boolean));
  if (!marks.length && numerals.some((each) => each.includes("."))) marks.push(".");
  const persianDecimal = pattern(`[۰-۹][.${POINT}][۰-۹]`);
  return { marks, slashDivides: answers.some((answer) => persianDecimal.test(answer)) };
}

function decimalMark(numeral) {
  const decimal = DECIMAL.exec(numeral);
  const grouped = GROUPED.exec(numeral);
  return decimal ? decimal[2] : grouped && (grouped[3] ?? { ",": ".", ".": "," }[grouped[2]]);
}

// Each way that the numerals can be meant, with whether that way is sure.
function spellings(text, habits) {
  return slashes(text, habits).flatMap(([slashed, slashSure]) => {
    const doubtful = numeralsIn(slashed).flatMap((each) => EITHER.exec(each)?.[1] ?? []);
    return marksToTry(doubtful, habits.marks).flatMap(([mark, sure]) =>
      attempt(() => [[withPoints(slashed, mark), sure && slashSure]], []),
    );
  });
}

function slashes(text, habits) {
  if (!text.includes(GRADER.slash)) return [[text, true]];
  const [decimal, fraction] = [POINT, "/"].map((mark) => text.replaceAll(GRADER.slash, mark));
  if (habits.slashDivides) return [[fraction, true], [decimal, false]];
  return [[decimal, true], [fraction, habits.marks.length > 0]];
}

function marksToTry(doubtful, usual) {
  if (!doubtful.length) return [[".", true]];
  if (usual.join("") === ",") {
    return doubtful.includes(".") ? [[",", true], [".", false]] : [[",", true]];
  }
  if (!doubtful.includes(",") || (usual.length && !usual.includes(","))) return [[".", true]];
  return [[",", false], [".", false]];
}

function withPoints(text, mark) {
  return text.replace(NUMERAL, (numeral) => {
    const either = EITHER.exec(numeral);
    if (either) return numeral.replace(either[1], either[1] === mark ? "." : "");
    const decimal = DECIMAL.exec(numeral);
    if (decimal) return `${decimal[1] || 0}.${decimal[3]}`;
    const grouped = GROUPED.exec(numeral);
    if (grouped) return `${grouped[1].replaceAll(grouped[2], "")}.${grouped[4] ?? 0}`;
    if (/^\d+$/.test(numeral)) return numeral;
    throw new Unreadable();
  });
}

// Words and arrows for a sense.

const AXIAL = ["tension", "compression"];
const SENSE_PATTERNS = (() => {
  const all = Object.keys(MEANINGS.sense);
  const axial = anyOf(all.filter((word) => AXIAL.includes(MEANINGS.sense[word])));
  const lead = `(?:${anyOf(WORDS["beside-sense"])} |${anyOf(WORDS["beside-axial"])} (?=${axial}))?`;
  const word = raw`${lead}(${anyOf(all)})\.?`;
  const sense = raw`(?:[(\[] ?${word} ?[)\]]|${word})`;
  return [pattern(`(?<![*·/])${sense}$`, "i"), pattern(raw`^(?!<-\d)${sense}(?! ?=):?`, "i")];
})();

function splitSense(text) {
  for (const each of SENSE_PATTERNS) {
    const found = each.exec(text);
    const word = found && (found[1] ?? found[2]);
    if (word && meaning("sense", word)) {
      return [without(trimmed(text.replace(each, ""), " ,;"), " -"), word];
    }
  }
  return [text, ""];
}

function signed(value, sense, positive) {
  if (!positive || !value) return [[Math.abs(value), true]];
  if (sense === GRADER.opposite[positive]) return [[-Math.abs(value), true]];
  if (sense === positive && value > 0) return [[value, true]];
  return [[value, false], [-value, false]];
}

// Units. One is [size, power of force, of length, of angle].

const FACTOR = pattern(raw`[ *·.\-]*(/)? ?(${LETTER}+|[°%"'])(?: ?\^ ?(-?\d)|(-?\d))?`, "y");
const dimension = ([, force, length, angle]) => `${force},${length},${force || length ? 0 : angle}`;
const unitPower = (unit, power) => unit.map((each, at) => (at ? each * power : each ** power));
const unitProduct = (one, other) => one.map((each, at) => (at ? each + other[at] : each * other[0]));

// What multiplies a value in the typed unit to give it in the key's; undefined if nothing does.
function conversion(typed, wanted) {
  if (typed === wanted) return 1;
  const [given, asked] = [typed, wanted].map(plainUnit);
  const [target] = unitsMeant(asked);
  if (!target && given.toLowerCase() === asked.toLowerCase()) return 1;
  const candidates = unitsMeant(given);
  if (!candidates.length || !target) throw new Unreadable("unit", typed);
  const fitting = candidates.find((unit) => dimension(unit) === dimension(target));
  return fitting && fitting[0] / target[0];
}

function plainUnit(text) {
  const named = translated(text.replace(/[²³⁴]/g, (n) => "^" + n.normalize("NFKC")), "unit");
  return trimmed(swapped(named, "per", "/").replace(/[()[\]{}]|^1(?=\/)/g, ""), " .");
}

function unitsMeant(text) {
  let meant = [[1, 0, 0, 0]];
  for (let at = 0, side = 1, count = 0; at < text.length; count++) {
    FACTOR.lastIndex = at;
    const found = FACTOR.exec(text);
    if (!found || count === 4) return [];
    at = FACTOR.lastIndex;
    side = found[1] ? -1 : side;
    const units = runTogether(found[2], Number(found[3] ?? found[4] ?? 1));
    meant = meant.flatMap((head) => units.map((unit) => unitProduct(head, unitPower(unit, side))));
  }
  return meant;
}

// One unit, or a force and a length in either order, as in kNm.
function runTogether(word, power) {
  const units = unitsNamed(word).map((unit) => unitPower(unit, power));
  for (let cut = 1; cut < word.length; cut++) {
    for (const first of unitsNamed(word.slice(0, cut))) {
      for (const last of unitsNamed(word.slice(cut))) {
        if ([first, last].map(dimension).sort().join(" ") === "0,1,0 1,0,0") {
          units.push(unitProduct(first, unitPower(last, power)));
        }
      }
    }
  }
  return units;
}

function unitsNamed(word) {
  const name = own(GRADER.units, word) ? word : translated(word, "unit");
  if (own(GRADER.units, name)) return [GRADER.units[name]];
  const alike = Object.keys(GRADER.units).filter((n) => n.toLowerCase() === name.toLowerCase());
  return alike.map((each) => GRADER.units[each]);
}
