import { Question } from '../../../exchange/import/import-log.ts';
import type { PreparedImport } from '../../../exchange/import/importer.ts';
import type { RequestedChange } from '../../../network/changes.ts';
import { InputError } from '../../../network/errors.ts';
import { counted, formatCount } from '../../../network/wording.ts';
import type { ImportOptions } from '../../../schemas/import-options.ts';
import type { Preview } from '../../../schemas/import-preview.ts';
import { isNumberTarget, type Target } from '../../../schemas/import-targets.ts';

const mostDifferences = 50;

const usages: Partial<Record<keyof ImportOptions, string>> = {
  columns: '--column FIELD=HEADER',
  units: '--unit FIELD=UNIT',
  where: '--where COLUMN=VALUE',
  crs: '--crs NAME',
  encoding: '--encoding NAME',
  sheet: '--sheet NAME',
  decimal: '--decimal SIGN',
  users: '--users N',
  keys: '--join HEADER=HEADER',
};

/** Prints how a file was read, and returns its changes. A question becomes an error that lists the flags which answer it. */
export function tellImport(
  name: string,
  { preview, changes }: PreparedImport,
  sayDone = console.log,
): RequestedChange[] {
  const { skipped, notes, differences, rowNoun, obstacle, rowCounts, excess } = preview;
  for (const table of preview.tables) if (table.use !== 'unused') console.error(`${table.name}: ${table.text}.`);
  const read = Object.entries(preview.headers).map(([target, header]) => {
    const unit = isNumberTarget(target as Target) ? preview.units[target as Target] : undefined;
    return `${target}=${header}${unit === undefined ? '' : ` in ${unit}`}`;
  });
  if (changes !== null && read.length > 0) console.error(`${name}: read ${read.join(', ')}.`);
  if (changes !== null && rowCounts[1] < rowCounts[0])
    console.error(`${name}: ${formatCount(rowCounts[1])} of ${counted(rowCounts[0], rowNoun)} are used.`);
  for (const { table = name, line, reason } of skipped)
    console.error(`skipped: ${table}, ${rowNoun} ${line}: ${reason}`);
  if (changes === null)
    throw new InputError([`Cannot import ${name}.`, ...(obstacle ? obstacleLines(obstacle) : [])].join('\n'));

  for (const { level, text } of notes) console.error(`${level}: ${text}`);
  if (preview.powers?.question)
    console.error(
      `warning: ${preview.powers.question} The transmitter is assumed. Answer with --powers-at transmitter or --powers-at antenna.`,
    );
  if (excess !== null)
    console.error(
      `warning: ${excess.text} To scale them, import with --users ${excess.usualUsers}, or your own count.`,
    );
  for (const difference of differences.slice(0, mostDifferences))
    console.error(`changed: ${difference.name}: ${difference.text}`);
  if (differences.length > mostDifferences)
    console.error(`changed: … and ${counted(differences.length - mostDifferences, 'more cell')}`);
  sayDone(`${name}: ${preview.summary}${skipped.length > 0 ? `; ${counted(skipped.length, rowNoun)} skipped` : ''}.`);
  return changes;
}

/** The same for what was thrown in reading a file by itself. */
export function importRefusal(name: string, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const { option, answers } = error instanceof Question ? error : { option: undefined, answers: [] };
  return new InputError(
    [`Cannot read ${name}.`, ...obstacleLines({ text: error.message, option, answers })].join('\n'),
  );
}

function obstacleLines({ text, option, answers }: NonNullable<Preview['obstacle']>): string[] {
  const open = option === 'keys' ? [`  ${usages.keys}    Name the key`] : [];
  if (answers.length > 0)
    return [text, ...open, ...answers.map(({ label, options }) => `  ${flagsFor(options)}    ${label}`)];
  return option === undefined ? [text] : [text, `Answer with ${usages[option]}.`];
}

function flagsFor({
  columns = {},
  units = {},
  where = [],
  sheets = [],
  leaveOut = [],
  ...others
}: Partial<ImportOptions>): string {
  const shellWord = (text: string): string =>
    /^[\w.,=:/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  const pairs = (flag: string, entries: string[][]): string[] =>
    entries.map((entry) => `--${flag} ${shellWord(entry.join('='))}`);
  return [
    ...pairs('column', Object.entries(columns)),
    ...pairs('unit', Object.entries(units)),
    ...pairs('where', where),
    ...pairs(
      'sheet',
      sheets.map((name) => [name]),
    ),
    ...pairs(
      'leave-out',
      leaveOut.map((name) => [name]),
    ),
    ...Object.entries(others).map(([key, value]) => {
      const flag = `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
      if (typeof value !== 'boolean') return `${flag} ${shellWord(String(value))}`;
      return value ? flag : flag.replace('--with-', '--without-');
    }),
  ].join(' ');
}

/** One import's part of `--json`. */
export function factsOf(source: string, { preview }: PreparedImport): object {
  const { kind, summary, tables, headers, units, notes, skipped, differences } = preview;
  return { source, kind, summary, tables, columns: headers, units, notes, skipped, changes: differences };
}
