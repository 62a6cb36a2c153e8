import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { Desktop, expectClean, ROOT } from './driver.ts';

test('a floorplan is opened, edited, optimised, inspected and exported clean', async () => {
  const file = (name: string) => test.info().outputPath(name);
  const app = await Desktop.launch(file('home'));
  const { page } = app;
  await app.answerDialogs(join(ROOT, 'projects/floorplans/six_cores.yml'));
  await app.menu('file.open');

  await app.button('Node host').locator('rect').hover();
  await page.mouse.down();
  await app.button('Node core0').hover({ position: { x: 0, y: -60 }, force: true });
  await page.mouse.up();
  await expect(app.field('Name')).toHaveValue('host');
  expect(Number(await app.field('Centre x').inputValue())).toBeGreaterThan(2000);

  await page.getByRole('combobox', { name: 'Topology' }).selectOption('Light');
  await app.command('Optimise at fast effort');
  await app.button('Optimise').click();
  await expect(page.getByTestId('noc-verdict')).toHaveText('Light, clean', { timeout: 120_000 });
  await expect(page.getByRole('region', { name: '61 signals' }).getByRole('button')).toHaveCount(61);
  await expect(page.getByRole('region', { name: 'Cost' })).toContainText('Laser power');

  const cell = app.button('core3 to memory1');
  await cell.click();
  const colour = await cell.evaluate((button) => button.style.getPropertyValue('--wavelength'));
  await expect(page.getByTestId('lit-signal')).toHaveAttribute('stroke', colour);

  await app.type('Ring drop', '0.7');
  await expect(page.getByText('The floorplan has changed')).toBeVisible();
  await app.menu('edit.undo');
  await expect(page.getByText('The floorplan has changed')).toBeHidden();

  await app.button('Layout').click();
  await app.verdict('Clean');
  await app.save('export.gds', file('network.gds'));
  await app.save('export.yaml', file('network.yml'));
  expectClean(file('network.yml'), file('network.gds'));
  await app.quit();
});
