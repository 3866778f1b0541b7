import { usualShadowingDb } from '../network/defaults.ts';
import { groundWarnings } from '../network/ground/status.ts';
import type { Network } from '../network/schema.ts';
import { withoutShadowingWords } from '../network/wording.ts';

export function warnIfUnshadowed({ radio }: Network): void {
  if (radio.shadowingDb === 0)
    console.error(`warning: ${withoutShadowingWords} Add --shadowing ${usualShadowingDb} to plan for it.`);
}

export function warnAboutGround(network: Network): void {
  for (const warning of groundWarnings(network)) console.error(`warning: ${warning}`);
}
