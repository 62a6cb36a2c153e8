import type { Design } from '../../design/model.ts';
import { generateDesign } from '../../generate/generate.ts';
import type { GenerateOptions, GenerateRequest } from '../../generate/options.ts';
import type { PlaceOptions, PlaceResult } from '../../place/options.ts';
import { placeDesign } from '../../place/placer.ts';
import { routeDesign } from '../../route/router.ts';
import { runOnThreads } from '../threads/attempts.ts';
import type { Job } from './job.ts';

export type GenerateJob = Job<GenerateRequest, GenerateOptions, Design>;

/** Streams `Progress.devices` as the placement converges. */
export type PlaceJob = Job<Design, PlaceOptions, PlaceResult>;

const generate: GenerateJob = async (request, options) => generateDesign(request, options);

/** Trial routes are not streamed: most belong to placements that are thrown away. */
const place: PlaceJob = (design, options, report) => {
  const { seed, threads } = options;
  return placeDesign(design, options, report, (placed, how) =>
    routeDesign(
      placed,
      { ...how, seed },
      ({ stage, done, total }) => report({ stage, done, total }),
      runOnThreads(threads),
    ),
  );
};

export const placementJobs = { generate, place };
