// Small 3D views. A page may hold only a few WebGL contexts, so they all share one renderer and are copied out of it.
import { PerspectiveCamera, WebGLRenderer } from 'three';
import type { World } from '../../graph/document.ts';
import type { Relief } from '../../kernels/relief/relief.ts';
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

let renderer: WebGLRenderer | undefined;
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
  readonly #terrain = new TerrainMesh();

  /** Throws where there is no WebGL 2. */
  constructor(canvas: HTMLCanvasElement, relief: Relief, world: World) {
    renderer ??= new WebGLRenderer({ antialias: true, alpha: true });
    this.#canvas = canvas;
    this.#terrain.show(relief, world, true);
    this.#terrain.position.y = -1.6 * this.#terrain.middle;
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
    this.#terrain.release();
  }

  #drawNow({ turn, tilt, zoom }: Pose, segments: number): void {
    const canvas = this.#canvas;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((length) =>
      Math.round(length * Math.min(devicePixelRatio, 2)),
    );
    if (renderer?.getContext().isContextLost())
      renderer = new WebGLRenderer({ antialias: true, alpha: true });
    if (!renderer || width === 0 || height === 0) return;
    const start = performance.now();
    if (renderer.domElement.width !== width || renderer.domElement.height !== height)
      renderer.setSize(width, height, false);
    camera.position.setFromSphericalCoords(2.25, Math.PI / 2 - tilt, turn);
    camera.lookAt(0, -0.04, 0);
    Object.assign(camera, {
      aspect: width / height,
      zoom: zoom * Math.min(1, width / height / 1.38),
    }).updateProjectionMatrix();
    this.#terrain.setSegments(segments);
    renderer.render(this.#terrain, camera);
    Object.assign(canvas, { width, height })
      .getContext('2d', { willReadFrequently: true })
      ?.drawImage(renderer.domElement, 0, 0);
    quickestDraw = Math.min(quickestDraw, performance.now() - start);
  }
}
