import type { ReactNode } from 'react';
import type { Powers } from '../../../src/schemas/import-preview.ts';
import { Button } from '../../ui/Button.tsx';
import { ChoiceField } from '../../ui/fields.tsx';

interface Props {
  powers: Powers;
  onChoose: (at: Powers['at']) => void;
}

const choices = { transmitter: 'At the transmitter', antenna: 'At the antenna' };

export function PowersQuestion({ powers, onChoose }: Props): ReactNode {
  return (
    <div className="caution" role="alert">
      <p>{powers.question}</p>
      <Button className="small" onClick={() => onChoose('transmitter')}>
        {choices.transmitter}, before the feeder
      </Button>
      <Button className="small" onClick={() => onChoose('antenna')}>
        {choices.antenna}, after the feeder
      </Button>
    </div>
  );
}

export function PowersField({ powers, onChoose }: Props): ReactNode {
  return (
    powers.question === null && (
      <ChoiceField
        label="Powers"
        help="Where the file states its powers. The feeder loss comes off those at the transmitter. Ericsson’s are usually at the antenna."
        choices={choices}
        value={powers.at}
        onSave={onChoose}
      />
    )
  );
}
