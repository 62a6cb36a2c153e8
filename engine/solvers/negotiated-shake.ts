/**
 * Anneals a legal routing. A move regrows one branch with little regard for others, lets those that it displaced
 * negotiate, and is undone unless that ends legal and about as cheap.
 */
import { type Random, shuffled } from '../geometry/random.ts';
import type { Ledger } from './negotiated-ledger.ts';
import type { Search } from './negotiated-search.ts';

/** In units of wire length. */
const [START_TEMPERATURE, END_TEMPERATURE] = [3, 0.3];
/** A move's own branch feels a random part of this. */
const PRESSURE = 1.5;
const HASTE = 1;
const DIRECTION = 1.2;
/** A move is given up after this many rounds, or once it costs this much more than would be accepted. */
const MOST_ROUNDS = 8;
const MOST_EXCESS = 4;

export function shake(ledger: Ledger, search: Search, nets: number[][], random: Random): void {
  const { paths, problem, policy } = ledger;
  const { connections } = problem;
  const pick = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)];
  const netOf = new Map(nets.flatMap((net) => net.map((c) => [connections[c].signal, net])));
  const start = search.expansions;
  let [cost, best] = [ledger.cost(), { cost: ledger.cost(), paths: [...paths] }];
  for (let spent = 0; spent < 1; spent = (search.expansions - start) / policy.shaking) {
    const temperature = START_TEMPERATURE + (END_TEMPERATURE - START_TEMPERATURE) * spent;
    const limit = cost - temperature * Math.log(1 - random());
    const old = [...paths];
    const chosen = Math.floor(random() * connections.length);
    const net = netOf.get(connections[chosen].signal) ?? [];
    const edge = pick(paths[chosen] ?? []);
    const branch = net.filter((c) => paths[c]?.includes(edge));
    ledger.forget();
    ledger.pressure = PRESSURE * random();
    search.reroute(shuffled(branch, random), DIRECTION);
    ledger.pressure = PRESSURE;
    let clashes = ledger.clashes();
    for (let round = 0; round < MOST_ROUNDS && clashes.length > 0 && ledger.cost() < limit + MOST_EXCESS; round++) {
      const troubled = new Set(clashes.flatMap(({ signals }) => signals.map((signal) => netOf.get(signal) ?? [])));
      // The displaced go first, or the branch would just go back.
      if (troubled.delete(net)) troubled.add(net);
      for (const each of troubled) {
        const congested = each.filter((c) => ledger.isCongested(c));
        ledger.blame(congested, HASTE);
        search.reroute(congested, DIRECTION);
      }
      clashes = ledger.clashes();
    }
    if (clashes.length === 0 && !paths.includes(null) && ledger.cost() <= limit) {
      cost = ledger.cost();
      if (cost < best.cost) best = { cost, paths: [...paths] };
    } else ledger.restore(old);
  }
  ledger.restore(best.paths);
}
