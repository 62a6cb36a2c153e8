/** One whole pass over a design: keep what stays, plan, draw and refine. */
import type { Crossing, Failure, Layout, Route } from '../design/layout.ts';
import type { Design } from '../design/model.ts';
import type { ReportProgress } from '../design/progress.ts';
import type { Point } from '../geometry/primitives.ts';
import { seededRandom } from '../geometry/random.ts';
import { Channels } from './draw/bundles.ts';
import { CurvySearch } from './draw/curvy-search.ts';
import { CrampedPins, coveredPin, enclosedPin } from './draw/diagnose.ts';
import { DirectDrawer } from './draw/direct.ts';
import { drawPlan } from './draw/draw.ts';
import { pinRows } from './draw/rows.ts';
import { drawThroughWaypoints } from './draw/waypoints.ts';
import { keepRoutes } from './kept.ts';
import { drawOnLattice, tangleOf } from './lattice/draw.ts';
import type { RouteOptions } from './options.ts';
import { improvePlan, planEachAgain, planShortest } from './plan/optimise.ts';
import { Planner } from './plan/planner.ts';
import type { Sketch } from './plan/sketch.ts';
import { traceRoutes } from './plan/trace.ts';
import { makeProblem } from './problem.ts';
import { refine } from './refine/refine.ts';
import { concat, line } from './shapes.ts';
import { World } from './world/world.ts';

/** The few nets of a small change are annealed this much at any effort. */
const SMALL_CHANGE_PLANNING = 0.5;

/** A plan's estimate of IL_max may be this much too high. */
const ESTIMATE_ERROR = 0.01;

/** Plain data, so that another thread can make the attempt. */
export interface Attempt extends Pick<RouteOptions, 'previous' | 'only'> {
  design: Design;
  seed: number;
  /** How long to improve the plan, where 1 is the default effort's share; 0 takes the shortest ways. */
  planning: number;
  /** See `Planner`. */
  caution?: number;
  refinePasses: number;
  /** The IL_max of a complete layout in hand. An attempt that cannot beat it gives up. */
  barDb?: number;
  /** The nets to draw as channels before planning; by default, those of the tight channels. */
  channelled?: number[];
  /** The nets to draw on a lattice before planning. The attempt gives up if most of them do not fit there. */
  latticed?: number[];
  /** By net: the corners of the course for it to keep to there. */
  courses?: Point[][];
  /** Whether no net is to go out of its way to save a crossing. Such a plan is the easiest to draw. */
  plain?: boolean;
}

/** Whether so few of a design's nets are new that each can be planned with care, and the rest left as they are. */
export function isSmallChange(nets: number, changed: number): boolean {
  return changed <= nets / 4;
}

function routeOf({ problem, routes, originals }: World, net: number): Route | null {
  const { name, ends, abutting } = problem.nets[net];
  const [{ pin, lead }, to] = ends;
  const free = routes[net];
  if (!abutting && !free) return null;
  const original = free && originals.get(free);
  if (original) return original;
  const segments = free ? concat(line(pin.depth + lead), free, line(to.pin.depth + to.lead)) : [];
  return { net: name, curve: { start: { x: pin.x, y: pin.y, angle: pin.angle }, segments } };
}

export function layoutOf(world: World, failures: Failure[]): Layout {
  const { nets } = world.problem;
  const crossings = world.junctions.flatMap((junctions, net) =>
    junctions
      .filter(({ other }) => net < other)
      .map(({ x, y, angle, other }): Crossing => ({ x, y, angle, nets: [nets[net].name, nets[other].name] })),
  );
  return { routes: nets.flatMap((_, net) => routeOf(world, net) ?? []), crossings, failures };
}

/** Draws the nets that have waypoints, and returns the nets still to route. */
function drawGuided(world: World, wanted: number[], failures: Failure[]): number[] {
  const { design } = world.problem;
  const rest = wanted.filter((net) => !design.nets[net].waypoints?.length);
  if (rest.length === wanted.length) return rest;
  const search = new CurvySearch(world);
  for (const net of wanted.filter((each) => design.nets[each].waypoints?.length)) {
    const result = drawThroughWaypoints(world, search, net);
    if ('displaced' in result) rest.push(...result.displaced);
    else
      failures.push({
        net: design.nets[net].name,
        at: result.unreached,
        cause: 'No way through its waypoints gets here. Move or remove the waypoints near this place.',
      });
  }
  return rest;
}

/** The attempt that draws this plan's tangles on the lattice, if they are most of a design that is routed afresh. */
function latticeAttempt(attempt: Attempt, sketch: Sketch): Attempt | null {
  if (attempt.latticed || attempt.previous?.routes.length) return null;
  const { problem, present, crossed } = sketch;
  const crossing = [...crossed.keys()].filter((net) => crossed[net].length > 0);
  const latticed = tangleOf(problem, crossing);
  if (latticed.length < problem.nets.length / 2) return null;
  const courses = problem.nets.map(({ ends }, net) => (present[net] ? [ends[0].mouth, ...sketch.corners(net)] : []));
  return { ...attempt, planning: 0, latticed, courses };
}

/** Null if it gave up. */
export function runAttempt(attempt: Attempt, report: ReportProgress = () => {}): Layout | null {
  const problem = makeProblem(attempt.design);
  const world = new World(problem);
  const kept = keepRoutes(world, attempt);
  const { failures } = kept;
  const open = drawGuided(world, kept.wanted, failures);
  if (open.length === 0) return layoutOf(world, failures);
  const direct = new DirectDrawer(world, pinRows(problem));
  if (direct.drawAllOrNone(open)) return layoutOf(world, failures);

  const channels = new Channels(world, direct.rows, open);
  const channelled = channels.draw(attempt.channelled ?? channels.tight());
  const tangle = open.filter((net) => !world.routes[net] && attempt.latticed?.includes(net));
  const latticed = drawOnLattice(world, tangle, attempt.courses);
  if (latticed.length < tangle.length / 2) return null;
  report({ stage: 'Planning', done: 0, total: 1 });
  const planner = new Planner(problem, attempt.caution);
  const { sketch } = planner;
  traceRoutes(planner, world);
  const passes = (failure: Failure | null): boolean => {
    if (failure) failures.push(failure);
    return !failure;
  };
  const cramped = new CrampedPins(world);
  const uncovered = open.filter(
    (net) => !world.routes[net] && passes(coveredPin(problem, sketch, net) ?? cramped.check(net)),
  );
  planShortest(
    planner,
    uncovered.filter((net) => sketch.canPlan(net)),
    !attempt.plain,
  );
  const nets = uncovered.filter(
    (net) => sketch.present[net] || !sketch.canPlan(net) || passes(enclosedPin(sketch, net)),
  );
  const small = isSmallChange(problem.nets.length, nets.length);
  if (small) planEachAgain(planner, nets);
  const planning = Math.max(attempt.planning, small ? SMALL_CHANGE_PLANNING : 0);
  if (planning > 0) {
    improvePlan(planner, planning, seededRandom(attempt.seed), (done) => report({ stage: 'Planning', done, total: 1 }));
  }
  planner.score();
  if (planner.graph.ilMax(planner.lossDb) > (attempt.barDb ?? Infinity) * (1 + ESTIMATE_ERROR)) return null;

  const giveUp = attempt.barDb !== undefined;
  // Drawing changes the plan, so its second chance is made ready first.
  const standby = giveUp ? latticeAttempt(attempt, sketch) : null;
  const drawn = new Set<number>();
  const drawing = drawPlan(world, planner, direct, nets, giveUp, (net) => {
    const route = routeOf(world, net);
    report({
      stage: 'Drawing',
      done: Math.min(drawn.add(net).size, nets.length),
      total: nets.length,
      routes: route ? [route] : [],
    });
  });
  if (!drawing) return standby && runAttempt(standby, report);
  report({ stage: 'Refining', done: 0, total: 1 });
  refine(world, planner.graph, [...new Set([...drawing.searched, ...channelled, ...latticed])], attempt.refinePasses);
  const layout = layoutOf(world, [...failures, ...drawing.failures]);
  const choice =
    drawing.failures.length > 0 && !attempt.channelled && !attempt.plain && channels.secondChoice(channelled);
  const again = choice && runAttempt({ ...attempt, channelled: choice }, report);
  return again && again.failures.length < layout.failures.length ? again : layout;
}
