import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { Desktop, expectClean, ROOT } from './driver.ts';

test('a mesh is wired by clicks, routed round a dead coupler, and exported; a crossbar switches', async () => {
  const file = (name: string) => test.info().outputPath(name);
  const app = await Desktop.launch(file('home'));
  const { page } = app;
  const verdict = page.getByTestId('mesh-verdict');
  const sinks = page.getByRole('region', { name: 'Sinks' }).getByRole('button');
  const clickPort = (port: number) => page.locator(`[data-port="${port}"] circle`).click({ force: true });
  await app.button('New project').click();
  await app.button('Programmable mesh').click();
  await app.field('Radius').fill('1');
  await app.button('Create').click();

  for (const port of [0, 9, 14, 0, 4, 19]) await clickPort(port);
  await expect(app.field('Sinks')).toHaveValue('19');
  await expect(app.field('When')).toHaveValue('');
  const method = page.getByRole('combobox', { name: 'Method' });
  await method.selectOption('Exact');
  await page.locator('[data-coupler="14"]').click();
  await app.menu('mesh.route');
  await expect(verdict).toHaveText('Routed and simulated');
  await expect(page.getByText('None is below')).toBeVisible();
  await expect(sinks).toHaveCount(3);
  await expect(page.locator('.coupler.split')).toHaveCount(1);
  await app.save('mesh.export-csv', file('settings.csv'));
  expect(readFileSync(file('settings.csv'), 'utf8')).toContain(',14,dead,');

  await method.selectOption('Connection');
  await clickPort(4);
  await app.type('Length', '2');
  await app.menu('mesh.route');
  await expect(page.getByRole('region', { name: '1 conflict' })).toContainText('Net n1 cannot go');
  await expect(page.locator('.conflict')).toHaveCount(1);

  await app.menu('mesh.lay-out');
  await app.verdict('Clean');
  await app.save('export.gds', file('mesh.gds'));
  await app.save('export.yaml', file('mesh.yml'));
  expectClean(file('mesh.yml'), file('mesh.gds'));

  await app.answerDialogs(join(ROOT, 'projects/meshes/crossbar_4.yml'));
  await app.menu('file.open');
  await expect(page.getByRole('region', { name: '16 nets' })).toBeVisible();
  await app.menu('mesh.route');
  await expect(sinks.filter({ hasText: 'in0>out1' })).toHaveCount(1);
  await app.button('s1_1').click();
  await expect(sinks.filter({ hasText: 'in2>out1' })).toHaveCount(1);
  await app.quit();
});
