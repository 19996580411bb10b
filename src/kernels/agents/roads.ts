// The road agents of Lechner et al. 2003. Extenders roam until they find land that no road serves, and lay one back to
// the network. Connectors travel the network, and add a direct road where it makes a long way round.
import { dijkstra, type PathSearch, type ShortestPaths } from '../geometry/dijkstra.ts';
import { advance, nearSegment, type Vec2 } from '../geometry/lines.ts';
import { distancesAlong, gradedProfile } from '../geometry/profiles.ts';
import { clamp, hypot, lerp, tanDegrees } from '../math/scalar.ts';
import { asPart, type Coroutine } from '../runtime/coroutine.ts';
import { areaOf, positionsOf } from '../sampling/area.ts';
import { blurred, resampleGrid } from '../sampling/grid.ts';
import { Phase, type Agent, type PhaseContext, type PhaseResult } from './phase.ts';

export interface RoadSettings extends PhaseContext {
  /** Extenders. */
  count: number;
  connectors: number;
  tokens: number;
  /** In world widths: how far from a road land counts as served, and a road's width and banks. */
  spacing: number;
  width: number;
  banks: number;
  /** Degrees. */
  grade: number;
  /** A connector acts where the way by road is so many times the straight line. */
  detour: number;
}

export interface Road {
  line: Vec2[];
  /** The roadway's height at each point. */
  levels: Float32Array;
}

/** Roads are planned on this lattice, whatever the grid. */
const SIDE = 129;

function spotOf(cell: number): Vec2 {
  return [(cell % SIDE) / (SIDE - 1), Math.floor(cell / SIDE) / (SIDE - 1)];
}

function cellOf([x, y]: Vec2): number {
  return Math.round(clamp(y, 0, 1) * (SIDE - 1)) * SIDE + Math.round(clamp(x, 0, 1) * (SIDE - 1));
}

/** A path that zigzags up a mountain is no road that anyone would build. */
function isDirect(path: number[]): boolean {
  const line = path.map(spotOf);
  return distancesAlong(line)[line.length - 1] < 1.6 * distancesAlong([line[0], line[line.length - 1]])[1];
}

/** Cuts the corners (Chaikin 1974), and keeps the ends. */
function rounded(line: Vec2[]): Vec2[] {
  const towards = (from: Vec2, to: Vec2): Vec2 => [lerp(from[0], to[0], 0.25), lerp(from[1], to[1], 0.25)];
  return [
    line[0],
    ...line.slice(1).flatMap((to, index) => [towards(line[index], to), towards(to, line[index])]),
    line[line.length - 1],
  ];
}

class Roads extends Phase {
  readonly roads: Road[] = [];
  readonly open = new Uint8Array(SIDE * SIDE);
  readonly #settings: RoadSettings;
  readonly #ground: Float32Array;
  /** In heights a world width. */
  readonly #steepest: number;
  readonly #paved = new Uint8Array(SIDE * SIDE);
  readonly #served = new Uint8Array(SIDE * SIDE);
  readonly #network: number[] = [];
  readonly #lattice = positionsOf(areaOf(SIDE));

  constructor(
    terrain: Float32Array,
    settings: RoadSettings,
    ground: Float32Array,
    inland: Float32Array | undefined,
  ) {
    super(terrain, settings);
    this.#settings = settings;
    this.#ground = ground;
    this.#steepest = tanDegrees(settings.grade) / settings.verticalScale;
    for (let cell = 0; cell < this.open.length; cell++)
      this.open[cell] = Number(
        this.isOpen(spotOf(cell)) &&
          (!inland || this.sense(inland, spotOf(cell)) > 1 / SIDE + settings.width / 2),
      );
  }

  /** Gentle ground is cheap, and ground above the grade is closed. */
  readonly #cost = (from: number, to: number, length: number): number => {
    const share = (Math.abs(this.#ground[to] - this.#ground[from]) * (SIDE - 1)) / length / this.#steepest;
    return share > 1 ? Infinity : length * (1 + 2 * (share * share || 0));
  };

  #search(start: number, more: Partial<PathSearch>): ShortestPaths {
    return dijkstra(start, { side: SIDE, moves: 16, open: this.open, cost: this.#cost, ...more });
  }

  /** The network starts in the widest stretch of gentle land, of a few that are tried. */
  found(sites: Vec2[]): boolean {
    const tried = Array.from({ length: 8 }, () => cellOf(this.choose(sites))).filter(
      (cell) => this.open[cell],
    );
    const room = new Map(
      tried.map((cell) => [cell, this.#search(cell, {}).costs.filter(Number.isFinite).length]),
    );
    const [town] = tried.toSorted((a, b) => (room.get(b) ?? 0) - (room.get(a) ?? 0));
    if (!((room.get(town) ?? 0) > 4)) return false;
    this.#pave([town]);
    return true;
  }

  #pave(path: number[]): void {
    for (const [index, cell] of path.entries()) {
      const [from, to] = [spotOf(cell), spotOf(path[index + 1] ?? cell)];
      nearSegment(this.#lattice, from, to, 0.75 / SIDE, (near) => (this.#paved[near] = 1));
      nearSegment(this.#lattice, from, to, this.#settings.spacing, (near) => (this.#served[near] = 1));
      this.#network.push(cell);
      this.#paved[cell] = 2;
    }
  }

  #build(path: number[]): void {
    this.#pave(path);
    const line = rounded(rounded(path.map(spotOf)));
    const levels = gradedProfile(
      Float32Array.from(line, (spot) => this.sense(this.#ground, spot)),
      distancesAlong(line),
      this.#steepest,
    );
    this.roads.push({ line, levels });
  }

  *extender(): Agent {
    const { tokens, spacing } = this.#settings;
    let [spot, bearing] = [spotOf(this.random.pick(this.#network)), 360 * this.random.share()];
    for (let token = 0; token < tokens; token++) {
      const next = advance(spot, (bearing += 20 * this.random.bell()), spacing / 4);
      if (this.isOpen(next)) spot = next;
      else bearing += this.random.between(90, 270);
      const cell = cellOf(spot);
      if (this.open[cell] && !this.#served[cell]) {
        const { path } = this.#search(cell, {
          isGoal: (other) => this.#paved[other] === 2,
          budget: 10 * spacing * SIDE,
        });
        if (path && isDirect(path)) this.#build(path);
        // From where no road can be built, it starts again on the network.
        else spot = spotOf(this.random.pick(this.#network));
      }
      yield spot;
    }
  }

  *connector(): Agent {
    const { tokens, spacing, detour } = this.#settings;
    for (let token = 0; token < tokens; token++) {
      const here = this.random.pick(this.#network);
      const [x, y] = spotOf(here);
      const apart = (cell: number): number => hypot(spotOf(cell)[0] - x, spotOf(cell)[1] - y) * (SIDE - 1);
      const there = this.random.pick(this.#network);
      if (apart(there) > spacing * SIDE * 0.5 && apart(there) < 3 * spacing * SIDE) {
        const isGoal = (cell: number): boolean => cell === there;
        const byRoad = this.#search(here, {
          isGoal,
          open: this.#paved,
          moves: 8,
          cost: undefined,
          budget: detour * apart(there),
        });
        const path = byRoad.path
          ? undefined
          : this.#search(here, { isGoal, budget: 2.2 * apart(there) }).path;
        const isNew = path && path.filter((cell) => this.#paved[cell]).length < 2 + path.length / 4;
        if (path && isNew) this.#build(path);
      }
      yield [x, y];
    }
  }
}

export function* layRoads(terrain: Float32Array, settings: RoadSettings): Coroutine<PhaseResult<Road[]>> {
  const survey = new Phase(terrain, settings);
  const sites = survey.sites();
  if (sites.length === 0) return survey.nothingDone(survey.noLand());
  const ground = resampleGrid(yield* asPart(0, 0, blurred(terrain, 1.5 / SIDE)), SIDE);
  const phase = new Roads(terrain, settings, ground, yield* survey.inland());
  const { count, connectors, tokens, until } = settings;
  if (phase.found(sites)) {
    const agents = [
      ...Array.from({ length: count }, () => phase.extender()),
      ...Array.from({ length: connectors }, () => phase.connector()),
    ];
    yield* phase.run(agents, agents.length * tokens);
  }
  const idle = phase.roads.length === 0 && until === 1;
  return phase.outcome(
    phase.roads,
    idle
      ? 'Nothing done: no stretch of land is gentle and wide enough. Raise the grade, or lower the spacing.'
      : undefined,
  );
}
