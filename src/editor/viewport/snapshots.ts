// Small 3D views. A page may hold only a few WebGL contexts, so they all share one and are copied out of it.
import { PerspectiveCamera } from 'three';
import type { World } from '../../graph/document.ts';
import type { Relief } from '../../pictures/relief.ts';
import { Graphics, pixelSize } from './graphics.ts';
import { TerrainMesh } from './terrain-mesh.ts';

export interface Pose {
  /** Radians: round the upright, and above the horizon. */
  turn: number;
  tilt: number;
  zoom: number;
  /** Whether it is about to change again, so that a coarse picture will do. */
  moving?: boolean;
}

/** Milliseconds for one coarse view, above which the graphics count as slow. */
const SLOW_DRAW = 8;

let shared: Graphics | undefined;
const camera = new PerspectiveCamera(26, 1, 0.05, 20);
/** Every view gets a coarse mesh before any gets a fine one. */
const queues = { coarse: new Map<Snapshot, () => void>(), fine: new Map<Snapshot, () => void>() };
let timer: ReturnType<typeof setTimeout> | undefined;
let quickestDraw = Infinity;

/** One view a task, so that a dozen do not hold up the keyboard. */
function drawSoon(): void {
  timer ??= setTimeout(() => {
    timer = undefined;
    const queue = queues.coarse.size > 0 ? queues.coarse : queues.fine;
    const [next] = queue;
    if (!next) return;
    queue.delete(next[0]);
    drawSoon();
    next[1]();
  });
}

export class Snapshot {
  readonly #canvas: HTMLCanvasElement;
  readonly #relief: Relief;
  readonly #world: World;
  #made?: { graphics: Graphics; terrain: TerrainMesh };

  /** Throws where there is no WebGL 2. */
  constructor(canvas: HTMLCanvasElement, relief: Relief, world: World) {
    this.#canvas = canvas;
    this.#relief = relief;
    this.#world = world;
    this.#prepare();
  }

  draw(pose: Pose, onDrawn: () => void): void {
    queues.fine.delete(this);
    queues.coarse.set(this, () => {
      this.#drawNow(pose, 64);
      onDrawn();
      const fine = quickestDraw < SLOW_DRAW || pose.zoom > 1.5 ? 256 : 128;
      if (!pose.moving) queues.fine.set(this, () => this.#drawNow(pose, fine));
    });
    drawSoon();
  }

  dispose(): void {
    queues.coarse.delete(this);
    queues.fine.delete(this);
    this.#made?.terrain.release();
  }

  /** Again, if the context has been lost. */
  #prepare(): { graphics: Graphics; terrain: TerrainMesh } {
    if (!shared || shared.gl.isContextLost()) shared = new Graphics(document.createElement('canvas'), true);
    if (this.#made?.graphics === shared) return this.#made;
    const terrain = new TerrainMesh(shared);
    terrain.show(this.#relief, this.#world, true);
    terrain.middle *= 1.6;
    return (this.#made = { graphics: shared, terrain });
  }

  #drawNow({ turn, tilt, zoom }: Pose, segments: number): void {
    const canvas = this.#canvas;
    const [width, height] = pixelSize(canvas);
    if (width === 0 || height === 0) return;
    const start = performance.now();
    const { graphics, terrain } = this.#prepare();
    camera.position.setFromSphericalCoords(2.25, Math.PI / 2 - tilt, turn);
    camera.lookAt(0, -0.04, 0);
    Object.assign(camera, {
      aspect: width / height,
      zoom: zoom * Math.min(1, width / height / 1.38),
    }).updateProjectionMatrix();
    graphics.begin(camera, width, height);
    terrain.draw(segments);
    Object.assign(canvas, { width, height })
      .getContext('2d', { willReadFrequently: true })
      ?.drawImage(graphics.gl.canvas, 0, 0);
    quickestDraw = Math.min(quickestDraw, performance.now() - start);
  }
}
