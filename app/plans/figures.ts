import { useEffect, useState } from 'react';
import { messageOf } from '../../src/network/errors.ts';
import type { NamedPlan, Network } from '../../src/network/schema.ts';
import type { Evaluation } from '../../src/schemas/figures.ts';
import { backend } from '../state/connection.ts';

/** The evaluation, or why there is none. */
type Answer = Evaluation | string;

const answers = new WeakMap<Network, Promise<Answer>>();

/** The figures of a plan other than the one being edited. Undefined while they are worked out, or without a plan. */
export function usePlanFigures(plan: NamedPlan | null): Answer | undefined {
  const [known, setKnown] = useState<{ network: Network; answer: Answer }>();
  useEffect(() => {
    if (plan === null) return undefined;
    const { id, network } = plan;
    let wanted = true;
    const asked =
      answers.get(network) ??
      backend.send('plan-evaluate', { id }).then((figures) => figures ?? 'Cancelled.', messageOf);
    answers.set(network, asked);
    void asked.then((answer) => {
      if (typeof answer === 'string') answers.delete(network);
      if (wanted) setKnown({ network, answer });
    });
    return (): void => {
      wanted = false;
    };
  }, [plan]);
  return known?.network === plan?.network ? known?.answer : undefined;
}
