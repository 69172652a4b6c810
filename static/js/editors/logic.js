// The logic-scheme grid: a column for each element, and a row for each way the system can work.

import { NotationEditor, element } from "./editor.js";

const PATTERNS = { works: "#", failed: "!#", open: "!#.open", closed: "!#.closed" };

export class LogicEditor extends NotationEditor {
  constructor(root) {
    super(root, root.dataset.logicEditor);
    this.holder = root.querySelector("[data-grid]");
    this.template = root.querySelector("template").content.firstElementChild;
  }

  show({ empty, names = [], common = {}, rows = empty ? [{}] : null }) {
    this.columns = [...new Set([...Object.keys(this.palette ?? {}), ...names])];
    Object.assign(this, { common, rows: this.columns.length ? rows : null });
    this.draw();
  }

  suspend() {
    for (const tool of this.root.querySelectorAll("[data-grid] :is(select, button), [data-do=addRow]")) tool.disabled = true;
  }

  addRow() {
    this.rows.push({});
    this.draw();
    this.holder.querySelector("tbody tr:last-child select").focus();
  }

  draw() {
    this.root.querySelector("[data-do=addRow]").disabled = !this.rows;
    if (!this.rows) return this.holder.replaceChildren();
    const { every, row: word } = this.root.dataset;
    const header = element("tr", {}, element("td"), ...this.columns.map((name) => element("th", { scope: "col" }, name)));
    const lines = this.rows.map((row, index) => {
      const remove = this.removeButton(() => {
        this.rows.splice(index, 1);
        this.save();
        this.draw();
      });
      return this.line(`${word} ${index + 1}`, row, remove);
    });
    const body = element("tbody", {}, this.line(every, this.common, ""), ...lines);
    this.holder.replaceChildren(element("table", { className: "cells" }, element("thead", {}, header), body));
  }

  line(title, states, last) {
    const cells = this.columns.map((name) => {
      const select = this.template.cloneNode(true);
      const hasModes = this.palette?.[name] !== false || ["open", "closed"].includes(states[name]);
      if (!hasModes) for (const option of select.querySelectorAll("[data-mode]")) option.remove();
      select.ariaLabel = `${title}, ${name}`;
      select.dataset.state = select.value = states[name] ?? "";
      select.addEventListener("change", () => {
        select.dataset.state = states[name] = select.value;
        this.save();
      });
      return element("td", {}, select);
    });
    return element("tr", {}, element("th", { scope: "row" }, title), ...cells, element("td", {}, last));
  }

  save() {
    const product = (states) =>
      this.columns.filter((name) => states[name]).map((name) => PATTERNS[states[name]].replace("#", name)).join(" ");
    const factor = product(this.common);
    const sum = this.rows.map(product).filter(Boolean).join(" + ");
    this.write(factor && sum ? `${factor} (${sum})` : factor || sum);
  }
}
