import { describe, expect, test } from 'vitest';
import { optimize } from '../../support/optimize.ts';
import { sharedScenario, withoutShared } from '../../support/shared.ts';

// How good the plans must be at the standard effort. How fast is the benchmark's business.
describe.skipIf(withoutShared)('on the town of 108 cells', () => {
  const town = () => sharedScenario('town-108');

  test.each([1, 2, 3, 4, 5])('seed %d takes congestion to 0.389 or less', async (seed) => {
    expect((await optimize(town(), { seed })).after.congestion).toBeLessThanOrEqual(0.389);
  });

  test.each([1, 2, 3, 4, 5])('seed %d comes within 1 %% of the proven least pilot power', async (seed) => {
    const { totalPilotW } = (await optimize(town(), { objective: 'pilot-power', seed })).after;
    expect(totalPilotW).toBeGreaterThanOrEqual(131.295);
    expect(totalPilotW).toBeLessThanOrEqual(1.01 * 131.296);
  });

  test('tilts take congestion to 0.327 or less', async () => {
    const { before, after } = await optimize(town(), { tilt: true });
    expect(after.congestion).toBeLessThanOrEqual(0.327);
    expect(after.coverage).toBeGreaterThanOrEqual(before.coverage);
  });

  test('without soft handover, 90 % of the gap to the uplink floor is closed', async () => {
    const { before, after } = await optimize(
      { ...town(), radio: { ...town().radio, handoverWindowDb: 0 } },
      { objective: 'uplink-load' },
    );
    expect(
      (before.meanUplinkLoad - after.meanUplinkLoad) / (before.meanUplinkLoad - before.uplinkFloor),
    ).toBeGreaterThanOrEqual(0.9);
  });
});
