/**
 * Selection by Lagrangian relaxation (section 3.4, Algorithm 1). The paper does not say what becomes of the paths
 * that still fail at the end. We make a legal selection from every round's weights, and refine the best.
 */
import { seededRandom } from '../../geometry/random.ts';
import { refine } from './refine.ts';
import { bySaving, type Problem, Selection, selectGreedily } from './selection.ts';

const ROUNDS = 40;
const FIRST_STEP = 0.08;

export function selectByRelaxation(problem: Problem, seed: number): Selection {
  const { candidates, crossers, crossingDb, maxLossDb } = problem;
  const order = bySaving(problem);
  const relaxed = new Selection(problem);
  /** In mW for each dB, by net, candidate and path. */
  const multipliers = candidates.map((own) => own.map(({ paths }) => paths.map(() => 0)));
  /** What the chosen paths charge for one more crossing on each segment: the second term of equation 5. */
  const tolls = new Float64Array(crossers.length);
  const charge = (net: number, sign: 1 | -1): void => {
    const own = multipliers[net][relaxed.choices[net]];
    for (const [index, { segments }] of relaxed.chosen(net).paths.entries()) {
      if (own[index] === 0) continue;
      for (const segment of segments)
        for (const other of crossers[segment]) tolls[other] += sign * crossingDb * own[index];
    }
  };
  const weight = (net: number, choice: number): number => {
    const { powerMw, segments, paths } = candidates[net][choice];
    let total = powerMw;
    for (const segment of segments) total += tolls[segment];
    for (let index = 0; index < paths.length; index++)
      total += multipliers[net][choice][index] * Math.max(0, relaxed.lossDb(paths[index]) - maxLossDb);
    return total;
  };

  let best = selectGreedily(problem);
  if (candidates.every((own, net) => best.choices[net] === Math.min(1, own.length - 1))) return best;
  for (let round = 0; round < ROUNDS; round++) {
    const step = FIRST_STEP / (1 + round / 4);
    const merits: { net: number; choice: number; merit: number }[] = [];
    for (const net of order) {
      const own = candidates[net];
      charge(net, -1);
      for (const [index, path] of relaxed.chosen(net).paths.entries()) {
        const held = multipliers[net][relaxed.choices[net]];
        const excess = (relaxed.lossDb(path) - maxLossDb) / Math.max(1, maxLossDb);
        held[index] = Math.max(0, held[index] + step * own[0].powerMw * Math.min(1, excess));
      }
      const weights = own.map((_, choice) => weight(net, choice));
      relaxed.set(net, weights.indexOf(Math.min(...weights)));
      charge(net, 1);
      for (let choice = 1; choice < own.length; choice++)
        merits.push({ net, choice, merit: weights[0] - weights[choice] });
    }
    const legal = new Selection(problem);
    for (const { net, choice } of merits.sort((a, b) => b.merit - a.merit))
      if (legal.choices[net] === 0) legal.trySet(net, choice);
    for (const net of order) legal.upgrade(net);
    if (legal.powerMw < best.powerMw) best = legal;
  }
  return refine(best, seededRandom(seed));
}
