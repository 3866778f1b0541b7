import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { InputError, messageOf } from './errors.ts';

const problemsShown = 8;

/** Keys whose value is one object, which a message can call by that key. */
const objectKeys = ['site', 'radio'];

/** What a message calls a member of each list. */
const memberNouns: Record<string, string> = {
  sites: 'site',
  cells: 'cell',
  services: 'service',
  carriers: 'carrier',
  antennas: 'antenna pattern',
  traffic: 'traffic point',
  points: 'traffic point',
};

/** Checks `input` against `schema`. A failure names each site, cell and field at fault. */
export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: fallbackRule });
  if (result.success) return result.data;
  throw problemsError(result.error.issues.flatMap((issue) => describe(issue, input)));
}

export function problemsError(problems: string[]): InputError {
  const more = problems.length - problemsShown;
  return new InputError([...problems.slice(0, problemsShown), ...(more > 0 ? [`… and ${more} more.`] : [])].join('\n'));
}

function fallbackRule(issue: z.core.$ZodRawIssue): string {
  if (issue.code === 'unrecognized_keys' && issue.inst instanceof z.ZodObject) {
    const known = Object.keys(issue.inst.shape);
    const hint = (key: string): string => (known.length === 0 ? '' : ` Did you mean "${nearestKey(key, known)}"?`);
    return issue.keys.map((key) => `unknown key "${key}".${hint(key)}`).join('\n');
  }
  if (issue.code !== 'invalid_type') return 'is not valid';
  return `must be ${{ array: 'a list', object: 'an object' }[issue.expected as string] ?? `of type ${issue.expected}`}`;
}

/** People leave the unit off ("azimuth") or spell a key out ("longitude") as often as they mistype it. */
function nearestKey(key: string, known: string[]): string {
  const typed = key.toLowerCase();
  const sharesStart = (name: string): boolean => name.toLowerCase().startsWith(typed) || typed.startsWith(name);
  const best = closest(key, known);
  const related = known.filter(sharesStart);
  return distance(key, best) <= 1 || related.length === 0 ? best : closest(key, related);
}

function describe(issue: z.core.$ZodIssue, input: unknown): string[] {
  let value = input;
  let owner = '';
  let key = '';
  for (const step of issue.path) {
    value = member(value, step);
    const noun = typeof step === 'number' ? memberNouns[key] : objectKeys.find((name) => name === step);
    if (noun !== undefined && (typeof step === 'number' || typeof value === 'object')) {
      const name = member(value, 'name');
      const named = typeof name === 'string' && name.trim() !== '';
      // A cell with no name can only be found through its site.
      const within = !named && noun === 'cell' && owner !== '' ? `${owner}, ` : '';
      owner = `${within}${noun}${named ? ` ${shown(name)}` : typeof step === 'number' ? ` ${step + 1}` : ''}`;
      key = '';
    } else if (typeof step === 'string') key = step;
  }
  const lines =
    issue.code === 'unrecognized_keys'
      ? issue.message.split('\n')
      : [`${key || 'it'} ${issue.message}, but is ${value === undefined ? 'missing' : shown(value)}.`];
  return lines.map((line) => (owner === '' ? line : `${owner[0].toUpperCase()}${owner.slice(1)}: ${line}`));
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`It is not valid JSON (${messageOf(error)}). Correct it in a text editor.`);
  }
}

export function member(value: unknown, key: PropertyKey): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;
}

function shown(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
