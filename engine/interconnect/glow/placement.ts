/** Where trunks go (section 4.2): at the medians of a partition of the links, and then wherever links are left over. */
import { groupBy, median, sum } from '../measure.ts';
import { ACROSS, crosses, type Heading, type Link, type Physics, type Trunk } from './physics.ts';
import { assignGreedily, buildProblem, type Choices, type Problem } from './problem.ts';

export const HEADINGS: Heading[] = [
  { axis: 'x', sign: 1 },
  { axis: 'x', sign: -1 },
  { axis: 'y', sign: 1 },
  { axis: 'y', sign: -1 },
];

const MOST_ROUNDS = 12;

export interface Layout {
  trunks: Trunk[];
  /** The links that CAT finds room for. Every method serves just these. */
  links: Link[];
  problem: Problem;
  choices: Choices;
}

function headingOf({ from, to }: Link): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  return Math.abs(dx) >= Math.abs(dy) ? Number(dx < 0) : 2 + Number(dy < 0);
}

export function freeTrunks(physics: Physics, heading: Heading, placed: Trunk[]): Trunk[] {
  const taken = new Set(placed.filter(({ axis }) => axis === heading.axis).map(({ track }) => track));
  return physics.tracks(heading.axis).flatMap((track) => (taken.has(track) ? [] : physics.trunk(heading, track)));
}

/** Equation 5. A median that a blockage spoils gives way to the nearest line that serves most of the part. */
function placeAtMedians(physics: Physics, links: Link[]): Trunk[] {
  const trunks: Trunk[] = [];
  const place = (part: Link[], heading: Heading): void => {
    const across = ACROSS[heading.axis];
    const middle = ({ from, to }: Link): number => (from[across] + to[across]) / 2;
    const needed = Math.ceil(part.length / physics.figures.channels);
    if (needed > 1) {
      const cut = Math.round((part.length * (needed >> 1)) / needed);
      const sorted = part.toSorted((a, b) => middle(a) - middle(b));
      place(sorted.slice(0, cut), heading);
      place(sorted.slice(cut), heading);
      return;
    }
    const centre = median(part.map(middle));
    const away = (trunk: Trunk): number => Math.abs(trunk.from[across] - centre);
    const free = freeTrunks(physics, heading, trunks).sort((a, b) => away(a) - away(b));
    const trunk = free.find((each) => 2 * part.filter((link) => physics.tryLink(link, each, [])).length >= part.length);
    if (trunk) trunks.push(trunk);
  };
  for (const part of groupBy(links, headingOf)) place(part, HEADINGS[headingOf(part[0])]);
  return trunks;
}

/** Adds, one at a time, the trunk that takes the most of `left`, and of those the coolest. */
function addTrunks(physics: Physics, left: Link[], trunks: Trunk[]): void {
  let offers = HEADINGS.flatMap((heading) => freeTrunks(physics, heading, trunks)).map((trunk) => {
    const crossers = trunks.filter((other) => crosses(trunk, other));
    const served = left.flatMap((link) => {
      const cost = physics.tryLink(link, trunk, crossers);
      return cost ? { link, variationC: cost.variationC } : [];
    });
    return { trunk, served: served.sort((a, b) => a.variationC - b.variationC) };
  });
  const waiting = new Set(left);
  for (;;) {
    offers = offers
      .map(({ trunk, served }) => ({ trunk, served: served.filter(({ link }) => waiting.has(link)) }))
      .filter(({ served }) => served.length > 0);
    if (offers.length === 0) return;
    const { trunk, taken } = offers
      .map((offer) => ({ trunk: offer.trunk, taken: offer.served.slice(0, physics.figures.channels) }))
      .map((offer) => ({ ...offer, heat: sum(offer.taken, ({ variationC }) => variationC) }))
      .reduce((best, offer) => ((offer.taken.length - best.taken.length || best.heat - offer.heat) > 0 ? offer : best));
    trunks.push(trunk);
    for (const { link } of taken) waiting.delete(link);
    offers = offers.filter((offer) => offer.trunk.axis !== trunk.axis || offer.trunk.track !== trunk.track);
  }
}

/** With CAT's assignment. `added` counts the trunks beyond the first placement. */
export function placeTrunks(physics: Physics, links: Link[]): Layout & { added: number } {
  const trunks = placeAtMedians(physics, links);
  const initial = trunks.length;
  for (let round = 0; ; round++) {
    const problem = buildProblem(physics, links, trunks);
    const greedy = assignGreedily(problem);
    const before = trunks.length;
    if (round < MOST_ROUNDS)
      addTrunks(
        physics,
        links.filter((_, link) => !greedy[link]),
        trunks,
      );
    if (trunks.length > before) continue;
    const served = <T>(items: T[]): T[] => items.filter((_, link) => greedy[link]);
    return {
      trunks,
      added: trunks.length - initial,
      links: served(links),
      problem: { ...problem, links: served(problem.links) },
      choices: served(greedy),
    };
  }
}
