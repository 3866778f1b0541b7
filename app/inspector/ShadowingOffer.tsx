import type { ReactNode } from 'react';
import { inEveryPlan, settingRadio } from '../../src/network/assumptions.ts';
import { usualShadowingDb } from '../../src/network/defaults.ts';
import { baselinePlan } from '../../src/network/plan-set.ts';
import { withoutShadowingWords } from '../../src/network/wording.ts';
import { attempt, edit, showDone } from '../state/actions.ts';
import { useProject } from '../state/store.ts';

export function ShadowingOffer(): ReactNode {
  // A what-if without shadowing is on purpose.
  const isDue = useProject(({ network, portfolio }) =>
    [network, baselinePlan(portfolio).network].every(({ radio }) => radio.shadowingDb === 0),
  );
  if (!isDue) return null;
  return (
    <section aria-label="No shadowing" className="offer">
      <p>{withoutShadowingWords}</p>
      <button type="button" onClick={() => attempt(turnOn())}>
        Turn on {usualShadowingDb} dB of shadowing
      </button>
    </section>
  );
}

async function turnOn(): Promise<void> {
  await edit('turn on shadowing', (_, portfolio) =>
    inEveryPlan(portfolio, settingRadio({ shadowingDb: usualShadowingDb })),
  );
  showDone(`Every plan now has ${usualShadowingDb} dB of shadowing, which changes its figures. Undo takes it back.`);
}
