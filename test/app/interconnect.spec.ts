import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { readPlanJson } from '../../engine/interconnect/files.ts';
import { verifyPlan } from '../../engine/interconnect/verify/verify.ts';
import { verifyWafer } from '../../engine/wafer/verify.ts';
import { Desktop, ROOT } from './driver.ts';

const PLANNING = { timeout: 90_000 };

test('a chip is planned, exported and laid out clean, and a wafer is scheduled', async () => {
  const file = (name: string) => test.info().outputPath(name);
  const exported = (name: string) => JSON.parse(readFileSync(file(name), 'utf8'));
  const app = await Desktop.launch(file('home'));
  const { page } = app;
  const open = async (example: string) => {
    await app.answerDialogs(join(ROOT, 'projects', example));
    await app.menu('file.open');
  };

  await open('interconnect/long_nets.yml');
  await app.type('Time limit', '5');
  await open('interconnect/temperature.csv');
  await app.button('Temperature map').click();
  await expect(app.field('Tuned for')).toHaveValue('55');
  await app.button('Plan').click();
  await expect(page.getByTestId('interconnect-verdict')).toHaveText('GLOW, verified', PLANNING);
  await app.save('interconnect.export-json', file('plan.json'));
  expect(verifyPlan(readPlanJson(readFileSync(file('plan.json'), 'utf8')))).toEqual([]);
  await expect(page.getByTestId('interconnect-power')).toContainText(exported('plan.json').power.total_mw.toFixed(1));
  await page.locator('.wdm-die .guide').first().click({ force: true });
  await expect(page.getByTestId('interconnect-caption')).toContainText(/nets?: n\d/);
  await app.button('Lay out and route').click();
  await app.verdict('Clean');

  await open('wafer/sixteen_chips.csv');
  await app.button('Wafer demand').click();
  await expect(page.getByTestId('wafer-verdict')).toHaveText('Verified', PLANNING);
  await expect(page.getByRole('region', { name: 'Replay' })).toContainText('2 schedules in 6 periods');
  await page.getByRole('img', { name: 'Allocation' }).hover({ position: { x: 3, y: 3 } });
  await expect(page.getByTestId('wafer-caption')).toContainText('A1 → A1');
  await app.type('Switches', '1');
  await app.type('Wavelengths', '8');
  await expect(page.getByText('Too few channels')).toBeVisible(PLANNING);
  await app.type('Switches', '5');
  await app.save('wafer.export-json', file('wafer.json'));
  expect(verifyWafer(exported('wafer.json'))).toEqual([]);
  expect(exported('wafer.json').schedules[0].matchings).toHaveLength(40);
  await app.quit();
});
