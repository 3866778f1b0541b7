// docs/model.md written out with every cell at every point, and with no code in common with src/radio.

const linear = (db) => 10 ** (db / 10);
const radians = (degrees) => (degrees * Math.PI) / 180;
const total = (items, read) => items.reduce((sum, item, index) => sum + read(item, index), 0);
const log = Math.log10;
const chipRate = 3.84e6;

function pathLossDb({ frequencyMhz: f, ueHeightM: m, propagation }, h, km) {
  const free = 32.45 + 20 * log(f) + 20 * log(km);
  if (propagation === 'free-space') return free;
  if (propagation === 'tr25942') return Math.max(free, 128.1 + 37.6 * log(km) + 21 * log(f / 2000));
  const area = {
    'hata-dense-urban': 3,
    'hata-urban': 0,
    'hata-suburban': -2 * log(f / 28) ** 2 - 5.4,
    'hata-rural': -4.78 * log(f) ** 2 + 18.33 * log(f) - 40.94,
  }[propagation];
  const k = f < 1500 ? 69.55 + 26.16 * log(f) : 46.3 + 33.9 * log(f);
  const a = (1.1 * log(f) - 0.7) * m - (1.56 * log(f) - 0.8);
  return Math.max(free, k - 13.82 * log(h) - a + (44.9 - 6.55 * log(h)) * log(km) + area);
}

function gain(radio, cell, point) {
  const [from, to, turn] = [radians(cell.lat), radians(point.lat), radians(point.lon - cell.lon)];
  const haversine = Math.sin((to - from) / 2) ** 2 + Math.cos(from) * Math.cos(to) * Math.sin(turn / 2) ** 2;
  const metres = Math.max(10, 2 * 6371008.8 * Math.asin(Math.sqrt(haversine)));
  const bearing = Math.atan2(
    Math.sin(turn) * Math.cos(to),
    Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(turn),
  );
  const phi = cell.azimuthDeg === null ? 0 : (((bearing * 180) / Math.PI - cell.azimuthDeg + 900) % 360) - 180;
  const theta = (Math.atan((cell.heightM - radio.ueHeightM) / metres) * 180) / Math.PI;
  const pattern = Math.min(
    25,
    Math.min(25, 12 * (phi / cell.beamwidthDeg) ** 2) +
      Math.min(20, 12 * ((theta - cell.tiltDeg) / cell.verticalBeamwidthDeg) ** 2),
  );
  const loss = pathLossDb(radio, cell.heightM, metres / 1000) + radio.extraLossDb + cell.feederLossDb - cell.gainDbi;
  return linear(-Math.max(radio.minCouplingLossDb, loss + pattern));
}

export function textbookFigures({ radio, services, sites, traffic }, factor = 1, rounds = 150) {
  const cells = sites
    .flatMap(({ lat, lon, cells }) => cells.map((cell) => ({ ...cell, lat, lon })))
    .filter((cell) => cell.enabled);
  const noise = (figureDb) => linear(-174 + figureDb) * chipRate;
  const ueNoise = noise(radio.ueNoiseFigureDb);
  const ueMax = linear(radio.ueMaxPowerDbm);
  const cellNoise = cells.map((cell) => noise(cell.noiseFigureDb - (cell.tma ? cell.feederLossDb : 0)));
  const [pilot, maxPower] = ['cpichDbm', 'maxPowerDbm'].map((key) => cells.map((cell) => linear(cell[key])));
  const loadOf = (service) => 1 / (1 + chipRate / (1000 * service.uplinkKbps * linear(service.uplinkEbNoDb)));
  const alpha = radio.orthogonality;
  const d = total(
    services,
    (s) => (s.share * s.activity) / (1 - alpha + chipRate / (1000 * s.downlinkKbps * linear(s.downlinkEbNoDb))),
  );

  const points = traffic
    .flatMap((layer) => layer.points)
    .map((point) => {
      const g = cells.map((cell) => gain(radio, cell, point));
      const rscp = g.map((value, c) => value * pilot[c]);
      const ranked = [...cells.keys()].sort((a, b) =>
        Math.abs(rscp[a] / rscp[b] - 1) < 1e-9 ? a - b : rscp[b] - rscp[a],
      );
      const [best] = ranked;
      const active = ranked
        .filter((c) => rscp[c] * linear(radio.handoverWindowDb) * (1 + 1e-9) >= rscp[best])
        .slice(0, radio.activeSetSize);
      const io = ueNoise + radio.designDownlinkLoad * total(g, (value, c) => value * maxPower[c]);
      const covered = rscp[best] >= linear(radio.minRscpDbm) && rscp[best] >= linear(radio.minEcIoDb) * io;
      return { users: point.users * factor, g, best, active, covered };
    });

  let received = cellNoise;
  let transmitted = pilot;
  let need = pilot;
  for (let round = 0; round < rounds; round++) {
    for (const p of points) {
      p.x = Math.min(...p.active.map((c) => received[c] / p.g[c]));
      p.controller = p.active.find((c) => received[c] / p.g[c] === p.x);
      p.sent = p.users * total(services, (s) => s.share * s.activity * Math.min(ueMax, loadOf(s) * p.x));
    }
    received = cellNoise.map((n, c) => n + total(points, (p) => p.sent * p.g[c]));
    need = pilot.map((mw) => mw * (1 + radio.commonChannelRatio));
    for (const { users, g, best } of points) {
      need[best] +=
        (users * d * (total(g, (value, c) => value * transmitted[c]) - alpha * transmitted[best] * g[best] + ueNoise)) /
        g[best];
    }
    transmitted = need.map((mw, c) => Math.min(mw, maxPower[c]));
  }

  const uplink = received.map((mw, c) => 1 - cellNoise[c] / mw);
  const downlink = need.map((mw, c) => mw / maxPower[c]);
  const share = (test) => total(points, (p) => p.users * Number(test(p))) / total(points, (p) => p.users);
  const overloaded = (p) => uplink[p.controller] > radio.maxUplinkLoad || downlink[p.best] > 1;
  return {
    meanUplinkLoad: total(uplink, (load) => load) / cells.length,
    maxUplinkLoad: Math.max(...uplink),
    meanDownlinkLoad: total(downlink, (load) => load) / cells.length,
    coverage: share((p) => p.covered),
    overloaded: share(overloaded),
    softHandover: share((p) => p.active.length > 1),
    congestion:
      (total(uplink, (load, c) => (load / radio.maxUplinkLoad) ** 4 + downlink[c] ** 4) / (2 * cells.length)) ** 0.25,
    totalPilotW: total(pilot, (mw) => mw) / 1000,
    cells: cells.map(({ name }, c) => ({ name, uplinkLoad: uplink[c], downlinkLoad: downlink[c] })),
  };
}
