// Each editor works on a textarea, which stays the only thing that the form sends.

import { LogicEditor } from "./logic.js";
import { SchemeEditor } from "./scheme.js";
import { TableEditor } from "./table.js";

for (const [selector, Editor] of [
  ["[data-scheme-editor]", SchemeEditor],
  ["[data-logic-editor]", LogicEditor],
  ["[data-table-editor]", TableEditor],
]) {
  for (const root of document.querySelectorAll(selector)) new Editor(root).start();
}
