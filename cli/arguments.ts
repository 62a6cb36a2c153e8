/** Options that several commands share. */
import { InvalidArgumentError, Option } from 'commander';
import { EFFORTS } from '../engine/route/options.ts';

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text: string): number => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function decimal(min: number, max: number): (text: string) => number {
  return (text: string): number => {
    const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a number from ${min} to ${max}, with a point for decimals.`);
  };
}

export const DESIGN_HELP = 'a design file (.yml), a gdsfactory netlist or a project (.waveloom)';

export function effortOption(description: string = 'how long to look for a lower loss'): Option {
  return new Option('--effort <level>', description).choices(EFFORTS).default('default');
}

export function jsonOption(): Option {
  return new Option('--json', 'print one JSON object of figures');
}

export function seedOption(): Option {
  return new Option('--seed <n>', 'the same seed gives the same result')
    .argParser(wholeNumber(0, 2 ** 32 - 1))
    .default(1);
}

export function threadsOption(): Option {
  const description = 'at most this many (default: one a core); the result is the same on any number';
  return new Option('--threads <n>', description).argParser(wholeNumber(1, 256));
}
