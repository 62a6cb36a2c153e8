/** The --report file: a command's figures, and the detail behind them. */
import { InputError } from '../../engine/design/errors.ts';
import { snakeCase } from '../../engine/formats/json/keys.ts';
import { decodeText } from '../../engine/formats/text/decode.ts';
import { isMapping } from '../../engine/formats/yaml/values.ts';
import { rounded } from '../output.ts';

const FORMAT = 'waveloom-report';
const VERSION = 1;

/** What `route` and `check` both report, and `compare` ranks by. */
export interface Figures {
  design: string;
  clean: boolean;
  il_max_db: number;
  violations: number;
  unrouted: number;
  crossings: number;
  length_um: number;
  total_loss_db: number;
  effort?: string;
  bends?: string;
  seed?: number;
  seconds?: number;
}

const REQUIRED_NUMBERS = ['il_max_db', 'violations', 'unrouted', 'crossings', 'length_um', 'total_loss_db'];

/** The engine's records, with keys in the style of the figures and numbers to a sensible length. */
function inReportStyle(value: unknown): unknown {
  if (typeof value === 'number') return rounded(value, 6);
  if (Array.isArray(value)) return value.map(inReportStyle);
  if (!isMapping(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [snakeCase(key), inReportStyle(item)]));
}

export function writeReport(figures: Figures, details: object): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...figures, details: inReportStyle(details) }, null, 1)}\n`;
}

export function readReport(bytes: Uint8Array, fileName: string): Figures {
  const text = decodeText(bytes, fileName);
  let report: unknown;
  try {
    report = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${fileName} is not valid JSON: ${(error as Error).message}.`);
  }
  if (!isMapping(report) || report.format !== FORMAT) {
    throw new InputError(`${fileName} is not a report. Make one with \`waveloom route --report\`.`);
  }
  if (Number(report.version) > VERSION)
    throw new InputError(`${fileName} comes from a newer Waveloom. Update to read it.`);
  const { format: _format, version: _version, details: _details, ...figures } = report;
  const bad =
    typeof figures.clean !== 'boolean' ? 'clean' : REQUIRED_NUMBERS.find((key) => !Number.isFinite(figures[key]));
  if (bad) throw new InputError(`${fileName} is damaged: ${bad} is missing or of the wrong kind.`);
  return figures as unknown as Figures;
}
