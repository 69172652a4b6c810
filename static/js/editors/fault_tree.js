// The fault-tree editor: pointing, keys and typing all change the same text.

import { DrawingEditor } from "./editor.js";
import { Gates } from "./gates.js";

// By physical key, so that they work in a Russian layout too.
const KEYS = {
  KeyE: "addEvent", KeyG: "addGate", KeyF: "fold", Delete: "remove", Backspace: "remove",
  ArrowUp: "up", ArrowDown: "down", ArrowLeft: "previous", ArrowRight: "next",
};
const TOP = { parent: "", index: 0 };
const REMEMBERED_FOLDS = 45;

export class FaultTreeEditor extends DrawingEditor {
  gates = new Gates();
  /** The selected input of a gate. A repeated event stands at several. */
  place = TOP;
  /** Whether each gate that the user has folded or unfolded is open. */
  opened = new Map();

  constructor(root) {
    super(root, root.dataset.treeEditor, KEYS);
    this.symbols = this.text.form.elements.symbols;
    this.symbols?.addEventListener("change", () => this.refresh());
    this.fields = {};
    for (const field of root.querySelectorAll("[data-field]")) {
      this.fields[field.dataset.field] = field;
      field.addEventListener("change", () => this.change(() => this.set(field.dataset.field, field.value.trim())));
    }
    this.canvas.addEventListener("click", ({ target }) => this.selectBox(target.closest("[data-event]")));
    this.canvas.addEventListener("dblclick", () => this.fold());
  }

  names() {
    const folds = [...this.opened].slice(-REMEMBERED_FOLDS).map(([name, open]) => (open ? "+" : "-") + name);
    return [this.symbols?.value ?? "", ...folds];
  }

  get selected() {
    const { parent, index } = this.place;
    return this.gates.get(this.gates.get(parent).inputs?.[index] ?? this.gates.top);
  }

  /** The gate that a new input joins: the selected one, or the one that the selection feeds. */
  get receiver() {
    return this.selected.kind || !this.place.parent ? this.selected : this.gates.get(this.place.parent);
  }

  fixedCount(kind) {
    return Number([...this.fields.kind.options].find(({ value }) => value === kind)?.dataset.inputs ?? 0);
  }

  set(field, value) {
    const { name, inputs } = this.selected;
    if (field === "name") this.rename(name, value.replace(/[^\p{L}\p{N}]+/gu, (gap) => (gap === "-" ? gap : "_")));
    else if (field === "kind") {
      this.gates.setKind(name, value, this.fixedCount(value) || (value === "atleast" ? 3 : 2));
      this.open(name, true);
    } else if (field === "needed") {
      this.gates.set(name, { needed: Math.max(1, Math.min(Math.round(value), inputs.length)) });
    } else this.gates.set(name, { [field]: value });
  }

  /** A name that the tree already has makes this input a repeat of that event. */
  rename(from, to) {
    const { parent, index } = this.place;
    if (to && !this.gates.names().has(to)) this.gates.rename(from, to);
    else if (to && parent) this.gates.get(parent).inputs[index] = to;
    if (this.opened.has(from)) this.open(to, this.opened.get(from));
  }

  addEvent() { this.add(() => this.gates.newEvent()); }

  addGate() {
    if (this.tree === undefined) return;
    const kind = this.receiver.kind === "or" ? "and" : "or";
    this.add(() => {
      const name = this.gates.unused("G");
      this.gates.setKind(name, kind, 2);
      this.open(name, true);
      return name;
    });
  }

  add(create) {
    this.change(() => {
      const { name, kind, inputs = [] } = this.receiver;
      if (this.fixedCount(kind)) return;
      this.gates.set(name, { kind: kind || "or", inputs: [...inputs, create()] });
      this.place = { parent: name, index: inputs.length };
      this.open(name, true);
    });
  }

  remove() {
    const { parent, index } = this.place;
    this.change(() => {
      if (!parent) return;
      this.up();
      this.gates.removeInput(parent, index, this.fixedCount(this.gates.get(parent).kind));
    });
  }

  change(edit) {
    if (this.tree === undefined) return;
    edit();
    this.write(String(this.gates));
    this.typed();
    this.select();
  }

  open(name, open) {
    this.opened.delete(name); // So that it becomes the latest.
    this.opened.set(name, open);
  }

  fold() {
    if (!this.tree || !this.selected.kind || !this.place.parent) return;
    this.open(this.selected.name, !this.box({ parent: this.selected.name, index: 0 }));
    this.refresh();
  }

  up() { this.selectBox(this.boxes().find(({ dataset }) => dataset.event === this.place.parent && !("folded" in dataset))); }
  down() { this.selectBox(this.box({ parent: this.selected.name, index: 0 })); }
  previous() { this.selectBox(this.box({ ...this.place, index: this.place.index - 1 })); }
  next() { this.selectBox(this.box({ ...this.place, index: this.place.index + 1 })); }

  boxes() {
    return [...this.canvas.querySelectorAll("[data-event]")];
  }

  box({ parent, index }) {
    return this.boxes().find(({ dataset }) => dataset.parent === parent && Number(dataset.index) === index);
  }

  selectBox(box) {
    if (!box) return;
    this.place = { parent: box.dataset.parent, index: Number(box.dataset.index) };
    this.select();
  }

  select() {
    const picked = this.box(this.place);
    for (const box of this.boxes()) box.classList.toggle("picked", box === picked);
    if (picked) this.reveal(picked);

    const { name, kind = "", needed, data, label } = this.selected;
    this.canvas.ariaLabel = `${this.root.dataset.picked}: ${name}`;
    const shown = { name, kind, label, needed: kind === "atleast" ? needed : null, data: kind ? null : data };
    for (const [key, field] of Object.entries(this.fields)) {
      field.closest("label").hidden = shown[key] === null;
      this.display(field, shown[key] ?? "");
    }
    this.offerTools();
  }

  offerTools() {
    const { kind, inputs = [] } = this.selected;
    for (const field of Object.values(this.fields)) field.disabled = !this.tree;
    for (const option of this.fields.kind.options) {
      option.disabled = option.value ? inputs.length > option.dataset.inputs : !this.place.parent;
    }
    const takesMore = this.tree !== undefined && !this.fixedCount(this.receiver.kind);
    for (const action of ["addEvent", "addGate"]) this.enable(action, takesMore);
    this.enable("remove", this.tree && this.place.parent);
    this.enable("fold", this.tree && this.place.parent && kind);
  }

  /** Scrolls the drawing, and never the page. */
  reveal(box) {
    const [inner, outer] = [box, this.canvas].map((one) => one.getBoundingClientRect());
    const beyond = (start, end) => Math.min(0, inner[start] - outer[start]) || Math.max(0, inner[end] - outer[end]);
    const left = beyond("left", "right") && (inner.left + inner.right - outer.left - outer.right) / 2;
    this.canvas.scrollBy(left, beyond("top", "bottom"));
  }

  show(answer) {
    super.show(answer);
    if (!answer.error) this.gates = new Gates(answer.tree);
    // A value that was typed in a field and refused can be mended in that field.
    else if (this.text.value === String(this.gates)) this.tree = this.gates;
    if (!this.box(this.place)) this.place = TOP;
    this.select();
  }
}
