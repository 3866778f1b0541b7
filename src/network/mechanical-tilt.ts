import type { Cell } from './schema.ts';

// The model has only a total tilt. Its mechanical part stays among the imported columns, for the change files.

/** An import adds this column, in degrees downwards, where the file's own don't plainly say. */
export const mechanicalTiltHeader = 'mechanicalTiltDeg';

const plainHeader = /^(mech(anical)?|m)[ _.-]*(down)?[ _-]*tilt[ _]*(\(?(°|deg(rees)?)\)?)?$/i;

/** Undefined if it was never imported, or if two columns disagree. */
export function mechanicalTiltOf({ extras }: Pick<Cell, 'extras'>): number | undefined {
  const texts = Object.hasOwn(extras, mechanicalTiltHeader)
    ? [extras[mechanicalTiltHeader]]
    : Object.entries(extras).flatMap(([header, text]) => (plainHeader.test(header) ? text : []));
  const tilts = new Set(texts.map((text) => (/\d/.test(text) ? Number(text.replace(',', '.')) : Number.NaN)));
  const [tiltDeg] = tilts;
  return tilts.size === 1 && Math.abs(tiltDeg) <= 90 ? tiltDeg : undefined;
}
