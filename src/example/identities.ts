import { mechanicalTiltHeader } from '../network/mechanical-tilt.ts';
import type { Site } from '../network/schema.ts';

/** So that a work order has something in it. */
const sitesWithoutMotors = ['S8', 'S17', 'S26'];

/** So that there is a clash to find: this is the code of its neighbour S13A. */
const codesAstray: Record<string, number | undefined> = { S5C: 104 };

/** The sites with made-up identities in every vendor's terms, so that each change file can be tried. */
export function withIdentities(sites: Site[]): Site[] {
  return sites.map((site) => ({
    ...site,
    cells: site.cells.map((cell, sector) => ({
      ...cell,
      extras: {
        RncId: '1',
        NodeB: site.name,
        CellId: String(1000 + 10 * site.id + sector + 1),
        PSC: String(codesAstray[cell.name] ?? 8 * site.id + sector),
        DN: `SubNetwork=Example,MeContext=RNC1,ManagedElement=1,RncFunction=1,UtranCell=${cell.name}`,
        distName: `PLMN-PLMN/RNC-1/WBTS-${site.id}/WCEL-${sector + 1}`,
        [mechanicalTiltHeader]: '0',
        ...(!sitesWithoutMotors.includes(site.name) && {
          DeviceNo: String(sector),
          SubunitNo: '1',
          RetSubUnit: `AntennaUnitGroup=${sector + 1},AntennaNearUnit=1,RetSubUnit=1`,
          RETU: `PLMN-PLMN/MRBTS-${site.id}/EQM-1/APEQM-1/ALD-${sector + 1}/RETU-1`,
        }),
      },
    })),
  }));
}
