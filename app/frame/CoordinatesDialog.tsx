import { type ReactNode, useState } from 'react';
import { messageOf } from '../../src/network/errors.ts';
import { positionFields } from '../../src/network/fields.ts';
import { normalised, type Position } from '../../src/network/geo.ts';
import { freeSiteName } from '../../src/network/sites.ts';
import { evenArea, hotSpot, squareAround, typical, typicalAreaUsers } from '../../src/network/traffic.ts';
import { addSite, addTraffic } from '../state/editing.ts';
import { getState, setState, useProject } from '../state/store.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { ChoiceField } from '../ui/fields.tsx';
import { readNumber } from '../ui/numbers.ts';

const purposes = {
  'three-sector': 'Add a three-sector site',
  omni: 'Add an omni site',
  area: `Add a traffic area, ${typical.areaSideM / 1000} km square`,
  'hot-spot': `Add a hot spot, ${2 * typical.hotSpotRadiusM} m across`,
  look: 'Only move the map there',
};
type Purpose = keyof typeof purposes;

function close(): void {
  setState({ askingCoordinates: false });
}

async function carryOut(purpose: Purpose, position: Position, name: string): Promise<void> {
  if (purpose === 'area') {
    const corners = squareAround(position, typical.areaSideM);
    await addTraffic('Area', evenArea(...corners, typicalAreaUsers(...corners)));
  } else if (purpose === 'hot-spot')
    await addTraffic('Hot spot', hotSpot(position, typical.hotSpotRadiusM, typical.hotSpotUsers));
  else if (purpose !== 'look') await addSite(purpose, position, name.trim() || undefined);
  setState({ focus: position });
}

export function CoordinatesDialog(): ReactNode {
  const suggestedName = useProject((project) => freeSiteName(project.network));
  const [purpose, setPurpose] = useState<Purpose>('three-sector');
  const [name, setName] = useState('');
  const [typed, setTyped] = useState(() => {
    const { lat, lon } = normalised(getState().mapCentre);
    return { lat: lat.toFixed(5), lon: lon.toFixed(5) };
  });
  const [error, setError] = useState('');

  function type(axis: 'lat' | 'lon', text: string): void {
    // Maps copy a position as "49.9, -97.1".
    const pair = /^\s*(-?\d+\.\d+)\s*[,;\s]\s*(-?\d+\.\d+)\s*$/.exec(text);
    const pasted = text.length - typed[axis].length !== 1;
    setTyped(pair && pasted ? { lat: pair[1], lon: pair[2] } : { ...typed, [axis]: text });
  }

  async function submit(): Promise<void> {
    const position = { lat: readNumber(typed.lat, positionFields.lat), lon: readNumber(typed.lon, positionFields.lon) };
    await carryOut(purpose, position, name);
    close();
  }

  return (
    <Dialog
      title="At coordinates"
      onCancel={close}
      onSubmit={() => submit().catch((failure) => setError(messageOf(failure)))}
    >
      <div className="pair">
        {(['lat', 'lon'] as const).map((axis) => (
          <label key={axis} className="stacked" title={positionFields[axis].help}>
            {positionFields[axis].label} (°)
            <input
              type="text"
              data-first-focus
              value={typed[axis]}
              onChange={(event) => type(axis, event.target.value)}
            />
          </label>
        ))}
      </div>
      <ChoiceField label="Action" choices={purposes} value={purpose} onSave={setPurpose} />
      {(purpose === 'three-sector' || purpose === 'omni') && (
        <label className="field wide">
          Site name
          <input
            type="text"
            value={name}
            placeholder={suggestedName}
            onChange={(event) => setName(event.target.value)}
          />
        </label>
      )}
      {error && (
        <p className="problem" role="alert">
          {error}
        </p>
      )}
      <div className="buttons">
        <button type="button" onClick={close}>
          Cancel
        </button>
        <button type="submit" className="primary">
          {purpose === 'look' ? 'Go' : 'Add'}
        </button>
      </div>
    </Dialog>
  );
}
