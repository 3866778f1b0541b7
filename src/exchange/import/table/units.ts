import { tidy } from '../../../network/defaults.ts';
import { isNumberTarget, numberTargets, type Target, type Unit } from '../../../schemas/import-targets.ts';
import { dipoleDbi } from '../../formats/msi.ts';
import { unitInEnglish } from './vocabulary.ts';

interface UnitStyle {
  label: string;
  spelling: RegExp;
  /** To the model's own unit. */
  convert: (value: number) => number;
}

const same = (value: number): number => value;
const tenths = (value: number): number => tidy(value / 10);
const hundredths = (value: number): number => Math.round(100 * value) / 100;

export const units: Record<Unit, UnitStyle> = {
  dBm: { label: 'dBm', spelling: /^dbm$/, convert: same },
  '0.1dBm': {
    label: 'tenths of dBm',
    spelling: /^((0[.,]1|1\/10|tenths?(of)?a?)[x*]?dbm|dbm[x*/]10|ddbm)$/,
    convert: tenths,
  },
  W: { label: 'watts', spelling: /^w(atts?)?$/, convert: (watts) => hundredths(10 * Math.log10(watts) + 30) },
  mW: { label: 'milliwatts', spelling: /^mw$/, convert: (milliwatts) => hundredths(10 * Math.log10(milliwatts)) },
  dBW: { label: 'dBW', spelling: /^dbw$/, convert: (value) => tidy(value + 30) },
  m: { label: 'metres', spelling: /^(m(agl)?|met(re|er)s?|agl)$/, convert: same },
  ft: { label: 'feet', spelling: /^(ft(agl)?|feet|foot|')$/, convert: (feet) => hundredths(0.3048 * feet) },
  dBi: { label: 'dBi', spelling: /^dbi?$/, convert: same },
  dBd: { label: 'dBd', spelling: /^dbd$/, convert: (value) => tidy(value + dipoleDbi) },
  dB: { label: 'dB', spelling: /^db$/, convert: same },
  '0.1dB': { label: 'tenths of dB', spelling: /^(0[.,]1|1\/10)db$/, convert: tenths },
  deg: { label: 'degrees', spelling: /^(°|º|deg(rees?)?)$/, convert: same },
  '0.1deg': { label: 'tenths of a degree', spelling: /^(0[.,]1|1\/10)(°|deg(rees?)?)$/, convert: tenths },
  'deg-up': { label: 'degrees, down is negative', spelling: /^deg-up$/, convert: (value) => 0 - value },
};

/** The units that a target can be read in, the model's own first. */
export function unitsOf(target: Target): Unit[] {
  if (!isNumberTarget(target) || target === 'lat' || target === 'lon') return [];
  if (target === 'levelDbm') return ['dBm', '0.1dBm', 'dBW'];
  const byModelUnit: Record<string, Unit[]> = {
    dBm: ['dBm', '0.1dBm', 'W', 'mW', 'dBW'],
    m: ['m', 'ft'],
    dBi: ['dBi', 'dBd'],
    dB: ['dB', '0.1dB'],
    '°': /tilt/i.test(target) ? ['deg', '0.1deg', 'deg-up'] : ['deg', '0.1deg'],
  };
  return byModelUnit[numberTargets[target].unit] ?? [];
}

export function unitSpelt(text: string, among: readonly Unit[]): Unit | undefined {
  const spelling = unitInEnglish(text);
  return among.find((unit) => units[unit].spelling.test(spelling));
}

/** The units that a column's bare numbers could be in. Unless there is just one, the user must say. */
export function plausibleUnits(target: Target, values: number[]): Unit[] {
  const share = (low: number, high: number): number =>
    values.filter((value) => value >= low && value <= high).length / values.length;
  const all = unitsOf(target);
  if (values.length === 0) return all.slice(0, 1);
  if (target === 'levelDbm') return share(-1600, -250) > 0.5 ? ['0.1dBm'] : ['dBm'];
  if (all.includes('deg-up')) {
    if (share(20, 900) > (1 - share(0, 0)) / 2) return ['0.1deg', 'deg'];
    // A least tilt is often upwards.
    return target !== 'tiltMinDeg' && share(-90, -0.01) > share(0.01, 90) ? ['deg-up', 'deg'] : ['deg'];
  }
  if (all[0] === 'deg') return share(361, 3600) > 0.5 ? ['0.1deg', 'deg'] : ['deg'];
  if (all[0] !== 'dBm') return all.slice(0, 1);

  // Amplifiers are sold as 20, 40, 60 or 80 W, and pilots are a tenth of that.
  const isRated = (value: number): boolean => value % 10 === 0 && value <= 120;
  if (
    target === 'maxPowerDbm' &&
    (values.every(isRated) || (share(5, 30) > 0.5 && values.every((value) => value % 5 === 0)))
  )
    return ['W', 'dBm'];
  const [small, usual, large] = [share(-10, 12), share(12.01, 60), share(100, 600)];
  if (large > 0 && small + usual === 0) return ['0.1dBm'];
  if (usual > small && large === 0) return ['dBm'];
  return large > 0 ? ['0.1dBm', 'dBm', 'W'] : ['W', 'dBm', '0.1dBm', 'mW', 'dBW'];
}
