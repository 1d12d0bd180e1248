// Typed arithmetic as one term, {size, powers}, as in grader/typed/arithmetic.py. Nothing is run.

const DIGITS = raw`\d+(?:\.\d*)?(?:[eE][\-+]?\d+)?`;
const TOKEN = pattern(raw`${DIGITS}|\S`, "g");
const SIGNS = { "[": "(", "{": "(", "]": ")", "}": ")", "·": "*", ".": "*" };
// How far the part below the line reaches where no brackets show it. The first two are usual.
const DIVISORS = ["adjoining", "after-fraction", "first-number", "whole-product"];

const term = (size, powers = {}) => ({ size, powers });
const hasSymbols = (each) => Object.keys(each.powers).length > 0;
const powersText = (powers) => Object.entries(powers).sort().join(" ");

function bounded(size, powers) {
  if (!(Math.abs(size) >= 1e-100 && Math.abs(size) <= 1e100)) throw new Unreadable();
  return term(size, powers);
}

function added(left, right, sign) {
  const total = left.size + sign * right.size;
  const unlike = powersText(left.powers) !== powersText(right.powers);
  if (left.size && right.size && unlike) return term(1, { "+": 1 });
  if (Math.abs(total) <= 1e-14 * Math.abs(left.size)) return term(0);
  return term(total, hasSymbols(left) ? left.powers : right.powers);
}

function multiplied(left, right) {
  if (!left.size || !right.size) return term(0);
  const powers = { ...left.powers };
  for (const [symbol, power] of Object.entries(right.powers)) {
    powers[symbol] = (powers[symbol] ?? 0) + power;
    if (!powers[symbol]) delete powers[symbol];
  }
  return bounded(left.size * right.size, powers);
}

function raised(base, exponent) {
  if (Math.abs(exponent) > 40) throw new Unreadable();
  if (!base.size && exponent > 0) return term(0);
  const powers = Object.entries(exponent ? base.powers : {});
  return bounded(base.size ** exponent, Object.fromEntries(powers.map(([s, p]) => [s, p * exponent])));
}

function evaluated(text, symbols, divisor = "adjoining") {
  const tokens = (text.match(TOKEN) ?? []).map((each) => own(SIGNS, each) ?? each).reverse();
  let last = "";
  const next = () => tokens.at(-1) ?? "";
  const take = () => (last = tokens.pop() ?? "");
  const comes = (...some) => some.includes(next());
  const sign = () => term(comes("+", "-") && take() === "-" ? -1 : 1);
  const withSign = (depth) => multiplied(sign(), power(depth));
  const product = (depth) => adjoined(withSign(depth), depth);

  function sum(depth) {
    let total = quotient(depth);
    while (comes("+", "-")) {
      const way = take() === "-" ? -1 : 1;
      total = added(total, quotient(depth), way);
    }
    return total;
  }

  function quotient(depth) {
    let above = product(depth);
    while (comes("*", "/")) {
      if (take() === "*") {
        above = multiplied(above, product(depth));
        continue;
      }
      let below = withSign(depth);
      const fraction = divisor === "after-fraction" && !hasSymbols(above);
      if (!hasSymbols(below) && (fraction || divisor === "first-number")) {
        above = adjoined(multiplied(above, raised(below, -1)), depth);
        continue;
      }
      below = adjoined(below, depth);
      while (divisor === "whole-product" && comes("*") && take()) {
        below = multiplied(below, product(depth));
      }
      above = multiplied(above, raised(below, -1));
    }
    return above;
  }

  function adjoined(first, depth) {
    while (comes("(", "√", "π") || own(symbols, next()) || (last === ")" && /^\d/.test(next()))) {
      first = multiplied(first, power(depth));
    }
    return first;
  }

  function power(depth) {
    const base = atom(depth);
    if (own(symbols, last) && /^\d+$/.test(next())) return raised(base, Number(take()));
    if (!comes("^")) return base;
    take();
    const exponent = multiplied(sign(), atom(depth));
    if (hasSymbols(exponent)) throw new Unreadable();
    return raised(base, exponent.size);
  }

  function atom(depth) {
    const token = take();
    if (depth > 12) throw new Unreadable();
    if (/^\d/.test(token)) return Number(token.split(/e/i)[0]) ? bounded(Number(token)) : term(0);
    if (own(symbols, token)) return term(1, { [symbols[token]]: 1 });
    if (token === "π") return term(Math.PI);
    if (token === "√") return raised(atom(depth + 1), 0.5);
    if (token === "(") {
      const inner = sum(depth + 1);
      if (take() === ")") return inner;
    }
    throw new Unreadable();
  }

  const whole = sum(0);
  if (next()) throw new Unreadable();
  return whole;
}
