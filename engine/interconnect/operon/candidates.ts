/** Optical-electrical co-design (section 3.2): which edges of a baseline to light, by dynamic programming from its leaves. */
import type { Figures } from '../../formats/nets/model.ts';
import { distance } from '../../geometry/primitives.ts';
import { manhattan, UM_PER_CM } from '../measure.ts';
import type { TreeNode } from '../model.ts';
import type { Bundle } from './hyper-nets.ts';
import type { Tree } from './steiner.ts';

/** From a modulator to a detector. */
export interface Path {
  segments: number[];
  /** Propagation and splitting. */
  fixedDb: number;
}

export interface Candidate {
  nodes: TreeNode[];
  /** Converters and copper, without the stubs from pins to their hyper pins, which every candidate has. */
  powerMw: number;
  modulators: number;
  detectors: number;
  copperUm: number;
  segments: number[];
  paths: Path[];
}

/** One way to serve all that lies below a node. */
interface Label {
  pj: number;
  /** The worst loss from here to a detector, or -Infinity if no light passes down. */
  openDb: number;
  /** The worst loss of the paths that begin further down. */
  closedDb: number;
  /** Optical children so far. */
  arms: number;
  /** Whether the node needs the signal in copper. */
  electrical: boolean;
  /** The nodes whose edges are optical. */
  lit: number[];
}

const MOST_LABELS = 48;

/** At most `most` of the items, with the first and the last among them. */
export function evenSpread<T>(items: T[], most: number): T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);
}

/** The labels that no other beats in power and loss at once; of too many, an even spread. */
function prune(labels: Label[]): Label[] {
  const kept: Label[] = [];
  for (const label of labels.sort((a, b) => a.pj - b.pj || a.openDb - b.openDb || a.closedDb - b.closedDb)) {
    const beats = (other: Label): boolean =>
      other.arms === label.arms &&
      other.electrical === label.electrical &&
      other.openDb <= label.openDb &&
      other.closedDb <= label.closedDb;
    if (!kept.some(beats)) kept.push(label);
  }
  return evenSpread(kept, MOST_LABELS);
}

function childrenOf({ parents }: Tree): number[][] {
  const children = parents.map((): number[] => []);
  for (const [node, parent] of parents.entries()) children[parent]?.push(node);
  return children;
}

/** Sets of edges to light, none worse than another in both power and loss. `guessDb` is each edge's likely crossing loss. */
export function coDesign(tree: Tree, terminals: number, guessDb: number[], figures: Figures): number[][] {
  const { points, parents } = tree;
  const children = childrenOf(tree);
  const split = (arms: number): number => 10 * Math.log10(arms);
  const below = (node: number): Label[] => {
    let labels: Label[] = [{ pj: 0, openDb: -Infinity, closedDb: 0, arms: 0, electrical: node < terminals, lit: [] }];
    for (const child of children[node]) {
      const ways = withEdge(child);
      labels = prune(
        labels.flatMap((own) =>
          ways.map((way) => ({
            pj: own.pj + way.pj,
            openDb: Math.max(own.openDb, way.openDb),
            closedDb: Math.max(own.closedDb, way.closedDb),
            arms: own.arms + way.arms,
            electrical: own.electrical || way.electrical,
            lit: [...own.lit, ...way.lit],
          })),
        ),
      );
    }
    return labels;
  };
  const fedByCopper = ({ pj, openDb, closedDb, arms, lit }: Label, wirePj: number): Label => ({
    pj: pj + wirePj + (arms > 0 ? figures.modulatorPjPerBit : 0),
    openDb: -Infinity,
    closedDb: arms > 0 ? Math.max(closedDb, openDb + split(arms)) : closedDb,
    arms: 0,
    electrical: true,
    lit,
  });
  const withEdge = (node: number): Label[] => {
    const [from, to] = [points[parents[node]], points[node]];
    const edgeDb = (figures.propagationDbPerCm * distance(from, to)) / UM_PER_CM + guessDb[node];
    const fedByLight = ({ pj, openDb, closedDb, arms, electrical, lit }: Label): Label => ({
      pj: pj + (electrical ? figures.detectorPjPerBit : 0),
      openDb: edgeDb + Math.max(0, openDb) + split(arms + Number(electrical)),
      closedDb,
      arms: 1,
      electrical: false,
      lit: [...lit, node],
    });
    const wirePj = (figures.copperPjPerBitCm * manhattan(from, to)) / UM_PER_CM;
    return prune(below(node).flatMap((label) => [fedByCopper(label, wirePj), fedByLight(label)]));
  };
  return prune(below(0).map((label) => fedByCopper(label, 0))).map(({ lit }) => lit);
}

/** Equations 1, 2 and 6 for a tree with the edges to `lit` optical. `edges` gives each node's segment. */
export function makeCandidate(
  { nets, hyperPins }: Bundle,
  tree: Tree,
  edges: number[],
  lit: number[],
  figures: Figures,
): Candidate {
  const children = childrenOf(tree);
  const optical = new Set(lit);
  const made: Candidate = {
    nodes: [],
    powerMw: 0,
    modulators: 0,
    detectors: 0,
    copperUm: 0,
    segments: lit.map((node) => edges[node]),
    paths: [],
  };
  const visit = (node: number, parent: number, light?: Path): void => {
    const at = tree.points[node];
    const pins = hyperPins[node]?.pins ?? [];
    const index = made.nodes.push({ at, parent, optical: !!light, pins }) - 1;
    const arms = children[node].filter((child) => optical.has(child)).length;
    const detects = !!light && (pins.length > 0 || arms < children[node].length);
    const segments = light?.segments ?? [];
    const fixedDb = (light?.fixedDb ?? 0) + 10 * Math.log10(arms + Number(detects));
    if (detects) made.paths.push({ segments, fixedDb });
    if (!light && arms > 0) made.modulators += nets.length;
    for (const child of children[node]) {
      const to = tree.points[child];
      if (!optical.has(child)) made.copperUm += nets.length * manhattan(at, to);
      const onward = {
        segments: [...segments, edges[child]],
        fixedDb: fixedDb + (figures.propagationDbPerCm * distance(at, to)) / UM_PER_CM,
      };
      visit(child, index, optical.has(child) ? onward : undefined);
    }
  };
  visit(0, -1);
  made.detectors = nets.length * made.paths.length;
  const pj =
    made.modulators * figures.modulatorPjPerBit +
    made.detectors * figures.detectorPjPerBit +
    (made.copperUm * figures.copperPjPerBitCm) / UM_PER_CM;
  return { ...made, powerMw: pj * figures.bitRateGbps };
}
