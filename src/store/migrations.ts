import type { Database } from 'better-sqlite3';

/** "PPLN", in the SQLite header: it tells a project from anyone else's database. */
export const applicationId = 0x50504c4e;

/** Migration n takes a project from schema version n to n + 1. Add to the list; never change a released one. */
export const migrations: readonly string[] = [
  `
  CREATE TABLE project (
    name TEXT NOT NULL, revision INTEGER NOT NULL, active_plan_id INTEGER NOT NULL, baseline_plan_id INTEGER NOT NULL
  ) STRICT;

  CREATE TABLE plans (id INTEGER PRIMARY KEY, name TEXT NOT NULL) STRICT;

  CREATE TABLE radio (
    plan_id INTEGER PRIMARY KEY REFERENCES plans ON DELETE CASCADE,
    frequency_mhz REAL NOT NULL, propagation TEXT NOT NULL, extra_loss_db REAL NOT NULL,
    min_coupling_loss_db REAL NOT NULL, ue_height_m REAL NOT NULL, ue_max_power_dbm REAL NOT NULL,
    ue_noise_figure_db REAL NOT NULL, handover_window_db REAL NOT NULL, active_set_size INTEGER NOT NULL,
    orthogonality REAL NOT NULL, common_channel_ratio REAL NOT NULL, design_downlink_load REAL NOT NULL,
    min_rscp_dbm REAL NOT NULL, min_ec_io_db REAL NOT NULL, fade_margin_db REAL NOT NULL,
    max_uplink_load REAL NOT NULL, cpich_step_db REAL NOT NULL, tilt_step_deg REAL NOT NULL
  ) STRICT;

  CREATE TABLE services (
    plan_id INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE, position INTEGER NOT NULL, name TEXT NOT NULL,
    share REAL NOT NULL, activity REAL NOT NULL, uplink_kbps REAL NOT NULL, uplink_eb_no_db REAL NOT NULL,
    downlink_kbps REAL NOT NULL, downlink_eb_no_db REAL NOT NULL,
    PRIMARY KEY (plan_id, position)
  ) STRICT;

  -- Each cut is a JSON list of 360 losses.
  CREATE TABLE antennas (
    plan_id INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE, position INTEGER NOT NULL, name TEXT NOT NULL,
    gain_dbi REAL NOT NULL, horizontal_db TEXT NOT NULL, vertical_db TEXT NOT NULL,
    PRIMARY KEY (plan_id, position)
  ) STRICT;

  -- A site, a cell or a layer has the same id in every plan that it is in.
  CREATE TABLE sites (
    plan_id INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE, id INTEGER NOT NULL, name TEXT NOT NULL,
    lat REAL NOT NULL, lon REAL NOT NULL,
    PRIMARY KEY (plan_id, id), UNIQUE (plan_id, name)
  ) STRICT;

  -- "extras" is a JSON object, from each imported header to its text.
  CREATE TABLE cells (
    plan_id INTEGER NOT NULL, id INTEGER NOT NULL, site_id INTEGER NOT NULL, position INTEGER NOT NULL,
    name TEXT NOT NULL, azimuth_deg REAL, height_m REAL NOT NULL,
    tilt_deg REAL NOT NULL, tilt_min_deg REAL NOT NULL, tilt_max_deg REAL NOT NULL, gain_dbi REAL NOT NULL,
    beamwidth_deg REAL NOT NULL, vertical_beamwidth_deg REAL NOT NULL, feeder_loss_db REAL NOT NULL,
    noise_figure_db REAL NOT NULL, tma INTEGER NOT NULL, max_power_dbm REAL NOT NULL, cpich_dbm REAL NOT NULL,
    cpich_min_dbm REAL NOT NULL, cpich_max_dbm REAL NOT NULL, locked INTEGER NOT NULL, enabled INTEGER NOT NULL,
    antenna TEXT, extras TEXT NOT NULL,
    PRIMARY KEY (plan_id, id), UNIQUE (plan_id, name), UNIQUE (plan_id, site_id, position),
    FOREIGN KEY (plan_id, site_id) REFERENCES sites ON DELETE CASCADE
  ) STRICT;

  CREATE TABLE traffic_layers (
    plan_id INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE, id INTEGER NOT NULL, name TEXT NOT NULL,
    PRIMARY KEY (plan_id, id)
  ) STRICT;

  CREATE TABLE traffic_points (
    plan_id INTEGER NOT NULL, layer_id INTEGER NOT NULL, position INTEGER NOT NULL,
    lat REAL NOT NULL, lon REAL NOT NULL, users REAL NOT NULL,
    PRIMARY KEY (plan_id, layer_id, position),
    FOREIGN KEY (plan_id, layer_id) REFERENCES traffic_layers ON DELETE CASCADE
  ) STRICT, WITHOUT ROWID;

  -- "changes" is the JSON that undoes the step or, once it is undone, redoes it.
  CREATE TABLE history (
    id INTEGER PRIMARY KEY, label TEXT NOT NULL, undone INTEGER NOT NULL, changes TEXT NOT NULL,
    plan_id INTEGER NOT NULL, applied_run_id INTEGER REFERENCES runs
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY, started_at TEXT NOT NULL, seed INTEGER NOT NULL, settings TEXT NOT NULL,
    fingerprint TEXT NOT NULL, status TEXT NOT NULL, error TEXT, ending TEXT, moves INTEGER, seconds REAL,
    coverage_target REAL, decision TEXT
  ) STRICT;

  CREATE TABLE run_trace (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, chain INTEGER NOT NULL, temperature REAL NOT NULL,
    mean_cost REAL NOT NULL, sigma REAL NOT NULL, acceptance REAL NOT NULL, best_cost REAL,
    PRIMARY KEY (run_id, chain)
  ) STRICT, WITHOUT ROWID;

  -- "side" is before, after, or a simpler plan for comparison: uniform or gainBased.
  CREATE TABLE run_figures (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, side TEXT NOT NULL, name TEXT NOT NULL,
    value REAL NOT NULL,
    PRIMARY KEY (run_id, side, name)
  ) STRICT, WITHOUT ROWID;

  -- A run outlives the cells that it planned, so cell_id is no foreign key.
  CREATE TABLE run_cells (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, side TEXT NOT NULL, position INTEGER NOT NULL,
    cell_id INTEGER NOT NULL, name TEXT NOT NULL, cpich_dbm REAL NOT NULL, tilt_deg REAL NOT NULL,
    uplink_load REAL NOT NULL, downlink_load REAL NOT NULL,
    PRIMARY KEY (run_id, side, position)
  ) STRICT, WITHOUT ROWID;

  -- The best plan so far of a run that hasn't finished.
  CREATE TABLE run_checkpoints (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, cell_id INTEGER NOT NULL,
    cpich_dbm REAL NOT NULL, tilt_deg REAL NOT NULL,
    PRIMARY KEY (run_id, cell_id)
  ) STRICT, WITHOUT ROWID;

  -- A Monte Carlo check's settings and figures, as JSON.
  CREATE TABLE checks (
    before_fingerprint TEXT NOT NULL, after_fingerprint TEXT NOT NULL, result TEXT NOT NULL,
    PRIMARY KEY (before_fingerprint, after_fingerprint)
  ) STRICT;
  `,
  `
  ALTER TABLE radio ADD COLUMN shadowing_db REAL NOT NULL DEFAULT 0;
  ALTER TABLE radio ADD COLUMN site_correlation REAL NOT NULL DEFAULT 0.5;

  -- Of the undo steps, only the one that brings a deleted plan back holds whole radio settings.
  UPDATE history SET changes = (
    SELECT json_group_array(json(iif(
      value ->> 'type' = 'plan-restore',
      json_insert(value, '$.plan.network.radio.shadowingDb', 0, '$.plan.network.radio.siteCorrelation', 0.5),
      value
    )) ORDER BY key) FROM json_each(changes)
  ) WHERE instr(changes, '"plan-restore"') AND json_valid(changes);

  -- Earlier runs kept every gain, however small.
  UPDATE runs SET settings = json_insert(settings, '$.skipSmallGains', json('false')) WHERE json_valid(settings);

  -- Shares of users. They are null for earlier runs, whose figures also lack capacity, blocked and areaCoverage.
  ALTER TABLE runs ADD COLUMN pilots_gained REAL;
  ALTER TABLE runs ADD COLUMN pilots_lost REAL;
  `,
  `
  ALTER TABLE radio ADD COLUMN offset_db REAL NOT NULL DEFAULT 0;
  ALTER TABLE radio ADD COLUMN slope_db REAL NOT NULL DEFAULT 0;
  ALTER TABLE radio ADD COLUMN diffraction_weight REAL NOT NULL DEFAULT 0.5;

  UPDATE history SET changes = (
    SELECT json_group_array(json(iif(
      value ->> 'type' = 'plan-restore',
      json_insert(
        value, '$.plan.network.radio.offsetDb', 0, '$.plan.network.radio.slopeDb', 0,
        '$.plan.network.radio.diffractionWeight', 0.5
      ),
      value
    )) ORDER BY key) FROM json_each(changes)
  ) WHERE instr(changes, '"plan-restore"') AND json_valid(changes);

  -- JSON that describes a plan's terrain, clutter, path-loss maps and drive tests, and names their blobs.
  CREATE TABLE ground (plan_id INTEGER PRIMARY KEY REFERENCES plans ON DELETE CASCADE, ground TEXT NOT NULL) STRICT;

  -- Bulk data, once for all plans and undo steps. "id" is its SHA-256 and "bytes" its length, before zlib.
  CREATE TABLE blobs (id TEXT PRIMARY KEY, bytes INTEGER NOT NULL, zlib BLOB NOT NULL) STRICT;
  `,
  `
  ALTER TABLE radio ADD COLUMN hsdpa_least_share REAL NOT NULL DEFAULT 0.05;
  ALTER TABLE radio ADD COLUMN hsdpa_control_share REAL NOT NULL DEFAULT 0.1;
  ALTER TABLE radio ADD COLUMN hsdpa_resend_share REAL NOT NULL DEFAULT 0.1;

  UPDATE history SET changes = (
    SELECT json_group_array(json(iif(
      value ->> 'type' = 'plan-restore',
      json_insert(
        value, '$.plan.network.radio.hsdpaLeastShare', 0.05, '$.plan.network.radio.hsdpaControlShare', 0.1,
        '$.plan.network.radio.hsdpaResendShare', 0.1
      ),
      value
    )) ORDER BY key) FROM json_each(changes)
  ) WHERE instr(changes, '"plan-restore"') AND json_valid(changes);

  -- A plan with no rows here has one carrier, at its radio's frequency.
  CREATE TABLE carriers (
    plan_id INTEGER NOT NULL REFERENCES plans ON DELETE CASCADE, position INTEGER NOT NULL, name TEXT NOT NULL,
    frequency_mhz REAL NOT NULL, weight REAL NOT NULL,
    PRIMARY KEY (plan_id, position)
  ) STRICT;

  -- These are null where the field is left out.
  ALTER TABLE services ADD COLUMN bearer TEXT;
  ALTER TABLE cells ADD COLUMN carrier TEXT;
  ALTER TABLE cells ADD COLUMN own_antenna INTEGER;
  ALTER TABLE run_cells ADD COLUMN carrier TEXT;
  ALTER TABLE run_cells ADD COLUMN hsdpa_load REAL;
  ALTER TABLE run_cells ADD COLUMN hsdpa_power_w REAL;

  -- "carriers" is a JSON list, with each carrier's figures.
  CREATE TABLE run_carriers (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, side TEXT NOT NULL, carriers TEXT NOT NULL,
    PRIMARY KEY (run_id, side)
  ) STRICT;
  `,
  `
  -- These are null where the field is left out. "assumed", "listed_antenna" and "counters" are JSON.
  ALTER TABLE cells ADD COLUMN assumed TEXT;
  ALTER TABLE cells ADD COLUMN powers_at_antenna INTEGER;
  ALTER TABLE cells ADD COLUMN listed_antenna TEXT;
  ALTER TABLE antennas ADD COLUMN model TEXT;
  ALTER TABLE traffic_layers ADD COLUMN counters TEXT;
  `,
  `
  -- JSON, or null where a cell has none.
  ALTER TABLE cells ADD COLUMN azimuth_bounds_deg TEXT;
  -- Null for an omni, and in earlier runs.
  ALTER TABLE run_cells ADD COLUMN azimuth_deg REAL;
  ALTER TABLE run_checkpoints ADD COLUMN azimuth_deg REAL;
  `,
];

export function schemaVersion(db: Database): number {
  return Number(db.pragma('user_version', { simple: true }));
}

/** Brings a project up to date, wholly or not at all. */
export function migrate(db: Database, steps: readonly string[] = migrations): void {
  const pending = steps.slice(schemaVersion(db));
  if (pending.length === 0) return;
  db.transaction(() => {
    for (const step of pending) db.exec(step);
    db.pragma(`application_id = ${applicationId}`);
    db.pragma(`user_version = ${steps.length}`);
  })();
}
