// Pasting from a spreadsheet into the cells of a worksheet.

/** A pasted column or row fills cells from the focused one on; a block fills rows of a grid. */
function pasteIntoCells(event) {
  const field = event.target;
  const lines = event.clipboardData.getData("text").replace(/(\r?\n)+$/, "").split(/\r?\n/);
  let block = lines.map((line) => line.split("\t"));
  if (!field.matches("[data-cell] input") || block.flat().length < 2) return;
  event.preventDefault();
  if (block.every((values) => values.length === 1)) block = [block.flat()];
  let holder = field.closest("tr, .singles");
  const start = [...holder.querySelectorAll("input")].indexOf(field);
  for (const values of block) {
    const fields = [...(holder?.querySelectorAll("input") ?? [])].slice(start, start + values.length);
    fields.forEach((target, index) => {
      target.value = values[index].trim();
      target.dispatchEvent(new Event("input", { bubbles: true }));
    });
    holder = holder?.matches("tr") ? holder.nextElementSibling : null;
  }
}

document.addEventListener("paste", pasteIntoCells);
