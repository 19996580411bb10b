// The 3D view. It draws only on change, and fits the mesh to the frame times it measures: a coarse one while
// things move, and a fine one when they have stopped.
import { PerspectiveCamera, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { World } from '../../graph/document.ts';
import type { Relief } from '../../pictures/relief.ts';
import type { Detail } from '../preview/store.ts';
import { BlockMesh } from './block-mesh.ts';
import { focusOn, heightAt } from './focus.ts';
import { Graphics, pixelSize } from './graphics.ts';
import { drawSky } from './sky.ts';
import { TerrainMesh } from './terrain-mesh.ts';

/** Milliseconds. */
const SLOW_FRAME = 45;
const QUICK_FRAME = 20;
const STILL_AFTER = 220;

const HAZE = 0.22;

/** Where the scene asks for heights, and for detail. */
export interface Ground {
  heightAt(x: number, y: number): number | undefined;
  focusOn(x: number, y: number, across: number): void;
}

export class TerrainScene {
  readonly #canvas: HTMLCanvasElement;
  readonly #ground: Ground;
  readonly #graphics: Graphics;
  readonly #camera = new PerspectiveCamera(28, 1, 0.002, 20);
  readonly #terrain: TerrainMesh;
  readonly #controls: OrbitControls;
  readonly #resizes = new ResizeObserver(() => this.#resize());
  #blocks: BlockMesh | undefined;
  #movingSegments = 128;
  #frame: number | undefined;
  #dirty = false;
  #draft = false;
  #verticalScale = 1;
  #sea = 0;
  #still: ReturnType<typeof setTimeout> | undefined;

  /** Throws where there is no WebGL 2. */
  constructor(canvas: HTMLCanvasElement, ground: Ground = { heightAt, focusOn }) {
    this.#ground = ground;
    this.#canvas = canvas;
    this.#graphics = new Graphics(canvas, false);
    this.#terrain = new TerrainMesh(this.#graphics, HAZE);
    this.#controls = new OrbitControls(this.#camera, canvas);
    Object.assign(this.#controls, {
      minDistance: 0.03,
      maxDistance: 8,
      maxPolarAngle: 1.55,
      screenSpacePanning: false,
      zoomToCursor: true,
    });
    this.#controls.addEventListener('change', () => this.#invalidate());
    this.#resizes.observe(canvas);
    this.resetCamera();
  }

  show(relief: Relief | undefined, world: World, water: boolean, draft: boolean): void {
    this.#blocks?.release();
    this.#blocks = relief?.faces && new BlockMesh(this.#graphics, relief.faces);
    this.#terrain.show(relief?.structure ? undefined : relief, world, water);
    this.#draft = draft;
    this.#verticalScale = world.height / world.size;
    this.#sea = water ? world.seaLevel : -Infinity;
    this.#invalidate();
  }

  showDetail(detail: Detail | undefined): void {
    this.#terrain.showDetail(detail);
    this.#invalidate();
  }

  drawFinest(): void {
    this.#draw(this.#movingSegments > 128 ? 1024 : 4 * this.#movingSegments);
  }

  resetCamera(): void {
    this.#camera.position.set(0.56, 0.72, 1.52);
    this.#controls.target.set(0.02, -0.055, 0.06);
    this.#controls.update();
  }

  dispose(): void {
    cancelAnimationFrame(this.#frame ?? 0);
    clearTimeout(this.#still);
    this.#resizes.disconnect();
    this.#controls.dispose();
    this.#graphics.release();
  }

  #resize(): void {
    const { clientWidth, clientHeight } = this.#canvas;
    if (clientWidth === 0 || clientHeight === 0) return;
    this.#camera.aspect = clientWidth / clientHeight;
    // In a narrow view it is the width that must hold the land.
    this.#camera.zoom = Math.min(1, this.#camera.aspect / 1.75);
    this.#camera.updateProjectionMatrix();
    // Or the old picture would show stretched for a frame.
    this.#draw(this.#movingSegments);
    this.#invalidate();
  }

  /** The top of the land or water under a point of the scene. */
  #surfaceUnder({ x, z }: Vector3): number {
    const height = this.#ground.heightAt(x + 0.5, z + 0.5);
    return height === undefined || this.#blocks
      ? -Infinity
      : Math.max(height, this.#sea) * this.#verticalScale - this.#terrain.middle;
  }

  /** Asks for detail around the ground in the middle of the view. */
  #focus(): void {
    const { position, fov, aspect, zoom } = this.#camera;
    const [ahead, point] = [this.#camera.getWorldDirection(new Vector3()), new Vector3()];
    let distance = 0.002;
    while (
      distance < 3 &&
      point.copy(position).addScaledVector(ahead, distance).y > this.#surfaceUnder(point)
    )
      distance *= 1.02;
    const across = (2 * distance * Math.tan((fov * Math.PI) / 360) * Math.max(aspect, 1.5)) / zoom;
    this.#ground.focusOn(point.x + 0.5, point.z + 0.5, 1.3 * across);
  }

  #draw(segments: number): void {
    const { position } = this.#camera;
    const lowest = this.#surfaceUnder(position) + 0.008;
    if (position.y < lowest) {
      position.y = lowest;
      this.#camera.lookAt(this.#controls.target);
    }
    if (this.#graphics.gl.isContextLost()) return;
    this.#graphics.begin(this.#camera, ...pixelSize(this.#canvas));
    this.#terrain.draw(segments);
    this.#blocks?.draw();
    drawSky(this.#graphics);
  }

  #invalidate(): void {
    this.#dirty = true;
    clearTimeout(this.#still);
    this.#frame ??= requestAnimationFrame((time) => this.#step(time));
  }

  #step(time: number, drawnAt?: number): void {
    if (drawnAt !== undefined) {
      const factor = time - drawnAt > SLOW_FRAME ? 0.5 : time - drawnAt < QUICK_FRAME && this.#dirty ? 2 : 1;
      this.#movingSegments = Math.max(64, Math.min(512, this.#movingSegments * factor));
    }
    if (this.#dirty) {
      this.#dirty = false;
      this.#draw(this.#movingSegments);
      this.#frame = requestAnimationFrame((next) => this.#step(next, time));
    } else {
      this.#frame = undefined;
      this.#still = setTimeout(() => {
        if (this.#blocks) return;
        this.#focus();
        if (!this.#draft) this.drawFinest();
      }, STILL_AFTER);
    }
  }
}
