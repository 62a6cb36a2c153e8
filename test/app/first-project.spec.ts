import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { resolveDesign } from '../../engine/design/placed.ts';
import { readProject } from '../../engine/workspace/project/read.ts';
import { Desktop, expectClean } from './driver.ts';

test('a new user builds, routes, inspects and exports a circuit, and finds it again after quitting', async () => {
  const file = (name: string) => test.info().outputPath(name);
  const path = file('splitter.waveloom');
  let app = await Desktop.launch(file('home'));
  const stored = () => readProject(path);
  const pin = async (device: string, index: number) =>
    resolveDesign((await stored()).design).devices.filter((each) => each.device.name === device)[0].pins[index];

  await test.step('make a project', async () => {
    await app.button('New project').click();
    await app.field('Name').fill('splitter');
    await app.field('Die width').fill('260');
    await app.type('Die height', '200');
    await app.verdict('Not routed');
    await app.save('file.save-as', path);
    expect((await stored()).design.die).toEqual({ minX: 0, minY: 0, maxX: 260, maxY: 200 });
  });

  await test.step('place and connect four devices with the mouse', async () => {
    await app.button('Grating coupler').click();
    await app.page.keyboard.press('x');
    await app.click(35, 100);
    for (const [title, x, y] of [
      ['Y-branch', 110, 100],
      ['Grating coupler', 220, 150],
      ['Photodetector', 215, 50],
    ] as const) {
      await app.button(title).click();
      await app.click(x, y);
    }
    await app.verdict('Not routed');
    await app.drag(await pin('gc1', 0), await pin('y1', 0));
    // From far enough out that the Y-branch is only some 15 pixels long.
    for (let step = 0; step < 2; step++) await app.button('Zoom out').click();
    await app.drag(await pin('y1', 1), await pin('gc2', 0));
    await app.button('Zoom to fit').click();
    await app.drag(await pin('y1', 2), await pin('pd1', 0));
    await app.verdict('Not routed');
    const ends = (await stored()).design.nets.map(({ from, to }) => `${from.device} ${to.device}`);
    expect(ends).toEqual(['gc1 y1', 'y1 gc2', 'y1 pd1']);
  });

  await test.step('be warned before exporting an unclean layout', async () => {
    await app.menu('export.gds');
    await expect(app.page.getByRole('dialog')).toContainText('3 unrouted nets');
    await app.button('Cancel').click();
  });

  await app.button('Route').click();
  await app.verdict('Clean');
  const routed = await stored();

  await test.step('move a device, which reroutes only its net, and undo both at once', async () => {
    await app.drag({ x: 220, y: 150 }, { x: 215, y: 170 });
    await app.verdict('Clean');
    const routeOf = (documents: typeof routed, name: string) => documents.layout.routes.find(({ net }) => net === name);
    const moved = await stored();
    expect(moved.design.devices[2].at?.y).toBeGreaterThan((routed.design.devices[2].at?.y ?? 0) + 15);
    expect(routeOf(moved, 'n2')).not.toEqual(routeOf(routed, 'n2'));
    expect(['n1', 'n3'].map((net) => routeOf(moved, net))).toEqual(['n1', 'n3'].map((net) => routeOf(routed, net)));
    await app.page.keyboard.press('ControlOrMeta+Z');
    await expect.poll(stored).toEqual(routed);
    await app.verdict('Clean');
  });

  await test.step('inspect the worst path', async () => {
    await app.tab('Loss');
    await app.button(/^1 gc1 → gc2/).click();
    const steps = app.page.getByRole('region', { name: 'Loss along the path' }).locator('.step');
    await expect(steps).toHaveText(['gc1', 'n1', 'y1', 'n2', 'gc2']);
    const scale = await app.page.locator('.scale-bar').innerText();
    await steps.nth(2).click();
    await expect(app.page.locator('.scale-bar')).not.toHaveText(scale);
    await expect(app.page.getByTestId('il-max')).toHaveText(/^6\.3\d dB$/);
  });

  await test.step('export', async () => {
    for (const format of ['gds', 'yaml', 'svg', 'png', 'csv'])
      await app.save(`export.${format}`, file(`splitter.${format}`));
    expectClean(file('splitter.yaml'), file('splitter.gds'));
    expect(readFileSync(file('splitter.svg'), 'utf8')).toContain('<svg');
    expect(readFileSync(file('splitter.png')).toString('latin1', 1, 4)).toBe('PNG');
    expect(readFileSync(file('splitter.csv'), 'utf8')).toContain('n3');
  });

  await test.step('quit, reopen, and redo the move', async () => {
    await app.quit();
    app = await Desktop.launch(file('home'));
    await app.button(/^splitter/).click();
    await app.verdict('Clean');
    expect(await stored()).toEqual(routed);
    await app.button('Redo move').click();
    await expect.poll(async () => (await stored()).design.devices[2].at).not.toEqual(routed.design.devices[2].at);
    await app.verdict('Clean');
    await app.quit();
  });
});
