// The faces of a volume or a tile map, with a faint grain so that single voxels show.
import { pixelsOf } from '../../kernels/colour/rgb.ts';
import { trianglesOf, type VoxelFaces } from '../../kernels/volume/faces.ts';
import { litColours } from '../../pictures/voxels.ts';
import type { Geometry, Graphics, Shaders } from './graphics.ts';

const SHADERS: Shaders = {
  vertex: /* glsl */ `
    in vec3 position;
    in vec4 tint;
    uniform vec3 middle;
    uniform float scale;
    flat out vec3 colour;
    out vec3 place;
    void main() {
      colour = tint.rgb;
      place = position;
      gl_Position = projection * view * vec4((position - middle) * scale, 1.0);
    }`,
  fragment: /* glsl */ `
    flat in vec3 colour;
    in vec3 place;
    void main() {
      uvec3 voxel = uvec3(place + 0.02);
      uint hash = (voxel.x * 73856093u ^ voxel.y * 19349663u ^ voxel.z * 83492791u) * 2654435761u;
      pixel = vec4(colour * (0.96 + 0.08 * float(hash >> 24) / 255.0), 1.0);
    }`,
};

export class BlockMesh {
  readonly #graphics: Graphics;
  readonly #geometry: Geometry;
  readonly #placing: object;

  constructor(graphics: Graphics, faces: VoxelFaces) {
    const { side, height, corners } = faces;
    const lit = litColours(faces);
    const tint = new Uint8Array(
      pixelsOf(new Float32Array(4 * lit.length).map((_, corner) => lit[corner >> 2])).buffer,
    );
    this.#graphics = graphics;
    this.#geometry = graphics.geometry(SHADERS, {
      position: Float32Array.from(corners),
      tint: { numComponents: 4, data: tint },
      indices: trianglesOf(faces),
    });
    // The taller it is, the smaller, so that it fits the view that suits a terrain.
    this.#placing = { middle: [side / 2, height / 2, side / 2], scale: 1 / (side + 1.5 * height) };
  }

  draw(): void {
    this.#graphics.draw(SHADERS, this.#geometry, this.#placing);
  }

  release(): void {
    this.#geometry.release();
  }
}
