import { expect, test } from 'vitest';
import { exportFormats } from '../../../src/schemas/export-options.ts';
import { exportedWith } from '../../support/exporting.ts';
import { imported } from '../../support/importing.ts';
import { village, withCells } from '../../support/networks.ts';

const baseline = withCells(village(), ({ id }) => ({
  extras: {
    CellId: `${id}`,
    RncId: '1',
    WBTS: '1',
    WCEL: `${id}`,
    DN: `MeContext=R,ManagedElement=1,RncFunction=1,UtranCell=${id}`,
  },
}));
const edits = { S1B: { cpichDbm: 37, tiltDeg: 14 } };
const words = 'pilot 37 dBm is outside 26 to 36 dBm, and tilt 14° is outside 0 to 12°';

test.each(exportFormats)('%s flags a value outside its bounds', async (format) => {
  const { said, content } = await exportedWith(baseline, edits, format, { snapshots: 0, layer: 'traffic' });
  expect(said).toContain(`S1B (${words})`);
  if (['csv', 'geojson', 'kml', 'html'].includes(format)) expect(content).toContain(words);
});

test('a table has the column only when it is needed, and an import leaves it out', async () => {
  expect((await exportedWith(baseline, {}, 'csv')).content).not.toContain('outOfBounds');
  const { cells } = await imported((await exportedWith(baseline, edits, 'csv')).content);
  expect(cells[1]).toMatchObject({ cpichDbm: 37 });
  expect(cells[1].extras).not.toHaveProperty('outOfBounds');
});
