import { type ReactNode, useState } from 'react';
import { type BaseMapChoice, isTileAddress, tileAddressRule } from '../../src/protocol/base-map.ts';
import { chooseFile } from '../files/actions.ts';
import { backend } from '../state/connection.ts';
import { setState, useApp } from '../state/store.ts';
import { Button } from '../ui/Button.tsx';
import { FormDialog } from '../ui/Dialog.tsx';

const kinds: Record<BaseMapChoice['kind'], string> = {
  osm: 'OpenStreetMap',
  xyz: 'Tiles from another address',
  pmtiles: 'A raster PMTiles file on this machine',
  none: 'None',
};

export function BaseMapDialog(): ReactNode {
  const current = useApp((state) => state.baseMap?.choice);
  const [kind, setKind] = useState(current?.kind ?? 'none');
  const [url, setUrl] = useState(current?.kind === 'xyz' ? current.url : '');
  const [path, setPath] = useState(current?.kind === 'pmtiles' ? current.path : '');

  async function browse(): Promise<void> {
    const filter = { name: 'PMTiles archive', extensions: ['pmtiles'] };
    setPath((await chooseFile({ mode: 'open', title: 'Choose a base map', name: '', filter })) ?? path);
  }
  async function submit(): Promise<unknown> {
    if (kind === 'xyz' && !isTileAddress(url.trim())) throw new Error(`The tile address ${tileAddressRule}.`);
    if (kind === 'pmtiles' && path === '') throw new Error('Choose a file first.');
    return backend.send(
      'base-map-choose',
      kind === 'xyz' ? { kind, url: url.trim() } : kind === 'pmtiles' ? { kind, path } : { kind },
    );
  }

  return (
    <FormDialog title="Base map" verb="Use" onClose={() => setState({ dialog: null })} onSubmit={submit}>
      <div>
        {Object.entries(kinds).map(([each, label]) => (
          <label key={each} className="check">
            <input type="radio" name="kind" checked={each === kind} onChange={() => setKind(each as typeof kind)} />
            {label}
          </label>
        ))}
      </div>
      {kind === 'xyz' && (
        <label className="stacked">
          Tile address
          <input
            type="text"
            value={url}
            placeholder="https://tiles.example/{z}/{x}/{y}.png"
            onChange={(event) => setUrl(event.target.value)}
          />
        </label>
      )}
      {kind === 'pmtiles' && (
        <div className="spread">
          <span className="hint">{path || 'No file chosen.'}</span>
          <Button onClick={() => browse()}>Choose file…</Button>
        </div>
      )}
      <p className="hint">
        {kind === 'osm' || kind === 'xyz'
          ? 'Its server sees which part of the world you look at.'
          : 'Nothing leaves this machine.'}
      </p>
    </FormDialog>
  );
}
