import type { Radio } from '../../network/schema.ts';
import { freeSpace } from './free-space.ts';
import { okumuraHata } from './okumura-hata.ts';
import { tr25942 } from './tr25942.ts';

/** Every model is a straight line against the logarithm of distance. */
export interface LossLine {
  at1KmDb: number;
  perDecadeDb: number;
}

/**
 * The path loss from an antenna `heightM` high, by distance and, on a hill, by its effective height. No model goes
 * below free space, until calibration is added.
 */
export function pathLoss(radio: Radio, heightM: number): (distanceM: number, effectiveM?: number) => number {
  const { offsetDb, slopeDb } = radio;
  const floor = freeSpace(radio);
  const lineAt = linesByHeight(radio);
  const own = lineAt(heightM);
  return (distanceM: number, effectiveM = heightM): number => {
    const line = effectiveM === heightM ? own : lineAt(effectiveM);
    const decades = Math.log10(distanceM / 1000);
    const modelDb = Math.max(floor.at1KmDb + floor.perDecadeDb * decades, line.at1KmDb + line.perDecadeDb * decades);
    return modelDb + offsetDb + slopeDb * decades;
  };
}

function linesByHeight(radio: Radio): (heightM: number) => LossLine {
  if (radio.propagation !== 'free-space' && radio.propagation !== 'tr25942')
    return okumuraHata(radio, radio.propagation);
  const line = radio.propagation === 'tr25942' ? tr25942(radio) : freeSpace(radio);
  return () => line;
}
