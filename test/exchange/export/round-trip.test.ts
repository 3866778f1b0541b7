import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { composeExport } from '../../../src/exchange/export/exporter.ts';
import { createCell, emptyNetwork } from '../../../src/network/defaults.ts';
import { fileOf, imported } from '../../support/importing.ts';

const pieces = [
  '=',
  '+',
  '-',
  '@',
  "'",
  '"',
  ',',
  ';',
  '|',
  '<',
  '>',
  '&',
  ' ',
  'a',
  'É',
  '0',
  '07',
  '1.50',
  '北',
  '😀',
  '_x0041_',
  '#',
  'NA',
  ']]>',
];
const text = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 })
  .map((parts) => parts.join('').trim())
  .filter(Boolean);
const between = (min, max, scale = 100) =>
  fc.integer({ min: min * scale, max: max * scale }).map((value) => value / scale);
const tuning = {
  cpichDbm: between(5, 40),
  tiltDeg: between(-10, 20),
  enabled: fc.boolean(),
  azimuthDeg: fc.option(between(0, 360)),
};
const cell = fc.record({
  ...tuning,
  name: text,
  heightM: between(1, 300),
  beamwidthDeg: between(1, 360),
  maxPowerDbm: between(40, 50),
  locked: fc.boolean(),
  tma: fc.boolean(),
  extras: fc.dictionary(fc.oneof(text, fc.constantFrom('site', 'Azimuth', 'name', 'fill', 'extra:x', 'UARFCN')), text, {
    maxKeys: 3,
    noNullPrototype: true,
  }),
  was: fc.oneof(fc.constant({}), fc.record(tuning)),
});
const site = fc.record({
  name: text,
  lat: between(1, 80, 1e6),
  lon: between(-180, 180, 1e6),
  cells: fc.array(cell, { minLength: 1, maxLength: 3 }),
});

const planPair = fc
  .uniqueArray(site, { minLength: 1, maxLength: 4, selector: ({ name }) => name })
  .filter(
    (sites) =>
      new Set(sites.flatMap(({ cells }) => cells.map(({ name }) => name))).size ===
      sites.flatMap(({ cells }) => cells).length,
  )
  .map((sites) => {
    const [network, baseline] = [false, true].map((isOld) => {
      let id = 0;
      const cellOf = ({ was, ...fields }) => createCell({ id: ++id, ...fields, ...(isOld && was) });
      return {
        ...emptyNetwork('Test'),
        sites: sites.map((each, index) => ({ ...each, id: index + 1, cells: each.cells.map(cellOf) })),
      };
    });
    return { network, baseline };
  });

test.each(['csv', 'xlsx', 'geojson', 'kml'])(
  'a plan and its baseline come back whole from %s, in any order of rows',
  async (format) => {
    await fc.assert(
      fc.asyncProperty(planPair, fc.shuffledSubarray([1, 2, 3, 4, 5, 6]), async (scenario, order) => {
        const { content } = await composeExport({ scenario, format, order });
        const { network, baseline, skipped, refusal } = await imported(fileOf(content, `plan.${format}`));
        expect({ network, baseline, skipped, refusal }).toEqual({ ...scenario, skipped: [], refusal: undefined });
      }),
      { seed: 5, numRuns: 150 },
    );
  },
);
