/** Our files name their keys in snake_case, and our code in camelCase. No key may be a user's text. */
import { isMapping } from '../yaml/values.ts';

export const snakeCase = (key: string): string => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

export const camelCase = (key: string): string => key.replace(/_[a-z]/g, ([, letter]) => letter.toUpperCase());

/** A copy with every key renamed, at any depth. */
export function withKeys(value: unknown, rename: (key: string) => string): unknown {
  if (Array.isArray(value)) return value.map((item) => withKeys(item, rename));
  if (!isMapping(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [rename(key), withKeys(item, rename)]));
}
