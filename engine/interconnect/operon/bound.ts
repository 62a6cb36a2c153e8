/**
 * A lower bound on the selection's power. It is the linear relaxation of the paper's formula 3, with a variable for
 * each product a_ij · a_mn of two nets that may cross. The products are tied down by multiplying each net's equation 3b
 * by the other's variables (Sherali and Adams's reformulation), which keeps a net from escaping the loss limit by taking
 * a share of each candidate. That makes some 200,000 variables, so we solve it by the first-order method of Pock and
 * Chambolle. Any multipliers give a true bound, however far they are from the best.
 */
import { sum } from '../measure.ts';
import type { Candidate } from './candidates.ts';
import { allowedCrossings, meanSavingMw, type Problem } from './selection.ts';

const MOST_STEPS = 1500;
/** Larger problems get the plain bound. */
const MOST_PRODUCTS = 3_000_000;
/** These two set only how fast it converges: what a crossing counts in a row, and the dual step for each mW saved. */
const [CROSSING_WEIGHT, DUAL_STEP] = [0.1, 0.07];

/** Every net at its cheapest, as if nothing crossed. */
export function plainBound({ candidates }: Problem): number {
  return sum(candidates, (own) => Math.min(...own.map(({ powerMw }) => powerMw)));
}

/** Column by column. The variables of each group add up to one. */
interface Program {
  costs: number[];
  groups: number[];
  starts: number[];
  rows: number[];
  values: number[];
  /** By row: its right side, and whether it may fall short of that. */
  sides: number[];
  atMost: boolean[];
}

type Entry = [row: number, value: number];

function buildProgram(problem: Problem): Program | undefined {
  const { candidates, crossers, owners } = problem;
  const program: Program = { costs: [], groups: [], starts: [0], rows: [], values: [], sides: [], atMost: [] };
  const addRow = (side: number, atMost: boolean): number => {
    program.atMost.push(atMost);
    return program.sides.push(side) - 1;
  };
  const addColumn = (cost: number, group: number, entries: Entry[]): void => {
    for (const [row, value] of entries) {
      program.values.push(value);
      program.rows.push(row);
    }
    program.costs.push(cost);
    program.groups.push(group);
    program.starts.push(program.rows.length);
  };
  /** By net and candidate: its own column, and the rows of those of its paths that could fail. */
  const picks = candidates.map((own) => {
    const choice = addRow(1, false);
    return own.map((candidate) => {
      const entries: Entry[] = [[choice, 1]];
      const limits = candidate.paths.flatMap((path) => {
        const allowed = allowedCrossings(problem, path);
        if (sum(path.segments, (segment) => crossers[segment].length) <= allowed) return [];
        const row = addRow(0, true);
        entries.push([row, -CROSSING_WEIGHT * allowed]);
        return { row, segments: path.segments };
      });
      return { candidate, entries, limits };
    });
  });
  type Pick = (typeof picks)[number][number];
  const crossing = crossers.map((own) => new Set(own));
  const losses = ({ limits }: Pick, { segments: others }: Candidate): Entry[] =>
    limits.flatMap(({ row, segments }): Entry[] => {
      const count = sum(segments, (segment) => sum(others, (other) => Number(crossing[segment].has(other))));
      return count > 0 ? [[row, CROSSING_WEIGHT * count]] : [];
    });
  const tie = ({ entries }: Pick): number => {
    const row = addRow(0, false);
    entries.push([row, -1]);
    return row;
  };
  const pairs = candidates.flatMap((own, net) => {
    const segments = [...new Set(own.flatMap((candidate) => candidate.segments))];
    const rivals = new Set(segments.flatMap((segment) => crossers[segment].map((other) => owners[other])));
    return [...rivals].filter((rival) => rival > net).map((rival) => [picks[net], picks[rival]]);
  });
  if (sum(pairs, ([first, second]) => first.length * second.length) > MOST_PRODUCTS) return undefined;
  for (const [pair, [first, second]] of pairs.entries()) {
    const [across, down] = [first.map(tie), second.map(tie)];
    for (const [i, a] of first.entries()) {
      for (const [j, b] of second.entries()) {
        const entries: Entry[] = [[across[i], 1], [down[j], 1], ...losses(a, b.candidate), ...losses(b, a.candidate)];
        addColumn(0, picks.length + pair, entries);
      }
    }
  }
  for (const [net, own] of picks.entries())
    for (const { candidate, entries } of own) addColumn(candidate.powerMw, net, entries);
  return program;
}

/** It stops early at the time limit, and on reaching `enoughMw`. */
export function productBound(problem: Problem, enoughMw: number, timeLimitS: number): number {
  const end = performance.now() + 1000 * timeLimitS;
  let best = plainBound(problem);
  const program = best < enoughMw && timeLimitS > 0 && buildProgram(problem);
  if (!program) return best;
  const { sides, atMost } = program;
  const [starts, rows, groups] = [program.starts, program.rows, program.groups].map((list) => Int32Array.from(list));
  const [costs, values] = [program.costs, program.values].map((list) => Float64Array.from(list));
  const [shares, columnSizes] = [new Float64Array(costs.length), new Float64Array(costs.length)];
  const [multipliers, rowSizes, loads] = [0, 1, 2].map(() => new Float64Array(sides.length));
  for (let column = 0; column < costs.length; column++) {
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      columnSizes[column] += Math.abs(values[k]);
      rowSizes[rows[k]] += Math.abs(values[k]);
    }
  }
  const cheapest = new Float64Array(groups.reduce((a, b) => Math.max(a, b)) + 1);
  const stepMw = DUAL_STEP * meanSavingMw(problem);
  for (let step = 0; step < MOST_STEPS && best < enoughMw && performance.now() < end; step++) {
    loads.fill(0);
    cheapest.fill(Infinity);
    for (let column = 0; column < costs.length; column++) {
      let reduced = costs[column];
      for (let k = starts[column]; k < starts[column + 1]; k++) reduced += values[k] * multipliers[rows[k]];
      if (reduced < cheapest[groups[column]]) cheapest[groups[column]] = reduced;
      const share = Math.max(0, shares[column] - reduced / (stepMw * columnSizes[column]));
      const ahead = 2 * share - shares[column];
      shares[column] = share;
      if (ahead !== 0) for (let k = starts[column]; k < starts[column + 1]; k++) loads[rows[k]] += values[k] * ahead;
    }
    let bound = cheapest.reduce((total, reduced) => total + reduced, 0);
    for (let row = 0; row < sides.length; row++) {
      bound -= sides[row] * multipliers[row];
      multipliers[row] += (stepMw * (loads[row] - sides[row])) / (rowSizes[row] || 1);
      if (atMost[row] && multipliers[row] < 0) multipliers[row] = 0;
    }
    best = Math.max(best, bound);
  }
  return best;
}
