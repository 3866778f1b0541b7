import { type ReactNode, useEffect, useMemo } from 'react';
import type { Position } from '../../src/network/geo.ts';
import type { SitedCell } from '../../src/network/queries.ts';
import type { Network } from '../../src/network/schema.ts';
import { formatCount } from '../../src/network/wording.ts';
import { clearanceWords, type TerrainProfile, terrainProfile } from '../../src/radio/propagation/terrain-profile.ts';
import { setState } from '../state/store.ts';
import { type ChartSpec, LineChart } from '../ui/LineChart.tsx';

const chart: ChartSpec<TerrainProfile['samples'][number]> = {
  title: 'Profile',
  help: 'The ground from the mast to the probe, raised by the earth’s curve. The band is the first Fresnel zone: the space around the line of sight that carries most of the signal.',
  across: { label: 'm from the mast', read: ({ distanceM }) => distanceM },
  series: [
    { label: 'Line of sight', colour: 'accent', read: ({ rayM }) => rayM },
    { label: 'Ground', colour: 'muted', shape: 'area', read: ({ groundM }) => groundM },
  ],
  band: ({ rayM, fresnelM }) => [rayM - fresnelM, rayM + fresnelM],
  readsOnHover: true,
  format: (heightM) => `${formatCount(heightM).replace('-', '−')} m`,
};

/** The ground between a cell and a place. While it shows, the map draws its path. */
export function ProfileChart({
  network,
  site,
  cell,
  place,
}: SitedCell & { network: Network; place: Position }): ReactNode {
  const { samples, clearance } = useMemo(
    () => terrainProfile(network, { site, cell }, place),
    [network, site, cell, place],
  );
  useEffect(() => {
    setState({ profiledMast: site });
    return (): void => setState({ profiledMast: null });
  }, [site]);
  return (
    <>
      <div className="profile">
        <LineChart spec={chart} rows={samples} />
      </div>
      <p className={clearance === 'clear' ? undefined : 'warm'} title={chart.help}>
        {clearanceWords[clearance]} <span className="hint">The band is the first Fresnel zone.</span>
      </p>
    </>
  );
}
