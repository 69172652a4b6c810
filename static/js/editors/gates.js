// A fault tree as the editor holds it: definitions by name, in the order of their lines.
// A gate has `kind`, `inputs` and `needed`; an event has its `data` as it was typed.

const FIRST_GUESS = "0.01";

export class Gates {
  constructor({ top, definitions } = { top: "top", definitions: [] }) {
    this.top = top;
    this.all = new Map(definitions.map((one) => [one.name, one]));
    // What the top does not reach now is the user's own affair; what an edit cuts off is dropped.
    const used = this.below(top);
    this.spare = [...this.all.keys()].filter((name) => !used.has(name));
  }

  /** An event may have no line of its own yet. */
  get(name) {
    return this.all.get(name) ?? { name, data: "", label: "" };
  }

  set(name, changes) {
    this.all.set(name, { ...this.get(name), ...changes });
  }

  below(...names) {
    const found = new Set(names);
    for (const name of found) for (const input of this.get(name).inputs ?? []) found.add(input);
    return found;
  }

  names() {
    return this.below(this.top, ...this.all.keys());
  }

  unused(prefix) {
    const taken = this.names();
    let number = 1;
    while (taken.has(prefix + number)) number++;
    return prefix + number;
  }

  newEvent() {
    const name = this.unused("e");
    this.set(name, { data: FIRST_GUESS });
    return name;
  }

  /** With no kind, a gate becomes a basic event. A gate gets new inputs until it has `count`. */
  setKind(name, kind, count) {
    if (!kind) return this.set(name, { kind, inputs: undefined, data: FIRST_GUESS });
    const inputs = [...(this.get(name).inputs ?? [])];
    this.set(name, { kind, inputs, needed: 2 });
    while (inputs.length < count) inputs.push(this.newEvent());
  }

  /** A gate that must have two inputs and is left with one becomes an OR. */
  removeInput(name, index, countIsFixed) {
    const { kind, inputs, needed } = this.get(name);
    if (inputs.length === 1) return this.setKind(name, "");
    const rest = inputs.toSpliced(index, 1);
    this.set(name, { kind: countIsFixed ? "or" : kind, inputs: rest, needed: Math.min(needed, rest.length) });
  }

  rename(from, to) {
    const spelled = (name) => (name === from ? to : name);
    const renamed = (one) => ({ ...one, name: spelled(one.name), inputs: one.inputs?.map(spelled) });
    this.all = new Map([...this.all.values()].map(renamed).map((one) => [one.name, one]));
    this.top = spelled(this.top);
  }

  /** The top first, since the first gate that no other uses is the top; then gates, then events. */
  toString() {
    if (!this.get(this.top).kind) return "";
    const kept = this.below(this.top, ...this.spare);
    const rank = ({ name, kind }) => (name === this.top ? 0 : kind ? 1 : 2);
    const lines = [...this.all.values()].filter(({ name }) => kept.has(name));
    return lines.sort((a, b) => rank(a) - rank(b)).map(asLine).join("\n");
  }
}

function asLine({ name, kind, inputs, needed, data, label }) {
  const meaning = kind ? `${kind}(${[...(kind === "atleast" ? [needed] : []), ...inputs].join(", ")})` : data;
  return [name, "=", meaning, label && `"${label.replaceAll('"', "'")}"`].filter(Boolean).join(" ");
}
