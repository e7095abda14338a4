/** One file importing another. Both paths are from the repository's root. */
export interface Import {
  readonly from: string;
  readonly to: string;
}

/** For each file or folder, the siblings that it imports from, each with one import that shows it. */
type Graph = Map<string, Map<string, Import>>;

/**
 * Finds the folders that depend on themselves, at any depth. An import counts between the two siblings at which the
 * paths of its files part, so `a/x/1.ts` importing `a/y/z/2.ts` makes `a/x` depend on `a/y`. A folder may therefore
 * use a file beside it, unless that file leads back into the folder.
 *
 * Each cycle is given as the imports that form it.
 */
export function findFolderCycles(imports: readonly Import[]): Import[][] {
  const graph: Graph = new Map();
  const folders = new Set<string>();
  for (const each of imports) {
    const [from, to] = siblingsOf(each);
    graph.set(from, (graph.get(from) ?? new Map<string, Import>()).set(to, each));
    if (from !== each.from) folders.add(from);
  }

  const cycles = new Map<string, Import[]>();
  for (const folder of folders) {
    const cycle = shortestCycle(graph, folder);
    // Each folder of a cycle finds it again, from another start.
    if (cycle) cycles.set(String(cycle.map(({ from }) => from).sort()), cycle);
  }
  return [...cycles.values()];
}

function siblingsOf({ from, to }: Import): [string, string] {
  const [a, b] = [from.split('/'), to.split('/')];
  const depth = a.findIndex((name, at) => name !== b[at]) + 1;
  return [a.slice(0, depth).join('/'), b.slice(0, depth).join('/')];
}

function shortestCycle(graph: Graph, start: string): Import[] | undefined {
  // A map's loop also visits what is added during it, which makes this a breadth-first search.
  const ways = new Map<string, Import[]>([[start, []]]);
  for (const [place, way] of ways) {
    for (const [next, step] of graph.get(place) ?? []) {
      if (next === start) return [...way, step];
      if (!ways.has(next)) ways.set(next, [...way, step]);
    }
  }
  return undefined;
}
