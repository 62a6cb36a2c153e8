/**
 * GLOW's integer program (section 6). Equations 17 to 19 are written in their disaggregated forms, S ≤ λ ≤ W and
 * W_ij ≥ W_i + W_j − 1, which allow the same whole solutions and bound them far more tightly.
 */
import { Milp, type Variable } from '../../solvers/milp.ts';
import { groupBy, searchFigures, sum } from '../measure.ts';
import type { Search } from '../model.ts';
import { Assignment, type Choices, type Option, type Problem } from './problem.ts';

/** On a larger model HiGHS overruns its time by far, and has nothing to show for it. */
const OPTIONS_A_SECOND = 2000;

/** Holds without any solver: each link pays at least its share of a full trunk. */
function plainBound({ links, trunks, capacity, channelMw }: Problem): number {
  return sum(
    groupBy(links, ({ net }) => net),
    (own) =>
      sum(own, ({ options }) =>
        Math.min(
          ...options.map(({ trunk, costMw }) => costMw + (channelMw + trunks[trunk].costMw / capacity) / own.length),
        ),
      ),
  );
}

/** The best assignment found in the time, which is `start` if there is none better. */
export async function assignByIlp(
  problem: Problem,
  start: Choices,
  timeLimitS: number,
  seed: number,
): Promise<{ choices: Choices; search: Search }> {
  const { links, trunks, capacity, channelMw, crossingMw } = problem;
  const given = new Assignment(problem, start);
  if (sum(links, ({ options }) => options.length) >= OPTIONS_A_SECOND * timeLimitS)
    return { choices: start, search: searchFigures(given.costMw, plainBound(problem)) };

  const model = new Milp();
  const values: number[] = [];
  const starting = (variable: Variable, on: boolean): Variable => {
    values[variable] = Number(on);
    return variable;
  };
  const isLit = (trunk: number): boolean => given.riders[trunk].size > 0;
  const lit = trunks.map(({ costMw }, trunk) => starting(model.binary(costMw), isLit(trunk)));
  for (const [i, { crosses }] of trunks.entries()) {
    for (const j of crosses.filter((other) => other > i)) {
      const both = starting(model.continuous(0, 1, crossingMw), isLit(i) && isLit(j));
      model.atMost(
        [
          [1, lit[i]],
          [1, lit[j]],
          [-1, both],
        ],
        1,
      );
    }
  }
  const chosen = new Map<Option, Variable>();
  const channels = trunks.map((): [number, Variable][] => []);
  const all = links.flatMap(({ net, options }, link) =>
    options.map((option) => ({ net, option, on: start[link] === option })),
  );
  for (const sharing of groupBy(all, ({ net, option }) => net * trunks.length + option.trunk)) {
    const { trunk, costMw } = sharing[0].option;
    // A net with one link for this trunk needs no λ apart from its S.
    const alone = sharing.length === 1;
    const channel = starting(
      model.binary(channelMw + (alone ? costMw : 0)),
      sharing.some(({ on }) => on),
    );
    for (const { option, on } of sharing) {
      const variable = alone ? channel : starting(model.binary(option.costMw), on);
      if (!alone)
        model.atMost(
          [
            [1, variable],
            [-1, channel],
          ],
          0,
        );
      chosen.set(option, variable);
    }
    model.atMost(
      [
        [1, channel],
        [-1, lit[trunk]],
      ],
      0,
    );
    channels[trunk].push([1, channel]);
  }
  const variableOf = (option: Option): Variable => chosen.get(option) ?? -1;
  for (const { options } of links)
    model.equal(
      options.map((option) => [1, variableOf(option)]),
      1,
    );
  for (const [trunk, terms] of channels.entries())
    if (terms.length > capacity) model.atMost([...terms, [-capacity, lit[trunk]]], 0);

  const solution = await model.solve({ timeLimitS, start: values, seed });
  const found =
    solution.objective < given.costMw
      ? new Assignment(
          problem,
          links.map(({ options }) => options.find((option) => solution.values[variableOf(option)] === 1)),
        )
      : given;
  return { choices: found.choices, search: searchFigures(found.costMw, Math.max(solution.bound, plainBound(problem))) };
}
