import { expect, test } from 'vitest';
import { offset } from '../../src/network/geo.ts';
import { hotSpot } from '../../src/network/traffic.ts';
import { preflight } from '../../src/optimize/preflight.ts';
import { defaultSettings } from '../../src/optimize/settings.ts';
import { origin, village, withCells } from '../support/networks.ts';

const farTraffic = {
  ...village(),
  traffic: [...village().traffic, { id: 3, name: 'Far', points: hotSpot(offset(origin, 30_000, 0), 100, 130) }],
};

test.each([
  ['a sound network', village(), {}, []],
  ['every cell locked', withCells(village(), () => ({ locked: true })), {}, [[true, /Every cell is locked/]]],
  [
    'a locked selection',
    withCells(village(), ({ id }) => ({ locked: id === 1 })),
    { onlyCellIds: [1] },
    [[true, /Every selected cell/]],
  ],
  [
    'a power out of bounds',
    withCells(village(), ({ id }) => (id === 2 ? { cpichDbm: 25 } : {})),
    {},
    [[false, /Outside their bounds.*S1B/]],
  ],
  [
    'far traffic',
    farTraffic,
    {},
    [
      [false, /^50 % of users are out of reach of every pilot/],
      [false, /^50 % of users are too far/],
    ],
  ],
  [
    'a target too high',
    farTraffic,
    { coverageTarget: 0.9 },
    [
      [true, /target of 90 %/],
      [false, /out of reach/],
      [false, /too far/],
    ],
  ],
])('%s', (_, network, settings, expected) => {
  expect(preflight(network, { ...defaultSettings, ...settings })).toEqual(
    expected.map(([fatal, text]) => ({ fatal, text: expect.stringMatching(text) })),
  );
});
