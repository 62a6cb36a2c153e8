/** A mesh as a routing-resource graph: a node is a waveguide in one direction, and an edge a way through a coupler. */
import { type NodeSpec, packGraph, type RoutingGraph } from '../solvers/negotiated-types.ts';
import type { Mesh } from './topology.ts';

/** Node 2w + i runs along waveguide w towards its pin i. A port has no second pin, so that node leaves the mesh. */
export function entryNode(port: number): number {
  return 2 * port;
}

export function exitNode(port: number): number {
  return 2 * port + 1;
}

/** An edge's setting is twice its coupler, plus 1 if it crosses. Two paths can cross only in a coupler that does. */
export function meshGraph({ couplers, waveguides, waveguideAt }: Mesh, dead: readonly number[] = []): RoutingGraph {
  const isDead = new Set(dead);
  const nodes = waveguides.flatMap((pins, resource) =>
    [0, 1].map((i): NodeSpec => {
      const common = { resource, twin: 2 * resource + 1 - i, length: pins.length - 1 };
      if (i === pins.length) return { ...common, place: couplers[pins[0] >> 2].ends[1].strips, edges: [] };
      const [coupler, farEnd] = [pins[i] >> 2, 1 - ((pins[i] >> 1) & 1)];
      const edges = (isDead.has(coupler) ? [] : [0, 1]).map((crosses) => {
        const out = pins[i] ^ 2 ^ crosses;
        const next = waveguideAt[out];
        const to = 2 * next + (waveguides[next][0] === out ? 1 : 0);
        return { to, setting: 2 * coupler + crosses, barrier: crosses === 0 };
      });
      return { ...common, place: couplers[coupler].ends[farEnd].strips, edges };
    }),
  );
  return packGraph(nodes);
}
