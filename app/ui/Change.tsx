import type { ReactNode } from 'react';
import type { Figures } from '../../src/radio/evaluate.ts';
import { figureChange } from '../../src/radio/figures.ts';

/** How a figure differs between two plans, coloured by whether that is good. */
export function Change({ name, before, after }: { name: keyof Figures; before: Figures; after: Figures }): ReactNode {
  const { text, verdict } = figureChange(name, before[name], after[name]);
  return <span className={`change ${verdict}`}>{text}</span>;
}
