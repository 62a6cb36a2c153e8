/** A wafer of chips that reach each other in one hop through wavelength-selective switches. */

export const COLOURINGS = ['gabow', 'euler'] as const;
export type Colouring = (typeof COLOURINGS)[number];

/** What a new demand matrix is compared with: the one before it, or the one that the schedule was made for. */
export const REFERENCES = ['previous', 'planned'] as const;

export const WAFER_LIMITS = { chips: 256, channels: 8192, matrices: 1000, entries: 8_000_000, demand: 1e9 } as const;

export interface Demand {
  chips: string[];
  /** One a control period, each by source and then destination. */
  matrices: number[][][];
}

export interface WaferOptions {
  switches: number;
  wavelengths: number;
  /** What one channel carries, in the unit of the demand. */
  channelRate: number;
  /** 0 evens out spare channels as a difference from demand, and 1 as a ratio. */
  alpha: number;
  /** The rise of one entry, in channels, that calls for a new schedule. */
  threshold: number;
  against: (typeof REFERENCES)[number];
  colouring: Colouring;
}

export const DEFAULT_WAFER_OPTIONS: Readonly<WaferOptions> = {
  switches: 32,
  wavelengths: 16,
  channelRate: 1,
  alpha: 0.5,
  threshold: 1,
  against: 'previous',
  colouring: 'gabow',
};

export interface Schedule {
  /** The period that it was made in. */
  period: number;
  /** Channels by source and destination. */
  allocation: number[][];
  /** Matching k is wavelength k % W of switch ⌊k / W⌋. It gives each source's destination, or -1. */
  matchings: number[][];
}

export interface Period {
  /** In whole channels. */
  demand: number[][];
  /** The index of the schedule in force. */
  schedule: number;
  demanded: number;
  /** Demanded channels that the schedule does not give. */
  unmet: number;
}

/** Exported with these keys in snake_case: all that is needed to check it. */
export interface WaferPlan {
  format: 'waveloom-wafer';
  version: 1;
  chips: string[];
  options: WaferOptions;
  periods: Period[];
  schedules: Schedule[];
}
