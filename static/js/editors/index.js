// Each editor works on a textarea, which stays the only thing that the form sends.

import { FaultTreeEditor } from "./fault_tree.js";
import { LogicEditor } from "./logic.js";
import { SchemeEditor } from "./scheme.js";
import { TableEditor } from "./table.js";

for (const [selector, Editor] of [
  ["[data-scheme-editor]", SchemeEditor],
  ["[data-logic-editor]", LogicEditor],
  ["[data-tree-editor]", FaultTreeEditor],
  ["[data-table-editor]", TableEditor],
]) {
  for (const root of document.querySelectorAll(selector)) new Editor(root).start();
}
