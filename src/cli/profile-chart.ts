import { formatCount } from '../network/wording.ts';
import type { TerrainProfile } from '../radio/propagation/terrain-profile.ts';

const [width, height] = [64, 12];

/** The ground, the line of sight and the lower edge of its Fresnel zone, in characters. */
export function profileChart({ samples }: TerrainProfile): string {
  const columns = Array.from({ length: width }, (_, column) => {
    const [from, to] = [column, column + 1].map((edge) => Math.floor((edge * samples.length) / width));
    const own = samples.slice(from, Math.max(from + 1, to));
    return own.reduce((highest, sample) => (sample.groundM > highest.groundM ? sample : highest));
  });
  const heightsM = columns.flatMap(({ groundM, rayM }) => [groundM, rayM]);
  const [lowM, highM] = [Math.min(...heightsM), Math.max(...heightsM)];
  const rowOf = (metres: number): number => Math.round(((height - 1) * (metres - lowM)) / (highM - lowM || 1));
  const rows = Array.from({ length: height }, (_, down) => {
    const row = height - 1 - down;
    const signs = columns.map(({ groundM, rayM, fresnelM }) => {
      if (row === rowOf(rayM)) return groundM > rayM ? 'x' : '-';
      return row <= rowOf(groundM) ? '#' : row === rowOf(rayM - fresnelM) ? '.' : ' ';
    });
    const label = down === 0 || row === 0 ? `${Math.round(row === 0 ? lowM : highM)} m` : '';
    return `${label.padStart(7)} |${signs.join('')}`.trimEnd();
  });
  const ends = `${' '.repeat(9)}mast${`${formatCount(samples[samples.length - 1].distanceM)} m`.padStart(width - 4)}`;
  return [...rows, ends, '# ground   - line of sight   x where it is blocked   . edge of the Fresnel zone'].join('\n');
}
