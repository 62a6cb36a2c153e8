/** Formula 3: one candidate for each hyper net, such that no path loses more than the limit. */
import { sum } from '../measure.ts';
import type { Candidate, Path } from './candidates.ts';
import { MAX_CROSSINGS, type Segments } from './segments.ts';

export interface Problem extends Pick<Segments, 'owners' | 'crossers'> {
  /** By hyper net. The first is all copper, and so always possible. */
  candidates: Candidate[][];
  crossingDb: number;
  maxLossDb: number;
}

export class Selection {
  readonly choices: number[];
  /** For each segment, how many lit ones cross it. */
  readonly crossings: Int32Array;
  readonly lit: Uint8Array;
  powerMw = 0;

  constructor(
    readonly problem: Problem,
    start: number[] = [],
  ) {
    this.choices = problem.candidates.map(() => 0);
    this.crossings = new Int32Array(problem.owners.length);
    this.lit = new Uint8Array(problem.owners.length);
    for (const [copper] of problem.candidates) this.powerMw += copper.powerMw;
    for (const [net, choice] of start.entries()) this.set(net, choice);
  }

  chosen(net: number): Candidate {
    return this.problem.candidates[net][this.choices[net]];
  }

  set(net: number, choice: number): void {
    if (choice === this.choices[net]) return;
    this.light(this.chosen(net), -1);
    this.choices[net] = choice;
    this.light(this.chosen(net), 1);
  }

  private light({ segments, powerMw }: Candidate, change: 1 | -1): void {
    this.powerMw += change * powerMw;
    for (const segment of segments) {
      this.lit[segment] += change;
      for (const other of this.problem.crossers[segment]) this.crossings[other] += change;
    }
  }

  /** Of any candidate's path, among the other nets as they are chosen now. */
  lossDb({ segments, fixedDb }: Path): number {
    let crossings = 0;
    for (const segment of segments) crossings += this.crossings[segment];
    return fixedDb + this.problem.crossingDb * crossings;
  }

  detected({ paths }: Candidate): boolean {
    for (const path of paths) if (this.lossDb(path) > this.problem.maxLossDb) return false;
    return true;
  }

  /** A net that this one crosses and whose light no longer arrives, or -1. */
  victim(net: number): number {
    const { crossers, owners } = this.problem;
    for (const segment of this.chosen(net).segments) {
      for (const other of crossers[segment])
        if (this.lit[other] && !this.detected(this.chosen(owners[other]))) return owners[other];
    }
    return -1;
  }

  /** Makes the change only if it leaves a legal selection legal. */
  trySet(net: number, choice: number): boolean {
    if (!this.detected(this.problem.candidates[net][choice])) return false;
    const before = this.choices[net];
    this.set(net, choice);
    if (this.victim(net) < 0) return true;
    this.set(net, before);
    return false;
  }

  /** Gives a net the cheapest candidate that fits. Those after the first are in order of power. */
  upgrade(net: number): void {
    const own = this.problem.candidates[net];
    for (let choice = 1; choice < own.length && own[choice].powerMw < this.chosen(net).powerMw; choice++)
      this.trySet(net, choice);
  }
}

/** How many crossings a path can bear, by the very sum that `Selection` makes. */
export function allowedCrossings({ crossingDb, maxLossDb }: Problem, { fixedDb }: Path): number {
  let allowed = Math.min(MAX_CROSSINGS, crossingDb > 0 ? Math.ceil((maxLossDb - fixedDb) / crossingDb) : Infinity);
  while (allowed >= 0 && fixedDb + crossingDb * allowed > maxLossDb) allowed--;
  return allowed;
}

const savingMw = ([copper, best = copper]: Candidate[]): number => copper.powerMw - best.powerMw;

/** Of the nets that light could save anything. */
export function meanSavingMw({ candidates }: Problem): number {
  return sum(candidates, savingMw) / (candidates.filter(({ length }) => length > 1).length || 1);
}

/** Nets in order of what light would save them. */
export function bySaving({ candidates }: Problem): number[] {
  return [...candidates.keys()].sort((a, b) => savingMw(candidates[b]) - savingMw(candidates[a]));
}

export function selectGreedily(problem: Problem): Selection {
  const selection = new Selection(problem);
  for (const net of bySaving(problem)) selection.upgrade(net);
  return selection;
}
