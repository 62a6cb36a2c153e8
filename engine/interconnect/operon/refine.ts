/**
 * Not in the paper. Its rounds move one net at a time at a full price, so buses that run side by side keep each other
 * lit. Here the price of each crossing over a path's limit starts low and rises, while noise that dies down lets
 * whole bundles change.
 */
import type { Random } from '../../geometry/random.ts';
import { sum } from '../measure.ts';
import { allowedCrossings, bySaving, meanSavingMw, Selection } from './selection.ts';

const MOST_ROUNDS = 300;
/** Rounds × crossings, so that a large chip gets fewer rounds. */
const MOST_WORK = 1e8;
/** First and last, as shares of what light saves an average net. */
const NOISE = [0.05, 0.003];
const LEAST_PRICE = [0.005, 0.2];
/** A net's multiplier rises by this factor while it fails, and falls by it otherwise. */
const STEP = 1.03;
/** A path with this many crossings to spare is taken to be safe from any one net. */
const SAFE = 3;

interface Budget {
  net: number;
  segments: number[];
  allowed: number;
  /** Crossings to spare, while the path is lit. */
  spare: number;
}

/** A legal selection that takes no more power than `start`. */
export function refine(start: Selection, random: Random): Selection {
  const { problem } = start;
  const { candidates, crossers } = problem;
  const order = bySaving(problem).filter((net) => candidates[net].length > 1);
  const state = new Selection(problem);
  const budgets = candidates.map((own, net) =>
    own.map(({ paths }) =>
      paths.map(
        (path): Budget => ({ net, segments: path.segments, allowed: allowedCrossings(problem, path), spare: 0 }),
      ),
    ),
  );
  const segmentsOf = candidates.map((own) => [...new Set(own.flatMap(({ segments }) => segments))]);
  /** By segment: the lit paths that run along it, and those that cross it with little to spare. */
  const [along, endangered] = [crossers.map((): Budget[] => []), crossers.map((): Budget[] => [])];
  const multipliers = new Float64Array(candidates.length);

  const spareOf = ({ segments, allowed }: Budget): number => {
    let spare = allowed;
    for (const segment of segments) spare -= state.crossings[segment];
    return spare;
  };
  const pass = (net: number, change: 1 | -1): void => {
    for (const segment of state.chosen(net).segments)
      for (const other of crossers[segment]) for (const path of along[other]) path.spare -= change;
  };
  const choose = (net: number, choice: number): void => {
    pass(net, -1);
    for (const segment of state.chosen(net).segments) along[segment].length = 0;
    state.set(net, choice);
    pass(net, 1);
    for (const path of budgets[net][choice]) {
      path.spare = spareOf(path);
      for (const segment of path.segments) along[segment].push(path);
    }
  };
  /** For a net that is dark. */
  const lightest = (net: number, noiseMw: number): number => {
    for (const segment of segmentsOf[net]) {
      endangered[segment].length = 0;
      for (const other of crossers[segment])
        for (const path of along[other]) if (path.spare < SAFE) endangered[segment].push(path);
    }
    let [best, least] = [0, Infinity];
    for (const [choice, { powerMw, segments }] of candidates[net].entries()) {
      // Gumbel noise makes the lightest a draw from the Boltzmann distribution.
      let weight = powerMw + noiseMw * Math.log(-Math.log(1 - random()));
      for (const path of budgets[net][choice]) weight += multipliers[net] * Math.max(0, -spareOf(path));
      if (weight >= least) continue;
      for (const segment of segments)
        for (const path of endangered[segment]) if (--path.spare < 0) weight += multipliers[path.net];
      for (const segment of segments) for (const path of endangered[segment]) path.spare++;
      if (weight < least) [best, least] = [choice, weight];
    }
    return best;
  };

  let best = start;
  const unitMw = meanSavingMw(problem);
  const rounds = Math.min(MOST_ROUNDS, Math.ceil(MOST_WORK / sum(crossers, ({ length }) => length)));
  for (let left = rounds - 1; left >= 0; left--) {
    const [noiseMw, priceMw] = [NOISE, LEAST_PRICE].map(
      ([first, last]) => unitMw * last * (first / last) ** (left / rounds),
    );
    for (const net of order) {
      const lit = budgets[net][state.choices[net]];
      if (lit.length > 0) multipliers[net] *= lit.some(({ spare }) => spare < 0) ? STEP : 1 / STEP;
      multipliers[net] = Math.max(multipliers[net], priceMw);
      choose(net, 0);
      choose(net, lightest(net, noiseMw));
    }
    if (left > rounds / 3 || left % 10 > 0) continue;
    const legal = new Selection(problem);
    for (const net of order) legal.trySet(net, state.choices[net]);
    for (const net of order) legal.upgrade(net);
    if (legal.powerMw < best.powerMw) best = legal;
  }
  return best;
}
