import type { Radio } from '../../network/schema.ts';
import { freeSpace } from './free-space.ts';
import { okumuraHata } from './okumura-hata.ts';
import { tr25942 } from './tr25942.ts';

/** Every model is a straight line against the logarithm of distance. */
export interface LossLine {
  at1KmDb: number;
  perDecadeDb: number;
}

/** The path loss from an antenna `heightM` high, by distance. No model goes below free space. */
export function pathLoss(radio: Radio, heightM: number): (distanceM: number) => number {
  const floor = freeSpace(radio);
  const line = lossLine(radio, heightM);
  return (distanceM: number): number => {
    const decades = Math.log10(distanceM / 1000);
    return Math.max(floor.at1KmDb + floor.perDecadeDb * decades, line.at1KmDb + line.perDecadeDb * decades);
  };
}

function lossLine(radio: Radio, heightM: number): LossLine {
  if (radio.propagation === 'free-space') return freeSpace(radio);
  return radio.propagation === 'tr25942' ? tr25942(radio) : okumuraHata(radio, heightM, radio.propagation);
}
