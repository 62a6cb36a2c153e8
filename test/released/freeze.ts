/** Writes interface.json beside the samples of the version in package.json. See docs/development.md. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { commandFacts, packageFacts, runFacts, serveFacts } from './interface.ts';
import { copySamples, samplePath } from './samples.ts';

const LINES = [
  'route design.yml -o out.gds --report out.json --csv out.csv',
  'route netlist.pic.yml -o out.gds --place --effort fast',
  'route missing.yml -o out.gds',
  'check design.yml design.gds --report out.json',
  'check whole.yml design.gds --report out.json',
  'compare report.json',
  'place design.yml -o out.yml --effort fast',
  'generate benes --size 4 -o out.yml',
  'match design.yml -o out.gds',
  'arms corner --size 2 -o out.yml',
  'channel rows.txt -o bus.gds',
  'kit import background.gds -o out.yml',
  'kit show kit.yml',
  'kit export kit.yml -o out.gds',
  'convert netlist.pic.yml -o out.yml',
  'noc floorplan.yml -o out.yml --effort fast --matrix',
  'mesh mesh.yml -o out.json --csv out.csv',
  'logic function.txt -o out.yml --effort fast',
  'logic function.pla --method all',
  'logic function.blif --parameters carry_in',
  'interconnect nets.yml --temperature temperature.csv -o out.json --csv out.csv --gds out.gds',
  'interconnect nets.yml --method operon -o out.json --csv out.csv',
  'wafer demand.csv --switches 2 --wavelengths 4 -o out.json --csv out.csv',
  'project create design.yml -o out.waveloom',
  'project info layout.waveloom',
];

const folder = mkdtempSync(join(tmpdir(), 'waveloom-freeze-'));
try {
  copySamples(manifest.version, folder);
  const facts = {
    commands: commandFacts(),
    runs: Object.fromEntries(LINES.map((line) => [line, runFacts(line, folder)])),
    package: await packageFacts(folder),
    serve: serveFacts(),
  };
  // Never over an earlier one.
  writeFileSync(samplePath(manifest.version, 'interface.json'), `${JSON.stringify(facts, null, 1)}\n`, { flag: 'wx' });
} finally {
  rmSync(folder, { recursive: true });
}
