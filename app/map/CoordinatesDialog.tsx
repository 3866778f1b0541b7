import { type ChangeEvent, type ReactNode, useState } from 'react';
import { type Field, field, integerField, positionFields, usersField } from '../../src/network/fields.ts';
import { normalised, type Position } from '../../src/network/geo.ts';
import { freeSiteName } from '../../src/network/sites.ts';
import { evenArea, hotSpot, squareAround, typical, typicalAreaUsers } from '../../src/network/traffic.ts';
import { addHexagons, addSite, addTraffic } from '../state/editing.ts';
import { select } from '../state/selection.ts';
import { getState, setState, useProject } from '../state/store.ts';
import { FormDialog } from '../ui/Dialog.tsx';
import { ChoiceField } from '../ui/fields.tsx';
import { readNumber } from '../ui/numbers.ts';

const purposes = {
  'three-sector': 'Add a three-sector site',
  omni: 'Add an omni site',
  hexagons: 'Add a hexagonal layout, with traffic',
  area: `Add a traffic area, ${typical.areaSideM / 1000} km square`,
  'hot-spot': `Add a hot spot, ${2 * typical.hotSpotRadiusM} m across`,
  probe: 'Probe the signal there',
  look: 'Only move the map there',
};
type Purpose = keyof typeof purposes;

const fields = {
  ...positionFields,
  rings: integerField('Rings', '', [0, 12], 'Around the middle site: 1 ring makes 7 sites, and 2 make 19.'),
  spacingM: field('Site spacing', 'm', [100, 30_000], 'The distance between neighbouring sites.'),
  usersPerSite: { ...usersField, label: 'Users per site', min: 0.01, max: 10_000 },
} satisfies Record<string, Field>;
type Key = keyof typeof fields;

export function CoordinatesDialog({ first }: { first: Purpose }): ReactNode {
  const suggestedName = useProject((project) => freeSiteName(project.network));
  const [purpose, setPurpose] = useState(first);
  const [name, setName] = useState('');
  const [typed, setTyped] = useState((): Record<Key, string> => {
    const { lat, lon } = normalised(getState().mapCentre);
    return { lat: lat.toFixed(5), lon: lon.toFixed(5), rings: '2', spacingM: '700', usersPerSite: '40' };
  });
  const read = (key: Key): number => readNumber(typed[key], fields[key]);

  function type(key: Key, { target: { value: text }, nativeEvent }: ChangeEvent<HTMLInputElement>): void {
    // Maps copy a position as "49.9, -97.1".
    const pair = /^\s*(-?\d+\.\d+)\s*[,;\s]\s*(-?\d+\.\d+)\s*$/.exec(text);
    const pasted = key in positionFields && !(nativeEvent instanceof InputEvent && nativeEvent.data?.length === 1);
    setTyped({ ...typed, ...(pair && pasted ? { lat: pair[1], lon: pair[2] } : { [key]: text }) });
  }

  async function submit(): Promise<void> {
    const position: Position = { lat: read('lat'), lon: read('lon') };
    const corners = squareAround(position, typical.areaSideM);
    if (purpose === 'hexagons')
      return addHexagons({
        centre: position,
        rings: read('rings'),
        spacingM: read('spacingM'),
        usersPerSite: read('usersPerSite'),
      });
    if (purpose === 'three-sector' || purpose === 'omni') await addSite(purpose, position, name.trim() || undefined);
    if (purpose === 'area') await addTraffic('Area', evenArea(...corners, typicalAreaUsers(...corners)));
    if (purpose === 'hot-spot')
      await addTraffic('Hot spot', hotSpot(position, typical.hotSpotRadiusM, typical.hotSpotUsers));
    if (purpose === 'probe') select({ kind: 'probe', position });
    setState({ focus: position });
  }

  const inputs = (keys: Key[]): ReactNode => (
    <div className="abreast">
      {keys.map((key) => (
        <label key={key} className="stacked" title={fields[key].help}>
          {fields[key].label + (fields[key].unit && ` (${fields[key].unit})`)}
          <input type="text" size={8} data-first-focus value={typed[key]} onChange={(event) => type(key, event)} />
        </label>
      ))}
    </div>
  );
  return (
    <FormDialog
      title="At coordinates"
      verb={purpose === 'look' || purpose === 'probe' ? 'Go' : 'Add'}
      onClose={() => setState({ dialog: null })}
      onSubmit={submit}
    >
      {inputs(['lat', 'lon'])}
      <ChoiceField label="Action" choices={purposes} value={purpose} onSave={setPurpose} />
      {purpose === 'hexagons' && inputs(['rings', 'spacingM', 'usersPerSite'])}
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
    </FormDialog>
  );
}
