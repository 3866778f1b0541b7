import { interpolateYlGnBu } from 'd3-scale-chromatic';

const tooLowColour = '#6b7480';

/** A name and a colour for each band between some falling edges. The one under the last edge has no coverage. */
export function levelClasses(edges: number[]): [label: string, colour: string][] {
  const texts = edges.map((edge) => String(Number(edge.toFixed(1))).replace('-', '−'));
  const covered = texts.map((text, band): [string, string] => [
    `≥ ${text}`,
    interpolateYlGnBu(0.8 - (0.7 * band) / Math.max(1, edges.length - 1)),
  ]);
  return [...covered, [`< ${texts.at(-1)}`, tooLowColour]];
}
