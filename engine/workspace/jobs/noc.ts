/** Networks-on-chip. The optimiser is loaded only when it is wanted. */
import { checkMask } from '../../analysis/check.ts';
import type { LossOptions, SignalLoss } from '../../analysis/loss.ts';
import type { Design } from '../../design/model.ts';
import { readDesignYaml } from '../../formats/design-yaml/read.ts';
import type { Floorplan, Laser } from '../../formats/floorplan/model.ts';
import { readFloorplan } from '../../formats/floorplan/read.ts';
import { writeFloorplan } from '../../formats/floorplan/write.ts';
import { buildMask } from '../../formats/mask/build.ts';
import { MAX_TEXT_BYTES } from '../../formats/text/decode.ts';
import type { NetworkFigures, NocOptions, NocResult } from '../../noc/options.ts';
import type { Workshop } from '../../noc/polish.ts';
import { type SampleRequest, sampleFloorplan } from '../../noc/sample.ts';
import { routeDesign } from '../../route/router.ts';
import { unzipped } from '../files.ts';
import { runOnThreads } from '../threads/attempts.ts';
import type { GivenFile, Job } from './job.ts';
import { type Analysis, layoutJobs } from './layout.ts';

interface NocJobs {
  noc: Job<{ floorplan: Floorplan }, NocOptions & LossOptions & { gds?: boolean }, NocResult & Analysis>;
  networkFigures: Job<{ design: Design; signals: SignalLoss[]; laser: Laser }, object, NetworkFigures>;
  sampleFloorplan: Job<SampleRequest, object, Floorplan>;
  readFloorplan: Job<GivenFile, object, Floorplan>;
  writeFloorplan: Job<{ floorplan: Floorplan }, object, string>;
  /** A design whose signals all arrive. */
  readTopology: Job<GivenFile, object, Design>;
}

const workshop: Workshop = {
  route: (design, options) => routeDesign(design, options, () => {}, runOnThreads()),
  passes: (design, layout) => checkMask(design, buildMask(design, layout).library).violations.length === 0,
};

export const nocJobs: NocJobs = {
  noc: async ({ floorplan }, options, report) => {
    const { synthesiseNetwork } = await import('../../noc/synthesise.ts');
    const result = await synthesiseNetwork(floorplan, options, workshop, report);
    return { ...result, ...(await layoutJobs.analyse(result, options, report)) };
  },
  networkFigures: async ({ design, signals, laser }) =>
    (await import('../../noc/figures.ts')).networkFigures(design, signals, laser),
  sampleFloorplan: async (request) => sampleFloorplan(request),
  readFloorplan: async ({ bytes, fileName }) =>
    readFloorplan(await unzipped(bytes, fileName, MAX_TEXT_BYTES), fileName),
  writeFloorplan: async ({ floorplan }) => writeFloorplan(floorplan),
  readTopology: async ({ bytes, fileName }) =>
    (await import('../../noc/topology.ts')).readWiring(readDesignYaml(bytes, fileName).design).design,
};
