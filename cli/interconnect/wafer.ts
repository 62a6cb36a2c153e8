import { largestSum } from '../../engine/wafer/allocate.ts';
import type { WaferOptions } from '../../engine/wafer/model.ts';
import { checkOutputs, readBytes, writeAtomically } from '../../engine/workspace/files.ts';
import { interconnectJobs } from '../../engine/workspace/jobs/interconnect.ts';
import { capped, counted, finish, printWarnings, rounded, table } from '../output.ts';
import { withProgress } from '../progress.ts';

export interface WaferFlags extends WaferOptions {
  output?: string;
  csv?: string;
  json?: boolean;
}

export async function wafer(paths: string[], { output, csv, json, ...options }: WaferFlags): Promise<void> {
  checkOutputs([output, csv], paths);
  const files = paths.map((fileName) => ({ bytes: readBytes(fileName), fileName }));
  const { demand, warnings } = await interconnectJobs.readDemand({ files }, {}, () => {});
  printWarnings(warnings);
  const { plan, faults } = await withProgress((report) => interconnectJobs.wafer({ demand }, options, report));
  if (output) writeAtomically(output, await interconnectJobs.exportScheduleJson({ plan }, {}, () => {}));
  if (csv) writeAtomically(csv, await interconnectJobs.exportScheduleCsv({ plan }, {}, () => {}));

  const { chips, periods, schedules } = plan;
  const demanded = periods.reduce((sum, period) => sum + period.demanded, 0);
  const unmet = periods.reduce((sum, period) => sum + period.unmet, 0);
  const figures = {
    legal: faults.length === 0,
    chips: chips.length,
    channels: options.switches * options.wavelengths,
    max_degree: Math.max(...schedules.map(({ allocation }) => largestSum(allocation))),
    colours: Math.max(...schedules.map(({ matchings }) => matchings.length)),
    periods: periods.length,
    schedules: schedules.length,
    demanded_channels: demanded,
    unmet_channels: unmet,
    served: rounded(demanded ? 1 - unmet / demanded : 1, 4),
  };
  const replay = periods.map((period, index) => {
    const made = schedules[period.schedule].period;
    return [index + 1, made === index ? 'new' : `kept from ${made + 1}`, period.demanded, period.unmet];
  });
  const written = [output, csv].filter(Boolean).join(', ');
  const rows = [
    ['Channels a chip', `${figures.channels} (${options.switches} × ${options.wavelengths})`],
    ['Colours', `${figures.colours}, for a largest degree of ${figures.max_degree}`],
    ['Demand served', `${demanded - unmet} of ${counted(demanded, 'channel')} (${(100 * figures.served).toFixed(1)}%)`],
    ['Schedules', `${schedules.length} in ${counted(periods.length, 'period')}`],
    ...(written ? [['Wrote', written]] : []),
  ];
  printWarnings(faults);
  const lines = (): string[] => [
    `${chips.length} chips: ${figures.legal ? 'legal' : 'NOT LEGAL'}`,
    ...table(rows).map((line) => `  ${line}`),
    ...(periods.length > 1 ? ['', ...capped(table([['Period', 'Schedule', 'Demanded', 'Unmet'], ...replay]), 41)] : []),
  ];
  finish({ json, clean: figures.legal, figures, lines });
}
