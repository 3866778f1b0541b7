import { expect, test } from 'vitest';
import { offset } from '../../../src/network/geo.ts';
import { hotSpot } from '../../../src/network/traffic.ts';
import { preflight } from '../../../src/optimize/run/preflight.ts';
import { defaultSettings } from '../../../src/schemas/run-settings.ts';
import { origin, shadowed, village, withCells } from '../../support/networks.ts';

const farTraffic = {
  ...village(),
  traffic: [...village().traffic, { id: 3, name: 'Far', points: hotSpot(offset(origin, 30_000, 0), 100, 130) }],
};

test.each([
  ['a sound network', village(), {}, []],
  ['a sound network under heavy shadowing', shadowed(village(), 14), {}, []],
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
    'a population read as connected users',
    { ...village(), traffic: [{ id: 1, name: 'People', points: hotSpot(origin, 400, 20_000) }] },
    {},
    [[false, /The traffic is \d+ times what this network can carry/]],
  ],
  ['a step too small to take', village(), { maxStepDb: 0.2 }, [[true, /largest step, 0.2 dB, is smaller/]]],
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
