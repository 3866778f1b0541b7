import type { PowerUse } from '../../schemas/diagnosis.ts';
import type { SolvedNetwork } from './solved-network.ts';

/** Where each cell's power goes. */
export function powerUses({ model, serving, heardMw, loads: { downlink } }: SolvedNetwork): PowerUse[] {
  const { users, downlinkShare, maxPowerMw, radio } = model;
  const { start, cell, gain } = serving.activeSets;
  const [legsMw, savingMw] = [0, 1].map(() => new Float64Array(maxPowerMw.length));
  const ratioOf = (point: number, leg: number): number =>
    gain[leg] / (heardMw[point] - radio.orthogonality * downlink.transmittedMw[cell[leg]] * gain[leg]);

  // A terminal adds up its legs' signal-to-interference ratios, and all its legs have the same power.
  for (let point = 0; point < users.length; point++) {
    let combined = 0;
    for (let leg = start[point]; leg < start[point + 1]; leg++) combined += ratioOf(point, leg);
    const demand = users[point] * downlinkShare;
    for (let leg = start[point]; leg < start[point + 1]; leg++) {
      if (cell[leg] !== serving.bestServer[point]) legsMw[cell[leg]] += demand / combined;
      else savingMw[cell[leg]] += demand / ratioOf(point, leg) - demand / combined;
    }
  }

  return Array.from(maxPowerMw, (maxMw, own) => {
    const pilotMw = serving.pilotsMw[own];
    const commonMw = pilotMw * radio.commonChannelRatio;
    const hsdpaMw = downlink.hsdpa ? downlink.hsdpa.loads[own] * downlink.hsdpa.powerMw[own] : 0;
    return {
      pilotW: pilotMw / 1000,
      commonW: commonMw / 1000,
      ownUsersW: Math.max(0, downlink.loads[own] * maxMw - pilotMw - commonMw - hsdpaMw) / 1000,
      hsdpaW: hsdpaMw / 1000,
      maxW: maxMw / 1000,
      handoverLegsW: legsMw[own] / 1000,
      handoverSavingW: savingMw[own] / 1000,
    };
  });
}
