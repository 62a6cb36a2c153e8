/** Splits CSV into cells, and reads numbers, in the dialects that spreadsheets save. */
import { InputError } from '../../design/errors.ts';
import { decodeText } from '../text/decode.ts';

export interface CsvRecord {
  line: number;
  cells: string[];
}

export interface CsvFile {
  fileName: string;
  delimiter: string;
  /** Whether its letters are a guess. Digits and marks are the same in every code page. */
  guessed: boolean;
  /** Without empty rows, comments, or columns that are empty throughout. */
  records: CsvRecord[];
}

const MAX_CSV_BYTES = 32 * 2 ** 20;
const SAMPLED_LINES = 400;

/** A comma comes late, since it may be a decimal mark between any of the others. */
function delimiterOf(text: string): string {
  const lines = text
    .replace(/"[^"]*"/g, '0')
    .split('\n', SAMPLED_LINES)
    .filter((line) => /\d/.test(line));
  const usual = (mark: string): boolean => 2 * lines.filter((line) => line.includes(mark)).length > lines.length;
  return ['\t', ';', '|', ','].find(usual) ?? ' ';
}

function split(text: string, delimiter: string, fileName: string): CsvRecord[] {
  const pad = delimiter === ' ' ? '' : ' *';
  const cell = new RegExp(`${pad}"([^"]*(?:""[^"]*)*)"${pad}|[^\\n${delimiter}]*`, 'y');
  const records: CsvRecord[] = [{ line: 1, cells: [] }];
  let line = 1;
  for (let at = 0; at <= text.length; at = cell.lastIndex + 1) {
    cell.lastIndex = at;
    const [whole, quoted] = cell.exec(text) ?? [''];
    const next = text[cell.lastIndex] ?? '\n';
    if (next !== '\n' && next !== delimiter) {
      throw new InputError(`${fileName}:${line}: Text follows a closing quote. Put the whole cell in quotes.`);
    }
    if (quoted) line += quoted.split('\n').length - 1;
    if (whole || delimiter !== ' ')
      records[records.length - 1].cells.push((quoted?.replaceAll('""', '"') ?? whole).trim());
    if (next === '\n') records.push({ line: ++line, cells: [] });
  }
  return records;
}

/** Excel's plain "CSV" is in the system's code page, which the file does not name. We take it for the Western one. */
function inCodePage(bytes: Uint8Array | string): string | undefined {
  if (typeof bytes === 'string' || bytes.includes(0)) return undefined;
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return undefined;
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export function readCsv(bytes: Uint8Array | string, fileName: string): CsvFile {
  if (bytes.length > MAX_CSV_BYTES) {
    throw new InputError(`${fileName} is larger than the limit of ${MAX_CSV_BYTES / 2 ** 20} MB for a table.`);
  }
  const legacy = inCodePage(bytes);
  const whole = decodeText(legacy ?? bytes, fileName).replace(/^#.*$/gm, (line) =>
    /^#(\s|#|$)/.test(line) ? '' : line,
  );
  const declared = /^"?sep=([\t;|,])"?\n/i.exec(whole);
  const text = declared ? whole.slice(declared[0].length - 1) : whole;
  const delimiter = declared?.[1] ?? delimiterOf(text);
  const records = split(text, delimiter, fileName).filter(({ cells }) => cells.some(Boolean));
  const filled = new Set<number>();
  for (const { cells } of records) for (const [column, cell] of cells.entries()) if (cell) filled.add(column);
  const [first, last] = [...filled].reduce(([a, b], c) => [Math.min(a, c), Math.max(b, c)], [Infinity, 0]);
  for (const record of records) record.cells = record.cells.slice(first, last + 1);
  return { fileName, delimiter, guessed: legacy !== undefined, records };
}

const POINT_STYLE = /^[-+]?(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const COMMA_STYLE = /^[-+]?(?:(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i;

function bare(cell: string): string {
  return cell.replace('\u2212', '-').replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '');
}

export function isNumber(cell: string): boolean {
  const text = bare(cell);
  return POINT_STYLE.test(text) || COMMA_STYLE.test(text);
}

/** What reads the numbers of these records, all with one decimal mark. It refuses to guess at one such as 1,234. */
export function numberReader(
  { fileName, delimiter }: CsvFile,
  records: CsvRecord[],
): (cell: string, line: number) => number {
  let [point, comma] = [false, false];
  for (const { cells } of records) {
    for (const cell of cells) {
      const text = bare(cell);
      const [asPoint, asComma] = [POINT_STYLE.test(text), COMMA_STYLE.test(text)];
      point ||= asPoint && !asComma;
      comma ||= asComma && !asPoint;
    }
  }
  const usesComma = point === comma ? delimiter === ';' : comma;
  return (cell, line) => {
    const text = bare(cell);
    const fail = (why: string): never => {
      throw new InputError(`${fileName}:${line}: ${cell.slice(0, 40)} ${why}`);
    };
    if (!(usesComma ? COMMA_STYLE : POINT_STYLE).test(text))
      fail('has another decimal mark than the other numbers. Use one throughout.');
    if (point === comma && text.includes(usesComma ? '.' : ',')) {
      fail('could have a decimal mark or a thousands separator. Save the numbers without thousands separators.');
    }
    const value = Number(usesComma ? text.replaceAll('.', '').replace(',', '.') : text.replaceAll(',', ''));
    return Number.isFinite(value) ? value : fail('is too large.');
  };
}
