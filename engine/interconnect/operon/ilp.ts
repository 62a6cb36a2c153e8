/**
 * Selection by ILP (section 3.3). The paper has a variable for each product a_ij · a_mn. We switch each path's row
 * off with a large coefficient on its own candidate, which allows the same selections and needs none of them.
 * Such rows bound the power loosely, so the products serve for that instead, in bound.ts.
 */
import { Milp, type Variable } from '../../solvers/milp.ts';
import { searchFigures, secondsLeft, sum } from '../measure.ts';
import type { Search } from '../model.ts';
import { productBound } from './bound.ts';
import { allowedCrossings, Selection } from './selection.ts';

/** On a larger model HiGHS overruns its time by far, and has nothing to show for it. */
const CROSSINGS_A_SECOND = 20_000;

/** With the variable of each candidate, by net, and the values that stand for `start`. */
function buildModel(start: Selection): { model: Milp; picks: Variable[][]; values: number[] } {
  const { problem } = start;
  const { candidates, crossers, owners } = problem;
  const model = new Milp();
  const picks = candidates.map((own) => own.map(({ powerMw }) => model.binary(powerMw)));
  const values = candidates.flatMap((own, net) => own.map((_, choice) => Number(start.choices[net] === choice)));
  const users = owners.map((): Variable[] => []);
  for (const [net, own] of candidates.entries()) {
    model.equal(
      picks[net].map((pick) => [1, pick]),
      1,
    );
    for (const [choice, { segments }] of own.entries())
      for (const segment of segments) users[segment].push(picks[net][choice]);
  }
  // A segment of several candidates gets a variable of its own, to keep the rows short.
  const lit = users.map((own, segment) => {
    if (own.length <= 1) return own.at(0);
    const variable = model.continuous(0, 1);
    values[variable] = start.lit[segment];
    model.equal([[-1, variable], ...own.map((pick) => [1, pick] as const)], 0);
    return variable;
  });
  const times = new Int32Array(owners.length);
  for (const [net, own] of candidates.entries()) {
    for (const [choice, { paths }] of own.entries()) {
      for (const path of paths) {
        const crossing = path.segments.flatMap((segment) => crossers[segment]);
        for (const other of crossing) times[other]++;
        const worstOf = (rival: number): number =>
          Math.max(...candidates[rival].map((each) => sum(each.segments, (segment) => times[segment])));
        const most = sum(new Set(crossing.map((other) => owners[other])), worstOf);
        for (const other of crossing) times[other] = 0;
        const allowed = allowedCrossings(problem, path);
        if (allowed >= most) continue;
        const terms = crossing.flatMap((other) => lit[other] ?? []).map((variable) => [1, variable] as const);
        model.atMost([...terms, [most - allowed, picks[net][choice]]], most);
      }
    }
  }
  return { model, picks, values };
}

export async function selectByIlp(
  start: Selection,
  timeLimitS: number,
  seed: number,
): Promise<{ selection: Selection; search: Search }> {
  const { problem } = start;
  const began = performance.now();
  const boundMw = productBound(problem, start.powerMw, timeLimitS / 2);
  const proven = searchFigures(start.powerMw, boundMw);
  const tooLarge = sum(problem.crossers, ({ length }) => length) >= CROSSINGS_A_SECOND * secondsLeft(began, timeLimitS);
  if (proven.optimal || tooLarge) return { selection: start, search: proven };
  const { model, picks, values } = buildModel(start);
  const solution = await model.solve({ timeLimitS: secondsLeft(began, timeLimitS), start: values, seed });
  const better = solution.objective < start.powerMw;
  const selection = better
    ? new Selection(
        problem,
        picks.map((own) => own.findIndex((pick) => solution.values[pick] === 1)),
      )
    : start;
  return { selection, search: searchFigures(selection.powerMw, Math.max(solution.bound, boundMw)) };
}
