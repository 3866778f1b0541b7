import fs from 'node:fs';
import { expect, test } from 'vitest';
import { writeScenario } from '../../src/exchange/formats/scenario.ts';
import { pilotplan } from '../support/command.ts';
import { scratch } from '../support/folders.ts';
import { honeycomb, patched, withCrowd } from '../support/planted.ts';

test('diagnose ranks the findings, tells one cell’s story, and refuses a cell that has none', async () => {
  const file = scratch()('crowded.json');
  const network = patched(withCrowd(honeycomb(), 0, 280, 90), { S19B: { enabled: false } });
  fs.writeFileSync(file, writeScenario(network, network));
  const [all, one, missing, off] = await Promise.all(
    [['--json'], ['--cell', 'S10A'], ['--cell', 'Nowhere'], ['--cell', 'S19B']].map((flags) =>
      pilotplan('diagnose', file, ...flags),
    ),
  );
  const { findings, cells } = JSON.parse(all.stdout);
  expect(findings[0]).toMatchObject({ cell: 'S10A', kind: 'overload', text: expect.stringContaining('S10A has') });
  expect(cells).toHaveLength(56);
  expect(cells[0]).toMatchObject({ name: 'S1A', users: expect.any(Number), neighbours: expect.any(Array) });
  expect(one.stdout).toMatch(/best server of \d+ users.*Handover legs.*Shared users.*1\. Overload\./s);
  expect(missing).toMatchObject({ code: 2, stderr: expect.stringContaining('There is no cell "Nowhere".') });
  expect(off).toMatchObject({ code: 2, stderr: expect.stringContaining('Cell "S19B" is switched off.') });
});
