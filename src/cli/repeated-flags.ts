import type { Command } from 'commander';
import { listed, quoted } from '../network/wording.ts';
import { isRepeatable } from './arguments.ts';

/** Of a flag that takes one value, the last counts, so that a script can override its defaults. The others are named. */
export function warnOfRepeats(command: Command): void {
  for (const option of command.options) {
    if (option.isBoolean() || option.negate || option.variadic || isRepeatable(option)) continue;
    const values: string[] = [];
    command.on(`option:${option.name()}`, (value: string | null) => values.push(value ?? ''));
    command.hook('preAction', () => warnOfOverridden(`--${option.name()}`, values));
  }
  for (const subcommand of command.commands) warnOfRepeats(subcommand);
}

export function warnOfOverridden(flag: string, values: string[]): void {
  const last = values[values.length - 1];
  const others = [...new Set(values)].filter((value) => value !== last).map(quoted);
  if (others.length > 0)
    console.error(
      `warning: ${flag} takes one value, so the last, ${quoted(last)}, is used and not ${listed(others, Infinity)}.`,
    );
}
