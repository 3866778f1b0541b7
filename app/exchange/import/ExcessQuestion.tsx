import type { ReactNode } from 'react';
import { counted } from '../../../src/network/wording.ts';
import type { Excess } from '../../../src/schemas/import-preview.ts';
import { Button } from '../../ui/Button.tsx';

interface Props {
  excess: Excess;
  onScale: (users: number) => void;
  onKeep: () => void;
}

export function ExcessQuestion({ excess: { text, usualUsers }, onScale, onKeep }: Props): ReactNode {
  return (
    <div className="caution" role="alert">
      <p>{text} How many are connected in the busy hour? If you know, enter it as Users in all.</p>
      <Button className="small" onClick={() => onScale(usualUsers)}>
        Scale to {counted(usualUsers, 'user')}, a usual load
      </Button>
      <Button className="small" onClick={onKeep}>
        Keep them all
      </Button>
    </div>
  );
}
