/** The last word on a placement's gaps is the channel router's: a channel's width depends on just where its pins stand. */
import type { Channel } from '../channel/find.ts';
import type { Box } from '../geometry/primitives.ts';
import { type Candidate, candidateOf } from './estimate.ts';
import { ROOM_SCALES, separateBlocks } from './legalise.ts';

/** Widening one channel may shift the pins of another. */
const MOST_ROUNDS = 3;

function isCramped({ gapUm, widthUm, knotted, bounds }: Channel, die: Box): boolean {
  if (gapUm < widthUm || !knotted) return gapUm < widthUm;
  const { minX, minY, maxX, maxY } = bounds();
  return minX < die.minX || minY < die.minY || maxX > die.maxX || maxY > die.maxY;
}

/** With `scale` of the other room kept. */
function widened(candidate: Candidate, scale: number): Candidate {
  const room = candidate.room.copy();
  room.scale = scale;
  let { placement } = candidate;
  const { die } = placement.problem.design;
  const measure = (): Channel[] => room.measureChannels(placement).filter((channel) => isCramped(channel, die));
  let cramped = measure();
  for (let round = 0; round < MOST_ROUNDS && cramped.length > 0; round++) {
    const wider = separateBlocks(placement, room);
    if (!wider) break;
    placement = wider;
    cramped = measure();
  }
  const result = placement === candidate.placement ? { ...candidate, room } : candidateOf(placement, room);
  return { ...result, cramped: cramped.some(({ knotted }) => knotted) };
}

/** The same placement, with each channel as wide as the channel router needs, if the die allows. */
export function withRoomForChannels(candidate: Candidate): Candidate {
  const first = widened(candidate, candidate.room.scale);
  for (const scale of first.cramped ? ROOM_SCALES.filter((each) => each < candidate.room.scale) : []) {
    const tighter = widened(candidate, scale);
    if (!tighter.cramped) return tighter;
  }
  return first;
}
