import { type Command, InvalidArgumentError, Option } from 'commander';
import { closest } from 'fastest-levenshtein';
import { decodeText } from '../../../exchange/formats/text-encoding.ts';
import { targetCalled } from '../../../exchange/import/table/header-names.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import { type Target, targets, type Unit, unitNames } from '../../../schemas/import-targets.ts';
import { readSources } from '../../../store/read-import.ts';
import { each, pair } from '../../arguments.ts';

/** How to read a table, and which of its rows. */
export function withTableOptions(command: Command): Command {
  return command
    .option('--where <column=value>', 'take only these rows; may be repeated', each(pair))
    .option(
      '--column <field=header>',
      'read a field from this column, or with no header from none; may be repeated',
      each(fieldPair),
    )
    .option('--unit <field=unit>', 'the unit of a field; may be repeated', each(unitPair))
    .option('--area <west,south,east,north>', 'take only what lies within these degrees', area)
    .option(
      '--crs <name>',
      'the projection of the coordinates, such as "UTM 31N", EPSG:27700 or a .prj file',
      projection,
    )
    .option('--encoding <name>', 'the code page of a text file, such as windows-1251')
    .option(
      '--sheet <name>',
      'read only this sheet of a workbook, or file of an archive; may be repeated',
      each(String),
    )
    .option('--leave-out <name>', 'don’t read this sheet or file; may be repeated', each(String))
    .addOption(new Option('--decimal <sign>', 'the decimal sign').choices(['.', ',']));
}

function projection(text: string): string {
  return /\.prj$/i.test(text) ? decodeText(readSources([text])[0].bytes).trim() : text;
}

function fieldPair(text: string): [Target, string] {
  const [name, value] = pair(text);
  const target = targetCalled(name);
  if (target === undefined)
    throw new InvalidArgumentError(`There is no field "${name}". Did you mean "${closest(name, targets)}"?`);
  return [target, value];
}

function unitPair(text: string): [Target, Unit] {
  const [target, name] = fieldPair(text);
  const unit = unitNames.find((known) => known.toLowerCase() === name.trim().toLowerCase());
  if (unit === undefined) throw new InvalidArgumentError(`The unit must be one of ${unitNames.join(', ')}.`);
  return [target, unit];
}

function area(text: string): ImportOptions['area'] {
  const [west, south, east, north, ...more] = text
    .split(',')
    .map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  const isValid =
    more.length === 0 &&
    [west, east].every((lon) => Math.abs(lon) <= 180) &&
    south >= -90 &&
    south < north &&
    north <= 90;
  if (!isValid)
    throw new InvalidArgumentError('It must be west, south, east and north in degrees, such as 2.2,48.8,2.5,48.9.');
  return [west, south, east, north];
}
