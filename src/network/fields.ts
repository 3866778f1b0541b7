/** What the schemas, the error messages and the forms all know about a numeric field. */
export interface Field {
  label: string;
  unit: string;
  min: number;
  max: number;
  help: string;
  integer?: boolean;
}

export function field(label: string, unit: string, [min, max]: [number, number], help: string): Field {
  return { label, unit, min, max, help };
}

export function integerField(...facts: Parameters<typeof field>): Field {
  return { ...field(...facts), integer: true };
}

/** Completes "… must be". */
export function describeRange({ min, max, unit, integer }: Field): string {
  const suffix = unit === '' || unit === '°' ? unit : ` ${unit}`;
  return `${integer ? 'a whole number' : 'a number'} from ${min} to ${max}${suffix}`;
}

export function isInRange(value: number, { min, max, integer }: Field): boolean {
  return value >= min && value <= max && (!integer || Number.isInteger(value));
}

export const positionFields = {
  lat: field('Latitude', '°', [-90, 90], 'WGS 84 degrees; north is positive.'),
  lon: field('Longitude', '°', [-180, 180], 'WGS 84 degrees; east is positive.'),
} satisfies Record<string, Field>;

export const usersField: Field = field('Users', '', [0, 1e7], 'The mean number of users connected at once.');

const pilotRange: [number, number] = [-20, 60];
const tiltRange: [number, number] = [-90, 90];

export const cellFields = {
  cpichDbm: field('CPICH power', 'dBm', pilotRange, 'The pilot by which terminals choose a cell.'),
  cpichMinDbm: field('Minimum CPICH', 'dBm', pilotRange, 'The lowest pilot that the optimiser may choose.'),
  cpichMaxDbm: field('Maximum CPICH', 'dBm', pilotRange, 'The highest pilot that the optimiser may choose.'),
  azimuthDeg: field('Azimuth', '°', [0, 360], 'Where the antenna points, clockwise from north.'),
  heightM: field('Height', 'm', [1, 1000], 'The antenna’s height above the ground.'),
  tiltDeg: field('Tilt', '°', tiltRange, 'Mechanical plus electrical tilt; down is positive.'),
  tiltMinDeg: field('Minimum tilt', '°', tiltRange, 'The least tilt that the antenna allows.'),
  tiltMaxDeg: field('Maximum tilt', '°', tiltRange, 'The most tilt that the antenna allows.'),
  gainDbi: field('Gain', 'dBi', [-20, 40], 'The antenna’s gain along its main beam.'),
  beamwidthDeg: field('Beamwidth', '°', [1, 360], 'The horizontal angle between the −3 dB directions.'),
  verticalBeamwidthDeg: field('Vertical beamwidth', '°', [1, 180], 'The vertical angle between the −3 dB directions.'),
  maxPowerDbm: field('Maximum power', 'dBm', [0, 60], 'The most that the cell can transmit, pilot included.'),
  feederLossDb: field('Feeder loss', 'dB', [0, 40], 'The loss between the transmitter and the antenna.'),
  noiseFigureDb: field('Noise figure', 'dB', [0, 30], 'The noise that the cell’s receiver adds.'),
} satisfies Record<string, Field>;

export const radioFields = {
  frequencyMhz: field('Frequency', 'MHz', [150, 6000], 'The carrier, used for both links.'),
  extraLossDb: field('Extra loss', 'dB', [0, 60], 'The mean loss in buildings and bodies, added to every path.'),
  offsetDb: field('Loss offset', 'dB', [-60, 60], 'Added to every path’s loss. Calibration sets it.'),
  slopeDb: field('Loss slope', 'dB', [-20, 40], 'Added to the loss for each tenfold distance. Calibration sets it.'),
  diffractionWeight: field('Diffraction weight', '', [0, 2], 'The share of the loss behind hills that counts.'),
  shadowingDb: field('Shadowing', 'dB', [0, 20], 'The standard deviation of the loss from buildings and terrain.'),
  siteCorrelation: field(
    'Site correlation',
    '',
    [0, 1],
    'How alike one user’s shadowing is towards two sites. A site’s own cells share theirs.',
  ),
  minCouplingLossDb: field('Least coupling loss', 'dB', [0, 120], 'No terminal is closer to a cell than this loss.'),
  ueHeightM: field('Terminal height', 'm', [0, 30], 'The terminals’ height above the ground.'),
  ueMaxPowerDbm: field('Terminal power', 'dBm', [-10, 50], 'The most that a terminal can transmit.'),
  ueNoiseFigureDb: field('Terminal noise figure', 'dB', [0, 30], 'The noise that a terminal’s receiver adds.'),
  handoverWindowDb: field('Handover window', 'dB', [0, 20], 'Pilots this close to the strongest join the active set.'),
  activeSetSize: integerField('Active set size', '', [1, 8], 'The most cells that one terminal is connected to.'),
  orthogonality: field('Orthogonality', '', [0, 1], 'The share of its own cell’s power that a terminal rejects.'),
  commonChannelRatio: field('Common channels', '× pilot', [0, 10], 'The other common channels’ power.'),
  designDownlinkLoad: field('Design downlink load', '', [0, 1], 'The load at which coverage is planned.'),
  minRscpDbm: field('Least RSCP', 'dBm', [-140, -20], 'The received pilot power that coverage needs.'),
  minEcIoDb: field('Least Ec/Io', 'dB', [-40, 0], 'The pilot’s share of all received power that coverage needs.'),
  fadeMarginDb: field(
    'Fade margin',
    'dB',
    [0, 30],
    'Coverage must hold with every signal this much weaker, as behind a building.',
  ),
  maxUplinkLoad: field('Uplink load limit', '', [0.05, 0.99], 'A cell above this uplink load is overloaded.'),
  hsdpaLeastShare: field(
    'Least HSDPA power',
    '',
    [0.01, 1],
    'The share of a cell’s maximum power that HSDPA keeps, however busy the cell is.',
  ),
  hsdpaControlShare: field('HSDPA control', '', [0, 0.9], 'The share of HSDPA’s power that its control channel takes.'),
  hsdpaResendShare: field('HSDPA retransmissions', '', [0, 0.9], 'The share of HSDPA’s blocks that are sent again.'),
  cpichStepDb: field('CPICH step', 'dB', [0.05, 20], 'The spacing of the powers that the optimiser tries.'),
  tiltStepDeg: field('Tilt step', '°', [0.05, 20], 'The spacing of an antenna’s tilts.'),
} satisfies Record<string, Field>;

export const carrierFields = {
  frequencyMhz: radioFields.frequencyMhz,
  weight: field('Weight', '', [0.001, 1000], 'Where several carriers have a pilot, users divide in this proportion.'),
} satisfies Record<string, Field>;

/** A dedicated channel can't carry more than the chip rate. */
export const mostDedicatedKbps = 3840;

export const serviceFields = {
  share: field('Share', '', [0, 1], 'The share of users on this service.'),
  activity: field('Activity', '', [0, 1], 'The share of the time that a user transmits.'),
  uplinkKbps: field('Uplink rate', 'kbit/s', [0.1, 3840], 'The bearer’s uplink bit rate.'),
  uplinkEbNoDb: field('Uplink Eb/N0', 'dB', [-10, 30], 'The energy per bit that the uplink needs.'),
  downlinkKbps: field('Downlink rate', 'kbit/s', [0.1, 14_400], 'The bit rate that a user receives while active.'),
  downlinkEbNoDb: field('Downlink Eb/N0', 'dB', [-10, 30], 'The energy per bit that the downlink needs.'),
} satisfies Record<string, Field>;

export const clutterFields = {
  lossDb: field('Loss', 'dB', [-40, 60], 'Added to every path that ends on this land cover.'),
  trafficWeight: field('Traffic weight', '', [0, 1000], 'How densely users stand here, against the other classes.'),
} satisfies Record<string, Field>;
