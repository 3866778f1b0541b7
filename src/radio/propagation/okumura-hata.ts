import type { Radio } from '../../network/schema.ts';
import type { LossLine } from './path-loss.ts';

const log = Math.log10;

type HataArea = keyof typeof areaCorrectionsDb;

const areaCorrectionsDb = {
  'hata-dense-urban': (): number => 3,
  'hata-urban': (): number => 0,
  'hata-suburban': (f: number): number => -2 * log(f / 28) ** 2 - 5.4,
  'hata-rural': (f: number): number => -4.78 * log(f) ** 2 + 18.33 * log(f) - 40.94,
};

/** Okumura–Hata below 1500 MHz, COST-231 from there up. */
export function okumuraHata({ frequencyMhz: f, ueHeightM }: Radio, area: HataArea): (heightM: number) => LossLine {
  const frequencyDb = f < 1500 ? 69.55 + 26.16 * log(f) : 46.3 + 33.9 * log(f);
  const terminalDb = (1.1 * log(f) - 0.7) * ueHeightM - (1.56 * log(f) - 0.8);
  const areaDb = areaCorrectionsDb[area](f);
  return (heightM: number): LossLine => {
    const decades = log(heightM);
    return { at1KmDb: frequencyDb - 13.82 * decades - terminalDb + areaDb, perDecadeDb: 44.9 - 6.55 * decades };
  };
}
