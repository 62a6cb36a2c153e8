/** Placement from end to end: search, route and widen, shrink the die if asked, and never return worse than was given. */
import { checkPlacement } from '../analysis/check/placement.ts';
import type { Design } from '../design/model.ts';
import type { ReportProgress } from '../design/progress.ts';
import type { Effort } from '../route/options.ts';
import { routeDesign } from '../route/router.ts';
import { type Fit, shrinkDie, usedBox } from './compact.ts';
import { type Candidate, candidateOf } from './estimate.ts';
import { noPlacementFound } from './feasibility.ts';
import type { PlaceOptions, PlaceResult } from './options.ts';
import { Placement } from './placement.ts';
import { buildProblem, type Problem } from './problem.ts';
import { beats, compareFaults, type Proof, prove, type Routed, type Router, routed, TRIAL } from './prove.ts';
import { Room } from './room.ts';
import { searchPlacements } from './search.ts';

const MAX_WIDENINGS: Record<Effort, number> = { fast: 2, default: 3, high: 6 };
const MAX_CANDIDATES: Record<Effort, number> = { fast: 2, default: 3, high: 4 };
/** A further candidate is routed if its estimate, times this, is below the best routed loss. */
const HOPE: Record<Effort, number> = { fast: 1.05, default: 1.02, high: 0.85 };

interface Context {
  options: PlaceOptions;
  effort: Effort;
  router: Router;
  report?: ReportProgress;
}

function asGiven(problem: Problem): Candidate {
  return candidateOf(new Placement(problem), new Room(problem));
}

function candidatesFor(problem: Problem, options: PlaceOptions, report?: ReportProgress): Candidate[] {
  if (problem.movable.length === 0) return [asGiven(problem)];
  const candidates = searchPlacements(problem, options, report);
  if (candidates.length === 0) throw noPlacementFound(problem);
  return candidates;
}

/** Routes the first candidate, and further ones while there are faults or one promises a lower loss. */
async function proveBest([first, ...others]: Candidate[], { effort, router, report }: Context): Promise<Proof> {
  const promise = ({ estimate, plannedDb = Infinity }: Candidate): number => Math.min(estimate.ilMaxDb, plannedDb);
  let best = await prove(first, MAX_WIDENINGS[effort], router, report);
  for (const candidate of others.sort((a, b) => promise(a) - promise(b)).slice(0, MAX_CANDIDATES[effort] - 1)) {
    if (best.faults.length === 0 && HOPE[effort] * promise(candidate) >= best.ilMaxDb) break;
    const proof = await prove(candidate, MAX_WIDENINGS[effort], router, report);
    if (beats(proof, best)) best = proof;
  }
  return best;
}

/** On a trial die: a quick search that starts from the last placement, which did not fit it. */
function trialCandidate(design: Design, { options, report }: Context): Candidate {
  const trial: PlaceOptions = {
    ...options,
    fromScratch: false,
    effort: options.effort === 'high' ? 'default' : 'fast',
  };
  return candidatesFor(buildProblem(design, trial), trial, report)[0];
}

async function compacted(first: Proof, context: Context): Promise<Proof> {
  const { router, report } = context;
  const smallest = await shrinkDie(first, async (design, maxLossDb) => {
    const candidate = trialCandidate(design, context);
    if (candidate.cramped && !first.candidate.cramped) return null;
    if (candidate.estimate.ilMaxDb > (maxLossDb * first.candidate.estimate.ilMaxDb) / first.ilMaxDb) return null;
    const proof = await prove(candidate, 1, router, report);
    return proof.faults.length === 0 && proof.ilMaxDb <= maxLossDb ? proof : null;
  });
  const trimmed = await routed({ ...smallest.design, die: usedBox(smallest) }, TRIAL, router);
  return trimmed.faults.length === 0 ? { ...smallest, ...trimmed } : smallest;
}

function countMoved(before: Design, after: Design): number {
  return after.devices.filter(({ at, orientation }, i) => {
    const was = before.devices[i];
    return orientation !== was.orientation || at?.x !== was.at?.x || at?.y !== was.at?.y;
  }).length;
}

type Outcome = Omit<PlaceResult, 'estimate' | 'moved'> & { candidate: Candidate };

async function byEstimate(best: Candidate, given: Candidate | null, context: Context): Promise<Outcome> {
  const unproved = { routed: null, givenIlMaxDb: null, widenings: 0, keptGiven: false };
  const fitOf = (candidate: Candidate): Fit => ({
    candidate,
    design: candidate.placement.toDesign(),
    layout: null,
    ilMaxDb: candidate.estimate.ilMaxDb,
  });
  if (context.options.compact) {
    const fit = await shrinkDie(fitOf(best), async (design, maxLossDb) => {
      const candidate = trialCandidate(design, context);
      return candidate.room.scale === 1 && candidate.estimate.ilMaxDb <= maxLossDb ? fitOf(candidate) : null;
    });
    return { ...unproved, candidate: fit.candidate, design: { ...fit.design, die: usedBox(fit) } };
  }
  if (given && given.estimate.score <= best.estimate.score) {
    return { ...unproved, candidate: given, design: given.placement.problem.design, keptGiven: true };
  }
  return { ...unproved, ...fitOf(best) };
}

async function byRouting(candidates: Candidate[], given: Candidate | null, context: Context): Promise<Outcome> {
  const { options, effort, router, report } = context;
  let proof = await proveBest(candidates, context);
  if (options.compact && proof.faults.length === 0) proof = await compacted(proof, context);
  let best: Routed = proof;
  if (effort !== 'fast' || proof.layout.failures.some(({ crowded }) => crowded)) {
    report?.({ stage: 'Routing', done: 0, total: 1, devices: proof.candidate.placement.poses() });
    best = await routed(proof.design, { effort }, router);
    if (compareFaults(best, proof) > 0) best = proof;
  }
  let before: Routed | null = null;
  if (given) {
    const { design, movable } = given.placement.problem;
    report?.({ stage: 'Routing the given placement', done: 0, total: 1 });
    before = movable.length === 0 ? best : await routed(design, { effort }, router);
  }
  const keptGiven = before !== null && !beats(best, before);
  const { design, layout, ilMaxDb } = keptGiven && before ? before : best;
  return {
    design,
    candidate: keptGiven && given ? given : proof.candidate,
    routed: { layout, ilMaxDb },
    givenIlMaxDb: before?.faults.length === 0 ? before.ilMaxDb : null,
    keptGiven,
    widenings: keptGiven ? 0 : proof.widenings,
  };
}

/** Throws an InputError that names the cause if the die is too small or the constraints contradict one another. */
export async function placeDesign(
  design: Design,
  options: PlaceOptions = {},
  report?: ReportProgress,
  router: Router = async (placed, how) => routeDesign(placed, { ...how, seed: options.seed }),
): Promise<PlaceResult> {
  const context = { options, effort: options.effort ?? 'default', router, report };
  const problem = buildProblem(design, options);
  const candidates = candidatesFor(problem, options, report);
  const comparable = !options.compact && problem.blocks.every((block) => block.given);
  const given = comparable && checkPlacement(design, design).length === 0 ? asGiven(problem) : null;
  const outcome = await (options.route === false
    ? byEstimate(candidates[0], given, context)
    : byRouting(candidates, given, context));
  const { candidate, routed: result, givenIlMaxDb, keptGiven, widenings } = outcome;
  const { ilMaxDb, crossings, lengthUm } = candidate.estimate;
  report?.({ stage: 'Placed', done: 1, total: 1, devices: candidate.placement.poses() });
  return {
    design: outcome.design,
    estimate: { ilMaxDb, crossings, lengthUm },
    routed: result,
    givenIlMaxDb,
    keptGiven,
    moved: countMoved(design, outcome.design),
    widenings,
  };
}
