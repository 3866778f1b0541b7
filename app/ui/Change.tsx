import type { ReactNode } from 'react';
import { figureChange, knownFigure } from '../../src/radio/figure-wording.ts';
import type { Figures } from '../../src/schemas/figures.ts';

interface Props {
  name: keyof Figures;
  before: Figures;
  after: Figures;
  /** The two plans' assumptions differ, so neither is the better one. */
  isWhatIf?: boolean;
}

/** How a figure differs between two plans, coloured by whether that is good. */
export function Change({ name, before, after, isWhatIf }: Props): ReactNode {
  const { text, verdict } = figureChange(name, knownFigure(before, name), knownFigure(after, name));
  return <span className={`change ${isWhatIf ? 'neutral' : verdict}`}>{text}</span>;
}
