import type { ReportProgress } from '../../design/progress.ts';

/** `fileName` is for messages, and names what has no name of its own. */
export interface GivenFile {
  bytes: Uint8Array;
  fileName: string;
}

/**
 * One unit of engine work, run alike by the CLI and the app. Input, options and result are plain data; the
 * work is bounded; and the same seed gives the same result on any number of threads.
 */
export type Job<Input, Options, Result> = (input: Input, options: Options, report: ReportProgress) => Promise<Result>;
