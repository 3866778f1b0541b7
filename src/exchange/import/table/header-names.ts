import { type Target, targets } from '../../../schemas/import-targets.ts';

/** A header as it is compared: lower case, with no accents, punctuation or anything in brackets. */
export function keyOf(header: string): string {
  return header
    .normalize('NFKD')
    .replace(/\([^()]*\)|\[[^[\]]*\]/g, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** Columns that tell one network from another. They are filtered on, and kept as extra columns. */
export type Facet = 'technology' | 'carrier' | 'operator';

type Aliases = Partial<Record<Target | Facet, string>>;

/** Keys, best first. Those between two bars are as good as each other. */
const aliases: Aliases = {
  name: `cell cellname name cellule nomcellule zelle | utrancell utrancellfdd transmitter transmittername txid wcelname
    sectorname | cellid utrancellid emetteurid | userlabel wcel ci cid localcellid | sectorid sector`,
  site: `site sitename nomsite standort | nodeb nodebname wbtsname btsname | siteid sitecode nodebid recordid
    numstationanfr | opref wbts wbtsid station`,
  lat: `pointlatitude | lat latitude sitelat sitelatitude celllat celllatitude latwgs84 wgs84lat latitudewgs84
    latitud breite breitengrad | y northing utmy utmnorthing ycoord coordy`,
  lon: `pointlongitude | lon lng long longitude sitelon sitelng sitelong sitelongitude celllon celllongitude lonwgs84
    wgs84lon longitudewgs84 longitud lange langengrad | x easting utmx utmeasting xcoord coordx`,
  azimuthDeg: `azimuth azimut azimute antazimuth antennaazimuth txantazimuth azimutantenne antdirection antennadirection
    antorientation | dir direction bearing orientation az azi azm`,
  heightM: `antheight antennaheight antennaht txantheight altitudeantenne hauteurantenne antennenhohe heightagl
    | height hauteur hohe altura agl hba`,
  tiltDeg: 'totaltilt totaldowntilt | tilt downtilt anttilt antennatilt txantelevationangle',
  mechanicalTiltDeg: 'mechanicaltilt mechanicaldowntilt mechanicalantennatilt mechtilt mechdowntilt mtilt tiltm mdt',
  electricalTiltDeg: `electricaltilt electricaldowntilt electricalantennatilt additionalelectricaldowntilt electilt
    elecdowntilt eltilt etilt tilte edt ret`,
  tiltMinDeg: 'tiltmin mintilt minimumtilt',
  tiltMaxDeg: 'tiltmax maxtilt maximumtilt',
  cpichDbm: `cpich cpichpower cpichpwr pcpich pcpichpower primarycpichpower ptxprimarycpich pilot pilotpower pilotpwr
    cpichtxpower pcpichtransmitpower`,
  cpichMinDbm:
    'cpichmin mincpich minimumcpich mincpichpower minpcpichpower mintransmitpowerofpcpich minpilot minpilotpower pilotmin',
  cpichMaxDbm:
    'cpichmax maxcpich maximumcpich maxcpichpower maxpcpichpower maxtransmitpowerofpcpich maxpilot maxpilotpower pilotmax',
  maxPowerDbm: `maxpower maximumpower maxtxpower maximumtransmissionpower ptxcellmax maxcellpower maxdlpower
    maxtransmitpowerofcell    | txpower totalpower`,
  gainDbi: 'gain antgain antennagain txantgain',
  beamwidthDeg: `horizontalbeamwidth hbeamwidth hbw txanthorizbeamwidth | beamwidth antbeamwidth antennabeamwidth`,
  verticalBeamwidthDeg: 'verticalbeamwidth vbeamwidth vbw txantvertbeamwidth',
  feederLossDb: 'feederloss cableloss txlineloss lineloss transmissionlosses',
  noiseFigureDb: 'noisefigure',
  omni: 'omni txantomniindicator',
  antenna:
    'antenna antennapattern pattern antennafile | antennamodel antmodel txantmodelno antennaname antennatype anttype',
  tma: 'tma mha mastheadamplifier',
  locked: 'locked',
  enabled: 'enabled active onair',
  users: `users connectedusers meanusers avgusers averageusers activeusers numberofusers usercount nusers | traffic erlang
    erlangs erl | weight pop population subscribers inhabitants | count value`,
  technology: 'technology technologie tecnologia tech radio rat system transtype systemetelecom generationtelecom',
  carrier: `uarfcn uarfcndl dluarfcn uarfcndownlink carrier frequency freq txfrequency dlfrequency freqband frequencyband
    band`,
  operator: 'operator operateur betreiber licenseename plmn mcc mnc net',
};

/** A drive test's headers. They are kept apart, since a cell list means other things by some of them. */
const readingAliases: Aliases = {
  lat: aliases.lat,
  lon: aliases.lon,
  name: `cell cellname servingcell servingcellname cellule nomcellule zelle | utrancell utrancellfdd transmitter
    transmittername txid wcelname sectorname | name sector`,
  identity: 'cellid ci cid cellidentity servingcellid utrancellid | localcellid sectorid',
  scramblingCode: 'psc sc scramblingcode primaryscramblingcode scrcode pscrambcode priscrcode',
  uarfcn: 'uarfcn | arfcn channel',
  levelDbm: `rscp cpichrscp pilotrscp servingrscp bestrscp aggrscp | level rxlev rxlevel signallevel receivedlevel
    receivedpower rxpower niveau pegel | signal signalstrength rsrp rss dbm | rssi`,
  technology: `${aliases.technology} networktech networktype`,
};

const unitEnding = /(dbm|dbw|dbi|dbd|db|degrees|deg|dd|dms|mhz|watts?|mw|w|metres|meters|m|feet|ft)$/;
const [ranks, readingRanks] = [aliases, readingAliases].map((roles) => {
  const meanings = new Map<string, Meaning>();
  for (const [role, text] of Object.entries(roles)) {
    for (const [rank, tier] of text.split('|').entries())
      for (const key of tier.trim().split(/\s+/)) meanings.set(key, { role: role as Target | Facet, rank });
  }
  return meanings;
});

export interface Meaning {
  role: Target | Facet;
  /** Lower is surer. */
  rank: number;
}

export function meaningOf(header: string): Meaning | undefined {
  return meaningAmong(ranks, header);
}

export function readingMeaningOf(header: string): Meaning | undefined {
  return meaningAmong(readingRanks, header);
}

function meaningAmong(meanings: Map<string, Meaning>, header: string): Meaning | undefined {
  const key = keyOf(header)
    .replace(/^pop(ulation)?\d{4}$/, 'pop')
    .replace(/^(?!.*(ul|uplink|uuarfcn)).*uarfcn.*/, 'uarfcn');
  return (
    meanings.get(key) ??
    meanings.get(key.replace(/(?<=^(lat|long?)(itude)?)(n|s|e|w|north|south|east|west)$/, '')) ??
    meanings.get(key.replace(unitEnding, ''))
  );
}

/** What a header says of its unit, in brackets or as its last word. */
export function unitTextOf(header: string): string | undefined {
  const bracketed = /\(([^()]*)\)|\[([^[\]]*)\]/.exec(header);
  if (bracketed !== null) return bracketed[1] ?? bracketed[2];
  const key = keyOf(header);
  const isKnown = (meaningOf(header) ?? readingMeaningOf(header)) !== undefined;
  return ranks.has(key) || readingRanks.has(key) || !isKnown ? undefined : unitEnding.exec(key)?.[1];
}

/** The target that a word on the command line names: its own name, or any header that is read as it. */
export function targetCalled(word: string): Target | undefined {
  const { role } = meaningOf(word) ?? readingMeaningOf(word) ?? {};
  return targets.find((target) => target.toLowerCase() === word.toLowerCase() || target === role);
}

/** Grid coordinates are the last resort, unless a projection has been named. */
export function isGridHeader(header: string): boolean {
  const meaning = meaningOf(header);
  return (meaning?.role === 'lat' || meaning?.role === 'lon') && meaning.rank === 2;
}

export function isRadiatedPower(header: string): boolean {
  return /^((max)?(eirp|erp)(dbm|dbw|w)?|powerdbw|maxpwrdb[mw])$/.test(keyOf(header));
}
