// A small table edited cell by cell. A large or unreadable one stays as text.

import { Editor, element } from "./editor.js";

export class TableEditor extends Editor {
  start() {
    this.grid = JSON.parse(this.root.dataset.tableEditor);
    if (!this.grid) return;
    this.holder = element("div", { className: "scroll" });
    this.text.before(this.holder);
    this.showGrid(true);
    if (!this.grid.rows.length) this.grid.rows.push(this.emptyRow());
    this.draw();
    this.holder.addEventListener("paste", (event) => this.paste(event));
  }

  showGrid(shown) {
    this.text.hidden = shown;
    for (const part of [this.holder, ...this.root.querySelectorAll("[data-do]")]) part.hidden = !shown;
  }

  asText() {
    this.showGrid(false);
    this.text.focus();
  }

  emptyRow() {
    return { number: (this.grid.rows.at(-1)?.number ?? Number(this.grid.counts_header)) + 1, cells: this.grid.columns.map(() => "") };
  }

  addRow() {
    this.grid.rows.push(this.emptyRow());
    this.draw();
    this.holder.querySelector("tbody tr:last-child :is(input, select)").focus();
  }

  /** A whole table pasted into any cell takes the place of this one, and the server reads it. */
  paste(event) {
    const pasted = event.clipboardData.getData("text");
    if (!/[\t\n]/.test(pasted.trim())) return;
    event.preventDefault();
    this.write(pasted);
    this.asText();
  }

  draw() {
    const { columns, rows } = this.grid;
    const header = element("tr", {}, element("td"), ...columns.map(({ title }) => element("th", { scope: "col" }, title)));
    const lines = rows.map((row, index) => {
      const remove = this.removeButton(() => {
        rows.splice(index, 1);
        this.save();
        this.draw();
      });
      const cells = columns.map((column, place) => element("td", {}, this.control(column, row, place)));
      return element("tr", {}, element("th", { scope: "row" }, `${row.number}`), ...cells, element("td", {}, remove));
    });
    this.holder.replaceChildren(
      element("table", { className: "cells" }, element("thead", {}, header), element("tbody", {}, ...lines)),
    );
  }

  control({ title, options }, row, place) {
    const value = row.cells[place];
    const choices = options && Object.entries({ ...options, [value]: options[value] ?? value });
    const control = choices
      ? element("select", { className: "form-select form-select-sm" }, ...choices.map(([key, name]) => new Option(name, key)))
      : element("input", { className: "form-control form-control-sm", size: 10 });
    if (!choices) control.style.minWidth = `${Math.min(26, Math.max(9, value.length + 3))}ch`;
    Object.assign(control, { value, ariaLabel: `${title}, ${row.number}` });
    control.addEventListener("input", () => {
      row.cells[place] = control.value;
      this.save();
    });
    return control;
  }

  /** Each row goes on the line of its number, which is how an error will name it. */
  save() {
    const quoted = (cell) => (cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell);
    const lines = [this.grid.columns.map(({ heading }) => quoted(heading)).join("\t")];
    for (const { number, cells } of this.grid.rows) {
      lines[Math.max(number - Number(this.grid.counts_header), lines.length)] = cells.map(quoted).join("\t");
    }
    this.write(lines.join("\n"));
  }
}
