import { Option } from 'commander';
import { usualShadowingDb } from '../network/defaults.ts';
import { radioFields } from '../network/fields.ts';
import type { Network, Radio } from '../network/schema.ts';
import { numberIn } from './arguments.ts';

/** The flags that overrule a network's radio settings. */
export interface RadioFlags {
  shadowing?: number;
  fadeMargin?: number;
}

export function shadowingOption(): Option {
  return new Option(
    '--shadowing <dB>',
    `its standard deviation, usually ${usualShadowingDb}; 0 for none (default: the network’s)`,
  ).argParser(numberIn(radioFields.shadowingDb));
}

export function radioPatch({ shadowing, fadeMargin }: RadioFlags): Partial<Radio> {
  return {
    ...(shadowing !== undefined && { shadowingDb: shadowing }),
    ...(fadeMargin !== undefined && { fadeMarginDb: fadeMargin }),
  };
}

export function withRadioFlags(network: Network, flags: RadioFlags): Network {
  return { ...network, radio: { ...network.radio, ...radioPatch(flags) } };
}
