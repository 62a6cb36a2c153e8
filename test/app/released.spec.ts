import { expect, test } from '@playwright/test';
import { copySamples } from '../released/samples.ts';
import { Desktop } from './driver.ts';

test('each workspace shows what 0.1.0 saved in it', async () => {
  const file = (name: string) => test.info().outputPath(name);
  copySamples('0.1.0', file(''));
  // Named on the command line, and no design.
  const app = await Desktop.launch(file('home'), [file('floorplan.yml')]);
  const { page } = app;
  await expect(app.button('Node dram')).toBeVisible();
  for (const [name, shown, text] of [
    ['layout', page.getByTestId('verdict'), 'Clean'],
    ['network', page.getByTestId('noc-verdict'), 'GWOR, clean'],
    ['kit', page.getByTestId('verdict'), 'Clean'],
    ['mesh', page.getByTestId('mesh-verdict'), 'Routed and simulated'],
    ['logic', page.getByRole('region', { name: 'Mask' }), '163 µW'],
    ['interconnect', page.getByTestId('interconnect-verdict'), 'GLOW, verified'],
    ['wafer', page.getByTestId('wafer-verdict'), 'Verified'],
  ] as const) {
    await app.answerDialogs(file(`${name}.waveloom`));
    await app.menu('file.open');
    await expect(page).toHaveTitle(`${name} – Waveloom`);
    await expect(shown).toContainText(text);
  }
  await app.quit();
});
