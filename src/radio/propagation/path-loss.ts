import type { Radio } from '../../network/schema.ts';

const log = Math.log10;

/** Every model is a straight line against the logarithm of distance. */
interface LossLine {
  at1KmDb: number;
  perDecadeDb: number;
}

/** The path loss from an antenna `heightM` high, by distance. No model goes below free space. */
export function pathLoss(radio: Radio, heightM: number): (distanceM: number) => number {
  const floor = freeSpace(radio);
  const line = lossLine(radio, heightM);
  return (distanceM: number): number => {
    const decades = log(distanceM / 1000);
    return Math.max(floor.at1KmDb + floor.perDecadeDb * decades, line.at1KmDb + line.perDecadeDb * decades);
  };
}

function lossLine(radio: Radio, heightM: number): LossLine {
  const f = radio.frequencyMhz;
  switch (radio.propagation) {
    case 'free-space':
      return freeSpace(radio);
    case 'tr25942':
      return { at1KmDb: 128.1 + 21 * log(f / 2000), perDecadeDb: 37.6 };
    case 'hata-dense-urban':
      return hata(radio, heightM, 3);
    case 'hata-urban':
      return hata(radio, heightM, 0);
    case 'hata-suburban':
      return hata(radio, heightM, -2 * log(f / 28) ** 2 - 5.4);
    case 'hata-rural':
      return hata(radio, heightM, -4.78 * log(f) ** 2 + 18.33 * log(f) - 40.94);
  }
}

function freeSpace(radio: Radio): LossLine {
  return { at1KmDb: 32.45 + 20 * log(radio.frequencyMhz), perDecadeDb: 20 };
}

/** Okumura–Hata below 1500 MHz, COST-231 from there up. */
function hata({ frequencyMhz: f, ueHeightM }: Radio, heightM: number, areaDb: number): LossLine {
  const frequencyDb = f < 1500 ? 69.55 + 26.16 * log(f) : 46.3 + 33.9 * log(f);
  const terminalDb = (1.1 * log(f) - 0.7) * ueHeightM - (1.56 * log(f) - 0.8);
  return {
    at1KmDb: frequencyDb - 13.82 * log(heightM) - terminalDb + areaDb,
    perDecadeDb: 44.9 - 6.55 * log(heightM),
  };
}
