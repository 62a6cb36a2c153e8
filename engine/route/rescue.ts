/** When nets find no room, the design is tried again in ways that lose more and are surer. */
import type { Layout } from '../design/layout.ts';
import type { ReportProgress } from '../design/progress.ts';
import { type Attempt, runAttempt } from './attempt.ts';
import { tangleOf } from './lattice/draw.ts';
import { makeProblem } from './problem.ts';

/** Nets that fail outside the tangles on the lattice join them, in this many rounds in all. */
const LATTICE_ROUNDS = 3;

/** The nets that failed for lack of room. */
export function crowded({ failures }: Layout): string[] {
  return failures.filter((failure) => failure.crowded).map(({ net }) => net);
}

/** The layout with the fewest failures, starting from the one that `first` made. */
export function rescued(first: Attempt, layout: Layout, report: ReportProgress): Layout {
  if (crowded(layout).length === 0) return layout;
  const problem = makeProblem(first.design);
  let best = layout;
  const retry = (latticed: number[]): void => {
    const again = runAttempt({ ...first, latticed, plain: true }, ({ done, total }) =>
      report({ stage: 'Trying another way', done, total }),
    );
    if (again && again.failures.length < best.failures.length) best = again;
  };
  let tangle: number[] = [];
  for (let round = 0; round < LATTICE_ROUNDS; round++) {
    const failed = new Set(crowded(best));
    const outside = problem.nets.flatMap(({ name }, net) => (failed.has(name) && !tangle.includes(net) ? [net] : []));
    if (outside.length === 0) break;
    tangle = tangleOf(problem, [...tangle, ...outside]);
    retry(tangle);
  }
  if (crowded(best).length > 0) retry([]);
  return best;
}
