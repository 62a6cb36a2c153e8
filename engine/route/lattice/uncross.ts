/** Takes needless crossings out of lattice paths. A path is its vertices, from before its first to after its last. */

/** Cuts out whatever lies between two visits to one vertex. The two ends are not on the lattice. */
function withoutLoops(path: number[]): number[] {
  const last = new Map(path.slice(0, -1).map((vertex, at) => [vertex, at]));
  const kept = [path[0]];
  for (let at = 1; at < path.length - 1; at++) {
    at = last.get(path[at]) ?? at;
    kept.push(path[at]);
  }
  return [...kept, path[path.length - 1]];
}

interface Pass {
  path: number;
  at: number;
}

/** For each two paths that cross more than once, the places, each as the earlier path's pass and the later's. */
function doubleCrossings(paths: number[][]): [Pass, Pass][][] {
  const straight = new Map<number, Pass>();
  const pairs = new Map<number, [Pass, Pass][]>();
  paths.forEach((vertices, path) => {
    for (let at = 1; at < vertices.length - 1; at++) {
      if (vertices[at - 1] + vertices[at + 1] !== 2 * vertices[at]) continue;
      const other = straight.get(vertices[at]);
      if (!other) straight.set(vertices[at], { path, at });
      else {
        const key = other.path * paths.length + path;
        pairs.set(key, [...(pairs.get(key) ?? []), [other, { path, at }]]);
      }
    }
  });
  return [...pairs.values()].filter((crossings) => crossings.length > 1);
}

/**
 * Two paths that cross twice trade what lies between, and then only turn away from each other there.
 * `mayTrade` is asked about the closed loop of the two stretches.
 */
export function uncross(given: number[][], mayTrade: (loop: number[]) => boolean = () => true): number[][] {
  const paths = given.map(withoutLoops);
  const trade = ([a0, b0]: [Pass, Pass], [a1, b1]: [Pass, Pass]): boolean => {
    const [a, b] = [paths[a0.path], paths[b0.path]];
    const [from, to] = [Math.min(a0.at, a1.at), Math.max(a0.at, a1.at)];
    const aligned = (part: number[]): number[] => (a0.at < a1.at ? part : part.toReversed());
    const [ofA, ofB] = [a.slice(from, to + 1), b.slice(b0.at, b1.at + 1)];
    if (!mayTrade([...ofA, ...aligned(ofB).toReversed()])) return false;
    paths[a0.path] = withoutLoops([...a.slice(0, from), ...aligned(ofB), ...a.slice(to + 1)]);
    paths[b0.path] = withoutLoops([...b.slice(0, b0.at), ...aligned(ofA), ...b.slice(b1.at + 1)]);
    return true;
  };
  for (;;) {
    const changed = new Set<number>();
    for (const crossings of doubleCrossings(paths)) {
      const [{ path: a }, { path: b }] = crossings[0];
      if (changed.has(a) || changed.has(b)) continue;
      if (crossings.some((crossing, i) => i > 0 && trade(crossings[i - 1], crossing))) changed.add(a).add(b);
    }
    if (changed.size === 0) return paths;
  }
}
