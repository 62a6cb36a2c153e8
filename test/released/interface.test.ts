import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadSqlite } from '../../engine/workspace/project/sqlite.ts';
import { sandbox } from '../cli/sandbox.ts';
import { commandFacts, packageFacts, runFacts, serveFacts } from './interface.ts';
import { copySamples, RELEASES, samplePath } from './samples.ts';

beforeAll(async () => void (await loadSqlite()));

/** Demands go the other way: what was released may come to need less, but never more. */
function expectKept(released: string[], now: string[]) {
  expect(released.length).toBeGreaterThan(0);
  const lost = released.filter((fact) => !fact.includes(' needs ') && !now.includes(fact));
  const demanded = now.filter((fact) => !released.includes(fact) && released.includes(fact.split(' needs ')[0]));
  expect({ lost, demanded }).toEqual({ lost: [], demanded: [] });
}

describe.each(RELEASES)('a program written against %s still finds', (release) => {
  const released = JSON.parse(readFileSync(samplePath(release, 'interface.json'), 'utf8'));
  const samples = () => {
    const folder = sandbox().path('');
    copySamples(release, folder);
    return folder;
  };

  test('every command, flag, choice and default', () => expectKept(released.commands, commandFacts()));

  test.each(Object.keys(released.runs))('the exit code and keys of %s', (line) =>
    expectKept(released.runs[line], runFacts(line, samples())),
  );

  test("the package's exports, options and results", async () =>
    expectKept(released.package, await packageFacts(samples())));

  test('the requests of serve', () => expectKept(released.serve, serveFacts()));
});
