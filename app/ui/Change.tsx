import type { ReactNode } from 'react';
import { figureChange, figureNamesOf, knownFigure } from '../../src/radio/figure-wording.ts';
import type { Figures } from '../../src/schemas/figures.ts';

interface Props {
  name: keyof Figures;
  before: Partial<Figures>;
  after: Partial<Figures>;
  /** The two plans' assumptions differ, so neither is the better one. */
  isWhatIf?: boolean;
}

/** Whether a figure is of HSDPA, and the plan has none. */
export function lacksHsdpa(name: keyof Figures, figures: Partial<Figures>): boolean {
  return !figureNamesOf(figures).includes(name);
}

/** How a figure differs between two plans, coloured by whether that is good. */
export function Change({ name, before, after, isWhatIf }: Props): ReactNode {
  if (lacksHsdpa(name, before) || lacksHsdpa(name, after)) return null;
  const { text, verdict } = figureChange(name, knownFigure(before, name), knownFigure(after, name));
  return <span className={`change ${isWhatIf ? 'neutral' : verdict}`}>{text}</span>;
}
