// A block of land: a flat grid with a skirt, which the shader lifts by a height texture and covers with the relief.
import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  FloatType,
  LinearFilter,
  LinearMipmapLinearFilter,
  Mesh,
  RedFormat,
  ShaderMaterial,
} from 'three';
import type { World } from '../../graph/document.ts';
import type { Relief } from '../../kernels/relief/relief.ts';

/** A vertex is (x, y, part): part 0 is the surface, 1 the top of the skirt, and 2 its foot. */
const VERTEX_SHADER = /* glsl */ `
  uniform sampler2D heights;
  uniform float tallness, sea, foot;
  varying vec2 place;
  varying float level, ground, part;
  void main() {
    float side = float(textureSize(heights, 0).x);
    vec2 texel = position.xy * (side - 1.0);
    place = (texel + 0.5) / side;
    part = position.z;
    ground = texelFetch(heights, ivec2(texel + 0.5), 0).r;
    level = part > 1.5 ? foot : max(ground, sea);
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position.x - 0.5, level * tallness, position.y - 0.5, 1.0);
  }`;

const FRAGMENT_SHADER = /* glsl */ `
  uniform sampler2D colours;
  uniform float foot;
  varying vec2 place;
  varying float level, ground, part;
  void main() {
    vec3 top = texture2D(colours, place).rgb;
    vec3 earth = mix(vec3(0.13, 0.12, 0.11), vec3(0.33, 0.28, 0.23), (level - foot) / (ground - foot));
    vec3 wall = level > ground ? top * 0.72 : earth;
    float facing = abs(place.x - 0.5) > abs(place.y - 0.5) ? 0.78 : 1.0;
    gl_FragColor = vec4(part < 0.5 ? top : wall * facing, 1.0);
  }`;

const geometries = new Map<number, BufferGeometry>();

function blockGeometry(segments: number): BufferGeometry {
  const side = segments + 1;
  const positions = new Float32Array(3 * side * (side + 8));
  const indices = new Uint32Array(6 * segments * (segments + 4));
  let [vertices, corners] = [0, 0];
  const addRow = (part: number, at: (along: number) => [number, number], joined: boolean): void => {
    for (let index = 0; index < side; index++, vertices++) {
      [positions[3 * vertices], positions[3 * vertices + 1]] = at(index / segments);
      positions[3 * vertices + 2] = part;
      if (!joined || index === 0) continue;
      const above = vertices - side;
      indices[corners++] = above - 1;
      indices[corners++] = vertices - 1;
      indices[corners++] = above;
      indices[corners++] = above;
      indices[corners++] = vertices - 1;
      indices[corners++] = vertices;
    }
  };
  for (let row = 0; row < side; row++) addRow(0, (along) => [along, row / segments], row > 0);
  const edges: ((along: number) => [number, number])[] = [
    (t) => [t, 1],
    (t) => [1, 1 - t],
    (t) => [1 - t, 0],
    (t) => [0, t],
  ];
  for (const edge of edges) {
    addRow(1, edge, false);
    addRow(2, edge, true);
  }
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1));
}

export class TerrainMesh extends Mesh<BufferGeometry, ShaderMaterial> {
  /** The height halfway up the land, in world widths. */
  middle = 0;
  #textures: DataTexture[] = [];

  constructor() {
    const uniforms = Object.fromEntries(
      ['heights', 'colours', 'tallness', 'sea', 'foot'].map((name) => [name, { value: null }]),
    );
    super(
      undefined,
      new ShaderMaterial({ uniforms, vertexShader: VERTEX_SHADER, fragmentShader: FRAGMENT_SHADER }),
    );
    this.frustumCulled = false;
    this.visible = false;
  }

  setSegments(segments: number): void {
    this.geometry = geometries.get(segments) ?? blockGeometry(segments);
    geometries.set(segments, this.geometry);
  }

  show(relief: Relief | undefined, world: World, water: boolean): void {
    this.release();
    this.visible = relief !== undefined;
    if (!relief) return;
    const heights = new DataTexture(relief.heights, relief.side, relief.side, RedFormat, FloatType);
    const colours = new DataTexture(new Uint8Array(relief.pixels.buffer), relief.side, relief.side);
    Object.assign(colours, {
      magFilter: LinearFilter,
      minFilter: LinearMipmapLinearFilter,
      generateMipmaps: true,
      anisotropy: 4,
    });
    this.#textures = [heights, colours];
    heights.needsUpdate = colours.needsUpdate = true;

    const tallness = world.height / world.size;
    const low = relief.fitted ? 0 : Math.min(relief.extent[0], 0);
    const values = {
      heights,
      colours,
      tallness,
      sea: water ? world.seaLevel : -1e6,
      foot: low - 0.015 / tallness,
    };
    for (const [name, value] of Object.entries(values)) this.material.uniforms[name].value = value;
    this.middle = 0.25 * tallness;
  }

  release(): void {
    for (const texture of this.#textures) texture.dispose();
    this.#textures = [];
  }
}
