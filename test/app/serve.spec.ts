import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { CHROMIUM, CHROMIUM_FLAGS, CLI, Driver, expectClean, ROOT } from './driver.ts';

test.use({ launchOptions: { executablePath: CHROMIUM, args: CHROMIUM_FLAGS }, viewport: { width: 1280, height: 800 } });

test('a browser takes a dropped design, routes it and exports it through serve', async ({ page }) => {
  const folder = test.info().outputPath('work');
  mkdirSync(folder, { recursive: true });
  const env = { ...process.env, WAVELOOM_HOME: test.info().outputPath('home') };
  const server = spawn(process.execPath, [CLI, 'serve', '--json'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const app = new Driver(page);
    const { url, port } = JSON.parse(String(await once(server.stdout, 'data')));
    expect(url).toContain(`127.0.0.1:${port}/`);
    await page.goto(url);
    await app.button('New project').waitFor();
    const design = join(ROOT, 'projects/ring_bank_4.yml');
    const drop = async (text: string) => {
      const dataTransfer = await page.evaluateHandle((content) => {
        const carried = new DataTransfer();
        carried.items.add(new File([content], 'rings.yml'));
        return carried;
      }, text);
      await page.dispatchEvent('body', 'drop', { dataTransfer });
    };
    await drop('nets: [');
    await expect(page.getByRole('alert')).toContainText(/Opening failed\s*rings\.yml/);
    await drop(readFileSync(join(ROOT, 'projects/floorplans/six_cores.yml'), 'utf8'));
    await expect(app.button('Node host')).toBeVisible();
    await drop(readFileSync(design, 'utf8'));
    await app.button('Route').click();
    await app.verdict('Clean');

    await page.reload();
    await app.verdict('Clean');
    await app.button('File').click();
    await page.getByRole('menuitem', { name: 'Export GDS' }).click();
    await app.button('Save').click();
    await expect(page.getByRole('status').filter({ hasText: 'Exported GDS' })).toBeVisible();
    expectClean(design, join(folder, 'rings.gds'));
    expect(app.errors).toEqual([]);
  } finally {
    server.kill();
  }
  await expect(page.getByText('Disconnected')).toBeVisible();
});
