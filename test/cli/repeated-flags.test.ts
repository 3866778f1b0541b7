import { expect, test } from 'vitest';
import { pilotplan } from '../support/command.ts';

test('of a flag that takes one value, the last counts and the others are named', async () => {
  const [once, repeated] = await Promise.all([
    pilotplan('cooling', '--json', '--beta', '0.8', '--beta', '0.8'),
    pilotplan('cooling', '--json', '--beta', '0.7', '--beta=0.9', '--beta', '0.8'),
  ]);
  expect(once.stderr).toBe('');
  expect(repeated).toEqual({
    ...once,
    stderr: 'warning: --beta takes one value, so the last, "0.8", is used and not "0.7", "0.9".\n',
  });
});
