import { kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { InputError, messageOf } from '../network/errors.ts';
import { limits, requireSize } from '../network/limits.ts';
import { featureTable, styleKeys } from './geojson.ts';
import type { Table } from './table.ts';

export function readKml(text: string): Table {
  requireSize(text.length, limits.kmlBytes, 'is KML of');
  let features: ReturnType<typeof kml>['features'];
  try {
    const onError = (level: string, message: string): void => {
      if (level === 'fatalError') throw new Error(message);
    };
    const document = new DOMParser({ onError }).parseFromString(text.trimStart(), 'text/xml');
    features = kml(document).features;
  } catch (error) {
    const cause = /Reporting fatalError "(.*)" caused/s.exec(messageOf(error))?.[1] ?? messageOf(error);
    throw new InputError(
      `It is not well-formed KML (${cause.slice(0, 200)}). Save it again from the program that made it.`,
    );
  }
  if (features.length === 0) throw new InputError('It is XML, but has no KML placemarks.');
  return featureTable(
    features.map(({ geometry, properties }) => {
      const data = Object.entries(properties ?? {}).filter(([key]) => !styleKeys.test(key));
      const described = data.length > 1 ? [] : pairsIn(properties?.description);
      return { geometry, properties: Object.fromEntries([...described, ...data]) };
    }),
  );
}

/** Many tools put a cell's values only in its balloon: as lines of "key: value", or as a table of two columns. */
function pairsIn(description: unknown): string[][] {
  const html = String(Reflect.get(Object(description), 'value') ?? description ?? '').slice(0, 20_000);
  return html
    .replace(/<\/t[dh]>\s*<t[dh][^<>]*>/gi, ':')
    .replace(/<(br|\/tr|\/p|\/div|\/li)[^<>]*>/gi, '\n')
    .replace(/<[^<>]*>/g, '')
    .split('\n')
    .flatMap((line) => {
      const pair = /^([^:=]{1,60})[:=]+(.*)$/.exec(line.trim());
      return pair === null ? [] : [[pair[1].trim(), pair[2]]];
    });
}
