import type { Layout } from '../design/layout.ts';

export const EFFORTS = ['fast', 'default', 'high'] as const;
export type Effort = (typeof EFFORTS)[number];

export interface RouteOptions {
  effort?: Effort;
  seed?: number;
  /** The most threads to use; by default, one a core. The result is the same on any number. */
  threads?: number;
  /**
   * An earlier layout of this design, from before some edit. Its routes stay where they still land on their
   * pins and break no rule; only the other nets are routed.
   */
  previous?: Layout;
  /** Route just these nets, afresh. The others keep their routes from `previous`, or stay without. */
  only?: string[];
  /** False leaves nets that find no room failed, where by default surer and lossier ways are tried. */
  rescue?: boolean;
}
