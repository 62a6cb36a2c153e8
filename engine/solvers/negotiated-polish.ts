/** Shortens a legal routing: takes out a branch of a net, regrows it through free resources, and keeps what is no worse. */
import type { Ledger } from './negotiated-ledger.ts';
import type { Search } from './negotiated-search.ts';

const DIRECTION = 1.05;
/** Regrowing more sinks than this at once seldom does better. */
const LARGEST_BRANCH = 2;

/** The sets of connections that pass one edge. */
function branches(ledger: Ledger, net: number[]): number[][] {
  const found: number[][] = [];
  const divide = (members: number[], depth: number): void => {
    if (members.length <= LARGEST_BRANCH) found.push(members);
    if (members.length === 1) return;
    const first = ledger.paths[members[0]] ?? [];
    let at = depth;
    while (at < first.length && members.every((c) => ledger.paths[c]?.[at] === first[at])) at++;
    const along = members.filter((c) => ledger.paths[c]?.[at] === first[at]);
    if (along.length === members.length) return;
    divide(along, at);
    divide(
      members.filter((c) => !along.includes(c)),
      at,
    );
  };
  divide(net, 0);
  return found;
}

export function polish(ledger: Ledger, search: Search, nets: number[][]): void {
  const { connections, changeCost = 0, criticality = 0 } = ledger.problem;
  ledger.pressure = Infinity;
  const score = (branch: number[]): number => {
    let total = ledger.length + changeCost * ledger.changes;
    for (const c of branch)
      total += (search.criticality[c] / (1 - search.criticality[c])) * (ledger.paths[c]?.length ?? 0);
    return total;
  };
  const regrow = (branch: number[]): void => {
    const [before, old] = [score(branch), branch.map((c) => ledger.paths[c])];
    for (const c of branch) ledger.setPath(c, null);
    // The length saved bounds the search, unless something else is being bought with length.
    const budget = changeCost > 0 || criticality > 0 ? Infinity : (before - ledger.length) * DIRECTION - 1;
    const routed = search.routeAll(branch.toReversed(), DIRECTION, budget);
    if (routed && score(branch) <= before && !branch.some((c) => ledger.isCongested(c))) return;
    for (const [i, c] of branch.entries()) ledger.setPath(c, old[i]);
  };
  for (const net of nets) {
    for (const branch of branches(ledger, net)) {
      if (branch.every((c) => connections[c].steps === undefined)) regrow(branch);
    }
  }
}
