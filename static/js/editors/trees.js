// A block diagram as a tree: a name, or {kind, parts, needed}. A path is a list of indices.
// Each change returns the new tree, and the path of what should be selected in it.

const BRANCHING = ["parallel", "k_of_n"];

export const isGroup = (node) => typeof node === "object" && node !== null;
export const at = (tree, path) => path.reduce((node, index) => node?.parts?.[index], tree);
export const names = (tree) => (isGroup(tree) ? tree.parts.flatMap(names) : tree ? [tree] : []);

export function asText(node) {
  if (!isGroup(node)) return node ?? "";
  const threshold = node.kind === "k_of_n" ? [node.needed] : [];
  return `${node.kind}(${[...threshold, ...node.parts.map(asText)].join(", ")})`;
}

/** The paths of all the elements, from left to right. */
export function leaves(node, path = []) {
  return isGroup(node) ? node.parts.flatMap((part, index) => leaves(part, [...path, index])) : [path];
}

export function replace(tree, path, node) {
  if (!path.length) return [node, path];
  const [index, ...rest] = path;
  return [{ ...tree, parts: tree.parts.with(index, replace(tree.parts[index], rest, node)[0]) }, path];
}

/** Joins a group of that kind if the selection is one or is in one, and otherwise starts one. */
export function add(tree, path, kind, node) {
  if (tree === null) return [node, []];
  const joins = (group) => (kind === "series" ? group?.kind === kind : BRANCHING.includes(group?.kind));
  const insert = (groupPath, index) => {
    const group = at(tree, groupPath);
    const grown = { ...group, parts: group.parts.toSpliced(index, 0, node) };
    return [replace(tree, groupPath, grown)[0], [...groupPath, index]];
  };
  const selected = at(tree, path);
  if (joins(selected)) return insert(path, selected.parts.length);
  const outer = path.slice(0, -1);
  if (path.length && joins(at(tree, outer))) return insert(outer, path.at(-1) + 1);
  return [replace(tree, path, { kind, parts: [selected, node] })[0], [...path, 1]];
}

export function remove(tree, path) {
  if (!path.length) return [null, []];
  const outer = path.slice(0, -1);
  const group = at(tree, outer);
  const gathered = (kind, parts) => (parts.length > 1 ? { ...group, kind, parts } : parts[0]);
  const kept = (from, to) => group.parts.slice(from, to).filter((_, i) => from + i !== path.at(-1));
  const rest =
    group.kind === "bridge" // Without any one of its parts, a bridge is just its two branches.
      ? gathered("parallel", [gathered("series", kept(0, 2)), gathered("series", kept(2, 4))])
      : gathered(group.kind, kept(0));
  if (rest.kind === "k_of_n" && rest.needed > rest.parts.length) rest.needed = rest.parts.length;
  return replace(tree, outer, rest);
}

/** The nearest group of branches around the selection, or null. */
export function branching(tree, path) {
  if (BRANCHING.includes(at(tree, path)?.kind)) return path;
  return path.length ? branching(tree, path.slice(0, -1)) : null;
}

export function requiring(tree, path, count) {
  const group = at(tree, path);
  const needed = Math.max(1, Math.min(count, group.parts.length));
  return replace(tree, path, { ...group, kind: needed > 1 ? "k_of_n" : "parallel", needed });
}
