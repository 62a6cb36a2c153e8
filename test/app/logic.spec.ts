import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { Desktop, expectClean, ROOT } from './driver.ts';

test('a function is opened, compared, toggled, edited and laid out clean', async () => {
  const file = (name: string) => test.info().outputPath(name);
  const app = await Desktop.launch(file('home'));
  const { page } = app;
  await app.answerDialogs(join(ROOT, 'projects/logic/full_adder.txt'));
  await app.menu('file.open');

  const output = (name: string) => page.getByRole('group', { name: 'Outputs' }).getByLabel(name, { exact: true });
  await expect(output('sum')).toHaveText('sum 0', { timeout: 60_000 });
  await expect(page.locator('.detector.on')).toHaveCount(0);
  await app.button('a').click();
  await app.button('b').click();
  for (const method of ['Virtual gates', 'WDM', 'Multi-stage', 'Crossbar', 'BDD']) {
    await app.button(method).click();
    await expect(output('sum')).toHaveText('sum 0');
    await expect(output('carry_out')).toHaveText('carry_out 1');
  }
  await expect(page.locator('.detector.on')).toHaveCount(1);

  await page.getByRole('textbox', { name: 'Function' }).fill('y = a &');
  await page.keyboard.press('Control+Enter');
  await expect(page.getByText('line 1: expected a name')).toBeVisible({ timeout: 60_000 });
  await app.menu('edit.undo');
  await expect(output('carry_out')).toHaveText('carry_out 1', { timeout: 60_000 });

  await app.save('logic.blif', file('adder.blif'));
  expect(readFileSync(file('adder.blif'), 'utf8')).toContain('.outputs sum carry_out');
  await app.button('Lay out').click();
  await expect(page.getByRole('region', { name: 'Mask' })).toContainText('Routed laser power', { timeout: 120_000 });
  await app.button('Show the mask').click();
  await app.verdict('Clean');
  await app.save('export.gds', file('adder.gds'));
  await app.save('export.yaml', file('adder.yml'));
  expectClean(file('adder.yml'), file('adder.gds'));
  await app.quit();
});
