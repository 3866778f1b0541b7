/** Shares are of users and means are over cells. docs/model.md defines each figure. */
export interface Figures {
  meanUplinkLoad: number;
  maxUplinkLoad: number;
  meanDownlinkLoad: number;
  coverage: number;
  areaCoverage: number;
  served: number;
  blocked: number;
  capacity: number;
  overloaded: number;
  softHandover: number;
  congestion: number;
  totalPilotW: number;
  headroom: number;
  uplinkFloor: number;
  /** These two only with an HSDPA service. */
  meanThroughputKbps?: number;
  edgeThroughputKbps?: number;
}

/** Over a carrier's own users and cells. */
export interface CarrierFigures extends Omit<Figures, 'headroom'> {
  name: string;
  frequencyMhz: number;
  /** Of all the network's users. */
  userShare: number;
}

export interface CellResult {
  name: string;
  /** Only where the network lists its carriers. */
  carrier?: string;
  cpichDbm: number;
  tiltDeg: number;
  /** Left out for an omni. */
  azimuthDeg?: number;
  uplinkLoad: number;
  downlinkLoad: number;
  /** Only with an HSDPA service: the share of the time that its users ask for, and the power that it is sent with. */
  hsdpaLoad?: number;
  hsdpaPowerW?: number;
}

export interface Evaluation extends Figures {
  /** Only where the network lists its carriers: those that are on the air. */
  carriers?: CarrierFigures[];
  /** The enabled cells, in the network's order. */
  cells: CellResult[];
}

/** The shares of users who have a usable pilot only after a change, and only before it. */
export interface PilotShift {
  pilotsGained: number;
  pilotsLost: number;
}

export interface Evaluated {
  /** The ids of `present.cells`. */
  cellIds: number[];
  present: Evaluation;
  /** Until this is set, the headroom, the area coverage, the uplink floor and the carriers' figures are those from before the edit. */
  complete: boolean;
}
