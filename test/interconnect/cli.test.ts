import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { FIGURES } from '../../engine/formats/nets/model.ts';
import { readPlanJson } from '../../engine/interconnect/files.ts';
import { verifyPlan } from '../../engine/interconnect/verify/verify.ts';
import { verifyWafer } from '../../engine/wafer/verify.ts';
import { sandbox } from '../cli/sandbox.ts';

test('interconnect writes a plan that verifies, and its figures', () => {
  const { waveloom, read, list } = sandbox({ 'd.yml': 'channels: 16' });
  const nets = resolve('projects/interconnect/buses.yml');
  const flags = '--method operon --selection ilp --devices d.yml -o p.json --csv p.csv --svg p.svg --json';
  const { status, stdout } = waveloom('interconnect', nets, ...flags.split(' '));
  const plan = JSON.parse(read('p.json').toString());
  expect([status, verifyPlan(readPlanJson(read('p.json').toString())), list()]).toEqual([
    0,
    [],
    ['d.yml', 'p.csv', 'p.json', 'p.svg'],
  ]);
  expect(plan).toMatchObject({
    format: 'waveloom-interconnect',
    version: 1,
    chip: { devices: { channels: 16, max_loss_db: 8 } },
  });
  expect(Object.keys(plan.chip.devices)).toEqual(Object.values(FIGURES).map(([key]) => key));
  expect(JSON.parse(stdout)).toMatchObject({
    legal: true,
    optimal: true,
    power_mw: expect.closeTo(plan.power.total_mw, 3),
    electrical_mw: { copper: expect.closeTo(plan.power.electrical_mw.copper, 3) },
  });
  expect(waveloom('interconnect')).toMatchObject({ status: 2, stderr: expect.stringContaining('--synthetic') });
});

test('wafer replays several files, and refuses too few channels', () => {
  const { waveloom, read } = sandbox({ 'a.csv': '0;1,5;2\n3;0;4\n5;6;0', 'b.csv': '0,9,2\n3,0,4\n5,6,0' });
  const { status, stdout } = waveloom(...'wafer a.csv b.csv --switches 3 --wavelengths 4 -o p.json --json'.split(' '));
  expect([status, verifyWafer(JSON.parse(read('p.json').toString()))]).toEqual([0, []]);
  expect(JSON.parse(stdout)).toMatchObject({ periods: 2, schedules: 2, colours: 12 });
  const refused = waveloom(...'wafer a.csv --switches 1 --wavelengths 1'.split(' '));
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('Too few channels') });
});
