// The block-diagram editor: pointing, keys and typing all change the same text.

import { DrawingEditor } from "./editor.js";
import * as trees from "./trees.js";

// By physical key, so that they work in a Russian layout too.
const KEYS = {
  KeyS: "series", KeyP: "parallel", KeyB: "bridge", KeyR: "replace", Delete: "remove", Backspace: "remove",
  ArrowUp: "outer", ArrowDown: "inner", ArrowLeft: "previous", ArrowRight: "next",
};

export class SchemeEditor extends DrawingEditor {
  path = [];

  constructor(root) {
    super(root, root.dataset.schemeEditor, KEYS);
    this.name = root.querySelector("[data-name]");
    this.needed = root.querySelector("[data-needed]");

    this.canvas.addEventListener("click", ({ target }) => {
      const path = target.closest("[data-path]")?.dataset.path;
      if (path !== undefined) this.select(path ? path.split(".").map(Number) : []);
    });
    this.needed.addEventListener("change", () => {
      const path = trees.branching(this.tree, this.path);
      if (path) this.change(() => trees.requiring(this.tree, path, Math.round(this.needed.value)));
    });
  }

  series() { this.change(() => trees.add(this.tree, this.path, "series", this.newName())); }
  parallel() { this.change(() => trees.add(this.tree, this.path, "parallel", this.newName())); }
  replace() { this.change(() => trees.replace(this.tree, this.path, this.newName())); }
  remove() { this.change(() => trees.remove(this.tree, this.path)); }
  bridge() { this.change(() => trees.add(this.tree, this.path, "series", { kind: "bridge", parts: this.unused(5) })); }

  outer() { this.select(this.path.slice(0, -1)); }
  inner() { this.select([...this.path, 0]); }
  previous() { this.step(-1); }
  next() { this.step(1); }

  newName() {
    return this.name.value.trim().replace(/[^\p{L}\p{N}]+/gu, "_") || this.unused(1)[0];
  }

  /** Names that the diagram does not have yet; once a palette is used up, it starts over. */
  unused(count) {
    const used = trees.names(this.tree);
    const all = this.palette
      ? Object.keys(this.palette)
      : Array.from({ length: used.length + count }, (_, index) => `e${index + 1}`);
    return [...all.filter((name) => !used.includes(name)), ...all].slice(0, count);
  }

  change(edit) {
    if (this.tree === undefined) return;
    [this.tree, this.path] = edit();
    this.name.value = this.unused(1)[0];
    this.write(trees.asText(this.tree));
    this.typed();
    this.select(this.path);
  }

  step(by) {
    const all = trees.leaves(this.tree);
    const current = all.findIndex((path) => this.path.every((index, depth) => path[depth] === index));
    const onElement = !trees.isGroup(trees.at(this.tree, this.path));
    this.select(all[current + by * onElement] ?? this.path);
  }

  select(path) {
    if (trees.at(this.tree, path) !== undefined) this.path = path;
    else if (trees.at(this.tree, this.path) === undefined) this.path = [];
    for (const part of this.canvas.querySelectorAll("[data-path]")) {
      part.classList.toggle("picked", part.dataset.path === this.path.join("."));
    }
    const picked = trees.asText(trees.at(this.tree, this.path));
    this.canvas.ariaLabel = `${this.root.dataset.picked}: ${picked}`;
    const branches = trees.branching(this.tree, this.path);
    this.display(this.needed, branches ? trees.at(this.tree, branches).needed || 1 : "");
    this.offerTools();
  }

  offerTools() {
    for (const action of ["series", "parallel", "bridge"]) this.enable(action, this.tree !== undefined);
    for (const action of ["replace", "remove", "outer"]) this.enable(action, this.tree);
    this.needed.disabled = !trees.branching(this.tree, this.path);
  }

  show(answer) {
    super.show(answer);
    if (!this.name.value || this.history.length === 1) this.display(this.name, this.unused(1)[0]);
    this.select(this.path);
  }
}
