import { expect, test } from 'vitest';
import { sandbox } from '../cli/sandbox.ts';
import { parse, truthTable } from './support.ts';

test('typed expressions become a design, a mask that checks clean, and BLIF', () => {
  const { waveloom, read } = sandbox();
  const files = ['-o', 'd.yml', '--gds', 'd.gds', '--blif', 'd.blif'];
  const figures = JSON.parse(waveloom('logic', 'y = a & b | c', ...files, '--effort', 'fast', '--json').stdout);
  expect(figures).toMatchObject({ legal: true, clean: true, method: 'bdd', layout: { clean: true } });
  expect(figures.layout.laser_power_uw).toBeGreaterThan(figures.laser_power_uw);
  expect(truthTable(parse(read('d.blif').toString()))).toEqual(['00011111']);
  expect(read('d.yml').toString()).toMatch(/crosses_on: c/);
  expect(waveloom('check', 'd.yml', 'd.gds').status).toBe(0);
});

test('all methods are shown side by side, and one that does not apply says why', () => {
  const { stdout, status } = sandbox().waveloom('logic', 'a & b & c & d & e & f1', '--method', 'all');
  expect(status).toBe(0);
  expect(stdout).toMatch(/bdd +6 +0 +0 +1 +38.1 µW +6 ps +right/);
  expect(stdout).toMatch(/crossbar: Output f needs more than 5/);
});

test('a missed budget exits with 1, and a sequential circuit with 2 and no file', () => {
  const { waveloom, list } = sandbox({ 'flop.blif': '.inputs d\n.outputs q\n.latch d q\n' });
  expect(waveloom('logic', 'a & b', '--method', 'multistage', '--power-budget', '0.001').status).toBe(1);
  const refused = waveloom('logic', 'flop.blif', '-o', 'd.yml');
  expect([refused.status, list()]).toEqual([2, ['flop.blif']]);
  expect(refused.stderr).toMatch(/^error: flop.blif, line 3: .*sequential/);
});

test('switched connections are written as a program that the mesh command routes', () => {
  const { waveloom } = sandbox();
  const swap = 'x = s ? a : b; y = s ? b : a';
  expect(waveloom('logic', swap, '--parameters', 's', '--switched', 'p.yml').status).toBe(0);
  expect(waveloom('mesh', 'p.yml').status).toBe(0);
});
