import { kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { InputError, messageOf } from '../../network/errors.ts';
import { requireSize } from '../../network/limits.ts';
import { featureTable, styleKeys } from './geojson.ts';
import type { Table } from './table.ts';

/** A tree takes some fifty times its text's size, so placemarks are parsed this much at a time. */
const batchLength = 1e6;
const mostUnsplitBytes = 20e6;

export function readKml(text: string): Table {
  const { frame, batches } = split(text.trimStart());
  const root = /<((?:\w+:)?kml)\b[^<>]*>/.exec(frame);
  const wrapped = (batch: string): string => `${root?.[0] ?? '<kml>'}${batch}</${root?.[1] ?? 'kml'}>`;
  const features = [...featuresIn(frame), ...batches.flatMap((batch) => featuresIn(wrapped(batch)))];
  if (features.length === 0) throw new InputError('It is XML, but has no KML placemarks.');
  return featureTable(
    features.map(({ geometry, properties }) => {
      const data = Object.entries(properties ?? {}).filter(([key]) => !styleKeys.test(key));
      const described = data.length > 1 ? [] : pairsIn(properties?.description);
      return { geometry, properties: Object.fromEntries([...described, ...data]) };
    }),
  );
}

function featuresIn(text: string): ReturnType<typeof kml>['features'] {
  requireSize(text.length, mostUnsplitBytes, 'has a single part of');
  try {
    const onError = (level: string, message: string): void => {
      if (level === 'fatalError') throw new Error(message);
    };
    return kml(new DOMParser({ onError }).parseFromString(text, 'text/xml')).features;
  } catch (error) {
    const cause = /Reporting fatalError "(.*)" caused/s.exec(messageOf(error))?.[1] ?? messageOf(error);
    throw new InputError(
      `It is not well-formed KML (${cause.slice(0, 200)}). Save it again from the program that made it.`,
    );
  }
}

/** The placemarks in batches, and the document without them. */
function split(text: string): { frame: string; batches: string[] } {
  const marks = /<!--|<!\[CDATA\[|<Placemark(?:\s[^<>]*)?(?<!\/)>|<\/Placemark\s*>/g;
  const batches = [''];
  let [frame, copied, opened] = ['', 0, -1];
  for (let mark = marks.exec(text); mark !== null; mark = marks.exec(text)) {
    if (mark[0].startsWith('<!')) {
      const end = text.indexOf(mark[0] === '<!--' ? '-->' : ']]>', marks.lastIndex);
      marks.lastIndex = end < 0 ? text.length : end;
    } else if (!mark[0].startsWith('</')) opened = mark.index;
    else if (opened >= copied) {
      if (batches[batches.length - 1].length > batchLength) batches.push('');
      batches[batches.length - 1] += text.slice(opened, marks.lastIndex);
      frame += text.slice(copied, opened);
      copied = marks.lastIndex;
    }
  }
  return { frame: frame + text.slice(copied), batches };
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
