// Verdicts, as in grader/judging. One is {status, credit, note, mistake, value}, and a note is
// the key of a message followed by its values.

const verdict = (status, credit = 0, note = null, mistake = null, value = null) =>
  ({ status, credit, note, mistake, value });
const wrong = (note, value) => verdict("wrong", 0, note, null, value);
const credited = (credit, ...rest) => verdict(credit > 0 ? "partial" : "wrong", credit, ...rest);
const diagnosed = (mistake, credit, value) => credited(credit, ["mistake." + mistake], mistake, value);
const isRight = (value, key) => key.range[0] <= value && value <= key.range[1];
const halfRange = (key) => (key.range[1] - key.range[0]) / 2;

// The verdicts on one problem's answers. The option of a choice is given by its name.
function judgeProblem(keys, answers) {
  const habits = habitsOf(answers.filter((_, at) => keys[at].range));
  const verdicts = keys.map((key, at) => judge(answers[at], key, habits));
  keys.forEach((key, at) => (verdicts[at].follows = sourcesOf(verdicts[at], key, keys, verdicts)));
  return verdicts;
}

function judge(given, key, habits) {
  if (!given) return verdict("blank");
  if (key.kind === "choice") return judgeChoice(given, key);
  const plain = /^-?(?![1-9]\d{0,2}\.\d{3}$)\d{1,20}(?:\.\d{1,30})?$/.test(given);
  if (plain && ["number", "integer"].includes(key.kind)) return judgeValue(Number(given), key);
  try {
    const text = cleaned(given);
    if (isBlank(text) && !own(key.spellings ?? {}, text.toLowerCase())) return verdict("blank");
    if (key.kind === "set") return judgeSet(readSet(text, key), key);
    const readings = (key.kind === "integer" ? readCount : readAmount)(text, key, habits);
    return settled(readings, readings.map((each) => judgeReading(each, key)));
  } catch (error) {
    if (error instanceof Unreadable) return verdict("review", 0, error.note);
    throw error;
  }
}

// The verdict on the likeliest reading that earns most; review if that one is not sure.
function settled(readings, verdicts) {
  const most = Math.max(...verdicts.map((each) => each.credit));
  const best = verdicts.filter((each) => each.credit === most);
  const sure = verdicts.filter((each, at) => each.credit === most && readings[at].sure);
  if (sure.length || best.length === verdicts.length) {
    const likely = sure.length ? sure : best;
    return likely.find((each) => each.value !== null) ?? likely[0];
  }
  const unlike = unique(readings.map((each) => each.powers)).length > 1;
  return verdict("review", 0, [unlike ? "marking.review.grouping" : "marking.review.ambiguous"]);
}

function judgeReading({ value, powers, misfit }, key) {
  if (misfit) return wrong([key.unit ? "marking.dimension" : "marking.dimensionless", misfit, key.unit]);
  if (value && powers !== powersText(key.powers)) {
    if (!key.value) return wrong(["marking.not-zero"]);
    return wrong([hasSymbols(key) ? "marking.powers" : "marking.no-symbols"]);
  }
  return judgeValue(value, key);
}

function judgeValue(value, key) {
  if (isRight(value, key)) return verdict("correct", 1, null, null, value);
  const near = key.kind !== "integer" && key.value && Math.abs(value / key.value - 1) <= 0.005;
  const figures = near && [3, 4, 5, 6].find((n) => Number(key.value.toPrecision(n)) === value);
  if (figures) return verdict("review", 0, ["marking.review.rounded", figures], null, value);
  const [slip] = key.mistakes
    .filter((each) => matches(value, each.value, key))
    .sort((a, b) => b.credit - a.credit || Math.abs(value - a.value) - Math.abs(value - b.value));
  if (slip) return diagnosed(slip.name, slip.credit, value);
  const note = unitSlip(value, key);
  return note ? credited(key.unitCredit, note, "unit", value) : wrong([whyWrong(value, key)], value);
}

// Whether the value is as near to another target as it would have to be to the key.
function matches(value, target, key) {
  let margin = halfRange(key);
  if (key.share !== null) {
    if (!key.value) margin = Math.max(margin, Math.abs(target) * key.share);
    else margin = target ? margin * Math.abs(target / key.value) : key.nearZero;
  }
  return Math.abs(value - target) <= margin;
}

function unitSlip(value, key) {
  if (key.kind !== "number" || value * key.value <= 0 || isRight(0, key)) return null;
  const other = key.otherUnits.find(([factor]) => isRight(value / factor, key));
  if (other) return ["marking.other-unit", other[1], other[2]];
  const power = Math.round(Math.log10(value / key.value));
  return Math.abs(power) <= 12 && isRight(value / 10 ** power, key) ? ["marking.power-of-ten"] : null;
}

function whyWrong(value, key) {
  if (key.kind === "integer") return Number.isInteger(value) ? "marking.not-exact" : "marking.not-whole";
  if (!key.value) return "marking.not-zero";
  if (!key.sense && value < 0 && isRight(-value, key)) return "marking.size";
  return hasSymbols(key) ? "marking.coefficient" : "marking.outside";
}

function judgeChoice(chosen, key) {
  if (chosen === key.value) return verdict("correct", 1, null, null, chosen);
  const slip = key.mistakes.find((each) => each.value === chosen);
  if (!slip) return wrong(["marking.other-option"], chosen);
  return diagnosed(slip.name, key.lettered ? 0 : slip.credit, chosen);
}

function judgeSet(listed, key) {
  const right = listed.filter((member) => key.value.includes(member)).length;
  const [missing, extra] = [key.value.length - right, listed.length - right];
  if (!missing && !extra) return verdict("correct", 1, null, null, listed);
  const others = Math.max(key.members.length - key.value.length, 1);
  const cost = Math.max(extra, (extra * key.value.length) / others);
  const credit = right && Math.max(0, (right - cost) / key.value.length);
  const same = (members) => [...members].sort().join() === [...listed].sort().join();
  const slip = key.mistakes.find((each) => same(each.value));
  if (slip) return diagnosed(slip.name, Math.max(credit, slip.credit), listed);
  const which = missing && extra ? "both" : missing ? "missing" : "extra";
  return credited(credit, ["marking.set-" + which], null, listed);
}

const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

// The earlier wrong answers for which this wrong one would be right, by their places.
function sourcesOf({ status, value }, key, keys, verdicts) {
  if (status === "correct" || !value || !key.range) return [];
  for (const route of key.follows) {
    const slips = new Set();
    const worth = (tree) => {
      if (Array.isArray(tree)) return OPERATORS[tree[0]](worth(tree[1]), worth(tree[2]));
      if (typeof tree === "number") return tree;
      const at = keys.findIndex((each) => each.name === tree);
      if (verdicts[at].value !== null && verdicts[at].status !== "correct") slips.add(at);
      return verdicts[at].value ?? keys[at].value;
    };
    const target = worth(route);
    const agrees = Math.abs(value - target) <= halfRange(key) || matches(value, target, key);
    if (slips.size && Number.isFinite(target) && agrees) return [...slips].sort((a, b) => a - b);
  }
  return [];
}
