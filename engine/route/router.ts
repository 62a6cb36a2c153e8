/**
 * Routes a design: a quick attempt first, then, with more effort, attempts that anneal the plan from different
 * seeds. Each effort makes all the attempts of the one below it and keeps the best, so more is never worse.
 */
import { checkMask } from '../analysis/check.ts';
import { analyseLoss } from '../analysis/loss.ts';
import { emptyLayout, type Layout } from '../design/layout.ts';
import type { Design } from '../design/model.ts';
import type { ReportProgress } from '../design/progress.ts';
import { buildMask } from '../formats/mask/build.ts';
import { matchLengths } from '../match/match.ts';
import { type Attempt, isSmallChange, runAttempt } from './attempt.ts';
import { EFFORTS, type RouteOptions } from './options.ts';
import { crowded, rescued } from './rescue.ts';

/** Makes independent attempts, on as many threads as it likes, and returns their results in order. */
export type AttemptRunner = (attempts: Attempt[], report: ReportProgress) => Promise<(Layout | null)[]>;

type Round = Pick<Attempt, 'planning' | 'refinePasses'> & { cautions: number[] };

/** What each effort adds, an attempt for each caution, in the order of `EFFORTS`. */
const ROUNDS: Round[] = [
  { cautions: [1], planning: 0, refinePasses: 3 },
  { cautions: [1, 6], planning: 1, refinePasses: 8 },
  { cautions: [1, 3, 0.5, 12, 2, 1], planning: 2.5, refinePasses: 16 },
];

/** IL_max is the same within this. */
const SAME_DB = 1e-9;

interface Ranked {
  layout: Layout;
  ilMaxDb: number;
  totalDb: number;
}

function rank(design: Design, layout: Layout): Ranked {
  const { ilMaxDb, totalLossDb } = analyseLoss(design, layout, { paths: 1 });
  return { layout, ilMaxDb, totalDb: totalLossDb };
}

/** Negative if `a` is the better. */
function compare(a: Ranked, b: Ranked): number {
  const worst = Math.abs(a.ilMaxDb - b.ilMaxDb) > SAME_DB ? a.ilMaxDb - b.ilMaxDb : 0;
  return a.layout.failures.length - b.layout.failures.length || worst || a.totalDb - b.totalDb;
}

/** The rules that a layout's mask breaks, by the checker. Failed nets are counted apart, and lengths matched later. */
function brokenRules(design: Design, layout: Layout): number {
  const { violations } = checkMask(design, buildMask(design, layout).library);
  return violations.filter(({ kind }) => kind !== 'open' && kind !== 'match').length;
}

/** The best challenger that beats the holder without breaking more rules, or else the holder. */
function winner(design: Design, holder: Ranked, challengers: Ranked[]): Ranked {
  const isAsClean = ({ layout }: Ranked): boolean => {
    const broken = brokenRules(design, layout);
    return broken === 0 || broken <= brokenRules(design, holder.layout);
  };
  return (
    challengers
      .filter((each) => compare(each, holder) < 0)
      .sort(compare)
      .find(isAsClean) ?? holder
  );
}

export const runInTurn: AttemptRunner = async (attempts, report) =>
  attempts.map((attempt) => runAttempt(attempt, report));

async function bestLayout(
  design: Design,
  { effort = 'default', seed = 1, previous, only, rescue = true }: RouteOptions,
  report: ReportProgress,
  run: AttemptRunner,
): Promise<Layout> {
  const attemptsOf = ({ cautions, ...settings }: Round, round: number): Attempt[] =>
    cautions.map((caution, i) => ({
      design,
      previous,
      only,
      caution,
      ...settings,
      seed: Math.imul(seed, 7919) + 100 * round + i,
    }));
  const [first] = attemptsOf(ROUNDS[0], 0);
  let quick = runAttempt(first, report) ?? emptyLayout();
  if (rescue && !previous && !only) quick = rescued(first, quick, report);
  // The routes that stayed are taut, and may leave no room that the design routed afresh would have.
  if (previous && !only && crowded(quick).length > crowded(previous).length) {
    const fresh = await bestLayout(
      design,
      { effort, seed, rescue },
      ({ stage, done, total }) => report({ stage, done, total }),
      run,
    );
    return fresh.failures.length < quick.failures.length ? fresh : quick;
  }
  // Without crossings there is nothing for a detour to win.
  if (effort === 'fast' || (quick.crossings.length === 0 && quick.failures.length === 0)) return quick;

  // After a small edit the user is waiting, and the routes that stay leave little to anneal.
  const earlier = new Set(previous?.routes);
  const changed = quick.routes.filter((route) => !earlier.has(route) && route.curve.segments.length > 0).length;
  if (effort === 'default' && !only && quick.failures.length === 0 && isSmallChange(design.nets.length, changed))
    return quick;

  let best = rank(design, quick);
  for (let round = 1; round <= EFFORTS.indexOf(effort); round++) {
    const barDb = best.layout.failures.length > 0 ? undefined : best.ilMaxDb;
    const attempts = attemptsOf(ROUNDS[round], round).map((attempt, i) => ({
      ...attempt,
      barDb,
      // A channel is sure to be drawn, but a plan that is free of it may lose much less.
      channelled: i % 2 === 1 && barDb !== undefined ? [] : undefined,
    }));
    // These routes are not shown as they come, since they may lose to those already shown.
    const layouts = await run(attempts, ({ stage, done, total }) =>
      report({ stage: `Improving: ${stage.toLowerCase()}`, done, total }),
    );
    best = winner(
      design,
      best,
      layouts.flatMap((layout) => (layout ? rank(design, layout) : [])),
    );
  }
  return best.layout;
}

export async function routeDesign(
  design: Design,
  options: RouteOptions = {},
  report: ReportProgress = () => {},
  run: AttemptRunner = runInTurn,
): Promise<Layout> {
  const layout = await bestLayout(design, options, report, run);
  return design.constraints.some(({ type }) => type === 'length_match') ? matchLengths(design, layout) : layout;
}
