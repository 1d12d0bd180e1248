// The page: checking, the solution step by step, variants, and progress kept in the browser.

const PAUSE = 1200; // milliseconds without a key, after which an answer is taken as entered
const STORE = "kingpost:" + document.body.dataset.drill;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const one = (selector, within = document) => within.querySelector(selector);

// Private-use characters stand for a message's values, which are text and never markup.
function said(key, ...values) {
  return (PAGE.messages[key] ?? "").replace(/[\ue000-\ue009]/g, (mark) => {
    const holder = document.createElement("bdi");
    const value = values[mark.charCodeAt(0) - 0xe000];
    holder.textContent = typeof value === "number" ? inDigits(value) : value;
    if (!/\p{sc=Arabic}/u.test(holder.textContent)) holder.dir = "ltr";
    return holder.outerHTML;
  });
}

const inDigits = (number) => String(number).replace(/\d/g, (digit) => PAGE.digits[digit]);

function recalled() {
  try {
    const saved = JSON.parse(localStorage.getItem(STORE));
    return Array.isArray(saved) ? saved : [];
  } catch {
    return [];
  }
}

// Only this problem's entry is replaced, so that a second tab loses nothing.
function keep(change) {
  try {
    const saved = recalled();
    change(saved);
    localStorage.setItem(STORE, JSON.stringify(saved));
  } catch {
    one("#not-kept").hidden = false;
  }
}

class Exercise {
  constructor(section, place, variants, changed) {
    Object.assign(this, { section, place, variants, changed });
    this.form = one("form", section);
    this.topic = section.dataset.topic;
    variants[0].html = this.form.innerHTML;
    const saved = recalled()[place];
    const sound = variants[saved?.at] && Array.isArray(saved.work);
    this.state = sound ? saved : { at: 0, work: [] };
    this.form.addEventListener("submit", (event) => event.preventDefault());
    this.form.addEventListener("input", (event) => this.typed(event.target));
    this.form.addEventListener("change", () => this.check());
    this.form.addEventListener("keydown", (event) => event.key === "Enter" && this.entered(event));
    const press = (name, act) => one("." + name, section).addEventListener("click", act);
    press("next", () => this.reveal(this.work.steps + 1));
    press("whole", () => this.reveal(this.variant.steps.length));
    press("hide", () => this.reveal(0));
    press("another", () => this.another());
    one(".another", section).hidden = variants.length < 2;
    one(".actions", section).hidden = false;
  }

  get variant() {
    return this.variants[this.state.at];
  }

  get work() {
    return (this.state.work[this.state.at] ??= { answers: [], steps: 0 });
  }

  // "alone" if any variant was solved before its solution was opened, else "helped" or "".
  get standing() {
    const solved = this.state.work.map((work) => work?.solved);
    return ["alone", "helped"].find((how) => solved.includes(how)) ?? "";
  }

  show() {
    this.form.innerHTML = this.variant.html;
    this.parts = all(".part", this.form);
    this.parts.forEach((part, at) => {
      const answer = this.work.answers[at] ?? "";
      for (const input of all("input", part)) {
        if (input.type === "radio") input.checked = input.value === answer;
        else input.value = answer;
        input.setAttribute("aria-describedby", `verdict-${this.place}-${at}`);
      }
      one(".verdict", part).id = `verdict-${this.place}-${at}`;
    });
    const label = said("drill.variant", this.state.at + 1, this.variants.length);
    one(".variant", this.section).innerHTML = this.variants.length > 1 ? label : "";
    one(".steps", this.section).innerHTML = "";
    this.showSteps();
    this.showVerdicts();
  }

  typed(input) {
    this.mark(input.closest(".part"), "blank", "");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.check(input), PAUSE);
  }

  entered(event) {
    event.preventDefault();
    this.check();
    const at = this.parts.indexOf(event.target.closest(".part"));
    if (this.parts[at]?.dataset.status !== "correct") return;
    if (this.parts[at + 1]) one("input", this.parts[at + 1]).focus();
  }

  check(unfinished) {
    clearTimeout(this.timer);
    this.work.answers = this.parts.map(
      (part) => one("input[type=text], input:checked", part)?.value.trim() ?? "",
    );
    this.showVerdicts(unfinished);
    this.save();
  }

  showVerdicts(unfinished) {
    const { keys } = this.variant;
    const verdicts = judgeProblem(keys, keys.map((_, at) => this.work.answers[at] ?? ""));
    verdicts.forEach(({ status, note, follows }, at) => {
      // What cannot be read yet, such as "25/", is most likely still being typed.
      if (status === "review" && this.parts[at].contains(unfinished ?? null)) return;
      const sentences = [`<strong>${said("drill.status." + status)}</strong>`];
      const names = follows.map((source) => `(${keys[source].letter})`).join(" ");
      if (follows.length) sentences.push(said("drill.follows", names));
      else if (note) sentences.push(said(...note));
      this.mark(this.parts[at], status, status === "blank" ? "" : sentences.join(" "));
    });
    const right = verdicts.every((each) => each.status === "correct");
    if (right) this.work.solved ??= this.work.opened ? "helped" : "alone";
    const done = said(this.work.solved === "alone" ? "drill.done" : "drill.done-helped");
    this.say(one(".done", this.section), right ? done : "");
  }

  mark(part, status, html) {
    part.dataset.status = status;
    this.say(one(".verdict", part), html);
    one("input[type=text]", part)?.setAttribute("aria-invalid", !["correct", "blank"].includes(status));
  }

  // A screen reader says a live region again whenever it is written, changed or not.
  say(region, html) {
    if (region.saying !== html) region.innerHTML = region.saying = html;
  }

  reveal(count) {
    const before = this.work.steps;
    this.work.steps = count;
    this.work.opened ||= count > 0;
    this.showSteps();
    this.save();
    const shown = one(".steps", this.section).children[before];
    (shown ?? one(".next", this.section)).focus();
  }

  showSteps() {
    const { steps } = this.variant;
    const holder = one(".steps", this.section);
    const count = Math.min(this.work.steps, steps.length);
    while (holder.children.length > count) holder.lastChild.remove();
    for (const step of steps.slice(holder.children.length, count)) {
      holder.insertAdjacentHTML("beforeend", `<div tabindex="-1">${step}</div>`);
    }
    one(".next", this.section).innerHTML = said(count ? "drill.next-step" : "drill.first-step");
    for (const name of [".next", ".whole"]) one(name, this.section).hidden = count === steps.length;
    one(".hide", this.section).hidden = !count;
  }

  another() {
    clearTimeout(this.timer);
    this.state.at = (this.state.at + 1) % this.variants.length;
    this.show();
    this.save();
    one("h2", this.section).focus();
  }

  save() {
    keep((saved) => (saved[this.place] = this.state));
    this.changed();
  }
}

function showProgress(exercises) {
  for (const row of all("#progress li")) {
    const own = exercises.filter((each) => each.topic === row.dataset.topic);
    const count = (how) => own.filter((each) => each.standing === how).length;
    Object.assign(one("progress", row), { max: own.length, value: count("alone") });
    const helped = count("helped") ? ` (${said("drill.helped", count("helped"))})` : "";
    one(".count", row).innerHTML = said("drill.solved", count("alone"), own.length) + helped;
    all("a", row).forEach((link, at) => (link.dataset.standing = own[at].standing));
  }
}

async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (each) => each.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

async function start() {
  if (!globalThis.DecompressionStream) return;
  const pack = await unpacked(one("#pack").textContent);
  one("#letters").insertAdjacentHTML("beforeend", pack.letters);
  const changed = () => showProgress(exercises);
  const exercises = all("main > section").map(
    (section, at) => new Exercise(section, at, pack.problems[at], changed),
  );
  exercises.forEach((each) => each.show());
  changed();
  one("#forget").addEventListener("click", () => {
    if (!confirm(one("#forget").dataset.sure)) return;
    for (const each of exercises) {
      clearTimeout(each.timer);
      each.state = { at: 0, work: [] };
      each.show();
    }
    keep((saved) => (saved.length = 0));
    changed();
  });
  addEventListener("pagehide", () => {
    exercises.find((each) => each.form.contains(document.activeElement))?.check();
  });
  document.body.classList.add("ready");
}

const started = start();
