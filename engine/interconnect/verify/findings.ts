/** What both verifiers collect. They read the exported plan alone, and share no code with the planners. */
import type { Box, Point } from '../../geometry/primitives.ts';
import type { Plan } from '../model.ts';

/** For rounding alone. */
export const SLACK = 1e-6;

export function wireUm(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

export function inside({ minX, minY, maxX, maxY }: Box, { x, y }: Point): boolean {
  return x >= minX && x <= maxX && y >= minY && y <= maxY;
}

export class Findings {
  readonly faults: string[] = [];
  worstLossDb = 0;
  private readonly power = new Map<string, number>();

  require(holds: boolean, fault: string): boolean {
    if (!holds) this.faults.push(fault);
    return holds;
  }

  spend(part: string, powerMw: number): void {
    this.power.set(part, (this.power.get(part) ?? 0) + powerMw);
  }

  detect(name: string, lossDb: number, limitDb: number): void {
    this.worstLossDb = Math.max(this.worstLossDb, lossDb);
    this.require(lossDb <= limitDb + SLACK, `${name} loses ${lossDb.toFixed(2)} dB, over the limit of ${limitDb} dB.`);
  }

  /** Holds the plan's stated figures to those found. `counted` are the parts that make up its total. */
  settle({ power, worstLossDb }: Plan, counted: object): string[] {
    const agree = (what: string, stated: number, found: number): unknown =>
      this.require(
        Math.abs(stated - found) <= SLACK * Math.max(1, found),
        `The plan gives ${what} as ${stated}, but it is ${found}.`,
      );
    const stated = new Map<string, number>(Object.entries({ ...power.opticalMw, ...power.electricalMw }));
    for (const part of new Set([...stated.keys(), ...this.power.keys()]))
      agree(`the power of ${part}`, stated.get(part) ?? 0, this.power.get(part) ?? 0);
    agree(
      'the total power',
      power.totalMw,
      Object.keys(counted).reduce((total, part) => total + (this.power.get(part) ?? 0), 0),
    );
    agree('the worst loss', worstLossDb, this.worstLossDb);
    return this.faults;
  }
}
