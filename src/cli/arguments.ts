import { InvalidArgumentError, type Option } from 'commander';
import { describeRange, type Field, isInRange } from '../network/fields.ts';

export const inputHelp = 'a project (.pilotplan) or a scenario (.json)';

export function numberIn(spec: Field): (text: string) => number {
  return (text: string): number => {
    if (text.trim() === '' || !isInRange(Number(text), spec))
      throw new InvalidArgumentError(`It must be ${describeRange(spec)}.`);
    return Number(text);
  };
}

/** For an option that may be given several times. */
export function each<Value>(read: (text: string) => Value): (text: string, earlier?: Value[]) => Value[] {
  const collect = (text: string, earlier: Value[] = []): Value[] => [...earlier, read(text)];
  return Object.assign(collect, { isRepeatable: true });
}

export function isRepeatable({ parseArg }: Option): boolean {
  return parseArg !== undefined && 'isRepeatable' in parseArg;
}

/** Splits LEFT=RIGHT at its first sign. */
export function pair(text: string): [string, string] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('It must have a name, then =, then a value.');
  return [text.slice(0, at).trim(), text.slice(at + 1)];
}

export function examples(...commands: string[]): string {
  return ['\nExamples:', ...commands.map((command) => `  pilotplan ${command}`)].join('\n');
}
