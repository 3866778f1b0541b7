import { InvalidArgumentError, Option } from 'commander';
import { applyChanges } from '../network/apply-changes.ts';
import type { Revision } from '../network/assumption-changes.ts';
import type { NetworkChange } from '../network/changes.ts';
import { usualShadowingDb } from '../network/defaults.ts';
import { radioFields } from '../network/fields.ts';
import type { Network } from '../network/schema.ts';
import { type ServiceMix, serviceMixes } from '../network/services.ts';
import { numberIn } from './arguments.ts';

/** The flags that overrule a network's radio settings and services. */
export interface RadioFlags {
  shadowing?: number;
  fadeMargin?: number;
  services?: ServiceMix;
}

export function shadowingOption(): Option {
  return new Option(
    '--shadowing <dB>',
    `its standard deviation, usually ${usualShadowingDb}; 0 for none (default: the network’s)`,
  ).argParser(numberIn(radioFields.shadowingDb));
}

/** A mix may be written in any letter case, and with hyphens to save the quotes. */
export function servicesOption(): Option {
  const mixes = Object.keys(serviceMixes) as ServiceMix[];
  const wordOf = (name: string): string => name.trim().toLowerCase().replaceAll(' ', '-');
  const choice = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(mixes.map(wordOf));
  return new Option('--services <mix>', `${choice} (default: the network’s)`).argParser((text): ServiceMix => {
    const mix = mixes.find((name) => wordOf(name) === wordOf(text));
    if (mix === undefined) throw new InvalidArgumentError(`There is no such mix. It must be ${choice}.`);
    return mix;
  });
}

export function revisionFrom({ shadowing, fadeMargin, services }: RadioFlags): Revision {
  const patch = {
    ...(shadowing !== undefined && { shadowingDb: shadowing }),
    ...(fadeMargin !== undefined && { fadeMarginDb: fadeMargin }),
  };
  return (): NetworkChange[] => [
    { type: 'radio-update', patch },
    ...(services === undefined ? [] : [{ type: 'services-set' as const, services: serviceMixes[services] }]),
  ];
}

export function withRadioFlags(network: Network, flags: RadioFlags): Network {
  return applyChanges(network, revisionFrom(flags)(network)).network;
}
