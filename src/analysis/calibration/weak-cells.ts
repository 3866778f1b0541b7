import { tidy } from '../../network/defaults.ts';
import { cellFields } from '../../network/fields.ts';
import type { Cell, Network } from '../../network/schema.ts';
import type { Suspect } from '../../schemas/calibration.ts';
import { meanOf, type Observation } from './observations.ts';
import { errorAfter, fitWithinCells } from './regression.ts';
import { judgedCells } from './suspects.ts';
import { type ChosenTerms, slopeTerm } from './terms.ts';

const least = { lossDb: 10, spreads: 3, cells: 3 };
/** The spread of a few cells may be anything by chance, so it is drawn towards the usual one, as if by so many more. */
const usual = { spreadDb: 3, cells: 4 };

/** Cells differ by a few decibels for their surroundings alone, so a weak one must stand out from how much the others do. */
export function findWeak(network: Network, observations: Observation[], fit: ChosenTerms): Suspect[] {
  const cells = judgedCells(network, observations);
  if (cells.length < least.cells) return [];
  // A weak cell whose readings are near or far would pass for a slope.
  const terms = [...new Set([slopeTerm, ...fit.terms.slice(1)])];
  const changes = fitWithinCells(observations, terms);
  const meansDb = cells.map(({ all }) => meanOf(all, (each) => errorAfter(each, terms, changes)));
  return cells.flatMap(({ cell }, index): Suspect[] => {
    const othersDb = meansDb.filter((_, other) => other !== index);
    const usualDb = median(othersDb);
    // The median deviation of a normal distribution is 1 / 1.48 of its standard one.
    const ownDb = 1.48 * median(othersDb.map((meanDb) => Math.abs(meanDb - usualDb)));
    const spreadDb = (othersDb.length * ownDb + usual.cells * usual.spreadDb) / (othersDb.length + usual.cells);
    const lossDb = Math.round(usualDb - meansDb[index]);
    if (lossDb < Math.max(least.lossDb, least.spreads * spreadDb)) return [];
    const text = `${cell.name} is ${lossDb} dB weaker than it should be, against the other cells. Check its pilot power, feeder and amplifier.`;
    const correction = weakening(cell, lossDb);
    return [{ cell: cell.name, cellId: cell.id, kind: 'weak', lossDb, text, correction }];
  });
}

/** The feeder has no say in a pilot that is stated at the antenna. */
function weakening(cell: Cell, lossDb: number): Suspect['correction'] {
  if (cell.powersAtAntenna) {
    const gainDbi = Math.max(cellFields.gainDbi.min, tidy(cell.gainDbi - lossDb));
    return { patch: { gainDbi }, text: `Set the gain of ${cell.name} to ${gainDbi} dBi` };
  }
  const feederLossDb = Math.min(cellFields.feederLossDb.max, tidy(cell.feederLossDb + lossDb));
  return { patch: { feederLossDb }, text: `Set the feeder loss of ${cell.name} to ${feederLossDb} dB` };
}

function median(values: number[]): number {
  const [sorted, middle] = [Float64Array.from(values).sort(), (values.length - 1) / 2];
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}
