/**
 * Lets trunks move, which the paper does not. Each round swaps the trunks that stayed dark for cooler neighbours of
 * the lit ones and a few from anywhere, and searches again. A round is kept only if every link still has a place.
 */
import { type Random, shuffled } from '../../geometry/random.ts';
import { sum } from '../measure.ts';
import { improve } from './improve.ts';
import type { Link, Physics, Trunk } from './physics.ts';
import { freeTrunks, HEADINGS, type Layout } from './placement.ts';
import { Assignment, buildProblem } from './problem.ts';

/** Rounds × links, between the fewest and the most rounds. */
const [WORK, FEWEST_ROUNDS, MOST_ROUNDS] = [30_000, 6, 60];
/** New trunks a round, for each lit one. More would leave less of the loss budget, since all count as crossings. */
const SPARE = 0.4;
const REACH_UM = 2000;
const TRIES = 6;
const NEWCOMERS = 4;

function neighbour(physics: Physics, trunk: Trunk, riders: Link[], pool: Trunk[], random: Random): Trunk | undefined {
  const near = freeTrunks(physics, trunk, pool).filter(
    ({ track }) => Math.abs(track - trunk.track) * physics.figures.trunkPitchUm <= REACH_UM,
  );
  const costOn = (other: Trunk, link: Link): number | undefined => {
    const cost = physics.tryLink(link, other, []);
    return cost && cost.pathMw + cost.ringThermalMw;
  };
  // A link that could not follow must find another trunk, which we guess will cost it one more signal.
  const score = (other: Trunk): number =>
    physics.trunkThermalMw(other) +
    sum(riders, (link) => costOn(other, link) ?? (costOn(trunk, link) ?? 0) + physics.signalMw);
  const tried = shuffled(near, random)
    .slice(0, TRIES)
    .map((other) => ({ other, score: score(other) }));
  return tried.sort((a, b) => a.score - b.score)[0]?.other;
}

/** Of some free trunks anywhere, the one that would save a full load of links the most. */
function newcomer(physics: Physics, { links, choices }: Layout, pool: Trunk[], random: Random): Trunk | undefined {
  const gainMw = (trunk: Trunk): number => {
    const gains = links.flatMap((link, index) => {
      const cost = physics.tryLink(link, trunk, []);
      return cost
        ? Math.max(0, (choices[index]?.costMw ?? 0) - physics.signalMw - cost.pathMw - cost.ringThermalMw)
        : [];
    });
    return (
      sum(gains.sort((a, b) => b - a).slice(0, physics.figures.channels), (gain) => gain) -
      physics.trunkThermalMw(trunk)
    );
  };
  const free = HEADINGS.flatMap((heading) => freeTrunks(physics, heading, pool));
  const tried = shuffled(free, random)
    .slice(0, TRIES)
    .map((trunk) => ({ trunk, gainMw: gainMw(trunk) }));
  return tried.sort((a, b) => b.gainMw - a.gainMw)[0]?.trunk;
}

/** `judge` gives a layout's power once its rings have their places. No round begins once `isLate`. */
export function relocate(
  physics: Physics,
  start: Layout,
  judge: (layout: Layout) => number,
  isLate: () => boolean,
  random: Random,
): Layout {
  const { links } = start;
  const rounds = Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, WORK / links.length));
  let best = { ...start, choices: improve(start.problem, start.choices, random) };
  let least = judge(best);
  for (let round = 0; round < rounds && !isLate(); round++) {
    const { trunks, choices } = best;
    const { riders } = new Assignment(best.problem, choices);
    const lit = [...trunks.keys()].filter((trunk) => riders[trunk].size > 0);
    const pool = lit.map((trunk) => trunks[trunk]);
    for (const trunk of shuffled(lit, random).slice(0, Math.ceil(SPARE * lit.length))) {
      const found = neighbour(
        physics,
        trunks[trunk],
        [...riders[trunk]].map((link) => links[link]),
        pool,
        random,
      );
      if (found) pool.push(found);
    }
    for (let count = 0; count < NEWCOMERS; count++) {
      const found = newcomer(physics, best, pool, random);
      if (found) pool.push(found);
    }
    const problem = buildProblem(physics, links, pool);
    const kept = new Assignment(
      problem,
      problem.links.map(({ options }, link) => options.find(({ trunk }) => lit[trunk] === choices[link]?.trunk)),
    );
    for (const link of links.keys()) if (!kept.choices[link]) kept.set(link, kept.cheapest(link));
    if (kept.choices.includes(undefined)) continue;
    const layout = { links, trunks: pool, problem, choices: improve(problem, kept.choices, random, 0.25) };
    const powerMw = judge(layout);
    if (powerMw <= least) [best, least] = [layout, powerMw];
  }
  return best;
}
