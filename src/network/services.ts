import type { Network, Service } from './schema.ts';

const voice = {
  name: 'voice',
  activity: 0.6,
  uplinkKbps: 12.2,
  uplinkEbNoDb: 5,
  downlinkKbps: 12.2,
  downlinkEbNoDb: 7.5,
};
const data = { name: 'data', activity: 0.3, uplinkKbps: 64, uplinkEbNoDb: 3, downlinkKbps: 384, downlinkEbNoDb: 4.5 };
const hsdpa = { ...data, name: 'HSDPA', bearer: 'hsdpa', activity: 0.1, downlinkKbps: 600 } as const;

export const serviceMixes = {
  'mostly HSDPA': [
    { ...voice, share: 0.3 },
    { ...hsdpa, share: 0.7 },
  ],
  'voice and HSDPA': [
    { ...voice, share: 0.5 },
    { ...hsdpa, share: 0.5 },
  ],
  'voice and dedicated data': [
    { ...voice, share: 0.85 },
    { ...data, share: 0.15 },
  ],
} satisfies Record<string, Service[]>;

export type ServiceMix = keyof typeof serviceMixes;

export function isHsdpa({ bearer }: Service): boolean {
  return bearer === 'hsdpa';
}

export function hasHsdpa({ services }: Pick<Network, 'services'>): boolean {
  return services.some(isHsdpa);
}
