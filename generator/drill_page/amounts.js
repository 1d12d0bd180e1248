// From cleaned text to each value that it can mean, as in grader/typed/amounts.py and sets.py.
// A reading is {value, sure, powers, misfit}.

const NAME = pattern(
  raw`^(?:[(|]?${LETTER}(?:[${WORD}()|\{\}'/^]|[\-,. ](?![\d\-]))*|\d+${LETTER}\)?)$`,
);
const UNIT = pattern(raw`${DIGITS}|([*/]? ?[(\[]?(?:(?!π)${LETTER}|[°%"']).*)`, "g");
const NOT_A_UNIT = pattern(raw`\d\d|\d ?\.|^(?:[${WORD}]+ ){3}[${WORD}]`);
const unitIn = (text) => [...text.matchAll(UNIT)].find((found) => found[1])?.[1] ?? "";
const unreadable = (key) => new Unreadable(key.kind === "expression" ? "expression" : "number");
const reading = (value, sure, powers = "", misfit = "") => ({ value, sure, powers, misfit });

function readAmount(text, key, habits) {
  const working = sidesOf(text);
  const readings = (key.fromTheRight ? readFromTheRight : readSide)(working.pop(), key, habits);
  const size = Math.abs(readings[0].value);
  const agrees = ({ value }) =>
    Math.abs(Math.abs(value) - size) <= 0.02 * Math.max(Math.abs(value), size);
  if (!working.every((side) => readSide(side, key, habits).some(agrees))) throw unreadable(key);
  return readings;
}

function readCount(text, key, habits) {
  const endings = WORDS["ordinal-endings"].map(escaped).join("|");
  const ordinal = pattern(raw`(?<=\d)\^?(?:${endings})(?![${WORD}])`, "gi");
  const figures = without(translated(text, "count").replace(ordinal, ""), "°");
  const bare = spaced(swapped(figures, "beside-count", " ").replace(/\(\s*\)/g, ""));
  const readings = readAmount(trimmed(bare, ",;:").trim(), key, habits);
  if (readings[0].misfit) throw new Unreadable();
  return readings;
}

// The sides of N = -25/2 = -12.5 that are not the answer's name.
function sidesOf(text) {
  const named = text.replace(/^(\p{L}[^:=]*):/u, "$1=");
  const sides = named.split(/~=|=>|[=≈≃≅~]/).map((side) => side.trim());
  if (sides.length > 1 && NAME.test(sides[0])) sides.shift();
  return sides.filter((side, at) => side || at === sides.length - 1);
}

// On an Arabic or Persian page, 12.5- is negative, and 12/5 may be a decimal.
function readFromTheRight(typed, key, habits) {
  const trailingMinus = pattern(raw`^(\d[\d.,/${POINT}${GRADER.slash}]*) ?-(?=$| [^\d.])`);
  const text = typed.replace(trailingMinus, "-$1");
  const readings = readSide(text, key, habits);
  const decimal = text.replace(/(?<=\d)\/(?=\d)/g, POINT);
  if (key.kind !== "number" || decimal === text) return readings;
  const decimals = attempt(() => readSide(decimal, key, habits), []);
  return [...readings, ...decimals.map((each) => ({ ...each, sure: false }))];
}

function readSide(text, key, habits) {
  const readings = [];
  let failure = unreadable(key);
  for (const [rest, sense, senseSure] of sensesOf(text.replace(/[.,; ]+$/, ""), key)) {
    for (const [spelt, spellingSure] of spellings(inSigns(rest), habits)) {
      try {
        for (const each of (key.kind === "expression" ? readExpression : readNumber)(spelt, key)) {
          const values = sense ? signed(each.value, sense, key.sense) : [[each.value, true]];
          const sure = each.sure && senseSure && spellingSure;
          readings.push(...values.map(([value, clear]) => ({ ...each, value, sure: sure && clear })));
        }
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        failure = error;
      }
    }
  }
  if (!readings.length) throw failure;
  return readings;
}

// The text parted from its sense, in each way that it can be. A T may be tension or tonnes.
function sensesOf(text, key) {
  let [rest, word] = splitSense(text);
  const whole = (sure) => [text, "", sure];
  if (!word || own(key.powers, word) || text.endsWith("°C")) return [whole(true)];
  const sense = meaning("sense", word);
  const [shorter, again] = splitSense(rest);
  if (again && again.toLowerCase() !== "t" && meaning("sense", again) === sense) rest = shorter;
  const parted = (sure) => [rest, sense, sure];
  if (word.toLowerCase() !== "t" || key.kind === "expression") return [parted(true)];
  if (!AXIAL.includes(key.sense)) return [whole(true)];
  if (unitIn(inSigns(rest))) return [parted(true)];
  if (word === "t" || (key.unit === "t" && text.endsWith(word))) {
    return rest.startsWith("-") ? [whole(true)] : [whole(true), parted(false)];
  }
  return [parted(true), whole(false)];
}

function inSigns(typed) {
  const text = swapped(typed, "about", "").trim();
  if (meaning("count", text) === "0") return "0";
  return swapped(swapped(text, "minus", "-"), "root", "√")
    .replace(/(?<!\p{L})pi(?!\p{L})/gu, "π")
    .replace(/(?<=[\d) ])[xX](?= ?[\d(√])|(?<= )[xX](?= )/g, "*")
    .replaceAll("**", "^");
}

function readNumber(typed, key) {
  const text = typed.replace(/(?<=\d) 1(?=\/\p{L})/gu, "");
  const unit = trimmed(unitIn(text), "* ");
  let figures = without(text, unitIn(text)).trim();
  const range = /^(\d+(?:\.\d+)?) ?- ?(\d+(?:\.\d+)?)$/.exec(figures);
  const dateOrRaisedPoint = /^(?:\d{1,4}([-/])\d{1,2}\1\d{2,4}|[-+]?\d+·\d+)$/.test(figures);
  if ((range && Number(range[1]) < Number(range[2])) || dateOrRaisedPoint) throw new Unreadable();
  figures = figures.replace(/^([-+]? ?)(\d+) (\d+\/\d+)/, "$1($2+$3)");
  const values = [evaluated(figures, {}).size];
  if (figures.includes("/")) values.push(evaluated(figures, {}, "first-number").size);
  if (NOT_A_UNIT.test(unit)) throw new Unreadable();
  const factor = unit ? conversion(unit, key.unit) : 1;
  if (factor === undefined) return [reading(values[0], true, "", unit)];
  if (key.sense && /^\(\d*\.?\d+\)$/.test(figures)) {
    return [1, -1].map((sign) => reading(sign * values[0] * factor, false));
  }
  return unique(values).map((value) => reading(value * factor, value === values[0]));
}

function readExpression(typed, key) {
  const text = typed.replace(pattern(WORDS.delta.map(escaped).join("|"), "gi"), "Δ");
  const readings = [];
  DIVISORS.forEach((divisor, at) => {
    const found = attempt(() => evaluated(text, key.letters, divisor));
    if (!found) return;
    const powers = powersText(found.powers);
    const alike = readings.filter((each) => each.powers === powers);
    if (alike.some((each) => each.value === found.size)) return;
    readings.push(reading(found.size, !alike.length && at < 2, powers));
  });
  if (!readings.length) throw unreadable(key);
  return readings;
}

// The members that the text names, in the key's order.
function readSet(typed, key) {
  const text = typed.toLowerCase();
  if (!own(key.spellings, text) && saysNone(text)) return [];
  if (/[^\p{L}\p{N}_\s'.,;:/&+|=*·(){}[\]-]/u.test(text)) throw new Unreadable("member", text);
  const bare = text.replace(/= ?0(?![\d.])/g, "").replace(/ ?- ?/g, "-");
  const listed = (bare.match(/[\p{L}\p{N}_'-]+/gu) ?? []).flatMap((word) => {
    const name = trimmed(word, raw`\-_`);
    const ways = [[name], [name.replace(/^[nfs]_?/, "")], name.split("-")];
    const pieces = ways.find((way) => way.every((piece) => own(key.spellings, piece)));
    if (pieces) return pieces.map((piece) => key.spellings[piece]);
    if (WORDS["beside-set"].includes(word)) return [];
    throw new Unreadable("member", word.toUpperCase());
  });
  if (!listed.length) throw new Unreadable("member", text);
  return key.members.filter((member) => listed.includes(member));
}

function saysNone(text) {
  const bare = trimmed(text, ".() ");
  if ([...WORDS.none, "0", "∅", "ø", "{}", "[]"].includes(bare)) return true;
  return WORDS.none.includes(swapped(bare, "beside-set", "").trim());
}
