import type { ReactNode } from 'react';
import { inEveryPlan, settingRadio } from '../../src/network/assumption-changes.ts';
import { usualShadowingDb } from '../../src/network/defaults.ts';
import { baselinePlan } from '../../src/network/plan-set.ts';
import { withoutShadowingWords } from '../../src/network/wording.ts';
import { edit, showDone } from '../state/actions.ts';
import { useProject } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';

export function ShadowingOffer(): ReactNode {
  // A what-if without shadowing is on purpose.
  const isDue = useProject(({ network, planSet }) =>
    [network, baselinePlan(planSet).network].every(({ radio }) => radio.shadowingDb === 0),
  );
  if (!isDue) return null;
  return (
    <section aria-label="No shadowing" className="offer">
      <p>{withoutShadowingWords}</p>
      <Button onClick={() => turnOn()}>Turn on {usualShadowingDb} dB of shadowing</Button>
    </section>
  );
}

async function turnOn(): Promise<void> {
  await edit('turn on shadowing', (_, planSet) =>
    inEveryPlan(planSet, settingRadio({ shadowingDb: usualShadowingDb })),
  );
  showDone(`Every plan now has ${usualShadowingDb} dB of shadowing, which changes its figures. Undo takes it back.`);
}
