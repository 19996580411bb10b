// Small 3D views. A page may hold only a few WebGL contexts, so they all share one and are copied out of it.
import { PerspectiveCamera } from 'three';
import type { World } from '../../graph/document.ts';
import { clamp } from '../../kernels/math/scalar.ts';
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
/** Of the canvas's pixels a side, which is still more than a draft has samples. */
const ROUGH_SCALE = 0.6;

let shared: Graphics | undefined;
const camera = new PerspectiveCamera(34, 1, 0.05, 20);
/** Every view gets a coarse mesh before any gets a fine one. */
const queues = { coarse: new Map<Snapshot, () => void>(), fine: new Map<Snapshot, () => void>() };
/** What each canvas shows its terrain in. */
const poses = new WeakMap<HTMLCanvasElement, Pose>();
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

  /** On slow graphics a draft gets only a rough picture, since a finer terrain is on its way. */
  draw(pose: Pose, draft: boolean, onDrawn: () => void): void {
    queues.fine.delete(this);
    const drawFine = (): void => {
      this.#drawNow(pose, quickestDraw < SLOW_DRAW || pose.zoom > 1.5 ? 256 : 128);
      onDrawn();
    };
    const drawCoarse = (): void => {
      const rough = draft && quickestDraw > SLOW_DRAW;
      this.#drawNow(pose, rough ? 48 : 64, rough ? ROUGH_SCALE : 1);
      poses.set(this.#canvas, pose);
      onDrawn();
      if (!pose.moving && !rough) queues.fine.set(this, drawFine);
    };
    // A coarse mesh in the place of a fine one would flicker.
    if (poses.get(this.#canvas) === pose) queues.fine.set(this, drawFine);
    else queues.coarse.set(this, drawCoarse);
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
    // The camera is close, so it follows the land up and down.
    const { seaLevel, height, size } = this.#world;
    const { heights } = this.#relief;
    let [sum, count] = [0, 0];
    for (let at = 0; at < heights.length; at += 61, count++) sum += Math.max(heights[at], seaLevel);
    terrain.middle = ((sum / count) * height) / size;
    return (this.#made = { graphics: shared, terrain });
  }

  #drawNow({ turn, tilt, zoom }: Pose, segments: number, scale = 1): void {
    const canvas = this.#canvas;
    const [width, height] = pixelSize(canvas).map((pixels) => Math.round(scale * pixels));
    if (width === 0 || height === 0) return;
    const start = performance.now();
    const { graphics, terrain } = this.#prepare();
    camera.position.setFromSphericalCoords(1.42, Math.PI / 2 - tilt, turn);
    camera.lookAt(-0.015, -0.06, 0);
    Object.assign(camera, {
      aspect: width / height,
      zoom: zoom * clamp(width / height / 1.32, 0.5, 1.12),
    }).updateProjectionMatrix();
    graphics.begin(camera, width, height);
    terrain.draw(segments);
    Object.assign(canvas, { width, height })
      .getContext('2d', { willReadFrequently: true })
      ?.drawImage(graphics.gl.canvas, 0, 0);
    if (scale === 1) quickestDraw = Math.min(quickestDraw, performance.now() - start);
  }
}
