/** Coordinates along the flow: the columns in one row with channels as wide as they need, or folded to fit the die. */
import type { Placement } from '../placement.ts';
import type { Room } from '../room.ts';
import { AXES, across, mirrored, type Pair } from '../shapes.ts';
import type { Flow } from './flow.ts';
import type { Ordering } from './order.ts';
import { stackColumns } from './stack.ts';

/** Lengths along the flow. The channel is the one after the column. */
interface Column {
  /** Its movable blocks. */
  blocks: number[];
  width: number;
  /** What the devices beside the channel need, what the channel router needs too, and what its nets would like. */
  leastChannel: number;
  routableChannel: number;
  channel: number;
  /** How many nets pass its channel. */
  nets: number;
}

interface Strip {
  columns: Column[];
  /** The free stretch of die, in coordinates that grow with the flow. */
  span: Pair;
  /** Whether a fixed column bounds that end. */
  held: Pair<boolean>;
}

function most<T>(items: T[], value: (item: T) => number): number {
  return items.reduce((top, item) => Math.max(top, value(item)), -Infinity);
}

function sum<T>(items: T[], value: (item: T) => number): number {
  return items.reduce((total, item) => total + value(item), 0);
}

function measure(placement: Placement, room: Room, flow: Flow, ordering: Ordering, offsets: number[]): Strip {
  const { axis, sign } = flow;
  const { nodes, links } = ordering.graph;
  const { blocks, dieMin, dieMax } = placement.problem;
  const members = ordering.columns.map((column) => column.filter((node) => nodes[node].block >= 0));
  const last = members.length - 1;
  const size = (block: number): number => placement.shape(block).size[axis];
  const [behind, ahead] = sign > 0 ? [axis, axis + 2] : [axis + 2, axis];
  const reach = (column: number, side: number): number =>
    most(members[column], (block) => room.reach(block, placement.turn[block], side));
  const columns = members.map((column, i): Column => {
    const free = column.filter((block) => !blocks[block].fixed);
    const leaving = ordering.columns[i].flatMap((node) => nodes[node].links[1]);
    const run = most(leaving, (link) => room.run(links[link].net, offsets[link], ordering.linkCrossings[link]));
    const reaches = i < last ? [reach(i, ahead), reach(i + 1, behind)] : [0, 0];
    const channel = Math.max(run, reaches[0] + reaches[1]);
    return {
      blocks: free,
      width: Math.max(0, most(free, size)),
      leastChannel: Math.max(...reaches),
      routableChannel: Math.max(
        ...reaches,
        most(leaving, (link) => room.channelRun[links[link].net]),
      ),
      channel,
      nets: leaving.length,
    };
  });
  const edge = (block: number, end: number): number => sign * placement.centre(block, axis) + (end * size(block)) / 2;
  const held: Pair<boolean> = [columns[0].blocks.length === 0, columns[last].blocks.length === 0 && !flow.returns];
  const [dieStart, dieEnd] = sign > 0 ? [dieMin[axis], dieMax[axis]] : [-dieMax[axis], -dieMin[axis]];
  const start = held[0] ? most(members[0], (block) => edge(block, 1)) : dieStart + reach(0, behind);
  const end = held[1] ? -most(members[last], (block) => -edge(block, -1)) : dieEnd - reach(last, ahead);
  return { columns, span: [start, end], held };
}

/** Centres a column on `middle`, but for blocks that are aligned by an edge. */
function stand(placement: Placement, { axis, sign }: Flow, { blocks, width }: Column, middle: number): void {
  for (const block of blocks) {
    const { group, far } = placement.problem.blocks[block].slots[axis];
    const lean = placement.problem.groups[axis][group].members.length > 1 ? (far ? 1 : -1) : 0;
    placement.setCentre(block, axis, sign * middle + (lean * (width - placement.shape(block).size[axis])) / 2);
  }
}

/** Null if the columns cannot stand in one row. The row is `roomy` if every channel has its full width. */
export function oneRow(
  placement: Placement,
  room: Room,
  flow: Flow,
  ordering: Ordering,
): { placement: Placement; roomy: boolean } | null {
  const { columns, span, held } = measure(
    placement,
    room,
    flow,
    ordering,
    stackColumns(placement, room, flow, ordering, true),
  );
  const length = span[1] - span[0] - sum(columns, ({ width }) => width);
  const routable = length >= sum(columns, ({ routableChannel }) => routableChannel);
  const floor = (column: Column): number => (routable ? column.routableChannel : column.leastChannel);
  const available = length - sum(columns, floor);
  if (available < 0) return null;
  const wanted = sum(columns, (column) => column.channel - floor(column));
  const slack = Math.max(0, available - wanted);
  const share = available < wanted ? available / wanted : 1;
  // Between two fixed ends the length is spent anyway, so it goes to gentler bends.
  const stretch = held[0] && held[1] ? slack / (columns.length - 1) : 0;
  let at = span[0] + (held[0] ? 0 : held[1] ? slack : slack / 2);
  for (const column of columns) {
    stand(placement, flow, column, at + column.width / 2);
    at += column.width + floor(column) + share * (column.channel - floor(column)) + stretch;
  }
  return { placement, roomy: share === 1 };
}

function rowLength(row: Column[]): number {
  return sum(row, ({ width, channel }) => width + channel) - row[row.length - 1].channel;
}

/** `count` rows of about equal length; fewer if the columns run out. */
function splitEvenly(columns: Column[], count: number): Column[][] {
  const each = sum(columns, ({ width, channel }) => width + channel) / count;
  const rows = Array.from({ length: count }, (): Column[] => []);
  let at = 0;
  for (const column of columns) {
    rows[Math.min(count - 1, Math.floor((at + column.width / 2) / each))].push(column);
    at += column.width + column.channel;
  }
  return rows.filter((row) => row.length > 0);
}

/**
 * The columns in several rows, every other one turned half round, so that the nets nest in each U-turn and
 * gain no crossing. Null if that does not fit either.
 */
export function foldedRows(placement: Placement, room: Room, flow: Flow, ordering: Ordering): Placement | null {
  const { problem } = placement;
  const cross = across(flow.axis);
  if (problem.groups[cross].some((group) => group.members.length > 1)) return null;
  const { columns, span, held } = measure(
    placement,
    room,
    flow,
    ordering,
    stackColumns(placement, room, flow, ordering, false),
  );
  const free = columns.filter((column) => column.blocks.length > 0);
  const margin = most(columns, ({ nets, channel }) => Math.max(channel, 4 * room.pitch * nets) + 2 * room.level);
  const [start, end] = [span[0] + margin, span[1] - margin];
  const step = held[1] || flow.returns ? 2 : 1;
  let count = held[1] ? 3 : 2;
  while (count <= free.length && most(splitEvenly(free, count), rowLength) > end - start) count += step;
  if (count > free.length) return null;
  const rows = splitEvenly(free, count);

  const extents = rows.map((row): Pair => {
    const blocks = row.flatMap((column) => column.blocks);
    const top = (block: number): number => placement.at[cross][block] + placement.shape(block).size[cross];
    return [-most(blocks, (block) => -placement.at[cross][block]) - 2 * room.level, most(blocks, top) + 2 * room.level];
  });
  const packed = sum(extents, ([low, high]) => high - low);
  const [dieLow, dieHigh] = [problem.dieMin[cross], problem.dieMax[cross]];
  if (packed > dieHigh - dieLow || rows.length < 2) return null;
  const [source, sink] = [0, ordering.columns.length - 1].map((column) => {
    const fixed = ordering.columns[column].flatMap((node) => ordering.graph.nodes[node].fixedAt ?? []);
    return fixed.length > 0 ? sum(fixed, (at) => at) / fixed.length : (dieLow + dieHigh) / 2;
  });
  // Where the fixed ends are far apart, the rows part to meet them.
  const [first, last] = [extents[0], extents[extents.length - 1]].map(([low, high]) => high - low);
  const height = Math.min(dieHigh - dieLow, Math.max(packed, Math.abs(sink - source) + (first + last) / 2));
  const bottom = Math.max(dieLow, Math.min(dieHigh - height, (source + sink - height) / 2));
  const length = held[1] ? end - start : most(rows, rowLength);
  let passed = 0;
  for (const [i, row] of rows.entries()) {
    const [low, high] = extents[i];
    const floor = bottom + (source <= sink ? passed : height - passed - (high - low));
    const turned = i % 2 === 1;
    // Rows that end in a U-turn are stretched to one length, so that the turn has no device in its way.
    const stretch = i < rows.length - 1 && row.length > 1 ? (length - rowLength(row)) / (row.length - 1) : 0;
    let at = 0;
    for (const column of row) {
      for (const block of column.blocks) {
        const centre = placement.centre(block, cross);
        for (const axis of turned ? AXES : []) placement.turn[block] = mirrored(placement.turn[block], axis);
        placement.setCentre(block, cross, floor + (turned ? high - centre : centre - low));
      }
      stand(placement, flow, column, turned ? start + length - at - column.width / 2 : start + at + column.width / 2);
      at += column.width + column.channel + stretch;
    }
    passed += high - low + (height - packed) / (rows.length - 1);
  }
  return placement;
}
