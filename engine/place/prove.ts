/** Puts a placement to the router, and widens it wherever a net fails. */
import { checkMask } from '../analysis/check.ts';
import { analyseLoss } from '../analysis/loss.ts';
import type { Failure, Layout } from '../design/layout.ts';
import type { Design } from '../design/model.ts';
import type { ReportProgress } from '../design/progress.ts';
import { buildMask } from '../formats/mask/build.ts';
import { pointBoxSquared, pointSegmentSquared } from '../geometry/distance.ts';
import type { RouteOptions } from '../route/options.ts';
import { withRoomForChannels } from './channels.ts';
import { type Candidate, candidateOf } from './estimate.ts';
import { separateBlocks } from './legalise.ts';
import { AXES } from './shapes.ts';

/** The router, as the placer needs it. */
export type Router = (design: Design, options: Pick<RouteOptions, 'effort' | 'rescue'>) => Promise<Layout>;

/** A placement that has to be rescued is better widened. */
export const TRIAL: RouteOptions = { effort: 'fast', rescue: false };

export interface Routed {
  design: Design;
  layout: Layout;
  /** The nets that failed; if none did, the rules that the mask breaks. */
  faults: Failure[];
  ilMaxDb: number;
}

export interface Proof extends Routed {
  candidate: Candidate;
  widenings: number;
}

/** A signal that goes astray is the netlist's fault, and no placement mends it. */
function brokenRules(design: Design, layout: Layout): Failure[] {
  return checkMask(design, buildMask(design, layout).library)
    .violations.filter(({ kind }) => kind !== 'signal')
    .flatMap(({ nets, at, message }) => (nets.length > 0 ? nets : ['']).map((net) => ({ net, at, cause: message })));
}

export async function routed(design: Design, options: RouteOptions, router: Router): Promise<Routed> {
  const layout = await router(design, options);
  const faults = layout.failures.length > 0 ? layout.failures : brokenRules(design, layout);
  return { design, layout, faults, ilMaxDb: analyseLoss(design, layout, { paths: 1 }).ilMaxDb };
}

/** Negative if `a` has fewer open nets than `b`, or as many and fewer faults. */
export function compareFaults(a: Routed, b: Routed): number {
  return a.layout.failures.length - b.layout.failures.length || a.faults.length - b.faults.length;
}

export function beats(a: Routed, b: Routed): boolean {
  return (compareFaults(a, b) || a.ilMaxDb - b.ilMaxDb) < 0;
}

/** Adds room to the failed nets, and to the devices and nets around each trouble spot. Null if nothing can give way. */
export function widen({ placement, room: before }: Candidate, failures: Failure[], round: number): Candidate | null {
  const { design, endBlock, netCount, blocks } = placement.problem;
  const failed = new Set(failures.map((failure) => failure.net));
  const near = (3 * before.level) ** 2;
  const nets = [...Array(netCount).keys()].filter((net) => {
    const [ax, ay, bx, by] = [2 * net, 2 * net + 1].flatMap((end) => AXES.map((axis) => placement.exit(end, axis)));
    return (
      failed.has(design.nets[net].name) ||
      failures.some(({ at }) => pointSegmentSquared(at.x, at.y, ax, ay, bx, by) < near)
    );
  });
  const ends = new Set(
    nets.flatMap((net) => (failed.has(design.nets[net].name) ? [endBlock[2 * net], endBlock[2 * net + 1]] : [])),
  );
  const crowded = [...blocks.keys()].filter((block) => {
    const [x, y] = AXES.map((axis) => placement.at[axis][block]);
    const [width, height] = placement.shape(block).size;
    return (
      ends.has(block) || failures.some(({ at }) => pointBoxSquared(at.x, at.y, x, y, x + width, y + height) < near)
    );
  });
  for (const step of [round, round / 4].map((levels) => levels * before.level)) {
    const room = before.copy();
    for (const net of nets) {
      // The step must count from the run that the net has, which may be more than it was promised.
      const axis = AXES[placement.port(2 * net).side & 1];
      const [run, offset] = [axis, AXES[1 - axis]].map((along) =>
        Math.abs(placement.exit(2 * net, along) - placement.exit(2 * net + 1, along)),
      );
      const spare = Math.max(0, run - room.run(net, offset));
      room.extraRun[net] += 2 * step + (spare < 4 * step ? spare : 0);
    }
    for (const block of crowded) room.extraPad[block] += step / 2;
    const wider = separateBlocks(placement, room);
    if (
      wider &&
      AXES.some((axis) => wider.at[axis].some((at, block) => Math.abs(at - placement.at[axis][block]) > 0.001))
    ) {
      return withRoomForChannels(candidateOf(wider, room));
    }
  }
  return null;
}

/** The best of up to `maxWidenings` + 1 quick routings; the first that has no fault ends the loop. */
export async function prove(
  start: Candidate,
  maxWidenings: number,
  router: Router,
  report?: ReportProgress,
): Promise<Proof> {
  const attempt = async (candidate: Candidate, widenings: number): Promise<Proof> => {
    const stage = widenings === 0 ? 'Trying routes' : 'Widening';
    report?.({ stage, done: widenings, total: maxWidenings + 1, devices: candidate.placement.poses() });
    return { ...(await routed(candidate.placement.toDesign(), TRIAL, router)), candidate, widenings };
  };
  let last = await attempt(start, 0);
  let best = last;
  while (last.faults.length > 0 && last.widenings < maxWidenings) {
    const wider = widen(last.candidate, last.faults, last.widenings + 1);
    if (!wider) break;
    last = await attempt(wider, last.widenings + 1);
    if (beats(last, best)) best = last;
  }
  return best;
}
