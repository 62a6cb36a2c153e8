/** WDM planning on a chip and on a wafer. Every verdict is a verifier's, on the plan as it is exported. */
import type { Design } from '../../design/model.ts';
import type { IspdOptions } from '../../formats/nets/ispd.ts';
import type { Chip, Temperature } from '../../formats/nets/model.ts';
import { MAX_TEXT_BYTES } from '../../formats/text/decode.ts';
import type { InterconnectOptions, Plan } from '../../interconnect/model.ts';
import type { SampleName } from '../../interconnect/sample.ts';
import type { Scene } from '../../interconnect/scene.ts';
import { DEFAULT_WAFER_OPTIONS, type Demand, type WaferOptions, type WaferPlan } from '../../wafer/model.ts';
import type { DemandRequest } from '../../wafer/sample.ts';
import { unzipped } from '../files.ts';
import type { GivenFile, Job } from './job.ts';

export interface Verified<Made> {
  plan: Made;
  faults: string[];
}

interface InterconnectJobs {
  interconnect: Job<{ chip: Chip }, Partial<InterconnectOptions>, Verified<Plan> & { scene: Scene }>;
  interconnectScene: Job<{ plan: Plan }, object, Scene>;
  interconnectDesign: Job<{ plan: Plan }, object, Design>;
  readChip: Job<GivenFile, IspdOptions, { chip: Chip; warnings: string[] }>;
  readTemperature: Job<GivenFile, object, Temperature>;
  sampleChip: Job<{ name: SampleName; seed?: number }, object, Chip>;
  exportPlanJson: Job<{ plan: Plan }, object, string>;
  exportPlanCsv: Job<{ plan: Plan }, object, string>;
  exportPlanSvg: Job<{ plan: Plan }, object, string>;
  wafer: Job<{ demand: Demand }, Partial<WaferOptions>, Verified<WaferPlan>>;
  readDemand: Job<{ files: GivenFile[] }, object, { demand: Demand; warnings: string[] }>;
  sampleDemand: Job<DemandRequest, object, Demand>;
  waferDefaults: Job<object, object, WaferOptions>;
  exportScheduleJson: Job<{ plan: WaferPlan }, object, string>;
  exportScheduleCsv: Job<{ plan: WaferPlan }, object, string>;
}

export const interconnectJobs: InterconnectJobs = {
  interconnect: async ({ chip }, options, report) => {
    const plan = await (await import('../../interconnect/plan.ts')).planInterconnect(chip, options, report);
    const { readPlanJson, writePlanJson } = await import('../../interconnect/files.ts');
    const faults = (await import('../../interconnect/verify/verify.ts')).verifyPlan(readPlanJson(writePlanJson(plan)));
    return { plan, faults, scene: await interconnectJobs.interconnectScene({ plan }, {}, report) };
  },
  interconnectScene: async ({ plan }) => (await import('../../interconnect/scene.ts')).buildScene(plan),
  interconnectDesign: async ({ plan }) => (await import('../../interconnect/design/design.ts')).planDesign(plan),
  readChip: async ({ bytes, fileName }, options) =>
    (await import('../../interconnect/files.ts')).readChip(
      await unzipped(bytes, fileName, MAX_TEXT_BYTES),
      fileName,
      options,
    ),
  readTemperature: async ({ bytes, fileName }) =>
    (await import('../../interconnect/files.ts')).readTemperature(bytes, fileName),
  sampleChip: async ({ name, seed }) => (await import('../../interconnect/sample.ts')).sampleChip(name, seed),
  exportPlanJson: async ({ plan }) => (await import('../../interconnect/files.ts')).writePlanJson(plan),
  exportPlanCsv: async ({ plan }) => (await import('../../interconnect/files.ts')).writePlanCsv(plan),
  exportPlanSvg: async ({ plan }) => (await import('../../interconnect/picture.ts')).writePlanSvg(plan),
  wafer: async ({ demand }, options, report) => {
    const plan = (await import('../../wafer/plan.ts')).planWafer(demand, options, report);
    return { plan, faults: (await import('../../wafer/verify.ts')).verifyWafer(plan) };
  },
  readDemand: async ({ files }) => (await import('../../wafer/files.ts')).readDemand(files),
  sampleDemand: async (request) => (await import('../../wafer/sample.ts')).sampleDemand(request),
  waferDefaults: async () => DEFAULT_WAFER_OPTIONS,
  exportScheduleJson: async ({ plan }) => (await import('../../wafer/files.ts')).writeScheduleJson(plan),
  exportScheduleCsv: async ({ plan }) => (await import('../../wafer/files.ts')).writeScheduleCsv(plan),
};
