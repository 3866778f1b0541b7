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
}

export interface CellResult {
  name: string;
  cpichDbm: number;
  tiltDeg: number;
  uplinkLoad: number;
  downlinkLoad: number;
}

export interface Evaluation extends Figures {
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
  /** Until this is set, the headroom, the area coverage and the uplink floor are those from before the edit. */
  complete: boolean;
}
